//! Reads a schedule's dates and times. The rows are judged together, since one can show how the others are meant.

use std::borrow::Cow;

use evenkeel_model::{DateTime, date_time::DAY, error::quoted};

use super::{
    when,
    when::{Order, When},
};
use crate::read::{Fault, Kind, Question, Reading, Table, numbers::is_digits, vocabulary};

/// Stands in for the date of a schedule that gives only times.
const UNDATED: &str = "2000-01-01";

/// One row's arrival, before it is known how dates are ordered.
struct Arrival<'a> {
    row: usize,
    date: Cow<'a, str>,
    clock: i64,
    zone: &'a str,
}

impl Table {
    /// Where times are numbers such as 1810, a few minutes past midnight is a number such as 5.
    fn clock_in(&self, row: usize, time: usize, others_have_clocks: bool) -> Option<When<'_>> {
        let cell = self.cells.get(row, time);
        let mut when = when::parse(cell)?;
        if others_have_clocks && self.cells.kind(row, time) == Kind::Date {
            when.clock = Some(0);
        } else if cell.len() <= 2 && is_digits(cell) && others_have_clocks && self.mostly(time, is_digits) {
            let minutes = cell.parse::<i64>().ok().filter(|&minutes| minutes < 60)?;
            when = When { clock: Some(minutes * 60), ..When::default() };
        }
        when.clock.is_some().then_some(when)
    }

    /// The date in its column, or in three columns for the year, the month and the day.
    fn date_in(&self, row: usize, date: usize, year_and_month: Option<[usize; 2]>) -> Cow<'_, str> {
        let cell = self.cells.get(row, date);
        if let Some([year, month]) = year_and_month.filter(|_| cell.len() <= 2) {
            return format!("{} {} {cell}", self.cells.get(row, year), self.cells.get(row, month)).into();
        }
        when::parse(cell).filter(|own| !own.date.is_empty()).map_or(cell, |own| own.date).into()
    }

    fn arrivals(&self, time: usize, date: Option<usize>) -> Result<Vec<Arrival<'_>>, Fault> {
        let has_clocks = self.column(time).any(super::has_clock);
        let named = |list| self.columns().find(|&column| self.headings[column].is(list));
        let year_and_month = named(vocabulary::YEAR).zip(named(vocabulary::MONTH)).map(Into::into);
        let mut arrivals = Vec::new();
        for &row in &self.rows {
            let refusal = || self.invalid_cell(row, time, "is not a time such as 06:10");
            let when = self.clock_in(row, time, has_clocks).ok_or_else(refusal)?;
            let date = match date {
                Some(column) if when.date.is_empty() => self.date_in(row, column, year_and_month),
                _ => when.date.into(),
            };
            arrivals.push(Arrival { row, date, clock: when.clock.unwrap_or(0), zone: when.zone });
        }
        Ok(arrivals)
    }
}

