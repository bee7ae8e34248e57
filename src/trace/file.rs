//! Reading `trace.json`, within the limits.

use std::io::Read;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::{AnyTrace, FORMAT, Trace};
use crate::limits;
use crate::problem::Definition;
use crate::problem::poly::PolyTheory;
use crate::problem::terms::TermTheory;

/// Why a trace could not be read. A trace that is read but wrong is a [`Rejection`](super::Rejection).
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    /// The file could not be opened or read.
    #[error("cannot read {}: {cause}", path.display())]
    Io {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        cause: std::io::Error,
    },
    /// The text is not JSON, or not in the shape of a trace.
    #[error("not a trace: {0}")]
    Malformed(String),
    /// The trace is of a format that this release does not know.
    #[error("the trace has format {0}, and this release of tietze reads format {FORMAT}")]
    UnknownFormat(u64),
    /// The file is past one of the [`limits`].
    #[error("the trace is refused: {0}")]
    PastLimit(String),
}

impl AnyTrace {
    /// Reads a trace file, or the `trace.json` of a folder.
    pub fn read(path: &Path) -> Result<Self, ReadError> {
        let path = if path.is_dir() { path.join("trace.json") } else { path.to_owned() };
        let read = std::fs::File::open(&path).and_then(|file| {
            let size = file.metadata()?.len();
            read_within_limit(file, size)
        });
        Self::from_read(read, path)
    }

    /// Reads a stream to its end, or to the limit on size. Errors call it `origin`.
    pub fn from_reader(reader: impl Read, origin: &str) -> Result<Self, ReadError> {
        Self::from_read(read_within_limit(reader, 0), origin.into())
    }

    fn from_read(read: std::io::Result<Option<Vec<u8>>>, path: PathBuf) -> Result<Self, ReadError> {
        match read.map_err(|cause| ReadError::Io { path, cause })? {
            Some(bytes) => Self::from_json(&bytes),
            None => Err(ReadError::PastLimit(format!(
                "it is larger than the limit of {} GiB",
                limits::TRACE_BYTES >> 30
            ))),
        }
    }

    /// Parses the contents of a trace file, in time linear in its size.
    pub fn from_json(bytes: &[u8]) -> Result<Self, ReadError> {
        // Editors and shells on Windows add a byte-order mark, or save as UTF-16.
        let decoded =
            encoding_rs::Encoding::for_bom(bytes).map(|(encoding, _)| encoding.decode(bytes).0);
        let bytes = decoded.as_deref().map_or(bytes, str::as_bytes);
        if !bytes.trim_ascii_start().starts_with(b"{") {
            let reason = "it does not begin with `{`; `tietze prove FILE -o DIR` writes one";
            return Err(ReadError::Malformed(reason.to_owned()));
        }
        check_nesting(bytes)?;
        // A trace of another theory fails as one about words as soon as its theory is read.
        let error = match serde_json::from_slice::<Trace>(bytes) {
            Ok(trace) => return trace.check_readable().map(|()| Self::Words(trace)),
            Err(error) => error,
        };
        let malformed = |error: serde_json::Error| ReadError::Malformed(error.to_string());
        match serde_json::from_slice::<Heading>(bytes) {
            Ok(Heading { format }) if format != FORMAT => Err(ReadError::UnknownFormat(format)),
            _ if str::from_utf8(bytes).is_err() => {
                Err(ReadError::Malformed(format!("it is not saved as UTF-8: {error}")))
            }
            // Broken JSON is no more a trace about words than about anything else.
            Err(broken) if !broken.is_data() && error.is_data() => Err(malformed(broken)),
            _ if serde_json::from_slice::<About<TermTheory>>(bytes).is_ok() => {
                serde_json::from_slice(bytes).map(Self::Terms).map_err(malformed)
            }
            _ if serde_json::from_slice::<About<PolyTheory>>(bytes).is_ok() => {
                serde_json::from_slice(bytes).map(Self::Polynomials).map_err(malformed)
            }
            _ => Err(malformed(error)),
        }
    }
}

#[derive(Deserialize)]
struct Heading {
    format: u64,
}

/// Parses if the problem has a theory of this type, whatever else there is.
#[derive(Deserialize)]
struct About<Theory> {
    #[serde(rename = "problem")]
    _problem: WithTheory<Theory>,
}

#[derive(Deserialize)]
struct WithTheory<Theory> {
    #[serde(rename = "theory")]
    _theory: Theory,
}

impl Trace {
    /// Fails for a trace that was parsed, but is of another format or past a limit.
    pub(crate) fn check_readable(&self) -> Result<(), ReadError> {
        match self.format {
            FORMAT => check_lengths(self),
            other => Err(ReadError::UnknownFormat(other)),
        }
    }
}

/// All of a stream that is said to have this size, unless it is past the limit on traces.
pub(crate) fn read_within_limit(reader: impl Read, size: u64) -> std::io::Result<Option<Vec<u8>>> {
    if size > limits::TRACE_BYTES {
        return Ok(None);
    }
    // A pipe has no size, so the reading is bounded too.
    let mut bytes = Vec::with_capacity(size as usize);
    reader.take(limits::TRACE_BYTES + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limits::TRACE_BYTES).then_some(bytes))
}

/// The JSON parser skips an unknown field at any depth, so the brackets are counted here.
fn check_nesting(json: &[u8]) -> Result<(), ReadError> {
    let (mut depth, mut in_string) = (0_usize, false);
    let mut bytes = json.iter();
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => drop(bytes.next()),
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > limits::NESTING {
            let reason = format!("brackets nest deeper than the limit of {}", limits::NESTING);
            return Err(ReadError::PastLimit(reason));
        }
    }
    Ok(())
}

/// Definitions are a trace's powers: forty of them can stand for a word of 2⁴⁰ letters.
fn check_lengths(trace: &Trace) -> Result<(), ReadError> {
    let problem = &trace.problem;
    let givens = problem.givens.iter().flat_map(|given| [given.lhs.len(), given.rhs.len()]);
    let goals = problem.goals.iter().flat_map(|goal| [goal.lhs.len(), goal.rhs.len()]);
    let defined = [&trace.definitions, &problem.definitions]
        .map(|definitions| expanded_lengths(definitions, problem.letter_count()));
    if givens.chain(goals).chain(defined.concat()).any(|length| length > limits::WORD_LENGTH) {
        let reason = format!("a word is longer than the limit of {} letters", limits::WORD_LENGTH);
        return Err(ReadError::PastLimit(reason));
    }
    Ok(())
}

/// A letter that is not yet defined counts as one, and is left for the checker to reject.
fn expanded_lengths(definitions: &[Definition], base: usize) -> Vec<usize> {
    let mut lengths: Vec<usize> = Vec::new();
    for definition in definitions {
        let parts = definition.word.iter().map(|letter| {
            let defined = letter.index().checked_sub(base).and_then(|index| lengths.get(index));
            defined.copied().unwrap_or(1)
        });
        lengths.push(parts.fold(0, usize::saturating_add));
    }
    lengths
}
