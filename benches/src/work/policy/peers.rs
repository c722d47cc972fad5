//! The ten rules in plain Rust, Cedar and CEL, each by its fastest route from a JSON value.

use std::sync::Arc;

use anyhow::{Context as _, Result};
use cedar_policy::{
    Authorizer, Decision, Entities, EntityUid, PolicySet, Request, RestrictedExpression,
};
use cel::common::types::{CelBool, CelInt, CelString};
use cel::common::value::{CowVal, Val};
use cel::context::VariableResolver;
use serde_json::Value;

use crate::inputs::policy::{CEDAR, CEL};

/// The fields of a call, each looked up once.
pub struct Call<'a> {
    tool: &'a str,
    role: &'a str,
    region: &'a str,
    amount: i64,
    balance: i64,
    risk: i64,
    recipients: i64,
    approved: bool,
}

impl<'a> Call<'a> {
    pub fn read(call: &'a Value) -> Result<Self> {
        let read = || {
            Some(Self {
                tool: call["tool"].as_str()?,
                role: call["role"].as_str()?,
                region: call["region"].as_str()?,
                amount: call["amount"].as_i64()?,
                balance: call["balance"].as_i64()?,
                risk: call["risk"].as_i64()?,
                recipients: call["recipients"].as_i64()?,
                approved: call["approved"].as_bool()?,
            })
        };
        read().context("a field is missing or has the wrong type")
    }

    pub fn is_allowed(&self) -> bool {
        let Self { tool, role, region, amount, balance, risk, recipients, approved } = *self;
        let is_blocked = (role == "guest" && tool != "search")
            || (tool == "delete" && role != "admin")
            || (tool == "refund" && amount > 10_000)
            || (tool == "refund" && amount > 2_000 && !approved)
            || (tool == "transfer" && amount > balance)
            || (tool == "transfer" && role == "customer" && amount > 5_000)
            || (tool == "transfer" && region == "other")
            || (tool == "email" && recipients > 20)
            || (tool == "email" && region == "eu" && recipients > 10)
            || (risk > 80 && !approved && role != "admin");
        !is_blocked
    }
}

#[derive(Clone)]
pub struct Cedar {
    authorizer: Authorizer,
    policies: PolicySet,
    entities: Entities,
    /// The principal, the action and the resource, none of which the rules read.
    scope: [EntityUid; 3],
}

impl Cedar {
    pub fn new() -> Result<Self> {
        Ok(Self {
            authorizer: Authorizer::new(),
            policies: CEDAR.parse()?,
            entities: Entities::empty(),
            scope: [
                r#"Agent::"a""#.parse()?,
                r#"Action::"call""#.parse()?,
                r#"Tool::"t""#.parse()?,
            ],
        })
    }

    /// Builds the context from pairs, which spares Cedar its reader of JSON, and has no schema to
    /// check it against.
    pub fn request(&self, call: &Value) -> Result<Request> {
        let call = Call::read(call)?;
        let text = |text: &str| RestrictedExpression::new_string(text.to_owned());
        let pairs = [
            ("tool", text(call.tool)),
            ("role", text(call.role)),
            ("region", text(call.region)),
            ("amount", RestrictedExpression::new_long(call.amount)),
            ("balance", RestrictedExpression::new_long(call.balance)),
            ("risk", RestrictedExpression::new_long(call.risk)),
            ("recipients", RestrictedExpression::new_long(call.recipients)),
            ("approved", RestrictedExpression::new_bool(call.approved)),
        ];
        let context =
            cedar_policy::Context::from_pairs(pairs.map(|(name, value)| (name.to_owned(), value)))?;
        let [principal, action, resource] = self.scope.clone();
        Ok(Request::new(principal, action, resource, context, None)?)
    }

    pub fn allows(&self, request: &Request) -> bool {
        let response = self.authorizer.is_authorized(request, &self.policies, &self.entities);
        response.decision() == Decision::Allow
    }
}

pub struct Cel {
    program: cel::Program,
    root: cel::Context<'static, 'static>,
}

impl Cel {
    pub fn new() -> Result<Self> {
        let environment = Arc::new(cel::Env::stdlib());
        Ok(Self { program: environment.compile(CEL)?, root: cel::Context::with_env(environment) })
    }

    pub fn allows(&self, call: &Value) -> Result<bool> {
        let call = Call::read(call)?;
        let variables = Variables {
            texts: [call.tool, call.role, call.region].map(CelString::from),
            numbers: [call.amount, call.balance, call.risk, call.recipients].map(CelInt::from),
            approved: call.approved.into(),
        };
        let mut scope = self.root.new_inner_scope();
        scope.set_variable_resolver(&variables);
        Ok(self.program.execute(&scope)? == cel::Value::Bool(true))
    }
}

/// Lends CEL its variables, which spares it a hash map and every copy.
struct Variables<'a> {
    texts: [CelString<'a>; 3],
    numbers: [CelInt; 4],
    approved: CelBool,
}

impl VariableResolver for Variables<'_> {
    fn resolve<'b>(&'b self, name: &str) -> Option<CowVal<'b, 'b>> {
        let ([tool, role, region], [amount, balance, risk, recipients]) =
            (&self.texts, &self.numbers);
        let value: &dyn Val = match name {
            "tool" => tool,
            "role" => role,
            "region" => region,
            "amount" => amount,
            "balance" => balance,
            "risk" => risk,
            "recipients" => recipients,
            "approved" => &self.approved,
            _ => return None,
        };
        Some(CowVal::Borrowed(value))
    }
}
