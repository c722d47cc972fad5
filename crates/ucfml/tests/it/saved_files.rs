//! Forms as people save and mistype them.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use ucfml::{Source, Value};

use crate::support::SAMPLE;

fn variants(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        [0xFEFF].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let texts = [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', " \t\n"),
        text.replace("\n        ", "\n\t"),
        text.trim_end().to_owned(),
        format!("\u{FEFF}{text}"),
    ];
    texts.into_iter().map(String::into_bytes).chain([utf16]).collect()
}

#[test]
fn line_ends_tabs_and_encodings_change_nothing() {
    for bytes in variants(SAMPLE) {
        let form =
            ucfml::parse(Source::from_bytes("a.ucfml", bytes).unwrap()).unwrap().check().unwrap();
        assert!(form.warnings().is_empty());
        assert_eq!(
            form.evaluate(&Value::default()).files().unwrap()[0].text(),
            "port 873\nMúsica\t7\n"
        );
    }
}

#[test]
fn errors_stay_on_their_lines() {
    for bytes in variants(&SAMPLE.replace("\"Port\"", "\"Port").replace("$port", "$prot")) {
        let report = ucfml::check(Source::from_bytes("a.ucfml", bytes).unwrap());
        assert_eq!(
            report.iter().map(|error| error.span().start().unwrap().line).collect::<Vec<_>>(),
            [29, 50]
        );
    }
}

#[test]
fn one_lost_closer_or_comma_is_one_error() {
    let start = SAMPLE.find("Meta:").unwrap();
    for (offset, lost) in
        SAMPLE.match_indices([']', ')', ',']).filter(|(offset, _)| *offset > start)
    {
        let report = ucfml::check(format!("{} {}", &SAMPLE[..offset], &SAMPLE[offset + 1..]));
        assert_eq!(report.errors().count(), 1, "without {lost} at {offset}: {report}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn both_ways_to_check_agree_on_damaged_forms(edits in prop::collection::vec((0..SAMPLE.len(), 0..4_usize, r#"[\[\]()",:$.\n é0-]{0,2}"#), 1..4)) {
        let mut text = SAMPLE.to_owned();
        for (offset, length, insertion) in edits {
            text.replace_range(text.floor_char_boundary(offset)..text.floor_char_boundary(offset + length), &insertion);
        }
        let report = ucfml::check(&text);
        prop_assert_eq!(report.is_empty(), report.render().is_empty());
        let evaluated = ucfml::parse(&text).and_then(|ast| ast.check()).map(|form| form.evaluate(&Value::default()));
        prop_assert_eq!(evaluated.is_err(), report.has_errors());
    }
}
