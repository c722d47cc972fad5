//! Where files go.

use std::ffi::OsString;
use std::path::{Path, PathBuf, is_separator};
use std::sync::Arc;
use std::{env, fmt};

use diag::Diagnostic;

use crate::File;
use crate::diagnostics::files as diagnostics;
use crate::evaluation::Setting;

type Variables = dyn Fn(&str) -> Option<OsString> + Send + Sync;

/// Where files are written: into one folder, or each to its own `FilePath`.
#[derive(Clone)]
pub struct Target {
    /// `None` to install.
    folder: Option<PathBuf>,
    home: Option<PathBuf>,
    variables: Arc<Variables>,
}

impl Target {
    /// Every file goes into `folder`, under its name.
    pub fn folder(folder: impl Into<PathBuf>) -> Self {
        Self { folder: Some(folder.into()), home: None, variables: Arc::new(|_| None) }
    }

    /// Each file goes to its `FilePath` for this system. `~` is the user's home folder, and
    /// `%NAME%` a variable of this process.
    pub fn install() -> Self {
        Self { folder: None, home: env::home_dir(), variables: Arc::new(|name| env::var_os(name)) }
    }

    /// Replaces what `~` stands for. With `None`, a path that uses it is an error.
    #[must_use]
    pub fn with_home(self, home: Option<PathBuf>) -> Self {
        Self { home, ..self }
    }

    /// Replaces where `%NAME%` is looked up.
    #[must_use]
    pub fn with_environment(
        self,
        look_up: impl Fn(&str) -> Option<OsString> + Send + Sync + 'static,
    ) -> Self {
        Self { variables: Arc::new(look_up), ..self }
    }

    /// Where a file would go. It does not touch the file system.
    pub fn path_of(&self, file: &File) -> Result<PathBuf, diag::Report> {
        Ok(self.locate(file)?.1)
    }

    /// The folder that a file has to stay in, and its whole path.
    pub(super) fn locate(&self, file: &File) -> Result<(PathBuf, PathBuf), Diagnostic> {
        if let Some(folder) = &self.folder {
            return Ok((folder.clone(), folder.join(file.name())));
        }
        let (path, tag) = if cfg!(windows) {
            (&file.windows_path, "WinStyle")
        } else {
            (&file.unix_path, "UnixStyle")
        };
        let written = path.as_ref().ok_or_else(|| diagnostics::no_path(file.span.clone(), tag))?;
        let path = self.expand(written)?;
        let name = Path::new(file.name());
        let is_folder = written.text == "~"
            || written.text.ends_with(is_separator)
            || path.file_name() != name.file_name();
        match path.parent().filter(|_| !is_folder) {
            Some(folder) => Ok((folder.to_owned(), path)),
            None => Ok((path.clone(), path.join(name))),
        }
    }

    fn expand(&self, path: &Setting) -> Result<PathBuf, Diagnostic> {
        let mut expanded = OsString::new();
        let mut rest = path.text.as_str();
        if let Some(after) = rest.strip_prefix('~') {
            if !after.is_empty() && !after.starts_with(is_separator) {
                return Err(diagnostics::other_home(path.span.clone()));
            }
            let home = self.home.as_ref().filter(|home| !home.as_os_str().is_empty());
            expanded.push(home.ok_or_else(|| diagnostics::no_home(path.span.clone()))?);
            rest = after;
        }
        while let Some((before, after)) = rest.split_once('%') {
            expanded.push(before);
            let Some((name, after)) =
                after.split_once('%').filter(|(name, _)| is_variable_name(name))
            else {
                expanded.push("%");
                rest = after;
                continue;
            };
            // An empty value would turn `%NAME%/etc` into `/etc`.
            let value = (self.variables)(name).filter(|value| !value.is_empty());
            expanded
                .push(value.ok_or_else(|| diagnostics::unset_variable(path.span.clone(), name))?);
            rest = after;
        }
        expanded.push(rest);
        Ok(expanded.into())
    }
}

fn is_variable_name(name: &str) -> bool {
    !name.is_empty()
        && name.chars().all(|character| character.is_alphanumeric() || "_()".contains(character))
}

impl fmt::Debug for Target {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Target").field("folder", &self.folder).finish_non_exhaustive()
    }
}
