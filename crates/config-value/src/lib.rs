//! A configuration value that remembers where it was written, with serde support and readers for JSON, TOML and YAML.
