//! What is served.

use std::fmt;
use std::path::PathBuf;

use axum::Router;
use config_value::{Format, Table};
use ucfml::{Form, Target};

use crate::answers_file::AnswersFile;
use crate::session::Session;
use crate::{Access, routes};

/// A form, the answers that it starts with, and the places that Save writes to.
#[must_use]
pub struct Page {
    pub(crate) form: Form,
    pub(crate) answers: Table,
    pub(crate) target: Option<Target>,
    pub(crate) answers_file: Option<AnswersFile>,
}

impl Page {
    /// A page that starts with the form's defaults, and offers the files as downloads.
    pub fn new(form: Form) -> Self {
        Self { form, answers: Table::new(), target: None, answers_file: None }
    }

    /// Makes Save write the files, in place of offering downloads.
    pub fn with_target(self, target: Target) -> Self {
        Self { target: Some(target), ..self }
    }

    /// Starts with these answers. Those for options that the form lacks are left out, and the page
    /// says so.
    pub fn with_answers(self, answers: Table) -> Self {
        Self { answers, ..self }
    }

    /// Makes Save write the answers to a file too. The file is not read: give what it holds to
    /// [`with_answers`](Self::with_answers).
    pub fn with_answers_file(self, path: impl Into<PathBuf>, format: Format) -> Self {
        Self { answers_file: Some(AnswersFile { path: path.into(), format }), ..self }
    }

    /// The page's routes, to serve as they are or to nest under any prefix. The page is at
    /// [`Access::path`] below that prefix.
    ///
    /// ```
    /// use axum::Router;
    /// use ucfml_web::{Access, Page};
    ///
    /// let form = ucfml::parse(r#"Template: [ConFile: Lines: ["quiet"]]"#)?.check()?;
    /// let access = Access::new("https://admin.example.com")?;
    /// let link = format!("/settings{}", access.path());
    /// let app: Router = Router::new().nest("/settings", Page::new(form).into_router(access));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn into_router<S: Clone + Send + Sync + 'static>(self, access: Access) -> Router<S> {
        routes::router(Session::new(self), access)
    }
}

/// Shows no answers, because they may be secrets.
impl fmt::Debug for Page {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut page = formatter.debug_struct("Page");
        page.field("form", &self.form).field("target", &self.target).finish_non_exhaustive()
    }
}
