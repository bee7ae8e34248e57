//! Whether two sets of polynomials generate the same ideal.

use super::search::Search;
use crate::budget::Budget;
use crate::problem::poly::{Expression, Monomial, PolyGoal, PolyProblem, PolyRing, Relation, Term};
use crate::problem::{Claim, Letter};
use crate::trace::{Equivalence, EquivalenceError, Keep};

/// After a refutation, the other goals get this much more work.
const GRACE: u64 = 20_000_000;

/// Decides the givens of each problem from those of the other, under one budget. The variables are
/// the same in any order, the monomial orders may differ, and the goals of the two are ignored.
///
/// One refutation settles the question, so other givens may then stay unknown.
pub fn equivalent(
    first: &PolyProblem,
    second: &PolyProblem,
    budget: &Budget,
    keep: Keep,
) -> Result<Equivalence, EquivalenceError> {
    let problems = [inclusion(first, second)?, inclusion(second, first)?];
    let meter = budget.clone().memory(budget.memory / 2).start();
    let mut searches = problems.each_ref().map(|problem| Search::new(problem, meter.clone()));
    let mut grace = GRACE;
    while grace > 0 {
        let is_settled = searches.iter().any(Search::has_refutation);
        let running = searches.iter_mut().filter(|search| !search.is_over());
        let Some(search) = running.min_by_key(|search| search.work()) else { break };
        let before = search.work();
        search.run_round();
        grace = grace.saturating_sub(if is_settled { search.work() - before } else { 0 });
    }
    Equivalence::new(searches.map(|search| search.finish(keep)))
}

/// The problem of deriving the givens of `conclusion` from those of `hypothesis`.
fn inclusion(
    hypothesis: &PolyProblem,
    conclusion: &PolyProblem,
) -> Result<PolyProblem, EquivalenceError> {
    let (ring, other) = (&hypothesis.ring, &conclusion.ring);
    if (ring.theory, &ring.coefficients) != (other.theory, &other.coefficients) {
        return Err(EquivalenceError::Rings([ring, other].map(PolyRing::heading)));
    }
    let letter = |name: &String| {
        let place = ring.variables.iter().position(|own| own == name);
        place.map(Letter::new).ok_or_else(|| EquivalenceError::Generator(name.clone()))
    };
    let letters: Vec<Letter> = other.variables.iter().map(letter).collect::<Result<_, _>>()?;
    let goal = |given: &Relation| {
        let terms = given.polynomial.terms.iter();
        let term = |Term(number, of): &Term| Term(number.clone(), translate(of, &letters, ring));
        let mut relation = Relation { polynomial: ring.sum(terms.map(term)), ..given.clone() };
        relation.sides.iter_mut().for_each(|side| rename(side, &letters));
        PolyGoal { relation, claim: Claim::Follows }
    };
    Ok(PolyProblem { goals: conclusion.givens.iter().map(goal).collect(), ..hypothesis.clone() })
}

fn translate(monomial: &Monomial, letters: &[Letter], ring: &PolyRing) -> Monomial {
    match monomial {
        Monomial::Powers(powers) => {
            let mut moved = vec![0; ring.variables.len()];
            letters.iter().zip(powers).for_each(|(letter, &power)| moved[letter.index()] = power);
            Monomial::Powers(moved)
        }
        Monomial::Words(words) => {
            let word = |word: &Vec<Letter>| word.iter().map(|old| letters[old.index()]).collect();
            Monomial::of_words(words.iter().map(word).collect())
        }
    }
}

fn rename(expression: &mut Expression, letters: &[Letter]) {
    match expression {
        Expression::Number(_) | Expression::Theta => {}
        Expression::Variable(letter) => *letter = letters[letter.index()],
        Expression::Sum(summands) => {
            summands.iter_mut().for_each(|(_, each)| rename(each, letters))
        }
        Expression::Product(parts) | Expression::Join(parts) => {
            parts.iter_mut().for_each(|each| rename(each, letters));
        }
        Expression::Quotient(inner, _) | Expression::Power(inner, _) => rename(inner, letters),
    }
}
