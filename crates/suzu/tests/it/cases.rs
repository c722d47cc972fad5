//! One snapshot for each file in `tests/cases`.

use std::path::Path;

use suzu::Source;

use crate::evaluate;

fn source(path: &Path) -> Source {
    Source::new(path.file_name().unwrap().to_str().unwrap(), std::fs::read_to_string(path).unwrap())
}

#[test]
fn parse() {
    insta::glob!("../cases", "parse/*.suzu", |path| {
        assert!(suzu::parse(source(path)).is_err());
        insta::assert_snapshot!(suzu::check(source(path)).render());
    });
}

#[test]
fn check() {
    insta::glob!("../cases", "check/*.suzu", |path| {
        let report = suzu::parse(source(path)).unwrap().check().unwrap_err();
        insta::assert_snapshot!(report.render());
    });
}

#[test]
fn eval() {
    insta::glob!("../cases", "eval/*.suzu", |path| {
        let document = evaluate(source(path));
        let variables = document.value().as_table().unwrap().iter();
        let data: String =
            variables.map(|(name, value)| format!("{}: {value:?}\n", name.as_str())).collect();
        insta::assert_snapshot!(data + &document.warnings().render());
    });
}
