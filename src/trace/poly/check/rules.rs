//! A basis as rules, and division by it.

use std::collections::BTreeSet;
use std::ops::Range;

use dashu_base::{DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use foldhash::HashMap;

use super::pending::{Pending, clear_denominators};
use super::{Composition, Fault};
use crate::budget::Meter;
use crate::problem::poly::{Cofactor, Monomial, PolyRing, PolyTheory, Polynomial, Term};
use crate::problem::{Letter, Word};

/// How many letters can stand for unknown words at once.
pub(super) const UNKNOWNS: usize = 4;

/// A polynomial of the basis, times a unit that makes its coefficients integers.
pub(super) struct Rule {
    /// Its place in the basis.
    pub(super) place: usize,
    /// Not 0. The leading coefficient is positive, and under a modulus it is `power`.
    pub(super) polynomial: Polynomial,
    /// The largest power of the prime that divides the leading coefficient. Over a field it is 1.
    pub(super) power: UBig,
}

impl Rule {
    fn new(ring: &PolyRing, place: usize, polynomial: &Polynomial) -> Result<Self, Fault> {
        let polynomial = clear_denominators(ring, &ring.monic(polynomial)).0.into_owned();
        let power = ring.coefficients.split(&polynomial.terms[0].0).1;
        let rule = Self { place, polynomial, power };
        if ring.coefficients.modulus().is_some() && rule.leading() != rule.power {
            return Err(Fault::Composite);
        }
        Ok(rule)
    }

    pub(super) fn monomial(&self) -> &Monomial {
        &self.polynomial.terms[0].1
    }

    pub(super) fn leading(&self) -> UBig {
        self.polynomial.terms[0].0.numerator().unsigned_abs()
    }

    pub(super) fn tail(&self) -> &[Term] {
        &self.polynomial.terms[1..]
    }
}

pub(super) struct Rules<'a> {
    /// Where monomials are words, it has [`UNKNOWNS`] variables more than the problem's.
    pub(super) ring: PolyRing,
    /// How many variables the problem has.
    pub(super) letters: usize,
    /// No leading term divides another. Lower powers of the prime come first.
    pub(super) rules: Vec<Rule>,
    /// The rest of the basis, each with a rule whose multiple cancels its leading term.
    pub(super) redundant: Vec<(Rule, usize, Cofactor)>,
    /// The rules whose leading monomial is one word, and the lengths of those.
    by_word: HashMap<Word, usize>,
    lengths: BTreeSet<usize>,
    degree: Option<u64>,
    meter: Option<&'a Meter>,
}

impl<'a> Rules<'a> {
    /// With a degree the basis is homogeneous, and what is above it is left out.
    pub(super) fn new(
        ring: &PolyRing,
        basis: &[Polynomial],
        degree: Option<u64>,
        meter: Option<&'a Meter>,
    ) -> Result<Self, Fault> {
        let (letters, mut ring) = (ring.variables.len(), ring.clone());
        if ring.theory != PolyTheory::Ring {
            ring.variables.resize(letters + UNKNOWNS, String::new());
        }
        let (rules, redundant, by_word, lengths) = Default::default();
        let mut this = Self { ring, letters, rules, redundant, by_word, lengths, degree, meter };
        let mut all = Vec::new();
        for (place, polynomial) in basis.iter().enumerate() {
            this.poll()?;
            if polynomial.terms.first().is_some_and(|term| !this.is_beyond(term.1.degree())) {
                all.push(Rule::new(&this.ring, place, polynomial)?);
            }
        }
        // In this order a leading term comes after all that divide it.
        all.sort_by(|f, g| {
            f.power.cmp(&g.power).then_with(|| this.ring.compare(f.monomial(), g.monomial()))
        });
        for rule in all {
            this.poll()?;
            if let Some((index, cofactor)) = this.divisor(rule.monomial()) {
                this.redundant.push((rule, index, cofactor));
                continue;
            }
            if let [word] = rule.monomial().words() {
                this.by_word.insert(word.clone(), this.rules.len());
                this.lengths.insert(word.len());
            }
            this.rules.push(rule);
        }
        Ok(this)
    }

    /// Whether the basis says nothing about monomials of this degree.
    pub(super) fn is_beyond(&self, degree: u64) -> bool {
        self.degree.is_some_and(|bound| degree > bound)
    }

