//! Lays out a step: the table, in the form that its width allows, and the groups beside or below it.

use evenkeel_scene::{Area, Fill, Path, Picture, Stroke, Text, View};
use evenkeel_solver::structures::sum_table::TracebackStep;

use super::{Move, Step, TableStory, sheet::Sheet};
use crate::lessons::subset_sum::{
    grid::{Grid, HEADINGS, LEAST_TO_PICK, heading_width},
    margin::Margin,
};

/// Narrower cells than this are drawn as stripes, with a magnified excerpt of the ones that matter.
const NARROWEST_CELL: f64 = 10.5;
/// Room for the word "target" over its heading.
const TARGET_LABEL: f64 = 10.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Showing {
    /// A question is open, so the step's outcome is hidden.
    Question,
    Outcome,
}

impl TableStory {
    pub(super) fn draw(&self, step: Step, view: View, showing: Showing) -> Picture {
        let mut picture = Picture::default();
        match step {
            Step::Intro => {
                let area = self.draw_groups_aside(&mut picture, view, step);
                let items: Vec<usize> = (0..self.trace.weights.units.len()).collect();
                self.draw_numbers(&mut picture, area, &items);
            }
            Step::In(round, action) => {
                let needs_all_the_room = view.is_narrow() && showing == Showing::Question;
                let area =
                    if needs_all_the_room { view.area() } else { self.draw_groups_aside(&mut picture, view, step) };
                Sheet::new(&self.trace, &self.trace.rounds[round], action, showing).draw(&mut picture, area, view);
            }
            Step::Rest => self.draw_piles(&mut picture, view.area(), &self.trace.groups),
            Step::Compare => self.draw_comparison(&mut picture, view),
        }
        picture
    }

    /// Returns the area that is left for the table.
    fn draw_groups_aside(&self, picture: &mut Picture, view: View, step: Step) -> Area {
        const BAR: f64 = 20.0;
        const PILE: f64 = 40.0;
        /// The groups get no more than this share of the view.
        const MOST: f64 = 0.22;
        let all = view.area();
        let k = self.trace.k as f64;
        if view.is_narrow() {
            let (rest, below) = all.split_top(all.height - (BAR * k).min(MOST * all.height) - 4.0, 4.0);
            self.draw_bars(picture, below, self.groups_at(step));
            rest
        } else {
            let (rest, beside) = all.split_left(all.width - (PILE * k.max(2.6)).min(MOST * all.width) - 24.0, 24.0);
            self.draw_piles(picture, beside, self.groups_at(step));
            rest
        }
    }
}

impl Sheet<'_> {
    fn draw(&self, picture: &mut Picture, area: Area, view: View) {
        let (margin, room) = Margin::split(area, &self.trace.weights);
        // The footer holds the probes' arcs, or a cell's working.
        let footer = (0.16 * area.height).clamp(22.0, 58.0);
        let body = room.inset(0.0, TARGET_LABEL + HEADINGS, 0.0, footer);
        let last = self.round.last_shown();
        let whole = Grid::whole(body, self.round.last_row(), last);
        if self.offered_row().is_some() && whole.cell_width.min(whole.row_height) < LEAST_TO_PICK {
            let lines = Grid::wrapped(room, self.rows_in_focus(), last);
            self.draw_excerpt(picture, &lines, margin);
            self.draw_cursor(picture, &lines);
            self.draw_offers(picture, &lines);
        } else if whole.cell_width >= NARROWEST_CELL {
            let walk = self.draw_pointed(picture, &whole, view).unwrap_or_else(|| self.walk_so_far().to_vec());
            self.draw_frame(picture, &whole, margin, &walk);
            self.draw_cells(picture, &whole);
            self.draw_walk(picture, &whole, &walk);
            self.draw_move(picture, &whole, footer);
            self.draw_offers(picture, &whole);
        } else {
            self.draw_with_lens(picture, body, margin, footer);
        }
    }

    fn draw_with_lens(&self, picture: &mut Picture, body: Area, margin: Margin, footer: f64) {
        const BEAM: f64 = 12.0;
        let last = self.round.last_shown();
        let lens_height = (0.3 * body.height).min(68.0);
        let (above, below) = body.split_top(body.height - lens_height - HEADINGS - BEAM, HEADINGS + BEAM);
        let whole = Grid::whole(above, self.round.last_row(), last);
        self.draw_frame(picture, &whole, margin, self.walk_so_far());
        self.draw_stripes(picture, &whole);
        self.draw_walk(picture, &whole, self.walk_so_far());

        let least_width = heading_width(&self.trace.weights, last).max(LEAST_TO_PICK) + 3.0;
        let lens = Grid::windows(below, self.rows_in_focus(), last, least_width, self.sums_in_focus());
        for window in &lens.runs {
            let ends = [window.sums.start(), window.sums.end()].map(|&sum| whole.column(sum));
            let [Some(first), Some(end)] = ends else { continue };
            let seen = whole.in_row(first, *lens.rows.end());
            let top = window.area.y - HEADINGS;
            let mut beam = Path::through([(first.x, seen.bottom()), (first.x, first.bottom()), (window.area.x, top)]);
            beam.line_to((window.area.right(), top)).line_to((end.right(), end.bottom()));
            beam.line_to((end.right(), seen.bottom())).close();
            picture.under.path(beam, Fill::BAND);
        }
        if let [left, right] = &lens.runs[..] {
            let x = left.area.right().midpoint(right.area.x);
            picture.under.line((x, left.area.y - HEADINGS), (x, left.area.bottom()), Stroke::GUIDE);
        }
        self.draw_excerpt(picture, &lens, margin);
        self.draw_move(picture, &lens, footer);
    }

    /// Some rows or columns, with their headings.
    fn draw_excerpt(&self, picture: &mut Picture, grid: &Grid, margin: Margin) {
        self.draw_target(picture, grid);
        self.draw_row_names(picture, grid, margin);
        self.draw_cells(picture, grid);
        if let Move::Walk(_) = self.action {
            self.draw_walk(picture, grid, self.walk_so_far());
        }
    }

    /// What goes round a whole table: headings, the target and the numbers.
    fn draw_frame(&self, picture: &mut Picture, grid: &Grid, margin: Margin, walk: &[TracebackStep]) {
        const STYLE: Text = Text::SMALL.focus();
        self.draw_target(picture, grid);
        if let Some(column) = grid.column(self.trace.target()) {
            let x = column.centre().0.min(grid.runs[0].area.right() - STYLE.width("target") / 2.0 + 4.0);
            picture.under.text((x, column.y - HEADINGS - TARGET_LABEL / 2.0), "target", STYLE);
        }
        self.draw_numbers(picture, grid, margin, walk);
    }
}
