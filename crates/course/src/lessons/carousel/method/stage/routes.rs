//! The ways in which flights travel. None of them takes one flight through another.

use evenkeel_scene::{
    Area,
    motion::{between, eased},
};

use super::Layout;

pub enum Route {
    /// Whatever moves goes straight to its place.
    Straight,
    /// A window's flights leave their stack: sideways, each at its own level, and then up or down.
    Spread(Vec<usize>),
    /// Each leader among these flights passes the rest of its group.
    Overtake(Vec<usize>),
    /// These flights go down the channel in single file, and in along their lanes.
    Train(Vec<usize>),
    /// One flight changes lane by the channel, or two do and pass each other there.
    Swap(Vec<usize>),
}

impl Route {
    pub(super) fn travellers(&self) -> &[usize] {
        match self {
            Self::Straight => &[],
            Self::Spread(flights) | Self::Overtake(flights) | Self::Train(flights) | Self::Swap(flights) => flights,
        }
    }

    /// Where each traveller is on its way from its origin to its goal.
    pub(super) fn areas(&self, origins: &[Area], goals: &[Area], layout: &Layout, progress: f64) -> Vec<Area> {
        let part = |from: f64, until: f64| eased(between(progress, from, until));
        let channel = layout.channel().shrunk(2.0);
        let file = File::new(origins, goals, channel);
        let area = |place: usize| {
            let (origin, goal) = (origins[place], goals[place]);
            match self {
                Self::Straight => goal,
                Self::Spread(_) => at_level(origin.towards(goal, part(0.0, 0.6)), origin.towards(goal, part(0.6, 1.0))),
                Self::Overtake(_) if (origin.x - goal.x).abs() < 1e-6 => goal,
                Self::Overtake(_) => {
                    let half = origin.cell(usize::from(goal.x < origin.x), 1, 2, 0.0);
                    let level = origin.towards(half, part(0.0, 0.2) - part(0.8, 1.0));
                    at_level(origin.towards(goal, part(0.2, 0.8)), level)
                }
                Self::Train(_) => {
                    let car = file.car(place, origin, goal, part(0.2, 0.87));
                    origin.towards(car, part(0.0, 0.2)).towards(goal, part(0.87, 1.0))
                }
                Self::Swap(_) => {
                    // They wait a moment, while the words in the channel fade.
                    let track = channel.cell(place, origins.len(), 1, 2.0);
                    let out = origin.towards(at_level(track, origin), part(0.15, 0.45));
                    out.towards(at_level(track, goal), part(0.45, 0.72)).towards(goal, part(0.72, 1.0))
                }
            }
        };
        (0..origins.len()).map(area).collect()
    }
}

/// As far across as one area, and as far down as another.
fn at_level(across: Area, level: Area) -> Area {
    Area { x: across.x, width: across.width, ..level }
}

/// Cars of one size that move at one speed. A car's position is its distance along the route, on which the channel
/// counts as its own y. Cars that are a width and a height apart cannot touch, even at a corner.
struct File {
    width: f64,
    height: f64,
    /// The x of a car's centre in the channel.
    x: f64,
    /// Where each car waits for its turn.
    starts: Vec<f64>,
    /// The position of the head of the file, when it sets off and when the last car is home.
    head: (f64, f64),
}

impl File {
    fn new(origins: &[Area], goals: &[Area], channel: Area) -> Self {
        let trains = || origins.chunk_by(|one, other| one.y == other.y);
        // The longest train must fit in its siding, which is over three times as wide as the channel.
        let room = 3.0 * channel.width / trains().map(<[Area]>::len).fold(1, usize::max) as f64;
        let width = goals.iter().map(|goal| goal.width).fold((0.8 * channel.width).min(0.7 * room), f64::min);
        let height = origins.iter().chain(goals).map(|area| area.height).fold(0.3 * room, f64::min);
        let (x, spacing) = (channel.centre().0, width + height);
        let starts: Vec<f64> = trains()
            .flat_map(|train| (1..=train.len()).map(move |place| train[0].centre().1 - spacing * place as f64))
            .collect();
        let mut head = (f64::MAX, f64::MIN);
        for (place, (start, goal)) in starts.iter().zip(goals).enumerate() {
            let behind = spacing * place as f64;
            head = (head.0.min(start + behind), head.1.max(goal.centre().1 + x - width / 2.0 - goal.x + behind));
        }
        Self { width, height, x, starts, head }
    }

    fn car(&self, place: usize, origin: Area, goal: Area, progress: f64) -> Area {
        let head = self.head.0 + (self.head.1 - self.head.0) * progress;
        let position = (head - (self.width + self.height) * place as f64).max(self.starts[place]);
        let y = position.max(origin.centre().1).min(goal.centre().1);
        let x = self.x - (position - y).abs();
        let is_in_its_lane = position > y;
        Area::around((if is_in_its_lane { x.max(goal.x + self.width / 2.0) } else { x }, y), self.width, self.height)
    }
}
