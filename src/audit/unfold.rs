//! Opening lemmas where they are used, and counting what that would come to.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::outline::Outline;
use crate::trace::{LemmaId, Source};

/// Counting is cheap if it adds numbers of at most this many bits in all. A million steps stay below
/// it with counts of 600 digits.
pub(super) const CHEAP_BITS: u64 = 2_000_000_000;

/// The size of an opened derivation. It can be exponential in that of the trace.
#[derive(Default)]
pub(super) struct Tally {
    /// How many steps are by each equation that stays closed.
    pub(super) steps: BTreeMap<Source, BigUint>,
    /// How many times a lemma is opened.
    pub(super) openings: BigUint,
}

impl Tally {
    /// Counts without opening anything.
    pub(super) fn of(trace: &impl Outline, roots: &[LemmaId], depth: usize) -> Self {
        if depth >= trace.lemma_count() {
            return Self::of_all(trace, roots, u64::MAX).unwrap_or_default();
        }
        let mut tally = Self::default();
        let mut level: BTreeMap<_, _> = roots.iter().map(|&id| (id, BigUint::from(1u8))).collect();
        for remaining in (0..=depth).rev() {
            for (id, uses) in std::mem::take(&mut level) {
                for source in trace.sources(id) {
                    match openable(trace, source).filter(|_| remaining > 0) {
                        Some(inner) => *level.entry(inner).or_default() += &uses,
                        None => *tally.steps.entry(source).or_default() += &uses,
                    }
                }
                tally.openings += uses;
            }
        }
        tally
    }

    /// With every lemma opened, which takes one addition a step. Gives up once the numbers that it
    /// has added have more than `bits` bits in all.
    pub(super) fn of_all(trace: &impl Outline, roots: &[LemmaId], mut bits: u64) -> Option<Self> {
        let mut tally = Self::default();
        let mut counts = vec![BigUint::ZERO; roots.iter().max().map_or(0, |id| id.index() + 1)];
        roots.iter().for_each(|id| counts[id.index()] = 1u8.into());
        // A lemma is reached only after all that use it.
        while let Some(uses) = counts.pop() {
            for source in trace.sources(LemmaId::new(counts.len())).take_while(|_| uses.bits() > 0)
            {
                bits = bits.checked_sub(uses.bits())?;
                match openable(trace, source) {
                    Some(inner) => counts[inner.index()] += &uses,
                    None => *tally.steps.entry(source).or_default() += &uses,
                }
            }
            tally.openings += uses;
        }
        Some(tally)
    }

    /// Whether a lemma, with all others opened, [is within](Tally::is_within) a limit.
    pub(super) fn fits(trace: &impl Outline, id: LemmaId, limit: usize) -> bool {
        Self::of_all(trace, &[id], CHEAP_BITS).is_some_and(|tally| tally.is_within(limit))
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
fn openable(trace: &impl Outline, source: Source) -> Option<LemmaId> {
    match source {
        Source::Lemma(id) if trace.sources(id).len() > 0 => Some(id),
        _ => None,
    }
}

/// A step of an opened derivation.
pub(super) struct Leaf<S> {
    /// Its position is in the whole word or term.
    pub(super) step: S,
    /// How many opened lemmas it is inside.
    pub(super) depth: usize,
    /// The uses of lemmas that begin with it, outermost first.
    pub(super) opens: Vec<S>,
}

/// Opens the lemma that `whole` applies, and those within it to a depth.
///
/// `aim` gives a step's equation and whether it is reversed. `within` says what a step of a lemma
/// comes to where another applies the lemma; where it cannot, the steps end.
pub(super) fn leaves<'a, S: Clone + 'a>(
    whole: S,
    depth: usize,
    steps: impl Fn(LemmaId) -> &'a [S],
    aim: impl Fn(&S) -> (Source, bool),
    within: impl Fn(&S, &S) -> Option<S>,
) -> impl Iterator<Item = Leaf<S>> {
    let inside = move |source: Source| match source {
        Source::Lemma(id) => steps(id).iter(),
        _ => [].iter(),
    };
    let mut stack = vec![(inside(aim(&whole).0), whole)];
    std::iter::from_fn(move || {
        let mut opens = Vec::new();
        loop {
            let (rest, outer) = stack.last_mut()?;
            let Some(step) = (if aim(outer).1 { rest.next_back() } else { rest.next() }) else {
                stack.pop();
                continue;
            };
            let step = within(step, outer)?;
            let inner = inside(aim(&step).0);
            if inner.len() == 0 || stack.len() > depth {
                return Some(Leaf { step, depth: stack.len() - 1, opens });
            }
            stack.push((inner, step.clone()));
            opens.push(step);
        }
    })
}
