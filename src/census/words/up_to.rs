//! Which equations a census of words counts as one.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Symmetry;
use crate::census::Error;

/// Renamings are tried one by one, and this many letters have 720.
const MOST_RENAMED: usize = 6;

/// Which equations a family counts as one, and so what an implication means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum UpTo {
    /// Equations that differ by a renaming of the letters are one, and E implies F when some
    /// spelling of F follows from E.
    #[default]
    Renaming,
    /// Every equation stands for itself.
    Nothing,
    /// The same, for the equations in which some side starts with the first letter.
    FirstLetter,
}

impl UpTo {
    const NAMES: [(Self, &str); 3] = [
        (Self::Renaming, "renaming"),
        (Self::Nothing, "nothing"),
        (Self::FirstLetter, "first-letter"),
    ];

    /// The renamings of this many letters that it identifies.
    pub(super) fn renamings(self, letter_count: usize) -> Result<Vec<Symmetry>, Error> {
        let all = Symmetry::renamings(letter_count);
        match self {
            Self::Renaming if letter_count > MOST_RENAMED => Err(Error::TooLarge(format!(
                "{letter_count} letters have too many renamings; use at most {MOST_RENAMED}, or \
                 go up to nothing"
            ))),
            Self::Renaming => Ok(all.collect()),
            Self::Nothing | Self::FirstLetter => Ok(all.take(1).collect()),
        }
    }
}

impl fmt::Display for UpTo {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(Self::NAMES.iter().find(|(up_to, _)| up_to == self).map_or("", |it| it.1))
    }
}

impl FromStr for UpTo {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = Self::NAMES.iter().find(|(_, name)| *name == text).map(|(up_to, _)| *up_to);
        found.ok_or_else(|| Error::Request("expected renaming, nothing or first-letter".to_owned()))
    }
}
