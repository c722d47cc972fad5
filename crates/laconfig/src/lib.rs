//! Laconfig, the Azos configuration format: from a file to a Rust struct, with errors that point at the line.
