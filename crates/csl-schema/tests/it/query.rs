//! Asking a schema what may stand at a path.

use csl_schema::{Entry, Schema, Type};

use crate::support::schema;

fn entry<'a>(schema: &'a Schema, path: &str) -> Option<Entry<'a>> {
    schema.entry(&path.parse().unwrap())
}

#[test]
fn a_key_has_all_that_its_declaration_says() {
    let schema =
        schema("// How many.\nsize: \"auto\" | number @min(1) = 2 @deprecated(\"unused\");");
    let size = entry(&schema, "size").unwrap();
    assert_eq!(size.to_string(), r#""auto" | number"#);
    assert_eq!(size.types(), [Type::String, Type::Number]);
    assert_eq!(size.choices(), ["auto".into()]);
    assert_eq!(size.limits(), ["at least 1"]);
    assert_eq!(size.default(), Some(&2.into()));
    assert_eq!((size.description(), size.deprecation()), (Some("How many."), Some("unused")));
    assert_eq!(size.span().to_string(), "<text>:3:1");
    assert!(!size.is_required());
}

#[test]
fn paths_lead_through_arrays_wildcards_and_opaque_tables() {
    let schema = schema("hosts: { main: boolean; *: { ports: number[]; }[]; }; free: any{};");
    assert_eq!(entry(&schema, "hosts.main").unwrap().choices(), [true.into(), false.into()]);
    assert_eq!(entry(&schema, "hosts.other").unwrap().name(), Some("*"));
    assert_eq!(entry(&schema, "hosts").unwrap().wildcard().unwrap().to_string(), "table[]");
    assert_eq!(entry(&schema, "hosts.other[3].ports[0]").unwrap().types(), [Type::Number]);
    assert_eq!(entry(&schema, "free.a[0].b").unwrap().to_string(), "any");
    assert!(
        ["other", "hosts[0]", "hosts.main.a"].iter().all(|path| entry(&schema, path).is_none())
    );
}

#[test]
fn a_union_has_the_keys_of_all_its_members() {
    let schema = schema(
        r#"sink: string | { kind: "file"; path: string; } | { kind: "udp"; port: number; };"#,
    );
    let keys = entry(&schema, "sink").unwrap().keys();
    let found: Vec<_> = keys.iter().map(|key| (key.name().unwrap(), key.is_required())).collect();
    assert_eq!(found, [("kind", true), ("path", false), ("port", false)]);
    assert_eq!(keys[0].choices(), ["file".into(), "udp".into()]);
}

#[test]
fn a_comment_describes_the_key_below_it_or_before_it() {
    let schema = schema(
        "// Set apart.

         // One,
         // two.
         a: number; // Three.
         b: number; c: { d: number; }; // Of c.
         e: { // Of e.
           f: number;
         }; // Of nothing.
         g: number;",
    );
    let descriptions = ["a", "b", "c", "c.d", "e", "e.f", "g"]
        .map(|path| entry(&schema, path).unwrap().description());
    assert_eq!(
        descriptions,
        [Some("One,\ntwo.\nThree."), None, Some("Of c."), None, Some("Of e."), None, None]
    );
}

#[test]
fn a_schema_can_be_shared_between_threads() {
    let shared = schema("size: number;");
    let copy = shared.clone();
    assert_eq!(std::thread::spawn(move || copy.name().to_owned()).join().unwrap(), shared.name());
}
