//! The prover alone, on seeded random presentations. The checker is the judge.

use fastrand::Rng;

use super::{Finding, Prover};
use crate::Budget;
use crate::problem::Problem;
use crate::trace::{Model, Verdict};
use crate::word::export::TraceBuilder;

const WORK: u64 = 100_000;

fn word(random: &mut Rng, letters: &str, length: usize) -> String {
    (0..length).map(|_| random.choice(letters.bytes()).map(char::from).unwrap()).collect()
}

/// The verdict on each goal, once the evidence has been replayed, and whether a model is mirrored.
fn decide(text: &str) -> (Vec<Verdict>, bool) {
    let problem: Problem = text.parse().unwrap();
    let (mut builder, mut is_mirrored) = (TraceBuilder::new(&problem, false), false);
    let goals = Vec::from_iter(0..problem.goals.len());
    for (goal, finding) in Prover::new(&problem, &Budget::default().start()).advance(&goals, WORK) {
        match finding {
            Finding::Proof(lemmas) => builder.add_lemmas(lemmas, goal),
            Finding::Refutation(model) => {
                is_mirrored |= model.mirrored;
                builder.add_model(Model::Reversing(model), &[goal]);
            }
        }
    }
    let trace = builder.finish().check().unwrap_or_else(|error| panic!("{error} in\n{text}"));
    (trace.verdicts(), is_mirrored)
}

#[test]
fn what_is_found_replays_and_no_consequence_is_refuted() {
    let mut random = Rng::with_seed(1);
    let (mut proved, mut refuted, mut mirrored) = ([0; 2], [0; 2], 0);
    for case in 0..800 {
        let (is_group, is_balanced) = (case % 2 == 1, case % 8 < 6);
        let letters = if case % 3 == 0 { "ab" } else { "abc" };
        let mut relation = |_| {
            let length = random.usize(2..4);
            let other = if is_balanced { length } else { random.usize(1..4) };
            [length, other].map(|length| word(&mut random, letters, length))
        };
        let relations: Vec<_> = (0..1 + case % 5 % 3).map(&mut relation).collect();
        let names = if letters == "ab" { "a b" } else { "a b c" };
        let mut text = format!("{} {names}\n", if is_group { "group" } else { "monoid" });
        for [lhs, rhs] in &relations {
            text += &match is_group && random.bool() {
                true => format!("given B a {lhs} ({rhs})^-1 A = B\n"),
                false => format!("given {lhs} = {rhs}\n"),
            };
        }
        let all =
            if is_group { letters.to_owned() + &letters.to_uppercase() } else { letters.into() };
        let start = relations[0][0].clone() + &word(&mut random, &all, 8);
        let mut end = start.clone();
        for _ in 0..30 {
            let (sides, side) = (random.choice(&relations).unwrap(), random.usize(..2));
            end = end.replacen(&sides[side], &sides[1 - side], 1);
        }
        let [u, v] = [0, 1].map(|_| word(&mut random, &all, 5));
        text += &format!("goal {u} {start} = {u} {end}\ngoal {u} = {v}\n");
        let (verdicts, is_mirrored) = decide(&text);
        assert_ne!(verdicts[0], Verdict::Refuted, "{text}");
        proved[case % 2] += usize::from(verdicts[0] == Verdict::Proved && start != end);
        refuted[case % 2] += usize::from(verdicts[1] == Verdict::Refuted);
        mirrored += usize::from(is_mirrored);
    }
    let counts = (proved, refuted, mirrored);
    assert!(proved[0] > 150 && proved[1] > 50, "{counts:?}");
    assert!(refuted[0] > 200 && refuted[1] > 5 && mirrored > 20, "{counts:?}");
}

#[test]
fn an_artin_monoid_is_decided_although_some_reversings_never_end() {
    let affine = "monoid a b c\ngiven aba = bab\ngiven bcb = cbc\ngiven aca = cac\n";
    let goals = "goal (abc)^9 aba = (abc)^9 bab\ngoal a (bc)^20 = (bc)^20 a";
    assert_eq!(decide(&format!("{affine}{goals}")).0, [Verdict::Proved, Verdict::Refuted]);
}

#[test]
fn missing_relations_are_derived_first() {
    // The braids on four strands by their band generators. A chain gives two of its three relations.
    let text = "a b c d e f\ngiven ab = be = ea\ngiven bc = cf = fb\ngiven cd = de = ec
        given da = af = fd\ngiven ac = ca\ngiven bd = db
        goal efad (abc)^4 = (abc)^4 efad\ngoal aabb = bbaa";
    for theory in ["monoid", "group"] {
        assert_eq!(decide(&format!("{theory} {text}")).0, [Verdict::Proved, Verdict::Refuted]);
    }
}

#[test]
fn nothing_is_refuted_from_some_of_the_givens() {
    assert_eq!(decide("braid 3\ngiven aa = 1\ngoal aab = b").0, [Verdict::Unknown]);
}
