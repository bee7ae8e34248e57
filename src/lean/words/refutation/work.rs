//! How much work Lean's kernel has with a system, found by going through the same motions.
//!
//! The unit is one letter read by the automaton. The kernel's time and memory are both roughly
//! proportional to it. An error here can only make a certificate slow, or leave it unwritten.
//!
//! `verify` requires a theorem for all that is within the limits. So raising one, or lowering a cost,
//! makes it reject the folders in which an earlier release left that theorem out.

use std::collections::{HashMap, HashSet};

use super::automaton::{Automaton, Rule};
use crate::problem::Letter;

/// A theorem is given tasks up to this much work, since the kernel frees memory only at its end.
const PART: usize = 150_000;

/// No theorem may be more work than this: it would not fit in the portable Lean's memory.
pub(super) const LARGEST_THEOREM: usize = 600_000;

/// No system may be more work than this in all.
pub(super) const LARGEST_SYSTEM: usize = 30_000_000;

/// Nor may the derivations of its rules have more steps than this, which take as long.
pub(super) const MOST_STEPS: usize = 5_000_000;

/// Testing one transition of the automaton.
pub(super) const TRANSITION: usize = 16;

/// Elaborating a letter of a rule, and testing it against the automaton and the order.
const RULE_LETTER: usize = 30;

/// Following a letter in the search for prime overlaps.
const BRANCH: usize = 4;

/// Testing whether a letter leads to a child.
const CHILD: usize = 4;

/// Remembering one more irreducible word, which costs more memory than time.
const STACK: usize = 2;

/// Cutting the words of a critical pair apart.
const PAIR: usize = 20;

/// How many tasks of `Tietze.System.task` are done at the end of each theorem, unless one theorem
/// or their sum would be too large.
pub(super) fn parts(automaton: &Automaton, rules: &[Rule]) -> Option<Vec<usize>> {
    let (states, mut meter) = (automaton.states.len(), Meter::new(automaton, rules));
    let (mut ends, mut earlier) = (Vec::new(), 0);
    for task in 0..states + rules.len() {
        if meter.spent >= PART {
            ends.push(task);
            earlier += std::mem::replace(&mut meter, Meter::new(automaton, rules)).spent;
        }
        match task.checked_sub(states) {
            None => meter.spend(TRANSITION * (automaton.letters + 4))?,
            Some(place) => meter.rule(rules[place])?,
        }
        if earlier + meter.spent > LARGEST_SYSTEM {
            return None;
        }
    }
    ends.push(states + rules.len());
    Some(ends)
}

/// The number of an irreducible word. The empty word has 0.
type Stack = usize;

/// The kernel within one theorem. Its functions return `None` once it exceeds [`LARGEST_THEOREM`].
pub(super) struct Meter<'a> {
    automaton: &'a Automaton,
    rules: &'a [Rule<'a>],
    /// For each stack, the one below its top letter and the automaton's state.
    stacks: Vec<(Stack, usize)>,
    pushed: HashMap<(Stack, Letter), Stack>,
    /// What the kernel remembers of `Tietze.System.times`.
    products: HashMap<(Stack, Letter), Stack>,
    /// The states of which it remembers `Tietze.Automaton.branches`.
    branched: HashSet<usize>,
    spent: usize,
}

impl<'a> Meter<'a> {
    pub(super) fn new(automaton: &'a Automaton, rules: &'a [Rule<'a>]) -> Self {
        let (pushed, products, branched) = Default::default();
        Self { automaton, rules, stacks: vec![(0, 0)], pushed, products, branched, spent: 0 }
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
    fn rule(&mut self, [lhs, rhs]: Rule) -> Option<()> {
        let automaton = self.automaton;
        self.spend(RULE_LETTER * (lhs.len() + rhs.len()))?;
        let inner = lhs[1..].iter().fold(0, |state, &letter| automaton.next(state, letter));
        let by_first = self.reduce(0, rhs)?;
        let mut shared = inner;
        while shared != 0 {
            let state = &automaton.states[shared];
            let others = self.search(inner, shared)?;
            let before = if others.is_empty() { &[] } else { &lhs[..lhs.len() - state.depth] };
            let before = self.reduce(0, before)?;
            for [other, other_rhs] in others {
                self.spend(PAIR + lhs.len() + other.len())?;
                self.reduce(by_first, &other[state.depth..])?;
                self.reduce(before, other_rhs)?;
            }
            shared = state.fallback;
        }
        Some(())
    }

    /// The work of `Tietze.Automaton.search`, and the rules that it finds.
    fn search(&mut self, inner: usize, shared: usize) -> Option<Vec<Rule<'a>>> {
        let Automaton { states, letters, .. } = self.automaton;
        let (mut found, mut pending) = (Vec::new(), vec![(inner, shared)]);
        while let Some((text, state)) = pending.pop() {
            if self.branched.insert(state) {
                self.spend(CHILD * letters)?;
            }
            for child in states[state].children.clone() {
                self.spend(BRANCH)?;
                let further = self.automaton.next(text, Letter::new(states[child].label));
                if states[child].is_final {
                    found.push(self.rules[states[child].rules.start]);
                } else if !states[further].is_final {
                    pending.push((further, child));
                }
            }
        }
        Some(found)
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.spent += work;
        (self.spent <= LARGEST_THEOREM).then_some(())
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
            } else if let Some(&known) = self.pushed.get(&(stack, letter)) {
                stack = known;
            } else {
                self.spend(STACK)?;
                self.pushed.insert((stack, letter), self.stacks.len());
                self.stacks.push((stack, next));
                stack = self.stacks.len() - 1;
            }
        }
        Some(stack)
    }
}
