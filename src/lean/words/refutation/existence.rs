//! The theorem of a refuted goal: some monoid or group satisfies the givens and not the goal.

use serde_json::{Value, json};

use crate::lean::names::comment_lines;
use crate::lean::templates::render;
use crate::lean::text::{Text, fill};
use crate::lean::words::derivation::literal;
use crate::lean::words::names::Names;
use crate::problem::Word;
use crate::trace::Trace;

/// What the theorem of a refuted goal states.
pub(super) fn proposition(trace: &Trace, names: &Names, goal: usize) -> String {
    let (givens, goal) = (&trace.problem.givens, &trace.problem.goals[goal]);
    let holding = givens.iter().map(|given| names.equation(&given.lhs, &given.rhs) + " ∧");
    let failing = format!("{} ≠ {}", names.product(&goal.lhs), names.product(&goal.rhs));
    let data = json!({
        "group": names.is_group(),
        "generators": names.join(&names.generators().collect::<Word>(), " "),
        "conjuncts": fill(holding.chain([failing])),
    });
    render("lean/existence", &data)
}

/// Writes the theorem, from the `model` in this namespace, and returns its line.
pub(super) fn write(
    trace: &Trace,
    names: &Names,
    index: usize,
    namespace: &str,
    text: &mut Text,
) -> usize {
    let goal = &trace.problem.goals[index];
    let data = json!({
        "comment": comment_lines(goal.comment.as_deref().unwrap_or_default()),
        "name": names.goal(index),
        "proposition": proposition(trace, names, index),
        "realization": realization(trace, names, namespace, "0"),
        "group": names.is_group(),
        "generators": generators(trace),
        "givens": givens_hold(trace),
        "goal": literal([&goal.lhs, &goal.rhs]),
    });
    text.add("lean/refutation", &data)
}

/// The line of a proof that makes the `model` in this namespace a monoid or group `M` in this
/// universe. It binds `generator` and `realizes`.
pub(super) fn realization(trace: &Trace, names: &Names, namespace: &str, universe: &str) -> String {
    let data = json!({
        "group": names.is_group(),
        "namespace": namespace,
        "universe": universe,
        "count": trace.problem.generators.len(),
    });
    render("lean/realization", &data)
}

/// The numbers of the generators.
pub(super) fn generators(trace: &Trace) -> Vec<usize> {
    (0..trace.problem.generators.len()).collect()
}

/// For each given, a proof from `realizes` that it holds.
pub(super) fn givens_hold(trace: &Trace) -> Vec<String> {
    let sides = trace.problem.givens.iter().map(|given| literal([&given.lhs, &given.rhs]));
    sides.map(|equation: Value| render("lean/given_holds", &equation)).collect()
}
