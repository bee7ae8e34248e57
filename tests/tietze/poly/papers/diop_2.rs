//! Diop, chapter 2: preimages in the free algebra. Variables are declared largest first.

use tietze::Budget;
use tietze::internals::poly;
use tietze::internals::trace::Keep;

use super::{Ideal, ideal};

const COMMUTATORS: &str = "zx - xz, zy - yz, yx - xy";

/// The lift, which is finite and passes Buchberger's criterion.
#[track_caller]
fn lifted(heading: &str, generators: &str) -> Ideal {
    let lift = poly::lift(&ideal(heading, generators).0, None, &Budget::default()).unwrap();
    assert_eq!(lift.is_finite, Some(true));
    let lifted = Ideal(lift.problem.unwrap());
    assert_eq!(lifted.is_basis(), Some(true));
    lifted
}

#[track_caller]
fn lifts_to(heading: &str, generators: &str, expected: &str) {
    let lifted = lifted(heading, generators);
    lifted.assert_same(&lifted.generators(), expected);
}

#[track_caller]
fn lowers_to(algebra: &Ideal, expected: &str) {
    let lowering = poly::lower(&algebra.0, &Budget::default(), Keep::Needed).unwrap();
    let ring = Ideal(lowering.problem.unwrap());
    ring.assert_same(&ring.generators(), expected);
}

#[test]
fn example_i_1_1_between_words_and_monomials() {
    let with = |f| ideal("algebra QQ x y z", &format!("{COMMUTATORS}, {f}"));
    lowers_to(&with("xyyxz"), "x^2y^2z");
    lowers_to(&with("yxz - xyz + yz + x - 1"), "yz + x - 1");
    lifts_to("ring QQ y x", "x^2y", "xxy, yx - xy");
    lifts_to("ring QQ x y", "x^2y", "yxx, xy - yx");
}

#[test]
fn examples_i_1_2_and_i_1_3_extended_orders() {
    let sorted = |base| ideal(&format!("algebra QQ x y z; order extended {base}"), "");
    assert_eq!(sorted("lex").show("xzy + xzzz + xyz"), "x*y*z + x*z*y + x*z^3");
    assert_eq!(sorted("grlex").show("xzy + xzzz + xyz"), "x*z^3 + x*y*z + x*z*y");
}

/// The example is right. The remark on the same ideal also lets `y^2` multiply `xyz`.
#[test]
fn example_i_1_4_and_remark_i_2_inner_factors() {
    lifts_to("ring QQ z y x", "xyz, y^3", &format!("{COMMUTATORS}, xyz, xy^2z, y^3"));
}

/// The thesis counts `yzzx` as minimal, though it contains `yz` and `zx`.
#[test]
fn example_i_1_5_minimal_generators() {
    ideal("ring QQ x y z", "xy, x^2y, y^2z").has_basis("xy, y^2z");
    ideal("algebra QQ x y z", "xyz, xz, zx, yz, yzzx").has_basis("xz, zx, yz");
}

#[test]
fn example_i_2_2_borel_fixed_ideals() {
    lifts_to("ring QQ x y", "x, y", "x, y");
    lifts_to("ring ZZ/2 x y", "x^4y, y^3", "xy - yx, yx^4, y^3");
}

#[test]
fn example_i_2_3_a_point() {
    for order in ["lex", "grlex", "grevlex"] {
        lifts_to(&format!("ring QQ x y; order {order}"), "x - 1, y - 1", "x - 1, y - 1");
    }
}

/// The thesis leaves out the commutator.
#[test]
fn example_i_2_3_two_variables() {
    let expected = "xy - yx, y^3 + y^2, yx^2 + x^2, x^4 - 2x^2";
    lifts_to("ring QQ x y; order lex", "x^4y + 2x^2, y^3 + y^2", expected);
}

#[test]
fn example_i_2_3_three_variables() {
    let expected = "xy - yx, xz - zx, yz - zy, z^2yx^4, z^2y^2x^4, z^2y^3x^4, z^2y^4x^4, \
        z^2y^5, z^6y, z^3x^4, z^3y^4, z^7";
    lifts_to("ring QQ x y z", "x^4yz^2, y^5z^2, yz^6, x^4z^3, y^4z^3, z^7", expected);
}

/// Corollary I.3 and theorem II.2 promise a finite basis for every preimage. That holds only after
/// a change of variables.
#[test]
fn corollary_i_3_needs_a_change_of_variables() {
    let lift = poly::lift(&ideal("ring QQ x y z", "xz").0, Some(5), &Budget::default()).unwrap();
    assert_eq!(lift.is_finite, Some(false));
    let listed = Ideal(lift.problem.unwrap());
    listed.assert_same(&listed.generators(), "xy - yx, yz - zy, xz, zx, zyx, zy^2x, zy^3x");
    listed.fails_at("yzy^3x", "zy^4x");
    lifts_to("ring QQ x z y", "xz", "xy - yx, zy - yz, xz, zx");
}

#[test]
fn example_ii_0_1_there_and_back() {
    let rest = "xyz - y, xz - 1, xy^2z - y^2, y^3";
    let algebra =
        ideal("algebra QQ z y x; order extended grlex", &format!("{COMMUTATORS}, {rest}"));
    assert_eq!(algebra.is_basis(), Some(true));
    lowers_to(&algebra, "xz - 1, y^3");
    // Reduced, the commutator of `z` and `x` is `zx - 1`.
    let reduced = format!("zx - 1, zy - yz, yx - xy, {rest}");
    lifts_to("ring QQ z y x; order grlex", "xz - 1, y^3", &reduced);
    algebra.has_basis(&reduced);
}
