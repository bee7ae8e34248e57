//! Verdicts, normal forms and sizes. `prove` and `trace` fail if the checker rejects their trace.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering};

use proptest::sample::select;
use rayon::prelude::*;
use tietze::internals::problem::{Problem, Word};
use tietze::internals::trace::{CheckedTrace, Keep, Verdict};
use tietze::internals::word::{RewritingSystem, complete, equivalent, prove};

use super::naive::Oracle;
use super::{Case, budget, case, holds};
use crate::replay::parse_words;

const KEEPS: &[Keep] = &[Keep::Needed, Keep::All];

/// Whether some verdict could be compared with the oracle's. The trace must survive its file.
fn agrees(case: &Case, trace: &CheckedTrace) -> bool {
    assert_eq!(&parse_words(&trace.to_json()), trace);
    let oracle = Oracle::new(case);
    let mut compared = false;
    for (goal, verdict) in case.goals.iter().zip(trace.verdicts()) {
        if let Some(follows) = oracle.decides(goal).filter(|_| verdict != Verdict::Unknown) {
            assert_eq!(verdict == Verdict::Proved, follows, "{goal:?}");
            compared = true;
        }
    }
    compared
}

#[test]
fn verdicts_pass_the_checker_and_agree_with_a_naive_search() {
    holds(600, 400, (case(), select(KEEPS)), |(case, keep)| {
        agrees(&case, &prove(&case.problem(), &budget(), keep).unwrap().trace)
    });
}

#[test]
fn completions_pass_the_checker_and_their_normal_forms_agree_with_a_naive_search() {
    holds(600, 300, (case(), select(KEEPS)), |(case, keep)| {
        let problem = case.problem();
        let system = complete(&problem, &budget(), keep);
        if !system.is_complete() {
            assert_eq!(system.size(), None);
            return false;
        }
        let trace = system.trace().unwrap();
        assert_eq!(trace.rule_count(), Some(system.rules().len()));
        for (goal, verdict) in case.goals.iter().zip(trace.verdicts()) {
            let [u, v] = goal.each_ref().map(|side| normal_form(&system, &parsed(&problem, side)));
            assert_eq!(verdict, if u == v { Verdict::Proved } else { Verdict::Refuted });
        }
        agrees(&case, &trace)
    });
}

#[test]
fn the_size_is_the_number_of_normal_forms_that_the_generators_reach() {
    const MOST: usize = 100;
    holds(600, 100, case(), |case| {
        let problem = case.problem();
        let system = complete(&problem, &budget(), Keep::Needed);
        let Some(size) = system.size() else { return false };
        let letters = parsed(&problem, case.letters);
        let (mut reached, mut known) = (BTreeSet::from([Word::new()]), 0);
        while known < reached.len() && reached.len() <= MOST {
            known = reached.len();
            let products =
                reached.iter().flat_map(|word| letters.iter().map(|&x| [word, &[x][..]].concat()));
            let forms: Vec<Word> =
                products.map(|word| system.reduce(&word)).map_while(Result::ok).collect();
            // Under a wreath order, the normal forms of an infinite monoid can outgrow the budget.
            if forms.len() < known * letters.len() {
                return false;
            }
            reached.extend(forms);
        }
        let stated = size.to_string().parse::<usize>().ok().filter(|&size| size <= MOST);
        assert_eq!(stated, Some(reached.len()).filter(|&count| count <= MOST));
        stated.is_some()
    });
}

#[test]
fn a_presentation_is_equivalent_to_itself_with_more_givens_exactly_if_they_follow() {
    holds(200, 120, case(), |mut case| {
        case.goals.truncate(1);
        let larger = Case { givens: [&case.goals[..], &case.givens].concat(), ..case.clone() };
        let compared = equivalent(&case.problem(), &larger.problem(), &budget(), Keep::Needed);
        let both = compared.unwrap().holds().zip(Oracle::new(&case).decides(&case.goals[0]));
        both.inspect(|(found, expected)| assert_eq!(found, expected)).is_some()
    });
}

fn parsed(problem: &Problem, word: &str) -> Word {
    problem.parse_word(&format!("1 {word}")).unwrap()
}

/// Asserts that no rule applies to it.
fn normal_form(system: &RewritingSystem, word: &Word) -> Word {
    let form = system.reduce(word).unwrap();
    assert!(system.rules().iter().all(|[lhs, _]| form.windows(lhs.len()).all(|part| part != *lhs)));
    form
}

#[test]
fn searches_started_from_a_pool_of_the_caller_do_not_pile_up_on_its_threads() {
    let problem: Problem = "monoid a b\ngiven ab = ba".parse().unwrap();
    let running = AtomicUsize::new(0);
    let search = |_| {
        let before = running.fetch_add(1, Ordering::SeqCst);
        assert!(complete(&problem, &tietze::Budget::default(), Keep::Needed).is_complete());
        running.fetch_sub(1, Ordering::SeqCst);
        before + 1
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    assert!(pool.install(|| (0..200).into_par_iter().map(search).max()) <= Some(2));
}
