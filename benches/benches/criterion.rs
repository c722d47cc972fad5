//! Each side of each comparison under criterion, to judge a change against a saved baseline.

use std::time::Instant;

use criterion::Criterion;
use polyconf_benches::{Filter, comparisons};

fn main() -> anyhow::Result<()> {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    // Criterion reads the command line, and does its own filtering.
    for comparison in comparisons(&Filter::default()) {
        let (id, mut comparison) = comparison?;
        let mut group = criterion.benchmark_group(id);
        for side in comparison.sides() {
            group.bench_function(side.name.replace('`', ""), |bencher| {
                bencher.iter_custom(|times| {
                    let start = Instant::now();
                    side.run(times);
                    start.elapsed()
                });
            });
        }
        group.finish();
    }
    criterion.final_summary();
    Ok(())
}
