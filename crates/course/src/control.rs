//! Pieces of a scene that the reader can click or drag to change the lesson's input.

use evenkeel_import::values::Values;
use evenkeel_model::Decimal;
use evenkeel_scene::{Area, Key, Point};
use itertools::Itertools;

use crate::form::numbers;

#[derive(Clone, Debug, PartialEq)]
pub struct Control {
    pub key: Key,
    /// For those who cannot see the piece: "Job 3, of length 5".
    pub label: String,
    pub action: Action,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Click(Edit),
    /// `at` is the place that the piece has now. Arrow keys move it to the places on either side.
    Drag {
        places: Vec<Place>,
        at: usize,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub area: Area,
    pub edit: Edit,
}

/// The index of the place that a drop at this point means.
pub fn nearest(places: &[Place], (x, y): Point) -> Option<usize> {
    let distance = |place: &Place| {
        let (centre_x, centre_y) = place.area.centre();
        (centre_x - x).hypot(centre_y - y)
    };
    places.iter().map(distance).position_min_by(f64::total_cmp)
}

/// New text for some fields, as if it had been typed.
#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub fields: Vec<(&'static str, String)>,
}

impl Edit {
    /// Replaces the lesson's list of numbers. The other fields keep their text as it was typed.
    pub fn weights(weights: &[Decimal]) -> Self {
        Self { fields: vec![("weights", numbers::text(weights))] }
    }

    pub fn apply(self, values: &mut Values) {
        for (name, text) in self.fields {
            values.set(name, text);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drop_takes_the_nearest_place_and_its_edit_keeps_the_other_fields() {
        let place = |x, order: [u64; 2]| Place {
            area: Area::new(x, 0.0, 10.0, 10.0),
            edit: Edit::weights(&order.map(Decimal::from)),
        };
        let places = [place(0.0, [3, 1]), place(20.0, [1, 3])];
        let mut values = Values::parse("weights=3+1&k=2");
        places[nearest(&places, (16.0, 90.0)).unwrap()].edit.clone().apply(&mut values);
        assert_eq!(values, Values::parse("weights=1+3&k=2"));
    }
}
