//! The built-in days, which a link can simply name. Links hold no more than the name, so these never change.

use evenkeel_model::{named_enum, seeded::flights};

use super::{Sheet, list};
use crate::values::Values;

const SEED: u64 = 4;

named_enum!(Example {
    /// Carousels 5 to 10, as in the paper's Figure 5.
    Day = "day",
    /// The whole hall that the paper's Table 1 names, with all four of its rules.
    Hall = "hall",
    /// Small enough to plan by hand.
    Hours = "hours",
});

impl Example {
    /// A name that is not known gives the first example.
    pub fn named_in(values: &Values) -> Option<Self> {
        values.given("example").get().unwrap_or(Some(Self::Day))
    }

    pub fn sheet(self) -> Sheet {
        self.seeded(SEED)
    }

    /// The same hall and rules, with other flights where they are drawn at random.
    pub fn seeded(self, seed: u64) -> Sheet {
        let [carousels, large, small] = match self {
            Self::Hours => return two_hours(),
            Self::Day => ["5, 6, 7, 8, 9, 10", "10", "5, 6"],
            Self::Hall => ["2, 3, 5, 6, 7, 8, 9, 10, 12", "10, 12", "2, 3, 5, 6"],
        };
        let mut sheet = Sheet::synthetic(carousels);
        for (row, arrival) in flights::day(list(carousels).len() as u32, seed).into_iter().enumerate() {
            let time = format!("2026-01-09T{:02}:{:02}", arrival.minute / 60, arrival.minute % 60);
            sheet.flights.set(row, "flight", arrival.flight);
            sheet.flights.set(row, "arrival", time);
            sheet.flights.set(row, "bags", arrival.bags.to_string());
            sheet.flights.set(row, "aircraft", arrival.aircraft.into());
            sheet.flights.set(row, "priority", arrival.priority.to_string());
        }
        sheet.rules.insert(0, &[("kind", "only"), ("aircraft", "A380"), ("carousels", large)]);
        sheet.rules.insert(1, &[("kind", "never"), ("airline", "KA, CX"), ("carousels", small)]);
        sheet.rules.insert(2, &[("kind", "apart"), ("min_bags", "350"), ("other_min_bags", "350")]);
        if self == Self::Hall {
            sheet.rules.insert(3, &[("kind", "apart"), ("airline", "KA"), ("other_airline", "EK")]);
        }
        sheet
    }
}

fn two_hours() -> Sheet {
    const FLIGHTS: [[&str; 4]; 10] = [
        ["QF1", "10:00", "320", "4"],
        ["CX2", "10:05", "310", "4"],
        ["EK3", "10:15", "350", "1"],
        ["JL4", "10:20", "180", "3"],
        ["KA5", "10:30", "190", "2"],
        ["SQ6", "10:35", "360", "4"],
        ["KA7", "10:50", "390", "2"],
        ["CX8", "11:10", "380", "2"],
        ["JL9", "11:25", "300", "3"],
        ["QF10", "11:40", "340", "4"],
    ];
    let mut sheet = Sheet::synthetic("A, B, C");
    for (row, [flight, clock, bags, priority]) in FLIGHTS.into_iter().enumerate() {
        let arrival = format!("2026-01-09T{clock}");
        sheet.flights.insert(row, &[("flight", flight), ("arrival", &arrival), ("bags", bags), ("priority", priority)]);
    }
    sheet.rules.insert(0, &[("kind", "only"), ("airline", "EK"), ("carousels", "C")]);
    sheet.rules.insert(1, &[("kind", "never"), ("airline", "KA"), ("carousels", "A")]);
    sheet.rules.insert(2, &[("kind", "apart"), ("min_bags", "350"), ("other_min_bags", "350")]);
    sheet
}
