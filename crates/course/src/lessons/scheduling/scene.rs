//! The picture of each step.

use evenkeel_model::fraction::to_f64;
use evenkeel_scene::{Area, Colour, Dash, Emphasis, Picture, Stroke, View};
use evenkeel_solver::classic::list_scheduling::Order;

use super::{
    gantt::{Gantt, List, Name, Part},
    input::Show,
    reasons::GAUGE_HEIGHT,
    story::{Scheduling, Step, name},
    trace::{Run, Schedule},
};
use crate::{control::Control, queue};

const AVERAGE: Stroke = Stroke::new(Colour::Good, 2.0).dashed(Dash::Short);
const LONGEST: Stroke = Stroke::new(Colour::Focus, 2.0).dashed(Dash::Dots);
const BEST: &str = "The best schedule";
/// Charts are stacked only if each has this much height for its headings, and this much for each lane.
const CHART_TRIMMINGS: f64 = 80.0;
const COMFORTABLE_LANE: f64 = 24.0;

/// While a question is open, the numbers that would answer it are left out.
#[derive(Clone, Copy, PartialEq)]
enum Numbers {
    Shown,
    Hidden,
}

impl Scheduling {
    pub fn scene(&self, step: Step, view: View) -> Picture {
        let mut picture = Picture::default();
        let charts = self.charts(view);
        match self.show {
            Show::Bounds => self.draw_bound(&mut picture, &charts[0], step),
            Show::Proof => self.draw_argument(&mut picture, &charts[0], step),
            Show::Run | Show::WorstList | Show::WorstLpt => {
                for (chart, run) in charts.iter().zip(&self.runs) {
                    self.draw_run(&mut picture, chart, run, step, Numbers::Shown);
                }
            }
        }
        if let Some(order) = self.show.worst_case_of() {
            self.draw_best(&mut picture, &charts[1]);
            self.draw_gauge(&mut picture, view, order, step);
        }
        picture
    }

    /// The scene just before a step about which there is a question.
    pub fn scene_before(&self, step: Step, view: View) -> Picture {
        let earlier = match step {
            Step::Placed(0) => Step::Sorted,
            Step::Placed(turn) => Step::Placed(turn - 1),
            Step::Result | Step::Rectangle | Step::Guarantee => Step::Result,
            _ => Step::Start,
        };
        let mut picture = Picture::default();
        for (chart, run) in self.charts(view).iter().zip(&self.runs) {
            match self.show {
                Show::Bounds => self.draw_bound(&mut picture, chart, Step::Start),
                _ => self.draw_run(&mut picture, chart, run, earlier, Numbers::Hidden),
            }
        }
        picture
    }

    /// The first method's chart, and the best schedule once the method has finished.
    pub fn scene_beside_best(&self, step: Step, view: View) -> Picture {
        let mut picture = Picture::default();
        let [own, best] = self.two_charts(view.area(), view, List::Hidden);
        self.draw_run(&mut picture, &own, &self.runs[0], step, Numbers::Shown);
        if step == Step::Result {
            self.draw_best(&mut picture, &best);
        } else {
            best.draw_frame(&mut picture, BEST, String::new());
        }
        picture
    }

    pub fn dragging(&self, view: View) -> Vec<Control> {
        if !matches!(self.show, Show::Run | Show::Proof) || self.runs[0].order != Order::AsGiven {
            return Vec::new();
        }
        let chart = &self.charts(view)[0];
        queue::reordering(&chart.jobs, Part::Token.of_chart(0), &chart.jobs.in_a_row(chart.list, &self.as_given()))
    }

    pub fn as_given(&self) -> Vec<usize> {
        (0..self.weights.units.len()).collect()
    }

    fn chart(&self, index: usize, area: Area, list: List) -> Gantt {
        let horizon = match self.show {
            // Graham's bound holds for every order, so dragging a job never changes the scale.
            Show::Run | Show::Proof => (self.weights.total() - self.longest()) / self.k as u64 + self.longest(),
            Show::Bounds => self.best_known().makespan(),
            Show::WorstList | Show::WorstLpt => self.runs[0].schedule.makespan(),
        };
        Gantt::new(self.tokens(), index, self.k, horizon, area, list)
    }

