//! The fields of a `pack` request.

use crate::{
    decimal::Decimal,
    error::Error,
    json::fields::{Fields, FromJson},
    problem::pack::{BinType, Pack},
};

pub fn read(fields: &Fields) -> Result<Pack, Error> {
    let packing = ["weights", "capacity", "boxes", "objective", "max_items", "switch_off", "bound"];
    super::allow(fields, &[&packing[..], &["quantities", "materials", "kerf", "trim"]].concat())?;
    let weights: Vec<Decimal> = fields.required("weights")?;
    let mut problem = Pack::new(weights, bins(fields)?);
    if let Some(most) = fields.optional("max_items")? {
        problem.limit_items(most)?;
    }
    fields.update("algorithm", &mut problem.algorithm)?;
    fields.update("objective", &mut problem.objective)?;
    fields.update("switch_off", &mut problem.switch_off)?;
    fields.update("bound", &mut problem.bound)?;
    problem.quantities = fields.optional("quantities")?;
    problem.materials = fields.optional("materials")?;
    fields.update("kerf", &mut problem.kerf)?;
    fields.update("trim", &mut problem.trim)?;
    Ok(problem)
}

fn bins(fields: &Fields) -> Result<Vec<BinType>, Error> {
    match (fields.optional("capacity")?, fields.optional("boxes")?) {
        (Some(capacity), None) => Ok(vec![BinType::unlimited(capacity)]),
        (None, Some(bins)) => Ok(bins),
        (None, None) => Err(Error::at("capacity", "a value is needed, unless boxes are listed")),
        (Some(_), Some(_)) => Err(Error::at("capacity", "give either a capacity or a list of boxes, not both")),
    }
}

impl FromJson for BinType {
    fn from_json(json: &str) -> Result<Self, String> {
        Fields::read(json, |fields| {
            fields.allow_only(&["capacity", "count", "cost", "max_items", "material", "offcut"])?;
            let mut kind = Self::unlimited(fields.required("capacity")?);
            kind.count = fields.optional("count")?;
            kind.max_items = fields.optional("max_items")?;
            fields.update("cost", &mut kind.cost)?;
            kind.material = fields.optional("material")?;
            if fields.optional("offcut")? == Some(true) {
                kind.mark_as_offcut();
            }
            Ok(kind)
        })
    }
}
