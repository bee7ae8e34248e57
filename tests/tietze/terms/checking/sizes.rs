//! Small traces that could cost much time, memory or stack.

use serde_json::json;
use tietze::internals::limits::{NAME_LENGTH, TERM_DEPTH};
use tietze::internals::trace::Verdict::Refuted;

use super::{check, givens_as_model, problem, refuting, rejects};

fn tower(name: &str, height: usize, base: &str) -> String {
    format!("{}{base}{}", format!("{name}(").repeat(height), ")".repeat(height))
}

/// A full binary tree of the operation `name`.
fn tree(name: &str, height: usize, leaf: &str) -> String {
    (0..height).fold(leaf.to_owned(), |half, _| format!("{name}({half},{half})"))
}

#[test]
fn the_path_order_compares_the_deepest_terms() {
    let [a, b] = ["a", "b"].map(|base| tower("f", TERM_DEPTH - 1, base));
    let text = |goal| format!("terms x\norder lpo a b f\ngiven {b} = {a}\ngoal {b} = {goal}");
    assert_eq!(check(&givens_as_model(&text("a"))).unwrap(), [Refuted]);
    rejects(&givens_as_model(&text(&a)), "it holds in model 0");
}

/// All 16,383 pairs together would take tens of gigabytes.
#[test]
fn critical_pairs_are_made_one_at_a_time() {
    let large = tree("f", 14, "x");
    let text = format!("terms x y\norder kbo c g f\ngiven g({large}) = x\ngiven f(x, y) = c");
    rejects(&givens_as_model(&text), "is not seen to be joinable");
}

#[test]
fn a_reduction_that_grows_or_goes_on_is_cut_off() {
    let text = |law, term| format!("terms x\norder lpo a f g\ngiven {law}\ngoal {term} = a");
    let doubling = text("g(x) = f(x, x)", tower("g", 60, "a"));
    rejects(&givens_as_model(&doubling), "larger than the limit");
    let deepening = text("g(x) = f(f(x))", tower("g", 400, "a"));
    rejects(&givens_as_model(&deepening), "deeper than the limit");

    // 2⁶⁰ steps between small terms, beside a large term that every step must measure.
    let (number, ballast) = (tower("s", 60, "nil"), tree("p", 14, "nil"));
    let counter = format!(
        "terms x y\norder lpo nil p s run
         given run(nil, y) = y
         given run(s(x), y) = run(x, run(x, y))
         goal p(run({number}, nil), {ballast}) = nil"
    );
    rejects(&givens_as_model(&counter), "takes more than");
}

#[test]
fn a_unifier_of_exponential_size_is_cut_off() {
    let list = |each: &dyn Fn(usize) -> String| (0..30).map(each).collect::<Vec<_>>().join(", ");
    let names = list(&|n| format!("x{n}")).replace(',', "");
    let twice = list(&|n| format!("x{n}, x{n}"));
    let chain = list(&|n| format!("x{}, f(x{n}, x{n})", n + 1));
    let text =
        format!("terms {names} x30\norder kbo a f g\ngiven g({twice}) = a\ngiven g({chain}) = a");
    rejects(&givens_as_model(&text), "larger than the limit");
}

#[test]
fn a_step_cannot_square_a_term() {
    let large = tree("f0", 15, "x0");
    let problem = problem(&format!("terms x\ngiven x = {}", tree("f", 15, "x")));
    let step = json!({"by": {"given": 0}, "at": [], "with": [large]});
    let lemma = json!({"lhs": large, "rhs": "x0", "steps": [step]});
    let trace = json!({"format": 1, "problem": problem, "lemmas": [lemma], "results": []});
    rejects(&trace, "step 0: a term is larger than the limit");
}

/// A term is spelled with a name for each of its symbols, so long names multiply.
#[test]
fn names_of_operations_and_variables_are_as_short_as_in_a_problem_file() {
    for pointer in ["/problem/operations/0/name", "/problem/goals/0/variables/0"] {
        let model = json!({"table": {"size": 2, "tables": [[1, 0]]}});
        let mut trace = refuting(problem("terms x\ngoal f(x) = x"), model);
        *trace.pointer_mut(pointer).unwrap() = json!("é".repeat(NAME_LENGTH));
        assert_eq!(check(&trace).unwrap(), [Refuted]);
        *trace.pointer_mut(pointer).unwrap() = json!("é".repeat(NAME_LENGTH + 1));
        rejects(&trace, "longer than the limit of 100 characters");
    }
}
