//! Writing trees, and reading them back.

use laconfig::config_value::{Kind, Table};
use laconfig::{Node, Tree, Value};
use proptest::prelude::*;

use crate::support::{seeded, tree};

/// A tree that owes nothing to the code under test.
#[derive(Clone, Debug, PartialEq)]
struct Section {
    name: String,
    value: Option<String>,
    attributes: Vec<(String, Option<String>)>,
    sections: Vec<Section>,
}

impl Section {
    fn of(node: Node<'_>) -> Self {
        let value = |node: Node<'_>| node.text().map(str::to_owned);
        Self {
            name: node.name().to_owned(),
            value: value(node),
            attributes: node.attributes().map(|it| (it.name().to_owned(), value(it))).collect(),
            sections: node.sections().map(Self::of).collect(),
        }
    }

    /// The section in verbatim strings only, which the writer never uses.
    fn source(&self) -> String {
        let quote = |text: &String| format!("$'{}'", text.replace('\'', "''"));
        let entry = |name, value: &Option<String>| {
            format!("{}={} ", quote(name), value.as_ref().map_or("null".into(), quote))
        };
        let attributes: String =
            self.attributes.iter().map(|(name, value)| entry(name, value)).collect();
        let sections: String = self.sections.iter().map(Self::source).collect();
        format!("{}{{{sections}{attributes}}}", entry(&self.name, &self.value))
    }
}

fn text() -> impl Strategy<Value = String> {
    let tricky = [
        "null", "#", "$", "$(", ")", "$(###)", "//", "|*", "\\", "\"", "'", "=", "{", "\r", " ",
        "“", "\u{FEFF}", "a",
    ];
    let piece = prop_oneof![3 => prop::sample::select(tricky.to_vec()).prop_map(String::from), 1 => any::<char>().prop_map(String::from)];
    prop::collection::vec(piece, 0..4).prop_map(|pieces| pieces.concat())
}

fn section() -> impl Strategy<Value = Section> {
    fn holding(sections: impl Strategy<Value = Vec<Section>>) -> impl Strategy<Value = Section> {
        let entry = || (text(), prop::option::of(text()));
        (entry(), prop::collection::vec(entry(), 0..4), sections).prop_map(
            |((name, value), attributes, sections)| Section { name, value, attributes, sections },
        )
    }
    holding(Just(Vec::new()))
        .prop_recursive(3, 12, 3, |inner| holding(prop::collection::vec(inner, 0..3)))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_tree_reads_back_the_same(section in section()) {
        let tree = laconfig::parse(section.source()).unwrap().to_raw_tree();
        prop_assert!(!tree.to_compact_string().contains(['\n', '\r']));
        for written in [tree.to_pretty_string(), tree.to_compact_string()] {
            let read = laconfig::parse(written).unwrap().to_raw_tree();
            prop_assert!(read.warnings().is_empty());
            prop_assert_eq!(&Section::of(read.root()), &section);
            prop_assert_eq!(&read, &tree);
        }
    }

    #[test]
    fn any_text_evaluates_back_the_same(text in text()) {
        let value = Value::from(Table::from_iter([("key", text)]));
        prop_assert_eq!(tree(&Tree::from_value(&value).unwrap().to_pretty_string()).to_value(), value);
    }
}

#[test]
fn trees_differ_by_name_value_or_shape() {
    for other in ["app { A=1 }", "app { a=2 }", "app { a=1 {} }", "app { a=1 a=1 }"] {
        assert_ne!(tree("app { a=1 }"), tree(other), "{other}");
    }
}

#[test]
fn typed_data_is_written_as_text_that_converts_back() {
    let table = Table::from_iter([
        ("flag", Value::from(true)),
        ("big", u64::MAX.into()),
        ("low", f64::NEG_INFINITY.into()),
        ("key", Kind::Bytes(vec![11, 255]).into()),
        ("none", Value::default()),
        (
            "disk",
            vec![Table::from_iter([("-section-value", "a")]).into(), Table::new().into()].into(),
        ),
    ]);
    assert_eq!(
        Tree::from_value(&table.into()).unwrap().to_compact_string(),
        "config{flag=true big=18446744073709551615 low=-Infinity key=0b,ff none=null disk=a{} disk{}}",
    );
}

#[test]
fn what_laconfig_cannot_hold_is_reported() {
    let table = Table::from_iter([
        ("grid", Value::from(vec![vec![1.into()].into()])),
        ("mixed", vec![Table::new().into(), 1.into()].into()),
        ("empty", Vec::new().into()),
        ("EMPTY", 1.into()),
    ]);
    let reports =
        [table.into(), Value::from(1)].map(|value| Tree::from_value(&value).unwrap_err().render());
    insta::assert_snapshot!(reports.concat());
}

#[test]
fn data_is_never_written_as_an_include() {
    let section = || Value::from(Table::from_iter([("file", "secrets.laconf")]));
    let write = |entries: Vec<(&str, Value)>| {
        let written = Tree::from_value(&Table::from_iter(entries).into());
        written.map(|tree| tree.to_compact_string()).map_err(|report| report.to_string())
    };
    for name in ["_include", "_INCLUDE", "_exclude"] {
        let refusal = format!("Laconfig cannot hold a table named `{name}`");
        assert_eq!(write(vec![(name, section())]), Err(refusal));
    }
    let renamed = |name| write(vec![(name, section()), ("process-includes", " use ".into())]);
    assert!(renamed("use").is_err());
    assert!(renamed("_include").is_ok());
    assert_eq!(write(vec![("_include", "text".into())]).unwrap(), "config{_include=text}");
}
