//! Turning an equation into rules, and simplifying the older rules by those.

use std::cmp::Reverse;

use super::Prover;
use super::bank::{Id, VARIABLES, members};
use super::log::{EntryId, Move, Reason, undo};
use super::order::Sure;
use super::passive::Overlap;
use super::rewrite::{GLANCE, Rewriter, apply};
use super::rules::{Kind, Place, Rule, RuleId};
use super::substitute::identity;
use crate::limits;

/// Where an equation comes from.
#[derive(Clone, Copy)]
pub(super) enum Candidate {
    Logged { entry: EntryId, generation: u32 },
    Pair(Overlap),
}

impl Prover {
    /// Puts an equation ahead of all critical pairs.
    pub(super) fn enqueue(&mut self, entry: EntryId, generation: u32) {
        let size = self.log[entry].sides.map(|side| self.rewriter.bank[side].size);
        self.pending.push(Reverse((size[0] + size[1], entry, generation)));
    }

    /// Makes rules of an equation, unless it is redundant or beyond the limits.
    ///
    /// Most are redundant, so moves are recorded only in a second pass over the others. A side
    /// whose normal form is out of reach stays as it is.
    pub(super) fn consider(&mut self, candidate: Candidate) -> Option<()> {
        let (sides, generation) = match candidate {
            Candidate::Logged { entry, generation } => (self.log[entry].sides, generation),
            Candidate::Pair(overlap) => {
                (self.work_out(overlap)?.0.results, self.generation(overlap))
            }
        };
        let (patience, rewriter) = (self.patience(), &mut self.rewriter);
        rewriter.set_hasty(false);
        let sides @ [s, t] = sides.map(|side| rewriter.normalize(side, patience).unwrap_or(side));
        if s == t || rewriter.rules.has_unoriented() && rewriter.is_subsumed(s, t) {
            return None;
        }
        let is_joinable = rewriter.rules.has_unoriented()
            && !rewriter.is_left_commutativity(sides)
            && rewriter.is_ground_joinable(sides);
        rewriter.bank.discard();
        let entry = self.record(candidate)?;
        match is_joinable {
            true => self.add_joinable(self.log[entry].sides),
            false => self.activate(entry, generation),
        }
        self.rewriter.bank.keep();
        (!is_joinable).then_some(())
    }

    /// Logs the normal form of an equation, with the greater side first if it has one.
    fn record(&mut self, candidate: Candidate) -> Option<EntryId> {
        let ([s, t], reason, middle) = match candidate {
            Candidate::Pair(overlap) => self.derive(overlap)?,
            Candidate::Logged { entry, .. } => {
                let [s, t] = self.log[entry].sides;
                ([s, t], Reason::Simplified(entry), vec![Move::at_root(entry, s, t)])
            }
        };
        let patience = self.patience();
        let (mut left, mut right, rewriter) = (Vec::new(), Vec::new(), &mut self.rewriter);
        let mut sides = [
            rewriter.normalize_recording(s, &mut left, patience).unwrap_or(s),
            rewriter.normalize_recording(t, &mut right, patience).unwrap_or(t),
        ];
        if sides[0] == sides[1] {
            return None;
        }
        if let Candidate::Logged { entry, .. } = candidate
            && sides == [s, t]
        {
            return Some(entry);
        }
        let mut moves: Vec<Move> = undo(left).chain(middle).chain(right).collect();
        if rewriter.order.is_at_least(&mut rewriter.bank, sides[1], sides[0]) {
            sides.reverse();
            moves = undo(moves).collect();
        }
        self.is_exportable(sides).then(|| self.log.add(sides, reason, moves))
    }

    /// A trace has a variable for each constant that the search added, and a limit on variables.
    pub(super) fn is_exportable(&mut self, sides: [Id; 2]) -> bool {
        let has_fresh = sides.iter().any(|&side| self.rewriter.bank[side].has_fresh);
        let fresh = if has_fresh { self.symbols.constants_in_rules } else { 0 };
        let count = self.rewriter.variables(sides).count_ones() as usize + fresh;
        self.rewriter.bank.allows(count <= limits::VARIABLES)
    }

    fn add_joinable(&mut self, [s, t]: [Id; 2]) {
        let Rewriter { bank, rules, .. } = &mut self.rewriter;
        for sides in [[s, t], [t, s]] {
            let sides = bank.renumber(sides);
            rules.joinable.insert(bank, sides[0], sides);
        }
    }

