//! The same file as different editors save it.

use laconfig::Source;

const FILE: &str = "#title\napp\n{\n  // note\n  city=Genève\n  #skip=\"\n  db=main\n  {\n    url=\"a b\"\n  }\n}\n";
const BROKEN: &str = "app\n{\n  // note\n  é=\"open\n  ok=1\n  bare\n}\n";

fn variants(text: &str) -> Vec<Source> {
    let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes);
    let all: [Vec<u8>; 8] = [
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace("  ", "\t ").into(),
        text.replace('\n', " \t\n").into(),
        text.trim_end().into(),
        format!("\u{FEFF}{text}").into(),
        [0xFF, 0xFE].into_iter().chain(utf16).collect(),
        text.chars().map(|character| u8::try_from(character).unwrap()).collect(),
    ];
    all.into_iter().map(|bytes| Source::from_bytes("<text>", bytes).unwrap()).collect()
}

#[test]
fn every_variant_gives_the_same_tree() {
    for source in variants(FILE) {
        let tree = laconfig::parse(source).unwrap().to_raw_tree();
        assert_eq!(tree.to_compact_string(), "app{city=Genève db=main{url=\"a b\"}}");
    }
}

#[test]
fn every_variant_gives_the_same_places() {
    for source in variants(BROKEN) {
        let places: Vec<String> =
            laconfig::check(source).errors().map(|error| error.span().to_string()).collect();
        assert_eq!(places, ["<text>:4:5", "<text>:6:3"]);
    }
}
