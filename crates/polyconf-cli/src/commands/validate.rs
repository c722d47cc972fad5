//! `polyconf validate`.

use std::path::{Path, PathBuf};

use config_value::Value;
use csl_schema::{EvaluateOptions, Schema};
use diag::{Outcome, Report};

use super::schema;
use crate::console::{Console, Run};
use crate::input::{self, Input};

#[derive(clap::Args)]
pub struct Args {
    /// The CSL schema to check against
    #[arg(long, value_name = "SCHEMA")]
    schema: PathBuf,
    /// The data files, or `-` for standard input
    #[arg(required_unless_present = "env", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The `config` block to use, if the schema has several
    #[arg(long)]
    name: Option<String>,
    /// What a key that the schema does not declare leads to
    #[arg(long, value_name = "ACTION", default_value = "error")]
    unknown_keys: UnknownKeys,
    /// Print the checked data as JSON, with defaults filled in
    #[arg(long)]
    print: bool,
    /// Check the files as one document; later files override earlier ones
    #[arg(long)]
    merge: bool,
    /// Lay the environment variables named PREFIX_* on top; implies --merge
    #[arg(long, value_name = "PREFIX")]
    env: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum UnknownKeys {
    Error,
    Warn,
    Ignore,
}

pub fn run(args: Args, console: &mut Console) -> Run {
    let schema = schema::load(&args.schema, args.name.as_deref(), console)?;
    if args.merge || args.env.is_some() {
        let layers = input::layers(
            input::all_data(console, &args.files)?,
            args.env.clone(),
            console.limits(),
        );
        return args.show(
            layers.with_schema(schema).with_schema_options(args.options()).load_value(),
            console,
        );
    }
    console
        .for_all(&args.files, |console, path| args.validate_file(path, &schema, console))
        .map(drop)
}

impl Args {
    fn validate_file(&self, path: &Path, schema: &Schema, console: &mut Console) -> Run {
        let Input { source, language } = input::data(console, path)?;
        let documents = console.accept(polyconf::read(source, language, console.limits()))?;
        let options = self.options();
        console
            .for_all(documents, |console, document| {
                self.show(schema.evaluate_with(document, options), console)
            })
            .map(drop)
    }

    fn options(&self) -> EvaluateOptions {
        EvaluateOptions::default().with_unknown_keys(match self.unknown_keys {
            UnknownKeys::Error => csl_schema::UnknownKeys::Error,
            UnknownKeys::Warn => csl_schema::UnknownKeys::Warn,
            UnknownKeys::Ignore => csl_schema::UnknownKeys::Ignore,
        })
    }

    fn show(&self, checked: Result<Outcome<Value>, Report>, console: &mut Console) -> Run {
        let checked = console.accept(checked)?;
        if self.print { schema::print_json(&checked, console) } else { Ok(()) }
    }
}
