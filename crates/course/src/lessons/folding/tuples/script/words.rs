//! Numbers and tuples as the narration writes them.

use evenkeel_model::Fraction;

use super::Writer;
use crate::lessons::folding::tuples::tuple::Tuple;

impl Writer<'_> {
    pub fn show(&self, units: u64) -> String {
        self.numbers.weights.show(units)
    }

    pub fn rounded(&self, units: Fraction) -> String {
        self.numbers.weights.rounded(units).replace('-', "−")
    }

    pub fn exact(&self, units: Fraction) -> String {
        self.numbers.weights.exact(units)
    }

    /// Such as "68/3 ≈ 22.67", or only a decimal where that is exact.
    pub fn show_fraction(&self, units: Fraction) -> String {
        let exact = self.exact(units);
        if exact.contains('/') { format!("{exact} ≈ {}", self.rounded(units)) } else { exact }
    }

    /// Such as "p2 (δ = 9 − 7 = 2)".
    pub fn with_spread(&self, tuple: &Tuple) -> String {
        let [most, least, spread] = [tuple.most(), tuple.least(), tuple.spread()].map(|sum| self.show(sum));
        format!("{} (δ = {most} − {least} = {spread})", tuple.name)
    }

    /// Such as "(9, 8, 7)". The middle of a long tuple is left out.
    pub fn entries(&self, tuple: &Tuple) -> String {
        const MOST_SHOWN: usize = 8;
        let mut sums: Vec<String> = tuple.present().map(|column| self.show(column.sum)).collect();
        if sums.len() > MOST_SHOWN {
            sums.splice(MOST_SHOWN / 2..sums.len() - MOST_SHOWN / 2 + 1, ["…".to_owned()]);
        }
        format!("({})", sums.join(", "))
    }
}
