//! Z3 as a program, spoken to in SMT-LIB.

use std::io;

use easy_smt::{Context, ContextBuilder, Response, SExpr, SExprData};

use super::formula::{Formula, Formulas, Node};
use super::linear::{Linear, Var};
use super::point::Point;
use super::search::{Answer, Backend};
use crate::number::Number;

/// Z3's own count of work, for each question.
const RESOURCES: u64 = 500_000;
/// Parts of Z3's arithmetic do not count their work, so a clock stands behind the count.
const TIME_LIMIT: &str = "-t:2000";

pub(super) struct Z3 {
    context: Context,
    /// The first thing that went wrong. Nothing more is asked after it.
    pub failure: Option<io::Error>,
}

impl Backend for Z3 {
    fn solve(&mut self, formulas: &mut Formulas, goal: &[Formula], point: &mut Point) -> Answer {
        if self.failure.is_some() {
            return Answer::Unknown;
        }
        self.ask(formulas, goal, point).unwrap_or_else(|failure| {
            self.failure = Some(failure);
            Answer::Unknown
        })
    }
}

impl Z3 {
    pub(super) fn start() -> io::Result<Self> {
        let context =
            ContextBuilder::new().solver("z3").solver_args(["-smt2", "-in", TIME_LIMIT]).build()?;
        Ok(Self { context, failure: None })
    }

    fn ask(
        &mut self,
        formulas: &Formulas,
        goal: &[Formula],
        point: &mut Point,
    ) -> io::Result<Answer> {
        self.context.push()?;
        let variables = self.state(formulas, goal)?;
        // A limit that stayed in force would also cancel the commands that follow.
        self.limit(RESOURCES)?;
        let response = self.context.check()?;
        self.limit(0)?;
        let answer = match response {
            Response::Sat => self.read_model(formulas, &variables, point)?,
            Response::Unsat => Answer::Impossible,
            Response::Unknown => Answer::Unknown,
        };
        self.context.pop()?;
        Ok(answer)
    }

    fn limit(&mut self, resources: u64) -> io::Result<()> {
        self.context.set_option(":rlimit", self.context.numeral(resources))
    }

    /// Declares and asserts all that the goal depends on, and gives its free variables.
    fn state(&mut self, formulas: &Formulas, goal: &[Formula]) -> io::Result<Vec<Var>> {
        let mut support = formulas.support(goal);
        for &var in &support.variables {
            let is_whole = formulas.variables[var].is_whole;
            let sort = if is_whole { self.context.int_sort() } else { self.context.real_sort() };
            self.context.declare_const(format!("v{var}"), sort)?;
        }
        let mut facts: Vec<SExpr> = goal.iter().map(|formula| self.formula(*formula)).collect();
        for &var in &support.variables {
            facts.push(self.formula(formulas.variables[var].constraint));
            facts.extend(self.product(formulas, var));
        }
        let mut whole = self.call("and", facts.into_iter().chain([self.context.true_()]));
        // One `let` for each height of node keeps shared nodes shared and the nesting shallow.
        for layer in layers(formulas, &support.nodes).into_iter().rev() {
            let binding =
                |node| self.context.list(vec![self.formula(node), self.node(formulas, node)]);
            whole = self
                .call("let", [self.context.list(layer.into_iter().map(binding).collect()), whole]);
        }
        self.context.assert(whole)?;
        support.variables.retain(|var| formulas.variables[*var].definition.is_none());
        Ok(support.variables)
    }

    fn formula(&self, formula: Formula) -> SExpr {
        let name = self.context.atom(format!("n{}", formula.node()));
        if formula.is_negated() { self.context.not(name) } else { name }
    }

    fn node(&self, formulas: &Formulas, formula: Formula) -> SExpr {
        match formulas.node(formula) {
            Node::All(parts) => self.call(
                "and",
                parts.iter().map(|part| self.formula(*part)).chain([self.context.true_()]),
            ),
            Node::Below(sum, cut) => {
                let excess = Linear { terms: formulas.sum(*sum).clone(), constant: -&cut.number };
                let is_whole = formulas.is_whole(&excess);
                let sides = [
                    self.linear(formulas, &excess, is_whole),
                    self.number(&Number::ZERO, is_whole),
                ];
                self.call(if cut.is_above { "<=" } else { "<" }, sides)
            }
        }
    }

