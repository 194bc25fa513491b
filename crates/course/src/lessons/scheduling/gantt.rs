//! One Gantt chart: a heading, the list of jobs, and a lane for each machine along which time runs.

use evenkeel_scene::{Area, Colour, Emphasis, Fill, Key, Picture, Piece, Stroke, Text, text_width, tokens::Tokens};

use super::trace::Slot;

/// The width of the left margin, which holds the machines' names.
const GUTTER: f64 = 30.0;
/// The height of the bottom margin, which holds the names of the vertical lines.
const FOOTER: f64 = 24.0;
const TALLEST_LANE: f64 = 78.0;
/// A lane thinner than this has no room for text.
const THINNEST_LABELLED: f64 = 9.5;
/// The largest font size of a piece's label.
const LARGEST_LETTERING: f64 = 15.0;
const LOAD: Text = Text::BODY.strong().start();

/// The kinds of piece in one chart, in drawing order. A job that is not placed yet is drawn hidden under its token in
/// the list, so that it animates from there.
#[derive(Clone, Copy)]
pub enum Part {
    Lane,
    Job,
    /// What is cut off a job and carried to the next machine.
    Rest,
    Token,
}

impl Part {
    pub fn of_chart(self, chart: usize) -> u8 {
        const PARTS: u8 = Part::Token as u8 + 1;
        PARTS * chart as u8 + self as u8
    }
}

pub fn lane_key(chart: usize, machine: usize) -> Key {
    (Part::Lane.of_chart(chart), machine)
}

#[derive(Clone, Copy, PartialEq)]
pub enum List {
    Shown,
    Hidden,
}

pub struct Gantt {
    pub jobs: Tokens,
    index: usize,
    k: usize,
    heading: Area,
    pub list: Area,
    /// All the lanes, from time 0 to the right edge.
    pub lanes: Area,
    per_unit: f64,
}

impl Gantt {
    /// `horizon` is the latest time that must fit.
    pub fn new(jobs: Tokens, index: usize, k: usize, horizon: u64, area: Area, list: List) -> Self {
        let heading_height = (area.height * 0.12).clamp(15.0, 28.0);
        let list_height = if list == List::Shown { (area.height * 0.14).clamp(14.0, 32.0) } else { 0.0 };
        let gap = list_height * 0.4;
        let above = heading_height + list_height + gap;
        let lanes_height = (area.height - above - FOOTER).clamp(0.0, TALLEST_LANE * k as f64);
        let top = area.y + (area.height - above - FOOTER - lanes_height).max(0.0) / 2.0;

        let lanes = Area::new(area.x + GUTTER, top + above, area.width - GUTTER, lanes_height);
        let room_for_load = LOAD.width(&jobs.weights.show(horizon)).min(lanes.width / 3.0) + 10.0;
        Self {
            jobs,
            index,
            k,
            heading: Area::new(area.x, top, area.width, heading_height - 4.0),
            list: Area::new(lanes.x, top + heading_height, lanes.width, list_height),
            lanes,
            per_unit: (lanes.width - room_for_load) / horizon.max(1) as f64,
        }
    }

    pub fn x(&self, time: f64) -> f64 {
        self.lanes.x + time * self.per_unit
    }

    pub fn lane(&self, machine: usize) -> Area {
        let gap = (self.lanes.height / self.k as f64 * 0.12).min(8.0);
        self.lanes.cell(machine, 1, self.k, gap)
    }

    pub fn span(&self, machine: usize, start: f64, end: f64) -> Area {
        Area { x: self.x(start), width: (end - start) * self.per_unit, ..self.lane(machine) }
    }

    pub fn piece(&self, part: Part, job: usize, area: Area) -> Piece {
        self.jobs.piece(part.of_chart(self.index), job, area)
    }

    /// The title, a remark at its right, and the empty lanes.
    pub fn draw_frame(&self, picture: &mut Picture, title: &str, remark: String) {
        let style = if self.heading.height < 18.0 { Text::TITLE.sized(14.0) } else { Text::TITLE };
        let y = self.heading.centre().1;
        picture.under.text((self.heading.x, y), title, style.start());
        let room = self.heading.width - style.width(title);
        picture.over.text_within(room, (self.heading.right(), y), remark, Text::BODY.strong().end());
        for machine in 0..self.k {
            let lane = self.lane(machine);
            picture.pieces.push(Piece::new(lane_key(self.index, machine), lane, Fill::WASH, String::new()));
            if lane.height >= THINNEST_LABELLED {
                let name = format!("M{}", machine + 1);
                picture.under.text((lane.x - 6.0, lane.centre().1), name, Text::SMALL.muted().end());
            }
        }
    }

