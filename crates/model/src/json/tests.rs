//! The readings in which a request differs from what `serde_json` alone would do.

use crate::{
    error::{Error, ErrorKind},
    limits,
    problem::{Problem, Request},
};

fn partition(fields: &str) -> Result<Request, Error> {
    Request::from_json(&format!("\u{feff} {{\"problem\": \"partition\", {fields}}}"))
}

#[test]
fn reads_quoted_numbers_nulls_and_repeated_fields() {
    let fields = r#""weights": [99999999999.999999, "2"], "k": "x", "k": "2.0", "seed": 1e3, "objective": null"#;
    let Ok(Request { problem: Problem::Partition(problem), seed, .. }) = partition(fields) else { panic!() };
    assert_eq!((problem.weights[0].to_string().as_str(), problem.k, seed), ("99999999999.999999", 2, 1000));
    assert!(Request::from_json(r#"{"problem": "fractional", "weights": [1], "capacity": "31\/3"}"#).is_ok());
}

#[test]
fn an_error_has_its_field_and_its_kind() {
    let too_many = format!(r#""k": 1, "weights": [{}0]"#, "0,".repeat(limits::ITEMS));
    for (fields, field, kind, start) in [
        (r#""weights": [1], "k": null"#, Some("k"), ErrorKind::Missing, "a value is needed"),
        (r#""weights": [1], "k": 1, "colour": null"#, None, ErrorKind::Invalid, "unknown field “colour”; valid"),
        (r#""pinned": [[0, 0]]"#, Some("pinned"), ErrorKind::Invalid, "entry 1 of 1: expected a JSON object"),
        (r#""apart": [[0, 0.5]]"#, Some("apart"), ErrorKind::Invalid, "entry 1 of 1: entry 2 of 2: “0.5” is not"),
        (&too_many, Some("weights"), ErrorKind::TooLarge, "2000001 entries are too many"),
    ] {
        let error = partition(fields).unwrap_err();
        assert_eq!((error.field(), error.kind()), (field, kind), "{error}");
        assert!(error.message().starts_with(start), "{error}");
    }
}

#[test]
fn only_a_binary_format_shows_the_kind_of_an_error() {
    let error = Error::too_large("k", "too many");
    let json = serde_json::to_string(&error).unwrap();
    assert_eq!(json, r#"{"field":"k","message":"too many"}"#);
    assert_eq!(serde_json::from_str::<Error>(&json).unwrap(), error);
    assert_eq!(format!("{error:?}"), r#"Error { field: Some("k"), message: "too many" }"#);
    let sent: Error = postcard::from_bytes(&postcard::to_allocvec(&error).unwrap()).unwrap();
    assert_eq!(sent.kind(), ErrorKind::TooLarge);
}
