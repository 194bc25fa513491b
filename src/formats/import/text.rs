//! Bytes to text, however they were saved.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Reading;

const CODE_PAGES: &[(&str, &str)] = &[
    ("windows-1252", "Western (Windows)"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("macintosh", "Western (Mac)"),
    ("shift_jis", "Japanese"),
    ("gbk", "Simplified Chinese"),
    ("big5", "Traditional Chinese"),
    ("euc-kr", "Korean"),
];

impl Reading<'_> {
    pub fn decode<'b>(&mut self, bytes: &'b [u8]) -> Result<Cow<'b, str>, String> {
        let encoding = match Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes)) {
            Some(encoding) => encoding,
            None if str::from_utf8(bytes).is_ok() => UTF_8,
            None => {
                let options = CODE_PAGES.iter().map(|&(value, label)| (value.into(), label.into())).collect();
                let label = self.ask("encoding", "Encoding", options, CODE_PAGES[0].0);
                self.note(format!(
                    "The file is not UTF-8, so it was read as {label}. If names look wrong, choose another encoding."
                ));
                Encoding::for_label(label.as_bytes()).unwrap_or(WINDOWS_1252)
            }
        };
        let (text, _, damaged) = encoding.decode(bytes);
        if text.contains('\0') {
            return Err("This is not a text file. Save it as CSV or xlsx".into());
        }
        if damaged {
            self.note(format!("Some bytes are not valid {}, and show as �.", encoding.name()));
        }
        Ok(text)
    }
}

/// Without a byte-order mark, UTF-16 shows in the zero byte beside each digit and separator.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(500);
    let zeros = |side: usize| pairs().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count();
    [(UTF_16LE, 1), (UTF_16BE, 0)]
        .into_iter()
        .find(|&(_, side)| zeros(side) * 4 > pairs().count())
        .map(|(encoding, _)| encoding)
}
