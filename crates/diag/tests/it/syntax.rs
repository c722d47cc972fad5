//! Syntax errors in a user's words, and suggestions.

use diag::syntax::{Suggester, check_source, expected, leading_digits, nearest};
use diag::{Limits, Report, Source};

fn expecting(text: &str, offset: usize) -> String {
    expected("test::syntax", &Source::new("a", text), offset, &["`=`", "`{`"], Some("port"))
        .to_string()
}

#[test]
fn an_error_says_what_was_wanted_and_not_what_was_found() {
    assert_eq!(expecting("port hunter2", 5), "a:1:6: expected `=` or `{` after `port`");
    assert_eq!(
        expecting("port\n\n", 6),
        "a:1:5: expected `=` or `{` after `port`, but the file ends"
    );
}

#[test]
fn lookalikes_are_named() {
    assert_eq!(
        expecting("port “x”", 5),
        "a:1:6: expected `=` or `{` after `port`, found a curly quote"
    );
    assert_eq!(
        expecting("port\u{A0}=", 4),
        "a:1:5: expected `=` or `{` after `port`, found a no-break space"
    );
}

#[test]
fn slips_get_a_suggestion_and_other_words_none() {
    let keys = ["timeout", "maxRetries", "port", "id", "password"];
    for (word, meant) in [
        ("timout", "timeout"),
        ("max_retries", "maxRetries"),
        ("PORT", "port"),
        ("pass", "password"),
    ] {
        assert_eq!(nearest(word, keys), Some(meant));
    }
    for word in ["host", "ip", "", "port"] {
        assert_eq!(nearest(word, keys), None, "{word}");
    }
}

#[test]
fn a_suggester_bounds_its_work() {
    let mut suggester = Suggester::default();
    assert_eq!(suggester.nearest("prot", std::iter::repeat("port")), Some("port"));
    assert_eq!(suggester.nearest("prot", ["port"]), None);
}

#[test]
fn digits_stop_at_the_radix_and_the_count() {
    assert_eq!(leading_digits("178", 8, 3), (0o17, 2));
    assert_eq!(leading_digits("00411", 16, 4), (0x41, 4));
    assert_eq!(leading_digits("fffffffff", 16, usize::MAX), (u32::MAX, 9));
}

#[test]
fn a_markdown_fence_is_refused_at_its_first_line() {
    let source = Source::new("a.toml", "```toml \nport = 80\n```\n");
    let error = check_source(&source, Limits::default()).unwrap_err();
    insta::assert_snapshot!(Report::from(error).render());
}

#[test]
fn other_backticks_are_no_fence() {
    for text in ["```\n{ }", "``` {\n} // ```", "a: |\n  ```\n  b\n  ```\n", "```"] {
        assert_eq!(check_source(&text.into(), Limits::default()), Ok(()), "{text}");
    }
}
