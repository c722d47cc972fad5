//! Editor support. A `|` marks the cursor.

use ucfml::diag::editor::{Analysis, Role, Symbol};
use ucfml::editor::analyze;

use crate::support::SAMPLE;

/// The sample with one piece replaced, and the offset of the cursor.
fn edited(old: &str, new: &str) -> (String, usize) {
    let text = SAMPLE.replacen(old, new, 1);
    (text.replace('|', ""), text.find('|').unwrap())
}

fn offered(old: &str, new: &str) -> String {
    let (text, cursor) = edited(old, new);
    analyze(text)
        .completions(cursor)
        .into_iter()
        .map(|completion| completion.text)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn subtags_that_are_still_open() {
    assert_eq!(offered("MinLn: 1", "M|"), "MinLn: MaxLn:");
    assert_eq!(offered("MinLn: 1", "Ma|x: 1"), "MinLn MaxLn");
    assert_eq!(offered("About: \"What to keep safe.\"", "|"), "About:");
    assert_eq!(offered(SAMPLE, "|"), "Meta: Body: Template:");
}

#[test]
fn values_of_the_wanted_type() {
    assert_eq!(offered("Comparison: =", "Comparison: |"), "= != > < >= <= Cond:");
    assert_eq!(
        offered("Required: True", "Required: T|"),
        "True False BoolExpr: BoolLog: RegExp: Cond: $remote"
    );
    assert_eq!(offered(SAMPLE, "Body: [ |"), "Option: OptSection: Inset: Cond:");
}

#[test]
fn references_and_their_parts() {
    assert_eq!(offered("$port]", "$|"), "$folders $remote $port");
    assert_eq!(offered("$folder.path", "$fo|"), "$folder $folders $remote $port");
    assert_eq!(offered("$this", "$t|"), "$this $folders $remote $port");
    assert_eq!(offered("$folder.path", "$folder.|"), "path \"days kept\"");
    assert_eq!(offered("$port", "$folders.0.\"da|"), "path \"days kept\"");
}

#[test]
fn nothing_inside_texts_and_comments() {
    assert_eq!(offered("\"Port\"", "\"Po|rt\""), "");
    assert_eq!(offered("-- optional", "-- $|"), "");
}

#[test]
fn hover_and_definition() {
    let (text, cursor) = edited("$folders", "$fol|ders");
    let hover = analyze(&text).hover(cursor).unwrap();
    assert_eq!(
        (hover.code.as_str(), hover.description.as_str()),
        ("$folders.0::-1: a list", "Folders\n\nWhat to keep safe.")
    );
    assert_eq!(analyze(&text).definition(cursor).unwrap().start().unwrap().line, 9);

    let (text, cursor) = edited("$folder.path", "$fol|der.path");
    assert_eq!(analyze(text).definition(cursor).unwrap().start().unwrap().line, 53);

    let (text, cursor) = edited("MinLn", "Min|Ln");
    assert_eq!(analyze(text).hover(cursor).unwrap().description, "The fewest entries.");
}

#[test]
fn outline_follows_the_sections() {
    fn names(symbols: &[Symbol]) -> String {
        symbols
            .iter()
            .map(|symbol| format!("{}({})", symbol.name, names(&symbol.children)))
            .collect()
    }
    assert_eq!(
        names(&analyze(SAMPLE).outline()),
        "Meta()Body(folders()Network(remote()port()))Template(backup.conf())"
    );
}

#[test]
fn tokens_have_roles() {
    let roles: Vec<Role> = analyze("Meta: {- c -} Title: $a.b 1 \"x")
        .tokens()
        .iter()
        .map(|token| token.role)
        .collect();
    assert_eq!(
        roles,
        [
            Role::Keyword,
            Role::Comment,
            Role::Property,
            Role::Variable,
            Role::Property,
            Role::Number,
            Role::String
        ]
    );
}

#[test]
fn every_beginning_of_a_form_can_be_analyzed() {
    for (end, _) in SAMPLE.char_indices().step_by(3) {
        let analysis = analyze(&SAMPLE[..end]);
        assert!(
            analysis
                .tokens()
                .is_sorted_by(|first, second| first.range.end() <= second.range.start())
        );
        assert!(
            analysis.completions(end).iter().all(|completion| completion.replaces.touches(end))
        );
        assert!(analysis.hover(end).is_none_or(|hover| hover.range.end() <= end));
        assert!(analysis.definition(end + 1).is_none());
    }
}
