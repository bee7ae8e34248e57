//! What can go wrong in an audit.

use std::path::PathBuf;

use super::text::printable;
use crate::census;
use crate::trace::{ReadError, Rejection};

/// Why something could not be explained, shortened, compared or drawn.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A trace could not be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// A trace does not replay.
    #[error(transparent)]
    Rejected(#[from] Rejection),
    /// A census could not be read, or does not have what was asked for.
    #[error(transparent)]
    Census(census::Error),
    /// Another file could not be read, or is not as tietze writes it.
    #[error("cannot read {}: {reason}", path.display())]
    Unreadable {
        /// The file or folder.
        path: PathBuf,
        /// What is wrong with it.
        reason: String,
    },
    /// What was asked for is not there. The text says what is.
    #[error("{}", printable(.0))]
    NotFound(String),
    /// What was asked for makes no sense for this subject, such as the diagram of a refuted goal.
    #[error("{}", printable(.0))]
    Unsuitable(String),
    /// The result would be too large to be of use. The text says how large.
    #[error("{}", printable(.0))]
    TooLarge(String),
}

impl From<census::Error> for Error {
    fn from(error: census::Error) -> Self {
        match error {
            census::Error::Rejected(rejection) => Self::Rejected(rejection),
            other => Self::Census(other),
        }
    }
}

impl Error {
    pub(super) fn unreadable(path: impl Into<PathBuf>, reason: impl ToString) -> Self {
        Self::Unreadable { path: path.into(), reason: reason.to_string() }
    }
}
