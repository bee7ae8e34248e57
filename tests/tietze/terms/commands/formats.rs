//! `prove` on TPTP and on SAIR's JSON lines.

use std::fs;

use serde_json::json;
use tempfile::TempDir;

use crate::commands::{of_goals, report, run};
use crate::support::{command, files_in, finish, text, tietze};

const PROJECTION: &str = "cnf(left, axiom, f(X, Y) = X).\n";

const LINES: &str = r#"{"id": "idempotent", "equation1": "x = x ◇ y", "equation2": "x = x ◇ x", "answer": true}
{"id": "commutative", "eq1_id": 4512, "eq2_id": 43, "answer": false}
{"id": "collapse", "eq1_id": 7, "eq2_id": 2}
"#;

#[test]
fn a_tptp_problem_gets_its_status() {
    let example = tietze(&["prove", "examples/boolean_group.p"]).exits(0).stdout;
    assert!(example.starts_with("% SZS status Unsatisfiable for boolean_group\n"), "{example}");
    for (formulas, status, exit) in [
        ("", "Satisfiable", 0),
        ("cnf(g, negated_conjecture, f(a, b) != b).", "Satisfiable", 1),
        ("cnf(g, negated_conjecture, f(X, b) != b).", "Unsatisfiable", 0),
        ("cnf(g, negated_conjecture, a != b). cnf(h, axiom, f(a, b) != a).", "Unsatisfiable", 0),
        ("fof(g, conjecture, ! [X] : f(X, X) = X).", "Theorem", 0),
        ("fof(g, conjecture, ? [X, Y] : f(X, Y) = Y).", "Theorem", 0),
        ("fof(g, conjecture, a = b). fof(h, conjecture, f(a, b) = a).", "CounterSatisfiable", 1),
        ("fof(g, conjecture, a = b). fof(h, axiom, f(a, b) != a).", "ContradictoryAxioms", 0),
        ("cnf(g, axiom, p(X)).", "Inappropriate", 2),
        ("cnf(g, axiom, a = ).", "SyntaxError", 2),
        ("include('absent.ax').", "InputError", 2),
    ] {
        let problem = format!("{PROJECTION}{formulas}");
        assert_eq!(report("prove", &problem, &[], exit)["szs_status"], status, "{formulas}");
        let printed = run("prove", &problem, &[]).exits(exit).stdout;
        assert!(printed.starts_with(&format!("% SZS status {status} for stdin\n")), "{printed}");
    }
}

/// Every finite model satisfies the first goal, and completion never ends, so it stays open.
#[test]
fn one_denied_equation_that_follows_ends_the_search() {
    let open = "cnf(a, axiom, p(q(X)) = X). cnf(b, axiom, f(g(f(X))) = g(f(g(X)))).
        cnf(open, negated_conjecture, q(p(a)) != a).";
    assert_eq!(report("prove", open, &["--timeout", "0"], 3)["szs_status"], "Timeout");
    let settled = report("prove", &format!("{open} cnf(c, axiom, p(q(a)) != a)."), &[], 0);
    assert_eq!(settled["szs_status"], "Unsatisfiable");
    assert_eq!(settled["tried"]["stopped"], json!(null));
}

#[test]
fn axioms_are_found_in_the_library() {
    let library = TempDir::new().unwrap();
    fs::write(library.path().join("projection.ax"), PROJECTION).unwrap();
    let problem = "include('projection.ax'). fof(g, conjecture, f(a, b) = a).";
    finish(command().args(["prove", "-"]).env("TPTP", library.path()).write_stdin(problem))
        .exits(0);
}

#[test]
fn each_line_is_decided_whatever_its_answer_says() {
    let decided = report("prove", LINES, &["--jobs", "1"], 0);
    assert_eq!(of_goals(&decided, "name"), json!(["idempotent", "commutative", "collapse"]));
    assert_eq!(of_goals(&decided, "verdict"), json!(["proved", "refuted", "proved"]));
    assert_eq!(report("prove", LINES, &["--jobs", "7"], 0), decided);
    let flipped = LINES.replace("true", "null").replace("false", "true").replace("null", "false");
    let against = report("prove", &flipped, &[], 1);
    assert_eq!(of_goals(&against, "holds"), json!([false, false, true]));
    for key in ["verdict", "steps", "tried"] {
        assert_eq!(of_goals(&against, key), of_goals(&decided, key));
    }
}

#[test]
fn the_lines_share_one_project() {
    let scratch = TempDir::new().unwrap();
    let out = scratch.path().join("out");
    let lines = "{\"eq1_id\": 2, \"eq2_id\": 3}\n".repeat(9) + LINES;
    for (lines, name) in
        [(lines.clone(), "collapse"), (lines.replace("collapse", "../3"), "problem12")]
    {
        let written = report("prove", &lines, &["-o", text(&out)], 0);
        assert_eq!(of_goals(&written, "assurance"), json!(vec!["lean"; 12]));
        assert_eq!(written["goals"][0]["module"], written["goals"][11]["module"]);
        let namespace = format!("Certificate.{name}.");
        assert!(written["goals"][11]["theorem"].as_str().unwrap().starts_with(&namespace));
        assert!(
            files_in(&out.join("traces"))
                .contains_key(std::path::Path::new(&format!("{name}.json")))
        );
        assert!(tietze(&["check", text(&out)]).exits(0).stdout.contains(&format!("\n{name}.")));
        tietze(&["emit", text(&out), "--check"]).exits(0);
    }
}

#[test]
fn other_commands_take_one_line() {
    assert!(run("complete", LINES, &[]).exits(2).stderr.contains("holds 3 problems"));
    assert!(run("prove", LINES, &["--goal", "x = x"]).exits(2).stderr.contains("holds 3 problems"));
    assert_eq!(run("reduce", LINES.lines().next().unwrap(), &["a * b"]).exits(0).stdout, "a\n");
}
