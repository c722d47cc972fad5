//! Declarations, and the look-up of a name that a rule uses.

use diag::TextRange;
use foldhash::HashMap;

use super::Checker;
use crate::ast::{Declaration, ExpressionKind, File, Literal, LiteralKind, Timing, Values};
use crate::diagnostics::check as diagnostics;
use crate::number::Number;
use crate::program::{Domain, Excerpt, Type, Variable};

impl<'a> Checker<'a> {
    pub(super) fn declare(&mut self, file: &'a File) {
        let fractions = compared_with_fractions(file);
        let mut firsts = HashMap::default();
        for declaration in &file.declarations {
            let (name, range) = (declaration.name.text.as_str(), declaration.name.range);
            let first = *firsts.entry(name).or_insert(range);
            if first != range {
                let (place, first) = (self.span(range), self.span(first));
                self.report.push(diagnostics::repeated_variable(place, name, first));
            } else if let Some(domain) = self.domain(declaration, fractions.get(name).copied()) {
                self.add(name, range, Some(Excerpt::new(declaration.values_range)), domain);
            } else {
                self.excused.insert(name);
            }
        }
        for (name, range) in firsts {
            self.require_object_owner(name, range);
        }
    }

    /// The slot of a name in a rule. An undeclared member of an object gets one at its first use,
    /// with the type that is `wanted` there.
    pub(super) fn resolve(
        &mut self,
        name: &'a str,
        range: TextRange,
        wanted: Option<Type>,
    ) -> Option<usize> {
        if let Some(slot) = self.paths.slot(name) {
            let variable = &mut self.variables[slot];
            if variable.ty == Type::StringOrList && wanted == Some(Type::String) {
                (variable.domain, variable.ty) = (Domain::String, Type::String);
            }
            return Some(slot);
        }
        let prefixes = name.match_indices('.').map(|(end, _)| &name[..end]);
        if prefixes.chain([name]).any(|prefix| self.excused.contains(prefix)) {
            return None;
        }
        let slot = self.first_use(name, range, wanted);
        if slot.is_none() && self.paths.owner(name).is_some() {
            self.excused.insert(name);
        }
        slot
    }

    fn first_use(&mut self, name: &str, range: TextRange, wanted: Option<Type>) -> Option<usize> {
        let place = self.span(range);
        if self.paths.node(name).is_some() {
            let wanted = wanted.unwrap_or(Type::String);
            self.report.push(diagnostics::wrong_type(place, wanted, Type::Object));
            return None;
        }
        if self.paths.owner(name).is_none() {
            let names = self.variables.iter().map(|variable| variable.name.as_str());
            let suggestion = self.suggester.nearest(name, names);
            self.report.push(diagnostics::undeclared(place, name, suggestion));
            return None;
        }
        self.require_object_owner(name, range)?;
        let domain = match wanted {
            Some(Type::Boolean) => Domain::Boolean(None),
            // Nothing checks that an undeclared member is whole, so nothing may rely on it.
            Some(Type::Whole | Type::Decimal) => Domain::Decimal(None),
            Some(Type::String) => Domain::String,
            Some(Type::StringOrList) => Domain::StringOrList,
            Some(Type::List | Type::Object) | None => {
                self.report.push(diagnostics::untyped_member(place, name));
                return None;
            }
        };
        Some(self.add(name, range, None, domain))
    }

    fn require_object_owner(&mut self, name: &str, range: TextRange) -> Option<()> {
        let owner = &self.variables[self.paths.owner(name)?];
        if matches!(owner.domain, Domain::Object) {
            return Some(());
        }
        let (place, declared) = (self.span(range), self.span(owner.range));
        self.report.push(diagnostics::not_an_object(place, name, &owner.name, declared));
        None
    }

    fn add(
        &mut self,
        name: &str,
        range: TextRange,
        declared: Option<Excerpt>,
        domain: Domain,
    ) -> usize {
        let slot = self.variables.len();
        self.paths.insert(name, slot);
        self.variables.push(Variable {
            name: name.to_owned(),
            range,
            declared,
            ty: domain.ty(),
            domain,
        });
        slot
    }

