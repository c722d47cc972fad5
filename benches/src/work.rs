//! The comparisons. Building one checks that its sides give the same result.

mod form;
mod policy;
mod reading;
mod schema;

use anyhow::{Context as _, Result};

use crate::Target::Speed;
use crate::inputs::fleet::{IN_1_MB, IN_2_KB};
use crate::{Comparison, Filter};

type Build = fn() -> Result<Comparison>;

const ALL: [(&str, Build); 9] = [
    ("laconfig-parse", reading::parse_laconfig),
    ("laconfig-struct-small", || reading::load_laconfig("Laconfig to struct, 2 kB", IN_2_KB)),
    ("laconfig-struct-large", || reading::load_laconfig("Laconfig to struct, 1 MB", IN_1_MB)),
    ("schema-small", || schema::is_valid("schema `is_valid`, 100 entries", 100, &[Speed(2.0)])),
    ("schema-large", || {
        schema::is_valid("schema `is_valid`, 10,000 entries", 10_000, &[Speed(1.0)])
    }),
    ("policy-json", policy::from_json),
    ("policy-slots", policy::from_slots),
    ("suzu-table", reading::load_suzu),
    ("ucfml-edit", form::evaluate_after_edit),
];

/// The chosen comparisons with their ids. Each is built when it is reached.
pub fn comparisons(filter: &Filter) -> impl Iterator<Item = Result<(&'static str, Comparison)>> {
    let chosen = ALL.into_iter().filter(|(id, _)| filter.selects(id));
    chosen.map(|(id, build)| Ok((id, build().context(id)?)))
}
