//! The command line.

#[cfg(not(target_arch = "wasm32"))]
mod cli;

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    cli::run()
}

// `wasm-pack test` builds every binary, and a browser has no command line.
#[cfg(target_arch = "wasm32")]
fn main() {}
