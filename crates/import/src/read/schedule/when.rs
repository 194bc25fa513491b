//! Finds the date, time and zone in a cell. A date library's parser needs the format in advance and rejects timetable
//! forms such as `25:10` and `06:10+1`, so the fields are found here. [`DateTime`] leaves the calendar to the `time`
//! crate.

use evenkeel_model::{DateTime, date_time::DAY};

use crate::read::{answers, numbers::is_digits};

/// A timetable's day may run on past midnight, as far as 47:59.
const LATEST_HOUR: u32 = 47;
/// The years 2000 to 2099, in a spreadsheet's count of days.
const SERIAL_DAYS: std::ops::Range<i64> = 36_526..73_050;
/// The years 2001 to 2099, in seconds since 1970.
const UNIX_SECONDS: std::ops::Range<i64> = 1_000_000_000..4_102_444_800;

answers! {
    pub enum Order for Question::Dates;
    DayFirst: "day-first", "Day first";
    MonthFirst: "month-first", "Month first";
}

/// The parts of a cell. Any of them may be missing.
#[derive(Default)]
pub struct When<'a> {
    pub date: &'a str,
    /// Seconds into the day.
    pub clock: Option<i64>,
    pub zone: &'a str,
}

/// `None` when the cell has a time that cannot be read.
pub fn parse(cell: &str) -> Option<When<'_>> {
    if let Some((days, _)) = cell.split_once('.').filter(|(days, _)| serial_midnight(days).is_some()) {
        let clock = (cell.parse::<f64>().ok()?.fract() * DAY as f64).round() as i64;
        return Some(When { date: days, clock: Some(clock), zone: "" });
    }
    // "+1" is the day after the date, where it cannot be an offset from UTC.
    if let Some(before) =
        cell.strip_suffix("+1").or(cell.strip_suffix("(+1)")).filter(|before| !before.contains(['+', 'T']))
    {
        let when = parse(before.trim_end())?;
        return Some(When { clock: Some(when.clock? + DAY), ..when });
    }
    match (cell.find(':'), compact_clock(cell)) {
        (Some(colon), _) => around_colon(cell, colon),
        (None, Some(clock)) => Some(When { clock: Some(clock), ..When::default() }),
        (None, None) => Some(When { date: cell, ..When::default() }),
    }
}

/// Reads the time around a colon, with the date before it and the zone after it.
fn around_colon(cell: &str, colon: usize) -> Option<When<'_>> {
    const LONGEST_ZONE: usize = "GMT+08:00".len();
    let start = cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let (date, rest) = cell.split_at(start);
    let (clock, rest) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != ':' && c != '.').unwrap_or(rest.len()));
    let numbers: Vec<u32> = clock.split('.').next()?.split(':').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let (&[hour, minute] | &[hour, minute, _]) = &numbers[..] else { return None };
    let (hour, zone) = on_24_hour_clock(hour, rest.trim())?;
    let is_zone = zone.len() <= LONGEST_ZONE && zone.chars().all(|c| c.is_ascii_alphanumeric() || "+-:".contains(c));
    let clock = seconds(hour, minute, numbers.get(2).copied().unwrap_or(0)).filter(|_| is_zone)?;
    let date = date.trim_end().trim_end_matches("at").trim_end_matches([' ', ',']);
    let before_t = date.strip_suffix(['T', 't']).filter(|date| date.ends_with(|c: char| c.is_ascii_digit()));
    Some(When { date: before_t.unwrap_or(date), clock: Some(clock), zone })
}

fn seconds(hour: u32, minute: u32, second: u32) -> Option<i64> {
    let within_day = DateTime::seconds_into_day(hour % 24, minute, second).filter(|_| hour <= LATEST_HOUR)?;
    Some(i64::from(hour / 24) * DAY + within_day)
}

/// Seconds or milliseconds since 1970, as a time in UTC.
pub fn unix_time(cell: &str) -> Option<DateTime> {
    let (whole, decimals) = cell.split_once('.').unwrap_or((cell, "0"));
    let number: i64 = whole.parse().ok().filter(|_| is_digits(decimals))?;
    let seconds = [number, number / 1000].into_iter().find(|seconds| UNIX_SECONDS.contains(seconds))?;
    Some(DateTime(DateTime::midnight(1970, 1, 1)?.0 + seconds))
}

