//! The page on which a reader steps through a trace.

use serde::Serialize;

use super::page::{self, Block, Parts, TERM_STYLES, TERMS, WORDS, sources};
use super::trace::PageTrace;
use crate::audit::Subject;
use crate::audit::outline::Outline;
use crate::lean::{Certificate, Location};
use crate::trace::CheckedTrace;
use crate::trace::terms::CheckedTermTrace;

/// The page of a theory.
pub(crate) trait Paged {
    /// The trace has the subject.
    fn write_page(&self, title: &str, subject: Subject, lean: Option<&Certificate>) -> String;
}

/// What a theory puts into the page whose script replays the trace.
pub(crate) trait Scripted: Outline {
    const PARTS: Parts;

    /// The trace as its script reads it.
    fn page_trace(&self) -> impl Serialize;
}

impl Scripted for CheckedTrace {
    const PARTS: Parts =
        Parts { styles: &[STYLES], scripts: &[WORDS, VIEWS, sources!("explain": "words.js")] };

    fn page_trace(&self) -> impl Serialize {
        PageTrace::new(self)
    }
}

impl Scripted for CheckedTermTrace {
    const PARTS: Parts = Parts {
        styles: &[STYLES, TERM_STYLES],
        scripts: &[TERMS, VIEWS, sources!("explain": "terms.js")],
    };

    fn page_trace(&self) -> impl Serialize {
        &**self
    }
}

const STYLES: &[&str] = sources!("explain": "explain.css");
const VIEWS: &[&str] = sources!("explain": "views.js");

#[derive(Serialize)]
struct Data<T> {
    trace: T,
    focus: Focus,
    goal_places: Vec<Option<Location>>,
    lemma_places: Vec<Option<Location>>,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum Focus {
    Goal(usize),
    Lemma(usize),
    System,
}

impl<T: Scripted> Paged for T {
    fn write_page(&self, title: &str, subject: Subject, lean: Option<&Certificate>) -> String {
        let goals = lean.map_or(&[][..], Certificate::goals);
        let data = Data {
            trace: self.page_trace(),
            focus: match subject {
                Subject::Goal(index) => Focus::Goal(index),
                Subject::Lemma(index) => Focus::Lemma(index),
                Subject::System => Focus::System,
            },
            goal_places: goals.iter().map(|goal| goal.location()).collect(),
            lemma_places: (0..self.lemma_count()).map(|id| lean?.lemma_location(id)).collect(),
        };
        page::render(title, &T::PARTS, &[Block::of(&data)])
    }
}
