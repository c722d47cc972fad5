//! Data files under a schema.

use serde_json::json;

use super::editor::{Editor, outline, start};

const SCHEMA: &str = r#"config App {
  // How much to <b>log</b> to log_file, as `[a]*` does.
  level: "debug" | "info" = "info";
  db?: { host?: string; port?: number @max(9999); tls?: boolean; pool?: { size?: number; }; };
  jobs?: { run?: string; when?: ("push" | "no")[]; }[];
  sites?: { *: { root?: string; `two words`?: number; }; };
  old?: number @deprecated("Drop it.");
}
"#;
const ROOT: [&str; 5] = ["level", "db", "jobs", "sites", "old"];
const DB: [&str; 4] = ["host", "port", "tls", "pool"];

fn editor() -> Editor {
    Editor::with(&[("app.csl", SCHEMA)])
}

#[test]
fn a_file_is_validated_against_the_schema_beside_it() {
    let mut editor = editor();
    for (name, text, place) in [
        ("app.toml", "[db]\nport = 10000", "1:7"),
        ("app.json", "{\"db\":\n{\"port\": 10000}}", "1:9"),
        ("app.yaml", "level: info\n---\ndb: {port: 10000}", "2:11"),
        ("app.suzu", "@db {\nport: 10000 }", "1:6"),
        ("app.laconf", "app { db {\nport=10000 } }", "1:5"),
    ] {
        editor.open(name, text);
        let [fault] = &editor.diagnostics(name)[..] else { panic!("not one fault in {name}") };
        assert_eq!((start(fault), &fault["severity"]), (place.to_owned(), &json!(1)), "{name}");
        let rule = &fault["relatedInformation"][0]["location"];
        assert_eq!(
            (&rule["uri"], &rule["range"]["start"]["line"]),
            (&json!(editor.uri("app.csl")), &json!(3))
        );
    }
}

#[test]
fn a_comment_names_the_schema() {
    let mut editor =
        Editor::with(&[("règles/my app.csl", SCHEMA), ("conf/a.csl", "config A { x: number; }")]);
    for (name, text) in [
        ("conf/a.toml", "# Production\r\n# polyconf-schema: ../règles/my app.csl\r\nx = 1"),
        ("conf/a.yaml", "---\n#polyconf-schema:../règles/my app.csl \nx: 1"),
        ("conf/a.json", "{\n/* polyconf-schema: ../règles/my app.csl */\n\"x\": 1}"),
        ("conf/a.laconf", "// polyconf-schema: ../règles/my app.csl\napp {\nx=1 }"),
    ] {
        editor.open(name, text);
        assert_eq!(editor.faults(name), ["2:0 schema::unknown-key"], "{name}");
    }
    assert_eq!(
        editor.at("definition", "conf/b.yaml", "# polyconf-schema: ../règles/my app.csl\n¦db:")["uri"],
        editor.uri("règles/my app.csl")
    );
    editor.open("conf/c.toml", "note = '# polyconf-schema: a.csl'");
    assert_eq!(editor.faults("conf/c.toml"), [""; 0]);
}

#[test]
fn a_schema_that_cannot_be_used_is_reported_once() {
    let mut editor = Editor::with(&[
        ("broken.csl", "config A { a: strng; b: nmber; }"),
        ("two.csl", "config A { a: string; }\nconfig B { b: string; }"),
        ("policy.csl", "DOMAIN D { }"),
    ]);
    for (name, text, faults) in [
        ("a.yaml", "# polyconf-schema: nowhere.csl", &["0:19 editor::schema-unreadable"][..]),
        ("a.yaml", "# polyconf-schema: .", &["0:19 editor::schema-unreadable"]),
        ("broken.yaml", "x: 1", &["0:0 editor::schema-faulty"]),
        ("two.yaml", "b: x", &["0:0 editor::schema-name"]),
        ("a.yaml", "# polyconf-schema: two.csl#C\nb: x", &["0:19 editor::schema-name"]),
        ("a.yaml", "# polyconf-schema: two.csl#B\nb: x", &[]),
        ("policy.yaml", "x: 1", &[]),
        ("alone.yaml", "x: 1", &[]),
    ] {
        editor.open(name, text);
        assert_eq!(editor.faults(name), faults, "{name}: {text}");
    }
}

#[test]
fn the_reason_why_a_schema_cannot_be_used_is_told() {
    let mut editor =
        Editor::with(&[("broken.csl", "config A {"), ("two.csl", "config A {}\nconfig B {}")]);
    let folder = editor.folder.path().display().to_string();
    let told = ["nowhere.csl", "broken.csl", "two.csl"].map(|schema| {
        editor.open("a.toml", &format!("# polyconf-schema: {schema}"));
        let fault = &editor.diagnostics("a.toml")[0];
        format!("{}: {}", fault["code"], fault["message"].as_str().unwrap().replace(&folder, "."))
    });
    insta::assert_snapshot!(told.join("\n\n"));
}

