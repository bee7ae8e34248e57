//! `explain`, `diff` and `draw` on traces about polynomials.
//!
//! The traces are written out here, so that no count depends on what the search chooses.

use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;
use tietze::Budget;
use tietze::internals::audit::{Audit, Subject, Topic, View};
use tietze::internals::problem::poly::PolyProblem;
use tietze::internals::trace::Keep;
use tietze::internals::trace::poly::{CheckedPolyTrace, PolyTrace};

use crate::support::{Run, root, text, tietze, tietze_on};

const CIRCLE: &str = "docs/auditing/circle.json";

fn circle() -> Value {
    serde_json::from_slice(&std::fs::read(root().join(CIRCLE)).unwrap()).unwrap()
}

fn checked(trace: &Value) -> CheckedPolyTrace {
    serde_json::from_value::<PolyTrace>(trace.clone()).unwrap().check().unwrap()
}

fn step(by: Value, coefficient: i32, cofactor: Value) -> Value {
    json!({"by": by, "coefficient": coefficient.to_string(), "cofactor": cofactor})
}

/// A trace whose one goal is the last of these lemmas.
fn proof(problem: &str, lemmas: &[(&str, Vec<Value>)]) -> Value {
    let goal = lemmas.last().unwrap().0;
    let problem: PolyProblem = format!("{problem}\ngoal {goal}").parse().unwrap();
    let lemma = |(text, steps): &(&str, _)| json!({"polynomial": problem.ring().parse(text).unwrap(), "steps": steps});
    let (results, lemmas) = ([json!({"lemma": lemmas.len() - 1})], lemmas.iter().map(lemma));
    json!({"format": 1, "problem": problem, "lemmas": Value::from_iter(lemmas), "results": results})
}

/// One lemma inside another, each with words on both sides and beside it.
fn rig() -> Value {
    let inner = json!({"left": [1], "right": [0], "beside": [[0]]});
    let outer = json!({"left": [0], "right": [1], "beside": [[]]});
    let lemmas = [
        ("3y(x - 1 ∘ y)x ∘ x", vec![step(json!({"given": 0}), 3, inner)]),
        ("2x(3y(x - 1 ∘ y)x ∘ x)y ∘ 1", vec![step(json!({"lemma": 0}), 2, outer)]),
    ];
    proof("rig ZZ/8 x y\ngiven g: x = 1 ∘ y", &lemmas)
}

fn run(command: &str, trace: &Value, flags: &[&str]) -> Run {
    tietze_on(trace.to_string(), &[&[command, "-"], flags].concat())
}

fn explained(trace: &Value, flags: &[&str]) -> Value {
    run("explain", trace, &[flags, &["--json"]].concat()).exits(0).json()
}

/// Asserts that each step subtracts the multiple that it names, and that 0 is left.
#[track_caller]
fn assert_adds_up(trace: &Value, told: &Value) {
    let problem: PolyProblem = serde_json::from_value(trace["problem"].clone()).unwrap();
    let string = |value: &Value| value.as_str().unwrap().to_owned();
    let parse = |text: &str| problem.ring().parse(text).unwrap();
    let mut rest = format!("{} - ({})", string(&told["equation"][0]), string(&told["equation"][1]));
    for step in told["steps"].as_array().unwrap() {
        assert_eq!(parse(&string(&step["from"])), parse(&rest));
        let (list, key, value) = match step["kind"] == "given" {
            true => ("givens", "name", &step["rule"]),
            false => ("lemmas", "number", &step["lemma"]),
        };
        let by = told[list].as_array().unwrap().iter().find(|each| each[key] == *value).unwrap();
        let ([lhs, rhs], at) = (["lhs", "rhs"].map(|key| string(&by[key])), &step["at"]);
        let [number, left, right] = ["coefficient", "left", "right"].map(|key| string(&at[key]));
        let beside = at["beside"].as_str().map_or(String::new(), |it| format!(" ∘ {it}"));
        let after = format!("{rest} - ({number})*{left}*({lhs} - ({rhs}))*{right}{beside}");
        rest = string(&step["to"]);
        assert_eq!(parse(&rest), parse(&after));
    }
    assert!(parse(&rest).is_zero());
}

#[test]
fn the_steps_add_up_at_every_depth() {
    for (trace, counts) in [(circle(), [2, 4, 4, 3]), (rig(), [1; 4])] {
        let views = [&[][..], &["--depth", "1"], &["--depth", "all"], &["--shortest"]];
        for (flags, count) in views.into_iter().zip(counts) {
            let told = explained(&trace, flags);
            assert_eq!(told["steps"].as_array().unwrap().len(), count, "{flags:?}");
            assert_adds_up(&trace, &told);
        }
    }
}

