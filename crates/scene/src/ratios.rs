//! Histograms of each method's ratio to the optimum, beside its worst-case guarantee.

use serde::{Deserialize, Serialize};

use crate::{
    picture::{Area, Colour, Fill, Layer, Path, Picture, Stroke, Text, View},
    table::Table,
};

/// The axis runs from 1 to this, the weakest guarantee that is shown.
const MOST_RATIO: f64 = 2.0;
const BINS: usize = 40;
const TICKS: u32 = 5;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ratios {
    pub title: String,
    pub axis_label: String,
    pub methods: Vec<Spread>,
}

/// One method's ratios to the optimum, over many inputs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spread {
    pub name: String,
    pub guarantee: f64,
    pub formula: String,
    pub worst: f64,
    sum: f64,
    optimal: u32,
    /// How many ratios fell in each equal part of the axis.
    counts: Vec<u32>,
}

impl Spread {
    pub fn new(name: &str, guarantee: f64, formula: &str) -> Self {
        let counts = vec![0; BINS];
        Self { name: name.into(), guarantee, formula: formula.into(), worst: 1.0, sum: 0.0, optimal: 0, counts }
    }

    pub fn record(&mut self, ratio: f64) {
        self.worst = self.worst.max(ratio);
        self.sum += ratio;
        self.optimal += u32::from(ratio == 1.0);
        self.counts[((share_of_axis(ratio) * BINS as f64) as usize).min(BINS - 1)] += 1;
    }

    pub fn inputs(&self) -> u32 {
        self.counts.iter().sum()
    }

    pub fn mean(&self) -> f64 {
        self.sum / f64::from(self.inputs().max(1))
    }

    fn draw(&self, layer: &mut Layer, row: Area, colour: Colour) {
        let (heading, plot) = row.split_top(14.0, 2.0);
        let name = Text::BODY.sized(12.0).strong().start();
        layer.text((heading.x, heading.centre().1), &self.name, name);
        let mean = format!("mean {:.2}", self.mean());
        let wordings = [format!("{mean} · worst {:.2}", self.worst), mean];
        let room = heading.width - name.width(&self.name);
        layer.first_that_fits(room, (heading.right(), heading.centre().1), wordings, Text::SMALL.muted().end());

        let allowed = Area { width: plot.width * share_of_axis(self.guarantee), ..plot };
        layer.rect(allowed, Fill::solid(colour).translucent(0.12));
        layer.path(self.histogram(plot), colour);
        layer.line((allowed.right(), plot.y), (allowed.right(), plot.bottom()), Stroke::new(Colour::Ink, 2.0));
        let formula = format!("≤ {}", self.formula);
        if Text::SMALL.width(&formula) + 6.0 < plot.right() - allowed.right() {
            layer.text((allowed.right() + 6.0, plot.centre().1), formula, Text::SMALL.start());
        } else {
            layer.text((allowed.right() - 6.0, plot.centre().1), formula, Text::SMALL.end());
        }
    }

    fn histogram(&self, plot: Area) -> Path {
        /// The least height of a bar, so that a count of one is visible.
        const LEAST_BAR: f64 = 2.0;
        let tallest = self.counts.iter().copied().max().unwrap_or(0);
        let mut bars = Path::new();
        for (bin, &count) in self.counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
            let slot = plot.cell(bin, BINS, 1, 1.0);
            let height = (plot.height * f64::from(count) / f64::from(tallest)).max(LEAST_BAR);
            bars.rect(Area::standing(slot.x, slot.bottom(), slot.width, height));
        }
        bars
    }
}

fn share_of_axis(ratio: f64) -> f64 {
    (ratio - 1.0) / (MOST_RATIO - 1.0)
}

impl Ratios {
    pub fn picture(&self, view: View) -> Picture {
        let mut picture = Picture::default();
        let layer = &mut picture.under;
        let all = view.area();
        layer.text((all.x, all.y + 6.0), &self.title, Text::BODY.strong().start());
        let rows = all.inset(4.0, 26.0, 4.0, 42.0);
        for (place, method) in self.methods.iter().enumerate() {
            method.draw(layer, rows.cell(place, 1, self.methods.len(), 8.0), Colour::Series(place as u8));
        }

        let axis = rows.bottom() + 6.0;
        layer.level(rows, axis, Stroke::AXIS);
        for tick in 0..=TICKS {
            let share = f64::from(tick) / f64::from(TICKS);
            let x = rows.x + share * rows.width;
            layer.line((x, axis), (x, axis + 4.0), Stroke::AXIS);
            layer.text((x, axis + 13.0), format!("{:.1}", 1.0 + share * (MOST_RATIO - 1.0)), Text::SMALL.muted());
        }
        layer.text((rows.centre().0, axis + 31.0), &self.axis_label, Text::SMALL);
        picture
    }

    pub fn table(&self) -> Table {
        let row = |method: &Spread| {
            let [mean, worst] = [method.mean(), method.worst].map(|ratio| format!("{ratio:.3}"));
            let [optimal, inputs] = [method.optimal, method.inputs()].map(|count| count.to_string());
            [method.name.clone(), mean, worst, method.formula.clone(), optimal, inputs]
        };
        let headers = ["method", "mean ratio", "worst ratio", "guarantee", "optimal", "inputs"];
        Table::new(headers, self.methods.iter().map(row))
    }
}
