//! What the `trace.json` of every census has in common.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Error;
use super::error::at;
use crate::limits::TRACE_BYTES;
use crate::trace::read_within_limit;

/// The version of the folder's format that this release writes.
const FORMAT: u64 = 1;

pub(super) const NAME: &str = "trace.json";

/// The keys that are read first, since they say how to read the rest.
#[derive(Deserialize)]
struct Heading {
    format: Option<u64>,
    census: Option<IgnoredAny>,
}

/// The bytes of a `trace.json` that says it is a census in this release's format.
pub(super) struct Document {
    path: PathBuf,
    bytes: Vec<u8>,
}

impl Document {
    /// Takes a folder, or the file itself.
    pub(super) fn read(path: &Path) -> Result<Self, Error> {
        let path = locate(path);
        let document = Self { bytes: read_bounded(&path).map_err(at(&path))?, path };
        let reason = match document.parse()? {
            Heading { census: None, .. } => "it has no key `census`".to_owned(),
            Heading { format: None, .. } => "it has no key `format`".to_owned(),
            Heading { format: Some(FORMAT), .. } => return Ok(document),
            Heading { format: Some(other), .. } => format!("its format is {other}, not {FORMAT}"),
        };
        Err(document.malformed(reason))
    }

    pub(super) fn parse<T: DeserializeOwned>(&self) -> Result<T, Error> {
        serde_json::from_slice(without_mark(&self.bytes))
            .map_err(|error| self.malformed(error.to_string()))
    }

    pub(super) fn is_about_magmas(&self) -> bool {
        #[derive(Deserialize)]
        struct About {
            problem: Problem,
        }
        #[derive(Deserialize)]
        struct Problem {
            theory: Value,
        }
        self.parse().is_ok_and(|about: About| about.problem.theory == "magma")
    }

    fn malformed(&self, reason: String) -> Error {
        Error::Malformed { path: self.path.clone(), reason }
    }
}

/// Whether a folder or file holds a census rather than the trace of one problem. It checks nothing.
pub fn is_census(path: &Path) -> bool {
    let heading = |bytes: Vec<u8>| serde_json::from_slice::<Heading>(without_mark(&bytes)).ok();
    let path = locate(path);
    // Looking into a pipe would drain it.
    let bytes = path.is_file().then(|| read_bounded(&path).ok()).flatten();
    bytes.and_then(heading).is_some_and(|head| head.census.is_some())
}

/// The contents of a file of a census. One beyond the limit on traces is refused.
pub(super) fn read_bounded(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let refusal = || io::Error::other(format!("it is larger than {} GiB", TRACE_BYTES >> 30));
    read_within_limit(&file, file.metadata()?.len())?.ok_or_else(refusal)
}

fn locate(path: &Path) -> PathBuf {
    if path.is_dir() { path.join(NAME) } else { path.to_owned() }
}

/// Editors on Windows add a byte-order mark.
pub(super) fn without_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}

pub(super) fn line(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("no key is other than a string")
}

/// The text of a `trace.json`. Each of the lists has a key, and an entry on each line.
pub(super) fn write(
    run: &impl Serialize,
    problem: &impl Serialize,
    lists: impl IntoIterator<Item = (&'static str, Vec<String>)>,
) -> String {
    let (run, problem) = (line(run), line(problem));
    let mut text = format!(
        "{{\n\"format\": {FORMAT},\n\"census\": {run},\n\"problem\": {problem},\n\"lemmas\": []"
    );
    for (key, entries) in lists {
        text += &format!(",\n\"{key}\": [");
        for (place, entry) in entries.into_iter().enumerate() {
            text.push_str(if place == 0 { "\n" } else { ",\n" });
            text.push_str(&entry);
        }
        text += "\n]";
    }
    text + "\n}\n"
}
