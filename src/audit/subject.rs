//! Which equation of a trace is meant, and what its equations are called.

use super::Error;
use super::outline::Outline;
use crate::trace::{Evidence, LemmaId, Source};

/// A message lists this many goals.
const LISTED: usize = 8;

/// An equation of a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The goal at this place in the problem, from 0.
    Goal(usize),
    /// The lemma at this place in the trace, from 0.
    Lemma(usize),
    /// The rules of the trace's convergent system, all together.
    System,
}

impl Subject {
    /// See [`Audit::subject`](super::Audit::subject).
    pub(super) fn named(trace: &impl Outline, name: &str) -> Result<Self, Error> {
        if let Some(index) = goal_names(trace).position(|goal| goal == name) {
            return Ok(Self::Goal(index));
        }
        let number =
            name.strip_prefix("lemma").map(|rest| rest.trim_start_matches([' ', '_', ':']));
        let subject = match number.unwrap_or(name).parse() {
            Ok(number) => Self::Lemma(number),
            Err(_) if name == "system" => Self::System,
            Err(_) => return Err(missing(trace, &format!("no goal or lemma `{name}`"))),
        };
        subject.roots(trace).map(|_| subject)
    }

    /// The lemmas that the subject's verdict rests on directly. Fails if the trace lacks the subject.
    pub(super) fn roots(self, trace: &impl Outline) -> Result<Vec<LemmaId>, Error> {
        let rules = || trace.rules().map(<[_]>::to_vec);
        let (roots, wanted) = match self {
            Self::Goal(index) => {
                let roots = trace.results().get(index).map(|evidence| match evidence {
                    Evidence::Lemma(id) => vec![*id],
                    Evidence::System => rules().unwrap_or_default(),
                    Evidence::Model(_) | Evidence::Unknown => Vec::new(),
                });
                (roots, format!("no goal number {index}"))
            }
            Self::Lemma(index) => {
                let roots = (index < trace.lemma_count()).then(|| vec![LemmaId::new(index)]);
                (roots, format!("no lemma {index}"))
            }
            Self::System => (rules(), "no convergent system".to_owned()),
        };
        roots.ok_or_else(|| missing(trace, &wanted))
    }

    /// The lemma that derives the subject, if it is an equation and is proved.
    pub(super) fn derivation(self, trace: &impl Outline) -> Option<LemmaId> {
        match self {
            Self::Goal(index) => match trace.results().get(index)? {
                Evidence::Lemma(id) => Some(*id),
                _ => None,
            },
            Self::Lemma(index) => (index < trace.lemma_count()).then(|| LemmaId::new(index)),
            Self::System => None,
        }
    }

    /// Whether the subject is an equation that the trace derives.
    pub(super) fn is_derived(self, trace: &impl Outline) -> bool {
        self.derivation(trace).is_some()
    }

    /// The name of a subject that the trace has.
    pub(super) fn name(self, trace: &impl Outline) -> String {
        match self {
            Self::Goal(index) => trace.goal(index).0.to_owned(),
            Self::Lemma(index) => trace.source_name(Source::Lemma(LemmaId::new(index))),
            Self::System => "system".to_owned(),
        }
    }
}

fn goal_names(trace: &impl Outline) -> impl ExactSizeIterator<Item = &str> {
    (0..trace.results().len()).map(|index| trace.goal(index).0)
}

fn missing(trace: &impl Outline, wanted: &str) -> Error {
    let goals = goal_names(trace);
    let goals =
        if goals.len() == 0 { "no goals".to_owned() } else { format!("the goals {}", list(goals)) };
    let lemmas = match trace.lemma_count() {
        0 => "no lemmas".to_owned(),
        1 => "lemma 0".to_owned(),
        count => format!("the lemmas 0 to {}", count - 1),
    };
    Error::NotFound(format!("the trace has {wanted}; it has {goals}, and {lemmas}"))
}

/// The first few names, for a message.
pub(super) fn list<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let more = if names.len() > LISTED { ", …" } else { "" };
    names.take(LISTED).collect::<Vec<_>>().join(", ") + more
}
