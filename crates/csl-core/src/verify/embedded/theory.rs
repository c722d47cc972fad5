//! The simplex as the SAT core sees it, with a budget of steps.

use rz3::sat::{Literal, TheoryHook};
use rz3::theory::qnum::{D, Q};
use rz3::theory::simplex::Simplex;

use crate::number::Number;
use crate::verify::ranges::Cut;

/// The work that one question may take. A step is one truth value that the SAT core tries.
const STEPS: u64 = 30_000_000;
const STEPS_PER_PIVOT: u64 = 20;

pub(super) struct Theory {
    pub simplex: Simplex,
    /// By SAT variable.
    atoms: Vec<Option<Atom>>,
    level: usize,
    assignments: u64,
    /// If set, the SAT core was stopped with a false conflict, and its answer means nothing.
    pub is_exhausted: bool,
}

struct Atom {
    literal: Literal,
    column: u32,
    /// The column's bound where the atom is true.
    upper: D,
    /// And where it is false.
    lower: D,
}

impl Theory {
    pub(super) fn new() -> Self {
        Self {
            simplex: Simplex::new(),
            atoms: Vec::new(),
            level: 0,
            assignments: 0,
            is_exhausted: false,
        }
    }

    /// Lets `literal` mean that a column lies below a cut.
    pub(super) fn add_atom(&mut self, literal: Literal, column: u32, cut: &Cut, is_whole: bool) {
        let at = |nudge| D::new(to_rz3(&cut.number), Q::from_i64(nudge));
        let (upper, lower) = match (is_whole, cut.is_above) {
            (true, _) => (at(0), D::exact(to_rz3(&(&cut.number + &Number::ONE)))),
            (false, true) => (at(0), at(1)),
            (false, false) => (at(-1), at(0)),
        };
        self.atoms.resize_with(literal.unsigned_abs() as usize, || None);
        self.atoms.push(Some(Atom { literal, column, upper, lower }));
    }

    /// A column whose search starts at `start`.
    pub(super) fn add_column(&mut self, is_whole: bool, start: &Number) -> u32 {
        let column = self.simplex.new_var(is_whole);
        // A bound moves the value, and the value stays when the bound is taken back.
        self.simplex.push();
        let _ = self.simplex.assert_lower(column, D::exact(to_rz3(start)), 0);
        let _ = self.simplex.assert_upper(column, D::exact(to_rz3(start)), 0);
        self.simplex.pop();
        column
    }
}

impl TheoryHook for Theory {
    fn new_level(&mut self) {
        self.simplex.push();
        self.level += 1;
    }

    fn backtrack(&mut self, level: usize) {
        while self.level > level {
            self.simplex.pop();
            self.level -= 1;
        }
    }

    fn assign(&mut self, literal: Literal) -> Result<(), Vec<Literal>> {
        self.assignments += 1;
        let Some(Some(atom)) = self.atoms.get(literal.unsigned_abs() as usize) else {
            return Ok(());
        };
        let reason = literal.cast_unsigned();
        if literal == atom.literal {
            self.simplex.assert_upper(atom.column, atom.upper.clone(), reason).map_err(conflict)
        } else {
            self.simplex.assert_lower(atom.column, atom.lower.clone(), reason).map_err(conflict)
        }
    }

    fn check(&mut self) -> Result<Vec<(Literal, Vec<Literal>)>, Vec<Literal>> {
        if self.assignments + self.simplex.pivots * STEPS_PER_PIVOT > STEPS {
            // The empty clause is the one way to stop the SAT core without a clock.
            self.is_exhausted = true;
            return Err(Vec::new());
        }
        self.simplex.check().map(|()| Vec::new()).map_err(conflict)
    }
}

fn conflict(reasons: Vec<u32>) -> Vec<Literal> {
    reasons.into_iter().map(|reason| -reason.cast_signed()).collect()
}

pub(super) fn to_rz3(number: &Number) -> Q {
    if let Number::Small(numerator, denominator) = number
        && let (Ok(numerator), Ok(denominator)) =
            ((*numerator).try_into(), (*denominator).try_into())
    {
        return Q::S(numerator, denominator);
    }
    Q::from_big(&number.to_big())
}

pub(super) fn from_rz3(number: &Q) -> Number {
    match number {
        Q::S(numerator, denominator) => Number::Small((*numerator).into(), (*denominator).into()),
        Q::B(big) => Number::from_big((**big).clone()),
    }
}
