//! The description of a reduction order. The engine and the checker each compare words by it.

use serde::{Deserialize, Serialize};

use super::Letter;

/// A wreath product of weighted shortlex orders.
///
/// Two words are compared by their letters of the highest level: first by total weight, then
/// lexicographically. If those agree, the pieces between them are compared in the same way, from
/// left to right. With one level this is weighted shortlex, and with unit weights too, shortlex.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Order {
    /// The alphabet, smallest letter first, each letter once. Levels never decrease along it.
    pub letters: Vec<RankedLetter>,
    /// Whether words are read from right to left, which amounts to mirroring the presentation.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub mirrored: bool,
}

/// One letter of an [`Order`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RankedLetter {
    /// The letter.
    pub letter: Letter,
    /// At least 1.
    pub weight: u32,
    /// A letter outweighs any number of letters of lower levels.
    pub level: u16,
}

impl Order {
    /// The word that an `order` line has for it.
    pub(crate) fn kind(&self) -> &'static str {
        if self.letters.windows(2).any(|pair| pair[0].level != pair[1].level) {
            "wreath"
        } else if self.letters.iter().any(|ranked| ranked.weight != 1) {
            "weighted"
        } else {
            "shortlex"
        }
    }

    /// Shortlex on these letters, smallest first.
    pub(crate) fn shortlex(letters: impl IntoIterator<Item = Letter>) -> Self {
        let ranked = |letter| RankedLetter { letter, weight: 1, level: 0 };
        Self { letters: letters.into_iter().map(ranked).collect(), mirrored: false }
    }
}
