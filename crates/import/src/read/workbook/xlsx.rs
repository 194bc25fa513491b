//! Excel's xlsx format. Calamine reads the cells but does not report hidden rows or columns, so those come from the
//! XML.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetVisible, Xlsx};

use super::{Archive, FULL_SHEET, Sheet, Tab, Value, Workbook, part, unreadable};
use crate::read::{
    Fault, xml,
    xml::{Node, Tag},
};

const WORKBOOK: &str = "xl/workbook.xml";
const RELATIONSHIPS: &str = "xl/_rels/workbook.xml.rels";

pub struct Book<'a> {
    cells: Xlsx<Cursor<&'a [u8]>>,
    archive: Archive<'a>,
}

impl<'a> Book<'a> {
    pub fn open(bytes: &'a [u8], archive: Archive<'a>) -> Result<Self, Fault> {
        Ok(Self { cells: Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?, archive })
    }

    /// The first value that `pick` gives for a tag in one file of the archive.
    fn find(&mut self, path: &str, pick: impl Fn(&Tag) -> Option<String>) -> Result<Option<String>, Fault> {
        let mut found = None;
        xml::walk(&part(&mut self.archive, path).unwrap_or_default(), |node| {
            if let (Node::Open(tag), None) = (node, &found) {
                found = pick(&tag);
            }
            Ok(())
        })?;
        Ok(found)
    }

    fn sheet_xml(&mut self, name: &str) -> Result<String, Fault> {
        let id = self.find(WORKBOOK, |tag| {
            tag.attribute("id").filter(|_| tag.name() == "sheet" && tag.attribute("name").as_deref() == Some(name))
        })?;
        let target = self.find(RELATIONSHIPS, |tag| tag.attribute("Target").filter(|_| tag.attribute("Id") == id))?;
        let target = target.unwrap_or_default();
        let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);
        Ok(part(&mut self.archive, &path).unwrap_or_default())
    }
}

/// Marks the hidden rows and columns. The XML counts them from 1, and `Sheet` from 0.
fn mark_hidden(sheet_xml: &str, sheet: &mut Sheet) -> Result<(), Fault> {
    if !sheet_xml.contains("hidden=") {
        return Ok(());
    }
    let mut line: u32 = 0;
    xml::walk(sheet_xml, |node| {
        let Node::Open(tag) = node else { return Ok(()) };
        let number = |name| tag.attribute(name).and_then(|number| number.parse::<u32>().ok());
        match tag.name() {
            "row" => {
                line = number("r").unwrap_or(line.saturating_add(1));
                if tag.is_set("hidden") {
                    sheet.hidden_rows.insert(line.saturating_sub(1));
                }
            }
            "col" if tag.is_set("hidden") => {
                let run = number("min").zip(number("max")).map(|(first, last)| first.saturating_sub(1)..last);
                sheet.hidden_columns.extend(run);
            }
            _ => {}
        }
        Ok(())
    })
}

impl Workbook for Book<'_> {
    fn tabs(&mut self) -> Result<Vec<Tab>, Fault> {
        let mut tabs = Vec::new();
        for sheet in self.cells.sheets_metadata().to_vec() {
            // A chart has no cells.
            let Ok(mut reader) = self.cells.worksheet_cells_reader(&sheet.name) else { continue };
            let cells = std::iter::from_fn(|| reader.next_cell().ok()?);
            let size = cells.filter(|cell| *cell.get_value() != DataRef::Empty).take(FULL_SHEET).count();
            tabs.push(Tab { name: sheet.name, is_hidden: sheet.visible != SheetVisible::Visible, size });
        }
        Ok(tabs)
    }

    fn sheet(&mut self, name: &str) -> Result<Sheet, Fault> {
        let mut sheet = Sheet::default();
        let sheet_xml = self.sheet_xml(name)?;
        mark_hidden(&sheet_xml, &mut sheet)?;
        if sheet_xml.contains("mergeCell") {
            sheet.merged = self.cells.merge_cells_by_sheet_name(name).map_err(unreadable)?;
        }
        drop(sheet_xml);
        // Programs that cannot calculate store 0 for every formula, and ask for a calculation on opening.
        let awaits_calculation = self.find(WORKBOOK, |tag| tag.is_set("fullCalcOnLoad").then(String::new))?.is_some();
        let mut reader = self.cells.worksheet_cells_reader(name).map_err(unreadable)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(unreadable)? {
            let has_no_result =
                cell.value == DataRef::Empty || (awaits_calculation && cell.value == DataRef::Float(0.0));
            let is_uncalculated = cell.formula.is_some() && has_no_result;
            let value = if is_uncalculated { Value::uncalculated() } else { Value::of(cell.value.into()) };
            let (row, column) = cell.pos;
            sheet.put(row, column, &value)?;
        }
        Ok(sheet)
    }
}
