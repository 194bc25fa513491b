//! Rules as an airport would say them.

use evenkeel_model::problem::carousel::{Rule, Selector};
use evenkeel_scene::words::list;

pub fn sentence(rule: &Rule) -> String {
    let sentence = match rule {
        Rule::Only { flights, carousels } => format!("{} use only {}", subject(flights), belts(carousels)),
        Rule::Never { flights, carousels } => format!("{} never use {}", subject(flights), belts(carousels)),
        Rule::Apart { flights, from } if flights == from => format!("no two {} share a belt", subject(flights)),
        Rule::Apart { flights, from } => format!("{} never share a belt with {}", subject(flights), subject(from)),
        Rule::Closed { carousels, start, end } => {
            let verb = if carousels.len() == 1 { "is" } else { "are" };
            let until =
                if start.date() == end.date() { end.clock() } else { format!("{} on {}", end.clock(), end.date()) };
            format!("{} {verb} closed from {} to {until}", belts(carousels), start.clock())
        }
    };
    let mut letters = sentence.chars();
    letters.next().map_or_else(String::new, |first| first.to_uppercase().chain(letters).collect())
}

/// "belt 10", "belts 5 and 6"; or the names alone, where they are words already.
fn belts(names: &[String]) -> String {
    const LONGEST_CODE: usize = 3;
    let listed = list(names.iter().cloned());
    match names {
        [] => "no belt".into(),
        _ if names.iter().any(|name| name.chars().count() > LONGEST_CODE) => listed,
        [_] => format!("belt {listed}"),
        _ => format!("belts {listed}"),
    }
}

/// Always a plural: "A380s", "KA and CX flights", "flights of 350 bags or more".
fn subject(selector: &Selector) -> String {
    let mut words = Vec::new();
    if let Some(airlines) = &selector.airline {
        words.push(list(airlines.iter().cloned()));
    }
    words.push(match &selector.aircraft {
        Some(aircraft) => list(aircraft.iter().map(|aircraft| format!("{aircraft}s"))),
        None => "flights".into(),
    });
    if let Some(flights) = &selector.flight {
        words.push(format!("numbered {}", list(flights.iter().cloned())));
    }
    match (selector.min_bags, selector.max_bags) {
        (Some(least), Some(most)) => words.push(format!("of {least} to {most} bags")),
        (Some(least), None) => words.push(format!("of {least} bags or more")),
        (None, Some(most)) => words.push(format!("of up to {most} bags")),
        (None, None) => {}
    }
    words.join(" ")
}

#[cfg(test)]
mod tests {
    use evenkeel_import::sheet::{Example, Keep};

    use super::*;

    #[test]
    fn rules_read_as_sentences() {
        let mut sheet = Example::Hall.sheet();
        let period = [("start", "2026-01-09T22:00"), ("end", "2026-01-10T02:00")];
        sheet.rules.insert(4, &[("kind", "closed"), ("carousels", "5"), period[0], period[1]]);
        let sentences: Vec<String> = sheet.problem(Keep::Pinned).unwrap().rules.iter().map(sentence).collect();
        let expected = [
            "A380s use only belts 10 and 12",
            "KA and CX flights never use belts 2, 3, 5 and 6",
            "No two flights of 350 bags or more share a belt",
            "KA flights never share a belt with EK flights",
            "Belt 5 is closed from 22:00 to 02:00 on 2026-01-10",
        ];
        assert_eq!(sentences, expected);
    }
}
