//! Tuples folding: one method alone, or BLDM and a rival side by side and in step.

mod board;
mod fold;
mod lrm;
mod meld;
mod scene;
mod script;
mod step;
mod timeline;

use std::{cmp::Ordering, rc::Rc};

use board::{Board, Tuple};
use evenkeel_model::{Answer, Error, Weights, problem::partition::Partition};
use evenkeel_scene::{Picture, Table, Text, View, figure};
use evenkeel_solver::classic::folding::{self, Event, MeldRule, Method};
use itertools::Itertools;
use scene::{Panel, Scene};
use script::Script;
use serde::{Deserialize, Serialize};
use step::Step;
use timeline::{Divergence, Timeline};

use crate::{
    exercise::Task,
    question::Question,
    recording::check,
    story::legacy::{Caption, Story},
};

#[derive(Serialize, Deserialize)]
pub struct Trace {
    weights: Weights,
    k: usize,
    /// One method, or BLDM and then its rival.
    pub runs: Vec<Run>,
}

#[derive(Serialize, Deserialize)]
pub struct Run {
    method: Method,
    pub events: Vec<Event>,
}

impl Trace {
    pub fn of(weights: Weights, k: usize, methods: &[Method], rule: MeldRule) -> Self {
        let run = |&method: &Method| {
            let mut events = Vec::new();
            folding::partition(&weights.units, k, method, rule, &mut events);
            Run { method, events }
        };
        Self { runs: methods.iter().map(run).collect(), weights, k }
    }

    /// Checks the last tuple of each run: its parts are the groups, once the pads are dropped.
    pub fn check(&self, problem: &Partition) -> Result<(), Error> {
        self.runs.iter().try_for_each(|run| {
            let mut groups = match run.events.last() {
                Some(Event::Made { parts }) => parts.clone(),
                _ => Vec::new(),
            };
            let spread = Tuple::new(String::new(), &groups, &self.weights).spread();
            for group in &mut groups {
                group.retain(|&item| item < self.weights.units.len());
            }
            check(problem, Answer::Partition { groups }, self.weights.scale.decimal(spread).to_fraction())
        })
    }
}

pub fn name_of(method: Method) -> &'static str {
    match method {
        Method::Bldm => "BLDM",
        Method::Lrm => "LRM",
        Method::Meld => "Meld",
        Method::Hybrid => "Hybrid",
    }
}

pub struct FoldingStory {
    weights: Weights,
    names: Vec<&'static str>,
    /// For each item and pad, the first tuple that held it.
    first_tuple: Vec<usize>,
    timeline: Timeline,
}

impl FoldingStory {
    pub fn new(Trace { weights, k, runs }: Trace) -> Self {
        let names: Vec<&str> = runs.iter().map(|run| name_of(run.method)).collect();
        let scripts: Vec<Script> = runs.iter().map(|run| Script::new(&weights, k, run.method, &run.events)).collect();
        let mut first_tuple = vec![0; weights.units.len().next_multiple_of(k)];
        let first_tuples = scripts[0].opening.last().into_iter().flat_map(|cut| &cut.board.active);
        for (number, tuple) in first_tuples.enumerate() {
            for column in &tuple.columns {
                first_tuple[column.items[0]] = number;
            }
        }
        let results: Vec<&Tuple> = scripts.iter().map(|script| &script.result).collect();
        let verdict = verdict(&weights, &names, &results);
        Self { timeline: Timeline::new(scripts, &verdict), weights, names, first_tuple }
    }

    /// Every question of the last method, as the tasks of an exercise.
    pub fn tasks(self: &Rc<Self>) -> Vec<Task> {
        let mut tasks = Vec::new();
        for (index, turn) in self.timeline.turns.iter().enumerate() {
            let step = turn.lead();
            for (place, ask) in step.asks.iter().enumerate() {
                let asking = self.clone();
                let told = self.clone();
                let board = ask.board.clone();
                // A step's earlier questions must not give away its later ones.
                let next = step.asks.get(place + 1).map_or(&step.board, |next| &next.board).clone();
                let is_last = place + 1 == step.asks.len();
                tasks.push(Task {
                    skill: ask.skill,
                    question: ask.question.clone(),
                    working: if is_last { self.working(index) } else { step.tests.clone() },
                    before: Rc::new(move |view| asking.draw(index, &[&board], view)),
                    after: Rc::new(move |view| told.draw(index, &[&next], view)),
                });
            }
        }
        tasks
    }

    /// The model working for a step's question. For a scan it is the last position tried, and the pair that is then
    /// kept.
    fn working(&self, first: usize) -> String {
        let lead = |step: usize| self.timeline.turns[step].lead();
        let last = (first..self.steps()).find(|&step| !lead(step).kind.is_scan()).unwrap_or(first);
        (last.saturating_sub(1).max(first)..=last).map(|step| told(lead(step))).join(" ")
    }

