//! `evenkeel partition` and `evenkeel pack`. A request or saved work has settings of its own, which the flags override.

use evenkeel_import::{
    measure::Dimension,
    read::{Preview, Question, items::Items},
    typed::Given,
};
use evenkeel_jobs::list::{
    Task, TaskError,
    plan::Format,
    settings::{DEFAULT_WORK, Goal, Settings, Stock},
    summary::Extent,
    teams::Column,
    trade::Trade,
};
use evenkeel_model::{ErrorKind, Problem};

use super::{
    Failure,
    arguments::{Common, Pack, Partition, override_with},
    files, terminal,
};
use crate::{Solution, Status};

pub fn partition(arguments: Partition) -> Result<(String, Status), Failure> {
    let (items, reading) = arguments.common.input.items(None)?;
    let mut settings = Settings::from_form(&reading.values);
    if settings.goal()?.is_packing() {
        settings.trade = Given::default();
        settings.goal = Given::default();
    }
    let is_timed = items.notation().dimension() == Some(Dimension::Time);
    if items.is_a_report() || (is_timed && arguments.group.is_some()) {
        settings.goal = Goal::Makespan.into();
        // Shards have a work limit, and would ignore a time limit.
        if arguments.common.time_limit.is_none() {
            settings.trade = Trade::Shards.into();
        }
    }
    if arguments.group.is_some() {
        settings.work = DEFAULT_WORK.into();
    }
    override_with(&mut settings.k, &arguments.k);
    override_with(&mut settings.goal, &arguments.objective);
    override_with(&mut settings.work, &arguments.work);
    override_with(&mut settings.partition_algorithm, &arguments.algorithm);
    settings.equal_counts |= arguments.equal_counts;
    set_rules(&arguments, &mut settings)?;
    if settings.k.is_blank() {
        return Err("give the number of groups with -k".into());
    }
    let task = task(items, settings, reading, &arguments.common)?;
    match arguments.group {
        Some(number) => one_group(&task, number),
        None => answer(&task, &arguments.common),
    }
}

/// Any rule among the flags makes the groups teams. Only the columns that the flags name are then used.
fn set_rules(arguments: &Partition, settings: &mut Settings) -> Result<(), Failure> {
    let rules = [&arguments.together[..], &arguments.apart, &arguments.pin].concat();
    let headings = [&arguments.category, &arguments.together_by, &arguments.apart_by, &arguments.pin_by];
    if rules.is_empty() && headings.iter().all(|heading| heading.is_none()) {
        return Ok(());
    }
    // The default goal depends on the trade, so it is fixed before the trade changes.
    settings.goal = settings.goal()?.into();
    settings.trade = Trade::Teams.into();
    settings.rules = rules;
    settings.columns = headings.map(|heading| heading.as_deref().map_or(Column::Unused, Column::headed));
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
    let bins = match arguments.capacity {
        Some(capacity) => vec![Stock { capacity, ..Stock::default() }],
        None => arguments.bins,
    };
    let capacities: Option<Vec<u64>> = bins.iter().map(|bin| bin.capacity.ok()?.as_plain_integer()).collect();
    let (items, reading) = arguments.common.input.items(capacities.into_iter().flatten().max())?;
    let mut settings = Settings::from_form(&reading.values);
    if !settings.goal()?.is_packing() {
        settings.trade = Given::default();
        settings.goal = Goal::Count.into();
    }
    override_with(&mut settings.goal, &arguments.objective);
    override_with(&mut settings.kerf, &arguments.kerf);
    override_with(&mut settings.trim, &arguments.trim);
    override_with(&mut settings.pack_algorithm, &arguments.algorithm);
    if arguments.kerf.is_some() || arguments.trim.is_some() || !arguments.offcuts.is_empty() {
        settings.trade = Trade::Cuts.into();
    }
    if !arguments.offcuts.is_empty() {
        settings.offcuts = arguments.offcuts;
    }
    if !bins.is_empty() {
        settings.bins = bins;
    }
    if settings.bins.is_empty() {
        return Err("give the boxes with --capacity or --box".into());
    }
    for bin in &mut settings.bins {
        override_with(&mut bin.max_items, &arguments.max_items);
    }
    answer(&task(items, settings, reading, &arguments.common)?, &arguments.common)
}

fn task(items: Items, mut settings: Settings, reading: Preview, common: &Common) -> Result<Task, Failure> {
    common.apply_to(&mut settings.search);
    let notes_said = reading.notes.len();
    let task = Task::of(items, &settings, reading).map_err(|TaskError { error, reading }| {
        let unit = reading.choice(Question::Unit).filter(|_| error.kind() == ErrorKind::NeedsUnit);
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
    let mut text =
        if summary.bars.is_empty() { String::new() } else { terminal::aligned(&summary.table(task.trade)) + "\n" };
    let verdict = format!("{}. {}{}", summary.headline, summary.verdict, summary.too_big.unwrap_or_default());

    if !summary.shopping.is_empty() {
        text += "Shopping list:\n";
        for line in &summary.shopping {
            text += &format!("  {}\n", terminal::printable(line));
        }
        text.push('\n');
    }
    for line in summary.remark.iter().chain([&verdict]) {
        text += &format!("{}\n", terminal::printable(line));
    }
    text
}
