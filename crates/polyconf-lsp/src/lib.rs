//! One language server for Laconfig, CSL schemas, CSL-Core, Suzu and UCFML.
