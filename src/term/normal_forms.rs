//! Counting the normal forms of the terms without variables.

use std::collections::HashSet;

use itertools::Itertools;

use super::Prover;
use crate::problem::terms::{Signature, Term};

/// The count gives up after it has reduced terms of this many symbols in all.
const MOST_SYMBOLS: usize = 2_000_000;

/// Closes the constants under the operations. None if there is no constant, or too many forms.
pub(super) fn count(prover: &mut Prover, signature: &Signature) -> Option<u64> {
    let (mut forms, mut seen) = (Vec::<Term>::new(), HashSet::new());
    let (mut symbols_left, mut old) = (MOST_SYMBOLS, None);
    while old != Some(forms.len()) {
        let known = forms.len();
        for (symbol, arity) in signature.arities() {
            for places in std::iter::repeat_n(0..known, arity).multi_cartesian_product() {
                symbols_left = symbols_left.checked_sub(1)?;
                if old.is_some_and(|old| places.iter().all(|&place| place < old)) {
                    continue;
                }
                let term =
                    Term::Apply(symbol, places.iter().map(|&place| forms[place].clone()).collect());
                symbols_left = symbols_left.checked_sub(term.size())?;
                let form = prover.reduce(&term)?;
                if seen.insert(form.clone()) {
                    forms.push(form);
                }
            }
        }
        old = Some(known);
    }
    (!forms.is_empty()).then_some(forms.len() as u64)
}
