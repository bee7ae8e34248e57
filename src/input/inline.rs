//! Equations and words that come one at a time, as on a command line.

use std::collections::BTreeSet;

use super::decode::clean;
use super::equations::{Builder, presented_generators};
use super::error::{Fault, InputError, Parsed, quoted};
use super::names::{self, capitalized};
use super::scanner::{Name, Scanner};
use super::statement::{Role, label};
use super::words::{WordReader, integer_exponent};
use crate::problem::{Definition, Problem, Theory, Word};

/// The cleaned text of one given or goal.
pub(super) struct Statement {
    role: Role,
    text: String,
}

impl Statement {
    pub(super) fn list(givens: &[impl AsRef<str>], goals: &[impl AsRef<str>]) -> Vec<Self> {
        let givens = givens.iter().map(|text| (Role::Given, text.as_ref()));
        let goals = goals.iter().map(|text| (Role::Goal, text.as_ref()));
        givens.chain(goals).map(|(role, text)| Self { role, text: clean(text) }).collect()
    }

    fn locate(&self, fault: Fault) -> InputError {
        fault.locate(&self.text, if self.role == Role::Given { "<given>" } else { "<goal>" })
    }

    /// Hands each line of the text to a reader of statements.
    pub(super) fn read<'a>(
        &'a self,
        mut reader: impl FnMut(Role, &mut Scanner<'a>) -> Parsed<()>,
    ) -> Result<(), InputError> {
        let mut scanner = Scanner::by_line(&self.text);
        scanner.skip_lines();
        loop {
            reader(self.role, &mut scanner).map_err(|fault| self.locate(fault))?;
            scanner.skip_lines();
            if scanner.peek().is_none() {
                return Ok(());
            }
        }
    }
}

pub(super) fn extend(problem: Problem, statements: &[Statement]) -> Result<Problem, InputError> {
    let mut builder = Builder::new(problem);
    builder.words.know_braids(&builder.problem);
    for statement in statements {
        statement.read(|role, scanner| builder.statement(role, scanner, Vec::new()))?;
    }
    Ok(builder.finish())
}

pub(super) fn word(
    problem: &Problem,
    definitions: &[Definition],
    text: &str,
) -> Result<Word, InputError> {
    let base = problem.letter_count();
    let uses_earlier_letters = |(index, definition): (usize, &Definition)| {
        base + index < crate::limits::LETTERS
            && definition.word.iter().all(|letter| letter.index() < base + index)
    };
    if !definitions.iter().enumerate().all(uses_earlier_letters) {
        return Err(InputError::new("the definitions are not over this problem's letters"));
    }
    let mut reader = WordReader::new(problem, definitions);
    reader.know_braids(problem);
    whole_word(reader, text)
}

/// A word over the generators and their inverses, numbered as in a group.
pub(super) fn signed_word(problem: &Problem, text: &str) -> Result<Word, InputError> {
    let mut reader = WordReader::new(&Problem::new(Theory::Group, problem.generators.clone()), &[]);
    reader.know_braids_in(Theory::Group, problem);
    whole_word(reader, text)
}

fn whole_word(mut reader: WordReader, text: &str) -> Result<Word, InputError> {
    let text = clean(text);
    let mut scanner = Scanner::by_line(&text);
    let word = reader.word(&mut scanner).and_then(|word| {
        scanner.skip_lines();
        if scanner.peek().is_none() {
            Ok(word)
        } else {
            Err(scanner.expected("the end of the word"))
        }
    });
    word.map_err(|fault| fault.locate(&text, "<word>"))
}

/// A problem whose generators are read off its equations.
pub(super) fn problem(
    theory: Option<Theory>,
    statements: &[Statement],
) -> Result<Problem, InputError> {
    let survey = Survey::default().of(statements)?;
    in_theory(theory, |theory| {
        let problem = names::declare(theory, &survey.generators(theory));
        extend(problem.map_err(|fault| fault.unplaced())?, statements)
    })
}

/// With no theory, a monoid, or else a group if that is what the text needs.
pub(super) fn in_theory(
    theory: Option<Theory>,
    attempt: impl Fn(Theory) -> Result<Problem, InputError>,
) -> Result<Problem, InputError> {
    match theory {
        Some(theory) => attempt(theory),
        None => attempt(Theory::Monoid).or_else(|error| match error.wants_group {
            true => attempt(Theory::Group),
            false => Err(error),
        }),
    }
}

/// The variables of some equations between polynomials, in alphabetical order.
pub(super) fn variables_met(statements: &[Statement]) -> Result<Vec<Name<'_>>, InputError> {
    let survey = Survey { is_polynomial: true, ..Survey::default() };
    Ok(survey.of(statements)?.generators(Theory::Monoid))
}

/// The names that some equations use.
#[derive(Default)]
struct Survey<'a> {
    used: BTreeSet<&'a str>,
    /// The generators of the first `<a, b | …>`, which settle the matter.
    presented: Option<Vec<Name<'a>>>,
    is_polynomial: bool,
}

impl<'a> Survey<'a> {
    fn of(mut self, statements: &'a [Statement]) -> Result<Self, InputError> {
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

    fn generators(&self, theory: Theory) -> Vec<Name<'a>> {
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
