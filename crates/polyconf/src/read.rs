//! One file, in whichever language.

use config_value::{Format, Value};
use diag::{Limits, Outcome, Report, Source};

use crate::{Language, diagnostics};

/// Everything that is wrong with a file, and [lints](diag::Diagnostic::is_lint). It reads no other
/// file and no variable, and does not run a policy's verification.
///
/// ```
/// use polyconf::{Language, Limits};
///
/// let report = polyconf::check("app { port }", Language::Laconfig, Limits::default());
/// assert_eq!(report.errors().count(), 1);
/// ```
pub fn check(source: impl Into<Source>, language: Language, limits: Limits) -> Report {
    match language {
        #[cfg(feature = "csl-schema")]
        Language::CslSchema => csl_schema::check_with(source, limits),
        #[cfg(feature = "csl-core")]
        Language::CslCore => csl_core::check_with(source, limits),
        #[cfg(feature = "laconfig")]
        Language::Laconfig => laconfig::check_with(source, limits),
        #[cfg(feature = "suzu")]
        Language::Suzu => suzu::check_with(source, limits),
        #[cfg(feature = "ucfml")]
        Language::Ucfml => ucfml::check_with(source, limits),
        _ => {
            let read = format(language).and_then(|format| format.read_all(source, limits));
            read.map_or_else(|report| report, |documents| documents.warnings)
        }
    }
}

/// The documents in a data file: one, unless it is a YAML stream. A [`Loader`](crate::Loader) is the
/// way to read a single document, and to control what a Laconfig file may reach.
pub fn read(
    source: impl Into<Source>,
    language: Language,
    limits: Limits,
) -> Result<Outcome<Vec<Value>>, Report> {
    match format(language) {
        Ok(format) => format.read_all(source, limits),
        Err(_) => {
            let loader = crate::Loader::new().with_limits(limits).source(source, language);
            Ok(loader.load_value()?.map(|document| vec![document]))
        }
    }
}

/// The data in a file that is not Laconfig, which needs a context and its neighbours.
pub(crate) fn read_one(
    source: &Source,
    language: Language,
    limits: Limits,
) -> Result<Outcome<Value>, Report> {
    match language {
        #[cfg(feature = "suzu")]
        Language::Suzu => {
            let document = suzu::parse_with(source, limits)?.check()?.evaluate();
            Ok(Outcome { warnings: document.warnings().clone(), value: document.into_value() })
        }
        _ if !language.is_data() => Err(diagnostics::not_data(source.name(), language).into()),
        _ => format(language)?.read(source, limits),
    }
}

fn format(language: Language) -> Result<Format, Report> {
    match language {
        #[cfg(feature = "json")]
        Language::Json => Ok(Format::Json),
        #[cfg(feature = "toml")]
        Language::Toml => Ok(Format::Toml),
        #[cfg(feature = "yaml")]
        Language::Yaml => Ok(Format::Yaml),
        _ => Err(diagnostics::not_built(language).into()),
    }
}
