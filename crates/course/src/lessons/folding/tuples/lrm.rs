//! The steps of one LRM combination, and what is asked about them.

use evenkeel_model::{Fraction, fraction::to_f64};
use evenkeel_scene::words::list;
use evenkeel_solver::classic::folding::{Event, Pick};
use num_traits::Signed;

use super::{
    board::{Note, Offer, Tuple},
    fold::{MOST_CHOICES, untouched},
    script::{Combination, Writer},
    step::{Ask, Move},
};
use crate::question::Question;

/// The index of the new tuple in the work area, after the three that are being combined.
const NEW: usize = 3;

impl Writer<'_> {
    pub fn lrm(&mut self, numbers: [usize; 3], events: &[Event], made: Tuple) -> Combination {
        let all = self.waiting();
        let mut active: Vec<Tuple> = numbers.map(|number| self.take(number)).into();
        let total: u64 = active.iter().flat_map(|tuple| &tuple.columns).map(|column| column.sum).sum();
        let target = Fraction::new(total.into(), self.k as i128);
        let names = list(active.iter().map(|tuple| tuple.name.clone()));
        let aim = self.ask_for_target(&active, &names, total);

        let line = Note::Target(to_f64(target), format!("target {}", self.weights.rounded(target)));
        active.push(Tuple::empty(made.name.clone(), self.k, line));
        let what = format!(
            "An odd number of untouched tuples, {}, would leave one with no partner, so combine {names} at once.",
            untouched(&all)
        );
        let relation = if self.weights.exact(target) == self.weights.rounded(target) { "=" } else { "≈" };
        let quotient = format!("{} / {} {relation} {}", self.show(total), self.k, self.weights.rounded(target));
        let why = format!("Perfect stacks would each reach {quotient}.");
        self.push_step(Move::Aim, &active, what, why);
        self.ask_for_combination(&all, Combination::Lrm);
        self.ask(Some(aim));

        for (place, event) in events.iter().enumerate() {
            if let &Event::Picked { left, right, middle } = event {
                self.pick_ends(&mut active, place, [left, right, middle]);
                self.pick_middle(&mut active, place, middle, target);
            }
        }
        active.iter_mut().for_each(Tuple::clear_tags);
        self.sort(Move::SortTriples, &active, NEW, made);
        Combination::Lrm
    }

    fn pick_ends(&mut self, active: &mut [Tuple], place: usize, picks: [Pick; 3]) {
        active.iter_mut().for_each(Tuple::clear_tags);
        let [left, right, _] = picks;
        let ends = self.ask_for_ends(active, left, right);
        let ranking =
            list(picks.map(|pick| format!("{} (δ = {})", active[pick.row].name, self.show(active[pick.row].spread()))));
        let largest = lift(active, left, "L", place);
        let smallest = lift(active, right, "R", place);
        let what = format!(
            "What is left ranks {ranking}. So L = {}, the largest in {}, and R = {}, the smallest in {}.",
            self.show(largest),
            active[left.row].name,
            self.show(smallest),
            active[right.row].name
        );
        let why = if place == 0 { "Extremes go first, while there are middles to make up for them." } else { "" };
        self.push_step(Move::Ends, active, what, why);
        self.ask(ends);
    }

    fn pick_middle(&mut self, active: &mut [Tuple], place: usize, middle: Pick, target: Fraction) {
        let so_far = active[NEW].columns[place].sum;
        let wanted = target - i128::from(so_far);
        let nearest = self.ask_for_middle(active, middle, target, wanted);
        let sum = lift(active, middle, "M", place);
        let miss = |sum: u64| (wanted - i128::from(sum)).abs();
        let rival = active[middle.row].present().find(|column| column.sum != sum && miss(column.sum) == miss(sum));
        let why = match rival {
            Some(rival) => format!("The {} is as near, and a tie goes to the smaller.", self.show(rival.sum)),
            None => String::new(),
        };
        let what = format!(
            "L + R = {0}, so the stack wants {1} − {0} = {2}. The nearest in {3} is M = {4}, which makes {5}.",
            self.show(so_far),
            self.weights.exact(target),
            self.show_fraction(wanted),
            active[middle.row].name,
            self.show(sum),
            self.show(so_far + sum)
        );
        self.push_step(Move::Middle, active, what, why);
        self.ask(nearest);
    }

    fn ask_for_target(&self, active: &[Tuple], names: &str, total: u64) -> Ask {
        let k = self.k as i128;
        let total = self.typed(total);
        let mistakes = vec![
            (total / (3 * k), "That is the mean of one number, and a stack holds three.".into()),
            (total / 3, format!("That is the mean of a tuple. The total is shared among k = {k} stacks.")),
        ];
        let prompt = format!("LRM combines {names}. What is the target for each stack?");
        let question = Question::number(prompt, total / k, "Add up all three tuples, and divide by k.", mistakes);
        Ask { skill: "Work out LRM’s target", question, board: self.board(active).asking(Offer::Nothing) }
    }

    fn ask_for_ends(&self, active: &[Tuple], left: Pick, right: Pick) -> Option<Ask> {
        if !(2..=MOST_CHOICES).contains(&active[0].present().count()) {
            return None;
        }
        let rows = active[..NEW].to_vec();
        let all = (0..NEW).flat_map(|row| (0..self.k).map(move |position| Pick { row, position }));
        let mut offered: Vec<Pick> = all.filter(|pick| rows[pick.row].columns[pick.position].is_there()).collect();
        // Offer the choices in input order, which gives no hint of the answer.
        offered.sort_by_key(|pick| rows[pick.row].columns[pick.position].items[0]);
        let choices = offered.iter().map(|pick| self.choice(&rows[pick.row], &rows[pick.row].columns[pick.position]));
        let choices = choices.collect();
        let due = [left, right].iter().filter_map(|due| offered.iter().position(|pick| pick == due)).collect();
        let spreads = list(rows.iter().map(|tuple| self.with_spread(tuple)));

        let judge = move |picks: &[usize]| {
            let [first, second] = [offered[picks[0]], offered[picks[1]]];
            let sum = |pick: Pick| rows[pick.row].columns[pick.position].sum;
            let ranks_as = |pick: Pick, due: Pick| rows[pick.row].spread() == rows[due.row].spread();
            if first.row == second.row {
                Some("A stack takes one entry from each tuple.".into())
            } else if !ranks_as(first, left) || !ranks_as(second, right) {
                Some(format!("Rank the tuples afresh each round, by what is left of them: {spreads}."))
            } else if sum(first) != rows[first.row].most() || sum(second) != rows[second.row].least() {
                Some("L is the largest in its tuple, and R the smallest in its own: large goes with small.".into())
            } else {
                None
            }
        };
        let question = Question::in_order("Begin the next stack: pick L, and then R.".into(), choices, due, judge);
        Some(Ask { skill: "Pick LRM’s two ends", question, board: self.board(active).asking(Offer::Columns) })
    }

    fn ask_for_middle(&self, active: &[Tuple], middle: Pick, target: Fraction, wanted: Fraction) -> Option<Ask> {
        let tuple = &active[middle.row];
        let due = tuple.columns[middle.position].sum;
        let miss = |sum: u64| (wanted - i128::from(sum)).abs();
        let answers = tuple.present().map(|column| {
            let fault = format!(
                "M is the nearest to what the stack wants, wherever it stands. That misses by {}, and {} by only {}.",
                self.weights.rounded(miss(column.sum)),
                self.show(due),
                self.weights.rounded(miss(due))
            );
            self.answer(tuple, column, miss(column.sum) == miss(due), fault)
        });
        let prompt = format!("The target is {}. Which entry of {} is M?", self.show_fraction(target), tuple.name);
        let question = Question::new(prompt, answers)?;
        Some(Ask { skill: "Pick LRM’s middle", question, board: self.board(active).asking(Offer::Columns) })
    }
}

/// Moves a column onto one of the new stacks, and gives its sum.
fn lift(active: &mut [Tuple], pick: Pick, tag: &'static str, place: usize) -> u64 {
    let column = &mut active[pick.row].columns[pick.position];
    column.tag = tag;
    let lifted = column.lift();
    let sum = lifted.sum;
    active[NEW].columns[place].stack(lifted);
    sum
}