/// The seconds by which a zone such as `Z`, `+8`, `-0500` or `UTC+05:30` is ahead of UTC.
pub fn offset(zone: &str) -> Option<i64> {
    const FURTHEST_HOURS: u32 = 14;
    let signed = ["UTC", "GMT", "Z"].iter().find_map(|name| zone.strip_prefix(name)).unwrap_or(zone).trim();
    if signed.is_empty() {
        return (!zone.is_empty()).then_some(0);
    }
    let digits = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
    let (hours, minutes) = match digits.split_once(':') {
        Some(parts) => parts,
        None if digits.len() > 2 => digits.split_at_checked(digits.len() - 2)?,
        None => (digits, "0"),
    };
    let size = seconds(hours.parse().ok().filter(|&hours| hours <= FURTHEST_HOURS)?, minutes.parse().ok()?, 0)?;
    Some(if signed.starts_with(['-', '−']) { -size } else { size })
}

/// Applies any AM or PM, and gives what follows it.
fn on_24_hour_clock(hour: u32, rest: &str) -> Option<(u32, &str)> {
    for (word, offset) in [("am", 0), ("a.m.", 0), ("pm", 12), ("p.m.", 12)] {
        if rest.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word)) {
            return (hour <= 12).then(|| (hour % 12 + offset, rest[word.len()..].trim()));
        }
    }
    Some((hour, rest))
}

/// Reads a time without a colon, such as 0610, 06.10, 6h10 or 6pm.
fn compact_clock(cell: &str) -> Option<i64> {
    let end = cell.rfind(|c: char| c.is_ascii_digit())? + 1;
    let (digits, suffix) = cell.split_at(end);
    let suffix = suffix.trim();
    let (hour, minute) = match digits.split_once(['.', 'h', 'H']) {
        Some((hour, minute)) if minute.len() == 2 => (hour, minute),
        None if matches!(digits.len(), 3 | 4) => digits.split_at_checked(digits.len() - 2)?,
        None if !suffix.is_empty() => (digits, "0"),
        _ => return None,
    };
    let (hour, rest) = on_24_hour_clock(hour.parse().ok()?, suffix)?;
    seconds(hour, minute.parse().ok()?, 0).filter(|_| rest.is_empty() || rest == "h")
}

/// A spreadsheet's count of days, which is what a date becomes when its format is lost.
fn serial_midnight(text: &str) -> Option<DateTime> {
    let days = text.parse::<i64>().ok().filter(|days| SERIAL_DAYS.contains(days))?;
    Some(DateTime(DateTime::midnight(1899, 12, 30)?.0 + days * DAY))
}

/// The midnight that begins a date.
pub fn midnight(date: &str, order: Order) -> Option<DateTime> {
    const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let mut words = date.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase);
    let named_month = words.find_map(|word| MONTHS.iter().position(|month| word.starts_with(month)));
    let numbers: Vec<&str> = date.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).collect();
    let month_number = named_month.map(|index| (index + 1).to_string());
    let (year, month, day) = match (&numbers[..], month_number.as_deref()) {
        (&[year, day], Some(month)) if year.len() == 4 => (year, month, day),
        (&[day, year], Some(month)) => (year, month, day),
        (&[days], None) if days.len() == 5 => return serial_midnight(date),
        (&[all], None) if all.len() == 8 => (&all[..4], &all[4..6], &all[6..]),
        (&[year, month, day], None) if year.len() == 4 => (year, month, day),
        // Dates with points always begin with the day.
        (&[month, day, year], None) if order == Order::MonthFirst && !date.contains('.') => (year, month, day),
        (&[day, month, year], None) => (year, month, day),
        _ => return None,
    };
    let century = match year.len() {
        2 => 2000,
        4 if !year.starts_with('0') => 0,
        _ => return None,
    };
    DateTime::midnight(century + year.parse::<u32>().ok()?, month.parse().ok()?, day.parse().ok()?)
}
