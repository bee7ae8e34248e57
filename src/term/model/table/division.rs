//! Operations that can be undone in every finite model, and the laws that undoing them gives.
//!
//! From `x = y ◇ t`, multiplying by `y` is onto, and so one to one. Then `t = y \ x`, which fills
//! in a cell of `t` from the outside.

use crate::problem::terms::{Equation, Symbol, Term};

/// No law is turned in more ways than this.
const MOST_TURNS: usize = 6;

/// Nor is a law with more symbols than this looked at.
const LONGEST: usize = 100;

/// An operation that permutes the values of one argument, whatever the others are. Its inverse
/// takes the operation's value in that argument's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Division {
    pub(super) symbol: usize,
    pub(super) argument: usize,
}

/// The divisions that the form of the givens shows, in order.
pub(super) fn divisions(givens: &[Equation]) -> Vec<Division> {
    let mut found = Vec::new();
    for given in givens.iter().filter(|given| is_short(given)) {
        for [side, other] in [given.sides(false), given.sides(true)] {
            if let Term::Variable(variable) = side {
                add_divisions(other, *variable, &mut found);
            }
        }
    }
    found.sort_unstable();
    found.dedup();
    found
}

fn is_short(equation: &Equation) -> bool {
    equation.lhs.size() + equation.rhs.size() <= LONGEST
}

/// As a function of `variable`, `whole` is the identity. On a finite set, each map in a chain that
/// composes to the identity is a permutation.
fn add_divisions(whole: &Term, variable: u32, found: &mut Vec<Division>) {
    let uses = |term: &Term| term.variables().filter(|&each| each == variable).count();
    for term in whole.subterms() {
        let Term::Apply(symbol, arguments) = term else { continue };
        let Some(argument) = arguments.iter().position(|each| uses(each) > 0) else { continue };
        let copies = whole.subterms().filter(|&each| each == term).count();
        let is_in_chain = copies * uses(&arguments[argument]) == uses(whole);
        let are_others_free = arguments.iter().enumerate().all(|(place, each)| {
            let is_repeated = arguments[..place].contains(each);
            place == argument || matches!(each, Term::Variable(_)) && !is_repeated
        });
        if is_in_chain && are_others_free {
            found.push(Division { symbol: symbol.index(), argument });
        }
    }
}

/// A law solved for each subterm that divisions can reach. Division `i` is the symbol `first + i`.
pub(super) fn turned(law: &Equation, divisions: &[Division], first: usize) -> Vec<Equation> {
    let mut found = Vec::new();
    if !is_short(law) {
        return found;
    }
    let mut pending = vec![(&law.lhs, law.rhs.clone()), (&law.rhs, law.lhs.clone())];
    while let Some((side, other)) = pending.pop() {
        let Term::Apply(symbol, arguments) = side else { continue };
        for (argument, inner) in arguments.iter().enumerate() {
            let division = Division { symbol: symbol.index(), argument };
            let Ok(index) = divisions.binary_search(&division) else { continue };
            if matches!(inner, Term::Apply(..)) && found.len() < MOST_TURNS {
                let mut swapped = arguments.clone();
                swapped[argument] = other.clone();
                let quotient = Term::Apply(Symbol((first + index) as u32), swapped);
                found.push(Equation::new(inner.clone(), quotient.clone()));
                pending.push((inner, quotient));
            }
        }
    }
    found
}
