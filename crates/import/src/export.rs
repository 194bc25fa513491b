//! Tables as text for spreadsheets.

/// Without this mark at the start of a file, Excel takes UTF-8 for a legacy code page.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";
/// A spreadsheet runs a cell that begins with one of these, in their ordinary, full-width or small forms.
const FORMULA_SIGNS: [char; 12] = ['=', '+', '-', '@', '＝', '＋', '－', '＠', '﹦', '﹢', '﹣', '﹫'];

/// A whole file, for a spreadsheet to open.
pub fn csv(headers: &[String], rows: &[Vec<String>]) -> String {
    let mut text = format!("{BYTE_ORDER_MARK}{}", line(headers, ','));
    for row in rows {
        text += &line(row, ',');
    }
    text
}

/// One row, with its line end. A cell is quoted if it holds any usual separator, because a spreadsheet may split at
/// semicolons or tabs whichever was meant. The `csv` crate's writer cannot be told to quote more than its own.
pub fn line(cells: &[String], separator: char) -> String {
    let mut text = String::new();
    for (place, cell) in cells.iter().enumerate() {
        if place > 0 {
            text.push(separator);
        }
        let guard = if is_formula(cell) { "'" } else { "" };
        if cell.contains([',', ';', '\t', '"', '\n', '\r']) {
            text.extend(["\"", guard, &cell.replace('"', "\"\""), "\""]);
        } else {
            text.extend([guard, cell]);
        }
    }
    text + "\r\n"
}

fn is_formula(cell: &str) -> bool {
    let is_number = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    cell.trim_start().starts_with(FORMULA_SIGNS) && !cell.strip_prefix('-').is_some_and(is_number)
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text() {
        let row = ["=1+1", "@x", "-2.5", "-2+3", "a,\"b\"", "<b>", "＝1", "　＋A1"].map(String::from);
        assert_eq!(super::csv(&row, &[]), "\u{feff}'=1+1,'@x,-2.5,'-2+3,\"a,\"\"b\"\"\",<b>,'＝1,'　＋A1\r\n");
    }
}
