//! A worker's jobs for the Solve page.

use evenkeel_import::{
    read::{Source, items},
    values::Values,
};
use evenkeel_jobs::list::{
    Task, TaskError,
    plan::{Format, Load},
    summary::Extent,
};
use evenkeel_model::{Error, Solution};
use evenkeel_solver::{
    exact::portfolio::{Restart, SharedIncumbent, can_be_shared},
    solve_list_from,
};
use js_sys::{Array, Date, Uint8Array};
use wasm_bindgen::JsValue;

use super::{Output, Shared, Upload, jobs::Progress};

pub fn import(files: &[Upload], answers: &Values) -> Output {
    let sources: Vec<Source> = files.iter().map(|file| Source { name: &file.name, bytes: &file.bytes }).collect();
    Output::Preview(items::read(&sources, answers))
}

/// What one worker does, of the several that may share a search.
pub enum Role {
    /// Runs the single-threaded search unchanged.
    Main,
    /// Runs a variant of the search beside it.
    Help(Restart),
    /// Checks and summarises a solution that other workers found.
    Describe(SharedIncumbent),
}

pub fn solve(values: &Values, role: Role) -> Result<Output, Error> {
    let task = match Task::new(values) {
        Ok(task) => task,
        Err(TaskError { error, reading }) => return Ok(Output::Unsolved { error, reading: *reading }),
    };
    let started_ms = Date::now();
    let shared = |solution: &Solution| {
        let incumbent = SharedIncumbent::of(Some(solution).filter(|_| can_be_shared(&task.request))?)?;
        let elapsed_ms = (Date::now() - started_ms) as u64;
        Some(Box::new(Shared { incumbent, time_limit_ms: task.request.time_limit_ms, elapsed_ms }))
    };
    let output = |solution: Solution| Output::Solved {
        shared: shared(&solution),
        summary: Box::new(task.summary(&solution, Extent::on_the_page(task.trade))),
        whole: whole(&task, &solution),
        reading: task.reading.clone(),
    };
    let mut progress = Progress::default();
    // An answer that fails the check is held back; if it stays the best, the run ends in that error.
    let mut watcher = |build: &dyn Fn() -> Solution| {
        progress.report(|| evenkeel_check::passed(&task.request, build()).map_or(Output::Text(String::new()), output))
    };
    let solution = match role {
        Role::Main => solve_list_from(&task.request, None, &mut watcher),
        Role::Help(restart) => {
            let (request, start) = restart.of(&task.request);
            solve_list_from(&request, start.as_ref(), &mut watcher)
        }
        Role::Describe(incumbent) => evenkeel_check::passed(&task.request, incumbent.into_solution()),
    };
    solution.map(output)
}

/// The solution's JSON, and its loads as bytes for [`export`].
fn whole(task: &Task, solution: &Solution) -> JsValue {
    let loads = postcard::to_allocvec(&task.loads(solution)).unwrap_or_default();
    Array::of2(&task.json(solution).into(), &Uint8Array::from(loads.as_slice())).into()
}

pub fn export(values: &Values, loads: &[u8], format: Format) -> Result<Output, Error> {
    let task = Task::new(values).map_err(|refused| refused.error)?;
    let loads: Vec<Load> = postcard::from_bytes(loads).map_err(|_| Error::new("there is no answer to save"))?;
    Ok(Output::Text(task.export(&loads, format)))
}
