//! The search for tables of one size and shape.
//!
//! It fills cells, propagates through the instances of the givens, and learns a clause from each
//! conflict. Every restart takes another aim: an open goal, or any model at all. The aim is the
//! first decision, so what is learnt for one aim is sound for all.

mod branching;
mod clauses;
mod division;
mod grid;
mod instances;
mod opening;
mod shape;
mod solver;

use std::collections::BTreeMap;

use branching::Branching;
use clauses::Literal;
use grid::Grid;
use instances::Instances;
use opening::{Halt, Opening};
pub(super) use shape::Shape;
use solver::{Conflict, Solver};

use super::program::{Program, arguments_at, place_of};
use super::source::{Goal, Outcome, Question, Source, Turn};
use crate::trace::terms::Model;

/// An existential goal is left out of a size at which it has more assignments than this.
const MOST_ASSIGNMENTS: u64 = 1 << 22;

/// After this many conflicts the decisions are undone, and made again for the same aim.
const CONFLICTS: usize = 100;

/// A goal, or `None` for any model.
type Aim = Option<usize>;

pub(super) struct TableSearch {
    solver: Solver,
    grid: Grid,
    instances: Instances,
    branching: Branching,
    concentric: Vec<(usize, usize)>,
    /// Whether the elements are told apart from the start, so that they cannot be renamed.
    keeps_names: bool,
    /// For each aim so far, the choice that stands for it. It is false once the aim is hopeless.
    selectors: BTreeMap<Aim, Literal>,
    aim: Aim,
    /// The goal that was last aimed at.
    latest: Option<usize>,
    restarts: u64,
    /// Since the decisions were last undone.
    conflicts: usize,
    /// The work that is left before the next restart, and that of the shortest run.
    patience: i64,
    shortest_run: i64,
    /// The level at which the opening was found to be over, while that still stands.
    opened: Option<usize>,
    reason: Vec<Literal>,
    is_finished: bool,
}

impl TableSearch {
    /// The question admits tables of this size, which is at least 2.
    pub(super) fn new(question: &Question, shape: Shape) -> Self {
        let arities = &question.arities;
        let divisions = division::divisions(&question.equations);
        let mut laws = question.givens.clone();
        for given in &question.equations {
            laws.extend(
                division::turned(given, &divisions, arities.len()).iter().map(Program::new),
            );
        }
        let witnesses = question.goals.iter().map(|goal| goal.program().variables).max();
        let mut solver = Solver::default();
        let grid = Grid::new(arities, &divisions, witnesses.unwrap_or(0), shape, &mut solver);
        let concentric = opening::concentric(arities, &grid);
        Self {
            instances: Instances::new(&laws, &grid, shape),
            branching: Branching::new(&grid, &concentric),
            solver,
            grid,
            concentric,
            keeps_names: shape.block() > 1,
            selectors: BTreeMap::new(),
            aim: None,
            latest: None,
            restarts: 0,
            conflicts: 0,
            patience: 0,
            shortest_run: 12 * (1_000 + shape.setup(question) as i64),
            opened: None,
            reason: Vec::new(),
            is_finished: false,
        }
    }

    /// Keeps to the tables that map onto `base`, where element `i` goes to `classes[i]`.
    pub(super) fn over(
        mut self,
        arities: &[usize],
        classes: &[usize],
        base_size: usize,
        base: &[Vec<u32>],
    ) -> Self {
        self.keeps_names = true;
        for ((&arity, table), ends) in arities.iter().zip(base).zip(self.grid.starts.windows(2)) {
            for cell in ends[0]..ends[1] {
                let arguments = arguments_at(cell - ends[0], self.grid.size, arity);
                let below =
                    table[place_of(arguments.into_iter().map(|each| classes[each]), base_size)];
                for (&literal, &class) in self.grid.literals(cell).iter().zip(classes) {
                    self.is_finished |=
                        class != below as usize && self.solver.imply(!literal, &[]).is_err();
                }
            }
        }
        self
    }

    /// Propagates, and then makes one decision. True if the tables are full instead.
    fn step(&mut self, turn: &Turn) -> Result<bool, Conflict> {
        self.instances.propagate(&mut self.grid, &mut self.solver)?;
        if self.solver.level() == 0 {
            self.begin(turn);
            return Ok(false);
        }
        if self.patience <= 0 || self.conflicts >= CONFLICTS || self.solver.is_crowded() {
            self.conflicts = 0;
            self.solver.backtrack(0);
            self.follow_solver(0);
            return Ok(false);
        }
        let goal = self.aim.map(|goal| &turn.question.goals[goal]);
        let cell = match self.open(goal) {
            Ok(()) => self.branching.cell(&self.grid, &mut self.solver),
            Err(Halt::Choose(cell)) => Some(cell),
            Err(Halt::Narrowed) => return Ok(false),
            Err(Halt::Conflict(conflict)) => return Err(conflict),
        };
        let Some(cell) = cell else {
            return goal.filter(|goal| goal.exists).map_or(Ok(true), |goal| self.deny(goal, turn));
        };
        let literal = self.branching.value(cell, self.opened.is_none(), &self.grid, &self.solver);
        self.decide(literal);
        Ok(false)
    }

