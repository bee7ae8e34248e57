//! What the rest of the checker takes for granted: names are distinct, and letters exist.

use std::collections::HashSet;

use super::order::Comparison;
use crate::problem::{Definition, Letter, Word};
use crate::trace::Trace;

/// No word may grow longer during a replay, so that a small file cannot exhaust the memory.
pub(super) const LONGEST_WORD: usize = 100_000_000;

pub(super) fn check(trace: &Trace) -> Result<(), String> {
    let problem = &trace.problem;
    let base = problem.letter_count();
    check_definitions(trace, &trace.definitions)?;
    check_definitions(trace, &problem.definitions)?;
    check_names("givens", problem.givens.iter().map(|given| &given.name))?;
    check_names("goals", problem.goals.iter().map(|goal| &goal.name))?;
    check_letters(problem.givens.iter().flat_map(|given| [&given.lhs, &given.rhs]), base)?;
    check_letters(problem.goals.iter().flat_map(|goal| [&goal.lhs, &goal.rhs]), base)?;
    if let Some(order) = &problem.order {
        let count = base + problem.definitions.len();
        Comparison::new(order, count, count)?;
    }
    if trace.results.len() != problem.goals.len() {
        return Err(format!(
            "it has {} goals but {} results",
            problem.goals.len(),
            trace.results.len()
        ));
    }
    Ok(())
}

/// A definition may use earlier letters only: that is what makes its letter new.
fn check_definitions(trace: &Trace, definitions: &[Definition]) -> Result<(), String> {
    let base = trace.problem.letter_count();
    if base + definitions.len() > Letter::LIMIT {
        return Err(format!("it has more than {} letters", Letter::LIMIT));
    }
    let defined = definitions.iter().map(|definition| &definition.name);
    check_names("letters", trace.problem.generators.iter().chain(defined))?;
    for (index, definition) in definitions.iter().enumerate() {
        check_letters([&definition.word], base + index)
            .map_err(|reason| format!("in the definition of {}, {reason}", definition.name))?;
    }
    Ok(())
}

pub(in crate::trace) fn check_names<'a>(
    kind: &str,
    names: impl Iterator<Item = &'a String>,
) -> Result<(), String> {
    let mut seen = HashSet::new();
    for name in names {
        if name.is_empty() {
            return Err(format!("one of the {kind} has no name"));
        }
        if !seen.insert(name) {
            return Err(format!("two {kind} are named {name}"));
        }
    }
    Ok(())
}

pub(super) fn check_letters<'a>(
    words: impl IntoIterator<Item = &'a Word>,
    count: usize,
) -> Result<(), String> {
    match words.into_iter().flatten().find(|letter| letter.index() >= count) {
        Some(letter) => {
            Err(format!("letter {} is used where there are only {count}", letter.index()))
        }
        None => Ok(()),
    }
}
