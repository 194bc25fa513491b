//! Warns of words that look like materials but were not read as such, since oak and pine could then share a board.

use evenkeel_model::error::quoted;
use itertools::Itertools;

use super::Items;
use crate::read::{Question, Reading, Role, heading::folded, vocabulary::STOCK};

fn stock_word(text: &str) -> Option<&str> {
    text.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty() && STOCK.contains(&folded(word)))
}

/// The first of some words, and the first that differs from it.
fn two_kinds<'a>(mut words: impl Iterator<Item = &'a str>) -> Option<String> {
    let first = words.next()?;
    let other = words.find(|word| folded(word) != folded(first))?;
    Some(format!("{} and {}", quoted(first), quoted(other)))
}

impl Reading<'_> {
    /// Only adds notes. The items stay as they were read.
    pub(super) fn note_unread_materials(&mut self, items: &Items) {
        if !items.materials.is_empty() || self.given(Question::Column(Role::Material)).is_some() {
            return;
        }
        let table = &items.table;
        let is_cut = items.is_cut_list();
        for column in table.columns() {
            if items.columns.uses(column) || items.sizes.at.units == Some(column) || table.is_readable(column) {
                continue;
            }
            let is_stock = table.mostly(column, |cell| stock_word(cell).is_some());
            let is_category = is_cut && (!table.is_headed || !table.sampled(column).map(folded).all_unique());
            if let Some(kinds) = two_kinds(table.sampled(column)).filter(|_| is_stock || is_category) {
                self.note(format!(
                    "{}, with {kinds}, was not used, so these may share a bar. If they are materials, head the column \
                     “Material”, or choose it as the material.",
                    quoted(table.heading(column))
                ));
            }
        }

        // Ash and Cherry are also people's names, but a list of people has neither lengths nor counts.
        let may_be_cut = is_cut || items.columns.get(Role::Quantity).is_some();
        let Some(names) = items.columns.get(Role::Name).filter(|_| may_be_cut) else { return };
        let in_names = two_kinds(table.sampled(names).filter_map(stock_word));
        let after_counts = || two_kinds(table.cells.last_words.iter().map(String::as_str));
        if let Some(kinds) = in_names.or_else(after_counts) {
            self.note(format!(
                "{kinds} were read only as names, so these may share a bar. If they are materials, give them a column \
                 of their own, under headings such as “Part, Length, Qty, Material”."
            ));
        }
    }
}
