//! Our verdicts against those of the `jsonschema` crate on our exported JSON Schema.

mod generate;

use config_value::{from_json, to_json};
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::Value as Json;

use self::generate::Generator;
use crate::support::is_valid;

const SCHEMAS: usize = 700;
const DOCUMENTS: usize = 25;

#[test]
fn the_export_accepts_what_we_accept_and_without_warnings_nothing_more() {
    let mut generator = Generator(TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]));
    // Refused and accepted documents, under exports without warnings.
    let mut compared = [0, 0];
    for _ in 0..SCHEMAS {
        let root = generator.table(2);
        let text = format!("config App {root}");
        // Some constraints contradict each other, or compare what never agrees.
        let Ok(schema) = csl_schema::parse(&text).unwrap().check() else { continue };
        let exported = schema.to_json_schema();
        let json: Json = serde_json::from_str(&to_json(&exported.value).unwrap()).unwrap();
        let peer =
            jsonschema::draft202012::new(&json).unwrap_or_else(|error| panic!("{error}\n{text}"));

        for _ in 0..DOCUMENTS {
            let document = generator.document(&root);
            let ours = is_valid(&schema, &from_json(document.to_string()).unwrap());
            if exported.warnings.is_empty() {
                compared[usize::from(ours)] += 1;
            }
            if ours || exported.warnings.is_empty() {
                assert_eq!(ours, peer.is_valid(&document), "\n{text}\n{document}\n{json}");
            }
        }
    }
    assert!(compared.iter().all(|&count| count > 2000), "too few comparisons: {compared:?}");
}

const PATTERNS: [&str; 16] = [
    r"^\d+$",
    r"^\w+\z",
    r"\s",
    r"^[^\W\d]",
    r"^a.b$",
    r"(?s)^a.b$",
    r"(?i)^k$",
    r"^[a-z&&[^k]]+$",
    r"^[[:upper:]]",
    r"\p{Greek}",
    r"^(a|b-)+?]$",
    r"^[\]\^&~-]$",
    r"(?x) a \  b",
    r"^a{2,}$",
    r"^(?<n>a*)*$",
    r"\x01|\u{1F980}{2}",
];

const TEXTS: [&str; 26] = [
    "",
    "12",
    "١٢",
    "é_",
    "a b",
    "a\u{85}b",
    "a\nb",
    "a\rb",
    "k",
    "K",
    "\u{212A}",
    "λ",
    "ab-]",
    "^",
    "~",
    "aa",
    "🦀🦀",
    "12\n",
    "kim@mail.example",
    "\"a\\ b\"@a.b",
    "10.0.0.1",
    "a::1",
    "http://a.example/é?b",
    "a.org/\u{A0}",
    "+46 8 123",
    "00112233-aaaa-BBBB-cccc-0123456789ab",
];

#[test]
fn exported_patterns_match_the_same_texts() {
    let formats =
        ["email", "uuid", "ipv4", "ipv6", "url", "phone"].map(|name| format!("@format({name})"));
    for annotation in
        PATTERNS.map(|pattern| format!("@regex(R\"#({pattern})#\")")).iter().chain(&formats)
    {
        let schema = crate::support::schema(&format!("a: string {annotation};"));
        let exported = schema.to_json_schema();
        assert!(exported.warnings.is_empty(), "{annotation}");
        let peer = jsonschema::draft202012::new(
            &serde_json::from_str(&to_json(&exported.value).unwrap()).unwrap(),
        )
        .unwrap();
        for document in TEXTS.map(|text| serde_json::json!({ "a": text })) {
            let ours = schema.is_valid(&from_json(document.to_string()).unwrap());
            assert_eq!(ours, peer.is_valid(&document), "{annotation}: {document}");
        }
    }
}
