//! The services that a company runs, as a configuration file in several formats.

use serde::{Deserialize, Serialize};

use super::{WORDS, pick, seeded};

/// How many services make 2 kB of Laconfig.
pub const IN_2_KB: usize = 5;
/// How many services make 1 MB of Laconfig.
pub const IN_1_MB: usize = 2_600;

/// What a valid fleet is, as a CSL schema.
pub const SCHEMA: &str = include_str!("fleet.csl");
/// The same as a JSON Schema.
pub const JSON_SCHEMA: &str = include_str!("fleet.schema.json");

/// The whole file.
#[derive(Debug, PartialEq, Deserialize, Serialize)]
pub struct Fleet {
    region: String,
    service: Vec<Service>,
}

#[derive(Debug, PartialEq, Deserialize, Serialize)]
struct Service {
    name: String,
    image: String,
    stage: Stage,
    replicas: u32,
    cpu: f64,
    public: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<String>,
    health: Health,
    listener: Vec<Listener>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
enum Stage {
    Dev,
    Staging,
    Prod,
}

#[derive(Debug, PartialEq, Deserialize, Serialize)]
struct Health {
    path: String,
    interval_seconds: u32,
    retries: u8,
}

#[derive(Debug, PartialEq, Deserialize, Serialize)]
struct Listener {
    port: u16,
    protocol: String,
}

impl Fleet {
    /// A fleet of so many services.
    pub fn new(services: usize) -> Self {
        let mut random = seeded();
        let service = (0..services).map(|index| Service::new(index, &mut random)).collect();
        Self { region: "eu-west-1".to_owned(), service }
    }

    /// As Laconfig, indented, with a comment on each service.
    pub fn to_laconfig(&self) -> String {
        let services: String = self.service.iter().map(Service::to_laconfig).collect();
        format!("fleet\n{{\n  region={}\n{services}}}\n", self.region)
    }

    /// As TOML, with the same comments.
    pub fn to_toml(&self) -> String {
        let services: String = self.service.iter().map(Service::to_toml).collect();
        format!("region = \"{}\"\n{services}", self.region)
    }

    /// As indented JSON.
    pub fn to_json(&self) -> String {
        format!("{:#}\n", serde_json::json!(self))
    }
}

impl Service {
    fn new(index: usize, random: &mut fastrand::Rng) -> Self {
        let word = pick(random, &WORDS);
        let version = format!("{}.{}.{}", random.u8(1..9), random.u8(..30), random.u8(..10));
        let listener = |_| Listener {
            port: random.u16(1024..),
            protocol: pick(random, &["http", "https", "grpc"]).to_owned(),
        };
        Self {
            listener: (0..=index % 3).map(listener).collect(),
            name: format!("{word}-{index}"),
            image: format!("registry.example.com/platform/{word}:{version}"),
            stage: [Stage::Dev, Stage::Staging, Stage::Prod][usize::from(random.u8(..3))],
            replicas: random.u32(1..40),
            cpu: f64::from(random.u8(1..32)) / 4.0,
            public: random.bool(),
            description: random.bool().then(|| format!("Handles {word} for the web shop")),
            health: Health {
                path: format!("/{word}/health"),
                interval_seconds: random.u32(5..120),
                retries: random.u8(1..6),
            },
        }
    }

    fn to_laconfig(&self) -> String {
        let Self { name, image, replicas, cpu, public, .. } = self;
        let Health { path, interval_seconds, retries } = &self.health;
        let stage = self.stage.name();
        let description: String =
            self.description.iter().map(|text| format!("    description=\"{text}\"\n")).collect();
        let listener = |Listener { port, protocol }: &Listener| {
            format!("    listener {{ port={port} protocol={protocol} }}\n")
        };
        let listeners: String = self.listener.iter().map(listener).collect();
        format!(
            r#"
  // Ask the owners of {name} first.
  service
  {{
    name={name}
    image="{image}"
    stage={stage}
    replicas={replicas}
    cpu={cpu:?}
    public={public}
{description}    health
    {{
      path="{path}"
      interval_seconds={interval_seconds}
      retries={retries}
    }}
{listeners}  }}
"#
        )
    }

    fn to_toml(&self) -> String {
        let Self { name, image, replicas, cpu, public, .. } = self;
        let Health { path, interval_seconds, retries } = &self.health;
        let stage = self.stage.name();
        let description: String =
            self.description.iter().map(|text| format!("description = \"{text}\"\n")).collect();
        let listener = |Listener { port, protocol }: &Listener| {
            format!("  {{ port = {port}, protocol = \"{protocol}\" }},\n")
        };
        let listeners: String = self.listener.iter().map(listener).collect();
        format!(
            r#"
# Ask the owners of {name} first.
[[service]]
name = "{name}"
image = "{image}"
stage = "{stage}"
replicas = {replicas}
cpu = {cpu:?}
public = {public}
{description}listener = [
{listeners}]

[service.health]
path = "{path}"
interval_seconds = {interval_seconds}
retries = {retries}
"#
        )
    }
}

impl Stage {
    fn name(self) -> &'static str {
        match self {
            Self::Dev => "dev",
            Self::Staging => "staging",
            Self::Prod => "prod",
        }
    }
}
