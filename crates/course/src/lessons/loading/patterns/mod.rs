//! Column generation, step by step. Each round sets dual prices, finds the pattern that is worth the most, derives a
//! bound and solves the linear program again.

mod narration;
mod scene;
mod trace;

use evenkeel_model::Fraction;
use evenkeel_scene::{Picture, Table, View, words::rounded};
use evenkeel_solver::{
    exact::packing::gilmore_gomory::{Event, UsedColumn},
    packing::{instance::Cost, knapsack::Pattern},
};
use itertools::Itertools;
pub use trace::{Trace, record};

use crate::{
    question::Question,
    story::legacy::{Caption, Story},
};

/// A dual price below this is rounding error in the linear program, and counts as 0.
const NOISE: f64 = 1e-6;

#[derive(Clone, Copy, Default, PartialEq)]
enum Act {
    #[default]
    Plan,
    Price,
    Find,
    Bound,
    /// The linear program is solved again, with the new pattern if that improves it.
    Mix {
        added: usize,
    },
    Result,
}

/// Everything that is known after a step.
#[derive(Clone, Default)]
struct State {
    act: Act,
    round: usize,
    /// The dual price of each size, measured in bars. Empty before the first round.
    prices: Vec<f64>,
    richest: Option<Pattern>,
    mix: Vec<UsedColumn>,
    mix_cost: f64,
    /// The highest quotient so far, and the solver's exact bound from it.
    quotient: f64,
    bound: Cost,
}

pub struct PatternStory {
    trace: Trace,
    states: Vec<State>,
    /// Every pattern that is ever shown, so that each keeps its pieces as it moves.
    patterns: Vec<Pattern>,
}

impl PatternStory {
    pub fn new(trace: Trace) -> Self {
        let mut now = State { mix: trace.plan.clone(), mix_cost: trace.bars as f64, ..State::default() };
        let mut states = vec![now.clone()];
        let mut patterns: Vec<Pattern> = trace.plan.iter().map(|used| used.column.pattern.clone()).collect();
        for event in &trace.events {
            match event {
                Event::Priced { prices, best, bound } => {
                    let clean = prices.iter().map(|&price| if price < NOISE { 0.0 } else { price }).collect();
                    now = State { act: Act::Price, round: now.round + 1, prices: clean, richest: None, ..now };
                    states.push(now.clone());
                    now.act = Act::Find;
                    now.richest = best.last().map(|column| column.pattern.clone());
                    patterns.extend(now.richest.clone());
                    states.push(now.clone());
                    let quotient = now.quotient.max(trace.total_price(prices) / now.most_in_a_bar());
                    now = State { act: Act::Bound, quotient, bound: *bound, ..now };
                }
                Event::Mixed { mix, cost, added } => {
                    let mix = mix.iter().filter(|used| used.amount > 0.0).cloned().collect();
                    now = State { act: Act::Mix { added: *added }, mix, mix_cost: *cost, richest: None, ..now };
                }
            }
            states.push(now.clone());
        }
        states.push(State { act: Act::Result, mix: trace.plan.clone(), richest: None, ..now });
        Self { trace, states, patterns }
    }
}

impl Trace {
    fn show(&self, length: u64) -> String {
        self.scale.decimal(length).to_string()
    }

    fn total_price(&self, prices: &[f64]) -> f64 {
        self.sizes.iter().zip(prices).map(|(size, price)| size.count as f64 * price).sum()
    }

    /// Such as "9 + 9 + 4".
    pub fn spell(&self, pattern: &Pattern) -> String {
        pieces(pattern).map(|size| self.show(self.sizes[size].weight)).join(" + ")
    }
}

/// The size of each piece that a pattern cuts, as an index into the trace's sizes.
fn pieces(pattern: &Pattern) -> impl Iterator<Item = usize> {
    pattern.iter().flat_map(|part| std::iter::repeat_n(part.size, part.copies))
}

impl State {
    fn worth(&self, pattern: &Pattern) -> f64 {
        pattern.iter().map(|part| part.copies as f64 * self.prices[part.size]).sum()
    }

    fn most_in_a_bar(&self) -> f64 {
        self.richest.as_ref().map_or(1.0, |richest| self.worth(richest))
    }
}

impl Story for PatternStory {
    fn steps(&self) -> usize {
        self.states.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        let rounds = self.states.iter().enumerate().filter(|(_, state)| state.act == Act::Price);
        rounds.map(|(step, state)| (step, format!("Round {}", state.round))).collect()
    }

    fn caption(&self, step: usize) -> Caption {
        self.narrate(&self.states[step])
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        self.draw(&self.states[step], view)
    }

    fn question(&self, step: usize) -> Option<Question> {
        let state = &self.states[step];
        if state.act != Act::Bound || state.bound == self.states[step - 1].bound {
            return None;
        }
        let total = rounded(self.trace.total_price(&state.prices));
        let most = rounded(state.most_in_a_bar());
        let prompt = format!("The list is worth {total}, and no bar is worth over {most}. How many bars at least?");
        let bound = Fraction::from(state.bound as i128);
        let rounded_down = (bound - 1, "A part of a bar is a whole bar: round up.".into());
        Some(Question::number(prompt, bound, "Divide the list’s worth by a bar’s, and round up.", vec![rounded_down]))
    }

    fn table(&self, step: usize) -> Table {
        let state = &self.states[step];
        let row = |pattern: &Pattern, bars: String| {
            let worth = if state.prices.is_empty() { "–".into() } else { rounded(state.worth(pattern)) };
            [self.trace.spell(pattern), bars, worth]
        };
        let mix = state.mix.iter().map(|used| row(&used.column.pattern, rounded(used.amount)));
        let richest = state.richest.iter().map(|pattern| row(pattern, "the richest".into()));
        Table::new(["Pattern", "Bars", "Worth"], mix.chain(richest))
    }
}
