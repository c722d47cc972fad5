//! A policy that is ready to decide.

use std::fmt;
use std::sync::Arc;

use diag::Report;
use serde::Serialize;

use crate::eval::Guard;
use crate::{Ast, Decision, EvaluateOptions, Input, Mode, Monitor, Slot, State, check};
#[cfg(feature = "verify")]
use crate::{Solver, Verification, verify};

/// A checked policy. Cloning is cheap, and one policy can serve any number of threads.
#[derive(Clone)]
pub struct Policy {
    pub(crate) guard: Arc<Guard>,
    warnings: Arc<Report>,
    #[cfg(feature = "verify")]
    verification: Option<Arc<Verification>>,
}

/// How [`Ast::check_with`] verifies a policy.
#[derive(Clone, Debug, Default)]
pub struct CheckOptions {
    skips_verification: bool,
    #[cfg(feature = "verify")]
    solver: Solver,
}

impl CheckOptions {
    /// Loads the policy without verifying it, whatever its `CONFIG` asks.
    #[must_use]
    pub fn with_skip_verification(mut self, skip: bool) -> Self {
        self.skips_verification = skip;
        self
    }

    /// Chooses the solver. The default is [`Solver::Embedded`], which starts no program.
    #[cfg(feature = "verify")]
    #[must_use]
    pub fn with_solver(self, solver: Solver) -> Self {
        Self { solver, ..self }
    }
}

impl Ast {
    /// Checks names and types, then verifies the policy unless its `CONFIG` turns that off.
    ///
    /// # Errors
    ///
    /// Every mistake in names and types, or else every contradiction. Without the feature
    /// `verify`, a policy that asks to be verified is refused.
    pub fn check(&self) -> Result<Policy, Report> {
        self.check_with(CheckOptions::default())
    }

    /// As [`check`](Self::check), with another solver or with none.
    ///
    /// # Errors
    ///
    /// As [`check`](Self::check), and if the chosen solver cannot be run.
    pub fn check_with(&self, options: CheckOptions) -> Result<Policy, Report> {
        let mut report = self.warnings().clone();
        let program = check::compile(&self.source, &self.file, &mut report);
        let checked = report.finish(program)?;
        let verifies = checked.value.settings.wants_verification() && !options.skips_verification;
        let policy = Policy {
            guard: Arc::new(Guard::new(checked.value)),
            warnings: Arc::new(checked.warnings),
            #[cfg(feature = "verify")]
            verification: None,
        };
        if verifies { self.verified(policy, &options) } else { Ok(policy) }
    }

    #[cfg(feature = "verify")]
    fn verified(&self, policy: Policy, options: &CheckOptions) -> Result<Policy, Report> {
        let mut report = policy.warnings().clone();
        let verification = match policy.verify_with(options.solver) {
            Ok(verification) => {
                report.extend(verification.report());
                Some(Arc::new(verification))
            }
            Err(failure) => {
                report.extend(failure);
                None
            }
        };
        Ok(Policy { warnings: Arc::new(report.finish(())?.warnings), verification, ..policy })
    }

    #[cfg(not(feature = "verify"))]
    fn verified(&self, policy: Policy, _: &CheckOptions) -> Result<Policy, Report> {
        let name = self.file.domain.as_ref().map(|name| name.range).unwrap_or_default();
        let mut report = policy.warnings().clone();
        report.push(crate::diagnostics::check::verification_unavailable(self.source.span(name)));
        Err(report)
    }
}

impl Policy {
    /// Decides one state: a `serde_json::Value`, a [`Value`](crate::Value) or a [`State`].
    ///
    /// Whatever is missing, ill-typed or outside its domain blocks, if the result depends on it.
    #[inline]
    pub fn evaluate<'a>(&'a self, state: impl Into<Input<'a>>) -> Decision<'a> {
        self.evaluate_with(state, EvaluateOptions::default())
    }

    /// As [`evaluate`](Self::evaluate), with other behaviour for faulty states, or as a dry run.
    #[inline]
    pub fn evaluate_with<'a>(
        &'a self,
        state: impl Into<Input<'a>>,
        options: EvaluateOptions,
    ) -> Decision<'a> {
        Decision::lone(&self.guard, state.into(), options)
    }

    /// Reads a state from any type that serializes as a map or a struct.
    ///
    /// To decide many without allocating, keep one [`State`] and call [`State::bind`].
    pub fn bind(&self, state: &(impl Serialize + ?Sized)) -> State {
        let mut bound = self.state();
        bound.bind(state);
        bound
    }

    /// A state in which every variable is missing, to be filled and reused.
    pub fn state(&self) -> State {
        State::new(Arc::clone(&self.guard))
    }

    /// The slot for a variable such as `amount` or `user.age`, if the policy has that variable.
    pub fn slot(&self, variable: &str) -> Option<Slot> {
        Slot::new(&self.guard, variable)
    }

    /// Starts a run of states, in which `BEFORE`, `AFTER` and `EVENTUALLY` have their meaning.
    pub fn monitor(&self) -> Monitor {
        self.monitor_with(EvaluateOptions::default())
    }

    /// As [`monitor`](Self::monitor), with options for each of its decisions.
    pub fn monitor_with(&self, options: EvaluateOptions) -> Monitor {
        Monitor::new(Arc::clone(&self.guard), options)
    }

    /// Looks for contradictions and useless rules with the embedded solver, whatever `CONFIG` says.
    #[cfg(feature = "verify")]
    pub fn verify(&self) -> Verification {
        verify::with_embedded_solver(&self.guard)
    }

    /// As [`verify`](Self::verify), with the given solver.
    ///
    /// # Errors
    ///
    /// If the solver cannot be run. A contradiction is no error here, but a finding.
    #[cfg(feature = "verify")]
    pub fn verify_with(&self, solver: Solver) -> Result<Verification, Report> {
        verify::with_solver(&self.guard, solver)
    }

    /// What verification found when the policy was loaded, unless it was skipped.
    #[cfg(feature = "verify")]
    pub fn verification(&self) -> Option<&Verification> {
        self.verification.as_deref()
    }

    /// The warnings from reading, checking and verifying the policy.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }

    /// The name after `DOMAIN`.
    pub fn name(&self) -> &str {
        &self.guard.program.name
    }

    /// The names of the rules, in source order.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = &str> {
        self.guard.program.rules.iter().map(|rule| rule.name.as_str())
    }

    /// The names of the variables: those declared, then the members of objects that rules read.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.guard.program.variables.iter().map(|variable| variable.name.as_str())
    }

    /// The `ENFORCEMENT_MODE` setting.
    pub fn mode(&self) -> Mode {
        self.guard.program.settings.mode
    }

    /// The `INTEGRATION` setting: `native` or `langchain`.
    pub fn integration(&self) -> &str {
        self.guard.program.settings.integration.as_deref().unwrap_or("native")
    }

    /// The `POLICY_ID` setting.
    pub fn id(&self) -> Option<&str> {
        self.guard.program.settings.id.as_deref()
    }

    /// The `POLICY_VERSION` setting.
    pub fn version(&self) -> Option<&str> {
        self.guard.program.settings.version.as_deref()
    }
}

impl fmt::Debug for Policy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rules: Vec<_> = self.rules().collect();
        f.debug_struct("Policy").field("name", &self.name()).field("rules", &rules).finish()
    }
}
