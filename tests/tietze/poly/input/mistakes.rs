//! Each mistake is reported at its place, with what to do about it.

use tietze::internals::problem::poly::PolyProblem;

use crate::support::tietze;

/// Asserts that the text is refused at this column of its last line, with a report that says `cause`.
#[track_caller]
fn refused(text: &str, column: usize, cause: &str) {
    let error = text.parse::<PolyProblem>().expect_err(text);
    assert!(error.to_string().contains(cause), "no {cause:?} in\n{error}");
    assert_eq!(error.position(), Some((text.lines().count(), column)), "{error}");
}

#[test]
fn in_the_first_line() {
    for (line, column, cause) in [
        ("ring ZZ/12 x", 6, "one problem for each prime power"),
        ("ring ZZ x", 6, "the integers are not supported"),
        ("ring ZZ/0 x", 6, "at least 2"),
        ("ring ZZ/1 x", 6, "at least 2"),
        ("ring ZZ/p x", 9, "expected a modulus"),
        ("ring ZZ/2^4096 x", 9, "limit of 4096 bits"),
        ("ring ZZ/9^9999999 x", 9, "limit of 4096 bits"),
        ("ring GF(4) x", 6, "adjoin a root"),
        ("ring RR x", 6, "coefficients are `QQ`"),
        ("ring x y", 6, "expected the coefficients"),
        ("ring QQ", 1, "at least one variable"),
        ("ring QQ x x", 11, "declared twice"),
        ("ring QQ[x,y", 12, "a variable or `]`"),
        ("ring QQ<x,y>", 8, "`algebra QQ<x,y>`"),
        ("ring QQ[x]/(x^2)", 11, "lines of their own"),
        ("rig QQ x θ", 10, "the identity of `∘`"),
    ] {
        refused(line, column, cause);
    }
}

#[test]
fn in_a_statement() {
    for (line, column, cause) in [
        ("given x/2", 9, "no inverse in ZZ/8"),
        ("given 0.5x", 7, "no inverse in ZZ/8"),
        ("given x/0", 9, "division by 0"),
        ("given 1/x", 9, "only a number can divide"),
        ("given 1/(3x)", 9, "`given t*x = 1`"),
        ("given x ∘ y", 9, "only a `rig`"),
        ("given θ", 7, "only a `rig`"),
        ("given x^-1", 8, "no negative exponent"),
        ("given x⁻¹", 8, "no negative exponent"),
        ("given x^n", 9, "a whole number"),
        ("given x^1.5", 8, "a whole number"),
        ("given x^(1/2)", 11, "a whole number"),
        ("given 9^9^9^9", 10, "a power of a power"),
        ("given x2 + 1", 8, "a power needs `^`"),
        ("given (x + 1)2", 14, "a power needs `^`"),
        ("given 1 000x", 9, "needs `*`"),
        ("given x = 0,5", 12, "decimal point"),
        ("given xz", 8, "expected a variable, found `z` in `xz`"),
        ("given ε", 7, "the variables are x y"),
        ("given IdWord", 7, "expected a variable"),
        ("given x +", 10, "expected a polynomial"),
        ("given (x + y", 13, "expected `)`"),
        ("given [x + y]", 13, "`xy - yx`"),
        ("given x -> y", 9, "with `=`"),
        ("given x >= 0", 9, "only equations"),
        ("given x // why", 9, "starts with `#`"),
        ("given x != y", 9, "a given is an equation"),
        ("x = y", 1, "put `given`"),
        ("ring QQ z", 1, "one problem"),
        ("order shortlex", 7, "`lex`, `grlex` or `grevlex`"),
        ("order lex y x", 11, "as they are declared"),
        ("order extended lex", 7, "only an `algebra`"),
        ("order lex\norder lex", 1, "already fixed"),
        ("goal g: x\ngoal g: y", 6, "two goals are named"),
    ] {
        refused(&format!("ring ZZ/8 x y\n{line}"), column, cause);
    }
}

#[test]
fn in_the_flags() {
    for (flags, cause) in [
        (&["--ring", "QQ", "--rig", "QQ"][..], "cannot be used with"),
        (&["--ring", "QQ", "--group"], "cannot be used with"),
        (&["--algebra", "QQ", "examples/weyl.tz"], "cannot be used with"),
        (&["--order", "lex", "examples/weyl.tz"], "cannot be used with"),
        (&["--order", "lex"], "--ring"),
        (&["--ring", "ZZ/6"], "not a power of a prime"),
        (&["--ring", "QQ y"], "expected a variable, found `x`"),
        (&["--rig", "QQ", "--order", "up"], "`lex`, `grlex` or `grevlex`"),
    ] {
        let run = tietze(&[&["prove", "--goal", "x = 1"], flags].concat()).exits(2);
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}
