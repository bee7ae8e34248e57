//! A file of whichever format and theory it turns out to have.

use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use super::format::Format;
use super::statement::leading_comment;
use super::{InputError, Question, read_bytes, read_file, text_of};
use super::{gap, kbmag, native, poly, sair, terms, tptp};
use crate::problem::Problem;
use crate::problem::poly::PolyProblem;
use crate::problem::terms::TermProblem;

/// A problem of any theory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnyProblem {
    /// About a monoid or a group.
    Words(Problem),
    /// About a magma, or any other signature.
    Terms(TermProblem),
    /// About a ring, a free algebra or a rig.
    Polynomials(PolyProblem),
}

/// All that a file holds.
///
/// ```
/// use tietze::internals::input::Input;
///
/// let line = r#"{"id": "swap", "eq1_id": 4512, "equation2": "x ◇ y = y ◇ x"}"#;
/// let Input::Sair(problems) = Input::from_bytes(line.as_bytes(), "line")? else { panic!() };
/// assert_eq!(problems[0].givens()[0].name(), "Equation4512");
/// # Ok::<(), tietze::internals::input::InputError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// A problem file, a KBMAG record or a GAP presentation.
    Problem(AnyProblem),
    /// A TPTP problem, with what it asks of its goals together.
    Tptp(TermProblem, Question),
    /// SAIR's JSON lines: at least one problem, each with one goal, which is named by its `id`.
    Sair(Vec<TermProblem>),
}

impl Input {
    /// Reads a file in any of the formats, which is told from its content.
    ///
    /// TPTP's `include` reads further files: beside this one, or else in the folder `$TPTP`.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        let path = path.as_ref();
        Self::parse(&read_file(path)?, &path.display().to_string(), Some(path))
    }

    /// Reads a stream to its end, or to the limit on size, as [`Input::from_bytes`] does.
    pub fn from_reader(reader: impl Read, origin: &str) -> Result<Self, InputError> {
        Self::from_bytes(&read_bytes(reader, origin)?, origin)
    }

    /// Parses the contents of a file, in any format and encoding. Errors call it `origin`.
    ///
    /// TPTP's `include` reads files: in the current folder, or else in the folder `$TPTP`.
    pub fn from_bytes(bytes: &[u8], origin: &str) -> Result<Self, InputError> {
        Self::parse(bytes, origin, None)
    }

    fn parse(bytes: &[u8], origin: &str, path: Option<&Path>) -> Result<Self, InputError> {
        let text = text_of(bytes, origin)?;
        let words = |problem| {
            Self::Problem(AnyProblem::Words(Problem { comment: leading_comment(&text), ..problem }))
        };
        let input = match Format::of(&text).map_err(|fault| fault.locate(&text, origin))? {
            Format::Tptp => {
                let (problem, question) = tptp::parse(&text, origin, path)?;
                Ok(Self::Tptp(problem, question))
            }
            Format::Sair => sair::parse(&text).map(Self::Sair),
            Format::Terms => terms::parse(&text).map(AnyProblem::Terms).map(Self::Problem),
            Format::Polynomials => {
                poly::parse(&text).map(AnyProblem::Polynomials).map(Self::Problem)
            }
            Format::Words => native::parse(&text).map(words),
            Format::Gap => gap::parse(&text).map(words),
            Format::Kbmag(record) => kbmag::parse(record).map(words),
        };
        input.map_err(|fault| fault.locate(&text, origin))
    }

    /// Its one problem. Fails if it has several.
    pub fn into_problem(self) -> Result<AnyProblem, InputError> {
        match self {
            Self::Problem(problem) => Ok(problem),
            Self::Tptp(problem, _) => Ok(AnyProblem::Terms(problem)),
            Self::Sair(problems) => match <[_; 1]>::try_from(problems) {
                Ok([problem]) => Ok(AnyProblem::Terms(problem)),
                Err(all) => Err(InputError::new(format!(
                    "the file holds {} problems, and one is needed here",
                    all.len()
                ))
                .with_help(
                    "`tietze prove FILE` decides them all; for anything else, keep one line",
                )),
            },
        }
    }
}

impl AnyProblem {
    /// Reads a file that holds one problem, as [`Input::read`] does.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        Input::read(path)?.into_problem()
    }

    /// Parses the contents of a file that holds one problem, as [`Input::from_bytes`] does.
    pub fn from_bytes(bytes: &[u8], origin: &str) -> Result<Self, InputError> {
        Input::from_bytes(bytes, origin)?.into_problem()
    }

    /// Whether there is anything to decide.
    pub fn has_goal(&self) -> bool {
        match self {
            Self::Words(problem) => !problem.goals().is_empty(),
            Self::Terms(problem) => !problem.goals().is_empty(),
            Self::Polynomials(problem) => !problem.goals().is_empty(),
        }
    }

    /// Adds givens and goals, each written as it would be after its keyword in a problem file.
    pub fn add_equations(
        &mut self,
        givens: &[impl AsRef<str>],
        goals: &[impl AsRef<str>],
    ) -> Result<(), InputError> {
        match self {
            Self::Words(problem) => problem.add_equations(givens, goals),
            Self::Terms(problem) => problem.add_equations(givens, goals),
            Self::Polynomials(problem) => problem.add_equations(givens, goals),
        }
    }
}

impl FromStr for AnyProblem {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        Self::from_bytes(text.as_bytes(), "<text>")
    }
}

/// Lets the tests and the examples parse a problem whose theory they know.
#[cfg(feature = "internals")]
macro_rules! parse_as {
    ($($variant:ident($problem:ty)),*) => {$(
        impl FromStr for $problem {
            type Err = InputError;

            fn from_str(text: &str) -> Result<Self, InputError> {
                match text.parse()? {
                    AnyProblem::$variant(problem) => Ok(problem),
                    _ => Err(InputError::new("the problem is of another theory")),
                }
            }
        }
    )*};
}

#[cfg(feature = "internals")]
parse_as!(Words(Problem), Terms(TermProblem), Polynomials(PolyProblem));
