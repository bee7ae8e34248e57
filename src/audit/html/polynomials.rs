//! The page of a trace about polynomials: each lemma as a sum, with links, and no script.

use serde::Serialize;
use serde_json::json;

use super::{Paged, page};
use crate::audit::explain::Narrate;
use crate::audit::outline::Outline;
use crate::audit::poly::multiple::unfold;
use crate::audit::poly::{Multiplier, refutation, refutation_reason};
use crate::audit::text::Wording;
use crate::audit::{Subject, printable};
use crate::lean::{Certificate, Location};
use crate::trace::poly::{CheckedPolyTrace, Source};
use crate::trace::{Evidence, LemmaId, Verdict};

const TEMPLATE: &str = include_str!("../../../templates/html/polynomials/page.hbs");
const STYLE: &str = include_str!("../../../templates/html/polynomials/polynomials.css");

/// A goal, a lemma, a given or the system.
#[derive(Default, Serialize)]
struct Section {
    id: String,
    label: String,
    statement: String,
    verdict: Option<Verdict>,
    notes: Vec<String>,
    lists: Vec<List>,
}

#[derive(Serialize)]
struct List {
    heading: String,
    rows: Vec<Row>,
}

/// A line of mathematics, which may have a link to another section in its middle.
#[derive(Default, Serialize)]
struct Row {
    before: String,
    link: Option<[String; 2]>,
    after: String,
}

impl Paged for CheckedPolyTrace {
    fn write_page(&self, title: &str, subject: Subject, lean: Option<&Certificate>) -> String {
        let goals = (0..self.results.len()).map(Subject::Goal);
        let lemmas = (0..self.lemmas.len()).rev().map(Subject::Lemma);
        let all = goals.chain(self.rules().map(|_| Subject::System)).chain(lemmas);
        let subjects = [subject].into_iter().chain(all.filter(|&other| other != subject));
        let writer = Writer { trace: self, lean };
        let sections = subjects.map(|subject| match subject {
            Subject::Goal(index) => writer.goal(index),
            Subject::Lemma(index) => writer.lemma(LemmaId::new(index)),
            Subject::System => writer.system(),
        });
        let givens = (0..self.given_count() as u32).map(|index| writer.given(index));
        let ring = &self.problem.ring;
        let data = json!({
            "title": printable(title),
            "style": ([page::BASE_STYLE, STYLE].join("\n")),
            "heading": format!("{}, order {}", ring.heading(), ring.order),
            "comment": comment(self.problem.comment.as_ref()).collect::<Vec<_>>(),
            "sections": sections.chain(givens).collect::<Vec<_>>(),
        });
        page::fill(TEMPLATE, &data)
    }
}

struct Writer<'a> {
    trace: &'a CheckedPolyTrace,
    lean: Option<&'a Certificate>,
}

impl Writer<'_> {
    /// The id and the name of a section.
    fn link(&self, source: Source) -> [String; 2] {
        let id = match source {
            Source::Given(index) => format!("given-{index}"),
            Source::Lemma(id) => format!("lemma-{}", id.0),
        };
        [id, printable(&self.trace.source_name(source.into()))]
    }

    fn equation(&self, source: Source) -> Section {
        let [id, label] = self.link(source);
        let statement = self.trace.spell(&(), source.into()).join(" = ");
        Section { id, label, statement, ..Section::default() }
    }

    fn given(&self, index: u32) -> Section {
        let mut section = self.equation(Source::Given(index));
        section.label.insert_str(0, "given ");
        section.notes.extend(comment(self.trace.problem.givens[index as usize].comment.as_ref()));
        section
    }

    fn lemma(&self, id: LemmaId) -> Section {
        let origin = self.trace.origin(&(), id);
        let origin = origin.map(|origin| printable(&CheckedPolyTrace::origin_text(&origin)));
        let place = place(self.lean.and_then(|lean| lean.lemma_location(id.index())));
        let notes = origin.into_iter().chain(place).collect();
        Section { notes, lists: vec![self.sum(id)], ..self.equation(Source::Lemma(id)) }
    }

    fn sum(&self, id: LemmaId) -> List {
        let row = |step| {
            let [before, after] = Multiplier::of(&self.trace.problem.ring, &step).surroundings();
            Row { before, link: Some(self.link(step.by)), after }
        };
        let rows: Vec<Row> = unfold(self.trace, id, 0).map(|leaf| row(leaf.step)).collect();
        let sum = if rows.is_empty() { "0." } else { "the sum of" };
        List { heading: format!("The left side minus the right is {sum}"), rows }
    }

    fn system(&self) -> Section {
        let rules = self.trace.rules().unwrap_or_default();
        let row = |&id: &LemmaId| {
            let Section { id, label, statement, .. } = self.equation(Source::Lemma(id));
            Row { link: Some([id, label]), after: format!(" {statement}"), ..Row::default() }
        };
        let heading = "These follow from the givens, and the givens from them:".to_owned();
        Section {
            id: "system".to_owned(),
            label: "system".to_owned(),
            statement: CheckedPolyTrace::system_label(rules.len()),
            lists: vec![List { heading, rows: rules.iter().map(row).collect() }],
            ..Section::default()
        }
    }

    fn goal(&self, index: usize) -> Section {
        let (goal, evidence) = (&self.trace.problem.goals[index], self.trace.results[index]);
        let is_wrong = evidence.verdict().confirms(goal.claim) == Some(false);
        let surprise = is_wrong.then(|| "The problem claims the opposite.".to_owned());
        let place = place(self.lean.and_then(|lean| lean.goals().get(index)?.location()));
        let mut lists = Vec::new();
        if let Evidence::Lemma(id) = evidence {
            lists.push(self.sum(id));
        } else if let Some(found) = refutation(self.trace, index) {
            let row = |before| Row { before, ..Row::default() };
            let [of_basis, of_remainder] = refutation_reason(&found);
            lists
                .push(List { heading: of_basis, rows: found.basis.into_iter().map(row).collect() });
            lists.push(List {
                heading: of_remainder,
                rows: Vec::from_iter(found.remainder.map(row)),
            });
        }
        Section {
            id: format!("goal-{index}"),
            label: printable(&goal.relation.name),
            statement: self.trace.spell_goal(&(), index).join(" = "),
            verdict: Some(evidence.verdict()),
            notes: comment(goal.relation.comment.as_ref()).chain(surprise).chain(place).collect(),
            lists,
        }
    }
}

fn comment(text: Option<&String>) -> impl Iterator<Item = String> {
    text.into_iter().flat_map(|text| text.lines()).map(printable)
}

fn place(location: Option<Location>) -> Option<String> {
    location.map(|Location { file, line }| format!("In Lean: {file}, line {line}."))
}
