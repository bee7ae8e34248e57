//! The first decisions of a search: those that make its goal fail, and those that name the elements.
//!
//! The cells are read in an order that depends only on the values so far: the witnesses, the
//! goal's subterms, and then all cells by their greatest argument. Every model can be renamed so
//! that each new element is the least one unused, so nothing else is allowed.

use super::clauses::Literal;
use super::grid::{EMPTY, Grid};
use super::solver::{Conflict, Solver};
use crate::term::model::program::{Program, arguments_at};

/// Why the opening is not over.
pub(super) enum Halt {
    /// This cell is to be filled next.
    Choose(usize),
    /// Values have been ruled out, and that is to be propagated.
    Narrowed,
    Conflict(Conflict),
}

/// Each cell of the operations with the number of elements that its arguments need, fewest first.
pub(super) fn concentric(arities: &[usize], grid: &Grid) -> Vec<(usize, usize)> {
    let mut cells = Vec::new();
    for (&arity, ends) in arities.iter().zip(grid.starts.windows(2)) {
        for cell in ends[0]..ends[1] {
            let greatest = arguments_at(cell - ends[0], grid.size, arity).into_iter().max();
            cells.push((greatest.map_or(0, |greatest| greatest + 1), cell));
        }
    }
    cells.sort_unstable();
    cells
}

/// One reading of the opening, from its start.
pub(super) struct Opening<'a> {
    pub(super) grid: &'a Grid,
    pub(super) solver: &'a mut Solver,
    /// The negation of all that has been read, and of the aim for which it is read.
    pub(super) reason: &'a mut Vec<Literal>,
    /// The elements from this one on are still interchangeable.
    pub(super) named: usize,
}

impl Opening<'_> {
    /// Demands that the sides of a goal differ at the witnesses.
    pub(super) fn part(&mut self, goal: &Program) -> Result<(), Halt> {
        let mut slots = Vec::with_capacity(goal.slot_count());
        slots.push(0);
        for variable in 0..goal.variables {
            slots.push(self.read(self.grid.witness(variable))?);
        }
        self.compare(goal, slots)
    }

    /// Demands that they differ where `slots` has the values of the variables.
    pub(super) fn compare(&mut self, goal: &Program, mut slots: Vec<usize>) -> Result<(), Halt> {
        slots.truncate(1 + goal.variables);
        for step in &goal.steps {
            let place = step.place(self.grid.size, &slots);
            let cell = self.grid.starts[step.symbol] + place;
            slots.push(if step.is_whole { self.read(cell)? } else { place });
        }
        if slots[goal.sides[0]] == slots[goal.sides[1]] { Err(self.fail()) } else { Ok(()) }
    }

    /// Reads on until all elements are named. With `must_generate`, those named so far may not be
    /// closed under the operations: they would be a smaller countermodel, which is sought elsewhere.
    pub(super) fn name_all(
        &mut self,
        cells: &[(usize, usize)],
        must_generate: bool,
    ) -> Result<(), Halt> {
        for &(needed, cell) in cells {
            if self.named == self.grid.size {
                return Ok(());
            } else if needed > self.named && self.named > 0 && must_generate {
                return Err(self.fail());
            }
            self.named = self.named.max(needed);
            self.read(cell)?;
        }
        Ok(())
    }

    fn read(&mut self, cell: usize) -> Result<usize, Halt> {
        self.solver.effort += 3;
        let value = self.grid.values[cell];
        if value == EMPTY {
            let known = self.solver.trail.len();
            for &literal in self.grid.literals(cell).iter().skip(self.named + 1) {
                self.solver.imply(!literal, self.reason).map_err(Halt::Conflict)?;
            }
            return Err(if self.solver.trail.len() > known {
                Halt::Narrowed
            } else {
                Halt::Choose(cell)
            });
        }
        let value = usize::from(value);
        self.reason.push(!self.grid.literal(cell, value));
        if value > self.named {
            return Err(self.fail());
        }
        self.named = self.named.max(value + 1);
        Ok(value)
    }

    fn fail(&mut self) -> Halt {
        Halt::Conflict(self.solver.fail(self.reason))
    }
}
