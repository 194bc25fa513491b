//! Excel's old binary format. Calamine reads the cells, but does not report hidden rows, hidden columns or formulas
//! without a result, so those are read here from the file's records, as the specification [MS-XLS] lays them out.

use std::{
    collections::BTreeSet,
    io::{Cursor, Read},
};

use calamine::{Reader, SheetVisible, Xls, XlsError, XlsOptions};
use evenkeel_model::limits;

use super::{Sheet, Tab, Value, Workbook, unreadable};
use crate::read::{Fault, cells};

// The types of record that matter here.
const FORMULA: u16 = 0x0006;
const END_OF_SHEET: u16 = 0x000A;
const COLUMNS: u16 = 0x007D;
const BOUND_SHEET: u16 = 0x0085;
const ROW: u16 = 0x0208;

// Where a record has its flags, and which flag means hidden.
const ROW_FLAGS_AT: usize = 12;
const ROW_IS_HIDDEN: u16 = 0x20;
const COLUMN_FLAGS_AT: usize = 8;
const COLUMN_IS_HIDDEN: u16 = 0x01;

pub struct Book<'a> {
    cells: Xls<Cursor<&'a [u8]>>,
    /// The records of the whole workbook, followed by those of each sheet.
    stream: Vec<u8>,
}

fn u16_at(bytes: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}

/// Each record's type and data, up to the end of the sheet that `stream` begins with.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let kind = u16_at(stream, 0).filter(|&kind| kind != END_OF_SHEET)?;
        let (data, rest) = stream.get(4..)?.split_at_checked(u16_at(stream, 2)?.into())?;
        stream = rest;
        Some((kind, data))
    })
}

impl<'a> Book<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Fault> {
        let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(unreadable)?;
        // An xlsx file with a password is stored in the same container as an xls file.
        if file.exists("EncryptedPackage") {
            return Err("The workbook has a password. Save it without one".into());
        }
        let name = if file.exists("Workbook") { "Workbook" } else { "Book" };
        let mut stream = Vec::new();
        let mut source = file.open_stream(name).map_err(unreadable)?.take(bytes.len() as u64);
        source.read_to_end(&mut stream).map_err(unreadable)?;

        let mut options = XlsOptions::default();
        options.max_cells = limits::FILE_CELLS;
        match Xls::new_with_options(Cursor::new(bytes), options) {
            Ok(cells) => Ok(Self { cells, stream }),
            Err(XlsError::CellLimitExceeded { .. }) => Err(cells::too_large()),
            Err(error) => Err(unreadable(error)),
        }
    }

    /// The stream from a sheet's first record on. Each sheet has a `BOUND_SHEET` record that begins with that offset.
    fn sheet_stream(&self, name: &str) -> Option<&[u8]> {
        let index = self.cells.sheet_names().iter().position(|own| own == name)?;
        let (_, data) = records(&self.stream).filter(|&(kind, _)| kind == BOUND_SHEET).nth(index)?;
        self.stream.get(u32::from_le_bytes(*data.first_chunk()?) as usize..)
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
            sheet.put(top + row as u32, left + column as u32, &Value::of(data.clone()))?;
            filled_rows.insert(top + row as u32);
        }
        for (kind, data) in records(self.sheet_stream(name).unwrap_or_default()) {
            let [Some(first), Some(second)] = [0, 2].map(|at| u16_at(data, at).map(u32::from)) else { continue };
            let is_set = |at, flag: u16| u16_at(data, at).is_some_and(|flags| flags & flag != 0);
            let is_blank = |cell| range.get_value(cell).is_none_or(|data| data.to_string().is_empty());
            match kind {
                ROW if is_set(ROW_FLAGS_AT, ROW_IS_HIDDEN) => sheet.hidden_rows.extend([first]),
                COLUMNS if is_set(COLUMN_FLAGS_AT, COLUMN_IS_HIDDEN) => sheet.hidden_columns.push(first..second + 1),
                // A missing result is stored as empty text. In an otherwise empty row, empty text is the real result.
                FORMULA if filled_rows.contains(&first) && is_blank((first, second)) => {
                    sheet.put(first, second, &Value::uncalculated())?
                }
                _ => {}
            }
        }
        Ok(sheet)
    }
}