impl Reading<'_> {
    /// Each row's arrival, in local time.
    pub(super) fn arrivals(&mut self, table: &Table, time: usize, date: Option<usize>) -> Result<Vec<DateTime>, Fault> {
        if table.mostly(time, |cell| when::unix_time(cell).is_some()) {
            return self.unix_times(table, time);
        }
        let mut arrivals = table.arrivals(time, date)?;
        self.shift_to_one_zone(table, time, &mut arrivals)?;
        if date.is_none() && arrivals.iter().all(|arrival| arrival.date.is_empty()) {
            return self.undated(&arrivals.iter().map(|arrival| arrival.clock).collect::<Vec<_>>());
        }
        let column = date.unwrap_or(time);
        let blame = |arrival: &Arrival, why: &str| {
            table.fault(arrival.row, column, &format!("{} {why}", quoted(&arrival.date)))
        };
        let read = |order| -> Result<Vec<DateTime>, Fault> {
            let moment = |arrival: &Arrival| match when::midnight(&arrival.date, order) {
                Some(midnight) => Ok(DateTime(midnight.0 + arrival.clock)),
                None => Err(blame(arrival, "is not a date such as 2026-01-09")),
            };
            arrivals.iter().map(moment).collect()
        };
        let (day_first, month_first) = match (read(Order::DayFirst), read(Order::MonthFirst)) {
            (Ok(day_first), Ok(month_first)) => (day_first, month_first),
            (Ok(only), Err(_)) | (Err(_), Ok(only)) => return Ok(only),
            (Err(fault), Err(_)) => return Err(fault),
        };
        let Some(differing) = day_first.iter().zip(&month_first).position(|(one, other)| one != other) else {
            return Ok(day_first);
        };
        let shows = |formats: &[&str]| [column, time].iter().any(|&column| table.headings[column].shows(formats));
        let stated = if shows(&["mm/dd", "m/d/", "mdy", "mmdd"]) {
            Some(Order::MonthFirst)
        } else {
            shows(&["dd/mm", "d/m/", "dmy", "ddmm", "tt/mm", "jj/mm", "gg/mm"]).then_some(Order::DayFirst)
        };
        let why = "could begin with the day or the month. Say which comes first in dates";
        Ok(match self.ask(stated, || blame(&arrivals[differing], why))? {
            Order::DayFirst => day_first,
            Order::MonthFirst => month_first,
        })
    }

    fn utc_offset(&mut self) -> Result<Option<i64>, Fault> {
        let answer = self.ask_for_text(Question::UtcOffset, "").trim();
        let refusal = || format!("{} is not an offset such as +08:00", quoted(answer)).into();
        if answer.is_empty() { Ok(None) } else { when::offset(answer).map(Some).ok_or_else(refusal) }
    }

    fn unix_times(&mut self, table: &Table, time: usize) -> Result<Vec<DateTime>, Fault> {
        let offset = self.utc_offset()?;
        if offset.is_none() {
            self.note("The times are Unix times, and are shown in UTC. For local time, give its offset.");
        }
        let moment = |&row: &usize| match when::unix_time(table.cells.get(row, time)) {
            Some(utc) => Ok(DateTime(utc.0 + offset.unwrap_or(0))),
            None => Err(table.invalid_cell(row, time, "is not a Unix time, as the others are")),
        };
        table.rows.iter().map(moment).collect()
    }

    /// Local time is that of the offset given, or else the first row's.
    fn shift_to_one_zone(&mut self, table: &Table, time: usize, arrivals: &mut [Arrival]) -> Result<(), Fault> {
        let Some(first) = arrivals.first().map(|arrival| arrival.zone) else { return Ok(()) };
        let other = arrivals.iter().find(|arrival| arrival.zone != first).map(|arrival| arrival.row);
        let offsets: Option<Vec<i64>> = arrivals.iter().map(|arrival| when::offset(arrival.zone)).collect();
        let Some(offsets) = offsets else {
            let why = "is in another time zone than the first row. Give all times as local time, or all with offsets";
            return other.map_or(Ok(()), |row| Err(table.invalid_cell(row, time, why)));
        };
        let given = self.utc_offset()?;
        if other.is_some() && given.is_none() {
            self.note(format!("The times have different offsets from UTC. All are shown in the first row’s, {first}."));
        }
        let local = given.unwrap_or(offsets[0]);
        for (arrival, offset) in arrivals.iter_mut().zip(offsets) {
            arrival.clock += local - offset;
        }
        Ok(())
    }

    fn undated(&mut self, clocks: &[i64]) -> Result<Vec<DateTime>, Fault> {
        let date = self.ask_for_text(Question::FirstDay, UNDATED);
        let refusal = || format!("{} is not a date such as 2026-01-09", quoted(date));
        let DateTime(mut midnight) = when::midnight(date, Order::DayFirst).ok_or_else(refusal)?;
        // Only a list that is otherwise in order can be said to run past midnight.
        let steps_back = || clocks.windows(2).map(|pair| pair[0] - pair[1]).filter(|&back| back > 0);
        let crosses_midnight = steps_back().count() > 0
            && steps_back().all(|back| back > DAY / 2)
            && clocks.iter().all(|&clock| clock <= DAY);
        self.note(if crosses_midnight {
            "The file has no dates. Where its times pass midnight, a new day begins."
        } else {
            "The file has no dates, so all flights are put on one day."
        });
        let mut previous = i64::MIN;
        let mut moments = Vec::new();
        for &clock in clocks {
            if crosses_midnight && clock < previous {
                midnight += DAY;
            }
            previous = clock;
            moments.push(DateTime(midnight + clock));
        }
        Ok(moments)
    }
}
