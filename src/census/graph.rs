//! Classes of equations that imply each other, and the Hasse diagram between them.

use fixedbitset::FixedBitSet;

use super::Matrix;
use crate::trace::Verdict;

/// The partial order that a matrix's known implications make.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    classes: Vec<Vec<usize>>,
    class_of: Vec<Option<usize>>,
    edges: Vec<[usize; 2]>,
}

/// How a class stands in the diagram.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Neighbours {
    /// Some stronger class implies it.
    pub(super) above: bool,
    /// It implies some weaker class.
    pub(super) below: bool,
}

impl Graph {
    /// The graph of the equations that `keep` accepts. An implication through an equation that is
    /// left out still counts.
    pub fn of(matrix: &Matrix, keep: impl Fn(usize) -> bool) -> Self {
        let mut class_of = vec![None; matrix.len()];
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for first in (0..matrix.len()).filter(|&index| keep(index)) {
            if class_of[first].is_some() {
                continue;
            }
            let belongs = |&other: &usize| {
                class_of[other].is_none()
                    && matrix.get(other, first) == Verdict::Proved
                    && keep(other)
            };
            let members: Vec<usize> = matrix.implied_by(first).filter(belongs).collect();
            for &member in &members {
                class_of[member] = Some(classes.len());
            }
            classes.push(members);
        }
        let edges = hasse_edges(matrix, &classes, &class_of);
        Self { classes, class_of, edges }
    }

    /// The equations of each class. Both lists ascend.
    pub fn classes(&self) -> &[Vec<usize>] {
        &self.classes
    }

    /// The class of an equation, if the graph has it.
    pub fn class_of(&self, equation: usize) -> Option<usize> {
        *self.class_of.get(equation)?
    }

    /// The pairs of a stronger and a weaker class with no third between them, in order.
    pub fn edges(&self) -> &[[usize; 2]] {
        &self.edges
    }

    /// The equations that imply no other and follow from no other.
    pub fn isolated(&self) -> Vec<usize> {
        let alone = |(members, neighbours): (&Vec<usize>, Neighbours)| match members[..] {
            [equation] if neighbours == Neighbours::default() => Some(equation),
            _ => None,
        };
        self.classes.iter().zip(self.neighbours()).filter_map(alone).collect()
    }

    pub(super) fn neighbours(&self) -> Vec<Neighbours> {
        let mut neighbours = vec![Neighbours::default(); self.classes.len()];
        for &[stronger, weaker] in &self.edges {
            neighbours[stronger].below = true;
            neighbours[weaker].above = true;
        }
        neighbours
    }
}

/// Each class is stood for by its first equation.
fn hasse_edges(
    matrix: &Matrix,
    classes: &[Vec<usize>],
    class_of: &[Option<usize>],
) -> Vec<[usize; 2]> {
    let firsts: FixedBitSet = classes.iter().map(|members| members[0]).collect();
    let mut edges = Vec::new();
    for (class, members) in classes.iter().enumerate() {
        let mut covered = matrix.proved(members[0]) & &firsts;
        covered.set(members[0], false);
        for weaker in covered.clone().ones() {
            // What lies below a class that is gone went with it.
            if covered[weaker] {
                covered.difference_with(matrix.proved(weaker));
                covered.insert(weaker);
            }
        }
        edges.extend(covered.ones().filter_map(|weaker| Some([class, class_of[weaker]?])));
    }
    edges
}
