//! The words, arithmetic and pseudocode of each step. λ is always the fraction poured in stage 1.

use evenkeel_scene::{
    figure,
    words::{count, list},
};
use evenkeel_solver::classic::bmbp::Conditions;
use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::{
    Action, PouringStory, Step,
    state::{Stage, State},
};
use crate::story::legacy::{Caption, Listing};

const LISTING: Listing = Listing {
    title: "BMBP in two stages",
    lines: &[
        "m ← ⌈total / C⌉; mean ← total / m",
        "while largest − smallest > mean:",
        "  raise the smallest by one unit",
        "deal, largest first, to the lightest box",
        "back ← largest box − mean",
        "for each bin, 1 to m:",
        "  ahead? largest box left < mean",
        "    else smallest box left ≥ mean",
        "    (ties: the lowest number)",
        "  λ ← (box − back) / box",
        "  pour λ here, 1 − λ one bin back",
        "  back ← mean − λ · box",
        "shrink the raised objects",
    ],
};

fn line_of(step: &Step) -> Option<usize> {
    Some(match step.action {
        Action::Intro | Action::Done => return None,
        Action::Impossible | Action::Check(_) | Action::SetAside(_) => 0,
        Action::Raise(_) => 2,
        Action::Drop { .. } => 3,
        Action::Ring => 4,
        Action::Choose if step.state.order[step.state.current()].surplus.is_positive() => 6,
        Action::Choose => 7,
        Action::Slice => 9,
        Action::Pour => 10,
        Action::Shrink => 12,
    })
}

impl PouringStory {
    pub(super) fn narrate(&self, step: usize) -> Caption {
        let Step { action, state } = &self.steps[step];
        let weights = &self.weights;
        let narration = match action {
            Action::Intro => format!(
                "The sizes add up to {0} and a bin holds {1}, so no packing can use fewer than ⌈{0} ÷ {1}⌉ = {2}. Can \
                 fair slices, poured in two stages, manage with that many?",
                weights.show(weights.total()),
                self.capacity_in_words(),
                self.fewest_bins()
            ),
            Action::Impossible => format!(
                "No packing exists. In two stages an object reaches only two bins, and {} is more than two bins of {} \
                 can hold. Raise the capacity.",
                weights.label(state.waiting[0]),
                self.capacity_in_words()
            ),
            Action::Check(conditions) => self.narrate_check(*conditions, state),
            Action::SetAside(item) => format!(
                "The {} is larger than a bin, which is why the method fails. It gets two bins of its own, half in each \
                 stage. That may waste room.",
                weights.label(*item)
            ),
            Action::Raise(items) => self.narrate_raise(items, &self.steps[step - 1].state, state),
            Action::Drop { item, into } => self.narrate_drop(*item, *into, state),
            Action::Ring => format!(
                "The boxes hold {}, but every bin is to get the mean, {}. Set the bins in a ring, the last before the \
                 first: each bin in turn will pick a box, and share it with the bin before.",
                list(state.box_sizes().map(|size| weights.show(size))),
                weights.exact(state.mean())
            ),
            Action::Choose => self.narrate_choice(state),
            Action::Slice => self.narrate_slice(state),
            Action::Pour => self.narrate_pour(state),
            Action::Shrink => {
                "Shrink the raised objects back to their true sizes. The fractions stay the same, so the \
                 split is still fair, and bins only get emptier."
                    .into()
            }
            Action::Done => self.narrate_ending(state),
        };
        Caption { narration, listing: &LISTING, line: line_of(&self.steps[step]), figures: self.figures(state) }
    }

    pub(super) fn capacity_in_words(&self) -> String {
        self.weights.exact(self.capacity.0)
    }

    pub fn fewest_bins(&self) -> usize {
        self.capacity.bins_for(self.weights.total()) as usize
    }

    fn figures(&self, state: &State) -> Vec<(String, String)> {
        let mut figures = Vec::new();
        if !state.boxes.is_empty() {
            figures.push(figure("Mean", self.weights.exact(state.mean())));
        }
        if state.order.is_empty() {
            figures.push(figure("Fewest bins", self.fewest_bins()));
        } else {
            figures.push(figure("Order σ", state.order.iter().map(|chosen| chosen.index + 1).join(" ")));
        }
        figures
    }

    /// The largest waiting object less the smallest, worked out.
    fn gap(&self, state: &State) -> String {
        let [largest, smallest] = state.extremes();
        let [gap, largest, smallest] = [largest - smallest, largest, smallest].map(|size| self.weights.show(size));
        format!("{largest} − {smallest} = {gap}")
    }

    fn narrate_check(&self, conditions: Conditions, state: &State) -> String {
        let weights = &self.weights;
        let gap = format!("largest − smallest = {}", self.gap(state));
        let capacity = self.capacity_in_words();
        let objects = count(state.waiting.len(), "object", "objects");
        let supply = format!("{objects} for {}", count(conditions.bins, "bin", "bins"));
        let scope = if state.aside.is_empty() { "" } else { " to the rest" };
        if !conditions.sizes_are_close {
            format!(
                "The method does not apply{scope}: {gap}, which is more than C = {capacity}. Boxes could then be too \
                 uneven to level between neighbours."
            )
        } else if !conditions.enough_objects {
            format!("The method does not apply{scope}: it needs an object for each bin, and here we have {supply}.")
        } else {
            format!(
                "The method applies{scope}: {gap}, at most C, and we have {supply}. Set out a box for each bin. The \
                 mean load is {} / {} = {}.",
                weights.show(state.total()),
                conditions.bins,
                weights.exact(state.mean())
            )
        }
    }

