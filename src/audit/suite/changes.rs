//! How a problem differs from the one that its trace is about.

use serde_json::{Value, json};
use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::lines::Lines;
use crate::input::AnyProblem;
use crate::problem::Claim;

/// Placing a change costs several parses of the file, and one command mends them all.
const MOST_CHANGES: usize = 5;

/// How many characters of an equation a message quotes.
const LONGEST_QUOTE: usize = 80;

/// Whether an equation is assumed or asked.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Given,
    Goal,
}

/// A given or a goal of any theory.
pub(super) struct Equation<'a> {
    pub(super) name: &'a str,
    pub(super) claim: Claim,
    text: String,
    comment: &'a Option<String>,
}

impl Equation<'_> {
    pub(super) fn quoted(&self) -> String {
        let end = self.text.char_indices().nth(LONGEST_QUOTE);
        end.map_or(format!("`{}`", self.text), |(end, _)| format!("`{}…`", &self.text[..end]))
    }
}

pub(super) fn equations(problem: &AnyProblem, role: Role) -> Vec<Equation<'_>> {
    let new = |name, [lhs, rhs]: [String; 2], claim: Claim, comment| {
        let sign = claim.sign();
        Equation { name, claim, text: format!("{lhs} {sign} {rhs}"), comment }
    };
    match problem {
        AnyProblem::Words(problem) => {
            let letters = problem.alphabet();
            match role {
                Role::Given => (problem.givens.iter())
                    .map(|it| new(it.name(), it.show(&letters), Claim::Follows, &it.comment))
                    .collect(),
                Role::Goal => (problem.goals.iter())
                    .map(|it| new(it.name(), it.show(&letters), it.claim, &it.comment))
                    .collect(),
            }
        }
        AnyProblem::Terms(problem) => {
            let laws: Vec<_> = match role {
                Role::Given => problem.givens.iter().map(|it| (it, Claim::Follows)).collect(),
                Role::Goal => problem.goals.iter().map(|it| (&it.law, it.claim)).collect(),
            };
            (laws.into_iter())
                .map(|(it, claim)| new(it.name(), it.show(&problem.signature), claim, &it.comment))
                .collect()
        }
        AnyProblem::Polynomials(problem) => {
            let relations: Vec<_> = match role {
                Role::Given => problem.givens.iter().map(|it| (it, Claim::Follows)).collect(),
                Role::Goal => problem.goals.iter().map(|it| (&it.relation, it.claim)).collect(),
            };
            (relations.into_iter())
                .map(|(it, claim)| new(it.name(), it.show(&problem.ring), claim, &it.comment))
                .collect()
        }
    }
}

/// A line of the new problem's file, and what has changed there.
type Change = (Option<usize>, String);

/// The weightiest changes. There is none only if a trace would store the two problems alike.
pub(super) fn between(old: &AnyProblem, new: &AnyProblem, lines: &Lines) -> Vec<Change> {
    let (old_json, new_json) = (stored(old), stored(new));
    if old_json == new_json {
        return Vec::new();
    }
    let differs = |key: &str| old_json[key] != new_json[key];
    let changed = |line, what: &str| vec![(line, format!("the {what} changed"))];
    let heading = ["theory", "generators", "variables", "coefficients"];
    if let Some(key) = heading.into_iter().find(|key| differs(key)) {
        return changed(lines.heading(), key);
    }
    let lists = [(Role::Given, "given"), (Role::Goal, "goal")].map(|(role, noun)| List {
        role,
        noun,
        old: equations(old, role),
        new: equations(new, role),
        lines,
    });
    // An equation that is added renumbers those with no name of their own, so names come later.
    for compare in [List::restated, List::relabelled] {
        let changes: Vec<_> = lists.iter().flat_map(compare).collect();
        if !changes.is_empty() {
            return changes;
        }
    }
    match ["definitions", "order", "comment"].into_iter().find(|key| differs(key)) {
        Some("definitions") => changed(lines.keyword("define"), "definitions"),
        Some("order") => changed(lines.keyword("order"), "order"),
        Some(_) => changed(Some(1), "comment at the top"),
        None => changed(None, "problem"),
    }
}

/// Whether a trace would store the two problems alike.
pub(super) fn are_alike(old: &AnyProblem, new: &AnyProblem) -> bool {
    stored(old) == stored(new)
}

fn stored(problem: &AnyProblem) -> Value {
    match problem {
        AnyProblem::Words(problem) => json!(problem),
        AnyProblem::Terms(problem) => json!(problem),
        AnyProblem::Polynomials(problem) => json!(problem),
    }
}

/// The givens or the goals of both problems.
struct List<'a> {
    role: Role,
    noun: &'a str,
    old: Vec<Equation<'a>>,
    new: Vec<Equation<'a>>,
    lines: &'a Lines,
}

impl List<'_> {
    /// The first equation of each run that was added, removed or replaced.
    fn restated(&self) -> Vec<Change> {
        let [old, new] = [&self.old, &self.new]
            .map(|list| list.iter().map(|it| it.text.as_str()).collect::<Vec<_>>());
        let runs = capture_diff_slices(Algorithm::Myers, &old, &new);
        let runs = runs.iter().filter(|run| run.tag() != DiffTag::Equal).take(MOST_CHANGES);
        runs.map(|run| {
            let at = run.new_range().start;
            let (old, new) = (self.old[run.old_range()].first(), self.new[run.new_range()].first());
            let what = match (old, new) {
                (Some(old), Some(new)) => {
                    format!("{} is {}, and was {}", new.name, new.quoted(), old.quoted())
                }
                (None, Some(new)) => format!("{}, {}, is new", new.name, new.quoted()),
                (Some(old), None) => format!("{}, {}, is gone", old.name, old.quoted()),
                (None, None) => "changed".to_owned(),
            };
            // What is gone is shown at its neighbour.
            self.change(at.min(self.new.len().saturating_sub(1)), &what)
        })
        .collect()
    }

    fn relabelled(&self) -> Vec<Change> {
        let pairs = self.old.iter().zip(&self.new).enumerate();
        let changes = pairs.filter_map(|(at, (old, new))| {
            if old.name != new.name {
                return Some(self.change(at, &format!("{} was named {}", new.name, old.name)));
            }
            (old.comment != new.comment)
                .then(|| self.change(at, &format!("{} has another comment", new.name)))
        });
        changes.take(MOST_CHANGES).collect()
    }

    fn change(&self, at: usize, what: &str) -> Change {
        let line = self.new.get(at).and_then(|it| self.lines.equation(self.role, at, it.name));
        (line, format!("{} {what}", self.noun))
    }
}
