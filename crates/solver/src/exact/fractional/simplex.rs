//! Exact feasibility of a small linear system, by the simplex method on whole numbers.
//!
//! Pivots are fraction-free (Bareiss), so every entry is a minor of the system. Bland's rule prevents cycling.

use evenkeel_model::deadline::OutOfTime;
use num_integer::Integer;
use num_traits::Signed;

/// Machine integers or big ones.
pub trait Whole: Integer + Signed + Clone + From<i128> {}

impl<T: Integer + Signed + Clone + From<i128>> Whole for T {}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Equal,
    AtMost,
}

/// How `coefficients · x` must relate to a total of at least 0.
pub struct Row<T> {
    pub coefficients: Vec<T>,
    pub relation: Relation,
    pub total: T,
}

pub struct Point<T> {
    pub numerators: Vec<T>,
    pub denominator: T,
}

/// Some `x ≥ 0` that meets every row, if there is one. `spend` hears how many entries are about to be worked out.
pub fn solve<T: Whole>(
    rows: Vec<Row<T>>,
    variables: usize,
    mut spend: impl FnMut(u64) -> Result<(), OutOfTime>,
) -> Result<Option<Point<T>>, OutOfTime> {
    let mut table = Table::new(rows, variables);
    while !table.shortfall[table.totals].is_zero() {
        let Some(column) = table.entering() else { return Ok(None) };
        let Some(row) = table.leaving(column) else { return Ok(None) };
        table.pivot(row, column, &mut spend)?;
    }
    let numerators = (0..variables).map(|variable| table.value(variable)).collect();
    Ok(Some(Point { numerators, denominator: table.denominator }))
}

/// Its columns are the variables, a slack for each limit, and the totals.
struct Table<T> {
    rows: Vec<Vec<T>>,
    /// The sum of the equations. Its total is what they still lack.
    shortfall: Vec<T>,
    /// The variable that each row gives a value to.
    basis: Vec<usize>,
    /// Of every entry.
    denominator: T,
    /// The last column.
    totals: usize,
}

impl<T: Whole> Table<T> {
    fn new(given: Vec<Row<T>>, variables: usize) -> Self {
        let totals = variables + given.iter().filter(|row| row.relation == Relation::AtMost).count();
        let mut rows = Vec::with_capacity(given.len());
        let mut basis = Vec::with_capacity(given.len());
        let mut shortfall = vec![T::zero(); totals + 1];
        let mut slack = variables;
        for Row { coefficients: mut entries, relation, total } in given {
            entries.resize(totals + 1, T::zero());
            entries[totals] = total;
            match relation {
                Relation::AtMost => {
                    entries[slack] = T::one();
                    basis.push(slack);
                    slack += 1;
                }
                Relation::Equal => {
                    for (sum, entry) in shortfall.iter_mut().zip(&entries) {
                        *sum = sum.clone() + entry.clone();
                    }
                    // An artificial variable, which needs no column: once out, it never returns.
                    basis.push(totals + basis.len());
                }
            }
            rows.push(entries);
        }
        Self { rows, shortfall, basis, denominator: T::one(), totals }
    }

    /// The first variable that would lessen the shortfall.
    fn entering(&self) -> Option<usize> {
        self.shortfall[..self.totals].iter().position(Signed::is_positive)
    }

    /// The row that stops that variable first.
    fn leaving(&self, column: usize) -> Option<usize> {
        let cross = |one: usize, other: usize| self.rows[one][self.totals].clone() * self.rows[other][column].clone();
        let limiting = (0..self.rows.len()).filter(|&row| self.rows[row][column].is_positive());
        limiting.min_by(|&a, &b| cross(a, b).cmp(&cross(b, a)).then(self.basis[a].cmp(&self.basis[b])))
    }

    fn pivot(
        &mut self,
        leaving: usize,
        column: usize,
        spend: &mut impl FnMut(u64) -> Result<(), OutOfTime>,
    ) -> Result<(), OutOfTime> {
        let pivot_row = std::mem::take(&mut self.rows[leaving]);
        let pivot = pivot_row[column].clone();
        let other_rows = self.rows.iter_mut().filter(|row| !row.is_empty());
        for row in other_rows.chain([&mut self.shortfall]) {
            spend(row.len() as u64)?;
            let factor = row[column].clone();
            for (entry, in_pivot_row) in row.iter_mut().zip(&pivot_row) {
                if !entry.is_zero() || !in_pivot_row.is_zero() {
                    let minor = entry.clone() * pivot.clone() - factor.clone() * in_pivot_row.clone();
                    *entry = minor / self.denominator.clone();
                }
            }
        }
        self.denominator = pivot;
        self.basis[leaving] = column;
        self.rows[leaving] = pivot_row;
        Ok(())
    }

    fn value(&self, variable: usize) -> T {
        match self.basis.iter().position(|&basic| basic == variable) {
            Some(row) => self.rows[row][self.totals].clone(),
            None => T::zero(),
        }
    }
}
