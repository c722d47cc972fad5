//! What an editor is told. In these texts `‸` marks the cursor.

use suzu::diag::editor::{Analysis, Role, Symbol};
use suzu::editor::analyze;

use crate::case_texts;

const PRELUDE: &str = "# A thing on a shelf.
Part { name :sequence, bin :byte }
@Site { city: \"Oslo\" }
parts |=|Part {
    | +     | &   | bin |
    | First | Nut | 4   |
}
";

fn at_cursor(text: &str) -> (impl Analysis, usize) {
    let text = format!("{PRELUDE}{text}");
    (analyze(text.replace('‸', "")), text.find('‸').unwrap())
}

fn completions(text: &str) -> Vec<String> {
    let (analysis, offset) = at_cursor(text);
    analysis.completions(offset).into_iter().map(|completion| completion.text).collect()
}

#[test]
fn a_dot_offers_members_names_and_labels() {
    assert_eq!(completions("a: parts[0].‸"), ["name", "bin"]);
    assert_eq!(completions("a: parts.Nut.n‸\nb: 1"), ["name", "bin"]);
    assert_eq!(completions("Lid { fits :Part.‸ }"), ["name", "bin"]);
    assert_eq!(completions("a: [1 + Site.‸]"), ["city"]);
    assert_eq!(completions("a: (Site.‸"), ["city"]);
    assert_eq!(completions("a: [Site.‸"), ["city"]);
    assert_eq!(completions("parts.‸"), ["First", "Nut"]);
    assert_eq!(completions("a: nowhere.‸"), [""; 0]);
}

#[test]
fn fields_and_headers_offer_the_schemas_members() {
    for text in [
        "a: Part.{ ‸ }",
        "a: Part.{\n  name: \"(\"\n  b‸",
        "a |=|Part {\n| name | ‸",
        "a |=|Part {\n| b‸ |\n}",
    ] {
        assert_eq!(completions(text), ["name", "bin"], "{text}");
    }
}

#[test]
fn a_value_offers_the_names_defined_so_far_innermost_first() {
    let offered = completions("@Site {\n  a: Part.{ bin: ‸ }\n  later: 1\n}");
    assert_eq!(offered[..6], ["city", "Part", "Site", "parts", "First", "boolean"]);
    assert!(!completions("a: ‸").contains(&"city".to_owned()));
}

#[test]
fn comments_and_texts_offer_nothing() {
    assert_eq!(completions("# Site.‸"), [""; 0]);
    assert_eq!(completions("a: \"Si‸te\""), [""; 0]);
}

#[test]
fn hover_shows_the_declaration_and_its_comment() {
    let hover = |text| {
        let (analysis, offset) = at_cursor(text);
        analysis.hover(offset).map(|hover| (hover.code, hover.description)).unwrap()
    };
    assert_eq!(
        hover("a: Pa‸rt"),
        ("Part {\n    name :sequence\n    bin :byte\n}".into(), "A thing on a shelf.".into())
    );
    assert_eq!(hover("a: pa‸rts").0, "parts :{1, Part}");
    assert_eq!(hover("a: parts.Nut.bin‸").0, "bin :byte");
    assert_eq!(hover("a: ‸Site.city").0, "@Site");
}

#[test]
fn definition_leads_to_the_declared_name() {
    for (text, place) in [
        ("Part.{ b‸in: 1 }", "2:24"),
        ("Fi‸rst", "6:7"),
        ("parts.N‸ut", "6:15"),
        ("Site.ci‸ty = \"\"", "3:9"),
    ] {
        let (analysis, offset) = at_cursor(text);
        assert_eq!(analysis.definition(offset).unwrap().to_string(), format!("<text>:{place}"));
    }
}

#[test]
fn the_outline_nests_members_names_and_labels() {
    fn show(symbols: &[Symbol]) -> String {
        symbols
            .iter()
            .map(|symbol| format!("{}({})", symbol.name, show(&symbol.children)))
            .collect()
    }
    assert_eq!(
        show(&analyze(PRELUDE).outline()),
        "Part(name()bin())Site(city())parts(First()Nut())"
    );
}

#[test]
fn tokens_follow_what_a_name_means() {
    use Role::{Comment, Keyword, Number, Operator, Property, Type, Variable};
    let roles: Vec<_> = analyze("A { if :byte } # c\nb: A.{ if: -1 }, true")
        .tokens()
        .iter()
        .map(|token| token.role)
        .collect();
    assert_eq!(
        roles,
        [Type, Property, Type, Comment, Variable, Type, Property, Operator, Number, Keyword]
    );
}

#[test]
fn every_case_can_be_typed_a_character_at_a_time() {
    for text in case_texts().iter().step_by(3) {
        for (end, _) in text.char_indices() {
            let analysis = analyze(&text[..end]);
            assert_eq!(analysis.diagnostics().to_string(), suzu::check(&text[..end]).to_string());
            assert!(
                analysis
                    .tokens()
                    .is_sorted_by(|left, right| left.range.end() <= right.range.start())
            );
            assert!(
                analysis.completions(end).iter().all(|completion| completion.replaces.touches(end))
            );
            assert_eq!(analysis.hover(end).is_some(), analysis.definition(end).is_some());
        }
    }
}
