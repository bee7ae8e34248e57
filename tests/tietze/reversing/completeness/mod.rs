//! The cube condition and what rests on it. Numbers such as I.6.3 are those of Autord's thesis.

mod comparison;
mod completion;
mod cube;
mod multiples;
mod oracle;
mod random;

use crate::support::{Run, tietze_on};

const HEISENBERG: &str = "ab=bac ac=ca bc=cb";
/// The presentation of I.6.3, whose completion is infinite.
const NILPOTENT: &str = "ab=bac bc=cbd da=ad bd=db dc=cd";

/// A monoid on the letters of these relations in alphabetical order, as a file.
fn file(relations: &str) -> String {
    let letters = ('a'..='z').filter(|&letter| relations.contains(letter));
    let givens = relations.split(' ').map(|relation| format!("given {relation}\n"));
    format!(
        "monoid{}\n{}",
        String::from_iter(letters.flat_map(|it| [' ', it])),
        String::from_iter(givens)
    )
}

/// Runs a command on that monoid, for JSON.
fn run(command: &str, relations: &str, rest: &[&str]) -> Run {
    tietze_on(file(relations), &[&[command, "-", "--json", "--timeout", "inf"], rest].concat())
}
