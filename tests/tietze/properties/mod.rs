//! The engine and the checker on seeded random presentations, against naive searches.

mod convergence;
mod engine;
mod naive;
mod steps;

pub use naive::{descendants, words};

use std::cell::Cell;
use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngSeed, TestRunner};
use tietze::Budget;
use tietze::internals::problem::Problem;

/// A small problem. Words are text, and in a group a capital is an inverse.
#[derive(Clone, Debug)]
struct Case {
    is_group: bool,
    letters: &'static str,
    givens: Vec<[String; 2]>,
    goals: Vec<[String; 2]>,
    /// Its `define` and `order` lines, if it has any.
    strategy: String,
}

impl Case {
    fn text(&self) -> String {
        let generators = self.letters.matches(char::is_lowercase).collect::<Vec<_>>().join(" ");
        let theory = if self.is_group { "group" } else { "monoid" };
        let lines = |kind: &str, equations: &[[String; 2]]| -> String {
            equations.iter().map(|[u, v]| format!("{kind} 1 {u} = 1 {v}\n")).collect()
        };
        let [givens, goals] = [lines("given", &self.givens), lines("goal", &self.goals)];
        format!("{theory} {generators}\n{}\n{givens}{goals}", self.strategy)
    }

    fn problem(&self) -> Problem {
        self.text().parse().unwrap()
    }
}

fn word(letters: &'static str, longest: usize) -> impl Strategy<Value = String> + Clone {
    let letter = select(letters.chars().collect::<Vec<_>>());
    prop::collection::vec(letter, 0..=longest).prop_map(String::from_iter)
}

/// An `order` line of any kind on these letters.
fn order(letters: &str) -> impl Strategy<Value = String> + use<> {
    let listed = Just(letters.chars().collect::<Vec<_>>()).prop_shuffle();
    let details = prop::collection::vec((1..4_u32, any::<bool>()), letters.len());
    let kind = select(&["shortlex", "weighted", "wreath"][..]);
    (listed, details, kind, any::<bool>()).prop_map(|(listed, details, kind, mirrored)| {
        let mut line = format!("order {}{kind}", if mirrored { "mirrored " } else { "" });
        for (place, (letter, (weight, rises))) in listed.into_iter().zip(details).enumerate() {
            line += if kind == "wreath" && rises && place > 0 { " << " } else { " " };
            line += &if kind == "shortlex" {
                format!("{letter}")
            } else {
                format!("{letter}:{weight}")
            };
        }
        line
    })
}

/// Monoids and groups, with a fixed order, an order with a defined letter, or a free choice.
fn case() -> impl Strategy<Value = Case> {
    select(&["ab", "ab", "abc", "aAbB"][..]).prop_flat_map(|letters| {
        let equations = |longest, count| {
            prop::collection::vec([word(letters, longest), word(letters, longest)], count)
        };
        let defined = (word(letters, 3), order(&format!("{letters}d")))
            .prop_map(|(word, order)| format!("define d = 1 {word}\n{order}"));
        let strategy = prop_oneof![2 => order(letters), 1 => defined, 1 => Just(String::new())];
        (equations(4, 1..4), equations(4, 3..4), strategy).prop_map(
            move |(givens, goals, strategy)| Case {
                is_group: letters.contains('A'),
                letters,
                givens,
                goals,
                strategy,
            },
        )
    })
}

/// Most cases need far less, and the others only become `unknown`.
fn budget() -> Budget {
    Budget::default().jobs(1).timeout(Duration::from_millis(20)).memory(32 << 20)
}

/// Runs a property on a fixed sequence of values. It says whether a value put it to the test, and at
/// least `fewest` must.
#[track_caller]
fn holds<S: Strategy>(cases: u32, fewest: u32, values: S, property: impl Fn(S::Value) -> bool) {
    let rng_seed = RngSeed::Fixed(1970);
    let config =
        ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() };
    let telling = Cell::new(0);
    let outcome = TestRunner::new(config).run(&values, |value| {
        telling.set(telling.get() + u32::from(property(value)));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(telling.get() >= fewest, "only {} of {cases} cases told anything", telling.get());
}
