//! The size of a quotient, by counting the monomials that no leading monomial divides.

use dashu_base::BitTest;
use dashu_int::UBig;
use foldhash::HashMap;
use itertools::Itertools;
use num_bigint::BigUint;

use crate::budget::Meter;
use crate::problem::poly::{Monomial, PolyRing, PolyTheory, Polynomial, Term};
use crate::problem::{Size, Word, letters};
use crate::word::engine::Rules;

/// A number of elements has at most about a million digits.
const MOST_BITS: u64 = 3_300_000;

/// A rig's monomials are counted if its irreducible words have at most this many letters in all.
const MOST_LETTERS: usize = 20_000;

/// The powers that may be held at once while the monomials under a staircase are counted.
const MOST_POWERS: usize = 20_000_000;

/// A monomial as its variables with their exponents, the last variable last.
type Sparse = Vec<(usize, u32)>;

/// The exponents of the leading monomials of a ring's polynomials.
pub(super) fn corners(basis: &[Polynomial]) -> Vec<Vec<u32>> {
    basis.iter().filter_map(|each| Some(each.terms.first()?.1.powers().to_vec())).collect()
}

/// The dimension over a field, else the number of elements. None if it is too hard to find.
pub(super) fn of_quotient(ring: &PolyRing, basis: &[Polynomial], meter: &Meter) -> Option<Size> {
    let leading = || basis.iter().filter_map(|polynomial| polynomial.terms.first());
    let coefficients = &ring.coefficients;
    let Some(modulus) = coefficients.modulus().filter(|_| !coefficients.is_field()) else {
        return count(ring, &leading().map(|term| &term.1).collect_vec(), meter);
    };
    // A monomial's coefficient in a normal form is below the least leading coefficient that it has.
    let power = |term: &Term| coefficients.split(&term.0).1;
    let steps = leading().map(power).chain([UBig::ONE, modulus.clone()]).sorted().dedup();
    let mut elements = BigUint::from(1_u8);
    for (lower, upper) in steps.tuple_windows() {
        let divisors = leading().filter(|term| power(term) <= lower).map(|term| &term.1);
        let Size(Some(monomials)) = count(ring, &divisors.collect_vec(), meter)? else {
            return Some(Size(None));
        };
        let (factor, exponent) = (upper / lower, u32::try_from(monomials).ok()?);
        if elements.bits() + u64::from(exponent) * (factor.bit_len() as u64 - 1) > MOST_BITS {
            return None;
        }
        elements *= BigUint::from_bytes_le(&factor.to_le_bytes()).pow(exponent);
    }
    Some(Size(Some(elements)))
}

/// How many monomials are multiples of none of these.
fn count(ring: &PolyRing, divisors: &[&Monomial], meter: &Meter) -> Option<Size> {
    let variables = ring.variables.len();
    if ring.theory == PolyTheory::Ring {
        let sparse = |monomial: &&Monomial| {
            monomial.powers().iter().copied().enumerate().filter(|&(_, power)| power > 0).collect()
        };
        return under_staircase(variables, divisors.iter().map(sparse).collect(), meter);
    }
    if divisors.iter().any(|monomial| monomial.words().is_empty()) {
        return Some(Size(Some(BigUint::ZERO)));
    }
    let single = divisors.iter().filter_map(|monomial| monomial.words().iter().exactly_one().ok());
    let (mut rules, mut has_word) = (Rules::new(variables), true);
    for word in single.sorted_by_key(|word| word.len()) {
        has_word &= !word.is_empty();
        rules.add_if_irreducible([word, &[]]);
    }
    let words = if has_word { rules.count_irreducible() } else { Some(BigUint::ZERO) };
    if ring.theory == PolyTheory::Algebra || words.is_none() {
        return Some(Size(words));
    }
    let words = if has_word { irreducible_words(&rules, variables)? } else { Vec::new() };
    under_staircase(words.len(), shifts(divisors, &words), meter)
}

fn irreducible_words(rules: &Rules, variables: usize) -> Option<Vec<Word>> {
    let (mut words, mut next, mut room) = (vec![Word::new()], 0, MOST_LETTERS);
    while let Some(word) = words.get(next).cloned() {
        room = room.checked_sub(word.len())?;
        let longer = letters(variables).map(|letter| [&word[..], &[letter]].concat());
        words.extend(longer.filter(|word| !rules.is_reducible(word)));
        next += 1;
    }
    Some(words)
}

/// The shifts of a rig's monomials that have these words alone, with the words as variables.
fn shifts(monomials: &[&Monomial], words: &[Word]) -> Vec<Sparse> {
    let places: HashMap<&Word, usize> = words.iter().zip(0..).collect();
    let mut shifts = Vec::new();
    for (parts, word) in monomials.iter().map(|it| it.words()).cartesian_product(words) {
        for start in (0..=word.len()).filter(|&start| word[start..].starts_with(&parts[0])) {
            let (left, right) = (&word[..start], &word[start + parts[0].len()..]);
            let place = |part: &Word| places.get(&[left, part, right].concat()).copied();
            if let Some(places) = parts.iter().map(place).collect::<Option<Vec<usize>>>() {
                let counts = places.into_iter().sorted().dedup_with_count();
                shifts.push(counts.map(|(count, place)| (place, count as u32)).collect());
            }
        }
    }
    shifts
}

/// Counts commutative monomials one variable at a time. Exponents between two that the divisors have
/// leave the same divisors for the other variables, and equal sets of divisors are counted together.
fn under_staircase(variables: usize, divisors: Vec<Sparse>, meter: &Meter) -> Option<Size> {
    if divisors.iter().any(Vec::is_empty) {
        return Some(Size(Some(BigUint::ZERO)));
    }
    if divisors.iter().filter(|it| it.len() == 1).unique_by(|it| it[0].0).count() < variables {
        return Some(Size(None));
    }
    let mut states: HashMap<Vec<Sparse>, BigUint> = [(divisors, 1_u8.into())].into_iter().collect();
    for variable in (0..variables).rev() {
        let mut room = MOST_POWERS;
        for (divisors, ways) in std::mem::take(&mut states) {
            let power = |of: &Sparse| of.last().filter(|it| it.0 == variable).map_or(0, |it| it.1);
            let bounds = divisors.iter().map(power).chain([0]).sorted().dedup();
            for (from, to) in bounds.tuple_windows() {
                let without = |of: &Sparse| of[..of.len() - usize::from(power(of) > 0)].to_vec();
                let rest = divisors.iter().filter(|of| power(of) <= from).map(without);
                let rest = rest.sorted().dedup().collect_vec();
                if rest.first().is_some_and(Vec::is_empty) {
                    break;
                }
                room = room.checked_sub(rest.iter().map(Vec::len).sum())?;
                *states.entry(rest).or_default() += &ways * (to - from);
            }
            meter.stop().is_none().then_some(())?;
        }
    }
    Some(Size(Some(states.into_values().sum())))
}
