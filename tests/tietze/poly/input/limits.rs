//! Long input is read, and short input that would expand without end is refused.

use tietze::internals::limits;
use tietze::internals::problem::poly::PolyProblem;

use super::{assert_round_trip, parse};

#[track_caller]
fn refused(heading: &str, given: &str, cause: &str) {
    let Err(error) = format!("{heading}\ngiven {given}").parse::<PolyProblem>() else {
        panic!("{given:.80} is accepted")
    };
    assert!(error.message().contains(cause), "{error}");
}

#[test]
fn expansion_is_metered() {
    let nested = format!("{}x{}", "[".repeat(60), ",y]".repeat(60));
    for (heading, given) in [
        ("ring QQ x y z", "(x+y+z)^100000"),
        ("ring QQ x", "((2^9999)^9999)^9999"),
        ("ring QQ x", "x/((2^9999)^9999)"),
        ("ring QQ x y", &nested),
        ("algebra QQ x y", "(x+y)^1000"),
        ("rig QQ x", "(x ∘ 1)^1000"),
    ] {
        refused(heading, given, "expands beyond the limit");
    }
}

#[test]
fn a_degree_never_overflows() {
    for heading in ["ring QQ x y", "algebra QQ x y", "rig QQ x y"] {
        refused(heading, "x^99999999999", "exponent is past the limit");
        refused(heading, "x^10000000 y", "degree is past the limit");
        refused(heading, "(x^65536)^65536", "degree is past the limit");
    }
}

#[test]
fn long_flat_input_is_read() {
    let terms: Vec<String> =
        (0..100_000).map(|n| format!("{n}/7x^{}y^{}", n / 300, n % 300)).collect();
    let problem = parse(&format!("ring QQ x y\ngiven {}", terms.join(" + ")));
    assert_eq!(problem.givens()[0].polynomial().term_count(), 99_999);
    let long = "7".repeat(100_000);
    for (heading, given) in [
        ("ring QQ x", format!("{long}x + 1/{long}")),
        ("algebra QQ x y", "x*y*".repeat(50_000) + "x"),
        ("rig QQ x", "x ∘ ".repeat(20_000) + "1"),
        ("ring ZZ/2^4095 x", format!("{long}x/3")),
    ] {
        assert_round_trip(&parse(&format!("{heading}\ngiven {given}")));
    }
}

#[test]
fn what_is_accepted_is_shallow_enough_to_be_stored() {
    let horner = |depth, end: &str| format!("{}{end}{}", "1 + x(".repeat(depth), ")".repeat(depth));
    assert_round_trip(&parse(&format!("ring QQ x\ngiven {}", horner(limits::NESTING, "1 + x"))));
    refused("ring QQ x", &horner(limits::NESTING + 1, "1 + x"), "brackets nest deeper");
    refused("ring QQ x", &horner(limits::NESTING, "1 + -x"), "brackets nest deeper");
    refused("ring QQ x", &format!("x{}", "/2".repeat(100_000)), "operations nest deeper");
}

#[test]
fn variables_and_digits_are_counted() {
    let heading = |count| (0..count).fold("ring QQ".to_owned(), |line, n| format!("{line} x{n}"));
    assert_eq!(parse(&heading(limits::RING_VARIABLES)).ring().variables().len(), 1000);
    refused(&heading(limits::RING_VARIABLES + 1), "1", "more variables than the limit");
    refused("ring QQ x", &"7".repeat(limits::DIGITS + 1), "longer than the limit");
}
