//! Constraints and their expressions.

use std::cell::RefCell;

use diag::TextRange;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::{Builder, Pair, Rule};
use crate::ast::{self, Arithmetic, Comparison, Constraint, Expr, ExprKind, Name, Segment};

/// The operators, from loosest to tightest. `?:` is looser still.
pub(super) fn precedence() -> PrattParser<Rule> {
    let left = |rule| Op::infix(rule, Assoc::Left);
    PrattParser::new()
        .op(left(Rule::or))
        .op(left(Rule::and))
        .op(left(Rule::equal) | left(Rule::not_equal))
        .op(left(Rule::less)
            | left(Rule::less_equal)
            | left(Rule::greater)
            | left(Rule::greater_equal))
        .op(left(Rule::add) | left(Rule::subtract))
        .op(left(Rule::multiply) | left(Rule::divide) | left(Rule::remainder))
        .op(Op::prefix(Rule::not) | Op::prefix(Rule::negate))
}

impl Builder<'_> {
    pub(super) fn constraint(&mut self, pair: Pair<'_>) -> Constraint {
        let whole = self.range(&pair);
        let mut range = whole;
        let (rule, is_broken) = self.statement(|this| {
            let mut rule = ast::Rule::Validate(broken(whole));
            for part in pair.into_inner() {
                if matches!(part.as_rule(), Rule::conflicts | Rule::requires | Rule::validate) {
                    range = this.range(&part);
                    rule = this.rule(part);
                } else {
                    this.marker(&part);
                }
            }
            rule
        });
        Constraint { rule, description: self.comments.take(whole), range, is_broken }
    }

    fn rule(&mut self, pair: Pair<'_>) -> ast::Rule<Expr> {
        let (kind, range) = (pair.as_rule(), self.range(&pair));
        let mut sides = self.expressions(pair).into_iter();
        let mut side = || sides.next().unwrap_or_else(|| broken(range));
        match kind {
            Rule::conflicts => ast::Rule::Conflicts(side(), side()),
            Rule::requires => ast::Rule::Requires(side(), side()),
            _ => ast::Rule::Validate(side()),
        }
    }

    /// The expressions directly inside `pair`.
    fn expressions(&mut self, pair: Pair<'_>) -> Vec<Expr> {
        let mut expressions = Vec::new();
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::expression => expressions.push(self.expression(part)),
                _ => self.marker(&part),
            }
        }
        expressions
    }

    /// Pairs each `?` with its `:`.
    fn expression(&mut self, pair: Pair<'_>) -> Expr {
        let range = self.range(&pair);
        // Conditions that wait for their branches, each with the first branch once that is read.
        let mut open: Vec<(Expr, Option<Expr>)> = Vec::new();
        let mut current = None;
        for part in pair.into_inner() {
            match (part.as_rule(), current.take()) {
                (Rule::question, Some(condition)) => open.push((condition, None)),
                (Rule::colon, Some(branch)) => {
                    let branch = self.close_choices(&mut open, branch);
                    match open.last_mut() {
                        Some((_, first)) => *first = Some(branch),
                        None => self.unexpected(&part, &["an operator", "`;`"]),
                    }
                }
                (Rule::glued_branch, _) => current = Some(self.primary(part)),
                _ => current = Some(self.operation(part)),
            }
        }
        let whole = self.close_choices(&mut open, current.unwrap_or_else(|| broken(range)));
        if !open.is_empty() {
            self.missing(range.end(), &["`:`"]);
        }
        whole
    }

    /// Ends every open choice that lacks only its last branch.
    fn close_choices(&mut self, open: &mut Vec<(Expr, Option<Expr>)>, mut last: Expr) -> Expr {
        while let Some((condition, Some(first))) = open.pop_if(|(_, first)| first.is_some()) {
            let range = condition.range.cover(last.range);
            last = self.new_expr(ExprKind::Choose(Box::new([condition, first, last])), range);
        }
        last
    }

    fn operation(&mut self, pair: Pair<'_>) -> Expr {
        let range = self.range(&pair);
        // The operands come first, so that their recursion does not pile on that of the Pratt
        // parser.
        let mut operands = Vec::new();
        let mut operators_in_a_row = 0;
        for part in pair.clone().into_inner() {
            if matches!(part.as_rule(), Rule::operand | Rule::plain_key | Rule::plain_number) {
                operands.push(self.operand(part));
                operators_in_a_row = 0;
            } else if self.fits(operators_in_a_row, range) {
                operators_in_a_row += 1;
            } else {
                return broken(range);
            }
        }
        match operands.pop_if(|_| pair.clone().into_inner().len() == 1) {
            Some(only) => only,
            None => self.apply_operators(pair, range, operands),
        }
    }

    fn apply_operators(&mut self, pair: Pair<'_>, range: TextRange, operands: Vec<Expr>) -> Expr {
        let pratt = self.pratt;
        let this = RefCell::new(self);
        let mut operands = operands.into_iter();
        pratt
            .map_primary(|_| operands.next().unwrap_or_else(|| broken(range)))
            .map_prefix(|operator, operand| this.borrow_mut().prefix(&operator, operand))
            .map_infix(|left, operator, right| {
                this.borrow_mut().infix(left, operator.as_rule(), right)
            })
            .parse(pair.into_inner())
    }

    fn prefix(&mut self, operator: &Pair<'_>, operand: Expr) -> Expr {
        let range = self.range(operator).cover(operand.range);
        let kind = if operator.as_rule() == Rule::not { ExprKind::Not } else { ExprKind::Negate };
        self.new_expr(kind(Box::new(operand)), range)
    }

    fn infix(&mut self, mut left: Expr, operator: Rule, right: Expr) -> Expr {
        let range = left.range.cover(right.range);
        if let (Rule::and, ExprKind::All(chain)) | (Rule::or, ExprKind::Any(chain)) =
            (operator, &mut left.kind)
        {
            let height = left.height.max(right.height + 1);
            chain.push(right);
            return if self.fits(height, range) {
                Expr { range, height, ..left }
            } else {
                broken(range)
            };
        }
        let both = Box::new([left, right]);
        let kind = match operator {
            Rule::and => ExprKind::All(Vec::from(*both)),
            Rule::or => ExprKind::Any(Vec::from(*both)),
            Rule::equal => ExprKind::Compare(Comparison::Equal, both),
            Rule::not_equal => ExprKind::Compare(Comparison::NotEqual, both),
            Rule::less => ExprKind::Compare(Comparison::Less, both),
            Rule::less_equal => ExprKind::Compare(Comparison::LessOrEqual, both),
            Rule::greater => ExprKind::Compare(Comparison::Greater, both),
            Rule::greater_equal => ExprKind::Compare(Comparison::GreaterOrEqual, both),
            Rule::add => ExprKind::Calculate(Arithmetic::Add, both),
            Rule::subtract => ExprKind::Calculate(Arithmetic::Subtract, both),
            Rule::multiply => ExprKind::Calculate(Arithmetic::Multiply, both),
            Rule::divide => ExprKind::Calculate(Arithmetic::Divide, both),
            _ => ExprKind::Calculate(Arithmetic::Remainder, both),
        };
        self.new_expr(kind, range)
    }

    fn operand(&mut self, pair: Pair<'_>) -> Expr {
        if pair.as_rule() != Rule::operand {
            return self.primary(pair);
        }
        let range = self.range(&pair);
        let mut parts = pair.into_inner();
        let Some(first) = parts.next() else { return broken(range) };
        let subject = self.primary(first);
        let annotations: Vec<_> = parts.map(|part| self.annotation(part)).collect();
        if annotations.is_empty() {
            return subject;
        }
        self.new_expr(ExprKind::Annotated(Box::new(subject), annotations), range)
    }

    fn primary(&mut self, pair: Pair<'_>) -> Expr {
        let range = self.range(&pair);
        let kind = match pair.as_rule() {
            Rule::group => {
                return self
                    .expressions(pair)
                    .pop()
                    .map_or(broken(range), |inner| Expr { range, ..inner });
            }
            Rule::items => ExprKind::List(self.expressions(pair)),
            Rule::call => match pair.clone().into_inner().next() {
                Some(function) => ExprKind::Call(self.name(&function), self.expressions(pair)),
                None => ExprKind::Broken,
            },
            Rule::path => self.path(pair),
            Rule::plain_key => {
                ExprKind::Path(vec![Segment::Key(Name { text: pair.as_str().to_owned(), range })])
            }
            _ => self.constant(pair).map_or(ExprKind::Broken, ExprKind::Literal),
        };
        self.new_expr(kind, range)
    }

    fn path(&mut self, pair: Pair<'_>) -> ExprKind {
        let range = self.range(&pair);
        let mut segments = Vec::new();
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::word | Rule::quoted_key | Rule::raw_key => {
                    segments.push(Segment::Key(self.name(&part)))
                }
                // No array is long enough for an index that overflows.
                Rule::index => segments.push(Segment::Index(
                    part.as_str().parse().unwrap_or(usize::MAX),
                    self.range(&part),
                )),
                _ => self.marker(&part),
            }
        }
        if self.fits(segments.len(), range) { ExprKind::Path(segments) } else { ExprKind::Broken }
    }

    fn new_expr(&mut self, kind: ExprKind, range: TextRange) -> Expr {
        let height = kind.children().iter().map(|child| child.height + 1).max().unwrap_or(0);
        if self.fits(height, range) { Expr { kind, range, height } } else { broken(range) }
    }
}

fn broken(range: TextRange) -> Expr {
    Expr { kind: ExprKind::Broken, range, height: 0 }
}
