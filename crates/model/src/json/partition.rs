//! The fields of a `partition` request.

use crate::{
    error::Error,
    json::fields::{Fields, FromJson},
    problem::{partition::Partition, teams::Pin},
};

const SETTINGS: &[&str] = &["weights", "k", "objective", "equal_counts", "as_printed", "probe_limit", "work_limit"];
const RULES: &[&str] = &["together", "apart", "pinned", "categories", "unlike"];

pub fn read(fields: &Fields) -> Result<Partition, Error> {
    super::allow(fields, &[SETTINGS, RULES].concat())?;
    let mut problem = Partition::of_signed(fields.required("weights")?, fields.required("k")?);
    fields.update("algorithm", &mut problem.algorithm)?;
    fields.update("objective", &mut problem.objective)?;
    fields.update("equal_counts", &mut problem.equal_counts)?;
    fields.update("as_printed", &mut problem.as_printed)?;
    problem.probe_limit = fields.optional("probe_limit")?;
    problem.work_limit = fields.optional("work_limit")?;
    fields.update("together", &mut problem.rules.together)?;
    fields.update("apart", &mut problem.rules.apart)?;
    fields.update("pinned", &mut problem.rules.pinned)?;
    fields.update("categories", &mut problem.rules.categories)?;
    fields.update("unlike", &mut problem.rules.unlike)?;
    Ok(problem)
}

impl FromJson for Pin {
    fn from_json(json: &str) -> Result<Self, String> {
        Fields::read(json, |fields| {
            fields.allow_only(&["item", "group"])?;
            Ok(Self { item: fields.required("item")?, group: fields.required("group")? })
        })
    }
}
