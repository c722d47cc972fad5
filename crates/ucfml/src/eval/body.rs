//! Unfolds the body into the options that are shown, and gives each its value.
//!
//! Which options exist can depend on other options, so both are done by tasks in a queue, and no
//! chain of references deepens the stack. Options run in the order that checking worked out. A
//! task that still needs a name too early, as it can with conditions and computed names, is taken
//! back and runs again when the name is settled.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::ops::Range;

use diag::TextRange;

use super::Evaluator;
use super::answers::Answers;
use super::fill::{Filling, Given};
use super::value::{Scope, Val};
use crate::Control;
use crate::diagnostics::meaning;
use crate::program::{Call, Expr, NameId};
use crate::tags::{Sort, Sub, Tag, Want};

/// What a task and its field count as in bytes.
const TASK: usize = 512;

/// The tasks form a tree in the order of the form. The first is its root.
#[derive(Default)]
pub(super) struct Body<'p> {
    pub tasks: Vec<Task<'p>>,
    pub fields: Vec<Shown<'p>>,
    to_unfold: VecDeque<usize>,
    /// Options by their rank.
    to_fill: BinaryHeap<Reverse<(usize, usize)>>,
}

pub(super) struct Task<'p> {
    work: Work<'p>,
    range: TextRange,
    /// The number of sections around it.
    depth: usize,
    /// The number of names that it is waiting for.
    waits: usize,
    pub result: Unfolded<'p>,
}

#[derive(Clone)]
enum Work<'p> {
    Expr(&'p Expr, Scope<'p>),
    Value(Val<'p>),
    /// One arm of a `CondL`. It is a task of its own because it may depend on another arm's option.
    Arm(&'p [Expr; 2], Scope<'p>),
    Option(&'p Call, Scope<'p>, NameId),
}

/// What a task came to. The ranges hold the numbers of further tasks.
#[derive(Clone, Default)]
pub(super) enum Unfolded<'p> {
    #[default]
    Nothing,
    Sequence(Range<usize>),
    Reversed(Range<usize>),
    Section(&'p Call, Scope<'p>, Range<usize>),
    /// A position in [`Body::fields`].
    Field(usize),
}

/// An option that is shown.
pub(super) struct Shown<'p> {
    pub call: &'p Call,
    pub scope: Scope<'p>,
    pub id: NameId,
    pub control: Control,
    pub filling: Filling<'p>,
}

