//! Reads a flight schedule.

mod arrivals;
mod excluded;
mod roles;
mod when;

use evenkeel_model::DateTime;
use evenkeel_scene::words::count;

use super::{
    Answers, Cells, Columns, Fault, Preview, Question, Reading, Role, Table, delimited, numbers::is_digits,
    text::unfenced,
};
use crate::{grid::Grid, route::Route, saved, sheet::Sheet, values::Values};

const USUAL_BAGS: &str = "200";

/// Gives the `flights` grid of the carousel page, and its carousels where the file names belts.
pub fn read(bytes: &[u8], answers: &Values) -> Preview {
    let mut reading = Reading::new(Answers::new(answers.iter()));
    let outcome = if bytes.starts_with(b"{") { reading.saved_day(bytes) } else { reading.schedule(bytes) };
    match outcome {
        Ok(()) => reading.preview,
        Err(fault) => reading.stopped_by(fault),
    }
}

fn has_clock(cell: &str) -> bool {
    when::parse(cell).is_some_and(|when| when.clock.is_some())
}

/// A placeholder such as "TBA" gives an empty name.
fn belt_name(cell: &str) -> String {
    const PLACEHOLDERS: [&str; 9] = ["-", "–", "?", "n/a", "na", "nan", "tba", "tbd", "none"];
    let is_placeholder = cell.starts_with('#') || PLACEHOLDERS.contains(&cell.to_lowercase().as_str());
    if is_placeholder { String::new() } else { cell.strip_suffix(".0").unwrap_or(cell).to_owned() }
}

fn is_flight_number(cell: &str) -> bool {
    (3..=9).contains(&cell.len())
        && cell.ends_with(|c: char| c.is_ascii_digit())
        && cell.chars().take(2).any(|c| c.is_ascii_alphabetic())
}

fn is_a_flight(cells: &Cells, row: usize) -> bool {
    let has_number = cells.row(row).any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
    has_number && cells.row(row).any(is_flight_number)
}

/// A bare flight number gets its airline's code in front.
fn flight_name(table: &Table, columns: &Columns, row: usize) -> String {
    let cell = |role| columns.get(role).map_or("", |column| table.cells.get(row, column));
    match cell(Role::Flight).trim_end_matches(".0") {
        number if is_digits(number) => format!("{} {number}", cell(Role::Airline)).trim_start().to_owned(),
        _ => cell(Role::Flight).to_owned(),
    }
}

impl Reading<'_> {
    fn saved_day(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        let link = saved::read(&self.decode(bytes)?)?;
        if link.route != Route::Carousel {
            return Err(format!("This file was saved from the {} page", link.route).into());
        }
        self.preview.values = Sheet::load(&link.values).store();
        Ok(())
    }

    fn schedule(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        let cells = match self.workbook(bytes)? {
            Some(cells) => cells,
            None => {
                let text = self.decode(bytes)?;
                let text = unfenced(&text);
                delimited::split(text, delimited::separator(text))?
            }
        };
        let mut table = self.table(cells, &roles::KNOWN_HEADINGS, is_a_flight)?;
        let columns = self.flight_columns(&table)?;
        self.correct(&mut table, &columns);
        let flights = self.flights(&mut table, &columns);
        self.preview.sample =
            table.sample(&Role::OF_FLIGHTS, &columns, flights.as_ref().err().and_then(|fault| fault.row));
        let mut flights = flights?;
        self.show_arrivals(&flights);
        self.set_aside_repeats(&table, &mut flights)?;
        let source = columns.get(Role::Time).map_or("", |column| table.heading(column));
        self.preview.opening = format!("{}, arriving as in {source}", count(flights.rows.len(), "flight", "flights"));
        self.store_flights(&flights);
        Ok(())
    }

    fn flights(&mut self, table: &mut Table, columns: &Columns) -> Result<Grid, Fault> {
        let flight = columns.get(Role::Flight).unwrap_or(0);
        self.set_aside_total(table, flight);
        self.set_aside_cancelled(table, flight)?;
        if table.rows.is_empty() {
            return Err("No flight is left to plan".into());
        }
        if let Some(&row) = table.rows.iter().find(|&&row| table.cells.get(row, flight).is_empty()) {
            return Err(table.fault(row, flight, "the flight number is missing"));
        }
        let mut flights = Grid::default();
        let mut fill = |field: &str, cells: Vec<String>| {
            for (row, cell) in cells.into_iter().enumerate() {
                flights.set(row, field, cell);
            }
        };
        fill("flight", table.rows.iter().map(|&row| flight_name(table, columns, row)).collect());
        let arrivals = self.arrivals(table, columns.get(Role::Time).unwrap_or(0), columns.get(Role::Date))?;
        fill("arrival", arrivals.iter().map(DateTime::to_string).collect());
        for role in [Role::Bags, Role::Priority, Role::Airline, Role::Aircraft, Role::Belt] {
            let Some(column) = columns.get(role) else { continue };
            let cells = match role {
                Role::Bags | Role::Priority => self.counts(table, column)?,
                Role::Belt => table.column(column).map(belt_name).collect(),
                _ => table.column(column).map(str::to_owned).collect(),
            };
            fill(Question::Column(role).name(), cells);
        }
        for column in table.columns().filter(|&column| !columns.uses(column)) {
            fill(&format!("+{}", table.heading(column)), table.column(column).map(str::to_owned).collect());
        }
        Ok(flights)
    }

    /// Shows the sampled flights and times as they were understood and not as they were written.
    fn show_arrivals(&mut self, flights: &Grid) {
        let sample = &mut self.preview.sample;
        for (row, shown) in sample.rows.iter_mut().enumerate() {
            for (cell, role) in shown.cells.iter_mut().zip(&sample.roles) {
                match role {
                    Role::Flight => *cell = flights.get(row, "flight").to_owned(),
                    Role::Time => *cell = flights.get(row, "arrival").to_owned(),
                    _ => {}
                }
            }
        }
    }

    fn store_flights(&mut self, flights: &Grid) {
        flights.store("flights", &mut self.preview.values);

        let uncounted = flights.column("bags").filter(|bags| bags.is_empty()).count();
        if uncounted > 0 {
            self.note(format!(
                "{uncounted} have no bag count, so their bags are estimated. You can refine that by airline or \
                 aircraft afterwards."
            ));
            let default = self.ask_for_text(Question::DefaultBags, USUAL_BAGS);
            self.preview.values.set("default_bags", default.into());
        }
        let mut belts: Vec<&str> = flights.column("belt").filter(|belt| !belt.is_empty()).collect();
        // Shorter names come first, so that 3 comes before 12.
        belts.sort_unstable_by_key(|&belt| (belt.len(), belt));
        belts.dedup();
        if !belts.is_empty() {
            let belts = belts.join(", ");
            self.note(format!("The file’s belts are {belts}."));
            self.preview.values.set("carousels", belts);
        }
    }
}

#[cfg(test)]
mod tests;
