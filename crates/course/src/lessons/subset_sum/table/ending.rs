//! After the last round: what is left becomes a group, and the split is set against its rivals.

use std::rc::Rc;

use evenkeel_scene::{Area, Beat, Colour, Picture, Table, Text, View, figure};
use evenkeel_solver::partition::Groups;
use itertools::Itertools;

use super::{
    LISTING, Trace, groups,
    layout::{GAP_LINE, Layout},
    opening,
};
use crate::{lessons::subset_sum::margin::ITEM, story::Step};

/// Each rival's numbers are pieces of a kind of their own, from this one up.
const RIVAL: u8 = 30;
const TITLE: &str = "The rest is a group";

pub fn rest(trace: &Rc<Trace>) -> Step {
    let [lined_up, dropped, measured, listed] = [(); 4].map(|()| trace.clone());
    let beats = vec![
        Beat::to(0.9, move |view| line_up(&lined_up, view)),
        Beat::to(0.9, move |view| all_groups(&Layout::new(&dropped, None, view))),
        Beat::to(0.6, move |view| {
            let layout = Layout::new(&measured, None, view);
            let mut picture = all_groups(&layout);
            let words = layout.name_gap("RBkSP", &measured.groups);
            layout.draw_gap(&mut picture.under, layout.lanes, 1, &measured.groups, words, Colour::Good);
            picture
        }),
    ];
    Step::new(LISTING.at("rest"), trace.narrate_rest(), beats)
        .with_figures(opening::figures(trace))
        .with_table(move || groups::as_text(&listed, listed.k))
}

/// Each number that is left moves along its row, until it is over its place in the last group.
fn line_up(trace: &Trace, view: View) -> Picture {
    let layout = Layout::new(trace, None, view);
    let mut picture = layout.stage(TITLE);
    layout.draw_groups(&mut picture, trace.k - 1);
    for mut bar in layout.bars(ITEM, &trace.groups[trace.k - 1], layout.lanes) {
        let item = bar.key.1;
        let above = trace.rounds.last().map_or(item, |round| round.items.partition_point(|&other| other < item));
        let track = layout.grid.track(above + 1);
        (bar.area.y, bar.area.height) = (track.y, track.height);
        picture.pieces.push(bar);
    }
    picture
}

fn all_groups(layout: &Layout) -> Picture {
    let mut picture = layout.stage(TITLE);
    layout.draw_groups(&mut picture, layout.trace.k);
    picture
}

/// Each method from the top of the stage down, with its groups if it finished.
fn methods(trace: &Trace) -> [(&'static str, Option<&Groups>); 4] {
    let Trace { greedy, lpt, optimum, .. } = trace;
    [
        ("Brute force", optimum.as_ref()),
        ("Greedy", greedy.as_ref()),
        ("LPT", lpt.as_ref()),
        ("RBkSP", trace.own_groups()),
    ]
}

pub fn comparison(trace: &Rc<Trace>) -> Step {
    let [cleared, drawn, listed] = [(); 3].map(|()| trace.clone());
    let beats = vec![
        Beat::to(0.4, move |view| {
            let layout = Layout::new(&cleared, None, view);
            let mut picture = Picture::default();
            layout.draw_target_across(&mut picture, layout.lanes);
            layout.draw_split(&mut picture, layout.lanes, &cleared.groups, ITEM);
            picture
        }),
        Beat::to(1.2, move |view| compare(&drawn, view)),
    ];
    let mae = |groups: Option<_>| groups.map_or("–".into(), |groups| trace.weights.rounded(trace.mae(groups)));
    let figures = methods(trace).into_iter().rev().map(|(name, groups)| figure(&format!("{name} MAE"), mae(groups)));
    Step::new(LISTING.at_no_line(), trace.verdict(), beats).with_figures(figures.collect()).with_table(move || {
        let rows = methods(&listed).into_iter().rev().filter_map(|(name, groups)| {
            let sets = groups?.iter().map(|group| listed.weights.set(group)).join(" ");
            Some([name.to_owned(), sets, listed.weights.rounded(listed.mae(groups?))])
        });
        Table::new(["Method", "Groups", "MAE"], rows)
    })
}

/// RBkSP's groups stay where they are, and the rivals take the table's place.
fn compare(trace: &Trace, view: View) -> Picture {
    let layout = Layout::new(trace, None, view);
    let mut picture = Picture::default();
    let methods = methods(trace);
    let least = methods.iter().filter_map(|(_, groups)| Some(trace.mae((*groups)?))).min();
    let pitch = (layout.lanes.y - GAP_LINE - layout.all.y + 6.0) / 3.0;
    for (place, (name, groups)) in (0u8..).zip(methods) {
        let is_own = place == 3;
        let lanes = layout.lanes.moved(0.0, -pitch * f64::from(3 - place));
        layout.draw_target_across(&mut picture, lanes);
        let shown = if is_own { Some(&trace.groups) } else { groups };
        let first = picture.pieces.len();
        layout.draw_split(
            &mut picture,
            lanes,
            shown.map_or(&[], Vec::as_slice),
            if is_own { ITEM } else { RIVAL + place },
        );
        for bar in &mut picture.pieces[first..] {
            *bar = bar.clone().coming_from(Area { x: layout.grid.x(0), width: 0.0, ..bar.area });
        }
        let Some(groups) = groups else {
            let words = format!("{name}: {}", if is_own { "gave up" } else { "too many to try" });
            picture.over.text((layout.grid.x(0), lanes.y - GAP_LINE / 2.0), words, Text::BODY.strong().muted().start());
            continue;
        };
        let mae = trace.mae(groups);
        let (star, colour) = if Some(mae) == least { ("★ ", Colour::Good) } else { ("", Colour::Bad) };
        let words = format!("{star}{}, MAE {}", layout.name_gap(name, groups), trace.weights.rounded(mae));
        layout.draw_gap(&mut picture.under, lanes, 0, groups, words, colour);
    }
    picture
}
