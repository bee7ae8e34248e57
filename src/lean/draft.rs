//! A trace of any theory, on its way into a module.

use serde_json::json;

use super::names::comment_lines;
use super::statement::Expected;
use super::text::Text;
use super::{Certificate, Omission, ProjectError, Style, poly, terms, words};
use crate::trace::poly::CheckedPolyTrace;
use crate::trace::terms::CheckedTermTrace;
use crate::trace::{AnyCheckedTrace, CheckedTrace, Evidence, LemmaId};

/// By default a proof is in the style `calc` up to this many steps, which is still fit to be read.
const READABLE_STEPS: usize = 200;

/// And up to this many letters in all its words, which Lean still checks in seconds.
const READABLE_LETTERS: usize = 4_000;

/// A `calc` proof with more letters than this would take gigabytes to write down.
const MOST_LETTERS: usize = 50_000_000;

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
            Self::Words(trace) => words::expected(trace, name),
            Self::Terms(trace) => terms::expected(trace, name),
            Self::Polynomials(trace) => poly::expected(trace, name),
        }
    }

    pub(super) fn draft(
        self,
        name: Option<&str>,
        style: Option<Style>,
    ) -> Result<Box<dyn Drafted + 'a>, ProjectError> {
        Ok(match self {
            Self::Words(trace) => Box::new(words::Draft::new(trace, name, style)?),
            Self::Terms(trace) => Box::new(terms::Draft::new(trace, name, style)?),
            Self::Polynomials(trace) => Box::new(poly::Draft::new(trace, name, style)?),
        })
    }
}

/// A certificate before it is written. A module needs the imports of all of its drafts first.
pub(super) trait Drafted {
    /// How deep its terms nest.
    fn depth(&self) -> usize;

    /// The library modules that it needs.
    fn imports(&self) -> Vec<&'static str>;

    /// Appends the certificate's namespace to the text of `module`.
    fn write(&self, module: &str, text: &mut Text) -> Certificate;
}

/// The lemma of each proved goal.
pub(super) fn roots(results: &[Evidence]) -> impl Iterator<Item = LemmaId> {
    results.iter().filter_map(|evidence| match evidence {
        Evidence::Lemma(id) => Some(*id),
        _ => None,
    })
}

/// The style that was asked for, or the one that suits a proof of this size.
pub(super) fn choose_style(
    style: Option<Style>,
    steps: usize,
    letters: usize,
) -> Result<Style, ProjectError> {
    let readable = steps <= READABLE_STEPS && letters <= READABLE_LETTERS;
    match style.unwrap_or(if readable { Style::Calc } else { Style::Compact }) {
        Style::Calc if letters > MOST_LETTERS => Err(ProjectError::TooLongForCalc { letters }),
        style => Ok(style),
    }
}

/// The styles of the proofs in a module of certificates, with repeats. They are told from its source
/// alone, for when the traces are lost.
pub(crate) fn styles_in(source: &str) -> impl Iterator<Item = Style> {
    let compact = [words::COMPACT, terms::COMPACT, poly::COMPACT];
    source.lines().filter_map(move |line| match line.strip_prefix("public import ") {
        Some(module) if compact.contains(&module) => Some(Style::Compact),
        Some(module) => (module == poly::CALC).then_some(Style::Calc),
        None => line.starts_with("  calc ").then_some(Style::Calc),
    })
}

/// Opens the namespace of a certificate whose terms nest this deep.
pub(super) fn begin(namespace: &str, comment: Option<&str>, depth: usize, text: &mut Text) {
    let data = json!({
        "comment": comment_lines(comment.unwrap_or_default()),
        "namespace": namespace,
        "recursion_depth": recursion_depth(depth),
    });
    text.add("lean/certificate_begin", &data);
}

/// The `maxRecDepth` for terms of this depth, unless Lean's default is ample.
pub(super) fn recursion_depth(depth: usize) -> Option<usize> {
    const DEFAULT: usize = 512;
    const FRAMES_PER_LEVEL: usize = 16;
    let needed = depth * FRAMES_PER_LEVEL;
    (needed > DEFAULT).then(|| (needed + DEFAULT).next_power_of_two())
}

/// Says why a goal has no theorem. With no omission, it is undecided.
pub(super) fn write_unproved(name: &str, omission: Option<Omission>, text: &mut Text) {
    text.add("lean/unproved", &json!({"name": name, "omission": omission}));
}
