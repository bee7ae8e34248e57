//! The report of `tietze complete --as-rules`.

use std::fmt::Write;

use serde_json::json;

use super::listing::{elements, quotient};
use super::search::{About, reason};
use super::{Report, Status};
use crate::Effort;
use crate::audit::{counted, printable};
use crate::poly::Criterion;
use crate::problem::Problem;
use crate::problem::poly::PolyProblem;
use crate::word::Convergence;

pub fn report(tested: &Convergence, problem: &Problem) -> Report {
    let alphabet = problem.alphabet();
    let name = |rule: usize| &tested.rules[rule].name;
    let mut text = String::new();
    let mut pairs = Vec::new();
    for pair in &tested.failures {
        let (overlap, [u, v]) =
            (alphabet.show(&pair.overlap), pair.normal_forms.each_ref().map(|x| alphabet.show(x)));
        let [first, second] = pair.rules.map(name);
        let _ = writeln!(text, "{overlap} rewrites to {u} by {first}, and to {v} by {second}");
        pairs.push(json!({"overlap": overlap, "rules": [first, second], "normal_forms": [u, v]}));
    }
    let order = tested.order.as_ref().map(|order| alphabet.show_order(order));
    let (failed, examined) = (pairs.len(), counted(tested.pairs, "critical pair"));
    let _ = match (tested.looping, &order) {
        (Some(rule), _) => writeln!(text, "not convergent: {} can be applied for ever", name(rule)),
        _ if failed > 0 => writeln!(text, "not convergent: {failed} of {examined} failed to join"),
        _ if !tested.exhaustive => {
            writeln!(text, "unknown: not every critical pair could be reduced")
        }
        (_, Some(order)) => {
            writeln!(text, "convergent: {examined} joined, and each rule decreases in `{order}`")
        }
        (_, None) if problem.fixes_order() => {
            writeln!(
                text,
                "unknown: {examined} joined, but not every rule decreases in the file's order"
            )
        }
        (_, None) => {
            writeln!(text, "unknown: {examined} joined, but no order was found to show termination")
        }
    };
    if let Some(stop) = tested.stopped {
        let _ = writeln!(text, "{}, after {examined}", reason(stop));
    }
    if let Some(size) = &tested.size {
        let _ = writeln!(text, "{}", elements(size));
    }
    let rules: Vec<_> =
        tested.rules.iter().map(|rule| rule.sides.each_ref().map(|x| alphabet.show(x))).collect();
    let json = json!({
        "status": if tested.holds() == Some(true) { "complete" } else { "incomplete" },
        "rules": rules,
        "size": tested.size.as_ref().map(ToString::to_string),
        "convergent": tested.holds(),
        "order": order,
        "looping": tested.looping.map(name),
        "critical_pairs": tested.pairs,
        "unjoined": pairs,
        "stopped": tested.stopped,
    });
    Report { status: Status::of(tested.holds()), text, json }
}

pub fn of_polynomials(criterion: &Criterion, problem: &PolyProblem) -> Report {
    let (ring, givens) = (problem.ring(), problem.givens());
    let names = |places: &[usize]| Vec::from_iter(places.iter().map(|&at| givens[at].name()));
    let (mut text, mut failures) = (String::new(), Vec::new());
    for failure in &criterion.failures {
        let rules = names(&failure.givens);
        let [at, polynomial, remainder] =
            [&failure.monomial, &failure.polynomial, &failure.remainder].map(|it| ring.show(it));
        let subject = match rules[..] {
            [only] => format!("the multiple of {only} without {at}"),
            _ => format!("{} at {at}", rules.join(" and ")),
        };
        let _ = writeln!(text, "{}: {polynomial} reduces to {remainder}", printable(&subject));
        failures.push(
            json!({"overlap": at, "rules": rules, "polynomial": polynomial, "remainder": remainder}),
        );
    }
    let (holds, unsettled) = (criterion.holds(), criterion.unsettled.map(|pair| names(&pair)));
    let _ = match (holds, &unsettled) {
        (Some(true), _) => {
            let size = criterion.size.as_ref().map(|size| quotient(size, ring)).unwrap_or_default();
            writeln!(text, "a Gröbner basis in `order {}`{size}", ring.order())
        }
        (Some(false), _) => {
            let count = counted(failures.len(), "remainder");
            writeln!(text, "not a Gröbner basis: {count} other than 0")
        }
        (None, Some(pair)) => writeln!(
            text,
            "unknown: {} have infinitely many compositions, and not all were shown to reduce to 0",
            printable(&pair.join(" and "))
        ),
        (None, None) => writeln!(text, "unknown: not every composition could be reduced"),
    };
    if let Some(stop) = criterion.stopped {
        let _ = writeln!(text, "{}", About::Polynomials.reason(stop));
    }
    let polynomials = || givens.iter().map(|given| given.polynomial());
    let rules = polynomials().map(|each| ring.rule(each).map(|side| ring.show(&side)));
    let json = json!({
        "status": if holds == Some(true) { "complete" } else { "incomplete" },
        "rules": Vec::from_iter(rules),
        "basis": Vec::from_iter(polynomials().map(|each| ring.show(each))),
        "size": criterion.size.as_ref().map(ToString::to_string),
        "convergent": holds,
        "order": ring.order().to_string(),
        "unjoined": failures,
        "unsettled": unsettled,
        "stopped": criterion.stopped,
    });
    Report { status: Status::of(holds), text, json }
}

/// Says that the givens passed the test, but the completion that was to certify them did not end.
pub fn unfinished(report: &mut Report, about: About, effort: &Effort) {
    report.text.push_str("their derivation was not finished\n");
    about.describe_effort(&mut report.text, effort);
    report.status = Status::Undecided;
}
