//! The Artin relations among a problem's givens: `aba… = bab…`, with sides of equal length.

use itertools::Itertools;
use num_integer::Integer;

use crate::problem::{Problem, Word};
use crate::word::braid::in_rows;
use crate::word::reversing::positive_form;

/// The Coxeter graph. Generators that a relation of length 1 makes equal share a vertex.
#[derive(Debug)]
pub(super) struct Graph {
    /// The vertex of each generator.
    pub(super) vertices: Vec<usize>,
    /// For each two vertices, the length of their relation, or 0 if they have none.
    pub(super) lengths: Vec<Vec<u32>>,
    /// The places of the givens that are no Artin relations.
    pub(super) other_givens: Vec<usize>,
}

impl Graph {
    /// `None` if no given is an Artin relation.
    pub(super) fn of(problem: &Problem) -> Option<Self> {
        let (mut relations, mut other_givens) = (Vec::new(), Vec::new());
        for (index, given) in problem.givens.iter().enumerate() {
            match positive_form(problem.theory, given).and_then(|sides| relation(&sides)) {
                Some(relation) => relations.push(relation),
                None => other_givens.push(index),
            }
        }
        relations.first()?;
        let mut classes: Vec<usize> = (0..problem.generators.len()).collect();
        for &([a, b], _) in relations.iter().filter(|(_, length)| *length == 1) {
            let (old, new) = (classes[a], classes[b]);
            classes.iter_mut().filter(|class| **class == old).for_each(|class| *class = new);
        }
        let distinct = classes.iter().unique().collect_vec();
        let vertex = |class| distinct.iter().position(|&other| other == class);
        let vertices = classes.iter().filter_map(vertex).collect_vec();
        let mut lengths = vec![vec![0; distinct.len()]; distinct.len()];
        for (pair, length) in relations {
            let [a, b] = pair.map(|generator| vertices[generator]);
            if a != b {
                // A relation implies those whose lengths are its multiples.
                lengths[a][b] = length.gcd(&lengths[a][b]);
                lengths[b][a] = lengths[a][b];
            }
        }
        Some(Self { vertices, lengths, other_givens })
    }

    /// For each vertex the crossing that it is, if the relations are those of braids. Where the graph
    /// is several paths, their braids lie side by side.
    pub(super) fn crossings(&self) -> Option<Vec<usize>> {
        let is_plain = |row: &Vec<u32>| row.iter().filter(|it| !(2..=3).contains(*it)).count() == 1;
        let neighbours = |row: &Vec<u32>| row.iter().positions(|&length| length == 3).collect();
        self.lengths
            .iter()
            .all(is_plain)
            .then(|| in_rows(&self.lengths.iter().map(neighbours).collect_vec()))?
    }
}

/// The two generators and the length, if it is an Artin relation.
fn relation([lhs, rhs]: &[Word; 2]) -> Option<([usize; 2], u32)> {
    let (a, b) = (*lhs.first()?, *rhs.first()?);
    let alternates = |word: &Word, pair: [_; 2]| {
        word.iter().copied().eq(pair.into_iter().cycle().take(lhs.len()))
    };
    (alternates(lhs, [a, b]) && alternates(rhs, [b, a]))
        .then_some(([a.index(), b.index()], lhs.len() as u32))
}
