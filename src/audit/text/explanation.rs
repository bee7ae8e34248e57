//! An explanation as text.

use super::{Lines, Marks, bindings, brief, counted};
use crate::audit::{
    Audit, ExplainedLemma, ExplainedStep, Explanation, GivenUse, Language, Pair, RuleKind,
};
use crate::lean::Location;
use crate::trace::Verdict;

/// The parts of the text that each theory writes in its own way.
pub(crate) trait Wording: Language {
    /// What is known of the system.
    const SYSTEM: &str = "its rules follow from the givens, and are convergent";

    fn origin_text(origin: &Self::Origin) -> String;

    fn add_steps(lines: &mut Lines, steps: &[ExplainedStep<Self>], marks: Marks);

    fn add_refutation(lines: &mut Lines, refutation: &Self::Refutation, sides: &[String; 2]);

    /// What a shortest derivation does between its steps, if anything.
    fn free_moves(_: &Self::Theory) -> Option<&'static str> {
        None
    }
}

impl Pair {
    /// A line that states the cell, and one for a chain of several links, as `tietze explain` prints it.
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
        let mut lines = Lines::default();
        lines.add(format!("{} {finding} {}{spelling}", self.hypothesis, self.conclusion));
        if self.chain.len() > 2 {
            lines.add(format!("  by the chain {}", self.chain.join(" => ")));
        }
        lines.0
    }
}

impl<T: Audit> Explanation<T> {
    /// The explanation as `tietze explain` prints it.
    pub fn to_text(&self, marks: Marks) -> String {
        let mut lines = Lines::default();
        lines.add(self.heading());
        if !self.witness.is_empty() {
            lines.add(format!("  with {}", bindings(&self.witness)));
        }
        add_origin::<T>(&mut lines, self.origin.as_ref());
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
            if let Some(note) = T::free_moves(&self.theory).filter(|_| !self.steps.is_empty()) {
                lines.add(format!("  {note}"));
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
            T::add_refutation(&mut lines, refutation, sides);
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
            return format!("{}: {}", self.name, T::SYSTEM);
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
        let scope = if self.exists { ", for some values," } else { "" };
        format!("{}: {lhs} = {rhs}{scope} {finding}{surprise}{place}", self.name)
    }

    fn add_lemmas(&self, lines: &mut Lines, marks: Marks) {
        let mut needs_gap = true;
        for ExplainedLemma { number, lhs, rhs, origin, lean, step_count, steps } in &self.lemmas {
            if std::mem::replace(&mut needs_gap, !steps.is_empty()) {
                lines.add("");
            }
            let (count, place) = (counted(step_count, "step"), place(lean.as_ref()));
            lines.add(format!("lemma {number}: {} = {} in {count}{place}", brief(lhs), brief(rhs)));
            add_origin::<T>(lines, origin.as_ref());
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

fn add_origin<T: Wording>(lines: &mut Lines, origin: Option<&T::Origin>) {
    if let Some(origin) = origin {
        lines.add(format!("  {}", T::origin_text(origin)));
    }
}

fn add_steps<T: Wording>(
    lines: &mut Lines,
    steps: &[ExplainedStep<T>],
    omitted: usize,
    marks: Marks,
) {
    T::add_steps(lines, steps, marks);
    if omitted > 0 {
        lines.add(format!("  and {} (--limit)", counted(omitted, "more step")));
    }
}
