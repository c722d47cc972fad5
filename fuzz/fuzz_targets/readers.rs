//! The JSON, TOML and YAML readers, each on the same bytes.
#![no_main]

use polyconf_fuzz::{FORMATS, check_report, check_value, limits, passed, source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    run(bytes);
});

fn run(bytes: &[u8]) -> Option<()> {
    let source = source(bytes)?;
    for format in FORMATS {
        let Some(outcome) = passed(format.read_all(source.clone(), limits())) else { continue };
        check_report(&outcome.warnings);
        assert!(!outcome.value.is_empty(), "{format:?} gave no document");
        outcome.value.iter().for_each(check_value);
    }
    Some(())
}
