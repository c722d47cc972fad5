//! Writing a key or a choice as the data file's language wants it.

use config_value::{Value, to_json, to_yaml};
use diag::{Source, TextRange};
use polyconf::Language;

#[derive(Clone, Copy)]
pub(super) enum Spelling {
    Json,
    Toml,
    Yaml,
    Laconfig,
    /// Between the quotes of a Laconfig string, which stay.
    LaconfigString,
}

impl Spelling {
    /// The spelling of what replaces `word`.
    pub(super) fn at(language: Language, source: &Source, word: TextRange) -> Self {
        match language {
            Language::Toml => Self::Toml,
            Language::Yaml => Self::Yaml,
            Language::Laconfig if source.slice(0..word.start()).ends_with(['"', '\'']) => {
                Self::LaconfigString
            }
            Language::Laconfig => Self::Laconfig,
            _ => Self::Json,
        }
    }

    pub(super) fn key(self, name: &str) -> String {
        match self {
            Self::Toml if is_bare(name, "_-") => name.to_owned(),
            _ => self.text(name),
        }
    }

    /// `None` if the language cannot hold it.
    pub(super) fn value(self, value: &Value) -> Option<String> {
        Some(match (value.as_str(), self) {
            (Some(text), _) => self.text(text),
            (None, Self::Yaml) => to_yaml(value).ok()?.trim_end().to_owned(),
            (None, Self::Json | Self::Toml) => to_json(value).ok()?.trim_end().to_owned(),
            (None, _) => self.text(to_json(value).ok()?.trim_end().trim_matches('"')),
        })
    }

    /// JSON's quotes and escapes are valid in all the others.
    fn text(self, text: &str) -> String {
        let quoted = serde_json::json!(text).to_string();
        let is_plain_yaml = || to_yaml(&text.into()).is_ok_and(|yaml| yaml.trim_end() == text);
        match self {
            Self::Yaml if is_plain_yaml() && !text.contains([',', '[', ']', '{', '}']) => {
                text.to_owned()
            }
            Self::Laconfig if is_bare(text, "_-.:+") && text != "null" => text.to_owned(),
            Self::LaconfigString => quoted[1..quoted.len() - 1].replace('\'', "\\'"),
            _ => quoted,
        }
    }
}

fn is_bare(text: &str, punctuation: &str) -> bool {
    !text.is_empty()
        && text
            .chars()
            .all(|character| character.is_ascii_alphanumeric() || punctuation.contains(character))
}
