//! The steps of one fold, and what is asked about them.

use evenkeel_model::Fraction;
use evenkeel_scene::words::list;
use evenkeel_solver::classic::folding::Method;
use itertools::Itertools;

use super::{
    board::{Board, Column, Offer, Tuple},
    scene::{column_key, tuple_key},
    script::{Combination, Writer},
    step::{Ask, Move},
};
use crate::question::{Answer, Choice, Question};

/// Among more tuples or stacks than this, a question would be a chore.
pub const MOST_CHOICES: usize = 8;
/// A fold's narration spells out this many of its sums.
const SUMS_SHOWN: usize = 4;

impl Writer<'_> {
    pub fn take_and_fold(&mut self, numbers: [usize; 2], made: Tuple) -> Combination {
        let all = self.waiting();
        let pair = numbers.map(|number| self.take(number));
        let which = if all.len() == 2 { "last two" } else { "two widest" };
        let what =
            format!("Take the {which} tuples, {} and {}.", self.with_spread(&pair[0]), self.with_spread(&pair[1]));
        self.push_step(Move::Take, &pair, what, self.why_not_meld(&all));
        self.ask_for_combination(&all, Combination::Fold);
        self.ask(self.ask_for_widest(&all, &pair));
        self.fold(pair, made);
        Combination::Fold
    }

    /// Why the method folds here, or uses LRM.
    fn why_not_meld(&self, all: &[Tuple]) -> String {
        let [first, second, third, ..] = widest_spreads(all)[..] else { return String::new() };
        let is_steep = first > second + third;
        let [first, second, third] = [first, second, third].map(|spread| self.show(spread));
        let no_meld = match is_steep {
            true => "No two others have stacks of equally many numbers, so there is no meld.".into(),
            false => format!("{first} ≤ {second} + {third}, so there is no meld."),
        };
        match self.method {
            Method::Bldm | Method::Lrm => "The steepest slopes are the hardest to cancel, so they go first.".into(),
            Method::Meld => no_meld,
            Method::Hybrid => {
                let untouched = untouched(all);
                let outcome = if untouched % 2 == 1 { "odd, so it uses LRM" } else { "even, so it folds" };
                format!("{no_meld} The count of untouched tuples, {untouched}, is {outcome}.")
            }
        }
    }

    pub fn fold(&mut self, mut pair: [Tuple; 2], made: Tuple) {
        let wide = self.show(pair[0].spread());
        let narrow = self.show(pair[1].spread());
        let partner = self.ask_for_partner(&pair);
        pair[1].columns.reverse();
        let what = format!("Turn {} round, to {}.", pair[1].name, self.entries(&pair[1]));
        self.push_step(Move::Turn, &pair, what, format!("It now rises where {} falls.", pair[0].name));
        self.ask(partner);

        let spread = self.ask_for_spread(&pair, &made);
        let [below, above] = &mut pair;
        let mut sums = Vec::new();
        for (below, above) in below.columns.iter_mut().zip(&mut above.columns) {
            let [lower, upper, both] = [below.sum, above.sum, below.sum + above.sum].map(|sum| self.show(sum));
            sums.push(format!("{lower} + {upper} = {both}"));
            below.stack(above.lift());
        }
        if sums.len() > SUMS_SHOWN {
            sums.splice(SUMS_SHOWN - 1.., ["so on".to_owned()]);
        }
        below.name.clone_from(&made.name);
        above.name.clear();
        let why = format!("Slopes of {wide} and {narrow} leave a spread of {}.", self.show(made.spread()));
        self.push_step(Move::Stack, &pair, format!("Stack it on top: {}.", list(sums)), why);
        self.ask(Some(spread));
        self.sort(Move::Resort, &pair, 0, made);
    }

    /// Ends an operation: the active row at `place` is sorted, and becomes the new tuple.
    pub fn sort(&mut self, kind: Move, active: &[Tuple], place: usize, made: Tuple) {
        let is_in_order = active[place].columns.is_sorted_by(|one, next| one.sum >= next.sum);
        let verb = if is_in_order { "The stacks are in order already" } else { "Sort the stacks, largest first" };
        let what = format!("{verb}: {} = {}.", made.name, self.entries(&made));
        let why = match self.waiting().is_empty() {
            true => String::new(),
            false => format!("It waits with the others, with δ = {}.", self.show(made.spread())),
        };
        let order = if is_in_order { None } else { self.ask_for_order(active, place) };
        self.push_step(kind, std::slice::from_ref(&made), what, why);
        self.ask(order);
        self.keep(Some(made));
    }

    /// A column as an answer. A stack is named by its numbers, since two may have one sum.
    pub fn choice(&self, tuple: &Tuple, column: &Column) -> Choice {
        let weight = |&item: &usize| self.show(self.weights.units.get(item).copied().unwrap_or(0));
        let numbers = column.items.iter().map(weight).join(" + ");
        Choice::new(format!("{numbers} in {}", tuple.name)).at(column_key(column))
    }

    pub fn answer(&self, tuple: &Tuple, column: &Column, is_right: bool, fault: String) -> Answer {
        Answer::new(self.choice(tuple, column).label, is_right, fault).at(column_key(column))
    }

    /// An amount in the weights' units, as the reader would type it.
    pub fn typed(&self, units: impl Into<i128>) -> Fraction {
        self.weights.scale.amount(units.into().into())
    }

    /// Puts the question before the last step. Only Hybrid has all three moves to choose from.
    pub fn ask_for_combination(&mut self, all: &[Tuple], due: Combination) {
        let [first, second, third, ..] = widest_spreads(all)[..] else { return };
        if self.method != Method::Hybrid || all.len() > MOST_CHOICES {
            return;
        }
        let [first, second, third] = [first, second, third].map(|spread| self.show(spread));
        let tests = match due {
            Combination::Meld => format!("{first} > {second} + {third}, so it melds."),
            Combination::Lrm | Combination::Fold => self.why_not_meld(all),
        };
        let kinds = [Combination::Fold, Combination::Lrm, Combination::Meld];
        let fault = format!("Meld’s test, δ₁ > δ₂ + δ₃, comes first. {tests}");
        let answers = kinds.map(|kind| Answer::new(kind.name(), kind == due, &fault));
        let question = Question::new("Which move does Hybrid make next?".into(), answers);
        let board = spread_out(all, Offer::Nothing);
        self.ask(question.map(|question| Ask { skill: "Choose Hybrid’s move", question, board }));
        if let Some(step) = self.steps.last_mut() {
            step.tests = tests;
        }
    }

    fn ask_for_widest(&self, all: &[Tuple], pair: &[Tuple; 2]) -> Option<Ask> {
        if !(3..=MOST_CHOICES).contains(&all.len()) {
            return None;
        }
        let choices = all.iter().map(|tuple| Choice::new(&tuple.name).at(tuple_key(tuple))).collect();
        let right = pair.iter().filter_map(|due| all.iter().position(|tuple| tuple.name == due.name)).collect();
        let spreads: Vec<u64> = all.iter().map(Tuple::spread).collect();
        let described: Vec<String> = all.iter().map(|tuple| self.with_spread(tuple)).collect();
        let due = pair.each_ref().map(|tuple| (tuple.spread(), self.with_spread(tuple)));
        let judge = move |picks: &[usize]| {
            let (&pick, (_, wider)) = picks.iter().zip(&due).find(|(pick, due)| spreads[**pick] != due.0)?;
            Some(format!("Go by spread, not by the size of the numbers: here {wider} is due, not {}.", described[pick]))
        };
        let question =
            Question::in_order("Pick the two tuples to fold, the wider first.".into(), choices, right, judge);
        Some(Ask { skill: "Choose the tuples to fold", question, board: spread_out(all, Offer::Tuples) })
    }

    fn ask_for_partner(&self, pair: &[Tuple; 2]) -> Option<Ask> {
        let [below, above] = pair;
        // Choose the place to ask about in a way that varies from fold to fold but is repeatable.
        let place = ((below.most() + above.most()) % self.k as u64) as usize;
        let due = above.columns[self.k - 1 - place].sum;
        let answers = above.columns.iter().enumerate().map(|(own, column)| {
            let idea = if own == place { "That folds large with large, and the spreads add up. " } else { "" };
            let rule =
                format!("The entry at place {0} from the left meets the one at place {0} from the right.", place + 1);
            self.answer(above, column, column.sum == due, format!("{idea}{rule}"))
        });
        let marked = self.show(below.columns[place].sum);
        let prompt =
            format!("{} is folded onto {}. Which of its entries lands on the marked {marked}?", above.name, below.name);
        let question = Question::new(prompt, answers)?;
        let mut board = self.board(pair).asking(Offer::Columns);
        board.active[0].columns[place].tag = "?";
        Some(Ask { skill: "Fold large onto small", question, board })
    }

    /// The second tuple of `pair` must already be reversed.
    fn ask_for_spread(&self, pair: &[Tuple; 2], made: &Tuple) -> Ask {
        let [below, above] = pair;
        let stack = |place: usize| below.columns[place].sum + above.columns[place].sum;
        let ends_only =
            "That compares the two end stacks, and forgets to re-sort: a middle one may be largest or smallest.";
        let mistakes = vec![
            (self.typed(stack(0).abs_diff(stack(self.k - 1))), ends_only.into()),
            (self.typed(below.spread() + above.spread()), "That is what folding large with large would leave.".into()),
        ];
        let prompt = format!("{} has been turned. Stack it on {}: what is the new spread?", above.name, below.name);
        let fault = "Add the two tuples place by place, and take the smallest sum from the largest.";
        let question = Question::number(prompt, self.typed(made.spread()), fault, mistakes);
        Ask { skill: "Work out the new spread", question, board: self.board(pair).asking(Offer::Nothing) }
    }

    fn ask_for_order(&self, active: &[Tuple], place: usize) -> Option<Ask> {
        let tuple = &active[place];
        if self.k > MOST_CHOICES || self.waiting().is_empty() {
            return None;
        }
        let sums: Vec<u64> = tuple.columns.iter().map(|column| column.sum).collect();
        let mut right: Vec<usize> = (0..self.k).collect();
        right.sort_by_key(|&column| std::cmp::Reverse(sums[column]));
        let judge = move |picks: &[usize]| {
            let idea = if picks.is_sorted() { "That forgets to re-sort. " } else { "" };
            let is_right = picks.is_sorted_by(|&one, &next| sums[one] >= sums[next]);
            (!is_right)
                .then(|| format!("{idea}A tuple runs from its largest sum to its smallest, or it will not fold."))
        };
        let choices = tuple.columns.iter().map(|column| self.choice(tuple, column)).collect();
        let prompt = format!("Pick the stacks of {} in the order in which they wait for their next move.", tuple.name);
        let question = Question::in_order(prompt, choices, right, judge);
        Some(Ask { skill: "Re-sort the new tuple", question, board: self.board(active).asking(Offer::Columns) })
    }
}

/// A board with every tuple in the work area, for the reader to choose from.
fn spread_out(all: &[Tuple], offer: Offer) -> Board {
    Board { active: all.to_vec(), ..Board::default() }.asking(offer)
}

fn widest_spreads(all: &[Tuple]) -> Vec<u64> {
    let mut spreads: Vec<u64> = all.iter().map(Tuple::spread).collect();
    spreads.sort_by_key(|&spread| std::cmp::Reverse(spread));
    spreads
}

/// How many of the tuples have not been combined with any other yet.
pub fn untouched(all: &[Tuple]) -> usize {
    all.iter().filter(|tuple| tuple.columns[0].items.len() == 1).count()
}
