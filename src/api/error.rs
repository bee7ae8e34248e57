//! The library's one error.

use std::fmt::Display;

use crate::input::InputError;
use crate::lean::{ProjectError, verify};
use crate::output;
use crate::trace::{ReadError, Rejection};

/// Why something could not be done. It displays as a message for the user, whose wording may change.
///
/// ```
/// use tietze::{ErrorKind, Problem};
///
/// let error = Problem::parse("monoid a b\ngiven aba = bcb").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Input);
/// assert_eq!(error.position(), Some((2, 14)));
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    position: Option<(usize, usize)>,
}

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A problem, a trace, a project or an argument is unreadable, malformed or past a limit.
    Input,
    /// The evidence is wrong: a trace does not replay, or Lean does not accept a project.
    Rejected,
    /// A folder was not written. What was there before is still there.
    Output,
    /// Lean or a thread could not be run.
    Environment,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self { kind, message: message.to_string(), position: None }
    }

    /// What it is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line and the column at fault in the text of a problem, counted from 1 in characters.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.position
    }

    // These are no `From`, which would put the private types into the API.

    pub(super) fn input(error: InputError) -> Self {
        Self { position: error.position(), ..Self::new(ErrorKind::Input, error) }
    }

    pub(super) fn unreadable(error: ReadError) -> Self {
        Self::new(ErrorKind::Input, error)
    }

    pub(super) fn rejected(rejection: Rejection) -> Self {
        Self::new(ErrorKind::Rejected, rejection)
    }

    pub(super) fn uncertifiable(error: ProjectError) -> Self {
        Self::new(ErrorKind::Input, error)
    }

    pub(super) fn output(error: output::Error) -> Self {
        Self::new(ErrorKind::Output, error)
    }

    /// Sorts the error of a command by its cause.
    pub(crate) fn of_command(error: anyhow::Error) -> Self {
        let message = format!("{error:#}");
        let sorted = (error.downcast::<Self>())
            .or_else(|error| error.downcast().map(Self::input))
            .or_else(|error| error.downcast().map(Self::output))
            .or_else(|error| error.downcast().map(Self::unverifiable));
        Self { message, ..sorted.unwrap_or_else(|error| Self::new(ErrorKind::Input, error)) }
    }

    pub(super) fn unverifiable(error: verify::Error) -> Self {
        use verify::Error::{Broken, Install, NoLake};
        let is_environment = matches!(error, NoLake | Install(_) | Broken(_));
        Self::new(if is_environment { ErrorKind::Environment } else { ErrorKind::Input }, error)
    }
}
