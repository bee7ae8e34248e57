//! Text to problems, and back: problem files, KBMAG records, GAP presentations, TPTP and SAIR's
//! JSON lines. [`Input`] reads whichever a file holds.
//!
//! ```
//! use tietze::internals::problem::Problem;
//!
//! let problem: Problem = "monoid a b\ngiven braid: aba = bab\ngoal a²ba = ba·b²".parse()?;
//! assert_eq!(problem.goals()[0].show(&problem.alphabet()), ["aaba", "babb"]);
//! # Ok::<(), tietze::internals::input::InputError>(())
//! ```
//!
//! Parsing takes time linear in the text and in the words that it expands to, within the
//! [`limits`].

mod any;
mod arithmetic;
mod braids;
mod decode;
mod equations;
mod error;
mod format;
mod gap;
mod inline;
mod kbmag;
mod names;
mod native;
mod order;
mod poly;
mod sair;
mod scanner;
mod statement;
mod survey;
mod terms;
mod tptp;
mod words;
mod write;

use std::io::Read;
use std::path::Path;

pub use any::{AnyProblem, Input};
pub use error::InputError;
pub use kbmag::to_kbmag;
pub(crate) use poly::Spelled;
pub use terms::is_about_magmas;
pub use tptp::{Question, SzsStatus};

use crate::limits;
use crate::problem::{Definition, Problem, Theory, Word};
use inline::Statement;

const SEMIGROUP_HELP: &str =
    "state it as a monoid: the same equations between non-empty words follow";

impl Problem {
    /// A problem whose generators are the letters of its equations, in alphabetical order.
    ///
    /// With no `theory` it is a monoid, unless a negative power, a commutator, a conjugate or a
    /// relator makes it a group. A given `<a, b | …>` declares the generators itself.
    pub fn from_equations(
        theory: Option<Theory>,
        givens: &[impl AsRef<str>],
        goals: &[impl AsRef<str>],
    ) -> Result<Self, InputError> {
        inline::problem(theory, &Statement::list(givens, goals))
    }

    /// Adds givens and goals, each written as it would be after its keyword in a problem file.
    ///
    /// After an error the problem is as it was. A call costs a copy of the problem.
    pub fn add_equations(
        &mut self,
        givens: &[impl AsRef<str>],
        goals: &[impl AsRef<str>],
    ) -> Result<(), InputError> {
        *self = inline::extend(self.clone(), &Statement::list(givens, goals))?;
        Ok(())
    }

    /// Adds one given, as [`Problem::add_equations`] does.
    pub fn add_given(&mut self, text: &str) -> Result<(), InputError> {
        self.add_equations(&[text], &[] as &[&str])
    }

    /// Parses a word over the problem's letters, those of its `define` lines included.
    pub fn parse_word(&self, text: &str) -> Result<Word, InputError> {
        self.parse_word_with(&self.definitions, text)
    }

    /// Parses a word over the generators and their inverses, numbered as in a group.
    pub(crate) fn parse_signed_word(&self, text: &str) -> Result<Word, InputError> {
        inline::signed_word(self, text)
    }

    /// Parses a word with these defined letters, such as a completion's, in place of the problem's.
    pub fn parse_word_with(
        &self,
        definitions: &[Definition],
        text: &str,
    ) -> Result<Word, InputError> {
        inline::word(self, definitions, text)
    }
}

fn read_file(path: &Path) -> Result<Vec<u8>, InputError> {
    let origin = path.display().to_string();
    read_bytes(std::fs::File::open(path).map_err(|cause| unreadable(&origin, &cause))?, &origin)
}

/// Reads a stream to its end, or just past the limit on size.
pub(crate) fn read_bytes(reader: impl Read, origin: &str) -> Result<Vec<u8>, InputError> {
    let mut bytes = Vec::new();
    let mut reader = reader.take(limits::FILE_BYTES as u64 + 1);
    reader.read_to_end(&mut bytes).map_err(|cause| unreadable(origin, &cause))?;
    Ok(bytes)
}

/// The text of a file in any encoding.
pub(crate) fn text_of(bytes: &[u8], origin: &str) -> Result<String, InputError> {
    if bytes.len() > limits::FILE_BYTES {
        let limit = limits::FILE_BYTES >> 20;
        return Err(InputError::new(format!("{origin} is larger than the limit of {limit} MiB")));
    }
    Ok(decode::clean(&decode::decode(bytes)))
}

fn unreadable(origin: &str, cause: &std::io::Error) -> InputError {
    InputError::new(format!("cannot read {origin}: {cause}"))
}