    /// `fraction` is where a rule compares the variable with one.
    fn domain(&mut self, declaration: &Declaration, fraction: Option<TextRange>) -> Option<Domain> {
        let (name, place) = (&declaration.name.text, self.span(declaration.values_range));
        let decimals =
            |low: &Number, high: &Number| Domain::Decimal(Some((low.clone(), high.clone())));
        let error = match (&declaration.values, fraction) {
            (Values::Broken, _) => return None,
            (Values::Interval { low, high, .. }, _) if low > high => {
                diagnostics::reversed_interval(place, name)
            }
            (Values::Interval { low, high, has_point: true }, _) => {
                return Some(decimals(low, high));
            }
            (Values::Interval { low, high, .. }, None) => {
                return Some(Domain::Whole(low.to_i64()?, high.to_i64()?));
            }
            (Values::Interval { low, high, .. }, Some(fraction)) => {
                let (written, cause) = (format!("{low}.0..{high}.0"), self.span(fraction));
                self.report.push(diagnostics::widened_interval(place, name, &written, cause));
                return Some(decimals(low, high));
            }
            (Values::Set(members), _) => match set(members) {
                Ok(domain) => return Some(domain),
                Err(None) => diagnostics::empty_set(place, name),
                Err(Some(odd)) => {
                    diagnostics::mixed_set(self.span(odd.range), name, self.span(members[0].range))
                }
            },
            (Values::Type(word), _) => match named_type(word) {
                Some(domain) => return Some(domain),
                None => diagnostics::unknown_type(place, word),
            },
        };
        self.report.push(error);
        None
    }
}

fn named_type(word: &str) -> Option<Domain> {
    Some(match word.to_ascii_lowercase().as_str() {
        "int" | "integer" => Domain::Whole(i64::MIN, i64::MAX),
        "nat" => Domain::Whole(0, i64::MAX),
        "float" | "real" => Domain::Decimal(None),
        "boolean" | "bool" => Domain::Boolean(None),
        "string" => Domain::String,
        "list" => Domain::List,
        "object" => Domain::Object,
        _ => return None,
    })
}

/// Fails with the first member of another type than the first, or with nothing for an empty set.
fn set(members: &[Literal]) -> Result<Domain, Option<&Literal>> {
    let mut domain = match members.first().ok_or(None)?.kind {
        LiteralKind::Boolean(only) => Domain::Boolean(Some(only)),
        LiteralKind::Number(_) => Domain::NumberSet(Vec::new()),
        LiteralKind::String(_) | LiteralKind::Word(_) => Domain::StringSet(Default::default()),
    };
    for member in members {
        match (&mut domain, &member.kind) {
            (Domain::Boolean(only), LiteralKind::Boolean(truth)) => {
                *only = only.filter(|only| only == truth);
            }
            (Domain::NumberSet(set), LiteralKind::Number(number)) => set.push(number.clone()),
            (Domain::StringSet(set), LiteralKind::String(text) | LiteralKind::Word(text)) => {
                set.insert(text);
            }
            _ => return Err(Some(member)),
        }
    }
    if let Domain::NumberSet(set) = &mut domain {
        set.sort();
        set.dedup();
    }
    Ok(domain)
}

/// The variables that some rule compares directly with a literal that has a fraction, and where.
fn compared_with_fractions(file: &File) -> HashMap<&str, TextRange> {
    use ExpressionKind::{Compare, Number, Variable};
    let mut found = HashMap::default();
    let clauses = file.rules.iter().flat_map(|rule| &rule.clauses);
    for clause in clauses.filter(|clause| clause.timing != Some(Timing::Always)) {
        clause.expression.visit(&mut |part| {
            let Compare(_, sides) = &part.kind else { return };
            for (one, other) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
                if let (Variable(name), Number(number)) = (&one.kind, &other.kind)
                    && !number.is_whole()
                {
                    found.entry(name.as_str()).or_insert(other.range);
                }
            }
        });
    }
    found
}
