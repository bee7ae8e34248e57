//! The proofs and models of a census, and their replay.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::Laws;
use super::laws::mirrored;
use crate::problem::terms::Signature;
use crate::trace::terms::{CheckedModel, CheckedTermTrace, Model, TermTrace};
use crate::trace::{Rejection, Verdict};

/// Proofs that one law implies some others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    pub(super) hypothesis: usize,
    pub(super) conclusions: Vec<usize>,
    pub(super) trace: CheckedTermTrace,
}

/// A [`Proof`] that has not been replayed.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct StoredProof {
    pub(super) hypothesis: usize,
    pub(super) conclusions: Vec<usize>,
    pub(super) trace: TermTrace,
}

/// A magma, which shows that no law that holds in it implies one that fails in it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Countermodel {
    pub(super) model: Model,
    pub(super) satisfies: Vec<usize>,
    pub(super) refutes: Vec<usize>,
}

/// Proofs and models that the checker has accepted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Findings {
    pub(super) proofs: Vec<Proof>,
    pub(super) models: Vec<Countermodel>,
}

/// [`Findings`] that have not been replayed.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct StoredFindings {
    pub(super) proofs: Vec<StoredProof>,
    pub(super) models: Vec<Countermodel>,
}

impl Proof {
    /// The law that is assumed.
    pub fn hypothesis(&self) -> usize {
        self.hypothesis
    }

    /// The laws that follow, in the order of the trace's goals.
    pub fn conclusions(&self) -> &[usize] {
        &self.conclusions
    }

    /// A trace with the hypothesis as its one given, in which every goal is proved. Laws are
    /// spelled as in `equations.txt`, and named like `Equation43`.
    pub fn trace(&self) -> &CheckedTermTrace {
        &self.trace
    }

    pub(super) fn stored(&self) -> StoredProof {
        let Self { hypothesis, conclusions, trace } = self.clone();
        StoredProof { hypothesis, conclusions, trace: trace.into_unchecked() }
    }
}

impl StoredProof {
    pub(super) fn check(self, laws: &Laws) -> Result<Proof, Rejection> {
        let Self { hypothesis, conclusions, trace } = self;
        let part = format!("proofs from Equation{}", hypothesis.saturating_add(1));
        let reject = |reason: &str| Err(Rejection::of(&part, reason.to_owned()));
        if conclusions.iter().chain([&hypothesis]).any(|&law| law >= laws.len()) {
            return reject("they name a law that the census does not have");
        }
        if let Err(error) = trace.check_readable() {
            return reject(&format!("they cannot be read: {error}"));
        }
        if trace.problem != laws.problem(hypothesis, &conclusions) {
            return reject("their trace is about other laws");
        }
        let trace = trace.check().map_err(|rejection| rejection.in_trace(Some(&part)))?;
        if trace.verdicts().into_iter().any(|verdict| verdict != Verdict::Proved) {
            return reject("a goal of their trace is not proved");
        }
        Ok(Proof { hypothesis, conclusions, trace })
    }
}

impl Countermodel {
    /// Laws that hold in it, as all their consequences therefore do.
    pub fn satisfies(&self) -> &[usize] {
        &self.satisfies
    }

    /// Laws that fail in it, as all that imply one of them therefore do.
    pub fn refutes(&self) -> &[usize] {
        &self.refutes
    }

    /// `table`, `affine` or `saturation`.
    pub fn kind(&self) -> &'static str {
        match self.model {
            Model::Table { .. } => "table",
            Model::Affine { .. } => "affine",
            Model::Saturated { .. } => "saturation",
        }
    }

    /// Its number of elements, unless it is a saturation.
    pub fn size(&self) -> Option<u32> {
        size_of(&self.model)
    }

    pub(crate) fn model(&self) -> &Model {
        &self.model
    }

    /// Mirroring does not keep an order on terms. So a saturation counts only if the checker accepts
    /// its mirror image too, which a dual pair is drawn out with.
    pub(super) fn check(&self, laws: &Laws) -> Result<(), String> {
        self.check_image(laws, &self.model, false)?;
        if matches!(self.model, Model::Saturated { .. }) {
            let outcome = self.check_image(laws, &dual_model(&self.model), true);
            outcome.map_err(|reason| format!("in its mirror image, {reason}"))?;
        }
        Ok(())
    }

    fn check_image(&self, laws: &Laws, model: &Model, dual: bool) -> Result<(), String> {
        let signature = Signature::magma();
        let model = CheckedModel::new(&signature, model)?;
        for (listed, holds) in [(&self.satisfies, true), (&self.refutes, false)] {
            for &law in listed {
                if law >= laws.len() {
                    return Err("it names a law that the census does not have".to_owned());
                }
                let law = laws.image(law, dual);
                if model.satisfies(&laws.all()[law])? != holds {
                    let found = if holds { "fails" } else { "holds" };
                    return Err(format!("Equation{} {found} in it", law + 1));
                }
            }
        }
        Ok(())
    }
}

pub(super) fn size_of(model: &Model) -> Option<u32> {
    match *model {
        Model::Table { size, .. } | Model::Affine { modulus: size, .. } => Some(size),
        Model::Saturated { .. } => None,
    }
}

/// A checked model of the one operation, with its arguments swapped.
pub(super) fn dual_model(model: &Model) -> Model {
    let mut dual = model.clone();
    match &mut dual {
        Model::Table { size, tables } => {
            let size = *size as usize;
            let swapped = |cell: usize| tables[0][cell % size * size + cell / size];
            tables[0] = (0..size * size).map(swapped).collect();
        }
        Model::Affine { coefficients, .. } => coefficients[0].swap(0, 1),
        Model::Saturated { equations, .. } => *equations = equations.iter().map(mirrored).collect(),
    }
    dual
}

impl Findings {
    pub(super) fn stored(&self) -> StoredFindings {
        let proofs = self.proofs.iter().map(Proof::stored).collect();
        StoredFindings { proofs, models: self.models.clone() }
    }

    pub(super) fn extend(&mut self, other: Self) {
        self.proofs.extend(other.proofs);
        self.models.extend(other.models);
    }
}

impl StoredFindings {
    /// Replays all of it. The fault that is reported is the first, on any number of threads.
    pub(super) fn check(self, laws: &Laws) -> Result<Findings, Rejection> {
        let Self { proofs, models } = self;
        let proofs: Vec<_> = proofs.into_par_iter().map(|proof| proof.check(laws)).collect();
        let proofs = proofs.into_iter().collect::<Result<_, _>>()?;
        let fault = models.par_iter().enumerate().find_map_first(|(index, model)| {
            model.check(laws).err().map(|reason| Rejection::of(&format!("model {index}"), reason))
        });
        fault.map_or(Ok(Findings { proofs, models }), Err)
    }
}
