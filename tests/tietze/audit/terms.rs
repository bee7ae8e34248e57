//! `explain`, `diff` and `draw` on traces about terms.

use serde_json::{Value, json};

use super::{Desk, stored, stored_json};
use crate::support::tietze;

fn explained(path: &str, arguments: &[&str]) -> Value {
    tietze(&[&["explain", path, "--json"], arguments].concat()).exits(0).json()
}

/// Asserts that the steps lead from one side to the other, and that their parts spell them.
#[track_caller]
pub(super) fn assert_is_chain(explanation: &Value) {
    let mut term = &explanation["equation"][0];
    for step in explanation["steps"].as_array().unwrap() {
        let spelled =
            |part| ["before", part, "after"].map(|key| step[key].as_str().unwrap()).concat();
        assert_eq!((&step["from"], &json!(spelled("old"))), (term, term));
        term = &step["to"];
        assert_eq!(*term, spelled("new"));
    }
    assert_eq!(*term, explanation["equation"][1]);
}

/// A trace about magmas with one given, whose last lemma is its goal.
fn magma(given: [&str; 2], variables: &[&str], lemmas: Vec<Value>) -> Value {
    let last = lemmas.last().unwrap();
    let count =
        (0..).take_while(|n| format!("{}{}", last["lhs"], last["rhs"]).contains(&format!("x{n}")));
    let names: Vec<String> = count.map(|number: u32| format!("v{number}")).collect();
    json!({
        "format": 1,
        "problem": {
            "theory": "magma",
            "operations": [{"name": "◇", "arity": 2}],
            "givens": [{"name": "h", "lhs": given[0], "rhs": given[1], "variables": variables}],
            "goals": [{"name": "g", "lhs": last["lhs"], "rhs": last["rhs"], "variables": names, "claim": "follows"}],
        },
        "results": [{"lemma": lemmas.len() - 1}],
        "lemmas": lemmas,
    })
}

/// The equation before the lemma with this number.
fn previous(lemma: usize) -> Value {
    lemma.checked_sub(1).map_or(json!({"given": 0}), |lemma| json!({"lemma": lemma}))
}

#[test]
fn every_kind_of_verdict_is_explained() {
    for name in ["group", "commutative"] {
        insta::assert_snapshot!(name, tietze(&["explain", &stored(name)]).exits(0).stdout);
    }
    tietze(&["explain", &stored("group"), "open"]).exits(3);
    let run = tietze(&["explain", &stored("group"), "lemma_9"]).exits(2);
    assert!(run.stderr.contains("no lemma 9; it has the goals right_unit, root"), "{run:?}");
}

#[test]
fn opened_lemmas_have_their_substitutions_and_positions_composed() {
    let folded = explained(&stored("group"), &["right_unit"]);
    assert_is_chain(&folded);
    assert_eq!(folded["applications"], "10");
    assert_eq!(folded["lemmas"][0]["origin"]["term"], "(i(x) * x) * y");
    for (depth, count) in [("1", 6), ("all", 10)] {
        let opened = explained(&stored("group"), &["right_unit", "--depth", depth]);
        assert_is_chain(&opened);
        assert_eq!(opened["steps"].as_array().unwrap().len(), count);
    }
    let step = &explained(&stored("group"), &["right_unit", "--depth", "all"])["steps"][4];
    assert_eq!((&step["rule"], &step["at"]), (&json!("inverse"), &json!([1, 0])));
    assert_eq!(step["substitution"], json!([{"variable": "x", "value": "a"}]));
}

#[test]
fn a_derivation_too_long_to_open_is_counted_exactly_and_still_shortened() {
    let swap = |lemma| {
        let step = |with| json!({"by": previous(lemma), "at": [], "with": with});
        let steps = [["x0", "x1"], ["x1", "x0"], ["x0", "x1"]].map(step);
        json!({"lhs": "f0(x0,x1)", "rhs": "f0(x1,x0)", "steps": steps})
    };
    let desk = Desk::new();
    let trace = magma(["f0(x0,x1)", "f0(x1,x0)"], &["x", "y"], (0..70).map(swap).collect());
    let path = desk.file("trace.json", trace);
    assert_eq!(explained(&path, &["--depth", "all"])["unopened"], 3_u128.pow(70).to_string());
    let shortest = explained(&path, &["--shortest"]);
    assert_eq!(
        shortest["shortest"],
        json!({"length": 1, "least": true, "lower_bound": 1, "stopped": null})
    );
}

