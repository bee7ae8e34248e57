//! An equation on its way to becoming a rule: rewritten, cancelled, oriented and balanced.

use std::cmp::Ordering;

use super::log::{Cause, EntryId, Log, Move};
use super::order::Comparator;
use super::rewrite::{OutOfFuel, Path, Rewriter};
use super::rules::Rules;
use super::task::Task;
use crate::problem::{Letter, Word};

/// The two-sided inverse of a letter, with the entries that say so.
#[derive(Clone, Copy, Debug)]
pub(super) struct Inverse {
    pub(super) letter: Letter,
    /// The letter followed by its inverse is the empty word.
    pub(super) after: EntryId,
    /// The inverse followed by the letter is.
    pub(super) before: EntryId,
}

/// What simplifying an equation may use.
pub(super) struct Context<'a> {
    pub(super) rules: &'a Rules,
    pub(super) order: &'a Comparator,
    /// By letter.
    pub(super) inverses: &'a [Option<Inverse>],
    /// The work allowed for one reduction.
    pub(super) fuel: u64,
}

/// Two paths from one word.
#[derive(Debug, Default)]
pub(super) struct Equation {
    pub(super) left: Path,
    pub(super) right: Path,
    pub(super) rewriter: Rewriter,
    /// Holds one side's result while the other is compared with it.
    second: Rewriter,
    scratch: Word,
}

/// An end of a word.
#[derive(Clone, Copy, PartialEq)]
enum End {
    Front,
    Back,
}

impl End {
    /// The letter that has `count` others between it and this end.
    fn letter(self, word: &[Letter], count: usize) -> Option<Letter> {
        match self {
            Self::Front => word.get(count).copied(),
            Self::Back => word.iter().rev().nth(count).copied(),
        }
    }

    fn without(self, word: &[Letter], count: usize) -> &[Letter] {
        match self {
            Self::Front => &word[count..],
            Self::Back => &word[..word.len() - count],
        }
    }
}

impl Equation {
    /// Rewrites both sides of a task's equation, and says whether they meet. If not, the paths hold them.
    pub(super) fn resolves(
        &mut self,
        rules: &Rules,
        task: Task,
        fuel: u64,
    ) -> Result<bool, OutOfFuel> {
        let offsets = |bounds: [u32; 3]| bounds.map(|bound| bound as usize);
        self.left.moves.clear();
        self.right.moves.clear();
        let (left, right) = match task {
            Task::Entry(entry) => {
                let [start, middle, end] = offsets(rules.log.bounds(entry));
                self.right.moves.push(Move::new(entry, 0));
                ([start..middle, end..end], [middle..end, end..end])
            }
            Task::Overlap { first, second, at } => {
                let (first, second, at) = (rules.get(first), rules.get(second), at as usize);
                let ([start, middle, end], other) = (offsets(first.bounds), offsets(second.bounds));
                self.left.moves.push(Move::new(first.entry, 0));
                self.right.moves.push(Move::new(second.entry, at));
                let tail = other[0] + first.lhs_length() - at..other[1];
                ([middle..end, tail], [start..start + at, other[1]..other[2]])
            }
        };
        let left = self.rewriter.reduce_product(rules, left, &mut self.left.moves, fuel)?;
        let right = self.second.reduce_product(rules, right, &mut self.right.moves, fuel)?;
        if left == right {
            return Ok(true);
        }
        left.clone_into(&mut self.left.word);
        right.clone_into(&mut self.right.word);
        Ok(false)
    }

    /// The counted work done so far.
    pub(super) fn work(&self) -> u64 {
        self.rewriter.work + self.second.work
    }

    /// Rewrites both sides, and says whether they meet.
    pub(super) fn joins(&mut self, rules: &Rules, fuel: u64) -> Result<bool, OutOfFuel> {
        self.rewriter.reduce(rules, &mut self.left, fuel)?;
        self.rewriter.reduce(rules, &mut self.right, fuel)?;
        Ok(self.left.word == self.right.word)
    }

