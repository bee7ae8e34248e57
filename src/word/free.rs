//! Arithmetic in the free group, and the steps that hold in every group.

use crate::problem::{Letter, Word};
use crate::trace::{Source, Step};

/// Multiplies a freely reduced word by any word, and keeps it reduced.
pub(crate) fn append(word: &mut Word, factor: &[Letter]) {
    for &letter in factor {
        if word.pop_if(|last| *last == letter.inverse()).is_none() {
            word.push(letter);
        }
    }
}

/// The freely reduced product.
pub(crate) fn product(factors: &[&[Letter]]) -> Word {
    let mut word = Word::new();
    factors.iter().for_each(|factor| append(&mut word, factor));
    word
}

pub(crate) fn inverse(word: &[Letter]) -> Word {
    word.iter().rev().map(|letter| letter.inverse()).collect()
}

/// Splits a freely reduced word `g c g⁻¹` into `g` and the cyclically reduced `c`.
pub(crate) fn cyclic_core(word: &[Letter]) -> (&[Letter], &[Letter]) {
    let pairs = word.iter().zip(word.iter().rev()).take(word.len() / 2);
    let length = pairs.take_while(|(first, last)| first.inverse() == **last).count();
    (&word[..length], &word[length..word.len() - length])
}

/// `g⁻¹ (lhs rhs⁻¹) g`, cyclically reduced and beginning where a run of generators does, and `g`.
pub(crate) fn relator(lhs: &[Letter], rhs: &[Letter]) -> (Word, Word) {
    let word = product(&[lhs, &inverse(rhs)]);
    let (stem, core) = cyclic_core(&word);
    let begins_run = |&at: &usize| {
        is_generator(&core[at]) && !is_generator(&core[(at + core.len() - 1) % core.len()])
    };
    let (head, tail) = core.split_at((0..core.len()).find(begins_run).unwrap_or(0));
    ([tail, head].concat(), [stem, head].concat())
}

/// Words `p` and `q` without inverses, if the word is `p q⁻¹`.
pub(crate) fn as_fraction(word: &[Letter]) -> Option<[Word; 2]> {
    let (head, tail) = word.split_at(word.iter().copied().take_while(is_generator).count());
    (!tail.iter().any(is_generator)).then(|| [head.to_vec(), inverse(tail)])
}

fn is_generator(letter: &Letter) -> bool {
    letter.index().is_multiple_of(2)
}

/// The steps from a word to one that is freely equal to it, where `offset` letters stand before them.
/// They cancel from left to right, and then undo that for the other word.
pub(crate) fn freely(
    offset: usize,
    from: &[Letter],
    to: &[Letter],
) -> impl Iterator<Item = Step> + use<> {
    let [down, up] = [from, to].map(|word| cancellations(offset, word));
    down.into_iter().chain(up.into_iter().rev().map(Step::undone))
}

/// The steps that reduce a word freely, where `offset` letters stand before it.
pub(crate) fn cancellations(offset: usize, word: &[Letter]) -> Vec<Step> {
    let (mut kept, mut steps) = (Word::new(), Vec::new());
    for &letter in word {
        match kept.pop_if(|last| *last == letter.inverse()) {
            Some(last) => {
                let at = (offset + kept.len()) as u32;
                steps.push(Step { by: Source::Cancel(last), at, reverse: false });
            }
            None => kept.push(letter),
        }
    }
    steps
}
