//! What passengers feel: flights on one belt at the same time.

use evenkeel_model::fraction::Fraction;

use super::{
    bound::forced_pairs,
    instance::{Instance, Plan, UNPLACED},
};

/// How crowded a plan's belts are.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Crowding {
    /// Over all pairs of flights on one belt, the seconds for which both hold it.
    pub overlap: i64,
    /// The most flights on a belt at once.
    pub peak: usize,
}

pub fn minutes(seconds: i64) -> Fraction {
    Fraction::new(seconds.into(), 60)
}

impl Instance {
    pub fn crowding(&self, plan: &[usize]) -> Crowding {
        let mut belts = vec![Vec::new(); self.k];
        for flight in self.all_flights().filter(|&flight| plan[flight] != UNPLACED) {
            belts[plan[flight]].push(flight);
        }
        let mut all = Crowding::default();
        for belt in belts {
            let own = self.spread_over(&belt, 1);
            all.overlap += own.overlap;
            all.peak = all.peak.max(own.peak);
        }
        all
    }

    /// For how long two flights would both hold one belt.
    pub fn shared_seconds(&self, one: usize, other: usize) -> i64 {
        (self.released[one].min(self.released[other]) - self.arrivals[one.max(other)].0).max(0)
    }

    /// A lower bound on the overlap: at each moment, the flights in the hall can at best be spread evenly.
    pub fn least_overlap(&self) -> i64 {
        self.spread_over(&self.all_flights().collect::<Vec<_>>(), self.k).overlap
    }

    /// Sweeps through time with these flights, in order of arrival, as evenly spread over so many belts as can be at
    /// each moment. The peak counts them all.
    fn spread_over(&self, flights: &[usize], belts: usize) -> Crowding {
        let mut releases: Vec<i64> = flights.iter().map(|&flight| self.released[flight]).collect();
        releases.sort_unstable();
        let mut arrivals = flights.iter().map(|&flight| self.arrivals[flight].0).peekable();
        let mut crowding = Crowding::default();
        let mut present = 0;
        let mut now = 0;
        let mut pass_time = |until: i64, present: usize| {
            if until > now {
                crowding.overlap += forced_pairs(present, belts) as i64 * (until - now);
                crowding.peak = crowding.peak.max(present);
            }
            now = until;
        };
        for release in releases {
            while let Some(arrival) = arrivals.next_if(|&arrival| arrival <= release) {
                pass_time(arrival, present);
                present += 1;
            }
            pass_time(release, present);
            present -= 1;
        }
        crowding
    }

    /// Each flight takes the next belt, round and round.
    pub fn in_turn(&self) -> Plan {
        self.all_flights().map(|flight| self.pinned[flight].unwrap_or(flight % self.k)).collect()
    }
}
