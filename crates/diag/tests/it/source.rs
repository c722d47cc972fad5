//! Decoding, lines and columns.

use diag::{Position, Source};

const TEXT: &str = "a = \"é😀\"\r\nb = 2";

fn decode(bytes: impl Into<Vec<u8>>) -> Source {
    Source::from_bytes("a.conf", bytes).unwrap()
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn utf32(text: &str, unit: fn(u32) -> [u8; 4]) -> Vec<u8> {
    text.chars().map(u32::from).flat_map(unit).collect()
}

#[test]
fn every_unicode_encoding_gives_the_same_text() {
    let marked = format!("\u{FEFF}{TEXT}");
    let files = [
        TEXT.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(TEXT, u16::to_le_bytes),
        utf16(TEXT, u16::to_be_bytes),
        utf32(&marked, u32::to_le_bytes),
        utf32(&marked, u32::to_be_bytes),
    ];
    for bytes in files {
        let source = decode(bytes);
        assert_eq!(source.text(), TEXT);
        assert!(source.warnings().is_empty());
    }
    assert_eq!(Source::from(marked).text(), TEXT);
}

#[test]
fn unmarked_utf16_may_start_with_a_long_foreign_comment() {
    let text = format!("# {}\nport = 1\n", "設定".repeat(300));
    assert_eq!(decode(utf16(&text, u16::to_le_bytes)).text(), text);
    assert_eq!(decode(utf16(&text, u16::to_be_bytes)).text(), text);
}

#[test]
fn stray_zeros_do_not_make_a_file_utf16() {
    assert_eq!(decode("a=\0\0b\0c=22").text(), "a=\0\0b\0c=22");
}

#[test]
fn windows_1252_is_read_with_a_warning_at_its_first_byte() {
    let source = decode(b"a = 1\nb = \"caf\xE9 \x80\"\n");
    assert_eq!(source.text(), "a = 1\nb = \"café €\"\n");
    insta::assert_snapshot!(source.warnings().render());
}

#[test]
fn windows_1252_that_is_partly_valid_utf8_stays_windows_1252() {
    assert_eq!(decode(b"\x84Fu\xDF\x93").text(), "„Fuß“");
    assert_eq!(decode(b"\xAB\xA0caf\xE9\xA0\xBB").text(), "«\u{A0}café\u{A0}»");
}

#[test]
fn a_utf8_file_keeps_its_text_around_a_windows_1252_byte() {
    let source = decode(b"caf\xC3\xA9 th\xE9");
    assert_eq!(source.text(), "café thé");
    assert!(source.warnings().to_string().starts_with("a.conf:1:8: warning"));
}

#[test]
fn damaged_utf16_is_an_error_at_its_place() {
    let mut bytes = utf16("\u{FEFF}a = 1\nb = ", u16::to_le_bytes);
    bytes.extend([0x00, 0xD8, b'x', 0]);
    insta::assert_snapshot!(Source::from_bytes("a.conf", bytes).unwrap_err().render());
}

#[test]
fn a_missing_file_is_named() {
    insta::assert_snapshot!(Source::read("no-such.conf").unwrap_err().render());
}

#[test]
fn each_kind_of_line_end_counts_once() {
    let source = Source::from("a\nb\r\nc\rd");
    let lines: Vec<_> = (1..=4).map(|line| source.slice(source.line(line).unwrap())).collect();
    assert_eq!(lines, ["a", "b", "c", "d"]);
    assert_eq!(source.position(7), Position { line: 4, column: 1 });
    assert_eq!((source.line(0), source.line(5)), (None, None));
}

#[test]
fn columns_count_characters_however_long_the_line() {
    let source = Source::from(format!("x\n{}", "é日😀\t".repeat(1024)));
    assert_eq!(source.position(2 + 10 * 1000), Position { line: 2, column: 4001 });
    assert_eq!(source.position(usize::MAX), Position { line: 2, column: 4097 });
}
