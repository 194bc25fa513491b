//! OpenDocument spreadsheets. Calamine reports neither hidden rows nor merged cells for this format, and has no setting
//! to limit how many cells a small file expands to, so the XML is read here.

use calamine::Dimensions;
use evenkeel_model::limits;

use super::{Sheet, Tab, Value, Workbook};
use crate::{
    measure::{Clock, Mark, Unit, Written},
    read::{
        Fault, cells, xml,
        xml::{Node, Tag},
    },
};

pub const CONTENT: &str = "content.xml";

#[derive(Default)]
pub struct Book {
    sheets: Vec<(Tab, Sheet)>,
}

/// A cell, which the format may repeat across several columns.
struct Run {
    column: u32,
    repeats: u32,
    /// The value in the cell's attributes. Without one, the cell's text is its value.
    value: Option<Value>,
    text: String,
    has_formula: bool,
}

/// The state of one pass through the XML.
#[derive(Default)]
struct Parser {
    book: Book,
    style: String,
    hidden_styles: Vec<String>,
    sheet: Sheet,
    tab: Option<Tab>,
    row: u32,
    row_repeats: u32,
    row_is_hidden: bool,
    column: u32,
    runs: Vec<Run>,
    is_in_paragraph: bool,
    is_in_comment: bool,
    /// This and `text_length` are totals over all sheets, since a few bytes of XML can repeat a cell billions of times.
    cell_count: usize,
    text_length: usize,
}

fn times(tag: &Tag, attribute: &str) -> u32 {
    tag.attribute(attribute).and_then(|times| times.parse().ok()).unwrap_or(1).max(1)
}

fn is_out_of_view(tag: &Tag) -> bool {
    matches!(tag.attribute("visibility").as_deref(), Some("collapse" | "filter"))
}

fn typed_value(tag: &Tag) -> Option<Value> {
    if let Some(number) = tag.attribute("value") {
        return number.parse().ok().map(Value::number);
    }
    if let Some(date) = tag.attribute("date-value") {
        return Some(Value::iso_date(&date));
    }
    let duration = Written::parse(&tag.attribute("time-value")?, Mark::Point).filter(|written| !written.is_negative)?;
    Some(Value::duration(duration.amount_in(Unit::SECOND, Clock::default())?.to_f64()))
}

impl Parser {
    fn open(&mut self, tag: &Tag) {
        match tag.name() {
            "style" => self.style = tag.attribute("name").unwrap_or_default(),
            "table-properties" if tag.attribute("display").as_deref() == Some("false") => {
                self.hidden_styles.push(self.style.clone());
            }
            "table" => {
                let is_hidden = tag.attribute("style-name").is_some_and(|style| self.hidden_styles.contains(&style));
                self.tab = Some(Tab { name: tag.attribute("name").unwrap_or_default(), is_hidden, size: 0 });
                (self.row, self.column) = (0, 0);
            }
            // Columns are all declared before the first row.
            "table-column" => {
                let run = self.column..self.column.saturating_add(times(tag, "number-columns-repeated"));
                self.column = run.end;
                self.sheet.hidden_columns.extend(is_out_of_view(tag).then_some(run));
            }
            "table-row" => {
                self.row_repeats = times(tag, "number-rows-repeated");
                self.row_is_hidden = is_out_of_view(tag);
                self.column = 0;
            }
            "table-cell" => self.open_cell(tag),
            "covered-table-cell" => {
                self.is_in_comment = true;
                self.column = self.column.saturating_add(times(tag, "number-columns-repeated"));
            }
            "annotation" => self.is_in_comment = true,
            "p" | "s" | "tab" | "line-break" => {
                self.is_in_paragraph = true;
                self.write(" ");
            }
            _ => {}
        }
    }

    fn open_cell(&mut self, tag: &Tag) {
        let repeats = times(tag, "number-columns-repeated");
        let last_row = self.row.saturating_add(times(tag, "number-rows-spanned") - 1);
        if last_row > self.row {
            self.sheet.merged.push(Dimensions::new((self.row, self.column), (last_row, self.column)));
        }
        // A formula whose result is an empty text has a paragraph, or says that it is a text.
        let has_formula =
            tag.attribute("formula").is_some() && tag.attribute("value-type").as_deref() != Some("string");
        self.runs.push(Run { column: self.column, repeats, value: typed_value(tag), text: String::new(), has_formula });
        self.column = self.column.saturating_add(repeats);
    }

    fn write(&mut self, text: &str) {
        if let Some(run) = self.runs.last_mut().filter(|_| self.is_in_paragraph && !self.is_in_comment) {
            run.text.push_str(text);
        }
    }

    fn close(&mut self, name: &str) -> Result<(), Fault> {
        match name {
            "p" => self.is_in_paragraph = false,
            "annotation" | "covered-table-cell" => self.is_in_comment = false,
            "table-row" => self.close_row()?,
            "table" => {
                let sheet = std::mem::take(&mut self.sheet);
                self.book.sheets.extend(self.tab.take().map(|tab| (Tab { size: sheet.size(), ..tab }, sheet)));
            }
            _ => {}
        }
        Ok(())
    }

    fn close_row(&mut self) -> Result<(), Fault> {
        let rows = self.row..self.row.saturating_add(self.row_repeats);
        for run in std::mem::take(&mut self.runs) {
            let value = match run.value {
                Some(value) => value,
                None if run.has_formula && run.text.is_empty() => Value::uncalculated(),
                None if run.text.trim().is_empty() => continue,
                None => Value::text(run.text),
            };
            let copies = rows.len().saturating_mul(run.repeats as usize);
            self.cell_count = self.cell_count.saturating_add(copies);
            self.text_length = self.text_length.saturating_add(copies.saturating_mul(value.text.len()));
            if self.cell_count > limits::FILE_CELLS || self.text_length > limits::UNPACKED_BYTES {
                return Err(cells::too_large());
            }
            for row in rows.clone() {
                for column in run.column..run.column.saturating_add(run.repeats) {
                    self.sheet.put(row, column, &value)?;
                }
                if self.row_is_hidden {
                    self.sheet.hidden_rows.insert(row);
                }
            }
        }
        self.row = rows.end;
        Ok(())
    }
}

impl Book {
    pub fn open(content: &str) -> Result<Self, Fault> {
        let mut walk = Parser::default();
        xml::walk(content, |node| {
            match node {
                Node::Open(tag) => walk.open(&tag),
                Node::Text(text) => walk.write(text),
                Node::Close(name) => walk.close(name)?,
            }
            Ok(())
        })?;
        Ok(walk.book)
    }
}

impl Workbook for Book {
    fn tabs(&mut self) -> Result<Vec<Tab>, Fault> {
        Ok(self.sheets.iter().map(|(tab, _)| Tab { name: tab.name.clone(), ..*tab }).collect())
    }

    fn sheet(&mut self, name: &str) -> Result<Sheet, Fault> {
        let named = self.sheets.iter_mut().find(|(tab, _)| tab.name == name);
        Ok(named.map(|(_, sheet)| std::mem::take(sheet)).unwrap_or_default())
    }
}
