//! Recognising the braid relations, in whatever order the generators are declared.

use std::collections::{HashMap, HashSet};

use super::Braids;
use crate::problem::{Letter, Problem, Theory, Word, letters};
use crate::word::reversing::Presentation;

/// The generators of a problem as some of those of the braids, such that its givens say just what
/// the braid relations among those say. Several rows of strands are set side by side.
pub(crate) struct Renaming {
    pub(crate) braids: Braids,
    /// For each generator of the problem, that of the braids.
    forth: Word,
    back: HashMap<Letter, Letter>,
}

impl Renaming {
    pub(crate) fn find(problem: &Problem) -> Option<Self> {
        let count = problem.generators.len();
        let pairs = count * count.checked_sub(1)? / 2;
        let presentation =
            (problem.givens.len() >= pairs).then(|| Presentation::new(problem))?.ok()?;
        let (mut neighbours, mut related) = (vec![Vec::new(); count], HashSet::new());
        for relation in presentation.relations() {
            let (s, t) = (relation.lhs[0], relation.rhs[0]);
            let sides = [&relation.lhs[..], &relation.rhs];
            if sides == [[s, t, s], [t, s, t]] {
                neighbours[s.index()].push(t.index());
                neighbours[t.index()].push(s.index());
            } else if sides != [[s, t], [t, s]] {
                return None;
            }
            related.insert([s.min(t), s.max(t)]).then_some(())?;
        }
        let places = (related.len() == pairs).then(|| in_rows(&neighbours))??;
        let braids =
            Braids::new(&Problem::braids(Theory::Monoid, places.iter().max()? + 2)?).ok()?;
        let forth: Word = places.into_iter().map(Letter::new).collect();
        Some(Self { braids, back: forth.iter().copied().zip(letters(count)).collect(), forth })
    }

    /// A generator of the problem as one of the braids.
    pub(crate) fn forth(&self, generator: Letter) -> Letter {
        self.forth[generator.index()]
    }

    /// The other way. Relations bring in no generator that a word does not have.
    pub(crate) fn back(&self, generator: Letter) -> Letter {
        self.back[&generator]
    }
}

/// A crossing for each vertex of a graph, such that just its neighbours share a strand with it, if
/// the graph consists of paths. Their rows of strands lie side by side.
pub(in crate::word) fn in_rows(neighbours: &[Vec<usize>]) -> Option<Vec<usize>> {
    if neighbours.iter().any(|near| near.len() > 2) {
        return None;
    }
    let (mut crossings, mut next) = (vec![None; neighbours.len()], 0);
    for end in (0..neighbours.len()).filter(|&vertex| neighbours[vertex].len() < 2) {
        let mut current = Some(end).filter(|&end| crossings[end].is_none());
        while let Some(vertex) = current {
            crossings[vertex] = Some(next);
            current = neighbours[vertex].iter().copied().find(|&other| crossings[other].is_none());
            next += if current.is_some() { 1 } else { 2 };
        }
    }
    // The vertices of a cycle are not reached.
    crossings.into_iter().collect()
}
