//! Formulas as clauses for the SAT core and as rows for the simplex.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

use foldhash::{HashMap, HashSet};
use rz3::sat::{Assignment, CdclSolver, Literal, SolveStatus};

use super::Values;
use super::omega::Constraint;
use super::theory::{Theory, from_rz3, to_rz3};
use crate::number::Number;
use crate::verify::formula::{Formula, Formulas, Node};
use crate::verify::linear::{Linear, Var};
use crate::verify::point::Point;
use crate::verify::ranges::Cut;
use crate::verify::search::Answer;

pub(super) struct Problem<'a> {
    pub formulas: &'a mut Formulas,
    /// The search starts here, so that it changes little of what already holds.
    pub point: &'a mut Point,
    sat: CdclSolver,
    theory: Theory,
    /// By node.
    literals: HashMap<usize, Literal>,
    columns: BTreeMap<Var, u32>,
    /// By sum.
    rows: BTreeMap<usize, Row>,
    /// The atoms that only branching brought in. No formula depends on them.
    branches: HashSet<Literal>,
    required: HashSet<Formula>,
    pending: Vec<Formula>,
}

struct Row {
    column: u32,
    atoms: BTreeMap<Cut, Literal>,
}

impl<'a> Problem<'a> {
    pub(super) fn new(formulas: &'a mut Formulas, point: &'a mut Point) -> Self {
        Self {
            formulas,
            point,
            sat: CdclSolver::new(),
            theory: Theory::new(),
            literals: HashMap::default(),
            columns: BTreeMap::new(),
            rows: BTreeMap::new(),
            branches: HashSet::default(),
            required: HashSet::default(),
            pending: Vec::new(),
        }
    }

    /// Adds formulas, and the constraints of the variables in them.
    pub(super) fn require(&mut self, formulas: &[Formula]) {
        self.sat.unwind(&mut self.theory);
        self.pending.extend(formulas);
        while let Some(formula) = self.pending.pop() {
            if !self.required.insert(formula) {
                continue;
            }
            let clause = match self.formulas.node(formula).clone() {
                Node::All(parts) if !formula.is_negated() => {
                    self.pending.extend(parts);
                    continue;
                }
                Node::All(parts) => parts.into_iter().map(|part| -self.literal(part)).collect(),
                Node::Below(..) => vec![self.literal(formula)],
            };
            self.sat.add_clause(clause);
        }
    }

    /// Rules out that all of the literals are true.
    pub(super) fn forbid(&mut self, literals: impl Iterator<Item = Literal>) {
        self.sat.unwind(&mut self.theory);
        self.sat.add_clause(literals.map(|literal| -literal).collect());
    }

    /// Makes the SAT core choose between `var <= floor` and `var >= floor + 1`.
    pub(super) fn branch(&mut self, var: Var, floor: Number) {
        self.sat.unwind(&mut self.theory);
        let atom = self.formulas.below(&Linear::variable(var), Cut::above(floor));
        let literal = self.literal(atom);
        self.branches.insert(literal.abs());
    }

    /// Solves the problem with fractions allowed and with products as free variables.
    pub(super) fn check(&mut self) -> Answer {
        match self.sat.solve_with(&mut self.theory, None) {
            SolveStatus::Sat => Answer::Found,
            SolveStatus::Unsat if !self.theory.is_exhausted => Answer::Impossible,
            _ => Answer::Unknown,
        }
    }

    pub(super) fn variables(&self) -> Vec<Var> {
        self.columns.keys().copied().collect()
    }

    pub(super) fn values(&self) -> Values {
        let simplex = &self.theory.simplex;
        let nudge = simplex.model_delta();
        let value = |column: u32| simplex.value(column).c.add(&simplex.value(column).k.mul(&nudge));
        self.columns.iter().map(|(var, column)| (*var, from_rz3(&value(*column)))).collect()
    }

    /// A whole variable whose value is not, and that value rounded down.
    pub(super) fn fractional(&self) -> Option<(Var, Number)> {
        let (column, floor) = self.theory.simplex.fractional_int_var()?;
        let (var, _) = self.columns.iter().find(|(_, it)| **it == column)?;
        Some((*var, from_rz3(&floor)))
    }

