//! What evaluation may ask of the world outside the file.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::Path;
use std::sync::Arc;
use std::time::SystemTime;
use std::{env, fmt, fs, io};

use diag::{Limits, Report, Source};

type ReadVariable = dyn Fn(&str) -> Option<OsString> + Send + Sync;
type ReadFile = dyn Fn(&Path) -> io::Result<Vec<u8>> + Send + Sync;
type ReadClock = dyn Fn() -> SystemTime + Send + Sync;

/// The environment, files and clock that evaluation sees. The default is the real ones.
///
/// ```
/// let context = laconfig::Context::isolated().with_variables([("REGION", "eu")]);
/// let config = laconfig::parse("app { host=$(~REGION).example.org }")?.check()?;
/// let tree = config.evaluate(&context)?;
/// assert_eq!(tree.require("/$host")?.text(), Some("eu.example.org"));
/// # Ok::<(), laconfig::Report>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Context {
    environment: Option<Arc<ReadVariable>>,
    files: Files,
    clock: Option<Arc<ReadClock>>,
}

#[derive(Clone)]
enum Files {
    Off,
    System,
    Custom(Arc<ReadFile>),
}

/// Why an included file could not be had.
pub(crate) enum FileFault {
    SwitchedOff,
    Missing,
    NotRegular,
    Unreadable(io::Error),
    Refused(Report),
}

impl Default for Context {
    fn default() -> Self {
        Self {
            environment: Some(Arc::new(|name| env::var_os(name))),
            files: Files::System,
            clock: Some(Arc::new(SystemTime::now)),
        }
    }
}

impl Context {
    /// A context without environment, files or clock. Use it for text that you do not trust.
    pub fn isolated() -> Self {
        Self { environment: None, files: Files::Off, clock: None }
    }

    /// Makes these the only environment variables.
    pub fn with_variables<N, V>(self, variables: impl IntoIterator<Item = (N, V)>) -> Self
    where
        N: Into<String>,
        V: Into<String>,
    {
        let variables: HashMap<String, String> =
            variables.into_iter().map(|(name, value)| (name.into(), value.into())).collect();
        self.with_environment(move |name| variables.get(name).cloned())
    }

    /// Looks up environment variables with `read`.
    pub fn with_environment(
        self,
        read: impl Fn(&str) -> Option<String> + Send + Sync + 'static,
    ) -> Self {
        Self { environment: Some(Arc::new(move |name| read(name).map(OsString::from))), ..self }
    }

    /// Makes every environment variable unset.
    pub fn without_environment(self) -> Self {
        Self { environment: None, ..self }
    }

    /// Reads included files with `read`, which answers [`io::ErrorKind::NotFound`] for a file that
    /// does not exist.
    ///
    /// The path is the include's `file`, joined to the folder in the including source's name. It
    /// may be absolute and may hold `..`.
    pub fn with_files(
        self,
        read: impl Fn(&Path) -> io::Result<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        Self { files: Files::Custom(Arc::new(read)), ..self }
    }

    /// Makes every include of a file an error, even one that is not required.
    pub fn without_files(self) -> Self {
        Self { files: Files::Off, ..self }
    }

    /// Takes the time for `::now` from `read`, which is called at most once in an evaluation.
    pub fn with_clock(self, read: impl Fn() -> SystemTime + Send + Sync + 'static) -> Self {
        Self { clock: Some(Arc::new(read)), ..self }
    }

    /// Makes `::now` an error.
    pub fn without_clock(self) -> Self {
        Self { clock: None, ..self }
    }

    pub(crate) fn variable(&self, name: &str) -> Option<OsString> {
        self.environment.as_ref()?(name)
    }

    pub(crate) fn now(&self) -> Option<SystemTime> {
        self.clock.as_ref().map(|read| read())
    }

    pub(crate) fn read(&self, path: &Path, limits: Limits) -> Result<Source, FileFault> {
        let source = match &self.files {
            Files::Off => return Err(FileFault::SwitchedOff),
            Files::Custom(read) => Source::from_bytes(path.display().to_string(), read(path)?),
            // Opening a pipe waits for a writer, and reading a device may never end.
            Files::System if !fs::metadata(path)?.is_file() => return Err(FileFault::NotRegular),
            Files::System => Source::read_with(path, limits),
        };
        source.map_err(FileFault::Refused)
    }
}

impl From<io::Error> for FileFault {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => Self::Missing,
            _ => Self::Unreadable(error),
        }
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context")
            .field("has_environment", &self.environment.is_some())
            .field("has_files", &!matches!(self.files, Files::Off))
            .field("has_clock", &self.clock.is_some())
            .finish()
    }
}
