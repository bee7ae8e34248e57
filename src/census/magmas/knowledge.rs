//! All that a search has found so far, and the cells that follow from it.

use std::collections::HashSet;

use fixedbitset::FixedBitSet;
use rayon::prelude::*;

use super::Laws;
use super::closure::{Closure, Theory};
use super::evidence::{Countermodel, Findings, Proof};
use super::select::{self, Tested};
use crate::problem::terms::Signature;
use crate::term::model::Tester;
use crate::trace::Rejection;
use crate::trace::terms::Model;

/// It steers the search, and is not trusted: cells come from [`Knowledge::generators`] alone.
pub(super) struct Knowledge<'a> {
    laws: &'a Laws,
    closure: Closure<'a>,
    /// The same without what saturations refute.
    finite: Closure<'a>,
    /// The first law of each class.
    leaders: FixedBitSet,
    proofs: Vec<Proof>,
    models: Vec<Tested>,
    /// The theories of the finite models, with their duals.
    seen: HashSet<Theory>,
}

impl<'a> Knowledge<'a> {
    pub(super) fn new(laws: &'a Laws) -> Self {
        Self {
            laws,
            closure: Closure::new(laws),
            finite: Closure::new(laws),
            leaders: laws.set_of(0..laws.len()),
            proofs: Vec::new(),
            models: Vec::new(),
            seen: HashSet::new(),
        }
    }

    pub(super) fn laws(&self) -> &'a Laws {
        self.laws
    }

    pub(super) fn leaders(&self) -> &FixedBitSet {
        &self.leaders
    }

    pub(super) fn weaker(&self, law: usize) -> &FixedBitSet {
        self.closure.weaker(law)
    }

    pub(super) fn stronger(&self, law: usize) -> &FixedBitSet {
        self.closure.stronger(law)
    }

    /// The undecided columns of a row.
    pub(super) fn open(&self, row: usize) -> FixedBitSet {
        self.closure.open(row)
    }

    /// Those, and the columns that only a saturation refutes.
    pub(super) fn without_finite_model(&self, row: usize) -> FixedBitSet {
        self.finite.open(row)
    }

    /// The rows that a search of this one decides too: its class, and the dual class.
    pub(super) fn stood_for(&self, row: usize) -> FixedBitSet {
        let class = |law| self.weaker(law) & self.stronger(law);
        &class(row) | &class(self.laws.dual(row))
    }

    /// Whether it is the first of those.
    pub(super) fn stands_for_others(&self, row: usize) -> bool {
        self.leaders[row] && self.stood_for(row).minimum() == Some(row)
    }

    /// Finite models are tried on all laws.
    pub(super) fn add(&mut self, Findings { proofs, models }: Findings) {
        if !proofs.is_empty() {
            self.add_proofs(proofs);
        }
        let known = |stated: Countermodel| Tested {
            theory: Theory::stated(self.laws, &stated),
            model: stated.model,
        };
        self.add_models(models.into_iter().map(known).collect());
    }

    /// Tries tables and affine models on all laws.
    pub(super) fn add_finite(&mut self, models: Vec<Model>) {
        let theory = Theory { holds: self.laws.none(), fails: self.laws.none() };
        let untested = |model| Tested { model, theory: theory.clone() };
        self.add_models(models.into_iter().map(untested).collect());
    }

    /// A small set of findings from which all the cells follow, after the checker has replayed it.
    pub(super) fn generators(&self) -> Result<Findings, Rejection> {
        select::generators(self.laws, &self.closure, &self.proofs, self.models.clone())
    }

    fn add_proofs(&mut self, proofs: Vec<Proof>) {
        for closure in [&mut self.closure, &mut self.finite] {
            proofs.iter().for_each(|proof| closure.add_proof(proof));
        }
        self.proofs.extend(proofs);
        let is_leader =
            |&law: &usize| self.weaker(law).intersection(self.stronger(law)).next() == Some(law);
        self.leaders = self.laws.set_of(self.leaders.ones().filter(is_leader));
        // A model with a verdict on every law has nothing to learn from implications.
        for place in 0..self.models.len() {
            let Tested { theory, .. } = &mut self.models[place];
            if theory.holds.union_count(&theory.fails) < self.laws.len() {
                let closed = self.closure.close(theory);
                if std::mem::replace(theory, closed) != *theory {
                    self.refute_by(place);
                }
            }
        }
    }

    fn add_models(&mut self, mut models: Vec<Tested>) {
        models.par_iter_mut().for_each(|model| self.test(model));
        for tested in models {
            // Of two finite models with one theory the first is kept, which is mostly the smaller.
            if tested.is_finite() {
                if !self.seen.insert(tested.theory.clone()) {
                    continue;
                }
                self.seen.insert(tested.theory.dual(self.laws));
            }
            self.models.push(tested);
            self.refute_by(self.models.len() - 1);
        }
    }

    fn refute_by(&mut self, place: usize) {
        let tested = &self.models[place];
        self.closure.refute(&tested.theory);
        if tested.is_finite() {
            self.finite.refute(&tested.theory);
        }
    }

    fn test(&self, Tested { model, theory }: &mut Tested) {
        *theory = self.closure.close(theory);
        let signature = Signature::magma();
        let Some(tester) = Tester::new(&signature, model) else { return };
        for law in self.leaders.ones() {
            if theory.holds[law] || theory.fails[law] {
                continue;
            }
            match tester.holds(&self.laws.all()[law]) {
                Some(true) => theory.holds.union_with(self.weaker(law)),
                Some(false) => theory.fails.union_with(self.stronger(law)),
                None => {}
            }
        }
    }
}