    /// The tightest bounds that the formulas' atoms now put on each sum, with their literals.
    pub(super) fn bounds(&self) -> Vec<(Literal, Constraint)> {
        let mut bounds = Vec::new();
        for (sum, row) in &self.rows {
            let atoms =
                row.atoms.iter().filter(|(_, literal)| !self.branches.contains(&literal.abs()));
            let is_true = |literal: Literal| self.sat.get_lit_value(literal) == Assignment::True;
            let excess = |cut: &Cut| Linear {
                terms: self.formulas.sum(*sum).clone(),
                constant: -&cut.number,
            };
            if let Some((cut, literal)) = atoms.clone().find(|(_, literal)| is_true(**literal)) {
                bounds.push((
                    *literal,
                    Constraint { linear: excess(cut).negated(), is_strict: !cut.is_above },
                ));
            }
            if let Some((cut, literal)) = atoms.rev().find(|(_, literal)| !is_true(**literal)) {
                bounds
                    .push((-literal, Constraint { linear: excess(cut), is_strict: cut.is_above }));
            }
        }
        bounds
    }

    fn literal(&mut self, formula: Formula) -> Literal {
        let literal = match self.literals.get(&formula.node()) {
            Some(literal) => *literal,
            None => self.add_node(formula),
        };
        if formula.is_negated() { -literal } else { literal }
    }

    fn add_node(&mut self, formula: Formula) -> Literal {
        // The SAT core tries each variable as false first.
        let variable = self.literals.len() as Literal + 1;
        let holds = self.point.holds(self.formulas, formula) != formula.is_negated();
        let literal = if holds { -variable } else { variable };
        self.literals.insert(formula.node(), literal);
        match self.formulas.node(formula).clone() {
            Node::Below(sum, cut) => self.add_atom(literal, sum, cut),
            Node::All(parts) => {
                let mut all_or_one_fails = vec![literal];
                for part in parts {
                    let part = self.literal(part);
                    self.sat.add_clause(vec![-literal, part]);
                    all_or_one_fails.push(-part);
                }
                self.sat.add_clause(all_or_one_fails);
            }
        }
        literal
    }

    fn add_atom(&mut self, literal: Literal, sum: usize, cut: Cut) {
        let mut row = self.rows.remove(&sum).unwrap_or_else(|| self.new_row(sum));
        let is_whole = self.formulas.are_whole(self.formulas.sum(sum));
        self.theory.add_atom(literal, row.column, &cut, is_whole);
        // The SAT core decides only the variables that it has seen in a clause.
        self.sat.add_clause(vec![literal, -literal]);
        if let Some((_, tighter)) = row.atoms.range(..&cut).next_back() {
            self.sat.add_clause(vec![-tighter, literal]);
        }
        if let Some((_, looser)) = row.atoms.range((Excluded(&cut), Unbounded)).next() {
            self.sat.add_clause(vec![-literal, *looser]);
        }
        row.atoms.insert(cut, literal);
        self.rows.insert(sum, row);
    }

    fn new_row(&mut self, sum: usize) -> Row {
        let terms = self.formulas.sum(sum).clone();
        let entries: Vec<_> =
            terms.iter().map(|(var, it)| (self.column(*var), to_rz3(it))).collect();
        let column = match entries[..] {
            [(only, _)] => only,
            _ => self.theory.simplex.add_row(&entries),
        };
        Row { column, atoms: BTreeMap::new() }
    }

    fn column(&mut self, var: Var) -> u32 {
        if let Some(column) = self.columns.get(&var) {
            return *column;
        }
        let variable = &self.formulas.variables[var];
        let column =
            self.theory.add_column(variable.is_whole, &self.point.value(self.formulas, var));
        self.columns.insert(var, column);
        self.pending.push(variable.constraint);
        let factors = self.formulas.factors(var).into_iter().flatten();
        for operand in factors.flat_map(Linear::variables).collect::<Vec<_>>() {
            self.column(operand);
        }
        column
    }
}
