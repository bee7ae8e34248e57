//! Ideals whose reduced bases are well known. Diop's noncommutative ones are with his chapter 1.

use itertools::Itertools;

use super::{Ideal, ideal};

#[test]
fn small_ideals() {
    ideal("ring QQ x y; order lex", "x^2y - 1, xy^2 - x").has_basis("x^2 - y, y^2 - 1");
    ideal("ring QQ x y; order lex", "x^4y + 2x^2, y^3 + y^2")
        .has_basis("x^4 - 2x^2, x^2y + x^2, y^3 + y^2");
    ideal("ring QQ x y; order grlex", "x^3 - 2xy, x^2y - 2y^2 + x").has_basis("x^2, xy, y^2 - x/2");
    ideal("ring ZZ/8 x", "4x^2 + 2, 2x + 3").has_basis("1");
}

const NAMES: [&str; 7] = ["a", "b", "c", "d", "e", "f", "g"];

fn over_rationals(variables: usize, generators: impl Iterator<Item = String>) -> Ideal {
    ideal(&format!("ring QQ {}", NAMES[..variables].join(" ")), &{ generators }.join(", "))
}

fn cyclic(n: usize) -> Ideal {
    let product = move |start: usize, count| (start..start + count).map(|i| NAMES[i % n]).join("*");
    let sums = (1..n).map(|count| (0..n).map(|start| product(start, count)).join(" + "));
    over_rationals(n, sums.chain([format!("{} - 1", product(0, n))]))
}

fn katsura(n: isize) -> Ideal {
    let name = |i: isize| if i.abs() <= n { NAMES[i.unsigned_abs()] } else { "0" };
    let convolution = |m| (-n..=n).map(|i| format!("{}*{}", name(i), name(m - i))).join(" + ");
    let quadrics = (0..n).map(|m| format!("{} - {}", convolution(m), name(m)));
    let linear = format!("{} - 1", (-n..=n).map(name).join(" + "));
    over_rationals(n as usize + 1, quadrics.chain([linear]))
}

#[track_caller]
fn has_counts(ideal: &Ideal, elements: usize, dimension: &str) {
    let basis = ideal.basis();
    assert_eq!(basis.polynomials().len(), elements);
    assert_eq!(basis.size().unwrap().to_string(), dimension);
}

#[test]
fn cyclic_5() {
    has_counts(&cyclic(5), 20, "70");
}

#[test]
fn cyclic_6() {
    has_counts(&cyclic(6), 45, "156");
}

#[test]
fn katsura_5() {
    has_counts(&katsura(5), 22, "32");
}

#[test]
fn katsura_6() {
    has_counts(&katsura(6), 41, "64");
}
