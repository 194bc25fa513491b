//! From measurements to a verdict on a claim.

use std::ops::RangeInclusive;

use evenkeel_scene::words::rounded;
use serde::{Deserialize, Serialize};

/// Ordered so that the maximum is the overall verdict: one measure that differs outweighs any that agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Verdict {
    Agrees,
    NotSettled,
    Differs,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub sentences: Vec<String>,
    pub verdict: Verdict,
}

impl Finding {
    /// `None` if there are no measures.
    pub fn of(measures: &[Measure]) -> Option<Self> {
        let verdict = measures.iter().map(Measure::verdict).max()?;
        Some(Self { sentences: measures.iter().map(Measure::sentence).collect(), verdict })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    pub value: f64,
    /// The 95% confidence interval, or `None` after only one round.
    pub interval: Option<RangeInclusive<f64>>,
}

#[derive(Clone, Copy)]
pub enum Unit {
    Amount,
    Percent,
    Times,
    Milliseconds,
    /// Only this and `PercentChange` may be negative.
    Difference,
    PercentChange,
}

impl Unit {
    fn show(self, value: f64) -> String {
        let is_signed = matches!(self, Self::Difference | Self::PercentChange);
        let value = if is_signed { value } else { value.max(0.0) };
        let digits =
            if value.abs() >= 1.0 { rounded((value.abs() * 10.0).round() / 10.0) } else { rounded(value.abs()) };
        let sign = if value < 0.0 { "−" } else { "" };
        let unit = match self {
            Self::Amount | Self::Difference => "",
            Self::Percent | Self::PercentChange => "%",
            Self::Times => "×",
            Self::Milliseconds => "\u{a0}ms",
        };
        format!("{sign}{digits}{unit}")
    }
}

/// The values that would confirm a claim.
#[derive(Clone, Copy)]
pub enum Claimed {
    AtMost(f64),
    AtLeast(f64),
    Between(f64, f64),
    /// One counterexample refutes this, and no number of trials proves it.
    Never,
}

impl Claimed {
    fn range(self) -> RangeInclusive<f64> {
        match self {
            Self::AtMost(most) => f64::NEG_INFINITY..=most,
            Self::AtLeast(least) => least..=f64::INFINITY,
            Self::Between(least, most) => least..=most,
            Self::Never => 0.0..=0.0,
        }
    }
}

pub struct Measure {
    pub name: String,
    pub estimate: Estimate,
    pub unit: Unit,
    pub claimed: Claimed,
}

impl Estimate {
    pub fn against(self, claimed: Claimed, unit: Unit, name: impl Into<String>) -> Measure {
        Measure { name: name.into(), estimate: self, unit, claimed }
    }
}

impl Measure {
    fn verdict(&self) -> Verdict {
        let Some(interval) = &self.estimate.interval else { return Verdict::NotSettled };
        let claimed = self.claimed.range();
        if claimed.contains(interval.start()) && claimed.contains(interval.end()) {
            Verdict::Agrees
        } else if interval.end() < claimed.start() || interval.start() > claimed.end() {
            Verdict::Differs
        } else {
            Verdict::NotSettled
        }
    }

    fn sentence(&self) -> String {
        let show = |value: f64| self.unit.show(value);
        let interval = match &self.estimate.interval {
            Some(interval) => format!("interval {} to {}", show(*interval.start()), show(*interval.end())),
            None => "too few trials for an interval".into(),
        };
        let claimed = match self.claimed {
            Claimed::AtMost(most) => format!("at most {}", show(most)),
            Claimed::AtLeast(least) => format!("at least {}", show(least)),
            Claimed::Between(least, most) => format!("{} to {}", show(least), show(most)),
            Claimed::Never => "none".into(),
        };
        format!("{}: {} ({interval}), where we take the claim to mean {claimed}.", self.name, show(self.estimate.value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn measure(interval: Option<RangeInclusive<f64>>) -> Measure {
        Estimate { value: 30.04, interval }.against(Claimed::Between(28.0, 39.0), Unit::Percent, "Share")
    }

    #[test]
    fn only_a_whole_interval_settles_a_claim() {
        let intervals = [Some(29.0..=31.0), Some(25.0..=35.0), Some(20.0..=45.0), None, Some(20.0..=27.0)];
        let verdicts = intervals.map(|interval| measure(interval).verdict());
        use Verdict::*;
        assert_eq!(verdicts, [Agrees, NotSettled, NotSettled, NotSettled, Differs]);
    }

    #[test]
    fn a_finding_gives_each_interval_and_the_weightiest_verdict() {
        let finding = Finding::of(&[measure(Some(29.0..=31.0)), measure(Some(-5.0..=65.0))]).unwrap();
        assert_eq!(finding.verdict, Verdict::NotSettled);
        let expected = "Share: 30% (interval 0% to 65%), where we take the claim to mean 28% to 39%.";
        assert_eq!(finding.sentences[1], expected);
    }
}
