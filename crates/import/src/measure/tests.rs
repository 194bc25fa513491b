//! Sizes read in every spelling, and written back.

use evenkeel_model::{Decimal, text::FromText};

use super::*;

fn counted_in(symbol: &str) -> Notation {
    Notation { unit: Unit::named(symbol, None), ..Notation::default() }
}

fn resolve(notation: &Notation, text: &str, rounding: Rounding) -> Result<Decimal, String> {
    Size::from_text(text)?.resolve(notation, rounding).map_err(|error| error.to_string())
}

fn read(symbol: &str, text: &str) -> Result<String, String> {
    resolve(&counted_in(symbol), text, Rounding::Nearest).map(|amount| amount.to_string())
}

#[test]
fn every_spelling_of_a_size_is_read() {
    let spellings: [(&str, &str, &[&str]); 12] = [
        ("in", "27.5", &["27 1/2\"", "27-1/2", "27½″", "27 ½ in.", "27¹⁄₂”", "27 1⁄2''", "２７．５", "2' 3 1/2\""]),
        ("in", "90", &["7' 6\"", "7'6", "7′-6″", "7’6”", "7 ft 6 in", "7ft6in", "7 feet, 6 inches", "7.5'", "2286mm"]),
        ("in", "12.5", &["1' 1/2\"", "1'-0 1/2\"", "1' ½\""]),
        ("in", "0.015625", &["1/64", "1/64in"]),
        ("mm", "1200", &["1.2 m", "1,2m", "120 CM", "1 200", "1'200", "1,200", "1m 20cm", "1.2e3", "1200ｍｍ"]),
        ("s", "1127", &["18m47s", "18m 47s", "00:18:47", "18:47 min", "PT18M47S", "1127000ms", "18 min 47 sec"]),
        ("s", "5400", &["1h30", "1.5 h", "90m", "1:30 h", "1 hour and 30 minutes"]),
        ("s", "90000", &["25:00:00", "1-01:00:00", "1 day, 1:00:00", "1d1h", "P1DT1H"]),
        ("B", "1536", &["1.5K", "1,5 KiB", "1.536 kB", "1536 bytes"]),
        ("B", "734003200", &["700M", "700 MiB"]),
        ("g", "510.291416", &["1 lb 2 oz"]),
        ("", "1234567", &["1,234,567", "12,34,567", "1.234.567", "$1,234,567.00"]),
    ];
    for (unit, amount, texts) in spellings {
        for text in texts {
            assert_eq!(read(unit, text).as_deref(), Ok(amount), "{text}");
        }
    }
}

#[test]
fn what_is_not_one_size_is_refused_with_its_cause() {
    let refusals: [(&str, &str, &[&str]); 7] = [
        ("in", "is not a number", &["", "two", "10-12", "271/2", "1/0", "3 5/4", "1/2/2026", "4 27", "6\" 7'"]),
        ("mm", "is not a number", &["1.2m 85cm", "40x40", "1,2,3", "12 or so"]),
        ("s", "could be hours or minutes", &["1:30"]),
        ("mm", "cannot be turned into mm", &["3 kg", "1:00:00"]),
        ("", "the list names none", &["6m"]),
        ("mm", "negative", &["-3", "−1/2\""]),
        ("mm", "too large", &["1e19", "1e999", "999999999999999999 km"]),
    ];
    for (unit, cause, texts) in refusals {
        for text in texts {
            assert!(read(unit, text).is_err_and(|why| why.contains(cause)), "{text}: {:?}", read(unit, text));
        }
    }
}

#[test]
fn rounding_goes_the_safe_way_once_noise_is_removed() {
    let cases = [
        ("7.333333333333333", ["7.333333", "7.333333", "7.333334"]),
        ("4.25e-05", ["0.000042", "0.000043", "0.000043"]),
        ("5.0000001", ["5", "5", "5.000001"]),
        ("0.30000000000000004", ["0.3"; 3]),
        ("2.099999999999994", ["2.1"; 3]),
        ("99999999999.999999", ["99999999999.999999"; 3]),
    ];
    for (text, expected) in cases {
        let rounded = |way| resolve(&Notation::default(), text, way).unwrap().to_string();
        assert_eq!([Rounding::Down, Rounding::Nearest, Rounding::Up].map(rounded), expected, "{text}");
    }
}

#[test]
fn what_is_written_reads_back() {
    let cases = [
        ("in", Style::Fractions, "235.5", "235½ in"),
        ("in", Style::Fractions, "3.1875", "3 3/16 in"),
        ("in", Style::Fractions, "3.1", "3.1 in"),
        ("in", Style::FeetAndInches, "14.5", "1' 2½\""),
        ("in", Style::FeetAndInches, "192", "16'"),
        ("s", Style::Clock(Clock::MinutesSeconds), "90005.5", "25:00:05.5"),
        ("s", Style::HoursMinutesSeconds, "3720", "1h2m"),
        ("B", Style::DecimalBytes, "1500000000", "1.5 GB"),
        ("B", Style::BinaryBytes, "4096", "4 KiB"),
    ];
    for (unit, style, amount, text) in cases {
        let notation = Notation { style, ..counted_in(unit) };
        let amount: Decimal = amount.parse().unwrap();
        assert_eq!(notation.write(amount), text);
        assert_eq!(resolve(&notation, text, Rounding::Down), Ok(amount));
    }
}
