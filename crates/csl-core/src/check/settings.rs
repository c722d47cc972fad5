//! The `CONFIG` block.

use diag::{Report, Source};

use crate::ast::{LiteralKind, Setting};
use crate::diagnostics::check as diagnostics;

/// What a policy does about a violation: its `ENFORCEMENT_MODE`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// The state is not allowed.
    #[default]
    Block,
    /// The state is allowed, and the violation is listed as a warning.
    Warn,
    /// As `Warn`, with the warning worded for a log.
    Log,
}

#[derive(Debug, Default)]
pub(crate) struct Settings {
    pub mode: Mode,
    pub skips_consistency_check: bool,
    pub wants_formal_report: bool,
    pub integration: Option<String>,
    pub id: Option<String>,
    pub version: Option<String>,
}

impl Settings {
    pub(crate) fn wants_verification(&self) -> bool {
        self.wants_formal_report || !self.skips_consistency_check
    }
}

const BOOLEANS: &[&str] = &["TRUE", "FALSE"];

/// Each key with its choices. A key without choices takes any string.
pub(crate) const KEYS: [(&str, &[&str]); 8] = [
    ("ENFORCEMENT_MODE", &["BLOCK", "WARN", "LOG"]),
    ("CHECK_LOGICAL_CONSISTENCY", BOOLEANS),
    ("ENABLE_FORMAL_VERIFICATION", BOOLEANS),
    ("ENABLE_CAUSAL_INFERENCE", BOOLEANS),
    ("OPTIMIZE_VERIFICATION_SCOPE", BOOLEANS),
    ("INTEGRATION", &["\"native\"", "\"langchain\""]),
    ("POLICY_ID", &[]),
    ("POLICY_VERSION", &[]),
];

pub(super) fn read(source: &Source, entries: &[Setting], report: &mut Report) -> Settings {
    let mut settings = Settings::default();
    let mut firsts = [None; KEYS.len()];
    for Setting { key, value } in entries {
        let place = source.span(key.range);
        let known = KEYS.iter().position(|(name, _)| name.eq_ignore_ascii_case(&key.text));
        let Some(index) = known else {
            report.push(diagnostics::unknown_setting(
                place,
                &key.text,
                &KEYS.map(|(name, _)| name),
            ));
            continue;
        };
        let (name, choices) = KEYS[index];
        let first = *firsts[index].get_or_insert(key.range);
        if first != key.range {
            report.push(diagnostics::repeated_setting(place, name, source.span(first)));
            continue;
        }
        let Some(value) = value else { continue };
        match apply(&mut settings, name, &value.kind) {
            Some(Effect::Applied) => {}
            Some(Effect::Idle) => report.push(diagnostics::idle_setting(place, name)),
            None => {
                report.push(diagnostics::invalid_setting(source.span(value.range), name, choices))
            }
        }
    }
    settings
}

enum Effect {
    Applied,
    Idle,
}

/// Gives nothing if the key does not take this value.
fn apply(settings: &mut Settings, key: &str, value: &LiteralKind) -> Option<Effect> {
    use LiteralKind::{String, Word};
    match (key, value) {
        ("ENFORCEMENT_MODE", Word(word)) => {
            settings.mode = match word.to_ascii_uppercase().as_str() {
                "BLOCK" => Mode::Block,
                "WARN" => Mode::Warn,
                "LOG" => Mode::Log,
                _ => return None,
            };
        }
        ("CHECK_LOGICAL_CONSISTENCY", _) => settings.skips_consistency_check = !flag(value)?,
        ("ENABLE_FORMAL_VERIFICATION", _) => settings.wants_formal_report = flag(value)?,
        ("ENABLE_CAUSAL_INFERENCE" | "OPTIMIZE_VERIFICATION_SCOPE", _) => {
            return Some(if flag(value)? { Effect::Idle } else { Effect::Applied });
        }
        ("INTEGRATION", String(text)) if text == "native" || text == "langchain" => {
            settings.integration = Some(text.clone());
        }
        ("POLICY_ID", String(text)) => settings.id = Some(text.clone()),
        ("POLICY_VERSION", String(text)) => settings.version = Some(text.clone()),
        _ => return None,
    }
    Some(Effect::Applied)
}

fn flag(value: &LiteralKind) -> Option<bool> {
    match value {
        LiteralKind::Boolean(flag) => Some(*flag),
        LiteralKind::Number(number) => match number.to_i64()? {
            0 => Some(false),
            1 => Some(true),
            _ => None,
        },
        _ => None,
    }
}
