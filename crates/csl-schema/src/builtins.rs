//! The annotations and functions of the language.

/// An annotation or function, as messages and editors present it.
pub(crate) struct Builtin {
    pub name: &'static str,
    pub example: &'static str,
    #[cfg_attr(not(feature = "editor"), expect(dead_code, reason = "only editors show it"))]
    pub summary: &'static str,
}

impl Builtin {
    const fn new(name: &'static str, example: &'static str, summary: &'static str) -> Self {
        Self { name, example, summary }
    }
}

pub(crate) const ANNOTATIONS: [Builtin; 17] = [
    Builtin::new("min", "@min(1)", "The number is at least this."),
    Builtin::new("max", "@max(100)", "The number is at most this."),
    Builtin::new("range", "@range(1, 100)", "The number is between these two, which are included."),
    Builtin::new("int", "@int", "The number is written as an integer."),
    Builtin::new("float", "@float", "The number is written as a float."),
    Builtin::new("regex", r#"@regex("^[a-z]+$")"#, "The pattern is found in the string."),
    Builtin::new(
        "format",
        "@format(email)",
        "The whole string is an email, uuid, ipv4, ipv6, url or phone.",
    ),
    Builtin::new("length", "@length(8)", "The string has exactly this many characters."),
    Builtin::new("min_length", "@min_length(1)", "The string has at least this many characters."),
    Builtin::new("max_length", "@max_length(64)", "The string has at most this many characters."),
    Builtin::new("start_with", r#"@start_with("/")"#, "The string starts with this text."),
    Builtin::new("starts_with", r#"@starts_with("/")"#, "The string starts with this text."),
    Builtin::new("end_with", r#"@end_with(".pem")"#, "The string ends with this text."),
    Builtin::new("ends_with", r#"@ends_with(".pem")"#, "The string ends with this text."),
    Builtin::new("contain", r#"@contain("://")"#, "The string contains this text."),
    Builtin::new("contains", r#"@contains("://")"#, "The string contains this text."),
    Builtin::new(
        "deprecated",
        r#"@deprecated("use `port` instead")"#,
        "Using the key gives a warning with this text.",
    ),
];

pub(crate) const FUNCTIONS: [Builtin; 5] = [
    Builtin::new(
        "exists",
        "exists(key)",
        "Whether the file holds the key. A default does not count.",
    ),
    Builtin::new(
        "count_keys",
        "count_keys(table)",
        "The number of keys that the file holds in the table.",
    ),
    Builtin::new(
        "all_keys",
        r#"all_keys(table) @regex("^[a-z]+$")"#,
        "Whether every key of the table passes the annotations.",
    ),
    Builtin::new(
        "wildcard_keys",
        r#"wildcard_keys(table) @start_with("x-")"#,
        "Whether every key of the table that is not declared by name passes the annotations.",
    ),
    Builtin::new(
        "subset",
        "subset(source, target, [id])",
        "Whether every element of the source is in the target. Tables are compared by the listed keys, if there are any.",
    ),
];