#[test]
fn editing_the_schema_rechecks_open_files() {
    let mut editor = Editor::with(&[("a.csl", "config A { n: number; }")]);
    editor.open("a.toml", "n = 5");
    editor.open("a.csl", "config A { n: number; }");
    assert_eq!(editor.diagnostics("a.toml").len(), 0);
    editor.change("a.csl", &[json!({"text": "config A { n: number @max(3); }"})]);
    assert_eq!(editor.diagnostics("a.toml").len(), 1);
    editor.tell("didClose", "a.csl");
    assert_eq!(editor.diagnostics("a.toml").len(), 0);
}

#[test]
fn a_schema_that_appears_on_disk_is_noticed() {
    let capabilities =
        json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let mut editor = Editor::spawn(&[]).initialized(&capabilities);
    editor.open("a.toml", "n = 5");
    assert_eq!(editor.diagnostics("a.toml").len(), 0);
    assert_eq!(editor.calls, ["client/registerCapability"]);
    editor.folder.write("a.csl", "config A { n: string; }");
    editor.notify(
        "workspace/didChangeWatchedFiles",
        json!({"changes": [{"uri": editor.uri("a.csl"), "type": 1}]}),
    );
    assert_eq!(editor.diagnostics("a.toml").len(), 1);
}

#[test]
fn a_fault_in_an_included_file_leads_there() {
    let mut editor = Editor::with(&[("app.csl", SCHEMA), ("db.laconf", "db {\n  port=10000 }")]);
    editor.open("app.laconf", "app { _include { name=db file=db.laconf } }");
    let [fault] = &editor.diagnostics("app.laconf")[..] else { panic!("not one fault") };
    let place = &fault["relatedInformation"][0]["location"];
    assert_eq!((&place["uri"], start(place)), (&json!(editor.uri("db.laconf")), "1:7".to_owned()));
}

#[test]
fn a_deprecated_key_is_marked() {
    let mut editor = editor();
    editor.open("app.toml", "old = 1");
    let warning = &editor.diagnostics("app.toml")[0];
    assert_eq!((&warning["severity"], &warning["tags"]), (&json!(2), &json!([2])));
    assert_eq!(editor.at("completion", "app.toml", "¦")[4]["tags"], json!([1]));
}

