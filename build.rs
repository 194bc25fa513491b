//! Decides whether this build is the npm package, which exports `solve` to JavaScript.
//!
//! A wasm crate that depends on this one must not gain that export. Only builds in this checkout read
//! `.cargo/config.toml`, so the variable that it sets tells the two apart.

use std::env;

fn main() {
    println!("cargo::rustc-check-cfg=cfg(npm_package)");
    println!("cargo::rerun-if-env-changed=EVENKEEL_CHECKOUT");
    let is_wasm = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32");
    if is_wasm && env::var_os("EVENKEEL_CHECKOUT").is_some() {
        println!("cargo::rustc-cfg=npm_package");
    }
}
