//! `polyconf get`.

use std::path::PathBuf;

use clap::ValueEnum;
use config_value::{DateTime, Format, Kind, Mismatch, Value, loose};
use diag::{Limits, Outcome, Report};
use polyconf::Language;

use super::laconfig;
use crate::console::{Console, Run};
use crate::input;

#[derive(clap::Args)]
pub struct Args {
    /// The file, or `-` for standard input
    file: PathBuf,
    /// `a.b[0].c`, or for Laconfig a navigation path such as `/db/$host`
    path: String,
    /// Convert the value first
    #[arg(long = "as", value_name = "TYPE")]
    conversion: Option<Conversion>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Conversion {
    /// A whole number
    Int,
    /// A floating-point number
    Float,
    /// `true` or `false`
    Bool,
    /// An instant, printed in UTC
    Datetime,
    /// A duration, printed in milliseconds
    Duration,
    /// Bytes, printed in hexadecimal
    Bytes,
}

pub fn run(args: Args, console: &mut Console) -> Run {
    let input = input::data(console, &args.file)?;
    let found = match input.language {
        Language::Laconfig => laconfig::get(input.source, &args.path, console.limits()),
        _ => input
            .value(console.limits())
            .and_then(|root| root.and_then(|root| root.at(&args.path).cloned().map(Outcome::new))),
    };
    let value = console.accept(found)?;
    let text = match args.conversion {
        Some(conversion) => convert(&value, conversion).map_err(|mismatch| {
            mismatch.to_diagnostic(&format!("`{}`", args.path), value.span().clone()).into()
        }),
        None => bare(&value, console.limits()),
    };
    let text = text.map_err(|report| console.fail(report))?;
    console.print_line(&text)
}

fn bare(value: &Value, limits: Limits) -> Result<String, Report> {
    Ok(match value.kind() {
        Kind::Null => String::new(),
        Kind::String(text) => text.to_string(),
        Kind::DateTime(moment) => moment.to_string(),
        Kind::Duration(duration) => duration.to_string(),
        Kind::Float(number) if !number.is_finite() => float(*number),
        _ => Format::Json.write(value, limits)?.trim_end().to_owned(),
    })
}

fn convert(value: &Value, conversion: Conversion) -> Result<String, Mismatch> {
    let loose_text = value.as_loose_str();
    Ok(match conversion {
        Conversion::Int => loose_text
            .map_or_else(|| value.to_integer(), |text| loose::signed(text).map(Into::into))?
            .to_string(),
        Conversion::Float => float(value.to_float()?),
        Conversion::Bool => value.to_bool()?.to_string(),
        Conversion::Datetime => {
            let moment = loose_text.map_or_else(|| value.to_date_time(), loose::date_time)?;
            moment.instant().map_or(moment, DateTime::from).to_iso()
        }
        Conversion::Duration => value.to_duration()?.length().num_milliseconds().to_string(),
        Conversion::Bytes => value.to_bytes()?.iter().map(|byte| format!("{byte:02x}")).collect(),
    })
}

/// The shortest text that reads back the same, with an exponent only for very large or small numbers.
fn float(number: f64) -> String {
    let text = format!("{number:?}").replace("inf", "Infinity");
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}
