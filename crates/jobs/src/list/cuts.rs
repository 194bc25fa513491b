//! Packing a list, and cutting one: stock, offcuts, kerf and trim from the fields, and the shopping list.

use std::collections::BTreeMap;

use evenkeel_import::{
    form::Form,
    grid::{Grid, Row},
    measure::{Notation, Rounding, Written},
    read::items::Items,
    values::Values,
};
use evenkeel_model::{
    decimal::Decimal,
    error::{Error, quoted},
    problem::{
        Problem,
        pack::{Algorithm, BinType, Objective, Pack},
    },
};
use evenkeel_scene::words::list;

use super::{Selection, Task, each_copy, plan::Load, settings::size, trade::Trade};

/// Up to this many, plain packing lists every item. Past it quantities stay numbers, as they always do in a cut list.
const MOST_LISTED: u128 = 10_000;

fn bin_type(row: &Row, items: &Items) -> Result<BinType, Error> {
    let capacity = size(row, "capacity", items.notation(), Rounding::Down)?;
    let mut kind = BinType::unlimited(capacity.ok_or_else(|| Error::missing("capacity"))?);
    kind.count = row.optional("count")?;
    kind.max_items = row.optional("max_items")?;
    kind.cost = size(row, "cost", &Notation::default(), Rounding::Nearest)?.unwrap_or(kind.cost);
    if let Some(wanted) = row.optional::<String>("material")? {
        let unknown = || {
            let known = list(items.materials().iter().map(|name| quoted(name)));
            Error::at("material", format!("nothing in the list is of {}; its materials are: {known}", quoted(&wanted)))
        };
        kind.material = Some(items.material_called(&wanted).ok_or_else(unknown)?.to_owned());
    }
    Ok(kind)
}

/// With no weights yet.
fn stock(items: &mut Items, values: &Values, trade: Trade) -> Result<Pack, Error> {
    let is_sawn = trade == Trade::Cuts;
    if is_sawn && ["kerf", "trim"].iter().any(|name| !values.get(name).trim().is_empty()) {
        items.count_feet_in_inches();
    }
    let bins = Grid::load("boxes", values).read_rows("boxes", |row| bin_type(&row, items))?;
    let mut problem = Pack::new(Vec::<Decimal>::new(), bins);
    if is_sawn {
        problem.kerf = size(values, "kerf", items.notation(), Rounding::Up)?.unwrap_or_default();
        problem.trim = size(values, "trim", items.notation(), Rounding::Up)?.unwrap_or_default();
        let offcut = |row: Row| {
            let is_blank = row.text("capacity").trim().is_empty();
            if is_blank { Ok(None) } else { bin_type(&row, items).map(Some) }
        };
        for mut offcut in Grid::load("offcuts", values).read_rows("offcuts", offcut)?.into_iter().flatten() {
            offcut.mark_as_offcut();
            problem.bins.push(offcut);
        }
    }
    Ok(problem)
}

fn too_big(items: &Items, problem: &Pack) -> Vec<usize> {
    let trimmed = 2 * problem.trim.millionths();
    let in_stock = || problem.bins.iter().filter(|kind| kind.count != Some(0));
    let is_too_big = |&row: &usize| {
        let serving =
            in_stock().filter(|kind| kind.material.is_none() || kind.material.as_deref() == items.material(row));
        let longest = serving.map(|kind| kind.capacity.millionths()).max();
        longest.is_some_and(|longest| items.rows[row].weight.millionths() + trimmed > longest)
    };
    (0..items.rows.len()).filter(is_too_big).collect()
}

