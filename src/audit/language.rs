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

/// A checked trace of any theory. The functions of [this module](super) with the same names
/// take traces about words, and say more about each method.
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
#[expect(private_bounds, reason = "they seal the trait")]
pub trait Audit: Language + Narrate + Wording + Shorten + Compare + Depict + Paged {
    /// As [`Subject::all`].
    fn subjects(&self) -> Vec<Subject> {
        Subject::all_of(self)
    }

    /// As [`Subject::find`].
    fn subject(&self, name: &str) -> Result<Subject, Error> {
        Subject::named(self, name)
    }

    /// As [`explain`](super::explain).
    fn explain(&self, subject: Subject, view: &View) -> Result<Explanation<Self>, Error> {
        explanation_of(self, subject, view)
    }

    /// As [`shorten`](super::shorten). If a given has a variable on one side only, a term has
    /// infinitely many neighbours. The search then ends after a fixed amount of work, and proves no
    /// length beyond 2 to be least. Of polynomials nothing is searched: the trace's cofactors are
    /// expanded to the givens, and like terms are merged.
    fn shorten(&self, subjects: &[Subject], budget: &Budget) -> Result<Shortened<Self>, Error> {
        super::shortest::shortened(self, subjects, budget)
    }

    /// As [`diff_traces`](super::diff_traces), with this trace as the old one.
    fn diff(&self, new: &Self) -> Result<Diff, Error> {
        self.compare(new)
    }

    /// As [`draw`](super::draw).
    fn draw(&self, subjects: &[Subject], drawing: &Drawing) -> Result<Picture, Error> {
        subjects.iter().try_for_each(|subject| subject.roots(self).map(drop))?;
        self.depict(subjects, drawing)
    }

    /// As [`html::explanation`](super::html::explanation).
    fn page(&self, subject: Subject, certificate: Option<&Certificate>) -> Result<String, Error> {
        subject.roots(self)?;
        let title = format!("{} · tietze explain", subject.name(self));
        Ok(self.write_page(&title, subject, certificate))
    }
}

impl Audit for CheckedTrace {}

impl Audit for CheckedTermTrace {}

impl Audit for CheckedPolyTrace {}
