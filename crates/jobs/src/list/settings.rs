//! The Solve page's fields and the command's flags, as a request.

use evenkeel_import::{
    form::Form,
    measure::{Notation, Rounding},
    read::items::Items,
    values::Values,
};
use evenkeel_model::{
    decimal::Decimal,
    error::Error,
    named::named_enum,
    problem::{
        Problem, Request, pack, partition,
        partition::{Algorithm, Partition},
    },
    signed::Signed,
};

use super::{Selection, cuts, each_copy, teams, trade::Trade};

/// The field that holds a budget of work, which takes the place of the time limit.
pub const WORK: &str = "work";
/// About a second's worth.
pub const USUAL_WORK: u64 = 1000;

named_enum!(
    /// What the visitor wants. It decides the kind of problem as well as its objective.
    Goal { Spread = "spread", Makespan = "makespan", Mae = "mae", Count = "count", Cost = "cost" }
);

impl Goal {
    pub fn of(values: &Values) -> Result<Self, Error> {
        let usual = Self::usual_in(Trade::of(values)?);
        Ok(values.optional("goal")?.unwrap_or(usual))
    }

    pub fn usual_in(trade: Trade) -> Self {
        match trade {
            Trade::Cuts => Self::Count,
            Trade::Shards => Self::Makespan,
            Trade::Teams | Trade::Any => Self::Spread,
        }
    }

    pub fn is_packing(self) -> bool {
        matches!(self, Self::Count | Self::Cost)
    }
}

pub(super) fn request(items: &mut Items, values: &Values) -> Result<(Request, Selection), Error> {
    let (problem, selection) = match Goal::of(values)? {
        Goal::Spread => sharing(items, values, partition::Objective::Spread),
        Goal::Makespan => sharing(items, values, partition::Objective::Makespan),
        Goal::Mae => sharing(items, values, partition::Objective::Mae),
        Goal::Count => cuts::problem(items, values, pack::Objective::Count),
        Goal::Cost => cuts::problem(items, values, pack::Objective::Cost),
    }?;
    let counts_work = matches!(&problem, Problem::Partition(problem) if problem.work_limit.is_some());
    let seconds: Option<Decimal> = if counts_work { None } else { values.optional("seconds")? };
    let milliseconds = seconds.map(|seconds| (seconds.millionths() / 1000).try_into().unwrap_or(u64::MAX));
    let request = Request::new(problem)?.with_limits(milliseconds, values.optional("seed")?)?;
    Ok((request.with_threads(values.optional("threads")?)?, selection))
}

fn sharing(items: &Items, values: &Values, objective: partition::Objective) -> Result<(Problem, Selection), Error> {
    let trade = Trade::of(values)?;
    let k = values.required("k")?;
    let equal_counts = values.is_on("equal_counts");
    if !equal_counts {
        items.refuse_negatives("that needs equally many in each group").map_err(|why| Error::at("items", why))?;
    }
    let rows = each_copy(items, &[])?;
    let problem = if items.has_negatives() {
        let signed =
            |&row: &u32| items.signed_text(row as usize).parse::<Signed>().map_err(|why| Error::at("items", why));
        Partition::of_signed(rows.iter().map(signed).collect::<Result<_, _>>()?, k)
    } else {
        Partition::new(rows.iter().map(|&row| items.rows[row as usize].weight), k)
    };
    let mut problem = Partition { objective, equal_counts, ..problem };
    values.update("algorithm", &mut problem.algorithm)?;
    // The named methods give the same on every machine as it is.
    if problem.algorithm == Algorithm::Best {
        problem.work_limit = values.optional(WORK)?.or((trade == Trade::Shards).then_some(USUAL_WORK));
    }
    let mut promises = Vec::new();
    if trade == Trade::Teams {
        (problem.rules, promises) = teams::rules(items, &rows, k, values)?;
    }
    Ok((problem.into(), Selection { rows, promises, ..Selection::default() }))
}

/// A size in any notation, in the list's unit. `None` when the field is blank.
pub(super) fn size(
    form: &impl Form,
    name: &str,
    notation: &Notation,
    rounding: Rounding,
) -> Result<Option<Decimal>, Error> {
    match form.text(name).trim() {
        "" => Ok(None),
        text => notation.read(text, rounding).map(Some).map_err(|why| Error::at(name, why)),
    }
}
