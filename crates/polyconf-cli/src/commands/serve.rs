//! `polyconf form serve`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread;

use config_value::{Format, Kind, Table};
use polyconf::Language;
use ucfml::Form;
use ucfml_web::{Page, Server};

use super::form::{self, Destination};
use crate::console::{self, Console, Run};
use crate::input;

#[derive(clap::Args)]
pub struct Args {
    /// The form, or `-` for standard input
    form: PathBuf,
    /// A JSON, TOML or YAML file to start from, if it exists, and to keep the answers in
    #[arg(long, value_name = "FILE")]
    answers: Option<PathBuf>,
    #[command(flatten)]
    destination: Destination,
    /// The port on 127.0.0.1; 0 picks a free one
    #[arg(long, value_name = "N", default_value_t = 0)]
    port: u16,
    /// Print the address without opening a browser
    #[arg(long)]
    no_open: bool,
}

pub fn run(args: Args, console: &mut Console) -> Run {
    let form = form::load(console, &args.form)?;
    console.report(form.warnings().clone())?;
    let mut page = Page::new(form.clone());
    if let Some(path) = args.answers {
        let format = answers_format(console, &path)?;
        page =
            page.with_answers(read_answers(console, &path, &form)?).with_answers_file(path, format);
    }
    if let Some(target) = args.destination.target() {
        page = page.with_target(target);
    }

    let server = Server::bind(page, args.port).map_err(|report| console.fail_usage(report))?;
    console.print_line(&server.url())?;
    if console.is_for_a_person() {
        console::write_stderr("The settings page is at this address until you press Ctrl+C.\n");
    }
    if !args.no_open {
        open_browser(&server.url());
    }
    server.run().map_err(|report| console.fail_usage(report))
}

fn answers_format(console: &mut Console, path: &Path) -> Run<Format> {
    match Language::detect(path, "").or(console.language()).filter(|_| path != "-") {
        Some(Language::Json) => Ok(Format::Json),
        Some(Language::Toml) => Ok(Format::Toml),
        Some(Language::Yaml) => Ok(Format::Yaml),
        _ => Err(console.usage(
            format!("cannot keep the answers in `{}`", path.display()),
            "Save writes this file, so name a `.json`, `.toml` or `.yaml` file",
        )),
    }
}

/// A file that cannot be understood is an error, since Save would replace it.
fn read_answers(console: &mut Console, path: &Path, form: &Form) -> Run<Table> {
    if path.try_exists().is_ok_and(|exists| !exists) {
        return Ok(Table::new());
    }
    let answers = input::data(console, path)?.value(console.limits());
    let answers = console.accept(answers)?;
    match answers.kind() {
        Kind::Table(table) => Ok(table.clone()),
        Kind::Null => Ok(Table::new()),
        _ => {
            // The form has the words for answers that are no table.
            let evaluation = form.evaluate(&answers);
            Err(console.fail(evaluation.other_errors().cloned().collect::<diag::Report>()))
        }
    }
}

/// Without a browser nothing happens, and the user still has the printed address.
fn open_browser(url: &str) {
    let (program, arguments): (_, &[&str]) = match std::env::consts::OS {
        "macos" => ("open", &[]),
        "windows" => ("rundll32", &["url.dll,FileProtocolHandler"]),
        _ => ("xdg-open", &[]),
    };
    let mut command = Command::new(program);
    command
        .args(arguments)
        .arg(url)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    // An opener may not end before the browser does.
    thread::spawn(move || command.status());
}
