//! Whether two sets of laws have the same consequences.

use super::search::Search;
use crate::budget::Budget;
use crate::problem::Claim;
use crate::problem::terms::{Equation, Law, Symbol, Term, TermGoal, TermProblem};
use crate::trace::{Equivalence, EquivalenceError, Keep, Verdict};

/// After a refutation, the other goals get this many more rounds.
const GRACE: u32 = 10;

/// Decides the givens of each problem from those of the other, under one budget. Operations are
/// the same if their names are, and the goals of the two problems are ignored.
///
/// One refutation settles the question, so other givens may then stay unknown.
pub fn equivalent(
    first: &TermProblem,
    second: &TermProblem,
    budget: &Budget,
    keep: Keep,
) -> Result<Equivalence, EquivalenceError> {
    let problems = [implication(first, second)?, implication(second, first)?];
    let meter = budget.clone().memory(budget.memory / 2).start();
    let mut searches =
        problems.each_ref().map(|problem| Search::new(problem, keep, budget.memory / 2));
    meter.on_threads(|| {
        let mut grace = GRACE;
        while grace > 0 && meter.stop().is_none() && !searches.iter().all(Search::is_over) {
            let run = |search: &mut Search| {
                if !search.is_over() {
                    search.run_round(&meter, true);
                }
            };
            let [forward, backward] = &mut searches;
            rayon::join(|| run(forward), || run(backward));
            grace -=
                u32::from(searches.iter().any(|each| each.verdicts().contains(&Verdict::Refuted)));
        }
    });
    Equivalence::new(searches.map(|search| search.finish(&meter)))
}

/// The problem of deriving the givens of `conclusion` from those of `hypothesis`.
fn implication(
    hypothesis: &TermProblem,
    conclusion: &TermProblem,
) -> Result<TermProblem, EquivalenceError> {
    if hypothesis.theory != conclusion.theory {
        return Err(EquivalenceError::Signatures);
    }
    let (mut problem, mut symbols) = (hypothesis.clone(), Vec::new());
    let operations = &mut problem.signature.0;
    for operation in conclusion.signature.operations() {
        let known = operations.iter().position(|each| each.name == operation.name);
        if known.is_some_and(|known| operations[known].arity != operation.arity) {
            return Err(EquivalenceError::Arity(operation.name.clone()));
        }
        symbols.push(Symbol(known.unwrap_or(operations.len()) as u32));
        operations.extend(known.is_none().then(|| operation.clone()));
    }
    // An order has to rank every operation.
    problem.order.take_if(|order| order.precedence().len() < operations.len());
    let goal = |given: &Law| {
        let [lhs, rhs] = given.equation.sides(false).map(|side| translate(side, &symbols));
        let law = Law { equation: Equation::new(lhs, rhs), ..given.clone() };
        TermGoal { law, claim: Claim::Follows, exists: false }
    };
    Ok(TermProblem { goals: conclusion.givens.iter().map(goal).collect(), ..problem })
}

fn translate(term: &Term, symbols: &[Symbol]) -> Term {
    match term {
        Term::Variable(_) => term.clone(),
        Term::Apply(symbol, arguments) => {
            let arguments = arguments.iter().map(|each| translate(each, symbols)).collect();
            Term::Apply(symbols[symbol.index()], arguments)
        }
    }
}
