//! The verifier.
//!
//! `encode` turns the rules into formulas. The tests here and in `clashes` ask `search` for states
//! in which some of them hold, and `search` asks a solver only where ranges leave that open.

mod arithmetic;
mod clashes;
mod embedded;
mod encode;
mod findings;
mod formula;
mod groups;
mod hull;
mod linear;
mod point;
mod ranges;
mod search;
mod witness;
mod z3;

use diag::{Diagnostic, Report};

use self::encode::Encoding;
pub use self::findings::{Finding, FindingKind, Proof, Solver, Verification};
use self::formula::{Formula, Formulas};
use self::linear::Var;
use self::search::{Answer, Backend, Sample, Search};
pub use self::witness::Witness;
use self::z3::Z3;
use crate::ast::Timing;
use crate::diagnostics::verify::{self as diagnostics, Clash};
use crate::eval::{Guard, exact};
use crate::program::Rule;

pub(crate) fn with_embedded_solver(guard: &Guard) -> Verification {
    Verifier::new(guard, None).run(Solver::Embedded)
}

pub(crate) fn with_solver(guard: &Guard, solver: Solver) -> Result<Verification, Report> {
    let failure = match (solver != Solver::Embedded).then(Z3::start) {
        Some(Ok(mut z3)) => {
            let verification = Verifier::new(guard, Some(&mut z3)).run(Solver::Z3);
            let Some(failure) = z3.failure else { return Ok(verification) };
            failure
        }
        Some(Err(failure)) => failure,
        None => return Ok(with_embedded_solver(guard)),
    };
    if solver == Solver::Auto {
        return Ok(with_embedded_solver(guard));
    }
    Err(diagnostics::solver_failed(&failure).into())
}

struct Verifier<'a> {
    guard: &'a Guard,
    encoding: Encoding,
    search: Search<'a>,
    /// For each rule, the free variables that it depends on.
    variables: Vec<Vec<Var>>,
    /// For each rule, whether some state triggers it.
    reachability: Vec<Answer>,
    /// Each with the indexes of its rules.
    findings: Vec<(Vec<usize>, Finding)>,
}

impl<'a> Verifier<'a> {
    fn new(guard: &'a Guard, external: Option<&'a mut dyn Backend>) -> Self {
        let mut formulas = Formulas::new();
        let encoding = encode::encode(&guard.program, &mut formulas);
        let mut search = Search::new(formulas, external);
        let rules = encoding.rules.iter();
        let reachability = rules.clone().map(|rule| search.find(&[rule.triggered])).collect();
        let variables = rules
            .map(|it| search.free_variables(&[it.triggered, it.satisfied, it.passed]))
            .collect();
        Self { guard, encoding, search, variables, reachability, findings: Vec::new() }
    }

    fn run(mut self, solver: Solver) -> Verification {
        self.find_unreachable();
        let tests = [
            Self::test_rules_and_pairs,
            Self::test_sets,
            Self::test_whole_policy,
            Self::test_goals,
            Self::find_redundant,
        ];
        for test in tests {
            if self.findings.iter().all(|(_, it)| it.kind != FindingKind::Contradiction) {
                test(&mut self);
            }
        }
        let formal = self.guard.program.settings.wants_formal_report.then(|| {
            let rules = self.rules_with(&[Timing::When, Timing::Always]);
            rules.into_iter().map(|rule| self.prove(rule)).collect()
        });
        self.findings.sort_by(|a, b| (a.1.kind, &a.0).cmp(&(b.1.kind, &b.0)));
        let findings = self.findings.into_iter().map(|(_, finding)| finding).collect();
        Verification { solver, findings, formal }
    }

    fn find_unreachable(&mut self) {
        for (index, rule) in self.guard.program.rules.iter().enumerate() {
            if self.reachability[index] == Answer::Impossible && rule.timing != Timing::Eventually {
                let warning = diagnostics::unreachable(&self.guard.program, rule);
                self.add(FindingKind::Unreachable, vec![index], None, warning);
            }
        }
    }

