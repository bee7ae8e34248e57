//! Following the steps of a checked trace about words. The checker has a replay of its own.

use std::borrow::Cow;

use super::{CheckedTrace, Source, Step};
use crate::problem::{Letter, Word};

/// The left and right side of an equation that the trace names.
pub(crate) fn sides(trace: &CheckedTrace, source: Source) -> [Cow<'_, [Letter]>; 2] {
    trace.sides(source).expect("a checked trace has every equation that it names")
}

/// The side that a step takes out, and the side that it puts in.
pub(crate) fn exchanged(trace: &CheckedTrace, step: Step) -> [Cow<'_, [Letter]>; 2] {
    let [lhs, rhs] = sides(trace, step.by);
    if step.reverse { [rhs, lhs] } else { [lhs, rhs] }
}

/// Carries out a step on the word that the steps before it have led to.
pub(crate) fn apply(trace: &CheckedTrace, step: Step, word: &mut Word) {
    let [old, new] = exchanged(trace, step);
    let at = step.at as usize;
    word.splice(at..at + old.len(), new.iter().copied());
}

/// The word in which two equations overlap, from the parts of an `Origin::Overlap`.
pub(crate) fn overlap(
    trace: &CheckedTrace,
    sources: [Source; 2],
    at: u32,
    reverse: [bool; 2],
) -> Word {
    let [left, right] = [0, 1].map(|index| {
        let [side, _] =
            exchanged(trace, Step { by: sources[index], at: 0, reverse: reverse[index] });
        side
    });
    let covered = left.len().saturating_sub(at as usize);
    left.iter().chain(right.iter().skip(covered)).copied().collect()
}
