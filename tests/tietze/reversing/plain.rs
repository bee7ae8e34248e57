//! `tietze reverse`, and the library beneath it.

use std::collections::BTreeSet;

use serde_json::json;
use tietze::Budget;
use tietze::internals::problem::Theory;
use tietze::internals::word::reversing::{
    End, Fuel, IterationEnd, Presentation, Side, Uncertified,
};

use super::scramble::random_word;
use super::{HEISENBERG, fraction, inverse, monoid, reverse};
use crate::replay::read_words;
use crate::support::{text, tietze};

const BAUMSLAG_SOLITAR: &str = "monoid a b\ngiven ba = aab";

/// Every word that one step, at any place, leads to.
fn successors(word: &str, letters: &str, relations: &[[String; 2]]) -> Vec<String> {
    let trivial = letters.chars().map(|letter| [letter.to_string(), letter.to_string()]);
    let both_ways =
        relations.iter().flat_map(|[l, r]| [[l, r], [r, l]].map(|it| it.map(String::clone)));
    let mut found = Vec::new();
    for [from, to] in trivial.chain(both_ways) {
        let pair = inverse(&from[..1]) + &to[..1];
        for (at, _) in word.match_indices(&pair) {
            found.push([&word[..at], &from[1..], &inverse(&to[1..]), &word[at + 2..]].concat());
        }
    }
    found
}

/// All the fractions that a word reverses to, unless there are too many words on the way.
fn naive(word: &str, letters: &str, relations: &[[String; 2]]) -> Option<BTreeSet<String>> {
    let (mut seen, mut waiting) = (BTreeSet::from([word.to_owned()]), vec![word.to_owned()]);
    while let Some(word) = waiting.pop() {
        let next = successors(&word, letters, relations);
        waiting.extend(next.into_iter().filter(|next| seen.insert(next.clone())));
        if seen.len() > 400 || word.len() > 30 {
            return None;
        }
    }
    seen.retain(|word| word.as_bytes().is_sorted_by_key(u8::is_ascii_uppercase));
    Some(seen)
}

#[test]
fn braid_words_reverse_as_in_the_thesis() {
    for (braids, word, expected, steps) in
        [("B3", "Abb", ["baa", "ab"], 3), ("B4+", "AbBCb", ["bacb", "cbabc"], 5)]
    {
        let json = tietze(&["reverse", braids, word, "--json"]).exits(0).json();
        assert_eq!((fraction(&json), &json["steps"]), (expected, &json!(steps)));
    }
    let json = tietze(&["reverse", "B4", "(abacba)^-1 cbcabc", "--json"]).exits(0).json();
    assert_eq!((fraction(&json), &json["relations"]), (["1", "1"], &json!(8)));
}

#[test]
fn each_step_can_be_shown_on_either_side() {
    let words = |word, flags: &[&str]| {
        let arguments = [&["reverse", "B3", word, "--show", "--json"], flags].concat();
        tietze(&arguments).exits(0).json()["words"].clone()
    };
    assert_eq!(words("Abb", &[]), json!(["Abb", "baBAb", "baBbaBA", "baaBA"]));
    assert_eq!(words("bbA", &["--left"]), json!(["bbA", "bABab", "ABabBab", "ABaab"]));
    let json = tietze(&["reverse", "B3", "bbA", "--left", "--json"]).exits(0).json();
    assert_eq!(fraction(&json), ["aab", "ba"]);
}

#[test]
fn a_reversing_that_does_not_end_is_undecided() {
    let json = reverse(BAUMSLAG_SOLITAR, "b^-1 a b", &["--json"]).exits(3).json();
    assert_eq!((&json["status"], &json["numerator"]), (&json!("endless"), &json!(null)));
    let affine = "monoid a b c\ngiven aba = bab\ngiven bcb = cbc\ngiven aca = cac";
    assert!(reverse(affine, "Abc", &[]).exits(3).stdout.starts_with("endless"));
}

