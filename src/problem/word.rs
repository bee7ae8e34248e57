//! Letters and words.

use serde::{Deserialize, Serialize};

/// A letter of a word, by number.
///
/// In a monoid, generator `i` is letter `i`. In a group it is letter `2i`, and its inverse is
/// letter `2i + 1`. Defined letters follow these, in the order of their definitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Letter(pub(crate) u16);

/// A product of letters. The empty word is the identity.
pub type Word = Vec<Letter>;

impl Letter {
    /// How many letters there can be, inverses and defined letters included.
    pub(crate) const LIMIT: usize = crate::limits::LETTERS;

    /// The letter with this number, which the caller has kept below [`Letter::LIMIT`].
    pub(crate) fn new(index: usize) -> Self {
        debug_assert!(index <= Self::LIMIT);
        Self(index as u16)
    }

    /// The letter's number.
    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    /// The inverse of a group's letter. Defined letters have none.
    pub(crate) fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The first `count` letters.
pub(crate) fn letters(count: usize) -> impl DoubleEndedIterator<Item = Letter> + Clone {
    (0..count).map(Letter::new)
}

/// A new letter that stands for a word in earlier letters.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Definition {
    /// How the letter is shown.
    pub name: String,
    /// What it stands for.
    pub word: Word,
}
