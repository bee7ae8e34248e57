//! Notes on input that is well formed, but was probably meant otherwise.

use itertools::Itertools;

use super::report::notice;
use crate::audit::printable;
use crate::input::{AnyProblem, Input};
use crate::problem::{Problem, Theory};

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

/// `x * y = y * x` and `f(x) = x` are fair equations about words, but were probably meant for laws.
pub fn note_variables(problem: &Problem, equations: &[&str]) {
    let is_variable = |name: &str| ["x", "y", "z", "w", "u", "v"].contains(&name);
    let has_call = |equation: &&str| {
        let mut pieces = equation.split('(').tuple_windows::<(_, _)>();
        pieces.any(|(before, inside)| {
            before.ends_with(char::is_alphabetic)
                && inside.split_once(')').is_some_and(|(argument, _)| is_variable(argument))
        })
    };
    let advice = if equations.iter().any(has_call) {
        "with --terms x,y those are variables, and other names operations"
    } else if problem.generators().iter().all(|name| is_variable(name))
        && equations.iter().any(|equation| equation.contains('*'))
        && !equations.iter().any(|equation| equation.contains('^') || equation.contains("**"))
    {
        "in a law, with --magma or --terms, they are variables"
    } else {
        return;
    };
    let theory = if problem.theory() == Theory::Group { "group" } else { "monoid" };
    notice(&format!("note: the letters are fixed elements of a {theory}; {advice}"));
}

/// After an error in equations that were taken for words: the flag that they may have lacked.
pub fn note_missing_theory(equations: &[&str]) {
    let has = |sign| equations.iter().any(|equation| equation.contains(sign));
    if has('+') {
        notice("note: for polynomials, add --ring QQ or --algebra QQ");
    } else if has('(') && has(',') && !has('[') && !has('<') {
        notice("note: for operations such as f(x, y), add --terms with the variables: --terms x,y");
    }
}
