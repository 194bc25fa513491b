//! The methods compared, as a picture and as a table.

use evenkeel_scene::{
    Area, Colour, Fill, Layer, Picture, Stroke, Table, Text, View,
    words::{count, rounded},
};
use evenkeel_solver::carousel::comparison::{Comparison, Figures, Hours};

use super::Day;

const HEADING_HEIGHT: f64 = 46.0;
const BAR_HEIGHT: f64 = 16.0;
/// The share of a panel's width that MAE takes. Violations have the rest.
const MAE_SHARE: f64 = 0.66;
/// For the figure at the end of the longest bar.
const FIGURE_WIDTH: f64 = 50.0;
const MAE_BAR: Fill = Fill::solid(Colour::Series(0));
const VIOLATION_BAR: Fill = Fill::solid(Colour::Bad);
const FLOOR: Stroke = Stroke::TARGET;

/// The kinds of hour that the day has, with their names.
fn kinds(comparison: &Comparison) -> Vec<(&'static str, &Hours)> {
    let kinds = [("Busy", &comparison.busy), ("Idle", &comparison.idle)];
    kinds.into_iter().filter(|(_, hours)| hours.windows > 0).collect()
}

/// Both panels share their scales, so that bars can be compared across them.
struct Scales {
    mae: f64,
    violations: f64,
}

impl Day {
    pub fn comparison_picture(&self, comparison: &Comparison, view: View) -> Picture {
        let kinds = kinds(comparison);
        let methods = || kinds.iter().flat_map(|(_, hours)| &hours.methods);
        let scales = Scales {
            mae: methods().map(|method| method.mae).fold(1.0, f64::max),
            violations: methods().map(|method| method.violations as f64).fold(1.0, f64::max),
        };
        let mut picture = Picture::default();
        let columns = if view.is_narrow() { 1 } else { kinds.len() };
        for (index, (name, hours)) in kinds.iter().enumerate() {
            let panel = view.area().cell(index, columns, kinds.len() / columns, 28.0);
            let title = format!("{name} hours: {}", count(hours.windows, "window", "windows"));
            picture.under.text((panel.x, panel.y + 8.0), title, Text::TITLE.start());
            self.draw_methods(&mut picture.under, panel, hours, &scales);
        }
        picture
    }

    fn draw_methods(&self, layer: &mut Layer, panel: Area, hours: &Hours, scales: &Scales) {
        let body = panel.inset(0.0, HEADING_HEIGHT, 0.0, 16.0);
        let (maes, violations) = body.split_left(body.width * MAE_SHARE, 8.0);
        layer.text((maes.x, body.y - 12.0), "MAE, in bags", Text::SMALL.strong().coloured(Colour::Series(0)).start());
        layer.text((violations.x, body.y - 12.0), "Breaches", Text::SMALL.strong().bad().start());
        let length = |column: Area, share: f64| (column.width - FIGURE_WIDTH) * share;
        for (row, method) in hours.methods.iter().enumerate() {
            let top = body.cell(row, 1, hours.methods.len(), 0.0).y;
            layer.text((body.x, top + 8.0), method.algorithm.label(), Text::BODY.start());
            let mut bar = |column: Area, share: f64, fill: Fill, figure: String| {
                let area = Area::new(column.x, top + 18.0, length(column, share), BAR_HEIGHT);
                layer.rect(area, fill);
                let figure = format!("{}{figure}", self.about_all());
                layer.text((area.right() + 5.0, area.centre().1), figure, Text::SMALL.start().halo());
            };
            bar(maes, method.mae / scales.mae, MAE_BAR, format!("{:.1}", method.mae));
            bar(violations, method.violations as f64 / scales.violations, VIOLATION_BAR, method.violations.to_string());
        }
        if hours.brute_force.windows == hours.windows {
            let x = maes.x + length(maes, hours.brute_force.mae / scales.mae);
            for row in 0..hours.methods.len() {
                let top = body.cell(row, 1, hours.methods.len(), 0.0).y + 15.0;
                layer.line((x, top), (x, top + BAR_HEIGHT + 6.0), FLOOR);
            }
            let y = panel.bottom() - 4.0;
            layer.line((panel.x, y), (panel.x + 16.0, y), FLOOR);
            let words = format!("the least without rules: {}{:.1}", self.about_all(), hours.brute_force.mae);
            layer.text((panel.x + 22.0, y), words, Text::SMALL.muted().start());
        }
    }

    pub fn comparison_table(&self, comparison: &Comparison) -> Table {
        let about = self.about_all();
        let mut rows = Vec::new();
        for (name, hours) in kinds(comparison) {
            for &Figures { algorithm, mae, violations, milliseconds } in &hours.methods {
                rows.push([
                    format!("{name}, {}", count(hours.windows, "window", "windows")),
                    algorithm.label().into(),
                    format!("{about}{}", rounded(mae)),
                    format!("{about}{violations}"),
                    duration(milliseconds),
                ]);
            }
            let brute_force = &hours.brute_force;
            if brute_force.windows > 0 {
                let rbksp = rounded(brute_force.rbksp_mae);
                rows.push([
                    format!("{name}, the {} small enough", brute_force.windows),
                    "Brute force, balance only".into(),
                    format!("{about}{} (RBkSP there: {about}{rbksp})", rounded(brute_force.mae)),
                    "–".into(),
                    duration(brute_force.milliseconds),
                ]);
            }
        }
        Table::new(["Hours", "Method", "MAE", "Breaches", "Time"], rows)
    }
}

fn duration(milliseconds: f64) -> String {
    if milliseconds < 0.1 { "under 0.1 ms".into() } else { format!("{milliseconds:.1} ms") }
}
