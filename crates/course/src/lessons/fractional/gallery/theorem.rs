//! The reduction that shows k-BFBP to be NP-complete, built from the visitor's numbers.

use evenkeel_model::{
    Error, Weights,
    fraction::to_f64,
    limits::animated::{POURED_OBJECTS, TABLE_TOTAL},
    problem::fractional::Fractional,
};
use evenkeel_scene::{figure, words::exact};
use evenkeel_solver::{fractional::reduction::Reduction, structures::sum_table::SumTable};

use super::{Panel, Slide};
use crate::story::legacy::Listing;

pub const LISTING: Listing = Listing {
    title: "k splits are hard: a reduction",
    lines: &[
        "ask: do some numbers make a k-th?",
        "add k objects; set out k + 1 bins",
        "look for such a subset",
        "subset ⇔ packing",
    ],
};

pub fn build(problem: &Fractional, k: usize) -> Result<Vec<Slide>, Error> {
    let given = Weights::new(&problem.weights)?;
    if given.units.len() > POURED_OBJECTS || given.total() > TABLE_TOTAL {
        let most = given.show(TABLE_TOTAL);
        let message = format!("the reduction is drawn for up to {POURED_OBJECTS} numbers with a total of {most}");
        return Err(Error::at("weights", message));
    }
    let factor = if given.total().is_multiple_of(k as u64) { 1 } else { k as u64 };
    let numbers: Vec<u64> = given.units.iter().map(|number| number * factor).collect();
    let reduction = Reduction::new(&numbers, k);
    let maker = Slides { weights: Weights::whole(&reduction.sizes), given_count: numbers.len(), reduction };

    let mut slides = vec![maker.question(factor * given.scale.factor() as u64), maker.new_objects()];
    slides.extend(match subset_with_sum(&numbers, maker.reduction.wanted)? {
        Some(subset) => maker.packing(subset)?,
        None => maker.no_packing(),
    });
    Ok(slides)
}

fn subset_with_sum(numbers: &[u64], wanted: u64) -> Result<Option<Vec<usize>>, Error> {
    let table = SumTable::new(numbers, wanted)?;
    if !table.reaches(numbers.len(), wanted) {
        return Ok(None);
    }
    let taken = table.walk_back(numbers, numbers.len(), wanted).filter(|step| step.taken);
    Ok(Some(taken.map(|step| step.row - 1).collect()))
}

struct Slides {
    reduction: Reduction,
    /// The visitor's numbers, followed by the objects that the reduction adds.
    weights: Weights,
    given_count: usize,
}

impl Slides {
    fn slide(&self, narration: String, panel: Panel) -> Slide {
        let Reduction { k, sizes, capacity, wanted } = &self.reduction;
        let figures = vec![
            figure("Wanted sum", wanted),
            figure("New objects", format!("{k} × {}", sizes[self.given_count])),
            figure("Bins", k + 1),
            figure("Capacity", exact(*capacity)),
        ];
        Slide { narration, figures, panels: vec![panel] }
    }

    /// The first `count` objects, side by side.
    fn row(&self, title: &str, count: usize) -> Panel {
        Panel::of_groups(title, &self.weights, &(0..count).map(|item| vec![item]).collect::<Vec<_>>())
    }

    fn question(&self, multiplier: u64) -> Slide {
        let scaled = match multiplier {
            1 => String::new(),
            _ => format!("Everything is first multiplied by {multiplier}, to keep it whole. "),
        };
        let part = if self.reduction.k == 2 { "half" } else { "a third" };
        let narration = format!(
            "{scaled}Do some of these numbers add up to {}, {part} of their total? That question is NP-complete. We \
             will turn it into a packing question.",
            self.reduction.wanted
        );
        self.slide(narration, self.row("The numbers", self.given_count))
    }

    fn new_objects(&self) -> Slide {
        let Reduction { k, sizes, capacity, .. } = &self.reduction;
        let narration = format!(
            "Add {k} objects of size {}, and ask whether all fit {} bins of {} with at most {k} splits each. There is \
             no room to spare, and the capacity is not whole, so every object must be split.",
            sizes[self.given_count],
            k + 1,
            exact(*capacity)
        );
        self.slide(narration, self.row("With the new objects", sizes.len()))
    }

    fn no_packing(&self) -> [Slide; 2] {
        let Reduction { k, sizes, wanted, .. } = &self.reduction;
        let no_subset = format!("The subset-sum table shows that no subset adds up to {wanted}.");
        let conclusion = format!(
            "So no packing exists either: the bins’ fractions would be forced to values that single out such a subset. \
             A quick method for {k}-BFBP would therefore answer the hard question."
        );
        [
            self.slide(no_subset, self.row("No such subset", sizes.len())),
            self.slide(conclusion, self.row("No packing", sizes.len())),
        ]
    }

    fn packing(&self, subset: Vec<usize>) -> Result<[Slide; 2], Error> {
        let Reduction { k, sizes, capacity, wanted } = &self.reduction;
        evenkeel_check::passed(&self.reduction.problem(), self.reduction.solution(&subset))?;
        let title = format!("{} bins of {}, exactly full", k + 1, exact(*capacity));
        let packed = Panel::of_shares(title, &self.weights, to_f64(*capacity), &self.reduction.packing(&subset));
        let recipe = match k {
            2 => {
                "Each half, with one new object, puts 2/3 into a bin of its own, and the last bin takes 1/3 of everything."
            }
            _ => {
                "Bin 1 takes 1/4 of everything. The subset and one new object put 3/4 into bin 2; the rest put 3/8 into \
                 each other bin."
            }
        };
        let conclusion = format!("{recipe} Any packing must single out such a subset, so packing is at least as hard.");

        let found = format!("Here there is one: {} adds up to {wanted}.", self.weights.set(&subset));
        let rest = (0..self.given_count).filter(|item| !subset.contains(item)).collect();
        let mut groups = vec![subset, rest];
        groups.extend((self.given_count..sizes.len()).map(|item| vec![item]));
        let sorted = Panel::of_groups("The subset, the rest, the new objects", &self.weights, &groups);
        Ok([self.slide(found, sorted), self.slide(conclusion, packed)])
    }
}
