//! Knuth-Bendix completion under one strategy, a slice of work at a time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::agenda::{Agenda, Task};
use super::equation::{Context, Equation, Inverse};
use super::log::{Cause, EntryId, Move};
use super::order::Comparator;
use super::rewrite::OutOfFuel;
use super::rules::{RuleId, Rules};
use crate::problem::{Letter, Problem};
use crate::word::strategy::{Strategy, axioms};

/// No reduction may do more work than this, which bounds its memory and its time.
const MOST_FUEL: u64 = 1 << 26;

/// The log and the automaton have offsets of 31 bits into arrays of at least two bytes an item.
const MOST_MEMORY: usize = 0xE000_0000;

/// How far a completion has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Running,
    /// The rules are convergent and reduced, and equivalent to the axioms.
    Complete,
    /// It cannot go on within its memory.
    Full,
}

#[derive(Debug)]
pub(crate) struct Completion {
    pub(crate) strategy: Strategy,
    pub(crate) rules: Rules,
    stage: Stage,
    order: Comparator,
    inverses: Vec<Option<Inverse>>,
    agenda: Agenda,
    /// Axioms, and rules that have left the system, by size. They come before the agenda.
    urgent: BinaryHeap<Reverse<(u32, EntryId)>>,
    /// The cost of the task last taken from the agenda.
    level: u32,
    /// The work done when right sides were last reduced.
    reduced_at: u64,
    memory_limit: usize,
    equation: Equation,
    displaced: Vec<RuleId>,
}

impl Completion {
    pub(crate) fn new(problem: &Problem, strategy: Strategy, memory_limit: usize) -> Self {
        let letter_count = strategy.order.letters.len();
        let mut rules = Rules::new(letter_count);
        let mut urgent = BinaryHeap::new();
        for (source, [lhs, rhs]) in axioms(problem, &strategy.definitions) {
            let entry = rules.log.push([&lhs, &rhs], Cause::Axiom(source), []);
            urgent.push(Reverse((lhs.len().max(rhs.len()) as u32, entry)));
        }
        Self {
            order: Comparator::new(&strategy.order),
            strategy,
            rules,
            stage: Stage::Running,
            inverses: vec![None; letter_count],
            agenda: Agenda::default(),
            urgent,
            level: 0,
            reduced_at: 0,
            memory_limit: memory_limit.min(MOST_MEMORY),
            equation: Equation::default(),
            displaced: Vec::new(),
        }
    }

    pub(crate) fn stage(&self) -> Stage {
        self.stage
    }

    /// The counted work done so far.
    pub(crate) fn work(&self) -> u64 {
        self.rules.work + self.equation.rewriter.work
    }

    /// A measure of how far it is from its end: the size of its rules and of what it has put off.
    pub(crate) fn backlog(&self) -> usize {
        self.rules.letter_total() + self.agenda.postponed_count() * self.level as usize
    }

    /// Goes on for about this much work. Where the slices end makes no difference to the result.
    pub(crate) fn advance(&mut self, work: u64) -> Stage {
        let until = self.work().saturating_add(work);
        while self.stage == Stage::Running && self.work() < until {
            if let Some(Reverse((size, entry))) = self.urgent.pop() {
                self.perform(size.max(self.level), Task::Entry(entry));
            } else if let Some((cost, task)) = self.agenda.pop() {
                self.level = cost;
                self.perform(cost, task);
            } else {
                self.begin_round();
            }
        }
        self.stage
    }

    /// Rewrites two words with at most this much work each. If they meet, logs that they are equal.
    pub(crate) fn join(
        &mut self,
        [u, v]: [&[Letter]; 2],
        fuel: u64,
    ) -> Result<Option<EntryId>, OutOfFuel> {
        let mut equation = Equation::default();
        equation.left.reset([u, &[]], None);
        equation.right.reset([v, &[]], None);
        if !equation.joins(&self.rules, fuel.min(MOST_FUEL))? {
            return Ok(None);
        }
        let back = equation.right.moves.iter().rev().map(|step| step.undone());
        let moves = equation.left.moves.iter().copied().chain(back);
        Ok(Some(self.rules.log.push([u, v], Cause::Goal, moves)))
    }

    /// The entries of the rules, by their left sides in the strategy's order.
    pub(crate) fn sorted_rules(&self) -> Vec<EntryId> {
        let lhs = |entry: &EntryId| self.rules.log.sides(*entry)[0];
        let mut entries: Vec<EntryId> = self.rules.entries().collect();
        entries.sort_by(|x, y| self.order.compare(lhs(x), lhs(y)));
        entries
    }

