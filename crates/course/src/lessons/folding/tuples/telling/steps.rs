//! Makes the steps of a story out of moves, and the beats of a step out of shots.

use std::rc::Rc;

use evenkeel_scene::{Beat, Table, figure};
use itertools::Itertools;

use crate::{
    lessons::folding::tuples::{
        board::{Board, Carry, Numbers},
        draw::{Panel, Stage},
        script::{Move, Shot},
        tuple::{Column, Tuple},
    },
    story::{Line, Step},
};

/// Makes the panels of the stage from the board that is moving.
pub type Staging = Rc<dyn Fn(Board) -> Vec<Panel>>;

pub fn beat(stage: &Rc<Stage>, staging: &Staging, shot: &Shot) -> Beat {
    let (stage, staging) = (stage.clone(), staging.clone());
    let Shot { seconds, board, change, .. } = shot.clone();
    let Some(change) = change else {
        return Beat::to(seconds, move |view| stage.draw(&staging(board.clone()), view));
    };
    Beat::drawn(seconds, move |view, progress| {
        let mut board = board.clone();
        change(&mut board, progress);
        stage.draw(&staging(board), view)
    })
}

/// A step that plays these beats, with the table and the figures of the panels that it ends on.
pub fn step(stage: &Rc<Stage>, line: Line, narration: String, beats: Vec<Beat>, panels: Vec<Panel>) -> Step {
    let numbers = stage.numbers.clone();
    let mut figures = Vec::new();
    for Panel { title, board } in &panels {
        let shown = |tuple: &Tuple| numbers.weights.show(tuple.spread());
        figures.extend(board.to_beat.iter().map(|result| figure("BLDM’s spread", shown(result))));
        let widest = board.tuples.iter().max_by_key(|tuple| tuple.spread());
        figures.extend(widest.map(|tuple| figure(&format!("{title}: widest δ"), shown(tuple))));
    }
    Step::new(line, narration, beats).with_figures(figures).with_table(move || table(&numbers, &panels))
}

/// The step for one move of the method called `name`, or `None` if the move shows nothing.
pub fn of_move(stage: &Rc<Stage>, staging: &Staging, name: &'static str, speaker: &str, own: &Move) -> Option<Step> {
    let panels = staging(own.shots.last()?.board.clone());
    let beats = own.shots.iter().map(|shot| beat(stage, staging, shot)).collect();
    let narration = if speaker.is_empty() { own.told.clone() } else { format!("{speaker}: {}", own.told) };
    let step = step(stage, own.kind.line(), narration, beats, panels);
    let Some(ask) = own.asks.first().cloned() else { return Some(step) };

    let (stage, staging, board) = (stage.clone(), staging.clone(), ask.board);
    let mut question = ask.question;
    question.prompt = format!("{name}: {}", question.prompt);
    Some(step.with_question(move || question.clone().if_answerable()).asked_over(move |view| {
        let mut panels = staging(board.clone());
        // Where both panels show the same board, only one may offer its pieces.
        if panels.len() == 2 && panels[1].board.offer == board.offer {
            panels[0].board.offer = Default::default();
        }
        match stage.is_roomy(panels.len(), view) {
            true => stage.draw(&panels, view),
            false => stage.close_up(&Panel { title: name, board: board.clone() }, view),
        }
    }))
}

/// A board that waits while the other panel moves.
pub fn resting(board: &Board) -> Board {
    let mut board = Board { words: String::new(), carry: Carry::Nothing, ..board.clone() };
    board.spotlight(&[]);
    board
}

fn table(numbers: &Numbers, panels: &[Panel]) -> Table {
    /// Of a tuple that is drawn as a slope.
    const MOST_STACKS: usize = 12;
    let most = if numbers.are_bars() { usize::MAX } else { MOST_STACKS };
    let set = |column: &Column| {
        numbers.weights.set(&column.items.iter().copied().filter(|&item| !numbers.is_pad(item)).collect_vec())
    };
    let mut rows = Vec::new();
    for Panel { title, board } in panels {
        let tuples = board.to_beat.iter().map(|own| ("BLDM", own)).chain(board.tuples.iter().map(|own| (*title, own)));
        for (method, tuple) in tuples.filter(|(_, tuple)| tuple.present().next().is_some()) {
            let more = (tuple.present().count() > most).then(|| "…".to_owned());
            let stacks = tuple.present().take(most).map(set).chain(more).join(" ");
            let label = if tuple.name.is_empty() { "not yet cut" } else { &tuple.name };
            rows.push([method.into(), label.into(), stacks, numbers.weights.show(tuple.spread())]);
        }
    }
    Table::new(["Method", "Tuple", "Stacks", "Spread"], rows)
}
