//! The steps of Graham's argument. Under the chart, the makespan is laid out as s and p, and each grows into a bound.

use std::rc::Rc;

use evenkeel_scene::{Area, Colour, Fill, Key, Picture, Piece, Stroke, Text, View};
use evenkeel_solver::classic::list_scheduling::Order;

use super::{
    chart::Chart,
    gantt::{FOOTER, Gantt, List, Name, Scale},
    listings::ARGUMENT,
    story::with_facts,
    trace::{Scheduling, name},
};
use crate::{
    queue::{self, Script},
    story::Step,
};

// These kinds are high, so as not to collide with the chart's.
const RECTANGLE: Key = (200, 0);
const RULER: u8 = 201;
const BUSY: Fill = Fill::solid(Colour::Good).translucent(0.08).outlined(Stroke::new(Colour::Good, 4.0));
/// The height of the names under a ruler.
const NAMES: f64 = 22.0;

/// Two lengths end to end, each with its name: s and p, or their bounds.
type Ruler = [(f64, String); 2];

#[derive(Clone)]
struct Argument {
    chart: Chart,
    rulers: Vec<Ruler>,
    /// The width in time of the rectangle in which every machine is busy.
    busy_until: Option<f64>,
}

pub fn steps(trace: &Rc<Scheduling>) -> Vec<Step> {
    let (run, scale) = (&trace.runs[0], trace.scale());
    let last = run.schedule.last_to_end();
    let (s, p) = (last.start, last.end - last.start);
    let chart = trace.empty_chart(0, name(run.order)).showing(&run.schedule);
    let list = chart.queue.clone();
    let argument = Argument { chart, rulers: Vec::new(), busy_until: None };
    let mut script = Script::new(vec![argument], move |panels, view| panels[0].picture(scale, view));
    let asking = script.drawing(&|_, argument| argument.chart.hide_numbers());

    script.show(0.5);
    script.all(0.6, |_, Argument { chart, .. }| (chart.queue.lit, chart.is_dimmed) = (Some(last.job), true));
    let parts = [("s", s), ("p", p)].map(|(name, time)| (time as f64, format!("{name} = {}", trace.time(time))));
    script.all(1.0, |_, argument| argument.rulers.push(parts.clone()));
    let last_job = script.step(ARGUMENT.at("last"), trace.last_job()).in_phase("Last job");

    script.all(1.6, |_, argument| (argument.busy_until, argument.chart.is_dimmed) = (Some(s as f64), false));
    script.all(0.7, |_, argument| {
        argument.chart.lines.push(trace.average_line());
        argument.rulers[0][0].1 += &format!(" ≤ {}", trace.weights.rounded(trace.latest_start()));
    });
    let asked = trace.clone();
    let rectangle = (script.step(ARGUMENT.at("busy"), trace.rectangle()).in_phase("Rectangle"))
        .asked_over(asking)
        .with_question(move || Some(asked.ask_latest_start()));

    script.all(0.7, |_, argument| argument.rulers.push([s, p].map(|time| (time as f64, String::new()))));
    for (part, bound) in
        [trace.average_line(), trace.line("longest", trace.longest(), Colour::Focus)].iter().enumerate()
    {
        script.all(1.1, |_, argument| argument.rulers[1][part] = (bound.time, format!("{} ≤ best", bound.text)));
    }
    script.all(0.6, |_, argument| argument.chart.heading.note("at most 2 × best", Colour::Ink));
    let guarantee = script.step(ARGUMENT.at("sum"), trace.conclusion()).in_phase("Guarantee");

    let finish = |step: Step| {
        let (step, list) = (with_facts(step, trace, trace.weights.units.len()), list.clone());
        match run.order {
            Order::AsGiven => step.with_controls(move |view| queue::reordering(&list, layout(scale, view).0.list)),
            Order::HeaviestFirst => step,
        }
    };
    [last_job, rectangle, guarantee].map(finish).into()
}

/// The chart, and the height of each of the two rulers under it with its names.
fn layout(scale: Scale, view: View) -> (Gantt, f64) {
    let row = (view.height * 0.1).clamp(28.0, 52.0);
    (scale.chart(view.area().inset(0.0, 0.0, 0.0, 2.0 * row), List::Shown), row)
}

impl Argument {
    fn picture(&self, scale: Scale, view: View) -> Picture {
        let (gantt, row_height) = layout(scale, view);
        let mut picture = Picture::default();
        self.chart.draw(&mut picture, &gantt);

        if let Some(time) = self.busy_until {
            let area = Area { width: gantt.x(time) - gantt.lanes.x, ..gantt.lanes };
            let rectangle = Piece::new(RECTANGLE, area, BUSY, String::new());
            picture.pieces.push(rectangle.coming_from(Area { width: 0.0, ..area }));
            let style = Text::BODY.sized(15.0).strong().good();
            // A heading that stands beside the list reaches down to here.
            if gantt.heading.bottom() <= gantt.list.y {
                let wordings = ["every machine is busy", "all busy"].map(String::from);
                picture.over.first_that_fits(area.width, (area.centre().0, area.y - 13.0), wordings, style);
            }
        }

        for (row, ruler) in self.rulers.iter().enumerate() {
            let y = gantt.lanes.bottom() + FOOTER + 2.0 + row as f64 * row_height;
            let mut names = Vec::new();
            let mut from = 0.0;
            for (part, ((length, text), colour)) in ruler.iter().zip([Colour::Good, Colour::Focus]).enumerate() {
                let area = Area::new(gantt.x(from), y, gantt.x(from + length) - gantt.x(from), row_height - NAMES);
                let piece = Piece::new((RULER, 2 * row + part), area, colour, String::new());
                // The first ruler grows along the chart, s before p. The second begins as a copy of the first.
                picture.pieces.push(match row {
                    0 => piece.coming_from(Area { width: 0.0, ..area }).staggered(part, 2, 0.5),
                    _ => piece.coming_from(area.moved(0.0, -row_height)),
                });
                names.push(Name { time: from + length / 2.0, text: text.clone(), colour });
                from += length;
            }
            gantt.draw_names(&mut picture, y + row_height - NAMES / 2.0, names);
        }
        picture
    }
}
