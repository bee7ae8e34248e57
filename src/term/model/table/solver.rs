//! Clause learning over choices, which come in groups of which exactly one is taken.
//!
//! The laws are not among its clauses, which would be too many. They speak through
//! [`Solver::imply`], with a reason that lasts only as long as its consequence.

use super::clauses::{Clauses, Literal, Span, Watch};

/// The clause in [`Solver::conflict`] is false.
pub(super) struct Conflict;

#[derive(Clone, Copy)]
enum Reason {
    Decision,
    /// This literal is false, since a rival choice is taken.
    Rival(Literal),
    Clause(Span),
    /// A stretch of [`Solver::reasons`].
    Passing(Span),
}

#[derive(Default)]
pub(super) struct Solver {
    /// For each literal, 1 if it is true, -1 if it is false, and otherwise 0.
    truth: Vec<i8>,
    /// For each choice that is settled, the level and the reason.
    origins: Vec<(u32, Reason)>,
    /// For each choice, the others of its groups.
    rivals: Vec<Vec<Literal>>,
    clauses: Clauses,
    reasons: Vec<Literal>,
    pub(super) trail: Vec<Literal>,
    propagated: usize,
    /// For each decision, how long the trail and the reasons were before it.
    levels: Vec<(usize, usize)>,
    conflict: Vec<Literal>,
    /// The choices that the latest conflict was traced through.
    pub(super) involved: Vec<usize>,
    is_involved: Vec<bool>,
    /// In halves of a unit of work.
    pub(super) effort: usize,
}

impl Solver {
    pub(super) fn add_choice(&mut self) -> Literal {
        self.truth.extend([0, 0]);
        self.clauses.watches.extend([Vec::new(), Vec::new()]);
        self.origins.push((0, Reason::Decision));
        self.rivals.push(Vec::new());
        self.is_involved.push(false);
        Literal::taken(self.origins.len() - 1)
    }

    /// Exactly one of these is to be true, so one that is listed twice is false. There are at
    /// least two, and nothing has been propagated yet.
    pub(super) fn add_group(&mut self, group: &[Literal]) {
        for (place, member) in group.iter().enumerate() {
            let rivals = &mut self.rivals[member.choice()];
            rivals.extend(group[..place].iter().chain(&group[place + 1..]));
            if rivals.contains(member) && !self.is_false(*member) {
                self.assign(!*member, Reason::Decision);
            }
        }
        self.clauses.add(group, 0);
    }

    pub(super) fn is_true(&self, literal: Literal) -> bool {
        self.truth[literal.index()] > 0
    }

    pub(super) fn is_false(&self, literal: Literal) -> bool {
        self.truth[literal.index()] < 0
    }

    pub(super) fn level(&self) -> usize {
        self.levels.len()
    }

    pub(super) fn decisions(&self) -> impl Iterator<Item = Literal> {
        self.levels.iter().map(|&(start, _)| self.trail[start])
    }

    pub(super) fn decide(&mut self, literal: Literal) {
        self.levels.push((self.trail.len(), self.reasons.len()));
        self.assign(literal, Reason::Decision);
    }

    /// Makes `literal` true, since it or one of the false literals `others` must be.
    pub(super) fn imply(&mut self, literal: Literal, others: &[Literal]) -> Result<(), Conflict> {
        if self.is_false(literal) {
            let conflict = self.fail(others);
            self.conflict.push(literal);
            return Err(conflict);
        } else if !self.is_true(literal) {
            let span = Span::append(&mut self.reasons, others);
            self.assign(literal, Reason::Passing(span));
        }
        Ok(())
    }

    /// Notes that one of these false literals would have to be true.
    pub(super) fn fail(&mut self, clause: &[Literal]) -> Conflict {
        self.conflict.clear();
        self.conflict.extend_from_slice(clause);
        Conflict
    }

    fn assign(&mut self, literal: Literal, reason: Reason) {
        self.truth[literal.index()] = 1;
        self.truth[(!literal).index()] = -1;
        self.origins[literal.choice()] = (self.levels.len() as u32, reason);
        self.trail.push(literal);
    }

    pub(super) fn propagate(&mut self) -> Result<(), Conflict> {
        while let Some(&literal) = self.trail.get(self.propagated) {
            self.propagated += 1;
            if literal.is_taken() {
                self.effort += self.rivals[literal.choice()].len();
                for place in 0..self.rivals[literal.choice()].len() {
                    let rival = self.rivals[literal.choice()][place];
                    if self.is_true(rival) {
                        return Err(self.fail(&[!literal, !rival]));
                    } else if !self.is_false(rival) {
                        self.assign(!rival, Reason::Rival(!literal));
                    }
                }
            }
            self.visit_clauses(!literal)?;
        }
        Ok(())
    }

