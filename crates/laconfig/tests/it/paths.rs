//! Navigation.

use laconfig::{Context, Node};

use crate::support::{codes, config, tree};

const FLEET: &str = r#"fleet=top {
    id=7 ID=8 none=null blank=" " hollow=$($none) Ärger=ja "x[0]"=odd
    ship=Kestrel { name=one url="http://a/b;c" crew { size=4 } }
    ship=$(/$tag) { name=two }
    id=section { }
    .=dot { }
    tag=Heron
}"#;

#[test]
fn each_kind_of_step_finds_its_node() {
    let tree = tree(FLEET);
    for (path, expected) in [
        ("/", "top"),
        ("$Id", "7"),
        ("id", "section"),
        ("$äRGER", "ja"),
        ("$x[0]", "odd"),
        (".", "dot"),
        (r" \ship / crew\ $size ", "4"),
        ("ship/crew/../../$id", "7"),
        ("ship/$name/..", "Kestrel"),
        ("[1]", "Heron"),
        ("$[1]", "8"),
        ("ship[HERON]/$name", "two"),
        ("ship[ Name = TWO ]", "Heron"),
        ("ship[url=http://a/b;c]", "Kestrel"),
        ("nothing | [9] ; $id", "7"),
        ("!$blank|$id", " "),
        ("&$blank|&$none|$id", "7"),
        ("&$hollow|$id", ""),
        ("#$hollow|$id", "7"),
        ("&!$blank|$id", "7"),
    ] {
        assert_eq!(tree.require(path).unwrap().text(), Some(expected), "{path}");
    }
}

#[test]
fn some_paths_find_nothing() {
    let tree = tree(FLEET);
    for path in [
        "",
        "..",
        "/fleet",
        "[4]",
        "[-1]",
        "[99999999999999999999999]",
        "ship[three]",
        "&$blank",
        "$no/x",
    ] {
        assert!(tree.navigate(path).unwrap().is_none(), "{path}");
        assert_eq!(codes(&tree.require(path).unwrap_err()), ["laconfig::not-found"]);
    }
}

#[test]
fn some_paths_are_errors() {
    let tree = tree(FLEET);
    assert_eq!(codes(&tree.navigate("!nothing|$id").unwrap_err()), ["laconfig::not-found"]);
    for path in ["[x]", "[1.0]", "$[]", "ship[one", "$id/ship"] {
        assert_eq!(codes(&tree.navigate(path).unwrap_err()), ["laconfig::bad-path"], "{path}");
    }
}

#[test]
fn handles_know_their_relatives_and_places() {
    let tree = tree(FLEET);
    let ships: Vec<_> = tree.root().sections_named("SHIP").filter_map(Node::text).collect();
    assert_eq!(ships, ["Kestrel", "Heron"]);

    let name = tree.root().section("ship").unwrap().attribute("name").unwrap();
    assert!(!name.is_section());
    assert_eq!(name.parent().unwrap().name(), "ship");
    assert_eq!(name.require("crew/$size").unwrap().text(), Some("4"));
    assert_eq!(name.name_span().to_string(), "app.laconf:3:20");
    assert_eq!(name.value_span().to_string(), "app.laconf:3:25");
    assert_eq!(tree.root().attribute("none").unwrap().text(), None);
}

#[test]
fn long_sections_find_the_first_of_a_name_too() {
    let entries: String = (0..100).map(|n| format!("Σ{}={n} ", n % 50)).collect();
    let tree = tree(&format!("app {{ {entries} }}"));
    assert_eq!(tree.require("$ς7").unwrap().text(), Some("7"));
    assert_eq!(tree.to_value().get("Σ7").unwrap().as_array().unwrap().len(), 2);
}

#[test]
fn get_expands_only_what_it_needs() {
    let config = config(
        "app { bad=$(~!X) s=a { n=$(/$m) bad=$($bad) } s=$(~!X) { } t { n=$(/$m) } m=1 z=null }",
    );
    let get = |path| config.get(path, &Context::isolated()).map(|found| found.value);
    assert_eq!(get("s[a]/$n").unwrap().as_str(), Some("1"));
    assert_eq!(get("s").unwrap().as_str(), Some("a"));
    assert_eq!(get("t").unwrap().get("n").unwrap().as_str(), Some("1"));
    assert!(get("$z").unwrap().is_null());
    assert_eq!(codes(&get("s[b]").unwrap_err()), ["laconfig::required-variable"]);
    assert_eq!(get("m").unwrap_err().iter().next().unwrap().help(), Some("did you mean `$m`?"));
}
