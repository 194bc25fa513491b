//! What each step of column generation says. Prices are shown rounded; the bound is the solver's exact one.

use evenkeel_scene::{
    figure,
    words::{count, list, rounded},
};
use itertools::Itertools;

use super::{Act, PatternStory, State, pieces};
use crate::story::legacy::{Caption, Listing};

const LISTING: Listing = Listing {
    title: "Column generation",
    lines: &[
        "find a plan; keep its patterns",
        "price each piece: at first by length,",
        "    then so each pattern in the mix is 1",
        "knapsack: find the richest pattern",
        "bound ← ⌈list’s worth ÷ its worth⌉",
        "if bound = the plan’s bars: proven",
        "keep the pattern; find the cheapest mix",
        "repeat until the mix meets the bound",
    ],
};

/// Prices are rounded for show, so a quotient this close above a whole number needs more digits to be believed.
const HIDDEN_BY_ROUNDING: f64 = 0.005;

impl PatternStory {
    pub(super) fn narrate(&self, state: &State) -> Caption {
        let is_proven = state.bound >= self.trace.bars;
        let (line, narration) = match state.act {
            Act::Plan => (0, self.plan()),
            Act::Price if state.round == 1 => (1, self.first_prices(state)),
            Act::Price => (2, self.later_prices(state)),
            Act::Find => (3, self.find(state)),
            Act::Bound => (4, self.bound(state)),
            Act::Mix { added } => (6, self.mix(state, added)),
            Act::Result if is_proven => (5, self.proven(state)),
            Act::Result => (7, self.unproven(state)),
        };
        let figures = vec![
            figure("The plan’s bars", self.trace.bars),
            figure("Cheapest mix", rounded(state.mix_cost)),
            figure("Bound", if state.bound == 0 { "–".into() } else { state.bound.to_string() }),
        ];
        Caption { narration, listing: &LISTING, line: Some(line), figures }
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
            "What is the most that one bar can hold, at these prices? That is a knapsack problem. Of all patterns, the \
             richest is {}, worth {sum}.",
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
