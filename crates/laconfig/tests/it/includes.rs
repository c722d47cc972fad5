//! Includes.

use laconfig::Context;

use crate::support::{assert_tree, config, files, tree};

#[track_caller]
fn assert_includes(text: &str, others: &[(&str, &str)], expected: &str) {
    assert_tree(&config(text).evaluate(&files(others)).unwrap(), expected);
}

#[test]
fn without_a_name_the_content_takes_the_place_of_the_include() {
    assert_includes(
        "app { x{} _INCLUDE { file=p } z{} Level=1 }",
        &[("p", r#"p=gone { level="\t2" more=$($level) y{} }"#)],
        r#"app { Level="\t2" more="\t2" x{} y{} z{} }"#,
    );
}

#[test]
fn an_override_does_not_merge_its_includes_with_those_that_wait() {
    assert_includes(
        "app { _include { file=p override=true } _include { file=q } }",
        &[("p", "p { _include { file=r } }"), ("q", "q { from-q=1 }"), ("r", "r { from-r=1 }")],
        "app { from-q=1 from-r=1 }",
    );
}

#[test]
fn with_a_name_it_becomes_one_section() {
    assert_includes(
        "app { id=7 _include { name=n$(/$id) file=p } }",
        &[("p", "p=kept { up=$(../$id) }")],
        "app { id=7 n7=kept { up=7 } }",
    );
}

#[test]
fn a_file_is_sought_beside_the_includer_and_then_beside_the_first_file() {
    assert_includes(
        r"app { _include { file=sub\a } }",
        &[
            ("sub/a", "a { _include { file=b } _include { file=./c } }"),
            ("sub/b", "b { near=yes }"),
            ("b", "b { near=no }"),
            ("c", "c { far=yes }"),
        ],
        "app { near=yes far=yes }",
    );
}

#[test]
fn includes_that_are_brought_in_wait_for_the_next_pass() {
    assert_includes(
        "app { _include { file=a } _include { file=b } }",
        &[
            ("a", "a { _include { file=$(/$next) } }"),
            ("b", "b { next=c last=b }"),
            ("c", "c { last=c }"),
        ],
        "app { next=c last=c }",
    );
}

#[test]
fn one_file_may_be_included_twice() {
    assert_includes(
        "app { _include { name=a file=p with { n=1 } } _include { name=b file=p with { N=null extra=2 } } }",
        &[("p", "p { n=0 twice=$($n)$($n) }")],
        "app { a { n=1 twice=11 } b { n=null twice='' extra=2 } }",
    );
}

#[test]
fn parameters_are_not_expanded_again() {
    let tree = tree("app { n=1 t{} _include { copy=../t with { v=$(###)$($n) } } }");
    assert_eq!(tree.require("$v").unwrap().text(), Some("$($n)"));
}

#[test]
fn optional_includes_vanish() {
    assert_includes(
        "app { _include { file=no required=off } _include { copy=/no required=true } }",
        &[],
        "app{}",
    );
}

#[test]
fn an_override_merges_into_the_enclosing_section() {
    assert_includes(
        "app { db=old { a=1 } _include { file=p name=db override=true } s { _include { file=q override=yes } } }",
        &[("p", "p=new { b=2 }"), ("q", "q { _delete{} }")],
        "app { db=new { a=1 b=2 } }",
    );
}

#[test]
fn an_include_that_an_override_removes_does_not_run() {
    assert_includes(
        "app { _include { file=p override=true } s { _include { file=absent } } }",
        &[("p", "p { _clear{} t{} }")],
        "app { t{} }",
    );
}

#[test]
fn pre_processing_makes_the_source_the_root_of_its_includes() {
    let others = [
        ("p", "p { _include { file=$(/$pick) } }"),
        ("inner", "i { got=inner }"),
        ("outer", "o { got=outer }"),
    ];
    let text = |option| {
        format!("app {{ pick=outer _include {{ name=s file=p {option} with {{ pick=inner }} }} }}")
    };
    assert_includes(&text(""), &others, "app { pick=outer s { pick=inner got=outer } }");
    assert_includes(
        &text("pre-process-all-includes=true"),
        &others,
        "app { pick=outer s { pick=inner got=inner } }",
    );
}

#[test]
fn the_root_can_give_includes_another_name() {
    let tree = tree("app { process-includes=use t { a=1 } USE { copy=/t } _include{} }");
    assert_tree(&tree, "app { process-includes=use a=1 t { a=1 } _include{} }");
}

#[test]
fn look_ups_in_a_long_section_follow_its_includes() {
    let filler: String = (0..40).map(|n| format!("f{n}{{}} ")).collect();
    let tree = tree(&format!(
        "app {{ t=early {{}} _include {{ name=s copy=/t }} s=late {{}} {filler} _include {{ name=seen copy=/s }} }}"
    ));
    assert_eq!(tree.require("seen").unwrap().text(), Some("early"));
    assert!(tree.root().section("_include").is_none());
}

#[test]
fn each_layer_runs_its_includes_on_its_own() {
    let base = config("app { t { from=base } }");
    let upper = config("app { _include { name=copied copy=/t } own=1 }");
    assert_tree(
        &base.with_override(upper).evaluate(&Context::isolated()).unwrap(),
        "app { own=1 t { from=base } }",
    );
}
