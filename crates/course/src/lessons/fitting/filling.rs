//! Bins as a method filled them, item by item.

use evenkeel_model::{named::named_enum, problem::pack::Algorithm, weights::heaviest_first};
use evenkeel_solver::{
    classic::list_scheduling::Order,
    packing::{
        fit::{Placed, Rule},
        instance::Instance,
    },
    partition::Groups,
};
use serde::{Deserialize, Serialize};

named_enum!(Method {
    NextFit = "next-fit",
    FirstFit = "first-fit",
    BestFit = "best-fit",
    Nfd = "nfd",
    Ffd = "ffd",
    Bfd = "bfd",
});

impl Method {
    pub fn rule(self) -> Rule {
        match self {
            Self::NextFit | Self::Nfd => Rule::Next,
            Self::FirstFit | Self::Ffd => Rule::First,
            Self::BestFit | Self::Bfd => Rule::Best,
        }
    }

    pub fn order(self) -> Order {
        match self {
            Self::NextFit | Self::FirstFit | Self::BestFit => Order::AsGiven,
            Self::Nfd | Self::Ffd | Self::Bfd => Order::HeaviestFirst,
        }
    }

    /// Requests have no next fit decreasing: it is next fit on a sorted list.
    pub fn algorithm(self) -> Algorithm {
        match self {
            Self::NextFit | Self::Nfd => Algorithm::NextFit,
            Self::FirstFit => Algorithm::FirstFit,
            Self::BestFit => Algorithm::BestFit,
            Self::Ffd => Algorithm::Ffd,
            Self::Bfd => Algorithm::Bfd,
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::NextFit => "Next fit",
            Self::FirstFit => "First fit",
            Self::BestFit => "Best fit",
            Self::Nfd => "Next fit decreasing",
            Self::Ffd => "First fit decreasing",
            Self::Bfd => "Best fit decreasing",
        }
    }

    pub fn fill(self, sizes: &[u64], capacity: u64) -> Filling {
        let items = match self.order() {
            Order::AsGiven => (0..sizes.len()).collect(),
            Order::HeaviestFirst => largest_first(sizes),
        };
        let listed: Vec<u64> = items.iter().map(|&item| sizes[item]).collect();
        let mut events = Vec::new();
        self.rule().pack(&listed, &Instance::with_equal_bins(sizes, capacity).kinds, &mut events);
        Filling::new(sizes, capacity, events.into_iter().map(|Placed { position, into }| (items[position], into)))
    }
}

pub fn largest_first(sizes: &[u64]) -> Vec<usize> {
    heaviest_first(sizes).into_iter().map(|(_, item)| item as usize).collect()
}

/// Where one item lies: in which bin, and between which heights.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Placement {
    pub item: usize,
    pub into: usize,
    pub floor: u64,
    pub top: u64,
}

impl Placement {
    pub fn size(self) -> u64 {
        self.top - self.floor
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Filling {
    pub capacity: u64,
    /// In the order in which they were filled.
    pub berths: Vec<Placement>,
}

impl Filling {
    /// From each item with its bin, in turn.
    fn new(sizes: &[u64], capacity: u64, placements: impl Iterator<Item = (usize, usize)>) -> Self {
        let mut loads = vec![0; sizes.len()];
        let mut berths = Vec::new();
        for (item, into) in placements {
            let floor = loads[into];
            loads[into] += sizes[item];
            berths.push(Placement { item, into, floor, top: loads[into] });
        }
        Self { capacity, berths }
    }

    /// Each bin has its largest item at the bottom.
    pub fn of_groups(sizes: &[u64], capacity: u64, groups: &Groups) -> Self {
        let bin_of = |item| groups.iter().position(|group| group.contains(&item)).unwrap_or(0);
        Self::new(sizes, capacity, largest_first(sizes).into_iter().map(|item| (item, bin_of(item))))
    }

    /// The load of each bin that is in use once so many items are placed.
    pub fn loads_after(&self, placed: usize) -> Vec<u64> {
        let mut loads = Vec::new();
        for berth in &self.berths[..placed] {
            loads.resize(loads.len().max(berth.into + 1), 0);
            loads[berth.into] = berth.top;
        }
        loads
    }

    pub fn loads(&self) -> Vec<u64> {
        self.loads_after(self.berths.len())
    }

    pub fn rooms_after(&self, placed: usize) -> Vec<u64> {
        self.loads_after(placed).into_iter().map(|load| self.capacity - load).collect()
    }

    pub fn bins(&self) -> usize {
        self.loads().len()
    }

    pub fn order(&self) -> Vec<usize> {
        self.berths.iter().map(|berth| berth.item).collect()
    }

    pub fn contents(&self, index: usize, placed: usize) -> Vec<usize> {
        self.berths[..placed].iter().filter(|berth| berth.into == index).map(|berth| berth.item).collect()
    }
}
