//! Damaged and random input: an error or a sound result, and never a panic.

use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};
use tietze::internals::input::AnyProblem;
use tietze::internals::problem::Problem;
use tietze::internals::trace::{AnyTrace, Verdict};

use super::parse;
use crate::replay::parse_words;

const SAMPLES: [&str; 6] = [
    "# top\ngroup a b\ndefine c = ab\norder wreath a << c:2 b\n# why\ngiven n: a^2 = [a,b]^-1 = 1 # x\ngoal (ab)² != c^b",
    "monoid s1 s2 s12\norder mirrored weighted s1:2, s2 < s12\ngiven s1s2 = s12, s1 = ε\ngoal s1*s2 = 1",
    "<a, b |\n a^2, (ab)^3 = 1>\ngoal g: A = a",
    "_RWS := rec(isRWS := true, ordering := \"wreathprod\", generatorOrder := [H,a,a^-1], level := [2,1,1],
     inverses := [,a^-1,a], maxstoredlen := [1,1], equations := [[a^3*H,IdWord],[H*a^-1,H]]);",
    "F := FreeGroup(2);; a := F.1; g := GeneratorsOfGroup(F); r := [a^(1+1), Comm(a,g[2])];
     Add(r, a^F.2/a); G := F / Concatenation(r, ParseRelators(F, \"f1=f2\")); Size(G);",
    "gap> M := FreeMonoid(\"x\", \"y\");\n<free>\ngap> Q := M/[[x*y,\n> One(M)]];",
];

const PIECES: &str = "a b c A s1 F x ε σ é 𝑎 \u{301} ' _ 0 1 2 -1 .1 ^ ^- ** ² ⁻ ⁻¹ * · / ( ) [ ] { } < > << | , ; \
    : := = != # \" \\ . \n \r \t \u{A0} \u{FEFF} \u{1A} \u{1B} 漢 given goal define order group gap> IdWord";

pub fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1908);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

fn piece(pieces: &'static str) -> impl Strategy<Value = &'static str> {
    select(pieces.split(' ').chain([" "]).collect::<Vec<_>>())
}

/// One of the samples, with a few stretches replaced by pieces, which are listed between blanks.
pub fn damaged(
    samples: &'static [&'static str],
    pieces: &'static str,
) -> impl Strategy<Value = String> {
    let edits = prop::collection::vec((any::<Index>(), 0..4_usize, piece(pieces)), 0..4);
    (select(samples), edits).prop_map(|(sample, edits)| {
        let mut text: Vec<char> = sample.chars().collect();
        for (place, removed, piece) in edits {
            let start = place.index(text.len());
            text.splice(start..text.len().min(start + removed), piece.chars());
        }
        text.into_iter().collect()
    })
}

fn soup() -> impl Strategy<Value = String> {
    prop::collection::vec(piece(PIECES), 0..10).prop_map(|pieces| pieces.concat())
}

/// What is accepted is a well-formed problem, and is written so that it reads back the same.
fn assert_sound(outcome: Result<Problem, tietze::internals::input::InputError>) {
    let problem = match outcome {
        Ok(problem) => problem,
        Err(error) => return assert!(!error.to_string().contains('\u{1B}'), "{error:?}"),
    };
    assert_eq!(parse(&problem.to_string()), problem);
    let results = vec!["unknown"; problem.goals().len()];
    let trace = json!({"format": 1, "problem": problem, "lemmas": [], "results": results});
    parse_words(&trace.to_string());
}

/// The cyclic group of order 2, with a lemma, a system and a model of each kind as evidence.
fn trace() -> Value {
    let goals = "goal aaa = a\n".to_owned() + &"goal a = 1\n".repeat(4);
    let order = json!({"letters": [{"letter": 0, "weight": 1, "level": 0}]});
    let lemma = |lhs: &[u8], rhs: &[u8]| json!({"lhs": lhs, "rhs": rhs, "steps": [{"by": {"given": 0}, "at": 0}]});
    json!({
        "format": 1,
        "problem": parse(&format!("monoid a\ngiven aa = 1\n{goals}")),
        "definitions": [{"name": "c", "word": [0, 0]}],
        "lemmas": [lemma(&[0, 0], &[]), lemma(&[0, 0, 0], &[0])],
        "system": {"order": order, "rules": [0]},
        "models": [
            {"action": {"points": 2, "images": [[1, 0]]}},
            {"counting": {"modulus": 2, "weights": [1]}},
            {"rewriting": {"order": order, "rules": [[[0, 0], []]]}},
        ],
        "results": [{"lemma": 1}, "system", {"model": 0}, {"model": 1}, {"model": 2}],
    })
}

