//! Whether ten rules allow a tool call.

mod peers;

use anyhow::{Context as _, Result, ensure};
use csl_core::{Policy, State};
use serde_json::Value;

use self::peers::{Call, Cedar, Cel};
use crate::Target::{NoAllocation, Speed};
use crate::inputs::policy::{CSL, calls};
use crate::{Comparison, Side};

const CHECKED_CALLS: usize = 2_000;
const TIMED_CALLS: usize = 64;

pub fn from_json() -> Result<Comparison> {
    let (policy, cedar, cel) = (csl_core::parse(CSL)?.check()?, Cedar::new()?, Cel::new()?);
    let as_it_is = |call: &Value| Ok(call.clone());
    let ours = side("csl-core", as_it_is, move |call| Ok(policy.evaluate(call).is_allowed()))?;
    let cedar =
        side("`cedar-policy`", as_it_is, move |call| Ok(cedar.allows(&cedar.request(call)?)))?;
    let cel = side("`cel`", as_it_is, move |call| cel.allows(call))?;
    let plain = side("plain Rust", as_it_is, |call| Ok(Call::read(call)?.is_allowed()))?;
    Ok(Comparison::new("policy decision, 10 rules, from a JSON value", ours)
        .against(cedar, &[Speed(25.0)])
        .against(cel, &[Speed(5.0)])
        .against(plain, &[Speed(0.5)]))
}

/// Both sides get each call in their own form, made before the clock starts.
pub fn from_slots() -> Result<Comparison> {
    let (policy, cedar) = (csl_core::parse(CSL)?.check()?, Cedar::new()?);
    let (binder, requester) = (policy.clone(), cedar.clone());
    let ours = side(
        "csl-core",
        |call| fill_slots(&binder, call),
        move |state| Ok(policy.evaluate(state).is_allowed()),
    )?;
    let cedar = side(
        "`cedar-policy`",
        |call| requester.request(call),
        move |request| Ok(cedar.allows(request)),
    )?;
    Ok(Comparison::new("the same from bound slots", ours)
        .against(cedar, &[Speed(80.0), NoAllocation]))
}

/// Checks `allows` against the plain code on calls of both kinds, but times it on allowed ones
/// only: there, no side can stop before the last rule.
fn side<I: 'static>(
    name: &'static str,
    prepare: impl Fn(&Value) -> Result<I>,
    allows: impl Fn(&I) -> Result<bool> + 'static,
) -> Result<Side> {
    let mut timed = Vec::new();
    for call in calls(CHECKED_CALLS) {
        let (input, is_allowed) = (prepare(&call)?, Call::read(&call)?.is_allowed());
        ensure!(allows(&input)? == is_allowed, "{name} decides otherwise on {call}");
        if is_allowed && timed.len() < TIMED_CALLS {
            timed.push(input);
        }
    }
    ensure!(timed.len() == TIMED_CALLS, "too few calls are allowed");
    Ok(Side::cycling(name, timed, allows))
}

fn fill_slots(policy: &Policy, call: &Value) -> Result<State> {
    let mut state = policy.state();
    for variable in policy.variables() {
        state.set(&policy.slot(variable).context("a variable has no slot")?, &call[variable]);
    }
    Ok(state)
}
