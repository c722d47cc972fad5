//! Reading the layers and laying them over each other.

use std::fmt;
use std::path::{Path, PathBuf};

use config_value::{Key, Kind, Table, Value};
use diag::{Limits, Outcome, Report, Source, Span};
use serde::Serialize;

use super::Loader;
use crate::environment::{Environment, Guide};
use crate::read::read_one;
use crate::{Language, diagnostics};

#[derive(Clone)]
pub(super) enum Layer {
    Defaults(Result<Value, Report>),
    File { path: PathBuf, is_required: bool },
    Source(Source, Language),
    Environment(Environment),
}

/// A layer whose file has been read.
enum Opened<'a> {
    Data(Value),
    /// Not yet evaluated, because the next file may override what its variables refer to.
    #[cfg(feature = "laconfig")]
    Laconfig(laconfig::Config),
    Environment(&'a Environment),
}

impl Loader {
    /// The layers as one value, unless a file has errors: the faults of the rest would then be guesses.
    pub(super) fn merged(&self, guide: Option<Guide<'_>>, report: &mut Report) -> Option<Value> {
        let mut layers = Vec::new();
        let mut is_whole = true;
        for layer in &self.layers {
            match report.absorb(layer.open(self.limits)) {
                Some(opened) => opened.into_iter().for_each(|opened| opened.stack_on(&mut layers)),
                None => is_whole = false,
            }
        }
        let mut data = Value::from(Table::new());
        for layer in layers {
            match layer {
                Opened::Data(upper) => data.merge(upper),
                #[cfg(feature = "laconfig")]
                Opened::Laconfig(config) if is_whole => match report.absorb(self.evaluate(&config))
                {
                    Some(upper) => data.merge(upper),
                    None => is_whole = false,
                },
                Opened::Environment(environment) if is_whole => {
                    report.extend(environment.apply(&mut data, guide, self.limits))
                }
                _ => {}
            }
        }
        is_whole.then_some(data)
    }

    #[cfg(feature = "laconfig")]
    fn evaluate(&self, config: &laconfig::Config) -> Result<Outcome<Value>, Report> {
        let tree = config.evaluate(&self.context)?;
        Ok(Outcome { value: tree.to_value(), warnings: tree.warnings().clone() })
    }
}

impl Layer {
    pub(super) fn defaults<T: Serialize + ?Sized>(defaults: &T) -> Self {
        Self::Defaults(
            config_value::to_value(defaults).map(|value| placed(value, &Span::named("defaults"))),
        )
    }

    /// `None` for an optional file that is absent.
    fn open(&self, limits: Limits) -> Result<Outcome<Option<Opened<'_>>>, Report> {
        let opened = match self {
            Self::Defaults(value) => Outcome::new(Opened::Data(value.clone()?)),
            Self::File { path, is_required } => return open_file(path, *is_required, limits),
            Self::Source(source, language) => open_source(source, *language, limits)?,
            Self::Environment(environment) => Outcome::new(Opened::Environment(environment)),
        };
        Ok(opened.map(Some))
    }
}

fn open_file<'a>(
    path: &Path,
    is_required: bool,
    limits: Limits,
) -> Result<Outcome<Option<Opened<'a>>>, Report> {
    let language = Language::detect(path, "").ok_or_else(|| diagnostics::unknown_language(path))?;
    if !is_required && path.try_exists().is_ok_and(|exists| !exists) {
        return Ok(Outcome::new(None));
    }
    Ok(open_source(&Source::read_with(path, limits)?, language, limits)?.map(Some))
}

fn open_source<'a>(
    source: &Source,
    language: Language,
    limits: Limits,
) -> Result<Outcome<Opened<'a>>, Report> {
    #[cfg(feature = "laconfig")]
    if language == Language::Laconfig {
        let config = laconfig::parse_with(source, limits)?.check()?;
        return Ok(Outcome {
            warnings: config.warnings().clone(),
            value: Opened::Laconfig(config),
        });
    }
    Ok(read_one(source, language, limits)?.map(Opened::Data))
}

impl<'a> Opened<'a> {
    fn stack_on(self, layers: &mut Vec<Opened<'a>>) {
        match (layers.pop(), self) {
            #[cfg(feature = "laconfig")]
            (Some(Self::Laconfig(base)), Self::Laconfig(upper)) => {
                layers.push(Self::Laconfig(base.with_override(upper)))
            }
            (below, upper) => layers.extend(below.into_iter().chain([upper])),
        }
    }
}

/// The value with every key and part placed at `span`.
fn placed(value: Value, span: &Span) -> Value {
    let entry = |(key, value): (Key, Value)| {
        (Key::new(key.name().clone(), span.clone()), placed(value, span))
    };
    let kind = match value.into_kind() {
        Kind::Array(elements) => {
            Kind::Array(elements.into_iter().map(|element| placed(element, span)).collect())
        }
        Kind::Table(table) => Kind::Table(table.into_iter().map(entry).collect()),
        scalar => scalar,
    };
    Value::new(kind, span.clone())
}

impl fmt::Debug for Layer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Defaults(_) => f.write_str("Defaults"),
            Self::File { path, .. } => f.debug_tuple("File").field(path).finish(),
            Self::Source(source, _) => source.fmt(f),
            Self::Environment(environment) => {
                f.debug_tuple("Environment").field(&environment.prefix).finish()
            }
        }
    }
}
