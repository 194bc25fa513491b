//! The page, in Yew. It draws frames and forms; the thinking is done in `course` and in the worker.

mod bookmark;
mod build_files;
mod components;
mod dom;
mod page;
mod pages;
pub mod persistence;
mod shell;
mod snapshot;
mod viewport;
pub mod worker;

use crate::worker::serve::{lesson_work, serve};

/// Starts the page, or, in a worker, the lessons' solvers.
pub fn run() {
    if web_sys::window().is_none() {
        return serve(lesson_work);
    }
    console_error_panic_hook::set_once();
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        yew::Renderer::<shell::Shell>::with_root(root).render();
    }
}