#[test]
fn the_budget_counts_steps_exactly() {
    let run = |steps| reverse(HEISENBERG, "C^50 a^50", &["--steps", steps, "--json"]);
    assert_eq!(run("2500").exits(0).json()["steps"], 2500);
    let json = run("2499").exits(3).json();
    assert_eq!((&json["stopped"], &json["steps"]), (&json!("steps"), &json!(2499)));
    let long = ["--timeout", "0", "--steps", "inf", "--json"];
    assert_eq!(reverse(HEISENBERG, "C^9000 a^9000", &long).exits(3).json()["stopped"], "timeout");
    let wide = ["--memory", "1", "--json"];
    assert_eq!(
        reverse("<a, b, c | ab = b c^1000>", "B a^5000", &wide).exits(3).json()["stopped"],
        "memory"
    );
}

#[test]
fn a_missing_relation_is_named() {
    let run = reverse("monoid a b c\ngiven ab = ba", "Abc", &[]).exits(1);
    assert!(run.stdout.starts_with("stuck: there is no relation a… = c…"), "{run:?}");
}

#[test]
fn a_choice_of_relations_is_searched() {
    let problem = "monoid a b\ngiven abb = bba\ngiven aab = baa";
    let json = reverse(problem, "Ab", &["--all", "--json"]).exits(0).json();
    let all: BTreeSet<_> = json["fractions"].as_array().unwrap().iter().map(fraction).collect();
    assert_eq!(all, BTreeSet::from([["ab", "aa"], ["bb", "ba"]]));
    assert_eq!(fraction(&reverse(problem, "AABaab", &["--json"]).exits(0).json()), ["1", "1"]);
    let cut = reverse(problem, "AABaab", &["--all", "--steps", "5000", "--json"]).exits(3).json();
    assert_eq!(cut["stopped"], "steps");
}

#[test]
fn a_group_may_give_its_relations_as_relators() {
    let problem = "group a b c\ngiven [a, c] = 1\ngiven abaBAB = 1\ngiven C b c = b c B";
    assert_eq!(
        fraction(&reverse(problem, "AbBCb", &["--json"]).exits(0).json()),
        ["bacb", "cbabc"]
    );
}

#[test]
fn what_cannot_be_reversed_is_refused() {
    for (problem, word, message) in [
        ("monoid a\ngiven square: aa = 1", "a", "square is not one"),
        ("group a b\ngiven knot: aBaB = 1", "a", "knot is not one"),
        ("magma\ngiven x * y = y * x", "x", "needs a monoid or a group"),
        (HEISENBERG, "Ad", "d"),
    ] {
        let run = reverse(problem, word, &[]).exits(2);
        assert!(run.stdout.is_empty() && run.stderr.contains(message), "{run:?}");
    }
    reverse(HEISENBERG, "Ab", &["--steps", "1.5"]).exits(2);
}

