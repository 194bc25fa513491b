//! What is said at each step of the method, with its arithmetic.

use evenkeel_model::weights::sum_of;
use evenkeel_scene::{
    figure,
    words::{count, list, rounded},
};
use itertools::Itertools;

use super::{Act, Method, Step};
use crate::{
    lessons::carousel::{piles::fair_share, window_opens},
    story::legacy::{Caption, Listing},
};

/// With more carousels, the terms of the MAE are too many to read.
const MOST_TERMS_SHOWN: usize = 6;

const LISTING: Listing = Listing {
    title: "Rule-based RBkSP",
    lines: &[
        "for each window, in order of time:",
        "  RBkSP cuts a group per carousel",
        "  leader ← its group’s best rank",
        "  for each leader, by rank:",
        "    its group takes the free carousel",
        "      where the leader breaks least;",
        "      tie: fewest bags today, then first",
        "  while a breach is not given up:",
        "    take the first, by rule and time",
        "    move its flight of lower rank",
        "      by the nearest swap that helps",
        "    if none does, try its other flight",
        "    if none does, give the breach up",
    ],
};

fn line_of(act: Act) -> usize {
    match act {
        Act::Arrived => 0,
        Act::Grouped => 1,
        Act::Elected => 2,
        Act::Ordered => 3,
        Act::Chose { .. } => 4,
        Act::Checked => 7,
        Act::Conflict(_) => 8,
        Act::Swapped(..) => 9,
        Act::Unmended(_) => 12,
    }
}

impl Method {
    pub(super) fn narrate(&self, index: usize) -> Caption {
        let day = &self.day;
        let Some(step) = self.step(index) else {
            let mut figures = day.figures(&self.run.finished);
            figures.push(figure("Flights", day.instance.flight_count()));
            let narration = if index == 0 { self.opening() } else { self.closing() };
            return Caption { narration, listing: &LISTING, line: None, figures };
        };
        let mut figures = vec![figure("Window from", self.clock(&step)), figure("Fair share", self.fair_share(&step))];
        if step.is_mending() {
            figures.push(figure("Window’s MAE", self.mae(&step.plan, &step)));
            figures.push(figure("Breaches", day.violation_count(&step.plan, step.flights())));
        }
        let narration = match step.act {
            Act::Arrived => self.arrived(&step),
            Act::Grouped => self.grouped(&step),
            Act::Elected => self.elected(&step),
            Act::Ordered => self.ordered(&step),
            Act::Chose { leader, carousel } => self.chose(index, &step, leader, carousel),
            Act::Checked => self.checked(&step),
            Act::Conflict(violation) => day.violation(&step.plan, violation),
            Act::Swapped(violation, swap) => self.swapped(&step, violation, swap),
            Act::Unmended(_) => "No single swap within this window lessens the breaches, and earlier windows are \
                                 never reopened. So this breach is given up, and listed."
                .into(),
        };
        Caption { narration, listing: &LISTING, line: Some(line_of(step.act)), figures }
    }

    pub(super) fn name(&self, flight: usize) -> &str {
        &self.day.flight(flight).name
    }

    /// Such as "KA7 (priority 2, 390 bags)".
    pub(super) fn ranked(&self, flight: usize) -> String {
        let priority = self.day.flight(flight).priority.map_or("no priority".into(), |own| format!("priority {own}"));
        format!("{} ({priority}, {} bags)", self.name(flight), self.day.bags(flight))
    }

    fn clock(&self, step: &Step) -> String {
        window_opens(&self.day, step.flights().start)
    }

    fn fair_share(&self, step: &Step) -> String {
        format!("{}{}", self.day.about(step.flights()), rounded(fair_share(&self.day, step.flights())))
    }

    pub(super) fn mae(&self, plan: &[usize], step: &Step) -> String {
        self.day.mae(plan, &[step.flights()])
    }

    fn opening(&self) -> String {
        let kind = if self.is_synthetic { "A synthetic day" } else { "Your schedule" };
        let flights = count(self.day.instance.flight_count(), "flight", "flights");
        let carousels = count(self.day.instance.k, "carousel", "carousels");
        format!(
            "{kind}: {flights} on {carousels}, as the paper’s method plans them. MAE says how uneven the bags are \
             within each window. Play to see the plan made."
        )
    }