#[test]
fn opening_a_lemma_composes_the_cofactors() {
    let told = explained(&rig(), &["--depth", "all"]);
    let at = json!({"coefficient": "-2", "left": "x*y", "right": "x*y", "beside": "x^2*y ∘ 1"});
    assert_eq!(told["steps"][0]["at"], at);
    let text = run("explain", &rig(), &["--depth", "all"]).exits(0).stdout;
    assert!(text.contains("subtracting -2*x*y*[g]*x*y ∘ x^2*y ∘ 1"), "{text}");
}

#[test]
fn lemmas_are_listed_with_their_origins_as_far_as_the_limit_allows() {
    let told = explained(&circle(), &["product", "--lemmas"]);
    let lemma = &told["lemmas"][1];
    assert_eq!(lemma["origin"]["kind"], "overlap");
    assert_eq!(lemma["origin"]["first"]["name"], "circle");
    assert_eq!(lemma["steps"][0]["at"]["coefficient"], "1/2");
    let cut = explained(&circle(), &["lemma_1", "--limit", "1"]);
    assert_eq!((cut["steps"].as_array().unwrap().len(), &cut["omitted_steps"]), (1, &json!(2)));
    let system = run("explain", &circle(), &["system"]).exits(0).stdout;
    assert!(system.contains("a Gröbner basis") && system.contains("lemma 1: y^2 - 1/2 = 0"));
}

#[test]
fn a_refutation_has_the_basis_and_the_remainder() {
    let refutation = |trace: &Value| explained(trace, &["not_on_axis"])["refutation"].clone();
    let (basis, mut trace) = (["x - y", "y^2 - 1/2"], circle());
    let mut expected =
        json!({"kind": "system", "order": "lex", "degree": null, "basis": basis, "remainder": "y"});
    assert_eq!(refutation(&trace), expected);
    let polynomials = [0, 1].map(|id| trace["lemmas"][id]["polynomial"].clone());
    (trace["models"], trace["results"][1]) = (json!([{"basis": polynomials}]), json!({"model": 0}));
    expected["kind"] = json!("model");
    assert_eq!(refutation(&trace), expected);
}

#[test]
fn a_sum_is_called_least_only_if_its_length_shows_it() {
    let shortest = |trace: &Value| explained(trace, &["--shortest"])["shortest"].clone();
    let found = |length, least| json!({"length": length, "least": least, "lower_bound": 1, "stopped": null});
    assert_eq!(shortest(&circle()), found(3, false));
    assert_eq!(shortest(&rig()), found(1, true));
    let detour =
        vec![step(json!({"given": 0}), 1, json!([0])), step(json!({"given": 1}), 1, json!([0]))];
    let trace = proof("ring QQ x\ngiven x^2 - x, x - 1, x^2 - 1", &[("x^2 - 1", detour)]);
    assert_eq!(shortest(&trace), found(1, true));
}

#[test]
fn like_terms_merge_before_the_next_lemma_is_opened() {
    let mut trace = circle();
    for id in 2..200 {
        let steps = [1, -1, 1].map(|sign| step(json!({"lemma": id}), sign, json!([0, 0])));
        let lemma = json!({"polynomial": trace["lemmas"][2]["polynomial"], "steps": steps});
        trace["lemmas"].as_array_mut().unwrap().push(lemma);
    }
    trace["results"][0] = json!({"lemma": 200});
    let shortened = checked(&trace).shorten(&[Subject::Goal(0)], &Budget::default()).unwrap();
    let pruned = shortened.into_trace(Keep::Needed).unwrap();
    assert_eq!((pruned.steps_by_goal()[0], pruned.lemma_count()), (3, 3));
}

#[test]
fn past_the_budget_the_derivation_stays_as_it_was() {
    let trace = checked(&circle());
    for budget in [Budget::default().timeout(Duration::ZERO), Budget::default().memory(100)] {
        let shortened = trace.shorten(&[Subject::Goal(0)], &budget).unwrap();
        let found =
            shortened.explain(Subject::Goal(0), &View::default()).unwrap().shortest.unwrap();
        assert!(found.length.is_none() && !found.least && found.stopped.is_some());
        assert_eq!(*shortened.trace(), trace);
    }
}

