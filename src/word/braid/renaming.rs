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
        let (mut neighbours, mut related) = (vec![Word::new(); count], HashSet::new());
        for relation in presentation.relations() {
            let (s, t) = (relation.lhs[0], relation.rhs[0]);
            let sides = [&relation.lhs[..], &relation.rhs];
            if sides == [[s, t, s], [t, s, t]] {
                neighbours[s.index()].push(t);
                neighbours[t.index()].push(s);
            } else if sides != [[s, t], [t, s]] {
                return None;
            }
            related.insert([s.min(t), s.max(t)]).then_some(())?;
        }
        if related.len() != pairs || neighbours.iter().any(|near| near.len() > 2) {
            return None;
        }
        let (mut forth, mut place) = (vec![None; count], 0);
        for end in letters(count).filter(|letter| neighbours[letter.index()].len() < 2) {
            let mut next = Some(end);
            while let Some(letter) = next.filter(|letter| forth[letter.index()].is_none()) {
                forth[letter.index()] = Some(Letter::new(place));
                next = neighbours[letter.index()]
                    .iter()
                    .copied()
                    .find(|it| forth[it.index()].is_none());
                place += if next.is_some() { 1 } else { 2 };
            }
        }
        // Generators in a circle have been given no place.
        let forth: Word = forth.into_iter().collect::<Option<_>>()?;
        let braids = Braids::new(&Problem::braids(Theory::Monoid, place)?).ok()?;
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
