//! Loops: stretches of a derivation that end at the word where they began.

use std::collections::HashMap;

use crate::problem::Letter;
use crate::trace::{Step, Trace};

const MODULUS: u64 = (1 << 61) - 1;
const BASE: u64 = 0x0b5a_d4ec_eda1_ce2b;

/// The steps that remain when each loop is cut out as soon as it closes.
///
/// Words are told apart by a hash of 61 bits. A collision would give a trace that the checker
/// rejects, never a wrong verdict.
pub(super) fn remove(trace: &Trace, start: &[Letter], steps: &[Step]) -> Vec<Step> {
    let mut word = HashedWord::default();
    word.replace(0, 0, start);
    // How many of the kept steps lead to each word on the way.
    let mut reached = HashMap::from([(word.hash(), 0)]);
    let mut kept: Vec<(Step, u64)> = Vec::new();
    for &step in steps {
        let [old, new] = trace.exchange(step);
        word.replace(step.at as usize, old.len(), &new);
        let hash = word.hash();
        let length = *reached.entry(hash).or_insert(kept.len() + 1);
        if length > kept.len() {
            kept.push((step, hash));
        }
        for (_, hash) in kept.drain(length..) {
            reached.remove(&hash);
        }
    }
    kept.into_iter().map(|(step, _)| step).collect()
}

/// A word as a polynomial, cut at a cursor, so that a step costs only its distance from the last.
#[derive(Default)]
struct HashedWord {
    /// The letters before the cursor, each with the hash of the prefix that it ends.
    left: Vec<(Letter, u64)>,
    /// The letters after it, last first, each with the hash of the suffix that it begins.
    right: Vec<(Letter, u64)>,
    powers: Vec<u64>,
}

impl HashedWord {
    fn replace(&mut self, at: usize, removed: usize, new: &[Letter]) {
        while self.left.len() > at + removed
            && let Some((letter, _)) = self.left.pop()
        {
            let power = self.power(self.right.len());
            self.right.push((letter, multiply_add(digit(letter), power, top(&self.right))));
        }
        while self.left.len() < at + removed
            && let Some((letter, _)) = self.right.pop()
        {
            self.push(letter);
        }
        self.left.truncate(at);
        new.iter().for_each(|&letter| self.push(letter));
    }

    fn push(&mut self, letter: Letter) {
        self.left.push((letter, multiply_add(top(&self.left), BASE, digit(letter))));
    }

    fn hash(&mut self) -> u64 {
        multiply_add(top(&self.left), self.power(self.right.len()), top(&self.right))
    }

    fn power(&mut self, exponent: usize) -> u64 {
        while self.powers.len() <= exponent {
            self.powers.push(self.powers.last().map_or(1, |&last| multiply_add(last, BASE, 0)));
        }
        self.powers[exponent]
    }
}

/// No digit is 0, so that the hash tells lengths apart.
fn digit(letter: Letter) -> u64 {
    letter.index() as u64 + 1
}

fn top(stack: &[(Letter, u64)]) -> u64 {
    stack.last().map_or(0, |&(_, hash)| hash)
}

fn multiply_add(x: u64, y: u64, z: u64) -> u64 {
    let wide = u128::from(x) * u128::from(y) + u128::from(z);
    ((wide as u64 & MODULUS) + (wide >> 61) as u64) % MODULUS
}
