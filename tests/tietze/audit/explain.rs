//! `tietze explain`

use insta::assert_snapshot;
use num_bigint::BigUint;
use proptest::prelude::*;
use serde_json::json;
use tietze::internals::audit::{Audit, Subject, View};

use super::walks::{choices, presentations, walk, words};
use super::{Desk, proved, stored, stored_json, tripling};
use crate::certificates::traces::{Draft, every_source};
use crate::support::{tietze, tietze_on};

#[track_caller]
fn explain(arguments: &[&str]) -> String {
    tietze(&[&["explain"], arguments].concat()).exits(0).stdout
}

#[test]
fn lemmas_are_folded_or_opened_to_a_depth() {
    let powers = stored("powers");
    assert_snapshot!("folded", explain(&[&powers, "lemma_3"]));
    assert_snapshot!("depth_1", explain(&[&powers, "lemma 3", "--depth", "1"]));
    assert_snapshot!("depth_all", explain(&[&powers, "powers", "--depth", "all"]));
    assert_snapshot!("lemmas", explain(&[&powers, "--lemmas"]));
}

#[test]
fn a_group_has_cancellations_and_unused_givens() {
    assert_snapshot!(explain(&[&stored("dihedral"), "conjugate", "--depth", "all"]));
}

#[test]
fn added_generators_are_introduced() {
    let desk = Desk::new();
    assert_snapshot!(explain(&[&desk.file("trace.json", every_source().json), "--lemmas"]));
}

#[test]
fn each_kind_of_refutation_has_both_sides_evaluated() {
    assert_snapshot!(explain(&[&stored("refutations")]));
}

#[test]
fn the_rewritten_part_is_coloured_on_request() {
    let colored = explain(&[&stored("powers"), "lemma_0", "--color", "always"]);
    assert!(colored.contains("ba\x1b[1;4;31maaa\x1b[0m = ba\x1b[1;4;32mbab\x1b[0m"), "{colored}");
    assert!(!explain(&[&stored("powers"), "lemma_0"]).contains('\x1b'));
}

#[test]
fn an_enormous_derivation_is_counted_exactly_and_stays_folded() {
    let desk = Desk::new();
    let trace = desk.file("trace.json", tripling(200).json);
    let report = tietze(&["explain", &trace, "--depth", "all", "--json"]).exits(0).json();
    let count = (BigUint::from(3u8).pow(200)).to_string();
    assert_eq!((&report["unopened"], &report["applications"]), (&json!(count), &json!(count)));
    assert_eq!(report["steps"].as_array().unwrap().len(), 3);
    assert!(explain(&[&trace, "--depth", "30"]).contains("come to 617673396283947 steps"));
}

#[test]
fn places_in_lean_are_those_of_the_declarations() {
    let desk = Desk::new();
    let out = desk.path("out");
    tietze(&["emit", &stored("powers"), "-o", &out]).exits(0);
    let source = std::fs::read_to_string(desk.path("out/Certificate.lean")).unwrap();
    let line = |place: &serde_json::Value| {
        assert_eq!(place["file"], "Certificate.lean");
        let mut rest = source.lines().skip(place["line"].as_u64().unwrap() as usize - 1);
        rest.find(|line| !line.starts_with("--")).unwrap()
    };
    let report = tietze(&["explain", &out, "--lemmas", "--json"]).exits(0).json();
    assert!(line(&report["lean"]).starts_with("theorem powers "));
    let lemmas = report["lemmas"].as_array().unwrap();
    assert_eq!(lemmas.len(), 4);
    for lemma in lemmas {
        let (line, number) = (line(&lemma["lean"]), &lemma["number"]);
        assert_eq!(line, format!("theorem lemma_{number}"));
    }
    // Once the file is edited, its lines are not known.
    desk.file("out/Certificate.lean", format!("\n{source}"));
    assert!(tietze(&["explain", &out, "--json"]).exits(0).json()["lean"].is_null());
}

