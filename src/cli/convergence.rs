//! The report of `tietze complete --as-rules`.

use std::fmt::Write;

use serde_json::json;
use tietze::problem::Problem;
use tietze::word::Convergence;

use super::listing::elements;
use super::report::counted;
use super::search::reason;
use super::{Report, Status};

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
