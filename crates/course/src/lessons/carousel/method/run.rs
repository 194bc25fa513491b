//! The solver's events as single acts, and the state of the plan after each.

use evenkeel_solver::{
    carousel::{
        instance::{Flights, Instance, Plan, UNPLACED},
        violations::{Swap, Violation},
    },
    classic::rule_based::Event,
    partition::Groups,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Act {
    Arrived,
    Grouped,
    Elected,
    Ordered,
    Chose {
        leader: usize,
        carousel: usize,
    },
    /// Every group is placed, and the rules are looked at.
    Checked,
    Conflict(Violation),
    Swapped(Violation, Swap),
    Unmended(Violation),
}

pub struct Window {
    pub flights: Flights,
    pub first_act: usize,
    /// In RBkSP's order, each with its flights in order of arrival.
    pub groups: Groups,
    /// Each group's leader, in the order in which they choose carousels.
    pub leaders: Vec<usize>,
    /// The bags on each carousel before this window.
    pub bags_today: Vec<u64>,
    /// The most bags on any carousel after any act, so that one scale serves them all.
    pub heaviest_load: u64,
}

/// A flight is put on a carousel, for the first time or by a swap.
#[derive(Clone, Copy)]
pub struct Placement {
    pub act: usize,
    pub window: usize,
    pub flight: usize,
    pub carousel: usize,
}

pub struct Run {
    pub acts: Vec<Act>,
    pub windows: Vec<Window>,
    /// In the order in which they are made. A leader comes before its followers.
    pub placements: Vec<Placement>,
    pub finished: Plan,
}

/// The state just after one act.
pub struct State<'a> {
    pub index: usize,
    pub act: Act,
    pub window: &'a Window,
    pub plan: Plan,
}

impl State<'_> {
    pub fn flights(&self) -> Flights {
        self.window.flights.clone()
    }

    /// Whether every group has its carousel and the rules are in play.
    pub fn is_mending(&self) -> bool {
        matches!(self.act, Act::Checked | Act::Conflict(_) | Act::Swapped(..) | Act::Unmended(_))
    }
}

impl Window {
    pub fn group_of(&self, flight: usize) -> &[usize] {
        self.groups.iter().find(|group| group.contains(&flight)).map_or(&[], Vec::as_slice)
    }

    /// Whether RBkSP made an empty cut, and so left several flights to its last group.
    pub fn is_lopsided(&self) -> bool {
        self.groups.split_last().is_some_and(|(last, cuts)| last.len() > 1 && cuts.iter().any(Vec::is_empty))
    }

    /// A leader and then its followers, as they travel.
    pub fn train(&self, leader: usize) -> Vec<usize> {
        let followers = self.group_of(leader).iter().copied().filter(|&flight| flight != leader);
        std::iter::once(leader).chain(followers).collect()
    }
}

impl Run {
    pub fn new(instance: &Instance, events: Vec<Event>) -> Self {
        let finished = vec![UNPLACED; instance.flight_count()];
        let mut run = Self { acts: Vec::new(), windows: Vec::new(), placements: Vec::new(), finished };
        for event in events {
            for act in run.acts_of(instance, event) {
                run.apply(instance, act);
            }
        }
        run
    }

    fn acts_of(&mut self, instance: &Instance, event: Event) -> Vec<Act> {
        match (event, self.windows.last_mut()) {
            (Event::Grouped(mut groups), _) => {
                let flights = instance.windows[self.windows.len()].clone();
                groups.iter_mut().for_each(|group| group.sort_unstable());
                let bags_today = instance.loads(&self.finished, 0..flights.start);
                let first_act = self.acts.len();
                self.windows.push(Window { flights, first_act, groups, leaders: vec![], bags_today, heaviest_load: 0 });
                vec![Act::Arrived, Act::Grouped]
            }
            (Event::Elected(leaders), Some(window)) => {
                window.leaders = leaders;
                vec![Act::Elected, Act::Ordered]
            }
            (Event::Chose { leader, carousel }, Some(window)) if window.leaders.last() == Some(&leader) => {
                vec![Act::Chose { leader, carousel }, Act::Checked]
            }
            (Event::Chose { leader, carousel }, _) => vec![Act::Chose { leader, carousel }],
            (Event::Mended(violation, swap), _) => vec![Act::Conflict(violation), Act::Swapped(violation, swap)],
            (Event::Unmended(violation), _) => vec![Act::Conflict(violation), Act::Unmended(violation)],
            (Event::Elected(_), None) => Vec::new(),
        }
    }

    fn apply(&mut self, instance: &Instance, act: Act) {
        let last = self.windows.len() - 1;
        let mut place = |flight: usize, carousel: usize| {
            self.finished[flight] = carousel;
            self.placements.push(Placement { act: self.acts.len(), window: last, flight, carousel });
        };
        let window = &mut self.windows[last];
        match act {
            Act::Chose { leader, carousel } => {
                for flight in window.train(leader) {
                    place(flight, instance.pinned[flight].unwrap_or(carousel));
                }
            }
            Act::Swapped(_, swap) => {
                place(swap.flight, swap.to);
                swap.partner.into_iter().for_each(|partner| place(partner, swap.from));
            }
            _ => {}
        }
        let loads = instance.loads(&self.finished, window.flights.clone());
        window.heaviest_load = loads.into_iter().fold(window.heaviest_load, u64::max);
        self.acts.push(act);
    }

    /// The plan if the rules were ignored, and RBkSP's groups took the carousels in order.
    pub fn without_rules(&self, instance: &Instance) -> Plan {
        let mut plan = self.finished.clone();
        for (carousel, group) in self.windows.iter().flat_map(|window| window.groups.iter().enumerate()) {
            group.iter().for_each(|&flight| plan[flight] = instance.pinned[flight].unwrap_or(carousel));
        }
        plan
    }

    /// The number of the window that this act belongs to.
    pub fn window_at(&self, index: usize) -> usize {
        self.windows.partition_point(|window| window.first_act <= index) - 1
    }

    /// The placements that this act's window has made up to it and including it, as indices.
    pub fn placed_by(&self, index: usize) -> std::ops::Range<usize> {
        let before = |act: usize| self.placements.partition_point(|placement| placement.act < act);
        before(self.windows[self.window_at(index)].first_act)..before(index + 1)
    }

    pub fn after(&self, index: usize) -> State<'_> {
        let window = &self.windows[self.window_at(index)];
        // Earlier windows never change, so they are copied from the finished plan.
        let mut plan = self.finished.clone();
        plan[window.flights.start..].fill(UNPLACED);
        for placement in &self.placements[self.placed_by(index)] {
            plan[placement.flight] = placement.carousel;
        }
        State { index, act: self.acts[index], window, plan }
    }

    /// The carousels that no leader of its window had taken before this act.
    pub fn free_before(&self, state: &State) -> Vec<usize> {
        let acts = &self.acts[state.window.first_act..state.index];
        let is_taken =
            |wanted| acts.iter().any(|act| matches!(*act, Act::Chose { carousel, .. } if carousel == wanted));
        (0..state.window.bags_today.len()).filter(|&carousel| !is_taken(carousel)).collect()
    }
}
