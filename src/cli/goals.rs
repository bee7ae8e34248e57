//! The verdicts on the goals of a trace, as text and as JSON.

use std::fmt::Write;

use serde_json::{Value, json};

use super::{Report, Status};
use crate::audit::{Spellings, Walk, abridged, counted, printable};
use crate::lean::{Assurance, Certificate, Project};
use crate::trace::{AnyCheckedTrace, Verdict};

/// Adds the goals of the one trace of a project to a report, and says whether their claims hold.
pub fn add_goals(
    report: &mut Report,
    trace: &AnyCheckedTrace,
    project: Option<&Project>,
) -> Status {
    let (status, lines, goals) = report_goals(trace, project.map(|it| &it.certificates()[0]));
    report.text.push_str(&lines);
    report.json["goals"] = json!(goals);
    status
}

/// A line and an object for each goal, and whether the claims hold. `certificate` is the one that
/// is written, if any is.
pub fn report_goals(
    trace: &AnyCheckedTrace,
    certificate: Option<&Certificate>,
) -> (Status, String, Vec<Value>) {
    let (walk, steps) = (Walk { trace, spellings: &Spellings::default() }, trace.steps_by_goal());
    let (mut text, mut objects) = (String::new(), Vec::new());
    let mut confirmed = Vec::new();
    for (index, steps) in steps.into_iter().enumerate() {
        let ((name, claim), [lhs, rhs]) = (walk.goal(index), walk.goal_sides(index));
        let (verdict, is_existential) = (walk.verdict(index), walk.is_existential(index));
        let written = certificate.map(|certificate| &certificate.goals()[index]);
        let theorem = written.and_then(|written| written.theorem());
        let assurance = match written {
            Some(written) => written.assurance(),
            None => (verdict != Verdict::Unknown).then_some(Assurance::Replay),
        };
        let holds = verdict.confirms(claim);
        let finding = match (verdict, trace.refutation(index)) {
            (Verdict::Proved, _) => format!("follows in {}", counted(steps, "step")),
            (_, Some(reason)) => format!("fails {reason}"),
            _ => "is undecided".to_owned(),
        };
        let solvable = if is_existential { "that some values satisfy " } else { "" };
        let surprise = if holds == Some(false) { ", against the claim" } else { "" };
        let _ = write!(
            text,
            "{}: {verdict}{surprise}: {solvable}{} = {} {finding}",
            printable(name),
            printable(&brief(&lhs)),
            printable(&brief(&rhs))
        );
        let _ = match (theorem, written.and_then(|written| written.omission())) {
            (Some(theorem), _) => writeln!(text, " (theorem {theorem})"),
            (None, Some(omission)) => writeln!(text, " (replayed; {omission})"),
            (None, None) => writeln!(text),
        };
        objects.push(json!({
            "name": name,
            "verdict": verdict,
            "steps": steps,
            "theorem": theorem,
            "module": written.and_then(|written| written.module()),
            "assurance": assurance,
            "lhs": lhs,
            "rhs": rhs,
            "claim": claim,
            "holds": holds,
        }));
        if is_existential {
            objects[index]["exists"] = json!(true);
        }
        confirmed.push(holds);
    }
    (Status::worst(confirmed.into_iter().map(Status::of)), text, objects)
}

/// A word or a term for a line of text, without its middle if it is long.
pub fn brief(word: &str) -> String {
    abridged(word, 30)
}
