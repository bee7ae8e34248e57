use proptest::collection::vec;
use proptest::prelude::*;

use super::super::{Completion, Stage};
use super::{order, word};
use crate::problem::{Given, Order, Problem, Theory, Word};
use crate::trace::Trace;
use crate::word::export::TraceBuilder;

const PLENTY: usize = 1 << 30;

fn start(problem: &Problem, memory: usize) -> Completion {
    Completion::new(problem, crate::word::Strategy::first(problem), memory)
}

fn parse(text: &str) -> Problem {
    text.parse().expect("the problem is well formed")
}

/// All that a completion has derived, with its system if it is complete.
fn trace_of(problem: &Problem, completion: &Completion) -> Trace {
    let mut builder = TraceBuilder::new(problem, true);
    builder.add_remainder(completion);
    if completion.stage() == Stage::Complete {
        builder.add_system(completion, &[]);
    }
    builder.finish()
}

/// A group on two generators or a monoid on three, with its order fixed.
fn problem() -> impl Strategy<Value = Problem> {
    let of = |theory: Theory, names: &'static str, letter_count: usize| {
        let givens = vec((word(letter_count, 1..9), word(letter_count, 0..4)), 1..5);
        (givens, order(letter_count)).prop_map(
            move |(givens, order): (Vec<(Word, Word)>, Order)| {
                let given = |((lhs, rhs), number)| Given {
                    name: format!("h{number}"),
                    lhs,
                    rhs,
                    comment: None,
                };
                Problem {
                    givens: givens.into_iter().zip(1..).map(given).collect(),
                    order: Some(order),
                    ..Problem::new(theory, names.chars().map(String::from).collect())
                }
            },
        )
    };
    prop_oneof![of(Theory::Group, "ab", 4), of(Theory::Monoid, "abc", 3)]
}

proptest! {
    #[test]
    fn the_checker_accepts_all_that_is_derived(problem in problem()) {
        let mut completion = start(&problem, PLENTY);
        completion.advance(60_000);
        prop_assert_eq!(trace_of(&problem, &completion).check().err(), None);
    }

    #[test]
    fn slices_make_no_difference(problem in problem(), slice in 1..2_000u64) {
        let [mut sliced, mut whole] = [(); 2].map(|()| start(&problem, PLENTY));
        while sliced.work() < 20_000 && sliced.advance(slice) == Stage::Running {}
        // The last steps of a completion may cost nothing.
        whole.advance(sliced.work() + 1);
        sliced.advance(1);
        prop_assert_eq!((sliced.work(), sliced.stage()), (whole.work(), whole.stage()));
        prop_assert_eq!(trace_of(&problem, &sliced), trace_of(&problem, &whole));
    }
}

#[test]
fn threads_make_no_difference() {
    // The Mathieu group M11, as the ATLAS of finite group representations presents it.
    let problem =
        parse("group a b\ngiven a^2 = b^4 = (ab)^11 = (ab^2)^6 = ababaBabab^2aBabaBaB = 1");
    let [one, many] = [1, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let mut completion = start(&problem, PLENTY);
        assert_eq!(pool.install(|| completion.advance(u64::MAX)), Stage::Complete);
        assert_eq!(completion.rules.count_irreducible(), Some(7920u32.into()));
        (completion.work(), trace_of(&problem, &completion))
    });
    assert!(one == many);
    assert_eq!(one.1.check().err(), None);
}

#[test]
fn an_endless_completion_stops_at_its_memory() {
    let problem = parse("monoid a b\ngiven aba = bab");
    let mut completion = start(&problem, 40_000);
    assert_eq!(completion.advance(u64::MAX), Stage::Full);
    assert!((20_000..=41_000).contains(&completion.rules.memory_with(0)));
    assert_eq!(trace_of(&problem, &completion).check().err(), None);
}

#[test]
fn a_normal_form_that_cannot_be_held_ends_the_completion() {
    // The first side of the second given reduces to a^(2^40) b^40.
    let problem = parse("monoid a b c\ngiven ba = aab\ngiven b^40 a = c\norder wreath c << a << b");
    assert_eq!(start(&problem, 1 << 20).advance(u64::MAX), Stage::Full);
}

#[test]
fn endless_short_rules_do_not_keep_a_long_given_out() {
    let givens = "given a^128 = a, b^60 = 1, babaabba = b";
    let problem = parse(&format!("monoid a b\norder wreath b a\n{givens}"));
    let mut completion = start(&problem, PLENTY);
    assert_eq!(completion.advance(1_000_000), Stage::Complete);
    assert_eq!(trace_of(&problem, &completion).check().err(), None);
}
