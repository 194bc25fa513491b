//! The beats of one meld, and what is asked about them.

use evenkeel_model::fraction::Fraction;
use evenkeel_solver::classic::folding::Event;
use num_traits::Signed;

use super::{
    beat::{Ask, Move},
    board::{Note, Offer, Rack},
    script::{Combination, Writer},
};
use crate::question::Question;

// The places on the bench.
const POOL: usize = 0;
const WIDEST: usize = 1;
const NEW: usize = 2;
/// A long scan shows this many positions at its start and at its end.
const SCANNED_AT_EACH_END: usize = 3;

/// The making of two stacks, A and B. B's partner is at the position `inner`, and A's at its mirror image.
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
        widened: Rack,
        folded: &[Vec<usize>],
    ) -> Combination {
        let widest = self.spot_steep(numbers);
        let pool = Rack { note: Note::Nothing, ..Rack::tuple("pool".into(), union, self.weights) };
        let what = format!("Pool the two narrow tuples and sort them: {}.", self.entries(&pool));
        let why = format!("Paired afresh, they can make a slope as steep as {}’s.", widest.name);
        let mut bench = [pool, widest.clone(), Rack::empty(widened.name.clone(), self.k, Note::Nothing)];
        self.beat(Move::Pool, &bench, what, why);

        for (number, event) in events.iter().enumerate() {
            bench[POOL].clear_tags();
            match *event {
                Event::Paired { outer, goal, stop, chosen } => {
                    self.make_two_stacks(&mut bench, &Round { number, outer, goal, stop, chosen });
                }
                Event::LastPair { outer } => {
                    set_aside(&mut bench, number, [outer, self.mirror(outer)]);
                    let what = format!(
                        "The last two entries make the middle stack, {}.",
                        self.sum_of_pair(&bench[POOL], [outer, self.mirror(outer)])
                    );
                    self.beat(Move::LastPair, &bench, what, "");
                }
                Event::PadsParted { ref pairs } => {
                    let parts: Vec<_> =
                        pairs.iter().map(|pair| pair.map(|place| union[place].clone()).concat()).collect();
                    bench[NEW] = Rack { note: Note::Nothing, ..self.tuple(&parts) };
                    let what = "A stack with two pads trades one with the lightest stack that has none.".into();
                    self.beat(Move::PartPads, &bench, what, "Its group would otherwise be two numbers short.");
                }
                _ => {}
            }
        }

        let what = format!("Sort the melded tuple: {} = {}.", widened.name, self.entries(&widened));
        let why = format!("Now fold {} onto {}.", self.with_spread(&widened), self.with_spread(&widest));
        let pair = [widest, widened];
        self.beat(Move::SortPairs, &pair, what, why);
        self.keep(None);
        self.fold(pair, self.tuple(folded));
        Combination::Meld
    }

    /// Gives the widest tuple.
    fn spot_steep(&mut self, numbers: [usize; 3]) -> Rack {
        let all = self.waiting();
        let racks = numbers.map(|number| self.take(number));
        let [first, second, third] = racks.each_ref().map(|rack| self.show(rack.spread()));
        let [widest, next, last] = &racks;
        let what = format!(
            "{} is steeper than {} and {} together: δ {first} > {second} + {third}.",
            widest.name, next.name, last.name
        );
        let why = match self.waiting().iter().any(|other| other.spread() > last.spread()) {
            true => "They are the widest two whose stacks hold equally many numbers, so they are melded.".into(),
            false => {
                let left_over = self.show(widest.spread() - next.spread() - last.spread());
                format!("Folding them onto it would leave at least {left_over}, so they are melded.")
            }
        };
        self.beat(Move::SpotSteep, &racks, what, why);
        self.ask_for_combination(&all, Combination::Meld);
        widest.clone()
    }

    fn make_two_stacks(&mut self, bench: &mut [Rack; 3], round: &Round) {
        let goal = self.ask_for_goal(bench, round);
        let [a, b] = self.pairs(round, round.chosen);
        bench[POOL].columns[a[0]].tag = "A";
        bench[POOL].columns[b[1]].tag = "B";
        let steps = self.k - 1;
        let what = format!(
            "Stack A gets the largest, {}, and B the smallest, {}. The goal for A − B is {} · {}/{steps} = {}.",
            self.show(bench[POOL].columns[a[0]].sum),
            self.show(bench[POOL].columns[b[1]].sum),
            self.show(bench[WIDEST].spread()),
            steps - 2 * round.number,
            self.show_fraction(round.goal)
        );
        let why =
            if round.number == 0 { "They are the slope’s two ends." } else { "They are one step in from each end." };
        self.beat(Move::SetGoal, bench, what, why);
        self.ask(Some(goal));

        self.scan(bench, round);
        self.point(&mut bench[POOL], round, round.chosen);
        let miss =
            |inner: usize| self.weights.rounded((round.goal - self.difference(&bench[POOL], round, inner)).abs());
        let why = match round.chosen == round.stop {
            true => format!("They miss the goal by {}.", miss(round.stop)),
            false => {
                format!("That is one step back, where the miss is {} and not {}.", miss(round.chosen), miss(round.stop))
            }
        };
        let what = format!(
            "Keep A = {} and B = {}, at opposite ends of the new tuple.",
            self.sum_of_pair(&bench[POOL], a),
            self.sum_of_pair(&bench[POOL], b)
        );
        set_aside(bench, round.number, a);
        set_aside(bench, self.k - 1 - round.number, b);
        self.beat(Move::SetAside, bench, what, why);
    }

    fn scan(&mut self, bench: &mut [Rack; 3], round: &Round) {
        let mut partner = self.ask_for_a(bench, round);
        let positions: Vec<usize> =
            self.inner_positions(&bench[POOL], round).filter(|&inner| inner <= round.stop).collect();
        for (number, &inner) in positions.iter().enumerate() {
            if number >= SCANNED_AT_EACH_END && number + SCANNED_AT_EACH_END < positions.len() {
                continue;
            }
            self.point(&mut bench[POOL], round, inner);
            let difference = self.difference(&bench[POOL], round, inner);
            let verdict = if round.goal <= difference.into() {
                "That reaches it, so the scan stops."
            } else if inner == round.stop {
                "That is short, but the partners can go no further."
            } else {
                "That is short, so both partners move on."
            };
            let [a, b] = self.pairs(round, inner).map(|pair| self.sum_of_pair(&bench[POOL], pair));
            let difference = self.weights.exact(difference.into());
            let what = format!(
                "A = {a} and B = {b} differ by {difference}; the goal is {}.",
                self.weights.rounded(round.goal)
            );
            self.beat(if number == 0 { Move::StartScan } else { Move::Scan }, bench, what, verdict);
            self.ask(partner.take());
        }
    }

    fn mirror(&self, position: usize) -> usize {
        2 * self.k - 1 - position
    }

    fn inner_positions(&self, pool: &Rack, round: &Round) -> impl Iterator<Item = usize> {
        (round.outer + 1..self.mirror(round.outer)).filter(|&inner| pool.columns[inner].is_there())
    }

    /// The positions of A and of B, each with its larger entry first.
    fn pairs(&self, round: &Round, inner: usize) -> [[usize; 2]; 2] {
        [[round.outer, self.mirror(inner)], [inner, self.mirror(round.outer)]]
    }

    fn difference(&self, pool: &Rack, round: &Round, inner: usize) -> i128 {
        let [a, b] = self.pairs(round, inner).map(|[one, other]| pool.columns[one].sum + pool.columns[other].sum);
        i128::from(a) - i128::from(b)
    }

    fn sum_of_pair(&self, pool: &Rack, pair: [usize; 2]) -> String {
        pair.map(|position| self.show(pool.columns[position].sum)).join(" + ")
    }

    fn point(&self, pool: &mut Rack, round: &Round, inner: usize) {
        pool.clear_tags();
        for (pair, tag) in self.pairs(round, inner).into_iter().zip(["A", "B"]) {
            for position in pair {
                pool.columns[position].tag = tag;
            }
        }
    }

    fn ask_for_goal(&self, bench: &[Rack; 3], round: &Round) -> Ask {
        let spread = self.typed(bench[WIDEST].spread());
        let steps = self.k as i128 - 1;
        let mistakes = vec![
            (spread, "That was the first round’s goal. It falls as the stacks move in from the ends.".into()),
            (spread * (steps - round.number as i128) / steps, "Each round moves in from both ends: 2r, not r.".into()),
        ];
        let prompt = format!(
            "The pool is melded to match {}. In round r = {}, what is the goal for A − B?",
            bench[WIDEST].name, round.number
        );
        let fault = "The goal is δ₁ · (k − 1 − 2r) / (k − 1), where δ₁ is the spread of the steep tuple.";
        let question = Question::number(prompt, self.weights.scale.amount(round.goal), fault, mistakes);
        Ask { skill: "Work out Meld’s goal", question, board: self.board(bench).asking(Offer::Nothing) }
    }

    fn ask_for_a(&self, bench: &[Rack; 3], round: &Round) -> Option<Ask> {
        let pool = &bench[POOL];
        let due = self.difference(pool, round, round.chosen);
        let miss = |difference: i128| (round.goal - difference).abs();
        let answers = self.inner_positions(pool, round).map(|inner| {
            let difference = self.difference(pool, round, inner);
            let [a, b] = self.pairs(round, inner).map(|pair| self.sum_of_pair(pool, pair));
            let idea = match inner.cmp(&round.stop) {
                std::cmp::Ordering::Less => "is short of the goal, so the scan moves on",
                std::cmp::Ordering::Equal => "stops the scan, but one step back is nearer to the goal",
                std::cmp::Ordering::Greater => "overshoots: the scan has stopped before this",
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
        Some(Ask { skill: "Scan Meld’s pool", question, board: self.board(bench).asking(Offer::Columns) })
    }
}

fn set_aside(bench: &mut [Rack; 3], place: usize, pair: [usize; 2]) {
    for position in pair {
        let lifted = bench[POOL].columns[position].lift();
        bench[NEW].columns[place].stack(lifted);
    }
}
