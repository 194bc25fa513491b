//! The measuring program of `scripts/bench`: natively, one task on standard input; in a browser, one exported function.

#[cfg_attr(target_arch = "wasm32", wasm_bindgen::prelude::wasm_bindgen)]
pub fn measure(task: &str) -> String {
    evenkeel::measure(task)
}

fn main() -> std::io::Result<()> {
    if cfg!(not(target_arch = "wasm32")) {
        println!("{}", measure(&std::io::read_to_string(std::io::stdin())?));
    }
    Ok(())
}
