//! The pieces of a step's lines, in every theory.

use itertools::Itertools;

use super::{Marks, Side, abridged, brief, first, last, printable};
use crate::audit::{Binding, ExplainedStep, Language, Rule};

/// Lemmas that are opened deeper than this are indented no further.
const DEEPEST_INDENT: usize = 12;

pub(in crate::audit) fn bars(depth: usize) -> String {
    "| ".repeat(depth.min(DEEPEST_INDENT))
}

pub(in crate::audit) fn rule(Rule { name, lhs, rhs, .. }: &Rule) -> String {
    format!("{name} ({} -> {})", brief(lhs), brief(rhs))
}

pub(in crate::audit) fn simplified(earlier: &Rule) -> String {
    format!("from {}, with its sides rewritten", rule(earlier))
}

pub(in crate::audit) fn direction(reverse: bool) -> &'static str {
    if reverse { "right to left" } else { "left to right" }
}

/// `x := 0, y := 1`.
pub(in crate::audit) fn bindings(bindings: &[Binding]) -> String {
    bindings.iter().map(|each| format!("{} := {}", each.variable, brief(&each.value))).join(", ")
}

/// What a step starts from and leads to, with the replaced part marked, and the width of each on
/// the screen. If either has more than `whole` characters, only `context` of them are kept on each
/// side of the part, and the flag is set.
pub(in crate::audit) fn marked_sides<T: Language>(
    step: &ExplainedStep<T>,
    marks: Marks,
    whole: usize,
    context: usize,
) -> ([(String, usize); 2], bool) {
    let is_long = [&step.from, &step.to].iter().any(|word| word.chars().nth(whole).is_some());
    let kept = if is_long { context } else { usize::MAX };
    let dots = |shown: &str, all: &str| if shown.len() < all.len() { "…" } else { "" };
    let (before, after) = (last(&step.before, kept), first(&step.after, kept));
    let before = printable(&format!("{}{before}", dots(before, &step.before)));
    let after = printable(&format!("{after}{}", dots(after, &step.after)));
    let around = before.chars().count() + after.chars().count();
    let sides = [(&step.old, Side::Old), (&step.new, Side::New)].map(|(part, side)| {
        let part = printable(&abridged(part, whole / 2));
        // Colour cannot show where an empty word is.
        let is_bracketed = marks == Marks::Plain || part.is_empty();
        let part = if is_bracketed { format!("[{part}]") } else { part };
        let width = around + part.chars().count();
        let part = if marks == Marks::Color { side.paint(&part) } else { part };
        (format!("{before}{part}{after}"), width)
    });
    (sides, is_long)
}