    /// Test 1: one rule or two are triggered in some state, and satisfied in none of those.
    fn test_rules_and_pairs(&mut self) {
        let mut sound: Vec<(usize, Sample)> = Vec::new();
        for rule in self.lone_state_rules() {
            if self.reachability[rule] != Answer::Impossible && self.test_together(&[rule], &[]) {
                sound.push((rule, self.search.sample(&self.variables[rule])));
            }
        }
        let variables: Vec<_> =
            sound.iter().map(|(rule, _)| self.variables[*rule].clone()).collect();
        let users = groups::users(&variables);
        // For each rule, the latest one that it has been tested with.
        let mut partners = vec![usize::MAX; sound.len()];
        for (first, (one, sample)) in sound.iter().enumerate() {
            let neighbours = variables[first]
                .iter()
                .flat_map(|var| users[var].iter().rev().take_while(|it| **it > first));
            for &second in neighbours {
                let (other, other_sample) = &sound[second];
                let [a, b] = [one, other].map(|rule| self.encoding.rules[*rule].triggered);
                if std::mem::replace(&mut partners[second], first) != first
                    && !self.search.are_apart(a, b)
                {
                    self.test_together(
                        &[*one, *other],
                        &[[sample, other_sample], [other_sample, sample]],
                    );
                }
            }
        }
    }

    /// Whether a state triggers and satisfies the rules. Each hint is samples to lay over each other.
    fn test_together(&mut self, rules: &[usize], hints: &[[&Sample; 2]]) -> bool {
        let encoded = rules.iter().map(|rule| self.encoding.rules[*rule]);
        let goal: Vec<_> = encoded.flat_map(|rule| [rule.triggered, rule.satisfied]).collect();
        let mut answer = self.search.guess(&goal);
        for hint in hints {
            if answer.is_none() {
                hint.iter().for_each(|sample| self.search.restore(sample));
                answer = self.search.guess(&goal);
            }
        }
        let answer = answer.unwrap_or_else(|| self.search.solve(&goal));
        if answer != Answer::Found {
            match (self.search.find(&self.triggers(rules)), answer) {
                (Answer::Impossible, _) => {}
                (Answer::Found, Answer::Impossible) => {
                    self.contradiction(rules.to_vec(), Clash::WhereTriggered)
                }
                _ => self.undecided(rules.to_vec()),
            }
        }
        answer == Answer::Found
    }

    /// Test 3: the policy allows no state.
    fn test_whole_policy(&mut self) {
        for group in self.linked_rules() {
            let (answer, involved) = self.find_allowed(&[], &group);
            match answer {
                Answer::Found => {}
                Answer::Unknown => self.undecided(involved),
                Answer::Impossible => {
                    let still_clash =
                        |rules: &[usize]| self.find_allowed(&[], rules).0 == Answer::Impossible;
                    let core = groups::minimal(involved, still_clash);
                    return self.contradiction(core, Clash::Everywhere);
                }
            }
        }
    }

    /// Test 4: the condition of an `EVENTUALLY` rule holds in no allowed state.
    fn test_goals(&mut self) {
        let program = &self.guard.program;
        for group in self.linked_rules() {
            for &goal in
                group.iter().filter(|rule| program.rules[**rule].timing == Timing::Eventually)
            {
                match self.find_allowed(&self.triggers(&[goal]), &group) {
                    (Answer::Found, _) => {}
                    (Answer::Unknown, _) => self.undecided(vec![goal]),
                    (Answer::Impossible, involved) => {
                        let error = diagnostics::unattainable(
                            program,
                            &program.rules[goal],
                            &self.rules(&involved),
                        );
                        self.add(FindingKind::Contradiction, vec![goal], None, error);
                    }
                }
            }
        }
    }

    fn find_redundant(&mut self) {
        let program = &self.guard.program;
        for mut group in self.linked_rules() {
            for position in (0..group.len()).rev() {
                let (index, rule) = (group[position], &program.rules[group[position]]);
                let is_reachable = self.reachability[index] == Answer::Found;
                if !is_reachable || rule.has_permission || rule.timing == Timing::Eventually {
                    continue;
                }
                group.remove(position);
                let is_broken = [!self.encoding.rules[index].passed];
                let (Answer::Impossible, involved) = self.find_allowed(&is_broken, &group) else {
                    group.insert(position, index);
                    continue;
                };
                // The cover only serves as labels.
                let cover = self.unaided(|this| {
                    groups::minimal(involved, |rules| {
                        this.find_allowed(&is_broken, rules).0 == Answer::Impossible
                    })
                });
                let warning = diagnostics::redundant(program, rule, &self.rules(&cover));
                self.add(FindingKind::Redundant, vec![index], None, warning);
            }
        }
    }