    fn draw(&self, step: usize, boards: &[&Board], view: View) -> Picture {
        let remark = match self.timeline.turns[step].divergence {
            Divergence::Together => Some(("the same as BLDM so far", Text::SMALL.muted())),
            Divergence::Parting => Some(("differs from BLDM here", Text::SMALL.strong().focus())),
            Divergence::Apart => None,
        };
        let panel = |(side, &board)| Panel { title: self.names[side], remark: remark.filter(|_| side == 1), board };
        let panels: Vec<Panel> = boards.iter().enumerate().map(panel).collect();
        Scene { weights: &self.weights, first_tuple: &self.first_tuple }.draw(&panels, view)
    }

    fn boards(&self, index: usize) -> Vec<&Board> {
        self.timeline.turns[index].steps.iter().map(|step| &step.board).collect()
    }

    fn narration(&self, step: usize) -> String {
        let turn = &self.timeline.turns[step];
        let said = told(turn.lead());
        if self.names.len() == 1 || turn.lead().kind.is_shared() {
            return said;
        }
        let name = self.names[turn.side];
        let bldm = &turn.steps[0].what;
        let was_together = self.timeline.turns[step - 1].divergence == Divergence::Together;
        match turn.divergence {
            Divergence::Together => format!("Both: {said}"),
            _ if !turn.all_are_moving => format!("{name}: {said}"),
            Divergence::Parting if was_together => format!("Here they part. BLDM: {bldm}\n{name}: {said}"),
            _ => format!("BLDM: {bldm}\n{name}: {said}"),
        }
    }
}

fn told(step: &Step) -> String {
    format!("{} {}", step.what, step.why).trim_end().into()
}

fn verdict(weights: &Weights, names: &[&str], results: &[&Tuple]) -> String {
    let spread = |side: usize| weights.show(results[side].spread());
    let [bldm, rival] = results else {
        let [most, least] = [results[0].most(), results[0].least()].map(|sum| weights.show(sum));
        return format!("{} ends with a spread of {most} − {least} = {}.", names[0], spread(0));
    };
    let name = names[1];
    let [theirs, own] = [0, 1].map(spread);
    match rival.spread().cmp(&bldm.spread()) {
        Ordering::Less => format!("{name} wins, with a spread of {own} against BLDM’s {theirs}."),
        Ordering::Equal => format!("BLDM and {name} tie, with a spread of {own}."),
        Ordering::Greater => format!("BLDM wins here, with a spread of {theirs} against {name}’s {own}."),
    }
}

impl Story for FoldingStory {
    fn steps(&self) -> usize {
        self.timeline.turns.len()
    }

    fn phases(&self) -> Vec<(usize, String)> {
        self.timeline.phases.clone()
    }

    fn caption(&self, step: usize) -> Caption {
        let (listing, line) = self.timeline.turns[step].lead().kind.place_in_listing();
        let mut figures = Vec::new();
        for (name, board) in self.names.iter().zip(self.boards(step)) {
            let widest = board.tuples().map(Tuple::spread).max().unwrap_or(0);
            figures.push(figure(&format!("{name}: widest δ"), self.weights.show(widest)));
        }
        Caption { narration: self.narration(step), listing, line, figures }
    }

    fn picture(&self, step: usize, view: View) -> Picture {
        self.draw(step, &self.boards(step), view)
    }

    fn question(&self, step: usize) -> Option<Question> {
        let turn = &self.timeline.turns[step];
        let mut question = turn.lead().asks.first()?.question.clone();
        question.prompt = format!("{}: {}", self.names[turn.side], question.prompt);
        question.if_answerable()
    }

    fn asking_picture(&self, step: usize, view: View) -> Picture {
        let before = step.saturating_sub(1);
        let mut boards = self.boards(before);
        let turn = &self.timeline.turns[step];
        if let Some(ask) = turn.lead().asks.first() {
            boards[turn.side] = &ask.board;
        }
        self.draw(before, &boards, view)
    }

    fn table(&self, step: usize) -> Table {
        let mut rows = Vec::new();
        for (name, board) in self.names.iter().zip(self.boards(step)) {
            for tuple in board.tuples().filter(|tuple| tuple.present().next().is_some()) {
                let mut stacks = tuple.present().map(|column| {
                    let is_item = |item: &usize| *item < self.weights.units.len();
                    self.weights.set(&column.items.iter().copied().filter(is_item).collect::<Vec<_>>())
                });
                let label = if tuple.name.is_empty() { "not yet cut" } else { &tuple.name };
                rows.push([(*name).into(), label.into(), stacks.join(" "), self.weights.show(tuple.spread())]);
            }
        }
        Table::new(["Method", "Tuple", "Stacks", "Spread"], rows)
    }

    fn step_from_format_1(&self, step: usize) -> usize {
        self.timeline.format_1.get(step).copied().unwrap_or(self.steps() - 1)
    }
}
