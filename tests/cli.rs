#![cfg(not(target_arch = "wasm32"))]

use std::{
    io::Write,
    process::{Command, Stdio},
};

/// The exit code, standard output and standard error.
fn evenkeel(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_evenkeel"));
    let mut child =
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn an_answer_exits_0() {
    let request =
        br#"{"problem": "partition", "weights": [1, 2, 3, 10], "k": 2, "algorithm": "rbksp", "objective": "mae"}"#;
    let solution = "{\"status\":\"optimal\",\"groups\":[[3],[0,1,2]],\"value\":2,\"bound\":2}\n";
    assert_eq!(evenkeel(&["solve", "-"], request), (0, solution.into(), String::new()));
}

#[test]
fn no_answer_exits_1() {
    let (code, out, _) =
        evenkeel(&["solve", "-"], br#"{"problem": "fractional", "weights": [30], "capacity": 10, "stages": 2}"#);
    assert!(code == 1 && out.contains("infeasible"));
}

#[test]
fn bad_input_exits_2_with_a_message() {
    for (file, input, cause) in [("-", &b"{}"[..], "problem"), ("no-such-file.json", b"", "no-such-file.json")] {
        let (code, out, message) = evenkeel(&["solve", file], input);
        assert!(code == 2 && out.is_empty() && message.contains(cause), "{message}");
    }
}