    fn closing(&self) -> String {
        let violations = self.day.instance.violations(&self.run.finished, self.day.instance.all_flights());
        let Some(&first) = violations.first() else {
            return "The day is planned, and every rule holds. The planner’s search can often balance it better still."
                .into();
        };
        let unmended = count(violations.len(), "breach", "breaches");
        let first = self.day.violation(&self.run.finished, first);
        format!("The day is planned, with {unmended} unmended; the table lists all. {first}")
    }

    fn arrived(&self, step: &Step) -> String {
        let total = format!("{}{}", self.day.about(step.flights()), self.day.instance.total_bags(step.flights()));
        format!(
            "From {}, {} {total} bags. A fair share for each carousel, the dashed line, is {total} / {} = {}.",
            self.clock(step),
            count(step.flights().len(), "flight brings", "flights bring"),
            self.day.instance.k,
            self.fair_share(step)
        )
    }

    fn grouped(&self, step: &Step) -> String {
        let instance = &self.day.instance;
        let groups = &step.window.groups;
        let about = self.day.about(step.flights());
        let sums = list(groups.iter().map(|group| format!("{about}{}", sum_of(&instance.bags, group))));
        let target = instance.total_bags(step.flights()) / instance.k as u64;
        let has_empty_cut = groups[..instance.k - 1].iter().any(Vec::is_empty);
        let verdict = match groups[instance.k - 1].len() {
            _ if !has_empty_cut => String::new(),
            0 | 1 => " There are too few flights for every group to come near that.".into(),
            left => format!(
                " That is far from even: no part of the last {left} flights came nearer to {about}{target} than \
                 nothing did, so the last group got them all."
            ),
        };
        let clock = self.clock(step);
        format!("From {clock}, ignoring the rules, RBkSP aims at {about}{target} and cuts groups of {sums}.{verdict}")
    }

    fn elected(&self, step: &Step) -> String {
        let rule = "Each group’s leader is its flight of highest rank: the highest priority (p1 is above p2), then the most \
                    bags, then the earliest.";
        let runner_up = |&leader: &usize| {
            let others = step.window.group_of(leader).iter().copied().filter(|&flight| flight != leader);
            Some((leader, others.max_by_key(|&flight| self.day.instance.bags[flight])?))
        };
        let contests: Vec<(usize, usize)> = step.window.leaders.iter().filter_map(runner_up).collect();
        let bags = &self.day.instance.bags;
        let surprise = contests.iter().find(|&&(leader, other)| bags[other] > bags[leader]);
        let Some(&(leader, other)) = surprise.or(contests.first()) else {
            return format!("{rule} Here each flight is alone, and leads itself.");
        };
        let others = step.window.leaders.iter().filter(|&&own| own != leader).map(|&own| self.name(own).to_owned());
        let rest = match step.window.leaders.len() {
            1 => String::new(),
            2 => format!(" The other leader is {}.", list(others)),
            _ => format!(" The other leaders are {}.", list(others)),
        };
        format!("{rule} So {} leads {}.{rest}", self.ranked(leader), self.ranked(other))
    }

    fn ordered(&self, step: &Step) -> String {
        let leaders = list(step.window.leaders.iter().map(|&leader| self.name(leader).to_owned()));
        format!("The leaders line up by the same rank, so that the most important has the widest choice: {leaders}.")
    }

    fn checked(&self, step: &Step) -> String {
        let violations = self.day.instance.each_violation(&step.plan, step.flights()).count();
        let conflicts = count(violations, "conflict", "conflicts");
        let verdict = match violations {
            0 => "No rule is broken.".into(),
            _ => format!("Only the leaders were asked, and that leaves {conflicts} to mend."),
        };
        format!("Every group is placed. {} {verdict}", self.mae_working(step))
    }

    pub fn mae_working(&self, step: &Step) -> String {
        let instance = &self.day.instance;
        let mae = self.mae(&step.plan, step);
        let share = self.fair_share(step);
        if instance.k > MOST_TERMS_SHOWN {
            return format!("The loads are {mae} from {share} on average: that is the MAE.");
        }
        let distance = |load: u64| rounded((load as f64 - fair_share(&self.day, step.flights())).abs());
        let distances = instance.loads(&step.plan, step.flights()).into_iter().map(distance).join(" + ");
        format!("The MAE is the loads’ mean distance from {share}: ({distances}) / {} = {mae}.", instance.k)
    }
}
