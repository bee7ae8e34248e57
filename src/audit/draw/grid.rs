//! The tiles of a right reversing, on a grid.
//!
//! The word is always a staircase from the bottom left to the top right, and each step fills one of
//! its corners from below. So no two edges cross, whatever the widths of the columns and the rows.

use super::layout::{Curve, Point, centered, point};
use crate::problem::Letter;
use crate::word::reversing::{Move, Signed};

/// A column and a row. They are numbered as they arise, not from left to right.
pub(super) type Vertex = [usize; 2];

const ACROSS: usize = 0;
const DOWN: usize = 1;

pub(super) struct Grid {
    /// Those of the first word come first, in its order.
    pub(super) edges: Vec<Edge>,
    pub(super) tiles: Vec<Tile>,
    /// The edges that spell the last word, with the ε-edges among them.
    pub(super) front: Vec<usize>,
    /// How many columns and rows there are.
    counts: [usize; 2],
}

pub(super) struct Edge {
    /// Its lower left end, and its upper right.
    pub(super) ends: [Vertex; 2],
    pub(super) label: Label,
}

#[derive(Clone, Copy)]
pub(super) enum Label {
    /// A generator is horizontal, and an inverse vertical.
    Letter(Signed),
    /// The empty word, as a straight line.
    Empty,
    /// The empty word, round the corner of the tile at this place.
    Arc(usize),
}

pub(super) struct Tile {
    /// The edges that spell the sides `s across` and `t down` of its relation.
    pub(super) sides: [Vec<usize>; 2],
    /// The part of the staircase that it replaces, and the part that it puts in.
    pub(super) borders: [Vec<usize>; 2],
    /// The opposite corners of the rectangle that is level with `s` and below `t`.
    pub(super) core: [Vertex; 2],
}

impl Grid {
    /// Gives up once there are more than `most_edges` edges.
    pub(super) fn new<'a>(
        start: &[Signed],
        moves: impl Iterator<Item = Move<'a>>,
        most_edges: usize,
    ) -> Option<Self> {
        let mut grid =
            Self { edges: Vec::new(), tiles: Vec::new(), front: Vec::new(), counts: [1, 1] };
        let mut room = most_edges.checked_sub(start.len())?;
        let mut at = [0, 0];
        for &letter in start {
            let next = grid.beyond(at, if letter.is_positive() { ACROSS } else { DOWN });
            let edge = grid.edge([at, next], Label::Letter(letter));
            grid.front.push(edge);
            at = next;
        }
        for step in moves {
            room = room.checked_sub(step.tile.across.len() + step.tile.down.len())?;
            grid.fill(step)?;
        }
        Some(grid)
    }

    /// A vertex in line with this one, in a new column or row.
    fn beyond(&mut self, mut vertex: Vertex, axis: usize) -> Vertex {
        vertex[axis] = self.counts[axis];
        self.counts[axis] += 1;
        vertex
    }

    fn edge(&mut self, ends: [Vertex; 2], label: Label) -> usize {
        self.edges.push(Edge { ends, label });
        self.edges.len() - 1
    }

    pub(super) fn letter(&self, edge: usize) -> Option<Signed> {
        match self.edges[edge].label {
            Label::Letter(letter) => Some(letter),
            _ => None,
        }
    }

    fn fill(&mut self, step: Move<'_>) -> Option<()> {
        let places = (0..self.front.len()).filter(|&at| self.letter(self.front[at]).is_some());
        let mut places = places.skip(step.at);
        let (first, last) = (places.next()?, places.next()?);
        let (s, t) = (self.front[first], self.front[last]);
        let ([bottom, top], [left, right]) = (self.edges[s].ends, self.edges[t].ends);
        let corner = [right[ACROSS], bottom[DOWN]];
        let (across, down) = (&step.tile.across, &step.tile.down);
        let (mut sides, mut border) = ([vec![s], vec![t]], Vec::new());
        if across.is_empty() && down.is_empty() {
            border.push(self.edge([bottom, right], Label::Arc(self.tiles.len())));
        } else {
            let lower = self.run([bottom, corner], ACROSS, across.iter().copied());
            let upper = self.run([corner, right], DOWN, down.iter().rev().copied());
            sides[0].extend(&lower[..across.len()]);
            sides[1].extend(upper[..down.len()].iter().rev());
            border = [lower, upper].concat();
        }
        let old = self.front.splice(first..=last, border.iter().copied()).collect();
        let core = [[left[ACROSS], top[DOWN]], corner];
        self.tiles.push(Tile { sides, borders: [old, border], core });
        Some(())
    }

    /// Divides a straight line among some letters. With none it is one ε-edge.
    fn run(
        &mut self,
        [mut at, end]: [Vertex; 2],
        axis: usize,
        letters: impl ExactSizeIterator<Item = Letter>,
    ) -> Vec<usize> {
        let count = letters.len();
        if count == 0 {
            return vec![self.edge([at, end], Label::Empty)];
        }
        let sign = if axis == ACROSS { Signed::positive } else { Signed::negative };
        let edge = |(letter, number)| {
            let next = if number == count { end } else { self.beyond(at, axis) };
            self.edge([std::mem::replace(&mut at, next), next], Label::Letter(sign(letter)))
        };
        letters.zip(1..).map(edge).collect()
    }

    /// Where the columns and rows go if no edge is shorter than `unit` says. With a negative unit
    /// the whole is upside down.
    pub(super) fn place(&self, unit: Point) -> Placed<'_> {
        let places = [ACROSS, DOWN].map(|axis| {
            let ends = self.edges.iter().map(|edge| edge.ends.map(|end| end[axis]));
            let gaps = ends.filter(|[from, to]| from != to).map(|ends| (ends, 1.0));
            centered(self.counts[axis], &gaps.collect::<Vec<_>>())
        });
        Placed { grid: self, places, unit }
    }
}

