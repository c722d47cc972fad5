//! The polyconf command: check, evaluate and validate configuration in five languages.

fn main() {}
