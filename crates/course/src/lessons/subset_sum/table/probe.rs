//! The probe. The few cells round the target are magnified in a strip under the last row, so that its zig-zag is as
//! large in a table of thousands of columns as in one of twenty.

use evenkeel_scene::{
    Area, Beat, Colour, Dash, Fill, Path, Picture, Piece, Stroke, Text,
    motion::{eased, mix},
};
use itertools::Itertools;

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
const LENS: u8 = 13;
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

/// The first `judged` looks have their answers. The probe is at `place` among the looks, or between two.
pub fn draw(sheet: &Sheet, layout: &Layout, picture: &mut Picture, judged: usize, place: f64) {
    let (round, grid) = (sheet.round(), &layout.grid);
    let row = round.last_row();
    let strip = strip(sheet, layout);
    draw_threshold(sheet, grid, picture, Stroke::TARGET);
    draw_misses(sheet, grid, picture, judged);
    draw_strip(sheet, grid, picture, &strip, judged);

    let magnified = |index: usize| strip[strip.partition_point(|&(sum, _)| sum < round.probes[index].sum)].1;
    let (from, to, share) = (place.floor() as usize, place.ceil() as usize, place.fract());
    let [left, reached] = [from, to].map(|index| cursor(grid, Cell { row, sum: round.probes[index].sum }));
    picture.pieces.push(Piece { area: left.area.towards(reached.area, share), ..left });
    picture.pieces.push(Piece::new((LENS, 0), magnified(from).towards(magnified(to), share), TRAIL, String::new()));

    // The trail turns under each cell that is looked at, a little lower each time.
    let top = magnified(0).bottom();
    let fall = ((layout.space().bottom() - top - 10.0) / (round.probes.len().max(3) - 1) as f64).clamp(0.0, 24.0);
    let turn = |index: usize| (magnified(index).centre().0, top + 8.0 + fall * index as f64);
    for index in 0..=to {
        let (start, end) = (turn(index.saturating_sub(1)), turn(index));
        let swung = (place + 1.0 - index as f64).min(1.0);
        let tip = (mix(start.0, end.0, swung), mix(start.1, end.1, swung));
        let skips_some = index > 0 && round.probes[index].number > round.probes[index - 1].number + 1;
        picture.under.line(tip, (tip.0, top), Stroke::GUIDE);
        picture.under.line(start, tip, if skips_some { TRAIL.dashed(Dash::Dots) } else { TRAIL });
        picture.under.circle(tip, 4.0, Colour::Focus);
    }
}

/// The magnified cells in ascending order, each with its sum. They reach equally far on both sides of the target.
fn strip(sheet: &Sheet, layout: &Layout) -> Vec<(u64, Area)> {
    let (target, space, all) = (sheet.trace.target(), layout.space(), layout.all);
    let looks = sheet.round().probes.iter().map(|probe| probe.sum.abs_diff(target));
    let distances: Vec<u64> = looks.chain(0..=2).sorted().dedup().collect();
    // Half a cell is left open where a long search skips some.
    let rank = |index: usize| index as f64 + if distances[index] > index as u64 { 0.5 } else { 0.0 };
    let reach = rank(distances.len() - 1) + 0.5;
    let x = layout.grid.x(target);
    let centred = (all.right() - x).min(x - all.x) / reach;
    let pitch = centred.clamp(56.0, 100.0).min(all.width / (2.0 * reach));
    let middle = x.min(all.right() - reach * pitch).max(all.x + reach * pitch);
    let (top, height) = (space.y + (0.22 * space.height).min(30.0), (0.38 * space.height).min(44.0));
    let mut cells = Vec::new();
    for (index, &distance) in distances.iter().enumerate() {
        for (side, sum) in [(-1.0, target.checked_sub(distance)), (1.0, Some(target + distance))] {
            let area = Area::new(middle + (side * rank(index) - 0.48) * pitch, top, 0.96 * pitch, height);
            cells.extend(sum.filter(|&sum| sum <= layout.grid.last()).map(|sum| (sum, area)));
        }
    }
    cells.sort_by_key(|&(sum, _)| sum);
    cells.dedup();
    cells
}

/// The magnified cells, and the beam that joins them to the true ones.
fn draw_strip(sheet: &Sheet, grid: &Grid, picture: &mut Picture, strip: &[(u64, Area)], judged: usize) {
    let (round, row) = (sheet.round(), sheet.round().last_row());
    let ((least, first), (most, last)) = (strip[0], strip[strip.len() - 1]);
    let source = grid.frame(row, least).union(grid.frame(row, most));
    let y = source.bottom();
    let beam = [(source.x, y), (source.right(), y), (last.right(), last.y), (first.x, first.y)];
    picture.under.path(Path::through(beam), Fill::BAND);
    picture.under.rect(source, Stroke::SOURCE);
    picture.under.rect(first.union(last), Colour::Card);
    for (index, &(sum, area)) in strip.iter().enumerate() {
        let is_judged = round.probes[..judged].iter().any(|probe| probe.sum == sum);
        let (fill, sign) = match (is_judged, round.table.reaches(row, sum)) {
            (false, false) => (Fill::BOX, ""),
            (false, true) => (Fill::GOOD.outlined(Stroke::AXIS), ""),
            (true, true) => (Colour::Good.into(), " ✓"),
            (true, false) => (Fill::solid(Colour::Bad).translucent(0.2).outlined(Stroke::AXIS), " ✗"),
        };
        let number = sheet.trace.show(sum);
        let label = if Text::BODY.width(&number) + 20.0 <= area.width { number + sign } else { number };
        picture.pieces.push(Piece { largest_lettering: 18.0, ..Piece::new((LOOK, index), area, fill, label) });
    }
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
