//! How much work Lean's kernel has with a system, found by going through the same motions.
//!
//! The unit is one letter read by the automaton. The kernel's time and memory are both roughly
//! proportional to it. An error here can only make a certificate slow, or leave it unwritten.

use std::collections::HashMap;

use super::automaton::{Automaton, Rule};
use crate::problem::Letter;

/// A theorem is given tasks up to this much work, since the kernel frees memory only at its end.
pub(super) const PART: usize = 150_000;

/// No task or equation may be more work than this: it would not fit in the portable Lean's memory.
pub(super) const LARGEST_TASK: usize = 600_000;

/// No system may be more work than this in all, nor may the derivations of its rules.
pub(super) const LARGEST_SYSTEM: usize = 30_000_000;

/// Testing one transition of the automaton.
pub(super) const TRANSITION: usize = 16;

/// Replaying one step of a derivation.
pub(super) const STEP: usize = 2;

/// Elaborating a letter of a rule, and testing it against the automaton and the order.
const RULE_LETTER: usize = 30;

/// Finding an overlap and cutting its words apart.
const OVERLAP: usize = 20;

/// The number of an irreducible word. The empty word has 0.
type Stack = usize;

/// A run of `Tietze.System.reduce`, which ends in `None` once it exceeds [`LARGEST_TASK`].
pub(super) struct Meter<'a> {
    automaton: &'a Automaton,
    rules: &'a [Rule<'a>],
    /// For each stack, the one below its top letter and the automaton's state.
    stacks: Vec<(Stack, usize)>,
    pushed: HashMap<(Stack, Letter), Stack>,
    /// What the kernel remembers of `Tietze.System.times`.
    products: HashMap<(Stack, Letter), Stack>,
    spent: usize,
}

impl<'a> Meter<'a> {
    pub(super) fn new(automaton: &'a Automaton, rules: &'a [Rule<'a>]) -> Self {
        let (pushed, products) = (HashMap::new(), HashMap::new());
        Self { automaton, rules, stacks: vec![(0, 0)], pushed, products, spent: 0 }
    }

    /// The work of reducing these words in one theorem.
    pub(super) fn words<'w>(
        mut self,
        words: impl IntoIterator<Item = &'w [Letter]>,
    ) -> Option<usize> {
        for word in words {
            self.reduce(0, word)?;
        }
        Some(self.spent)
    }

    /// The work of `Tietze.System.checkRule`.
    pub(super) fn rule(mut self, [lhs, rhs]: Rule) -> Option<usize> {
        let (automaton, rules) = (self.automaton, self.rules);
        self.spend(RULE_LETTER * (lhs.len() + rhs.len()))?;
        let inner = lhs[1..].iter().fold(0, |state, &letter| automaton.next(state, letter));
        let by_first = self.reduce(0, rhs)?;
        let mut shared = inner;
        while shared != 0 {
            let state = &automaton.states[shared];
            let mut before = None;
            for [other, other_rhs] in &rules[state.rules.clone()] {
                let after = &other[state.depth..];
                self.spend(OVERLAP + state.depth)?;
                if self.ends_early(inner, after)? {
                    continue;
                }
                if before.is_none() {
                    before = Some(self.reduce(0, &lhs[..lhs.len() - state.depth])?);
                }
                self.reduce(by_first, after)?;
                self.reduce(before?, other_rhs)?;
                self.spend(lhs.len() + after.len())?;
            }
            shared = state.fallback;
        }
        Some(self.spent)
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.spent += work;
        (self.spent <= LARGEST_TASK).then_some(())
    }

    /// Whether a left side ends before the last letter of `word`, reading on from `state`.
    fn ends_early(&mut self, mut state: usize, word: &[Letter]) -> Option<bool> {
        for &letter in &word[..word.len() - 1] {
            self.spend(1)?;
            state = self.automaton.next(state, letter);
            if self.automaton.states[state].is_final {
                return Some(true);
            }
        }
        Some(false)
    }

    fn reduce(&mut self, mut stack: Stack, word: &[Letter]) -> Option<Stack> {
        for &letter in word {
            self.spend(1)?;
            let product = match self.products.get(&(stack, letter)) {
                Some(&product) => product,
                None => self.times(stack, letter)?,
            };
            self.products.insert((stack, letter), product);
            stack = product;
        }
        Some(stack)
    }

    fn times(&mut self, mut stack: Stack, letter: Letter) -> Option<Stack> {
        let mut to_read = vec![letter];
        while let Some(letter) = to_read.pop() {
            let next = self.automaton.next(self.stacks[stack].1, letter);
            let state = &self.automaton.states[next];
            if state.is_final {
                let [_, rhs] = self.rules[state.rules.start];
                self.spend(1 + state.depth + rhs.len())?;
                stack = (1..state.depth).fold(stack, |stack, _| self.stacks[stack].0);
                to_read.extend(rhs.iter().rev());
            } else {
                stack = *self.pushed.entry((stack, letter)).or_insert_with(|| {
                    self.stacks.push((stack, next));
                    self.stacks.len() - 1
                });
            }
        }
        Some(stack)
    }
}
