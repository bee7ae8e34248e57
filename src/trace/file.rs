//! `trace.json`: reading it, and writing it with a lemma on each line.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{FORMAT, Trace};

/// Why a trace could not be read. A trace that is read but wrong is a [`Rejection`](super::Rejection).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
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
}

impl Trace {
    /// Reads a trace file, or the `trace.json` of a folder.
    pub fn read(path: &Path) -> Result<Self, ReadError> {
        let path = if path.is_dir() { path.join("trace.json") } else { path.to_owned() };
        let bytes = std::fs::read(&path).map_err(|cause| ReadError::Io { path, cause })?;
        Self::from_json(&bytes)
    }

    /// Parses the contents of a trace file, in time linear in its size.
    pub fn from_json(bytes: &[u8]) -> Result<Self, ReadError> {
        #[derive(Deserialize)]
        struct Header {
            format: u64,
        }
        // Editors and shells on Windows add a byte-order mark, or save as UTF-16.
        let decoded =
            encoding_rs::Encoding::for_bom(bytes).map(|(encoding, _)| encoding.decode(bytes).0);
        let bytes = decoded.as_deref().map_or(bytes, str::as_bytes);
        match serde_json::from_slice::<Self>(bytes) {
            Ok(trace) if trace.format == FORMAT => Ok(trace),
            Ok(trace) => Err(ReadError::UnknownFormat(trace.format)),
            Err(error) => match serde_json::from_slice::<Header>(bytes) {
                Ok(Header { format }) if format != FORMAT => Err(ReadError::UnknownFormat(format)),
                _ => Err(ReadError::Malformed(error.to_string())),
            },
        }
    }

    /// The contents of `trace.json`. Equal traces give equal text.
    pub fn to_json(&self) -> String {
        let mut text =
            format!("{{\n\"format\": {},\n\"problem\": {},\n", self.format, line(&self.problem));
        push_list(&mut text, "definitions", &self.definitions);
        push_list(&mut text, "lemmas", &self.lemmas);
        text.push_str(&format!("\"system\": {},\n", line(&self.system)));
        push_list(&mut text, "models", &self.models);
        text.push_str(&format!("\"results\": {}\n}}\n", line(&self.results)));
        text
    }
}

fn line(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("a trace holds no map, so it always has a JSON form")
}

fn push_list(text: &mut String, key: &str, items: &[impl Serialize]) {
    text.push_str(&format!("\"{key}\": ["));
    for (index, item) in items.iter().enumerate() {
        text.push_str(if index == 0 { "\n" } else { ",\n" });
        text.push_str(&line(item));
    }
    text.push_str(if items.is_empty() { "],\n" } else { "\n],\n" });
}
