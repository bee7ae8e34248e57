//! The cells of the tables, and the choices that fill them.
//!
//! One choice fills several cells: its images under the automorphisms, and those of the divisions.

use super::clauses::Literal;
use super::division::Division;
use super::shape::Shape;
use super::solver::Solver;
use crate::term::model::program::{arguments_at, place_of};

/// The value of a cell that has none.
pub(super) const EMPTY: u8 = u8::MAX;

/// The tables of the operations, then those of the divisions, then a cell for each variable of a
/// goal, which holds its witness.
pub(super) struct Grid {
    pub(super) size: usize,
    /// The first cell of each table, and then that of the witnesses.
    pub(super) starts: Vec<usize>,
    pub(super) values: Vec<u8>,
    /// For each cell and value.
    literals: Vec<Literal>,
    /// For each choice, the cells that it fills with their values. The first is in `leading`, if
    /// the choice is about an operation.
    fills: Vec<Vec<(u32, u8)>>,
    /// One cell of each orbit in the operations' tables.
    pub(super) leading: Vec<usize>,
    /// The cells that have a value, in the order in which they got it.
    pub(super) filled: Vec<u32>,
    /// How much of the solver's trail has been read.
    read: usize,
    /// For each decision, `filled.len()` and `read` before it.
    levels: Vec<(usize, usize)>,
}

impl Grid {
    pub(super) fn new(
        arities: &[usize],
        divisions: &[Division],
        witnesses: usize,
        shape: Shape,
        solver: &mut Solver,
    ) -> Self {
        let size = shape.size();
        let mut starts = vec![0];
        for arity in arities.iter().chain(divisions.iter().map(|each| &arities[each.symbol])) {
            starts.push(starts[starts.len() - 1] + size.pow(*arity as u32));
        }
        let cells = starts[starts.len() - 1] + witnesses;
        let mut grid = Self {
            size,
            starts,
            values: vec![EMPTY; cells],
            literals: vec![Literal::taken(0); cells * size],
            fills: Vec::new(),
            leading: Vec::new(),
            filled: Vec::new(),
            read: 0,
            levels: Vec::new(),
        };
        let automorphisms = shape.automorphisms();
        for (symbol, &arity) in arities.iter().enumerate() {
            grid.add_operation(symbol, arity, &automorphisms, solver);
        }
        for (index, &division) in divisions.iter().enumerate() {
            let start = grid.starts[arities.len() + index];
            grid.add_division(start, division, arities[division.symbol], shape, solver);
        }
        for cell in grid.witness(0)..cells {
            for value in 0..size {
                grid.link(cell, value, solver.add_choice());
            }
            solver.add_group(grid.literals(cell));
        }
        grid
    }

    fn add_operation(
        &mut self,
        symbol: usize,
        arity: usize,
        group: &[Vec<usize>],
        solver: &mut Solver,
    ) {
        let (size, start) = (self.size, self.starts[symbol]);
        for place in 0..self.starts[symbol + 1] - start {
            let arguments = arguments_at(place, size, arity);
            let image = |map: &Vec<usize>| place_of(arguments.iter().map(|&each| map[each]), size);
            if group.iter().any(|map| image(map) < place) {
                continue;
            }
            let images: Vec<usize> = group.iter().map(image).collect();
            for value in 0..size {
                // Values that an automorphism exchanges in this very cell share one choice, which
                // the solver then rules out.
                let mut moves = group.iter().zip(&images);
                if moves.all(|(map, &image)| image != place || map[value] >= value) {
                    let literal = solver.add_choice();
                    for (map, image) in group.iter().zip(&images) {
                        self.link(start + image, map[value], literal);
                    }
                }
            }
            self.leading.push(start + place);
            solver.add_group(self.literals(start + place));
        }
    }

    fn add_division(
        &mut self,
        start: usize,
        division: Division,
        arity: usize,
        shape: Shape,
        solver: &mut Solver,
    ) {
        let size = self.size;
        for place in 0..size.pow(arity as u32) {
            let mut arguments = arguments_at(place, size, arity);
            let (product, is_leading) =
                (arguments[division.argument], shape.is_leading(arguments[0]));
            for value in 0..size {
                arguments[division.argument] = value;
                let cell = self.starts[division.symbol] + place_of(arguments.iter().copied(), size);
                self.link(start + place, value, self.literal(cell, product));
            }
            if is_leading {
                solver.add_group(self.literals(start + place));
            }
        }
    }

    fn link(&mut self, cell: usize, value: usize, literal: Literal) {
        self.literals[cell * self.size + value] = literal;
        self.fills.resize_with(self.fills.len().max(literal.choice() + 1), Vec::new);
        self.fills[literal.choice()].push((cell as u32, value as u8));
    }

    pub(super) fn literal(&self, cell: usize, value: usize) -> Literal {
        self.literals[cell * self.size + value]
    }

    /// The literal of each value of a cell.
    pub(super) fn literals(&self, cell: usize) -> &[Literal] {
        &self.literals[cell * self.size..][..self.size]
    }

    pub(super) fn witness(&self, variable: usize) -> usize {
        self.starts[self.starts.len() - 1] + variable
    }

    /// The first and the last argument of a cell in a table. Those of a constant count as 0.
    pub(super) fn outer_arguments(&self, cell: usize) -> [usize; 2] {
        let table = self.starts.partition_point(|&start| start <= cell) - 1;
        let (place, cells) =
            (cell - self.starts[table], self.starts[table + 1] - self.starts[table]);
        [place * self.size / cells, place % self.size]
    }

    /// The cell for which a choice was made, if it fills any.
    pub(super) fn home(&self, choice: usize) -> Option<usize> {
        Some(self.fills.get(choice)?[0].0 as usize)
    }

    /// Fills the cells of the choices that were newly taken. The solver has propagated them.
    pub(super) fn catch_up(&mut self, solver: &mut Solver) {
        for literal in solver.trail[self.read..].iter().filter(|literal| literal.is_taken()) {
            for &(cell, value) in self.fills.get(literal.choice()).into_iter().flatten() {
                solver.effort += 2;
                if std::mem::replace(&mut self.values[cell as usize], value) == EMPTY {
                    self.filled.push(cell);
                }
            }
        }
        self.read = solver.trail.len();
    }

    /// Called before each decision.
    pub(super) fn mark(&mut self) {
        self.levels.push((self.filled.len(), self.read));
    }

    /// Empties the cells that were filled after the first `level` decisions, and notes their values.
    pub(super) fn backtrack(&mut self, level: usize, former: &mut [u8]) {
        let Some(&(filled, read)) = self.levels.get(level) else { return };
        for cell in self.filled.drain(filled..) {
            former[cell as usize] = std::mem::replace(&mut self.values[cell as usize], EMPTY);
        }
        self.read = read;
        self.levels.truncate(level);
    }

    /// The first `count` tables, which are full.
    pub(super) fn tables(&self, count: usize) -> Vec<Vec<u32>> {
        let table = |ends: &[usize]| {
            self.values[ends[0]..ends[1]].iter().map(|&each| each.into()).collect()
        };
        self.starts[..=count].windows(2).map(table).collect()
    }
}
