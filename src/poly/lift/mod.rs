//! Between an ideal of a commutative ring and its preimage in the free algebra.

mod lower;
mod preimage;

use foldhash::HashSet;
use itertools::Itertools;

use crate::problem::poly::{
    Expression, Monomial, MonomialOrder, Number, PolyGoal, PolyProblem, PolyRing, PolyTheory,
    Polynomial, Relation, Term,
};
use crate::problem::{Claim, Letter, Word, letters};
use crate::trace::Rejection;
pub use lower::lower;
pub use preimage::{Lift, lift};

/// Why a problem cannot be lifted or lowered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LiftError {
    /// Only a `ring` problem is lifted.
    #[error("only an ideal of a `ring` is lifted")]
    NoRing,
    /// Only an `algebra` problem is lowered.
    #[error("only an ideal of an `algebra` is lowered")]
    NoAlgebra,
    /// The coefficients, which are these, have zero divisors.
    #[error("lifting needs a field, and {0} is none")]
    NoField(String),
    /// A trace failed its replay, which means a fault in the search.
    #[error(transparent)]
    Rejected(#[from] Rejection),
}

/// The polynomials of the other kind on the same variables, under the order that corresponds.
fn counterpart(ring: &PolyRing) -> PolyRing {
    let is_extended = ring.theory == PolyTheory::Ring;
    let theory = if is_extended { PolyTheory::Algebra } else { PolyTheory::Ring };
    let base = ring.order.base;
    PolyRing { theory, order: MonomialOrder { base, is_extended }, ..ring.clone() }
}

/// The smallest word with these exponents. It starts with the smallest variable, which is the last.
fn sorted_word(powers: &[u32]) -> Word {
    let runs = powers.iter().enumerate().rev();
    runs.flat_map(|(i, &power)| std::iter::repeat_n(Letter::new(i), power as usize)).collect()
}

/// A polynomial of the counterpart, as one of this ring or algebra.
fn carry(polynomial: &Polynomial, to: &PolyRing) -> Polynomial {
    to.sum(polynomial.terms.iter().map(|Term(coefficient, monomial)| {
        let monomial = match monomial {
            Monomial::Powers(powers) => Monomial::Words(vec![sorted_word(powers)]),
            Monomial::Words(words) => Monomial::Powers(to.powers_of(&words[0])),
        };
        Term(coefficient.clone(), monomial)
    }))
}

/// `xy - yx` for each two variables.
fn commutators(algebra: &PolyRing) -> impl Iterator<Item = Polynomial> {
    let all = letters(algebra.variables.len());
    let pairs = all.clone().flat_map(move |x| all.clone().skip(x.index() + 1).map(move |y| (x, y)));
    let term = |sign, x, y| Term(sign, Monomial::Words(vec![vec![x, y]]));
    pairs.map(move |(x, y)| algebra.sum([term(Number::ONE, x, y), term(Number::NEG_ONE, y, x)]))
}

/// Monic polynomials as equations between the leading term and the rest. They are named by the stem
/// and a number, and by none of the names of `others`.
fn numbered(
    ring: &PolyRing,
    stem: &str,
    polynomials: impl IntoIterator<Item = Polynomial>,
    others: &[Relation],
) -> Vec<Relation> {
    let taken: HashSet<&str> = others.iter().map(Relation::name).collect();
    let names = (1_usize..).map(|n| format!("{stem}{n}")).filter(|name| !taken.contains(&**name));
    let relation = |(polynomial, name): (Polynomial, String)| {
        let sides = ring.rule(&polynomial).map(|side| Expression::of(&side, ring));
        Relation { name, sides, polynomial, comment: None }
    };
    polynomials.into_iter().zip(names).map(relation).collect()
}

fn as_goals(relations: impl IntoIterator<Item = Relation>) -> Vec<PolyGoal> {
    relations.into_iter().map(|relation| PolyGoal { relation, claim: Claim::Follows }).collect()
}

/// An equation of the counterpart, expanded, as one of this ring or algebra.
fn carry_relation(relation: &Relation, to: &PolyRing) -> Relation {
    let carried = Relation::of(relation.name.clone(), carry(&relation.polynomial, to), to);
    Relation { comment: relation.comment.clone(), ..carried }
}

/// The problem in the counterpart with this basis as its givens. Its goals keep their verdicts.
fn restated(problem: &PolyProblem, ring: PolyRing, basis: Vec<Polynomial>) -> PolyProblem {
    let goal = |goal: &PolyGoal| PolyGoal {
        relation: carry_relation(&goal.relation, &ring),
        claim: goal.claim,
    };
    let (givens, goals) = (numbered(&ring, "g", basis, &[]), problem.goals.iter().map(goal));
    PolyProblem { givens, goals: goals.collect_vec(), comment: None, ring }
}
