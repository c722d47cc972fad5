//! An input's limits in words, so that nobody has to break one to learn of it.

use ucfml::{Base, Bounds, Input, Number, NumberInput};

use super::{capitalized, count};

pub fn describe(input: &Input) -> Option<String> {
    let words = match input {
        // That a text has at least one character goes without saying.
        Input::Text(text) if text.length.min <= 1 && text.length.max.is_none() => return None,
        Input::Text(text) => amount(text.length, "character", "characters")?,
        Input::Number(input) => number(input),
        Input::Checkbox(input) => amount(input.count, "choice", "choices")?,
        Input::List(list) => amount(list.length, "entry", "entries")?,
        Input::Dropdown(_) | Input::RadioButton(_) | Input::Compound(_) => return None,
    };
    Some(capitalized(&words))
}

fn amount(bounds: Bounds, one: &str, several: &str) -> Option<String> {
    let counted = |number| count(number, one, several);
    Some(match (bounds.min, bounds.max) {
        (0, None) => return None,
        (0, Some(max)) => format!("at most {}", counted(max)),
        (min, None) => format!("at least {}", counted(min)),
        (min, Some(max)) if min == max => format!("exactly {}", counted(max)),
        (min, Some(max)) => format!("{min} to {}", counted(max)),
    })
}

fn number(input: &NumberInput) -> String {
    let kind = match input.base {
        Base::Decimal if input.allows_fractions => "a number",
        Base::Decimal => "a whole number",
        Base::Binary => "a binary number",
        Base::Octal => "an octal number",
        Base::Hexadecimal => "a hexadecimal number",
    };
    let allowed = |min: &Number| input.allows_negatives || min.to_f64() >= 0.0;
    let zero = (!input.allows_negatives).then_some(Number::Integer(0));
    let written = |number| in_base(number, input.base);
    match (input.min.filter(allowed).or(zero).map(written), input.max.map(written)) {
        (Some(min), Some(max)) => format!("{kind} from {min} to {max}"),
        (Some(min), None) => format!("{kind}, {min} or more"),
        (None, Some(max)) => format!("{kind}, at most {max}"),
        (None, None) => kind.to_owned(),
    }
}

fn in_base(number: Number, base: Base) -> String {
    let Number::Integer(integer) = number else { return number.to_string() };
    let (sign, magnitude) = (if integer < 0 { "-" } else { "" }, integer.unsigned_abs());
    match base {
        Base::Binary => format!("{sign}{magnitude:#b}"),
        Base::Octal => format!("{sign}{magnitude:#o}"),
        Base::Decimal => integer.to_string(),
        Base::Hexadecimal => format!("{sign}{magnitude:#x}"),
    }
}
