//! Which column holds the sizes, the quantities, the names and the materials. Headings decide before contents do.

use evenkeel_model::error::quoted;
use evenkeel_scene::words::list;
use itertools::chain;

use crate::{
    measure::{Dimension, Form, Unit, Written},
    read::{
        Columns, Fault, Question, Reading, Role, Table,
        heading::Closeness,
        numbers::{bare_count, is_digits, looks_like_size},
        vocabulary,
        vocabulary::Words,
    },
};

pub const KNOWN_HEADINGS: [Words; 8] = [
    vocabulary::LENGTH,
    vocabulary::DURATION,
    vocabulary::MASS,
    vocabulary::SIZE,
    vocabulary::AMOUNT,
    vocabulary::QUANTITY,
    vocabulary::NAME,
    vocabulary::MATERIAL,
];

/// A column, no column, or the message that asks the user to choose.
type Guess = Result<Option<usize>, String>;

/// Why a heading is taken to mean sizes, the best reason first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Hint {
    Length,
    Duration,
    Mass,
    /// A general word such as "size" or "score", with its rank in `vocabulary::SIZE`.
    Size(usize),
    /// The heading is a unit, or has one in it.
    Unit,
    Amount,
}

impl Hint {
    /// Whether the column must hold the sizes, so that unreadable cells in it are errors.
    fn is_binding(self) -> bool {
        matches!(self, Self::Length | Self::Duration)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    closeness: Closeness,
    hint: Hint,
    column: usize,
}

impl Table {
    pub(super) fn is_readable(&self, column: usize) -> bool {
        self.mostly(column, looks_like_size)
    }

    fn holds_counts(&self, column: usize) -> bool {
        self.sampled(column).next().is_some() && self.sampled(column).all(|cell| is_digits(bare_count(cell)))
    }

    /// Whether its cells are marked as counts, as `4 pcs` and `x4` are.
    fn says_counts(&self, column: usize) -> bool {
        self.holds_counts(column) && !self.mostly(column, is_digits)
    }

    /// Whether its cells have units or fractions.
    fn holds_measures(&self, column: usize) -> bool {
        self.is_readable(column) && self.sampled(column).filter_map(Written::parse_either).any(|own| own.is_measure())
    }

    fn holds_lengths(&self, column: usize) -> bool {
        let is_length = |written: Written| written.form == Form::Fraction || written.has_length_unit();
        let heading = &self.headings[column];
        let stated = heading.unit().map(|unit| unit.dimension).or(heading.dimension());
        stated.map_or_else(
            || self.sampled(column).filter_map(Written::parse_either).any(is_length),
            |stated| stated == Dimension::Length,
        )
    }

    fn counts_up(&self, column: usize) -> bool {
        self.rows.len() > 2
            && self.column(column).zip(1..=20).all(|(cell, number): (_, u32)| cell.parse() == Ok(number))
    }

    fn is_serial(&self, column: usize) -> bool {
        let heading = &self.headings[column];
        heading.is(vocabulary::SERIAL) || heading.text == "#" || self.counts_up(column)
    }

    /// Under "No." or "Number", numbers that only rise may be labels. Any others are counts.
    fn may_number_the_rows(&self, column: usize) -> bool {
        let numbers = self.sampled(column).map(|cell| cell.parse::<u64>().ok());
        self.is_serial(column) && (column == 0 || numbers.is_sorted_by(|one, next| one < next))
    }

    /// Whether it holds text with a number and a unit in it, such as `about 2 ft`.
    fn hints_at_measures(&self, column: usize) -> bool {
        let is_unit_after_number = |cell: &str| {
            let mut after_numbers =
                cell.split(char::is_numeric).skip(1).filter_map(|rest| rest.split_whitespace().next());
            cell.contains('/') && cell.starts_with(char::is_numeric)
                || after_numbers.any(|word| Unit::named(word, None).is_some())
        };
        let heading = &self.headings[column];
        !heading.says(vocabulary::NAME)
            && !heading.says(vocabulary::MATERIAL)
            && self.mostly(column, is_unit_after_number)
    }

    fn candidate(&self, column: usize) -> Option<Candidate> {
        let heading = &self.headings[column];
        let fit = |list, hint: fn(usize) -> Hint| heading.fit(list).map(|fit| (fit.closeness, hint(fit.rank)));
        let unit_closeness = if heading.is_only_a_unit() { Closeness::Exact } else { Closeness::Among };
        let hints = [
            fit(vocabulary::LENGTH, |_| Hint::Length),
            fit(vocabulary::DURATION, |_| Hint::Duration),
            fit(vocabulary::MASS, |_| Hint::Mass),
            fit(vocabulary::SIZE, Hint::Size),
            heading.unit().map(|_| (unit_closeness, Hint::Unit)),
            fit(vocabulary::AMOUNT, |_| Hint::Amount),
        ];
        let (closeness, hint) = hints.into_iter().flatten().min()?;
        let is_something_else = heading.is(vocabulary::QUANTITY) || heading.says(vocabulary::OTHER_MEASURE);
        (!is_something_else).then_some(Candidate { closeness, hint, column })
    }

