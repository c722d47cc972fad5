//! The parts that the languages' string escapes have in common.

/// The control character that C writes as a backslash and `letter`: one of `a b f n r t v`.
pub fn control_escape(letter: char) -> Option<char> {
    Some(match letter {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0C',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0B',
        _ => return None,
    })
}

/// Reads at most `most` digits, in a radix up to 16, from the start of `text`. Gives their value,
/// which stops growing at `u32::MAX`, and their number.
pub fn leading_digits(text: &str, radix: u32, most: usize) -> (u32, usize) {
    let digits = text
        .chars()
        .take(most)
        .map_while(|digit| digit.to_digit(16).filter(|&digit| digit < radix));
    digits.fold((0, 0), |(value, count), digit| {
        (value.saturating_mul(radix).saturating_add(digit), count + 1)
    })
}
