//! Notes on input that is well formed, but was probably meant otherwise.

use super::report::notice;
use crate::audit::printable;
use crate::input::{AnyProblem, Input};
use crate::problem::Problem;

/// `xy` and `x'` are fair names, but were probably meant for a product and an inverse.
pub fn noted(input: Input) -> Input {
    if let Input::Problem(AnyProblem::Terms(problem)) = &input
        && let Some(name) = problem.suspect_name()
    {
        notice(&format!(
            "note: {} is a name of its own here; a product is written x * y, and an inverse i(x)",
            printable(name)
        ));
    }
    input
}

/// `aA = 1` is a fair equation about a monoid, but was probably meant for a group.
pub fn note_capital(problem: &Problem) {
    let mut neighbors = problem.generators().windows(2);
    if let Some([small, capital]) = neighbors.find(|pair| pair[0].to_uppercase() == pair[1]) {
        notice(&format!(
            "note: {small} and {capital} are two generators of a monoid; \
             with --group, {capital} is the inverse of {small}"
        ));
    }
}

/// An `e` that only ever stands alone, as in `a^2 = e`, was probably meant for the identity.
pub fn note_identity(problem: &Problem) {
    let alphabet = problem.alphabet();
    let givens = problem.givens().iter().flat_map(|given| given.show(&alphabet));
    let goals = problem.goals().iter().flat_map(|goal| goal.show(&alphabet));
    let uses: Vec<String> = givens.chain(goals).filter(|side| side.contains('e')).collect();
    if !uses.is_empty() && uses.iter().all(|side| side == "e") {
        notice("note: e is a generator here; the identity is written 1");
    }
}

/// `x * y = y * x` is a fair equation about a monoid, but was probably meant for a law.
pub fn note_variables<'a>(problem: &Problem, mut equations: impl Iterator<Item = &'a String>) {
    let names = problem.generators();
    let is_usual = |name: &String| ["x", "y", "z", "w", "u", "v"].contains(&name.as_str());
    if names.iter().all(is_usual) && equations.any(|equation| equation.contains('*')) {
        notice(
            "note: the letters are fixed elements of a monoid; with --magma, they are variables",
        );
    }
}