#[test]
fn a_difference_has_its_topic() {
    let differences = |change: fn(&mut Value)| {
        let mut new = circle();
        change(&mut new);
        let diff = checked(&circle()).diff(&checked(&new)).unwrap();
        diff.differences.into_iter().map(|each| (each.topic, each.subject)).collect::<Vec<_>>()
    };
    let one = |topic, subject: &str| (topic, subject.to_owned());
    assert_eq!(differences(|new| new["problem"]["givens"][0]["lhs"] = json!("x²+y²")), []);
    assert_eq!(
        differences(|new| new["problem"]["givens"][0]["lhs"] = json!("y^2 + x^2")),
        [one(Topic::Statement, "given circle")]
    );
    assert_eq!(
        differences(|new| new["problem"]["order"] = json!("grlex")),
        [one(Topic::Rule, "order")]
    );
    assert_eq!(
        differences(|new| new["lemmas"][2]["steps"][0]["by"] = json!({"given": 1})),
        [one(Topic::Steps, "goal product")]
    );
    assert_eq!(
        differences(|new| (new["system"], new["results"][1]) = (Value::Null, json!("unknown"))),
        [
            one(Topic::Verdict, "verdict on not_on_axis"),
            one(Topic::Rule, "system"),
            one(Topic::Rule, "rule x - y = 0"),
            one(Topic::Rule, "rule y^2 - 1/2 = 0"),
            one(Topic::Steps, "goal not_on_axis"),
        ]
    );
}

#[test]
fn diff_tells_by_its_status() {
    let folder = TempDir::new().unwrap();
    let other = folder.path().join("rig.json");
    std::fs::write(&other, rig().to_string()).unwrap();
    assert_eq!(tietze(&["diff", CIRCLE, CIRCLE]).exits(0).stdout, "no difference\n");
    let changed = tietze(&["diff", CIRCLE, text(&other)]).exits(1).stdout;
    assert!(changed.contains("theory: [-ring QQ-]{+rig ZZ/8+} x y"), "{changed}");
    let apart = tietze(&["diff", CIRCLE, "docs/auditing/group.json", "--json"]).exits(1).json();
    assert_eq!(apart["differences"][0]["old"], "polynomials");
}

#[test]
fn only_the_lemmas_are_drawn() {
    let svg = tietze(&["draw", CIRCLE]).exits(0).stdout;
    let document = roxmltree::Document::parse(&svg).unwrap();
    let labels: Vec<&str> = document.descendants().filter_map(|node| node.text()).collect();
    for label in ["x*y = 1/2", "y^2 - 1/2 = 0", "a Gröbner basis of 2 polynomials", "diagonal"] {
        assert!(labels.contains(&label), "{label}");
    }
    assert!(tietze(&["draw", CIRCLE, "--format", "dot"]).exits(0).stdout.contains("2 times"));
    for kind in ["van-kampen", "action", "cayley", "table"] {
        assert!(
            tietze(&["draw", CIRCLE, "--kind", kind]).exits(2).stderr.contains("only `lemmas`")
        );
    }
}

#[test]
fn the_page_starts_with_the_subject_and_its_links_lead_somewhere() {
    let mut trace = circle();
    trace["problem"]["givens"][1]["name"] = json!("<script>\u{1B}");
    trace["problem"]["comment"] = json!("</p><script>");
    let page = run("explain", &trace, &["lemma_1", "--html"]).exits(0).stdout;
    assert!(!page.contains("<script") && !page.contains('\u{1B}'));
    let after = |mark| page.split(mark).skip(1).map(|rest| rest.split('"').next().unwrap());
    let sections: Vec<&str> = after("class=\"card\" id=\"").collect();
    let expected =
        ["lemma-1", "goal-0", "goal-1", "system", "lemma-2", "lemma-0", "given-0", "given-1"];
    assert_eq!(sections, expected);
    assert!(after("href=\"#").all(|link| sections.contains(&link)));
    assert!(page.contains("<li>-1/2*x*<a href=\"#lemma-0\">[lemma 0]</a></li>"));
}

#[test]
fn the_examples_are_proved_by_single_multiples_of_their_givens() {
    for name in ["circle", "commutative_monoid", "modulo8", "seven_trees", "weyl"] {
        let (folder, example) = (TempDir::new().unwrap(), format!("examples/{name}.tz"));
        tietze(&["prove", &example, "--timeout", "600", "-o", text(folder.path())]).exits(0);
        let trace =
            serde_json::from_slice(&std::fs::read(folder.path().join("trace.json")).unwrap());
        let trace: Value = trace.unwrap();
        let told = explained(&trace, &["--shortest"]);
        assert!(told["steps"].as_array().unwrap().iter().all(|step| step["kind"] == "given"));
        assert_adds_up(&trace, &told);
    }
}

#[test]
fn a_trace_that_is_cut_off_is_not_blamed_for_its_theory() {
    let whole = circle().to_string();
    let stored = std::fs::read(root().join(CIRCLE)).unwrap();
    for cut in [&whole.as_bytes()[..whole.len() - 1], &stored[..stored.len() / 2]] {
        let run = tietze_on(cut, &["explain", "-"]).exits(2);
        assert!(run.stderr.contains("EOF while parsing"), "{}", run.stderr);
    }
}
