//! The search for one equation: a lower bound and a best derivation, closing in on each other.

use super::area::{Areas, WordProblem};
use super::braid::Guide;
use super::meet::{End, Query, meet};
use super::moves::{Moves, Neighborhood};
use super::{Path, Shortest, path};
use crate::audit::Error;
use crate::budget::{Meter, Stop};
use crate::problem::{Theory, Word};
use crate::trace::{CheckedTrace, LemmaId};
use crate::word::braid::Renaming;

/// A stretch of a derivation is not searched for a shortcut with less work than this.
const LEAST_ALLOWANCE: u64 = 1 << 10;

pub(super) struct Hunt<'a, M = Moves> {
    pub(super) moves: &'a M,
    ends: [Word; 2],
    pub(super) best: Option<Path>,
    /// Raised only by searches that leave out no derivation.
    pub(super) lower_bound: usize,
    pub(super) stopped: Option<Stop>,
    /// The next search that is pruned by length allows words of this many letters.
    longest_word: usize,
    areas: Option<Areas<'a>>,
    guide: Option<Guide<'a>>,
}

impl<'a> Hunt<'a> {
    pub(super) fn new(
        trace: &CheckedTrace,
        id: LemmaId,
        moves: &'a Moves,
        memory: usize,
    ) -> Result<Self, Error> {
        let [(lhs, _), (rhs, _)] = path::ends(trace, id)?;
        let recorded = if lhs == rhs { None } else { path::recorded(trace, id, &lhs) };
        let areas = moves.relators().map(|relators| Areas::new(relators, memory));
        Ok(Self { areas, ..Self::between([lhs, rhs], recorded, moves) })
    }

    /// Lets the search for braids go first, if the equation suits it.
    pub(super) fn guide(&mut self, renaming: &'a Renaming, memory: usize, meter: &Meter) {
        let theory = if self.areas.is_some() { Theory::Group } else { Theory::Monoid };
        self.guide = Guide::new(renaming, theory, &self.ends, memory, meter);
        self.follow_guide();
    }

    /// Takes over what the guide has found, and lets it go once it can find no more.
    fn follow_guide(&mut self) {
        let Some(guide) = self.guide.take() else { return };
        self.lower_bound = self.lower_bound.max(guide.lower_bound());
        self.best = guide.path(self.length()).or(self.best.take());
        if guide.narrowing.is_open() {
            self.guide = Some(guide);
        } else if self.areas.is_none() {
            // Where it has ended without the answer, so would a search with no bound to steer by.
            self.stopped = guide.narrowing.stopped.or(Some(Stop::Memory));
        }
    }

    /// Whether its next round takes diagrams apart.
    pub(super) fn wants_areas(&self) -> bool {
        self.is_open() && self.areas.is_some() && self.guide.is_none()
    }

    /// Spends about twice the allowance.
    pub(super) fn round(&mut self, allowance: u64, word_problem: &WordProblem, meter: &Meter) {
        if let Some(guide) = &mut self.guide {
            guide.narrowing.round(allowance, meter);
            return self.follow_guide();
        }
        if self.areas.is_none() {
            return self.plain_round(allowance, meter);
        }
        self.search(usize::MAX, allowance / 4, meter);
        let end = self.raise_area(allowance, word_problem, meter);
        self.finish_round(end, allowance, meter);
    }
}

impl<'a, M: Neighborhood> Hunt<'a, M> {
    pub(super) fn between(ends: [Word; 2], known: Option<Path>, moves: &'a M) -> Self {
        let is_trivial = ends[0] == ends[1];
        Self {
            moves,
            best: if is_trivial { Some(vec![ends[0].clone()]) } else { known },
            lower_bound: usize::from(!is_trivial),
            stopped: None,
            longest_word: ends[0].len().max(ends[1].len()),
            areas: None,
            guide: None,
            ends,
        }
    }

    /// What it came to, given the length of the derivation that was written out.
    pub(super) fn finding(&self, length: Option<usize>) -> Shortest {
        let least = length == Some(self.lower_bound);
        let stopped = self.stopped.filter(|_| !least);
        Shortest { length, least, lower_bound: self.lower_bound, stopped }
    }

    pub(super) fn is_open(&self) -> bool {
        self.stopped.is_none() && self.lower_bound < self.length()
    }

    fn length(&self) -> usize {
        self.best.as_ref().map_or(usize::MAX, |best| best.len() - 1)
    }

    /// A round that is breadth first alone. Spends about twice the allowance.
    pub(super) fn plain_round(&mut self, allowance: u64, meter: &Meter) {
        let (end, lower_bound, _) = self.search(usize::MAX, allowance, meter);
        if self.moves.is_complete() {
            self.lower_bound = self.lower_bound.max(lower_bound);
        }
        self.finish_round(end, allowance, meter);
    }

    fn finish_round(&mut self, end: End, allowance: u64, meter: &Meter) {
        self.search_short_words(allowance / 4, meter);
        self.cut_corners(allowance / 2, meter);
        self.stopped = meter.stop().or((end == End::OutOfMemory).then_some(Stop::Memory));
    }

    /// Looks for a better derivation through words of at most this length. Returns how that ended,
    /// a lower bound for such derivations, and the work done.
    fn search(&mut self, longest_word: usize, allowance: u64, meter: &Meter) -> (End, usize, u64) {
        let [from, to] = &self.ends;
        let query = Query { ends: [from, to], below: self.length(), longest_word, allowance };
        let outcome = meet(self.moves, &query, meter);
        self.best = outcome.path.or(self.best.take());
        (outcome.end, outcome.lower_bound, outcome.work)
    }

    /// Short words are few, so a search among them gets further. It proves nothing.
    fn search_short_words(&mut self, mut allowance: u64, meter: &Meter) {
        while self.is_open() && allowance > 0 {
            let (End::Finished, _, work) = self.search(self.longest_word, allowance, meter) else {
                return;
            };
            allowance = allowance.saturating_sub(work + LEAST_ALLOWANCE);
            self.longest_word = self.longest_word.saturating_add(1 + self.longest_word / 16);
        }
    }

    /// Replaces stretches of the best derivation by shorter ones, short stretches first.
    fn cut_corners(&mut self, allowance: u64, meter: &Meter) {
        let Some(mut best) = self.best.take() else { return };
        let per_width = allowance / u64::from(best.len().ilog2().max(1));
        let mut width = 2;
        while width < best.len() - 1 && self.lower_bound < best.len() - 1 {
            let allowance = per_width / (2 * best.len() / width) as u64;
            let mut start = 0;
            while allowance >= LEAST_ALLOWANCE && start + 2 < best.len() && meter.stop().is_none() {
                let end = (start + width).min(best.len() - 1);
                let ends = [&best[start][..], &best[end][..]];
                let query = Query { ends, below: end - start, longest_word: usize::MAX, allowance };
                match meet(self.moves, &query, meter).path {
                    Some(shortcut) => drop(best.splice(start..=end, shortcut)),
                    None => start += width / 2,
                }
            }
            width *= 2;
        }
        self.best = Some(best);
    }

    /// Rules out one area after another, until a diagram turns up or the best known is reached.
    fn raise_area(&mut self, allowance: u64, word_problem: &WordProblem, meter: &Meter) -> End {
        let below = self.length();
        let Some(areas) = &mut self.areas else { return End::Finished };
        let outcome = areas.search(&self.ends, below, allowance, word_problem, meter);
        self.lower_bound = self.lower_bound.max(outcome.lower_bound);
        self.best = outcome.path.or(self.best.take());
        outcome.end
    }
}
