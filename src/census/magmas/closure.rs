//! All that follows from some implications and models, by transitivity and duality.

use fixedbitset::FixedBitSet;

use super::Laws;
use super::evidence::{Countermodel, Findings, Proof};
use crate::census::Matrix;
use crate::census::matrix::Row;
use crate::trace::Rejection;

/// The laws that are known to hold in a magma, and those that are known to fail.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Theory {
    pub(super) holds: FixedBitSet,
    pub(super) fails: FixedBitSet,
}

/// The known cells. Implications are always closed; non-implications are as closed as the theories
/// that were added.
#[derive(Clone, Debug)]
pub(super) struct Closure<'a> {
    laws: &'a Laws,
    /// For each law, those that it implies, itself included.
    weaker: Vec<FixedBitSet>,
    /// For each law, those that imply it.
    stronger: Vec<FixedBitSet>,
    /// For each law, those that it does not imply.
    refuted: Vec<FixedBitSet>,
}

impl Theory {
    pub(super) fn stated(laws: &Laws, model: &Countermodel) -> Self {
        let [holds, fails] =
            [&model.satisfies, &model.refutes].map(|list| laws.set_of(list.iter().copied()));
        Self { holds, fails }
    }

    /// That of the same magma with its arguments swapped.
    pub(super) fn dual(&self, laws: &Laws) -> Self {
        Self { holds: laws.duals_of(&self.holds), fails: laws.duals_of(&self.fails) }
    }

    pub(super) fn separates(&self, hypothesis: usize, conclusion: usize) -> bool {
        self.holds[hypothesis] && self.fails[conclusion]
    }
}

impl<'a> Closure<'a> {
    /// Knows only that each law implies itself.
    pub(super) fn new(laws: &'a Laws) -> Self {
        let weaker: Vec<_> = (0..laws.len()).map(|law| laws.set_of([law])).collect();
        Self { laws, stronger: weaker.clone(), weaker, refuted: vec![laws.none(); laws.len()] }
    }

    /// With the closed theory of each model. Findings that contradict each other are rejected.
    pub(super) fn of(
        laws: &'a Laws,
        findings: &Findings,
    ) -> Result<(Self, Vec<Theory>), Rejection> {
        let mut closure = Self::new(laws);
        findings.proofs.iter().for_each(|proof| closure.add_proof(proof));
        let mut theories = Vec::new();
        for (index, model) in findings.models.iter().enumerate() {
            let theory = closure.close(&Theory::stated(laws, model));
            if let Some(law) = theory.holds.intersection(&theory.fails).next() {
                let reason = format!("by the proofs, Equation{} holds and fails in it", law + 1);
                return Err(Rejection::of(&format!("model {index}"), reason));
            }
            closure.refute(&theory);
            theories.push(theory);
        }
        Ok((closure, theories))
    }

    pub(super) fn add_proof(&mut self, proof: &Proof) {
        proof.conclusions.iter().for_each(|&law| self.imply(proof.hypothesis, law));
    }

    /// Adds an implication and its mirror image.
    pub(super) fn imply(&mut self, hypothesis: usize, conclusion: usize) {
        for dual in [false, true] {
            let [from, to] = [hypothesis, conclusion].map(|law| self.laws.image(law, dual));
            if self.weaker[from][to] {
                continue;
            }
            // The laws that knew one end from the other side have nothing to learn.
            let sources: Vec<usize> = self.stronger[from].difference(&self.stronger[to]).collect();
            let targets: Vec<usize> = self.weaker[to].difference(&self.weaker[from]).collect();
            let (above, below) = (self.stronger[from].clone(), self.weaker[to].clone());
            sources.into_iter().for_each(|law| self.weaker[law].union_with(&below));
            targets.into_iter().for_each(|law| self.stronger[law].union_with(&above));
        }
    }

    /// Adds what a magma and its dual show.
    pub(super) fn refute(&mut self, theory: &Theory) {
        for Theory { holds, fails } in [theory, &theory.dual(self.laws)] {
            holds.ones().for_each(|law| self.refuted[law].union_with(fails));
        }
    }

    /// A theory with all that the implications add to it.
    pub(super) fn close(&self, theory: &Theory) -> Theory {
        let spread = |from: &FixedBitSet, sets: &[FixedBitSet]| {
            let mut all = self.laws.none();
            for law in from.ones() {
                if !all[law] {
                    all.union_with(&sets[law]);
                }
            }
            all
        };
        Theory {
            holds: spread(&theory.holds, &self.weaker),
            fails: spread(&theory.fails, &self.stronger),
        }
    }

    pub(super) fn weaker(&self, law: usize) -> &FixedBitSet {
        &self.weaker[law]
    }

    pub(super) fn stronger(&self, law: usize) -> &FixedBitSet {
        &self.stronger[law]
    }

    /// The undecided columns of a row.
    pub(super) fn open(&self, law: usize) -> FixedBitSet {
        let mut open = &self.weaker[law] | &self.refuted[law];
        open.toggle_range(..);
        open
    }

    pub(super) fn refuted(&self, law: usize) -> &FixedBitSet {
        &self.refuted[law]
    }

    pub(super) fn matrix(&self) -> Matrix {
        let rows = self.weaker.iter().zip(&self.refuted);
        Matrix::new(rows.map(|(weaker, refuted)| Row::of_sets(weaker.clone(), refuted)).collect())
    }
}