    fn charts(&self, view: View) -> Vec<Gantt> {
        if self.show.worst_case_of().is_some() {
            self.two_charts(view.area().inset(0.0, 0.0, 0.0, GAUGE_HEIGHT), view, List::Hidden).into()
        } else if self.runs.len() == 2 {
            self.two_charts(view.area(), view, List::Shown).into()
        } else {
            vec![self.chart(0, view.area(), List::Shown)]
        }
    }

    /// Two charts: stacked on one time axis if there is height for that, and otherwise side by side.
    fn two_charts(&self, area: Area, view: View, second_list: List) -> [Gantt; 2] {
        let stacks = view.is_narrow() || area.height / 2.0 >= CHART_TRIMMINGS + COMFORTABLE_LANE * self.k as f64;
        if !stacks {
            let (left, right) = area.split_left(area.width / 2.0 - 12.0, 24.0);
            return [self.chart(0, left, List::Shown), self.chart(1, right, List::Shown)];
        }
        let share = if second_list == List::Hidden { 0.55 } else { 0.49 };
        let (upper, lower) = area.split_top(area.height * share, area.height * 0.02);
        [self.chart(0, upper, List::Shown), self.chart(1, lower, second_list)]
    }

    fn draw_run(&self, picture: &mut Picture, chart: &Gantt, run: &Run, step: Step, numbers: Numbers) {
        let placed = self.placed(step);
        let (done, waiting) = run.schedule.slots.split_at(placed);
        let lit = match step {
            Step::Start => None,
            _ if numbers == Numbers::Hidden => waiting.first().map(|slot| slot.job),
            Step::Placed(turn) => Some(done[turn].job),
            _ => None,
        };
        let is_over = step == Step::Result && numbers == Numbers::Shown;
        let remark = if is_over { format!("makespan {}", self.time(run.schedule.makespan())) } else { String::new() };
        chart.draw_frame(picture, name(run.order), remark);

        let order = if step == Step::Start { self.as_given() } else { run.schedule.order() };
        let left = |job| done.iter().any(|slot| slot.job == job);
        let emphasis = |job| match left(job) {
            true if step != Step::Result => Emphasis::Faded,
            _ => Emphasis::lit_if(lit == Some(job)),
        };
        chart.draw_list(picture, &order, left, emphasis);
        chart.draw_jobs(picture, done, lit);
        if numbers == Numbers::Shown {
            chart.draw_loads(picture, &run.schedule.loads(placed));
            self.draw_lines(picture, chart, Step::Best);
        }
    }

    /// Draws the lower bounds that the view of the bounds has introduced by the step `known_by`.
    pub fn draw_lines(&self, picture: &mut Picture, chart: &Gantt, known_by: Step) {
        let average = to_f64(self.average());
        let text = format!("average {}", self.weights.rounded(self.average()));
        let mut names = vec![Name { time: average, text, colour: AVERAGE.colour }];
        chart.draw_line(picture, average, AVERAGE);
        let longest = self.longest();
        if known_by != Step::Average && self.average() == i128::from(longest).into() {
            names[0].text = format!("average = longest job = {}", self.time(longest));
        } else if known_by != Step::Average {
            let text = format!("longest job {}", self.time(longest));
            names.push(Name { time: longest as f64, text, colour: LONGEST.colour });
            chart.draw_line(picture, longest as f64, LONGEST);
        }
        chart.draw_names(picture, names);
    }

    pub fn draw_whole(&self, picture: &mut Picture, chart: &Gantt, title: &str, plan: &Schedule, lit: Option<usize>) {
        chart.draw_frame(picture, title, format!("makespan {}", self.time(plan.makespan())));
        chart.draw_jobs(picture, &plan.slots, lit);
        chart.draw_loads(picture, &plan.loads(plan.slots.len()));
    }

    pub fn draw_best(&self, picture: &mut Picture, chart: &Gantt) {
        let title = if self.best.is_some() { BEST } else { name(self.runs[0].order) };
        self.draw_whole(picture, chart, title, self.best_known(), None);
        self.draw_lines(picture, chart, Step::Best);
    }
}
