//! Certificates of wrong evidence, written as if the replay checker had let them through. Index and
//! derivations then fit the rules, so that Lean has nothing to object to but the fault itself.

use crate::budget::Budget;
use crate::lean::verify::{FaultKind, Verifier};
use crate::lean::{Options, Project};
use crate::problem::{Letter, Problem};
use crate::trace::{CheckedTrace, Keep, Lemma, LemmaId, Matrices, Model, Origin, Trace};
use crate::word::complete;

/// Completes to `ab → c`, `ca → bc`, `bcb → cc` and `ccb → acc`.
const BRAID: &str = "monoid a b c\ngiven bab = aba\ngiven ab = c\norder shortlex a b c";

/// Completes to `aa → 1` and `ba → ab`, which are convergent one by one, and either way round.
const COMMUTING: &str = "monoid a b\ngiven aa = 1\ngiven ba = ab\norder shortlex a b";

/// A trace whose system is changed, given the place of the rule with this left side.
fn changed(problem: &str, lhs: &str, change: fn(&mut Trace, usize)) -> CheckedTrace {
    let problem: Problem = problem.parse().unwrap();
    let system = complete(&problem, &Budget::default(), Keep::Needed);
    let mut trace = system.trace().unwrap().into_unchecked();
    let is_wanted = |id: &LemmaId| trace.alphabet().show(&trace.lemmas[id.index()].lhs) == lhs;
    let place = trace.system.as_ref().unwrap().rules.iter().position(is_wanted).unwrap();
    change(&mut trace, place);
    CheckedTrace::assumed(trace)
}

fn rules(trace: &mut Trace) -> &mut Vec<LemmaId> {
    &mut trace.system.as_mut().unwrap().rules
}

fn leave_out(trace: &mut Trace, place: usize) {
    rules(trace).remove(place);
}

/// The turned rule has a right derivation.
fn turn_round(trace: &mut Trace, place: usize) {
    let id = rules(trace)[place];
    let Lemma { lhs, rhs, steps, .. } = trace.lemmas[id.index()].clone();
    let steps = steps.into_iter().rev().map(|step| step.undone()).collect();
    rules(trace)[place] = LemmaId::new(trace.lemmas.len());
    trace.lemmas.push(Lemma { lhs: rhs, rhs: lhs, origin: Origin::Unstated, steps });
}

/// Adds `bb → 1`. The system stays convergent, and the givens hold in it.
fn add_unfounded_rule(trace: &mut Trace, _: usize) {
    let (id, lhs) = (LemmaId::new(trace.lemmas.len()), vec![Letter::new(1); 2]);
    rules(trace).push(id);
    trace.lemmas.push(Lemma { lhs, rhs: Vec::new(), origin: Origin::Unstated, steps: Vec::new() });
}

/// A refutation of `aabb = bbaa` in the braid group, with its matrices changed.
fn with_matrices(change: fn(&mut Matrices)) -> CheckedTrace {
    let stored = include_bytes!("../../../../tests/tietze/checking/stored/matrices.json");
    let mut trace: Trace = serde_json::from_slice(stored).unwrap();
    let Model::Matrices(matrices) = &mut trace.models[0] else { panic!("{trace:?}") };
    change(matrices);
    CheckedTrace::assumed(trace)
}

#[test]
fn lean_rejects_wrong_matrices() {
    assert_first_faults(&[
        ("Intact", with_matrices(|_| ()), None),
        ("GivenFails", with_matrices(|it| it.rows.swap(0, 1)), Some("goal1")),
        ("NoInverse", with_matrices(|it| it.rows[1].clear()), Some("goal1")),
        ("GoalHolds", with_matrices(|it| it.rows.fill(Vec::new())), Some("goal1")),
    ]);
}

#[test]
fn lean_rejects_a_rule_that_is_missing_or_turned_round_or_does_not_follow() {
    assert_first_faults(&[
        ("Intact", changed(BRAID, "ab", |_, _| ()), None),
        ("NotConfluent", changed(BRAID, "ccb", leave_out), Some("passed_1")),
        ("GivenFails", changed(COMMUTING, "aa", leave_out), Some("decides")),
        ("Increasing", changed(COMMUTING, "ba", turn_round), Some("passed_1")),
        ("Unfounded", changed(COMMUTING, "aa", add_unfounded_rule), Some("checked")),
    ]);
}

/// With each case, the first theorem that must fail.
fn assert_first_faults(cases: &[(&str, CheckedTrace, Option<&str>)]) {
    let named: Vec<_> = cases.iter().map(|(name, trace, _)| (*name, trace)).collect();
    let project = Project::in_one_module(&named, &Options::default()).unwrap();
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().join("project");
    crate::output::write(&folder, project.files()).unwrap();
    let outcome = Verifier::new().jobs(1).build(&folder).unwrap();
    let source = std::fs::read_to_string(folder.join("Certificate.lean")).unwrap();
    let enclosing = |line: usize, opening: &str| {
        let openings = source.lines().take(line).filter_map(|line| line.strip_prefix(opening));
        openings.last().and_then(|rest| rest.split(' ').next())
    };
    for (name, _, expected) in cases {
        let faults = outcome.faults().iter().filter(|fault| fault.kind == FaultKind::Lean);
        let mut lines = faults.filter_map(|fault| fault.line);
        let first = lines.find(|&line| enclosing(line, "namespace Certificate.") == Some(name));
        assert_eq!(first.and_then(|line| enclosing(line, "theorem ")), *expected, "{outcome:#?}");
    }
}
