//! Random input: an error or a problem that reads back, and never a panic.

use proptest::prelude::*;
use tietze::internals::problem::poly::PolyProblem;

use super::{assert_round_trip, parse};
use crate::input::fuzz::{config, damaged};

const SAMPLES: [&str; 3] = [
    "# top\nring QQ[x, y]\norder lex\n# why\ngiven n: 3x^2y - 1/2 = (x + y)² = 0.25 # so\ngoal x/(-2), y != 1",
    "algebra ZZ/2^3 x y\norder extended grlex\ngiven [x, y, x] = x**2/3\ngoal g: x·-y",
    "rig GF(7) x1 x2\ngiven 2x1x2 ∘ x1 @ 1 + 3θ = x2(x1 ∘ 1)\ngoal {x1}^{2} ≠ θ",
];

const PIECES: &str = "x y x1 θ é 𝑥 \u{301} ' _ 0 1 2 .5 ² ⁻ * + - − / ∘ @ ^ ( ) [ ] { } < , ; . : = != # \
    \n \r \u{A0} \u{1B} 漢 given goal order lex extended ring rig QQ ZZ GF";

const PRIME: i64 = 101;

/// A matrix of two rows, modulo the prime.
type Matrix = [i64; 4];

fn scalar(value: i64) -> Matrix {
    [value, 0, 0, value]
}

fn times(a: Matrix, b: Matrix) -> Matrix {
    [0, 1, 2, 3].map(|at| (a[at & 2] * b[at & 1] + a[at | 1] * b[at | 2]).rem_euclid(PRIME))
}

fn plus(a: Matrix, sign: i64, b: Matrix) -> Matrix {
    [0, 1, 2, 3].map(|at| (a[at] + sign * b[at]).rem_euclid(PRIME))
}

const X: Matrix = [3, 14, 15, 92];
const Y: Matrix = [27, 18, 28, 1];

/// An expression, with its value at `X` and `Y`.
fn expression() -> impl Strategy<Value = (String, Matrix)> {
    let leaves = [("x", X), ("y", Y), ("xy", times(X, Y)), ("7", scalar(7)), ("0.5", scalar(51))];
    let leaf = prop::sample::select(leaves.map(|(text, value)| (text.to_owned(), value)).to_vec());
    leaf.prop_recursive(3, 12, 2, |inner| {
        (0..7, inner.clone(), inner).prop_map(|(choice, (p, a), (q, b))| match choice {
            0 => (format!("{p} + {q}"), plus(a, 1, b)),
            1 => (format!("{p} - ({q})"), plus(a, -1, b)),
            2 => (format!("({p})({q})"), times(a, b)),
            3 => (format!("({p})*-({q})"), plus(scalar(0), -1, times(a, b))),
            4 => (format!("({p})/2({q})"), times(times(a, scalar(51)), b)),
            5 => (format!("[{p}, {q}]"), plus(times(a, b), -1, times(b, a))),
            _ => (format!("({p})²"), times(a, a)),
        })
    })
}

/// The value at `X` and `Y` of a polynomial as it is shown: `-3*x^2*y + 1`.
fn evaluate(shown: &str) -> Matrix {
    let factor = |text: &str| {
        let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
        let base = base.parse().map_or(if base == "x" { X } else { Y }, scalar);
        (0..exponent.parse().unwrap()).fold(scalar(1), |power, _: u32| times(power, base))
    };
    let term = |text: &str| text.split('*').map(factor).fold(scalar(1), times);
    let signed = shown.replace(" - ", " + -").replace('-', "-1*");
    signed.split(" + ").map(term).fold(scalar(0), |sum, term| plus(sum, 1, term))
}

#[test]
fn the_samples_are_valid_before_they_are_damaged() {
    SAMPLES.map(parse).iter().for_each(assert_round_trip);
}

proptest! {
    #![proptest_config(config(5000))]

    #[test]
    fn damaged_files(text in damaged(&SAMPLES, PIECES)) {
        match text.parse::<PolyProblem>() {
            Ok(problem) => assert_round_trip(&problem),
            Err(error) => assert!(!error.to_string().contains('\u{1B}'), "{error:?}"),
        }
    }
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn expanding_keeps_the_value_in_a_ring_of_matrices((text, value) in expression()) {
        let problem = parse(&format!("algebra GF({PRIME}) x y\ngiven {text}"));
        assert_round_trip(&problem);
        assert_eq!(evaluate(&problem.ring().show(problem.givens()[0].polynomial())), value);
    }
}
