//! Runs an experiment, and draws its results as they arrive.

use std::rc::Rc;

use evenkeel_course::{
    form::{Field, Kind},
    lab::{
        Panel, Results, Size,
        experiments::Experiment,
        finding::{Finding, Verdict},
    },
};
use evenkeel_import::{export::csv, link::Link, typed::Given};
use evenkeel_model::Error;
use serde::Deserialize;
use yew::prelude::*;

use super::PageProps;
use crate::{
    components::{
        data_table::data_table,
        inputs::{fields, labelled, menu, problem},
        markup::{lede, primary_button},
        stage::Stage,
    },
    dom::save_text,
    persistence::Persistence,
    snapshot::save_svg,
    worker::{Job, Output, Report, Solver},
};

const FIELDS: &[Field] = &[
    Field::new("size", "Size", Kind::Choice(&[(Size::Quick.name(), "Quick"), (Size::Full.name(), "Full")])),
    Field::new("seed", "Seed", Kind::Number("1")),
];

pub enum Message {
    Edit((&'static str, String)),
    Run,
    Stop,
    Report(Report),
}

pub struct LabPage {
    link: Rc<Link>,
    results: Results,
    is_running: bool,
    error: Option<Error>,
    solver: Solver,
    persistence: Persistence,
}

const FIRST_EXPERIMENT: Experiment = Experiment::SpreadByB;

/// A mistake in one field leaves the others readable, so the page can still show the chosen experiment.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Settings {
    experiment: Given<Experiment>,
    size: Given<Size>,
    seed: Given<u64>,
}

impl LabPage {
    fn settings(&self) -> Settings {
        self.link.values.read().unwrap_or_default()
    }

    fn job(&self) -> Result<Job, Error> {
        let Settings { experiment, size, seed } = self.settings();
        Ok(Job::Lab { experiment: experiment.or(FIRST_EXPERIMENT)?, size: size.or(Size::Quick)?, seed: seed.or(1)? })
    }

    fn run(&mut self) {
        match self.job() {
            Ok(job) => {
                self.solver.start(job);
                self.results = Results::default();
                self.is_running = true;
                self.error = None;
            }
            Err(error) => self.fail(error),
        }
    }

    fn stop(&mut self) {
        self.solver.stop();
        self.is_running = false;
    }

    fn fail(&mut self, error: Error) {
        self.stop();
        self.error = Some(error);
    }

    fn controls(&self, context: &Context<Self>, chosen: Experiment) -> Html {
        let scope = context.link();
        let experiments = Experiment::ALL.iter().map(|own| (own.name(), own.about().title));
        let choose = scope.callback(|name| Message::Edit(("experiment", name)));
        let is_running = self.is_running;
        let toggle = scope.callback(move |_| if is_running { Message::Stop } else { Message::Run });
        let percent = (100.0 * self.results.progress) as u32;
        let state = match percent {
            _ if is_running => "Running…".into(),
            100 => "Finished.".into(),
            _ => format!("Stopped at {percent}%. The charts show the trials so far."),
        };
        html! {
            <div class="inputs">
                { labelled("experiment", "Experiment", menu("experiment", experiments, chosen.name(), choose)) }
                { fields(FIELDS, &self.link.values, self.error.as_ref(), &scope.callback(Message::Edit)) }
                { primary_button(if is_running { "Stop" } else { "Run again" }, toggle) }
                <progress aria-label="Progress" max="100" value={percent.to_string()} />
                <p class="hint origin" role="status">{ state }</p>
                { problem(FIELDS, self.error.as_ref()) }
            </div>
        }
    }
}

impl Component for LabPage {
    type Message = Message;
    type Properties = PageProps;

    fn create(context: &Context<Self>) -> Self {
        let mut page = Self {
            link: context.props().link.clone(),
            results: Results::default(),
            is_running: false,
            error: None,
            solver: Solver::new(context.link().callback(Message::Report)),
            persistence: Persistence::new(&context.props().link),
        };
        page.run();
        page
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Edit((name, value)) => {
                Rc::make_mut(&mut self.link).values.set(name, value);
                self.persistence.keep(&self.link);
                self.run();
            }
            Message::Run => self.run(),
            Message::Stop => self.stop(),
            Message::Report(report) => match report.into_result() {
                Ok(Output::Lab(results)) => {
                    self.is_running = results.progress < 1.0;
                    self.results = results;
                }
                Ok(_) => return false,
                Err(error) => self.fail(error),
            },
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let experiment = self.settings().experiment.ok().unwrap_or(FIRST_EXPERIMENT);
        let panels = &self.results.panels;
        html! {
            <>
                { lede("Lab", "Rerun the papers’ experiments in this tab, and see whether their claims hold.") }
                { self.controls(context, experiment) }
                <p class="hint">
                    { experiment.about().settings }{ " " }{ panels.first().map(|panel| panel.figure.key()) }
                </p>
                <div class="charts" aria-busy={self.is_running.to_string()}>
                    { for panels.iter().map(|panel| html! { <Card panel={panel.clone()} /> }) }
                </div>
            </>
        }
    }
}

#[derive(Properties, PartialEq)]
struct CardProps {
    panel: Panel,
}

#[component]
fn Card(CardProps { panel }: &CardProps) -> Html {
    let node = use_node_ref();
    let shows_table = use_state(|| false);
    let table = panel.figure.table();
    let shown_table = shows_table.then(|| data_table(&table, "The chart’s values"));
    let figure = panel.figure.clone();
    let card = node.clone();
    let save_picture = move |_| {
        if let Some(card) = card.cast() {
            save_svg(card, "evenkeel-lab".into());
        }
    };
    let save_table = move |_| save_text("evenkeel-lab.csv", "text/csv", &csv(&table.headers, &table.rows));
    html! {
        <section class="chart" ref={node} aria-label={panel.figure.title().to_owned()}>
            <div class="plot">
                <Stage draw={move |view| figure.picture(view)} label={panel.figure.description()} />
            </div>
            <p><b>{ "The claim: " }</b>{ &panel.claim }</p>
            { panel.finding.as_ref().map(finding) }
            <div class="toolbar">
                <button aria-expanded={shows_table.to_string()} onclick={move |_| shows_table.set(!*shows_table)}>
                    { "Values" }
                </button>
                <button onclick={save_table}>{ "Save CSV" }</button>
                <button onclick={save_picture}>{ "Save SVG" }</button>
            </div>
            { shown_table }
        </section>
    }
}

fn finding(finding: &Finding) -> Html {
    let (class, verdict) = match finding.verdict {
        Verdict::Agrees => (Some("agrees"), "That agrees."),
        Verdict::NotSettled => (None, "Not settled: these trials cannot tell."),
        Verdict::Differs => (Some("differs"), "That differs from the claim."),
    };
    html! { <p><b>{ "This run: " }</b>{ finding.sentences.join(" ") }{ " " }<b {class}>{ verdict }</b></p> }
}
