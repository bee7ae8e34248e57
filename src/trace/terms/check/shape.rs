//! Whether a problem and its terms are well formed, which all else may then assume.

use itertools::Itertools;

use super::TermTrace;
use crate::limits;
use crate::problem::terms::{Equation, Law, Signature, Term, TermTheory};
use crate::trace::check::check_names;

pub(super) fn check(trace: &TermTrace) -> Result<(), String> {
    let problem = &trace.problem;
    let (signature, operations) = (&problem.signature, problem.signature.operations());
    if problem.theory == TermTheory::Magma && *signature != Signature::magma() {
        return Err("a magma has the one operation `◇`, with two arguments".to_owned());
    }
    if operations.len() > limits::OPERATIONS {
        return Err(format!("it has more than {} operations", limits::OPERATIONS));
    }
    if signature.arities().any(|(_, arity)| arity > limits::ARITY) {
        return Err(format!("an operation has more than {} arguments", limits::ARITY));
    }
    let goals = || problem.goals.iter().map(|goal| &goal.law);
    check_names("operations", operations.iter().map(|operation| &operation.name))?;
    check_lengths(operations.iter().map(|operation| &operation.name))?;
    check_names("givens", problem.givens.iter().map(|given| &given.name))?;
    check_names("goals", goals().map(|goal| &goal.name))?;
    for law in problem.givens.iter().chain(goals()) {
        check_law(signature, law).map_err(|reason| format!("{}: {reason}", law.name))?;
    }
    let has_constant = signature.arities().any(|(_, arity)| arity == 0);
    if !has_constant && problem.goals.iter().any(|goal| goal.exists) {
        return Err("an existential goal needs a constant among the operations".to_owned());
    }
    problem.order.iter().try_for_each(|order| order.check(signature))?;
    match (trace.results.len(), problem.goals.len()) {
        (results, goals) if results == goals => Ok(()),
        (results, goals) => Err(format!("it has {goals} goals and {results} results")),
    }
}

/// A term is spelled with a name for each of its symbols, so a long one would multiply.
fn check_lengths<'a>(mut names: impl Iterator<Item = &'a String>) -> Result<(), String> {
    if names.any(|name| name.chars().nth(limits::NAME_LENGTH).is_some()) {
        return Err(format!(
            "a name is longer than the limit of {} characters",
            limits::NAME_LENGTH
        ));
    }
    Ok(())
}

fn check_law(signature: &Signature, law: &Law) -> Result<(), String> {
    check_equation(signature, &law.equation)?;
    if law.variables.len() != law.equation.variable_count() {
        return Err("it does not have a name for each variable".to_owned());
    }
    check_lengths(law.variables.iter())?;
    check_names("variables", law.variables.iter())
}

pub(super) fn check_equation(signature: &Signature, equation: &Equation) -> Result<(), String> {
    let Equation { lhs, rhs } = equation;
    let count = lhs.variables().chain(rhs.variables()).unique().count();
    if count > limits::VARIABLES {
        return Err(format!("it has more than {} variables", limits::VARIABLES));
    }
    if count != equation.variable_count() {
        return Err("the numbers of its variables have a gap".to_owned());
    }
    check_term(signature, lhs, count).and_then(|()| check_term(signature, rhs, count))
}

/// The term may use the variables below `variables`.
pub(super) fn check_term(
    signature: &Signature,
    term: &Term,
    variables: usize,
) -> Result<(), String> {
    check_limits(term)?;
    term.subterms().try_for_each(|subterm| match subterm {
        Term::Variable(variable) if *variable as usize >= variables => {
            Err(format!("the variable x{variable} is in neither side of the lemma"))
        }
        Term::Variable(_) => Ok(()),
        Term::Apply(symbol, arguments) => match signature.operations().get(symbol.index()) {
            Some(operation) if operation.arity as usize == arguments.len() => Ok(()),
            _ => Err(format!("there is no operation f{} of arity {}", symbol.0, arguments.len())),
        },
    })
}

pub(super) fn check_limits(term: &Term) -> Result<(), String> {
    if term.size() > limits::TERM_SIZE {
        return Err(too_large());
    }
    if term.depth() > limits::TERM_DEPTH {
        return Err(format!("a term is deeper than the limit of {}", limits::TERM_DEPTH));
    }
    Ok(())
}

pub(super) fn too_large() -> String {
    format!("a term is larger than the limit of {} symbols", limits::TERM_SIZE)
}
