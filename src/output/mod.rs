//! Output folders that appear whole or not at all, and never cost the user a file.
//!
//! Files are written to a hidden folder beside the destination, which then takes its place. A
//! manifest of hashes tells a later run which files are its own to replace. A folder may have a
//! companion, a file beside it such as a Lean module has, which comes and goes with it.

mod manifest;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Component, Path, PathBuf};

use sha2::{Digest, Sha256};

use crate::scratch::Scratch;
pub(crate) use manifest::{MANIFEST, has_companion, is_output};
use manifest::{check_companion, check_replaceable, manifest_name};

/// Entries at the top of a folder that other tools keep there. They stay where they are.
const CARRIED_OVER: [&str; 7] =
    [".lake", ".olean", "default.profraw", ".git", ".gitignore", ".gitattributes", ".DS_Store"];

/// How the names of scratch folders begin.
const SCRATCH: &str = ".tietze-partial-";

/// Where a companion waits in the scratch folder.
const NEW_COMPANION: &str = "new-companion";

/// Why a folder was not written. What was there before is still there.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The destination, or a part of its path, is not a folder.
    #[error("cannot write the output: {} exists and is not a folder", .0.display())]
    NotAFolder(PathBuf),
    /// The destination holds a file that tietze did not write.
    #[error(
        "will not replace {}: tietze did not write {}; move that away, or choose another folder",
        folder.display(), file.display()
    )]
    Foreign {
        /// The destination.
        folder: PathBuf,
        /// The file, relative to it unless it is the root module beside it.
        file: PathBuf,
    },
    /// The destination holds a file that was edited after tietze wrote it.
    #[error(
        "will not replace {}: {} was changed after tietze wrote it; move that away, or choose \
         another folder",
        folder.display(), file.display()
    )]
    Edited {
        /// The destination.
        folder: PathBuf,
        /// The file, relative to it unless it is the root module beside it.
        file: PathBuf,
    },
    /// The destination holds a whole project where a part of one is to go, or the reverse.
    #[error("will not replace {}: tietze wrote it {}; choose another place", .0.display(), .1)]
    OtherKind(PathBuf, &'static str),
    /// The system refused to read or write.
    #[error("cannot write {}: {cause}", path.display())]
    Io {
        /// The file or folder.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
}

/// Fails where [`write()`] would for any reason but lack of space. Leaves nothing behind.
pub fn check_destination(folder: &Path) -> Result<(), Error> {
    Staged::new(folder).map(drop)
}

/// Makes `folder` hold these files, given by relative path and contents.
///
/// The folder may be missing, empty, or an earlier output to which nothing was added and in which
/// nothing was changed. Missing parents are made, and a link to a folder is followed.
pub fn write(
    folder: &Path,
    files: impl IntoIterator<Item = (impl AsRef<Path>, impl AsRef<[u8]>)>,
) -> Result<(), Error> {
    let mut staged = Staged::new(folder)?;
    for (path, contents) in files {
        staged.add(path, contents)?;
    }
    staged.commit()
}

/// The place for an output that is only to be verified. It is removed when this is dropped or, if
/// the process is killed, by the next run that verifies anything.
#[derive(Debug)]
pub struct Temporary(Scratch);

impl Temporary {
    /// Makes room in the system's temporary folder.
    pub fn new() -> Result<Self, Error> {
        let parent = std::env::temp_dir();
        Scratch::new(&parent, "tietze-verify-").map(Self).map_err(at(&parent))
    }

    /// The folder to write, which does not exist yet.
    pub fn path(&self) -> PathBuf {
        self.0.path().join("certificate")
    }
}

/// [`write()`] a file at a time. Dropped before [`Staged::commit`], it leaves nothing behind.
#[derive(Debug)]
pub struct Staged {
    /// The destination as the user spelled it, for messages.
    shown: PathBuf,
    /// The destination as an absolute path with no links.
    target: PathBuf,
    /// Holds `new`, and during the exchange `old`.
    scratch: Scratch,
    hashes: BTreeMap<String, String>,
    /// The name of the file beside the folder, if it has one.
    companion: Option<String>,
}

impl Staged {
    /// Starts an output that is to become `folder`.
    pub fn new(folder: &Path) -> Result<Self, Error> {
        Self::start(folder, None)
    }

    /// Starts an output that is to become `folder` and the file of that name with this extension.
    pub(crate) fn with_companion(folder: &Path, extension: &str) -> Result<Self, Error> {
        // The folder that a link leads to is not beside the file.
        if folder.is_symlink() {
            return Err(Error::NotAFolder(folder.to_owned()));
        }
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        Self::start(folder, Some(format!("{name}.{extension}")))
    }

    fn start(folder: &Path, companion: Option<String>) -> Result<Self, Error> {
        let target = resolve(folder)?;
        // Parents are made only on commit, so the scratch folder goes in the nearest that exists.
        let beside = target.ancestors().skip(1).find(|ancestor| ancestor.exists());
        let in_folder = |parent| Scratch::new(parent, SCRATCH);
        check_companion(folder, &target, companion.as_deref())?;
        check_replaceable(folder, &target)?;
        let scratch = match beside.filter(|parent| same_device(parent, &target)).map(in_folder) {
            Some(Ok(scratch)) => Ok(scratch),
            Some(Err(cause)) if !target.exists() => Err(cause),
            // A mount point, or a folder of one's own in a parent that is not.
            _ => in_folder(&target),
        };
        let scratch = scratch.map_err(at(folder))?;
        fs::create_dir(scratch.path().join("new")).map_err(at(folder))?;
        Ok(Self { shown: folder.to_owned(), target, scratch, hashes: BTreeMap::new(), companion })
    }

    /// Adds a file by its path inside the folder. A path can be added only once.
    pub fn add(&mut self, path: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Result<(), Error> {
        let (path, contents) = (path.as_ref(), contents.as_ref());
        let name = manifest_name(path)
            .ok_or_else(|| io::Error::new(ErrorKind::InvalidInput, "not a plain relative path"))
            .and_then(|name| self.create(path, contents).map(|()| name))
            .map_err(at(&self.shown.join(path)))?;
        self.hashes.insert(name, hex(&Sha256::digest(contents)));
        Ok(())
    }

    /// Adds the file beside the folder.
    pub(crate) fn add_companion(&mut self, contents: &str) -> Result<(), Error> {
        let name = self.companion.as_ref().expect("the output was started with a companion");
        self.create(&Path::new("..").join(NEW_COMPANION), contents.as_bytes())
            .map_err(at(&self.shown.with_file_name(name)))?;
        self.hashes.insert(format!("../{name}"), hex(&Sha256::digest(contents)));
        Ok(())
    }

    /// Puts the folder in place.
    pub fn commit(self) -> Result<(), Error> {
        let manifest: String =
            self.hashes.iter().map(|(name, hash)| format!("{hash}  {name}\n")).collect();
        self.create(Path::new(MANIFEST), manifest.as_bytes()).map_err(at(&self.shown))?;
        // The user may have been at work in the folder while the search ran.
        check_companion(&self.shown, &self.target, self.companion.as_deref())?;
        check_replaceable(&self.shown, &self.target)?;
        let mut moves = self.moves().map_err(at(&self.shown))?;
        if let Some(name) = &self.companion {
            // It leaves first and comes last, so it is never beside a manifest that is not its own.
            let (file, scratch) = (self.target.with_file_name(name), self.scratch.path());
            if file.exists() {
                moves.insert(0, (file.clone(), scratch.join("old-companion")));
            }
            moves.push((scratch.join(NEW_COMPANION), file));
        }
        for (done, (from, to)) in moves.iter().enumerate() {
            if let Err(cause) = fs::rename(from, to) {
                let mut undone = moves[..done].iter().rev().map(|(from, to)| fs::rename(to, from));
                if undone.any(|result| result.is_err()) {
                    // The scratch folder now holds the only copy of something.
                    return Err(Error::Io { path: self.scratch.keep(), cause });
                }
                return Err(Error::Io { path: self.shown, cause });
            }
        }
        Ok(())
    }

    fn create(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        let path = self.scratch.path().join("new").join(path);
        fs::create_dir_all(path.parent().unwrap_or(&path))?;
        let mut file = File::create_new(path)?;
        file.write_all(contents)?;
        // Some file systems report a full disk only here.
        file.sync_data()
    }

    /// The renamings that put the new folder in place.
    fn moves(&self) -> io::Result<Vec<(PathBuf, PathBuf)>> {
        let [new, old] = ["new", "old"].map(|name| self.scratch.path().join(name));
        let target = &self.target;
        if !target.exists() {
            fs::create_dir_all(target.parent().unwrap_or(target))?;
            return Ok(vec![(new, target.clone())]);
        }
        let (carried, replaced): (Vec<_>, Vec<_>) =
            (entries(target)?.into_iter()).partition(is_carried_over);
        let each = |names: Vec<OsString>, from: &Path, to: &Path| -> Vec<_> {
            names.iter().map(|name| (from.join(name), to.join(name))).collect()
        };
        let is_current = std::env::current_dir()
            .and_then(fs::canonicalize)
            .is_ok_and(|current| current == *target);
        if carried.is_empty() && !is_current && !self.scratch.path().starts_with(target) {
            fs::set_permissions(&new, fs::metadata(target)?.permissions())?;
            return Ok(vec![(target.clone(), old), (new, target.clone())]);
        }
        // The folder itself must stay: the user's shell is in it, it cannot be renamed, or it holds
        // what other tools keep. Its entries are exchanged instead, the manifest in the middle, so
        // that at any moment every file there is one that a later run may replace.
        fs::create_dir(&old)?;
        let (mut leaving, mut coming) = (replaced, entries(&new)?);
        leaving.sort_by_key(|name| name == MANIFEST);
        coming.sort_by_key(|name| name != MANIFEST);
        Ok([each(leaving, target, &old), each(coming, &new, target)].concat())
    }
}

fn is_carried_over(name: &OsString) -> bool {
    name.to_str().is_some_and(|name| CARRIED_OVER.contains(&name) || name.starts_with(SCRATCH))
}

fn at(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |cause| Error::Io { path: path.to_owned(), cause }
}

/// The absolute path with links followed, for a folder that need not exist.
fn resolve(folder: &Path) -> Result<PathBuf, Error> {
    let absolute = std::path::absolute(folder).map_err(at(folder))?;
    let mut resolved = PathBuf::new();
    for component in absolute.components() {
        if component == Component::ParentDir {
            resolved.pop();
            continue;
        }
        resolved.push(component);
        if matches!(component, Component::Normal(_)) && resolved.symlink_metadata().is_ok() {
            if !resolved.is_dir() {
                return Err(Error::NotAFolder(resolved));
            }
            resolved = resolved.canonicalize().map_err(at(folder))?;
        }
    }
    Ok(resolved)
}

/// Whether a rename can go from one to the other. True if either is missing.
fn same_device(first: &Path, second: &Path) -> bool {
    #[cfg(unix)]
    let device =
        |path: &Path| path.metadata().map(|data| std::os::unix::fs::MetadataExt::dev(&data));
    #[cfg(not(unix))]
    let device = |path: &Path| path.metadata().map(drop);
    device(first).and_then(|first| Ok(first == device(second)?)).unwrap_or(true)
}

/// The names in a folder, sorted.
fn entries(folder: &Path) -> io::Result<Vec<OsString>> {
    let names = fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name()));
    let mut names = names.collect::<io::Result<Vec<_>>>()?;
    names.sort();
    Ok(names)
}

/// The hash of a file in hexadecimal, read in constant memory.
pub(crate) fn hash_file<Hasher: Digest>(path: &Path) -> io::Result<String> {
    let (mut file, mut hasher, mut buffer) = (File::open(path)?, Hasher::new(), vec![0; 1 << 16]);
    loop {
        match file.read(&mut buffer)? {
            0 => return Ok(hex(&hasher.finalize())),
            length => hasher.update(&buffer[..length]),
        }
    }
}

pub(crate) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
