//! The ways in which multiples of two polynomials can have the same leading monomial.

use itertools::{Either, Itertools};

use crate::problem::poly::{Cofactor, Monomial, Overflow, PolyRing, PolyTheory};
use crate::problem::{Letter, Word};

/// Multiples of one or two polynomials of a basis, each by its place, in which the leading terms
/// cancel once they have the right coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Composition {
    pub(crate) first: (usize, Cofactor),
    /// With none, the first is multiplied by the annihilator of its leading coefficient.
    pub(crate) second: Option<(usize, Cofactor)>,
}

/// The words to the left and to the right of a polynomial.
pub(super) type Context = [Word; 2];

/// The cofactors of each composition of two polynomials with these leading monomials, other than
/// those in the infinite families.
///
/// If one of them `is_monic`, leading monomials that are merely multiplied need no composition:
/// that of `f = u + f'` and `g = cv + g'` is `f'g - fg'`. Words side by side in a rig do, since its
/// ideals are not closed under a product with anything but a word.
pub(crate) fn compositions<'a>(
    ring: &PolyRing,
    monomials: [&'a Monomial; 2],
    is_same: bool,
    is_monic: bool,
) -> impl Iterator<Item = Result<[Cofactor; 2], Overflow>> + use<'a> {
    compositions_in(ring.theory, ring.variables.len(), monomials, is_same, is_monic)
}

pub(super) fn compositions_in(
    theory: PolyTheory,
    letters: usize,
    monomials: [&Monomial; 2],
    is_same: bool,
    is_monic: bool,
) -> impl Iterator<Item = Result<[Cofactor; 2], Overflow>> {
    if let [Monomial::Powers(a), Monomial::Powers(b)] = monomials {
        let is_coprime = a.iter().zip(b).all(|(a, b)| a.min(b) == &0);
        let lacking = |(a, b): (&Vec<u32>, &Vec<u32>)| {
            Cofactor::Powers(a.iter().zip(b).map(|(a, b)| b.saturating_sub(*a)).collect())
        };
        let is_spared = is_same || (is_coprime && is_monic);
        return Either::Left((!is_spared).then(|| Ok([(a, b), (b, a)].map(lacking))).into_iter());
    }
    let [these, those] = monomials.map(Monomial::words);
    if these.is_empty() || those.is_empty() {
        // No context changes θ.
        return Either::Left((!is_same).then(|| meet(monomials, Default::default())).into_iter());
    }
    // With one variable, or with 1 as a leading monomial, all places give shifts of one composition.
    let is_one_place = letters == 1 || monomials.into_iter().any(is_empty_word);
    let is_touching = theory == PolyTheory::Rig || !is_monic;
    let pairs = these.iter().dedup().cartesian_product(those.iter().dedup().collect_vec());
    Either::Right(pairs.flat_map(move |(u, v)| {
        let margin = isize::from(!is_touching);
        let offsets = match is_one_place {
            true => 0..=0,
            false => margin - v.len() as isize..=u.len() as isize - margin,
        };
        offsets
            .filter(move |&offset| !is_same || offset > 0 || (offset == 0 && u < v))
            .filter_map(move |offset| align(u, v, offset))
            .map(move |contexts| meet(monomials, contexts))
    }))
}

/// Whether it is the monomial 1. Its polynomial has no other term but θ, so a multiple depends only
/// on the word that takes the place of 1.
pub(super) fn is_empty_word(monomial: &Monomial) -> bool {
    matches!(monomial.words(), [word] if word.is_empty())
}

/// The least contexts that make one word of both, if `v` can start this far after `u` does.
fn align(u: &[Letter], v: &[Letter], offset: isize) -> Option<[Context; 2]> {
    if offset < 0 {
        return align(v, u, -offset).map(|[of_v, of_u]| [of_u, of_v]);
    }
    let (before, rest) = u.split_at(offset as usize);
    let shared = rest.len().min(v.len());
    (rest[..shared] == v[..shared])
        .then(|| [[Word::new(), v[shared..].to_vec()], [before.to_vec(), rest[shared..].to_vec()]])
}

/// The cofactors with these contexts that take two monomials to their least common multiple.
pub(super) fn meet(
    monomials: [&Monomial; 2],
    contexts: [Context; 2],
) -> Result<[Cofactor; 2], Overflow> {
    let cofactor = |[left, right]: Context, beside| Cofactor::Context { left, right, beside };
    let shifted = |i: usize| cofactor(contexts[i].clone(), Vec::new()).apply(monomials[i]);
    let (mut only_first, mut only_second) = (shifted(0)?.words().to_vec(), Vec::new());
    for word in shifted(1)?.words() {
        match only_first.iter().position(|other| other == word) {
            Some(at) => drop(only_first.remove(at)),
            None => only_second.push(word.clone()),
        }
    }
    let [first, second] = contexts;
    Ok([cofactor(first, only_second), cofactor(second, only_first)])
}
