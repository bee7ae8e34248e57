//! The page on which a reader steps through a trace.

use serde::Serialize;

use super::page::{self, Block, Parts, sources};
use super::trace::PageTrace;
use crate::audit::{Error, Subject};
use crate::lean::{Certificate, Location};
use crate::trace::CheckedTrace;

const PARTS: Parts =
    Parts { styles: sources!("explain": "explain.css"), scripts: sources!("explain": "main.js") };

#[derive(Serialize)]
struct Data<'a> {
    trace: PageTrace<'a>,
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

/// A page with the whole trace, which opens at the subject. Given the trace's certificate, it says
/// where each goal and lemma is in Lean. Fails if the trace lacks the subject.
pub fn explanation(
    trace: &CheckedTrace,
    subject: Subject,
    certificate: Option<&Certificate>,
) -> Result<String, Error> {
    subject.roots(trace)?;
    let goals = certificate.map_or(&[][..], Certificate::goals);
    let data = Data {
        trace: PageTrace::new(trace),
        focus: match subject {
            Subject::Goal(index) => Focus::Goal(index),
            Subject::Lemma(index) => Focus::Lemma(index),
            Subject::System => Focus::System,
        },
        goal_places: goals.iter().map(|goal| goal.location()).collect(),
        lemma_places: (0..trace.lemma_count()).map(|id| certificate?.lemma_location(id)).collect(),
    };
    let title = format!("{} · tietze explain", subject.name(trace));
    Ok(page::render(&title, &PARTS, &[Block::of(&data)]))
}
