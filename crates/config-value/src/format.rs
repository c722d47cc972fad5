//! Readers and writers for JSON, TOML and YAML.
