//! Section 4 of the note, which has one example and one remark that can be computed.

use super::ideal;

#[test]
fn section_4_1_leading_term() {
    let ring = ideal("ring QQ x y; order lex", "");
    assert_eq!(ring.show("-x + 3xy"), "3*x*y - x");
    let rule = ring.0.ring().rule(&ring.parse("3xy - x"));
    assert_eq!(rule, [ring.parse("xy"), ring.parse("x/3")]);
}

#[test]
fn section_4_1_rewriting_by_one_polynomial_is_euclidean_division() {
    let ideal = ideal("ring QQ x", "2x^2 - 1");
    ideal.divides("x^5 + x^2", "x^3/2 + x/4 + 1/2", "x/4 + 1/2");
    assert_eq!(ideal.basis().reduce(&ideal.parse("x^5 + x^2")), Ok(ideal.parse("x/4 + 1/2")));
}