/// What one part of the body stands for.
enum Piece<'p> {
    Sequence(Vec<Work<'p>>),
    Reversed(Option<Work<'p>>),
    Section(&'p Call, Scope<'p>),
    Option(&'p Call, Scope<'p>, NameId),
}

impl<'p> Body<'p> {
    pub fn unfold(evaluator: &mut Evaluator<'p>, answers: &Answers<'_>) -> Self {
        let mut body = Self::default();
        let root = &evaluator.program.root;
        body.add(
            evaluator,
            subtag_work(root, Sub::Body, &Scope::default()),
            root.range_of(Sub::Body),
            0,
        );
        while evaluator.limit_error.is_none() {
            if let Some(task) = body
                .to_unfold
                .pop_front()
                .or_else(|| body.to_fill.pop().map(|Reverse((_, task))| task))
            {
                body.run(evaluator, task, answers);
            } else if let Some(waiters) = evaluator.names.give_up_on_one() {
                body.wake(evaluator, waiters);
            } else {
                break;
            }
        }
        body
    }

    fn run(&mut self, evaluator: &mut Evaluator<'p>, task: usize, answers: &Answers<'_>) {
        let (work, range) = (self.tasks[task].work.clone(), self.tasks[task].range);
        let diagnostics = evaluator.diagnostics.len();
        if let Work::Option(call, scope, id) = work {
            let filled = evaluator.fill_option(call, scope, id, answers);
            if self.may_finish(evaluator, task, diagnostics) {
                self.finish_option(evaluator, task, id, filled);
            }
        } else {
            let piece = evaluator.piece(work, range);
            if self.may_finish(evaluator, task, diagnostics) {
                evaluator.names.unfolding -= 1;
                self.tasks[task].result = piece
                    .and_then(|piece| self.finish_piece(evaluator, task, piece))
                    .unwrap_or_default();
            }
        }
    }

    /// Whether the task had all that it needed. If not, it is set to wait.
    fn may_finish(
        &mut self,
        evaluator: &mut Evaluator<'p>,
        task: usize,
        diagnostics: usize,
    ) -> bool {
        self.tasks[task].waits = evaluator.names.wait(task);
        if self.tasks[task].waits > 0 {
            evaluator.take_back(diagnostics);
        }
        self.tasks[task].waits == 0 && evaluator.limit_error.is_none()
    }

    fn finish_piece(
        &mut self,
        evaluator: &mut Evaluator<'p>,
        task: usize,
        piece: Piece<'p>,
    ) -> Option<Unfolded<'p>> {
        let (range, depth) = (self.tasks[task].range, self.tasks[task].depth);
        match piece {
            Piece::Sequence(works) => {
                self.add(evaluator, works, range, depth).map(Unfolded::Sequence)
            }
            Piece::Reversed(work) => {
                self.add(evaluator, work, range, depth).map(Unfolded::Reversed)
            }
            Piece::Section(call, scope) => {
                evaluator.check_depth(depth + 1, call.name)?;
                let inside = self.add(
                    evaluator,
                    subtag_work(call, Sub::Options, &scope),
                    call.name,
                    depth + 1,
                )?;
                Some(Unfolded::Section(call, scope, inside))
            }
            Piece::Option(call, scope, id) => {
                evaluator.names.claim(id);
                self.tasks[task].work = Work::Option(call, scope, id);
                self.enqueue(evaluator, task);
                None
            }
        }
    }

    fn finish_option(
        &mut self,
        evaluator: &mut Evaluator<'p>,
        task: usize,
        id: NameId,
        filled: Option<(Shown<'p>, Val<'p>)>,
    ) {
        let Some((shown, value)) = filled else { return evaluator.names.hide(id) };
        let range = shown.call.range_of(Sub::RefVar);
        let is_faulty = shown.filling.is_doubtful || !shown.filling.faults.is_empty();
        match evaluator.names.show(id, value, is_faulty, range) {
            Ok(waiters) => {
                self.tasks[task].result = Unfolded::Field(self.fields.len());
                self.fields.push(shown);
                self.wake(evaluator, waiters);
            }
            Err(other) => {
                let (first, name) =
                    (evaluator.span(range.min(other)), evaluator.names.name(id).clone());
                evaluator.fail(range.max(other), |span| meaning::repeated_name(span, first, &name));
            }
        }
    }

    fn add(
        &mut self,
        evaluator: &mut Evaluator<'p>,
        works: impl IntoIterator<Item = Work<'p>>,
        range: TextRange,
        depth: usize,
    ) -> Option<Range<usize>> {
        let start = self.tasks.len();
        for work in works {
            let range = if let Work::Expr(expr, _) = &work { expr.range } else { range };
            evaluator.spend(TASK, range)?;
            evaluator.names.unfolding += 1;
            self.to_unfold.push_back(self.tasks.len());
            self.tasks.push(Task { work, range, depth, waits: 0, result: Unfolded::Nothing });
        }
        Some(start..self.tasks.len())
    }

    fn wake(&mut self, evaluator: &Evaluator<'p>, waiters: Vec<usize>) {
        for task in waiters {
            self.tasks[task].waits -= 1;
            if self.tasks[task].waits == 0 {
                self.enqueue(evaluator, task);
            }
        }
    }

    fn enqueue(&mut self, evaluator: &Evaluator<'p>, task: usize) {
        match self.tasks[task].work {
            Work::Option(.., id) => self.to_fill.push(Reverse((evaluator.names.rank(id), task))),
            _ => self.to_unfold.push_back(task),
        }
    }
}

