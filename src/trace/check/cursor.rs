//! A word under replay, cut where the last step was, so that a step does not move the whole word.

use crate::problem::{Letter, Word};

pub(crate) struct Cursor {
    before: Word,
    /// The rest of the word, last letter first.
    after: Word,
}

impl Cursor {
    pub(crate) fn new(word: &[Letter]) -> Self {
        Self { before: word.to_vec(), after: Word::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.before.len() + self.after.len()
    }

    /// Replaces `old` at this position by `new`, or says that it is not there.
    pub(crate) fn replace(&mut self, at: usize, old: &[Letter], new: &[Letter]) -> bool {
        let Some(end) = at.checked_add(old.len()).filter(|&end| end <= self.len()) else {
            return false;
        };
        self.cut_at(end);
        let is_there = self.before.ends_with(old);
        if is_there {
            self.before.truncate(at);
            self.before.extend(new);
        }
        is_there
    }

    pub(crate) fn word(&self) -> Word {
        self.before.iter().chain(self.after.iter().rev()).copied().collect()
    }

    fn cut_at(&mut self, position: usize) {
        let rest = self.len() - position;
        if position < self.before.len() {
            self.after.extend(self.before.drain(position..).rev());
        } else {
            self.before.extend(self.after.drain(rest..).rev());
        }
    }
}
