//! Excel's old binary format. Calamine reads the cells; the records tell what is hidden or has no result.

use std::{
    collections::BTreeSet,
    io::{Cursor, Read},
    ops::Range,
};

use calamine::{Data, DataRef, Reader, SheetVisible, Xls};
use evenkeel_model::limits;

use super::{
    Tab, Workbook,
    sheet::{Sheet, Value},
    unreadable,
};
use crate::read::{Fault, cells};

/// The kinds of record that matter here, as [MS-XLS] numbers them.
const FORMULA: u16 = 0x0006;
const END_OF_SHEET: u16 = 0x000A;
const COLUMNS: u16 = 0x007D;
const BOUND_SHEET: u16 = 0x0085;
const ROW: u16 = 0x0208;
/// Formula, number, text, small number, several small numbers, shared text, truth value.
const CELLS: [u16; 7] = [FORMULA, 0x0203, 0x0204, 0x027E, 0x00BD, 0x00FD, 0x0205];
const ROW_FLAGS_AT: usize = 12;
const ROW_IS_HIDDEN: u16 = 0x20;
const COLUMN_FLAGS_AT: usize = 8;
const COLUMN_IS_HIDDEN: u16 = 0x01;

pub struct Book<'a> {
    cells: Xls<Cursor<&'a [u8]>>,
    /// In the order of the sheets.
    outlines: Vec<Outline>,
}

#[derive(Default)]
struct Outline {
    hidden_rows: BTreeSet<u32>,
    hidden_columns: Vec<Range<u32>>,
    formulas: Vec<(u32, u32)>,
    height: usize,
    width: usize,
}

fn number_at(bytes: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}

/// Each record's kind and data, up to the end of the sheet that `stream` begins with.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let kind = number_at(stream, 0).filter(|&kind| kind != END_OF_SHEET)?;
        let (data, rest) = stream.get(4..)?.split_at_checked(number_at(stream, 2)?.into())?;
        stream = rest;
        Some((kind, data))
    })
}

impl Outline {
    fn of(stream: &[u8]) -> Self {
        let mut outline = Self::default();
        for (kind, data) in records(stream) {
            let (Some(row), Some(column)) = (number_at(data, 0), number_at(data, 2)) else { continue };
            let is_set = |at, flag: u16| number_at(data, at).is_some_and(|flags| flags & flag != 0);
            if kind == ROW && is_set(ROW_FLAGS_AT, ROW_IS_HIDDEN) {
                outline.hidden_rows.insert(row.into());
            }
            if kind == COLUMNS && is_set(COLUMN_FLAGS_AT, COLUMN_IS_HIDDEN) {
                let [first, last] = [row, column].map(u32::from);
                outline.hidden_columns.push(first..last + 1);
            }
            if kind == FORMULA {
                outline.formulas.push((row.into(), column.into()));
            }
            if CELLS.contains(&kind) {
                outline.height = outline.height.max(usize::from(row) + 1);
                outline.width = outline.width.max(usize::from(column) + 1);
            }
        }
        outline
    }
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, Fault> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(unreadable)?;
    if file.exists("EncryptedPackage") {
        return Err("The workbook has a password. Save it without one".into());
    }
    let name = if file.exists("Workbook") { "Workbook" } else { "Book" };
    let mut stream = Vec::new();
    file.open_stream(name)
        .map_err(unreadable)?
        .take(bytes.len() as u64)
        .read_to_end(&mut stream)
        .map_err(unreadable)?;
    Ok(stream)
}

impl<'a> Book<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Fault> {
        let stream = workbook_stream(bytes)?;
        let mut outlines = Vec::new();
        let mut area: usize = 0;
        for (_, data) in records(&stream).filter(|&(kind, _)| kind == BOUND_SHEET) {
            let start = data.first_chunk().map_or(usize::MAX, |start| u32::from_le_bytes(*start) as usize);
            let outline = Outline::of(stream.get(start..).ok_or_else(|| unreadable("a sheet is missing"))?);
            // Calamine makes room for every sheet's whole rectangle.
            area = area.saturating_add(outline.height.saturating_mul(outline.width));
            if area > limits::FILE_CELLS {
                return Err(cells::too_large());
            }
            outlines.push(outline);
        }
        Ok(Self { cells: Xls::new(Cursor::new(bytes)).map_err(unreadable)?, outlines })
    }
}

fn value_of(data: &Data) -> Value {
    match data {
        Data::Int(number) => Value::of(&DataRef::Int(*number)),
        Data::Float(number) => Value::number(*number),
        Data::DateTime(when) => Value::of(&DataRef::DateTime(*when)),
        other => Value::text(other.to_string()),
    }
}

impl Workbook for Book<'_> {
    fn tabs(&mut self) -> Result<Vec<Tab>, Fault> {
        let mut tabs = Vec::new();
        for sheet in self.cells.sheets_metadata().to_vec() {
            let size = self.cells.worksheet_range(&sheet.name).map_or(0, |range| range.used_cells().count());
            tabs.push(Tab { name: sheet.name, is_hidden: sheet.visible != SheetVisible::Visible, size });
        }
        Ok(tabs)
    }

    fn sheet(&mut self, name: &str) -> Result<Sheet, Fault> {
        let mut sheet = Sheet::default();
        sheet.merged = self.cells.merge_cells_by_sheet_name(name).map_err(unreadable)?;
        let range = self.cells.worksheet_range(name).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        let mut filled_rows = BTreeSet::new();
        for (row, column, data) in range.used_cells().filter(|(.., data)| !data.to_string().is_empty()) {
            sheet.put(top + row as u32, left + column as u32, &value_of(data))?;
            filled_rows.insert(top + row as u32);
        }
        let index = self.cells.sheet_names().iter().position(|own| own == name);
        let Some(outline) = index.and_then(|index| self.outlines.get(index)) else { return Ok(sheet) };
        sheet.hidden_rows.clone_from(&outline.hidden_rows);
        sheet.hidden_columns.clone_from(&outline.hidden_columns);
        // Here no result is stored as an empty text. In a row that is otherwise empty, that is what was meant.
        for &(row, column) in outline.formulas.iter().filter(|(row, _)| filled_rows.contains(row)) {
            if range.get_value((row, column)).is_none_or(|data| data.to_string().is_empty()) {
                sheet.put(row, column, &Value::uncalculated())?;
            }
        }
        Ok(sheet)
    }
}
