//! Reading and writing JSON, TOML and YAML.
