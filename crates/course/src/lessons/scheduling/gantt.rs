//! Where the parts of a Gantt chart go: a heading, the list of jobs, and a lane for each machine along which time runs.

use evenkeel_scene::{Area, Colour, Dash, Path, Picture, Stroke, Text, View};

use crate::queue::CLEARANCE;

/// The width of the left margin, which holds the machines' names.
const GUTTER: f64 = 30.0;
/// The height of the bottom margin, which holds the names of the vertical lines.
pub const FOOTER: f64 = 24.0;
const TALLEST_LANE: f64 = 96.0;
/// However late the machines end, a job has this much width in which to pass their ends.
const PASSAGE: f64 = 34.0;
/// In a chart that is wide and low, the heading stands beside the list and takes this much width.
const HEADING_WIDTH: f64 = 172.0;
/// Charts are stacked only if each has this much height for its list and names, and this much for each lane.
const CHART_TRIMMINGS: f64 = 76.0;
const COMFORTABLE_LANE: f64 = 22.0;
pub const LOAD: Text = Text::BODY.sized(16.0).strong().start().halo();

/// What holds for every chart of a story, from its first step to its last.
#[derive(Clone, Copy)]
pub struct Scale {
    pub k: usize,
    /// The latest time that must fit.
    pub horizon: f64,
    /// The width of the longest load as text.
    pub load_width: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum List {
    Shown,
    Hidden,
}

impl Scale {
    /// Two charts: stacked on one time axis if there is height for that, and otherwise side by side.
    pub fn two_charts(self, area: Area, view: View, second_list: List) -> [Gantt; 2] {
        let stacks = view.is_narrow() || area.height / 2.0 >= CHART_TRIMMINGS + COMFORTABLE_LANE * self.k as f64;
        if !stacks {
            let (left, right) = area.split_left(area.width / 2.0 - 12.0, 24.0);
            return [self.chart(left, List::Shown), self.chart(right, List::Shown)];
        }
        let (share, gap) = if second_list == List::Hidden { (0.57, 0.02) } else { (0.48, 0.04) };
        let (upper, lower) = area.split_top(area.height * share, area.height * gap);
        [self.chart(upper, List::Shown), self.chart(lower, second_list)]
    }

    pub fn chart(self, area: Area, list: List) -> Gantt {
        let list_height = if list == List::Shown { (area.height * 0.115).clamp(10.0, 36.0) } else { 0.0 };
        let with_lane = 2.0 * list_height + CLEARANCE;
        let is_beside = list == List::Shown && area.width >= 640.0 && area.height < 260.0;
        let heading_height = if is_beside { 0.0 } else { (area.height * 0.11).clamp(15.0, 30.0) };
        let above = heading_height + with_lane;
        let lanes_height = (area.height - above - FOOTER).clamp(0.0, TALLEST_LANE * self.k as f64);
        let top = area.y + (area.height - above - FOOTER - lanes_height).max(0.0) / 2.0;

        let lanes = Area::new(area.x + GUTTER, top + above, area.width - GUTTER, lanes_height);
        let (heading, list) = if is_beside {
            let (heading, rest) = Area::new(area.x, top, area.width, with_lane).split_left(HEADING_WIDTH, 8.0);
            (heading, Area { height: list_height, ..rest })
        } else {
            let list = Area::new(lanes.x, top + heading_height, lanes.width, list_height);
            (Area::new(area.x, top, area.width, heading_height), list)
        };
        let margin = (self.load_width + 10.0).min(lanes.width / 3.0).max(PASSAGE);
        Gantt { k: self.k, heading, list, lanes, per_unit: (lanes.width - margin) / self.horizon.max(1.0) }
    }
}

pub struct Gantt {
    pub k: usize,
    pub heading: Area,
    pub list: Area,
    /// All the lanes, from time 0 to the right edge.
    pub lanes: Area,
    per_unit: f64,
}

/// Words for a moment in time.
#[derive(Clone)]
pub struct Name {
    pub time: f64,
    pub text: String,
    pub colour: Colour,
}

impl Gantt {
    pub fn x(&self, time: f64) -> f64 {
        self.lanes.x + time * self.per_unit
    }

    pub fn lane(&self, machine: usize) -> Area {
        let gap = (self.lanes.height / self.k as f64 * 0.14).min(10.0);
        self.lanes.cell(machine, 1, self.k, gap)
    }

    pub fn span(&self, machine: usize, start: f64, end: f64) -> Area {
        Area { x: self.x(start), width: (end - start) * self.per_unit, ..self.lane(machine) }
    }

    /// The middle of the open strip between the list and the machines, along which jobs travel.
    pub fn aisle(&self) -> f64 {
        self.list.bottom().midpoint(self.lanes.y)
    }

    /// A line down the lanes that strikes out no number. It has a gap in the middle of each lane, or else lies under the
    /// jobs if the lanes are too thin for that or gaps would make it look dashed.
    pub fn draw_line(&self, picture: &mut Picture, time: f64, stroke: Stroke) {
        const GAP: f64 = 22.0;
        let (x, top, bottom) = (self.x(time), self.lanes.y - 5.0, self.lanes.bottom() + 7.0);
        if self.lane(0).height < 2.0 * GAP || stroke.dash == Dash::Solid {
            return picture.under.line((x, top), (x, bottom), stroke);
        }
        let mut path = Path::through([(x, top)]);
        for y in (0..self.k).map(|machine| self.lane(machine).centre().1) {
            path.line_to((x, y - GAP / 2.0)).move_to((x, y + GAP / 2.0));
        }
        path.line_to((x, bottom));
        picture.over.path(path, stroke);
    }

    /// Writes a row of names in order of time. Each is as near to its time as the others let it be.
    pub fn draw_names(&self, picture: &mut Picture, y: f64, mut names: Vec<Name>) {
        const SPACE: f64 = 6.0;
        let style = Text::BODY.sized(if self.lanes.width < 480.0 { 12.0 } else { 15.0 }).strong();
        names.sort_by(|a, b| a.time.total_cmp(&b.time));
        let mut needed: f64 = names.iter().map(|name| style.width(&name.text) + SPACE).sum();
        let mut free_from = self.heading.x;
        for Name { time, text, colour } in names {
            let width = style.width(&text);
            let x = (self.x(time) - width / 2.0).min(self.lanes.right() + SPACE - needed).max(free_from);
            picture.over.text_within(self.lanes.right() + 1.0 - x, (x + width / 2.0, y), text, style.coloured(colour));
            free_from = x + width + SPACE;
            needed -= width + SPACE;
        }
    }
}
