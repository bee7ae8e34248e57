//! Rewriting a word to its normal form, leftmost first, recording every step.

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

/// Buffers that are reused from one reduction to the next.
#[derive(Debug, Default)]
pub(crate) struct Rewriter {
    /// The irreducible letters read so far, a gap of at least `PADDING`, and the letters to read.
    text: Vec<Letter>,
    /// The state before each of the letters read.
    states: Vec<State>,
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
        let Path { word, moves } = path;
        if self.text.len() < word.len() + 2 * PADDING {
            self.resize(2 * (word.len() + PADDING));
        }
        let mut unread = self.text.len() - word.len();
        self.text[unread..].copy_from_slice(word);
        let mut text = &mut self.text[..];
        let mut states = &mut self.states[..text.len()];
        let letters = rules.log.letters();
        let (mut done, mut state, mut work) = (0, ROOT, 0);
        while let Some(&letter) = text.get(unread) {
            unread += 1;
            states[done] = state;
            let rule = match rules.automaton.read(state, letter) {
                Target::State(next) => {
                    text[done] = letter;
                    done += 1;
                    state = next;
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
            // A block of fixed size is copied without a call. What it has too much falls in the gap.
            if length <= PADDING {
                text[unread - PADDING..unread].copy_from_slice(&letters[end - PADDING..end]);
            } else {
                text[unread - length..unread].copy_from_slice(&letters[start..end]);
            }
            unread -= length;
            work += length as u64 + STEP_WORK;
            if work > fuel {
                break;
            }
        }
        self.work += work + word.len() as u64 + STEP_WORK;
        if work > 0 {
            word.clear();
            word.extend_from_slice(&text[..done]);
        }
        if work > fuel {
            word.extend_from_slice(&text[unread..]);
            return Err(OutOfFuel);
        }
        Ok(())
    }

    #[cold]
    fn resize(&mut self, length: usize) {
        self.text.resize(length, Letter::new(0));
        self.states.resize(length, ROOT);
    }
}
