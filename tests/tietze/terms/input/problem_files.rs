//! `magma` and `terms` files.

use serde_json::json;
use tietze::internals::input::AnyProblem;
use tietze::internals::limits;
use tietze::internals::problem::terms::{TermProblem, numbering};

use super::{parse, refused, restated, statements};

const NONE: &[&str] = &[];

#[test]
fn a_magma_has_one_operation_and_only_variables() {
    assert_eq!(
        restated("Magma\ngiven a*b⋄c = left ◇ (a · b)\ngoal same: x = y = y*x != z, p = p"),
        [
            "h1: (a ◇ b) ◇ c = left ◇ (a ◇ b)",
            "? same_1: x = y",
            "? same_2: y = y ◇ x",
            "! same_3: y ◇ x = z",
            "? same_4: p = p",
        ]
    );
}

#[test]
fn each_law_numbers_its_own_variables_and_keeps_their_names_and_its_comment() {
    let problem = parse("# top\nmagma\n# why\ngiven a = b * a = c * b # so");
    assert_eq!(
        json!(problem)["givens"],
        json!([
            {"name": "h1", "lhs": "x0", "rhs": "f0(x1,x0)", "variables": ["a", "b"], "comment": "why\nso"},
            {"name": "h2", "lhs": "f0(x0,x1)", "rhs": "f0(x2,x0)", "variables": ["b", "a", "c"]},
        ])
    );
    assert_eq!(json!(problem)["comment"], "top");
}

#[test]
fn laws_are_named_by_number() {
    assert_eq!(
        restated(
            "magma\ngiven Equation43, equation 43\ngoal not Equation4512\ngoal own: Equation2"
        ),
        [
            "Equation43: x ◇ y = y ◇ x",
            "h1: x ◇ y = y ◇ x",
            "! Equation4512: x ◇ (y ◇ z) = (x ◇ y) ◇ z",
            "? own: x = y",
        ]
    );
}

#[test]
fn well_known_laws_have_their_numbers() {
    for (law, number) in [
        ("b = b", Some(1)),
        ("a*a = a", Some(3)),
        ("a*b*c = a*(b*c)", Some(4512)),
        ("(y*x)*(x*z) = x", Some(168)),
        // The axiom of the Sheffer stroke, and Higman and Neumann's of division in a group.
        ("x = (y*((x*y)*y))*(x*(z*y))", Some(345_169)),
        ("x = y*((((y*y)*x)*z)*(((y*y)*y)*z))", Some(42_323_216)),
        ("x*y = x*y", None),
        ("x = x*x*x*x*x*x*x*x*x*x", None),
    ] {
        let problem = parse(&format!("magma\ngiven {law}"));
        assert_eq!(numbering::number(problem.givens()[0].equation()), number, "{law}");
    }
}

#[test]
fn products_bind_tighter_than_sums_and_all_associate_to_the_left() {
    for (written, read) in [
        ("x + y * z - 0", "(x + (y * z)) - 0"),
        ("x / y \\ z ∘ x ◇ y", "(((x / y) \\ z) ∘ x) ◇ y"),
        ("-x * y + -(x + 1)", "(-(x) * y) + -(x + 1)"),
        ("mul(inv(x), (y)) × *(x, e)", "mul(inv(x), y) * (x * e)"),
        ("'f'('A b', 'X')", "f('A b', 'X')"),
        ("not(exists(x))", "not(exists(x))"),
    ] {
        for text in [written, read] {
            assert_eq!(
                restated(&format!("terms x, y, z\ngiven {text} = x")),
                [format!("h1: {read} = x")]
            );
        }
    }
}

#[test]
fn an_existential_goal_brings_a_constant_if_there_is_none() {
    let problem =
        parse("terms x c\ngoal a: exists x c, f(x) = c\ngoal not ∃ x, f(x) = x\norder lpo f");
    assert_eq!(statements(&problem), ["?∃ a: f(x) = c", "!∃ goal1: f(x) = x"]);
    assert_eq!(json!(problem)["operations"][1], json!({"name": "c1", "arity": 0}));
    assert_eq!(json!(problem)["order"], json!({"lpo": {"precedence": [1, 0]}}));
}

#[test]
fn an_order_may_come_first_and_takes_in_later_operations() {
    let mut problem = parse("terms x w\norder kbo e < *:2, i:0\ngiven i(x) * x = e");
    let kbo = |precedence: &[u32], weights: &[u32]| json!({"kbo": {"precedence": precedence, "weights": weights}});
    assert_eq!(json!(problem)["order"], kbo(&[2, 1, 0], &[0, 2, 1]));
    problem.add_equations(NONE, &["w * a = w"]).unwrap();
    assert_eq!(json!(problem)["order"], kbo(&[3, 2, 1, 0], &[0, 2, 1, 1]));
    assert_eq!(json!(problem)["goals"][0]["variables"], json!(["w"]));
    let before = problem.clone();
    assert!(problem.add_equations(&["b = b"], &["i = e"]).is_err());
    assert_eq!(problem, before);
}

