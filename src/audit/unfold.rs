//! Opening lemmas where they are used, and counting what that would come to.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::problem::{Word, letters};
use crate::trace::{CheckedTrace, LemmaId, Source, Step};

/// The size of an opened derivation. It can be exponential in that of the trace.
#[derive(Default)]
pub(super) struct Tally {
    /// How many steps are by each equation that stays closed.
    pub(super) steps: BTreeMap<Source, BigUint>,
    /// How many times a lemma is opened.
    pub(super) openings: BigUint,
}

impl Tally {
    /// Counts without opening anything. With every lemma opened, that takes one addition a step.
    pub(super) fn of(trace: &CheckedTrace, roots: &[LemmaId], depth: usize) -> Self {
        let mut tally = Self::default();
        let opens_all = depth >= trace.lemmas.len();
        // The uses of lemmas at this depth and at the next. Where depth does not matter, `level`
        // takes both: a lemma is reached only after all that use it.
        let mut level: BTreeMap<_, _> = roots.iter().map(|&id| (id, BigUint::from(1u8))).collect();
        let mut next = BTreeMap::new();
        let mut remaining = depth;
        while let Some((id, uses)) = level.pop_last() {
            for step in &trace.lemmas[id.index()].steps {
                let Some(inner) = openable(trace, step.by).filter(|_| remaining > 0) else {
                    *tally.steps.entry(step.by).or_default() += &uses;
                    continue;
                };
                let counts = if opens_all { &mut level } else { &mut next };
                *counts.entry(inner).or_default() += &uses;
            }
            tally.openings += uses;
            if level.is_empty() && !next.is_empty() {
                std::mem::swap(&mut level, &mut next);
                remaining -= 1;
            }
        }
        tally
    }

    pub(super) fn total(&self) -> BigUint {
        self.steps.values().sum()
    }

    /// How many of the steps are by a given.
    pub(super) fn applications(&self) -> BigUint {
        let by_given = |(source, _): &(&Source, _)| matches!(source, Source::Given(_));
        self.steps.iter().filter(by_given).map(|(_, count)| count).sum()
    }

    /// Whether there are at most `limit` steps, and listing them is not much more work than that.
    pub(super) fn is_within(&self, limit: usize) -> bool {
        self.total() <= limit.into() && self.openings <= BigUint::from(limit) * 8u8
    }
}

/// The lemma, if the source is one with something inside.
fn openable(trace: &CheckedTrace, source: Source) -> Option<LemmaId> {
    match source {
        Source::Lemma(id) if !trace.lemmas[id.index()].steps.is_empty() => Some(id),
        _ => None,
    }
}

/// A step of an opened derivation.
pub(super) struct Leaf {
    /// Its position is in the whole word.
    pub(super) step: Step,
    /// How many opened lemmas it is inside.
    pub(super) depth: usize,
    /// The uses of lemmas that begin with it, outermost first.
    pub(super) opens: Vec<Step>,
}

/// The steps of a lemma, with the lemmas that they use opened to a depth.
pub(super) fn unfold(
    trace: &CheckedTrace,
    id: LemmaId,
    depth: usize,
) -> impl Iterator<Item = Leaf> {
    let steps = |id: LemmaId| trace.lemmas[id.index()].steps.iter();
    let mut stack = vec![(Step { by: Source::Lemma(id), at: 0, reverse: false }, steps(id))];
    std::iter::from_fn(move || {
        let mut opens = Vec::new();
        loop {
            let (outer, rest) = stack.last_mut()?;
            let Some(step) = (if outer.reverse { rest.next_back() } else { rest.next() }) else {
                stack.pop();
                continue;
            };
            let step = step.within(*outer);
            match openable(trace, step.by).filter(|_| stack.len() <= depth) {
                Some(inner) => stack.push((step, steps(inner))),
                None => return Some(Leaf { step, depth: stack.len() - 1, opens }),
            }
            opens.push(step);
        }
    })
}

/// Each letter as a word in the problem's own letters, unless those words have more than `most`
/// letters in all.
pub(super) fn spellings(trace: &CheckedTrace, most: usize) -> Option<Vec<Word>> {
    let mut spellings: Vec<Word> = letters(trace.problem.letter_count()).map(|x| vec![x]).collect();
    let mut room = most;
    for definition in &trace.definitions {
        let parts = || definition.word.iter().map(|letter| &spellings[letter.index()]);
        room = room.checked_sub(parts().map(Vec::len).sum())?;
        spellings.push(parts().flatten().copied().collect());
    }
    Some(spellings)
}