    /// Does a job of many small questions, which are not worth a trip to another program each.
    fn unaided<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        let external = self.search.external.take();
        let result = job(self);
        self.search.external = external;
        result
    }

    fn prove(&mut self, index: usize) -> Proof {
        let is_broken = [!self.encoding.rules[index].passed];
        let (holds, witness) = match self.search.find(&is_broken) {
            Answer::Impossible => (Some(true), None),
            Answer::Found => {
                self.witness(&[index], &is_broken).map(|witness| (false, witness)).unzip()
            }
            Answer::Unknown => (None, None),
        };
        Proof { rule: self.guard.program.rules[index].name.clone(), holds, witness }
    }

    /// Looks for a state that meets `goal` and that `rules` allow. Also gives the rules that mattered.
    fn find_allowed(&mut self, goal: &[Formula], rules: &[usize]) -> (Answer, Vec<usize>) {
        let passed: Vec<_> = rules.iter().map(|rule| self.encoding.rules[*rule].passed).collect();
        let (answer, used) = self.search.find_among(goal, &passed);
        (answer, used.into_iter().map(|position| rules[position]).collect())
    }

    /// Reports a contradiction. Unless it is everywhere, the point must trigger all the rules.
    fn contradiction(&mut self, indexes: Vec<usize>, clash: Clash) {
        let triggers =
            if clash == Clash::Everywhere { Vec::new() } else { self.triggers(&indexes) };
        let rules = self.rules(&indexes);
        let triggers_all = |witness: &Witness| {
            rules.iter().all(|rule| exact::truth(&rule.condition.test, witness) == Ok(true))
        };
        let witness = self.witness(&indexes, &triggers);
        let Some(witness) = witness.filter(|it| clash == Clash::Everywhere || triggers_all(it))
        else {
            return self.undecided(indexes);
        };
        let program = &self.guard.program;
        let mut error =
            diagnostics::contradiction(program, &rules, clash, &witness.describe(program));
        if let [only] = indexes[..]
            && clash == Clash::WhereTriggered
            && self.search.find(&[self.encoding.rules[only].satisfied]) == Answer::Found
        {
            error = error.with_help(diagnostics::ban_help(program, rules[0]));
        }
        self.add(FindingKind::Contradiction, indexes, Some(witness), error);
    }

    /// The point, which meets `goal`, as a state; if the guard agrees that it breaks one of the rules.
    fn witness(&mut self, indexes: &[usize], goal: &[Formula]) -> Option<Witness> {
        let rules = self.rules(indexes);
        let slots = || rules.iter().flat_map(|rule| rule.slots());
        let variables: Vec<_> =
            slots().flat_map(|slot| self.encoding.slots[slot].variables()).collect();
        self.search.simplify(goal, &variables);
        let witness = Witness::read(self.guard, &self.encoding, &self.search.point, slots())?;
        rules.iter().any(|rule| exact::rule(rule, &witness) != Ok(true)).then_some(witness)
    }

    /// Reports rules as undecided, unless a finding about some of them already accounts for it.
    fn undecided(&mut self, indexes: Vec<usize>) {
        let accounts_for_it = |(rules, finding): &(Vec<usize>, Finding)| {
            finding.kind == FindingKind::Undecided
                && rules.iter().all(|rule| indexes.contains(rule))
        };
        if !self.findings.iter().any(accounts_for_it) {
            let error = diagnostics::undecided(&self.guard.program, &self.rules(&indexes));
            self.add(FindingKind::Undecided, indexes, None, error);
        }
    }

    fn add(
        &mut self,
        kind: FindingKind,
        indexes: Vec<usize>,
        witness: Option<Witness>,
        diagnostic: Diagnostic,
    ) {
        let rules = self.rules(&indexes).iter().map(|rule| rule.name.clone()).collect();
        self.findings.push((indexes, Finding { kind, rules, witness, diagnostic }));
    }

    fn triggers(&self, rules: &[usize]) -> Vec<Formula> {
        rules.iter().map(|rule| self.encoding.rules[*rule].triggered).collect()
    }

    fn rules(&self, indexes: &[usize]) -> Vec<&'a Rule> {
        indexes.iter().map(|index| &self.guard.program.rules[*index]).collect()
    }

    fn rules_with(&self, timings: &[Timing]) -> Vec<usize> {
        let rules = &self.guard.program.rules;
        (0..rules.len()).filter(|index| timings.contains(&rules[*index].timing)).collect()
    }

    /// The rules whose condition and requirement speak of the same state.
    fn lone_state_rules(&self) -> Vec<usize> {
        self.rules_with(&[Timing::When, Timing::Always, Timing::Eventually])
    }

    /// Those rules, in groups that share no variable.
    fn linked_rules(&self) -> Vec<Vec<usize>> {
        let rules = self.lone_state_rules();
        let variables: Vec<_> = rules.iter().map(|rule| &self.variables[*rule]).collect();
        let indexes =
            |group: Vec<usize>| group.into_iter().map(|position| rules[position]).collect();
        groups::linked(&variables).into_iter().map(indexes).collect()
    }
}
