//! The five languages, each through the protocol.

use serde_json::json;

use super::editor::{Editor, outline, start};

const POLICY: &str = r#"DOMAIN Shop {
  VARIABLES { role: {"clerk", "boss"}, amount: 0..100 }
  STATE_CONSTRAINT cap { WHEN role == "clerk" THEN amount <= 50 }
  MORE
}"#;
const CLASH: &str = r#"STATE_CONSTRAINT floor { WHEN role == "clerk" THEN amount > 60 }"#;

const FORM: &str = r#"Meta:
  Title: "Mail"
Body:
  [ Option:
      Title: "Server"
      RefVar: server
      Input:
        TextInput:
          Required: True
  , Option:
      Title: "Relay"
      RefVar: relay
      Input:
        TextInput:
          MORE
  ]
"#;

fn policy(more: &str) -> String {
    POLICY.replace("MORE", more)
}

fn form(more: &str) -> String {
    FORM.replace("MORE", more)
}

#[track_caller]
fn assert_has(found: &[String], wanted: &[&str]) {
    assert!(wanted.iter().all(|item| found.iter().any(|it| it == item)), "{found:?}");
}

#[test]
fn a_mistake_is_reported_as_it_is_typed_and_goes_when_mended() {
    let mut editor = Editor::with(&[]);
    for (name, good, bad, prefix) in [
        ("s.csl", "config A { a: string; }".to_owned(), "config A { a: }".to_owned(), "schema::"),
        ("p.csl", policy(""), policy("STATE_CONSTRAINT"), "policy::"),
        ("a.laconf", "a { }".to_owned(), "a {".to_owned(), "laconfig::"),
        ("a.suzu", "a: 1".to_owned(), "a: b".to_owned(), "suzu::"),
        ("a.ucfml", form("Required: True"), form("Colour: 1"), "form::"),
    ] {
        editor.open(name, &good);
        for (text, expected) in [(bad, true), (good, false)] {
            editor.change(name, &[json!({"text": text})]);
            let errors: Vec<_> =
                editor.diagnostics(name).into_iter().filter(|it| it["severity"] == 1).collect();
            assert_eq!(!errors.is_empty(), expected, "{name}: {errors:?}");
            assert!(errors.iter().all(|error| error["code"].as_str().unwrap().starts_with(prefix)));
        }
    }
}

#[test]
fn lints_are_hints_and_other_places_are_related() {
    let mut editor = Editor::with(&[]);
    editor.open("lint.csl", "config A { a: any{}; }");
    assert_eq!(editor.diagnostics("lint.csl")[0]["severity"], 4);
    editor.open("twice.csl", "config A {\n  a: string;\n  a: number;\n}");
    let repeat = &editor.diagnostics("twice.csl")[0];
    assert_eq!(
        [start(repeat), start(&repeat["relatedInformation"][0]["location"])],
        ["2:2", "1:2"]
    );
}

#[test]
fn did_you_mean_is_a_quick_fix() {
    let mut editor = Editor::with(&[]);
    let rule = "STATE_CONSTRAINT r { ALWAYS True THEN amo¦nut < 99 }";
    for (name, text, slip, meant) in [
        ("s.csl", "config A { a: str¦ng; }".to_owned(), "str¦ng", "string"),
        ("p.csl", policy(rule), "amo¦nut", "amount"),
        ("a.suzu", "width: 1\nb: wid¦ht".to_owned(), "wid¦ht", "width"),
        ("a.ucfml", form("Requ¦ird: True"), "Requ¦ird", "Required"),
        ("a.ucfml", form("Default: $ser¦vr"), "ser¦vr", "server"),
    ] {
        assert_eq!(editor.fix(name, &text), text.replace(slip, meant));
    }
}

#[test]
fn a_policy_is_verified_on_open_and_on_save() {
    let mut editor = Editor::with(&[]);
    editor.open("p.csl", &policy(CLASH));
    assert_eq!(editor.await_code("p.csl", "policy::contradiction")["severity"], 1);
    editor.change("p.csl", &[json!({"text": format!("\n{}", policy(CLASH))})]);
    assert_eq!(editor.faults("p.csl"), [""; 0]);
    editor.tell("didSave", "p.csl");
    editor.await_code("p.csl", "policy::contradiction");
}

#[test]
fn a_long_verification_holds_up_neither_requests_nor_the_exit() {
    let rule = |n| {
        format!("STATE_CONSTRAINT r{n} {{ WHEN amount * {n} > 7 THEN amount * amount != {n} }}\n")
    };
    let text = policy(&format!("{CLASH}\n{}", (1..1000).map(rule).collect::<String>()));
    let mut editor = Editor::with(&[]);
    assert!(editor.hover("p.csl", &text.replacen("amount <=", "amo¦unt <=", 1)).contains("0..100"));
    assert_eq!(editor.faults("p.csl"), [""; 0]);
    editor.ask("shutdown", json!(null));
    assert_eq!(editor.exit(), 0);
}

