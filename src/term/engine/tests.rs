//! The fast parts of the engine beside their plain definitions, on random terms.

use std::cmp::Ordering;

use proptest::prelude::*;

use super::bank::{Bank, Id, VARIABLES, Values};
use super::index::{Cursor, Index};
use super::order::Sure;
use super::symbols::Symbols;
use super::unify::{Side, Unifier};
use crate::problem::terms::{Equation, Symbol, Term, TermOrder};

/// The arity of each symbol, in the order of precedence.
const ARITIES: [usize; 5] = [0, 0, 3, 2, 1];

/// The last symbol weighs nothing.
const WEIGHTS: [u32; 5] = [1, 2, 1, 0, 0];

fn term(variables: u32, depth: u32) -> impl Strategy<Value = Term> {
    let leaf = (0..variables + 2).prop_map(move |number| match number.checked_sub(variables) {
        Some(constant) => Term::Apply(Symbol(constant), Vec::new()),
        None => Term::Variable(number),
    });
    leaf.prop_recursive(depth, 24, 3, |inner| {
        (2..5_u32, [inner.clone(), inner.clone(), inner]).prop_map(|(symbol, arguments)| {
            Term::Apply(Symbol(symbol), arguments[..ARITIES[symbol as usize]].to_vec())
        })
    })
}

fn order(is_weighted: bool) -> TermOrder {
    let precedence = (0..5).map(Symbol).collect();
    match is_weighted {
        true => TermOrder::Kbo { precedence, weights: WEIGHTS.to_vec() },
        false => TermOrder::Lpo { precedence },
    }
}

/// The textbook's orders, on terms without variables.
fn compare(s: &Term, t: &Term, is_weighted: bool) -> Ordering {
    let (Term::Apply(f, left), Term::Apply(g, right)) = (s, t) else { unreachable!() };
    let weight = |term: &Term| -> u32 {
        let each = |term: &Term| if let Term::Apply(f, _) = term { WEIGHTS[f.index()] } else { 1 };
        term.subterms().map(each).sum()
    };
    let mut pairs = left.iter().zip(right).map(|(s, t)| compare(s, t, is_weighted));
    let by_head = f.cmp(g).then_with(|| pairs.find(|each| each.is_ne()).unwrap_or(Ordering::Equal));
    if is_weighted {
        weight(s).cmp(&weight(t)).then(by_head)
    } else if left.iter().any(|each| compare(each, t, false).is_ge()) {
        Ordering::Greater
    } else if right.iter().any(|each| compare(each, s, false).is_ge()) {
        Ordering::Less
    } else {
        by_head
    }
}

fn shared(terms: &[Term]) -> (Bank, Vec<Id>) {
    let (symbols, mut bank, _) = Symbols::new(&order(true));
    let ids = terms.iter().map(|term| symbols.intern(&mut bank, term, false)).collect();
    (bank, ids)
}

proptest! {
    #[test]
    fn a_comparison_holds_of_all_instances_and_is_exact_without_variables(
        s in term(3, 3), t in term(3, 3), mut values in [term(0, 2), term(0, 2), term(0, 2)],
        is_weighted: bool, chained in 0..=3_usize,
    ) {
        values.sort_by(|s, t| compare(s, t, is_weighted));
        let is_strict = values[0] != values[1] && values[1] != values[2];
        let chain: Vec<Id> = (0..chained).filter(|_| is_strict).map(Id::variable).collect();
        let (symbols, mut bank, order) = Symbols::new(&order(is_weighted));
        let mut sure = |s: &Term, t: &Term| {
            let [s, t] = [s, t].map(|term| symbols.intern(&mut bank, term, false));
            order.compare(&mut bank, s, t, &chain)
        };
        let (first, second) = (s.substitute(&values), t.substitute(&values));
        let truth = compare(&first, &second, is_weighted);
        let exact = [Sure::Nothing, Sure::AtLeast, Sure::Greater][(truth as isize + 1) as usize];
        prop_assert_eq!(sure(&first, &second), exact);
        match sure(&s, &t) {
            Sure::Greater => prop_assert!(truth.is_gt()),
            Sure::AtLeast => prop_assert!(truth.is_ge()),
            Sure::Nothing => {}
        }
    }

    #[test]
    fn the_index_offers_exactly_the_patterns_that_match(
        patterns in prop::collection::vec(term(3, 3), 1..30),
        values in [term(2, 2), term(2, 2), term(2, 2)], removed: u32,
    ) {
        // One pattern is longer than a key.
        let nest = |inner: Term, _| Term::Apply(Symbol(3), vec![patterns[0].clone(), inner]);
        let patterns = [&patterns[..], &[(0..50).fold(Term::Variable(2), nest)]].concat();
        let queries: Vec<Term> = patterns.iter().map(|each| each.substitute(&values)).collect();
        let (mut bank, ids) = shared(&[&patterns[..], &queries].concat());
        let (mut index, is_kept) = (Index::new(), |place: usize| removed >> place & 1 == 0);
        (0..patterns.len()).for_each(|place| index.insert(&bank, ids[place], place));
        for place in (0..patterns.len()).filter(|&place| !is_kept(place)) {
            index.remove(&bank, ids[place], place);
        }
        for (query, &id) in queries.iter().zip(&ids[patterns.len()..]) {
            let mut offered = Vec::new();
            index.find(&mut bank, &mut Cursor::new(), id, |bank, place, values: &mut Values| {
                assert_eq!(bank.substitute(ids[place], values), id);
                offered.push(place);
                None::<()>
            });
            offered.sort_unstable();
            let fits = |&place: &usize| is_kept(place) && patterns[place].matches(query, &mut [None; 3]);
            prop_assert_eq!(offered, (0..patterns.len()).filter(fits).collect::<Vec<_>>());
        }
    }

    #[test]
    fn unification_agrees_with_the_checker(s in term(3, 3), t in term(3, 3), values in [term(3, 1), term(3, 1)]) {
        for t in [t, s.substitute(&values)] {
            let laws = [&s, &t].map(|side| Equation::new(side.clone(), Term::Variable(2)));
            let expected = crate::trace::terms::overlap([&laws[0], &laws[1]], [false; 2], &[]);
            let (mut bank, ids) = shared(&[s.clone(), t, expected.clone().unwrap_or(s.clone())]);
            let mut unifier = Unifier::new();
            let is_unified = unifier.unify(&mut bank, (ids[0], Side::Outer), (ids[1], Side::Inner));
            prop_assert_eq!(is_unified, expected.is_some());
            if is_unified {
                let common = bank.renumber([ids[2]; 2])[0];
                prop_assert_eq!(unifier.instance(&mut bank, ids[0], Side::Outer), Some(common));
                prop_assert_eq!(unifier.instance(&mut bank, ids[1], Side::Inner), Some(common));
            }
        }
    }

    #[test]
    fn kept_terms_stay_shared_when_others_are_dropped(
        kept in prop::collection::vec(term(3, 4), 0..50),
        loose in prop::collection::vec(term(VARIABLES as u32, 4), 0..300),
    ) {
        let (symbols, mut bank, _) = Symbols::new(&order(true));
        let intern = |bank: &mut Bank, terms: &[Term]| -> Vec<Id> {
            terms.iter().map(|term| symbols.intern(bank, term, false)).collect()
        };
        let before = intern(&mut bank, &kept);
        bank.keep();
        let first = intern(&mut bank, &loose);
        bank.discard();
        prop_assert_eq!((intern(&mut bank, &kept), bank.loose()), (before, 0));
        prop_assert_eq!(intern(&mut bank, &loose), first);
    }
}
