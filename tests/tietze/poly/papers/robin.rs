//! Robin's report. Its sections 3 and 5 are about words.

use tietze::internals::trace::Verdict;

use super::ideal;

const XY: &str = "ring QQ x y; order lex";
const XYZ: &str = "ring QQ x y z; order lex";

#[test]
fn introduction_division_shows_membership() {
    ideal("ring QQ x", "x^2 - x, x - 1").divides("x^3 - 1", "x + 1, 1", "0");
}

#[test]
fn introduction_a_member_can_have_a_remainder() {
    let ideal = ideal("ring QQ x", "x^2 - 1, x^2 - x");
    ideal.divides("x - 1", "0, 0", "x - 1");
    assert_eq!(ideal.verdict("x - 1"), Verdict::Proved);
}

#[test]
fn introduction_the_same_with_two_variables() {
    let ideal = ideal(XY, "x^2y - x, xy^2 - y^2");
    ideal.divides("xy^2 - xy", "0, 1", "-xy + y^2");
    assert_eq!(ideal.verdict("xy^2 - xy"), Verdict::Proved);
}

#[test]
fn introduction_being_a_basis_depends_on_the_order() {
    let reversed = ideal("ring QQ z y x; order lex", "y - z^2, x - z^3");
    assert_eq!(reversed.fails_at("z^3", "yz - x").remainder, reversed.parse("x - yz"));
    assert_eq!(ideal(XYZ, "y - z^2, x - z^3").is_basis(), Some(true));
}

#[test]
fn example_2_1_terms() {
    assert_eq!(ideal(XYZ, "").show("yz^3 - 1 + 2x^2z"), "2*x^2*z + y*z^3 - 1");
}

/// The report has the inequality the wrong way round.
#[test]
fn example_2_2_lex() {
    assert_eq!(ideal(XYZ, "").show("x^3y^2z^4 + x^3y^4z"), "x^3*y^4*z + x^3*y^2*z^4");
}

#[test]
fn example_2_3_grlex() {
    let ring = ideal("ring QQ x y z; order grlex", "");
    assert_eq!(ring.show("x^3y^4 + x^2y^3z^4"), "x^2*y^3*z^4 + x^3*y^4");
}

#[test]
fn example_2_4_leading_terms() {
    let f = "x^2y^2z - x^2yz^3 + 2y^4z^4";
    assert!(ideal(XYZ, "").show(f).starts_with("x^2*y^2*z "));
    assert!(ideal("ring QQ x y z; order grlex", "").show(f).starts_with("2*y^4*z^4 "));
}

/// The report's first remainder is `xy - y`.
#[test]
fn example_2_5_the_remainder_depends_on_the_order_of_the_divisors() {
    ideal(XY, "x^2y - 1, xy^2 + y").divides("x^2y^2 + xy", "y, 0", "xy + y");
    ideal(XY, "xy^2 + y, x^2y - 1").divides("x^2y^2 + xy", "x, 0", "0");
}

#[test]
fn example_2_6_an_ideal_has_more_leading_terms_than_its_generators() {
    let ideal = ideal(XY, "xy - 1, xy + x");
    ideal.fails_at("xy", "x + 1");
    ideal.has_basis("x + 1, y + 1");
}

#[test]
fn example_2_7_s_polynomial() {
    let ideal = ideal(XY, "x^3y^2 - x^2y^3 + x, 3x^4y + y^2");
    let expected = "-x^3y^3 + x^2 - y^3/3";
    assert_eq!(ideal.fails_at("x^4y^2", expected).polynomial, ideal.parse(expected));
}

#[test]
fn example_4_1_two_normal_forms() {
    ideal(XY, "xy - 1, y^2 - 1").divides("x^2y + xy^2 + y^2", "x + y, 1", "x + y + 1");
    ideal(XY, "y^2 - 1, xy - 1").divides("x^2y + xy^2 + y^2", "x + 1, x", "2x + 1");
}

#[test]
fn example_4_2_a_term_that_does_not_lead_is_rewritten() {
    let (g, reduced) = ("x^4z^4 - 3x^3y^4z^5 + x", "x^4z^4 - 3x^2y^2z^3 + 6y^5z^2 + x");
    ideal(XYZ, "x^3y^2z^3 - x^2z + 2y^3").divides(g, "-3y^2z^2", reduced);
}

#[test]
fn examples_4_3_and_4_4_minimal_and_reduced_bases() {
    let five = "x^3 - 2xy, x^2y - 2y^2 + x, -x^2, -2xy, -2y^2 + x";
    for generators in [five, "x^2, xy, y^2 - x/2", "x^2 + 7xy, xy, y^2 - x/2"] {
        let ideal = ideal("ring QQ x y; order grlex", generators);
        assert_eq!(ideal.is_basis(), Some(true));
        ideal.has_basis("x^2, xy, y^2 - x/2");
    }
}
