//! The conclusions of a family, in terms of the few words that they use.

use std::collections::{HashMap, HashSet};

use super::{Relation, Relations, Symmetry};
use crate::census::matrix::Row;
use crate::problem::Word;
use crate::trace::{CheckedTrace, Evidence, Rejection, Verdict};

/// Two places in [`Columns::words`], the smaller first.
type Pair = [usize; 2];

#[derive(Clone, Debug, Default)]
pub(super) struct Columns {
    pub(super) words: Vec<Word>,
    places: HashMap<Word, usize>,
    /// The equalities that some column asks about.
    pub(super) pairs: Vec<Pair>,
    /// For each column its spellings, and for each of those its places in `pairs`.
    columns: Vec<Vec<Vec<usize>>>,
}

impl Columns {
    /// Takes the spellings of each column.
    pub(super) fn new(columns: impl IntoIterator<Item = Vec<Relations>>) -> Self {
        let mut new = Self::default();
        let mut pair_places = HashMap::new();
        for spellings in columns {
            let mut place = |relation: Relation| {
                let mut pair = relation.map(|word| intern(&mut new.places, &mut new.words, word));
                pair.sort_unstable();
                intern(&mut pair_places, &mut new.pairs, pair)
            };
            let mut places = |spelling: Relations| spelling.into_iter().map(&mut place).collect();
            let column = spellings.into_iter().map(&mut places).collect();
            new.columns.push(column);
        }
        new
    }

    pub(super) fn relation(&self, pair: usize) -> Relation {
        self.pairs[pair].map(|word| self.words[word].clone())
    }

    /// Whether the image of each pair is one of the pairs.
    pub(super) fn is_closed(&self, symmetry: &Symmetry) -> bool {
        let pairs: HashSet<&Pair> = self.pairs.iter().collect();
        self.pairs.iter().all(|pair| {
            let [u, v] = pair.map(|word| symmetry.apply(&self.words[word]));
            self.pair_of(&u, &v).is_some_and(|image| pairs.contains(&image))
        })
    }

    fn pair_of(&self, lhs: &Word, rhs: &Word) -> Option<Pair> {
        let (u, v) = (*self.places.get(lhs)?, *self.places.get(rhs)?);
        Some([u.min(v), u.max(v)])
    }

    /// What a row's trace says of each pair.
    pub(super) fn judge(&self, trace: &CheckedTrace) -> Result<Vec<Verdict>, Rejection> {
        if let Some(classes) = trace.classes_in_system(&self.words)? {
            let verdict = |&[u, v]: &Pair| match classes[u] == classes[v] {
                true => Verdict::Proved,
                false => Verdict::Refuted,
            };
            return Ok(self.pairs.iter().map(verdict).collect());
        }
        self.judge_by_cells(trace, |_| true)
    }

    /// What its proved goals, and the models at the places that are kept, say of each pair.
    pub(super) fn judge_by_cells(
        &self,
        trace: &CheckedTrace,
        is_kept: impl Fn(usize) -> bool,
    ) -> Result<Vec<Verdict>, Rejection> {
        let (proved, models) = (self.proved_pairs(trace), trace.classes_in_models(&self.words)?);
        let kept = models.iter().enumerate().filter(|(place, _)| is_kept(*place));
        let models: Vec<&Vec<usize>> = kept.map(|(_, classes)| classes).collect();
        let verdict = |&[u, v]: &Pair| {
            if u == v || proved.contains(&[u, v]) {
                Verdict::Proved
            } else if models.iter().any(|classes| classes[u] != classes[v]) {
                Verdict::Refuted
            } else {
                Verdict::Unknown
            }
        };
        Ok(self.pairs.iter().map(verdict).collect())
    }

    /// A column follows if all relations of some spelling do, and fails if each spelling has a
    /// relation that fails.
    pub(super) fn row(&self, verdicts: &[Verdict]) -> Row {
        let cell = |spellings: &Vec<Vec<usize>>| {
            let of_pair = |&pair: &usize| verdicts[pair];
            let of_spelling = |pairs: &Vec<usize>| {
                combine(pairs.iter().map(of_pair), Verdict::Refuted, Verdict::Proved)
            };
            combine(spellings.iter().map(of_spelling), Verdict::Proved, Verdict::Refuted)
        };
        Row::new(self.columns.iter().map(cell))
    }

    /// The givens, and the goals that have a lemma.
    fn proved_pairs(&self, trace: &CheckedTrace) -> HashSet<Pair> {
        let givens = trace.problem.givens.iter().map(|given| (&given.lhs, &given.rhs));
        let goals = (trace.problem.goals.iter().zip(&trace.results))
            .filter(|(_, evidence)| matches!(evidence, Evidence::Lemma(_)))
            .map(|(goal, _)| (&goal.lhs, &goal.rhs));
        givens.chain(goals).filter_map(|(lhs, rhs)| self.pair_of(lhs, rhs)).collect()
    }
}

/// `decisive` if one of the verdicts is, else unknown if one is, else `otherwise`.
fn combine(
    verdicts: impl Iterator<Item = Verdict>,
    decisive: Verdict,
    mut otherwise: Verdict,
) -> Verdict {
    for verdict in verdicts {
        if verdict == decisive {
            return decisive;
        } else if verdict == Verdict::Unknown {
            otherwise = verdict;
        }
    }
    otherwise
}

/// The place of an item in a list, to which it is added if it is new.
fn intern<T: Clone + Eq + std::hash::Hash>(
    places: &mut HashMap<T, usize>,
    list: &mut Vec<T>,
    item: T,
) -> usize {
    *places.entry(item).or_insert_with_key(|item| {
        list.push(item.clone());
        list.len() - 1
    })
}
