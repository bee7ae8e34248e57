//! SAIR's JSON lines.

use tietze::internals::input::{AnyProblem, Input};

use super::{refused, statements};

const LINES: [&str; 3] = [
    r#"{"id": "a", "eq1_id": 4, "eq2_id": 3, "equation1": "x = x \u25c7 y", "equation2": "x = x * x", "answer": true}"#,
    r#"{"id": 7, "eq1_id": 43, "eq2_id": "2", "equation2": null, "answer": false, "other": [1]}"#,
    r#"{"eq1_id": 43, "equation1": "p = q", "eq2_id": 1}"#,
];

#[test]
fn each_object_is_a_problem_however_they_are_laid_out() {
    for text in
        [LINES.join("\n"), LINES.join("\r\n\r\n") + "\r\n", format!("[\n{}\n]", LINES.join(",\n"))]
    {
        let Ok(Input::Sair(problems)) = Input::from_bytes(text.as_bytes(), "file") else {
            panic!("{text}")
        };
        assert_eq!(
            problems.iter().map(statements).collect::<Vec<_>>(),
            [
                ["Equation4: x = x ◇ y", "? a: x = x ◇ x"],
                ["Equation43: x ◇ y = y ◇ x", "! 7: x = y"],
                ["h1: p = q", "? problem3: x = x"],
            ]
        );
    }
}

#[test]
fn one_line_is_a_problem_and_several_are_not() {
    assert!(matches!(LINES[0].parse(), Ok(AnyProblem::Terms(_))));
    let error = LINES.join("\n").parse::<AnyProblem>().unwrap_err();
    assert!(error.message().contains("3 problems"), "{error}");
}

#[test]
fn a_bad_line_is_placed() {
    for (line, column, cause) in [
        (r#"{"equation1": "x = x ◇ ◇", "eq2_id": 1}"#, 24, "expected a term"),
        (r#"{"equation1": "x != y", "eq2_id": 1}"#, 18, "expected `=`"),
        (r#"{"eq1_id": 1}"#, 1, "expected `equation2`"),
        (r#"{"eq1_id": 0, "eq2_id": 1}"#, 1, "no law has this number"),
        (r#"{"id": "a", "eq1_id": 1, "eq2_id": 1}"#, 1, "two problems have the `id` `a`"),
        (r#"{"answer": "no"}"#, 15, "expected a boolean"),
        (r#"{"eq1_id" 1}"#, 11, "bad JSON"),
        (r#"{"format": 1, "problem": {}}"#, 1, "tietze check"),
        ("x = y", 1, "expected `{`"),
    ] {
        refused(&format!("{}\n{line}", LINES[0]), (2, column), cause);
    }
}
