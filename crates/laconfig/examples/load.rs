//! Loads a service's settings, and shows any fault with its source lines.
//!
//! Run it with `cargo run -p laconfig --example load [FILE]`.
#![expect(clippy::print_stdout, clippy::print_stderr, reason = "an example shows its result")]

use std::net::SocketAddr;
use std::process::ExitCode;
use std::time::Duration;

use laconfig::{Context, Outcome, Report, Source};
use serde::Deserialize;

const DEFAULT_FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/gateway.laconf");

#[derive(Deserialize)]
struct Gateway {
    listen: SocketAddr,
    idle_timeout: Duration,
    domain: String,
    upstream: Vec<Upstream>,
}

#[derive(Deserialize)]
struct Upstream {
    name: String,
    url: String,
    weight: Option<u8>,
}

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1).unwrap_or(DEFAULT_FILE.into());
    match Source::read(path).and_then(load) {
        Ok(Outcome { value: gateway, warnings }) => {
            eprint!("{}", warnings.render());
            println!(
                "{} on {}, idle for at most {:?}",
                gateway.domain, gateway.listen, gateway.idle_timeout
            );
            for Upstream { name, url, weight } in gateway.upstream {
                println!("  {name}: {url} (weight {})", weight.unwrap_or(1));
            }
            ExitCode::SUCCESS
        }
        Err(report) => {
            eprint!("{}", report.render());
            ExitCode::FAILURE
        }
    }
}

/// `laconfig::from_path` does the same in one call, but drops the warnings.
fn load(source: Source) -> Result<Outcome<Gateway>, Report> {
    laconfig::parse(source)?.check()?.evaluate(&Context::default())?.deserialize()
}
