//! An explanation as text.

use super::{Lines, Marks, Side, abridged, brief, counted, first, last, printable, refutation};
use crate::audit::{
    ExplainedLemma, ExplainedStep, Explanation, GivenUse, Pair, Provenance, Rule, RuleKind,
};
use crate::lean::Location;
use crate::problem::Theory;
use crate::trace::Verdict;

/// A step's word is shown whole up to this many characters.
const WHOLE_WORD: usize = 60;

/// Of a longer word, this many characters are shown on either side of the replaced part.
const CONTEXT: usize = 16;

/// Lemmas that are opened deeper than this are indented no further.
const DEEPEST_INDENT: usize = 12;

impl Pair {
    /// A line that states the cell, as `tietze explain` prints it.
    pub fn to_text(&self) -> String {
        let finding = match self.verdict {
            Verdict::Proved => "implies",
            Verdict::Refuted => "does not imply",
            Verdict::Unknown => "may or may not imply",
        };
        let spelling = match self.verdict {
            _ if !self.up_to_renaming => "",
            Verdict::Refuted => ", under any renaming of its letters",
            _ => ", up to a renaming of its letters",
        };
        printable(&format!("{} {finding} {}{spelling}", self.hypothesis, self.conclusion)) + "\n"
    }
}

impl Explanation {
    /// The explanation as `tietze explain` prints it.
    pub fn to_text(&self, marks: Marks) -> String {
        let mut lines = Lines::default();
        lines.add(self.heading());
        add_origin(&mut lines, self.origin.as_ref());
        for added in &self.definitions {
            lines.add(format!("  {} stands for {}", added.name, brief(&added.word)));
        }
        if !self.steps.is_empty() || self.omitted_steps > 0 {
            lines.add("");
            add_steps(&mut lines, &self.steps, self.omitted_steps, marks);
        }
        if let Some(shortest) = &self.shortest {
            lines.add("");
            lines.add(format!("shortest: {shortest}"));
            if self.theory == Theory::Group && !self.steps.is_empty() {
                lines.add("  a letter beside its inverse comes and goes between steps, at no cost");
            }
        }
        if let Some(count) = &self.unopened {
            lines.add("");
            lines.add(format!(
                "The lemmas stay folded: opened, they come to {} (--limit).",
                counted(count, "step")
            ));
        }
        if let Some((refutation, sides)) = self.refutation.as_ref().zip(self.equation.as_ref()) {
            lines.add("");
            refutation::add(&mut lines, refutation, sides);
        }
        self.add_lemmas(&mut lines, marks);
        if self.verdict != Verdict::Unknown && !self.givens.is_empty() {
            lines.add("");
            self.add_givens(&mut lines);
        }
        lines.0
    }

    fn heading(&self) -> String {
        let Some([lhs, rhs]) = &self.equation else {
            let rules = "its rules follow from the givens, and are convergent";
            return format!("{}: {rules}", self.name);
        };
        let finding = match self.verdict {
            Verdict::Proved if self.shortest.is_some_and(|found| found.length.is_none()) => {
                "is proved".to_owned()
            }
            Verdict::Proved => {
                format!("is proved in {}", counted(self.steps.len() + self.omitted_steps, "step"))
            }
            Verdict::Refuted => "is refuted".to_owned(),
            Verdict::Unknown => "is undecided: the search ended first".to_owned(),
        };
        let holds = self.claim.and_then(|claim| self.verdict.confirms(claim));
        let surprise = if holds == Some(false) { ", against the claim" } else { "" };
        let (lhs, rhs, place) = (brief(lhs), brief(rhs), place(self.lean.as_ref()));
        format!("{}: {lhs} = {rhs} {finding}{surprise}{place}", self.name)
    }

    fn add_lemmas(&self, lines: &mut Lines, marks: Marks) {
        let mut needs_gap = true;
        for ExplainedLemma { number, lhs, rhs, origin, lean, step_count, steps } in &self.lemmas {
            if std::mem::replace(&mut needs_gap, !steps.is_empty()) {
                lines.add("");
            }
            let (count, place) = (counted(step_count, "step"), place(lean.as_ref()));
            lines.add(format!("lemma {number}: {} = {} in {count}{place}", brief(lhs), brief(rhs)));
            add_origin(lines, origin.as_ref());
            if !steps.is_empty() {
                add_steps(lines, steps, step_count - steps.len(), marks);
            }
        }
        if self.omitted_lemmas > 0 {
            lines.add(format!("and {} (--limit)", counted(self.omitted_lemmas, "more lemma")));
        }
    }

