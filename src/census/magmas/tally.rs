//! Counting the cells of a census by what they rest on.

use std::collections::HashSet;

use super::Laws;
use super::closure::{Closure, Theory};
use super::evidence::Findings;
use crate::census::{EvidenceSplit, ModelCount, StrategyCount};
use crate::problem::terms::TermOrder;
use crate::trace::terms::Model;

/// Counts the pairs of these rows, which ascend and have their duals among them.
pub(super) fn split(
    laws: &Laws,
    findings: &Findings,
    theories: &[Theory],
    closure: &Closure,
    rows: &[usize],
) -> EvidenceSplit {
    let Findings { proofs, models } = findings;
    let mut pairs = HashSet::new();
    let [proved_directly, by_duality] = [false, true].map(|dual| {
        let own = proofs.iter().filter(|proof| rows.binary_search(&proof.hypothesis).is_ok());
        let stated =
            own.flat_map(|proof| proof.conclusions.iter().map(|&law| [proof.hypothesis, law]));
        let images = stated.map(|pair| pair.map(|law| laws.image(law, dual)));
        images.filter(|&pair| pair[0] != pair[1] && pairs.insert(pair)).count()
    });
    let implications: usize = rows.iter().map(|&row| closure.weaker(row).count_ones(..) - 1).sum();
    let (mut so_far, mut counted) = (Closure::new(laws), 0);
    let mut counts = Vec::new();
    let kind = |index: usize| {
        let model = &models[index];
        (model.kind(), model.size().filter(|_| matches!(model.model, Model::Table { .. })))
    };
    let indices: Vec<usize> = (0..models.len()).collect();
    for alike in indices.chunk_by(|&one, &other| kind(one) == kind(other)) {
        alike.iter().for_each(|&index| so_far.refute(&theories[index]));
        let all: usize = rows.iter().map(|&row| so_far.refuted(row).count_ones(..)).sum();
        let (kind, size) = kind(alike[0]);
        counts.push(ModelCount { kind, size, models: alike.len(), pairs: all - counted });
        counted = all;
    }
    EvidenceSplit {
        proved_directly,
        by_duality,
        by_transitivity: implications - pairs.len(),
        lemmas: proofs.iter().map(|proof| proof.trace.lemma_count()).sum(),
        steps: proofs.iter().map(|proof| proof.trace.step_count()).sum(),
        models: counts,
    }
}

/// A row is completed if the evidence has a saturation of which just its consequences are known to
/// hold.
pub(super) fn strategies(
    laws: &Laws,
    findings: &Findings,
    theories: &[Theory],
    closure: &Closure,
    rows: &[usize],
) -> Vec<StrategyCount> {
    let mut orders = vec![None; laws.len()];
    for (model, Theory { holds, .. }) in findings.models.iter().zip(theories) {
        let Model::Saturated { order, .. } = &model.model else { continue };
        let order = if matches!(order, TermOrder::Kbo { .. }) { "kbo" } else { "lpo" };
        for law in holds.ones().filter(|&law| closure.weaker(law) == holds) {
            for dual in [false, true] {
                orders[laws.image(law, dual)].get_or_insert((0, order));
            }
        }
    }
    StrategyCount::tally(rows.iter().filter_map(|&row| orders[row]))
}
