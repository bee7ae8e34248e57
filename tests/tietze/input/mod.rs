//! Writing problems down: the formats, the ways that files get saved, and mistakes.

mod braids;
mod command_line;
pub mod fuzz;
mod gap;
mod kbmag;
mod limits;
mod mistakes;
mod problem_files;
mod saved_files;

use tietze::internals::problem::Problem;

#[track_caller]
fn parse(text: &str) -> Problem {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// The problem as a problem file with everything written out, a statement between semicolons.
#[track_caller]
fn restated(text: &str) -> String {
    one_line(&parse(text))
}

fn one_line(problem: &Problem) -> String {
    problem.to_string().lines().collect::<Vec<_>>().join("; ")
}

/// Asserts that the text is refused at this line and column, with a report that says `cause`.
#[track_caller]
fn refused(text: &str, position: (usize, usize), cause: &str) {
    let error = text.parse::<Problem>().expect_err(text);
    assert!(error.to_string().contains(cause), "no {cause:?} in\n{error}");
    assert_eq!(error.position(), Some(position), "{error}");
}
