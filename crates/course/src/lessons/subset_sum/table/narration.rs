//! What each step of RBkSP says.

use evenkeel_model::{Fraction, weights::sum_of};
use evenkeel_scene::{
    figure,
    words::{count, list},
};
use evenkeel_solver::structures::sum_table::TracebackStep;
use itertools::Itertools;

use super::{Cell, Move, Round, Step, TableStory};
use crate::story::legacy::{Caption, Listing};

const LISTING: Listing = Listing {
    title: "RBkSP",
    lines: &[
        "target ← ⌊total / k⌋",
        "repeat k − 1 times:",
        "  row 0: tick only the sum 0",
        "  row i, for the i-th number left, w:",
        "    T[i][j] ← T[i−1][j] or T[i−1][j−w]",
        "  j ← the last row’s first tick among target, +1, −1, +2, −2, … (to ±L, if one is set)",
        "  from the last row up, until j = 0:",
        "    if T[i−1][j]: leave w out",
        "    else: take w, j ← j − w",
        "  cut out the numbers taken",
        "the rest is the last group",
    ],
};

impl TableStory {
    pub(super) fn narrate(&self, step: Step) -> Caption {
        let (line, narration) = match step {
            Step::Intro => (Some(0), self.narrate_target()),
            Step::In(round, action) => (Some(self.line_of(round, action)), self.narrate_move(round, action)),
            Step::Rest => {
                let rest = self.addition(self.trace.k - 1);
                (Some(10), format!("The last group has no choice. It takes what is left: {rest}."))
            }
            Step::Compare => (None, self.verdict()),
        };
        Caption { narration, listing: &LISTING, line, figures: self.figures(step) }
    }

    /// The line of [`LISTING`] that makes a move.
    fn line_of(&self, round: usize, action: Move) -> usize {
        match action {
            Move::Start => 2,
            Move::Row(_) => 3,
            Move::Cell(_) => 4,
            Move::Probe(_) | Move::GiveUp => 5,
            Move::Walk(index) if self.trace.rounds[round].walk[index].taken => 8,
            Move::Walk(_) => 7,
            Move::Cut => 9,
        }
    }

    fn figures(&self, step: Step) -> Vec<(String, String)> {
        let weights = &self.trace.weights;
        if step == Step::Compare {
            let mae = |groups: Option<_>| groups.map_or("–".into(), |groups| weights.rounded(self.trace.mae(groups)));
            return self.compared().map(|own| figure(&format!("{} MAE", own.name), mae(own.groups))).into();
        }
        let mut figures = vec![figure("Total", self.show(weights.total())), figure("Target", self.target())];
        if let Step::In(round, _) = step {
            figures.push(figure("Round", format!("{} of {}", round + 1, self.trace.k - 1)));
        }
        figures
    }

    pub(super) fn show(&self, units: u64) -> String {
        self.trace.weights.show(units)
    }

    fn target(&self) -> String {
        self.show(self.trace.target())
    }

    /// A group's sum, worked out.
    fn addition(&self, group: usize) -> String {
        const MOST_TERMS: usize = 8;
        let weights = &self.trace.weights;
        let items = &self.trace.groups[group];
        let sum = self.show(sum_of(&weights.units, items));
        match items.len() {
            0 => "nothing".into(),
            1 => format!("the {sum} alone"),
            2..=MOST_TERMS => format!("{} = {sum}", items.iter().map(|&item| weights.label(item)).join(" + ")),
            many => format!("{many} numbers that make {sum}"),
        }
    }

    fn narrate_target(&self) -> String {
        let k = self.trace.k;
        let total = self.show(self.trace.weights.total());
        if k == 1 {
            return format!("With one group there is nothing to cut: it takes all {total}.");
        }
        let target = self.target();
        let share = if self.trace.weights.total().is_multiple_of(k as u64) {
            format!("{total} / {k} = {target}")
        } else {
            format!("{total} / {k}, which rounds down to {target}")
        };
        format!(
            "The numbers add up to {total}. A fair share for each of {k} groups is {share}: that is the target. \
             Which numbers add up to it, or come closest?"
        )
    }

    fn narrate_move(&self, index: usize, action: Move) -> String {
        let round = &self.trace.rounds[index];
        let target = self.target();
        match action {
            Move::Start if index == 0 => "Each row of the table ticks the sums that can be made from the numbers so \
                                          far. The top row has no numbers, so only 0 can be made."
                .into(),
            Move::Start => format!(
                "Round {} starts a new table for the {} left, in the same order. The target is still {target}.",
                index + 1,
                count(round.items.len(), "number", "numbers")
            ),
            Move::Cell(cell) => self.narrate_cell(round, cell),
            Move::Row(row) => self.narrate_row(round, row),
            Move::Probe(probe) => self.narrate_probe(round, probe),
            Move::GiveUp => format!(
                "No sum lies within the threshold L = {} of the target {target}, so this round fails. Raise L, or \
                 leave it empty for no limit.",
                self.show(self.trace.probe_limit.unwrap_or(0))
            ),
            Move::Walk(traceback) => self.narrate_traceback(round, round.walk[traceback]),
            Move::Cut => format!(
                "Group {} takes {}, against the target {target}. What it takes is out of play.",
                index + 1,
                self.addition(index)
            ),
        }
    }