#[test]
fn random_words_reverse_as_a_naive_search_has_it() {
    let mut random = fastrand::Rng::with_seed(9);
    let (mut compared, mut with_a_choice, mut endless) = (0, 0, 0);
    for case in 0..1500 {
        let side = |random: &mut fastrand::Rng| {
            let length = random.usize(1..4);
            random_word(random, "abc", length)
        };
        let mut relations: Vec<_> =
            (0..random.usize(1..5)).map(|_| [side(&mut random), side(&mut random)]).collect();
        relations.retain(|[lhs, rhs]| lhs != rhs);
        let word = random_word(&mut random, "abcABC", 5);
        let mirror = |word: &str| word.chars().rev().collect::<String>();
        let (side, turn): (_, &dyn Fn(&str) -> String) =
            if case % 2 == 0 { (Side::Right, &str::to_owned) } else { (Side::Left, &mirror) };
        let turned: Vec<_> = relations.iter().map(|it| it.each_ref().map(|it| turn(it))).collect();
        let presentation = Presentation::new(&monoid("abc", &turned).parse().unwrap()).unwrap();
        let start = presentation.parse(&turn(&word)).unwrap();
        let fuel = || Fuel::new(&Budget::default(), 20_000);
        let show = |word: &[_]| turn(&presentation.show_signed(word).replace('1', ""));
        let expected = naive(&word, "abc", &relations);

        let one = presentation.reverse(&start, side, &mut fuel());
        if let End::Endless(_) = one.end {
            endless += 1;
            assert!(expected.as_ref().is_none_or(BTreeSet::is_empty), "{word} {relations:?}");
        }
        let Some(expected) = expected else { continue };
        assert_eq!(one.fraction().is_some(), !expected.is_empty(), "{word} {relations:?}");
        assert_eq!(one.fraction().is_some_and(|it| it.is_empty()), expected.contains(""));
        let (all, halt) = presentation.reverse_all(&start, side, &mut fuel());
        let found = all.iter().map(|it| show(&it.fraction().unwrap().word(side)));
        assert_eq!((found.collect(), halt), (expected, None), "{word} {relations:?}");
        let iteration = presentation.iterate(&start, side, &mut Fuel::new(&Budget::default(), 500));
        assert_eq!(
            presentation.certify_iteration(&iteration, &Budget::default()).is_ok(),
            iteration.end == IterationEnd::Empty
        );
        for reversal in &all {
            presentation.certify_reversal(reversal, &Budget::default()).unwrap();
            let words: Vec<_> = reversal.words(&presentation).map(|word| show(&word)).collect();
            assert_eq!(words.len() as u64, reversal.steps + 1);
            assert_eq!(words[words.len() - 1], show(&reversal.fraction().unwrap().word(side)));
            assert!(
                words.windows(2).all(|it| successors(&it[0], "abc", &relations).contains(&it[1]))
            );
        }
        compared += 1;
        with_a_choice += usize::from(all.len() > 1);
    }
    assert!(
        compared > 900 && with_a_choice > 100 && endless > 0,
        "{compared} {with_a_choice} {endless}"
    );
}

#[test]
fn a_reversing_is_certified_in_the_monoid_where_it_can_be() {
    for (word, flags, theory, equation) in [
        ("BAc", &[][..], Theory::Monoid, "abc = cab"),
        ("bC", &["--left"], Theory::Monoid, "bc = cb"),
        ("aCb", &[], Theory::Group, "aCb = abC"),
        ("ABCab", &["--iterate"], Theory::Monoid, "cbac = abc"),
        ("abABC", &["--iterate"], Theory::Group, "abABC = 1"),
    ] {
        let folder = tempfile::TempDir::new().unwrap();
        reverse(HEISENBERG, word, &[flags, &["-o", text(folder.path())]].concat()).exits(0);
        let trace = read_words(folder.path());
        let shown = trace.problem().goals()[0].show(&trace.alphabet()).join(" = ");
        assert_eq!((trace.problem().theory(), &*shown), (theory, equation));
    }
}

#[test]
fn words_and_reversals_of_another_presentation_lead_nowhere() {
    let [small, large] =
        ["<a, b | ab = ba, aa = bb>", "<a, b, c | ac = cb, ba = cc, ab = bc, aa = bb>"]
            .map(|text| Presentation::new(&text.parse().unwrap()).unwrap());
    let mut fuel = Fuel::new(&Budget::default(), 1000);
    let stuck = small.reverse(&large.parse("Ac").unwrap(), Side::Right, &mut fuel);
    assert_eq!(stuck.end, End::Exhausted);
    let reversal = large.reverse(&large.parse("Ab").unwrap(), Side::Right, &mut fuel);
    assert_eq!(reversal.words(&small).count(), 1);
    assert_eq!(
        small.certify_reversal(&reversal, &Budget::default()),
        Err(Uncertified::NothingShown)
    );
}

#[test]
fn a_proof_that_outgrows_the_memory_is_refused() {
    let folder = tempfile::TempDir::new().unwrap();
    let flags = ["--memory", "1", "-o", text(folder.path())];
    let run = reverse(HEISENBERG, "C^100 a^100", &flags).exits(2);
    assert!(run.stderr.contains("at most 8192 steps"), "{run:?}");
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
