//! The Web Worker that runs the solvers.

fn main() {
    evenkeel::run_worker();
}
