//! Enforcing the limits.

use diag::syntax::{Budget, check_nesting, check_source};
use diag::{Limits, Report, Source};

#[test]
fn an_endless_stream_stops_at_the_file_size() {
    let report =
        Source::from_reader("-", std::io::repeat(b'x'), Limits::default().with_file_size(1024))
            .unwrap_err();
    insta::assert_snapshot!(report.render());
}

#[test]
fn the_file_size_counts_bytes_before_decoding() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("é.conf");
    std::fs::write(&path, b"\x80\x80\x80\x80").unwrap();
    let (four, three) = (Limits::default().with_file_size(4), Limits::default().with_file_size(3));
    let source = Source::read_with(&path, four).unwrap();
    assert!(check_source(&source, four).is_ok());
    assert!(check_source(&source, three).is_err());
    assert!(Source::read_with(&path, three).is_err());
}

#[test]
fn nesting_is_refused_at_the_bracket_too_many() {
    let limits = Limits::default().with_depth(3);
    let check = |text| {
        check_nesting(&Source::new("a", text), limits, |rest| if rest[0] == b'\\' { 2 } else { 0 })
    };
    assert!(check(r"([{\(}])((()))").is_ok());
    assert!(check("(](](](]").is_err());
    insta::assert_snapshot!(Report::from(check("a([{(b)}])").unwrap_err()).render());
}

#[test]
fn a_budget_stays_exhausted() {
    let source = Source::new("a", "fill");
    let mut budget = Budget::new(Limits::default());
    assert!(budget.spend(256 << 20, || source.span(0..4)).is_ok());
    insta::assert_snapshot!(
        Report::from(budget.spend(1, || source.span(0..4)).unwrap_err()).render()
    );
    assert!(budget.spend(0, || source.span(0..4)).is_err());
}