fn pointers(value: &Value, path: &str, found: &mut Vec<String>) {
    found.push(path.to_owned());
    let items = value.as_array().into_iter().flatten().enumerate();
    let fields = value.as_object().into_iter().flatten().map(|(key, value)| (key.clone(), value));
    for (key, child) in items.map(|(index, item)| (index.to_string(), item)).chain(fields) {
        pointers(child, &format!("{path}/{key}"), found);
    }
}

fn damaged_trace() -> impl Strategy<Value = Value> {
    let mut places = Vec::new();
    pointers(&trace(), "", &mut places);
    let values = json!([0, 1, 2, 3, -1, 65_535, u32::MAX, i64::MIN, u64::MAX, null, "", "system", "group",
        [], [0], [0, 0, 0], [1], [[]], {"lemma": 0}, {"lemma": 1}, {"model": 1}, {"cancel": 0}, {"definition": 0}]);
    let edit = (select(places), select(values.as_array().unwrap().clone()));
    prop::collection::vec(edit, 1..4).prop_map(|edits| {
        let mut trace = trace();
        for (place, value) in edits {
            trace.pointer_mut(&place).into_iter().for_each(|old| *old = value.clone());
        }
        trace
    })
}

/// In a monoid on one generator, whether `aᵐ = aⁿ` follows from givens with these exponents.
fn follows(givens: &[[usize; 2]], [m, n]: [usize; 2]) -> bool {
    let proper = || givens.iter().filter(|[x, y]| x != y);
    let threshold = proper().map(|[x, y]| *x.min(y)).min();
    let divides_all = |period: &usize| proper().all(|[x, y]| x.abs_diff(*y) % period == 0);
    let period = (1..10).rev().find(divides_all).unwrap();
    m == n || threshold.is_some_and(|least| m.min(n) >= least && m.abs_diff(n) % period == 0)
}

#[test]
fn the_samples_are_valid_before_they_are_damaged() {
    SAMPLES.into_iter().for_each(|sample| assert_sound(Ok(parse(sample))));
    let trace = parse_words(&trace().to_string());
    assert_eq!(trace.verdicts()[..2], [Verdict::Proved, Verdict::Refuted]);
}

#[test]
fn what_fuzzing_found() {
    // DOS's end-of-file mark, inside a comment.
    assert_sound("monoid a\ngiven a = 1 # \u{1A}\n".parse());
}

proptest! {
    #![proptest_config(config(20_000))]

    #[test]
    fn damaged_files(text in damaged(&SAMPLES, PIECES)) {
        assert_sound(text.parse());
    }

    #[test]
    fn damaged_bytes(text in damaged(&SAMPLES, PIECES), place: Index, bytes: [u8; 2]) {
        let (before, after) = text.as_bytes().split_at(place.index(text.len()));
        match AnyProblem::from_bytes(&[before, &bytes, after].concat(), "file") {
            Ok(AnyProblem::Words(problem)) => assert_sound(Ok(problem)),
            other => assert_sound(Err(other.unwrap_err())),
        }
    }

    #[test]
    fn random_equations(lhs in soup(), rhs in soup()) {
        assert_sound(Problem::from_equations(None, &[format!("{lhs}=1")], &[format!("1={rhs}")]));
    }

    #[test]
    fn shown_words_read_back(
        theory in select(&["monoid", "group"][..]),
        names in subsequence(&["a", "b", "A", "ab", "aa", "s1", "s11", "S1", "ε", "σ", "x'", "g.1", "_", "e"][..], 1..5),
        picks: Vec<(Index, bool)>,
    ) {
        let problem = parse(&format!("{theory} {}\ndefine d = 1", names.join(" ")));
        let factors = picks.iter().map(|(pick, inverted)| match (inverted, theory) {
            (true, "group") => format!("{}^-1 ", pick.get(&names)),
            (true, _) => "d ".to_owned(),
            (false, _) => format!("{} ", pick.get(&names)),
        });
        let word = problem.parse_word(&(factors.collect::<String>() + "1")).unwrap();
        assert_eq!(word.len(), picks.len());
        assert_eq!(problem.parse_word(&problem.alphabet().show(&word)), Ok(word));
    }

    #[test]
    fn a_damaged_trace_that_passes_has_true_verdicts(json in damaged_trace()) {
        let checked = AnyTrace::from_json(json.to_string().as_bytes()).ok().and_then(|trace| trace.check().ok());
        if let Some(trace) = checked.filter(|_| json["problem"]["theory"] == "monoid") {
            let exponents = |kind: &str| -> Vec<[usize; 2]> {
                let equations = json["problem"][kind].as_array().unwrap().iter();
                equations.map(|it| ["lhs", "rhs"].map(|side| it[side].as_array().unwrap().len())).collect()
            };
            for (goal, verdict) in exponents("goals").into_iter().zip(trace.verdicts()) {
                assert_eq!(verdict == Verdict::Proved, follows(&exponents("givens"), goal));
            }
        }
    }
}
