//! Making an explanation from a trace.

use std::collections::BTreeSet;

use super::explanation::{ExplainedLemma, ExplainedStep, Explanation, GivenUse, Rule};
use super::outline::Outline;
use super::unfold::{CHEAP_BITS, Tally};
use super::{Error, Language, Subject};
use crate::trace::{LemmaId, Source, Verdict};

/// A step or a lemma counts once more against the limit for each so many letters or symbols.
const LETTERS_PER_ENTRY: usize = 1000;

/// How much of a derivation is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct View {
    /// How many levels of lemmas are opened where they are used. [`usize::MAX`] opens all.
    pub depth: usize,
    /// Whether every lemma that the verdict rests on is listed, with its own steps.
    pub lemmas: bool,
    /// The most steps that are listed, and the most lemmas. Very long ones count for several.
    pub limit: usize,
}

impl Default for View {
    /// Lemmas folded, and up to 10,000 steps.
    fn default() -> Self {
        Self { depth: 0, lemmas: false, limit: 10_000 }
    }
}

/// The parts of an explanation that each theory writes in its own way.
pub(crate) trait Narrate: Outline + Language {
    fn theory(&self) -> Self::Theory;

    /// How many letters or symbols a lemma is written with.
    fn length(&self, id: LemmaId) -> usize;

    fn origin(&self, spelling: &Self::Spelling, id: LemmaId) -> Option<Self::Origin>;

    /// The steps of a subject, with lemmas opened to a depth, as long as `admits` says so of the
    /// length of each.
    fn steps<'a>(
        &'a self,
        spelling: &'a Self::Spelling,
        subject: Subject,
        depth: usize,
        admits: impl FnMut(usize) -> bool,
    ) -> impl Iterator<Item = ExplainedStep<Self>>;

    /// The same with no lemma opened, and without the steps that cost nothing.
    fn applications(
        &self,
        spelling: &Self::Spelling,
        subject: Subject,
        room: &mut usize,
    ) -> Vec<ExplainedStep<Self>> {
        self.steps(spelling, subject, 0, |length| take_room(room, length)).collect()
    }

    /// Adds the refutation, and what no other theory has. The verdict rests on `needed`.
    fn add_particulars(
        &self,
        spelling: &Self::Spelling,
        needed: &[LemmaId],
        told: &mut Explanation<Self>,
    );
}

pub(super) fn explanation_of<T: Narrate>(
    trace: &T,
    subject: Subject,
    view: &View,
) -> Result<Explanation<T>, Error> {
    let roots = subject.roots(trace)?;
    let derived = subject.derivation(trace);
    let mut writer = Writer { trace, spelling: trace.spelling(), room: view.limit };
    let opens_all = view.depth >= trace.lemma_count();
    let bits = if opens_all { u64::MAX } else { CHEAP_BITS };
    let tally = derived.and_then(|id| Tally::of_all(trace, &[id], bits));
    let mut explanation = writer.outline(subject, &roots, tally.as_ref());
    let mut listed: BTreeSet<usize> = BTreeSet::new();
    if let Some(id) = derived {
        let opened = tally.filter(|_| opens_all);
        let opened = opened.unwrap_or_else(|| Tally::of(trace, &[id], view.depth));
        let is_too_long = !opened.is_within(view.limit) && opened.openings > 1u8.into();
        explanation.unopened = is_too_long.then(|| opened.total().to_string());
        let (depth, count) = match usize::try_from(opened.total()) {
            Ok(count) if !is_too_long => (view.depth, count),
            _ => (0, trace.sources(id).len()),
        };
        explanation.steps = writer.steps(subject, depth);
        explanation.omitted_steps = count - explanation.steps.len();
        for step in &explanation.steps {
            listed.extend(step.opens.iter().filter_map(|rule| rule.lemma).chain(step.lemma));
        }
    } else if subject == Subject::System {
        listed.extend(roots.iter().map(|id| id.index()));
    }
    if view.lemmas {
        let needed = trace.needed(&roots).into_iter();
        listed = needed.filter(|&id| Some(id) != derived).map(LemmaId::index).collect();
    }
    explanation.lemmas = writer.lemmas(&listed, view);
    explanation.omitted_lemmas = listed.len() - explanation.lemmas.len();
    Ok(explanation)
}

