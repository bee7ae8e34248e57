//! The infinite families of compositions, where monomials are made of words.
//!
//! A pattern is a pair of contexts in which further letters stand for unknown words. If its
//! composition reduces to 0, then so is every instance resolved: each monomial on the way comes
//! from the first by steps that replace a rule's leading monomial with a smaller one, and those
//! steps descend whatever the unknowns are. Otherwise the pattern is split by whether an unknown is
//! empty, or which letter it has at one end.

use std::collections::VecDeque;

use itertools::{Itertools, iproduct};

use super::Fault;
use super::compositions::{Context, is_empty_word, meet};
use super::rules::{Rule, Rules, UNKNOWNS};
use crate::problem::poly::{Cofactor, PolyTheory};
use crate::problem::{Letter, Word, letters};

/// The bound on one walk. A pattern costs the square of its length.
const WORK: usize = 4_000_000;

type Pattern = [Context; 2];

#[derive(Clone, Copy)]
enum Family<'a> {
    /// A word `u` of the first leading monomial and `v` of the second meet in `u w v`, for any `w`.
    Gap(&'a [Letter], &'a [Letter]),
    /// In a rig: any two shifts, with no word in common.
    Apart,
}

/// The end at which a walk splits the unknown in a gap.
#[derive(Clone, Copy)]
enum End {
    Start,
    Finish,
    InTurn,
}

impl Rules<'_> {
    pub(super) fn check_families(&self, rules: [&Rule; 2]) -> Result<(), Fault> {
        let [f, g] = rules;
        let is_rig = self.ring.theory == PolyTheory::Rig;
        let is_monic = f.power.is_one() || g.power.is_one();
        if (is_monic && !is_rig) || rules.iter().any(|rule| rule.monomial().words().is_empty()) {
            return Ok(());
        }
        if self.letters > 1 && !rules.iter().any(|rule| is_empty_word(rule.monomial())) {
            for rules in [[f, g], [g, f]].into_iter().take(if f.place == g.place { 1 } else { 2 }) {
                let [these, those] = rules.map(|rule| rule.monomial().words().iter().dedup());
                for (u, v) in iproduct!(these, those.collect_vec()) {
                    self.settle(rules, Family::Gap(u, v), &[End::Start, End::Finish, End::InTurn])?;
                }
            }
        }
        if is_rig && !is_monic { self.settle(rules, Family::Apart, &[End::InTurn]) } else { Ok(()) }
    }

    fn settle(&self, rules: [&Rule; 2], family: Family, ends: &[End]) -> Result<(), Fault> {
        if self.letters + UNKNOWNS <= Letter::LIMIT {
            for &end in ends {
                if self.walk(rules, family, end)? {
                    return Ok(());
                }
            }
        }
        Err(Fault::Unsettled(rules.map(|rule| rule.place)))
    }

    /// Whether every pattern is settled within the bound on work.
    fn walk(&self, rules: [&Rule; 2], family: Family, end: End) -> Result<bool, Fault> {
        let unknown = |index: usize| vec![Letter::new(self.letters + index)];
        let root = match family {
            Family::Gap(u, v) => {
                [[Word::new(), [&unknown(0), v].concat()], [[u, &unknown(0)].concat(), Word::new()]]
            }
            // One variable commutes with all.
            Family::Apart if self.letters == 1 => [1, 3].map(|right| [Word::new(), unknown(right)]),
            Family::Apart => [0, 2].map(|left| [unknown(left), unknown(left + 1)]),
        };
        let (mut queue, mut work) = (VecDeque::from([(root, 0)]), 0);
        while let Some((pattern, depth)) = queue.pop_front() {
            self.poll()?;
            if self.is_spared(rules, family, &pattern)? {
                continue;
            }
            let [of_f, of_g] = cofactors(rules, family, pattern.clone())?;
            if self.is_general(rules, family, &pattern)
                && self.reduces_to_zero(self.compose([(rules[0], &of_f), (rules[1], &of_g)])?)?
            {
                continue;
            }
            let all = pattern.iter().flatten().flatten().copied();
            let unknowns = all.filter(|&letter| self.is_unknown(letter)).unique().collect_vec();
            let least = unknowns.iter().fold(pattern.clone(), |rest, &each| put(&rest, each, &[]));
            let [of_f, of_g] = cofactors(rules, family, least)?;
            self.resolve([(rules[0], &of_f), (rules[1], &of_g)])?;
            let Some(&unknown) = unknowns.get(depth % unknowns.len().max(1)) else { continue };
            let length: usize = pattern.iter().flatten().map(Vec::len).sum();
            work = length.saturating_pow(2).saturating_mul(self.letters).saturating_add(work);
            if work > WORK {
                return Ok(false);
            }
            let is_at_start = match (family, end) {
                // Next to the polynomial.
                (Family::Apart, _) => (unknown.index() - self.letters) % 2 == 1,
                (_, End::Start) => true,
                (_, End::Finish) => false,
                (_, End::InTurn) => depth % 2 == 0,
            };
            if unknowns.len() > 1 {
                queue.push_back((put(&pattern, unknown, &[]), depth + 1));
            }
            for letter in letters(self.letters) {
                let word = if is_at_start { [letter, unknown] } else { [unknown, letter] };
                queue.push_back((put(&pattern, unknown, &word), depth + 1));
            }
        }
        Ok(true)
    }

    fn is_unknown(&self, letter: Letter) -> bool {
        letter.index() >= self.letters
    }

    /// Whether every instance is past the degree, or is resolved by the chain criterion.
    fn is_spared(
        &self,
        rules: [&Rule; 2],
        family: Family,
        pattern: &Pattern,
    ) -> Result<bool, Fault> {
        Ok(match family {
            // A third rule that has a letter of the gap meets each of the two across a shorter one.
            Family::Gap(u, v) => {
                let word = [u, &pattern[0][1]].concat();
                let power = rules.map(|rule| &rule.power).into_iter().max();
                self.is_beyond(word.len() as u64 - 1)
                    || self.occurrences(&word).any(|(index, place)| {
                        let is_in_gap = place.end > u.len() && place.start < word.len() - v.len();
                        is_in_gap && Some(&self.rules[index].power) <= power
                    })
            }
            // A monic rule has no compositions of this family.
            Family::Apart => {
                let [of_f, _] = cofactors(rules, family, pattern.clone())?;
                let divisor = self.divisor(&of_f.apply(rules[0].monomial())?);
                divisor.is_some_and(|(index, _)| self.rules[index].power.is_one())
            }
        })
    }

    /// Whether the pattern's composition stands for that of every instance. It does not if some `w`
    /// makes more words of the two shifts equal, so that they meet at a smaller monomial.
    ///
    /// `u' w v = u w v'` with `u' ≠ u` needs `s w = w t`, where `s` is what one of `u` and `u'` has
    /// after the other, and `t` what one of `v` and `v'` has before the other. Then `t` is a
    /// rotation of `s`, and `w` starts like `sss…` and ends like `…ttt`.
    fn is_general(&self, rules: [&Rule; 2], family: Family, pattern: &Pattern) -> bool {
        let Family::Gap(u, v) = family else { return true };
        // If both are polynomials in one letter then `w` is a power of it, and gives a shift of the
        // composition with no gap.
        let terms = rules.iter().flat_map(|rule| &rule.polynomial.terms);
        if terms.flat_map(|term| term.1.words()).flatten().all_equal() {
            return true;
        }
        let gap = &pattern[1][0][u.len()..];
        let is_known = |letter: &&Letter| !self.is_unknown(**letter);
        let [these, those] = rules.map(|rule| rule.monomial().words());
        !iproduct!(these, those).any(|(other_u, other_v)| {
            let longer = other_u.strip_prefix(u).zip(other_v.strip_suffix(v));
            let shorter = u.strip_prefix(&other_u[..]).zip(v.strip_suffix(&other_v[..]));
            let Some((s, t)) = longer.or(shorter) else { return false };
            let (start, end) = (gap.iter().take_while(is_known), gap.iter().rev());
            !s.is_empty()
                && s.len() == t.len()
                && s.repeat(2).windows(t.len()).any(|rotation| rotation == t)
                && start.zip(s.iter().cycle()).all(|(a, b)| a == b)
                && end.take_while(is_known).zip(t.iter().rev().cycle()).all(|(a, b)| a == b)
        })
    }
}

