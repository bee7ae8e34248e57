//! TPTP's unit equality.

use std::fs;

use tempfile::TempDir;
use tietze::internals::input::{AnyProblem, Input, SzsStatus};
use tietze::internals::problem::terms::TermProblem;

use super::{parse, refused, restated, statements};

#[test]
fn polarity_and_quantifiers_tell_givens_from_goals() {
    let text = r"% A comment, and then /* another
        /* that has
           cnf(lines, axiom, a = b). */
        cnf(1, axiom, (mul(e, X) = X), file('a).p', [x, f(Y)]), [status(thm)]).
        cnf('it\'s', hypothesis-local, ~ '*'('e', X) != 'X').
        fof(1, lemma, ! [X, Unused] : ~ ? [Y] : (mul(X, Y) != X)).
        cnf(assumed, negated_conjecture, a = b).
        cnf(ground, negated_conjecture, ~ a = e).
        cnf(some, axiom, mul(X, a) != e).
        fof(all, negated_conjecture, ~ (! [X] : mul(X, e) = X)).
        fof(every, conjecture, ! [X] : ! [Y] : mul(Y, X) = e).
        fof(one, conjecture, ? [X] : mul(X, X) = a).";
    assert_eq!(
        restated(text),
        [
            "1: mul(e, X) = X",
            "it's: e * X = 'X'",
            "1_2: mul(X, Y) = X",
            "assumed: a = b",
            "? ground: a = e",
            "?∃ some: mul(X, a) = e",
            "? all: mul(X, e) = X",
            "? every: mul(Y, X) = e",
            "?∃ one: mul(X, X) = a",
        ]
    );
}

#[test]
fn added_equations_have_capitals_for_variables() {
    let mut problem = parse("cnf(a, axiom, f(X) = X).");
    problem.add_equations(&["f(New) = x"], &[] as &[&str]).unwrap();
    assert_eq!(serde_json::json!(problem)["givens"][1]["variables"], serde_json::json!(["New"]));
}

#[test]
fn the_status_needs_all_conjectures_or_one_denied_equation() {
    use SzsStatus::*;
    let (yes, no) = (Some(true), Some(false));
    for (roles, follows, status) in [
        ("", vec![], Some(Satisfiable)),
        ("nn", vec![None, yes], Some(Unsatisfiable)),
        ("nn", vec![no, yes], Some(Unsatisfiable)),
        ("nn", vec![no, None], None),
        ("nn", vec![no, no], Some(Satisfiable)),
        ("cc", vec![yes, yes], Some(Theorem)),
        ("cc", vec![yes, None], None),
        ("cc", vec![None, no], Some(CounterSatisfiable)),
        ("cn", vec![yes, None], Some(Theorem)),
        ("cn", vec![no, yes], Some(ContradictoryAxioms)),
        ("cn", vec![no, None], None),
        ("cn", vec![no, no], Some(CounterSatisfiable)),
    ] {
        let formula = |role| {
            if role == 'c' { "fof(g, conjecture, a = b)." } else { "cnf(g, axiom, a != b)." }
        };
        let text =
            "cnf(h, axiom, a = a).".to_owned() + &roles.chars().map(formula).collect::<String>();
        let Ok(Input::Tptp(_, question)) = Input::from_bytes(text.as_bytes(), "file") else {
            panic!("{text}")
        };
        assert_eq!(question.status(follows.clone()), status, "{roles} {follows:?}");
    }
}

#[test]
fn each_refusal_has_its_status() {
    use SzsStatus::*;
    for (line, column, cause, status) in [
        ("cnf(a, axiom, a = b | b = c).", 21, "the connective `|`", Inappropriate),
        ("fof(a, axiom, (a = b) => b = c).", 23, "the connective `=>`", Inappropriate),
        ("cnf(a, axiom, ~ p(X)).", 17, "the predicate `p`", Inappropriate),
        ("cnf(a, axiom, $false).", 15, "interpreted symbol", Inappropriate),
        ("cnf(a, axiom, f(1) = \"b\").", 17, "interpreted symbol", Inappropriate),
        ("tff(a, type, b: $i).", 1, "the language `tff`", Inappropriate),
        ("fof(a, axiom, ? [X] : f(X) = X).", 15, "existential axiom", Inappropriate),
        ("fof(a, conjecture, ! [X] : ? [Y] : X = Y).", 20, "both kinds", Inappropriate),
        ("fof(a, conjecture, a != b).", 20, "denies an equation", Inappropriate),
        ("cnf(a, axiom, a = b)", 21, "expected `.`", SyntaxError),
        ("cnf(a, axiom, a * b = b).", 17, "expected `=` or `!=`", SyntaxError),
        ("cnf(a, axiom, 'a = b).", 15, "not closed", SyntaxError),
        ("cnf(a, axiom, a = b, f([)).", 25, "expected `]`", SyntaxError),
        ("cfn(a, axiom, a = b).", 1, "expected `cnf`", SyntaxError),
        ("fof(a, axiom, f(X) = X).", 15, "`X` is not bound", InputError),
        ("cnf(a, unknown, a = b).", 8, "the role `unknown`", InputError),
        ("cnf(a, axiom, f(f) = b).", 15, "`f` has 1 argument here", InputError),
    ] {
        let error = refused(&format!("% A problem.\n{line}"), (2, column), cause);
        assert_eq!(error.szs_status(), Some(status), "{line}");
    }
    let deep = format!("cnf(a, axiom, {}", "~(".repeat(100_000) + &"f(".repeat(100_000));
    assert!(deep.parse::<TermProblem>().unwrap_err().message().contains("deeper than the limit"));
}

#[test]
fn included_files_are_selected_from_and_blamed_by_name() {
    let folder = TempDir::new().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let read = |text: &str| {
        write("main.p", text);
        AnyProblem::read(folder.path().join("main.p"))
    };
    fs::create_dir(folder.path().join("Axioms")).unwrap();
    write("Axioms/outer.ax", "include('inner.ax').\ncnf(b, axiom, b = b).\ncnf(c, axiom, p | q).");
    write("Axioms/inner.ax", "cnf(a, axiom, a = a). cnf(d, axiom, d = d).");
    let selected = read("include('Axioms/outer.ax', [b, 'a']). cnf(e, axiom, e = e).").unwrap();
    let AnyProblem::Terms(selected) = selected else { panic!("TPTP is about terms") };
    assert_eq!(statements(&selected), ["a: a = a", "b: b = b", "e: e = e"]);
    write("loop.ax", "include('Axioms/../main.p').");
    for level in 0..12 {
        write(&format!("{level}.ax"), &format!("include('{}.ax').\n", level + 1).repeat(2));
    }
    write("12.ax", "");
    for (text, causes) in [
        ("include('Axioms/outer.ax').", ["the predicate `p`", "outer.ax:3:15"]),
        ("include('Axioms/inner.ax', [z]).", ["has no formula `z`", "main.p:1:29"]),
        ("include('absent.ax').", ["cannot find the file `absent.ax`", "main.p:1:9"]),
        ("include('Axioms').", ["cannot find the file", "main.p:1:9"]),
        ("include('loop.ax').", ["includes itself", "loop.ax:1:9"]),
        ("include('0.ax').", ["more included files", "limit of 1000"]),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(causes.iter().all(|cause| error.contains(cause)), "{error}");
    }
}
