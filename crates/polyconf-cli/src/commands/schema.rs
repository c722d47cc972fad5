//! `polyconf schema`.

use std::path::{Path, PathBuf};

use config_value::{Format, Value};
use csl_schema::Schema;
use diag::Report;
use diag::syntax::join_with_or;

use crate::console::{Console, Run};
use crate::input;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write a reference of the schema's keys and rules, in Markdown
    Doc {
        #[command(flatten)]
        schema: SchemaArgs,
        /// Write one self-contained HTML page instead
        #[arg(long)]
        html: bool,
    },
    /// Write the schema as JSON Schema 2020-12
    Export(SchemaArgs),
}

#[derive(clap::Args)]
pub struct SchemaArgs {
    /// The schema, or `-` for standard input
    #[arg(value_name = "SCHEMA")]
    file: PathBuf,
    /// The `config` block to use, if the schema has several
    #[arg(long)]
    name: Option<String>,
}

pub fn run(command: Command, console: &mut Console) -> Run {
    let (Command::Doc { schema, .. } | Command::Export(schema)) = &command;
    let schema = load(&schema.file, schema.name.as_deref(), console)?;
    match command {
        Command::Doc { html: true, .. } => console.print(&schema.to_html()),
        Command::Doc { html: false, .. } => console.print(&schema.to_markdown()),
        Command::Export(_) => {
            let exported = console.accept(Ok(schema.to_json_schema()))?;
            print_json(&exported, console)
        }
    }
}

/// Prints the schema's errors and a doubt about its encoding. Its other warnings are for its
/// author, who runs `check`.
pub fn load(path: &Path, name: Option<&str>, console: &mut Console) -> Run<Schema> {
    let (source, limits) = (input::source(console, path)?, console.limits());
    let errors = |report: Report| report.errors().cloned().collect::<Report>();
    let ast =
        csl_schema::parse_with(&source, limits).map_err(|report| console.fail(errors(report)))?;
    let checked = match name {
        None if ast.names().len() == 1 => ast.check(),
        Some(name) if ast.names().any(|declared| declared == name) => ast.check_named(name),
        _ => {
            let problem = name.map_or("several `config` blocks".to_owned(), |name| {
                format!("no `config` block named `{name}`")
            });
            let flags: Vec<String> = ast.names().map(|name| format!("`--name {name}`")).collect();
            let message = format!("`{}` has {problem}", source.name());
            return Err(console.usage(message, format!("choose with {}", join_with_or(&flags))));
        }
    };
    let schema = checked.map_err(|report| console.fail(errors(report)))?;
    console.report(source.warnings())?;
    Ok(schema)
}

pub fn print_json(value: &Value, console: &mut Console) -> Run {
    let json = Format::Json.write(value, console.limits());
    let json = json.map_err(|report| console.fail(report))?;
    console.print(&json)
}