fn subtag_work<'p>(call: &'p Call, sub: Sub, scope: &Scope<'p>) -> Option<Work<'p>> {
    call.get(sub).map(|expr| Work::Expr(expr, scope.clone()))
}

impl<'p> Evaluator<'p> {
    fn piece(&mut self, work: Work<'p>, range: TextRange) -> Option<Piece<'p>> {
        match work {
            Work::Expr(expr, scope) => self.written_piece(expr, &scope),
            Work::Value(value) => self.computed_piece(value, range),
            Work::Arm([condition, value], scope) => self
                .condition(condition, &scope)?
                .then(|| Piece::Sequence(vec![Work::Expr(value, scope)])),
            Work::Option(call, scope, id) => Some(Piece::Option(call, scope, id)),
        }
    }

    /// Takes lists, conditions and loops apart one level at a time, so that what is inside them can
    /// depend on its neighbours.
    fn written_piece(&mut self, expr: &'p Expr, scope: &Scope<'p>) -> Option<Piece<'p>> {
        if let Some(elements) = expr.elements() {
            return Some(Piece::Sequence(
                elements.iter().map(|element| Work::Expr(element, scope.clone())).collect(),
            ));
        }
        let arms = |call: &'p Call| {
            call.get(Sub::Value)?.elements()?.iter().map(Expr::pair).collect::<Option<Vec<_>>>()
        };
        match expr.call().map(|call| (call.tag, call)) {
            Some((Tag::Inset, call)) => {
                Some(Piece::Sequence(subtag_work(call, Sub::Value, scope).into_iter().collect()))
            }
            Some((Tag::Reverse, call)) => {
                Some(Piece::Reversed(subtag_work(call, Sub::Value, scope)))
            }
            Some((Tag::ForEach, call)) => {
                let rounds = self.rounds(call, scope)?.flatten();
                Some(Piece::Sequence(
                    rounds.map(|(new_value, scope)| Work::Expr(new_value, scope)).collect(),
                ))
            }
            Some((Tag::CondL, call)) if let Some(arms) = arms(call) => Some(Piece::Sequence(
                arms.into_iter().map(|arm| Work::Arm(arm, scope.clone())).collect(),
            )),
            Some((Tag::Cond, call)) if let Some(arms) = arms(call) => {
                for [condition, value] in arms {
                    if self.condition(condition, scope)? {
                        return Some(Piece::Sequence(vec![Work::Expr(value, scope.clone())]));
                    }
                }
                None
            }
            _ => {
                let value = self.eval(expr, scope);
                self.computed_piece(value, expr.range)
            }
        }
    }

    fn computed_piece(&mut self, value: Val<'p>, range: TextRange) -> Option<Piece<'p>> {
        match value {
            Val::List(items) | Val::Inset(items) => {
                Some(Piece::Sequence(items.values.iter().cloned().map(Work::Value).collect()))
            }
            Val::Tag(call, scope) if call.tag == Tag::OptSection => {
                Some(Piece::Section(call, scope))
            }
            Val::Tag(call, scope) if call.tag == Tag::Option => {
                let name = self.text(call, Sub::RefVar, &scope)?;
                Some(Piece::Option(call, scope, self.names.id(&name)))
            }
            other => self.mismatch(&other, range, Want::one(Sort::Entry)),
        }
    }

    /// `None` if the option is hidden.
    fn fill_option(
        &mut self,
        call: &'p Call,
        scope: Scope<'p>,
        id: NameId,
        answers: &Answers<'_>,
    ) -> Option<(Shown<'p>, Val<'p>)> {
        let input = self.argument(call, Sub::Input, &scope);
        let spec = self.input(&input, call.range_of(Sub::Input), 0)?;
        let mut filling = Filling::new(call.name);
        let (control, value) =
            self.fill(&spec, Given::answer(answers.get(self.names.name(id))), &mut filling)?;
        Some((Shown { call, scope, id, control, filling }, value))
    }
}