    fn unclear(&self, columns: impl IntoIterator<Item = usize>) -> String {
        format!("It is not clear which column holds the weights. Choose one of: {}", self.listed(columns))
    }

    fn guess_sizes(&self) -> Guess {
        if self.cells.has_supplied_headings || self.headings.len() == 1 {
            return Ok(Some(0));
        }
        let all: Vec<Candidate> = self.columns().filter_map(|column| self.candidate(column)).collect();
        let mut candidates: Vec<Candidate> =
            all.iter().copied().filter(|own| own.hint.is_binding() || self.is_readable(own.column)).collect();
        // "Cut length" comes before "Amount", but "Total length" comes after everything.
        candidates.sort_by_key(|own| {
            (own.closeness == Closeness::Derived, !own.hint.is_binding() && own.hint != Hint::Mass, *own)
        });
        let Some(&best) = candidates.first() else {
            return self.guess_sizes_by_content(all.iter().min().map(|own| own.column));
        };
        let is_rival = |other: &&Candidate| {
            let is_alike = other.hint == best.hint && other.closeness == best.closeness;
            let is_strong = other.hint <= Hint::Size(1) && other.closeness <= best.closeness.max(Closeness::Exact);
            let clashes = other.hint != best.hint && (best.hint.is_binding() || other.hint.is_binding());
            is_alike || (is_strong && clashes && self.is_readable(other.column))
        };
        let rivals: Vec<usize> = candidates[1..].iter().filter(is_rival).map(|other| other.column).collect();
        if rivals.is_empty() { Ok(Some(best.column)) } else { Err(self.unclear(chain([best.column], rivals))) }
    }

    /// For when no heading decides. `unreadable` is a column whose heading suggests sizes but whose cells are not
    /// numbers.
    fn guess_sizes_by_content(&self, unreadable: Option<usize>) -> Guess {
        let numeric: Vec<usize> = self.columns().filter(|&column| self.is_readable(column)).collect();
        let is_quantity =
            |column: usize| self.headings[column].fit(vocabulary::QUANTITY).is_some() || self.says_counts(column);
        let likely: Vec<usize> =
            numeric.iter().copied().filter(|&column| !is_quantity(column) && !self.is_serial(column)).collect();
        let measured: Vec<usize> = likely.iter().copied().filter(|&column| self.holds_measures(column)).collect();
        // Without headings the first column is the names, which may well have a size in them.
        let mut textual = self.columns().skip(usize::from(!self.is_headed)).filter(|column| !numeric.contains(column));
        let suspect = unreadable.or_else(|| textual.find(|&column| self.hints_at_measures(column)));
        let is_vague = |column: usize| {
            suspect.is_some_and(|suspect| self.headings[suspect].is(vocabulary::SIZE)) && !self.holds_counts(column)
        };
        match (&measured[..], &likely[..], &numeric[..], suspect) {
            (&[only], ..) => Ok(Some(only)),
            (_, &[only], _, Some(_)) if is_vague(only) => Ok(Some(only)),
            (_, [], _, Some(suspect)) => Ok(Some(suspect)),
            (_, &[only], _, None) => Ok(Some(only)),
            // With only names beside it, a column of counts is what there is to share out.
            (_, [], &[only], None) if self.headings.len() == 2 || !is_quantity(only) => Ok(Some(only)),
            _ => Err(self.unclear(self.columns())),
        }
    }

