//! Whether a document that is already in memory is valid.

use anyhow::{Context as _, Result, ensure};
use serde_json::{Value, json};

use crate::inputs::fleet::{self, Fleet};
use crate::{Comparison, Side, Target};

pub fn is_valid(
    work: &'static str,
    entries: usize,
    targets: &'static [Target],
) -> Result<Comparison> {
    let schema = csl_schema::parse(fleet::SCHEMA)?.check()?;
    // Of the peer's two engines for patterns, this is the faster, and the one that we use.
    let validator = jsonschema::options()
        .with_pattern_options(jsonschema::PatternOptions::regex())
        .build(&fleet::JSON_SCHEMA.parse()?)?;

    for (pointer, wrong) in mistakes() {
        let mut document = json!(Fleet::new(2));
        *document.pointer_mut(pointer).context(pointer)? = wrong;
        let ours = schema.is_valid(&config_value::from_json(document.to_string())?);
        ensure!(!ours && !validator.is_valid(&document), "a side accepts a wrong {pointer}");
    }

    let text = Fleet::new(entries).to_json();
    let (our_document, their_document) = (config_value::from_json(text.as_str())?, text.parse()?);
    ensure!(
        schema.is_valid(&our_document) && validator.is_valid(&their_document),
        "a side refuses the valid document"
    );
    let ours = Side::cycling("csl-schema", vec![our_document], move |it| schema.is_valid(it));
    let peer = Side::cycling("`jsonschema`", vec![their_document], move |it: &Value| {
        validator.is_valid(it)
    });
    Ok(Comparison::new(work, ours).against(peer, targets))
}

/// A mistake for each kind of rule, to show that both schemas have them all.
fn mistakes() -> [(&'static str, Value); 11] {
    [
        ("/region", json!(1)),
        ("/service/1/name", json!("Mail")),
        ("/service/1/image", json!("")),
        ("/service/1/stage", json!("test")),
        ("/service/1/replicas", json!(101)),
        ("/service/1/cpu", json!(-0.5)),
        ("/service/1/public", json!("yes")),
        ("/service/1/health", json!({"path": "/", "retries": 1})),
        ("/service/1/health/retries", json!(11)),
        ("/service/1/listener/1", json!({"port": 1, "protocol": "http", "host": "a"})),
        ("/service/1/listener/1/port", json!(0)),
    ]
}
