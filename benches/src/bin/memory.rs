//! Prints, as JSON, the peak heap of each side of each comparison.
//!
//! This is a program of its own because `allocation-counter` replaces the allocator of whatever
//! links it, and would slow the side that allocates more.

use std::collections::BTreeMap;

use polyconf_benches::{Filter, Side, comparisons};

fn main() -> anyhow::Result<()> {
    let mut peaks = BTreeMap::new();
    for comparison in comparisons(&Filter::from_arguments()) {
        let (id, mut comparison) = comparison?;
        peaks.insert(id, comparison.sides().map(peak_bytes).collect::<Vec<_>>());
    }
    Ok(serde_json::to_writer(std::io::stdout(), &peaks)?)
}

fn peak_bytes(side: &mut Side) -> u64 {
    allocation_counter::measure(|| side.run_each_input()).bytes_max
}
