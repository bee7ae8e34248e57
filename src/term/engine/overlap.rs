//! Finding the critical pairs of two rules, and working one out.

use super::Prover;
use super::bank::Id;
use super::log::{Move, Reason};
use super::passive::Overlap;
use super::rewrite::GLANCE;
use super::rules::{Kind, RuleId};
use super::unify::Side;

/// The terms of an overlap, under its unifier.
pub(super) struct Peak {
    /// What the outer rule makes of the whole, and what the inner one does.
    pub(super) results: [Id; 2],
    /// The part that the inner rule replaces, and what by.
    pub(super) inner: [Id; 2],
}

/// Where the search for overlaps stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Meeting {
    /// The rules before this one have met each other.
    new: RuleId,
    /// How many of the live rules it has met.
    partner: usize,
    /// Whether the partner is the outer rule by now.
    is_back: bool,
    place: usize,
}

impl Prover {
    /// Queues more critical pairs, if any rule has not met all older ones. No rule comes or goes
    /// meanwhile.
    pub(super) fn meet_next(&mut self) -> bool {
        let (live, Meeting { new, partner, is_back, place }) =
            (self.rewriter.rules.live(), self.meeting);
        let Some(&new) = live.get(live.partition_point(|&id| id < new)) else { return false };
        let old = live[partner];
        // Roots meet only once. A rule has no variable on the right alone, so it is trivial at its own.
        let first = place.max(usize::from(is_back || new == old));
        let rest = if is_back {
            self.overlap_into(old, new, first)
        } else {
            self.overlap_into(new, old, first)
        };
        self.meeting = match rest {
            Some(place) => Meeting { new, partner, is_back, place },
            None if new == old => Meeting { new: RuleId(new.0 + 1), ..Meeting::default() },
            None => Meeting {
                new,
                partner: partner + usize::from(is_back),
                is_back: !is_back,
                place: 0,
            },
        };
        true
    }

    /// Tries the places of the outer rule from the `first` on. If that takes long, it gives the
    /// place to go on from.
    fn overlap_into(&mut self, outer: RuleId, inner: RuleId, first: usize) -> Option<usize> {
        let (rules, bank) = (&self.rewriter.rules, &mut self.rewriter.bank);
        if rules[inner].is_query() {
            return None;
        }
        let (head, count) = (bank[rules[inner].sides[0]].head, rules[outer].places[0].len());
        let (is_query, deadline) = (rules[outer].is_query(), bank.ticks + GLANCE);
        for index in first..count {
            if self.rewriter.bank.ticks > deadline {
                return Some(index);
            }
            self.rewriter.bank.ticks += 1;
            let place = self.rewriter.rules[outer].places[0][index];
            let overlap = Overlap { outer, inner, offset: place.offset };
            if place.head != head {
                continue;
            } else if is_query {
                let score = self.aside(|prover| prover.score(overlap, place.term));
                score.inspect(|&score| self.narrowings.push(score, overlap, &self.rewriter.rules));
            } else if let Some(score) = self.score(overlap, place.term) {
                self.rewriter.bank.ticks += 10;
                self.passive.push(score, overlap, &self.rewriter.rules);
            }
        }
        None
    }

    /// None if there is no such pair, or it is not needed.
    fn score(&mut self, overlap: Overlap, subterm: Id) -> Option<u32> {
        let redex = self.unify(overlap, subterm)?;
        self.rewriter.set_hasty(self.strategy.scores_hastily);
        // If the inner redex can be rewritten further in, then pairs with that rule connect this
        // one (Kapur, Musser and Narendran, 1988).
        if self.strategy.skips_composite && self.rewriter.has_reducible_argument(redex) {
            return None;
        }
        let Peak { results: [outer, inner], .. } = self.peak(overlap, redex)?;
        let inner = self.rewriter.normalize(inner, GLANCE).unwrap_or(inner);
        let sides = match self.rewriter.rules[overlap.outer].is_query() {
            true => self.halves(inner),
            false => [self.rewriter.normalize(outer, GLANCE).unwrap_or(outer), inner],
        };
        let is_trivial = sides[0] == sides[1] && !self.rewriter.rules[overlap.outer].is_query();
        let generation = self.generation(overlap);
        (!is_trivial)
            .then(|| self.strategy.scoring.score(&mut self.rewriter.bank, sides, generation))
    }