    /// Turns two different irreducible sides into a rule, or into nothing (`false`).
    ///
    /// Invertible letters are cancelled from both sides, and moved from the left to the right for
    /// as long as the left stays the greater. Overlaps with the cancellation laws would do the same
    /// with a rule for each letter. The old equation then has a proof by smaller words, so
    /// completeness is kept.
    pub(super) fn orient(&mut self, context: &Context) -> Result<bool, OutOfFuel> {
        loop {
            for end in [End::Back, End::Front] {
                self.cancel(end, context);
            }
            match context.order.compare(&self.left.word, &self.right.word) {
                Ordering::Equal => return Ok(false),
                Ordering::Less => std::mem::swap(&mut self.left, &mut self.right),
                Ordering::Greater => {}
            }
            if !(self.balance(End::Back, context) || self.balance(End::Front, context)) {
                return Ok(true);
            }
            self.rewriter.reduce(context.rules, &mut self.right, context.fuel)?;
        }
    }

    pub(super) fn size(&self) -> usize {
        self.left.word.len().max(self.right.word.len())
    }

    /// Writes the equation to the log: back up the left path, and down the right.
    pub(super) fn record(&self, log: &mut Log, cause: Cause) -> EntryId {
        let back = self.left.moves.iter().rev().map(|step| step.undone());
        let moves = back.chain(self.right.moves.iter().copied());
        log.push([&self.left.word, &self.right.word], cause, moves)
    }

    fn cancel(&mut self, end: End, context: &Context) {
        let is_shared = |&count: &usize| {
            end.letter(&self.left.word, count).is_some_and(|letter| {
                end.letter(&self.right.word, count) == Some(letter)
                    && context.inverses[letter.index()].is_some()
            })
        };
        let count = (0..).take_while(is_shared).count();
        if count > 0 {
            strip(&mut self.left, end, count, context.inverses);
            strip(&mut self.right, end, count, context.inverses);
        }
    }

    /// Moves as many letters as possible across, and says whether that was any.
    fn balance(&mut self, end: End, context: &Context) -> bool {
        let (lhs, rhs) = (&self.left.word, &self.right.word);
        let limit = match context.order.is_by_length() {
            true => (lhs.len() - rhs.len()) / 2,
            false => lhs.len() - 1,
        };
        let inverse = |count| context.inverses[end.letter(lhs, count)?.index()].map(|x| x.letter);
        let multiply = |product: &mut Word, count: usize| {
            product.clear();
            match end {
                End::Front => {
                    product.extend((0..count).rev().filter_map(inverse).chain(rhs.iter().copied()))
                }
                End::Back => {
                    product.extend(rhs.iter().copied().chain((0..count).filter_map(inverse)))
                }
            }
        };
        // If the left side stays the greater without some letters, it does so without fewer.
        let (mut low, mut high) = (0, (0..limit).map_while(inverse).count());
        while low < high {
            let count = if low == 0 { 1 } else { (low + high).div_ceil(2) };
            multiply(&mut self.scratch, count);
            self.rewriter.work += (lhs.len() + rhs.len()) as u64;
            match context.order.compare(end.without(lhs, count), &self.scratch) {
                Ordering::Greater => low = count,
                _ => high = count - 1,
            }
        }
        if low > 0 {
            multiply(&mut self.scratch, low);
            std::mem::swap(&mut self.scratch, &mut self.right.word);
            if end == End::Front {
                shift(&mut self.right.moves, low);
            }
            strip(&mut self.left, end, low, context.inverses);
        }
        low > 0
    }
}

/// Multiplies the whole path by the inverse of the letters at one end of its word, and cancels.
fn strip(path: &mut Path, end: End, count: usize, inverses: &[Option<Inverse>]) {
    let length = path.word.len();
    let inverse = |taken| inverses[end.letter(&path.word, taken)?.index()];
    let cancelled = (0..count).filter_map(inverse).enumerate();
    match end {
        End::Front => {
            shift(&mut path.moves, count);
            path.moves.extend(cancelled.map(|(taken, x)| Move::new(x.before, count - 1 - taken)));
            path.word.drain(..count);
        }
        End::Back => {
            path.moves.extend(cancelled.map(|(taken, x)| Move::new(x.after, length - 1 - taken)));
            path.word.truncate(length - count);
        }
    }
}

fn shift(moves: &mut [Move], count: usize) {
    for step in moves {
        step.at += count as u32;
    }
}
