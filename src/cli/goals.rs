//! The verdicts on the goals of a trace, as text and as JSON.

use std::fmt::Write;

use crate::audit::printable;
use crate::lean::{Assurance, Certificate};
use crate::problem::Claim;
use crate::trace::{AnyCheckedTrace, Verdict};
use serde_json::{Value, json};

use super::Status;
use super::report::counted;

/// What a goal says, in any theory.
struct Statement {
    sides: [String; 2],
    claim: Claim,
    is_existential: bool,
}

fn statements(trace: &AnyCheckedTrace) -> Vec<Statement> {
    match trace {
        AnyCheckedTrace::Words(trace) => {
            let (alphabet, goals) = (trace.alphabet(), trace.problem().goals().iter());
            goals
                .map(|goal| Statement {
                    sides: goal.show(&alphabet),
                    claim: goal.claim(),
                    is_existential: false,
                })
                .collect()
        }
        AnyCheckedTrace::Polynomials(trace) => {
            let (ring, goals) = (trace.problem().ring(), trace.problem().goals().iter());
            goals
                .map(|goal| Statement {
                    sides: goal.relation().show(ring),
                    claim: goal.claim(),
                    is_existential: false,
                })
                .collect()
        }
        AnyCheckedTrace::Terms(trace) => {
            let (signature, goals) = (trace.problem().signature(), trace.problem().goals().iter());
            goals
                .map(|goal| Statement {
                    sides: goal.law().show(signature),
                    claim: goal.claim(),
                    is_existential: goal.is_existential(),
                })
                .collect()
        }
    }
}

/// A line and an object for each goal, and whether the claims hold. `certificate` is the one that
/// is written, if any is.
pub fn report_goals(
    trace: &AnyCheckedTrace,
    certificate: Option<&Certificate>,
) -> (Status, String, Vec<Value>) {
    let (names, verdicts, steps) = (trace.goal_names(), trace.verdicts(), trace.steps_by_goal());
    let (mut text, mut objects) = (String::new(), Vec::new());
    let mut confirmed = Vec::new();
    for (index, statement) in statements(trace).into_iter().enumerate() {
        let Statement { sides: [lhs, rhs], claim, is_existential } = statement;
        let (name, verdict) = (names[index], verdicts[index]);
        let written = certificate.map(|certificate| &certificate.goals()[index]);
        let theorem = written.and_then(|written| written.theorem());
        let assurance = match written {
            Some(written) => written.assurance(),
            None => (verdict != Verdict::Unknown).then_some(Assurance::Replay),
        };
        let holds = verdict.confirms(claim);
        let finding = match (verdict, trace.refutation(index)) {
            (Verdict::Proved, _) => format!("follows in {}", counted(steps[index], "step")),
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
            "steps": steps[index],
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
    const END: usize = 30;
    let length = word.chars().count();
    let part = |skipped| word.chars().skip(skipped).take(END).collect::<String>();
    if length > 2 * END + 1 {
        format!("{}…{}", part(0), part(length - END))
    } else {
        word.to_owned()
    }
}
