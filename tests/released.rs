//! Commands as the releases answered them. An answer may gain fields, and a `feasible` one a better bound or a proof.
#![cfg(not(target_arch = "wasm32"))]

use std::{
    io::Write,
    process::{Command, Stdio},
};

use serde::Deserialize;
use serde_json::{Map, Value};

#[derive(Deserialize)]
struct Recorded {
    args: Vec<String>,
    stdin: String,
    exit: i32,
    answer: Map<String, Value>,
}

#[test]
fn released_commands_give_what_they_gave() {
    for line in include_str!("fixtures/commands.jsonl").lines() {
        let recorded: Recorded = serde_json::from_str(line).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_evenkeel"));
        command.args(&recorded.args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(recorded.stdin.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(recorded.exit), "{line}");

        let answer: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
        let was_unproven = recorded.answer.get("status").is_some_and(|status| status == "feasible");
        for (field, then) in &recorded.answer {
            let now = &answer[field];
            let holds = match field.as_str() {
                "status" if was_unproven => now == "feasible" || now == "optimal",
                "bound" if was_unproven => now.as_f64() >= then.as_f64(),
                _ => now == then,
            };
            assert!(holds, "{field} is now {now} in {line}");
        }
    }
}
