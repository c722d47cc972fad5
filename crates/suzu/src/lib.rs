//! Suzu, a configuration language of schemas, records and tables, read into Rust structs.
