//! Readers and writers for JSON, TOML and YAML.

#[cfg(any(feature = "json", feature = "toml", feature = "yaml"))]
mod diagnostics;
#[cfg(feature = "json")]
mod json;
#[cfg(any(feature = "json", feature = "toml", feature = "yaml"))]
mod reading;
#[cfg(any(feature = "json", feature = "toml"))]
mod refusal;
#[cfg(feature = "toml")]
mod toml;
#[cfg(any(feature = "json", feature = "toml", feature = "yaml"))]
mod writing;
#[cfg(feature = "yaml")]
mod yaml;

use diag::{Limits, Outcome, Report, Source, syntax};

use crate::Value;

/// A data format. Each exists only with the Cargo feature of its name.
///
/// The `from_*` and `to_*` functions are the short way. This type also takes limits, keeps
/// warnings, and reads streams of documents.
///
/// ```
/// # #[cfg(all(feature = "json", feature = "yaml"))] {
/// use config_value::{Format, Limits, Source};
///
/// let source = Source::new("hosts.yaml", "name: a\n---\nname: b\n");
/// let hosts = Format::Yaml.read_all(source, Limits::default())?.value;
/// assert_eq!(hosts[1].span().to_string(), "hosts.yaml:2:1");
/// assert_eq!(Format::Json.write(&hosts[1], Limits::default())?, "{\n  \"name\": \"b\"\n}\n");
/// # }
/// # Ok::<(), config_value::Report>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// JSON, read with comments and trailing commas.
    #[cfg(feature = "json")]
    Json,
    /// TOML 1.1.
    #[cfg(feature = "toml")]
    Toml,
    /// YAML 1.2 under its core schema, with anchors, aliases and `<<`.
    #[cfg(feature = "yaml")]
    Yaml,
}

#[cfg_attr(
    not(any(feature = "json", feature = "toml", feature = "yaml")),
    expect(unused, reason = "without a feature there is no format to call these on")
)]
impl Format {
    /// Reads one document. A second one in a YAML stream is an error.
    pub fn read(self, source: impl Into<Source>, limits: Limits) -> Result<Outcome<Value>, Report> {
        self.read_all(source, limits)?.and_then(|documents| {
            let mut documents = documents.into_iter();
            match (documents.next(), documents.next()) {
                #[cfg(feature = "yaml")]
                (_, Some(second)) => Err(diagnostics::yaml::second_document(&second).into()),
                (first, _) => Ok(Outcome::new(first.unwrap_or_default())),
            }
        })
    }

    /// Reads every document. There is at least one, and only YAML can have more.
    pub fn read_all(
        self,
        source: impl Into<Source>,
        limits: Limits,
    ) -> Result<Outcome<Vec<Value>>, Report> {
        let source = source.into();
        syntax::check_source(&source, limits)?;
        let mut report = source.warnings();
        let documents: Result<Vec<Value>, _> = match self {
            #[cfg(feature = "json")]
            Self::Json => json::read(&source, limits, &mut report).map(|root| vec![root]),
            #[cfg(feature = "toml")]
            Self::Toml => toml::read(&source, limits, &mut report).map(|root| vec![root]),
            #[cfg(feature = "yaml")]
            Self::Yaml => yaml::read(&source, limits, &mut report),
        };
        let documents = documents.map_err(|fatal| report.push(fatal)).unwrap_or_default();
        report.finish(documents)
    }

    /// Writes a whole file, with its final line end. What the format cannot hold is an error, and so
    /// is text that outgrows the limits on file size and expansion together.
    ///
    /// Durations are written as text, and so are date-times outside TOML. Bytes are written as an
    /// array of numbers.
    pub fn write(self, value: &Value, limits: Limits) -> Result<String, Report> {
        match self {
            #[cfg(feature = "json")]
            Self::Json => json::write(value, limits),
            #[cfg(feature = "toml")]
            Self::Toml => toml::write(value, limits),
            #[cfg(feature = "yaml")]
            Self::Yaml => yaml::write(value, limits),
        }
    }
}

/// Reads JSON, which may have comments and trailing commas. [`Format::read`] also gives warnings.
///
/// ```
/// let config = config_value::from_json(r#"{"port": 8080, /* spare */ }"#)?;
/// assert_eq!(config.at("port")?.span().to_string(), "<text>:1:10");
/// # Ok::<(), config_value::Report>(())
/// ```
#[cfg(feature = "json")]
pub fn from_json(source: impl Into<Source>) -> Result<Value, Report> {
    Ok(Format::Json.read(source, Limits::default())?.value)
}

/// Reads TOML 1.1. [`Format::read`] also gives warnings.
///
/// ```
/// let config = config_value::from_toml("[server]\nhost = 'example.com'")?;
/// assert_eq!(config.at("server.host")?.as_str(), Some("example.com"));
/// # Ok::<(), config_value::Report>(())
/// ```
#[cfg(feature = "toml")]
pub fn from_toml(source: impl Into<Source>) -> Result<Value, Report> {
    Ok(Format::Toml.read(source, Limits::default())?.value)
}

/// Reads one YAML 1.2 document. [`Format::read`] also gives warnings.
///
/// ```
/// let config = config_value::from_yaml("country: NO")?;
/// assert_eq!(config.at("country")?.as_str(), Some("NO"));
/// # Ok::<(), config_value::Report>(())
/// ```
#[cfg(feature = "yaml")]
pub fn from_yaml(source: impl Into<Source>) -> Result<Value, Report> {
    Ok(Format::Yaml.read(source, Limits::default())?.value)
}

/// Writes indented JSON. NaN and the infinities are errors. See [`Format::write`].
#[cfg(feature = "json")]
pub fn to_json(value: &Value) -> Result<String, Report> {
    Format::Json.write(value, Limits::default())
}

/// Writes TOML. Null, and a root that is not a table, are errors. See [`Format::write`].
#[cfg(feature = "toml")]
pub fn to_toml(value: &Value) -> Result<String, Report> {
    Format::Toml.write(value, Limits::default())
}

/// Writes YAML that means the same to a 1.1 reader as to a 1.2 one. See [`Format::write`].
#[cfg(feature = "yaml")]
pub fn to_yaml(value: &Value) -> Result<String, Report> {
    Format::Yaml.write(value, Limits::default())
}
