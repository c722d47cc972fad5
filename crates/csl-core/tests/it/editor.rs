//! What an editor is told.

use csl_core::diag::editor::{Analysis, Symbol};
use csl_core::editor::analyze;

const POLICY: &str = r#"CONFIG { ENFORCEMENT_MODE: WARN }
DOMAIN Shop { // prices
  VARIABLES { tool: {pay, "view"}, user: Object, card.limit: 0..9, note: String }
  STATE_CONSTRAINT cap { WHEN tool == "pay" THEN user.not + len(note) MUST BE <= card.limit }
}
"#;

/// Each completion at the `|`, as the text that it replaces and the text that it inserts.
fn completions(text: &str) -> Vec<String> {
    let (offset, text) = (text.find('|').unwrap(), text.replace('|', ""));
    let completions = analyze(&text).completions(offset);
    completions
        .iter()
        .map(|it| format!("{}>{}", &text[std::ops::Range::from(it.replaces)], it.text))
        .collect()
}

fn in_a_rule(body: &str) -> Vec<String> {
    completions(&format!(
        "DOMAIN D {{ VARIABLES {{ tool: {{pay, view}}, card.limit: 0..9 }} STATE_CONSTRAINT r {{ {body}"
    ))
}

#[test]
fn members_are_offered_after_an_equality() {
    assert_eq!(in_a_rule("WHEN tool == \"p| THEN x }}"), [r#""p>"pay""#, r#""p>"view""#]);
    assert_eq!(in_a_rule("ALWAYS THEN tool MUST NOT BE \"|\" }}"), [r#""">"pay""#, r#""">"view""#]);
    assert_eq!(in_a_rule("WHEN tool != |")[..3], [r#">"pay""#, r#">"view""#, ">tool"]);
}

#[test]
fn variables_and_keywords_are_offered_where_they_fit() {
    assert_eq!(in_a_rule("WHEN card.|")[..3], ["card.>tool", "card.>card.limit", "card.>len"]);
    assert_eq!(in_a_rule("WH|")[0], "WH>WHEN");
    assert_eq!(in_a_rule("WHEN card.limit > 1 |"), [">AND", ">OR", ">THEN"]);
    assert_eq!(in_a_rule("ALWAYS THEN tool M|")[2], "M>MUST BE");
    assert_eq!(in_a_rule("WHEN // to|"), [""; 0]);
    assert_eq!(completions("CONFIG { ENFORCEMENT_MODE: | }"), [">BLOCK", ">WARN", ">LOG"]);
    assert_eq!(completions("CONFIG { ENF| }")[0], "ENF>ENFORCEMENT_MODE");
    assert_eq!(completions("DOMAIN D { VARIABLES { n: I| } }")[0], "I>Int");
    assert_eq!(completions("DOMAIN D { | }"), [">VARIABLES", ">STATE_CONSTRAINT"]);
    assert_eq!(completions("DO|"), ["DO>CONFIG", "DO>DOMAIN"]);
}

#[test]
fn a_name_leads_to_its_declaration() {
    let analysis = analyze(POLICY);
    let describe = |word| {
        let offset = POLICY.rfind(word).unwrap();
        let declared = analysis.definition(offset).map(|span| span.range().start());
        (analysis.hover(offset).unwrap().code, declared)
    };
    assert_eq!(describe("tool"), (r#"tool: {pay, "view"}"#.to_owned(), POLICY.find("tool")));
    assert_eq!(describe("card"), ("card.limit: 0..9".to_owned(), POLICY.find("card")));
    assert_eq!(describe("not +"), ("user.not: Float".to_owned(), POLICY.find("user")));
    assert_eq!(describe("len"), ("len(text or list)".to_owned(), None));
}

#[test]
fn tokens_and_outline() {
    fn outline(symbol: &Symbol) -> String {
        format!(
            "{}({})",
            symbol.name,
            symbol.children.iter().map(outline).collect::<Vec<_>>().join(" ")
        )
    }
    let analysis = analyze(POLICY);
    let tokens = analysis
        .tokens()
        .into_iter()
        .map(|it| format!("{} {:?}", &POLICY[std::ops::Range::from(it.range)], it.role));
    insta::assert_snapshot!(
        tokens.chain(analysis.outline().iter().map(outline)).collect::<Vec<_>>().join("\n")
    );
}

#[test]
fn every_half_typed_text_is_analyzed() {
    for (end, _) in POLICY.char_indices() {
        for text in [POLICY[..end].to_owned(), [&POLICY[..end], "é", &POLICY[end + 1..]].concat()]
        {
            let analysis = analyze(&text);
            let tokens = analysis.tokens();
            assert!(tokens.windows(2).all(|pair| pair[0].range.end() <= pair[1].range.start()));
            assert!(analysis.outline().iter().all(|symbol| symbol.range.end() <= text.len()));
            for offset in [end, end + 1, end + 9] {
                let _ = (
                    analysis.completions(offset),
                    analysis.hover(offset),
                    analysis.definition(offset),
                );
            }
        }
    }
}

#[test]
#[cfg(feature = "verify")]
fn verification_is_separate() {
    let text = crate::policy_text("n: 0..9", &["ALWAYS THEN n > 9"]);
    assert!(analyze(&text).diagnostics().is_empty());
    assert!(csl_core::editor::verify(&text).has_errors());
    assert!(csl_core::editor::verify("DOMAIN").is_empty());
}
