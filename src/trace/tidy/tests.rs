use std::collections::HashSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::problem::Problem;
use crate::trace::Lemma;

fn given(index: u32, at: u32) -> Step {
    Step { at, ..whole(Source::Given(index)) }
}

fn lemma(index: u32, at: u32) -> Step {
    Step { at, ..whole(Source::Lemma(LemmaId(index))) }
}

fn empty_trace(text: &str) -> Trace {
    Trace::new(text.parse::<Problem>().unwrap())
}

fn words(trace: &Trace, start: &[Letter], steps: &[Step]) -> Vec<Word> {
    let mut words = vec![start.to_vec()];
    for &step in steps {
        let ([old, new], mut word) = (trace.exchange(step), words[words.len() - 1].clone());
        word.splice(step.at as usize..step.at as usize + old.len(), new.iter().copied());
        words.push(word);
    }
    words
}

fn add_lemma(trace: &mut Trace, lhs: &str, steps: &[Step]) {
    let lhs = trace.problem.parse_word(lhs).unwrap();
    let rhs = words(trace, &lhs, steps).pop().unwrap();
    trace.lemmas.push(Lemma { lhs, rhs, origin: Origin::Unstated, steps: steps.to_vec() });
}

fn tidied(mut trace: Trace) -> Trace {
    trace = trace.check().unwrap().into_unchecked();
    trace.tidy();
    trace.check().unwrap().into_unchecked()
}

#[test]
fn a_loop_of_three_different_steps_goes() {
    let mut trace =
        empty_trace("monoid a b c d\ngiven a = b\ngiven b = c\ngiven c = a\ngiven a = d");
    add_lemma(&mut trace, "aa", &[given(0, 1), given(1, 1), given(2, 1), given(3, 0)]);
    assert_eq!(tidied(trace).lemmas[0].steps, [given(3, 0)]);
}

#[test]
fn a_step_undone_after_others_on_both_sides_goes() {
    let mut trace = empty_trace("monoid a b c\ngiven a = bbb\ngiven c = aa");
    add_lemma(&mut trace, "cac", &[given(0, 1), given(1, 0), given(1, 5), given(0, 2).undone()]);
    assert_eq!(tidied(trace).lemmas[0].steps, [given(1, 0), given(1, 3)]);
}

#[test]
fn a_step_whose_result_was_used_stays() {
    let mut trace = empty_trace("monoid a b c\ngiven a = b\ngiven bc = bb");
    add_lemma(&mut trace, "ac", &[given(0, 0), given(1, 0), given(0, 0).undone()]);
    assert_eq!(tidied(trace.clone()), trace);
}

#[test]
fn restated_lemmas_go_and_their_overlaps_are_still_told() {
    let mut trace = empty_trace("monoid a b\ngiven aba = bab\ngoal baaba = abaab");
    add_lemma(&mut trace, "bab", &[given(0, 0).undone()]);
    add_lemma(&mut trace, "abaab", &[lemma(0, 0).undone(), lemma(0, 2)]);
    add_lemma(&mut trace, "baaba", &[lemma(1, 0).undone()]);
    let turned = Source::Lemma(LemmaId(0));
    trace.lemmas[1].origin =
        Origin::Overlap { first: turned, second: turned, at: 2, reverse: [false; 2] };
    trace.results[0] = Evidence::Lemma(LemmaId(2));
    let mut trace = tidied(trace);
    trace.prune();
    let [only] = &trace.lemmas[..] else { panic!("{trace:?}") };
    assert_eq!(only.steps, [given(0, 2), given(0, 0).undone()]);
    let braid = Source::Given(0);
    let overlap = Origin::Overlap { first: braid, second: braid, at: 2, reverse: [true; 2] };
    assert_eq!(only.origin, overlap);
    trace.check().unwrap();
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), ..Default::default() })]

    #[test]
    fn random_walks_stay_sound_and_never_repeat_a_word(
        walks in prop::collection::vec(prop::collection::vec(any::<prop::sample::Index>(), 0..25), 1..6)
    ) {
        let mut trace = empty_trace("group a b\ngiven aa = 1\ngiven ab = bba");
        for walk in &walks {
            let mut word = trace.problem.parse_word("abba").unwrap();
            let lemmas = (0..trace.lemmas.len()).map(|index| Source::Lemma(LemmaId::new(index)));
            let sources: Vec<Source> = trace.axioms().chain(lemmas).collect();
            let mut steps = Vec::new();
            for choice in walk {
                let ways = sources.iter().flat_map(|&by| [whole(by), whole(by).undone()]);
                let mut options: Vec<Step> = ways
                    .flat_map(|step| (0..=word.len() as u32).map(move |at| Step { at, ..step }))
                    .filter(|step| word[step.at as usize..].starts_with(&trace.exchange(*step)[0]))
                    .collect();
                // Insertions would crowd out all else, and nothing would ever be undone.
                if steps.len() % 3 > 0 && options.iter().any(|s| !trace.exchange(*s)[0].is_empty()) {
                    options.retain(|step| !trace.exchange(*step)[0].is_empty());
                }
                steps.push(*choice.get(&options));
                word = words(&trace, &word, &steps[steps.len() - 1..]).pop().unwrap();
            }
            add_lemma(&mut trace, "abba", &steps);
        }
        let tidy = tidied(trace.clone());
        for (before, after) in trace.lemmas.iter().zip(&tidy.lemmas) {
            prop_assert!(after.steps.len() <= before.steps.len());
            let words = words(&tidy, &after.lhs, &after.steps);
            prop_assert_eq!(words.iter().collect::<HashSet<_>>().len(), words.len());
        }
    }
}
