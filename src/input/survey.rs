//! Finding the generators or variables of equations that come without a declaration.

use std::collections::BTreeSet;

use super::equations::presented_generators;
use super::error::{Fault, InputError, Parsed, quoted};
use super::inline::Statement;
use super::names::{self, capitalized};
use super::scanner::{Name, Scanner};
use super::statement::{Role, label};
use super::words::integer_exponent;
use crate::problem::Theory;

/// The variables of some equations between polynomials, in alphabetical order.
pub(super) fn variables_met(statements: &[Statement]) -> Result<Vec<Name<'_>>, InputError> {
    let survey = Survey { is_polynomial: true, ..Survey::default() };
    Ok(survey.of(statements)?.generators(Theory::Monoid))
}

/// The names that some equations use.
#[derive(Default)]
pub(super) struct Survey<'a> {
    used: BTreeSet<&'a str>,
    /// The generators of the first `<a, b | …>`, which settle the matter.
    presented: Option<Vec<Name<'a>>>,
    is_polynomial: bool,
}

impl<'a> Survey<'a> {
    pub(super) fn of(mut self, statements: &'a [Statement]) -> Result<Self, InputError> {
        for statement in statements {
            self.scan(statement).map_err(|fault| statement.locate(fault))?;
        }
        Ok(self)
    }

    fn scan(&mut self, statement: &'a Statement) -> Parsed<()> {
        let mut scanner = Scanner::by_line(&statement.text);
        while self.presented.is_none() && scanner.peek().is_some() {
            label(&mut scanner)?;
            if statement.role == Role::Given && !self.is_polynomial && scanner.eat("<") {
                self.presented = Some(presented_generators(&mut scanner)?);
                break;
            }
            while !scanner.at_line_end() {
                self.take(&mut scanner)?;
            }
            scanner.skip_lines();
        }
        Ok(())
    }

    fn take(&mut self, scanner: &mut Scanner<'a>) -> Parsed<()> {
        if let Some(run) = scanner.name() {
            return single_names(run).try_for_each(|name| self.note(name));
        }
        if !self.is_polynomial && integer_exponent(scanner)?.is_some() {
            return Ok(());
        }
        if self.is_polynomial || !scanner.eat_any(&["^", "**"]) {
            scanner.skip_character();
            return Ok(());
        }
        // In `a^n`, nothing says that `n` is a generator to conjugate by and not a number.
        let mut ahead = scanner.clone();
        ahead.eat_any(&["(", "{"]);
        match ahead.name().and_then(|run| single_names(run).next()) {
            Some(name) if !self.used.contains(name.text) => Err(scanner
                .expected("an integer")
                .help("to conjugate by a generator, declare it: `<a, b | a^b = a^2>`")),
            _ => Ok(()),
        }
    }

    /// Refuses `a2` beside `a`, which is what `a²` becomes when it is copied from a PDF.
    fn note(&mut self, name: Name<'a>) -> Parsed<()> {
        let is_identity = ["ε", "ϵ"].contains(&name.text) && !self.is_polynomial;
        if is_identity || !self.used.insert(name.text) {
            return Ok(());
        }
        let stem = name.text.trim_end_matches(|last: char| last.is_ascii_digit());
        let numbered = |other: &&&str| {
            other.strip_prefix(stem).is_some_and(|digits| digits.parse::<u64>().is_ok())
        };
        let clash = match stem == name.text {
            true => self
                .used
                .range(stem..)
                .take_while(|it| it.starts_with(stem))
                .find(numbered)
                .copied(),
            false => self.used.contains(stem).then_some(name.text),
        };
        if let Some(clash) = clash {
            let (noun, help) = match self.is_polynomial {
                true => ("variable", "write a power as `x^2`, or declare the variables: `QQ x x2`"),
                false => (
                    "generator",
                    "write a power as `a^2`, or declare the generators: `<a, a2 | …>`",
                ),
            };
            let message =
                format!("{} may be a {noun} or a power of {}", quoted(clash), quoted(stem));
            return Err(Fault::new(name.span(), message).help(help));
        }
        names::check_new(name.text, name.span(), false, self.used.len())
    }

    pub(super) fn generators(&self, theory: Theory) -> Vec<Name<'a>> {
        if let Some(presented) = &self.presented {
            return presented.clone();
        }
        let inverses: BTreeSet<String> = match theory {
            Theory::Group => self.used.iter().filter_map(|name| capitalized(name)).collect(),
            Theory::Monoid => BTreeSet::new(),
        };
        let mut names: Vec<&str> =
            self.used.iter().copied().filter(|name| !inverses.contains(*name)).collect();
        names.sort_by_cached_key(|name| alphabetical(name));
        names.into_iter().map(|text| Name { text, start: 0 }).collect()
    }
}

/// Sorts `a` before `A` before `b`, and `s2` before `s10`.
fn alphabetical(name: &str) -> (Option<char>, usize, bool) {
    let letter = name.chars().next().and_then(|first| first.to_lowercase().next());
    (letter, name.chars().count(), name.starts_with(char::is_uppercase))
}

/// With nothing declared, a name is one letter and its index or primes: `a`, `s1`, `x_2`, `b'`.
fn single_names(run: Name<'_>) -> impl Iterator<Item = Name<'_>> {
    let mut rest = run;
    std::iter::from_fn(move || {
        let mut characters = rest.text.char_indices();
        characters.next()?;
        let next = characters.find(|(_, character)| character.is_alphabetic());
        let (text, after) = rest.text.split_at(next.map_or(rest.text.len(), |(index, _)| index));
        let name = Name { text, start: rest.start };
        rest = Name { text: after, start: name.span().end };
        Some(name)
    })
}