    /// Draws the list in this order. A job that has not `left` it is hidden under its token.
    pub fn draw_list(
        &self,
        picture: &mut Picture,
        order: &[usize],
        left: impl Fn(usize) -> bool,
        emphasis: impl Fn(usize) -> Emphasis,
    ) {
        picture.under.text((self.list.x - 6.0, self.list.centre().1), "list", Text::SMALL.muted().end());
        for (job, area) in self.jobs.in_a_row(self.list, order).into_iter().enumerate() {
            picture.pieces.push(self.piece(Part::Token, job, area).round().emphasised(emphasis(job)));
            if !left(job) {
                picture.pieces.push(self.piece(Part::Job, job, area).round());
            }
        }
    }

    pub fn draw_jobs(&self, picture: &mut Picture, slots: &[Slot], lit: Option<usize>) {
        for slot in slots {
            let piece = self.piece(Part::Job, slot.job, self.span(slot.machine, slot.start as f64, slot.end as f64));
            picture.pieces.push(piece.emphasised(Emphasis::lit_if(lit == Some(slot.job))));
        }
    }

    pub fn draw_loads(&self, picture: &mut Picture, loads: &[u64]) {
        let latest = loads.iter().copied().max().unwrap_or(0);
        for (machine, &load) in loads.iter().enumerate() {
            let lane = self.lane(machine);
            if lane.height >= THINNEST_LABELLED {
                let style = if load == latest && load > 0 { LOAD } else { Text::BODY.muted().start() };
                let (x, y) = (self.x(load as f64) + 5.0, lane.centre().1);
                let text = self.jobs.weights.show(load);
                picture.over.text_within(lane.right() - x, (x, y), text, style.sized(lane.height.min(13.0)));
            }
        }
    }

    /// A line down the lanes at this time, broken wherever it would strike out a number. Draw it last.
    pub fn draw_line(&self, picture: &mut Picture, time: f64, stroke: Stroke) {
        let x = self.x(time);
        let on_pieces = picture.pieces.iter().filter(|piece| piece.lettering().is_some()).map(|piece| {
            Area::around(piece.area.centre(), text_width(&piece.label, LARGEST_LETTERING), LARGEST_LETTERING)
        });
        let mut numbers: Vec<Area> = on_pieces.chain(picture.over.labels().map(|label| label.area())).collect();
        numbers.retain(|number| number.shrunk(-2.0).overlaps(Area { x, width: 0.0, ..self.lanes }));
        numbers.sort_by(|a, b| a.y.total_cmp(&b.y));

        let mut from = self.lanes.y - 3.0;
        for number in numbers {
            if number.y - 2.0 > from {
                picture.over.line((x, from), (x, number.y - 2.0), stroke);
            }
            from = number.bottom() + 2.0;
        }
        picture.over.line((x, from), (x, self.lanes.bottom() + 7.0), stroke);
    }

    /// Names under the lanes, in order of time. Each is as near to its time as the others let it be.
    pub fn draw_names(&self, picture: &mut Picture, mut names: Vec<Name>) {
        const SPACE: f64 = 6.0;
        let style = Text::BODY.sized(12.0);
        names.sort_by(|a, b| a.time.total_cmp(&b.time));
        let mut needed: f64 = names.iter().map(|name| style.width(&name.text) + SPACE).sum();
        let mut free_from = self.heading.x;
        for Name { time, text, colour } in names {
            let width = style.width(&text);
            let x = (self.x(time) - width / 2.0).min(self.lanes.right() + SPACE - needed).max(free_from);
            let at = (x + width / 2.0, self.lanes.bottom() + 16.0);
            picture.over.text_within(self.lanes.right() + 1.0 - x, at, text, style.coloured(colour));
            free_from = x + width + SPACE;
            needed -= width + SPACE;
        }
    }
}

pub struct Name {
    pub time: f64,
    pub text: String,
    pub colour: Colour,
}
