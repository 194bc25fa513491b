//! The steps of one meld, and what is asked about them.

use std::cmp::Ordering;

use evenkeel_model::Fraction;
use evenkeel_solver::classic::folding::Event;
use num_traits::Signed;

use super::{
    board::{Note, Offer, Tuple},
    script::{Combination, Writer},
    step::{Ask, Move},
};
use crate::question::Question;

// Indices of the rows in the work area.
const POOL: usize = 0;
const WIDEST: usize = 1;
const NEW: usize = 2;
/// A long scan shows this many positions at its start and at its end.
const SCANNED_AT_EACH_END: usize = 3;

/// One round of a meld, which makes two stacks, A and B. B's partner is at the position `inner`, and A's is equally far
/// from the other end.
struct Round {
    number: usize,
    outer: usize,
    goal: Fraction,
    stop: usize,
    chosen: usize,
}

impl Writer<'_> {
    pub fn meld(
        &mut self,
        numbers: [usize; 3],
        union: &[Vec<usize>],
        events: &[Event],
        widened: Tuple,
        folded: &[Vec<usize>],
    ) -> Combination {
        let widest = self.spot_steep(numbers);
        let pool = Tuple { note: Note::Nothing, ..Tuple::new("pool".into(), union, self.weights) };
        let what = format!("Pool the two narrow tuples and sort them: {}.", self.entries(&pool));
        let why = format!("Paired afresh, they can make a slope as steep as {}’s.", widest.name);
        let mut active = [pool, widest.clone(), Tuple::empty(widened.name.clone(), self.k, Note::Nothing)];
        self.push_step(Move::Pool, &active, what, why);

        for (number, event) in events.iter().enumerate() {
            active[POOL].clear_tags();
            match *event {
                Event::Paired { outer, goal, stop, chosen } => {
                    self.make_two_stacks(&mut active, &Round { number, outer, goal, stop, chosen });
                }
                Event::LastPair { outer } => {
                    let pair = [outer, self.mirror(outer)];
                    set_aside(&mut active, number, pair);
                    let sum = self.sum_of_pair(&active[POOL], pair);
                    let what = format!("The last two entries make the middle stack, {sum}.");
                    self.push_step(Move::LastPair, &active, what, "");
                }
                Event::PadsParted { ref pairs } => {
                    let parts: Vec<_> =
                        pairs.iter().map(|pair| pair.map(|place| union[place].clone()).concat()).collect();
                    active[NEW] = Tuple { note: Note::Nothing, ..self.tuple(&parts) };
                    let what = "A stack with two pads trades one with the lightest stack that has none.".into();
                    self.push_step(Move::PartPads, &active, what, "Its group would otherwise be two numbers short.");
                }
                _ => {}
            }
        }

        let what = format!("Sort the melded tuple: {} = {}.", widened.name, self.entries(&widened));
        let why = format!("Now fold {} onto {}.", self.with_spread(&widened), self.with_spread(&widest));
        let pair = [widest, widened];
        self.push_step(Move::SortPairs, &pair, what, why);
        self.keep(None);
        self.fold(pair, self.tuple(folded));
        Combination::Meld
    }

    /// Adds the step that finds a meld is needed, and returns the widest tuple.
    fn spot_steep(&mut self, numbers: [usize; 3]) -> Tuple {
        let all = self.waiting();
        let tuples = numbers.map(|number| self.take(number));
        let [first, second, third] = tuples.each_ref().map(|tuple| self.show(tuple.spread()));
        let [widest, next, last] = &tuples;
        let narrow = format!("{} and {}", next.name, last.name);
        let what = format!("{} is steeper than {narrow} together: δ {first} > {second} + {third}.", widest.name);
        let why = match self.waiting().iter().any(|other| other.spread() > last.spread()) {
            true => "They are the widest two whose stacks hold equally many numbers, so they are melded.".into(),
            false => {
                let left_over = self.show(widest.spread() - next.spread() - last.spread());
                format!("Folding them onto it would leave at least {left_over}, so they are melded.")
            }
        };
        self.push_step(Move::SpotSteep, &tuples, what, why);
        self.ask_for_combination(&all, Combination::Meld);
        widest.clone()
    }

    fn make_two_stacks(&mut self, active: &mut [Tuple; 3], round: &Round) {
        let goal = self.ask_for_goal(active, round);
        let [a, b] = self.pairs(round, round.chosen);
        active[POOL].columns[a[0]].tag = "A";
        active[POOL].columns[b[1]].tag = "B";
        let steps = self.k - 1;
        let what = format!(
            "Stack A gets the largest, {}, and B the smallest, {}. The goal for A − B is {} · {}/{steps} = {}.",
            self.show(active[POOL].columns[a[0]].sum),
            self.show(active[POOL].columns[b[1]].sum),
            self.show(active[WIDEST].spread()),
            steps - 2 * round.number,
            self.show_fraction(round.goal)
        );
        let why =
            if round.number == 0 { "They are the slope’s two ends." } else { "They are one step in from each end." };
        self.push_step(Move::SetGoal, active, what, why);
        self.ask(Some(goal));

        self.scan(active, round);
        self.point(&mut active[POOL], round, round.chosen);
        let miss =
            |inner: usize| self.weights.rounded((round.goal - self.difference(&active[POOL], round, inner)).abs());
        let [chosen, stop] = [round.chosen, round.stop].map(miss);
        let why = match round.chosen == round.stop {
            true => format!("They miss the goal by {stop}."),
            false => format!("That is one step back, where the miss is {chosen} and not {stop}."),
        };
        let [sum_a, sum_b] = [a, b].map(|pair| self.sum_of_pair(&active[POOL], pair));
        let what = format!("Keep A = {sum_a} and B = {sum_b}, at opposite ends of the new tuple.");
        set_aside(active, round.number, a);
        set_aside(active, self.k - 1 - round.number, b);
        self.push_step(Move::SetAside, active, what, why);
    }

    fn scan(&mut self, active: &mut [Tuple; 3], round: &Round) {
        let mut partner = self.ask_for_a(active, round);
        let positions: Vec<usize> =
            self.inner_positions(&active[POOL], round).filter(|&inner| inner <= round.stop).collect();
        for (number, &inner) in positions.iter().enumerate() {
            if number >= SCANNED_AT_EACH_END && number + SCANNED_AT_EACH_END < positions.len() {
                continue;
            }
            self.point(&mut active[POOL], round, inner);
            let difference = self.difference(&active[POOL], round, inner);
            let verdict = if round.goal <= difference.into() {
                "That reaches it, so the scan stops."
            } else if inner == round.stop {
                "That is short, but the partners can go no further."
            } else {
                "That is short, so both partners move on."
            };
            let [a, b] = self.pairs(round, inner).map(|pair| self.sum_of_pair(&active[POOL], pair));
            let difference = self.weights.exact(difference.into());
            let goal = self.weights.rounded(round.goal);
            let what = format!("A = {a} and B = {b} differ by {difference}; the goal is {goal}.");
            self.push_step(if number == 0 { Move::StartScan } else { Move::Scan }, active, what, verdict);
            self.ask(partner.take());
        }
    }

    fn mirror(&self, position: usize) -> usize {
        2 * self.k - 1 - position
    }

    fn inner_positions(&self, pool: &Tuple, round: &Round) -> impl Iterator<Item = usize> {
        (round.outer + 1..self.mirror(round.outer)).filter(|&inner| pool.columns[inner].is_there())
    }

    /// The positions of A and of B, each with its larger entry first.
    fn pairs(&self, round: &Round, inner: usize) -> [[usize; 2]; 2] {
        [[round.outer, self.mirror(inner)], [inner, self.mirror(round.outer)]]
    }

    fn difference(&self, pool: &Tuple, round: &Round, inner: usize) -> i128 {
        let [a, b] = self.pairs(round, inner).map(|[one, other]| pool.columns[one].sum + pool.columns[other].sum);
        i128::from(a) - i128::from(b)
    }

    fn sum_of_pair(&self, pool: &Tuple, pair: [usize; 2]) -> String {
        pair.map(|position| self.show(pool.columns[position].sum)).join(" + ")
    }

    fn point(&self, pool: &mut Tuple, round: &Round, inner: usize) {
        pool.clear_tags();
        for (pair, tag) in self.pairs(round, inner).into_iter().zip(["A", "B"]) {
            for position in pair {
                pool.columns[position].tag = tag;
            }
        }
    }

    fn ask_for_goal(&self, active: &[Tuple; 3], round: &Round) -> Ask {
        let spread = self.typed(active[WIDEST].spread());
        let steps = self.k as i128 - 1;
        let mistakes = vec![
            (spread, "That was the first round’s goal. It falls as the stacks move in from the ends.".into()),
            (spread * (steps - round.number as i128) / steps, "Each round moves in from both ends: 2r, not r.".into()),
        ];
        let prompt = format!(
            "The pool is melded to match {}. In round r = {}, what is the goal for A − B?",
            active[WIDEST].name, round.number
        );
        let fault = "The goal is δ₁ · (k − 1 − 2r) / (k − 1), where δ₁ is the spread of the steep tuple.";
        let question = Question::number(prompt, self.weights.scale.amount(round.goal), fault, mistakes);
        Ask { skill: "Work out Meld’s goal", question, board: self.board(active).asking(Offer::Nothing) }
    }

    fn ask_for_a(&self, active: &[Tuple; 3], round: &Round) -> Option<Ask> {
        let pool = &active[POOL];
        let due = self.difference(pool, round, round.chosen);
        let miss = |difference: i128| (round.goal - difference).abs();
        let answers = self.inner_positions(pool, round).map(|inner| {
            let difference = self.difference(pool, round, inner);
            let [a, b] = self.pairs(round, inner).map(|pair| self.sum_of_pair(pool, pair));
            let idea = match inner.cmp(&round.stop) {
                Ordering::Less => "is short of the goal, so the scan moves on",
                Ordering::Equal => "stops the scan, but one step back is nearer to the goal",
                Ordering::Greater => "overshoots: the scan has stopped before this",
            };
            let fault =
                format!("Then A − B = ({a}) − ({b}) = {}, which {idea}.", self.weights.exact(difference.into()));
            self.answer(pool, &pool.columns[self.mirror(inner)], miss(difference) == miss(due), fault)
        });
        let prompt = format!(
            "The goal for A − B is {}. After the scan, which entry joins the {} in stack A?",
            self.show_fraction(round.goal),
            self.show(pool.columns[round.outer].sum)
        );
        let question = Question::new(prompt, answers)?;
        Some(Ask { skill: "Scan Meld’s pool", question, board: self.board(active).asking(Offer::Columns) })
    }
}

fn set_aside(active: &mut [Tuple; 3], place: usize, pair: [usize; 2]) {
    for position in pair {
        let lifted = active[POOL].columns[position].lift();
        active[NEW].columns[place].stack(lifted);
    }
}