fn cofactors(rules: [&Rule; 2], family: Family, pattern: Pattern) -> Result<[Cofactor; 2], Fault> {
    let monomials = rules.map(Rule::monomial);
    if let Family::Gap(..) = family {
        return Ok(meet(monomials, pattern)?);
    }
    // The product, even where it is more than the least common multiple.
    let cofactor = |i: usize, beside: Vec<Word>| {
        let [left, right] = pattern[i].clone();
        Cofactor::Context { left, right, beside }
    };
    let shifted = |i: usize| cofactor(i, Vec::new()).apply(monomials[i]);
    Ok([cofactor(0, shifted(1)?.words().to_vec()), cofactor(1, shifted(0)?.words().to_vec())])
}

/// Puts a word in the place of an unknown.
fn put(pattern: &Pattern, unknown: Letter, value: &[Letter]) -> Pattern {
    let replace = |word: &Word| word.split(|&letter| letter == unknown).collect_vec().join(value);
    pattern.each_ref().map(|context| context.each_ref().map(replace))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::poly::PolyProblem;

    /// Across `x w y` the composition is `xwy ∘ xwbay`, a multiple of the second rule. But with
    /// `w = a` the words `xabwy` and `xwbay` are one, and the composition is `xay` alone.
    #[test]
    fn a_gap_that_makes_more_words_equal_is_no_instance_of_the_pattern() {
        let ring = "rig QQ x y a b".parse::<PolyProblem>().unwrap().ring;
        let basis = ["x∘xab - x", "y∘bay"].map(|text| ring.parse(text).unwrap());
        let rules = Rules::new(&ring, &basis, None, None).unwrap();
        let pair = [0, 1].map(|place| rules.rules.iter().find(|rule| rule.place == place).unwrap());
        let [x, y] = [0, 1].map(|index| [Letter::new(index)]);
        for end in [End::Start, End::Finish, End::InTurn] {
            let outcome = rules.walk(pair, Family::Gap(&x, &y), end);
            let Err(Fault::Remainder(_, remainder)) = outcome else { panic!("{outcome:?}") };
            assert_eq!(ring.monic(&remainder), ring.parse("xay").unwrap());
        }
    }
}
