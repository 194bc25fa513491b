//! Turns a series of changes to the panels into beats. Each beat keeps a snapshot of the panels, and draws that.

use std::{mem, ops::Range, rc::Rc};

use evenkeel_scene::{Beat, Picture, View, motion::eased};

use crate::story::{Line, Step};

type Draw<Panel> = Rc<dyn Fn(&[Panel], View) -> Picture>;

pub struct Script<Panel> {
    /// As the last beat left them.
    pub panels: Vec<Panel>,
    draw: Draw<Panel>,
    /// Those of the step that is being written.
    beats: Vec<Beat>,
}

/// The time for each of `count` like moves: the `usual` time, unless together they would then take more than `most`.
pub fn seconds_each(count: usize, usual: f64, most: f64) -> f64 {
    usual.min(most / count.max(1) as f64)
}

impl<Panel: Clone + 'static> Script<Panel> {
    pub fn new(panels: Vec<Panel>, draw: impl Fn(&[Panel], View) -> Picture + 'static) -> Self {
        Self { panels, draw: Rc::new(draw), beats: Vec::new() }
    }

    /// For a change to what stands round the panels. It shows from the next beat on.
    pub fn draw_with(&mut self, draw: impl Fn(&[Panel], View) -> Picture + 'static) {
        self.draw = Rc::new(draw);
    }

    /// A beat in which these panels change at once. `change` is given each with its index.
    pub fn then(&mut self, panels: Range<usize>, seconds: f64, change: impl Fn(usize, &mut Panel)) {
        for index in panels {
            change(index, &mut self.panels[index]);
        }
        self.show(seconds);
    }

    pub fn all(&mut self, seconds: f64, change: impl Fn(usize, &mut Panel)) {
        self.then(0..self.panels.len(), seconds, change);
    }

    /// A beat that goes to the panels as they are now.
    pub fn show(&mut self, seconds: f64) {
        self.beats.push(Beat::to(seconds, self.drawing(&|_, _| ())));
    }

    /// The same for a change of subject, in which nothing travels.
    pub fn cut(&mut self, seconds: f64) {
        self.beats.push(Beat::cut(seconds, self.drawing(&|_, _| ())));
    }

    /// A beat that draws each of its frames. `change` is told how far the beat has got, from 0 to 1.
    pub fn gradually(&mut self, seconds: f64, change: impl Fn(&mut Panel, f64) + 'static) {
        let (before, draw) = (self.panels.clone(), self.draw.clone());
        self.panels.iter_mut().for_each(|panel| change(panel, 1.0));
        self.beats.push(Beat::drawn(seconds, move |view, progress| {
            let mut panels = before.clone();
            panels.iter_mut().for_each(|panel| change(panel, eased(progress)));
            draw(&panels, view)
        }));
    }

    /// Draws a copy of the panels with this change made to it.
    pub fn drawing(&self, change: &dyn Fn(usize, &mut Panel)) -> impl Fn(View) -> Picture + use<Panel> {
        let (mut panels, draw) = (self.panels.clone(), self.draw.clone());
        panels.iter_mut().enumerate().for_each(|(index, panel)| change(index, panel));
        move |view| draw(&panels, view)
    }

    /// Makes a step of the beats since the last one.
    pub fn step(&mut self, line: Line, narration: String) -> Step {
        Step::new(line, narration, mem::take(&mut self.beats))
    }
}
