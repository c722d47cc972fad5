//! From a program and answers to the form as it stands.
//!
//! First the body is unfolded and each option gets its value, in dependency order. Titles,
//! validators and files come after that, so they may refer to any option.

mod answers;
mod arguments;
mod body;
mod expression;
mod files;
mod fill;
mod inputs;
mod names;
mod operations;
mod outcome;
mod typed;
mod value;

use config_value::{Text, Value};
use diag::syntax::{Budget, Suggester};
use diag::{Diagnostic, Report, Span, TextRange};
use foldhash::{HashMap, HashSet};
use regex_automata::meta::Regex;

use self::answers::Answers;
use self::body::Body;
use self::fill::{Filling, Given};
use self::names::Names;
use self::value::{Scope, Val};
use crate::diagnostics::answers::Problem;
use crate::diagnostics::meaning;
use crate::program::{Call, Expr, ExprKind, Program};
use crate::sed::Script;
use crate::tags::{Gives, Sort, Sub};
use crate::{Evaluation, Meta};

pub(crate) fn evaluate(program: &Program, answers: &Value, mut report: Report) -> Evaluation {
    let mut evaluator = Evaluator::new(program);
    let answers = Answers::new(answers, program, &mut report);
    let body = evaluator.unfold_body(&answers);
    let entries = evaluator.entries(body);
    if evaluator.limit_error.is_none() {
        report.extend(answers.unknown(&evaluator.names, &mut evaluator.suggester));
    }
    let meta = program.root.group(Sub::Meta).map(|meta| evaluator.meta(meta)).unwrap_or_default();
    let files = evaluator.files();
    report.extend(evaluator.into_diagnostics());
    report.sort();
    Evaluation { meta, entries, files, warnings: report.warnings().cloned().collect(), report }
}

/// The mistakes in inputs that show without answers, such as a default outside its limits.
pub(crate) fn check_inputs(program: &Program) -> impl Iterator<Item = Diagnostic> {
    let mut evaluator = Evaluator::new(program);
    evaluator.is_checking = true;
    program.root.get(Sub::Body).into_iter().for_each(|body| evaluator.check_inputs_in(body));
    evaluator.into_diagnostics()
}

struct Evaluator<'p> {
    program: &'p Program,
    names: Names<'p>,
    /// Whether there are no answers yet, so that no reference has a known value.
    is_checking: bool,
    budget: Budget,
    /// Once a limit is passed, every value is unassigned and nothing more is reported.
    limit_error: Option<Diagnostic>,
    diagnostics: Vec<Diagnostic>,
    /// The places in the form that have an error. A loop would repeat it otherwise.
    reported: HashSet<TextRange>,
    /// Rises whenever a faulty or unknown value is used. A problem with a result that was worked
    /// out meanwhile only follows from that one, and is not reported.
    doubts: usize,
    /// Rises whenever an option's value is used.
    reads: usize,
    suggester: Suggester,
    computed_patterns: HashMap<Text, Result<Regex, String>>,
    computed_scripts: HashMap<Text, Result<Script, String>>,
}

impl<'p> Evaluator<'p> {
    fn new(program: &'p Program) -> Self {
        Self {
            program,
            names: Names::new(program, HashMap::default()),
            is_checking: false,
            budget: Budget::new(program.limits),
            limit_error: None,
            diagnostics: Vec::new(),
            reported: HashSet::default(),
            doubts: 0,
            reads: 0,
            suggester: Suggester::default(),
            computed_patterns: HashMap::default(),
            computed_scripts: HashMap::default(),
        }
    }

    /// See [`Names::give_up_on_one`] for why this may take several attempts.
    fn unfold_body(&mut self, answers: &Answers<'_>) -> Body<'p> {
        loop {
            let body = Body::unfold(self, answers);
            if let Some((names, range)) = self.names.circle() {
                self.fail(range, |span| meaning::computed_circle(span, &names));
                return body;
            }
            let Some(names) = self.names.for_next_attempt().filter(|_| self.limit_error.is_none())
            else {
                return body;
            };
            self.names = names;
            self.take_back(0);
        }
    }

    fn meta(&mut self, meta: &'p Call) -> Meta {
        let [title, about, upstream_docs, author] =
            [Sub::Title, Sub::About, Sub::UpstreamDocs, Sub::Author]
                .map(|sub| self.caption(meta, sub, &Scope::default()));
        Meta { title, about, upstream_docs, author }
    }

    fn check_inputs_in(&mut self, expr: &'p Expr) {
        match &expr.kind {
            ExprKind::List(inner) | ExprKind::Tuple { parts: inner, .. } => {
                inner.iter().for_each(|inner| self.check_inputs_in(inner))
            }
            ExprKind::Call(call) => {
                if call.tag.info().gives == Gives::One(Sort::Input) {
                    self.check_default(call);
                }
                call.arguments.iter().for_each(|(_, argument)| self.check_inputs_in(argument));
            }
            _ => {}
        }
    }

    fn check_default(&mut self, input: &'p Call) {
        let Some(spec) = self.input(&Val::Tag(input, Scope::default()), input.name, 0) else {
            return;
        };
        let mut filling = Filling::new(input.name);
        self.fill(&spec, Given::NOTHING, &mut filling);
        for fault in filling.faults {
            if let (Some(span), false) = (fault.span, matches!(fault.problem, Problem::Missing)) {
                self.diagnostics.push(fault.problem.in_default(span));
            }
        }
    }

    /// Accounts for data that is produced, or for work of about that size.
    fn spend(&mut self, bytes: usize, range: TextRange) -> Option<()> {
        if self.limit_error.is_none() {
            self.limit_error = self.budget.spend(bytes, || self.program.source.span(range)).err();
        }
        self.limit_error.is_none().then_some(())
    }

    fn check_depth(&mut self, depth: usize, range: TextRange) -> Option<()> {
        if depth > self.program.limits.depth() && self.limit_error.is_none() {
            self.limit_error = Some(diag::syntax::too_deep(self.span(range), self.program.limits));
        }
        self.limit_error.is_none().then_some(())
    }

    /// Reports an error in the form, once for each place.
    fn fail(&mut self, range: TextRange, error: impl FnOnce(Span) -> Diagnostic) {
        self.doubts += 1;
        if self.limit_error.is_none() && self.reported.insert(range) {
            self.diagnostics.push(error(self.span(range)));
        }
    }

    /// As [`fail`](Self::fail), unless a doubtful value was used since `doubts` was noted.
    fn fail_if_sure(
        &mut self,
        doubts: usize,
        range: TextRange,
        error: impl FnOnce(Span) -> Diagnostic,
    ) {
        if self.doubts == doubts {
            self.fail(range, error);
        }
    }

    /// Forgets all but the first `count` diagnostics, because their work will be done again.
    fn take_back(&mut self, count: usize) {
        for diagnostic in self.diagnostics.drain(count..) {
            self.reported.remove(&diagnostic.span().range());
        }
    }

    fn span(&self, range: TextRange) -> Span {
        self.program.source.span(range)
    }

    fn into_diagnostics(self) -> impl Iterator<Item = Diagnostic> + use<> {
        self.diagnostics.into_iter().chain(self.limit_error)
    }
}
