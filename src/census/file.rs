//! The `trace.json` of a census: its equations, and the evidence for each row on a line.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::error::at;
use super::words::{Relations, check_row};
use super::{Bounds, Census, Error, Family, Record, Shard, Symmetry, UpTo};
use crate::limits::TRACE_BYTES;
use crate::problem::Theory;
use crate::trace::{Rejection, Trace};

/// The version of the folder's format that this release writes.
const FORMAT: u64 = 1;

pub(super) const NAME: &str = "trace.json";

/// The keys that are read first, since they say how to read the rest.
#[derive(Deserialize)]
struct Heading {
    format: Option<u64>,
    census: Option<IgnoredAny>,
}

#[derive(Deserialize)]
struct Stored {
    census: Run,
    problem: StoredProblem<'static>,
    rows: Vec<StoredRow<'static>>,
}

#[derive(Serialize, Deserialize)]
struct Run {
    effort: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    shard: Option<Shard>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredProblem<'a> {
    theory: Theory,
    generators: Cow<'a, [String]>,
    up_to: UpTo,
    /// None for a user's list.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    bounds: Option<StoredBounds>,
    equations: Cow<'a, [Relations]>,
}

#[derive(Serialize, Deserialize)]
struct StoredBounds {
    max_len: usize,
    empty_word: bool,
    relations: usize,
}

/// It has a `trace`, or else `image_of` and `symmetry`.
#[derive(Serialize, Deserialize)]
pub(super) struct StoredRow<'a> {
    pub(super) row: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    trace: Option<Cow<'a, Trace>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    image_of: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    symmetry: Option<Symmetry>,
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
    let (file, mut bytes) = (File::open(path)?, Vec::new());
    let fits = file.metadata()?.len() <= TRACE_BYTES
        && file.take(TRACE_BYTES + 1).read_to_end(&mut bytes)? as u64 <= TRACE_BYTES;
    let refusal = || io::Error::other(format!("it is larger than {} GiB", TRACE_BYTES >> 30));
    fits.then_some(bytes).ok_or_else(refusal)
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

impl<'a> StoredProblem<'a> {
    pub(super) fn of(family: &'a Family) -> Self {
        let bounds = family.bounds().map(|&Bounds { max_len, empty_word, relations, .. }| {
            StoredBounds { max_len, empty_word, relations }
        });
        Self {
            theory: Theory::Monoid,
            generators: family.generators().into(),
            up_to: family.up_to(),
            bounds,
            equations: family.members().into(),
        }
    }

    /// Bounds are a claim like any other: that no equation is left out.
    fn check(self) -> Result<Family, Error> {
        let reject = |reason: &str| Error::from(Rejection::of("problem", reason.to_owned()));
        let Self { theory, generators, up_to, bounds, equations } = self;
        if theory != Theory::Monoid {
            return Err(reject("its theory is not `monoid`"));
        }
        let letters = generators.into_owned();
        let family = match bounds {
            None => Family::of_members(letters, up_to, equations.to_vec()),
            Some(StoredBounds { max_len, empty_word, relations }) => {
                Family::words(&Bounds { max_len, letters, empty_word, up_to, relations })
            }
        };
        let family = family.map_err(|error| reject(&error.to_string()))?;
        match family.members() == &*equations {
            true => Ok(family),
            false => Err(reject("its equations are not those that its bounds give")),
        }
    }
}

impl<'a> StoredRow<'a> {
    pub(super) fn of(row: usize, record: &'a Record) -> Self {
        let blank = Self { row, trace: None, image_of: None, symmetry: None };
        match record {
            Record::Searched(trace) => Self { trace: Some(Cow::Borrowed(trace)), ..blank },
            Record::Image { of, symmetry } => {
                Self { image_of: Some(*of), symmetry: Some(symmetry.clone()), ..blank }
            }
        }
    }

    /// Replays its trace. An image is replayed when the matrix is derived.
    pub(super) fn check(self, family: &Family) -> Result<(usize, Record), Rejection> {
        let reject = |reason: &str| Rejection::of("rows", format!("entry {} {reason}", self.row));
        if self.row >= family.len() {
            return Err(reject("is for no equation"));
        }
        let record = match (self.trace, self.image_of, self.symmetry) {
            (Some(trace), None, None) => {
                trace
                    .check_readable()
                    .map_err(|error| reject(&format!("cannot be read: {error}")))?;
                Record::Searched(check_row(family, self.row, trace.into_owned())?)
            }
            (None, Some(of), Some(symmetry)) => Record::Image { of, symmetry },
            _ => return Err(reject("needs `trace`, or else `image_of` and `symmetry`")),
        };
        Ok((self.row, record))
    }
}

impl Census {
    /// Reads and replays the `trace.json` of a folder, or such a file.
    pub(super) fn read_evidence(path: &Path) -> Result<Self, Error> {
        let Stored { census: run, problem, rows } = parse(&locate(path))?;
        let family = problem.check()?;
        let checked: Vec<_> = rows.into_par_iter().map(|row| row.check(&family)).collect();
        let mut records = vec![None; family.len()];
        for outcome in checked {
            let (row, record) = outcome?;
            if records[row].replace(record).is_some() {
                return Err(Rejection::of("rows", format!("entry {row} is repeated")).into());
            }
        }
        Self::assemble(family, run.effort, run.shard, records)
    }

    /// The contents of `trace.json`. Equal censuses give equal text.
    pub(super) fn to_json(&self) -> String {
        let run = line(&Run { effort: self.effort, shard: self.shard });
        let problem = line(&StoredProblem::of(&self.family));
        let mut text = format!(
            "{{\n\"format\": {FORMAT},\n\"census\": {run},\n\"problem\": {problem},\n\
             \"lemmas\": [],\n\"rows\": ["
        );
        let rows = (0..self.records.len()).filter_map(|row| Some((row, self.record(row)?)));
        for (place, (row, record)) in rows.enumerate() {
            text.push_str(if place == 0 { "\n" } else { ",\n" });
            text.push_str(&line(&StoredRow::of(row, record)));
        }
        text + "\n]\n}\n"
    }
}

fn parse(path: &Path) -> Result<Stored, Error> {
    let bytes = read_bounded(path).map_err(at(path))?;
    let malformed = |reason: String| Error::Malformed { path: path.to_owned(), reason };
    let unreadable = |error: serde_json::Error| malformed(error.to_string());
    match serde_json::from_slice(without_mark(&bytes)).map_err(unreadable)? {
        Heading { census: None, .. } => Err(malformed("it has no key `census`".to_owned())),
        Heading { format: None, .. } => Err(malformed("it has no key `format`".to_owned())),
        Heading { format: Some(FORMAT), .. } => {
            serde_json::from_slice(without_mark(&bytes)).map_err(unreadable)
        }
        Heading { format: Some(other), .. } => {
            Err(malformed(format!("its format is {other}, not {FORMAT}")))
        }
    }
}
