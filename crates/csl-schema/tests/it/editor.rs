//! Editor support. A `§` in a text marks the cursor.

use csl_schema::diag::editor::{Analysis, Role};
use csl_schema::editor::analyze;

const KEYS: &str = r#"config App {
  // Where it runs.
  stage: "test" | "live" = "test";
  max-size: number @min(1);
  pool: { size: number; };
  jobs: { id: number; name: string @format(uuid); }[];
"#;

fn at(rest: &str) -> (impl Analysis + 'static, usize) {
    let marked = format!("{KEYS}{rest}");
    let text = marked.replace('§', "");
    (analyze(text), marked.find('§').unwrap())
}

fn completions(rest: &str) -> Vec<String> {
    let (analysis, offset) = at(rest);
    analysis.completions(offset).into_iter().map(|completion| completion.text).collect()
}

#[test]
fn declarations_complete() {
    assert_eq!(completions("a: st§\n}")[..2], ["string", "number"]);
    assert_eq!(
        completions("a: number @§"),
        ["@min", "@max", "@range", "@int", "@float", "@deprecated"]
    );
    assert_eq!(completions("a: string @format(§)")[..2], ["email", "uuid"]);
    assert_eq!(completions("a: 1 | 2 = §"), ["1", "2"]);
    assert_eq!(completions("con§"), ["constraints"]);
    assert_eq!(completions("}\n§"), ["config"]);
    assert!(completions("// a: §").is_empty());
}

#[test]
fn constraints_complete() {
    assert_eq!(completions("constraints { §"), ["conflicts", "requires", "validate"]);
    assert_eq!(
        completions("constraints { validate st§ }")[..5],
        ["stage", "`max-size`", "pool", "jobs", "exists"]
    );
    assert_eq!(completions("constraints { validate pool.§"), ["size"]);
    assert_eq!(completions("constraints { validate jobs[0].§ > 1; }"), ["id", "name"]);
    assert_eq!(completions("constraints { validate subset(jobs, jobs, [id, §"), ["id", "name"]);
    assert_eq!(completions("constraints { requires stage == §")[..2], [r#""test""#, r#""live""#]);
    assert_eq!(completions("constraints { conflicts stage §"), ["with", "match"]);
    assert_eq!(completions("a: { b: number; constraints { validate §")[..2], ["b", "exists"]);
}

#[test]
fn hover_shows_the_declaration() {
    let (analysis, offset) = at("constraints { validate sta§ge != \"\"; } }");
    let hover = analysis.hover(offset).unwrap();
    assert_eq!(
        (&*hover.code, &*hover.description),
        (r#"stage: "test" | "live" = "test""#, "Where it runs.")
    );
    assert_eq!(analysis.hover(KEYS.find("@min").unwrap() + 1).unwrap().code, "@min(1)");
}

#[test]
fn a_path_leads_to_its_declaration() {
    for (rest, place) in [
        ("validate pool.si§ze > ;", "<text>:5:11"),
        ("validate subset(jobs, jobs, [i§d]);", "<text>:6:11"),
    ] {
        let (analysis, offset) = at(&format!("constraints {{ {rest} }} }}"));
        assert_eq!(analysis.definition(offset).unwrap().to_string(), place);
    }
}

#[test]
fn the_outline_nests() {
    let outline = at("constraints {} }§").0.outline();
    let keys: Vec<_> =
        outline[0].children.iter().map(|key| (&*key.name, key.children.len())).collect();
    assert_eq!(keys, [("stage", 0), ("max-size", 0), ("pool", 1), ("jobs", 2), ("constraints", 0)]);
}

#[test]
fn tokens_tell_keys_from_keywords() {
    let text = "config A { with-a: string; constraints { conflicts with with exists(b); } }";
    let tokens: Vec<_> = analyze(text)
        .tokens()
        .iter()
        .map(|token| (&text[std::ops::Range::from(token.range)], token.role))
        .collect();
    let expected = [
        ("config", Role::Keyword),
        ("A", Role::Namespace),
        ("with-a", Role::Property),
        ("string", Role::Type),
        ("constraints", Role::Keyword),
        ("conflicts", Role::Keyword),
        ("with", Role::Variable),
        ("with", Role::Keyword),
        ("exists", Role::Function),
        ("b", Role::Variable),
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn every_half_typed_text_is_analysed() {
    let whole = "config A { `é`: (R\"x(ü)x\" | any{})[] = [1s]; constraints { validate subset(`é`, b[0].c, [d]) ? -1 < 2 : e match \"f\"; } }";
    for (cut, next) in whole.char_indices() {
        for text in [
            whole[..cut].to_owned(),
            format!("{}{}", &whole[..cut], &whole[cut + next.len_utf8()..]),
        ] {
            let analysis = analyze(&text);
            assert!(
                analysis
                    .tokens()
                    .windows(2)
                    .all(|pair| pair[0].range.end() <= pair[1].range.start()),
                "{text}"
            );
            assert!(
                analysis.completions(cut).iter().all(|completion| completion.replaces.touches(cut)),
                "{text}"
            );
            assert!(analysis.hover(cut).is_none_or(|hover| hover.range.touches(cut)), "{text}");
        }
    }
}
