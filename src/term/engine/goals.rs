//! The goals of a search. A law is proved when its sides, with constants for its variables, have
//! been rewritten to one term.

use super::Prover;
use super::bank::Id;
use super::index::Index;
use super::log::{EntryId, Move, Reason, undo};
use super::rewrite::Rewriter;
use crate::problem::terms::TermProblem;

/// The goals are rewritten again once the rest has had this many times what that last took.
const INTERVAL: u64 = 8;

/// A side of a goal always gets this many ticks.
const LEAST_PATIENCE: u64 = 10_000;

/// A law whose sides still differ.
struct Law {
    goal: usize,
    start: [Id; 2],
    /// For each side, the term that it has come to, and how.
    reached: [(Id, Vec<Move>); 2],
}

impl Law {
    fn new(goal: usize, start: [Id; 2]) -> Self {
        Self { goal, start, reached: start.map(|side| (side, Vec::new())) }
    }

    fn is_proved(&self) -> bool {
        self.reached[0].0 == self.reached[1].0
    }

    fn length(&self) -> usize {
        self.reached.iter().map(|(_, moves)| moves.len()).sum()
    }

    /// Whether both sides came to their normal forms.
    fn advance(&mut self, rewriter: &mut Rewriter, patience: u64) -> bool {
        let mut are_normal = true;
        for (term, moves) in &mut self.reached {
            if let Some(normal) = rewriter.normalize_recording(*term, moves, patience) {
                *term = normal;
                rewriter.bank.keep();
            } else {
                are_normal = false;
                rewriter.bank.discard();
            }
        }
        are_normal
    }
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
    existentials: Vec<(usize, [Id; 2])>,
    /// Whether the laws may not be in normal form.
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

    pub(super) fn open_laws(&self) -> impl Iterator<Item = [Id; 2]> {
        self.laws.iter().filter(|law| self.state(law.goal) == State::Open).map(|law| law.start)
    }

    pub(super) fn open_existentials(&self) -> impl Iterator<Item = (usize, [Id; 2])> {
        self.existentials.iter().copied().filter(|&(goal, _)| self.state(goal) == State::Open)
    }

    pub(super) fn note_new_rule(&mut self) {
        self.is_stale = true;
    }

    pub(super) fn is_due(&self, ticks: u64) -> bool {
        self.is_stale && ticks >= self.due
    }
}

impl Prover {
    /// The log has the givens, and nothing else yet.
    pub(super) fn add_goals(&mut self, problem: &TermProblem) {
        let count = problem.goals.len();
        self.goals = Goals {
            states: vec![State::Open; count],
            open: count,
            is_stale: true,
            ..Goals::default()
        };
        let mut givens = Index::new();
        for (entry, [s, t]) in self.log.ids().map(|entry| (entry, self.log[entry].sides)) {
            givens.insert(&self.rewriter.bank, s, (entry, [s, t]));
            givens.insert(&self.rewriter.bank, t, (entry, [t, s]));
        }
        for (goal, stated) in problem.goals.iter().enumerate() {
            let (bank, cursor) = (&mut self.rewriter.bank, &mut self.rewriter.cursor);
            let intern = |side| self.symbols.intern(bank, side, !stated.exists);
            let start @ [lhs, rhs] = stated.law.equation.sides(false).map(intern);
            let given = givens.find(bank, cursor, lhs, |bank, (entry, sides), _| {
                bank.matches_both(sides, start).then_some(entry)
            });
            if let Some(given) = given {
                let proof =
                    self.log.add(start, Reason::Goal(goal), vec![Move::at_root(given, lhs, rhs)]);
                self.goals.settle(goal, State::Proved(proof));
            } else if stated.exists {
                self.goals.existentials.push((goal, start));
                self.add_existential(goal, start);
            } else {
                self.goals.laws.push(Law::new(goal, start));
            }
        }
    }

    /// Rewrites the open laws by the present rules, which share this many ticks.
    ///
    /// Early rules can take exponentially long where later ones are quick, so a side that is not
    /// done in time stays as it was, until the next attempt.
    pub(super) fn rewrite_goals(&mut self, patience: u64) {
        if !std::mem::take(&mut self.goals.is_stale) {
            return;
        }
        let before = self.rewriter.bank.ticks;
        self.rewriter.bank.discard();
        self.rewriter.set_hasty(false);
        let mut laws = std::mem::take(&mut self.goals.laws);
        laws.retain(|law| self.goals.state(law.goal) == State::Open);
        let patience = (patience / laws.len().max(1) as u64).max(LEAST_PATIENCE);
        laws.retain_mut(|law| {
            let had_moves = law.length() > 0;
            self.goals.is_stale |= !law.advance(&mut self.rewriter, patience);
            if !law.is_proved() {
                return true;
            }
            let mut again = Law::new(law.goal, law.start);
            let is_shorter = had_moves
                && again.advance(&mut self.rewriter, patience)
                && again.is_proved()
                && again.length() < law.length();
            let [(_, left), (_, right)] =
                if is_shorter { again.reached } else { std::mem::take(&mut law.reached) };
            let moves = left.into_iter().chain(undo(right)).collect();
            let proof = self.log.add(law.start, Reason::Goal(law.goal), moves);
            self.goals.settle(law.goal, State::Proved(proof));
            false
        });
        self.rewriter.bank.ticks += 4 * laws.len() as u64;
        let after = self.rewriter.bank.ticks;
        (self.goals.laws, self.goals.due) = (laws, after + (after - before) * INTERVAL);
    }
}
