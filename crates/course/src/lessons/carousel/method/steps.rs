//! The solver's events as steps, and the state of the plan after each.

use evenkeel_model::weights::sum_of;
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
    pub groups: Groups,
    /// Each group's leader, in the order in which they choose carousels.
    pub leaders: Vec<usize>,
    /// The bags on each carousel before this window.
    pub bags_today: Vec<u64>,
    /// The most bags in any pile at any step, so that one scale serves them all.
    pub tallest_pile: u64,
    /// Where each flight of a group that is being placed must go, whatever its leader chose.
    pins: Vec<Option<usize>>,
}

pub struct Run {
    pub acts: Vec<Act>,
    pub windows: Vec<Window>,
    pub finished: Plan,
}

/// The state just after one act.
pub struct Step<'a> {
    pub act: Act,
    pub window: &'a Window,
    pub plan: Plan,
}

impl Step<'_> {
    pub fn flights(&self) -> Flights {
        self.window.flights.clone()
    }

    /// Whether every group has its carousel and the rules are in play.
    pub fn is_mending(&self) -> bool {
        matches!(self.act, Act::Checked | Act::Conflict(_) | Act::Swapped(..) | Act::Unmended(_))
    }
}

impl Window {
    fn new(instance: &Instance, flights: Flights, groups: Groups, so_far: &Run) -> Self {
        let sums = groups.iter().map(|group| sum_of(&instance.bags, group));
        Self {
            first_act: so_far.acts.len(),
            tallest_pile: sums.max().unwrap_or(0),
            groups,
            leaders: Vec::new(),
            bags_today: instance.loads(&so_far.finished, 0..flights.start),
            pins: instance.pinned[flights.clone()].to_vec(),
            flights,
        }
    }

    pub fn group_of(&self, flight: usize) -> &[usize] {
        self.groups.iter().find(|group| group.contains(&flight)).map_or(&[], Vec::as_slice)
    }

    fn apply(&self, act: Act, plan: &mut [usize]) {
        match act {
            Act::Chose { leader, carousel } => {
                for &flight in self.group_of(leader) {
                    plan[flight] = self.pins[flight - self.flights.start].unwrap_or(carousel);
                }
            }
            Act::Swapped(_, swap) => swap.apply(plan),
            _ => {}
        }
    }
}

impl Run {
    pub fn new(instance: &Instance, events: Vec<Event>) -> Self {
        let mut run = Self { acts: Vec::new(), windows: Vec::new(), finished: vec![UNPLACED; instance.flight_count()] };
        for event in events {
            for act in run.acts_of(instance, event) {
                let window = run.windows.last_mut().expect("a window begins with its groups");
                window.apply(act, &mut run.finished);
                let loads = instance.loads(&run.finished, window.flights.clone());
                window.tallest_pile = loads.into_iter().fold(window.tallest_pile, u64::max);
                run.acts.push(act);
            }
        }
        run
    }

    fn acts_of(&mut self, instance: &Instance, event: Event) -> Vec<Act> {
        match (event, self.windows.last_mut()) {
            (Event::Grouped(groups), _) => {
                let flights = instance.windows[self.windows.len()].clone();
                self.windows.push(Window::new(instance, flights, groups, self));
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

    pub fn step(&self, index: usize) -> Option<Step<'_>> {
        let &act = self.acts.get(index)?;
        let window = &self.windows[self.windows.partition_point(|window| window.first_act <= index) - 1];
        // Earlier windows never change, so they are copied from the finished plan and only this window is replayed.
        let mut plan = self.finished.clone();
        plan[window.flights.start..].fill(UNPLACED);
        for &earlier in &self.acts[window.first_act..=index] {
            window.apply(earlier, &mut plan);
        }
        Some(Step { act, window, plan })
    }

    /// The carousels that no leader of its window has taken before this act.
    pub fn free_before(&self, index: usize, window: &Window) -> Vec<usize> {
        let acts = &self.acts[window.first_act..index];
        let is_taken =
            |wanted| acts.iter().any(|act| matches!(*act, Act::Chose { carousel, .. } if carousel == wanted));
        (0..window.bags_today.len()).filter(|&carousel| !is_taken(carousel)).collect()
    }
}
