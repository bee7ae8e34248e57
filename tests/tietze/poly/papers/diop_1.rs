//! Diop, chapter 1: bases in rings and free algebras. His `X1`, `X2`, `X3` are `a`, `b`, `c`.

use tietze::internals::poly::complete;
use tietze::internals::trace::Keep;
use tietze::internals::trace::Verdict;

use super::{brief, ideal};

const XY: &str = "ring QQ x y; order lex";
const LEX: &str = "ring QQ x y z; order lex";
const GRLEX: &str = "ring QQ x y z; order grlex";
const ABC: &str = "algebra QQ a b c; order grlex";

#[test]
fn example_i_2_1_divisibility() {
    ideal(LEX, "x^2z").divides("x^2y^3z", "y^3", "0");
    ideal(LEX, "xy").leaves("xz", "xz");
    ideal(LEX, "xz").leaves("xy", "xy");
}

#[test]
fn examples_i_2_2_and_i_2_3_orders() {
    assert_eq!(ideal(LEX, "").show("xyz - z^4 + 2x^2z"), "2*x^2*z + x*y*z - z^4");
    assert_eq!(ideal(GRLEX, "").show("xyz - z^4 + 2x^2z"), "-z^4 + 2*x^2*z + x*y*z");
}

#[test]
fn example_i_2_4_least_common_multiples() {
    let ideal = ideal(GRLEX, "x^2z + 1, xyz, z^4 + 1");
    ideal.fails_at("x^2yz", "y");
    ideal.fails_at("x^2z^4", "z^3 - x^2");
    ideal.fails_at("xyz^4", "xy");
}

#[test]
fn examples_i_2_5_and_i_2_6_two_remainders() {
    let f = "xy^2 + y^2z^2 + z";
    ideal(LEX, "xy + x, y^2 - z, x^2 + yz^2").divides(f, "y - 1, z^2, 0", "x + z^3 + z");
    ideal(LEX, "y^2 - z, xy + x, x^2 + yz^2").divides(f, "x + z^2, 0, 0", "xz + z^3 + z");
}

#[test]
fn example_i_3_1_a_monomial_ideal() {
    ideal(LEX, "x^2y, y^2, xzy").has_basis("x^2y, y^2, xyz");
}

/// Under lex the thesis does not divide `g` by its leading coefficient 3, and under grlex it has
/// `2y^2` for `2y^4`.
#[test]
fn example_i_3_2_s_polynomials() {
    let generators = "2x^2y + 4y^2 - 6z^3, y^3 + 3xz + 1";
    ideal(LEX, generators).fails_at("x^2yz", "-xy^4/3 - xy/3 + 2y^2z - 3z^4");
    ideal(GRLEX, generators).fails_at("x^2y^3", "-3y^2z^3 - 3x^3z + 2y^4 - x^2");
}

#[test]
fn example_i_3_3_a_basis() {
    let ideal = ideal(GRLEX, "2x^2y + 4x + 6, z^2 + y + 1");
    ideal.divides("-x^2y^2 - x^2y + 2xz^2 + 3z^2", "-y/2 - 1/2, 2x + 3", "0");
    assert_eq!(ideal.is_basis(), Some(true));
}

/// The thesis takes the first S-polynomial for `x - y`, and so arrives at a larger ideal.
#[test]
fn example_i_3_4_buchberger() {
    let ideal = ideal(XY, "x^2y - 1, xy^2 - x");
    ideal.fails_at("x^2y^2", "x^2 - y");
    ideal.has_basis("x^2 - y, y^2 - 1");
    assert_eq!([ideal.verdict("x - y"), ideal.verdict("y - 1")], [Verdict::Refuted; 2]);
}

#[test]
fn examples_i_3_5_and_i_3_7_minimal_and_reduced_bases() {
    for generators in ["x + 2z^2, y^2 + 2z - 1", "y^2 + y, x + y + 1"] {
        ideal(LEX, generators).has_basis(generators);
    }
}

/// These are right for the four polynomials, which do not generate the ideal of example I-3.4.
#[test]
fn examples_i_3_6_and_i_3_8_reducing_a_basis() {
    for generators in ["x^2y - 1, xy^2 - x, x - y, y - 1", "x - y, y - 1"] {
        let ideal = ideal(XY, generators);
        assert_eq!(ideal.is_basis(), Some(true));
        ideal.has_basis("x - 1, y - 1");
    }
}

#[test]
fn example_ii_2_1_words_by_length_and_then_from_the_left() {
    assert_eq!(ideal(ABC, "").show("a + ba + ac + c^3"), "c^3 + a*c + b*a + a");
}

#[test]
fn example_ii_3_1_an_inclusion() {
    ideal(ABC, "ab + b^2 + ac^3, a + b + c^2").fails_at("ac^3", "-a^2c - abc + ab + b^2");
}

/// For the third, the thesis has `ccaabcb` in place of `ccabcba`.
#[test]
fn example_ii_3_1_overlaps() {
    let ideal = ideal(ABC, "aabcba + bc, bacbaa + cca");
    ideal.fails_at("aabcbacbaa", "bccbaa - aabccca");
    ideal.fails_at("bacbaaabcba", "ccaabcba - bacbabc");
    ideal.fails_at("bacbaabcba", "ccabcba - bacbbc");
    ideal.fails_at("aabcbaabcba", "bcabcba - aabcbbc");
}

/// The thesis calls these a basis, having missed that `aabb` and `bbc` also overlap in one letter.
#[test]
fn example_ii_3_2_is_no_basis() {
    let ideal = ideal(ABC, "a^2c + ba, c^3 - b^2, a^2b^2 + bac^2, b^2c - cb^2");
    let failure = ideal.fails_at("aabbbc", "baccbc + aabcbb");
    let criterion = tietze::internals::poly::test_basis(&ideal.0, &tietze::Budget::default());
    assert_eq!(criterion.failures, [failure]);
    assert!(!complete(&ideal.0, &brief(), Keep::Needed).is_complete());
}

#[test]
fn example_ii_3_3_a_finite_basis() {
    let generators = "z^3xz + y^2x, yzxz + x^2y";
    let more = "x^2yz^2xz - yzxy^2x, y^2xz^2xz - z^3xy^2x";
    ideal("algebra QQ x y z; order grlex", generators).has_basis(&format!("{generators}, {more}"));
}

#[test]
fn example_ii_3_4_an_infinite_basis() {
    let element = |n| format!("xy^{n}x - y^{n}x");
    for count in 1..=4 {
        let first = ideal("algebra QQ x y", &Vec::from_iter((1..=count).map(element)).join(", "));
        let composition = format!("xy^{}x - yxy^{count}x", count + 1);
        let failure = first.fails_at(&format!("xyxy^{count}x"), &composition);
        assert_eq!(failure.remainder, first.parse(&element(count + 1)));
    }
    let ideal = ideal("algebra QQ x y", "xyx - yx");
    assert_eq!(ideal.verdict(&element(9)), Verdict::Proved);
    assert!(!complete(&ideal.0, &brief(), Keep::Needed).is_complete());
}

/// The thesis reduces the S-polynomial to 0, but it leaves a unit.
#[test]
fn example_iii_2_2_zero_divisors() {
    let ideal = ideal("ring ZZ/8 x", "4x^2 + 2, 2x + 3");
    assert_eq!(ideal.fails_at("x^2", "2x + 2").remainder, ideal.parse("-1"));
    assert_eq!(ideal.fails_at("x^2", "4").givens, [0]);
    ideal.has_basis("1");
}
