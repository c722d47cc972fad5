//! Validates two documents: one that gains its defaults, and one with mistakes.
//!
//! Run it with `cargo run -p csl-schema --example validate`.

use std::error::Error;
use std::io::{self, Write};

use csl_schema::Source;
use csl_schema::config_value::{from_toml, to_json};

const SCHEMA: &str = r#"config Mailer {
  sender: string @format(email);
  relay: {
    host: string;
    port: number @range(1, 65535) = 587;
    retry_after: duration = 5m;
    user?: string;
    password?: string;

    constraints {
      requires user => password;
    };
  };
}"#;

const GOOD: &str = r#"sender = "news@example.com"
relay.host = "smtp.example.com"
"#;

const BAD: &str = r#"sender = "News"

[relay]
host = "smtp.example.com"
retry_after = 300
user = "news"
"#;

fn main() -> Result<(), Box<dyn Error>> {
    let schema = csl_schema::parse(Source::new("mailer.csl", SCHEMA))?.check()?;

    for source in [Source::new("good.toml", GOOD), Source::new("bad.toml", BAD)] {
        let text = match schema.evaluate(from_toml(source)?) {
            Ok(checked) => checked.warnings.render() + &to_json(&checked.value)?,
            Err(report) => report.render(),
        };
        writeln!(io::stdout(), "{text}")?;
    }
    Ok(())
}
