//! `explain --shortest` and `prove --shortest`

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use proptest::prelude::*;
use serde_json::json;
use tietze::Budget;
use tietze::internals::audit::{Audit, Shortest, Subject, View};
use tietze::internals::trace::CheckedTrace;

use super::walks::{choices, moves, presentations, walk, words};
use super::{Desk, proved, stored};
use crate::certificates::traces::Word;
use crate::lean;
use crate::support::tietze;

fn shortest(trace: &CheckedTrace, budget: &Budget) -> Shortest {
    let goal = Subject::Goal(0);
    trace.shorten(&[goal], budget).unwrap().finding(goal).unwrap()
}

#[track_caller]
fn least(trace: &CheckedTrace) -> usize {
    let found = shortest(trace, &Budget::default().timeout(Duration::MAX).jobs(1));
    assert!(found.least && found.length == Some(found.lower_bound), "{found:?}");
    found.lower_bound
}

#[test]
fn the_powers_take_fifteen_steps_and_lean_accepts_them() {
    let desk = Desk::new();
    let out = desk.path("out");
    let run = tietze(&["prove", "examples/powers.tz", "--shortest", "-o", &out, "--json"]);
    let goal = &run.exits(0).json()["goals"][0];
    let finding = json!({"length": 15, "least": true, "lower_bound": 15, "stopped": null});
    assert_eq!((&goal["steps"], &goal["shortest"]), (&json!(15), &finding));
    let certified = tietze(&["explain", &out, "--json"]).exits(0).json();
    let steps = certified["steps"].as_array().unwrap();
    assert!(steps.len() == 15 && steps.iter().all(|step| step["kind"] == "given"));
    lean::accepts(Path::new(&out));
}

#[test]
fn least_lengths_of_braids_are_those_in_the_literature() {
    let braids = "monoid a b c d\ngiven aba = bab\ngiven bcb = cbc\ngiven cdc = dcd\n\
                  given ac = ca\ngiven ad = da\ngiven bd = db";
    let cases = [("abacba = cbcabc", 6), ("abacba = cbacbc", 7), ("abacbadcba = dcbadcbdcd", 25)];
    for (goal, length) in cases {
        assert_eq!(least(&proved(&format!("{braids}\ngoal {goal}"))), length, "{goal}");
    }
}

#[test]
fn in_a_group_cancelling_is_free() {
    let cases = [
        ("given ab = ba\ngoal [a^3, b^3] = 1", 9),
        ("given ab = ba\ngoal aAb = b", 0),
        // The boundary is two cells, joined by an edge that borders neither.
        ("given a^3 = 1\ngoal a^3 b a^-3 B = 1", 2),
        ("given Bab = aa\ngoal B^3 a b^3 = a^8", 7),
    ];
    for (lines, length) in cases {
        let trace = proved(&format!("group a b\n{lines}"));
        assert_eq!(least(&trace), length, "{lines}");
    }
}

#[test]
fn added_generators_are_spelled_out() {
    let trace = proved(
        "monoid a b\ngiven aba = bab\ndefine c = ab\norder shortlex a b c\ngoal abaaba = ababab",
    );
    let shortened = trace.shorten(&[Subject::Goal(0)], &Budget::default()).unwrap();
    let explanation = shortened.explain(Subject::Goal(0), &View::default()).unwrap();
    let words: Vec<_> = explanation.steps.iter().map(|step| (&*step.from, &*step.to)).collect();
    assert_eq!(words, [("abaaba", "ababab")]);
}

#[test]
fn a_search_that_is_cut_short_does_not_claim_the_least() {
    let run = tietze(&["explain", &stored("powers"), "--shortest", "--timeout", "0", "--json"]);
    let report = run.exits(0).json();
    assert_eq!(report["steps"].as_array().unwrap().len(), 15);
    assert_eq!(
        report["shortest"],
        json!({"length": 15, "least": false, "lower_bound": 1, "stopped": "timeout"})
    );
    let text = tietze(&["explain", &stored("powers"), "--shortest", "--timeout", "0"]).stdout;
    assert!(text.contains("the best within the budget") && !text.contains("proved least"));
}

#[test]
fn the_derivation_is_the_same_on_any_number_of_threads() {
    let path = stored("new_generator");
    let run = |jobs| tietze(&["explain", &path, "--shortest", "--jobs", jobs]).exits(0).stdout;
    assert_eq!(run("1"), run("4"));
}

/// The distance from `from` to `to`, by breadth-first search from one end.
fn distance(from: Word, to: &Word, neighbors: impl Fn(&Word) -> Vec<Word>) -> usize {
    let mut distances = BTreeMap::from([(from.clone(), 0)]);
    let mut queue = std::collections::VecDeque::from([from]);
    while !distances.contains_key(to) {
        let word = queue.pop_front().unwrap();
        let further = distances[&word] + 1;
        for next in neighbors(&word) {
            distances.entry(next.clone()).or_insert_with(|| {
                queue.push_back(next);
                further
            });
        }
    }
    distances[to]
}

fn freely_reduced(word: &[usize]) -> Word {
    word.iter().fold(Word::new(), |mut done, &letter| {
        if done.pop_if(|last| *last == letter ^ 1).is_none() {
            done.push(letter);
        }
        done
    })
}

fn inverse(word: &[usize]) -> Word {
    word.iter().rev().map(|letter| letter ^ 1).collect()
}

proptest! {
    #[test]
    fn least_lengths_in_monoids_agree_with_breadth_first_search(
        givens in presentations(2),
        start in words(2, 6),
        choices in choices(6),
    ) {
        let (draft, end) = walk("monoid", &givens, &start, &choices);
        let neighbors = |word: &Word| moves(&givens, word).into_iter().map(|(_, to)| to).collect();
        prop_assert_eq!(least(&draft.checked()), distance(start, &end, neighbors));
    }

    /// A least diagram that has a cell has one with an edge on its boundary. So to insert a rotated
    /// relator anywhere in the boundary word, and reduce that freely, reaches 1 as soon as can be.
    #[test]
    fn least_lengths_in_groups_agree_with_breadth_first_search(
        givens in presentations(4),
        start in words(4, 3),
        choices in choices(5),
    ) {
        let (draft, end) = walk("group", &givens, &start, &choices);
        let found = least(&draft.checked());
        prop_assume!(found <= 3);
        let mut insertions = Vec::new();
        for [lhs, rhs] in &givens {
            let relator = [lhs.clone(), inverse(rhs)].concat();
            for at in 0..relator.len() {
                insertions.push([vec![], [&relator[at..], &relator[..at]].concat()]);
            }
        }
        let mirrored: Vec<_> = insertions.iter().map(|[_, word]| [vec![], inverse(word)]).collect();
        insertions.extend(mirrored);
        let neighbors = |word: &Word| {
            moves(&insertions, word).iter().map(|(_, to)| freely_reduced(to)).collect()
        };
        let boundary = freely_reduced(&[start, inverse(&end)].concat());
        prop_assert_eq!(found, distance(boundary, &Word::new(), neighbors));
    }
}
