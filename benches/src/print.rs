//! Figures and Markdown tables for people.

use std::io::{self, Write as _};

/// Prints the titles of a table, and the rule below them.
pub fn heading(titles: &[&str]) -> io::Result<()> {
    row(titles)?;
    row(&vec!["---"; titles.len()])
}

/// Prints a row of a table.
pub fn row(cells: &[&str]) -> io::Result<()> {
    writeln!(io::stdout(), "| {} |", cells.join(" | "))
}

/// A time in the unit that suits it.
pub fn time(seconds: f64) -> String {
    scaled(seconds * 1e9, ["ns", "µs", "ms", "s"])
}

/// A number of bytes in the unit that suits it.
pub fn memory(bytes: u64) -> String {
    if bytes == 0 { "0".to_owned() } else { scaled(bytes as f64, ["B", "kB", "MB", "GB"]) }
}

/// A ratio, such as `1.25×`.
pub fn times(ratio: f64) -> String {
    format!("{}×", three_digits(ratio))
}

/// Whether a target was met, with a miss made to stand out.
pub fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "**missed**" }
}

fn scaled(mut amount: f64, [smallest, larger @ ..]: [&str; 4]) -> String {
    let mut unit = smallest;
    for next in larger {
        if amount >= 999.5 {
            (amount, unit) = (amount / 1000.0, next);
        }
    }
    format!("{} {unit}", three_digits(amount))
}

fn three_digits(number: f64) -> String {
    let decimals = usize::from(number < 99.95) + usize::from(number < 9.995);
    format!("{number:.decimals$}")
}
