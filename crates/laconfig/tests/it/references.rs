//! References, the environment and macros.

use std::time::{Duration, SystemTime};

use laconfig::Context;

use crate::support::config;

/// Checks what each value expands to, beside the attributes and sections of `others`.
#[track_caller]
fn assert_expansions(others: &str, cases: &[(&str, &str)]) {
    let context = Context::isolated()
        .with_variables([("HOME", "/home/kim/"), ("A|B", "piped"), ("TRAP", "$(/$n)")])
        .with_clock(|| SystemTime::UNIX_EPOCH + Duration::from_millis(981_173_106_007));
    for (value, expected) in cases {
        let tree = config(&format!("app {{ it=$'{value}' {others} }}")).evaluate(&context).unwrap();
        assert_eq!(tree.require("$it").unwrap().text(), Some(*expected), "{value}");
    }
}

#[test]
fn references_give_expanded_values() {
    assert_expansions(
        "n=1 nil=null s=$($n) { n=2 m=$($n)$(../$n) } plain=$(###)$($n) open=$( close=$n)",
        &[
            ("<$( $n )>", "<1>"),
            ("$(s)", "2"),
            ("$(s/$m)", "21"),
            ("$($nil)$()$(/none)", ""),
            ("$($n)$($n", "1$($n"),
            ("$($open)$($close)", "$($n)"),
            ("$($plain)", "$($n)"),
            ("x$(###)$($n)", "x1"),
        ],
    );
}

#[test]
fn the_environment_is_never_expanded_again() {
    assert_expansions(
        "n=1 trap=$(~TRAP)",
        &[
            ("$(~TRAP)", "$(/$n)"),
            ("$($trap)", "$(/$n)"),
            ("$(~A|B)", "piped"),
            ("$(~!HOME)", "/home/kim/"),
        ],
    );
}

#[test]
fn the_at_sign_joins_file_paths() {
    assert_expansions(
        r#"dir=" \\logs\\ " name=a empty="""#,
        &[
            ("$(@~HOME)/notes", "/home/kim/notes"),
            (" base/ $(@$dir) x ", "base/logs/x"),
            ("$(@$empty)x", "x"),
            ("a$(@$empty)b", "a/b"),
            ("/$(@$name)$(@$name)$($name).txt", "/a/a/a.txt"),
            ("a//$(@$name)", "a//a"),
        ],
    );
}

#[test]
fn macros_convert_and_format() {
    assert_expansions(
        "bits=0xFFFFFFFF f=2.50 no=off word=many empty='' day='2/3/2001 4:05 PM +01:00'",
        &[
            ("$($bits::as-int)", "-1"),
            ("$($bits::AS-LONG)", "4294967295"),
            ("$($f::as-double) $($no::as-bool)", "2.5 False"),
            ("$($word::as-int DEFAULT=0b11)", "3"),
            (r#"$($empty::as-string dflt="a :: b")"#, "a :: b"),
            ("$($word::as-string dflt=x format={{{0}}}{0})", "{many}many"),
            ("$($empty::as-string fmt=<{0}>)", ""),
            ("$($day::as-datetime)", "02/03/2001 15:05:00"),
            (r#"$($day::as-dateTime fmt="on {0:yy.MM.dd}")"#, "on 01.02.03"),
            ("$(::now)", "02/03/2001 04:05:06"),
            ("$(::now utc=true fmt=yyyy%HH:mm:ss.fff)", "2001%04:05:06.007"),
        ],
    );
}

#[test]
fn a_default_makes_the_warning_needless() {
    let config = config("app { a='$(~PORT::as-int dflt=80)' b='$(/$none::as-string dflt=x)' }");
    assert!(config.evaluate(&Context::isolated()).unwrap().warnings().is_empty());
}
