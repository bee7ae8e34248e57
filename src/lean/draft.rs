//! A trace of any theory, on its way into a module.

use super::statement::{self, Expected};
use super::text::Text;
use super::{Certificate, ProjectError, Style, certificate, poly, terms};
use crate::trace::poly::CheckedPolyTrace;
use crate::trace::terms::CheckedTermTrace;
use crate::trace::{AnyCheckedTrace, CheckedTrace};

/// A checked trace of any theory, borrowed.
#[derive(Clone, Copy)]
pub enum Certified<'a> {
    Words(&'a CheckedTrace),
    Terms(&'a CheckedTermTrace),
    Polynomials(&'a CheckedPolyTrace),
}

impl<'a> From<&'a CheckedTrace> for Certified<'a> {
    fn from(trace: &'a CheckedTrace) -> Self {
        Self::Words(trace)
    }
}

impl<'a> From<&'a AnyCheckedTrace> for Certified<'a> {
    fn from(trace: &'a AnyCheckedTrace) -> Self {
        match trace {
            AnyCheckedTrace::Words(trace) => Self::Words(trace),
            AnyCheckedTrace::Terms(trace) => Self::Terms(trace),
            AnyCheckedTrace::Polynomials(trace) => Self::Polynomials(trace),
        }
    }
}

impl<'a> Certified<'a> {
    pub(super) fn to_json(self) -> String {
        match self {
            Self::Words(trace) => trace.to_json(),
            Self::Terms(trace) => trace.to_json(),
            Self::Polynomials(trace) => trace.to_json(),
        }
    }

    /// The theorems of its certificate. `name` is the trace's, if it has one.
    pub(super) fn expected(self, name: Option<&str>) -> Vec<Expected> {
        match self {
            Self::Words(trace) => statement::expected(trace, name),
            Self::Terms(trace) => terms::expected(trace, name),
            Self::Polynomials(trace) => poly::expected(trace, name),
        }
    }

    pub(super) fn draft(
        self,
        name: Option<&str>,
        style: Option<Style>,
    ) -> Result<Draft<'a>, ProjectError> {
        Ok(match self {
            Self::Words(trace) => {
                Draft::Words(Box::new(certificate::Draft::new(trace, name, style)?))
            }
            Self::Terms(trace) => Draft::Terms(Box::new(terms::Draft::new(trace, name, style)?)),
            Self::Polynomials(trace) => {
                Draft::Polynomials(Box::new(poly::Draft::new(trace, name, style)?))
            }
        })
    }
}

/// A certificate before it is written. A module needs the imports of all of its drafts first.
pub(super) enum Draft<'a> {
    Words(Box<certificate::Draft<'a>>),
    Terms(Box<terms::Draft<'a>>),
    Polynomials(Box<poly::Draft<'a>>),
}

impl Draft<'_> {
    /// The library modules that it needs.
    pub(super) fn imports(&self) -> Vec<&'static str> {
        match self {
            Self::Words(draft) => draft.imports(),
            Self::Terms(draft) => draft.imports(),
            Self::Polynomials(draft) => draft.imports(),
        }
    }

    /// How deep its terms nest.
    pub(super) fn depth(&self) -> usize {
        match self {
            Self::Words(draft) => draft.depth,
            Self::Terms(draft) => draft.depth(),
            Self::Polynomials(draft) => draft.depth,
        }
    }

    /// Appends the certificate's namespace to the text of `module`.
    pub(super) fn write(self, module: &str, text: &mut Text) -> Certificate {
        match self {
            Self::Words(draft) => draft.write(module, text),
            Self::Terms(draft) => draft.write(module, text),
            Self::Polynomials(draft) => draft.write(module, text),
        }
    }
}
