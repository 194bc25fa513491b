//! What each step says.

use evenkeel_model::Fraction;
use evenkeel_scene::words;
use evenkeel_solver::classic::list_scheduling::Order;
use itertools::Itertools;

use super::trace::{Run, Scheduling, Slot, name};
use crate::queue;

/// The method's approximation ratio on k machines.
pub fn guarantee(order: Order, k: usize) -> Fraction {
    let k = k as i128;
    match order {
        Order::AsGiven => Fraction::new(2 * k - 1, k),
        Order::HeaviestFirst => Fraction::new(4 * k - 1, 3 * k),
    }
}

impl Scheduling {
    pub fn opening(&self) -> String {
        let jobs = words::count(self.weights.units.len(), "job", "jobs");
        let machines = words::count(self.k, "machine", "machines");
        let total = self.time(self.weights.total());
        let aim = match self.show.worst_case_of() {
            Some(Order::AsGiven) => "The jobs are built from k: k · (k − 1) of length 1, and then one of length k.",
            Some(Order::HeaviestFirst) => {
                "The jobs are built from k: two of each length from 2k − 1 to k, and one more k."
            }
            None => "The aim is the least makespan: the time at which the last machine stops.",
        };
        format!("{jobs}, of total length {total}, must run on {machines}. {aim}")
    }

    pub fn sorted(&self) -> String {
        let lengths = queue::sorted(&self.tokens());
        format!("LPT first sorts the jobs, longest first: {lengths}. The short ones are kept for evening out the end.")
    }

    pub fn placement(&self, turn: usize) -> String {
        let length = |slot: Slot| self.weights.label(slot.job);
        let addition = |slot: Slot| format!("{} + {} = {}", self.time(slot.start), length(slot), self.time(slot.end));
        let [run] = self.runs.as_slice() else {
            let briefly = |run: &Run| {
                let slot = run.schedule.slots[turn];
                format!("{} gives the {} to M{}: {}.", name(run.order), length(slot), slot.machine + 1, addition(slot))
            };
            return format!("Each takes its machine of least load. {}", self.runs.iter().map(briefly).join(" "));
        };
        let slot = run.schedule.slots[turn];
        let loads = run.schedule.loads(turn);
        let machine = slot.machine + 1;
        let choice = match loads.iter().filter(|&&load| load == slot.start).count() {
            1 => format!("M{machine} has the least, so it is free first"),
            tied => format!("{tied} machines tie for the least, and M{machine} is the lowest-numbered"),
        };
        let loads = words::list(loads.iter().map(|&load| self.time(load)));
        format!("Before this job the loads are {loads}. {choice}. It takes the {}: {}.", length(slot), addition(slot))
    }

    pub fn result(&self) -> String {
        let ends =
            self.runs.iter().map(|run| format!("{} ends at {}", name(run.order), self.time(run.schedule.makespan())));
        let ends = words::list(ends);
        let Some(best) = &self.best else {
            return format!("{ends}. No schedule can end before the lower bound, {}.", self.time(self.lower_bound()));
        };
        let best_time = self.time(best.makespan());
        if self.runs.iter().all(|run| run.schedule.makespan() == best.makespan()) {
            let why =
                if best.makespan() == self.lower_bound() { "that is the lower bound" } else { "none does better" };
            return format!("{ends}. No schedule ends sooner: {why}.");
        }
        let quotient = |run: &Run| {
            let ratio = words::equals(self.ratio(run)?);
            Some(format!("{} / {best_time} {ratio}", self.time(run.schedule.makespan())))
        };
        let ratios = words::list(self.runs.iter().filter_map(quotient));
        let noun = if self.runs.len() == 1 { "ratio is" } else { "ratios are" };
        let tight = match self.show.worst_case_of() {
            Some(Order::AsGiven) => format!(" That is exactly the guarantee, 2 − 1/{}.", self.k),
            Some(Order::HeaviestFirst) => format!(" That is exactly the guarantee, 4/3 − 1/{}.", 3 * self.k),
            None => String::new(),
        };
        format!("{ends}. The best schedule ends at {best_time}, so the {noun} {ratios}.{tight}")
    }

    /// The arithmetic of the average load, such as "45 / 3 = 15".
    fn average_working(&self) -> String {
        let quotient = words::equals(self.weights.scale.amount(self.average()));
        format!("{} / {} {quotient}", self.time(self.weights.total()), self.k)
    }

    pub fn average_bound(&self) -> String {
        format!(
            "Even if jobs could be cut and shared out perfectly, each machine would work for {}. \
             No real schedule ends before this average load.",
            self.average_working()
        )
    }

    pub fn longest_bound(&self) -> String {
        let longest = self.time(self.longest());
        format!(
            "Jobs cannot be cut. Some machine must run the whole of the {longest}, so no schedule ends before {longest}."
        )
    }

    pub fn bound_working(&self) -> String {
        let is_rounded = Fraction::from(i128::from(self.longest())) < self.average() && !self.average().is_integer();
        let rounding = if is_rounded { ", rounded up to a load that jobs can make," } else { "" };
        let [average, longest, bound] =
            [self.average_working(), self.time(self.longest()), self.time(self.lower_bound())];
        format!(
            "The average load is {average} and the longest job is {longest}. The larger{rounding} is the lower bound: {bound}."
        )
    }

    pub fn both_bounds(&self) -> String {
        let makespan = self.best_known().makespan();
        let verdict = match &self.best {
            _ if makespan == self.lower_bound() => "This schedule meets it, which proves it best.".into(),
            Some(_) => format!("No schedule meets it: the best ends at {}.", self.time(makespan)),
            None => format!("This schedule ends at {}, so the best lies between the two.", self.time(makespan)),
        };
        format!("{} {verdict}", self.bound_working())
    }

    pub fn last_job(&self) -> String {
        let last = self.runs[0].schedule.last_to_end();
        let [s, p, end] = [last.start, last.end - last.start, last.end].map(|time| self.time(time));
        format!(
            "Look at the job that ends last. It starts at s = {s} and lasts p = {p}, so the makespan is {s} + {p} = {end}."
        )
    }

    /// The latest that the last job could have started.
    pub fn latest_start(&self) -> Fraction {
        let last = self.runs[0].schedule.last_to_end();
        Fraction::new((self.weights.total() - (last.end - last.start)).into(), self.k as i128)
    }

    pub fn rectangle(&self) -> String {
        let last = self.runs[0].schedule.last_to_end();
        let [s, p, total] = [last.start, last.end - last.start, self.weights.total()].map(|time| self.time(time));
        format!(
            "It went to the machine that was free first, so the other jobs fill this rectangle. So s = {s} is at most \
             ({total} − {p}) / {} {}, which is no more than the average load.",
            self.k,
            words::equals(self.weights.scale.amount(self.latest_start()))
        )
    }

    pub fn conclusion(&self) -> String {
        let last = self.runs[0].schedule.last_to_end();
        let [s, p, end] = [last.start, last.end - last.start, last.end].map(|time| self.time(time));
        format!(
            "s is at most the average load, {}, and p at most the longest job, {}. The best is at least each of those, \
             so {s} + {p} = {end} is at most twice the best. A finer count gives 2 − 1/{} {}.",
            self.weights.rounded(self.average()),
            self.time(self.longest()),
            self.k,
            words::equals(guarantee(Order::AsGiven, self.k))
        )
    }
}
