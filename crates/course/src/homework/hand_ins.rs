//! Finds the hand-ins among the files that a teacher gives, and reports any file that holds none.

use std::io::{Cursor, Read};

use evenkeel_model::Error;

use super::{File, Work};

/// A hand-in is a few kilobytes, and a form's export of a large class a few megabytes.
const MOST_UNPACKED_BYTES: u64 = 64 << 20;

/// Where a hand-in was found, and its work or the reason why that could not be read.
type Found = (String, Result<Work, Error>);

pub fn search(files: &[File]) -> Vec<Found> {
    let mut found = Vec::new();
    for (name, bytes) in files {
        if !bytes.starts_with(b"PK\x03\x04") {
            found.extend(in_text(name, bytes));
        } else if in_archive(name, bytes, &mut found).is_none() {
            let why = "it is a damaged, locked or vast archive, and only part of it could be read";
            found.push((name.clone(), Err(Error::new(why))));
        }
    }
    found
}

/// Course systems give a class's files as one zip.
fn in_archive(name: &str, bytes: &[u8], found: &mut Vec<Found>) -> Option<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).ok()?;
    let mut allowance = MOST_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).ok()?;
        let path = String::from_utf8_lossy(entry.name_raw()).into_owned();
        // Archives made on macOS hold a metadata file beside each real one.
        if entry.is_dir() || path.starts_with("__MACOSX/") {
            continue;
        }
        let mut contents = Vec::new();
        let length = entry.take(allowance + 1).read_to_end(&mut contents).ok()?;
        allowance = allowance.checked_sub(length as u64)?;
        found.extend(in_text(&format!("{name}/{path}"), &contents));
    }
    Some(())
}

fn in_text(name: &str, bytes: &[u8]) -> Vec<Found> {
    // A code is ASCII, so dropping the zero bytes is enough to read it in UTF-16.
    let works = Work::find_all(&String::from_utf8_lossy(bytes).replace('\0', ""));
    if works.is_empty() {
        return vec![(name.into(), Err(Error::new("it holds no hand-in")))];
    }
    let is_alone = works.len() == 1;
    let source = |number| if is_alone { name.into() } else { format!("{name}, code {number}") };
    (1..).map(source).zip(works).collect()
}
