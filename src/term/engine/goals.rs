//! The goals of a search. A law is proved when its sides, with constants for its variables, have
//! been rewritten to one term.

use super::Prover;
use super::bank::Id;
use super::log::{EntryId, Move, Reason, undo};
use super::rules::places;
use super::symbols::DEFINITIONS;
use crate::problem::terms::TermProblem;

/// The goals are rewritten again once the rest has had this many times what that last took.
const PATIENCE: u64 = 8;

/// A law whose sides still differ.
struct Law {
    goal: usize,
    start: [Id; 2],
    /// For each side, the term that it has come to, and how.
    reached: [(Id, Vec<Move>); 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Open,
    Proved(EntryId),
    /// No longer wanted.
    Closed,
}

#[derive(Default)]
pub(super) struct Goals {
    states: Vec<State>,
    open: usize,
    laws: Vec<Law>,
    /// Whether a rule has been added since the laws were rewritten.
    is_stale: bool,
    /// The bank's ticks from which it is time to do that again.
    due: u64,
}

impl Goals {
    pub(super) fn state(&self, goal: usize) -> State {
        self.states[goal]
    }

    pub(super) fn settle(&mut self, goal: usize, state: State) {
        if self.states[goal] == State::Open {
            self.states[goal] = state;
            self.open -= 1;
        }
    }

    pub(super) fn are_settled(&self) -> bool {
        self.open == 0
    }

    pub(super) fn note_new_rule(&mut self) {
        self.is_stale = true;
    }

    pub(super) fn is_due(&self, ticks: u64) -> bool {
        self.is_stale && ticks >= self.due
    }
}

impl Prover {
    pub(super) fn add_goals(&mut self, problem: &TermProblem) {
        let count = problem.goals.len();
        self.goals = Goals {
            states: vec![State::Open; count],
            open: count,
            is_stale: true,
            ..Goals::default()
        };
        for (goal, stated) in problem.goals.iter().enumerate() {
            let (bank, equation) = (&mut self.rewriter.bank, &stated.law.equation);
            let start =
                equation.sides(false).map(|side| self.symbols.intern(bank, side, !stated.exists));
            if stated.exists {
                self.add_existential(goal, start);
                continue;
            }
            self.goals.laws.push(Law {
                goal,
                start,
                reached: start.map(|side| (side, Vec::new())),
            });
        }
    }

    /// Steers the search towards the laws that are open.
    pub(super) fn name_goal_terms(&mut self) {
        let open = self.goals.laws.iter().filter(|law| self.goals.state(law.goal) == State::Open);
        for sides in open.map(|law| law.start).take(DEFINITIONS).collect::<Vec<_>>() {
            let unknowns = self.spell_equation(sides).variable_count();
            self.symbols.constants_in_rules = self.symbols.constants_in_rules.max(unknowns);
            sides.into_iter().for_each(|side| self.name_parts(side));
        }
        self.rewriter.bank.keep();
    }

    /// Gives each compound part of a goal a constant. Pairs that speak of those parts become
    /// small, and so go first (Smallbone, 2021).
    fn name_parts(&mut self, side: Id) {
        let bank = &mut self.rewriter.bank;
        let mut parts: Vec<Id> = places(bank, side).iter().map(|place| place.term).collect();
        parts.retain(|&part| bank[part].arity > 0);
        parts.sort_by_key(|&part| bank[part].size);
        for part in parts {
            if let Some(name) = self.symbols.define(&mut self.rewriter.bank, part) {
                let entry = self.log.add([part, name], Reason::Definition, Vec::new());
                self.enqueue(entry, 0);
            }
        }
    }

    /// Rewrites the open laws by the present rules.
    pub(super) fn rewrite_goals(&mut self) {
        if !std::mem::take(&mut self.goals.is_stale) {
            return;
        }
        let (before, has_overflowed) =
            (self.rewriter.bank.ticks, self.rewriter.bank.has_overflowed);
        self.rewriter.bank.discard();
        self.rewriter.set_hasty(false);
        let mut laws = std::mem::take(&mut self.goals.laws);
        laws.retain_mut(|law| {
            if self.goals.state(law.goal) != State::Open {
                return false;
            }
            for (term, moves) in &mut law.reached {
                match self.rewriter.normalize_recording(*term, moves) {
                    Some(normal) => *term = normal,
                    None => self.rewriter.bank.discard(),
                }
                self.rewriter.bank.keep();
            }
            let is_proved = law.reached[0].0 == law.reached[1].0;
            if is_proved {
                let [(_, left), (_, right)] = std::mem::take(&mut law.reached);
                let moves = left.into_iter().chain(undo(right)).collect();
                let entry = self.log.add(law.start, Reason::Goal(law.goal), moves);
                self.goals.settle(law.goal, State::Proved(entry));
            }
            !is_proved
        });
        // A goal that is beyond the limits takes nothing from the rules.
        self.rewriter.bank.has_overflowed = has_overflowed;
        self.rewriter.bank.ticks += 4 * laws.len() as u64;
        let after = self.rewriter.bank.ticks;
        (self.goals.laws, self.goals.due) = (laws, after + (after - before) * PATIENCE);
    }
}
