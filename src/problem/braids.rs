//! Artin's presentation of the braids on some strands.

use std::collections::HashSet;

use itertools::Itertools;

use super::{Given, Problem, Theory, Word};
use crate::limits::STRANDS;

impl Problem {
    /// The braid monoid or group, if there are from 2 to [`STRANDS`] strands.
    ///
    /// The generators are `a`, `b`, `c` and so on, or `s1`, `s2`, … if there are more than 26.
    pub fn braids(theory: Theory, strands: usize) -> Option<Self> {
        let name = |index: usize| match strands {
            ..=27 => char::from(b'a' + index as u8).to_string(),
            _ => format!("s{}", index + 1),
        };
        let names = (2..=STRANDS).contains(&strands).then(|| (0..strands - 1).map(name))?;
        Some(Self::braids_on(theory, names.collect()))
    }

    /// The same with these names for the crossings, from the first strand to the last.
    pub(crate) fn braids_on(theory: Theory, generators: Vec<String>) -> Self {
        let mut problem = Self::new(theory, generators);
        let separator = if problem.alphabet().separator().is_empty() { "" } else { "_" };
        for ([first, second], [lhs, rhs]) in relations(theory, problem.generators.len()) {
            let kind = if second == first + 1 { "braid" } else { "commute" };
            let (first, second) = (&problem.generators[first], &problem.generators[second]);
            let name = format!("{kind}_{first}{separator}{second}");
            problem.givens.push(Given { name, lhs, rhs, comment: None });
        }
        problem
    }

    /// The number of strands, if its givens are the braid relations on its generators as declared.
    /// They may come in any order and either way round.
    pub fn strands(&self) -> Option<usize> {
        let count = Some(self.generators.len()).filter(|count| (1..STRANDS).contains(count))?;
        let [givens, wanted] = self.beside_braid_relations();
        (givens == wanted).then_some(count + 1)
    }

    /// Whether the braid relations are among its givens. One generator has none to be told by, so
    /// then there must be no givens.
    pub(crate) fn has_braid_relations(&self) -> bool {
        match self.generators.len() {
            1 => self.givens.is_empty(),
            count @ 2..STRANDS if self.givens.len() >= count * (count - 1) / 2 => {
                let [givens, wanted] = self.beside_braid_relations();
                givens.is_superset(&wanted)
            }
            _ => false,
        }
    }

    /// The givens, and the braid relations on the same generators, each with its sides sorted.
    fn beside_braid_relations(&self) -> [HashSet<Vec<Word>>; 2] {
        let sorted = |sides: [Word; 2]| sides.into_iter().sorted().collect_vec();
        let givens = self.givens.iter().map(|given| sorted([given.lhs.clone(), given.rhs.clone()]));
        let wanted = relations(self.theory, self.generators.len()).map(|(_, sides)| sorted(sides));
        [givens.collect(), wanted.collect()]
    }
}

/// Each pair of generators, with its relation.
fn relations(theory: Theory, count: usize) -> impl Iterator<Item = ([usize; 2], [Word; 2])> {
    let pairs = (0..count).flat_map(move |first| (first + 1..count).map(move |it| [first, it]));
    pairs.map(move |pair| {
        let [a, b] = pair.map(|index| theory.letter(index));
        let is_near = pair[1] == pair[0] + 1;
        (pair, if is_near { [vec![a, b, a], vec![b, a, b]] } else { [vec![a, b], vec![b, a]] })
    })
}
