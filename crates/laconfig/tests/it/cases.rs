//! The files in `tests/cases`. In `eval`, `NAME.over` is laid over `NAME.laconf`, and `*.inc` are
//! there to be included.

use std::path::Path;
use std::{fs, io};

use laconfig::{Config, Context, Report, Source, Tree};

#[test]
fn parse_cases() {
    insta::glob!("../cases", "parse/*.laconf", |path| {
        insta::assert_snapshot!(render(laconfig::parse(source(path)).map(|ast| ast.to_raw_tree())));
    });
}

#[test]
fn check_cases() {
    insta::glob!("../cases", "check/*.laconf", |path| {
        let report = laconfig::check(source(path));
        assert!(report.iter().all(|diagnostic| diagnostic.is_lint()));
        insta::assert_snapshot!(report.render());
    });
}

#[test]
fn eval_cases() {
    insta::glob!("../cases", "eval/*.laconf", |path| insta::assert_snapshot!(render(evaluate(
        path
    ))));
}

fn evaluate(path: &Path) -> Result<Tree, Report> {
    let layers =
        [path.to_owned(), path.with_extension("over")].into_iter().filter(|path| path.exists());
    let configs = layers.map(|path| laconfig::parse(source(&path)).unwrap().check().unwrap());
    let folder = path.parent().unwrap().to_owned();
    let context = Context::isolated().with_variables([("ONE", "1"), ("BLANK", " ")]).with_files(
        move |path| {
            if path == "locked.inc" {
                Err(io::ErrorKind::PermissionDenied.into())
            } else {
                fs::read(folder.join(path))
            }
        },
    );
    configs.reduce(Config::with_override).unwrap().evaluate(&context)
}

fn source(path: &Path) -> Source {
    Source::from_bytes(path.file_name().unwrap().to_str().unwrap(), fs::read(path).unwrap())
        .unwrap()
}

fn render(result: Result<Tree, Report>) -> String {
    match result {
        Ok(tree) => tree.warnings().render() + &tree.to_pretty_string(),
        Err(report) => report.render(),
    }
}
