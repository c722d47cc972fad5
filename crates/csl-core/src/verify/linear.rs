//! Sums of multiples of the solver's variables.

use crate::number::Number;

/// The index of a variable of the encoding. A policy's variable may have none, one or two.
pub(super) type Var = usize;

/// In ascending order of variable, without zero coefficients.
pub(super) type Terms = Vec<(Var, Number)>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Linear {
    pub terms: Terms,
    pub constant: Number,
}

impl Linear {
    pub(super) const ZERO: Self = Self::constant(Number::ZERO);

    pub(super) const fn constant(constant: Number) -> Self {
        Self { terms: Vec::new(), constant }
    }

    pub(super) fn variable(var: Var) -> Self {
        Self { terms: vec![(var, Number::ONE)], constant: Number::ZERO }
    }

    pub(super) fn as_constant(&self) -> Option<&Number> {
        self.terms.is_empty().then_some(&self.constant)
    }

    pub(super) fn coefficient(&self, var: Var) -> Option<&Number> {
        let position = self.terms.binary_search_by_key(&var, |(var, _)| *var).ok()?;
        Some(&self.terms[position].1)
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = Var> {
        self.terms.iter().map(|(var, _)| *var)
    }

    pub(super) fn times(&self, factor: &Number) -> Self {
        Self::ZERO.plus_multiple(self, factor)
    }

    pub(super) fn negated(&self) -> Self {
        self.times(&-&Number::ONE)
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        self.plus_multiple(other, &Number::ONE)
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        self.plus_multiple(other, &-&Number::ONE)
    }

    pub(super) fn plus_multiple(&self, other: &Self, factor: &Number) -> Self {
        let mut terms = self.terms.clone();
        let constant = &self.constant + &(&other.constant * factor);
        if other.terms.is_empty() {
            return Self { terms, constant };
        }
        terms.extend(other.terms.iter().map(|(var, coefficient)| (*var, coefficient * factor)));
        terms.sort_by_key(|(var, _)| *var);
        terms.dedup_by(|(var, coefficient), (kept, sum)| {
            if var == kept {
                *sum = &*sum + coefficient;
            }
            var == kept
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Self { terms, constant }
    }

    /// Puts `replacement` in the place of `var`.
    pub(super) fn substitute(&self, var: Var, replacement: &Self) -> Self {
        match self.coefficient(var) {
            Some(factor) => self.plus_multiple(&replacement.minus(&Self::variable(var)), factor),
            None => self.clone(),
        }
    }

    /// The positive multiple whose coefficients are whole and share no factor.
    pub(super) fn primitive(self) -> Self {
        if let [(_, Number::ONE)] = self.terms[..] {
            return self;
        }
        let mut common = Number::ZERO;
        for (_, coefficient) in &self.terms {
            let mut other = coefficient.abs();
            while let Some(rest) = common.remainder(&other) {
                (common, other) = (other, rest);
            }
        }
        Number::ONE.divide(&common).map(|factor| self.times(&factor)).unwrap_or(self)
    }

    pub(super) fn value(&self, value_of: impl FnMut(Var) -> Number) -> Number {
        &sum(&self.terms, value_of) + &self.constant
    }
}

pub(super) fn sum(terms: &Terms, mut value_of: impl FnMut(Var) -> Number) -> Number {
    terms.iter().fold(Number::ZERO, |sum, (var, factor)| &sum + &(factor * &value_of(*var)))
}
