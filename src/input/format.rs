//! Telling a text's format from how it starts.

use super::error::{Fault, Parsed};
use super::scanner::Scanner;
use super::{gap, kbmag, poly, tptp};

pub(super) enum Format<'a> {
    /// A problem file about a monoid or a group, or a text in no format at all.
    Words,
    /// With a scanner that has read the record's opening.
    Kbmag(Scanner<'a>),
    Gap,
    /// A problem file that starts with `magma` or `terms`.
    Terms,
    /// A problem file that starts with `ring`, `algebra` or `rig`.
    Polynomials,
    Tptp,
    Sair,
}

impl<'a> Format<'a> {
    pub(super) fn of(text: &'a str) -> Parsed<Self> {
        refuse_binary(text)?;
        let (mut record, mut start) = (Scanner::free_form(text), Scanner::free_form(text));
        Ok(if tptp::is_likely(text) {
            Self::Tptp
        } else if kbmag::opening(&mut record) {
            Self::Kbmag(record)
        } else if gap::is_likely(text) {
            Self::Gap
        } else if start.keyword("magma") || start.keyword("terms") {
            Self::Terms
        } else if poly::theory(&mut start).is_some() {
            Self::Polynomials
        } else if start.sees("{") || start.eat("[") && start.sees("{") {
            Self::Sair
        } else {
            Self::Words
        })
    }
}

fn refuse_binary(text: &str) -> Parsed<()> {
    let (start, cause) = match text.find('\0') {
        _ if text.starts_with("%PDF") || text.starts_with("{\\rtf") => (0, "it is a PDF or RTF"),
        Some(start) => (start, "it holds a zero byte"),
        None => return Ok(()),
    };
    Err(Fault::new(start..start, format!("this is not a text file: {cause}"))
        .help("save the problem as plain text"))
}
