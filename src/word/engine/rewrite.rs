//! Rewriting a word to its normal form, leftmost first, recording every step.

use std::ops::Range;

use super::automaton::{ROOT, State, Target};
use super::log::{Move, PADDING};
use super::rules::Rules;
use crate::problem::{Letter, Word};

/// The work of one step, beyond reading its right side.
const STEP_WORK: u64 = 6;

/// A word, and the moves that led to it.
#[derive(Debug, Default)]
pub(crate) struct Path {
    pub(crate) word: Word,
    pub(crate) moves: Vec<Move>,
}

impl Path {
    /// Starts again from the product of these words.
    pub(crate) fn reset(&mut self, factors: [&[Letter]; 2], first: Option<Move>) {
        self.word.clear();
        self.word.extend_from_slice(factors[0]);
        self.word.extend_from_slice(factors[1]);
        self.moves.clear();
        self.moves.extend(first);
    }
}

/// The work allowed for a reduction ran out. The path is still a true one.
#[derive(Debug)]
pub(crate) struct OutOfFuel;

/// A word under reduction, in buffers that are reused from one to the next.
#[derive(Debug, Default)]
pub(crate) struct Rewriter {
    /// The irreducible letters read so far, a gap of at least `PADDING`, and the letters to read.
    text: Vec<Letter>,
    /// The state before each of the letters read.
    states: Vec<State>,
    /// Where the gap begins and ends.
    done: usize,
    unread: usize,
    /// Counted work, for the owner to collect.
    pub(crate) work: u64,
}

impl Rewriter {
    /// Extends the path to an irreducible word, in time linear in the letters written.
    pub(crate) fn reduce(
        &mut self,
        rules: &Rules,
        path: &mut Path,
        fuel: u64,
    ) -> Result<(), OutOfFuel> {
        self.clear(path.word.len());
        self.unread -= path.word.len();
        self.text[self.unread..].copy_from_slice(&path.word);
        let steps = path.moves.len();
        let outcome = self.run(rules, &mut path.moves, fuel);
        if path.moves.len() > steps {
            path.word.clear();
            path.word.extend_from_slice(self.result());
            path.word.extend_from_slice(&self.text[self.unread..]);
        }
        outcome
    }

    /// Reduces the product of two stretches of the log's letters, and adds the steps to `moves`.
    pub(super) fn reduce_product(
        &mut self,
        rules: &Rules,
        factors: [Range<usize>; 2],
        moves: &mut Vec<Move>,
        fuel: u64,
    ) -> Result<&[Letter], OutOfFuel> {
        self.clear(factors[0].len() + factors[1].len());
        for factor in factors.into_iter().rev() {
            self.unread = prepend(&mut self.text, self.unread, rules.log.letters(), factor);
        }
        self.run(rules, moves, fuel)?;
        Ok(self.result())
    }

    /// What the last reduction has read, which is its result unless it ran out of fuel.
    pub(super) fn result(&self) -> &[Letter] {
        &self.text[..self.done]
    }

    /// Makes room for a word of this length.
    fn clear(&mut self, length: usize) {
        if self.text.len() < length + 2 * PADDING {
            self.resize(length + length / 4 + 6 * PADDING);
        }
        self.unread = self.text.len();
        self.work += length as u64 + STEP_WORK;
    }

    fn run(&mut self, rules: &Rules, moves: &mut Vec<Move>, fuel: u64) -> Result<(), OutOfFuel> {
        let mut text = &mut self.text[..];
        let mut states = &mut self.states[..text.len()];
        let letters = rules.log.letters();
        let (mut done, mut unread, mut state, mut work) = (0, self.unread, ROOT, 0);
        let mut next = text.get(unread).copied();
        while let Some(letter) = next {
            unread += 1;
            states[done] = state;
            let rule = match rules.automaton.read(state, letter) {
                Target::State(target) => {
                    text[done] = letter;
                    done += 1;
                    state = target;
                    next = text.get(unread).copied();
                    continue;
                }
                Target::Rule(id) => rules.get(id),
            };
            done -= rule.lhs_length() - 1;
            state = states[done];
            moves.push(Move::new(rule.entry, done));
            let (start, end) = (rule.bounds[1] as usize, rule.bounds[2] as usize);
            let length = end - start;
            if unread < done + length + PADDING {
                let old = text.len();
                self.resize(2 * (old + length));
                (text, states) = (&mut self.text[..], &mut self.states[..]);
                let moved = unread + text.len() - old;
                text.copy_within(unread..old, moved);
                unread = moved;
            }
            unread = prepend(text, unread, letters, start..end);
            next = if length > 0 { Some(rule.head) } else { text.get(unread).copied() };
            work += length as u64 + STEP_WORK;
            if work > fuel {
                break;
            }
        }
        (self.done, self.unread) = (done, unread);
        self.work += work;
        if work > fuel { Err(OutOfFuel) } else { Ok(()) }
    }

    #[cold]
    fn resize(&mut self, length: usize) {
        self.text.resize(length, Letter::new(0));
        self.states.resize(length, ROOT);
    }
}

/// Writes a stretch of the log's letters so that it ends at `place`, and says where it begins.
///
/// A block of fixed size is copied without a call. What it has too much falls in the gap.
#[inline(always)]
fn prepend(text: &mut [Letter], place: usize, letters: &[Letter], stretch: Range<usize>) -> usize {
    let (end, length) = (stretch.end, stretch.end - stretch.start);
    if length <= PADDING {
        text[place - PADDING..place].copy_from_slice(&letters[end - PADDING..end]);
    } else {
        text[place - length..place].copy_from_slice(&letters[stretch]);
    }
    place - length
}
