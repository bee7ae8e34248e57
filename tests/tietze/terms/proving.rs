//! The search for proofs and for systems, through the library.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use tietze::internals::problem::terms::TermProblem;
use tietze::internals::term::{self, Decision, RewritingSystem};
use tietze::internals::trace::Keep;
use tietze::internals::trace::Verdict::{Proved, Refuted, Unknown};
use tietze::{Budget, Stop};

const GROUP: &str =
    "terms x y z\ngiven e * x = x\ngiven i(x) * x = e\ngiven (x * y) * z = x * (y * z)\n";

const RING: &str = "terms x y z\ngiven x + y = y + x\ngiven (x + y) + z = x + (y + z)\n\
    given 0 + x = x\ngiven x + n(x) = 0\ngiven (x * y) * z = x * (y * z)\n\
    given x * (y + z) = x * y + x * z\ngiven (x + y) * z = x * z + y * z\n";

const PEANO: &str = "terms x y\ngiven 0 + y = y\ngiven s(x) + y = s(x + y)\n\
    given 0 * y = 0\ngiven s(x) * y = y + x * y\n";

/// It fails in no finite magma, and its completion does not end.
const STUBBORN: &str = "magma\ngiven Equation1133\ngoal Equation1035";

fn problem(text: &str) -> TermProblem {
    text.parse().unwrap()
}

/// The limit only keeps a fault from hanging the tests.
fn ample() -> Budget {
    Budget::default().timeout(Duration::from_secs(300))
}

fn prove(text: &str) -> Decision {
    term::prove(&problem(text), &ample(), Keep::Needed).unwrap()
}

fn complete(text: &str) -> RewritingSystem {
    let system = term::complete(&problem(text), &ample(), Keep::Needed);
    assert!(system.is_complete());
    assert_eq!(system.trace().unwrap().rule_count(), Some(system.rules().len()));
    system
}

#[test]
fn classical_theorems_are_proved() {
    let lattice = "terms x y z\ngiven x * y = y * x\ngiven x + y = y + x\n\
        given (x * y) * z = x * (y * z)\ngiven (x + y) + z = x + (y + z)\n\
        given x * (x + y) = x\ngiven x + x * y = x\n";
    for text in [
        format!("{GROUP}given (x * y) * (x * y) = (x * x) * (y * y)\ngoal x * y = y * x"),
        format!(
            "{GROUP}given x * (x * x) = e\ngiven c(x, y) = x * y * i(x) * i(y)\ngoal c(c(x, y), y) = e"
        ),
        format!("{RING}given x * x = x\ngoal x * y = y * x"),
        format!("{RING}goal n(x) * n(y) = x * y"),
        format!("{lattice}given x * (y + z) = x * y + x * z\ngoal x + y * z = (x + y) * (x + z)"),
        format!("{PEANO}goal s(s(s(0))) * s(s(0)) = s(s(0)) * s(s(s(0)))"),
        "magma\ngiven Equation650\ngoal Equation448".to_owned(),
        "magma\ngiven Equation1689\ngoal x = y".to_owned(),
    ] {
        assert_eq!(prove(&text).trace.verdicts(), [Proved], "{text}");
    }
}

#[test]
fn narrowing_finds_values_that_take_several_steps() {
    let root = format!("{PEANO}goal exists x, x * x = s(s(s(s(0))))");
    let bird = "terms x y z\ngiven b * x * y * z = x * (y * z)\ngiven m * x = x * x\n\
        goal exists y, y = f * y";
    for text in [&root[..], bird] {
        assert_eq!(prove(text).trace.verdicts(), [Proved], "{text}");
    }
}

#[test]
fn givens_that_collapse_solve_every_equation() {
    let text = "terms x y\ngiven x = f(y)\ngoal exists x, g(x) = a";
    assert_eq!(prove(text).trace.verdicts(), [Proved]);
}

#[test]
fn endless_narrowing_does_not_hold_back_a_saturation() {
    assert_eq!(complete(&format!("{GROUP}goal not exists x, x * x = a")).rules().len(), 10);
    let text = format!("{GROUP}given f(g(x)) = x\ngoal g(f(x)) = x\ngoal exists x, x * x = a");
    let is_enough = |verdicts: &[_]| verdicts[0] != Unknown;
    let decision = term::prove_until(&problem(&text), &ample(), Keep::Needed, is_enough);
    assert_eq!(decision.unwrap().trace.verdicts()[0], Refuted);
}