#[test]
fn a_pair_of_a_census_is_explained_either_way() {
    let desk = Desk::new();
    let census = desk.path("census");
    tietze(&["census", "words", "--max-len", "3", "-o", &census]).exits(0);
    let text = explain(&[&census, "ab = ba => aab = baa"]);
    assert!(
        text.starts_with("ab = ba implies aab = baa, up to a renaming of its letters\n"),
        "{text}"
    );
    let run = tietze(&["explain", &census, "ab = ba => aab = baa", "--shortest", "--json"]);
    assert_eq!(run.exits(0).json()["steps"].as_array().unwrap().len(), 2);
    let report = tietze(&["explain", &census, "aab = baa => ab = ba", "--json"]).exits(0).json();
    assert_eq!(report["pair"]["verdict"], "refuted");
    assert!(report["refutation"].is_object());
    assert!(explain(&[&census, "ab = ba"]).starts_with("system:"));
    assert!(tietze(&["explain", &census]).exits(2).stderr.contains("name a pair"));
    for absent in ["ab = ba => a = aaaaa", "a = aaaaa"] {
        let run = tietze(&["explain", &census, absent]);
        assert!(run.exits(2).stderr.contains("is not in this census"));
    }
}

#[test]
fn a_trace_may_be_piped_or_be_one_of_several_in_a_folder() {
    let piped = tietze_on(stored_json("powers").to_string(), &["explain", "-"]);
    assert_eq!(piped.exits(0).stdout, explain(&[&stored("powers")]));
    let text = explain(&["tests/tietze/audit", "dihedral.conjugate"]);
    assert!(text.starts_with("dihedral.conjugate: srs = R is proved"), "{text}");
}

#[test]
fn what_is_missing_or_undecided_is_said() {
    let run = tietze(&["explain", &stored("powers"), "power"]).exits(2);
    assert!(run.stderr.contains("it has the goals powers, and the lemmas 0 to 4"), "{run:?}");
    tietze(&["explain", &stored("powers"), "lemma_5"]).exits(2);
    tietze(&["explain", &stored("powers"), "system"]).exits(2);
    let (desk, mut draft) = (Desk::new(), Draft::new("monoid", &["a", "b"]));
    draft.leave_unknown("open\x1b[2J", &[0], &[1]);
    let run = tietze(&["explain", &desk.file("trace.json", draft.json)]).exits(3);
    assert_eq!(run.stdout, "open\\u{1b}[2J: a = b is undecided: the search ended first\n");
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    /// The lemmas are those of a real search, for a goal that a random walk shows to follow.
    #[test]
    fn at_any_depth_the_steps_lead_from_one_side_to_the_other_as_often_as_is_counted(
        givens in presentations(2),
        start in words(2, 6),
        choices in choices(8),
        depth in prop_oneof![0..3_usize, Just(usize::MAX)],
    ) {
        let (_, end) = walk("monoid", &givens, &start, &choices);
        let show = |word: &[usize]| word.iter().fold("1".to_owned(), |text, &x| text + ["*a", "*b"][x]);
        let lines = givens.iter().map(|[lhs, rhs]| format!("given {} = {}\n", show(lhs), show(rhs)));
        let goal = format!("goal {} = {}", show(&start), show(&end));
        let trace = proved(&format!("monoid a b\n{}{goal}", lines.collect::<String>()));
        let view = View { depth, ..View::default() };
        let explanation = trace.explain(Subject::Goal(0), &view).unwrap();
        prop_assume!(explanation.unopened.is_none());
        let [mut word, rhs] = explanation.equation.unwrap();
        for step in &explanation.steps {
            let joined = |part: &str| format!("{}{part}{}", step.before, step.after);
            prop_assert_eq!(&step.from, &word);
            prop_assert_eq!(joined(&step.old), step.from.replace('1', ""));
            prop_assert_eq!(joined(&step.new), step.to.replace('1', ""));
            word.clone_from(&step.to);
        }
        prop_assert_eq!(word, rhs);
        for given in explanation.givens.iter().filter(|_| depth == usize::MAX) {
            let count = explanation.steps.iter().filter(|step| step.rule == given.name).count();
            prop_assert_eq!((given.used, given.applications.clone()), (count > 0, Some(count.to_string())));
        }
    }
}
