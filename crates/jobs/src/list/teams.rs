//! Rules for teams, from names that were picked and from the list's own columns.

use std::collections::BTreeMap;

use evenkeel_import::{form::Form, grid::Grid, read::items::Items, values::Values};
use evenkeel_model::{
    error::{Error, quoted},
    named::named_enum,
    problem::teams::{Pin, Rule, Rules},
};
use evenkeel_scene::words::list;
use serde::{Deserialize, Serialize};

/// Between the names in a rule's `who`, since a name may hold anything else.
pub const BETWEEN_NAMES: &str = "\n";
/// The field that holds earlier splits: each item's team with commas between, and a semicolon after each split.
pub const EARLIER_SPLITS: &str = "unlike";

named_enum!(
    /// What a row of the `rules` grid asks.
    Bond { Together = "together", Apart = "apart", Pinned = "pinned" }
);

/// What a column of the list can ask.
#[derive(Clone, Copy, PartialEq)]
pub enum ByColumn {
    /// Those with one label are spread evenly.
    Category,
    Together,
    Apart,
    /// It holds teams' numbers.
    Pinned,
}

impl ByColumn {
    pub const ALL: [Self; 4] = [Self::Category, Self::Together, Self::Apart, Self::Pinned];

    /// The field that names the column.
    pub fn field(self) -> &'static str {
        match self {
            Self::Category => "category_by",
            Self::Together => "together_by",
            Self::Apart => "apart_by",
            Self::Pinned => "pinned_by",
        }
    }

    /// The column that the field names. With no such field, one that is called just so.
    pub fn heading<'a>(self, values: &'a Values, headings: &'a [String]) -> Option<&'a str> {
        let usual: &[&str] = match self {
            Self::Category => &["category", "position", "role"],
            Self::Together => &["together", "friends"],
            Self::Apart => &["apart"],
            Self::Pinned => &["pinned", "pin"],
        };
        match values.iter().find(|(name, _)| *name == self.field()) {
            Some((_, given)) => Some(given).filter(|given| !given.is_empty()),
            None => headings.iter().map(String::as_str).find(|own| usual.contains(&own.to_lowercase().as_str())),
        }
    }
}

/// One rule in words, with what it takes to see whether a split keeps it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Promise {
    pub rule: Rule,
    pub words: String,
    pub items: Vec<usize>,
    /// For a pin.
    pub team: Option<usize>,
}

/// Builds the rules. An item is one copy of a row.
struct Builder<'a> {
    items: &'a Items,
    rows: &'a [u32],
    names: Vec<String>,
    k: usize,
    rules: Rules,
    promises: Vec<Promise>,
}

