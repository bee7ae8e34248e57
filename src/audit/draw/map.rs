//! A derivation as a planar map.
//!
//! Each step is a polygon, and each letter of a word between two steps glues a side of the polygon
//! that wrote it to a side of the one that reads it. A cancellation is a polygon with no inside: it
//! passes the glue on. One more polygon, from the right side back to the left, closes the sphere.

use crate::audit::words::unfold::unfold;
use crate::problem::{Letter, Theory, Word};
use crate::trace::derivation;
use crate::trace::{CheckedTrace, LemmaId, Source};

pub(super) struct Map {
    pub(super) vertices: usize,
    pub(super) edges: Vec<Edge>,
    /// The first is the outside, whose old side is the equation's right side.
    pub(super) faces: Vec<Face>,
    /// Where both sides of the equation begin, and where they end.
    pub(super) ends: [usize; 2],
    /// Whether every face has two sides that are not empty, with all edges pointing along them.
    pub(super) is_directed: bool,
    /// How many cells close up among themselves, and so are no part of the map.
    pub(super) dropped: usize,
}

pub(super) struct Edge {
    /// Never an inverse.
    pub(super) letter: Letter,
    pub(super) from: usize,
    pub(super) to: usize,
}

pub(super) struct Face {
    pub(super) by: Source,
    /// Clockwise: along the old side, and back along the new.
    pub(super) darts: Vec<Dart>,
    /// How many of the darts are of the old side.
    pub(super) old: usize,
}

/// An edge, and whether it is passed in its own direction.
#[derive(Clone, Copy)]
pub(super) struct Dart {
    pub(super) edge: usize,
    pub(super) is_along: bool,
}

/// The polygons before they are glued. Their sides are numbered in order.
struct Pieces {
    polygons: Vec<Polygon>,
    sides: Vec<Side>,
}

struct Polygon {
    by: Source,
    sides: std::ops::Range<usize>,
    old: usize,
}

#[derive(Clone, Copy)]
struct Side {
    letter: Letter,
    polygon: usize,
    glued_to: usize,
}

impl Map {
    /// The map of a lemma that is opened to a depth, unless it has more than `most_edges` edges.
    /// `spellings` has each letter as a word in the problem's own.
    pub(super) fn of(
        trace: &CheckedTrace,
        id: LemmaId,
        depth: usize,
        spellings: &[Word],
        most_edges: usize,
    ) -> Option<Self> {
        let length =
            |word: &[Letter]| word.iter().map(|x| spellings[x.index()].len()).sum::<usize>();
        let spell = |word: &[Letter]| -> Word {
            word.iter().flat_map(|letter| &spellings[letter.index()]).copied().collect()
        };
        let mut room = most_edges.saturating_mul(2);
        let mut spell_within_room = |sides: [&[Letter]; 2]| {
            room = room.checked_sub(length(sides[0]) + length(sides[1]))?;
            Some(sides.map(spell))
        };
        let lemma = &trace.lemmas[id.index()];
        let mut pieces = Pieces { polygons: Vec::new(), sides: Vec::new() };
        let [rhs, lhs] = spell_within_room([&lemma.rhs, &lemma.lhs])?;
        let mut front = pieces.add(Source::Lemma(id), [&rhs, &lhs]);
        let mut word = lemma.lhs.clone();
        for step in unfold(trace, id, depth).map(|leaf| leaf.step) {
            let sides = derivation::exchanged(trace, step);
            let [old, new] = match step.by {
                Source::Definition(_) => Default::default(),
                Source::Cancel(_) => sides.map(Word::from),
                _ => spell_within_room([&sides[0], &sides[1]])?,
            };
            if old.len() + new.len() > 0 {
                let (at, first) = (length(&word[..step.at as usize]), pieces.sides.len());
                let written = pieces.add(step.by, [&old, &new]);
                pieces.glue(first, front.splice(at..at + old.len(), written));
            }
            derivation::apply(trace, step, &mut word);
        }
        pieces.glue(0, front.into_iter());
        Some(pieces.into_map(trace.problem.theory))
    }

    /// The vertex that a dart leaves.
    pub(super) fn tail(&self, Dart { edge, is_along }: Dart) -> usize {
        if is_along { self.edges[edge].from } else { self.edges[edge].to }
    }
}

