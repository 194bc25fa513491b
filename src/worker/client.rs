//! The page's end. It holds a plain `Worker`, because only `terminate` can stop a busy solver.

use std::{
    cell::RefCell,
    rc::{Rc, Weak},
};

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use super::{BUILD, Job, Output, Reply, encode};
use crate::Error;

pub enum Report {
    Done(Box<Output>),
    Refused(Error),
    /// The worker failed. The next job gets a new one.
    Crashed(&'static str),
}

const CRASHED: &str =
    "The solver crashed, perhaps for lack of memory. Your input is safe, and a fresh solver will take the next run.";
const NOT_LOADED: &str = "The solver could not be loaded. Your input is safe. Check your connection and try again.";
const STALE: &str = "The site has been updated since this page was opened. Reload the page to go on.";

/// Runs one job at a time. Dropping it ends the worker.
pub struct Solver(Rc<RefCell<State>>);

struct State {
    on_report: Callback<Report>,
    connection: Option<Connection>,
    /// Waits here until the worker is ready.
    queued: Option<Job>,
    busy: bool,
}

struct Connection {
    worker: Worker,
    ready: bool,
    _listeners: [EventListener; 2],
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Solver {
    pub fn new(on_report: Callback<Report>) -> Self {
        Self(Rc::new(RefCell::new(State { on_report, connection: None, queued: None, busy: false })))
    }

    /// Abandons any job that is still running.
    pub fn start(&self, job: Job) {
        self.stop();
        self.0.borrow_mut().queued = Some(job);
        if self.connect().and_then(|()| self.post_queued()).is_err() {
            self.crash(NOT_LOADED);
        }
    }

    pub fn stop(&self) {
        let mut state = self.0.borrow_mut();
        state.queued = None;
        if std::mem::take(&mut state.busy) {
            state.connection = None;
        }
    }

    fn connect(&self) -> Result<(), JsValue> {
        if self.0.borrow().connection.is_some() {
            return Ok(());
        }
        // The worker's files have fixed names; the query keeps a cache from serving another build's.
        let worker = Worker::new(&format!("worker_loader.js?build={BUILD}"))?;
        let listen = |kind: &'static str, handle: fn(&Self, &web_sys::Event)| {
            let state = Rc::downgrade(&self.0);
            EventListener::new_with_options(
                &worker,
                kind,
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    Weak::upgrade(&state).map(Self).inspect(|solver| handle(solver, event));
                },
            )
        };
        let _listeners = [listen("message", Self::on_message), listen("error", Self::on_error)];
        self.0.borrow_mut().connection = Some(Connection { worker, ready: false, _listeners });
        Ok(())
    }

    fn post_queued(&self) -> Result<(), JsValue> {
        let state = &mut *self.0.borrow_mut();
        if let Some(connection) = state.connection.as_ref().filter(|connection| connection.ready)
            && let Some(job) = state.queued.take()
        {
            state.busy = true;
            connection.worker.post_message(&encode(&job)?)?;
        }
        Ok(())
    }

    fn on_message(&self, event: &web_sys::Event) {
        match serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data()) {
            Ok(Reply::Ready { build }) if build == BUILD => {
                self.0.borrow_mut().connection.iter_mut().for_each(|connection| connection.ready = true);
                self.post_queued().unwrap_or_else(|_| self.crash(CRASHED));
            }
            Ok(Reply::Ready { .. }) => self.crash(STALE),
            Ok(Reply::Done(output)) => self.finish(Report::Done(Box::new(output))),
            Ok(Reply::Refused(error)) => self.finish(Report::Refused(error)),
            Err(_) => self.crash(CRASHED),
        }
    }

    fn on_error(&self, event: &web_sys::Event) {
        event.prevent_default();
        let had_loaded = self.0.borrow().connection.as_ref().is_some_and(|connection| connection.ready);
        self.crash(if had_loaded { CRASHED } else { NOT_LOADED });
    }

    fn crash(&self, message: &'static str) {
        self.0.borrow_mut().connection = None;
        self.finish(Report::Crashed(message));
    }

    fn finish(&self, report: Report) {
        self.0.borrow_mut().busy = false;
        // The callback may start the next job, so no borrow is held across it.
        let on_report = self.0.borrow().on_report.clone();
        on_report.emit(report);
    }
}
