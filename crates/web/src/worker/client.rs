//! The page's end. It holds a plain `Worker`, because only `terminate` can stop a busy solver.

use std::{cell::RefCell, rc::Rc};

use evenkeel_model::Error;
use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use super::{Job, Output, Ready, Reply, encode};

pub enum Report {
    Progress(Box<Output>),
    Done(Box<Output>),
    Refused(Error),
    /// The worker failed. The next job gets a new one.
    Crashed(&'static str),
}

const CRASHED: &str =
    "The solver crashed, perhaps for lack of memory. Your input is safe, and a fresh solver will take the next run.";
const NOT_LOADED: &str = "The solver could not be loaded. Your input is safe. Check your connection, or reload the \
                          page in case the site has been updated.";
const STALE: &str = "The site has been updated since this page was opened. Reload the page to go on.";

/// Runs one job at a time. Dropping it ends the worker.
pub struct Solver(Rc<RefCell<State>>);

#[wasm_bindgen(raw_module = "./modules.js")]
extern "C" {
    #[wasm_bindgen(catch, js_name = startWorker)]
    fn start_worker() -> Result<Worker, JsValue>;
}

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
        let worker = start_worker()?;
        let listen = |kind: &'static str, handle: fn(&Self, &web_sys::Event)| {
            let state = Rc::downgrade(&self.0);
            EventListener::new_with_options(
                &worker,
                kind,
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    if let Some(state) = state.upgrade() {
                        handle(&Self(state), event);
                    }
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
            let (message, buffers) = encode(&job, &JsValue::UNDEFINED)?;
            connection.worker.post_message_with_transfer(&message, &buffers)?;
        }
        Ok(())
    }

    fn is_ready(&self) -> bool {
        self.0.borrow().connection.as_ref().is_some_and(|connection| connection.ready)
    }

    fn on_message(&self, event: &web_sys::Event) {
        let message = event.unchecked_ref::<MessageEvent>().data();
        if !self.is_ready() {
            return self.on_greeting(message);
        }
        match Reply::decode(&message) {
            Ok(Reply::Progress(output)) => self.emit(Report::Progress(Box::new(output))),
            Ok(Reply::Done(output)) => self.finish(Report::Done(Box::new(output))),
            Ok(Reply::Refused(error)) => self.finish(Report::Refused(error)),
            Err(_) => self.crash(CRASHED),
        }
    }

    /// A worker's first message says which build it is from.
    fn on_greeting(&self, message: JsValue) {
        if !serde_wasm_bindgen::from_value(message).is_ok_and(|ready: Ready| ready == Ready::of_this_build()) {
            return self.crash(STALE);
        }
        if let Some(connection) = &mut self.0.borrow_mut().connection {
            connection.ready = true;
        }
        if self.post_queued().is_err() {
            self.crash(CRASHED);
        }
    }

    fn on_error(&self, event: &web_sys::Event) {
        event.prevent_default();
        self.crash(if self.is_ready() { CRASHED } else { NOT_LOADED });
    }

    fn crash(&self, message: &'static str) {
        self.0.borrow_mut().connection = None;
        self.finish(Report::Crashed(message));
    }

    fn finish(&self, report: Report) {
        self.0.borrow_mut().busy = false;
        self.emit(report);
    }

    fn emit(&self, report: Report) {
        // The callback may start the next job, so no borrow is held across it.
        let on_report = self.0.borrow().on_report.clone();
        on_report.emit(report);
    }
}
