//! Expressions. `depth` is always the number of levels that are still allowed.

use std::cell::RefCell;
use std::sync::LazyLock;

use diag::{TextRange, syntax};
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::{Pair, Reader, Rule, range};
use crate::ast::{
    Arithmetic, Comparison, Expression, ExpressionKind as Kind, Name, Relation, Wording,
};
use crate::diagnostics::syntax as diagnostics;

/// The operators of a term, loosest first. `AND` and `OR` join terms into flat lists instead, so
/// that a long list of alternatives does not count as depth.
static OPERATORS: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    PrattParser::new()
        .op(Op::prefix(Rule::not))
        .op(Op::infix(Rule::comparison, Assoc::Left) | Op::infix(Rule::modal, Assoc::Left))
        .op(Op::infix(Rule::sum, Assoc::Left))
        .op(Op::infix(Rule::product, Assoc::Left))
        .op(Op::prefix(Rule::negate))
});

impl<'a> Reader<'a> {
    /// Reads the expression that follows the token at `after`.
    pub(super) fn read_expression(
        &mut self,
        expression: Pair<'a>,
        mut after: TextRange,
        depth: usize,
    ) -> Expression {
        let (mut alternatives, mut terms) = (Vec::new(), Vec::new());
        for part in expression.into_inner() {
            let here = range(&part);
            match part.as_rule() {
                Rule::term => terms.push(self.read_term(part, after, depth)),
                Rule::or => alternatives.push(join(std::mem::take(&mut terms), Kind::All)),
                _ => {}
            }
            after = here;
        }
        alternatives.push(join(terms, Kind::All));
        join(alternatives, Kind::Any)
    }

    fn read_term(&mut self, term: Pair<'a>, after: TextRange, depth: usize) -> Expression {
        let Some(depth) = self.inspect_term(&term, after, depth) else {
            return Expression { kind: Kind::Broken, range: range(&term) };
        };
        // Operands are read first, so that the operator parser's frames are not on the stack
        // once for each level of brackets.
        let mut operands = Vec::new();
        let mut is_negated = false;
        for part in term.clone().into_inner() {
            let kind = part.as_rule();
            if !is_operator(kind) {
                operands.push(self.read_operand(part, is_negated, depth));
            }
            is_negated = kind == Rule::negate;
        }
        match operands.pop_if(|_| term.clone().into_inner().len() == 1) {
            Some(only) => only,
            None => apply_operators(term, operands),
        }
    }

    /// Looks for what is missing or too much in a term, and gives the depth left for its operands.
    fn inspect_term(
        &mut self,
        term: &Pair<'a>,
        mut after: TextRange,
        depth: usize,
    ) -> Option<usize> {
        let mut depth = depth;
        let mut has_comparison = false;
        for part in term.clone().into_inner() {
            let (kind, here) = (part.as_rule(), range(&part));
            let is_comparison = matches!(kind, Rule::comparison | Rule::modal);
            if kind == Rule::missing {
                self.expected(here.start(), &["a value"], Some(after));
            } else if is_comparison && has_comparison {
                self.error(diagnostics::chained_comparison(self.source.span(here)));
            } else if is_operator(kind) && depth == 0 {
                self.error(syntax::too_deep(self.source.span(here), self.limits));
            } else if kind == Rule::modal {
                self.inspect_modal(part);
            }
            if self.is_recovering {
                return None;
            }
            has_comparison |= is_comparison;
            depth -= usize::from(is_operator(kind));
            after = here;
        }
        Some(depth)
    }

    fn inspect_modal(&mut self, modal: Pair<'a>) {
        let mut after = None;
        for word in modal.into_inner() {
            if word.as_rule() == Rule::missing {
                self.expected(word.as_span().start(), &["`BE`"], after);
            }
            after = Some(range(&word));
        }
    }

    fn read_operand(&mut self, operand: Pair<'a>, is_negated: bool, depth: usize) -> Expression {
        let mut range = range(&operand);
        let kind = match operand.as_rule() {
            Rule::group | Rule::call => return self.read_brackets(operand, depth),
            Rule::name => Some(Kind::Variable(operand.as_str().to_owned())),
            Rule::number => self.read_number(&operand, is_negated).map(Kind::Number),
            Rule::string => self.read_string(operand).map(Kind::String),
            Rule::boolean => Some(Kind::Boolean(operand.as_str().eq_ignore_ascii_case("true"))),
            _ => {
                let name = self.read_path(operand);
                range = name.range;
                Some(Kind::Variable(name.text))
            }
        };
        Expression { kind: kind.unwrap_or(Kind::Broken), range }
    }