    pub(super) fn poll(&self) -> Result<(), Fault> {
        self.meter.and_then(Meter::stop).map_or(Ok(()), |stop| Err(Fault::Stopped(stop)))
    }

    /// Each rule whose leading monomial is one word, with each place where this word has it.
    pub(super) fn occurrences<'s>(
        &'s self,
        word: &'s [Letter],
    ) -> impl Iterator<Item = (usize, Range<usize>)> + 's {
        self.lengths.range(..=word.len()).flat_map(move |&length| {
            let places = (0..=word.len() - length).map(move |at| at..at + length);
            places.filter_map(|place| Some((*self.by_word.get(&word[place.clone()])?, place)))
        })
    }

    /// Of the rules whose leading monomial divides this one, one with the lowest power.
    pub(super) fn divisor(&self, monomial: &Monomial) -> Option<(usize, Cofactor)> {
        let (PolyTheory::Algebra, [word]) = (self.ring.theory, monomial.words()) else {
            let mut rules = self.rules.iter().enumerate();
            return rules.find_map(|(index, rule)| Some((index, monomial.over(rule.monomial())?)));
        };
        let mut found = self.occurrences(word);
        let (index, place) = match self.ring.coefficients.is_field() {
            true => found.next(),
            false => found.min_by_key(|(index, _)| *index),
        }?;
        let (left, right) = (word[..place.start].to_vec(), word[place.end..].to_vec());
        Some((index, Cofactor::Context { left, right, beside: Vec::new() }))
    }

    /// Divides until a term of the remainder comes out.
    fn next_term(&self, sum: &mut Pending) -> Result<Option<Term>, Fault> {
        while let Some((mut numerator, monomial)) = sum.pop() {
            self.poll()?;
            if let Some((index, cofactor)) = self.divisor(&monomial) {
                let rule = &self.rules[index];
                let leading = rule.leading();
                if self.ring.coefficients.modulus().is_none() {
                    let factor = &leading / (&leading).gcd((&numerator).unsigned_abs());
                    sum.expand(&factor);
                    numerator *= factor;
                }
                let (quotient, rest) = numerator.div_rem(IBig::from(leading));
                if !quotient.is_zero() {
                    sum.add_to_numerators(&-quotient, &cofactor, rule.tail())?;
                }
                numerator = rest;
            }
            if !numerator.is_zero() {
                return Ok(Some(sum.term(numerator, monomial)));
            }
        }
        Ok(None)
    }

    pub(super) fn remainder(&self, mut sum: Pending) -> Result<Polynomial, Fault> {
        let terms = std::iter::from_fn(|| self.next_term(&mut sum).transpose());
        Ok(Polynomial { terms: terms.collect::<Result<_, _>>()? })
    }

    pub(super) fn reduces_to_zero(&self, mut sum: Pending) -> Result<bool, Fault> {
        Ok(self.next_term(&mut sum)?.is_none())
    }

    /// Whether a polynomial of the problem reduces to 0.
    pub(super) fn holds(&self, polynomial: &Polynomial) -> Result<bool, String> {
        let outcome = Pending::of(&self.ring, polynomial).and_then(|sum| self.reduces_to_zero(sum));
        outcome.map_err(|fault| fault.describe(&self.ring))
    }

    /// The difference of two multiples with one leading monomial, in which that cancels.
    pub(super) fn compose(&self, multiples: [(&Rule, &Cofactor); 2]) -> Result<Pending<'_>, Fault> {
        let [(f, of_f), (g, of_g)] = multiples;
        let common = f.leading().gcd(g.leading());
        let mut sum = Pending::new(&self.ring);
        sum.add_to_numerators(&(g.leading() / &common).into(), of_f, f.tail())?;
        sum.add_to_numerators(&-IBig::from(f.leading() / &common), of_g, g.tail())?;
        Ok(sum)
    }

    /// Fails unless the composition of these multiples reduces to 0.
    pub(super) fn resolve(&self, multiples: [(&Rule, &Cofactor); 2]) -> Result<(), Fault> {
        let remainder = self.remainder(self.compose(multiples)?)?;
        if remainder.is_zero() {
            return Ok(());
        }
        let [first, second] = multiples.map(|(rule, cofactor)| (rule.place, cofactor.clone()));
        Err(Fault::Remainder(Box::new(Composition { first, second: Some(second) }), remainder))
    }
}
