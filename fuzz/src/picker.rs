//! Data made from the words of a program.

use std::hash::{DefaultHasher, Hash, Hasher};

use config_value::{Kind, Table, Value, loose};
use diag::{Source, Span};

/// Picks places, words and values from a text, the same ones each time.
///
/// A program's own names and literals are the data most likely to reach its rules, and this way
/// any example file is a whole input.
pub struct Picker<'a> {
    text: &'a str,
    hasher: DefaultHasher,
}

impl<'a> Picker<'a> {
    /// A picker whose choices follow from the text.
    pub fn new(source: &'a Source) -> Self {
        let mut hasher = DefaultHasher::new();
        source.text().hash(&mut hasher);
        Self { text: source.text(), hasher }
    }

    /// A number below `bound`, which is not zero.
    pub fn below(&mut self, bound: usize) -> usize {
        self.hasher.write_u8(0);
        self.hasher.finish() as usize % bound
    }

    /// One of the options, of which there is at least one.
    pub fn one_of<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    /// A place between two characters.
    pub fn offset(&mut self) -> usize {
        self.text.floor_char_boundary(self.below(self.text.len() + 1))
    }

    /// A name, number or date of the text.
    pub fn word(&mut self) -> &'a str {
        let is_gap = |it: char| !it.is_alphanumeric() && !"_-+.:".contains(it);
        let mut words = self.text[self.offset()..].split(is_gap).skip(1);
        words.find(|word| !word.is_empty()).unwrap_or_default().trim_end_matches(':')
    }

    /// A whole number, often at the edge of a type.
    pub fn integer(&mut self) -> Value {
        let edge = self.one_of(&[0, 1, 2, -1, 100, i64::MAX, i64::MIN]);
        loose::signed(self.word()).unwrap_or(edge).into()
    }

    /// A floating-point number, often at the edge of the type.
    pub fn float(&mut self) -> Value {
        let edge = self.one_of(&[0.5, -0.0, 1e-320, 1e19, f64::MAX, f64::INFINITY, f64::NAN]);
        loose::float(self.word()).unwrap_or(edge).into()
    }

    /// A value of any kind, nested at most `depth` deep.
    pub fn value(&mut self, depth: usize) -> Value {
        match self.below(if depth == 0 { 8 } else { 10 }) {
            0 => Value::default(),
            1 => self.one_of(&[true, false]).into(),
            2 | 3 => self.integer(),
            4 => self.float(),
            5 => Value::loose(self.word(), Span::NOWHERE),
            6 | 7 => self.word().into(),
            8 => Kind::Array((0..self.below(4)).map(|_| self.value(depth - 1)).collect()).into(),
            _ => {
                let mut table = Table::new();
                for _ in 0..self.below(4) {
                    table.insert(self.word(), self.value(depth - 1));
                }
                table.into()
            }
        }
    }
}
