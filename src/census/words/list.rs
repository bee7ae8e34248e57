//! A family from a user's list.

use std::io::Read;

use super::family::MOST_EQUATIONS;
use super::{Family, Relations, UpTo};
use crate::census::Error;
use crate::input::{self, InputError};
use crate::problem::{Problem, Theory};

const NO_GOALS: &[&str] = &[];

impl Family {
    /// The equations of a text, one a line, in their order and spelling. Commas join the relations
    /// of one equation, `#` begins a comment, and the generators are the letters that occur.
    ///
    /// Up to renaming no line is dropped: two spellings of one equation simply imply each other.
    /// The stream may be in any encoding, and errors call it `origin`.
    pub fn read_list(reader: impl Read, origin: &str, up_to: UpTo) -> Result<Self, Error> {
        if up_to == UpTo::FirstLetter {
            return Err(Error::Request("a list can be up to renaming or nothing".to_owned()));
        }
        let text = input::text_of(&input::read_bytes(reader, origin)?, origin)?;
        let is_equation = |line: &&str| !line.is_empty() && !line.starts_with('#');
        let lines: Vec<&str> = text.lines().map(str::trim).filter(is_equation).collect();
        if lines.is_empty() {
            return Err(Error::Request(format!("{origin} holds no equation")));
        }
        if lines.len() > MOST_EQUATIONS {
            let count = lines.len();
            return Err(Error::TooLarge(format!(
                "it has {count} equations, and the limit is {MOST_EQUATIONS}"
            )));
        }
        // Read as one, so that an error has the number of its line.
        let all = Problem::from_equations(Some(Theory::Monoid), &[&text], NO_GOALS);
        let blank =
            Problem::new(Theory::Monoid, all.map_err(|error| error.in_file(origin))?.generators);
        let members =
            lines.iter().map(|line| parse_line(&blank, line)).collect::<Result<_, _>>()?;
        Self::of_members(blank.generators, up_to, members)
    }
}

/// The relations of one equation, over the generators of a problem that has no givens.
pub(super) fn parse_line(blank: &Problem, line: &str) -> Result<Relations, InputError> {
    let mut problem = blank.clone();
    problem.add_given(line)?;
    Ok(problem.givens.into_iter().map(|given| [given.lhs, given.rhs]).collect())
}
