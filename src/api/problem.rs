//! Building a problem, and deciding it.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::{Error, Trace, on_own_stack};
use crate::budget::{Budget, Effort};
use crate::input::AnyProblem;
use crate::trace::Keep;
use crate::{poly, term, word};

/// Equations that are given, and goals to decide from them, about words, terms or polynomials.
///
/// It is made from the text of a problem file, which may be its first line alone:
///
/// ```
/// use tietze::{Budget, Problem, Verdict};
///
/// let mut problem = Problem::parse("algebra QQ d x")?;
/// problem.add_given("weyl: [d, x] = 1")?;
/// for n in 2..5 {
///     problem.add_goal(&format!("[d, x^{n}] = {n} x^{}", n - 1))?;
/// }
/// let trace = problem.prove(&Budget::default())?.trace;
/// assert_eq!(trace.goals().filter(|goal| goal.verdict() == Verdict::Proved).count(), 3);
/// # Ok::<(), tietze::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Problem(AnyProblem);

/// What a search found, and what it tried.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decision {
    /// A verdict on each goal, with its evidence.
    pub trace: Trace,
    /// What was tried. [`Effort::stopped`] says why a goal was left unknown.
    pub effort: Effort,
}

impl Problem {
    /// Parses a problem file, a KBMAG record, a GAP presentation, a TPTP problem or one of SAIR's
    /// JSON lines. The format is told from the text. TPTP's `include` reads files.
    ///
    /// # Errors
    ///
    /// The text is malformed or past a limit, or holds several problems.
    pub fn parse(text: &str) -> Result<Self, Error> {
        on_own_stack(|| text.parse().map(Self).map_err(Error::input))
    }

    /// Reads a file, in any of the formats of [`Problem::parse`] and any common encoding.
    ///
    /// # Errors
    ///
    /// As for [`Problem::parse`], or the file cannot be read.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        on_own_stack(|| AnyProblem::read(path).map(Self).map_err(Error::input))
    }

    /// Assumes an equation, written as after `given` in a problem file: `braid: aba = bab`.
    ///
    /// A call costs a copy of the problem. To add very many, pass them together, one on each line.
    ///
    /// # Errors
    ///
    /// The text is malformed, or its name is taken. The problem is then as it was.
    pub fn add_given(&mut self, equation: &str) -> Result<(), Error> {
        self.add(&[equation], &[])
    }

    /// Adds a goal, as [`Problem::add_given`] adds a given. `u != v` claims that `u = v` does not
    /// follow.
    ///
    /// # Errors
    ///
    /// As for [`Problem::add_given`].
    pub fn add_goal(&mut self, equation: &str) -> Result<(), Error> {
        self.add(&[], &[equation])
    }

    fn add(&mut self, givens: &[&str], goals: &[&str]) -> Result<(), Error> {
        on_own_stack(|| self.0.add_equations(givens, goals).map_err(Error::input))
    }

    /// Searches for a proof or a refutation of each goal, until all are settled or the budget ends.
    ///
    /// The question is undecidable, so without a timeout this need not return. A goal that is not
    /// settled in time is [unknown](crate::Verdict::Unknown), which is no error.
    ///
    /// # Errors
    ///
    /// The trace is replayed before it is returned, and a rejection means a fault in the search.
    pub fn prove(&self, budget: &Budget) -> Result<Decision, Error> {
        let keep = Keep::Needed;
        on_own_stack(|| {
            let found = match &self.0 {
                AnyProblem::Words(problem) => {
                    word::prove(problem, budget, keep).map(|it| (it.trace.into(), it.effort))
                }
                AnyProblem::Terms(problem) => {
                    term::prove(problem, budget, keep).map(|it| (it.trace.into(), it.effort))
                }
                AnyProblem::Polynomials(problem) => {
                    poly::prove(problem, budget, keep).map(|it| (it.trace.into(), it.effort))
                }
            };
            let (trace, effort) = found.map_err(Error::rejected)?;
            Ok(Decision { trace: Trace::new(trace), effort })
        })
    }
}

impl FromStr for Problem {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Problem").finish_non_exhaustive()
    }
}