    /// Reads a call, or an expression in brackets.
    fn read_brackets(&mut self, brackets: Pair<'a>, depth: usize) -> Expression {
        let whole = range(&brackets);
        let (mut function, mut open, mut inside) = (None, None, Vec::new());
        let mut previous = whole;
        for part in brackets.into_inner() {
            let here = range(&part);
            match part.as_rule() {
                Rule::word => function = Some(Name { text: part.as_str().to_owned(), range: here }),
                Rule::open_round => open = Some(here),
                Rule::close_round => open = None,
                Rule::comma => {}
                _ => inside.push(self.read_expression(part, previous, depth)),
            }
            previous = here;
        }
        if let Some(open) = open {
            self.error(diagnostics::unclosed_bracket(self.source, open, whole.end()));
        }
        let kind = match function {
            Some(function) => Kind::Call(function, inside),
            None => inside.pop().map_or(Kind::Broken, |inner| inner.kind),
        };
        Expression { kind, range: whole }
    }
}

fn apply_operators(term: Pair<'_>, operands: Vec<Expression>) -> Expression {
    let operands = RefCell::new(operands.into_iter());
    OPERATORS
        .map_primary(|operand| {
            let next = operands.borrow_mut().next();
            next.unwrap_or(Expression { kind: Kind::Broken, range: range(&operand) })
        })
        .map_prefix(|operator, operand| {
            let range = range(&operator).cover(operand.range);
            let kind = match (operator.as_rule(), &operand.kind) {
                (Rule::not, _) => Kind::Not(Box::new(operand)),
                (_, Kind::Number(number)) => Kind::Number(-number),
                _ => Kind::Negate(Box::new(operand)),
            };
            Expression { kind, range }
        })
        .map_infix(|left, operator, right| {
            let range = left.range.cover(right.range);
            Expression { kind: infix(&operator, Box::new([left, right])), range }
        })
        .parse(term.into_inner())
}

fn infix(operator: &Pair<'_>, operands: Box<[Expression; 2]>) -> Kind {
    let arithmetic = match operator.as_str() {
        "+" => Arithmetic::Add,
        "-" => Arithmetic::Subtract,
        "*" => Arithmetic::Multiply,
        "/" => Arithmetic::Divide,
        "%" => Arithmetic::Remainder,
        _ => return Kind::Compare(relation(operator), operands),
    };
    Kind::Arithmetic(arithmetic, operands)
}

fn relation(operator: &Pair<'_>) -> Relation {
    let range = range(operator);
    if operator.as_rule() == Rule::comparison {
        return Relation { comparison: comparison(operator), wording: Wording::Plain, range };
    }
    let word = |kind| operator.clone().into_inner().find(|word| word.as_rule() == kind);
    let written = word(Rule::comparison).as_ref().map(comparison);
    let is_permission = word(Rule::may).is_some() && written.is_none();
    let stated = written.unwrap_or(Comparison::Equal);
    Relation {
        comparison: if word(Rule::not).is_some() { stated.negated() } else { stated },
        wording: if is_permission { Wording::Permission } else { Wording::Modal },
        range,
    }
}

fn comparison(operator: &Pair<'_>) -> Comparison {
    match operator.as_str() {
        "==" => Comparison::Equal,
        "!=" => Comparison::NotEqual,
        "<" => Comparison::Less,
        "<=" => Comparison::AtMost,
        ">" => Comparison::Greater,
        _ => Comparison::AtLeast,
    }
}

fn is_operator(kind: Rule) -> bool {
    use Rule::{comparison, modal, negate, not, product, sum};
    matches!(kind, not | negate | modal | comparison | sum | product)
}

fn join(parts: Vec<Expression>, kind: fn(Vec<Expression>) -> Kind) -> Expression {
    let range = parts.iter().map(|part| part.range).reduce(TextRange::cover).unwrap_or_default();
    match <[Expression; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) => Expression { kind: kind(parts), range },
    }
}
