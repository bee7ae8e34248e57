//! Steps that hold in every group.

use super::signed::Signed;
use crate::problem::{Letter, Word};
use crate::trace::{Source, Step};

/// The word in the letters of a group.
pub(super) fn spelled(word: &[Signed]) -> Word {
    word.iter().map(|letter| letter.0).collect()
}

pub(super) fn inverse(word: &[Letter]) -> Word {
    word.iter().rev().map(|letter| letter.inverse()).collect()
}

pub(super) fn reduced(word: &[Letter]) -> Word {
    cancel(word, 0, |_| ())
}

/// Cancels from left to right in a word that has `offset` letters before it.
fn cancel(word: &[Letter], offset: usize, mut record: impl FnMut(Step)) -> Word {
    let mut kept = Word::new();
    for &letter in word {
        match kept.pop_if(|last| *last == letter.inverse()) {
            Some(last) => {
                let at = (offset + kept.len()) as u32;
                record(Step { by: Source::Cancel(last), at, reverse: false });
            }
            None => kept.push(letter),
        }
    }
    kept
}

/// A derivation in a group, as it is being written.
#[derive(Debug, Default)]
pub(super) struct Walk {
    pub(super) steps: Vec<Step>,
}

impl Walk {
    /// Changes the part of the word that begins at `offset` to one that is freely equal to it.
    pub(super) fn freely(&mut self, offset: usize, from: &[Letter], to: &[Letter]) {
        cancel(from, offset, |step| self.steps.push(step));
        let turn = self.steps.len();
        cancel(to, offset, |step| self.steps.push(step.undone()));
        self.steps[turn..].reverse();
    }
}
