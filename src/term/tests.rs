//! Every strategy on its own, on random problems. In a search the first to finish hides the others.

use proptest::collection::vec;
use proptest::prelude::{Strategy as Random, *};

use super::model::Finder;
use super::{Prover, Status, Strategy};
use crate::budget::Budget;
use crate::problem::terms::TermProblem;
use crate::trace::Verdict;
use crate::trace::terms::TermTrace;

fn term(leaves: &'static [&'static str], depth: u32) -> impl Random<Value = String> {
    prop::sample::select(leaves).prop_map(str::to_owned).prop_recursive(depth, 8, 2, |inner| {
        prop_oneof![
            6 => [inner.clone(), inner.clone()].prop_map(|[s, t]| format!("({s} * {t})")),
            2 => inner.clone().prop_map(|s| format!("i({s})")),
            1 => [inner.clone(), inner.clone(), inner].prop_map(|all| format!("m({})", all.join(", "))),
        ]
    })
}

fn problem() -> impl Random<Value = TermProblem> {
    let law = |leaves| [term(leaves, 3), term(leaves, 2)].prop_map(|sides| sides.join(" = "));
    let laws = |count| vec(law(&["x", "y", "z", "x", "y", "a"]), count);
    (laws(1..3), laws(4..5), law(&["x", "a", "b"])).prop_map(|(givens, goals, solvable)| {
        let mut lines = vec!["terms x y z".to_owned()];
        lines.extend(givens.iter().map(|law| format!("given {law}")));
        lines.extend(goals.iter().map(|law| format!("goal {law}")));
        lines.extend(solvable.contains('x').then(|| format!("goal exists x, {solvable}")));
        lines.join("\n").parse().unwrap()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: prop::test_runner::RngSeed::Fixed(7), ..ProptestConfig::default() })]

    #[test]
    fn all_lemmas_replay_and_no_saturation_or_model_contradicts_a_proof(problem in problem()) {
        let (meter, goals) = (Budget::default().start(), Vec::from_iter(0..problem.goals.len()));
        let found = Finder::new(&problem).advance(&vec![true; goals.len()], 50_000, &meter);
        let mut refuted: Vec<usize> = found.into_iter().flat_map(|(_, goals)| goals).collect();
        let mut proved = Vec::new();
        for strategy in Strategy::portfolio(&problem).iter().chain(&Strategy::for_systems(&problem)) {
            let mut prover = Prover::new(&problem, strategy, 1 << 26);
            prover.advance(30_000, &meter);
            let mut trace = TermTrace::new(problem.clone());
            prover.add_log(&mut trace, &goals, &mut Vec::new());
            let verdicts = trace.check().unwrap().verdicts();
            for &goal in &goals {
                prop_assert_eq!(verdicts[goal] == Verdict::Proved, prover.is_proved(goal));
                proved.extend(prover.is_proved(goal).then_some(goal));
            }
            // A prover that has run out of pairs has proved every law that follows.
            if prover.saturation().is_some() {
                let laws = goals.iter().filter(|&&goal| !problem.goals[goal].exists);
                refuted.extend(laws.filter(|&&goal| !prover.is_proved(goal)));
            }
        }
        prop_assert!(proved.iter().all(|goal| !refuted.contains(goal)), "{proved:?} {refuted:?}");
    }
}

#[test]
fn a_log_that_is_added_again_and_again_is_in_the_trace_once() {
    let problem: TermProblem = "terms x y z
        given (x * y) * z = x * (y * z)
        given e * x = x
        given i(x) * x = e
        goal i(x) * (x * y) = y
        goal i(x * y) = i(y) * i(x)"
        .parse()
        .unwrap();
    let mut prover = Prover::new(&problem, &Strategy::portfolio(&problem)[0], 1 << 26);
    let [mut piecemeal, mut at_once] = [(); 2].map(|()| TermTrace::new(problem.clone()));
    let (meter, mut exported, mut counts) = (Budget::default().start(), Vec::new(), Vec::new());
    while prover.advance(100, &meter) == Status::Running {
        prover.add_log(&mut piecemeal, &[0, 1], &mut exported);
        counts.push(piecemeal.lemma_count());
    }
    prover.add_log(&mut piecemeal, &[0, 1], &mut exported);
    prover.add_log(&mut at_once, &[0, 1], &mut Vec::new());
    assert!(counts.iter().any(|&count| 0 < count && count < at_once.lemma_count()));
    assert_eq!(piecemeal, at_once);
    assert_eq!(piecemeal.check().unwrap().verdicts(), [Verdict::Proved; 2]);
}
