//! Laying files over each other.

use laconfig::{Config, Context, Tree};

use crate::support::{assert_tree, config};

fn layered(layers: &[&str]) -> Tree {
    let configs = layers.iter().map(|content| config(&format!("app {{ {content} }}")));
    configs.reduce(Config::with_override).unwrap().evaluate(&Context::isolated()).unwrap()
}

#[track_caller]
fn assert_layers(layers: &[&str], expected: &str) {
    assert_tree(&layered(layers), &format!("app {{ {expected} }}"));
}

#[test]
fn attributes_keep_their_place_and_spelling() {
    assert_layers(&["One=1 two=2 one=3", "new=4 ONE=5"], "One=5 two=2 one=3 new=4");
}

#[test]
fn the_value_becomes_the_upper_one_even_if_null() {
    assert_layers(&["a=1{} b=1{}", "a=2{} b{}"], "a=2{} b{}");
}

#[test]
fn the_base_chooses_what_may_change() {
    for (mode, expected) in [
        ("''", "S=new { _override='' a=2 old{} new{} }"),
        ("All", "S=new { _override=All a=2 old{} new{} }"),
        ("attributes", "S=old { _override=attributes a=2 old{} }"),
        ("SECTIONS", "S=old { _override=SECTIONS a=1 old{} new{} }"),
        ("replace", "S=new { A=2 new{} }"),
        ("stop", "S=old { _override=stop a=1 old{} }"),
    ] {
        assert_layers(
            &[&format!("S=old {{ _override={mode} a=1 old{{}} }}"), "s=new { A=2 new{} }"],
            expected,
        );
    }
}

#[test]
fn a_forbidding_section_is_fine_until_something_is_laid_over_it() {
    assert_layers(&["s { _override=fail }", "a=1"], "a=1 s { _override=fail }");
}

#[test]
fn sections_match_by_their_expanded_name_attribute() {
    assert_layers(
        &[
            "id=x s { name=$(/$id) } s { name=null } s { name=y }",
            "S { NAME=X a=1 } s { name='' b=2 } s { name=z }",
        ],
        "id=x s { name=X a=1 } s { name='' b=2 } s { name=y } s { name=z }",
    );
}

#[test]
fn only_sections_from_before_the_merge_can_match() {
    assert_layers(
        &["old{}", "new { a=1 } new { a=2 } old { a=1 } old { b=2 }"],
        "old { a=1 b=2 } new { a=1 } new { a=2 }",
    );
}

#[test]
fn markers_remove_things_and_are_not_copied() {
    assert_layers(&["a=1 s { b=1 }", "_clear=yes c=2 _clear{} s { d=3 }"], "c=2 s { d=3 }");
    assert_layers(
        &["a=1 s{}", "_clear=false s { _delete{} } t { _delete{} } u { _clear{} }"],
        "a=1 u{}",
    );
}

#[test]
fn references_expand_last_and_values_keep_their_file() {
    let base = config("app { url=$($host)/$(s/$name) host=a s { name=n$($later) } }");
    let upper = laconfig::parse(laconfig::Source::new(
        "live.laconf",
        "APP { host=b s { name=n later=1 } }",
    ));
    let tree =
        base.with_override(upper.unwrap().check().unwrap()).evaluate(&Context::isolated()).unwrap();
    assert_eq!(tree.require("$url").unwrap().text(), Some("b/n"));
    assert_eq!(tree.require("$host").unwrap().value_span().to_string(), "live.laconf:1:12");
    assert!(tree.warnings().is_empty());
}
