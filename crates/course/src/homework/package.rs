//! An assignment as a SCORM 1.2 package: a copy of the site that opens on the assignment, and a manifest.

use std::io::{Cursor, Write};

use evenkeel_model::Error;
use zip::{CompressionMethod, ZipWriter, result::ZipResult, write::SimpleFileOptions};

use super::{Assignment, File};

const PAGE: &str = "index.html";

/// `site` holds the site's files, and `address` is the hash of the student's link.
pub fn zip(assignment: &Assignment, address: &str, mut site: Vec<File>) -> Result<Vec<u8>, Error> {
    let (_, page) = site.iter_mut().find(|(name, _)| name == PAGE).ok_or_else(|| Error::new("the page is missing"))?;
    // Course systems add to a launch address as they please, so the page itself says where it opens. See boot.js.
    let opening = format!("<html data-packaged=\"{}\"", escaped(address));
    *page = String::from_utf8_lossy(page).replacen("<html", &opening, 1).into_bytes().into();
    let manifest = manifest(assignment, &site);
    site.insert(0, ("imsmanifest.xml".into(), manifest.into_bytes().into()));
    archive(&site).map_err(|error| Error::new(format!("the package could not be written: {error}")))
}

fn archive(files: &[File]) -> ZipResult<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Deflated))?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}

fn manifest(assignment: &Assignment, site: &[File]) -> String {
    let id = assignment.id();
    let title = escaped(&assignment.title);
    let files: String = site.iter().map(|(name, _)| format!("      <file href=\"{}\"/>\n", escaped(name))).collect();
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="evenkeel-{id}" version="1"
    xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
    xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>{title}</title>
      <item identifier="assignment" identifierref="site" isvisible="true">
        <title>{title}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="site" type="webcontent" adlcp:scormtype="sco" href="{PAGE}">
{files}    </resource>
  </resources>
</manifest>
"#
    )
}

/// For XML text, and for an attribute in double quotes. XML has no way to write the two letters that are dropped.
fn escaped(text: &str) -> String {
    let text = text.replace(['\u{fffe}', '\u{ffff}'], "");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