    fn narrate_cell(&self, round: &Round, Cell { row, sum }: Cell) -> String {
        let was_made = |sum| round.table.reaches(row - 1, sum);
        let j = self.show(sum);
        let w = self.show(round.weight_of(row));
        let answer = match sum.checked_sub(round.weight_of(row)) {
            Some(rest) if was_made(rest) && was_made(sum) => {
                format!("Yes, in two ways: the row above has both {j} and {j} − {w} = {}.", self.show(rest))
            }
            _ if was_made(sum) => format!("Yes: the row above has {j} already, without the {w}."),
            Some(rest) if was_made(rest) => {
                format!("Yes: the row above has {j} − {w} = {0}, and {0} + {w} = {j}.", self.show(rest))
            }
            Some(rest) => format!("No: the row above has neither {j} nor {j} − {w} = {}.", self.show(rest)),
            None => format!("No: the row above does not have {j}, and the {w} is too large to help."),
        };
        format!("With the {w} added, can we make {j}? {answer}")
    }

    fn narrate_row(&self, round: &Round, row: usize) -> String {
        const MOST_SPELLED_OUT: usize = 4;
        let weight = round.weight_of(row);
        let w = self.show(weight);
        let addition = |sum: u64| format!("{} + {w} = {}", self.show(sum - weight), self.show(sum));
        let sums: Vec<u64> = round.new_sums(row).collect();
        let news = match sums.iter().min_by_key(|sum| sum.abs_diff(self.trace.target())) {
            None => "Nothing new falls within the table.".into(),
            Some(&nearest) if sums.len() > MOST_SPELLED_OUT => {
                format!("That makes {} new sums, such as {}.", sums.len(), addition(nearest))
            }
            Some(_) => format!("New: {}.", list(sums.iter().copied().map(addition))),
        };
        format!("The row for {w} keeps every tick of the row above, and adds a copy of each, {w} to the right. {news}")
    }

    fn narrate_probe(&self, round: &Round, index: usize) -> String {
        let probe = round.probes[index];
        let target = self.trace.target();
        let is_found = round.table.reaches(round.last_row(), probe.sum);
        let sum = self.show(probe.sum);
        let Some(before) = round.probes[..index].last() else {
            let outcome =
                if is_found { "It is ticked: some subset hits it" } else { "It has no tick: no subset hits it" };
            return format!("The last row knows every possible sum. The probe starts at the target, {sum}. {outcome}.");
        };
        let lead = match probe.number - before.number {
            1 => format!("Nothing sums to {}, so", self.show(before.sum)),
            gap => format!("After {}", count(gap - 1, "more miss", "more misses")),
        };
        let sign = if probe.sum > target { '+' } else { '−' };
        let distance = self.show(probe.sum.abs_diff(target));
        let outcome = if is_found { "It is ticked, and no sum is nearer." } else { "That cannot be made either." };
        format!("{lead} the probe tries {sum} = {} {sign} {distance}. {outcome}", self.target())
    }

    fn narrate_traceback(&self, round: &Round, traceback: TracebackStep) -> String {
        let j = self.show(traceback.sum);
        let w = self.show(round.weight_of(traceback.row));
        if !traceback.taken {
            return format!("The row above has {j} too, so it can be made without the {w}. Leave the {w} and go up.");
        }
        let next = match round.after(traceback) {
            0 => format!("That leaves {j} − {w} = 0: the subset is complete."),
            left => format!("Go on from {j} − {w} = {} in the row above.", self.show(left)),
        };
        format!("The row above does not have {j}, so it needs the {w}. Take the {w}. {next}")
    }

    fn verdict(&self) -> String {
        let show = |mae: Fraction| self.trace.weights.rounded(mae);
        let own = self.trace.own_groups().map(|groups| self.trace.mae(groups));
        let optimum = self.trace.optimum.as_ref().map(|groups| self.trace.mae(groups));
        let verdict = match (own.map(show), optimum.map(show)) {
            (None, _) => "RBkSP gave up, so only its rivals have an answer.".into(),
            (Some(mae), None) => format!("RBkSP gets {mae}. Brute force has too many splits to try."),
            (Some(mae), _) if own == optimum => format!("RBkSP’s {mae} equals brute force, so it is optimal here."),
            (Some(mae), Some(best)) => {
                format!("RBkSP gets {mae} but brute force finds {best}: an early cut spoiled the rest.")
            }
        };
        format!(
            "MAE is the sums’ mean distance from a fair share. {verdict} Greedy is list scheduling: each number goes \
             to the lightest group. LPT does that largest first."
        )
    }
}
