//! Loads a service's configuration from layered files and the environment, with errors that name the line or variable.
