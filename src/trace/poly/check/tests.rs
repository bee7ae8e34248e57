//! The criterion against linear algebra, which knows nothing of compositions.

use foldhash::{HashMap, HashSet};
use itertools::{Itertools, iproduct};

use super::{Fault, Rules};
use crate::problem::poly::{
    Cofactor, Monomial, Number, PolyProblem, PolyRing, PolyTheory, Polynomial, Sum, Term,
};
use crate::problem::{Letter, Word, letters};

fn combine(ring: &PolyRing, summands: &[(Number, &Cofactor, &Polynomial)]) -> Polynomial {
    let mut sum = Sum::new(ring);
    for (coefficient, cofactor, polynomial) in summands {
        sum.add_multiple(coefficient, cofactor, polynomial).unwrap();
    }
    sum.finish()
}

/// The multiples of a basis by at most this many letters. In a rig, each is also joined with what
/// it lacks of the leading monomial of any other.
fn multiples(ring: &PolyRing, basis: &[Polynomial], length: usize) -> HashSet<Polynomial> {
    let words = (0..=length)
        .flat_map(|n| (0..n).map(|_| letters(ring.variables.len())).multi_cartesian_product());
    let cofactors = words.flat_map(|word: Word| {
        (0..=word.len()).map(move |at| match ring.theory {
            PolyTheory::Ring => Cofactor::Powers(ring.powers_of(&word)),
            _ => {
                let (left, right) = (word[..at].to_vec(), word[at..].to_vec());
                Cofactor::Context { left, right, beside: Vec::new() }
            }
        })
    });
    let times = |cofactor: &Cofactor, f| combine(ring, &[(Number::ONE, cofactor, f)]);
    let shifts: HashSet<_> =
        iproduct!(cofactors.unique(), basis).map(|(cofactor, f)| times(&cofactor, f)).collect();
    if ring.theory != PolyTheory::Rig {
        return shifts;
    }
    let joined = iproduct!(&shifts, &shifts).map(|(f, g)| {
        let mut beside = g.terms[0].1.words().to_vec();
        for word in f.terms[0].1.words() {
            if let Some(at) = beside.iter().position(|other| other == word) {
                beside.remove(at);
            }
        }
        let cofactor = Cofactor::Context { left: Word::new(), right: Word::new(), beside };
        combine(ring, &[(Number::ONE, &cofactor, f)])
    });
    joined.collect()
}

/// Rows whose leading terms divide those of all that the given rows span.
fn echelon(ring: &PolyRing, mut rows: Vec<Polynomial>) -> Vec<Polynomial> {
    let (mut pivots, identity) = (HashMap::<Monomial, Polynomial>::default(), ring.identity());
    while let Some(row) = rows.pop() {
        let Some(Term(coefficient, monomial)) = row.terms.first() else { continue };
        let elimination = pivots.get(monomial).and_then(|pivot| {
            Some((ring.coefficients.quotient(coefficient, &pivot.terms[0].0)?, pivot))
        });
        if let Some((factor, pivot)) = elimination {
            rows.push(combine(
                ring,
                &[(Number::ONE, &identity, &row), (-factor, &identity, pivot)],
            ));
        } else {
            rows.push(ring.scale(&ring.coefficients.annihilator(coefficient), &row));
            rows.extend(pivots.insert(monomial.clone(), row));
        }
    }
    pivots.into_values().collect()
}

fn is_top_reducible(ring: &PolyRing, basis: &[Polynomial], polynomial: &Polynomial) -> bool {
    let Term(coefficient, monomial) = &polynomial.terms[0];
    basis.iter().map(|each| &each.terms[0]).any(|Term(leading, divisor)| {
        monomial.over(divisor).is_some()
            && ring.coefficients.quotient(coefficient, leading).is_some()
    })
}

fn random_polynomial(ring: &PolyRing, random: &mut fastrand::Rng) -> Polynomial {
    let prime = Number::from(ring.coefficients.prime().cloned().unwrap_or(5_u8.into()));
    let factor = if ring.coefficients.is_field() || random.bool() { Number::ONE } else { prime };
    let term = |_| {
        let coefficient = Number::from(random.i8(-3..=3)) * &factor;
        let (count, longest) = match ring.theory {
            PolyTheory::Rig => ([0, 1, 1, 1, 2, 2][random.usize(..6)], 2),
            _ => (1, 3),
        };
        let word = |_| {
            let length = random.usize(..=longest);
            (0..length).map(|_| Letter::new(random.usize(..ring.variables.len()))).collect()
        };
        let words: Vec<Word> = (0..count).map(word).collect();
        match ring.theory {
            PolyTheory::Ring => Term(coefficient, Monomial::Powers(ring.powers_of(&words[0]))),
            _ => Term(coefficient, Monomial::of_words(words)),
        }
    };
    ring.sum((0..2).map(term).collect_vec())
}

/// Completes random polynomials by the checker's own objections. Each objection must be a new
/// leading term, and once there is none, linear algebra must find none either.
fn agrees(headings: &[&str], seeds: u64, length: usize) {
    for heading in headings {
        let ring = heading.parse::<PolyProblem>().unwrap().ring;
        let mut confirmed = 0;
        for seed in 0..seeds {
            let random = &mut fastrand::Rng::with_seed(seed);
            let count = random.usize(1..=3);
            let mut basis = (0..count).map(|_| random_polynomial(&ring, random)).collect_vec();
            basis.retain(|each| !each.is_zero());
            while basis.len() < 9 {
                match Rules::new(&ring, &basis, None, None).unwrap().check() {
                    Err(Fault::Remainder(_, remainder)) => {
                        assert!(!is_top_reducible(&ring, &basis, &remainder));
                        basis.push(remainder);
                        continue;
                    }
                    Ok(()) => confirmed += 1,
                    Err(_) => break,
                }
                let rows = multiples(&ring, &basis, length).into_iter().collect();
                for row in echelon(&ring, rows) {
                    let shown = || basis.iter().chain([&row]).map(|f| ring.show(f)).join(", ");
                    assert!(is_top_reducible(&ring, &basis, &row), "{heading}: {}", shown());
                }
                break;
            }
        }
        assert!(confirmed >= seeds / 4, "{heading}: only {confirmed} bases were confirmed");
    }
}

#[test]
fn confirms_only_bases_of_rings() {
    agrees(&["ring QQ x y z", "ring ZZ/8 x y\norder lex", "ring ZZ/9 x y z\norder grlex"], 100, 3);
}

#[test]
fn confirms_only_bases_of_algebras() {
    let extended = "algebra ZZ/9 x y\norder extended lex";
    agrees(&["algebra QQ x y", "algebra ZZ/4 x y", "algebra ZZ/8 x", extended], 60, 4);
}

#[test]
fn confirms_only_bases_of_rigs_with_one_variable() {
    agrees(&["rig QQ x", "rig ZZ/4 x", "rig ZZ/8 x\norder lex"], 60, 3);
}

#[test]
fn confirms_only_bases_of_rigs_with_two_variables() {
    agrees(&["rig ZZ/3 x y", "rig ZZ/4 x y\norder grlex", "rig ZZ/4 x y\norder lex"], 10, 1);
}