    fn guess_quantities(&self, sizes: usize, sizes_were_named: bool) -> Guess {
        if self.cells.has_supplied_headings {
            let column = self.columns().skip(1).find(|&column| self.heading(column) == "quantity");
            return Ok(column.filter(|&column| self.column(column).any(|cell| !cell.is_empty())));
        }
        let others = || self.columns().filter(|&column| column != sizes);
        let holds_numbers = |column| self.mostly(column, |cell| looks_like_size(bare_count(cell)));
        let is_named = |&column: &usize| {
            let fit = self.headings[column].fit(vocabulary::QUANTITY);
            fit.is_some_and(|fit| {
                fit.closeness == Closeness::Exact || (holds_numbers(column) && self.candidate(column).is_none())
            })
        };
        let named = self.best_named(vocabulary::QUANTITY, others().filter(is_named));
        if let Some(column) = named.or_else(|| others().find(|&column| self.says_counts(column))) {
            return Ok(Some(column));
        }
        let is_cut_list = self.holds_lengths(sizes);
        let is_possible = |&column: &usize| {
            let heading = &self.headings[column];
            let is_vaguely_named = heading.is(vocabulary::AMOUNT)
                || (is_cut_list && (heading.is(vocabulary::PERHAPS_QUANTITY) || heading.text == "#"));
            let is_unnamed = !self.is_headed && !sizes_were_named && self.holds_measures(sizes);
            let numbers_the_rows = self.counts_up(column) && column == 0;
            self.holds_counts(column) && !numbers_the_rows && (is_vaguely_named || is_unnamed)
        };
        match others().filter(is_possible).collect::<Vec<_>>()[..] {
            [] => Ok(None),
            [only] if is_cut_list && !self.may_number_the_rows(only) => Ok(Some(only)),
            ref possible => Err(format!(
                "It is not clear whether the quantities are in {}. Choose their column, or none",
                self.listed(possible.iter().copied())
            )),
        }
    }

    /// A column that gives each row's unit.
    pub fn unit_column(&self, columns: &Columns) -> Option<usize> {
        let holds_units =
            |column: usize| self.mostly(column, |cell| Unit::named(cell.trim_end_matches('.'), None).is_some());
        self.columns().find(|&column| {
            !columns.uses(column) && self.headings[column].says(vocabulary::UNIT) && holds_units(column)
        })
    }
}

impl Reading<'_> {
    /// Every role is offered even when one is in doubt, so that the user can correct them all at once.
    pub(super) fn item_columns(&mut self, table: &Table) -> Result<Columns, Fault> {
        let sizes = self.column_for(Role::Weight, table, table.guess_sizes());
        let sizes_were_named = self.given(Question::Column(Role::Weight)).is_some();
        let guess = match sizes {
            Ok(Some(sizes)) => table.guess_quantities(sizes, sizes_were_named),
            _ => Ok(None),
        };
        let quantities = self.column_for(Role::Quantity, table, guess);
        let mut columns = Columns::default();
        columns.set(Role::Weight, *sizes.as_ref().unwrap_or(&None));
        columns.set(Role::Quantity, *quantities.as_ref().unwrap_or(&None));
        self.material_columns(table, &mut columns)?;

        let unit = table.unit_column(&columns);
        let free = || table.columns().filter(|&column| !columns.uses(column) && Some(column) != unit);
        let is_text = |&column: &usize| table.sampled(column).next().is_some() && !table.is_readable(column);
        let is_named = |column: &usize| table.headings[*column].is(vocabulary::NAME) || is_text(column);
        let named = table.best_named(vocabulary::NAME, free().filter(is_named));
        let guess = named.or_else(|| free().find(is_text)).or(columns.get(Role::Material));
        let names = self.column_for(Role::Name, table, Ok(guess))?;
        columns.set(Role::Name, names);

        let Some(sizes) = sizes? else {
            return Err(Fault::from(table.unclear(table.columns())).asking(Question::Column(Role::Weight)));
        };
        quantities?;
        if !sizes_were_named && table.headings[sizes].is(vocabulary::QUANTITY) {
            let heading = quoted(table.heading(sizes));
            self.note(format!("No column holds sizes, so the numbers in {heading} were taken for them."));
        }
        let unused = table.columns().filter(|&column| !columns.uses(column) && table.is_readable(column));
        let unused: Vec<String> = unused.map(|column| quoted(table.heading(column))).collect();
        if !unused.is_empty() {
            self.note(format!("The numbers in {} were not used.", list(unused)));
        }
        Ok(columns)
    }

    /// Several columns, such as a profile and a grade, may together make up the material.
    fn material_columns(&mut self, table: &Table, columns: &mut Columns) -> Result<(), Fault> {
        let is_material = |&column: &usize| {
            let heading = &table.headings[column];
            let is_section = heading.is(vocabulary::SECTION)
                && columns.get(Role::Weight).is_some_and(|sizes| table.holds_lengths(sizes));
            let is_loosely_named = (is_section || heading.says(vocabulary::MATERIAL)) && !table.is_readable(column);
            !columns.uses(column)
                && table.sampled(column).next().is_some()
                && (heading.is(vocabulary::MATERIAL) || is_loosely_named)
        };
        let guesses: Vec<usize> = table.columns().filter(is_material).collect();
        let chosen = self.column_for(Role::Material, table, Ok(guesses.first().copied()))?;
        columns.set(Role::Material, chosen);
        if self.given(Question::Column(Role::Material)).is_none() {
            for &column in guesses.iter().skip(1) {
                columns.set(Role::Material, Some(column));
            }
        }
        Ok(())
    }
}