    pub(super) fn generation(&self, Overlap { outer, inner, .. }: Overlap) -> u32 {
        self.rewriter.rules[outer].generation.max(self.rewriter.rules[inner].generation) + 1
    }

    /// The common instance of the outer rule's subterm and the inner rule's left side.
    #[inline]
    fn unify(&mut self, overlap: Overlap, subterm: Id) -> Option<Id> {
        let (bank, lhs) = (&mut self.rewriter.bank, self.rewriter.rules[overlap.inner].sides[0]);
        if !self.unifier.unify(bank, (subterm, Side::Outer), (lhs, Side::Inner)) {
            return None;
        }
        self.unifier.instance(bank, lhs, Side::Inner).filter(|&redex| bank.admits(redex))
    }

    /// After [`Prover::unify`]. None if one of the two steps never makes a term smaller.
    fn peak(&mut self, overlap: Overlap, redex: Id) -> Option<Peak> {
        let (bank, rules, order) =
            (&mut self.rewriter.bank, &self.rewriter.rules, &self.rewriter.order);
        let (outer, inner, unifier) =
            (&rules[overlap.outer], &rules[overlap.inner], &mut self.unifier);
        let contractum = unifier.instance(bank, inner.sides[1], Side::Inner)?;
        if !bank.admits(contractum)
            || inner.kind != Kind::Oriented && order.is_at_least(bank, contractum, redex)
        {
            return None;
        }
        let by_outer = unifier
            .instance(bank, outer.sides[1], Side::Outer)
            .filter(|&term| bank.admits(term))?;
        if matches!(outer.kind, Kind::Weak | Kind::Unoriented) {
            let whole = unifier.instance(bank, outer.sides[0], Side::Outer)?;
            if !bank.admits(whole) || order.is_at_least(bank, by_outer, whole) {
                return None;
            }
        }
        let by_inner = unifier.replacing(bank, outer.sides[0], overlap.offset, contractum)?;
        bank.admits(by_inner)
            .then_some(Peak { results: [by_outer, by_inner], inner: [redex, contractum] })
    }

    /// The terms of a queued overlap, and its position.
    pub(super) fn work_out(&mut self, overlap: Overlap) -> Option<(Peak, Vec<u8>)> {
        let lhs = self.rewriter.rules[overlap.outer].sides[0];
        let (path, subterm) = self.rewriter.bank.path_to(lhs, overlap.offset);
        let redex = self.unify(overlap, subterm)?;
        Some((self.peak(overlap, redex)?, path))
    }

    /// The instance of the outer rule's left side, after [`Prover::work_out`].
    pub(super) fn summit(&mut self, overlap: Overlap) -> Option<Id> {
        let (bank, lhs) = (&mut self.rewriter.bank, self.rewriter.rules[overlap.outer].sides[0]);
        self.unifier.instance(bank, lhs, Side::Outer).filter(|&term| bank.admits(term))
    }

    /// A critical pair, and the two moves from its first side up to the overlap and down again.
    pub(super) fn derive(&mut self, overlap: Overlap) -> Option<([Id; 2], Reason, Vec<Move>)> {
        let (Peak { results, inner: [from, to] }, path) = self.work_out(overlap)?;
        let summit = self.summit(overlap)?;
        let [outer, inner] = [overlap.outer, overlap.inner].map(|id| &self.rewriter.rules[id]);
        let moves = vec![
            Move::at_root(outer.entry, results[0], summit),
            Move { by: inner.entry, at: path[..].into(), from, to },
        ];
        let reverse = [outer.reverse, inner.reverse];
        let (outer, inner) = (outer.entry, inner.entry);
        Some((results, Reason::Overlap { outer, inner, at: path.into(), reverse }, moves))
    }
}