#[test]
fn a_long_product_is_reversed_in_few_steps() {
    let factors: Vec<String> = (0..18).map(|number| format!("x{number}")).collect();
    let reversed: Vec<String> = factors.iter().rev().cloned().collect();
    let goal = format!("goal {} = {}", factors.join(" * "), reversed.join(" * "));
    let trace = prove(&format!("magma\ngiven Equation43\ngiven Equation4512\n{goal}")).trace;
    assert_eq!(trace.verdicts(), [Proved]);
    assert!(trace.step_count() < 2 * 18 * 18);
}

#[test]
fn a_unifier_deeper_than_the_stack_is_left_out() {
    let list = |item: &dyn Fn(usize) -> String| (1..30).map(item).collect::<Vec<_>>().join(", ");
    let nested = list(&|at| format!("{}x{}{}", "s(".repeat(490), at - 1, ")".repeat(490)));
    let plain = list(&|at| format!("x{at}"));
    let names = plain.replace(',', "");
    let text =
        format!("terms x0 {names}\ngiven f({plain}, {plain}) = a\ngiven f({plain}, {nested}) = b");
    let system = term::complete(&problem(&text), &ample(), Keep::Needed);
    assert_eq!((system.is_complete(), system.effort().stopped), (false, Some(Stop::GaveUp)));
}

#[test]
fn a_saturation_refutes_what_no_finite_model_does() {
    let trace = prove("terms x\ngiven f(g(x)) = x\ngoal g(f(x)) = x").trace;
    assert_eq!(trace.verdicts(), [Refuted]);
    assert!(trace.refutation(0).unwrap().contains("saturated"));
}

#[test]
fn systems_that_need_ordered_rewriting_are_found() {
    let counts = |text: &str| {
        let rules = complete(text).rules();
        [true, false].map(|kind| rules.iter().filter(|rule| rule.is_oriented == kind).count())
    };
    assert_eq!(counts("magma\ngiven (x * y) * (y * z) = y"), [3, 0]);
    assert_eq!(counts("magma\ngiven x * y = x * z"), [0, 1]);
    assert_eq!(counts("magma\ngiven x = y"), [0, 1]);
    let [oriented, unoriented] =
        counts("magma\ngiven x * y = y * x\ngiven (x * y) * z = x * (y * z)");
    assert!(oriented == 1 && unoriented >= 2);
    assert_eq!(counts(PEANO), [4, 0]);
}

#[test]
fn a_complete_system_counts_and_reduces() {
    let text =
        format!("{GROUP}given a * a = e\ngiven b * (b * b) = e\ngiven (a * b) * (a * b) = e");
    let (mut system, problem) = (complete(&text), problem(&text));
    assert_eq!(system.size(), Some(6));
    let mut reduce =
        |text: &str| system.reduce(&problem.parse_terms(&[text]).unwrap().0[0]).unwrap();
    assert_eq!(reduce("a * b * a"), reduce("b * b"));
    assert_ne!(reduce("a * b"), reduce("b * a"));
    assert_eq!(complete(PEANO).size(), None);
}

#[test]
fn a_reduction_beyond_the_limits_is_given_up() {
    let text = "terms x\ngiven d(0) = 0\ngiven d(s(x)) = s(s(d(x)))\norder lpo 0 s d";
    let tower = format!("{}s(0){}", "d(".repeat(12), ")".repeat(12));
    let term = problem(text).parse_terms(&[tower]).unwrap().0.remove(0);
    assert_eq!(complete(text).reduce(&term), Err(Stop::GaveUp));
}

#[test]
fn threads_do_not_change_the_trace() {
    let problem =
        problem("magma\ngiven Equation650\ngoal Equation448\ngoal Equation43\ngoal Equation4");
    let traces = [1, 2, 5].map(|jobs| {
        term::prove(&problem, &ample().jobs(jobs), Keep::Needed).unwrap().trace.to_json()
    });
    assert!(traces[0] == traces[1] && traces[1] == traces[2]);
}

#[test]
fn a_spent_budget_gives_unknown_and_says_why() {
    let cancelled = ample().cancel_on(Arc::new(AtomicBool::new(true)));
    let late = Budget::default().timeout(Duration::from_millis(50));
    for (budget, stop) in
        [(cancelled, Stop::Cancelled), (late, Stop::Timeout), (ample().memory(1), Stop::Memory)]
    {
        let decision = term::prove(&problem(STUBBORN), &budget, Keep::All).unwrap();
        assert_eq!(
            (decision.trace.verdicts(), decision.effort.stopped),
            (vec![Unknown], Some(stop))
        );
        let system = term::complete(&problem(STUBBORN), &budget, Keep::Needed);
        assert_eq!((system.is_complete(), system.effort().stopped), (false, Some(stop)));
        assert_eq!(system.trace().unwrap().rule_count(), None);
    }
}
