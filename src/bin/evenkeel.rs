//! The command line.

fn main() -> std::process::ExitCode {
    // `wasm-pack test` builds every binary, and a browser has no command line.
    cfg_select! {
        target_arch = "wasm32" => std::process::ExitCode::FAILURE,
        _ => evenkeel::run_command_line(),
    }
}
