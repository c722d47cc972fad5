//! A settings page in the browser for any UCFML form.
//!
//! ```no_run
//! use ucfml_web::{Page, Server, Target};
//!
//! let form = ucfml::parse(ucfml::Source::read("ssh.ucfml")?)?.check()?;
//! let server = Server::bind(Page::new(form).with_target(Target::install()), 0)?;
//! println!("{}", server.url());
//! server.run()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Main types
//!
//! - A [`Page`] is a form with its answers, and the places that Save writes to.
//! - A [`Server`] serves one on 127.0.0.1.
//! - [`Page::into_router`] gives an [`axum::Router`] for a service of your own, and an [`Access`]
//!   says who may use it.
//!
//! # Guarantees
//!
//! - [`Form::evaluate`] is the only evaluator. The page's script sends each edit and shows the
//!   reply, so the preview is what Save writes.
//! - Save replaces a file only after the user has seen that very change, and backs it up first.
//! - Every request needs a random token and the right `Host`, and no other site may send one.
//! - Text from the form and the answers is shown as text, and the page loads nothing from
//!   elsewhere.
//!
//! # Limits
//!
//! A page has one set of answers, which everyone who knows its address shares. A request may have
//! 1 MiB. The preview shows the first 2,000 lines of a file.

mod access;
mod answers_file;
mod diagnostics;
mod draft;
mod node;
mod page;
mod routes;
mod server;
mod session;
mod view;

pub use config_value::{Format, Table};
pub use diag::Report;
pub use ucfml::{Form, Target};
pub use {axum, ucfml};

pub use self::access::Access;
pub use self::page::Page;
pub use self::server::Server;
