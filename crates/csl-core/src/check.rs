//! Settings, names and types: everything that can be known without a state or a solver.

mod expressions;
mod settings;
mod variables;

use diag::syntax::Suggester;
use diag::{Limits, Report, Source, Span, TextRange};
use foldhash::{HashMap, HashSet};

#[cfg(feature = "editor")]
pub(crate) use self::settings::KEYS;
pub use self::settings::Mode;
pub(crate) use self::settings::Settings;
use crate::ast::{self, ExpressionKind, File, Timing, Wording};
use crate::diagnostics::check as diagnostics;
use crate::program::{Clause, Excerpt, Paths, Program, Rule, Test, Variable};

/// Every mistake in a policy's syntax, names and types, with warnings and lints, in one run.
///
/// It starts no solver; [`Ast::check`](crate::Ast::check) does.
///
/// ```
/// let report = csl_core::check("DOMAIN D { STATE_CONSTRAINT r { ALWAYS THEN size < 10 } }");
/// assert_eq!(report.to_string(), "<text>:1:45: `size` is not declared");
/// ```
pub fn check(source: impl Into<Source>) -> Report {
    check_with(source, Limits::default())
}

/// As [`check`], within other limits.
pub fn check_with(source: impl Into<Source>, limits: Limits) -> Report {
    inspect(&source.into(), limits).2
}

/// Checks whatever can be read of a text.
pub(crate) fn inspect(source: &Source, limits: Limits) -> (File, Program, Report) {
    let (file, mut report) = crate::parse::recover(source, limits);
    let program = compile(source, &file, &mut report);
    if !report.has_errors() {
        report.extend(unused_variables(&program));
    }
    report.sort();
    (file, program, report)
}

/// Builds the program, which must not be run if `report` then has an error.
pub(crate) fn compile(source: &Source, file: &File, report: &mut Report) -> Program {
    let settings = settings::read(source, &file.settings, report);
    let mut checker = Checker {
        source,
        report,
        variables: Vec::new(),
        paths: Paths::default(),
        excused: file.unread_words.iter().map(String::as_str).collect(),
        suggester: Suggester::default(),
    };
    checker.declare(file);
    checker.warn_of_repeated_names(&file.rules);
    let rules = file.rules.iter().filter_map(|rule| checker.rule(rule)).collect();
    let name = file.domain.as_ref().map(|name| name.text.clone()).unwrap_or_default();
    let Checker { variables, paths, .. } = checker;
    Program { source: source.clone(), name, settings, variables, paths, rules }
}

struct Checker<'a> {
    source: &'a Source,
    report: &'a mut Report,
    variables: Vec<Variable>,
    paths: Paths,
    /// Names with a faulty declaration, or none. Their uses draw no further error.
    excused: HashSet<&'a str>,
    suggester: Suggester,
}

impl<'a> Checker<'a> {
    fn rule(&mut self, rule: &'a ast::Rule) -> Option<Rule> {
        let (mut condition, mut requirement, mut has_permission) = (None, None, false);
        for clause in &rule.clauses {
            let checked = self.clause(clause);
            clause.expression.visit(&mut |part| {
                let ExpressionKind::Compare(relation, _) = &part.kind else { return };
                has_permission |= relation.wording == Wording::Permission;
                if relation.wording != Wording::Plain && clause.timing.is_some() {
                    self.report.push(diagnostics::modal_in_condition(self.span(relation.range)));
                }
            });
            match clause.timing {
                Some(timing) => condition = checked.map(|checked| (timing, checked)),
                None => requirement = checked,
            }
        }
        let ((timing, condition), requirement) = (condition?, requirement?);
        let (name, name_range) = (rule.name.text.clone(), rule.name.range);
        Some(Rule { name, name_range, timing, condition, requirement, has_permission })
    }

    fn clause(&mut self, clause: &'a ast::Clause) -> Option<Clause> {
        let range = clause.expression.range;
        let test = self.test(&clause.expression)?;
        let excerpt = Excerpt::new(range);
        if clause.timing == Some(Timing::Always) {
            if !matches!(clause.expression.kind, ExpressionKind::Boolean(true)) {
                self.report.push(diagnostics::ignored_condition(self.span(range)));
            }
            return Some(Clause { test: Test::Constant(true), slots: Vec::new(), excerpt });
        }
        let (mut slots, mut seen) = (Vec::new(), HashSet::default());
        clause.expression.visit(&mut |part| {
            if let ExpressionKind::Variable(name) = &part.kind {
                slots.extend(self.paths.slot(name).filter(|slot| seen.insert(*slot)));
            }
        });
        Some(Clause { test, slots, excerpt })
    }

    fn warn_of_repeated_names(&mut self, rules: &[ast::Rule]) {
        let mut firsts = HashMap::default();
        for ast::Rule { name, .. } in rules.iter().filter(|rule| !rule.name.text.is_empty()) {
            let first = *firsts.entry(&name.text).or_insert(name.range);
            if first != name.range {
                let (place, first) = (self.span(name.range), self.span(first));
                self.report.push(diagnostics::repeated_rule(place, &name.text, first));
            }
        }
    }

    fn span(&self, range: TextRange) -> Span {
        self.source.span(range)
    }
}

fn unused_variables(program: &Program) -> Report {
    let mut is_used = vec![false; program.variables.len()];
    for slot in program.rules.iter().flat_map(Rule::slots) {
        let owner = |slot: &usize| program.paths.owner(&program.variables[*slot].name);
        std::iter::successors(Some(slot), owner).for_each(|slot| is_used[slot] = true);
    }
    let unused =
        program.variables.iter().zip(is_used).filter(|(it, used)| !used && it.declared.is_some());
    unused.map(|(it, _)| diagnostics::unused_variable(program.span(it.range), &it.name)).collect()
}
