//! `evenkeel carousel`.

use evenkeel_import::{
    export,
    read::{Question, Role, schedule},
    sheet::{Keep, PLANNED, REALLY_USED, Sheet},
    typed::Given,
};
use evenkeel_jobs::{day::Day, search::Search};
use evenkeel_model::{
    Answer,
    json::carousel::read_rules,
    problem::carousel::{Carousel, Objective},
};
use evenkeel_scene::words::count;

use super::{Failure, arguments, arguments::override_with, files, terminal};
use crate::{Solution, Status};

pub fn plan(arguments: arguments::Carousel) -> Result<(String, Status), Failure> {
    let (mut sheet, opening) = read_sheet(&arguments)?;
    let problem = problem(&sheet, &arguments)?;
    let mut search = Search::default();
    arguments.common.apply_to(&mut search);
    let request = search.request(problem.clone().into())?;
    let solution = terminal::solve(&request)?;

    let output = match solution.answer() {
        Some(Answer::Carousel { assignment, .. }) if !arguments.common.json => {
            sheet.set_plan(assignment);
            if arguments.common.csv {
                arguments.common.for_a_spreadsheet(as_csv(&sheet))
            } else {
                opening + &report(&sheet, problem, &solution)?
            }
        }
        None if !arguments.common.json => format!("No plan: {}.\n", solution.reason().unwrap_or_default()),
        _ => solution.to_json() + "\n",
    };
    Ok((output, solution.status()))
}

/// The file's day, and the sentence that says what was read.
fn read_sheet(arguments: &arguments::Carousel) -> Result<(Sheet, String), Failure> {
    // `--bags` answers one of the reader's questions, and stands in for blank cells, so it stays text as they do.
    let default_bags = Question::DefaultBags.name();
    let mut answers = arguments.common.input.answers(Role::Bags)?;
    if let Some(bags) = &arguments.bags {
        answers.set(default_bags, bags.clone());
    }
    let preview = schedule::read(&files::bytes(arguments.common.input.only_file()?)?, &answers);
    answers.take(default_bags);
    files::accept(&preview, &answers)?;

    let mut sheet = Sheet::load(&preview.values);
    if let Some(bags) = &arguments.bags {
        sheet.settings.set(default_bags, bags.clone());
    }
    Ok((sheet, arguments.common.opening(&preview)))
}

/// The sheet's problem, with the flags in place of its settings.
fn problem(sheet: &Sheet, arguments: &arguments::Carousel) -> Result<Carousel, Failure> {
    let mut settings = sheet.read_settings();
    override_with(&mut settings.carousels, &arguments.carousels);
    override_with(&mut settings.window_minutes, &arguments.window_minutes);
    override_with(&mut settings.dwell_minutes, &arguments.dwell_minutes);
    override_with(&mut settings.buffer_minutes, &arguments.buffer_minutes);
    if settings.carousels.is_blank() {
        return Err("the file names no belts; give the carousels with --carousels".into());
    }
    let mut problem = sheet.problem_with(&settings, Keep::Pinned)?;
    problem.algorithm = arguments.algorithm.as_ref().and_then(Given::ok).unwrap_or(problem.algorithm);
    problem.objective = arguments.objective.as_ref().and_then(Given::ok).unwrap_or(problem.objective);
    problem.max_moves = arguments.max_moves.as_ref().and_then(Given::ok);
    problem.max_mae = arguments.max_mae;
    // Saved work has a plan of its own. Otherwise the file's belts are the plan as it stands.
    sheet.set_current(&mut problem, if sheet.flights.get(0, PLANNED).is_empty() { REALLY_USED } else { PLANNED });
    if problem.max_moves.is_some() && problem.flights.iter().all(|flight| flight.current.is_none()) {
        return Err("--max-moves needs a column that gives the flights belts among these carousels".into());
    }
    if let Some(file) = &arguments.rules {
        problem.rules = read_rules(&files::text(file)?)?;
    }
    Ok(problem)
}

fn as_csv(sheet: &Sheet) -> String {
    let table = sheet.plan_table();
    std::iter::once(&table.headers).chain(&table.rows).map(|row| export::line(row, ',')).collect()
}

fn report(sheet: &Sheet, problem: Carousel, solution: &Solution) -> Result<String, Failure> {
    let day = Day::of(sheet, problem)?;
    let plan = day.plan_in(sheet, PLANNED);
    let table = terminal::aligned(&day.plan_table(&plan, day.instance.all_flights()));
    let mae = day.mae(&plan, &day.instance.windows);
    let violations =
        count(day.instance.each_violation(&plan, day.instance.all_flights()).count(), "breach", "breaches");
    let proof = match solution.proof() {
        Some(reason) if solution.status() == Status::Optimal => match day.problem.objective {
            Objective::Mae => format!(" Proven best: {reason}."),
            Objective::Overlap => format!(" The overlap is proven least: {reason}."),
        },
        _ => String::new(),
    };
    let overlap = day.overlap(&plan);
    let peak = day.instance.crowding(&plan).peak;
    let moves = match day.instance.current.iter().flatten().count() {
        0 => String::new(),
        placed => format!(" Of the {placed} flights that had a belt, it moves {}.", day.instance.moves(&plan)),
    };
    Ok(format!(
        "{table}\nOverlap {overlap} minutes, and at most {peak} on a belt.{moves}\nMAE {mae}, with {violations}.{proof}\n"
    ))
}
