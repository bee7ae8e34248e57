//! Damaged input: an error or a well-formed problem, and never a panic.

use proptest::prelude::*;
use serde_json::json;
use tietze::internals::input::{AnyProblem, Input};
use tietze::internals::problem::terms::TermProblem;
use tietze::internals::trace::AnyTrace;

use crate::input::fuzz::{config, damaged};

const SAMPLES: [&str; 4] = [
    "# top\nmagma\norder kbo *:2\n# why\ngiven n: x ◇ y*z = (a ⋄ x) = y # so\ngoal not Equation43, x != y",
    "terms x y\ngiven f(x, -y) + 0 = x / 'A b' \\ y\ngoal g: exists x y, i(x) = y\ngoal not ∃ x, x = 0",
    "% top\ncnf(1, axiom, '*'(e, X) = X, file('a', [b])). /* so */\n\
     fof('g', conjecture, ! [X, Y] : ~ (f(X) != Y)). cnf(n, negated_conjecture, f(X) != X).",
    "{\"id\": \"é\", \"eq1_id\": 4, \"equation2\": \"x = x ◇ y\", \"answer\": false}\n{\"equation1\": \"x=y\", \"eq2_id\": 3}",
];

const PIECES: &str = "x y X f e é 𝑎 \u{301} ' '' _ 0 1 43 ◇ * + - / \\ ∘ · ^ ( ) [ ] { } < , ; . : = != ~ ! ? | $ % # \
    \" /* \n \r \u{A0} \u{1B} 漢 given goal order lpo not exists ∃ Equation cnf include null";

/// The problem passes the checker, and each law reads back from how it is shown.
fn assert_sound(problem: &TermProblem) {
    let results = vec!["unknown"; problem.goals().len()];
    let trace = json!({"format": 1, "problem": problem, "lemmas": [], "results": results});
    AnyTrace::from_json(trace.to_string().as_bytes()).unwrap().check().unwrap();
    for law in problem.givens().iter().chain(problem.goals().iter().map(|goal| &goal.law)) {
        let shown = law.show(problem.signature());
        // These would start a comment or end a name.
        if !shown.concat().contains(['#', ':']) {
            let mut again = problem.clone();
            again.add_equations(&[shown.join(" = ")], &[] as &[&str]).unwrap();
            assert_eq!(again.givens().last().unwrap().equation(), law.equation());
        }
    }
}

fn read(text: &str) -> bool {
    match Input::from_bytes(text.as_bytes(), "file") {
        Ok(Input::Problem(AnyProblem::Terms(problem)) | Input::Tptp(problem, _)) => {
            assert_sound(&problem)
        }
        Ok(Input::Sair(problems)) => problems.iter().for_each(assert_sound),
        Ok(Input::Problem(AnyProblem::Words(_) | AnyProblem::Polynomials(_))) => return false,
        Err(error) => {
            assert!(!error.to_string().contains('\u{1B}'), "{error:?}");
            return false;
        }
    }
    true
}

#[test]
fn the_samples_are_valid_before_they_are_damaged() {
    assert_eq!(SAMPLES.map(read), [true; 4]);
}

proptest! {
    #![proptest_config(config(20_000))]

    #[test]
    fn damaged_files(text in damaged(&SAMPLES, PIECES)) {
        read(&text);
    }
}