#[test]
fn a_quick_fix_keeps_the_quotes() {
    let mut editor = editor();
    assert_eq!(editor.fix("app.toml", "db.ho¦ts = 'h'"), "db.host = 'h'");
    assert_eq!(editor.fix("app.json", r#"{"le¦vle": "info"}"#), r#"{"level": "info"}"#);
    assert_eq!(editor.fix("app.yaml", "'le¦vle': info"), "'level': info");
}

#[track_caller]
fn assert_offers(name: &str, cases: &[(&str, &[&str])]) {
    let mut editor = editor();
    for (text, labels) in cases {
        for text in [(*text).to_owned(), text.replace('\n', "\r\n")] {
            assert_eq!(editor.labels(name, &text), *labels, "{text:?}");
        }
    }
}

#[test]
fn completion_in_half_typed_toml() {
    assert_offers(
        "app.toml",
        &[
            ("¦", &ROOT),
            ("[db]\nho¦\n[sites]", &DB),
            ("[db]\nport = 1\n¦\ntls = true", &["host", "pool"]),
            ("[db]\npo¦rt = 1", &DB),
            ("db.¦", &DB),
            ("db = { port = 1, ¦", &["host", "tls", "pool"]),
            ("[¦", &["db", "jobs", "sites"]),
            ("[db.¦]", &["pool"]),
            ("[[jobs]]\nrun = '''\n[db]\n'''\n[[jobs]]\nr¦", &["run", "when"]),
            ("[sites.\"a.b\"]\n¦", &["root", "two words"]),
            ("level = ¦\n[db]", &["debug", "info"]),
            ("level = \"d¦", &["debug", "info"]),
            ("[db]\ntls = t¦", &["true", "false"]),
            ("jobs = [{ when = [\n  'push',\n  ¦", &["push", "no"]),
            ("# ¦", &[]),
            ("level = 'info' ¦", &[]),
            ("[nowhere]\n¦", &[]),
        ],
    );
}

#[test]
fn completion_in_half_typed_json() {
    assert_offers(
        "app.json",
        &[
            ("{¦", &ROOT),
            ("{\"db\": {\"ho¦}}", &DB),
            ("{\"db\": {\n\"port\": 1\n\"¦\n\"tls\": true}}", &["host", "pool"]),
            ("{\"db\": {\"pool\": {}}, /* { */ \"¦\"}", &["level", "jobs", "sites", "old"]),
            ("{\"jobs\": [{\"run\": \"}\"}, {¦", &["run", "when"]),
            ("{\"level\":¦}", &["debug", "info"]),
            ("{\"jobs\": [{\"when\": [\"push\", \"¦", &["push", "no"]),
            ("{ // ¦\n}", &[]),
            ("{}¦", &[]),
        ],
    );
}

#[test]
fn completion_in_half_typed_yaml() {
    assert_offers(
        "app.yaml",
        &[
            ("¦", &ROOT),
            ("db:\n  ¦\nold: 1", &DB),
            ("db:\n  port: 1\n  ho¦\n  tls: true", &["host", "pool"]),
            ("db:\n  pool:\n    size: 1\n\n  # note\n¦", &["level", "jobs", "sites", "old"]),
            ("db: &a\n  pool: {¦", &["size"]),
            ("jobs:\n  - run: a\n  - ¦", &["run", "when"]),
            ("jobs:\n- run: |\n    when: x\n\n    y\n  w¦", &["when"]),
            ("jobs:\n- run: |\n    ¦", &[]),
            ("jobs:\n  - when:\n      - p¦", &["push", "no"]),
            ("jobs:\n  - when: [push,\n      ¦", &["push", "no"]),
            ("jobs: [{run: a\nlev¦", &["level", "db", "sites", "old"]),
            ("level: ¦", &["debug", "info"]),
            ("level: d¦ # note", &["debug", "info"]),
            ("level: info\n---\n¦", &ROOT),
            ("level: info # ¦", &[]),
        ],
    );
}

#[test]
fn completion_in_half_typed_laconfig() {
    assert_offers(
        "app.laconf",
        &[
            ("app { DB { ho¦", &DB),
            ("app {\n  level=¦\n}", &["debug", "info"]),
            ("app { jobs { ¦ } }", &["run", "when"]),
        ],
    );
}

#[test]
fn a_completion_is_spelt_for_its_format() {
    let mut editor = editor();
    for (name, text, label, result) in [
        ("app.json", "{\"le¦}", "level", "{\"level\"}"),
        ("app.json", "{\"le¦, \"old\": 1}", "level", "{\"level\", \"old\": 1}"),
        ("app.json", "{\"é😀\": 1, \"l¦e\": 1}", "level", "{\"é😀\": 1, \"level\": 1}"),
        ("app.toml", "level = d¦", "debug", "level = \"debug\""),
        ("app.toml", "sites.a.t¦", "two words", "sites.a.\"two words\""),
        ("app.yaml", "level: d¦", "debug", "level: debug"),
        ("app.yaml", "jobs: [{when: [¦]}]", "no", "jobs: [{when: [\"no\"]}]"),
        ("app.laconf", "a { level=\"d¦\" }", "debug", "a { level=\"debug\" }"),
        ("app.laconf", "a { sites { a { t¦", "two words", "a { sites { a { \"two words\""),
    ] {
        assert_eq!(editor.complete(name, text, label), result);
    }
}

#[test]
fn hover_and_definition_lead_to_the_declaration() {
    let mut editor = editor();
    for (name, text) in [
        ("app.toml", "le¦vel = 'info'\nbroken"),
        ("app.json", "{\"level\": \"in¦fo\"}"),
        ("app.yaml", "'le¦vel': info"),
        ("app.laconf", "app { LE¦VEL=info }"),
    ] {
        assert_eq!(
            editor.hover(name, text),
            "```\nlevel: \"debug\" | \"info\" = \"info\"\n```\n\nHow much to \\<b\\>log\\</b\\> to log_file, as `[a]*` does."
        );
        let declaration = editor.at("definition", name, text);
        assert_eq!(
            (&declaration["uri"], start(&declaration)),
            (&json!(editor.uri("app.csl")), "2:2".into())
        );
    }
    assert!(editor.hover("app.toml", "[sites.a]\nro¦ot = ''").contains("root?: string"));
    assert_eq!(editor.hover("app.toml", "unkn¦own = 1"), "");
}

#[test]
fn data_files_have_an_outline() {
    let mut editor = editor();
    for (name, text, symbols) in [
        ("a.toml", "[t.u]\n[t]\nk = 1\n[[list]]\nx = 1", "t(u k) list([0](x))"),
        ("a.json", r#"{"": [1, {"b": 2}]}"#, "\"\"([1](b))"),
        ("a.yaml", "a: &a {x: 1}\nb: *a\nc: {<<: *a, y: 2}", "a(x) b c(y)"),
    ] {
        assert_eq!(outline(&editor.at("documentSymbol", name, text)), symbols);
    }
}
