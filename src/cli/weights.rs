//! `evenkeel partition` and `evenkeel pack`. Flags become the Solve page's fields, so that both are judged alike.

use evenkeel_import::{
    grid::Grid,
    measure::{Dimension, Notation},
    read::{Question, items::Items},
    values::Values,
};
use evenkeel_jobs::list::{
    Obstacle, Task,
    plan::Format,
    settings::{Goal, USUAL_WORK, WORK},
    summary::Extent,
    teams::{BETWEEN_NAMES, Bond, ByColumn},
    trade::Trade,
};
use evenkeel_model::problem::Problem;

use super::{
    Failure,
    arguments::{Common, Pack, Partition},
    files,
    files::override_with,
    terminal,
};
use crate::{Solution, Status};

pub fn partition(arguments: Partition) -> Result<(String, Status), Failure> {
    let task = task(&arguments.common, |values, items| {
        if Goal::of(values)?.is_packing() {
            values.retain(|name| name != "goal" && name != Trade::FIELD);
        }
        let is_timed = items.is_some_and(|items| items.notation().dimension() == Some(Dimension::Time));
        if items.is_some_and(Items::is_a_report) || (is_timed && arguments.group.is_some()) {
            values.set("goal", Goal::Makespan.name().into());
            // Shards count work, and would ignore a time limit.
            if arguments.common.time_limit.is_none() {
                values.set(Trade::FIELD, Trade::Shards.name().into());
            }
        }
        if arguments.group.is_some() {
            values.set(WORK, USUAL_WORK.to_string());
        }
        override_with(values, [("k", &arguments.k), ("goal", &arguments.objective), (WORK, &arguments.work)]);
        if arguments.equal_counts {
            values.set("equal_counts", "true".into());
        }
        set_rules(&arguments, values)?;
        if values.get("k").is_empty() { Err("give the number of groups with -k".into()) } else { Ok(()) }
    })?;
    match arguments.group {
        Some(number) => one_group(&task, number),
        None => answer(&task, &arguments.common),
    }
}

/// Any rule makes it a matter of teams. Only the columns that the flags name count.
fn set_rules(arguments: &Partition, values: &mut Values) -> Result<(), Failure> {
    let mut rules = Grid::default();
    for (bond, lists) in [(Bond::Together, &arguments.together), (Bond::Apart, &arguments.apart)] {
        for names in lists {
            rules.insert(rules.rows.len(), &[("kind", bond.name()), ("who", &names.replace(',', BETWEEN_NAMES))]);
        }
    }
    for pin in &arguments.pin {
        let (name, team) = pin.rsplit_once('=').ok_or("--pin takes NAME=TEAM")?;
        rules.insert(rules.rows.len(), &[("kind", Bond::Pinned.name()), ("who", name), ("team", team)]);
    }
    let columns = [
        (ByColumn::Category, &arguments.category),
        (ByColumn::Together, &arguments.together_by),
        (ByColumn::Apart, &arguments.apart_by),
        (ByColumn::Pinned, &arguments.pin_by),
    ];
    if rules.rows.is_empty() && columns.iter().all(|(_, heading)| heading.is_none()) {
        return Ok(());
    }
    values.set("goal", Goal::of(values)?.name().into());
    values.set(Trade::FIELD, Trade::Teams.name().into());
    replace_grid(values, "rules", &rules);
    for (ask, heading) in columns {
        values.set(ask.field(), heading.clone().unwrap_or_default());
    }
    Ok(())
}

fn one_group(task: &Task, number: usize) -> Result<(String, Status), Failure> {
    let k = if let Problem::Partition(problem) = &task.request.problem { problem.k } else { 0 };
    if !(1..=k).contains(&number) {
        return Err(format!("--group must be from 1 to {k}, not {number}").into());
    }
    terminal::say(&format!("{}.", task.reading.opening));
    let solution = terminal::solve(&task.request)?;
    let summary = task.summary(&solution, Extent { bars: 0, named_in_a_bar: 0 });
    terminal::say(
        format!("{}. {} {}", summary.headline, summary.verdict, summary.remark.unwrap_or_default()).trim_end(),
    );
    Ok((task.export(&task.loads(&solution), Format::Names { group: number - 1 }), solution.status()))
}

