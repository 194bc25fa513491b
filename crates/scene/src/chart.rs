//! Measurements in series, each point the mean of some trials. `plot.rs` draws them.

use serde::{Deserialize, Serialize};

use crate::{table::Table, words::rounded};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    pub title: String,
    pub x_label: String,
    pub x_axis: XAxis,
    pub y_label: String,
    pub y_axis: YAxis,
    pub series: Vec<Series>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum XAxis {
    /// Each series is a line.
    Numbers,
    /// Names for x = 0, 1, …, each with a group of bars.
    Categories(Vec<String>),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum YAxis {
    Amount,
    /// It never runs past 100.
    Percent,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub name: String,
    /// By ascending x.
    pub points: Vec<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub x: usize,
    pub mean: f64,
    /// One standard deviation over the trials.
    pub deviation: f64,
    pub trials: u32,
}

impl Series {
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), points: Vec::new() }
    }

    pub fn record(&mut self, x: usize, y: f64) {
        let place = self.points.partition_point(|point| point.x < x);
        if self.points.get(place).is_none_or(|point| point.x != x) {
            self.points.insert(place, Point { x, mean: 0.0, deviation: 0.0, trials: 0 });
        }
        self.points[place].add(y);
    }
}

impl Point {
    /// Welford's running mean and variance.
    fn add(&mut self, y: f64) {
        let squares = self.deviation * self.deviation * f64::from(self.trials);
        let from_old_mean = y - self.mean;
        self.trials += 1;
        self.mean += from_old_mean / f64::from(self.trials);
        let variance = (squares + from_old_mean * (y - self.mean)) / f64::from(self.trials);
        self.deviation = variance.max(0.0).sqrt();
    }
}

impl Chart {
    pub fn points(&self) -> impl Iterator<Item = &Point> {
        self.series.iter().flat_map(|series| &series.points)
    }

    pub fn x_name(&self, x: usize) -> String {
        match &self.x_axis {
            XAxis::Numbers => x.to_string(),
            XAxis::Categories(names) => names.get(x).cloned().unwrap_or_default(),
        }
    }

    pub fn table(&self) -> Table {
        let mut rows = Vec::new();
        for Series { name, points } in &self.series {
            for &Point { x, mean, deviation, trials } in points {
                rows.push([name.clone(), self.x_name(x), rounded(mean), rounded(deviation), trials.to_string()]);
            }
        }
        Table::new(["series", &self.x_label, &format!("mean {}", self.y_label), "standard deviation", "trials"], rows)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_the_mean_and_deviation() {
        let mut series = Series::new("a");
        for y in [2.0, 4.0, 4.0, 4.0, 5.0, 5.0, 7.0, 9.0] {
            series.record(3, y);
        }
        let [Point { x, mean, deviation, trials }] = series.points[..] else { panic!("one point was expected") };
        assert_eq!((x, rounded(mean), rounded(deviation), trials), (3, "5".into(), "2".into(), 8));
    }
}
