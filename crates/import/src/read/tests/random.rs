//! Random lists, in random mixes of notations and layouts, come back as they were or as a question.

use evenkeel_model::text::FromText;
use fastrand::Rng;

use super::*;
use crate::measure::{Notation, Rounding, Size, Unit};

const MILLION: u128 = 1_000_000;
const NAMES: [&str; 8] = ["Leg", "Top rail", "Tür", "Box", "2x4 stud", "M8 rod", "e2e/login", "棚板"];

/// A size as it is written, and its millionths of an inch, a millimetre, a second or a byte.
type Drawn = (String, u128);

fn pick<'a>(rng: &mut Rng, options: &[&'a str]) -> &'a str {
    options[rng.u32(..options.len() as u32) as usize]
}

fn inches(rng: &mut Rng) -> Drawn {
    let whole = rng.u32(1..200);
    let (fraction, sixty_fourths) =
        [("", 0), (" 1/2", 32), ("-3/4", 48), ("½", 32), (" ⅛", 8), (" 5/64", 5), (".25", 16)][rng.u32(..7) as usize];
    let mark = pick(rng, &["\"", "″", "”", " in", "in", " inches"]);
    let text = if whole > 12 && rng.bool() {
        format!("{}{}{}{fraction}{mark}", whole / 12, pick(rng, &["' ", "'-", "′", " ft "]), whole % 12)
    } else {
        format!("{whole}{fraction}{mark}")
    };
    (text, u128::from(whole * 64 + sixty_fourths) * MILLION / 64)
}

fn metric(rng: &mut Rng, mark: char) -> Drawn {
    let tens = rng.u32(1..600);
    let text = match rng.u32(..3) {
        0 => format!("{}{}", tens * 10, pick(rng, &["mm", " mm"])),
        1 => format!("{tens} cm"),
        _ => format!("{}{mark}{:02} m", tens / 100, tens % 100),
    };
    (text, u128::from(tens * 10) * MILLION)
}

fn duration(rng: &mut Rng) -> Drawn {
    let seconds = rng.u32(1..9000);
    let text = match rng.u32(..4) {
        0 => format!("{}m{}s", seconds / 60, seconds % 60),
        1 => format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60),
        2 => format!("{}ms", seconds * 1000),
        _ => format!("{seconds} s"),
    };
    (text, u128::from(seconds) * MILLION)
}

fn bytes(rng: &mut Rng) -> Drawn {
    let number = rng.u32(1..1000);
    let (unit, size) =
        [("K", 1 << 10), (" MiB", 1 << 20), (" GB", 1_000_000_000), (" kB", 1000)][rng.u32(..4) as usize];
    (format!("{number}{unit}"), u128::from(number) * size * MILLION)
}

fn plain(rng: &mut Rng, mark: char) -> Drawn {
    let whole = rng.u32(100..5000);
    let is_half = rng.u32(..4) == 0;
    let text = if is_half { format!("{whole}{mark}5") } else { whole.to_string() };
    (text, u128::from(whole) * MILLION + u128::from(is_half) * MILLION / 2)
}

/// Gives the file, and each row's size and quantity.
fn random_list(rng: &mut Rng) -> (String, &'static str, Vec<(u128, u64)>) {
    const LINES: [&str; 12] = [
        "N S x Q",
        "N S × Q",
        "Qx N S",
        "Q x S",
        "S*Q",
        "N Q @ S",
        "N S (Q)",
        "Q pcs S N",
        "N: S, qty Q",
        "N Q S",
        "N S Q",
        "S xQ",
    ];
    const ROWS: [&str; 4] = ["N|S|Q", "N|Q|S", "Q|S|N", "S|Q"];
    const HEADINGS: [[&str; 2]; 5] =
        [["Length", "Länge"], ["Longueur", "長さ"], ["Duration", "Time"], ["Size", "size"], ["Weight", "Length"]];
    let family = rng.u32(..5);
    let mark = if rng.u32(..4) == 0 { ',' } else { '.' };
    let separator = pick(rng, &["", "", "\t", ";", ","]);
    let mut layout = pick(rng, if separator.is_empty() { &LINES } else { &ROWS });
    let mixes_layouts = separator.is_empty() && rng.u32(..3) == 0;
    let write = |layout: &str, name: &str, size: &str, quantity: &str| -> String {
        let quoted = |cell: &str| {
            let needs_quotes = !separator.is_empty() && (cell.contains(separator) || cell.contains('"'));
            if needs_quotes { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell.to_owned() }
        };
        let part = |c| match c {
            'N' => quoted(name),
            'S' => quoted(size),
            'Q' => quantity.to_owned(),
            '|' => separator.to_owned(),
            other => other.to_string(),
        };
        layout.chars().map(part).collect::<String>() + "\n"
    };
    let mut file = String::new();
    if !separator.is_empty() && rng.u32(..4) > 0 {
        let size = pick(rng, &HEADINGS[family as usize]);
        file += &write(layout, "Name", size, pick(rng, &["Qty", "Anzahl", "数量", "Pcs", "Count", "Ilość"]));
    }
    let mut rows = Vec::new();
    for _ in 0..rng.u32(2..7) {
        let (size, millionths) = match family {
            0 => inches(rng),
            1 => metric(rng, mark),
            2 => duration(rng),
            3 => bytes(rng),
            _ => plain(rng, mark),
        };
        if mixes_layouts {
            layout = pick(rng, &LINES[..9]);
        }
        let quantity = rng.u64(1..40);
        file += &write(layout, pick(rng, &NAMES), &size, &quantity.to_string());
        rows.push((millionths, quantity));
    }
    (file, ["in", "mm", "s", "B", ""][family as usize], rows)
}

#[test]
fn a_list_comes_back_or_raises_a_question() {
    const LISTS: u64 = 1500;
    let mut questions = 0;
    let mut failures = Vec::new();
    for seed in 0..LISTS {
        let (file, unit, expected) = random_list(&mut Rng::with_seed(seed));
        match read(file.as_bytes(), "") {
            Ok((items, _)) => {
                let wanted = Notation { unit: Unit::named(unit, None), ..Default::default() };
                let in_unit = |row: &items::Row| {
                    let text = format!("{} {}", row.weight, items.notation().symbol().unwrap_or(""));
                    let size =
                        Size::from_text(&text).ok().and_then(|size| size.resolve(&wanted, Rounding::Nearest).ok());
                    size.map_or(0, |size| size.millionths())
                };
                if !items.rows.iter().map(|row| (in_unit(row), row.quantity)).eq(expected) {
                    failures.push(format!("seed {seed}: another list from {file:?}"));
                }
            }
            Err(problem) if problem.ends_with("?]") => questions += 1,
            Err(problem) => failures.push(format!("seed {seed}: {file:?}: {problem}")),
        }
    }
    assert!(failures.is_empty(), "{} of them:\n{}", failures.len(), failures[..failures.len().min(25)].join("\n"));
    assert!(questions < LISTS / 4, "{questions} questions");
}
