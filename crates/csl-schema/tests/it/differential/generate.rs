//! Random schemas, and documents that nearly fit them.

use std::fmt;

use proptest::prelude::Rng;
use proptest::test_runner::TestRng;
use serde_json::{Map, Value as Json};

const NAMES: [&str; 4] = ["a", "b", "c", "dd"];

/// Types without a table in them, each with JSON values that fit. The first can be its default.
const LEAVES: [(&str, &[&str]); 16] = [
    ("string", &[r#""ab""#, r#""""#, r#""b""#]),
    ("string @min_length(1) @max_length(2)", &[r#""ab""#, r#""é""#, r#""🦀🦀""#]),
    (r#"string @start_with("a") @end_with("b") @contain(".")"#, &[r#""a.b""#]),
    (r#"string @regex("^[a-c]+$")"#, &[r#""b""#, r#""ab""#]),
    ("number", &["1", "2.5", "-3", "2.0", "18446744073709551615"]),
    ("number @range(0, 2.5)", &["2", "0", "2.5"]),
    ("number @min(-inf) @max(9007199254740992)", &["1", "9007199254740992"]),
    ("boolean", &["true", "false"]),
    ("false", &["false"]),
    (r#""ab" | "b" | 2"#, &[r#""b""#, r#""ab""#, "2", "2.0"]),
    ("number @min(1) | boolean", &["false", "1", "true"]),
    ("number[]", &["[1]", "[]", "[2, 0]"]),
    ("any[]", &["[]", "[null, 1]", r#"[{"a": 2}]"#]),
    ("number @int", &["1", "2"]),
    ("duration | string", &[r#""1m""#, r#""60s""#]),
    ("datetime", &[r#""2025-01-01""#]),
];

const STRAYS: [&str; 14] = [
    "null",
    "null",
    "true",
    "false",
    "0",
    "1",
    "3.0",
    "9007199254740993",
    r#""abc""#,
    r#""b""#,
    "[]",
    "[null]",
    "{}",
    r#"{"a": 2, "b": null}"#,
];

pub enum Type {
    Leaf(usize),
    AnyTable,
    Array(Box<Type>),
    Union(Box<[Type; 2]>),
    Table { fields: Vec<Field>, constraints: Vec<String> },
}

pub struct Field {
    name: &'static str,
    ty: Type,
    is_optional: bool,
    default: Option<&'static str>,
}

pub struct Generator(pub TestRng);

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn table(&mut self, depth: usize) -> Type {
        let mut fields = Vec::new();
        for name in NAMES.into_iter().chain(["*"]) {
            if self.one_in(2) {
                let ty = self.ty(depth);
                let default = match ty {
                    Type::Leaf(leaf) if name != "*" && self.one_in(3) => Some(LEAVES[leaf].1[0]),
                    _ => None,
                };
                fields.push(Field {
                    name,
                    ty,
                    is_optional: name != "*" && !self.one_in(3),
                    default,
                });
            }
        }
        let count = if fields.is_empty() { 0 } else { self.pick(&[0, 0, 1, 1]) };
        let constraints = (0..count).map(|_| self.constraint(&fields)).collect();
        Type::Table { fields, constraints }
    }

    fn ty(&mut self, depth: usize) -> Type {
        match self.below(if depth == 0 { 7 } else { 12 }) {
            // The last leaves make the export warn, so they are rare.
            0..6 if self.one_in(5) => Type::Leaf(self.below(LEAVES.len())),
            0..6 => Type::Leaf(self.below(LEAVES.len() - 3)),
            6 => Type::AnyTable,
            7 => Type::Array(Box::new(self.ty(depth - 1))),
            8 => Type::Union(Box::new([self.table(depth - 1), self.ty(depth - 1)])),
            _ => self.table(depth - 1),
        }
    }

    fn constraint(&mut self, fields: &[Field]) -> String {
        match self.below(3) {
            0 => format!(
                "conflicts {} with {}",
                self.condition(fields, 0),
                self.condition(fields, 0)
            ),
            1 => format!("requires {} => {}", self.condition(fields, 0), self.condition(fields, 1)),
            _ => format!("validate {}", self.condition(fields, 1)),
        }
    }

    fn condition(&mut self, fields: &[Field], depth: usize) -> String {
        if depth == 0 || self.one_in(2) {
            return self.test(fields);
        }
        let [a, b, c] = [(); 3].map(|()| self.condition(fields, depth - 1));
        match self.below(4) {
            0 => format!("!({a})"),
            1 => format!("({a} && {b})"),
            2 => format!("({a} || {b})"),
            _ => format!("({a} ? {b} : {c})"),
        }
    }

    /// A test of one key, mostly of a kind that suits its type.
    fn test(&mut self, fields: &[Field]) -> String {
        let (path, ty) = self.path(fields);
        let comparison = self.pick(&["==", "!=", "<", "<=", ">", ">="]);
        let sample = match ty {
            Some(Type::Leaf(leaf)) => self.pick(LEAVES[*leaf].1),
            Some(_) => "{}",
            None => self.pick(&["2", r#""b""#, "false", "{}"]),
        };
        match (self.below(5), sample.as_bytes()[0]) {
            (0, _) => path,
            (1, _) => format!("exists({path})"),
            (2, b'{') => format!("count_keys({path}) {comparison} {}", self.below(3)),
            (_, b'{') => format!("{}_keys({path}) @length(1)", self.pick(&["all", "wildcard"])),
            (2, b'"') => format!("{path} @max_length(1)"),
            (_, b'"' | b't' | b'f') => format!("{path} {} {sample}", self.pick(&["==", "!="])),
            (2, _) | (_, b'[') => format!("{path} @min(1)"),
            (3, _) => format!("{path} {comparison} {sample}"),
            _ => format!("{sample} {comparison} {path}"),
        }
    }

    fn path<'a>(&mut self, fields: &'a [Field]) -> (String, Option<&'a Type>) {
        let field = &fields[self.below(fields.len())];
        let name = if field.name == "*" { "x" } else { field.name };
        let (rest, ty) = self.descend(&field.ty);
        (format!("{name}{rest}"), ty)
    }

    fn descend<'a>(&mut self, ty: &'a Type) -> (String, Option<&'a Type>) {
        match ty {
            Type::Table { fields, .. } if !fields.is_empty() && !self.one_in(3) => {
                let (path, ty) = self.path(fields);
                (format!(".{path}"), ty)
            }
            Type::Array(element) => {
                let (rest, ty) = self.descend(element);
                (format!("[{}]{rest}", self.below(2)), ty)
            }
            Type::AnyTable if self.one_in(2) => (self.pick(&[".a", ".b", ".a.a"]).to_owned(), None),
            _ => (String::new(), Some(ty)),
        }
    }

    pub fn document(&mut self, ty: &Type) -> Json {
        let parse = |text| serde_json::from_str(text).unwrap();
        match ty {
            _ if self.one_in(12) => parse(self.pick(&STRAYS)),
            Type::Leaf(leaf) => parse(self.pick(LEAVES[*leaf].1)),
            Type::AnyTable => Json::from_iter(
                ["a", self.pick(&NAMES)].map(|name| (name, parse(self.pick(&STRAYS)))),
            ),
            Type::Array(element) => (0..self.below(3)).map(|_| self.document(element)).collect(),
            Type::Union(members) => {
                let member = self.below(2);
                self.document(&members[member])
            }
            Type::Table { fields, .. } => {
                let mut object = Map::new();
                for field in fields {
                    let name =
                        if field.name == "*" { self.pick(&["x", "x", "yy"]) } else { field.name };
                    if !self.one_in(if field.is_optional || field.default.is_some() {
                        3
                    } else {
                        15
                    }) {
                        object.insert(name.to_owned(), self.document(&field.ty));
                    }
                }
                if self.one_in(25) {
                    object.insert("z".to_owned(), parse(self.pick(&STRAYS)));
                }
                object.into()
            }
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Leaf(leaf) => f.write_str(LEAVES[*leaf].0),
            Self::AnyTable => f.write_str("any{}"),
            Self::Array(element) => write!(f, "({element})[]"),
            Self::Union(members) => write!(f, "{} | {}", members[0], members[1]),
            Self::Table { fields, constraints } => {
                f.write_str("{ ")?;
                for Field { name, ty, is_optional, default } in fields {
                    let default = default.map_or(String::new(), |default| format!(" = {default}"));
                    write!(f, "{name}{}: {ty}{default}; ", if *is_optional { "?" } else { "" })?;
                }
                let constraints: String =
                    constraints.iter().map(|constraint| format!("{constraint}; ")).collect();
                write!(f, "constraints {{ {constraints}}} }}")
            }
        }
    }
}
