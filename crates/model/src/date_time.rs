//! Local wall-clock time. A schedule is all in one place, so there are no zones.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use time::{Date, Month};

use crate::error::quoted;

/// In seconds.
pub const DAY: i64 = 24 * 60 * 60;

/// A local date and time, as the date's Julian day number times [`DAY`], plus the seconds since midnight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct DateTime(pub i64);

impl DateTime {
    pub fn midnight(year: u32, month: u32, day: u32) -> Option<Self> {
        let month = Month::try_from(u8::try_from(month).ok()?).ok()?;
        let date = Date::from_calendar_date(year.try_into().ok()?, month, day.try_into().ok()?).ok()?;
        Some(Self(i64::from(date.to_julian_day()) * DAY))
    }

    /// 24:00 is the end of the day.
    pub fn seconds_into_day(hour: u32, minute: u32, second: u32) -> Option<i64> {
        let seconds = i64::from(hour) * 3600 + i64::from(minute) * 60 + i64::from(second);
        (minute < 60 && second < 60 && seconds <= DAY).then_some(seconds)
    }

    pub fn clock(self) -> String {
        let minutes = self.0.rem_euclid(DAY) / 60;
        format!("{:02}:{:02}", minutes / 60, minutes % 60)
    }

    pub fn date(self) -> String {
        let date = Date::from_julian_day(self.0.div_euclid(DAY) as i32).unwrap_or(Date::MAX);
        format!("{:04}-{:02}-{:02}", date.year(), u8::from(date.month()), date.day())
    }
}

impl FromStr for DateTime {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        read(text.trim())
            .ok_or_else(|| format!("{} is not a local date and time such as 2026-01-09T06:10", quoted(text)))
    }
}

/// The `time` crate knows the calendar, but the text is split here. The released format allows `24:00`, parts of one
/// digit and a space for the `T`, which go beyond what that crate's standard formats promise to read.
fn read(text: &str) -> Option<DateTime> {
    let numbers =
        |text: &str, separator| text.split(separator).map(|part| part.parse().ok()).collect::<Option<Vec<u32>>>();
    let (date, clock) = text.split_once(['T', ' '])?;
    let [year @ 1000..=9999, month, day] = numbers(date, '-')?[..] else { return None };
    let seconds = match numbers(clock, ':')?[..] {
        [hour, minute] => DateTime::seconds_into_day(hour, minute, 0),
        [hour, minute, second] => DateTime::seconds_into_day(hour, minute, second),
        _ => None,
    }?;
    Some(DateTime(DateTime::midnight(year, month, day)?.0 + seconds))
}

impl fmt::Display for DateTime {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}T{}", self.date(), self.clock())?;
        match self.0.rem_euclid(60) {
            0 => Ok(()),
            seconds => write!(out, ":{seconds:02}"),
        }
    }
}
