//! Diop, chapter 3: rigs over `ZZ/p^n`. His length-lexicographic order is the default.

use tietze::internals::poly::complete;
use tietze::internals::trace::Keep;
use tietze::internals::trace::Verdict;

use super::{brief, ideal};

const MOD_4: &str = "rig ZZ/4 x y z";
const MOD_8: &str = "rig ZZ/8 x y z";
const F: &str = "4yy∘zyzx∘zyyx + 2z∘xy + y∘x + 1";

#[test]
fn example_i_2_1_monomials() {
    let rig = ideal(MOD_8, "");
    assert_eq!(rig.parse("(z∘z∘z∘z) y (z∘z)"), rig.parse(&["zyz"; 8].join("∘")));
    let f = "2x∘xz + zxy∘xz∘yx∘z∘y + 3y∘y∘y + (z∘z∘z∘z) y (z∘z) + 3z";
    assert_eq!(rig.parse(f).term_count(), 5);
}

#[test]
fn examples_i_3_1_to_i_3_3_the_order() {
    let rig = ideal(MOD_8, "");
    assert_eq!(rig.show("x + zz + y"), "z^2 + x + y");
    assert_eq!(rig.show("xxx + z∘xx + y∘y"), "y ∘ y + x^2 ∘ z + x^3");
    assert!(rig.show(F).starts_with("4*z*y^2*x ∘ z*y*z*x ∘ y^2 + "));
}

#[test]
fn example_i_3_4_a_least_common_multiple() {
    let ideal = ideal(MOD_8, "x∘x∘x∘x∘yz∘zxy∘y + θ, x∘yz∘z∘z∘yx∘zx∘y∘y∘y + θ");
    ideal.fails_at("x∘x∘x∘x∘yz∘zxy∘z∘z∘yx∘zx∘y∘y∘y", "z∘z∘yx∘zx∘y∘y - x∘x∘x∘zxy");
}

/// The thesis loses the term `y∘x` of the remainder on the way.
#[test]
fn example_i_4_1_division() {
    let ideal = ideal(MOD_8, "2zx∘yx + 3x∘y, 5zy∘y + y∘1, xy + 2");
    ideal.leaves(F, "6yy∘y∘zyx + y∘x + 4z∘1 + 1");
    let quotients = ideal.divide(F).quotients;
    let multiples = quotients.iter().flat_map(|quotient| quotient.multiples());
    let shown = Vec::from_iter(multiples.map(|multiple| multiple.show(ideal.0.ring(), "g")));
    assert_eq!(shown, ["2*z*y*g ∘ y^2", "2*g*y ∘ z*y*x", "2*g ∘ z"]);
}

#[test]
fn example_ii_1_1_strong_bases() {
    for generators in ["2z∘x∘xy∘y, 3x∘z∘1", "2z∘x∘xy∘y + 3x∘z∘1, 3x∘z∘1"] {
        let ideal = ideal(MOD_4, generators);
        assert_eq!(ideal.is_basis(), Some(true));
        ideal.has_basis("2z∘x∘xy∘y, x∘z∘1");
    }
}

/// Both are given here without the context that their two multiples share. The last line that the
/// thesis has for the first lacks the term with `-3`.
#[test]
fn example_ii_2_1_compositions() {
    let ideal = ideal(MOD_8, "5yz∘zx∘x∘1 + 2xy∘z + z∘1, 2xy∘y∘z∘1 + 3x∘z∘1");
    ideal.fails_at(
        "xyyz∘xyzx∘xyx∘xy∘yx∘zx∘x",
        "4xyxy∘xyz∘yx∘zx∘x + 2xyz∘xy∘yx∘zx∘x - 3xx∘zx∘x∘xyyz∘xyzx∘xy",
    );
    ideal.fails_at("xxy∘xy∘xz∘x∘y∘z∘1", "3xx∘xz∘x∘y∘z∘1 + 5x∘z∘1∘xxy∘xz∘x");
}

/// The other generators of the thesis are sums of shifts of the second. It has all compositions
/// reduce to 0, but that of the two is `x∘x`, which no leading term divides.
#[test]
fn example_ii_2_2_an_annihilator_multiple_is_needed() {
    let ideal = ideal("rig ZZ/4 x", "2x∘x - 1∘1, xx∘xx - x∘x");
    assert_eq!(ideal.fails_at("x∘x", "2∘1").remainder, ideal.parse("2∘1"));
    ideal.fails_at("xx∘xx", "x∘x");
    ideal.has_basis("1∘1");
}

#[test]
fn example_ii_2_3_annihilator_multiples() {
    let ideal = ideal("rig ZZ/9 x y z", "6xy∘z∘1∘1 + 4zz∘x∘y + 5x∘x∘1 + 1∘1 + 2y");
    let first = "3zz∘x∘y + 6x∘x∘1 + 3(1∘1) + 6y";
    assert_eq!(ideal.fails_at("xy∘z∘1∘1", first).polynomial, ideal.parse(first));
    assert!(ideal.parse(&format!("3({first})")).is_zero());
}

#[test]
fn example_ii_2_4_a_finite_basis() {
    let g = "2xy∘x∘z∘1 + 3x∘z∘1";
    ideal(MOD_4, g).fails_at("xy∘x∘z∘1", "2x∘z∘1");
    ideal(MOD_4, &format!("{g}, 2x∘z∘1")).fails_at("xy∘x∘z∘1", "3x∘z∘1");
    assert_eq!(ideal(MOD_4, &format!("{g}, 2x∘z∘1, 3x∘z∘1")).is_basis(), Some(true));
    ideal(MOD_4, g).has_basis("x∘z∘1");
}

/// The thesis copies the least common multiple of example II-2.4. The true one also has `y`.
#[test]
fn example_ii_2_5_a_completion_that_does_not_end() {
    let g = "2xy∘x∘z∘y + 3x∘z∘1";
    ideal(MOD_4, g).fails_at("xy∘x∘z∘y", "2x∘z∘1");
    ideal(MOD_4, &format!("{g}, 2x∘z∘1")).fails_at("xy∘x∘z∘y∘1", "3x∘z∘1∘1");
    let ideal = ideal(MOD_4, g);
    assert_eq!(ideal.verdict("x∘z∘1∘1"), Verdict::Proved);
    assert!(!complete(&ideal.0, &brief(), Keep::Needed).is_complete());
}