pub(super) struct Placed<'a> {
    pub(super) grid: &'a Grid,
    places: [Vec<f64>; 2],
    unit: Point,
}

impl Placed<'_> {
    pub(super) fn at(&self, [column, row]: Vertex) -> Point {
        point(self.places[ACROSS][column] * self.unit.x, -self.places[DOWN][row] * self.unit.y)
    }

    pub(super) fn ends(&self, edge: usize) -> [Point; 2] {
        self.grid.edges[edge].ends.map(|end| self.at(end))
    }

    pub(super) fn curves(&self, edge: usize) -> Vec<Curve> {
        let [from, to] = self.ends(edge);
        let Label::Arc(tile) = self.grid.edges[edge].label else {
            return vec![Curve::straight(from, to)];
        };
        let [inner, outer] = self.grid.tiles[tile].core.map(|corner| self.at(corner));
        bend(from, [point(inner.x, outer.y), outer, point(outer.x, inner.y)], to)
    }

    pub(super) fn outline(&self, tile: &Tile) -> Vec<Curve> {
        let [old, new] =
            tile.borders.each_ref().map(|edges| edges.iter().flat_map(|&edge| self.curves(edge)));
        old.chain(new.rev().map(Curve::reversed)).collect()
    }
}

/// Two straight lines, and between them a curve round a corner.
pub(super) fn bend(from: Point, [start, corner, end]: [Point; 3], to: Point) -> Vec<Curve> {
    // This makes it a quarter of an ellipse, to a part in a thousand.
    const ROUND: f64 = 0.552;
    let arc = Curve([start, start.toward(corner, ROUND), end.toward(corner, ROUND), end]);
    let curves = [Curve::straight(from, start), arc, Curve::straight(end, to)];
    curves.into_iter().filter(|curve| (curve.0[3] - curve.0[0]).length() > 0.0).collect()
}
