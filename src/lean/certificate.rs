//! What was written for one trace: a namespace with a theorem for each goal that it settles.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::Style;
use super::skeleton::module_path;
use crate::trace::{LemmaId, Verdict};

/// What a project holds for one trace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    pub(super) module: String,
    pub(super) namespace: String,
    pub(super) style: Style,
    pub(super) goals: Vec<GoalCertificate>,
    pub(super) decision: Option<GoalCertificate>,
    pub(super) basis: Option<Vec<GoalCertificate>>,
    pub(super) lemma_lines: BTreeMap<LemmaId, usize>,
}

/// What a project holds for one goal, or for the decision of the word problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GoalCertificate {
    verdict: Verdict,
    theorem: Option<Theorem>,
    omission: Option<Omission>,
}

/// Why a verdict has no theorem. It displays as a phrase: `too large for Lean`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Omission {
    /// The kernel would run out of time or memory on the evidence.
    TooLarge,
    /// The evidence is a saturated system of laws, for which the library has no checker.
    Saturation,
    /// The evidence is that some polynomials are a Gröbner basis, for which the library has no checker.
    Basis,
    /// The evidence is that reversing is complete, for which the library has no checker.
    Reversing,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Theorem {
    name: String,
    module: String,
    line: usize,
}

/// What stands behind a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Assurance {
    /// A theorem is written for Lean to check.
    Lean,
    /// Only the replay checker covers it.
    Replay,
}

/// A place in a project.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Location {
    /// The file, relative to the project's root.
    pub file: String,
    /// The line, from 1.
    pub line: usize,
}

impl Certificate {
    /// The style of its proofs.
    pub fn style(&self) -> Style {
        self.style
    }

    /// An entry for each of the problem's goals, in their order.
    pub fn goals(&self) -> &[GoalCertificate] {
        &self.goals
    }

    /// If the trace has a convergent system, an entry for the theorem that it decides the word
    /// problem. Its assurance is `replay` if the system is too large for Lean, and for a Gröbner basis.
    pub fn decision(&self) -> Option<&GoalCertificate> {
        self.decision.as_ref()
    }

    /// If the trace has a Gröbner basis, an entry for each of its rules: the theorem that the rule
    /// follows from the givens. No rule has a theorem if the basis is too large for Lean.
    pub fn basis(&self) -> Option<&[GoalCertificate]> {
        self.basis.as_deref()
    }

    /// Where the theorem that derives the trace's lemma with this number begins, its comment
    /// included. A lemma that no theorem rests on is left out of the certificate.
    pub fn lemma_location(&self, lemma: usize) -> Option<Location> {
        let line = *self.lemma_lines.get(&LemmaId(lemma.try_into().ok()?))?;
        Some(Location { file: module_path(&self.module), line })
    }

    /// Follows its module to another name, where the header has `added` more lines.
    pub(super) fn relocate(&mut self, rename: impl Fn(&str) -> String, added: usize) {
        (self.module, self.namespace) = (rename(&self.module), rename(&self.namespace));
        self.lemma_lines.values_mut().for_each(|line| *line += added);
        let entries = self.goals.iter_mut().chain(&mut self.decision);
        let entries = entries.chain(self.basis.iter_mut().flatten());
        for Theorem { name, module, line } in entries.filter_map(|entry| entry.theorem.as_mut()) {
            (*name, *module, *line) = (rename(name), rename(module), *line + added);
        }
    }
}

impl GoalCertificate {
    /// The entry of a goal whose theorem begins at `line`, if it has one.
    pub(super) fn new(verdict: Verdict, name: String, module: &str, line: Option<usize>) -> Self {
        let theorem = line.map(|line| Theorem { name, module: module.to_owned(), line });
        let is_omitted = theorem.is_none() && verdict != Verdict::Unknown;
        Self { verdict, theorem, omission: is_omitted.then_some(Omission::TooLarge) }
    }

    pub(super) fn omitted_for(self, omission: Option<Omission>) -> Self {
        Self { omission, ..self }
    }

    /// Why there is no theorem, if the assurance is `replay`.
    pub fn omission(&self) -> Option<Omission> {
        self.omission
    }

    /// The fully qualified name of the goal's theorem, as Lean source spells it.
    pub fn theorem(&self) -> Option<&str> {
        self.theorem.as_ref().map(|theorem| theorem.name.as_str())
    }

    /// The module that holds the theorem.
    pub fn module(&self) -> Option<&str> {
        self.theorem.as_ref().map(|theorem| theorem.module.as_str())
    }

    /// Where the theorem begins, its comment included.
    pub fn location(&self) -> Option<Location> {
        let Theorem { module, line, .. } = self.theorem.as_ref()?;
        Some(Location { file: module_path(module), line: *line })
    }

    /// What stands behind the verdict, unless that is `unknown`.
    pub fn assurance(&self) -> Option<Assurance> {
        match (&self.theorem, self.verdict) {
            (Some(_), _) => Some(Assurance::Lean),
            (None, Verdict::Unknown) => None,
            (None, _) => Some(Assurance::Replay),
        }
    }
}

impl fmt::Display for Omission {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::TooLarge => "too large for Lean",
            Self::Saturation => "Lean does not check saturated systems",
            Self::Basis => "Lean does not check Gröbner bases",
            Self::Reversing => "Lean does not check that reversing is complete",
        })
    }
}

impl fmt::Display for Assurance {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Lean => "lean",
            Self::Replay => "replay",
        })
    }
}