/// Explains a subject by those of its own steps that apply a given, of which there are `count`. With
/// 0, no step is listed.
pub(super) fn explain_applications<T: Narrate>(
    trace: &T,
    subject: Subject,
    count: usize,
    limit: usize,
) -> Result<Explanation<T>, Error> {
    let roots = subject.roots(trace)?;
    let mut writer = Writer { trace, spelling: trace.spelling(), room: limit };
    let mut explanation =
        writer.outline(subject, &roots, Some(&Tally::of(trace, &roots, usize::MAX)));
    if count > 0 {
        explanation.steps = trace.applications(&writer.spelling, subject, &mut writer.room);
    }
    explanation.omitted_steps = count - explanation.steps.len();
    Ok(explanation)
}

struct Writer<'a, T: Outline> {
    trace: &'a T,
    spelling: T::Spelling,
    /// How many more steps may be listed.
    room: usize,
}

impl<T: Narrate> Writer<'_, T> {
    /// Everything but the steps and the lemmas.
    fn outline(
        &self,
        subject: Subject,
        roots: &[LemmaId],
        tally: Option<&Tally>,
    ) -> Explanation<T> {
        let Self { trace, spelling, .. } = self;
        let lemma = subject.derivation(*trace);
        let goal = match subject {
            Subject::Goal(index) => Some(index),
            _ => None,
        };
        let verdict = goal.map_or(Verdict::Proved, |index| trace.results()[index].verdict());
        let sides = goal.map(|index| trace.spell_goal(spelling, index));
        let needed = trace.needed(roots);
        let used = trace.axioms_used(&needed);
        let givens = (0..trace.given_count() as u32).map(Source::Given).map(|source| {
            let [lhs, rhs] = trace.spell(spelling, source);
            let count = tally.map(|tally| tally.steps.get(&source).cloned().unwrap_or_default());
            GivenUse {
                name: trace.source_name(source),
                lhs,
                rhs,
                used: verdict == Verdict::Refuted || used.contains(&source),
                applications: count.map(|count| count.to_string()),
            }
        });
        let mut explanation = Explanation {
            name: subject.name(*trace),
            equation: sides.or_else(|| Some(trace.spell(spelling, Source::Lemma(lemma?)))),
            verdict,
            claim: goal.map(|index| trace.goal(index).1),
            exists: false,
            witness: Vec::new(),
            theory: trace.theory(),
            origin: lemma.and_then(|id| trace.origin(spelling, id)),
            lean: None,
            steps: Vec::new(),
            shortest: None,
            omitted_steps: 0,
            unopened: None,
            applications: tally.map(|tally| tally.applications().to_string()),
            lemmas: Vec::new(),
            omitted_lemmas: 0,
            givens: givens.collect(),
            definitions: Vec::new(),
            refutation: None,
            subject,
        };
        trace.add_particulars(spelling, &needed, &mut explanation);
        explanation
    }

    fn lemmas(&mut self, numbers: &BTreeSet<usize>, view: &View) -> Vec<ExplainedLemma<T>> {
        let (mut room, mut lemmas) = (view.limit, Vec::new());
        for &number in numbers {
            let id = LemmaId::new(number);
            if !take_room(&mut room, self.trace.length(id)) {
                break;
            }
            let [lhs, rhs] = self.trace.spell(&self.spelling, Source::Lemma(id));
            lemmas.push(ExplainedLemma {
                number,
                lhs,
                rhs,
                origin: self.trace.origin(&self.spelling, id),
                lean: None,
                step_count: self.trace.sources(id).len(),
                steps: if view.lemmas { self.steps(Subject::Lemma(number), 0) } else { Vec::new() },
            });
        }
        lemmas
    }

    fn steps(&mut self, subject: Subject, depth: usize) -> Vec<ExplainedStep<T>> {
        if self.room == 0 {
            return Vec::new();
        }
        let admits = |length| take_room(&mut self.room, length);
        self.trace.steps(&self.spelling, subject, depth, admits).collect()
    }
}

pub(super) fn rule<T: Outline>(
    trace: &T,
    spelling: &T::Spelling,
    by: Source,
    reverse: bool,
) -> Rule {
    let [left, right] = trace.spell(spelling, by);
    let (lhs, rhs) = if reverse { (right, left) } else { (left, right) };
    Rule { name: trace.source_name(by), lhs, rhs, reverse, lemma: lemma_number(by) }
}

pub(super) fn lemma_number(source: Source) -> Option<usize> {
    match source {
        Source::Lemma(id) => Some(id.index()),
        _ => None,
    }
}

/// Whether there is room for one more entry, which is then charged for its letters.
pub(super) fn take_room(room: &mut usize, letters: usize) -> bool {
    let has_room = *room > 0;
    *room = room.saturating_sub(1 + letters / LETTERS_PER_ENTRY);
    has_room
}