    /// Makes the first decision, which is the aim.
    fn begin(&mut self, turn: &Turn) {
        if self.solver.is_crowded() {
            self.solver.forget();
        }
        self.is_finished = self.is_hopeless(None);
        if self.patience <= 0 || self.is_hopeless(self.aim) {
            self.restart(turn);
        }
        if !self.is_finished {
            let selector =
                self.selectors.entry(self.aim).or_insert_with(|| self.solver.add_choice());
            let selector = *selector;
            self.decide(selector);
        }
    }

    fn is_hopeless(&self, aim: Aim) -> bool {
        self.selectors.get(&aim).is_some_and(|&selector| self.solver.is_false(selector))
    }

    /// Takes the next aim, which every third time is any model. With no goal open, it always is.
    fn restart(&mut self, turn: &Turn) {
        self.restarts += 1;
        let rounds = self.restarts / turn.open.len().max(1) as u64;
        self.patience = self.shortest_run.saturating_mul(1 + rounds as i64);
        self.aim = None;
        self.branching.restart();
        if turn.open.is_empty() {
            return;
        }
        let (before, after) =
            turn.open.split_at(turn.open.partition_point(|&goal| Some(goal) <= self.latest));
        let next = after.iter().chain(before).copied().find(|&goal| !self.is_hopeless(Some(goal)));
        let Some(next) = next else {
            self.is_finished = true;
            return;
        };
        if !self.restarts.is_multiple_of(3) {
            self.latest = Some(next);
            let goal = &turn.question.goals[next];
            let is_vast = goal.program().assignments(self.grid.size) > MOST_ASSIGNMENTS;
            self.aim = Some(next).filter(|_| !(goal.exists && is_vast));
        }
    }

    fn open(&mut self, goal: Option<&Goal>) -> Result<(), Halt> {
        if self.opened.is_some() {
            return Ok(());
        }
        self.reason.clear();
        self.reason.push(!self.selectors[&self.aim]);
        let named = if self.keeps_names { self.grid.size } else { 0 };
        let mut opening =
            Opening { grid: &self.grid, solver: &mut self.solver, reason: &mut self.reason, named };
        if let Some(goal) = goal.filter(|goal| !goal.exists) {
            opening.part(goal.program())?;
        }
        opening.name_all(&self.concentric, goal.is_some())?;
        self.opened = Some(self.solver.level());
        Ok(())
    }

    /// In full tables, a solution of the existential goal is a conflict.
    fn deny(&mut self, goal: &Goal, turn: &Turn) -> Result<bool, Conflict> {
        let (program, size) = (goal.program(), self.grid.size);
        let tables = self.grid.tables(turn.question.arities.len());
        let mut slots = vec![0; program.slot_count()];
        loop {
            program.evaluate(size, &tables, &mut slots);
            self.solver.effort += 2 * slots.len();
            if slots[program.sides[0]] == slots[program.sides[1]] {
                break;
            } else if !program.next_assignment(size, &mut slots) {
                return Ok(true);
            }
        }
        let reason = &mut vec![!self.selectors[&self.aim]];
        let mut opening =
            Opening { grid: &self.grid, solver: &mut self.solver, reason, named: size };
        match opening.compare(program, slots) {
            Err(Halt::Conflict(conflict)) => Err(conflict),
            _ => Ok(true),
        }
    }

    fn decide(&mut self, literal: Literal) {
        self.grid.mark();
        self.instances.mark();
        self.solver.decide(literal);
    }

    fn follow_solver(&mut self, level: usize) {
        self.grid.backtrack(level, &mut self.branching.former);
        self.instances.backtrack(level);
        self.opened = self.opened.filter(|&opened| opened <= level);
    }

    fn learn(&mut self, _: Conflict) {
        if self.solver.learn() {
            self.conflicts += 1;
            self.branching.note_conflict(&self.grid, &self.solver);
            self.follow_solver(self.solver.level());
        } else {
            self.is_finished = true;
        }
    }
}

impl Source for TableSearch {
    fn resume(&mut self, turn: &mut Turn) -> Outcome {
        if self.aim.is_some_and(|goal| turn.open.binary_search(&goal).is_err()) {
            self.patience = 0;
        }
        while !self.is_finished && !turn.is_over() {
            let mut model = None;
            match self.step(turn) {
                Ok(false) => {}
                Ok(true) => {
                    let tables = self.grid.tables(turn.question.arities.len());
                    model = Some(Model::Table { size: self.grid.size as u32, tables });
                    // The caller closes the goals that it refutes, so it is never wanted again.
                    let others: Vec<Literal> = self.solver.decisions().map(|each| !each).collect();
                    let conflict = self.solver.fail(&others);
                    self.learn(conflict);
                    // Testing it is work of this run too.
                    self.patience -= (turn.open.len() * self.grid.values.len()) as i64 * 4;
                }
                Err(conflict) => self.learn(conflict),
            }
            let work = 2 + std::mem::take(&mut self.solver.effort) / 2;
            turn.spend(work);
            self.patience -= work as i64;
            if let Some(model) = model {
                return Outcome::Found(model);
            }
        }
        if self.is_finished { Outcome::Finished } else { Outcome::Paused }
    }
}
