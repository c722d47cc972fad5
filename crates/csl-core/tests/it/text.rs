//! Files as people save them.

use csl_core::Source;
use serde_json::json;

const POLICY: &str = "// Café rules
DOMAIN Cafe {
  VARIABLES { drink: {\"thé\", \"café\"} /* more
    to come */ cups: 0..9 }
  STATE_CONSTRAINT few { // per order
    WHEN drink == \"thé\" OR drink == \"cola\"
    THEN cups
      <= 2
  }
}
";

fn outcome(bytes: impl Into<Vec<u8>>) -> (String, String) {
    let policy = crate::load(Source::from_bytes("cafe.csl", bytes).unwrap());
    let decision = policy.evaluate(json!({"drink": "thé", "cups": 3}));
    let warnings = policy.warnings().iter().filter(|it| it.code().starts_with("policy"));
    (warnings.map(ToString::to_string).collect(), decision.violations()[0].to_string())
}

#[test]
fn line_ends_blanks_and_encodings_change_nothing() {
    let utf16: Vec<u8> =
        format!("\u{FEFF}{POLICY}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows_1252: Vec<u8> = POLICY.chars().map(|letter| letter as u8).collect();
    let texts = [
        POLICY.replace('\n', "\r\n"),
        POLICY.replace('\n', "\r"),
        POLICY.replace('\n', " \t\n"),
        POLICY.replace("  ", "\t\t"),
        POLICY.trim_end().to_owned(),
        format!("\u{FEFF}{POLICY}"),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16, windows_1252]) {
        assert_eq!(outcome(bytes), outcome(POLICY));
    }
}

#[test]
fn lookalike_characters_are_named_wherever_they_stand() {
    let code = POLICY
        .replace("// Café rules", "")
        .replace("// per order", "")
        .replace("/* more", "")
        .replace("to come */", "");
    for (offset, plain) in code.match_indices([' ', '"']) {
        let (odd, name) =
            if plain == " " { ("\u{A0}", "no-break space") } else { ("”", "curly quote") };
        let text = [&code[..offset], odd, &code[offset + 1..]].concat();
        let rendered = csl_core::check(&text).render();
        assert!(rendered.contains(name), "{text}\n{rendered}");
    }
}
