//! Editor support. In these texts `‸` marks the cursor.

use laconfig::diag::editor::{Analysis, Role};
use laconfig::editor::{analyze, cursor};

fn split(marked: &str) -> (String, usize) {
    (marked.replace('‸', ""), marked.find('‸').unwrap())
}

#[test]
fn references_and_notable_names_stand_out() {
    let text = "app { name /* c */ =\"a$($b)\" b=null }";
    let tokens = analyze(text).tokens();
    let shown: Vec<_> = tokens
        .iter()
        .map(|token| (&text[token.range.start()..token.range.end()], token.role))
        .collect();
    let expected = [
        ("app", Role::Namespace),
        ("name", Role::Keyword),
        ("/* c */", Role::Comment),
        ("\"a", Role::String),
        ("$($b)", Role::Variable),
        ("\"", Role::String),
        ("b", Role::Property),
        ("null", Role::Keyword),
    ];
    assert_eq!(shown, expected);
}

#[test]
fn the_outline_survives_missing_braces() {
    let outline = analyze("app { db { port=1 } log { level=").outline();
    let [db, log] = &outline[0].children[..] else { panic!("{outline:?}") };
    assert_eq!((db.name.as_str(), db.range), ("db", (6..19).into()));
    assert_eq!(log.children[0].name, "level");
}

#[test]
fn paths_and_macros_complete_inside_a_reference() {
    for (typed, replaced, expected) in [
        ("$(‸", "", "$id $it db"),
        ("\"x $(/DB/$h‸", "$h", "$host .."),
        ("$(/none|@db/../d‸)", "d", "$id $it db"),
        ("$($id::as-‸", "as-", "as-string as-int as-long as-double as-bool as-dateTime now"),
        ("$(~‸", "", ""),
        ("$($id)‸", "", ""),
    ] {
        let (text, offset) =
            split(&format!("app {{\n id=1\n it={typed}\n db {{ host=a HOST=b }}\n}}"));
        let completions = analyze(&text).completions(offset);
        assert_eq!(
            completions.iter().map(|it| it.text.as_str()).collect::<Vec<_>>().join(" "),
            expected,
            "{typed}"
        );
        assert!(
            completions.iter().all(|it| &text[it.replaces.start()..it.replaces.end()] == replaced)
        );
    }
}

#[test]
fn a_reference_leads_to_its_node() {
    let (text, offset) = split("app { a=\"\\t$(~X)$(db/$ho‸st)\" db { host='h' } }");
    let analysis = analyze(&text);
    assert_eq!(analysis.definition(offset).unwrap().range().start(), text.rfind("host").unwrap());
    let hover = analysis.hover(offset).unwrap();
    assert_eq!((hover.code.as_str(), hover.description.as_str()), ("host='h'", "At /db/$host."));
    assert_eq!(analysis.hover(text.find('X').unwrap()).unwrap().code, "X");
}

#[test]
fn the_cursor_has_a_key_path_in_half_typed_text() {
    for (marked, expected) in [
        ("app { ‸ }", Some("[] None ")),
        ("app { db {‸", Some(r#"["db"] None "#)),
        ("app { db { } po‸r\n a=1 }", Some("[] None por")),
        ("app { db { level= ‸\n port=1 } }", Some(r#"["db"] Some("level") "#)),
        ("app { level=‸\n db { } }", Some(r#"[] Some("level") "#)),
        ("app { level=\"wa‸", Some(r#"[] Some("level") wa"#)),
        ("app { a=1‸}", Some(r#"[] Some("a") 1"#)),
        ("app { a=1\n ‸ }", Some("[] None ")),
        ("app { log=fi‸ { } }", Some(r#"["log"] Some("-section-value") fi"#)),
        ("app { // note‸\n }", None),
        ("ap‸p { }", None),
        ("app { }‸", None),
    ] {
        let (text, offset) = split(marked);
        let found = cursor(&text, offset).map(|it| {
            format!("{:?} {:?} {}", it.table, it.value_of, &text[it.word.start()..it.word.end()])
        });
        assert_eq!(found.as_deref(), expected, "{marked}");
    }
}

#[test]
fn a_file_can_be_typed_a_character_at_a_time() {
    let file =
        "#d\nä=1 { /* c */ a=\"é\\u00e9$(s[é]/$b::as-int)\"\n s=é { b=$'x''$(~H)' } = { } } z=1 }";
    for (end, _) in file.char_indices() {
        let analysis = analyze(&file[..end]);
        let tokens = analysis.tokens();
        assert!(tokens.windows(2).all(|pair| pair[0].range.end() <= pair[1].range.start()));
        assert_eq!(analysis.diagnostics().has_errors(), laconfig::parse(&file[..end]).is_err());
        assert!(analysis.outline().iter().all(|symbol| symbol.range.end() <= end));
        for offset in end.saturating_sub(3)..end + 2 {
            assert!(analysis.completions(offset).iter().all(|it| it.replaces.end() <= end));
            assert!(analysis.hover(offset).is_none_or(|hover| hover.range.end() <= end));
            assert!(cursor(&file[..end], offset).is_none_or(|cursor| cursor.word.end() <= end));
        }
    }
}
