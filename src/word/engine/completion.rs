//! Knuth-Bendix completion under one strategy, a slice of work at a time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::agenda::Agenda;
use super::deductions::Deductions;
use super::equation::{Context, Equation, Inverse};
use super::log::{Cause, EntryId, Move};
use super::order::Comparator;
use super::rewrite::OutOfFuel;
use super::rules::{Role, RuleId, Rules};
use super::sieve::Sieve;
use super::task::Task;
use crate::problem::{Letter, Problem};
use crate::word::strategy::{Strategy, axioms};

/// No reduction may do more work than this, which bounds its memory and its time.
pub(super) const MOST_FUEL: u64 = 1 << 26;

/// The log and the automaton have offsets of 31 bits into arrays of at least two bytes an item.
const MOST_MEMORY: usize = 0xE000_0000;

/// After this much work, and whenever the work has grown by half, old equations get a turn.
const FIRST_TURN: u64 = 20_000;
/// How many do, and how many times larger than their cost they may prove to be.
const EQUATIONS_PER_TURN: usize = 4;
const SLACK: u32 = 4;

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
    pub(super) order: Comparator,
    inverses: Vec<Option<Inverse>>,
    agenda: Agenda,
    /// Axioms, and rules that have left the system, by size. They come before the agenda.
    urgent: BinaryHeap<Reverse<(u32, EntryId)>>,
    /// They come after the urgent equations, and before the agenda.
    deductions: Deductions,
    sieve: Sieve,
    /// The cost of the task last taken from the agenda. A larger equation must wait, unless it is
    /// an axiom.
    level: u32,
    /// The work done when right sides were last reduced.
    reduced_at: u64,
    /// The work after which the oldest waiting equations get their next turn.
    next_turn: u64,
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
            deductions: Deductions::default(),
            sieve: Sieve::default(),
            level: 0,
            reduced_at: 0,
            next_turn: FIRST_TURN,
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
        self.rules.work + self.equation.work()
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
                let cost = if self.agenda.round() == 0 { size } else { self.level };
                self.perform(cost, Task::Entry(entry), u32::MAX);
            } else if let Some((size, task)) = self.deductions.pop() {
                self.perform(self.level, task, size);
            } else if !self.agenda.current.is_empty() {
                self.take_from_agenda();
            } else if self.agenda.is_scanning() {
                self.agenda.scan_on(&mut self.rules);
            } else if self.agenda.is_exhausted() {
                self.finish();
            } else if self.work() > self.next_turn {
                self.admit_oldest();
            } else {
                self.begin_round();
            }
        }
        self.stage
    }

    /// The same, but it also stops soon after its left sides pass `size` letters in all.
    pub(crate) fn advance_within(&mut self, work: u64, size: usize) -> Stage {
        let until = self.work().saturating_add(work);
        while self.stage == Stage::Running
            && self.work() < until
            && self.rules.letter_total() <= size
        {
            self.advance((until - self.work()).min((size as u64).saturating_mul(4)));
        }
        self.stage
    }

    /// A reduction may cost a share of all the work so far, so one that explodes cannot hold up
    /// the rest, and one that is needed gets its turn in the end.
    fn fuel(&self) -> u64 {
        (self.work() / 4 + 2_000).min(self.most_fuel())
    }

    /// A unit of fuel can become some bytes of a word, of its states or of its moves.
    fn most_fuel(&self) -> u64 {
        (self.memory_limit as u64 / 16).min(MOST_FUEL)
    }

    fn take_from_agenda(&mut self) {
        let before = self.work();
        if self.sieve.is_due() {
            let fuel = self.fuel();
            self.rules.work += self.sieve.sift(&self.rules, &mut self.agenda.current, fuel);
        } else if let Some((cost, task)) = self.agenda.current.pop() {
            self.level = cost;
            let is_resolved = self.perform(cost, task, u32::MAX);
            self.sieve.note(is_resolved, self.work() - before);
        }
    }

    /// Says whether the task came to nothing. A new rule is followed up unless its size is above
    /// `most_followed`, so that every chain of deductions ends.
    fn perform(&mut self, cost: u32, task: Task, most_followed: u32) -> bool {
        if !task.is_live(&self.rules) {
            return true;
        }
        match self.simplify(cost, task) {
            Ok(false) => return true,
            Ok(true) if self.equation.size() > cost as usize => {
                self.agenda.postpone(self.equation.size() as u32, task);
            }
            Ok(true) => self.add_rule(task.cause(&self.rules), most_followed),
            Err(OutOfFuel) if cost == u32::MAX && self.fuel() == self.most_fuel() => {
                self.stage = Stage::Full;
            }
            Err(OutOfFuel) => self.agenda.postpone(cost.max(1).saturating_mul(2), task),
        }
        self.has_room(0);
        false
    }

    /// Makes rules of the oldest equations that wait. Short rules can be endless, while a given
    /// that rewriting has made long would collapse them all.
    fn admit_oldest(&mut self) {
        self.next_turn = self.work() + self.work() / 2;
        for (cost, task) in self.agenda.take_oldest_entries(EQUATIONS_PER_TURN) {
            let most = cost.saturating_mul(SLACK);
            match self.simplify(most, task) {
                Ok(false) => {}
                Ok(true) if self.equation.size() <= most as usize => {
                    self.add_rule(task.cause(&self.rules), 0);
                }
                Ok(true) => self.agenda.postpone(self.equation.size() as u32, task),
                Err(OutOfFuel) => self.agenda.postpone(cost, task),
            }
        }
    }

    /// Whether the task gives a rule.
    fn simplify(&mut self, cost: u32, task: Task) -> Result<bool, OutOfFuel> {
        // Sorting a word takes quadratic work. A task that needs more must wait for a higher cost.
        let fuel = self.fuel().min(u64::from(cost).pow(2).saturating_mul(4).saturating_add(1_000));
        let context =
            Context { rules: &self.rules, order: &self.order, inverses: &self.inverses, fuel };
        Ok(!self.equation.resolves(&self.rules, task, fuel)? && self.equation.orient(&context)?)
    }

    /// Whether a left side of this length can be added. If not, the completion is over.
    fn has_room(&mut self, length: usize) -> bool {
        let waiting = self.agenda.memory() + self.deductions.memory();
        if self.rules.memory_with(length) + waiting > self.memory_limit {
            self.stage = Stage::Full;
        }
        self.stage != Stage::Full
    }

    fn add_rule(&mut self, cause: Cause, most_followed: u32) {
        let length = self.equation.left.word.len();
        if !self.has_room(length) {
            return;
        }
        let role = match (length, self.equation.right.word.len()) {
            (2, 0 | 1) => Role::Short,
            (3.., _) if self.equation.size() <= most_followed as usize => Role::Followed,
            _ => Role::Plain,
        };
        let entry = self.equation.record(&mut self.rules.log, cause);
        let id = self.rules.add(entry, self.agenda.round(), role, &mut self.displaced);
        for id in self.displaced.drain(..) {
            let rule = self.rules.get(id);
            self.urgent.push(Reverse((rule.size, rule.entry)));
        }
        self.deductions.note(&mut self.rules, id);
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
        if self.work() - self.reduced_at > 32 * self.rules.letter_total() as u64 {
            self.reduce_right_sides();
        }
        self.agenda.begin_round(&mut self.rules);
    }

    /// Every pair has been resolved.
    fn finish(&mut self) {
        let has_all_fuel = self.fuel() == self.most_fuel();
        if self.reduce_right_sides() {
            self.stage = Stage::Complete;
        } else if has_all_fuel {
            self.stage = Stage::Full;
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
            finished = rewriter.reduce(&self.rules, right, fuel).is_ok() && self.has_room(0);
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
