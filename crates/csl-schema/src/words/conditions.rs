//! Constraints in words.

use config_value::Path;

use super::{Phrase, Verb, code, full_path, literal, phrase, predicate};
use crate::ast::{Comparison, Rule};
use crate::model::{Check, Expr, KeyPath, Subset, Type};

/// A constraint as the documentation states it.
pub(crate) fn sentence(rule: &Rule<Expr>) -> Phrase {
    Wording { table: &Path::default() }.rule(rule).into_sentence()
}

/// The message for a constraint that the table at `table` does not meet.
pub(crate) fn violation(rule: &Rule<Expr>, table: &Path) -> String {
    let wording = Wording { table };
    let mut message = match rule {
        Rule::Conflicts(Expr::Present(a), Expr::Present(b)) => {
            phrase![wording.key(a), " conflicts with ", wording.key(b)]
        }
        Rule::Requires(Expr::Present(a), Expr::Available(b)) => {
            phrase![wording.key(a), " requires ", wording.key(b)]
        }
        _ => wording.rule(rule),
    }
    .to_string();
    // The label shows all of a long rule.
    if message.len() > 400 {
        message.truncate(message.floor_char_boundary(400));
        message.push('…');
    }
    message
}

/// "`allowed`, going by `id`".
pub(crate) fn subset_target(subset: &Subset, table: &Path) -> Phrase {
    let target = Wording { table }.value(&subset.arrays[1]);
    if subset.properties.is_empty() {
        return target;
    }
    phrase![target, ", going by ", Phrase::join(subset.properties.iter().map(code), " and ")]
}

struct Wording<'a> {
    table: &'a Path,
}

/// Whether a condition is told ("is set") or demanded ("must be set"), and whether it is negated.
#[derive(Clone, Copy)]
struct Mood {
    is_demand: bool,
    is_negated: bool,
}

const TOLD: Mood = Mood { is_demand: false, is_negated: false };
const DEMANDED: Mood = Mood { is_demand: true, is_negated: false };
const BE: Verb = Verb { plain: "be", singular: "is" };

impl Mood {
    fn negated(self) -> Self {
        Self { is_negated: !self.is_negated, ..self }
    }

    fn say(self, verb: &Verb) -> String {
        match (self.is_demand, self.is_negated) {
            (true, false) => format!(" must {} ", verb.plain),
            (true, true) => format!(" must not {} ", verb.plain),
            (false, false) => format!(" {} ", verb.singular),
            (false, true) if verb.plain == BE.plain => " is not ".to_owned(),
            (false, true) => format!(" does not {} ", verb.plain),
        }
    }
}

