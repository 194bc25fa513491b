//! Try it yourself: a small instance to solve by hand.

mod benchmarks;
mod from_problem;
mod game;
mod hint;
mod picture;
mod verdict;

pub use benchmarks::Benchmarks;
use evenkeel_model::{Fraction, Request, Weights, problem::partition::Objective};
use evenkeel_scene::Colour;
pub use game::{Game, Search};
use serde::{Deserialize, Serialize};

pub struct Puzzle {
    pub task: String,
    pub labels: Vec<String>,
    colours: Vec<Colour>,
    pub places: Vec<Place>,
    weights: Weights,
    /// Amounts are counted in this many parts of the weights' unit, so that a capacity such as 31/3 is whole.
    denominator: u64,
    goal: Goal,
    rules: Vec<Forbidden>,
    /// The lesson's method: its name, and the request for its answer.
    method: (String, Request),
}

pub struct Place {
    pub name: String,
    /// Only a bin has one.
    capacity: Option<u64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Even {
        objective: Objective,
        equal_counts: bool,
    },
    FewestBins,
    /// An object that overflows its bin is split, and the rest stays where it was.
    FewestBinsSplitting,
}

struct Forbidden {
    item: usize,
    from: Barred,
    rule: String,
}

#[derive(Clone, Copy)]
enum Barred {
    Place(usize),
    Item(usize),
}

/// Where everything is. Within a place, earlier parts lie lower.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    pub parts: Vec<Part>,
}

/// An item, or as much of it as lies in one place.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Part {
    /// Identifies the part as it moves. For a whole item, it is the item's index.
    pub id: usize,
    pub item: usize,
    amount: u64,
    /// `None` means the tray, where unplaced items wait.
    pub place: Option<usize>,
}

impl Attempt {
    pub fn unplaced(puzzle: &Puzzle) -> Self {
        let whole = |item| Part { id: item, item, amount: puzzle.size(item), place: None };
        Self { parts: (0..puzzle.labels.len()).map(whole).collect() }
    }

    pub fn part(&self, id: usize) -> Option<Part> {
        self.parts.iter().copied().find(|part| part.id == id)
    }

    fn parts_in(&self, place: Option<usize>) -> impl Iterator<Item = &Part> {
        self.parts.iter().filter(move |part| part.place == place)
    }

    fn load(&self, place: usize) -> u64 {
        self.parts_in(Some(place)).map(|part| part.amount).sum()
    }

    fn is_complete(&self) -> bool {
        self.parts_in(None).next().is_none()
    }

    /// Adds a part, merging it with any part of the same item in the same place.
    fn add(&mut self, part: Part) {
        match self.parts.iter_mut().find(|own| own.item == part.item && own.place == part.place) {
            Some(own) => own.amount += part.amount,
            None => self.parts.push(part),
        }
    }
}

impl Puzzle {
    /// Moves the part with this id onto the top of a place, or to the tray.
    pub fn put(&self, attempt: &mut Attempt, id: usize, place: Option<usize>) {
        let Some(part) = attempt.part(id).filter(|part| part.place != place) else { return };
        let fitting = match (self.goal, place) {
            (Goal::FewestBinsSplitting, Some(place)) => part.amount.min(self.room(attempt, place)),
            _ => part.amount,
        };
        if fitting == 0 && part.amount > 0 {
            return;
        }
        let spare_id = attempt.parts.iter().map(|part| part.id + 1).max().unwrap_or(0);
        attempt.parts.retain(|own| own.id != id);
        attempt.add(Part { amount: fitting, place, ..part });
        if fitting < part.amount {
            attempt.add(Part { id: spare_id, amount: part.amount - fitting, ..part });
        }
    }

    /// Each place's name and load.
    pub fn sums(&self, attempt: &Attempt) -> Vec<(String, String)> {
        let sum = |(index, place): (usize, &Place)| (place.name.clone(), self.show(attempt.load(index)));
        self.places.iter().enumerate().map(sum).collect()
    }

    pub fn label(&self, part: &Part) -> String {
        let whole = &self.labels[part.item];
        if part.amount == self.size(part.item) {
            whole.clone()
        } else {
            format!("{} of {whole}", self.show(part.amount))
        }
    }

    fn size(&self, item: usize) -> u64 {
        self.weights.units[item] * self.denominator
    }

    fn room(&self, attempt: &Attempt, place: usize) -> u64 {
        self.places[place].capacity.unwrap_or(u64::MAX).saturating_sub(attempt.load(place))
    }

    fn show(&self, amount: u64) -> String {
        self.weights.exact(Fraction::new(amount.into(), self.denominator.into()))
    }
}

#[cfg(test)]
mod tests {
    use evenkeel_model::problem::fractional::Fractional;

    use super::*;

    #[test]
    fn an_overflowing_object_is_split_and_its_parts_join_again() {
        let puzzle = Puzzle::pouring("", Fractional::new([8u64, 7, 5], Fraction::new(31, 3))).unwrap();
        let mut attempt = Attempt::unplaced(&puzzle);
        let labels =
            |attempt: &Attempt, place| attempt.parts_in(place).map(|part| puzzle.label(part)).collect::<Vec<_>>();
        puzzle.put(&mut attempt, 0, Some(0));
        puzzle.put(&mut attempt, 1, Some(0));
        assert_eq!(labels(&attempt, Some(0)), ["8", "7/3 of 7"]);
        assert_eq!(labels(&attempt, None), ["5", "14/3 of 7"]);

        puzzle.put(&mut attempt, 2, Some(0));
        assert_eq!(attempt.part(2).unwrap().place, None, "a full bin takes nothing");
        puzzle.put(&mut attempt, 1, None);
        assert_eq!(labels(&attempt, None), ["5", "7"]);
    }
}