    /// A reduction may cost a share of all the work so far, so one that explodes cannot hold up
    /// the rest, and one that is needed gets its turn in the end.
    fn fuel(&self) -> u64 {
        (self.work() / 4 + 2_000).min(MOST_FUEL)
    }

    fn perform(&mut self, cost: u32, task: Task) {
        let cause = match task {
            Task::Entry(entry) => {
                self.equation.load_entry(&self.rules.log, entry);
                Cause::Simplified(entry)
            }
            Task::Overlap { first, second, at } => {
                let (one, other) = (self.rules.get(first), self.rules.get(second));
                if !(one.is_live() && other.is_live()) {
                    return;
                }
                self.equation.load_overlap(&self.rules, first, second, at as usize);
                Cause::Overlap { first: one.entry, second: other.entry, at }
            }
        };
        match self.simplify() {
            Ok(false) => {}
            Ok(true) if self.equation.size() > 2 * cost as usize => {
                self.agenda.postpone(self.equation.size() as u32, task);
            }
            Ok(true) => self.add_rule(cause),
            Err(OutOfFuel) => self.agenda.postpone(cost.saturating_mul(2), task),
        }
    }

    /// Whether the loaded equation gives a rule.
    fn simplify(&mut self) -> Result<bool, OutOfFuel> {
        let fuel = self.fuel();
        let context =
            Context { rules: &self.rules, order: &self.order, inverses: &self.inverses, fuel };
        Ok(!self.equation.joins(&self.rules, fuel)? && self.equation.orient(&context)?)
    }

    fn add_rule(&mut self, cause: Cause) {
        let length = self.equation.left.word.len();
        if self.rules.memory_with(length) + self.agenda.memory() > self.memory_limit {
            self.stage = Stage::Full;
            return;
        }
        let entry = self.equation.record(&mut self.rules.log, cause);
        self.rules.add(entry, self.agenda.round(), &mut self.displaced);
        for id in self.displaced.drain(..) {
            let rule = self.rules.get(id);
            self.urgent.push(Reverse((rule.size, rule.entry)));
        }
        if let [&[x, y], []] = self.rules.log.sides(entry) {
            self.note_inverses(x, y, entry);
        }
    }

    /// `xy = 1` has become a rule: the letters are inverses if `yx = 1` is one too.
    fn note_inverses(&mut self, x: Letter, y: Letter, xy: EntryId) {
        let other = self.rules.automaton.find(&[y, x]);
        if let Some(id) = other.filter(|&id| self.rules.sides(id) == [&[y, x][..], &[]]) {
            let yx = self.rules.get(id).entry;
            self.inverses[x.index()] = Some(Inverse { letter: y, after: xy, before: yx });
            self.inverses[y.index()] = Some(Inverse { letter: x, after: yx, before: xy });
        }
    }

    fn begin_round(&mut self) {
        self.rules.tidy();
        if self.work() - self.reduced_at > 8 * self.rules.letter_total() as u64 {
            self.reduce_right_sides();
        }
        if !self.agenda.refill(&mut self.rules) && self.reduce_right_sides() {
            self.stage = Stage::Complete;
        }
    }

    /// Says whether all of them are now irreducible.
    fn reduce_right_sides(&mut self) -> bool {
        let is_reducible = |id: &RuleId| self.rules.is_reducible(self.rules.sides(*id)[1]);
        let reducible: Vec<RuleId> = self.rules.live().filter(is_reducible).collect();
        self.rules.work += self.rules.letter_total() as u64;
        let mut finished = true;
        for id in reducible {
            let (old, fuel) = (self.rules.get(id).entry, self.fuel());
            let Equation { left, right, rewriter, .. } = &mut self.equation;
            left.reset([self.rules.sides(id)[0], &[]], None);
            right.reset([self.rules.sides(id)[1], &[]], Some(Move::new(old, 0)));
            finished = rewriter.reduce(&self.rules, right, fuel).is_ok();
            if self.rules.memory_with(0) > self.memory_limit {
                (self.stage, finished) = (Stage::Full, false);
            }
            if !finished {
                break;
            }
            let entry = self.equation.record(&mut self.rules.log, Cause::Simplified(old));
            self.rules.restate(id, entry);
        }
        self.reduced_at = self.work();
        finished
    }
}
