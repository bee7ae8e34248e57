//! Comparing terms for all values of their variables that keep to a case.
//!
//! Values are terms without variables over the signature and any number of new constants, which
//! weigh 1 and come before all symbols. So there is a least term, which [`LEAST`] stands for.

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use super::saturation::MOST_WORK;
use crate::problem::terms::{Signature, Symbol, Term, TermOrder};

/// The variable whose value is always the least term.
pub(super) const LEAST: u32 = u32::MAX;

/// What is sure of one term beside another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sure {
    Nothing,
    AtLeast,
    Greater,
}

/// What is known of the variables' values.
#[derive(Clone, Copy)]
pub(super) enum Case<'a> {
    /// These increase strictly, and the first is [`LEAST`]. Of the others nothing is known.
    Chain(&'a [u32]),
    /// They are new constants: [`LEAST`], and then the others by number. Comparison is then total.
    Constants,
}

impl Case<'_> {
    pub(super) const ANY: Self = Self::Chain(&[LEAST]);
}

pub(super) struct Comparison<'a> {
    ranks: Vec<usize>,
    /// None in the path order.
    weights: Option<&'a [u32]>,
}

impl<'a> Comparison<'a> {
    pub(super) fn new(signature: &Signature, order: &'a TermOrder) -> Result<Self, String> {
        order.check(signature)?;
        let mut ranks = vec![0; order.precedence().len()];
        for (rank, symbol) in order.precedence().iter().enumerate() {
            ranks[symbol.index()] = rank;
        }
        let weights = match order {
            TermOrder::Kbo { weights, .. } => Some(&weights[..]),
            TermOrder::Lpo { .. } => None,
        };
        Ok(Self { ranks, weights })
    }

    /// `work` counts the symbols that are looked at. Once it is past [`MOST_WORK`], the path order
    /// may say less than is sure.
    pub(super) fn compare(&self, s: &Term, t: &Term, case: Case, work: &mut u64) -> Sure {
        *work += 1;
        match (s, t) {
            (Term::Variable(x), Term::Variable(y)) => compare_variables(*x, *y, case),
            (Term::Variable(_), Term::Apply(..)) => Sure::Nothing,
            (Term::Apply(..), Term::Variable(_)) if matches!(case, Case::Constants) => {
                Sure::Greater
            }
            (Term::Apply(..), Term::Variable(y)) => {
                *work += s.size() as u64;
                let covers = |x: u32| compare_variables(x, *y, case) != Sure::Nothing;
                greater_if(*y == LEAST || s.variables().any(covers))
            }
            (Term::Apply(f, _), Term::Apply(g, _)) => match self.weights {
                None => self.by_paths([*f, *g], s, t, case, work),
                Some(_) if s == t => Sure::AtLeast,
                Some(weights) => {
                    *work += (s.size() + t.size()) as u64;
                    match least_excess(weights, s, t, case) {
                        Some(1..) => Sure::Greater,
                        Some(0) => self.by_heads([*f, *g], s, t, case, work).0,
                        _ => Sure::Nothing,
                    }
                }
            },
        }
    }

    /// By the precedence, and then by the arguments. One that is only at least its partner either
    /// decides, or leaves it to the next. Also says how many pairs of arguments were compared.
    fn by_heads(
        &self,
        [f, g]: [Symbol; 2],
        s: &Term,
        t: &Term,
        case: Case,
        work: &mut u64,
    ) -> (Sure, usize) {
        if f != g {
            return (greater_if(self.ranks[f.index()] > self.ranks[g.index()]), 0);
        }
        let pairs = s.arguments().iter().zip(t.arguments());
        let outcomes = pairs.map(|(left, right)| self.compare(left, right, case, work));
        outcomes.zip(1..).find(|pair| pair.0 != Sure::AtLeast).unwrap_or((Sure::AtLeast, 0))
    }

    /// Arguments that were compared with their partners are not looked at again, which would take
    /// exponential time. If `s` wins there, it exceeds those of `t`. If it does
    /// not, none of its own is seen to reach `t`.
    fn by_paths(&self, heads: [Symbol; 2], s: &Term, t: &Term, case: Case, work: &mut u64) -> Sure {
        if *work > MOST_WORK {
            return Sure::Nothing;
        }
        let (by_heads, compared) = self.by_heads(heads, s, t, case, work);
        let [mut lefts, mut rights] = [s, t].map(|term| term.arguments()[compared..].iter());
        let mut compare = |left, right| self.compare(left, right, case, work);
        match by_heads {
            Sure::AtLeast => Sure::AtLeast,
            Sure::Greater => greater_if(rights.all(|each| compare(s, each) == Sure::Greater)),
            Sure::Nothing => greater_if(lefts.any(|each| compare(each, t) != Sure::Nothing)),
        }
    }
}

fn greater_if(condition: bool) -> Sure {
    if condition { Sure::Greater } else { Sure::Nothing }
}

fn compare_variables(x: u32, y: u32, case: Case) -> Sure {
    let place = |variable: u32| match case {
        Case::Chain(chain) => chain.iter().position(|&each| each == variable),
        Case::Constants if variable == LEAST => Some(0),
        Case::Constants => Some(variable as usize + 1),
    };
    match (place(x), place(y)) {
        _ if x == y => Sure::AtLeast,
        (Some(left), Some(right)) => greater_if(left > right),
        _ if y == LEAST => Sure::AtLeast,
        _ => Sure::Nothing,
    }
}

/// The least that the weight of `s` exceeds that of `t` by, unless that has no lower bound.
fn least_excess(weights: &[u32], s: &Term, t: &Term, case: Case) -> Option<i64> {
    let (mut excess, mut occurrences) = (0, BTreeMap::<u32, i64>::new());
    for (term, sign) in [(s, 1), (t, -1)] {
        for subterm in term.subterms() {
            match subterm {
                Term::Apply(symbol, _) => excess += sign * i64::from(weights[symbol.index()]),
                Term::Variable(variable) => {
                    excess += sign;
                    *occurrences.entry(*variable).or_default() += sign;
                }
            }
        }
    }
    let Case::Chain(chain) = case else { return Some(excess) };
    // A variable of the chain grows only if all that come after it do. The least one never grows.
    let mut from_here = 0;
    for variable in chain.iter().rev() {
        from_here += occurrences.remove(variable).unwrap_or(0);
        if from_here < 0 && *variable != LEAST {
            return None;
        }
    }
    occurrences.values().all(|&count| count >= 0).then_some(excess)
}
