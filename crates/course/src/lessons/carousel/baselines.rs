//! Greedy and RBkSP side by side, a window to a step.

use std::cmp::Ordering;

use evenkeel_jobs::day::Day;
use evenkeel_model::{Deadline, Error};
use evenkeel_scene::{
    Emphasis, Picture, Table, View, figure,
    words::{count, list},
};
use evenkeel_solver::carousel::{
    balance_only,
    budget::Budget,
    instance::{Flights, Plan},
};
use serde::{Deserialize, Serialize};

use super::{
    checked,
    piles::{Piles, fair_share, on_carousels},
    window_opens,
};
use crate::story::legacy::{Caption, Listing, Story};

const LISTING: Listing = Listing {
    title: "Two ways that ignore the rules",
    lines: &[
        "greedy: each flight, as it arrives,",
        "  joins the lightest carousel",
        "RBkSP: each carousel but the last takes",
        "  the subset nearest to a fair share,",
        "  and the last takes what is left",
    ],
};

#[derive(Serialize, Deserialize)]
pub struct Baselines {
    pub greedy: Plan,
    pub rbksp: Plan,
}

impl Baselines {
    pub fn of(day: &Day) -> Result<Self, Error> {
        let rbksp = balance_only::rbksp(&day.instance, &Budget::new(Deadline::never()))?;
        Ok(Self { greedy: checked(day, balance_only::greedy(&day.instance))?, rbksp: checked(day, rbksp)? })
    }

    fn named(&self) -> [(&'static str, &Plan); 2] {
        [("Greedy", &self.greedy), ("RBkSP", &self.rbksp)]
    }
}

pub struct SideBySide {
    pub day: Day,
    pub baselines: Baselines,
}

impl SideBySide {
    fn window(&self, step: usize) -> Flights {
        self.day.instance.windows[step].clone()
    }

    fn mae(&self, plan: &[usize], step: usize) -> String {
        self.day.mae(plan, &[self.window(step)])
    }

    fn loads(&self, plan: &[usize], step: usize) -> Vec<u64> {
        self.day.instance.loads(plan, self.window(step))
    }
}

impl Story for SideBySide {
    fn steps(&self) -> usize {
        self.day.instance.windows.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        (0..self.steps()).map(|step| (step, window_opens(&self.day, self.window(step).start))).collect()
    }

    fn caption(&self, step: usize) -> Caption {
        let Baselines { greedy, rbksp } = &self.baselines;
        let loads = |plan| list(self.loads(plan, step).iter().map(u64::to_string));
        let deviation = |plan| self.day.instance.deviation(plan, self.window(step));
        let verdict = match deviation(rbksp).cmp(&deviation(greedy)) {
            Ordering::Less => "RBkSP wins: it sees all the flights before it places any.",
            Ordering::Equal => "It is a draw.",
            Ordering::Greater => "Greedy wins: RBkSP’s cuts never look at what they leave to the last group.",
        };
        let narration = format!(
            "From {}, {}. Greedy gives {}; RBkSP gives {}. {verdict}",
            window_opens(&self.day, self.window(step).start),
            count(self.window(step).len(), "flight", "flights"),
            loads(greedy),
            loads(rbksp)
        );
        let figures = self.baselines.named().map(|(name, plan)| figure(&format!("{name}’s MAE"), self.mae(plan, step)));
        Caption { narration, listing: &LISTING, line: None, figures: figures.into() }
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        let mut picture = Picture::default();
        let loads = self.baselines.named().into_iter().flat_map(|(_, plan)| self.loads(plan, step));
        let ceiling = loads.max().unwrap_or(0);
        let columns = if view.is_narrow() && self.day.instance.k > 3 { 1 } else { 2 };
        for (side, (name, plan)) in self.baselines.named().into_iter().enumerate() {
            let piles = Piles {
                day: &self.day,
                title: format!("{name}: MAE {}", self.mae(plan, step)),
                piles: on_carousels(&self.day, plan, self.window(step)),
                ceiling,
                fair_share: fair_share(&self.day, self.window(step)),
                note_lines: 0,
                key_offset: side * (plan.len() + self.day.instance.k),
            };
            let gap = if view.is_narrow() { 10.0 } else { 32.0 };
            piles.draw(&mut picture, view.area().cell(side, columns, 2 / columns, gap), |_| Emphasis::Plain);
        }
        picture
    }

    fn table(&self, step: usize) -> Table {
        let row = |flight: usize| {
            let [greedy, rbksp] = self.baselines.named().map(|(_, plan)| self.day.carousel(plan[flight]).to_owned());
            [self.day.describe(flight), greedy, rbksp]
        };
        Table::new(["Flight", "Greedy’s carousel", "RBkSP’s carousel"], self.window(step).map(row))
    }
}