    fn activate(&mut self, entry: EntryId, generation: u32) {
        let Rewriter { bank, order, rules, .. } = &mut self.rewriter;
        let [s, t] = self.log[entry].sides;
        let directions = match [[s, t], [t, s]].map(|[s, t]| order.compare(bank, s, t, &[])) {
            [Sure::Greater, _] => vec![(Kind::Oriented, false)],
            [_, Sure::Greater] => vec![(Kind::Oriented, true)],
            [Sure::AtLeast, _] => vec![(Kind::Weak, false)],
            [_, Sure::AtLeast] => vec![(Kind::Weak, true)],
            _ if bank[s].variables != bank[t].variables => return self.split(entry, generation),
            _ if bank.renumber([s, t]) == bank.renumber([t, s]) => vec![(Kind::Unoriented, false)],
            _ => vec![(Kind::Unoriented, false), (Kind::Unoriented, true)],
        };
        let older = rules.live().len();
        let mut add = |(kind, reverse)| {
            let rule = Rule::new(bank, if reverse { [t, s] } else { [s, t] }, kind, entry);
            rules.add(bank, Rule { reverse, generation, ..rule })
        };
        let new: Vec<RuleId> = directions.into_iter().map(&mut add).collect();
        self.goals.note_new_rule();
        self.simplify_older(older, &new);
        if self.rewriter.rules[new[0]].sides[0].as_variable().is_some() {
            self.solve_by_collapse(entry);
        }
    }

    /// A side does not depend on a variable that the other lacks, so that can be the least term.
    /// `f(x, y) = g(x, z)` becomes `f(x, y) → f(x, least)`, the same for `g`, and an equation
    /// between the two results, as in Twee (Smallbone, 2021).
    fn split(&mut self, entry: EntryId, generation: u32) {
        let sides @ [s, t] = self.log[entry].sides;
        let Rewriter { bank, order, .. } = &mut self.rewriter;
        let mut values = identity();
        members(bank[s].variables ^ bank[t].variables).for_each(|lone| values[lone] = order.least);
        let least = sides.map(|side| bank.substitute(side, &values));
        let mut ways = vec![vec![least[0], least[1]]];
        for (side, other) in
            [(0, 1), (1, 0)].into_iter().filter(|&(side, _)| sides[side] != least[side])
        {
            if order.is_at_least(bank, sides[side], least[other]) {
                ways.push(vec![sides[side], least[other]]);
            } else {
                ways.push(vec![sides[side], least[other], least[side]]);
            }
        }
        if ways[1..].iter().any(|way| way.len() == 2) {
            ways.remove(0);
        }
        for way in ways {
            let moves = way.windows(2).map(|pair| Move::at_root(entry, pair[0], pair[1])).collect();
            let sides = [way[0], way[way.len() - 1]];
            if self.is_exportable(sides) {
                let piece = self.log.add(sides, Reason::Simplified(entry), moves);
                self.enqueue(piece, generation);
            }
        }
    }

    /// Takes back those of the first `older` rules whose left side a new one rewrites, and
    /// shortens the right sides of the others.
    fn simplify_older(&mut self, older: usize, new: &[RuleId]) {
        let mut affected = Vec::new();
        for &by in new {
            self.rewriter.find_affected(older, by, &mut affected);
        }
        // Right sides go last, so that they are rewritten by rules that stay.
        affected.sort_unstable();
        for (is_right, id) in affected {
            let rule = &self.rewriter.rules[id];
            if !rule.is_live {
                continue;
            } else if is_right && rule.kind == Kind::Oriented {
                self.shorten(id);
                continue;
            }
            let twin = self.rewriter.rules.twin(id).filter(|_| rule.kind == Kind::Unoriented);
            self.enqueue(rule.entry, rule.generation);
            for each in twin.into_iter().chain([id]) {
                self.rewriter.rules.remove(&mut self.rewriter.bank, each);
            }
        }
    }

    fn shorten(&mut self, id: RuleId) {
        let Rule { sides: [lhs, rhs], entry, .. } = self.rewriter.rules[id];
        let mut moves = vec![Move::at_root(entry, lhs, rhs)];
        if let Some(normal) = self.rewriter.normalize_recording(rhs, &mut moves, GLANCE)
            && normal != rhs
            && self.is_exportable([lhs, normal])
        {
            let entry = self.log.add([lhs, normal], Reason::Simplified(entry), moves);
            self.rewriter.rules.shorten(&mut self.rewriter.bank, id, normal, entry);
        }
    }
}

impl Rewriter {
    /// Lists those of the first `older` rules that `by` rewrites or subsumes, each with whether
    /// that is on the right.
    fn find_affected(&mut self, older: usize, by: RuleId, affected: &mut Vec<(bool, RuleId)>) {
        let Self { bank, order, rules, .. } = self;
        let (new, mut values) = (&rules[by], [Id::default(); VARIABLES]);
        let lhs = new.sides[0];
        let (head, shape, is_variable) =
            (bank[lhs].head, bank[lhs].shape, lhs.as_variable().is_some());
        for &id in rules.live()[..older].iter().filter(|&&id| !rules[id].is_query()) {
            let old = &rules[id];
            bank.ticks += 4 + (old.places[0].len() + old.places[1].len()) as u64;
            let mut is_redex = |place: &Place| {
                (place.head == head || is_variable)
                    && shape & !place.shape == 0
                    && bank.matches(lhs, place.term, &mut values, &mut 0)
                    && (apply(bank, order, new, (place.term, &values), &[]).is_some()
                        || place.term == old.sides[0] && bank.matches_both(new.sides, old.sides))
            };
            let side = old.places.iter().position(|places| places.iter().any(&mut is_redex));
            affected.extend(side.map(|side| (side == 1, id)));
        }
    }
}
