//! `polyconf form render`, and what it shares with `form serve`.

use std::path::{Path, PathBuf};

use config_value::Value;
use diag::Report;
use serde_json::json;
use ucfml::{Change, File, Form, Plan, Target};

use crate::console::{Console, Run, Stop, write_stderr};
use crate::input;

#[derive(clap::Args)]
pub struct Args {
    /// The form, or `-` for standard input
    form: PathBuf,
    /// The answers, in any data format; without them every option takes its default
    #[arg(long, value_name = "FILE")]
    answers: Option<PathBuf>,
    #[command(flatten)]
    destination: Destination,
    /// Print the files as JSON, with their names and paths
    #[arg(long)]
    json: bool,
}

/// Where the files are written.
#[derive(clap::Args)]
#[group(multiple = false)]
pub struct Destination {
    /// Write the files into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write each file to the place that the form gives for this system
    #[arg(long)]
    install: bool,
}

pub fn run(args: Args, console: &mut Console) -> Run {
    let form = load(console, &args.form);
    let answers =
        args.answers.as_deref().map_or(Ok(Value::default()), |path| read_answers(console, path));
    let evaluation = form?.evaluate(&answers?);
    console.report(evaluation.report().clone())?;
    let files = evaluation.files().map_err(|report| console.fail(report))?;
    let target = args.destination.target();
    if let Some(target) = &target {
        write(console, files, target)?;
    }
    match (args.json, target) {
        (true, _) => console.print_line(&as_json(files)),
        (false, None) => print(console, files),
        (false, Some(_)) => Ok(()),
    }
}

/// Reads and checks a form. It prints only on failure; the warnings stay with the form.
pub fn load(console: &mut Console, path: &Path) -> Run<Form> {
    let parsed = ucfml::parse_with(input::source(console, path)?, console.limits());
    parsed.and_then(|ast| ast.check()).map_err(|report| console.fail(report))
}

impl Destination {
    pub fn target(&self) -> Option<Target> {
        self.out.as_ref().map(Target::folder).or_else(|| self.install.then(Target::install))
    }
}

fn read_answers(console: &mut Console, path: &Path) -> Run<Value> {
    let answers = input::data(console, path)?.value(console.limits());
    console.accept(answers)
}

fn write(console: &mut Console, files: &[File], target: &Target) -> Run {
    let written = Plan::new(files, target).and_then(|plan| plan.write().map(|()| plan));
    let plan = written.map_err(|report| fail_to_write(console, report))?;
    if console.is_for_a_person() {
        plan.changes()
            .iter()
            .for_each(|change| write_stderr(&format!("{}\n", diag::printable(&summary(change)))));
    }
    Ok(())
}

fn fail_to_write(console: &mut Console, report: Report) -> Stop {
    let is_file_system = report.errors().any(|error| error.code() == "form::cannot-write");
    if is_file_system { console.fail_usage(report) } else { console.fail(report) }
}

fn summary(change: &Change) -> String {
    let path = change.path().display();
    match change.backup() {
        Some(backup) => format!("wrote {path}; the old file is now {}", backup.display()),
        None if change.is_unchanged() => format!("{path} is up to date"),
        None => format!("wrote {path}"),
    }
}

fn print(console: &mut Console, files: &[File]) -> Run {
    for file in files {
        if files.len() > 1 {
            console.print_line(&format!("==> {} <==", file.name()))?;
        }
        console.print(file.text())?;
    }
    Ok(())
}

fn as_json(files: &[File]) -> String {
    let describe = |file: &File| json!({ "name": file.name(), "unix_path": file.unix_path(), "windows_path": file.windows_path(), "text": file.text() });
    format!("{:#}", json!({ "files": files.iter().map(describe).collect::<Vec<_>>() }))
}
