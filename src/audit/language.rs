//! The traces that can be audited, and what an audit does with each.

use std::fmt::Debug;

use serde::Serialize;

use super::diff::Compare;
use super::draw::Depict;
use super::explain::{Narrate, explanation_of};
use super::html::Paged;
use super::shortest::Shorten;
use super::text::Wording;
use super::{Diff, Drawing, Error, Explanation, Picture, Shortened, Subject, View};
use crate::budget::Budget;
use crate::lean::Certificate;
use crate::trace::CheckedTrace;
use crate::trace::poly::CheckedPolyTrace;
use crate::trace::terms::CheckedTermTrace;

/// The parts of an [`Explanation`] that depend on what the equations of a trace are made of.
pub trait Language: Clone + Debug + Eq {
    /// The kind of structure.
    type Theory: Clone + Debug + Eq + Serialize;
    /// Where a step applies, or for polynomials what it multiplies by.
    type Position: Clone + Debug + Eq + Serialize;
    /// How the search came to a lemma.
    type Origin: Clone + Debug + Eq + Serialize;
    /// Why an equation fails.
    type Refutation: Clone + Debug + Eq + Serialize;
}

/// A checked trace of any theory.
///
/// ```
/// use tietze::internals::audit::{Audit, Error, Marks, View};
///
/// fn print(trace: &impl Audit) -> Result<(), Error> {
///     for subject in trace.subjects() {
///         print!("{}", trace.explain(subject, &View::default())?.to_text(Marks::Plain));
///     }
///     Ok(())
/// }
/// ```
#[cfg_attr(feature = "internals", expect(private_bounds, reason = "they seal the trait"))]
pub trait Audit: Language + Narrate + Wording + Shorten + Compare + Depict + Paged {
    /// Every goal, or the system if there is no goal.
    fn subjects(&self) -> Vec<Subject> {
        match self.results().len() {
            0 if self.rules().is_some() => vec![Subject::System],
            count => (0..count).map(Subject::Goal).collect(),
        }
    }

    /// The goal of this name, or else the lemma that is called `lemma 3`, `lemma_3` or `3`, or else
    /// the system if the name is `system`.
    fn subject(&self, name: &str) -> Result<Subject, Error> {
        Subject::named(self, name)
    }

    /// Explains a goal, a lemma or the system, in one pass over the trace beyond what is listed.
    fn explain(&self, subject: Subject, view: &View) -> Result<Explanation<Self>, Error> {
        explanation_of(self, subject, view)
    }

    /// Searches for a shortest derivation of each subject that the trace derives, until all are
    /// proved least or the budget ends. Lemmas keep their numbers. The new trace is replayed, and a
    /// rejection means a fault in the search.
    ///
    /// If a given has a variable on one side only, a term has infinitely many neighbours. The search
    /// then ends after a fixed amount of work, and proves no length beyond 2 to be least. Of
    /// polynomials nothing is searched: the trace's cofactors are expanded to the givens, and like
    /// terms are merged.
    fn shorten(&self, subjects: &[Subject], budget: &Budget) -> Result<Shortened<Self>, Error> {
        super::shortest::shortened(self, subjects, budget)
    }

    /// What changed from this trace to `new`. Fails if together they have more letters than a
    /// trace may.
    fn diff(&self, new: &Self) -> Result<Diff, Error> {
        self.compare(new)
    }

    /// Draws the subjects. A diagram or an action is that of the first which has one. Fails if there
    /// is no picture of the kind that is asked for, or it is too large.
    fn draw(&self, subjects: &[Subject], drawing: &Drawing) -> Result<Picture, Error> {
        subjects.iter().try_for_each(|subject| subject.roots(self).map(drop))?;
        self.depict(subjects, drawing)
    }

    /// A page with the whole trace, which opens at the subject. Given the trace's certificate, it
    /// says where each goal and lemma is in Lean.
    fn page(&self, subject: Subject, certificate: Option<&Certificate>) -> Result<String, Error> {
        subject.roots(self)?;
        let title = format!("{} · tietze explain", subject.name(self));
        Ok(self.write_page(&title, subject, certificate))
    }
}

impl Audit for CheckedTrace {}

impl Audit for CheckedTermTrace {}

impl Audit for CheckedPolyTrace {}