pub fn pack(arguments: Pack) -> Result<(String, Status), Failure> {
    let task = task(&arguments.common, |values, _| {
        if !Goal::of(values)?.is_packing() {
            values.take(Trade::FIELD);
            values.set("goal", Goal::Count.name().into());
        }
        override_with(values, [("goal", &arguments.objective), ("kerf", &arguments.kerf), ("trim", &arguments.trim)]);
        if arguments.kerf.is_some() || arguments.trim.is_some() || !arguments.offcuts.is_empty() {
            values.set(Trade::FIELD, Trade::Cuts.name().into());
        }
        if !arguments.offcuts.is_empty() {
            replace_grid(values, "offcuts", &grid_of(&arguments.offcuts, &["capacity", "count", "material"]));
        }
        let bins = bins(&arguments, values);
        replace_grid(values, "boxes", &bins);
        if bins.rows.is_empty() { Err("give the boxes with --capacity or --box".into()) } else { Ok(()) }
    })?;
    answer(&task, &arguments.common)
}

fn replace_grid(values: &mut Values, prefix: &str, grid: &Grid) {
    values.retain(|name| name.split_once('.').is_none_or(|(own, _)| own != prefix));
    grid.store(prefix, values);
}

/// From flags whose cells have colons between them.
fn grid_of(flags: &[String], columns: &[&str]) -> Grid {
    let mut grid = Grid::default();
    for (row, flag) in flags.iter().enumerate() {
        for (column, cell) in columns.iter().zip(flag.splitn(columns.len(), ':')) {
            grid.set(row, column, cell.to_owned());
        }
    }
    grid
}

/// Those of the flags, or else the file's own.
fn bins(arguments: &Pack, values: &Values) -> Grid {
    let mut grid = grid_of(&arguments.bins, &["capacity", "count", "cost", "material"]);
    if let Some(capacity) = &arguments.capacity {
        grid.set(0, "capacity", capacity.clone());
    }
    if grid.rows.is_empty() {
        grid = Grid::load("boxes", values);
    }
    if let Some(most) = &arguments.max_items {
        for row in 0..grid.rows.len() {
            grid.set(row, "max_items", most.clone());
        }
    }
    grid
}

/// `settle` lays the flags over whatever settings the file itself has.
fn task(common: &Common, settle: impl Fn(&mut Values, Option<&Items>) -> Result<(), Failure>) -> Result<Task, Failure> {
    // The flags alone may lack something that the file will give. They are only to help in reading it.
    let mut flags = Values::default();
    settle(&mut flags, None).ok();
    let (items, preview) = common.input.items(&flags)?;

    let mut values = preview.values.clone();
    override_with(&mut values, common.settings());
    settle(&mut values, Some(&items))?;
    let notes_said = preview.notes.len();
    let task = Task::of(items, &values, preview).map_err(|Obstacle { error, reading }| {
        let unit = reading.choice(Question::Unit).filter(|_| error.message().ends_with(Notation::NEEDS_A_UNIT));
        format!("{error}{}", unit.map(files::advice).unwrap_or_default())
    })?;
    task.reading.notes.iter().skip(notes_said).for_each(|note| terminal::say(note));
    Ok(task)
}

fn answer(task: &Task, common: &Common) -> Result<(String, Status), Failure> {
    let opening = common.opening(&task.reading);
    let solution = terminal::solve(&task.request)?;
    let text = if common.json {
        task.json(&solution) + "\n"
    } else if common.csv && solution.answer().is_some() {
        common.for_a_spreadsheet(task.export(&task.loads(&solution), Format::Csv))
    } else {
        opening + &report(task, &solution)
    };
    Ok((text, solution.status()))
}

fn report(task: &Task, solution: &Solution) -> String {
    let summary = task.summary(solution, Extent::WHOLE);
    let table =
        if summary.bars.is_empty() { String::new() } else { terminal::aligned(&summary.table(task.trade)) + "\n" };
    let verdict = format!("{}. {}{}", summary.headline, summary.verdict, summary.too_big.unwrap_or_default());
    let mut text = table;
    if !summary.shopping.is_empty() {
        text += "Shopping list:\n";
        for line in &summary.shopping {
            text += &format!("  {}\n", terminal::harmless(line));
        }
        text.push('\n');
    }
    for line in summary.remark.iter().chain([&verdict]) {
        text += &format!("{}\n", terminal::harmless(line));
    }
    text
}