impl Wording<'_> {
    fn rule(&self, rule: &Rule<Expr>) -> Phrase {
        match rule {
            Rule::Conflicts(Expr::Present(a), Expr::Present(b)) => {
                phrase![self.key(a), " and ", self.key(b), " cannot both be set"]
            }
            Rule::Conflicts(a, b) => self.implication(a, TOLD, b, DEMANDED.negated()),
            Rule::Requires(a, b) => self.implication(a, TOLD, b, DEMANDED),
            Rule::Validate(condition) => self.condition(condition, DEMANDED),
        }
    }

    fn implication(&self, test: &Expr, test_mood: Mood, result: &Expr, mood: Mood) -> Phrase {
        let result = if matches!(result, Expr::Choose(_)) {
            self.part(result, mood)
        } else {
            self.condition(result, mood)
        };
        phrase!["if ", self.condition(test, test_mood), ", ", result]
    }

    fn key(&self, path: &KeyPath) -> Phrase {
        code(full_path(self.table, path))
    }

    fn condition(&self, condition: &Expr, mood: Mood) -> Phrase {
        match condition {
            Expr::Not(inner) => self.condition(inner, mood.negated()),
            Expr::All(parts) | Expr::Any(parts) => {
                let needs_all = matches!(condition, Expr::All(_)) != mood.is_negated;
                Phrase::join(
                    parts.iter().map(|part| self.part(part, mood)),
                    if needs_all { " and " } else { " or " },
                )
            }
            Expr::Choose(three) => self.choice(three, mood),
            _ => self.simple_condition(condition, mood),
        }
    }

    fn simple_condition(&self, condition: &Expr, mood: Mood) -> Phrase {
        match condition {
            Expr::Key(path) if path.types.is_only(Type::Boolean) => {
                phrase![self.key(path), mood.say(&BE), "true"]
            }
            Expr::Key(path) if path.types.has(Type::Boolean) => {
                phrase![self.key(path), mood.say(&BE), "set to anything but false"]
            }
            Expr::Key(path) | Expr::Present(path) | Expr::Available(path) => {
                phrase![self.key(path), mood.say(&BE), "set"]
            }
            Expr::Compare(comparison, both) => {
                let (relation, mood) = match comparison {
                    Comparison::Equal => ("", mood),
                    Comparison::NotEqual => ("", mood.negated()),
                    Comparison::Less => ("less than ", mood),
                    Comparison::LessOrEqual => ("at most ", mood),
                    Comparison::Greater => ("more than ", mood),
                    Comparison::GreaterOrEqual => ("at least ", mood),
                };
                phrase![self.value(&both[0]), mood.say(&BE), relation, self.value(&both[1])]
            }
            Expr::Passes(subject, checks) => passes(&self.value(subject), checks, mood),
            Expr::KeysPass(keys) => {
                let which =
                    if keys.skips_declared { "every undeclared key in " } else { "every key in " };
                for_every(mood, |mood| {
                    passes(&phrase![which, self.key(&keys.table)], &keys.checks, mood)
                })
            }
            Expr::Subset(subset) => for_every(mood, |mood| {
                phrase![
                    "every element of ",
                    self.value(&subset.arrays[0]),
                    mood.say(&BE),
                    "in ",
                    subset_target(subset, self.table)
                ]
            }),
            _ => phrase![self.value(condition), mood.say(&BE), "true"],
        }
    }

    /// A condition inside another, in parentheses if it has parts of its own.
    fn part(&self, condition: &Expr, mood: Mood) -> Phrase {
        match condition {
            Expr::Not(inner) => self.part(inner, mood.negated()),
            Expr::All(_) | Expr::Any(_) | Expr::Choose(_) => {
                phrase!["(", self.condition(condition, mood), ")"]
            }
            Expr::Passes(_, checks) if checks.len() > 1 => {
                phrase!["(", self.condition(condition, mood), ")"]
            }
            _ => self.condition(condition, mood),
        }
    }

    fn choice(&self, [test, first, second]: &[Expr; 3], mood: Mood) -> Phrase {
        let asks_nothing = |branch: &Expr| match branch {
            Expr::Literal(value) => value.to_bool() == Ok(!mood.is_negated),
            _ => false,
        };
        if asks_nothing(second) {
            self.implication(test, TOLD, first, mood)
        } else if asks_nothing(first) {
            self.implication(test, TOLD.negated(), second, mood)
        } else {
            phrase![
                self.implication(test, TOLD, first, mood),
                "; otherwise ",
                self.condition(second, mood)
            ]
        }
    }

    fn value(&self, expr: &Expr) -> Phrase {
        let operand = |expr: &Expr| match expr {
            Expr::Calculate(..) => phrase!["(", self.value(expr), ")"],
            _ => self.value(expr),
        };
        match expr {
            Expr::Literal(value) => code(literal(value)),
            Expr::Key(path) => self.key(path),
            Expr::Count(path) => phrase!["the number of keys in ", self.key(path)],
            Expr::Negate(inner) => phrase!["-", operand(inner)],
            Expr::Calculate(operator, both) => {
                phrase![operand(&both[0]), " ", operator.symbol(), " ", operand(&both[1])]
            }
            Expr::Choose(three) => {
                phrase![
                    "(",
                    self.value(&three[1]),
                    " if ",
                    self.condition(&three[0], TOLD),
                    ", else ",
                    self.value(&three[2]),
                    ")"
                ]
            }
            _ => phrase!["(whether ", self.condition(expr, TOLD), ")"],
        }
    }
}

fn passes(subject: &Phrase, checks: &[Check], mood: Mood) -> Phrase {
    let says = checks.iter().map(|check| {
        let (verb, rest) = predicate(&check.test);
        phrase![mood.say(&verb), rest]
    });
    phrase![subject.clone(), Phrase::join(says, if mood.is_negated { " or" } else { " and" })]
}

/// The negation of "every" cannot go on the verb.
fn for_every(mood: Mood, say: impl Fn(Mood) -> Phrase) -> Phrase {
    if mood.is_negated {
        phrase!["it", mood.say(&BE), "the case that ", say(TOLD)]
    } else {
        say(mood)
    }
}
