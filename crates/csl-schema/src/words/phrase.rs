//! Prose with code in it, for a message, Markdown or HTML to mark up in its own way.

use std::fmt;

/// It displays with its code in backticks.
#[derive(Clone, Debug, Default)]
pub(crate) struct Phrase(pub Vec<Piece>);

#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Text(String),
    Code(String),
}

pub(crate) fn code(text: impl ToString) -> Phrase {
    Phrase(vec![Piece::Code(text.to_string())])
}

/// Strings and phrases, one after the other.
macro_rules! phrase {
    ($($part:expr),* $(,)?) => {
        $crate::words::Phrase::join([$($crate::words::Phrase::from($part)),*], "")
    };
}
pub(crate) use phrase;

impl Phrase {
    pub fn join(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let mut pieces = Vec::new();
        for (position, part) in parts.into_iter().enumerate() {
            if position > 0 && !separator.is_empty() {
                pieces.push(Piece::Text(separator.to_owned()));
            }
            pieces.extend(part.0);
        }
        Self(pieces)
    }

    /// With a capital, if it starts with prose, and a period.
    pub fn into_sentence(mut self) -> Self {
        if let Some(Piece::Text(text)) = self.0.first_mut()
            && let Some(first) = text.get_mut(..1)
        {
            first.make_ascii_uppercase();
        }
        phrase![self, "."]
    }
}

impl From<String> for Phrase {
    fn from(text: String) -> Self {
        Self(vec![Piece::Text(text)])
    }
}

impl From<&str> for Phrase {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| match piece {
            Piece::Text(text) => f.write_str(text),
            Piece::Code(code) => write!(f, "`{code}`"),
        })
    }
}
