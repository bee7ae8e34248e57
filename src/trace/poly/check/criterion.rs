//! Buchberger's criterion.
//!
//! Call a composition at the monomial `m` resolved if it is a sum of multiples of rules whose
//! leading monomials are below `m`. Reducing to 0 shows that, and a cofactor preserves it. The
//! rules are a Gröbner basis if all compositions and annihilator multiples are resolved.
//!
//! If a leading term `h` divides the term at which `f` and `g` meet, their composition is a sum of
//! multiples of those of `f` with `h`, and `h` with `g`. It is spared if those two come earlier in
//! some well-order, which is the chain criterion.

use dashu_int::{IBig, UBig};

use super::compositions::compositions_in;
use super::pending::Pending;
use super::rules::{Rule, Rules};
use super::{Composition, Fault};
use crate::problem::poly::{Cofactor, Monomial, PolyTheory};

impl Rules<'_> {
    /// Confirms that the basis is a Gröbner basis.
    pub(super) fn check(&self) -> Result<(), Fault> {
        for (rule, index, cofactor) in &self.redundant {
            self.resolve([(rule, &self.ring.identity()), (&self.rules[*index], cofactor)])?;
        }
        self.rules.iter().try_for_each(|rule| self.check_annihilator(rule))?;
        let vanishing: Vec<bool> = self
            .rules
            .iter()
            .map(|rule| self.has_vanishing_tail(rule))
            .collect::<Result<_, _>>()?;
        // A composition is made of multiples of the two tails. The later rule comes second.
        let pairs = || {
            let all = (0..self.rules.len()).flat_map(|j| (0..=j).map(move |i| [i, j]));
            all.filter(|&[i, j]| !(vanishing[i] && vanishing[j]))
        };
        for pair in pairs() {
            self.poll()?;
            let [f, g] = pair.map(|index| &self.rules[index]);
            let (monomials, is_same) = ([f.monomial(), g.monomial()], pair[0] == pair[1]);
            let is_monic = f.power.is_one() || g.power.is_one();
            for cofactors in
                compositions_in(self.ring.theory, self.letters, monomials, is_same, is_monic)
            {
                self.poll()?;
                let cofactors = cofactors?;
                let at = cofactors[0].apply(f.monomial())?;
                if !self.is_beyond(at.degree()) && !self.is_chained(pair, &cofactors, &at) {
                    self.resolve([(f, &cofactors[0]), (g, &cofactors[1])])?;
                }
            }
        }
        pairs().try_for_each(|pair| self.check_families(pair.map(|index| &self.rules[index])))
    }

    /// Whether all but the leading term reduces to 0, as it does if there is no other.
    fn has_vanishing_tail(&self, rule: &Rule) -> Result<bool, Fault> {
        let mut tail = Pending::new(&self.ring);
        tail.add_to_numerators(&IBig::ONE, &self.ring.identity(), rule.tail())?;
        self.reduces_to_zero(tail)
    }

    fn check_annihilator(&self, rule: &Rule) -> Result<(), Fault> {
        let Some(modulus) = self.ring.coefficients.modulus().filter(|_| !rule.power.is_one())
        else {
            return Ok(());
        };
        let (mut sum, identity) = (Pending::new(&self.ring), self.ring.identity());
        sum.add_to_numerators(&IBig::from(modulus / &rule.power), &identity, rule.tail())?;
        let remainder = self.remainder(sum)?;
        if remainder.is_zero() {
            return Ok(());
        }
        let composition = Composition { first: (rule.place, identity), second: None };
        Err(Fault::Remainder(Box::new(composition), remainder))
    }

    fn is_chained(&self, pair: [usize; 2], cofactors: &[Cofactor; 2], at: &Monomial) -> bool {
        let power = &self.rules[pair[1]].power;
        match (self.ring.theory, at.words()) {
            (PolyTheory::Ring, _) => self.is_chained_in_ring(pair, power, at.powers()),
            // One rule has the first letter and the other the last. A third that has neither meets
            // each of them in a shorter word.
            (PolyTheory::Algebra, [word]) if !cofactors.contains(&self.ring.identity()) => {
                let inner = word.get(1..word.len() - 1).unwrap_or_default();
                self.occurrences(inner).any(|(index, _)| self.rules[index].power <= *power)
            }
            _ => false,
        }
    }

    /// Pairs are ordered by divisibility of the terms at which they meet, and then by their places.
    fn is_chained_in_ring(&self, pair: [usize; 2], power: &UBig, at: &[u32]) -> bool {
        let of = |index: usize| self.rules[index].monomial().powers();
        let is_earlier = |one: usize, third: usize| {
            let other = [one.min(third), one.max(third)];
            let meeting = of(one).iter().zip(of(third)).map(|(a, b)| a.max(b));
            other < pair || self.rules[other[1]].power < *power || meeting.ne(at)
        };
        (0..self.rules.len()).any(|third| {
            of(third).iter().zip(at).all(|(a, b)| a <= b)
                && self.rules[third].power <= *power
                && !pair.contains(&third)
                && pair.iter().all(|&one| is_earlier(one, third))
        })
    }
}
