//! The pictures that give reasons: the two lower bounds, Graham's argument, and the ratio of a worst case.

use evenkeel_model::{Fraction, fraction::to_f64, limits::animated::SCHEDULED_MACHINES};
use evenkeel_scene::{Area, Colour, Emphasis, Fill, Key, Path, Picture, Piece, Stroke, Text, View, words};
use evenkeel_solver::classic::list_scheduling::Order;

use super::{
    gantt::{Gantt, Name, Part},
    narration::guarantee,
    story::{Scheduling, Step, name},
    trace::{Run, Schedule},
};

const RECTANGLE: Stroke = Stroke::new(Colour::Good, 4.0);
const GAUGE: Key = (u8::MAX, 0);
const LABEL_GAP: f64 = 4.0;
pub const GAUGE_HEIGHT: f64 = 56.0;

impl Scheduling {
    pub fn draw_bound(&self, picture: &mut Picture, chart: &Gantt, step: Step) {
        let longest = self.weights.units.iter().position(|&length| length == self.longest()).unwrap_or(0);
        let left = |job| step != Step::Start && (step != Step::Longest || job == longest);
        let emphasis = |job| if left(job) { Emphasis::Faded } else { Emphasis::Plain };
        chart.draw_list(picture, &self.as_given(), left, emphasis);
        match step {
            Step::Average => {
                chart.draw_frame(picture, "If jobs could be cut", String::new());
                self.draw_poured(picture, chart);
                self.draw_lines(picture, chart, step);
            }
            Step::Longest => {
                chart.draw_frame(picture, "The longest job alone", String::new());
                picture.pieces.push(chart.piece(Part::Job, longest, chart.span(0, 0.0, self.longest() as f64)));
                self.draw_lines(picture, chart, step);
            }
            Step::Best => self.draw_best(picture, chart),
            _ => chart.draw_frame(picture, "How early could it end?", String::new()),
        }
    }

    /// The jobs end to end, cut wherever a machine reaches the average.
    fn draw_poured(&self, picture: &mut Picture, chart: &Gantt) {
        let k = self.k as i128;
        // Lengths are multiplied by k, so that the average load is a whole number: the total.
        let share = i128::from(self.weights.total().max(1));
        let time = |kths: i128| Fraction::new(kths, k);
        let tokens = chart.jobs.in_a_row(chart.list, &self.as_given());
        let mut poured = 0;
        for (job, token) in tokens.into_iter().enumerate() {
            let end = poured + i128::from(chart.jobs.weight(job)) * k;
            let first_machine = (poured / share).min(k - 1);
            let last_machine = ((end - 1) / share).max(first_machine);
            for machine in first_machine..=last_machine {
                let from = time((poured - machine * share).max(0));
                let to = time((end - machine * share).min(share));
                let mut piece = chart.piece(Part::Job, job, chart.span(machine as usize, to_f64(from), to_f64(to)));
                if first_machine < last_machine {
                    piece.label = format!("{} of {}", self.weights.rounded(to - from), piece.label);
                    piece.fill = piece.fill.translucent(0.55);
                }
                if machine > first_machine {
                    piece.key = (Part::Rest.of_chart(0), machine as usize);
                    piece.origin = Some(token);
                }
                picture.pieces.push(piece);
            }
            poured = end;
        }
    }

    pub fn draw_argument(&self, picture: &mut Picture, chart: &Gantt, step: Step) {
        let Run { order, schedule } = &self.runs[0];
        let last = schedule.last_to_end();
        self.draw_whole(picture, chart, name(*order), schedule, Some(last.job));
        chart.draw_list(picture, &schedule.order(), |_| true, |job| Emphasis::lit_if(job == last.job));

        let start = last.start as f64;
        let claim = if step == Step::Guarantee { " ≤ best" } else { "" };
        let mut stretch = |from: f64, to: f64, text: String, colour: Colour| {
            let y = chart.lanes.bottom() + 8.0;
            let left = chart.x(from) + 1.0;
            let right = chart.x(to) - 1.0;
            let bracket = Path::through([(left, y - 3.0), (left, y), (right, y), (right, y - 3.0)]);
            picture.over.path(bracket, Stroke::BRACKET.coloured(colour));
            Name { time: from.midpoint(to), text, colour }
        };
        let length = format!("p = {}{claim}", self.time(last.end - last.start));
        let mut names = vec![stretch(start, last.end as f64, length, Colour::Focus)];
        if step != Step::LastJob {
            names.push(stretch(0.0, start, format!("s = {}{claim}", self.time(last.start)), Colour::Good));
            let rectangle = Area { width: chart.x(start) - chart.lanes.x, ..chart.lanes };
            picture.under.rect(rectangle, Fill::GOOD);
            picture.over.rect(rectangle, RECTANGLE);
        }
        chart.draw_names(picture, names);
    }

    /// Draws the ratio to the best on a scale from 1 to the guarantee's limit as k grows. A notch marks each k.
    pub fn draw_gauge(&self, picture: &mut Picture, view: View, order: Order, step: Step) {
        let limit = match order {
            Order::AsGiven => Fraction::from(2),
            Order::HeaviestFirst => Fraction::new(4, 3),
        };
        let area = view.area().narrowed(640.0);
        let track = Area::standing(area.x + 14.0, area.bottom() - 16.0, area.width - 80.0, 12.0);
        let x = |ratio: Fraction| track.x + track.width * to_f64((ratio - 1) / (limit - 1));
        let y = track.centre().1;
        picture.under.rect(track, Fill::BOX);
        picture.under.text((track.x - 6.0, y), "1", Text::SMALL.muted().end());
        picture.under.text((track.right() + 6.0, y), format!("limit {limit}"), Text::SMALL.muted().start());
        let mut free_from = track.x;
        for k in 2..=SCHEDULED_MACHINES {
            let notch = x(guarantee(order, k));
            picture.under.line((notch, track.y), (notch, track.bottom() + 4.0), Stroke::AXIS);
            let label = if k == 2 { format!("k = {k}") } else { k.to_string() };
            let half = Text::SMALL.width(&label) / 2.0;
            // The notches get closer towards the limit, so a label that would overlap is skipped.
            if notch - half >= free_from {
                picture.under.text((notch, track.bottom() + 11.0), label, Text::SMALL.muted());
                free_from = notch + half + LABEL_GAP;
            }
        }

        let known = self.ratio(&self.runs[0]).filter(|_| step == Step::Result);
        let bar = Area { width: known.map_or(0.0, |ratio| x(ratio) - track.x), ..track };
        picture.pieces.push(Piece::new(GAUGE, bar, Colour::Focus, String::new()));
        let text = match known {
            Some(ratio) => {
                let [own, best] = [&self.runs[0].schedule, self.best_known()].map(Schedule::makespan);
                format!("ratio {own} / {best} {}", words::equals(ratio))
            }
            None => "ratio to the best".into(),
        };
        let style = Text::BODY.strong().focus();
        let half = style.width(&text) / 2.0;
        picture.over.text((bar.right().max(area.x + half).min(area.right() - half), track.y - 11.0), text, style);
    }
}
