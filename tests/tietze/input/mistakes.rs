//! Errors say where, what was expected, and what was probably meant.

use tietze::internals::input::AnyProblem;
use tietze::internals::problem::Problem;

use super::refused;
use crate::support::tietze_on;

#[test]
fn an_error_shows_its_place_and_its_line() {
    let text = "monoid a b\n\n\tgiven braid: a·ba = bcb\n";
    let error = AnyProblem::from_bytes(text.as_bytes(), "braid.tz").unwrap_err();
    let expected = "\
expected a generator, found `c` in `bcb`
 --> braid.tz:3:23
  |
3 |  given braid: a·ba = bcb
  |                       ^
  |
  = help: the letters are a b";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn a_long_line_is_cut_around_the_error() {
    let side = "ab".repeat(5_000);
    let text = format!("monoid a b\ngoal {side} = + {side}");
    refused(&text, (2, 10_009), "ab = + ab");
    refused(&text, (2, 10_009), "--> <text>:2:10009\n");
    assert!(text.parse::<Problem>().unwrap_err().to_string().len() < 500);
}

#[test]
fn mistakes_in_words() {
    for (equation, column, cause) in [
        ("ab =", 11, "the empty word is written `1`"),
        ("ab", 9, "add `= 1`"),
        ("ab != ba", 10, "only a goal"),
        ("ab -> ba", 10, "with `=`"),
        ("(ab = 1", 11, "expected `)`"),
        ("ab) = 1", 9, "expected `=`"),
        ("a2 = 1", 8, "a power needs `^`"),
        ("a 2 = 1", 9, "a power needs `^`"),
        ("a−1 = 1", 8, "an exponent needs `^`"),
        ("a^ = 1", 10, "expected an exponent"),
        ("a^n = 1", 9, "an exponent is an integer"),
        ("a^2^3 = 1", 10, "ambiguous"),
        ("a^ab = 1", 9, "where this exponent ends"),
        ("aa = e", 12, "the identity is written `1`"),
        ("aA = 1", 8, "a generator of a `group`"),
        ("a^-1 = b", 7, "say `group`"),
        ("[a,b] = 1", 7, "say `group`"),
        ("F.1 = b", 7, "by its name"),
        ("Comm(a,b) = 1", 7, "write `[a,b]`"),
        ("a' = b", 8, "an inverse is written"),
        ("a = b // why", 13, "a comment starts with `#`"),
        ("a = b, second: b = 1", 7, "a line of its own"),
    ] {
        refused(&format!("monoid a b\ngiven {equation}"), (2, column), cause);
    }
}

#[test]
fn a_run_of_names_with_two_readings_is_refused() {
    refused("monoid a b ab\ngoal aab = 1", (2, 6), "with `a` or with `ab`");
}

#[test]
fn mistakes_in_statements() {
    for (text, position, cause) in [
        ("", (1, 1), "expected `monoid` or `group`"),
        ("given ab = ba", (1, 1), "starts with its generators"),
        ("semigroup a", (1, 1), "state it as a monoid"),
        ("monoid a b a", (1, 12), "declared twice"),
        ("monoid 0 1", (1, 8), "starts with a letter"),
        ("monoid a\naa = 1", (2, 1), "put `given` before"),
        ("monoid a\nprove aa = 1", (2, 1), "starts with `goal`"),
        ("monoid a\ngroup b", (2, 1), "one problem"),
        ("monoid a\ngoal x: a = 1\ngoal x: 1 = a", (3, 6), "two goals are named `x`"),
        ("monoid a\ndefine a = aa", (2, 8), "declared twice"),
        ("monoid a\ndefine c = ca", (2, 12), "found `c`"),
        ("monoid <a | aa>", (1, 13), "add `= 1`"),
        ("monoid <a | aa = 1\n a = 1>", (1, 19), "expected `,` or `>`"),
        ("monoid a b\norder lex", (2, 7), "expected `shortlex`"),
        ("monoid a b\norder shortlex a", (2, 7), "leaves out `b`"),
        ("monoid a b\norder shortlex a b a", (2, 20), "twice"),
        ("monoid a b\norder shortlex a > b", (2, 18), "smallest letter first"),
        ("monoid a b\norder shortlex a << b", (2, 18), "only a `wreath`"),
        ("monoid a b\norder shortlex a:2 b", (2, 16), "order weighted"),
        ("monoid a b\norder weighted a:0 b", (2, 18), "a weight from 1"),
        ("monoid a\norder shortlex\norder wreath", (3, 1), "already fixed"),
    ] {
        refused(text, position, cause);
    }
}

#[test]
fn other_theories_and_formats_are_named() {
    for (text, theory) in [
        ("# A problem.\nring QQ x\n", "polynomials"),
        ("# A problem.\nalgebra QQ x y\n", "polynomials"),
        ("# A problem.\nrig ZZ/4 x\n", "polynomials"),
        ("% Groups\ncnf(left, axiom, mul(e, X) = X).", "terms"),
        (r#"{"equation1": "x = y", "equation2": "x = x"}"#, "terms"),
        ("# A problem.\nmagma\n", "terms"),
    ] {
        let error = tietze_on(text, &["reverse", "-", "a"]).exits(2).stderr;
        assert!(error.contains(&format!("about {theory}")), "{error}");
    }
}
