//! Choosing few and small models, and the few laws that each must be checked on.
//!
//! If `A` does not imply `B`, then nothing weaker than `A` implies anything stronger than `B`. So it
//! is enough to cover the *critical* pairs, which follow from no other in that way.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use rayon::prelude::*;

use super::Tested;
use crate::census::Graph;
use crate::census::magmas::Laws;
use crate::census::magmas::closure::Closure;
use crate::census::magmas::evidence::{Countermodel, size_of};
use crate::trace::terms::Model;

/// The classes of laws, each stood for by its law that is cheapest to evaluate.
struct Classes<'a> {
    laws: &'a Laws,
    graph: &'a Graph,
    cheapest: Vec<usize>,
    /// For each class, the laws of the classes just above it, and of those just below.
    neighbours: Vec<[Vec<usize>; 2]>,
}

/// The theories are closed under the implications of `graph`.
///
/// Each tier covers all that it can before the next is used. So a cell that has a model of 2 or 3
/// elements keeps one, and a cell that has a finite model never rests on a saturation.
pub(super) fn select(laws: &Laws, graph: &Graph, mut tested: Vec<Tested>) -> Vec<Countermodel> {
    let classes = Classes::new(laws, graph);
    let tier = |each: &Tested| match size_of(&each.model) {
        Some(size) if matches!(each.model, Model::Table { .. }) => size.min(4),
        Some(_) => 4,
        None => 5,
    };
    tested.sort_by_key(|each| rank(&each.model));
    let (mut before, mut chosen) = (Closure::new(laws), Vec::new());
    for models in tested.chunk_by(|one, next| tier(one) == tier(next)) {
        let mut after = before.clone();
        models.iter().for_each(|each| after.refute(&each.theory));
        chosen.extend(classes.cover(models, &classes.critical_pairs(&before, &after)));
        before = after;
    }
    chosen.sort_by_key(|each| rank(&each.model));
    chosen
}

fn rank(model: &Model) -> (u8, usize) {
    match model {
        Model::Table { size, .. } => (0, *size as usize),
        Model::Affine { modulus, .. } => (1, *modulus as usize),
        Model::Saturated { equations, .. } => (2, equations.len()),
    }
}

/// About the work of confirming a law in a model. That of an affine one depends little on its size.
fn cost(model: &Model) -> u64 {
    match model {
        Model::Table { size, .. } => u64::from(*size).pow(3),
        Model::Affine { modulus, .. } => 64 + u64::from(*modulus),
        Model::Saturated { equations, .. } => 1 + equations.len() as u64,
    }
}

impl<'a> Classes<'a> {
    fn new(laws: &'a Laws, graph: &'a Graph) -> Self {
        let cheapest = graph.classes().iter().filter_map(|members| {
            members.iter().copied().min_by_key(|&law| laws.all()[law].variable_count())
        });
        let cheapest: Vec<usize> = cheapest.collect();
        let mut neighbours = vec![[Vec::new(), Vec::new()]; cheapest.len()];
        for &[stronger, weaker] in graph.edges() {
            neighbours[weaker][0].push(cheapest[stronger]);
            neighbours[stronger][1].push(cheapest[weaker]);
        }
        Self { laws, graph, cheapest, neighbours }
    }

    fn class(&self, law: usize) -> usize {
        self.graph.class_of(law).unwrap_or_default()
    }

    fn dual(&self, pair: [usize; 2]) -> [usize; 2] {
        pair.map(|law| self.cheapest[self.class(self.laws.dual(law))])
    }

    /// Those of `after` that `before` does not have, one of each two that are mirror images.
    fn critical_pairs(&self, before: &Closure, after: &Closure) -> Vec<[usize; 2]> {
        let standing = self.laws.set_of(self.cheapest.iter().copied());
        let mut pairs = Vec::new();
        for (&hypothesis, [above, _]) in self.cheapest.iter().zip(&self.neighbours) {
            let refuted = after.refuted(hypothesis);
            let mut columns = refuted & &standing;
            columns.difference_with(before.refuted(hypothesis));
            above.iter().for_each(|&stronger| columns.difference_with(after.refuted(stronger)));
            let is_weakest = |&law: &usize| {
                !self.neighbours[self.class(law)][1].iter().any(|&below| refuted[below])
            };
            let row = columns.ones().filter(is_weakest).map(|conclusion| [hypothesis, conclusion]);
            pairs.extend(row.filter(|&pair| pair <= self.dual(pair)));
        }
        pairs
    }

    /// The greedy cover: always the model that adds the most pairs for its cost.
    fn cover(&self, models: &[Tested], pairs: &[[usize; 2]]) -> Vec<Countermodel> {
        let images: Vec<_> = pairs.iter().map(|&pair| [pair, self.dual(pair)]).collect();
        let shown = |model: &Tested, pair: usize| {
            images[pair].into_iter().find(|&[from, to]| model.theory.separates(from, to))
        };
        let mut reach: Vec<Vec<usize>> = (models.par_iter())
            .map(|model| (0..pairs.len()).filter(|&pair| shown(model, pair).is_some()).collect())
            .collect();
        let entry = |place: usize, gain: usize| {
            (((gain as u64) << 32) / cost(&models[place].model), Reverse(place))
        };
        let mut queue: BinaryHeap<_> =
            reach.iter().enumerate().map(|(place, pairs)| entry(place, pairs.len())).collect();
        let (mut is_covered, mut chosen) = (vec![false; pairs.len()], Vec::new());
        while let Some(stale @ (_, Reverse(place))) = queue.pop() {
            let (model, gained) = (&models[place], &mut reach[place]);
            gained.retain(|&pair| !is_covered[pair]);
            if gained.is_empty() {
                continue;
            }
            // A gain only falls, so one that has not is still the best.
            if entry(place, gained.len()) != stale {
                queue.push(entry(place, gained.len()));
                continue;
            }
            gained.iter().for_each(|&pair| is_covered[pair] = true);
            let [satisfies, refutes] = [0, 1].map(|end| {
                let laws = gained.iter().filter_map(|&pair| Some(shown(model, pair)?[end]));
                laws.sorted().dedup().collect()
            });
            chosen.push(Countermodel { model: model.model.clone(), satisfies, refutes });
        }
        chosen
    }
}
