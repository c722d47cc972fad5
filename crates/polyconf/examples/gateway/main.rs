//! A service that loads Laconfig under a schema, takes overrides from the environment, and guards
//! its requests with a policy.
//!
//! Try `GATEWAY_UPSTREAM_MAX_RETRIES=5 cargo run -p polyconf --example gateway`, and then with 50.
#![expect(clippy::print_stdout, clippy::print_stderr, reason = "an example shows its results")]

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use polyconf::csl_core::{self, Policy};
use polyconf::{Loader, Report, Source};
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
struct Settings {
    name: String,
    policy: PathBuf,
    upstream: Upstream,
}

#[derive(Deserialize)]
struct Upstream {
    url: String,
    timeout: Duration,
    max_retries: u8,
}

#[derive(Debug, Serialize)]
struct Request {
    role: &'static str,
    tool: &'static str,
    amount: Option<u32>,
}

const REQUESTS: [Request; 4] = [
    Request { role: "agent", tool: "lookup", amount: None },
    Request { role: "agent", tool: "credit", amount: Some(900) },
    Request { role: "agent", tool: "credit", amount: None },
    Request { role: "supervisor", tool: "credit", amount: Some(900) },
];

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(report) => {
            eprint!("{}", report.render());
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Report> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/gateway");
    let loaded = Loader::new()
        .file(folder.join("app.laconf"))
        .optional_file(folder.join("local.toml"))
        .env("GATEWAY")
        .with_schema_file(folder.join("app.csl"))
        .load::<Settings>()?;
    eprint!("{}", loaded.warnings.render());

    let Settings { name, policy, upstream } = &loaded.value;
    println!("{name} forwards to {} and waits {:?}", upstream.url, upstream.timeout);
    println!("{} retries, set by {}", upstream.max_retries, loaded.origin("upstream.max_retries")?);

    let policy = csl_core::parse(Source::read(folder.join(policy))?)?.check()?;
    REQUESTS.iter().for_each(|request| handle(request, &policy));
    Ok(())
}

fn handle(request: &Request, policy: &Policy) {
    let state = policy.bind(request);
    let decision = policy.evaluate(&state);
    println!("{} {request:?}", if decision.is_allowed() { "forwarded" } else { "refused" });
    for violation in decision.violations() {
        println!("  {}", violation.message());
    }
}
