//! Checks a fractional packing, share by share and in exact arithmetic.

use evenkeel_model::{
    Answer, Fraction,
    problem::fractional::{Fractional, Objective, Splitting},
    solution::Share,
};
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::{Checkable, Fault, WRONG_KIND, ensure};

/// Weights are counted in millionths.
const MILLION: u32 = 1_000_000;

impl Checkable for Fractional {
    fn value_of(&self, answer: &Answer) -> Result<Fraction, Fault> {
        let Answer::Fractional { shares } = answer else { return Err(WRONG_KIND.into()) };
        for share in shares {
            ensure(share.item < self.weights.len(), || format!("there is no item {}", share.item))?;
            ensure(*share.fraction.numer() > 0, || format!("item {} has a share of {}", share.item, share.fraction))?;
        }
        let mut sorted: Vec<&Share> = shares.iter().collect();
        check_items(self, &mut sorted)?;
        let bins = check_bins(self, &mut sorted)?;
        let count = match self.objective {
            Objective::Bins => bins,
            Objective::Stages => shares.iter().map(|share| share.stage + 1).max().unwrap_or(0),
        };
        Ok(Fraction::from(count as i128))
    }
}

fn check_items(problem: &Fractional, shares: &mut [&Share]) -> Result<(), Fault> {
    shares.sort_unstable_by_key(|share| (share.item, share.stage, share.bin));
    let mut items = 0;
    for own in shares.chunk_by(|a, b| a.item == b.item) {
        check_item(problem.splitting, own)?;
        items += 1;
    }
    ensure(items == problem.weights.len(), || "an item has no share".into())
}

/// Returns the number of bins used.
fn check_bins(problem: &Fractional, shares: &mut [&Share]) -> Result<usize, Fault> {
    shares.sort_unstable_by_key(|share| (share.bin, share.stage));
    let mut bins = 0;
    for held in shares.chunk_by(|a, b| a.bin == b.bin) {
        ensure(held[0].bin == bins, || format!("bin {bins} is skipped"))?;
        check_bin(problem, held)?;
        bins += 1;
    }
    ensure(problem.bins.is_none_or(|allowed| bins <= allowed), || format!("{bins} bins are too many"))?;
    Ok(bins)
}

fn check_item(splitting: Splitting, shares: &[&Share]) -> Result<(), Fault> {
    let item = shares[0].item;
    let obeys = match splitting {
        Splitting::Free | Splitting::AtMost(_) => {
            shares.len() <= splitting.most_parts()
                && shares.iter().all(|share| share.stage == 0)
                && shares.is_sorted_by(|a, b| a.bin < b.bin)
        }
        Splitting::Stages(stages) => {
            shares.iter().all(|share| share.stage < stages) && shares.is_sorted_by(|a, b| a.stage < b.stage)
        }
    };
    ensure(obeys, || format!("item {item} is split in a way that the request forbids"))?;

    let mut whole = Sum::new();
    for equal in shares.chunk_by(|a, b| a.fraction == b.fraction) {
        whole.add(equal.len() as u128, equal[0].fraction);
    }
    ensure(whole.numerator == whole.denominator, || format!("the shares of item {item} add up to {}", whole.reduced()))
}

fn check_bin(problem: &Fractional, shares: &[&Share]) -> Result<(), Fault> {
    let bin = shares[0].bin;
    let mut load = Sum::new();
    for stage in shares.chunk_by(|a, b| a.stage == b.stage) {
        let fraction = stage[0].fraction;
        let is_balanced = stage.iter().all(|share| share.fraction == fraction);
        ensure(is_balanced, || format!("bin {bin} takes unequal fractions in one stage"))?;
        load.add(stage.iter().map(|share| problem.weights[share.item].millionths()).sum(), fraction);
    }
    let fits = load.numerator * problem.capacity.denom() <= load.denominator * problem.capacity.numer() * MILLION;
    ensure(fits, || format!("bin {bin} is over its capacity"))
}

/// A sum of fractions, left unreduced: comparing needs no lowest terms, and reducing is the slow part.
struct Sum {
    numerator: BigInt,
    denominator: BigInt,
}

impl Sum {
    fn new() -> Self {
        Self { numerator: BigInt::ZERO, denominator: BigInt::from(1) }
    }

    /// Adds `amount × fraction`.
    fn add(&mut self, amount: u128, fraction: Fraction) {
        let term = BigInt::from(amount) * fraction.numer();
        let divisor = BigInt::from(*fraction.denom());
        if self.numerator == BigInt::ZERO {
            self.numerator = term;
            self.denominator = divisor;
        } else if self.denominator == divisor {
            self.numerator += term;
        } else {
            if &self.denominator % &divisor != BigInt::ZERO {
                self.numerator *= &divisor;
                self.denominator *= &divisor;
            }
            self.numerator += term * (&self.denominator / divisor);
        }
    }

    fn reduced(&self) -> BigRational {
        BigRational::new(self.numerator.clone(), self.denominator.clone())
    }
}
