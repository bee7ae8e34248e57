//! Writing problems about terms down: the formats, and mistakes in them.

mod fuzz;
mod problem_files;
mod sair;
mod tptp;

use tietze::internals::input::{Input, InputError};
use tietze::internals::problem::Claim;
use tietze::internals::problem::terms::{Law, TermProblem};

#[track_caller]
fn parse(text: &str) -> TermProblem {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// Each given and goal with its name. A goal starts with `?`, or with `!` if it is denied.
fn statements(problem: &TermProblem) -> Vec<String> {
    let spell =
        |law: &Law| format!("{}: {}", law.name(), law.show(problem.signature()).join(" = "));
    let goals = problem.goals().iter().map(|goal| {
        let mark = if goal.claim == Claim::Follows { "?" } else { "!" };
        let quantifier = if goal.exists { "∃" } else { "" };
        format!("{mark}{quantifier} {}", spell(&goal.law))
    });
    problem.givens().iter().map(spell).chain(goals).collect()
}

#[track_caller]
fn restated(text: &str) -> Vec<String> {
    statements(&parse(text))
}

/// Asserts that the text is refused at this line and column, with a report that says `cause`.
#[track_caller]
fn refused(text: &str, position: (usize, usize), cause: &str) -> InputError {
    let error = Input::from_bytes(text.as_bytes(), "file").expect_err(text);
    assert!(error.to_string().contains(cause), "no {cause:?} in\n{error}");
    assert_eq!(error.position(), Some(position), "{error}");
    error
}
