//! Equations and words that come one at a time, as on a command line.

use super::decode::clean;
use super::equations::Builder;
use super::error::{Fault, InputError, Parsed};
use super::names;
use super::scanner::Scanner;
use super::statement::Role;
use super::survey::Survey;
use super::words::WordReader;
use crate::problem::{Definition, Problem, Theory, Word};

/// The cleaned text of one given or goal.
pub(super) struct Statement {
    pub(super) role: Role,
    pub(super) text: String,
}

impl Statement {
    pub(super) fn list(givens: &[impl AsRef<str>], goals: &[impl AsRef<str>]) -> Vec<Self> {
        let givens = givens.iter().map(|text| (Role::Given, text.as_ref()));
        let goals = goals.iter().map(|text| (Role::Goal, text.as_ref()));
        givens.chain(goals).map(|(role, text)| Self { role, text: clean(text) }).collect()
    }

    pub(super) fn locate(&self, fault: Fault) -> InputError {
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
    read_whole(text, "word", |line| reader.word(line), |line, what| line.expected(what))
}

/// Reads a text that holds this one thing and no more, as [`Scanner::whole`] does.
pub(super) fn read_whole<T>(
    text: &str,
    what: &str,
    reader: impl FnOnce(&mut Scanner<'_>) -> Parsed<T>,
    expected: fn(&mut Scanner<'_>, &str) -> Fault,
) -> Result<T, InputError> {
    let text = clean(text);
    let value = Scanner::by_line(&text).whole(what, reader, expected);
    value.map_err(|fault| fault.locate(&text, &format!("<{what}>")))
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
