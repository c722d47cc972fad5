//! Reads a table of servers into structs, and finds one of them by its label.
//!
//! Run it with `cargo run -p suzu --example fleet`, or add `-- FILE` to read a file of your own.

use std::io::{self, Write};
use std::process::ExitCode;

use serde::Deserialize;
use suzu::{Outcome, Report, Source};

#[derive(Deserialize)]
struct Fleet {
    domain: String,
    servers: Vec<Server>,
}

#[derive(Deserialize)]
struct Server {
    host: String,
    port: u16,
    workers: u8,
    canary: bool,
}

fn main() -> io::Result<ExitCode> {
    match describe_fleet() {
        Ok(Outcome { value, warnings }) => {
            write!(io::stderr(), "{}", warnings.render())?;
            write!(io::stdout(), "{value}")?;
            Ok(ExitCode::SUCCESS)
        }
        Err(report) => {
            write!(io::stderr(), "{}", report.render())?;
            Ok(ExitCode::FAILURE)
        }
    }
}

fn describe_fleet() -> Result<Outcome<String>, Report> {
    let source = match std::env::args_os().nth(1) {
        Some(path) => Source::read(path)?,
        None => Source::new("fleet.suzu", include_str!("fleet.suzu")),
    };
    let document = suzu::parse(source)?.check()?.evaluate();
    let primary = document.row_index("servers", "Primary");

    Ok(document.deserialize()?.map(|fleet: Fleet| {
        let mut text = format!("servers in *{}\n", fleet.domain);
        for (index, Server { host, port, workers, canary }) in fleet.servers.iter().enumerate() {
            let role = if primary == Some(index) { "primary" } else { "replica" };
            let canary = if *canary { ", canary" } else { "" };
            text += &format!("{host}:{port}  {role}, {workers} workers{canary}\n");
        }
        text
    }))
}
