//! Calls of the built-in functions.

use diag::TextRange;

use super::constraints::Scope;
use crate::ast::{self, Annotation, ExprKind, Name, Segment};
use crate::builtins::FUNCTIONS;
use crate::diagnostics::constraints as diagnostics;
use crate::model::{Expr, KeyPath, KeysPass, Place, Step, Subset, Type, Types, type_of};

impl Scope<'_, '_> {
    pub fn call(
        &mut self,
        function: &Name,
        arguments: &[ast::Expr],
        range: TextRange,
    ) -> Option<(Expr, Types)> {
        let (expr, ty) = match (function.text.as_str(), arguments) {
            ("exists", [key]) => {
                (Expr::Present(self.key_argument(function, key, Types::ALL)?), Type::Boolean)
            }
            ("count_keys", [table]) => {
                (Expr::Count(self.key_argument(function, table, Type::Table.into())?), Type::Number)
            }
            ("subset", [source, target, rest @ ..]) if rest.len() <= 1 => {
                (self.subset(function, [source, target], rest.first(), range)?, Type::Boolean)
            }
            ("all_keys" | "wildcard_keys", _) => {
                return self.misuse(function, range, "needs an annotation after it");
            }
            ("exists" | "count_keys", _) => return self.misuse(function, range, "takes one key"),
            ("subset", _) => {
                return self.misuse(
                    function,
                    range,
                    "takes two arrays, and perhaps a list of keys",
                );
            }
            (name, _) => {
                let names = FUNCTIONS.map(|known| known.name);
                let nearest = self.checker.suggester.nearest(name, names);
                return self.checker.fail(diagnostics::unknown_function(
                    self.span(function.range),
                    name,
                    nearest,
                    &names,
                ));
            }
        };
        Some((expr, ty.into()))
    }

    pub fn keys_pass(
        &mut self,
        function: &Name,
        arguments: &[ast::Expr],
        range: TextRange,
        annotations: &[Annotation],
    ) -> Option<Expr> {
        let table = match arguments {
            [table] => self.key_argument(function, table, Type::Table.into()),
            _ => self.misuse(function, range, "takes one key"),
        };
        let checks = self.checks(annotations, Type::String.into())?;
        Some(Expr::KeysPass(Box::new(KeysPass {
            table: table?,
            skips_declared: function.text == "wildcard_keys",
            checks,
        })))
    }

    fn misuse<T>(&mut self, function: &Name, range: TextRange, problem: &str) -> Option<T> {
        let example = FUNCTIONS.iter().find(|known| known.name == function.text)?.example;
        self.checker.fail(diagnostics::function_arguments(
            self.span(range),
            &function.text,
            problem,
            example,
        ))
    }

    fn key_argument(
        &mut self,
        function: &Name,
        argument: &ast::Expr,
        wanted: Types,
    ) -> Option<KeyPath> {
        let ExprKind::Path(segments) = &argument.kind else {
            return if self.is_excused(argument) {
                None
            } else {
                self.misuse(function, argument.range, "takes a key here")
            };
        };
        let path = self.path(segments)?;
        if (path.types & wanted).is_empty() {
            return self.misuse(
                function,
                argument.range,
                &format!("takes {wanted}, not {}", path.types),
            );
        }
        Some(path)
    }

    /// Whether an argument that is no key has another error, which explains that.
    fn is_excused(&mut self, argument: &ast::Expr) -> bool {
        match &argument.kind {
            ExprKind::Broken => true,
            ExprKind::Path(segments) => self.path(segments).is_none(),
            ExprKind::Calculate(ast::Arithmetic::Subtract, both) => self.is_excused(&both[0]),
            _ => false,
        }
    }

    fn subset(
        &mut self,
        function: &Name,
        arrays: [&ast::Expr; 2],
        list: Option<&ast::Expr>,
        range: TextRange,
    ) -> Option<Expr> {
        let [source, target] = arrays.map(|argument| match argument.kind {
            ExprKind::List(_) => self.operand(argument).map(|(list, _)| list),
            _ => self.key_argument(function, argument, Type::Array.into()).map(Expr::Key),
        });
        let arrays = [source?, target?];
        let [from, to] = arrays.each_ref().map(|array| self.element_types(array));
        let properties = match list {
            Some(list) if !(from & to).has(Type::Table) => {
                return self.misuse(
                    function,
                    list.range,
                    "takes a list of keys only for two arrays of tables",
                );
            }
            Some(list) => self.properties(function, list, &arrays)?,
            None => Vec::new(),
        };
        if (from & to).is_empty() {
            return self.checker.fail(diagnostics::cannot_compare(self.span(range), from, to));
        }
        if properties.is_empty() && (from & to).has(Type::Table) && from & to != Types::ALL {
            self.checker.report.push(diagnostics::whole_tables(self.span(range)));
        }
        Some(Expr::Subset(Box::new(Subset { arrays, properties })))
    }

    fn element_types(&self, array: &Expr) -> Types {
        match array {
            Expr::Literal(list) => match list.as_array() {
                Some(elements @ [_, ..]) => elements.iter().filter_map(type_of).collect(),
                _ => Types::ALL,
            },
            _ => self.elements(array).iter().map(|element| element.node.types()).collect(),
        }
    }

    fn elements(&self, array: &Expr) -> Vec<Place<'_>> {
        let Expr::Key(path) = array else { return Vec::new() };
        Place::follow(&self.reach(&path.steps), &Step::Index(0))
    }

    fn properties(
        &mut self,
        function: &Name,
        list: &ast::Expr,
        arrays: &[Expr; 2],
    ) -> Option<Vec<String>> {
        let ExprKind::List(items) = &list.kind else {
            return self.misuse(function, list.range, "takes a list of keys in brackets here");
        };
        let properties: Vec<_> =
            items.iter().map(|item| self.property(function, item, arrays)).collect();
        properties.into_iter().collect()
    }

    fn property(
        &mut self,
        function: &Name,
        item: &ast::Expr,
        arrays: &[Expr; 2],
    ) -> Option<String> {
        let name = match &item.kind {
            ExprKind::Path(segments) if let [Segment::Key(name)] = &segments[..] => &name.text,
            _ => {
                return self.misuse(
                    function,
                    item.range,
                    "takes the name of one key here, in backticks if it has a dash",
                );
            }
        };
        let step = Step::Key(name.clone(), 0);
        let types = |array: &Expr| -> Types {
            let places = Place::follow(&self.elements(array), &step);
            places.iter().map(|place| place.node.types()).collect()
        };
        let error = match (arrays, arrays.each_ref().map(types)) {
            ([Expr::Key(array), _], [found, _]) | ([_, Expr::Key(array)], [_, found])
                if found.is_empty() =>
            {
                diagnostics::unknown_property(self.span(item.range), name, array)
            }
            ([Expr::Key(_), Expr::Key(_)], [from, to]) if (from & to).is_empty() => {
                diagnostics::property_never_agrees(self.span(item.range), name, [from, to])
            }
            _ => return Some(name.clone()),
        };
        self.checker.fail(error)
    }
}