pub(super) fn problem(items: &mut Items, values: &Values, objective: Objective) -> Result<(Problem, Selection), Error> {
    items.refuse_negatives("sizes must be 0 or more").map_err(|why| Error::at("items", why))?;
    let trade = Trade::of(values)?;
    let mut problem = Pack { objective, ..stock(items, values, trade)? };
    values.update("algorithm", &mut problem.algorithm)?;
    items.round_up();

    let too_big = too_big(items, &problem);
    let left_out: &[usize] = if values.is_on("leave_out") && too_big.len() < items.rows.len() { &too_big } else { &[] };
    let has_copies = items.count() > items.rows.len() as u128;
    let is_in_bulk = has_copies && items.count() > MOST_LISTED && problem.algorithm == Algorithm::Best;
    let rows = if trade == Trade::Cuts || is_in_bulk {
        let kept: Vec<u32> =
            (0..items.rows.len()).filter(|row| left_out.binary_search(row).is_err()).map(|row| row as u32).collect();
        problem.quantities = Some(kept.iter().map(|&row| items.rows[row as usize].quantity).collect());
        kept
    } else {
        each_copy(items, left_out)?
    };
    problem.weights = rows.iter().map(|&row| items.rows[row as usize].weight).collect();
    if !items.materials().is_empty() {
        problem.materials =
            Some(rows.iter().map(|&row| items.material(row as usize).unwrap_or("").to_owned()).collect());
    }
    Ok((problem.into(), Selection { rows, too_big, ..Selection::default() }))
}

impl Task {
    /// A bare 3 that was meant as millimetres becomes inches when a list in inches is pasted in.
    pub(super) fn doubt_about_the_kerf(&self, values: &Values) -> Option<String> {
        const WIDER_THAN_ANY_SAW: &str = "1 in";
        let Problem::Pack(problem) = &self.request.problem else { return None };
        let notation = self.items.notation();
        let too_wide = notation.read(WIDER_THAN_ANY_SAW, Rounding::Up).ok()?;
        let is_bare = !Written::parse_either(values.get("kerf").trim())?.has_unit();
        (is_bare && problem.kerf >= too_wide).then(|| {
            format!(
                "A kerf of {} is wider than a saw's. The kerf, the trim and the bars are in the list's unit unless \
                 they name their own, as in “3 mm”.",
                notation.write(problem.kerf)
            )
        })
    }

    pub(super) fn material_of(&self, load: &Load) -> Option<&str> {
        self.items.material(*load.rows.first()? as usize)
    }

    /// What can still be used of a bar once its last piece is cut off.
    pub(super) fn left_over(&self, problem: &Pack, load: &Load, capacity: Decimal) -> Decimal {
        let sawn = load.rows.len() as u128 * problem.kerf.millionths() + 2 * problem.trim.millionths();
        let used = self.total(&load.rows).unsigned_abs() + sawn;
        Decimal::from_millionths(capacity.millionths().saturating_sub(used))
    }

    /// What to buy, and then what to take from the rack.
    pub(super) fn shopping_list(&self, loads: &[Load]) -> Vec<String> {
        let mut wanted = BTreeMap::new();
        for load in loads {
            let Some(kind) = load.kind else { continue };
            *wanted.entry((self.bins()[kind].is_offcut, self.material_of(load), kind)).or_insert(0) += load.times;
        }
        let line = |((is_offcut, material, kind), times): ((bool, Option<&str>, usize), u64)| {
            let length = self.items.notation().write(self.bins()[kind].capacity);
            let material = material.map_or(String::new(), |material| format!(", {material}"));
            format!("{times} × {length}{material}{}", if is_offcut { ", from the rack" } else { "" })
        };
        wanted.into_iter().map(line).collect()
    }

    /// How much of the stock does not end up in pieces, and what the saw takes.
    pub(super) fn waste(&self, problem: &Pack, loads: &[Load]) -> String {
        let notation = self.items.notation();
        let mut stock = 0u128;
        let mut pieces = 0u128;
        for load in loads {
            let capacity = load.kind.map_or(0, |kind| problem.bins[kind].capacity.millionths());
            stock = stock.saturating_add(capacity.saturating_mul(load.times.into()));
            pieces = pieces.saturating_add(self.total(&load.rows).unsigned_abs().saturating_mul(load.times.into()));
        }
        let waste = stock.saturating_sub(pieces);
        let share = 100.0 * waste as f64 / stock.max(1) as f64;
        let [waste, kerf, trim] =
            [Decimal::from_millionths(waste), problem.kerf, problem.trim].map(|size| notation.write(size));
        let saw = match (problem.kerf.millionths(), problem.trim.millionths()) {
            (0, 0) => "Nothing is allowed for the saw".to_owned(),
            (_, 0) => format!("Each cut takes {kerf}"),
            _ => format!("Each cut takes {kerf}, and {trim} is trimmed from each end"),
        };
        format!("Waste and offcuts: {waste}, or {share:.1}%. {saw}.")
    }
}