    fn product(&self, formulas: &Formulas, var: Var) -> Option<SExpr> {
        let is_whole = formulas.variables[var].is_whole;
        let factors = formulas.factors(var)?.map(|factor| self.linear(formulas, factor, is_whole));
        Some(self.call("=", [self.variable(var), self.call("*", factors)]))
    }

    fn linear(&self, formulas: &Formulas, linear: &Linear, is_whole: bool) -> SExpr {
        let term = |(var, factor): &(Var, Number)| {
            let name = self.variable(*var);
            let is_converted = formulas.variables[*var].is_whole && !is_whole;
            let value = if is_converted { self.call("to_real", [name]) } else { name };
            self.call("*", [self.number(factor, is_whole), value])
        };
        self.call(
            "+",
            linear.terms.iter().map(term).chain([self.number(&linear.constant, is_whole)]),
        )
    }

    fn number(&self, number: &Number, is_whole: bool) -> SExpr {
        let size = number.abs().to_big();
        let size = if is_whole {
            self.context.atom(size.numer().to_string())
        } else {
            self.call(
                "/",
                [size.numer(), size.denom()].map(|it| self.context.atom(format!("{it}.0"))),
            )
        };
        if number.is_negative() { self.call("-", [size]) } else { size }
    }

    fn variable(&self, var: Var) -> SExpr {
        self.context.atom(format!("v{var}"))
    }

    fn call(&self, function: &str, arguments: impl IntoIterator<Item = SExpr>) -> SExpr {
        self.context.list([self.context.atom(function)].into_iter().chain(arguments).collect())
    }

    /// Moves the point to Z3's model, unless that has an irrational value.
    fn read_model(
        &mut self,
        formulas: &Formulas,
        variables: &[Var],
        point: &mut Point,
    ) -> io::Result<Answer> {
        if variables.is_empty() {
            return Ok(Answer::Found);
        }
        // The library's `get_value` panics on a reply of an unexpected shape.
        let names = self.context.list(variables.iter().map(|var| self.variable(*var)).collect());
        self.context.raw_send(self.call("get-value", [names]))?;
        let reply = self.context.raw_recv()?;
        for (var, pair) in variables.iter().zip(self.context.get_list(reply).unwrap_or_default()) {
            let value =
                self.context.get_list(*pair).and_then(|pair| self.read_number(*pair.get(1)?));
            let variable = &formulas.variables[*var];
            match value
                .filter(|it| variable.domain.contains(it) && (it.is_whole() || !variable.is_whole))
            {
                Some(value) => point.set(*var, value),
                None => return Ok(Answer::Unknown),
            }
        }
        Ok(Answer::Found)
    }

    fn read_number(&self, expression: SExpr) -> Option<Number> {
        let (function, arguments) = match self.context.get(expression) {
            SExprData::Atom(digits) => return Number::parse(digits),
            SExprData::List(list) => list.split_first()?,
            SExprData::String(_) => return None,
        };
        match (self.context.get_atom(*function)?, arguments) {
            ("-", [operand]) => Some(-&self.read_number(*operand)?),
            ("/", [left, right]) => self.read_number(*left)?.divide(&self.read_number(*right)?),
            _ => None,
        }
    }
}

/// Nodes in layers, each of which uses only those before it.
fn layers(formulas: &Formulas, nodes: &[Formula]) -> Vec<Vec<Formula>> {
    let mut heights = foldhash::HashMap::default();
    let mut layers: Vec<Vec<Formula>> = Vec::new();
    for &node in nodes {
        let height = match formulas.node(node) {
            Node::All(parts) => {
                parts.iter().map(|part| heights[&part.node()] + 1).max().unwrap_or(0)
            }
            Node::Below(..) => 0,
        };
        heights.insert(node.node(), height);
        layers.resize(layers.len().max(height + 1), Vec::new());
        layers[height].push(node);
    }
    layers
}
