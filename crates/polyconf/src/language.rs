//! Which language a file is in.

use std::fmt;
use std::path::Path;

/// A language or data format that polyconf reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// A schema in the Config Schema Language.
    CslSchema,
    /// A policy in CSL-Core.
    CslCore,
    /// Laconfig.
    Laconfig,
    /// Suzu.
    Suzu,
    /// A UCFML form.
    Ucfml,
    /// JSON, with comments and trailing commas.
    Json,
    /// TOML 1.1.
    Toml,
    /// YAML 1.2.
    Yaml,
}

impl Language {
    /// Every language.
    pub const ALL: &[Self] = &[
        Self::CslSchema,
        Self::CslCore,
        Self::Laconfig,
        Self::Suzu,
        Self::Ucfml,
        Self::Json,
        Self::Toml,
        Self::Yaml,
    ];

    /// The language that a file's extension gives, in any letter case.
    ///
    /// Two languages share `.csl`. Such a file is a policy if the first word of its `text` is
    /// `DOMAIN`, or `CONFIG` followed by `{`, and otherwise a schema.
    pub fn detect(path: impl AsRef<Path>, text: &str) -> Option<Self> {
        let name = path.as_ref().file_name()?.to_string_lossy().to_ascii_lowercase();
        let (_, extension) = name.rsplit_once('.')?;
        match Self::ALL.iter().find(|language| language.extensions().contains(&extension))? {
            Self::CslSchema if is_policy(text) => Some(Self::CslCore),
            language => Some(*language),
        }
    }

    /// The language with this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|language| language.name() == name)
    }

    /// The name that `--lang` takes, such as `csl-schema`.
    pub fn name(self) -> &'static str {
        match self {
            Self::CslSchema => "csl-schema",
            Self::CslCore => "csl-core",
            Self::Laconfig => "laconfig",
            Self::Suzu => "suzu",
            Self::Ucfml => "ucfml",
            Self::Json => "json",
            Self::Toml => "toml",
            Self::Yaml => "yaml",
        }
    }

    /// The extensions of its files, without the dot.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::CslSchema | Self::CslCore => &["csl"],
            Self::Laconfig => &["laconf", "sky", "rschema", "amb", "laconfig", "laconic", "lcf"],
            Self::Suzu => &["suzu"],
            Self::Ucfml => &["ucfml", "ucml"],
            Self::Json => &["json", "jsonc"],
            Self::Toml => &["toml"],
            Self::Yaml => &["yaml", "yml"],
        }
    }

    /// Whether its files hold data, as opposed to a schema, policy or form.
    pub fn is_data(self) -> bool {
        !matches!(self, Self::CslSchema | Self::CslCore | Self::Ucfml)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

fn is_policy(text: &str) -> bool {
    let text = skip_comments(text);
    let (word, rest) =
        text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
    word.eq_ignore_ascii_case("DOMAIN")
        || (word.eq_ignore_ascii_case("CONFIG") && skip_comments(rest).starts_with('{'))
}

fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let after_comment = match text.split_at_checked(2) {
            Some(("//", comment)) => comment.split_once(['\n', '\r']),
            Some(("/*", comment)) => comment.split_once("*/"),
            _ => return text,
        };
        text = after_comment.map_or("", |(_, rest)| rest);
    }
}
