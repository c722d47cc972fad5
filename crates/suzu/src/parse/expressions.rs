//! Building expressions.

use std::collections::VecDeque;
use std::sync::LazyLock;

use diag::TextRange;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::{Builder, Pair, Pairs, Rule, broken, fragments, is_closed, range_of, spoil};
use crate::ast::{
    Chain, Conditional, Expr, ExprKind, Field, Generic, List, Operator, Step, StepKind,
};
use crate::diagnostics::syntax as errors;

/// The binary operators, loosest first. Prefixes are left to `operand`, which does not recurse
/// for each one as pest would.
static PRECEDENCE: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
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
});

/// What stands between a pair of brackets.
pub(super) struct Enclosed {
    pub items: Vec<Expr>,
    has_comma: bool,
    /// Whether the brackets are closed and hold nothing else.
    pub is_whole: bool,
}

impl<'a> Builder<'a> {
    pub(super) fn expr(&mut self, pair: Pair<'a>) -> Expr {
        let range = range_of(&pair);
        let expr = self
            .present(pair)
            .and_then(|pair| self.nested(range, |builder| builder.operations(pair)));
        expr.flatten().unwrap_or_else(|| broken(range))
    }

    fn operations(&mut self, pair: Pair<'a>) -> Option<Expr> {
        let mut parts = pair.into_inner();
        // Most expressions have no precedence to settle.
        match parts.len() {
            1 => Some(self.operand(parts.next()?)),
            3 => Some(binary(
                self.operand(parts.next()?),
                parts.next()?,
                self.operand(parts.next()?),
            )),
            _ => Some(self.by_precedence(parts)),
        }
    }

    fn by_precedence(&mut self, parts: Pairs<'a>) -> Expr {
        // The operands are built first, so that the stack holds nothing of pest's while they are.
        let mut operands = VecDeque::with_capacity(parts.len().div_ceil(2));
        for operand in parts.clone().step_by(2) {
            operands.push_back(self.operand(operand));
        }
        let next = |pair: Pair<'a>| operands.pop_front().unwrap_or_else(|| broken(range_of(&pair)));
        PRECEDENCE.map_primary(next).map_infix(binary).parse(parts)
    }

    fn operand(&mut self, pair: Pair<'a>) -> Expr {
        let range = range_of(&pair);
        let Some(pair) = self.present(pair) else { return broken(range) };
        let mut parts = pair.into_inner();
        let mut prefixes = Vec::new();
        while let Some(part) = parts.next() {
            let range = range_of(&part);
            match part.as_rule() {
                Rule::negate => prefixes.push(Step { kind: StepKind::Negate, range }),
                Rule::not => prefixes.push(Step { kind: StepKind::Not, range }),
                _ => {
                    let primary = self.primary(part).unwrap_or_else(|| broken(range));
                    let operand = parts.fold(primary, |base, postfix| self.postfix(base, postfix));
                    return prefixes.into_iter().rfold(operand, then);
                }
            }
        }
        broken(range)
    }

    /// Gives `None` after an error.
    fn primary(&mut self, pair: Pair<'a>) -> Option<Expr> {
        let range = range_of(&pair);
        let kind = match pair.as_rule() {
            Rule::group => self.group(pair),
            Rule::list => Some(self.list(pair)),
            Rule::array_type | Rule::generic_type | Rule::wrapped_generic => self.braced_type(pair),
            Rule::table => self.table(pair.into_inner()),
            Rule::conditional | Rule::wrapped_if => Some(self.conditional(pair.into_inner())),
            Rule::above => Some(ExprKind::Above),
            _ => self.present(pair).map(|token| self.token(&token)),
        };
        Some(Expr { kind: kind?, range })
    }

    fn postfix(&mut self, base: Expr, pair: Pair<'a>) -> Expr {
        let range = range_of(&pair);
        let (kind, is_whole) = match pair.as_rule() {
            Rule::call => return self.call(&base, range),
            Rule::fields => {
                let spoil_field = |field: &mut Field| spoil(&mut field.value);
                let (fields, is_whole) =
                    self.entries(pair, "a member's name", Self::field, spoil_field);
                (StepKind::Instantiate(fields), is_whole)
            }
            Rule::index => {
                let Enclosed { mut items, is_whole, .. } = self.enclosed(pair, &["`]`"]);
                (StepKind::Index(items.pop().unwrap_or_else(|| broken(range))), is_whole)
            }
            _ => (StepKind::Member, self.present(pair).is_some()),
        };
        let mut expr = then(base, Step { kind, range });
        if !is_whole {
            // Only the first fault of a chain is kept for the editor, so that the tree stays flat.
            if starts_broken(&expr) {
                return broken(expr.range);
            }
            spoil(&mut expr);
        }
        expr
    }

    fn call(&mut self, callee: &Expr, arguments: TextRange) -> Expr {
        let range = callee.range.cover(arguments);
        let place = self.source.span(callee.range);
        self.fault(match self.source.slice(callee.range) {
            "type" => errors::unsupported_type_call(place),
            _ => errors::unsupported_function(place),
        });
        broken(range)
    }

    fn field(&mut self, pair: Pair<'a>) -> Option<Field> {
        let mut parts = pair.into_inner();
        Some(Field { name: range_of(&parts.next()?), value: self.expr(parts.next()?) })
    }

