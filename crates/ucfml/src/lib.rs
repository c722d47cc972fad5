//! UCFML forms: describe a program's options once, and generate its configuration files from answers.
