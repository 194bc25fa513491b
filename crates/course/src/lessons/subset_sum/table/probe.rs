//! The probe: a pendulum under the last row, which swings out from the target and leaves its trail.
//!
//! Its needle touches the true cell, but its bob swings by a fixed distance for each look. So the zig-zag is as large
//! in a table of thousands of columns as in one of twenty.

use evenkeel_scene::{
    Area, Beat, Colour, Dash, Fill, Outline, Path, Picture, Piece, Point, Stroke, Text,
    motion::{between, eased, mix},
};

use super::{
    asking,
    layout::Layout,
    sheet::{Cell, Sheet, cursor},
};
use crate::{
    lessons::subset_sum::grid::Grid,
    story::{Pace, Step},
};

const LOOK: u8 = 12;
const BOB: u8 = 13;
const WIDEST_SWING: f64 = 170.0;
const TRAIL: Stroke = Stroke::new(Colour::Focus, 3.0);

/// The sheet while the probe is at work.
fn probed(sheet: &Sheet) -> Sheet {
    let row = sheet.round().last_row();
    Sheet { title: "Find the nearest sum", in_play: row..=row, ..sheet.clone() }
}

pub fn look(sheet: &Sheet, index: usize) -> Step {
    let sheet = probed(sheet);
    let swinging = sheet.clone();
    let arrival = match index {
        0 => sheet.beat(0.7, |sheet, layout, picture| draw(sheet, layout, picture, 0, 0.0)),
        _ => Beat::drawn(1.0, move |view, progress| {
            let place = (index - 1) as f64 + eased(progress);
            swinging.picture(view, |layout, picture| draw(&swinging, layout, picture, index, place))
        }),
    };
    let verdict = sheet.beat(0.5, move |sheet, layout, picture| draw(sheet, layout, picture, index + 1, index as f64));
    let step = sheet.step("probe", sheet.trace.narrate_probe(sheet.round(), index), vec![arrival, verdict]);
    let is_first_hit = sheet.index == 0 && index + 1 == sheet.round().probes.len();
    asking::about_probe(step.at_pace(if is_first_hit { Pace::Slow } else { Pace::ByKind }), &sheet, index)
}

pub fn give_up(sheet: &Sheet) -> Step {
    let sheet = Sheet { title: "Nothing near: give up", ..probed(sheet) };
    let beat = sheet.beat(0.6, |sheet, layout, picture| {
        let count = sheet.round().probes.len();
        draw(sheet, layout, picture, count, (count - 1) as f64);
        draw_threshold(sheet, &layout.grid, picture, Stroke::new(Colour::Bad, 3.0));
    });
    sheet.step("give up", sheet.trace.narrate_failure(), vec![beat])
}

/// The first `judged` looks have their answers. The bob is at `place` among the looks, or between two.
pub fn draw(sheet: &Sheet, layout: &Layout, picture: &mut Picture, judged: usize, place: f64) {
    let (round, grid) = (sheet.round(), &layout.grid);
    let row = round.last_row();
    let stops = stops(sheet, layout);
    let (from, to, share) = (place.floor() as usize, place.ceil() as usize, place.fract());
    let lowest = layout.space().bottom() - stops[0].height / 2.0;
    draw_threshold(sheet, grid, picture, Stroke::TARGET);
    draw_misses(sheet, grid, picture, judged);

    for (stop, probe) in stops.iter().zip(&round.probes[..judged]) {
        let cell = grid.frame(row, probe.sum);
        picture.under.line(stop.centre(), (cell.centre().0, cell.bottom()), Stroke::GUIDE);
    }
    for index in 1..=to {
        const CHORDS: u8 = 16;
        let swung = (place - (index - 1) as f64).min(1.0);
        let point = |chord| swing(stops[index - 1], stops[index], swung * f64::from(chord) / f64::from(CHORDS), lowest);
        let skips_some = round.probes[index].number > round.probes[index - 1].number + 1;
        let stroke = if skips_some { TRAIL.dashed(Dash::Dots) } else { TRAIL };
        picture.under.path(Path::through((0..=CHORDS).map(point)), stroke);
    }

    let bob = Area::around(swing(stops[from], stops[to], share, lowest), stops[0].width, stops[0].height);
    let [left, reached] = [from, to].map(|index| cursor(grid, Cell { row, sum: round.probes[index].sum }));
    let frame = left.area.towards(reached.area, share);
    picture.under.path(needle(bob, (frame.centre().0, frame.bottom())), Colour::Focus);
    picture.pieces.push(Piece { area: frame, ..left });

    for (index, probe) in round.probes[..judged].iter().enumerate() {
        let miss = Fill::solid(Colour::Bad).translucent(0.14).outlined(Stroke::new(Colour::Bad, 2.0));
        let (fill, sign) =
            if round.table.reaches(row, probe.sum) { (Colour::Good.into(), "✓") } else { (miss, "✗") };
        let label = format!("{} {sign}", sheet.trace.show(probe.sum));
        // This hides the trail behind a miss, which is translucent.
        picture.under.path(Path::through(Outline::Round.polygon(stops[index])), Colour::Card);
        picture.pieces.push(lettered(Piece::new((LOOK, index), stops[index], fill, label)));
    }
    if to >= judged {
        let label = format!("{} ?", sheet.trace.show(round.probes[place.round() as usize].sum));
        let opacity = if from < judged { between(share, 0.0, 0.1) } else { 1.0 };
        picture.pieces.push(Piece { opacity, ..lettered(Piece::new((BOB, 0), bob, Colour::Focus, label)) });
    }
}

