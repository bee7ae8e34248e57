//! The file in which a run saves its rows as they come: a heading, then a line of JSON for each job.

use std::fs::{self, File, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Error;
use super::error::at;

/// An open journal. No other run can open it meanwhile.
#[derive(Debug)]
pub(super) struct Journal {
    path: PathBuf,
    file: File,
}

/// Where the run with this fingerprint keeps its journal: beside its output folder, which can thus
/// appear whole. Runs of different censuses never share one.
pub(super) fn path_beside(folder: &Path, fingerprint: &str) -> PathBuf {
    let named = match folder.file_name() {
        Some(_) => folder.components().collect(),
        None => folder.canonicalize().unwrap_or_else(|_| folder.to_owned()),
    };
    let mut path = named.into_os_string();
    path.push(format!(".progress-{}", &fingerprint[..8]));
    path.into()
}

impl Journal {
    /// Opens or starts the journal of the run with this fingerprint, and reads its entries.
    ///
    /// A last line that was torn is cut off, and any other that cannot be read is passed over: its
    /// job is simply done again. A file that is not this run's journal is left as it is.
    pub(super) fn open<Entry: DeserializeOwned>(
        path: &Path,
        fingerprint: &str,
    ) -> Result<(Self, Vec<Entry>), Error> {
        if let Some(parent) = path.parent() {
            fs::create_dir_all(parent).map_err(at(path))?;
        }
        let file = File::options().read(true).append(true).create(true).open(path);
        let mut journal = Self { path: path.to_owned(), file: file.map_err(at(path))? };
        // Some cluster file systems have no locks, and there a run goes without.
        if let Err(TryLockError::WouldBlock) = journal.file.try_lock() {
            return Err(Error::Busy(journal.path));
        }
        let heading = format!("tietze census progress {fingerprint}\n");
        match journal.recover(heading.as_bytes()).map_err(at(path))? {
            Some(entries) => Ok((journal, entries)),
            None => Err(Error::Request(format!(
                "will not replace {}: it is not the progress of this census",
                path.display()
            ))),
        }
    }

    /// Adds an entry. It outlives the process, though not a crash of the machine.
    pub(super) fn append(&mut self, entry: &impl Serialize) -> Result<(), Error> {
        let mut line =
            serde_json::to_vec(entry).map_err(io::Error::from).map_err(at(&self.path))?;
        line.push(b'\n');
        self.file.write_all(&line).map_err(at(&self.path))
    }

    fn recover<Entry: DeserializeOwned>(
        &mut self,
        heading: &[u8],
    ) -> io::Result<Option<Vec<Entry>>> {
        let mut reader = BufReader::new(&self.file);
        let mut line = Vec::new();
        reader.by_ref().take(heading.len() as u64).read_to_end(&mut line)?;
        if !heading.starts_with(&line) {
            return Ok(None);
        }
        if line.len() < heading.len() {
            self.file.write_all(&heading[line.len()..])?;
            return Ok(Some(Vec::new()));
        }
        let (mut entries, mut whole) = (Vec::new(), 0);
        while line.ends_with(b"\n") {
            whole += line.len() as u64;
            entries.extend(serde_json::from_slice(&line).ok());
            line.clear();
            reader.read_until(b'\n', &mut line)?;
        }
        if !line.is_empty() {
            File::options().write(true).open(&self.path)?.set_len(whole)?;
        }
        Ok(Some(entries))
    }
}