#[test]
fn opening_ends_where_substitution_would_make_a_term_too_large() {
    // Each lemma takes `x` to `x ◇ x` and back, and there uses the one before.
    let doubling = |lemma: usize| {
        let square =
            |reverse| json!({"by": {"given": 0}, "at": [], "with": ["x0"], "reverse": reverse});
        let inner = json!({"by": previous(lemma), "at": [], "with": ["f0(x0,x0)"]});
        let steps = if lemma == 0 {
            vec![square(false), square(true)]
        } else {
            vec![square(false), inner, square(true)]
        };
        json!({"lhs": "x0", "rhs": "x0", "steps": steps})
    };
    let desk = Desk::new();
    let trace = magma(["x0", "f0(x0,x0)"], &["x"], (0..60).map(doubling).collect());
    let opened = explained(&desk.file("trace.json", trace), &["--depth", "all"]);
    let listed = opened["steps"].as_array().unwrap().len();
    assert!((10..20).contains(&listed));
    assert_eq!(opened["omitted_steps"], 120 - listed);
}

#[test]
fn a_length_is_least_only_if_the_search_leaves_nothing_out() {
    let regular = explained(&stored("commutative"), &["around", "--shortest"]);
    assert_is_chain(&regular);
    assert_eq!(regular["steps"].as_array().unwrap().len(), 2);
    assert_eq!(regular["shortest"]["least"], true);

    // `inverse` has a variable on one side only.
    let group = explained(&stored("group"), &["right_unit", "--shortest", "--timeout", "1"]);
    assert_is_chain(&group);
    let (steps, found) = (group["steps"].as_array().unwrap(), &group["shortest"]);
    assert!(steps.len() <= 10 && steps.iter().all(|step| step["kind"] == "given"));
    assert_eq!((&found["least"], &found["lower_bound"]), (&json!(false), &json!(2)));
    assert_eq!(found["length"], steps.len());
}

#[test]
fn renaming_variables_is_no_difference_but_a_changed_model_is() {
    let (desk, mut trace) = (Desk::new(), stored_json("group"));
    trace["problem"]["givens"][0]["variables"] = json!(["p", "q", "r"]);
    // Lemma 0 with its two variables exchanged, which its users must follow.
    let exchanged =
        trace["lemmas"][0].to_string().replace("x0", "#").replace("x1", "x0").replace('#', "x1");
    trace["lemmas"][0] = serde_json::from_str(&exchanged).unwrap();
    for (lemma, step) in [(1, 0), (1, 1), (2, 2)] {
        trace["lemmas"][lemma]["steps"][step]["with"].as_array_mut().unwrap().reverse();
    }
    tietze(&["diff", &stored("group"), &desk.file("renamed.json", &trace)]).exits(0);

    trace["results"][2] = json!({"model": 1});
    let diff = tietze(&["diff", &stored("group"), &desk.file("model.json", &trace), "--json"])
        .exits(1)
        .json();
    assert_eq!(diff["same_meaning"], true);
    assert_eq!(diff["differences"][0]["subject"], "goal trivial");

    trace["results"][0] = json!("unknown");
    let run = tietze(&["diff", &stored("group"), &desk.file("lost.json", &trace)]).exits(1);
    assert!(
        run.stdout.starts_with("Meaning\n  verdict on right_unit: [-proved-]{+unknown+}"),
        "{run:?}"
    );
}

#[test]
fn words_and_terms_differ_in_their_theory_alone() {
    let run = tietze(&["diff", &stored("powers"), &stored("group")]).exits(1);
    assert_eq!(run.stdout, "Meaning\n  theory: [-words-]{+terms+}\n");
}

#[test]
fn a_proof_is_drawn_as_its_lemmas_and_a_refutation_as_its_table() {
    let draw = |arguments: &[&str]| tietze(&[&["draw", &stored("group")], arguments].concat());
    insta::assert_snapshot!(
        "lemma_graph",
        draw(&["right_unit", "--format", "dot"]).exits(0).stdout
    );
    for (goal, kind) in [("right_unit", "lemmas"), ("trivial", "table"), ("involution", "lemmas")] {
        assert_eq!(draw(&[goal, "--json"]).exits(0).json()["kind"], kind);
    }
    assert!(draw(&["trivial"]).stdout.contains("the sides are 1 and 0 with a := 0, b := 1"));
    for kind in ["van-kampen", "action", "cayley"] {
        assert!(draw(&["--kind", kind]).exits(2).stderr.contains("only words have that picture"));
    }
    let run = tietze(&["draw", &stored("powers"), "--kind", "table"]).exits(2);
    assert!(run.stderr.contains("only terms have a table"));
}

#[test]
fn names_stay_text() {
    let (desk, mut trace) = (Desk::new(), stored_json("group"));
    trace["problem"]["operations"][1]["name"] = json!("<script>0\u{1b}[2J\"");
    trace["problem"]["goals"][0]["variables"] = json!(["]]>1é"]);
    let path = desk.file("trace.json", trace);
    assert_is_chain(&explained(&path, &["right_unit", "--depth", "all"]));
    assert!(!tietze(&["explain", &path]).exits(0).stdout.contains('\u{1b}'));
    for goal in ["right_unit", "trivial"] {
        let svg = tietze(&["draw", &path, goal]).exits(0).stdout;
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert!(
            document
                .descendants()
                .any(|node| node.text().is_some_and(|text| text.contains("<script>")))
        );
    }
}
