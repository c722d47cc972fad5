//! Validates JSON, TOML, YAML and other configuration against a Config Schema Language schema.
