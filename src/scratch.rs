//! Temporary folders that do not pile up when their process is killed.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

/// Held by the folder's process. The system lifts the lock when the process ends, however it does.
const LOCK: &str = ".lock";

/// A folder that is removed when dropped, or else by the next one made in the same place.
#[derive(Debug)]
pub(crate) struct Scratch {
    // Declared first, so that it is closed before the folder is removed.
    _lock: File,
    folder: TempDir,
}

impl Scratch {
    /// Makes a folder in `parent` whose name begins with `prefix`.
    pub(crate) fn new(parent: &Path, prefix: &str) -> io::Result<Self> {
        remove_abandoned(parent, prefix);
        let folder = tempfile::Builder::new().prefix(prefix).tempdir_in(parent)?;
        // The file gets its name once it is locked, or the folder would look abandoned till then.
        let unnamed = folder.path().join(".locking");
        let lock = File::create(&unnamed)?;
        if lock.try_lock().is_ok() {
            fs::rename(unnamed, folder.path().join(LOCK))?;
        }
        Ok(Self { _lock: lock, folder })
    }

    pub(crate) fn path(&self) -> &Path {
        self.folder.path()
    }

    /// Leaves the folder for good.
    pub(crate) fn keep(self) -> PathBuf {
        let _ = fs::remove_file(self.path().join(LOCK));
        self.folder.keep()
    }
}

fn remove_abandoned(parent: &Path, prefix: &str) {
    for entry in fs::read_dir(parent).into_iter().flatten().flatten() {
        let lock = || Some(entry.path().join(LOCK)).filter(|lock| lock.is_file());
        if entry.file_name().to_string_lossy().starts_with(prefix)
            && lock().is_some_and(|lock| File::open(lock).is_ok_and(|file| file.try_lock().is_ok()))
        {
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_abandoned_folders_are_removed() {
        let parent = TempDir::new().unwrap();
        let new = || Scratch::new(parent.path(), "scratch-").unwrap();
        let (live, kept, killed) = (new(), new().keep(), parent.path().join("scratch-killed"));
        fs::create_dir(&killed).unwrap();
        fs::write(killed.join(LOCK), "").unwrap();
        drop(new());
        assert!(live.path().exists() && kept.exists() && !killed.exists());
        assert_eq!(parent.path().read_dir().unwrap().count(), 2);
    }
}
