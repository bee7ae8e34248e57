//! Choosing cheap proofs that connect each class both ways, and one for each Hasse edge.

use std::collections::HashSet;

use itertools::Itertools;

use crate::census::Graph;
use crate::census::magmas::Laws;
use crate::census::magmas::closure::Closure;
use crate::census::magmas::evidence::{Proof, StoredProof};
use crate::census::magmas::pair::splice;
use crate::trace::terms::{Source, TermTrace};
use crate::trace::{Evidence, LemmaId};

/// One goal of one proof. The cheapest sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    steps: usize,
    ends: [usize; 2],
    proof: usize,
    goal: usize,
}

/// `graph` is that of all the proofs. No implication that is kept follows from the others.
pub(super) fn select(laws: &Laws, graph: &Graph, proofs: &[Proof]) -> Vec<StoredProof> {
    let edges = proofs.iter().enumerate().flat_map(|(place, proof)| {
        proof.trace.steps_by_goal().into_iter().enumerate().map(move |(goal, steps)| Edge {
            steps,
            ends: [proof.hypothesis, proof.conclusions[goal]],
            proof: place,
            goal,
        })
    });
    let classes = |ends: [usize; 2]| ends.map(|law| graph.class_of(law).unwrap_or_default());
    let mut unmet: HashSet<[usize; 2]> = graph.edges().iter().copied().collect();
    let (mut so_far, mut within, mut kept) = (Closure::new(laws), Vec::new(), Vec::new());
    for edge in edges.sorted() {
        let ([hypothesis, conclusion], [from, to]) = (edge.ends, classes(edge.ends));
        if from == to && !so_far.weaker(hypothesis)[conclusion] {
            so_far.imply(hypothesis, conclusion);
            within.push(edge);
        } else if unmet.remove(&[from, to]) {
            unmet.remove(&classes(edge.ends.map(|law| laws.dual(law))));
            kept.push(edge);
        }
    }
    kept.extend(without_shortcuts(laws, within));
    kept.sort_by_key(|edge| edge.ends);
    let of_one_law = kept.chunk_by(|one, next| one.ends[0] == next.ends[0]);
    of_one_law.map(|edges| combine(laws, proofs, edges)).collect()
}

/// Drops each edge that the others make up for, the dearest first.
fn without_shortcuts(laws: &Laws, edges: Vec<Edge>) -> Vec<Edge> {
    let mut from = vec![Vec::new(); laws.len()];
    for ((place, edge), dual) in edges.iter().enumerate().cartesian_product([false, true]) {
        let [hypothesis, conclusion] = edge.ends.map(|law| laws.image(law, dual));
        from[hypothesis].push((conclusion, place));
    }
    let mut is_kept = vec![true; edges.len()];
    for (place, &Edge { ends: [hypothesis, conclusion], .. }) in edges.iter().enumerate().rev() {
        is_kept[place] = false;
        let (mut reached, mut pending) = (laws.set_of([hypothesis]), vec![hypothesis]);
        while let Some(law) = pending.pop().filter(|_| !reached[conclusion]) {
            let onward = from[law].iter().filter(|&&(next, by)| is_kept[by] && !reached.put(next));
            pending.extend(onward.map(|&(next, _)| next));
        }
        is_kept[place] = !reached[conclusion];
    }
    edges.into_iter().zip(is_kept).filter_map(|(edge, is_kept)| is_kept.then_some(edge)).collect()
}

/// One trace for edges that have the same hypothesis.
fn combine(laws: &Laws, proofs: &[Proof], edges: &[Edge]) -> StoredProof {
    let hypothesis = edges[0].ends[0];
    let conclusions: Vec<usize> = edges.iter().map(|edge| edge.ends[1]).collect();
    let mut trace = TermTrace::new(laws.problem(hypothesis, &conclusions));
    for place in edges.iter().map(|edge| edge.proof).sorted().dedup() {
        let source = &proofs[place].trace;
        let first = splice(&mut trace.lemmas, source.lemmas.iter().cloned(), Source::Given(0));
        for (edge, result) in edges.iter().zip(&mut trace.results) {
            if edge.proof == place
                && let Evidence::Lemma(id) = source.results[edge.goal]
            {
                *result = Evidence::Lemma(LemmaId::new(first + id.index()));
            }
        }
    }
    trace.prune();
    StoredProof { hypothesis, conclusions, trace }
}
