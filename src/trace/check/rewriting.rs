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
        let mut trie = vec![Node::default()];
        for (index, (lhs, rhs)) in sides.iter().enumerate() {
            if !order.decreases(lhs, rhs) {
                return Err(format!("rule {index} does not decrease in the order"));
            }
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
        let rules = Self { sides, trie };
        rules.check_critical_pairs()?;
        Ok(rules)
    }

    /// An overlap whose interior is reducible needs no check: the third rule splits it into two
    /// shorter ones (Kapur, Musser and Narendran's criterion of prime superpositions).
    fn check_critical_pairs(&self) -> Result<(), String> {
        let mut sorted: Vec<(&[Letter], usize)> =
            self.sides.iter().map(|(lhs, _)| lhs.as_slice()).zip(0..).collect();
        sorted.sort_unstable();
        for (first, (lhs, rhs)) in self.sides.iter().enumerate() {
            if self.first_end(&lhs[1..], 0).or(self.first_end(&lhs[..lhs.len() - 1], 0)).is_some() {
                return Err(format!("the left side of rule {first} contains another"));
            }
            for at in 1..lhs.len() {
                let (before, shared) = lhs.split_at(at);
                let from = sorted.partition_point(|(other, _)| *other < shared);
                let mut others = &sorted[from..];
                while let [(other, second), rest @ ..] = others
                    && other.starts_with(shared)
                {
                    let interior = [&before[1..], &other[..other.len() - 1]].concat();
                    if let Some(end) = self.first_end(&interior, lhs.len() - 1) {
                        // So is the interior with every left side that agrees up to there.
                        let start = &interior[at - 1..end];
                        others = &rest[rest.partition_point(|(next, _)| next.starts_with(start))..];
                        continue;
                    }
                    others = rest;
                    let by_first = [rhs, &other[shared.len()..]].concat();
                    if !self.joins(&by_first, &[before, self.sides[*second].1].concat())? {
                        return Err(format!(
                            "the overlap of rule {second} at position {at} of rule {first} does not join"
                        ));
                    }
                }
            }
        }
        Ok(())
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
