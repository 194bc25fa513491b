//! Before the table: the numbers and their target, and the split that LPT makes of them.

use std::rc::Rc;

use evenkeel_model::weights::heaviest_first;
use evenkeel_scene::{Beat, Colour, Picture, Table, View, figure};

use super::{LISTING, Trace, layout::Layout};
use crate::{lessons::subset_sum::margin::ITEM, story::Step};

/// LPT works on copies, since the numbers themselves stay for the table.
const COPY: u8 = 2;

pub fn figures(trace: &Trace) -> Vec<(String, String)> {
    vec![figure("Total", trace.show(trace.weights.total())), figure("Target", trace.show(trace.target()))]
}

/// Each number lies in its own row, as a bar.
fn numbers(layout: &Layout, title: &str) -> Picture {
    let mut picture = layout.stage(title);
    let items = 0..layout.trace.weights.units.len();
    picture.pieces.extend(items.map(|item| layout.bar(ITEM, item, 0, layout.grid.track(item + 1))));
    layout.draw_lanes(&mut picture.under);
    picture
}

pub fn target(trace: &Rc<Trace>) -> Step {
    let (drawn, listed) = (trace.clone(), trace.clone());
    let picture = move |view| {
        let layout = Layout::new(&drawn, None, view);
        let title = if drawn.k == 1 { "Make one group".into() } else { format!("Make {} even groups", drawn.k) };
        let mut picture = numbers(&layout, &title);
        let sign = if drawn.weights.total().is_multiple_of(drawn.k as u64) { '=' } else { '≈' };
        let [total, target] = [drawn.weights.total(), drawn.target()].map(|sum| drawn.show(sum));
        let words = format!("total {total} ÷ {} {sign} target {target}", drawn.k);
        layout.draw_note(&mut picture, layout.grid.x(drawn.target()) + 32.0, words, Colour::Focus);
        picture
    };
    Step::new(LISTING.at("target"), trace.narrate_target(), vec![Beat::to(0.6, picture)])
        .with_figures(figures(trace))
        .with_table(move || {
            let rows = (0..listed.weights.units.len()).map(|item| [(item + 1).to_string(), listed.weights.label(item)]);
            Table::new(["Item", "Number"], rows)
        })
}

pub fn lpt(trace: &Rc<Trace>) -> Step {
    let groups = trace.lpt.clone().unwrap_or_default();
    let beats = [(2.6, false), (0.6, true)].map(|(seconds, is_measured)| {
        let trace = trace.clone();
        Beat::to(seconds, move |view| draw_lpt(&trace, view, is_measured))
    });
    let weights = trace.weights.clone();
    Step::new(LISTING.at_no_line(), trace.narrate_lpt(&groups), beats.into()).with_figures(figures(trace)).with_table(
        move || {
            let rows = groups.iter().enumerate().map(|(index, group)| [(index + 1).to_string(), weights.set(group)]);
            Table::new(["LPT’s group", "Numbers"], rows)
        },
    )
}

fn draw_lpt(trace: &Trace, view: View, is_measured: bool) -> Picture {
    let layout = Layout::new(trace, None, view);
    let mut picture = numbers(&layout, "LPT: largest first");
    picture.spotlight(|_| false);
    let order: Vec<usize> = heaviest_first(&trace.weights.units).into_iter().map(|(_, item)| item as usize).collect();
    let turn_of = |item: usize| order.iter().position(|&own| own == item).unwrap_or(0);
    let mut groups = trace.lpt.clone().unwrap_or_default();
    for group in &mut groups {
        group.sort_by_key(|&item| turn_of(item));
    }
    layout.draw_split(&mut picture, layout.lanes, &groups, COPY);
    for copy in picture.pieces.iter_mut().filter(|piece| piece.key.0 == COPY) {
        let item = copy.key.1;
        let origin = layout.bar(ITEM, item, 0, layout.grid.track(item + 1)).area;
        let share = (1.3 / order.len() as f64).clamp(0.12, 1.0);
        *copy = copy.clone().coming_from(origin).staggered(turn_of(item), order.len(), share);
        copy.fill = copy.fill.translucent(0.7);
    }
    if is_measured {
        let words = layout.name_gap("LPT", &groups);
        layout.draw_gap(&mut picture.under, layout.lanes, &groups, words, Colour::Bad);
    } else {
        picture.over.marks.retain(|mark| mark.label().is_none());
    }
    picture
}
