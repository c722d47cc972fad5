//! Putting generated files on disk.

mod atomic;
mod target;

use std::path::{Path, PathBuf};
use std::{fmt, io};

use diag::Report;
use foldhash::HashSet;

use self::atomic::{Present, Transaction};
pub use self::target::Target;
use crate::File;
use crate::diagnostics::files as diagnostics;

/// What writing some files would do. Making one only reads.
///
/// ```
/// use ucfml::{Plan, Target, Value};
///
/// let form = ucfml::parse(r#"Template: [ConFile: Lines: ["quiet"]]"#)?.check()?;
/// let evaluation = form.evaluate(&Value::default());
/// let folder = tempfile::tempdir()?;
/// let plan = Plan::new(evaluation.files()?, &Target::folder(folder.path()))?;
/// assert_eq!(plan.changes()[0].present(), None);
///
/// plan.write()?;
/// assert_eq!(std::fs::read_to_string(plan.changes()[0].path())?, "quiet\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Plan {
    changes: Vec<Change>,
}

/// What writing would do to one file.
#[derive(Clone)]
pub struct Change {
    file: File,
    path: PathBuf,
    /// Where the bytes go, after symbolic links.
    real_path: PathBuf,
    present: Option<Present>,
    backup: Option<PathBuf>,
}

impl Plan {
    /// Works out where each file goes, and reads what is there now.
    ///
    /// The code `form::cannot-write` means that the file system is in the way; any other error is
    /// in the form or the answers.
    pub fn new(files: &[File], target: &Target) -> Result<Self, Report> {
        let mut report = Report::new();
        let mut changes = Vec::new();
        let mut taken = HashSet::default();
        for file in files {
            match Change::new(file, target) {
                Ok(change) if taken.insert(change.real_path.clone()) => changes.push(change),
                Ok(_) => report.push(diagnostics::same_destination(file.name.span.clone())),
                Err(error) => report.push(error),
            }
        }
        for change in
            changes.iter_mut().filter(|change| change.present.is_some() && !change.is_unchanged())
        {
            match atomic::free_backup_path(&change.path, &mut taken) {
                Ok(backup) => change.backup = Some(backup),
                Err(error) => report.push(diagnostics::cannot_write(&change.path, &error)),
            }
        }
        report.finish(Self { changes }).map(|outcome| outcome.value)
    }

    /// One change for each file, in the same order.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// Writes all the files, or none.
    ///
    /// Missing folders are made. Each file is replaced in one step and keeps its permissions, and
    /// a symbolic link stays a link. If a file is no longer what the plan found there, that is an
    /// error.
    pub fn write(&self) -> Result<(), Report> {
        let mut transaction = Transaction::default();
        for change in &self.changes {
            let failed = |error| diagnostics::cannot_write(&change.path, &error);
            let present = atomic::read(&change.real_path).map_err(failed)?;
            if present.as_ref().map(|present| &present.bytes[..]) != change.present() {
                return Err(diagnostics::changed_meanwhile(&change.path).into());
            }
            if let Some((backup, present)) = change.backup.as_ref().zip(present.as_ref()) {
                transaction
                    .back_up(backup, present)
                    .map_err(|error| diagnostics::cannot_write(backup, &error))?;
            }
            if !change.is_unchanged() {
                transaction
                    .stage(&change.real_path, change.file.text.as_bytes(), present)
                    .map_err(failed)?;
            }
        }
        transaction
            .commit()
            .map_err(|(path, error)| diagnostics::cannot_write(&path, &error).into())
    }
}

impl Change {
    fn new(file: &File, target: &Target) -> Result<Self, diag::Diagnostic> {
        let (folder, path) = target.locate(file)?;
        let failed = |error: io::Error| diagnostics::cannot_write(&path, &error);
        let real_path = atomic::follow_links(&path).map_err(failed)?;
        // People link their configuration files to other places on purpose, but an answer must
        // not be able to pick a link that leads out.
        if file.name.is_from_answers
            && !real_path.starts_with(atomic::follow_links(&folder).map_err(failed)?)
        {
            return Err(diagnostics::link_leads_out(file.name.span.clone()));
        }
        let present = atomic::read(&real_path).map_err(failed)?;
        Ok(Self { file: file.clone(), path, real_path, present, backup: None })
    }

    /// The file to write.
    pub fn file(&self) -> &File {
        &self.file
    }

    /// Where it goes.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What is there now, if anything.
    pub fn present(&self) -> Option<&[u8]> {
        self.present.as_ref().map(|present| &present.bytes[..])
    }

    /// Whether the file is there already, so that it is left alone.
    pub fn is_unchanged(&self) -> bool {
        self.present() == Some(self.file.text.as_bytes())
    }

    /// Where the present content is kept, if it differs: `NAME.bak`, then `NAME.bak.1` and so on.
    pub fn backup(&self) -> Option<&Path> {
        self.backup.as_deref()
    }
}

/// Shows no content, because it may hold secrets.
impl fmt::Debug for Change {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Change")
            .field("path", &self.path)
            .field("backup", &self.backup)
            .finish_non_exhaustive()
    }
}

/// Writes one file as [`Plan::write`] does, but without a backup. It suits saved answers.
pub fn write_atomically(path: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Result<(), Report> {
    let write = |path: &Path| {
        let real_path = atomic::follow_links(path)?;
        let mut transaction = Transaction::default();
        transaction.stage(&real_path, contents.as_ref(), atomic::read(&real_path)?)?;
        transaction.commit().map_err(|(_, error)| error)
    };
    write(path.as_ref()).map_err(|error| diagnostics::cannot_write(path.as_ref(), &error).into())
}
