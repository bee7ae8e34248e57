//! Which cell is filled next, and with what.

use super::clauses::Literal;
use super::grid::{EMPTY, Grid};
use super::solver::Solver;
use crate::term::model::source::Dice;

/// The value that a cell is given first. Models of weak laws are often close to a constant or to a
/// projection, and a random table is far from both.
#[derive(Clone, Copy)]
enum Habit {
    Random,
    Least,
    FirstArgument,
    LastArgument,
}

pub(super) struct Branching {
    /// For each cell, how much it had to do with recent conflicts.
    activity: Vec<f64>,
    /// What the next conflict adds. It grows, so that older ones fade.
    weight: f64,
    /// For each cell, the value that it last had.
    pub(super) former: Vec<u8>,
    dice: Dice,
    habit: Habit,
}

impl Branching {
    /// Until there are conflicts, cells are taken in the order of `concentric`.
    pub(super) fn new(grid: &Grid, concentric: &[(usize, usize)]) -> Self {
        let mut activity = vec![0.0; grid.values.len()];
        for &(needed, cell) in concentric {
            activity[cell] = 1.0 / (1 + needed) as f64;
        }
        Self {
            activity,
            weight: 1.0,
            former: vec![EMPTY; grid.values.len()],
            dice: Dice::default(),
            habit: Habit::Random,
        }
    }

    /// Forgets the former values, and takes another habit.
    pub(super) fn restart(&mut self) {
        self.former.fill(EMPTY);
        let habits = [Habit::Random, Habit::Least, Habit::FirstArgument, Habit::LastArgument];
        self.habit = habits[self.dice.below(habits.len())];
    }

    pub(super) fn note_conflict(&mut self, grid: &Grid, solver: &Solver) {
        for cell in solver.involved.iter().filter_map(|&choice| grid.home(choice)) {
            self.activity[cell] += self.weight;
        }
        self.weight *= 1.05;
        if self.weight > 1e100 {
            self.activity.iter_mut().for_each(|activity| *activity /= self.weight);
            self.weight = 1.0;
        }
    }

    /// The empty cell with the most activity for each value that it can still take.
    pub(super) fn cell(&self, grid: &Grid, solver: &mut Solver) -> Option<usize> {
        let (mut best, mut most) = (None, -1.0);
        solver.effort += grid.leading.len();
        for &cell in &grid.leading {
            if grid.values[cell] == EMPTY && self.activity[cell] > most * 2.0 {
                solver.effort += grid.size / 2;
                let left =
                    grid.literals(cell).iter().filter(|&&each| !solver.is_false(each)).count();
                let score = self.activity[cell] / left as f64;
                if score > most {
                    (best, most) = (Some(cell), score);
                }
            }
        }
        best
    }

    /// The cell's former value if that is still possible, or else the habitual one, or else any.
    /// The opening mostly takes a new element, which leaves the most freedom.
    pub(super) fn value(
        &mut self,
        cell: usize,
        is_opening: bool,
        grid: &Grid,
        solver: &Solver,
    ) -> Literal {
        let literals = grid.literals(cell);
        let former = literals.get(usize::from(self.former[cell])).copied();
        let mut possible = literals.iter().copied().filter(|&each| !solver.is_false(each));
        let chosen = former.filter(|&each| !solver.is_false(each)).or_else(|| {
            if is_opening && self.dice.below(4) > 0 {
                return possible.next_back();
            }
            let habitual = match if is_opening { Habit::Random } else { self.habit } {
                Habit::Random => None,
                Habit::Least => possible.clone().next(),
                Habit::FirstArgument => Some(literals[grid.outer_arguments(cell)[0]]),
                Habit::LastArgument => Some(literals[grid.outer_arguments(cell)[1]]),
            };
            let count = possible.clone().count();
            habitual
                .filter(|&each| !solver.is_false(each))
                .or_else(|| possible.nth(self.dice.below(count)))
        });
        chosen.expect("propagation leaves an empty cell two values")
    }
}