    fn add_givens(&self, lines: &mut Lines) {
        for GivenUse { name, lhs, rhs, used, applications } in &self.givens {
            let part = match applications {
                _ if self.verdict == Verdict::Refuted => "holds there".to_owned(),
                _ if !used => "is not used".to_owned(),
                Some(count) => format!("is used {}", counted(count, "time")),
                None => "is used".to_owned(),
            };
            lines.add(format!("given {name}: {} = {} {part}", brief(lhs), brief(rhs)));
        }
        let is_plain =
            self.omitted_steps == 0 && self.steps.iter().all(|step| step.kind == RuleKind::Given);
        if let Some(count) = self.applications.as_ref().filter(|_| !is_plain) {
            lines.add(format!("in all, {} of the givens", counted(count, "application")));
        }
    }
}

fn place(location: Option<&Location>) -> String {
    location.map_or(String::new(), |Location { file, line }| format!(" ({file}:{line})"))
}

fn add_origin(lines: &mut Lines, origin: Option<&Provenance>) {
    match origin {
        Some(Provenance::Overlap { word, first, second, .. }) => {
            let [first, second] = [first, second].map(rule);
            lines.add(format!("  from the overlap of {first} and {second} in {}", brief(word)));
        }
        Some(Provenance::Simplified { rule: earlier }) => {
            lines.add(format!("  from {}, with its sides rewritten", rule(earlier)));
        }
        None => {}
    }
}

fn rule(Rule { name, lhs, rhs, .. }: &Rule) -> String {
    format!("{name} ({} -> {})", brief(lhs), brief(rhs))
}

/// A step's line, before its columns are lined up.
struct Row {
    words: [String; 2],
    /// The width of each word on the screen.
    widths: [usize; 2],
    reason: String,
}

fn add_steps(lines: &mut Lines, steps: &[ExplainedStep], omitted: usize, marks: Marks) {
    let rows: Vec<Row> = steps.iter().map(|step| row(step, marks)).collect();
    let widest = [0, 1].map(|side| rows.iter().map(|row| row.widths[side]).max().unwrap_or(0));
    let digits = steps.len().to_string().len();
    let bars = |depth: usize| "| ".repeat(depth.min(DEEPEST_INDENT));
    for (index, (step, Row { words: [from, to], widths, reason })) in
        steps.iter().zip(rows).enumerate()
    {
        for (depth, opened) in (step.depth - step.opens.len()..).zip(&step.opens) {
            let margin = " ".repeat(digits + widest[0] + widest[1] + 10);
            lines.add(format!("{margin}{}{}:", bars(depth), rule(opened)));
        }
        let [left, right] = [0, 1].map(|side| " ".repeat(widest[side] - widths[side]));
        let (number, bars) = (index + 1, bars(step.depth));
        lines.add_painted(&format!(
            "  {number:>digits$}  {from}{left} = {to}{right}   {bars}{reason}"
        ));
    }
    if omitted > 0 {
        lines.add(format!("  and {} (--limit)", counted(omitted, "more step")));
    }
}

fn row(step: &ExplainedStep, marks: Marks) -> Row {
    let is_long = [&step.from, &step.to].iter().any(|word| word.chars().nth(WHOLE_WORD).is_some());
    let kept = if is_long { CONTEXT } else { usize::MAX };
    let dots = |shown: &str, whole: &str| if shown.len() < whole.len() { "…" } else { "" };
    let (before, after) = (last(&step.before, kept), first(&step.after, kept));
    let before = printable(&format!("{}{before}", dots(before, &step.before)));
    let after = printable(&format!("{after}{}", dots(after, &step.after)));
    let context = before.chars().count() + after.chars().count();
    let [(from, from_width), (to, to_width)] = [(&step.old, Side::Old), (&step.new, Side::New)]
        .map(|(part, side)| {
            let part = printable(&abridged(part, WHOLE_WORD / 2));
            // Colour cannot show where an empty word is.
            let is_bracketed = marks == Marks::Plain || part.is_empty();
            let part = if is_bracketed { format!("[{part}]") } else { part };
            let width = context + part.chars().count();
            let part = if marks == Marks::Color { side.paint(&part) } else { part };
            (format!("{before}{part}{after}"), width)
        });
    let direction = if step.reverse { "right to left" } else { "left to right" };
    let position = if is_long { format!(", at {}", step.at) } else { String::new() };
    let reason = format!("{}, {direction}{position}", printable(&step.rule));
    Row { words: [from, to], widths: [from_width, to_width], reason }
}
