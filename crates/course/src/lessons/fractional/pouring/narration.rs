//! The words, arithmetic and pseudocode of each step. λ is always the fraction poured in stage 1.

use evenkeel_model::Fraction;
use evenkeel_scene::words::{count, list};
use evenkeel_solver::classic::bmbp::Conditions;
use num_traits::{Signed, Zero};

use super::{
    Run,
    state::{Slice, Stage, State},
};
use crate::story::Listing;

pub static LISTING: Listing = Listing {
    name: "bmbp",
    title: "BMBP in two stages",
    lines: &[
        ("", "sort the objects, largest first"),
        ("mean", "m ← ⌈total / C⌉;  mean ← total / m"),
        ("aside", "if the method does not apply: set the largest aside, and start again"),
        ("raise", "while largest − smallest > mean: raise the smallest by one unit"),
        ("deal", "deal each object to the lightest of m boxes"),
        ("ring", "stand m bins in a ring"),
        ("reserve", "back ← the largest box − mean"),
        ("", "for bin = 1 to m, among the boxes not yet poured:"),
        ("small", "  if ahead, so that the surplus so far is above 0: take the largest below the mean"),
        ("large", "  else: take the smallest of at least the mean"),
        ("", "  (on any tie, the lowest-numbered box)"),
        ("slice", "  λ ← (box − back) / box"),
        ("stage 1", "  stage 1: pour λ of the box into this bin"),
        ("stage 2", "  stage 2: pour the rest into the bin before"),
        ("back", "  back ← mean − λ · box"),
        ("shrink", "shrink any raised objects again"),
    ],
};

impl Run {
    pub(super) fn capacity_in_words(&self) -> String {
        self.weights.exact(self.capacity.0)
    }

    pub(super) fn narrate_opening(&self) -> String {
        format!(
            "The sizes add up to {0} and a bin holds {1}, so no packing can use fewer than ⌈{0} ÷ {1}⌉ = {2}. Can fair \
             slices, poured in two stages, manage with that many?",
            self.weights.show(self.weights.total()),
            self.capacity_in_words(),
            self.fewest_bins()
        )
    }

    /// Such as “2 ahead”, “level” or “1 behind”.
    fn lead(&self, surplus: Fraction) -> String {
        let side = if surplus.is_positive() { "ahead" } else { "behind" };
        if surplus.is_zero() { "level".into() } else { format!("{} {side}", self.weights.exact(surplus.abs())) }
    }

    /// The largest waiting object less the smallest, worked out.
    fn gap(&self, state: &State) -> String {
        let [largest, smallest] = state.extremes();
        let [gap, largest, smallest] = [largest - smallest, largest, smallest].map(|size| self.weights.show(size));
        format!("{largest} − {smallest} = {gap}")
    }

    pub(super) fn narrate_check(&self, conditions: Conditions, state: &State) -> String {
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

    pub(super) fn narrate_raise(&self, items: &[usize], before: &State, after: &State) -> String {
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

    pub(super) fn narrate_drop(&self, item: usize, into: usize, state: &State) -> String {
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
        let verdict = if surplus.is_zero() { "level, which is not ahead".into() } else { self.lead(surplus) };
        format!(
            "The boxes so far hold {}, against {place} · {} = {}: we are {verdict}.",
            weights.show(poured),
            weights.exact(state.mean()),
            weights.exact(state.mean() * place as i128)
        )
    }

    pub(super) fn narrate_choice(&self, state: &State) -> String {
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
        let back = weights.exact(state.amount_poured(place, Stage::Second));
        if place == 0 {
            let largest = weights.show(state.largest_box());
            return format!(
                "The first box sends back as much as the largest exceeds the mean: {largest} − {mean} = {back}."
            );
        }
        let held = weights.exact(state.amount_poured(place - 1, Stage::First));
        let bin = state.bin_for(place, Stage::Second) + 1;
        format!("Bin {bin} lacks {mean} − {held} = {back}, so that much goes back.")
    }

    pub(super) fn narrate_slice(&self, state: &State) -> String {
        let place = state.current();
        let chosen = state.order[place];
        if state.box_size(chosen.index) == 0 {
            return format!("Box {} weighs nothing, so all of it stays: λ = 1.", chosen.index + 1);
        }
        let size = self.weights.show(state.box_size(chosen.index));
        format!(
            "{} The rest stays: ({size} − {}) / {size}, so λ = {}. Every object in box {} is cut in that proportion.",
            self.why_back(state),
            self.weights.exact(state.amount_poured(place, Stage::Second)),
            chosen.lambda,
            chosen.index + 1
        )
    }

    pub(super) fn narrate_pour(&self, state: &State, slice: &Slice) -> String {
        let place = state.current();
        let size = self.weights.show(state.box_size(state.order[place].index));
        let amount = self.weights.exact(state.amount(slice));
        let poured = format!("{} · {size} = {amount} into bin {}", slice.fraction, slice.bin + 1);
        match slice.stage {
            Stage::First if slice.fraction.is_integer() => {
                format!("Stage 1 pours {poured}. Nothing is left for stage 2.")
            }
            Stage::First if place + 1 == state.boxes.len() => {
                format!("Stage 1 pours {poured}. With the first box’s slice under it, that just reaches the mean.")
            }
            Stage::First => format!("Stage 1 pours {poured}."),
            Stage::Second if place == 0 => {
                format!("Stage 2, hatched, pours the other {poured}: in the ring, that is the bin before the first.")
            }
            Stage::Second => format!("Stage 2, hatched, pours the other {poured}. That fills it exactly to the mean."),
        }
    }

    /// How the box that was just poured moves the gauge, to `surplus`.
    pub(super) fn narrate_trade(&self, state: &State, surplus: Fraction) -> String {
        let weights = &self.weights;
        let place = state.current();
        let index = state.order[place].index;
        let excess = state.excess(index);
        let side = if excess.is_positive() { "above" } else { "below" };
        let distance = if excess.is_zero() { "at".into() } else { format!("{} {side}", weights.exact(excess.abs())) };
        let sign = if surplus.is_negative() { "−" } else { "" };
        let now = weights.exact(surplus.abs());
        let standing = format!("Box {} was {distance} the mean, so the surplus is {sign}{now}.", index + 1);
        let bin = state.bin_for(place, Stage::First) + 1;
        let back = weights.exact(state.reserve() - surplus);
        if place + 1 == state.boxes.len() {
            return format!("{standing} “Back” is {back} again, and bin {bin} had just that from the first box.");
        }
        let [mean, held] = [state.mean(), state.amount_poured(place, Stage::First)].map(|own| weights.exact(own));
        format!("{standing} Bin {bin} lacks {mean} − {held} = {back}: the next box sends that back.")
    }

    pub(super) fn narrate_ending(&self, state: &State) -> String {
        let bins = count(state.bins(), "bin", "bins");
        let fewest = self.fewest_bins();
        if state.bins() > fewest {
            return format!(
                "This packing uses {bins}, where the total alone would allow {fewest}. Outside its conditions, the \
                 method does not promise that {fewest} can be reached."
            );
        }
        let whole = match self.whole.as_ref().map(Vec::len) {
            Some(whole) if whole > fewest => format!(" Whole objects need {whole}."),
            Some(_) => " Whole objects need no more here.".into(),
            None => String::new(),
        };
        format!(
            "Everything is packed in {bins}, the fewest possible.{whole} Within each stage, every bin took the same \
             fraction of each object that it served."
        )
    }
}
