//! Convergence of a rewriting system: termination by an order, confluence by critical pairs.

use std::collections::BTreeMap;

use super::order::Comparison;
use super::shape::LONGEST_WORD;
use crate::problem::{Letter, Word};

/// A reduction may take this many steps. Wreath orders allow astronomically long ones.
const LONGEST_REDUCTION: u64 = 1_000_000_000;

/// Rules that have been shown convergent.
pub(super) struct Rules<'a> {
    sides: Vec<(&'a Word, &'a Word)>,
    /// A trie of the left sides, read backwards. Node 0 is the root.
    trie: Vec<Node>,
}

#[derive(Default)]
struct Node {
    children: BTreeMap<Letter, usize>,
    rule: Option<usize>,
}

impl<'a> Rules<'a> {
    pub(super) fn convergent(
        sides: Vec<(&'a Word, &'a Word)>,
        order: &Comparison,
    ) -> Result<Self, String> {
        if let Some(index) = sides.iter().position(|(lhs, rhs)| !order.decreases(lhs, rhs)) {
            return Err(format!("rule {index} does not decrease in the order"));
        }
        let rules = Self::index(sides)?;
        rules.check_critical_pairs()?;
        Ok(rules)
    }

    fn index(sides: Vec<(&'a Word, &'a Word)>) -> Result<Self, String> {
        let mut trie = vec![Node::default()];
        for (index, (lhs, _)) in sides.iter().enumerate() {
            let mut node = 0;
            for letter in lhs.iter().rev() {
                let fresh = trie.len();
                node = *trie[node].children.entry(*letter).or_insert(fresh);
                if node == fresh {
                    trie.push(Node::default());
                }
            }
            if let Some(other) = trie[node].rule.replace(index) {
                return Err(format!("rules {other} and {index} have the same left side"));
            }
        }
        Ok(Self { sides, trie })
    }

    fn check_critical_pairs(&self) -> Result<(), String> {
        let mut sorted: Vec<(&[Letter], usize)> =
            self.sides.iter().map(|(lhs, _)| lhs.as_slice()).zip(0..).collect();
        sorted.sort_unstable();
        for (first, (lhs, rhs)) in self.sides.iter().enumerate() {
            if self.first_end(&lhs[1..], 0).or(self.first_end(&lhs[..lhs.len() - 1], 0)).is_some() {
                return Err(format!("the left side of rule {first} contains another"));
            }
            for at in 1..lhs.len() {
                for second in self.prime_overlaps(lhs, at, &sorted) {
                    let (other_lhs, other_rhs) = self.sides[second];
                    let by_first = [rhs, &other_lhs[lhs.len() - at..]].concat();
                    if !self.joins(&by_first, &[&lhs[..at], other_rhs].concat())? {
                        return Err(format!(
                            "the overlap of rule {second} at position {at} of rule {first} does not join"
                        ));
                    }
                }
            }
        }
        Ok(())
    }

    /// The rules whose left sides begin with the rest of `lhs` from `at`.
    ///
    /// An overlap whose interior is reducible is left out: the third rule splits it into two
    /// shorter ones (Kapur, Musser and Narendran's criterion of prime superpositions).
    fn prime_overlaps(
        &self,
        lhs: &[Letter],
        at: usize,
        sorted: &[(&[Letter], usize)],
    ) -> Vec<usize> {
        let mut found = Vec::new();
        let mut others = &sorted[sorted.partition_point(|(other, _)| *other < &lhs[at..])..];
        while let [(other, second), rest @ ..] = others
            && other.starts_with(&lhs[at..])
        {
            others = rest;
            let interior = [&lhs[1..at], &other[..other.len() - 1]].concat();
            match self.first_end(&interior, lhs.len() - 1) {
                None => found.push(*second),
                // The same goes for all that agree with this one up to there, and they come next.
                Some(end) => {
                    let start = &interior[at - 1..end];
                    others = &rest[rest.partition_point(|(next, _)| next.starts_with(start))..];
                }
            }
        }
        found
    }

    /// Whether two words have the same normal form.
    pub(super) fn joins(&self, u: &[Letter], v: &[Letter]) -> Result<bool, String> {
        Ok(self.normal_form(u)? == self.normal_form(v)?)
    }

    pub(super) fn normal_form(&self, word: &[Letter]) -> Result<Word, String> {
        let mut done = Word::new();
        let mut to_read: Word = word.iter().rev().copied().collect();
        let mut steps = 0;
        while let Some(letter) = to_read.pop() {
            done.push(letter);
            if let Some((lhs, rhs)) = self.rule_at_end(&done) {
                done.truncate(done.len() - lhs.len());
                to_read.extend(rhs.iter().rev());
                steps += 1;
                if steps > LONGEST_REDUCTION || done.len() + to_read.len() > LONGEST_WORD {
                    return Err("a reduction is too long to replay".to_owned());
                }
            }
        }
        Ok(done)
    }

    /// Where a left side first ends in the word, after its first `skipped` letters.
    fn first_end(&self, word: &[Letter], skipped: usize) -> Option<usize> {
        (skipped + 1..=word.len()).find(|&end| self.rule_at_end(&word[..end]).is_some())
    }

    fn rule_at_end(&self, word: &[Letter]) -> Option<(&'a Word, &'a Word)> {
        let mut node = &self.trie[0];
        for letter in word.iter().rev() {
            node = &self.trie[*node.children.get(letter)?];
            if let Some(rule) = node.rule {
                return Some(self.sides[rule]);
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn just_the_overlaps_with_irreducible_interiors_are_checked(
            words in vec(vec((0..3usize).prop_map(Letter::new), 3..7), 1..40),
        ) {
            let contains = |word: &[Letter], part: &Word| word.windows(part.len()).any(|x| x == part);
            let is_least = |word: &&Word| words.iter().all(|x| x == *word || !contains(word, x));
            let mut sides: Vec<&Word> = words.iter().filter(is_least).collect();
            sides.sort();
            sides.dedup();
            let empty = Word::new();
            let rules = Rules::index(sides.iter().map(|&lhs| (lhs, &empty)).collect()).unwrap();
            let sorted: Vec<_> = sides.iter().map(|lhs| lhs.as_slice()).zip(0..).collect();
            for (lhs, at) in sides.iter().flat_map(|lhs| (1..lhs.len()).map(move |at| (lhs, at))) {
                let is_prime = |&second: &usize| {
                    let other = sides[second];
                    let interior = [&lhs[1..at], &other[..other.len() - 1]].concat();
                    other.starts_with(&lhs[at..]) && !sides.iter().any(|x| contains(&interior, x))
                };
                let expected: Vec<usize> = (0..sides.len()).filter(is_prime).collect();
                prop_assert_eq!(rules.prime_overlaps(lhs, at, &sorted), expected);
            }
        }
    }
}
