//! What each step of column generation says. Prices are shown rounded; the bound is the solver's exact one.

use evenkeel_scene::{
    figure,
    words::{count, list, rounded},
};
use itertools::Itertools;

use super::{Act, Rounds, State, pieces};
use crate::story::Listing;

pub static LISTING: Listing = Listing {
    name: "patterns",
    title: "Column generation",
    lines: &[
        ("plan", "keep the patterns of the plan that we have"),
        ("price", "price each piece at its length ÷ the bar’s"),
        ("", "repeat:"),
        ("find", "  knapsack: find the richest pattern"),
        ("bound", "  bound ← ⌈the list’s worth ÷ that pattern’s worth⌉, unless an earlier round’s was higher"),
        ("proven", "  if bound = the plan’s bars: stop, the plan is best"),
        ("mix", "  keep that pattern too; find the cheapest mix"),
        ("stuck", "  if ⌈the mix’s bars⌉ ≤ bound: stop, no prices do better"),
        (
            "reprice",
            "  price at 0 each length that the mix cuts to spare, and the rest so that each pattern in it is worth 1",
        ),
    ],
};

/// Prices are rounded for show, so a quotient this close above a whole number needs more digits to be believed.
const HIDDEN_BY_ROUNDING: f64 = 0.005;

impl Rounds {
    /// The step's line of the listing, and its words.
    pub(super) fn narrate(&self, state: &State) -> (&'static str, String) {
        let is_proven = state.bound >= self.trace.bars;
        match state.act {
            Act::Plan => ("plan", self.plan()),
            Act::Price if state.round == 1 => ("price", self.first_prices(state)),
            Act::Price => ("reprice", self.later_prices(state)),
            Act::Find => ("find", self.find(state)),
            Act::Bound => ("bound", self.bound(state)),
            Act::Mix { added } => ("mix", self.mix(state, added)),
            Act::Result if is_proven => ("proven", self.proven(state)),
            Act::Result => ("stuck", self.unproven(state)),
        }
    }

    pub(super) fn figures(&self, state: &State) -> Vec<(String, String)> {
        vec![
            figure("The plan’s bars", self.trace.bars),
            figure("Cheapest mix", rounded(state.mix_cost)),
            figure("Bound", if state.bound == 0 { "–".into() } else { state.bound.to_string() }),
        ]
    }

    fn plan(&self) -> String {
        let trace = &self.trace;
        let wanted =
            list(trace.sizes.iter().map(|size| format!("{} of length {}", size.count, trace.show(size.weight))));
        format!(
            "We need {wanted}, from bars of {}. Here is a plan with {}; each row is a pattern, one way to cut a bar. \
             Could fewer do?",
            trace.show(trace.bar),
            count(trace.bars as usize, "bar", "bars")
        )
    }

    /// The arithmetic of what the whole list is worth.
    fn list_worth(&self, state: &State) -> String {
        let priced = self.trace.sizes.iter().zip(&state.prices);
        let terms = priced.map(|(size, &price)| format!("{} × {}", size.count, rounded(price))).join(" + ");
        format!("The list is worth {terms} = {}.", rounded(self.trace.total_price(&state.prices)))
    }

    fn first_prices(&self, state: &State) -> String {
        let longest = self.trace.show(self.trace.sizes[0].weight);
        format!(
            "Put a price on each piece. At first it is the piece’s share of a bar: {longest}/{} = {} for the \
             {longest}. {}",
            self.trace.show(self.trace.bar),
            rounded(state.prices[0]),
            self.list_worth(state)
        )
    }

    fn later_prices(&self, state: &State) -> String {
        format!("New prices, at which each pattern in the mix is worth exactly one bar. {}", self.list_worth(state))
    }

    fn find(&self, state: &State) -> String {
        let Some(richest) = &state.richest else { return "At these prices no pattern is worth anything.".into() };
        let terms: Vec<String> = pieces(richest).map(|size| rounded(state.prices[size])).collect();
        let worth = rounded(state.most_in_a_bar());
        let sum = if terms.len() > 1 { format!("{} = {worth}", terms.join(" + ")) } else { worth };
        format!(
            "What is the most that one bar can be worth? That is a knapsack problem. The richest pattern is {}, worth \
             {sum}.",
            self.trace.spell(richest)
        )
    }

    fn bound(&self, state: &State) -> String {
        let total = self.trace.total_price(&state.prices);
        let quotient = total / state.most_in_a_bar();
        let is_just_over = state.bound as f64 > quotient.round() && quotient - quotient.round() < HIDDEN_BY_ROUNDING;
        let outcome = if quotient < state.quotient {
            format!("An earlier round did better, so the bound stays {}.", state.bound)
        } else if is_just_over && quotient > quotient.round() {
            format!("That is just over {}, so the bound is {}.", quotient.round(), state.bound)
        } else {
            format!("Bars are whole, so the bound is {}.", state.bound)
        };
        let most = rounded(state.most_in_a_bar());
        format!(
            "No bar is worth more than {most}, and together they must be worth {0}. That takes at least {0} ÷ {most} = \
             {1} bars. {outcome}",
            rounded(total),
            rounded(quotient)
        )
    }

    fn mix(&self, state: &State, added: usize) -> String {
        let news = if added > 0 { "Keep that pattern." } else { "That pattern would not help." };
        let amounts: Vec<String> = state.mix.iter().map(|used| rounded(used.amount)).collect();
        let cost = rounded(state.mix_cost);
        let sum = if amounts.len() > 1 { format!("{} = {cost}", amounts.join(" + ")) } else { cost };
        format!(
            "{news} Now allow parts of bars: a linear program finds the cheapest mix of our patterns that covers the \
             list. It takes {sum} bars."
        )
    }

    fn proven(&self, state: &State) -> String {
        format!(
            "The bound has met the plan: {} is the least. The prices are the whole proof, and anyone can check them \
             without trying another plan. It took {}.",
            count(self.trace.bars as usize, "bar", "bars"),
            count(state.round, "round", "rounds")
        )
    }

    fn unproven(&self, state: &State) -> String {
        format!(
            "The mix has come down to the bound, so no prices can prove more than {}, and the plan has {}. This is \
             rare. Solve then goes on by branch and bound, with these prices as its bound.",
            state.bound, self.trace.bars
        )
    }
}
