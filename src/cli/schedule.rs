//! `evenkeel carousel`.

use evenkeel_import::{
    export,
    form::Form,
    read::{Role, schedule},
    sheet::{Keep, PLANNED, REALLY_USED, Sheet},
    values::Values,
};
use evenkeel_jobs::day::Day;
use evenkeel_model::{
    decimal::Decimal,
    json::carousel::read_rules,
    problem::carousel::{Carousel, Objective, mae_limit},
    solution::Answer,
};
use evenkeel_scene::words::count;

use super::{Failure, arguments, files, files::override_with, terminal};
use crate::{Request, Solution, Status};

pub fn plan(arguments: arguments::Carousel) -> Result<(String, Status), Failure> {
    let (mut sheet, opening) = read_sheet(&arguments)?;
    let mut flags = Values::default();
    override_with(&mut flags, arguments.common.settings());

    let mut problem = sheet.problem(Keep::Pinned)?;
    flags.update("algorithm", &mut problem.algorithm)?;
    set_goal(&mut problem, &sheet, &arguments)?;
    if let Some(file) = &arguments.rules {
        problem.rules = read_rules(&files::text(file)?)?;
    }
    let request = Request::new(problem.clone())?
        .with_limits(time_limit_ms(&flags)?, flags.optional("seed")?)?
        .with_threads(flags.optional("threads")?)?;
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

/// The file, with the flags in place of its settings, and what to say of it first.
fn read_sheet(arguments: &arguments::Carousel) -> Result<(Sheet, String), Failure> {
    let mut answers = arguments.common.input.answers(Role::Bags)?;
    override_with(&mut answers, [("default_bags", &arguments.bags)]);
    let preview = schedule::read(&files::bytes(arguments.common.input.only_file()?)?, &answers);
    answers.retain(|name| name != "default_bags");
    files::accept(&preview, &answers)?;

    let mut sheet = Sheet::load(&preview.values);
    let settings = [
        ("carousels", &arguments.carousels),
        ("window_minutes", &arguments.window_minutes),
        ("dwell_minutes", &arguments.dwell_minutes),
        ("buffer_minutes", &arguments.buffer_minutes),
        ("default_bags", &arguments.bags),
    ];
    override_with(&mut sheet.settings, settings);
    if sheet.settings.get("carousels").is_empty() {
        return Err("the file names no belts; give the carousels with --carousels".into());
    }
    Ok((sheet, arguments.common.opening(&preview)))
}

fn time_limit_ms(flags: &Values) -> Result<Option<u64>, Failure> {
    let seconds: Option<Decimal> =
        flags.optional("seconds").map_err(|error| format!("--time-limit: {}", error.message()))?;
    Ok(seconds.map(|seconds| (seconds.millionths() / 1000).try_into().unwrap_or(u64::MAX)))
}

fn set_goal(problem: &mut Carousel, sheet: &Sheet, arguments: &arguments::Carousel) -> Result<(), Failure> {
    let mut flags = Values::default();
    override_with(&mut flags, [("objective", &arguments.objective), ("max_moves", &arguments.max_moves)]);
    flags.update("objective", &mut problem.objective)?;
    problem.max_moves = flags.optional("max_moves")?;
    problem.max_mae =
        arguments.max_mae.as_deref().map(mae_limit).transpose().map_err(|why| format!("--max-mae: {why}"))?;
    // Saved work has a plan of its own. Otherwise the file's belts are the plan as it stands.
    sheet.set_current(problem, if sheet.flights.get(0, PLANNED).is_empty() { REALLY_USED } else { PLANNED });
    if problem.max_moves.is_some() && problem.flights.iter().all(|flight| flight.current.is_none()) {
        return Err("--max-moves needs a column that gives the flights belts among these carousels".into());
    }
    Ok(())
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
