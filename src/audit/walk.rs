//! A checked trace of any theory as text, an equation or a step at a time.

use std::sync::OnceLock;

use super::explain::Narrate;
use super::outline::Outline;
use super::{ExplainedStep, Language, Subject};
use crate::problem::{Alphabet, Claim};
use crate::trace::{AnyCheckedTrace, LemmaId, Source, Verdict};

/// What it takes to spell the equations of one trace, worked out on first use.
#[derive(Clone, Default)]
pub(crate) struct Spellings {
    letters: OnceLock<Alphabet>,
    variables: OnceLock<Vec<String>>,
}

/// Reads a trace. Places of goals and lemmas must be ones that it has.
#[derive(Clone, Copy)]
pub(crate) struct Walk<'a> {
    pub(crate) trace: &'a AnyCheckedTrace,
    pub(crate) spellings: &'a Spellings,
}

/// What a step has in every theory.
#[derive(Clone, Debug)]
pub(crate) struct SpelledStep {
    pub(crate) from: String,
    pub(crate) to: String,
    /// What stands around the equation that is applied.
    pub(crate) context: [String; 2],
    pub(crate) substitution: Vec<[String; 2]>,
    pub(crate) by: Source,
    pub(crate) reverse: bool,
}

type Steps<'a> = Box<dyn Iterator<Item = SpelledStep> + 'a>;

/// Evaluates the same expression for a trace of any theory and its spelling.
macro_rules! spelled {
    ($walk:expr, |$trace:ident, $spelling:pat_param| $value:expr) => {
        match $walk.trace {
            AnyCheckedTrace::Words($trace) => {
                let $spelling = $walk.spellings.letters.get_or_init(|| $trace.spelling());
                $value
            }
            AnyCheckedTrace::Terms($trace) => {
                let $spelling = $walk.spellings.variables.get_or_init(|| $trace.spelling());
                $value
            }
            AnyCheckedTrace::Polynomials($trace) => {
                let $spelling = &();
                $value
            }
        }
    };
}

impl<'a> Walk<'a> {
    pub(crate) fn given_count(self) -> usize {
        spelled!(self, |trace, _| trace.given_count())
    }

    pub(crate) fn goal_count(self) -> usize {
        spelled!(self, |trace, _| trace.results().len())
    }

    /// A goal's name, and what it claims.
    pub(crate) fn goal(self, index: usize) -> (&'a str, Claim) {
        spelled!(self, |trace, _| trace.goal(index))
    }

    pub(crate) fn goal_sides(self, index: usize) -> [String; 2] {
        spelled!(self, |trace, spelling| trace.spell_goal(spelling, index))
    }

    /// Whether a goal asks for some values of its variables, and not for all.
    pub(crate) fn is_existential(self, index: usize) -> bool {
        matches!(self.trace, AnyCheckedTrace::Terms(trace) if trace.problem.goals[index].exists)
    }

    pub(crate) fn verdict(self, index: usize) -> Verdict {
        spelled!(self, |trace, _| trace.results()[index].verdict())
    }

    /// The lemma that derives a goal, if it is proved.
    pub(crate) fn proof(self, index: usize) -> Option<LemmaId> {
        spelled!(self, |trace, _| Subject::Goal(index).derivation(trace))
    }

    pub(crate) fn name(self, source: Source) -> String {
        spelled!(self, |trace, _| trace.source_name(source))
    }

    pub(crate) fn sides(self, source: Source) -> [String; 2] {
        spelled!(self, |trace, spelling| trace.spell(spelling, source))
    }

    /// The steps of a lemma, each spelled only when it is asked for.
    pub(crate) fn steps(self, id: LemmaId) -> Steps<'a> {
        let Spellings { letters, variables } = self.spellings;
        match self.trace {
            AnyCheckedTrace::Words(trace) => {
                steps(trace, letters.get_or_init(|| trace.spelling()), id, around)
            }
            AnyCheckedTrace::Terms(trace) => {
                steps(trace, variables.get_or_init(|| trace.spelling()), id, around)
            }
            AnyCheckedTrace::Polynomials(trace) => {
                steps(trace, &(), id, |step| step.at.surroundings())
            }
        }
    }
}

fn around<T: Language>(step: &ExplainedStep<T>) -> [String; 2] {
    [step.before.clone(), step.after.clone()]
}

fn steps<'a, T: Narrate>(
    trace: &'a T,
    spelling: &'a T::Spelling,
    id: LemmaId,
    context: fn(&ExplainedStep<T>) -> [String; 2],
) -> Steps<'a> {
    let explained = trace.steps(spelling, Subject::Lemma(id.index()), 0, |_| true);
    Box::new(explained.zip(trace.sources(id)).map(move |(step, by)| {
        let context = context(&step);
        let ExplainedStep { from, to, substitution, reverse, .. } = step;
        let bindings = substitution.into_iter().flatten();
        let substitution = bindings.map(|binding| [binding.variable, binding.value]).collect();
        SpelledStep { from, to, context, substitution, by, reverse }
    }))
}
