//! How a user names the rows and cells of a census.

use super::Error;

/// The index of the equation on this line, of `count` lines that are numbered from 1.
pub(super) fn line(number: usize, count: usize) -> Result<usize, Error> {
    number.checked_sub(1).filter(|&index| index < count).ok_or_else(|| {
        Error::Request(format!("there is no equation {number}: they go from 1 to {count}"))
    })
}

/// The hypothesis and the conclusion of `E => F`.
pub(super) fn pair(
    text: &str,
    find: impl Fn(&str) -> Result<usize, Error>,
) -> Result<(usize, usize), Error> {
    match ["==>", "=>", "⇒", "⟹", "->", "→"].iter().find_map(|arrow| text.split_once(arrow)) {
        Some((first, second)) => Ok((find(first)?, find(second)?)),
        None => Err(Error::Request(format!(
            "`{text}` is not a pair: write two equations or line numbers as `E => F`"
        ))),
    }
}