    fn visit_clauses(&mut self, falsified: Literal) -> Result<(), Conflict> {
        let mut watches = std::mem::take(&mut self.clauses.watches[falsified.index()]);
        self.effort += 6 + 2 * watches.len();
        let mut outcome = Ok(());
        watches.retain_mut(|watch| {
            if self.truth[watch.blocker.index()] > 0 || outcome.is_err() {
                return true;
            }
            let literals = &mut self.clauses.literals[watch.clause.range()];
            if literals[0] == falsified {
                literals.swap(0, 1);
            }
            let first = literals[0];
            watch.blocker = first;
            if self.truth[first.index()] > 0 {
                return true;
            }
            self.effort += 8 + literals.len() / 4;
            let is_open = |literal: &Literal| self.truth[literal.index()] >= 0;
            if let Some(place) = literals[2..].iter().position(is_open) {
                literals.swap(1, place + 2);
                let moved = Watch { clause: watch.clause, blocker: first };
                self.clauses.watches[literals[1].index()].push(moved);
                return false;
            }
            if self.truth[first.index()] < 0 {
                self.conflict.clear();
                self.conflict.extend_from_slice(literals);
                outcome = Err(Conflict);
            } else {
                self.assign(first, Reason::Clause(watch.clause));
            }
            true
        });
        self.clauses.watches[falsified.index()] = watches;
        outcome
    }

    /// Undoes all decisions but the first `level`.
    pub(super) fn backtrack(&mut self, level: usize) {
        let Some(&(trail, reasons)) = self.levels.get(level) else { return };
        for literal in self.trail.drain(trail..) {
            self.truth[literal.index()] = 0;
            self.truth[(!literal).index()] = 0;
        }
        self.reasons.truncate(reasons);
        self.levels.truncate(level);
        self.propagated = self.propagated.min(trail);
    }

    pub(super) fn is_crowded(&self) -> bool {
        self.clauses.is_crowded()
    }

    /// Thins out the learnt clauses. There is no decision, and nothing to propagate.
    pub(super) fn forget(&mut self) {
        self.effort += 4 * self.clauses.literals.len() + self.truth.len();
        self.clauses.forget(&self.truth);
    }

    /// Learns a clause from the conflict and goes back to where that implies something. False if
    /// the conflict rests on no decision.
    pub(super) fn learn(&mut self) -> bool {
        let level = self.conflict.iter().map(|&each| self.level_of(each)).max().unwrap_or(0);
        if level == 0 {
            return false;
        }
        self.backtrack(level);
        let mut clause = self.trace_conflict();
        clause[1..].sort_by_key(|&each| std::cmp::Reverse(self.level_of(each)));
        self.backtrack(clause.get(1).map_or(0, |&second| self.level_of(second)));
        let glue = clause.chunk_by(|&a, &b| self.level_of(a) == self.level_of(b)).count();
        let reason = match clause.len() {
            1 => Reason::Decision,
            _ => Reason::Clause(self.clauses.add(&clause, glue)),
        };
        self.assign(clause[0], reason);
        true
    }

    /// Resolves the conflict until one literal of the top level is left, which is put first.
    fn trace_conflict(&mut self) -> Vec<Literal> {
        let mut next = std::mem::take(&mut self.conflict);
        let (mut clause, mut pending, mut place) = (vec![next[0]], 0, self.trail.len());
        self.involved.clear();
        loop {
            self.effort += 8 + 3 * next.len();
            for literal in next.drain(..) {
                let level = self.level_of(literal);
                if level > 0 && !std::mem::replace(&mut self.is_involved[literal.choice()], true) {
                    self.involved.push(literal.choice());
                    if level == self.level() { pending += 1 } else { clause.push(literal) }
                }
            }
            let is_involved = |literal: &Literal| self.is_involved[literal.choice()];
            place = self.trail[..place].iter().rposition(is_involved).expect("one is pending");
            pending -= 1;
            if pending == 0 {
                break;
            }
            next.extend(self.reason_for(self.trail[place]).unwrap_or_default());
        }
        clause[0] = !self.trail[place];
        self.effort += 100 + 20 * clause.len();
        let is_known =
            |each: &Literal| self.is_involved[each.choice()] || self.level_of(*each) == 0;
        let is_implied = |each| self.reason_for(each).is_some_and(|all| all.iter().all(is_known));
        let first = clause[0];
        clause.retain(|&literal| literal == first || !is_implied(literal));
        self.involved.iter().for_each(|&choice| self.is_involved[choice] = false);
        self.conflict = next;
        clause
    }

    fn level_of(&self, literal: Literal) -> usize {
        self.origins[literal.choice()].0 as usize
    }

    /// The literals that settled a choice, perhaps with its own.
    fn reason_for(&self, literal: Literal) -> Option<&[Literal]> {
        match &self.origins[literal.choice()].1 {
            Reason::Decision => None,
            Reason::Rival(rival) => Some(std::slice::from_ref(rival)),
            Reason::Clause(span) => Some(&self.clauses.literals[span.range()]),
            Reason::Passing(span) => Some(&self.reasons[span.range()]),
        }
    }
}
