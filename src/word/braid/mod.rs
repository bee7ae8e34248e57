//! Braid words: how many relations lie between two of them, and how hard one is to reverse.
//!
//! ```
//! use tietze::Budget;
//! use tietze::internals::problem::{Problem, Theory};
//! use tietze::internals::word::braid::Braids;
//!
//! let braids = Braids::new(&Problem::braids(Theory::Monoid, 4).unwrap())?;
//! let [u, v] = ["abacba", "cbcabc"].map(|word| braids.presentation().parse(word));
//! let (u, v) = (braids.positive(&u?)?, braids.positive(&v?)?);
//! let distance = braids.distance(&u, &v, &Budget::default())?.expect("they are one braid");
//! assert_eq!((distance.derivation.len(), distance.is_least()), (6, true));
//! assert_eq!(distance.reversing.derivation.len(), 8);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bound;
mod complexity;
mod derivation;
mod descent;
mod distance;
mod names;
mod narrowing;
mod optimality;
mod renaming;
mod shadows;
mod store;
mod worst;

pub use bound::Bound;
pub use complexity::Complexity;
pub use derivation::Derivation;
pub use distance::Distance;
pub use names::Crossing;
pub(crate) use names::crossings;
pub(crate) use narrowing::Narrowing;
pub use optimality::{Criterion, Diagram, Optimality, Repeat};
pub(crate) use renaming::Renaming;
pub(super) use renaming::in_rows;
pub use worst::{Record, Row, Worst, table, worst_case, worst_symmetric_case};

use super::reversing::{Presentation, Signed};
use crate::budget::Stop;
use crate::limits::WORST_CASE_LENGTH;
use crate::problem::{Letter, Problem, Word};

/// Artin's presentation on some strands. Words are numbered as in its [`Presentation`].
#[derive(Clone, Debug)]
pub struct Braids {
    presentation: Presentation,
}

/// Why a question about braids has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BraidError {
    /// See [`Problem::strands`].
    #[error("the givens are not the braid relations on the generators in their order")]
    NotBraids,
    /// A word has a letter that is no generator.
    #[error("a word needs more strands than there are")]
    ForeignLetter,
    /// A word has an inverse.
    #[error("the word must be positive, without inverses")]
    NotPositive,
    /// No relation applies at the place of this step, counted from 0.
    #[error("no relation applies at the place of step {}", .0 + 1)]
    NoRelation(usize),
    /// A search for the worst case has no words, or longer ones than [`WORST_CASE_LENGTH`].
    #[error("the length must be from 1 to {WORST_CASE_LENGTH}, and the width at least 1")]
    Size,
    /// Symmetric words were asked for, which have two equal halves.
    #[error("the length must be even")]
    OddLength,
    /// The budget ended before anything was known.
    #[error("the budget ended first")]
    Stopped(Stop),
}

impl From<Stop> for BraidError {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl Braids {
    /// For a problem that [`Problem::strands`] recognises, such as [`Problem::braids`].
    pub fn new(problem: &Problem) -> Result<Self, BraidError> {
        let presentation = problem.strands().and_then(|_| Presentation::new(problem).ok());
        Ok(Self { presentation: presentation.ok_or(BraidError::NotBraids)? })
    }

    /// What reads, shows and reverses its words.
    pub fn presentation(&self) -> &Presentation {
        &self.presentation
    }

    /// One more than its generators.
    pub fn strands(&self) -> usize {
        self.presentation.generator_count() + 1
    }

    /// The same word, if it has no inverse.
    pub fn positive(&self, word: &[Signed]) -> Result<Word, BraidError> {
        self.admit(word.iter().map(|letter| letter.generator()))?;
        let word = word.iter().map(|letter| letter.is_positive().then(|| letter.generator()));
        word.collect::<Option<_>>().ok_or(BraidError::NotPositive)
    }

    /// The name of each letter of a positive word. Equal braids have the same names.
    pub fn crossings(&self, word: &[Letter]) -> Result<Vec<Crossing>, BraidError> {
        self.admit(word.iter().copied())?;
        Ok(names::crossings(word))
    }

    fn admit(&self, mut letters: impl Iterator<Item = Letter>) -> Result<(), BraidError> {
        let is_known = letters.all(|letter| letter.index() < self.presentation.generator_count());
        is_known.then_some(()).ok_or(BraidError::ForeignLetter)
    }
}