#[test]
fn terms_that_are_read_together_share_their_variables() {
    let problem = TermProblem::magma();
    let (terms, names) = problem.parse_terms(&["b * y", "a * (x * y)"]).unwrap();
    assert_eq!(names, ["x", "y", "a", "b"]);
    assert_eq!(json!(terms), json!(["f0(x3,x1)", "f0(x2,f0(x0,x1))"]));
    let error = parse("terms x\ngiven f(x) = e").parse_terms(&["f(a)"]).unwrap_err();
    assert!(error.to_string().contains("the operations are f e"), "{error}");
}

#[test]
fn a_saved_file_reads_as_a_clean_one() {
    let clean = "magma\ngiven x ◇ y = y\ngoal x ≠ y\n";
    let saved = clean.replace('\n', "\r\n").replace(' ', "\u{A0}");
    let bytes: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(AnyProblem::from_bytes(&bytes, "file"), Ok(AnyProblem::Terms(parse(clean))));
}

#[test]
fn mistakes_are_placed_and_explained() {
    for (line, column, cause) in [
        ("given x + y = x", 9, "a magma has one"),
        ("given x * 1 = x", 11, "there is no operation `1`"),
        ("given f(x) = x", 7, "`f` is a variable"),
        ("given x y = x", 9, "side by side"),
        ("given x^2 = x", 8, "write a power as a product"),
        ("given (x * y = x", 14, "expected `)`"),
        ("given x * = x", 11, "expected a term"),
        ("given x * y -> x", 13, "write a rule as an equation"),
        ("given x != y", 9, "a given is an equation"),
        ("given not Equation2", 7, "only a goal"),
        ("goal Equation0", 6, "no law has this number"),
        ("goal Equation99999999999999999999", 6, "no law has this number"),
        ("goal exists x, x * x = x", 6, "needs a `terms` problem"),
        ("x = y", 1, "put `given` before"),
    ] {
        refused(&format!("magma\n{line}"), (2, column), cause);
    }
    for (line, column, cause) in [
        ("goal f(x, y) = x", 6, "`f` has 2 arguments here, and 1 elsewhere"),
        ("goal Equation43", 6, "only the laws of a `magma`"),
        ("goal exists x: f(x) = x", 6, "a comma follows"),
        ("goal exists x, f(x) = y", 6, "leaves out `y`"),
        ("goal exists z, f(z) = e", 13, "`z` is no variable"),
        ("goal exists x, f(x) != e", 21, "not exists"),
        ("goal 'x' = e", 6, "`x` is a variable"),
        ("given h: e = e", 7, "two givens are named `h`"),
        ("order shortlex f e", 7, "expected `kbo` or `lpo`"),
        ("order kbo f", 7, "leaves out `e`"),
        ("order kbo f e f", 15, "twice"),
        ("order kbo f:0 e", 7, "only if it is the greatest"),
        ("order lpo f:2 e", 11, "only a `kbo` order"),
        ("order lpo f > e", 13, "smallest operation first"),
        ("order lpo f e g", 15, "there is no operation `g`"),
    ] {
        refused(&format!("terms x y\ngiven h: f(x) = e\n{line}"), (3, column), cause);
    }
    refused("magma x y", (1, 7), "every name is a variable");
    refused("terms x y x", (1, 11), "declared twice");
}

#[test]
fn the_deepest_term_reads_back_and_larger_ones_are_refused() {
    let chain = |length: usize| vec!["x"; length].join("*");
    let deepest = parse(&format!("magma\ngiven {} = x", chain(limits::TERM_DEPTH)));
    let shown = deepest.givens()[0].show(deepest.signature()).join(" = ");
    assert_eq!(parse(&format!("magma\ngiven {shown}")), deepest);
    let numbered = |stem: &str, count: usize, glue: &str| {
        (0..count).map(|number| format!("{stem}{number}")).collect::<Vec<_>>().join(glue)
    };
    let variables = numbered("x", limits::VARIABLES + 1, " ");
    for (term, cause) in [
        (chain(200_000), "deeper than the limit"),
        ("(".repeat(200_000), "deeper than the limit"),
        ("-".repeat(200_000), "deeper than the limit"),
        ("f(".repeat(200_000), "deeper than the limit"),
        (vec![format!("({})", chain(250)); 240].join("+"), "symbols in one term"),
        (variables.replace(' ', "*"), "more variables"),
        (format!("f({})", numbered("c", limits::ARITY + 1, ",")), "more arguments"),
        (numbered("c", limits::OPERATIONS, "="), "more operations"),
        ("c".repeat(limits::NAME_LENGTH + 1), "characters in a name"),
    ] {
        let error =
            format!("terms x {variables}\ngiven {term} = x").parse::<TermProblem>().unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}
