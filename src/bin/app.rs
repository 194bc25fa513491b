//! The page.

fn main() {
    evenkeel::run_app();
}