impl Builder<'_> {
    fn called(&self, name: &str) -> Result<Vec<usize>, Error> {
        let exact = self.names.iter().position(|own| own == name);
        let row = exact.or_else(|| self.names.iter().position(|own| own.to_lowercase() == name.to_lowercase()));
        let Some(row) = row else {
            let namesakes =
                self.names.iter().filter(|own| own.starts_with(&format!("{name} #"))).map(|own| quoted(own));
            return Err(Error::new(match namesakes.collect::<Vec<_>>() {
                none if none.is_empty() => format!("nobody in the list is called {}", quoted(name)),
                namesakes => format!("more than one is called {}: {}", quoted(name), list(namesakes)),
            }));
        };
        Ok((0..self.rows.len()).filter(|&item| self.rows[item] as usize == row).collect())
    }

    fn in_words(&self, items: &[usize]) -> String {
        list(items.iter().map(|&item| self.names[self.rows[item] as usize].clone()))
    }

    /// A bond of one is no rule; it is one that is still being picked.
    fn bind(&mut self, bond: Bond, items: Vec<usize>) {
        if items.len() < 2 {
            return;
        }
        let words = format!("{} {}", self.in_words(&items), bond.name());
        let rule = if bond == Bond::Together {
            self.rules.together.push(items.clone());
            Rule::Together(self.rules.together.len() - 1)
        } else {
            self.rules.apart.push(items.clone());
            Rule::Apart(self.rules.apart.len() - 1)
        };
        self.promises.push(Promise { rule, words, items, team: None });
    }

    /// Teams are numbered from 1.
    fn pin(&mut self, items: &[usize], team: &str) -> Result<(), Error> {
        let number = team.trim_start_matches(|c: char| !c.is_ascii_digit()).trim().parse::<usize>().ok();
        let unknown = || Error::new(format!("{} is not a team from 1 to {}", quoted(team), self.k));
        let number = number.filter(|number| (1..=self.k).contains(number)).ok_or_else(unknown)?;
        for &item in items {
            let words = format!("{} in team {number}", self.in_words(&[item]));
            self.promises.push(Promise {
                rule: Rule::Pinned(self.rules.pinned.len()),
                words,
                items: vec![item],
                team: Some(number - 1),
            });
            self.rules.pinned.push(Pin { item, group: number - 1 });
        }
        Ok(())
    }

    fn add_picked(&mut self, rule: &impl Form) -> Result<(), Error> {
        let mut items = Vec::new();
        for name in rule.text("who").split(BETWEEN_NAMES).map(str::trim).filter(|name| !name.is_empty()) {
            items.extend(self.called(name)?);
        }
        items.sort_unstable();
        items.dedup();
        match rule.optional("kind")?.unwrap_or(Bond::Together) {
            Bond::Pinned => self.pin(&items, &rule.optional::<String>("team")?.unwrap_or("1".into()))?,
            bond => self.bind(bond, items),
        }
        Ok(())
    }

    fn add_column(&mut self, ask: ByColumn, heading: &str) -> Result<(), Error> {
        let cells =
            self.items.column(heading).ok_or_else(|| Error::new(format!("there is no column {}", quoted(heading))))?;
        // By label, in any letter case: its first spelling, and who has it.
        let mut labelled: BTreeMap<String, (&str, Vec<usize>)> = BTreeMap::new();
        for (item, &row) in self.rows.iter().enumerate() {
            let label = cells[row as usize];
            if !matches!(label, "" | "-") {
                labelled.entry(label.to_lowercase()).or_insert((label, Vec::new())).1.push(item);
            }
        }
        if ask == ByColumn::Together || ask == ByColumn::Apart {
            self.add_those_named(&mut labelled);
        }
        for (label, items) in labelled.into_values() {
            match ask {
                ByColumn::Together => self.bind(Bond::Together, items),
                ByColumn::Apart => self.bind(Bond::Apart, items),
                ByColumn::Pinned => self.pin(&items, label)?,
                ByColumn::Category => self.spread(label, items),
            }
        }
        Ok(())
    }

    /// A label that is someone's name takes them in too: "Ben" in Ada's row binds Ada and Ben.
    fn add_those_named(&self, labelled: &mut BTreeMap<String, (&str, Vec<usize>)>) {
        for (item, &row) in self.rows.iter().enumerate() {
            if let Some((_, items)) = labelled.get_mut(&self.names[row as usize].to_lowercase())
                && !items.contains(&item)
            {
                items.push(item);
            }
        }
    }

    fn spread(&mut self, category: &str, items: Vec<usize>) {
        self.rules.categories.resize(self.rows.len(), None);
        for &item in &items {
            self.rules.categories[item] = Some(category.to_owned());
        }
        let words = format!("{} spread evenly", quoted(category));
        self.promises.push(Promise { rule: Rule::Category(category.to_owned()), words, items, team: None });
    }
}

/// `rows` gives each item's row.
pub(super) fn rules(items: &Items, rows: &[u32], k: usize, values: &Values) -> Result<(Rules, Vec<Promise>), Error> {
    let mut builder =
        Builder { items, rows, names: items.distinct_names(), k, rules: Rules::default(), promises: Vec::new() };
    let picked = Grid::load("rules", values);
    for row in 0..picked.rows.len() {
        builder
            .add_picked(&picked.row(row))
            .map_err(|fault| Error::in_entry("rules", row, picked.rows.len(), fault))?;
    }
    let headings = items.other_headings();
    for ask in ByColumn::ALL {
        if let Some(heading) = ask.heading(values, &headings) {
            builder.add_column(ask, heading).map_err(|fault| Error::at(ask.field(), fault.message()))?;
        }
    }
    for split in values.get(EARLIER_SPLITS).split_terminator(';') {
        let groups = earlier_split(split, rows.len(), k)
            .ok_or_else(|| Error::at(EARLIER_SPLITS, "this is no split of this list"))?;
        builder.rules.unlike.push(groups);
    }
    Ok((builder.rules, builder.promises))
}

fn earlier_split(text: &str, item_count: usize, k: usize) -> Option<Vec<Vec<usize>>> {
    let teams: Vec<usize> = text.split(',').map(|team| team.parse().ok()).collect::<Option<_>>()?;
    if teams.len() != item_count || k > item_count {
        return None;
    }
    let mut groups = vec![Vec::new(); k];
    for (item, team) in teams.into_iter().enumerate() {
        groups.get_mut(team)?.push(item);
    }
    Some(groups)
}
