//! Finished fractional packings, shown slide by slide.

mod panel;
pub mod splittings;
pub mod theorem;

use evenkeel_scene::{Picture, Table, View};
use panel::Panel;
use serde::{Deserialize, Serialize};

use crate::story::legacy::{Caption, Listing, Story};

pub struct Gallery {
    pub listing: &'static Listing,
    /// One slide for each line of the listing.
    pub slides: Vec<Slide>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Slide {
    narration: String,
    figures: Vec<(String, String)>,
    panels: Vec<Panel>,
}

impl Story for Gallery {
    fn steps(&self) -> usize {
        self.slides.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        Vec::new()
    }

    fn caption(&self, step: usize) -> Caption {
        let Slide { narration, figures, .. } = self.slides[step].clone();
        Caption { narration, listing: self.listing, line: Some(step), figures }
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        let panels = &self.slides[step].panels;
        let all_panels = self.slides.iter().flat_map(|slide| &slide.panels);
        let ceiling = all_panels.map(Panel::height).fold(f64::MIN_POSITIVE, f64::max);
        // Bins are equally wide in every panel, so that a packing with fewer bins takes less room.
        let places = panels.iter().map(|panel| panel.stacks.len()).max().unwrap_or(1);
        let across = panels.len().min(2);
        let mut picture = Picture::default();
        for (number, panel) in panels.iter().enumerate() {
            let area = view.area().cell(number, across, panels.len().div_ceil(across), 16.0);
            panel.draw(&mut picture, area, number as u8, ceiling, places);
        }
        picture
    }

    fn table(&self, step: usize) -> Table {
        let rows = self.slides[step].panels.iter().flat_map(|panel| {
            panel.stacks.iter().map(|stack| [panel.title.clone(), stack.in_words(), stack.caption.clone()])
        });
        Table::new(["Packing", "Objects", "Fraction or sum"], rows)
    }
}