impl Pieces {
    /// Adds a polygon, and returns the sides that spell its new word.
    fn add(&mut self, by: Source, [old, new]: [&Word; 2]) -> Vec<usize> {
        let (first, polygon) = (self.sides.len(), self.polygons.len());
        let letters = old.iter().chain(new.iter().rev());
        self.sides.extend(letters.map(|&letter| Side { letter, polygon, glued_to: 0 }));
        self.polygons.push(Polygon { by, sides: first..self.sides.len(), old: old.len() });
        (first + old.len()..self.sides.len()).rev().collect()
    }

    /// Glues the sides from `first` on to those that they read.
    fn glue(&mut self, first: usize, read: impl Iterator<Item = usize>) {
        for (one, other) in (first..).zip(read) {
            self.sides[one].glued_to = other;
            self.sides[other].glued_to = one;
        }
    }

    /// The next side of the same polygon.
    fn next(&self, side: usize) -> usize {
        let sides = &self.polygons[self.sides[side].polygon].sides;
        if side + 1 == sides.end { sides.start } else { side + 1 }
    }

    /// The side of a cell, or of the outside, that lies across from this one.
    fn across(&self, side: usize) -> usize {
        let mut other = self.sides[side].glued_to;
        while let Source::Cancel(_) = self.polygons[self.sides[other].polygon].by {
            other = self.sides[self.next(other)].glued_to;
        }
        other
    }

    /// The outside and the cells that can be reached from it, in order.
    fn connected(&self) -> Vec<&Polygon> {
        let mut is_reached = vec![false; self.polygons.len()];
        let mut pending = vec![0];
        while let Some(polygon) = pending.pop() {
            if !std::mem::replace(&mut is_reached[polygon], true) {
                let sides = self.polygons[polygon].sides.clone();
                pending.extend(sides.map(|side| self.sides[self.across(side)].polygon));
            }
        }
        let polygons = self.polygons.iter().zip(is_reached);
        polygons.filter_map(|(polygon, is_reached)| is_reached.then_some(polygon)).collect()
    }

    fn into_map(self, theory: Theory) -> Map {
        let polygons = self.connected();
        let is_inverse = |letter: Letter| theory == Theory::Group && letter.index() % 2 == 1;
        // The vertex at which each side begins.
        let mut corners = vec![None; self.sides.len()];
        let mut vertices = 0;
        for mut side in polygons.iter().flat_map(|polygon| polygon.sides.clone()) {
            vertices += usize::from(corners[side].is_none());
            while corners[side].is_none() {
                corners[side] = Some(vertices - 1);
                side = self.next(self.across(side));
            }
        }
        let corner = |side: usize| corners.get(side).copied().flatten().unwrap_or(0);
        let (mut edges, mut numbers) = (Vec::new(), vec![None; self.sides.len()]);
        let mut dart = |polygon: &Polygon, side: usize| {
            let letter = self.sides[side].letter;
            let is_along = (side < polygon.sides.start + polygon.old) != is_inverse(letter);
            let edge = numbers[self.across(side)].unwrap_or_else(|| {
                let (start, end) = (corner(side), corner(self.next(side)));
                let (from, to) = if is_along { (start, end) } else { (end, start) };
                let letter = if is_inverse(letter) { letter.inverse() } else { letter };
                edges.push(Edge { letter, from, to });
                edges.len() - 1
            });
            numbers[side] = Some(edge);
            Dart { edge, is_along }
        };
        let faces: Vec<Face> = (polygons.iter())
            .map(|polygon| {
                let darts = polygon.sides.clone().map(|side| dart(polygon, side)).collect();
                Face { by: polygon.by, darts, old: polygon.old }
            })
            .collect();
        let is_two_sided = |polygon: &Polygon| (1..polygon.sides.len()).contains(&polygon.old);
        let is_cell = |polygon: &&Polygon| !matches!(polygon.by, Source::Cancel(_));
        let outside = polygons[0];
        Map {
            vertices: vertices.max(1),
            ends: [corner(0), corner(outside.old % outside.sides.len().max(1))],
            is_directed: self.polygons.iter().all(is_two_sided)
                && !self.sides.iter().any(|side| is_inverse(side.letter)),
            dropped: self.polygons.iter().filter(is_cell).count() - faces.len(),
            edges,
            faces,
        }
    }
}
