//! The list of layers, and loading them.

mod layers;
#[cfg(feature = "csl-schema")]
mod schema;

use std::collections::HashSet;
use std::ffi::OsString;
use std::fmt;
use std::path::PathBuf;

use config_value::{Fields, Step, Value};
use diag::{Limits, Outcome, Report, Source, Span};
use serde::Serialize;
use serde::de::DeserializeOwned;

use self::layers::Layer;
use crate::environment::{Environment, Guide, Keys};
use crate::{Language, Loaded};

/// Layers of configuration, each of which overrides those added before it.
///
/// Tables merge key by key, and anything else is replaced. Laconfig files that follow each other
/// merge by Laconfig's own override rules. Nothing is read until [`load`](Self::load), which may be
/// called again to reload.
///
/// ```no_run
/// #[derive(Default, serde::Serialize, serde::Deserialize)]
/// struct App {
///     port: u16,
/// }
///
/// let loaded = polyconf::Loader::new()
///     .defaults(&App::default())
///     .file("app.laconf")
///     .optional_file("local.toml")
///     .env("APP")
///     .with_schema_file("app.csl")
///     .load::<App>()?;
/// eprint!("{}", loaded.warnings.render());
/// # Ok::<(), polyconf::Report>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Loader {
    layers: Vec<Layer>,
    limits: Limits,
    #[cfg(feature = "laconfig")]
    context: laconfig::Context,
    #[cfg(feature = "csl-schema")]
    validation: schema::Validation,
}

impl Loader {
    /// A loader without layers.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the content of a Rust value. Its origin is `defaults`.
    pub fn defaults<T: Serialize + ?Sized>(self, defaults: &T) -> Self {
        self.add(Layer::defaults(defaults))
    }

    /// Adds a file, in the [language that its extension gives](Language::detect).
    pub fn file(self, path: impl Into<PathBuf>) -> Self {
        self.add(Layer::File { path: path.into(), is_required: true })
    }

    /// Adds a file that may be absent. One that exists but is broken or unreadable is still an error.
    pub fn optional_file(self, path: impl Into<PathBuf>) -> Self {
        self.add(Layer::File { path: path.into(), is_required: false })
    }

    /// Adds a text that is in memory, or a file that has been read already.
    pub fn source(self, source: impl Into<Source>, language: Language) -> Self {
        self.add(Layer::Source(source.into(), language))
    }

    /// Adds the environment variables whose names start with `prefix` and `_`.
    ///
    /// `APP_DB__POOL_SIZE` sets `db.pool_size`. With a schema or a Rust type to go by,
    /// `APP_DB_POOL_SIZE` does too, and is an error if two keys fit. Values are
    /// [loose text](config_value::loose), which splits at commas where a list is asked for.
    pub fn env(self, prefix: impl Into<String>) -> Self {
        self.add(Layer::Environment(Environment { prefix: prefix.into(), variables: None }))
    }

    /// As [`env`](Self::env), with the given variables in place of the process's.
    pub fn variables<N, V>(
        self,
        prefix: impl Into<String>,
        variables: impl IntoIterator<Item = (N, V)>,
    ) -> Self
    where
        N: Into<OsString>,
        V: Into<OsString>,
    {
        let variables =
            variables.into_iter().map(|(name, text)| (name.into(), text.into())).collect();
        self.add(Layer::Environment(Environment {
            prefix: prefix.into(),
            variables: Some(variables),
        }))
    }

    /// Sets the limits for every file.
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Sets the environment, files and clock that Laconfig's variables and includes may reach.
    #[cfg(feature = "laconfig")]
    pub fn with_laconfig_context(mut self, context: laconfig::Context) -> Self {
        self.context = context;
        self
    }

    /// Reads and merges the layers, checks them against the schema if there is one, and builds a `T`.
    pub fn load<T: DeserializeOwned>(&self) -> Result<Loaded<T>, Report> {
        let mut report = Report::new();
        let data = self.checked_data(Some(&keys_of_type::<T>), &mut report);
        let value = data.as_ref().and_then(|data| build(data, &mut report));
        let Outcome { value: (value, data), warnings } = finish(report, value.zip(data))?;
        Ok(Loaded { value, warnings, data })
    }

    /// The same without a Rust type. Each part of the value has its [origin](Value::span).
    pub fn load_value(&self) -> Result<Outcome<Value>, Report> {
        let mut report = Report::new();
        let data = self.checked_data(None, &mut report);
        finish(report, data)
    }

    fn checked_data(&self, guide: Option<Guide<'_>>, report: &mut Report) -> Option<Value> {
        #[cfg(feature = "csl-schema")]
        if let Some(schema) = self.validation.schema(self.limits) {
            return self.validated(schema, report);
        }
        self.merged(guide, report)
    }

    fn add(mut self, layer: Layer) -> Self {
        self.layers.push(layer);
        self
    }
}

/// Leaves out a warning about a key that the schema has already warned of.
fn build<T: DeserializeOwned>(data: &Value, report: &mut Report) -> Option<T> {
    let mut found = Report::new();
    let value = found.absorb(config_value::from_value(data));
    let warned: HashSet<Span> = report.warnings().map(|warning| warning.span().clone()).collect();
    report.extend(
        found
            .into_iter()
            .filter(|diagnostic| diagnostic.is_error() || !warned.contains(diagnostic.span())),
    );
    value
}

fn keys_of_type<T: DeserializeOwned>(path: &[Step]) -> Keys {
    match config_value::fields_at::<T>(path) {
        Fields::Named(names) => {
            Keys { named: names.iter().map(|&name| name.into()).collect(), ..Keys::default() }
        }
        Fields::Any => Keys::ANY,
        Fields::List => Keys::LIST,
        Fields::None => Keys::default(),
    }
}

fn finish<T>(mut report: Report, value: Option<T>) -> Result<Outcome<T>, Report> {
    match value {
        Some(value) => report.finish(value),
        None => {
            report.sort();
            Err(report)
        }
    }
}

/// Shows the layers by name, without their content.
impl fmt::Debug for Loader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loader")
            .field("layers", &self.layers)
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}
