//! Calculations, patterns and printing.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::line;

fn calculate(sum: &str) -> String {
    let [left, operator, right] = sum.split(' ').collect::<Vec<_>>()[..] else {
        return String::new();
    };
    line(&format!("Expr:\n Left: {left}\n Operator: {operator}\n Right: {right}"))
}

#[test]
fn arithmetic() {
    for (sum, result) in [
        ("9 / 3", "3"),
        ("1 / 3", "0.333333333333333"),
        ("-9 // 4", "-3"),
        ("9 % -4", "-3"),
        ("-1.5 % 1", "0.5"),
        ("7.5 // -2", "-4"),
        ("4 ^ -1", "0.25"),
        ("9 ^ 0.5", "3"),
        ("0 ^ 0", "1"),
        ("-1 ^ 9223372036854775807", "-1"),
        ("-2 ^ 63", "-9223372036854775808"),
        ("0.7 + 0.1", "0.8"),
        ("-0.5 * 0", "0"),
        ("10.0 ^ 20", "100000000000000000000"),
        ("9223372036854775807 / 10", "922337203685478000"),
        ("9007199254740993 / 2", "4503599627370500"),
        ("1.0 * 9007199254740993", "9007199254740993"),
        ("0x10 - 0b1", "15"),
        ("-9223372036854775808 % -1", "0"),
        ("-9223372036854775808 / -1", "form::overflow"),
        ("3 ^ 1000000", "form::overflow"),
        ("10.0 ^ 400", "form::overflow"),
        ("0 ^ -1", "form::division-by-zero"),
    ] {
        assert_eq!(calculate(sum), result, "{sum}");
    }
}

#[test]
fn comparisons_are_exact() {
    let compare = |left, sign, right| {
        line(&format!("BoolExpr:\n Left: {left}\n Comparison: {sign}\n Right: {right}"))
    };
    for (sign, result) in [
        ("=", "False"),
        ("!=", "True"),
        (">", "True"),
        ("<", "False"),
        (">=", "True"),
        ("<=", "False"),
    ] {
        assert_eq!(compare("9007199254740993", sign, "9007199254740992.0"), result, "{sign}");
    }
    assert_eq!(compare("-1", ">", "-1.5"), "True");
    assert_eq!(compare("\"é\"", "=", "\"é\""), "True");
    assert_eq!(compare("true", "=", "FALSE"), "False");
}

#[test]
fn each_gate_and_its_opposite() {
    type Meaning = fn(bool, bool) -> bool;
    let gates: [(&str, &str, Meaning); 9] = [
        ("AND", "NAND", |left, right| left && right),
        ("OR", "NOR", |left, right| left || right),
        ("XOR", "XNOR", |left, right| left != right),
        ("Alwys", "Never", |_, _| true),
        ("always", "never", |_, _| true),
        ("idL", "NidL", |left, _| left),
        ("idR", "NidR", |_, right| right),
        ("LnotR", "NLntR", |left, right| left && !right),
        ("RnotL", "NRntL", |left, right| right && !left),
    ];
    for (gate, opposite, meaning) in gates {
        for (left, right) in [(false, false), (false, true), (true, false), (true, true)] {
            let apply = |gate| {
                line(&format!("BoolLog:\n Left: {left}\n Gate: {gate}\n Right: {right}"))
                    .to_lowercase()
            };
            assert_eq!(apply(gate), meaning(left, right).to_string(), "{left} {gate} {right}");
            assert_eq!(
                apply(opposite),
                (!meaning(left, right)).to_string(),
                "{left} {opposite} {right}"
            );
        }
    }
}

#[test]
fn texts() {
    assert_eq!(line(r#""\"a\"\t\\ \w -- {- b""#), "\"a\"\t\\ \\w -- {- b");
    assert_eq!(line(r#"Length: "año🙂""#), "4");
    assert_eq!(
        line(
            "Concat: [Inset: Repeat:\n                 Len: 2\n                 Val: Inset: (1, True),]"
        ),
        "1True1True"
    );
}

#[test]
fn patterns() {
    for (source, pattern, found) in [
        ("one two", "tw", "True"),
        ("ONE", "/one/i", "True"),
        (r"1\n2", "/^2/m", "True"),
        (r"1\n2", "/1.2/", "False"),
        (r"1\n2", "/1.2/s", "True"),
        ("etc", "/etc/x", "False"),
        ("/", "/", "True"),
    ] {
        assert_eq!(
            line(&format!("RegExp:\n Source: \"{source}\"\n Regex: \"{pattern}\"")),
            found,
            "{pattern}"
        );
    }
}

#[test]
fn sed_commands() {
    for (source, command, result) in [
        ("ooo", "s/o/0/2", "o0o"),
        ("ooo", "s/O/0/2gi", "o00"),
        ("key=value", r"s,(.*)=(.*),\2 \& \1 (&),", "value & key (key=value)"),
        ("format", "s/for|form/_/", "_at"),
        ("boot", "s/o*/-/g", "-b-t-"),
        ("añb", "s/x*/./g", ".a.ñ.b."),
        ("a/b]", "s/[]/]/_/g", "a_b_"),
        (r"a\\.b", r"s/[\.]/_/g", "a__b"),
        ("école 1", "s/[[:alpha:]]+/\\u&/", "École 1"),
        ("red fox", r"s/(\w+) (\w+)/\U\1\E \2/", "RED fox"),
        ("a cat", r"s/\<c/b/ ; y/ab/12/;", "1 21t"),
        (r"a\nb", "s/^/>/", ">a\n>b"),
        ("a,b", r"s/,/\\n/", "a\nb"),
        ("hello wörld", r"s/[^\x20-\x7e]/_/g", "hello w_rld"),
        ("error", r"s/[\r\\n]//g", "error"),
        (r"a\\nb", r"s/[\\\\n]/_/g", "a__b"),
        ("<a><b>", r"s/<(.*?)>(.*)/\1/", "a><b"),
        ("colour", "s/ou?r/or/", "color"),
        ("a-b.]", "s/[[.-.][=a=]]/_/g", "__b.]"),
        ("«a» €!", "s/[[:punct:]]//g", "a "),
        ("A", r"s/\o101/\d066\cI/", "B\t"),
        ("a1", r"s/\d/_/", "a_"),
        ("aa", "y/aa/bc/", "bb"),
        ("aaa", "s/a/b/;s//c/", "bca"),
        ("café", r"s/\xc3\xa9/\xe2\x82\xac/", "caf€"),
        ("bookkeeper", r"s/(.)\1/\1/g", "bokeper"),
        ("The the été ÉTÉ end", r"s/\b(\w+) \1\b/\1/gi", "The été end"),
        ("abab", r"s/(a|ab)\1?/_/", "_"),
        ("aba abb abc", r"s/(a)(b)(\1|\2)/_/g", "_ _ abc"),
        ("b", r"s/(a)?b\1/_/", "b"),
        ("aaba", r"s/(a*)*b\1/_/", "_"),
    ] {
        assert_eq!(
            line(&format!("SedExp:\n Source: \"{source}\"\n SedCmd: \"{command}\"")),
            result,
            "{command}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn floor_division_and_remainder_agree(left in i64::MIN + 1.., right in (-1000_i64..1000).prop_filter("not zero", |right| *right != 0)) {
        let [quotient, remainder] = ["//", "%"].map(|sign| calculate(&format!("{left} {sign} {right}")).parse::<i128>().unwrap());
        prop_assert_eq!(quotient * i128::from(right) + remainder, left.into());
        prop_assert!(remainder * i128::from(right) >= 0 && remainder.abs() < right.abs().into());
    }
}