    fn narrate_raise(&self, items: &[usize], before: &State, after: &State) -> String {
        let weights = &self.weights;
        let changes =
            items.iter().map(|&item| format!("{} to {}", weights.label(item), weights.show(after.sizes[item])));
        format!(
            "{} is more than the mean, {}, so some λ could come out negative. For now, raise {}. Then {} is within the \
             new mean, {}.",
            self.gap(before),
            weights.exact(before.mean()),
            list(changes),
            self.gap(after),
            weights.exact(after.mean())
        )
    }

    fn narrate_drop(&self, item: usize, into: usize, state: &State) -> String {
        let size = state.sizes[item];
        let now = state.box_size(into);
        let [before, size, now] = [now - size, size, now].map(|amount| self.weights.show(amount));
        let outcome = match state.boxes[into].len() {
            1 => format!("is still empty, so it goes there and the box now holds {now}"),
            _ => format!("is the lightest, so it goes there: {before} + {size} = {now}"),
        };
        format!("The largest object left is {size}. Box {} {outcome}.", into + 1)
    }

    /// How the boxes before the current one stand to the mean, with the arithmetic.
    pub(super) fn standing(&self, state: &State) -> String {
        let weights = &self.weights;
        let place = state.current();
        if place == 0 {
            return "Nothing is poured yet, so we are not ahead.".into();
        }
        let poured: u64 = state.order[..place].iter().map(|chosen| state.box_size(chosen.index)).sum();
        let surplus = state.order[place].surplus;
        let verdict = if surplus.is_positive() {
            format!("{} ahead", weights.exact(surplus))
        } else if surplus.is_zero() {
            "level, which is not ahead".into()
        } else {
            format!("{} behind", weights.exact(-surplus))
        };
        format!(
            "The boxes so far hold {}, against {place} · {} = {}: we are {verdict}.",
            weights.show(poured),
            weights.exact(state.mean()),
            weights.exact(state.mean() * place as i128)
        )
    }

    fn narrate_choice(&self, state: &State) -> String {
        let chosen = state.order[state.current()];
        let rule = match chosen.surplus.is_positive() {
            true => "the largest box below the mean",
            false => "the smallest box that is at least the mean",
        };
        let size = self.weights.show(state.box_size(chosen.index));
        format!("{} So take {rule}: box {}, with {size}.", self.standing(state), chosen.index + 1)
    }

    /// Explains the amount of the current box that goes to the previous bin.
    pub fn why_back(&self, state: &State) -> String {
        let weights = &self.weights;
        let place = state.current();
        let mean = weights.exact(state.mean());
        let back = weights.exact(state.slice(place, Stage::Second));
        if place == 0 {
            let largest = weights.show(state.largest_box());
            return format!(
                "The first box sends back as much as the largest exceeds the mean: {largest} − {mean} = {back}."
            );
        }
        let held = weights.exact(state.slice(place - 1, Stage::First));
        let bin = state.bin_for(place, Stage::Second) + 1;
        format!("Bin {bin} lacks {mean} − {held} = {back}, so that much goes back.")
    }

    fn narrate_slice(&self, state: &State) -> String {
        let place = state.current();
        let chosen = state.order[place];
        if state.box_size(chosen.index) == 0 {
            return format!("Box {} weighs nothing, so all of it stays: λ = 1.", chosen.index + 1);
        }
        let size = self.weights.show(state.box_size(chosen.index));
        format!(
            "{} The rest stays: ({size} − {}) / {size}, so λ = {}. Every object in box {} is cut in that proportion.",
            self.why_back(state),
            self.weights.exact(state.slice(place, Stage::Second)),
            chosen.lambda,
            chosen.index + 1
        )
    }

    fn narrate_pour(&self, state: &State) -> String {
        let place = state.current();
        let chosen = state.order[place];
        let size = self.weights.show(state.box_size(chosen.index));
        let [stays, goes_back] = [Stage::First, Stage::Second].map(|stage| {
            let amount = self.weights.exact(state.slice(place, stage));
            format!("{} · {size} = {amount} into bin {}", chosen.fraction(stage), state.bin_for(place, stage) + 1)
        });
        if chosen.fraction(Stage::Second).is_zero() {
            return format!("Stage 1 pours {stays}. Nothing is left for stage 2.");
        }
        let outcome = if place == 0 { "round the ring" } else { "which is now level" };
        format!("Stage 1 pours {stays}. Stage 2, hatched, pours the other {goes_back}, {outcome}.")
    }

    fn narrate_ending(&self, state: &State) -> String {
        let bins = count(state.bins(), "bin", "bins");
        let fewest = self.fewest_bins();
        if state.bins() > fewest {
            return format!(
                "This packing uses {bins}, where the total alone would allow {fewest}. Outside its conditions, the \
                 method does not promise that {fewest} can be reached."
            );
        }
        format!(
            "Everything is packed in {bins}, the fewest possible. Within each stage, every bin took one and the same \
             fraction of each object that it served."
        )
    }
}