fn lettered(piece: Piece) -> Piece {
    Piece { largest_lettering: 18.0, ..piece.round() }
}

/// Where the bob stops for each look: further out on its own side, and lower, each time.
fn stops(sheet: &Sheet, layout: &Layout) -> Vec<Area> {
    let (probes, target) = (&sheet.round().probes, sheet.trace.target());
    let space = layout.space();
    let mut counts = [0.0, 0.0];
    let mut rank = |sum: u64| {
        let side = usize::from(sum < target);
        counts[side] += f64::from(sum != target);
        [1.0, -1.0][side] * counts[side]
    };
    let ranks: Vec<f64> = probes.iter().map(|probe| rank(probe.sum)).collect();
    let across = 2.0 * counts[0].max(counts[1]).max(1.0) + 1.0;
    let pitch = (layout.all.width / across).min(WIDEST_SWING).min(layout.all.width / 3.6);
    let reach = pitch * across / 2.0;
    let middle = layout.grid.x(target).min(layout.all.right() - reach).max(layout.all.x + reach);

    let height = (0.42 * space.height).max(18.0_f64.min(0.6 * space.height)).min(42.0);
    let width = (Text::BODY.sized(16.0).width(&sheet.trace.show(target)) + 60.0).min(0.8 * pitch);
    let top = space.y + (0.2 * space.height).min(26.0) + height / 2.0;
    let fall = ((space.bottom() - height / 2.0 - top) / (probes.len().max(3) - 1) as f64).min(40.0);
    let stop =
        |(index, rank): (usize, f64)| Area::around((middle + rank * pitch, top + fall * index as f64), width, height);
    ranks.into_iter().enumerate().map(stop).collect()
}

/// A point of the shallow arc from one stop to the next, which does not sag below y = `lowest`.
fn swing(from: Area, to: Area, share: f64, lowest: f64) -> Point {
    let ((from_x, from_y), (to_x, to_y)) = (from.centre(), to.centre());
    let y = mix(from_y, to_y, share) + 1.6 * from.height * share * (1.0 - share);
    (mix(from_x, to_x, share), y.min(lowest))
}

/// A long triangle from the middle of the bob.
fn needle(bob: Area, tip: Point) -> Path {
    let (x, y) = bob.centre();
    let scale = 0.22 * bob.height / (tip.0 - x).hypot(tip.1 - y).max(1.0);
    let (across, down) = ((y - tip.1) * scale, (tip.0 - x) * scale);
    Path::through([(x - across, y - down), tip, (x + across, y + down)])
}

pub fn draw_misses(sheet: &Sheet, grid: &Grid, picture: &mut Picture, judged: usize) {
    let round = sheet.round();
    for probe in round.probes[..judged].iter().filter(|probe| !round.table.reaches(round.last_row(), probe.sum)) {
        grid.draw_cross(&mut picture.over, round.last_row(), probe.sum);
    }
}

/// Frames the cells within L of the target.
fn draw_threshold(sheet: &Sheet, grid: &Grid, picture: &mut Picture, stroke: Stroke) {
    let Some(limit) = sheet.trace.probe_limit else { return };
    let (row, target) = (sheet.round().last_row(), sheet.trace.target());
    let ends = [target.saturating_sub(limit), target.saturating_add(limit).min(grid.last())];
    picture.over.rect(grid.frame(row, ends[0]).union(grid.frame(row, ends[1])).shrunk(-2.0), stroke);
}
