//! wasm-split needs the relocations to see which code each part reaches.

use std::env::var;

fn main() {
    if var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") && var("CARGO_CFG_DEBUG_ASSERTIONS").is_err() {
        println!("cargo::rustc-link-arg-bins=--emit-relocs");
    }
}
