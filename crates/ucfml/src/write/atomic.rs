//! Replacing several files, all or none.

use std::fs::{self, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{self, Path, PathBuf};

use foldhash::HashSet;
use tempfile::{Builder, TempPath};

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// A file that exists.
#[derive(Clone)]
pub(super) struct Present {
    pub bytes: Vec<u8>,
    metadata: Metadata,
}

/// Writes that are prepared beside their destinations. Dropping it takes back all that it made.
#[derive(Default)]
pub(super) struct Transaction {
    staged: Vec<Staged>,
    backups: Vec<PathBuf>,
    /// Outermost first.
    folders: Vec<PathBuf>,
}

struct Staged {
    temporary: TempPath,
    path: PathBuf,
    present: Option<Present>,
}

impl Transaction {
    pub fn back_up(&mut self, path: &Path, present: &Present) -> io::Result<()> {
        write_beside(path, &present.bytes, Some(present))?.persist_noclobber(path)?;
        self.backups.push(path.to_owned());
        Ok(())
    }

    pub fn stage(&mut self, path: &Path, bytes: &[u8], present: Option<Present>) -> io::Result<()> {
        let missing: Vec<&Path> =
            path.ancestors().skip(1).take_while(|folder| !folder.exists()).collect();
        for folder in missing.into_iter().rev() {
            fs::create_dir(folder)?;
            self.folders.push(folder.to_owned());
        }
        let temporary = write_beside(path, bytes, present.as_ref())?;
        self.staged.push(Staged { temporary, path: path.to_owned(), present });
        Ok(())
    }

    /// Moves every file into place. On a failure it puts the earlier ones back.
    pub fn commit(mut self) -> Result<(), (PathBuf, io::Error)> {
        let mut done = Vec::new();
        for Staged { temporary, path, present } in std::mem::take(&mut self.staged) {
            if let Err(failure) = temporary.persist(&path) {
                let failed_restores = done.into_iter().map(restore).filter(Result::is_err).count();
                if failed_restores > 0 {
                    // A backup may now be the only copy.
                    self.backups.clear();
                }
                return Err((path, failure.error));
            }
            done.push((path, present));
        }
        self.backups.clear();
        self.folders.clear();
        Ok(())
    }
}

impl Drop for Transaction {
    fn drop(&mut self) {
        // The caller already has the error that led here; what cannot be removed does no harm.
        self.staged.clear();
        for backup in &self.backups {
            let _ = fs::remove_file(backup);
        }
        for folder in self.folders.iter().rev() {
            let _ = fs::remove_dir(folder);
        }
    }
}

fn restore((path, present): (PathBuf, Option<Present>)) -> io::Result<()> {
    match present {
        Some(present) => Ok(write_beside(&path, &present.bytes, Some(&present))?.persist(&path)?),
        None => fs::remove_file(path),
    }
}

/// A temporary file in the folder of `path`, with the owner and permissions of `like`.
fn write_beside(path: &Path, bytes: &[u8], like: Option<&Present>) -> io::Result<TempPath> {
    let mut builder = Builder::new();
    #[cfg(unix)]
    if like.is_none() {
        // A temporary file is private by default, but a new file follows the umask.
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    }
    let mut file = builder.prefix(".ucfml-").tempfile_in(path.parent().unwrap_or(path))?;
    file.write_all(bytes)?;
    if let Some(Present { metadata, .. }) = like {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only the superuser may give a file away; for anyone else it stays their own.
            let _ = fchown(file.as_file(), Some(metadata.uid()), Some(metadata.gid()));
        }
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.as_file().sync_all()?;
    Ok(file.into_temp_path())
}

pub(super) fn read(path: &Path) -> io::Result<Option<Present>> {
    match fs::metadata(path) {
        Ok(metadata) if metadata.is_file() => {
            Ok(Some(Present { bytes: fs::read(path)?, metadata }))
        }
        Ok(metadata) if metadata.is_dir() => Err(ErrorKind::IsADirectory.into()),
        // Reading a pipe or a device might never end, and replacing one would break it.
        Ok(_) => Err(io::Error::other("it is not an ordinary file")),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}

/// The absolute path without symbolic links, of something that need not exist yet.
pub(super) fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut known = path::absolute(Path::new(".").join(path))?;
    let mut missing = Vec::new();
    let mut links = 0;
    loop {
        let error = match known.canonicalize() {
            Ok(real) => return Ok(missing.iter().rev().fold(real, |path, name| path.join(name))),
            Err(error) if error.kind() == ErrorKind::NotFound && links <= MOST_LINKS => error,
            Err(error) => return Err(error),
        };
        let link = fs::read_link(&known);
        let name = known.file_name().ok_or(error)?.to_owned();
        known.pop();
        match link {
            Ok(destination) => {
                links += 1;
                known.push(destination);
            }
            Err(_) => missing.push(name),
        }
    }
}

/// The first of `NAME.bak`, `NAME.bak.1`, ... that neither exists nor is about to be written.
pub(super) fn free_backup_path(path: &Path, taken: &mut HashSet<PathBuf>) -> io::Result<PathBuf> {
    let first = path.with_added_extension("bak");
    let mut candidate = first.clone();
    for number in 1_u64.. {
        if candidate.symlink_metadata().is_err() && taken.insert(follow_links(&candidate)?) {
            break;
        }
        candidate = first.with_added_extension(number.to_string());
    }
    Ok(candidate)
}
