//! Derivations with as few applications of the givens as possible.
//!
//! In a monoid a breadth-first search from both ends finds one and proves it least. In a group,
//! cancelling a letter against its inverse is free, and so is inserting such a pair: the least
//! length is the least area of a van Kampen diagram, which [`area`] finds by taking diagrams apart.
//! For braids, [`braid`] has a lower bound to steer by.
//! Terms are searched as words in prefix notation. For polynomials, cofactors are expanded.

mod area;
mod braid;
mod hunt;
mod meet;
mod moves;
mod path;
mod poly;
mod prefix;
mod terms;

use std::fmt;

use serde::Serialize;

use super::explain::explain_applications;
use super::text::counted;
use super::{Audit, Error, Explanation, Subject, View};
use crate::budget::{Budget, Meter, Stop};
use crate::problem::Word;
use crate::trace::{CheckedTrace, Keep, LemmaId, Prune, Source};
use crate::word::braid::Renaming;
use hunt::Hunt;
use moves::Moves;

/// The work that each search may do in the first round, in letters written.
const FIRST_ALLOWANCE: u64 = 1 << 18;

/// Each round may do this many times the work of the one before, which it partly repeats.
const GROWTH: u64 = 4;

/// Words over the problem's letters, each one application of a given from the next. In a group
/// they are freely reduced.
type Path = Vec<Word>;

/// What a search for a shortest derivation came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Shortest {
    /// How many applications of the givens the best derivation has. There is none if the search
    /// found none and the trace's own is too long to write out.
    pub length: Option<usize>,
    /// Whether no derivation is shorter, through words of any length.
    pub least: bool,
    /// Every derivation has at least this many.
    pub lower_bound: usize,
    /// Why the search ended before it could tell, if it did.
    pub stopped: Option<Stop>,
}

impl fmt::Display for Shortest {
    /// Whether the length is least, and if not what is known.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let applications = |count| counted(count, "application") + " of the givens";
        let bound = self.lower_bound;
        match self.length {
            Some(length) if self.least => {
                write!(formatter, "{}, proved least", applications(length))
            }
            Some(length) => write!(
                formatter,
                "{}, the best {}; every derivation has at least {bound}",
                applications(length),
                if self.stopped.is_some() { "within the budget" } else { "that was found" }
            ),
            None => write!(
                formatter,
                "no derivation short enough to write out was found within the budget; every one \
                 has at least {}",
                applications(bound)
            ),
        }
    }
}

/// A trace in which some equations are derived from the givens directly, as briefly as was found.
#[derive(Clone, Debug)]
pub struct Shortened<T = CheckedTrace> {
    trace: T,
    findings: Findings,
}

type Findings = Vec<(LemmaId, Shortest)>;

/// The search of a theory.
pub(crate) trait Shorten: Prune {
    /// The trace with these lemmas derived as briefly as was found.
    fn search(&self, lemmas: &[LemmaId], meter: &Meter) -> Result<(Self, Findings), Error>;
}

pub(super) fn shortened<T: Audit>(
    trace: &T,
    subjects: &[Subject],
    budget: &Budget,
) -> Result<Shortened<T>, Error> {
    let mut lemmas: Vec<LemmaId> =
        subjects.iter().filter_map(|each| each.derivation(trace)).collect();
    lemmas.sort_unstable();
    lemmas.dedup();
    let (trace, findings) = trace.search(&lemmas, &budget.start())?;
    Ok(Shortened { trace, findings })
}

impl Shorten for CheckedTrace {
    fn search(&self, lemmas: &[LemmaId], meter: &Meter) -> Result<(Self, Findings), Error> {
        let moves = Moves::new(&self.problem);
        // A search holds its words only during its round, but what it learns of areas stays.
        let memory = meter.budget.memory / 2 / lemmas.len().max(1);
        let hunts = lemmas.iter().map(|&id| Hunt::new(self, id, &moves, memory));
        let mut hunts = hunts.collect::<Result<Vec<_>, _>>()?;
        let renaming = Renaming::find(&self.problem);
        if let Some(renaming) = &renaming {
            hunts.iter_mut().for_each(|hunt| hunt.guide(renaming, memory, meter));
        }
        meter.on_threads(|| take_turns(&mut hunts, self, meter));
        let mut shortened = self.clone().into_unchecked();
        let mut findings = Vec::new();
        for (&id, hunt) in lemmas.iter().zip(hunts) {
            let steps = hunt.best.as_ref().map(|best| path::steps(self, id, best)).transpose()?;
            let length = steps.map(|steps| {
                let count = steps.iter().filter(|step| matches!(step.by, Source::Given(_))).count();
                shortened.lemmas[id.index()].steps = steps;
                count
            });
            findings.push((id, hunt.finding(length)));
        }
        Ok((shortened.check()?, findings))
    }
}

/// Rounds of counted work, so that a hard equation starves no other and the result does not depend
/// on the clock.
fn take_turns(hunts: &mut [Hunt], trace: &CheckedTrace, meter: &Meter) {
    let mut allowance = FIRST_ALLOWANCE;
    let mut word_problem = area::WordProblem::default();
    while hunts.iter().any(Hunt::is_open) {
        if allowance > FIRST_ALLOWANCE && hunts.iter().any(Hunt::wants_areas) {
            word_problem.attempt(&trace.problem, meter, allowance);
        }
        for hunt in hunts.iter_mut().filter(|hunt| hunt.is_open()) {
            hunt.round(allowance, &word_problem, meter);
        }
        allowance = allowance.saturating_mul(GROWTH);
    }
}

impl<T: Audit> Shortened<T> {
    /// The trace, with the new derivations in place of the old.
    pub fn trace(&self) -> &T {
        &self.trace
    }

    /// What the search came to for a subject, if it was among those searched.
    pub fn finding(&self, subject: Subject) -> Option<Shortest> {
        let id = subject.derivation(&self.trace)?;
        self.findings.iter().find(|(searched, _)| *searched == id).map(|(_, finding)| *finding)
    }

    /// Like [`Audit::explain`], but a subject that was searched has a step for each
    /// application of a given and for nothing else.
    pub fn explain(&self, subject: Subject, view: &View) -> Result<Explanation<T>, Error> {
        let Some(finding) = self.finding(subject) else {
            return self.trace.explain(subject, view);
        };
        let count = finding.length.unwrap_or(0);
        let mut explanation = explain_applications(&self.trace, subject, count, view.limit)?;
        (explanation.origin, explanation.shortest) = (None, Some(finding));
        Ok(explanation)
    }

    /// The trace for a certificate. With [`Keep::Needed`] the lemmas that only the old derivations
    /// used are dropped, and the rest renumbered.
    ///
    /// # Errors
    ///
    /// A rejection means a fault in tietze.
    pub fn into_trace(self, keep: Keep) -> Result<T, Error> {
        Ok(if keep == Keep::All { self.trace } else { self.trace.pruned()? })
    }
}
