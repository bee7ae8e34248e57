//! Why there is no census.

use std::path::{Path, PathBuf};

use crate::input::InputError;
use crate::trace::Rejection;

/// Why a census could not be set up, run, read or merged.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// What was asked for makes no sense, or names something that the census does not have.
    #[error("{0}")]
    Request(String),
    /// The family is beyond what a census can hold.
    #[error("this census is too large: {0}")]
    TooLarge(String),
    /// An equation could not be read.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The system refused to read or write.
    #[error("cannot use {}: {cause}", path.display())]
    Io {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        cause: std::io::Error,
    },
    /// A file is not in a format that this release reads.
    #[error("{} is not a census that this release reads: {reason}", path.display())]
    Malformed {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        reason: String,
    },
    /// Another run is saving its rows in this file.
    #[error("another tietze is running this census, and saves its rows in {}", .0.display())]
    Busy(PathBuf),
    /// The shards are not those of one whole census.
    #[error("cannot merge: {0}")]
    Shards(String),
    /// The evidence is wrong, or a file says something that the evidence does not.
    #[error(transparent)]
    Rejected(#[from] Rejection),
}

pub(super) fn at(path: &Path) -> impl FnOnce(std::io::Error) -> Error {
    move |cause| Error::Io { path: path.to_owned(), cause }
}

impl Error {
    pub(super) fn stopped_shard(part: super::Shard) -> Self {
        Self::Shards(format!("shard {part} was stopped before its end; run it again to resume it"))
    }
}
