use crate::{harness::test, try_solve};

fn refuses(json: &str, causes: &[&str]) {
    let error = try_solve(json).expect_err(json);
    assert!(causes.iter().all(|cause| error.contains(cause)), "{json}: {error}");
}

fn refuses_partition(fields: &str, causes: &[&str]) {
    refuses(&format!(r#"{{"problem": "partition", {fields}}}"#), causes);
}

#[test]
fn what_is_not_a_request() {
    refuses("", &["JSON object"]);
    refuses("[1, 2]", &["JSON object"]);
    refuses(r#"{"problem": "#, &["not valid JSON", "column"]);
    refuses("{}", &["problem"]);
    refuses(r#"{"problem": "sudoku"}"#, &["sudoku", "partition", "fractional"]);
}

#[test]
fn bad_weights_are_pointed_out() {
    refuses_partition(r#""weights": [], "k": 2"#, &["weights", "empty"]);
    refuses_partition(r#""weights": [1, -2], "k": 2"#, &["entry 2", "negative"]);
    refuses_partition(r#""weights": [1, "two"], "k": 2"#, &["entry 2", "two", "not a number"]);
    refuses_partition(r#""weights": [null], "k": 2"#, &["entry 1", "not a number"]);
    refuses_partition(r#""weights": [0.1234567], "k": 2"#, &["6 decimal places"]);
    refuses_partition(r#""weights": [1e400], "k": 2"#, &["too large"]);
    refuses_partition(r#""weights": [1e18, 1], "k": 2"#, &["total is too large"]);
}

#[test]
fn bad_settings_are_pointed_out() {
    refuses_partition(r#""weights": [1]"#, &["k:", "needed"]);
    refuses_partition(r#""weights": [1], "k": 0"#, &["k:", "from 1"]);
    refuses_partition(r#""weights": [1], "k": 1.5"#, &["whole number"]);
    refuses_partition(r#""weights": [1], "k": 18446744073709551615"#, &["k:", "1000000"]);
    refuses_partition(r#""weights": [1], "k": 1, "colour": 1"#, &["colour", "equal_counts"]);
    refuses_partition(r#""weights": [1], "k": 1, "algorithm": "magic""#, &["magic", "brute-force"]);
    refuses(r#"{"problem": "fractional", "weights": [1], "capacity": 0}"#, &["capacity", "more than 0"]);
    refuses(r#"{"problem": "fractional", "weights": [1], "capacity": "1/0"}"#, &["divides by zero"]);
}

#[test]
fn work_that_cannot_finish_is_refused_at_once() {
    refuses_partition(
        &format!(r#""weights": {:?}, "k": 5, "algorithm": "brute-force""#, [7; 40]),
        &["brute force", "40 items"],
    );
    refuses_partition(r#""weights": [4e17, 3e17, 1], "k": 2, "algorithm": "rbksp""#, &["table", "256 MB"]);
    refuses(r#"{"problem": "fractional", "weights": [1e18], "capacity": 0.000001}"#, &["shares"]);
}
