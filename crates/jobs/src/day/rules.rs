//! What a rule means for one day: its sentence, the flights that it touches, and anything that looks like a mistake.

use std::collections::BTreeSet;

use evenkeel_model::problem::carousel::Rule;
use evenkeel_scene::words::{count, list};
use evenkeel_solver::carousel::rules::touched;

use super::{Day, sentences::sentence};

#[derive(Clone, Debug, PartialEq)]
pub struct RuleReport {
    pub sentence: String,
    pub touches: usize,
    /// Why the rule does not suit this day.
    pub flag: Option<String>,
}

impl Day {
    /// The rule need not be one of the day's own.
    pub fn report_on(&self, rule: &Rule) -> RuleReport {
        let touched = touched(&self.problem, rule);
        let unknown: Vec<String> =
            rule.carousels().iter().filter(|name| !self.problem.carousels.contains(name)).cloned().collect();
        let flag = if !unknown.is_empty() {
            Some(format!("This hall has no belt {}", list(unknown)))
        } else if touched.flights == 0 {
            Some("It matches no flight".into())
        } else if touched.lacks_a_side {
            Some("One side of it matches no flight".into())
        } else {
            None
        };
        RuleReport { sentence: sentence(rule), touches: touched.flights, flag }
    }

    /// For each rule, how many flights violate it.
    pub fn flights_breaking(&self, plan: &[usize]) -> Vec<usize> {
        let mut breaking = vec![BTreeSet::new(); self.problem.rules.len()];
        for violation in self.instance.violations(plan, self.instance.all_flights()) {
            breaking[violation.rule].extend(violation.flights());
        }
        breaking.iter().map(BTreeSet::len).collect()
    }
}

impl RuleReport {
    /// For when there is no valid day to check the rule against.
    pub fn unchecked(rule: &Rule) -> Self {
        Self { sentence: sentence(rule), touches: 0, flag: Some("It cannot be checked until the day is valid".into()) }
    }

    /// "Touches 12 flights; 2 break it."
    pub fn counts(&self, breaking: Option<usize>) -> String {
        let touches = count(self.touches, "flight", "flights");
        match breaking {
            None => format!("Touches {touches}."),
            Some(0) => format!("Touches {touches}; none breaks it."),
            Some(breaking) => format!("Touches {touches}; {} it.", count(breaking, "breaks", "break")),
        }
    }
}

#[cfg(test)]
mod tests {
    use evenkeel_import::sheet::Example;

    use super::*;

    #[test]
    fn a_rule_that_does_not_suit_the_day_is_flagged() {
        let day = Day::new(&Example::Hours.sheet()).unwrap();
        let mut other = Example::Hall.sheet();
        other.rules.insert(4, &[("kind", "apart"), ("airline", "KA"), ("other_airline", "BA")]);
        other.rules.insert(5, &[("kind", "apart"), ("airline", "BA"), ("other_airline", "BA")]);
        let reports: Vec<_> = Day::new(&other).unwrap().problem.rules.iter().map(|rule| day.report_on(rule)).collect();
        assert_eq!(reports[0].flag.as_deref(), Some("This hall has no belt 10 and 12"));
        assert_eq!((reports[2].touches, &reports[2].flag), (4, &None));
        assert_eq!(reports[4].flag.as_deref(), Some("One side of it matches no flight"));
        assert_eq!(reports[5].flag.as_deref(), Some("It matches no flight"));
        assert_eq!(day.flights_breaking(&[0; 10]), [1, 2, 4]);
    }
}
