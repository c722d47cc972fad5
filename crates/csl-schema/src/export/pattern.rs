//! Patterns of the `regex` crate, rewritten to mean the same in ECMA-262 with its `u` flag.

use regex::Regex;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition};

/// Large classes that both dialects can name. `\d`, `\w` and `\s` would be ASCII, or other, in
/// ECMA-262.
const NAMED_CLASSES: [&str; 10] = [
    r"\p{Alphabetic}",
    r"\p{L}",
    r"\p{Lu}",
    r"\p{Ll}",
    r"\p{M}",
    r"\p{N}",
    r"\p{Nd}",
    r"\p{P}",
    r"\p{Pc}",
    r"\p{White_Space}",
];

pub(super) struct Translator {
    /// Matches the patterns that need no rewriting.
    portable: Option<Regex>,
    named: Vec<(&'static str, ClassUnicode)>,
}

impl Translator {
    pub fn new() -> Self {
        let plain = r"[^\\.\[\]{}()*+?^$|]|\\[\\.\[\]{}()*+?^$|/]";
        let class = r"\[\^?(?:[^\\\[\]&~^-](?:-[^\\\[\]&~-])?)+-?\]";
        let repeat = r"(?:[*+?]|\{[0-9]+(?:,[0-9]*)?\})\??";
        let portable =
            Regex::new(&format!(r"^(?:(?:{plain}|{class}|\))(?:{repeat})?|\((?:\?:)?|[|^$])*$"))
                .ok();
        let named = NAMED_CLASSES.into_iter().filter_map(|name| {
            match regex_syntax::parse(name).ok()?.into_kind() {
                HirKind::Class(Class::Unicode(class)) => Some((name, class)),
                _ => None,
            }
        });
        Self { portable, named: named.collect() }
    }

    /// `None` if the pattern has word or line boundaries, which ECMA-262 defines differently.
    pub fn translate(&self, pattern: &str) -> Option<String> {
        if self.portable.as_ref().is_some_and(|portable| portable.is_match(pattern)) {
            return Some(pattern.to_owned());
        }
        self.write(&regex_syntax::parse(pattern).ok()?)
    }

    fn write(&self, hir: &Hir) -> Option<String> {
        let all =
            |parts: &[Hir]| parts.iter().map(|part| self.write(part)).collect::<Option<Vec<_>>>();
        Some(match hir.kind() {
            HirKind::Empty => String::new(),
            HirKind::Literal(literal) => escape(str::from_utf8(&literal.0).ok()?),
            HirKind::Class(Class::Unicode(class)) => self.class(class),
            HirKind::Class(Class::Bytes(class)) => self.class(&class.to_unicode_class()?),
            HirKind::Look(Look::Start) => "^".to_owned(),
            HirKind::Look(Look::End) => "$".to_owned(),
            HirKind::Look(_) => return None,
            HirKind::Repetition(repetition) => self.repetition(repetition)?,
            HirKind::Capture(capture) => self.write(&capture.sub)?,
            HirKind::Concat(parts) => all(parts)?.concat(),
            HirKind::Alternation(parts) => format!("(?:{})", all(parts)?.join("|")),
        })
    }

    fn repetition(&self, repetition: &Repetition) -> Option<String> {
        let inner = self.write(&repetition.sub)?;
        let is_atom = matches!(repetition.sub.kind(), HirKind::Class(_) | HirKind::Alternation(_))
            || inner.starts_with(char::is_alphanumeric) && inner.len() == 1;
        let count = match (repetition.min, repetition.max) {
            (0, None) => "*".to_owned(),
            (1, None) => "+".to_owned(),
            (0, Some(1)) => "?".to_owned(),
            (min, None) => format!("{{{min},}}"),
            (min, Some(max)) if min == max => format!("{{{min}}}"),
            (min, Some(max)) => format!("{{{min},{max}}}"),
        };
        Some(if is_atom { inner + &count } else { format!("(?:{inner}){count}") })
    }

    fn class(&self, class: &ClassUnicode) -> String {
        let mut complement = class.clone();
        complement.negate();
        // Negation takes the gap of the surrogates for a range with a character at either end.
        complement.difference(class);
        if class.ranges().is_empty() {
            r"[^\s\S]".to_owned()
        } else if complement.ranges().is_empty() {
            r"[\s\S]".to_owned()
        } else if class.ranges().last().is_some_and(|last| last.end() == char::MAX) {
            format!("[^{}]", self.members(&complement))
        } else {
            format!("[{}]", self.members(class))
        }
    }

    fn members(&self, class: &ClassUnicode) -> String {
        let mut members = String::new();
        let mut rest = class.clone();
        for (name, named) in &self.named {
            let (mut outside, mut smaller) = (named.clone(), rest.clone());
            outside.difference(class);
            smaller.difference(named);
            if outside.ranges().is_empty() && smaller != rest {
                members += name;
                rest = smaller;
            }
        }
        members.extend(rest.iter().map(range));
        members
    }
}

fn range(range: &ClassUnicodeRange) -> String {
    let member = |character| match character {
        '-' => r"\-".to_owned(),
        // Some dialects read these as operators when doubled.
        '&' | '~' => format!(r"\u{:04X}", u32::from(character)),
        _ => escape(character.encode_utf8(&mut [0; 4])),
    };
    if range.start() == range.end() {
        member(range.start())
    } else {
        format!("{}-{}", member(range.start()), member(range.end()))
    }
}

/// A pattern that matches exactly `text`.
pub(super) fn escape(text: &str) -> String {
    let mut pattern = String::new();
    for character in text.chars() {
        match character {
            '\n' => pattern += r"\n",
            '\\' | '.' | '[' | ']' | '{' | '}' | '(' | ')' | '*' | '+' | '?' | '^' | '$' | '|' => {
                pattern.extend(['\\', character]);
            }
            _ if character.is_control() => pattern += &format!(r"\u{:04X}", u32::from(character)),
            _ => pattern.push(character),
        }
    }
    pattern
}