    fn group(&mut self, pair: Pair<'a>) -> Option<ExprKind> {
        let mut group = self.parentheses(pair);
        Some(match group {
            Enclosed { is_whole: false, .. } => fragments(group.items),
            Enclosed { has_comma: true, .. } => ExprKind::Tuple(group.items.into()),
            _ => group.items.pop()?.kind,
        })
    }

    pub(super) fn parentheses(&mut self, pair: Pair<'a>) -> Enclosed {
        self.enclosed(pair, &["`,`", "`)`"])
    }

    fn enclosed(&mut self, pair: Pair<'a>, wanted_after: &[&str]) -> Enclosed {
        let range = range_of(&pair);
        let opener = range.start() + pair.as_str().find(['(', '[', '{']).unwrap_or(0);
        let parts = pair.into_inner();
        let closed = is_closed(&parts);
        let (mut items, mut has_comma, mut has_junk) = (Vec::new(), false, false);
        for part in parts {
            match part.as_rule() {
                Rule::name | Rule::close_paren | Rule::close_bracket | Rule::close_brace => {}
                Rule::comma => has_comma = true,
                Rule::inner_junk => {
                    self.junk(range_of(&part), wanted_after);
                    has_junk = true;
                }
                _ => items.push(self.expr(part)),
            }
        }
        if !closed {
            self.unclosed(TextRange::new(opener, range.end()));
        }
        Enclosed { items, has_comma, is_whole: closed && !has_junk }
    }

    fn braced_type(&mut self, pair: Pair<'a>) -> Option<ExprKind> {
        let generic = match pair.as_str() {
            text if text.starts_with("list") => Some(Generic::List),
            text if text.starts_with("option") => Some(Generic::Option),
            text if text.starts_with("block") => Some(Generic::Block),
            _ => None,
        };
        let Enclosed { items: mut arguments, is_whole, .. } = self.enclosed(pair, &["`}`"]);
        if !is_whole {
            return Some(fragments(arguments));
        }
        let last = Box::new(arguments.pop()?);
        Some(match generic {
            Some(generic) => ExprKind::Generic(generic, last),
            None => ExprKind::ArrayType { length: Box::new(arguments.pop()?), element: last },
        })
    }

    fn list(&mut self, pair: Pair<'a>) -> ExprKind {
        let range = range_of(&pair);
        let parts = pair.into_inner();
        let closed = is_closed(&parts);
        let mut list = List { elements: Vec::with_capacity(parts.len()), length: None };
        for part in parts {
            match part.as_rule() {
                Rule::close_bracket => {}
                Rule::length => {
                    list.length = part.into_inner().next().map(|length| self.expr(length))
                }
                Rule::expression => {
                    self.last_error = None;
                    list.elements.push(self.expr(part));
                }
                _ => self.list_junk(&part, &mut list.elements),
            }
        }
        if !closed {
            self.unclosed(range);
            return fragments(list.elements);
        }
        ExprKind::List(Box::new(list))
    }

    fn list_junk(&mut self, junk: &Pair<'a>, elements: &mut Vec<Expr>) {
        if junk.as_rule() == Rule::element_stray {
            self.junk(range_of(junk), &["a value"]);
        } else {
            self.junk(range_of(junk), &["`,`", "`]`"]);
            elements.pop();
        }
        elements.push(broken(range_of(junk)));
    }

    fn conditional(&mut self, parts: Pairs<'a>) -> ExprKind {
        let mut conditional = Conditional { branches: Vec::new(), otherwise: None };
        let mut condition = None;
        for part in parts {
            if !matches!(part.as_rule(), Rule::block | Rule::no_brace | Rule::late_body) {
                condition = Some(self.expr(part));
                continue;
            }
            let Some(block) = self.present(part) else {
                return fragments(Vec::from_iter(condition));
            };
            let block = self.block(block);
            match condition.take() {
                Some(condition) => conditional.branches.push((condition, block)),
                None => conditional.otherwise = Some(block),
            }
        }
        ExprKind::If(Box::new(conditional))
    }
}

fn starts_broken(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Chain(chain) if matches!(chain.first.kind, ExprKind::Broken(_)))
}

/// Adds a step to what `expr` already does.
fn then(expr: Expr, step: Step) -> Expr {
    let range = expr.range.cover(step.reach());
    let mut chain = match expr.kind {
        ExprKind::Chain(chain) => chain,
        _ => Box::new(Chain { first: expr, steps: Vec::with_capacity(1) }),
    };
    chain.steps.push(step);
    Expr { kind: ExprKind::Chain(chain), range }
}

pub(super) fn binary(left: Expr, operator: Pair<'_>, right: Expr) -> Expr {
    let kind = StepKind::Binary(binary_operator(operator.as_rule()), right);
    then(left, Step { kind, range: range_of(&operator) })
}

fn binary_operator(rule: Rule) -> Operator {
    match rule {
        Rule::or => Operator::Or,
        Rule::and => Operator::And,
        Rule::equal => Operator::Equal,
        Rule::not_equal => Operator::NotEqual,
        Rule::less => Operator::Less,
        Rule::less_equal => Operator::LessEqual,
        Rule::greater => Operator::Greater,
        Rule::greater_equal => Operator::GreaterEqual,
        Rule::subtract => Operator::Subtract,
        Rule::multiply => Operator::Multiply,
        Rule::divide => Operator::Divide,
        Rule::remainder => Operator::Remainder,
        _ => Operator::Add,
    }
}