#[test]
fn completion_in_a_schema() {
    let mut editor = Editor::with(&[]);
    assert_has(&editor.labels("s.csl", "config A { a: ¦"), &["string", "duration"]);
    assert_has(&editor.labels("s.csl", "config A { a: string @format(¦"), &["email", "url"]);
    assert_has(
        &editor.labels("s.csl", "config A { tls: boolean; constraints { validate t¦"),
        &["tls"],
    );
    let items = editor.labels("s.csl", "config A { a: number @ra¦");
    let range = items.iter().find(|label| label.ends_with("range")).unwrap();
    assert_eq!(
        editor.complete("s.csl", "config A { a: number @ra¦", range),
        "config A { a: number @range"
    );
}

#[test]
fn completion_in_a_policy() {
    let mut editor = Editor::with(&[]);
    assert_has(
        &editor.labels("p.csl", &policy("STATE_CONSTRAINT r { WHEN a¦")),
        &["amount", "role"],
    );
    let members = editor.labels("p.csl", &policy("STATE_CONSTRAINT r { WHEN role == \"¦"));
    assert_eq!(members, ["\"clerk\"", "\"boss\""]);
}

#[test]
fn completion_in_suzu() {
    let mut editor = Editor::with(&[]);
    let start = "Point { x :byte, y :byte }\norigin: Point.{ x: 0, y: 0 }\n";
    assert_has(&editor.labels("a.suzu", &format!("{start}b: or¦")), &["origin", "Point"]);
    assert_eq!(editor.labels("a.suzu", &format!("{start}b: origin.¦")), ["x", "y"]);
}

#[test]
fn completion_in_a_form() {
    let mut editor = Editor::with(&[]);
    let subtags = editor.labels("a.ucfml", &form("Re¦"));
    assert!(subtags.iter().any(|label| label.starts_with("Required")), "{subtags:?}");
    assert!(!subtags.iter().any(|label| label.starts_with("OptList")), "{subtags:?}");
    let references = editor.labels("a.ucfml", &form("Default: $¦"));
    assert!(references.iter().any(|label| label.ends_with("server")), "{references:?}");
}

#[test]
fn completion_in_laconfig() {
    let mut editor = Editor::with(&[]);
    let text = "app { db { host=a } url=\"é😀 $(/db/¦\n}";
    assert_eq!(editor.complete("a.laconf", text, "$host"), text.replace('¦', "$host"));
}

#[test]
fn a_name_has_a_hover_and_a_definition() {
    let mut editor = Editor::with(&[]);
    for (name, text, shown, declared) in [
        (
            "s.csl",
            "config A {\n  tls: boolean;\n  constraints { validate t¦ls; }\n}".to_owned(),
            "boolean",
            "1:2",
        ),
        ("p.csl", policy("STATE_CONSTRAINT r { ALWAYS True THEN amo¦unt < 99 }"), "0..100", "1:39"),
        ("a.suzu", "# é😀\r\nwidth :byte = 3\r\nb: wi¦dth".to_owned(), "byte", "1:0"),
        ("a.ucfml", form("Default: $ser¦ver"), "Server", "5:14"),
        (
            "a.laconf",
            "app {\n  /* 😀 */ host=example\n  url=$(/$ho¦st)\n}".to_owned(),
            "example",
            "1:11",
        ),
    ] {
        let hover = editor.hover(name, &text);
        assert!(hover.contains(shown), "{name}: {hover}");
        let definition = editor.at("definition", name, &text);
        assert_eq!(
            (&definition["uri"], start(&definition)),
            (&json!(editor.uri(name)), declared.into())
        );
    }
}

#[test]
fn every_language_has_an_outline() {
    let mut editor = Editor::with(&[]);
    for (name, text, symbols) in [
        ("s.csl", "config A { db: { port: number; }; }".to_owned(), "A(db(port))"),
        ("p.csl", policy(""), "Shop(role amount cap)"),
        ("a.laconf", "app { db { port=1 } }".to_owned(), "app(db(port))"),
        ("a.suzu", "Point { x :byte }\nn: 1".to_owned(), "Point(x) n"),
        ("a.ucfml", form("Required: True"), "Meta Body(server relay)"),
    ] {
        assert_eq!(outline(&editor.at("documentSymbol", name, &text)), symbols);
    }
}

#[test]
fn every_language_has_semantic_tokens() {
    let mut editor = Editor::with(&[]);
    assert_has(
        &editor.tokens("s.csl", "config A { a: number @min(1); }"),
        &["keyword config", "type number", "number 1"],
    );
    assert_has(&editor.tokens("p.csl", &policy("")), &["keyword WHEN", "variable amount"]);
    assert_has(&editor.tokens("a.suzu", "a: \"😀\" # é"), &["string \"😀\"", "comment # é"]);
    assert_has(
        &editor.tokens("a.ucfml", &form("Default: $server")),
        &["string \"Mail\"", "variable $server"],
    );
}

#[test]
fn laconfig_references_and_special_names_stand_out() {
    let text = "app { /* one\r\ntwo */ name=a type=b url=\"😀 $(/$name)!\" }";
    let tokens = Editor::with(&[]).tokens("a.laconf", text);
    assert_has(&tokens, &["comment /* one", "comment two */", "keyword name", "keyword type"]);
    assert_has(&tokens, &["property url", "string \"😀 ", "variable $(/$name)", "string !\""]);
}
