//! Word reversing and braids, with the worked examples of Autord's thesis.

mod braids;
mod completeness;
mod iterated;
mod pictures;
mod plain;
mod proving;
mod scramble;

use serde_json::Value;

use crate::support::{Run, tietze_on};

const HEISENBERG: &str = "monoid a b c\ngiven ab = bac\ngiven ac = ca\ngiven bc = cb";

/// `tietze reverse` on a problem file with this text.
fn reverse(problem: &str, word: &str, flags: &[&str]) -> Run {
    tietze_on(problem, &[&["reverse", "-", word], flags].concat())
}

/// The numerator and the denominator in an object.
fn fraction(object: &Value) -> [&str; 2] {
    ["numerator", "denominator"].map(|key| object[key].as_str().unwrap())
}

/// A monoid file with these relations.
fn monoid(letters: &str, relations: &[[String; 2]]) -> String {
    let names: String = letters.chars().flat_map(|letter| [' ', letter]).collect();
    let givens = relations.iter().map(|[lhs, rhs]| format!("given {lhs} = {rhs}\n"));
    format!("monoid{names}\n{}", givens.collect::<String>())
}

fn inverse(word: &str) -> String {
    word.bytes().rev().map(|letter| char::from(letter ^ b' ')).collect()
}
