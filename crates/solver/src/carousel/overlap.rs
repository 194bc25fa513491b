//! Overlap: the time for which flights share a belt (a carousel), which passengers notice as crowding.

use evenkeel_model::Fraction;

use super::{
    bound::forced_pairs,
    instance::{Instance, Plan, UNPLACED},
};

/// How crowded a plan's belts are.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Crowding {
    /// The seconds for which two flights share a belt, summed over all pairs.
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

    /// The seconds for which two flights would overlap if they had the same belt.
    pub fn shared_seconds(&self, one: usize, other: usize) -> i64 {
        (self.released[one].min(self.released[other]) - self.arrivals[one.max(other)].0).max(0)
    }

    /// A lower bound on the overlap: at each moment, the flights in the hall can at best be spread evenly.
    pub fn least_overlap(&self) -> i64 {
        self.spread_over(&self.all_flights().collect::<Vec<_>>(), self.k).overlap
    }

    /// A sweep line over these flights, which are in order of arrival. The overlap assumes that at each moment they are
    /// spread evenly over `belts` belts; the peak is the most flights present on all those belts together.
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

    /// The plan that gives each unpinned flight the next belt in cyclic order.
    pub fn in_turn(&self) -> Plan {
        self.all_flights().map(|flight| self.pinned[flight].unwrap_or(flight % self.k)).collect()
    }
}
