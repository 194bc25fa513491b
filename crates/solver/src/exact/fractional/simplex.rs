//! Decides exactly whether a small linear system is feasible, by phase one of the simplex method on integers.
//!
//! Pivots are fraction-free (Bareiss), so every entry is a minor of the system. Bland's rule prevents cycling.

use evenkeel_model::deadline::OutOfTime;
use num_integer::Integer;
use num_traits::Signed;

/// `i128` or `BigInt`.
pub trait ExactInteger: Integer + Signed + Clone + From<i128> {}

impl<T: Integer + Signed + Clone + From<i128>> ExactInteger for T {}

/// One constraint: `coefficients · x` equals, or is at most, `total`, which must not be negative.
pub struct Row<T> {
    pub coefficients: Vec<T>,
    pub is_equation: bool,
    pub total: T,
}

pub struct Point<T> {
    pub numerators: Vec<T>,
    pub denominator: T,
}

/// Some `x ≥ 0` that meets every row, if there is one. `spend` is told how many entries are about to be computed.
pub fn solve<T: ExactInteger>(
    rows: Vec<Row<T>>,
    variables: usize,
    mut spend: impl FnMut(u64) -> Result<(), OutOfTime>,
) -> Result<Option<Point<T>>, OutOfTime> {
    let mut tableau = Tableau::new(rows, variables);
    while !tableau.infeasibility[tableau.rhs].is_zero() {
        let Some(column) = tableau.entering() else { return Ok(None) };
        let Some(row) = tableau.leaving(column) else { return Ok(None) };
        tableau.pivot(row, column, &mut spend)?;
    }
    let numerators = (0..variables).map(|variable| tableau.value(variable)).collect();
    Ok(Some(Point { numerators, denominator: tableau.denominator }))
}

/// The columns are the variables, a slack variable for each inequality, and the right-hand side.
struct Tableau<T> {
    rows: Vec<Vec<T>>,
    /// The phase-one objective row: the sum of the equations. The system is feasible if its last entry reaches 0.
    infeasibility: Vec<T>,
    /// The basic variable of each row.
    basis: Vec<usize>,
    /// The common denominator of all entries.
    denominator: T,
    /// The index of the last column, the right-hand side.
    rhs: usize,
}

impl<T: ExactInteger> Tableau<T> {
    fn new(given: Vec<Row<T>>, variables: usize) -> Self {
        let rhs = variables + given.iter().filter(|row| !row.is_equation).count();
        let mut rows = Vec::with_capacity(given.len());
        let mut basis = Vec::with_capacity(given.len());
        let mut infeasibility = vec![T::zero(); rhs + 1];
        let mut slack = variables;
        for Row { coefficients: mut entries, is_equation, total } in given {
            entries.resize(rhs + 1, T::zero());
            entries[rhs] = total;
            if is_equation {
                for (sum, entry) in infeasibility.iter_mut().zip(&entries) {
                    *sum = sum.clone() + entry.clone();
                }
                // An artificial variable needs no column, because it never re-enters the basis.
                basis.push(rhs + basis.len());
            } else {
                entries[slack] = T::one();
                basis.push(slack);
                slack += 1;
            }
            rows.push(entries);
        }
        Self { rows, infeasibility, basis, denominator: T::one(), rhs }
    }

    /// Bland's rule: the first variable that would reduce the infeasibility.
    fn entering(&self) -> Option<usize> {
        self.infeasibility[..self.rhs].iter().position(Signed::is_positive)
    }

    /// The minimum ratio test, with ties broken by Bland's rule.
    fn leaving(&self, column: usize) -> Option<usize> {
        let cross = |one: usize, other: usize| self.rows[one][self.rhs].clone() * self.rows[other][column].clone();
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
        for row in other_rows.chain([&mut self.infeasibility]) {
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
        let row = self.basis.iter().position(|&basic| basic == variable);
        row.map_or_else(T::zero, |row| self.rows[row][self.rhs].clone())
    }
}
