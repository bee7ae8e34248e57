//! What is sure in a case, against the textbook definitions on terms without variables.

use std::cmp::Ordering;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;
use crate::problem::terms::Operation;

const ARITIES: [u32; 6] = [0, 0, 1, 1, 2, 2];

const VARIABLES: [u32; 4] = [LEAST, 0, 1, 2];

fn signature() -> Signature {
    let operation = |(number, arity)| Operation { name: format!("f{number}"), arity };
    Signature(ARITIES.into_iter().enumerate().map(operation).collect())
}

fn order() -> impl Strategy<Value = TermOrder> {
    let precedence = || Just((0..6).map(Symbol).collect::<Vec<_>>()).prop_shuffle();
    let kbo = (precedence(), vec(0..3_u32, 6)).prop_map(|(precedence, mut weights)| {
        for (symbol, arity) in signature().arities() {
            let may_be_zero = arity > 1 || arity == 1 && precedence.last() == Some(&symbol);
            weights[symbol.index()] = weights[symbol.index()].max(u32::from(!may_be_zero));
        }
        TermOrder::Kbo { precedence, weights }
    });
    prop_oneof![kbo, precedence().prop_map(|precedence| TermOrder::Lpo { precedence })]
}

/// Each is cut from a stream of random choices, which is far quicker than nested strategies.
fn term(depth: usize) -> impl Strategy<Value = Term> {
    fn grow(depth: usize, choices: &mut impl Iterator<Item = usize>) -> Term {
        let symbol = match choices.next().unwrap() {
            choice @ 0..4 => return Term::Variable(VARIABLES[choice]),
            choice if depth == 1 => choice % 2,
            choice => [0, 1, 2, 3, 4, 4, 4, 5][choice - 4],
        };
        let arguments = (0..ARITIES[symbol]).map(|_| grow(depth - 1, choices));
        Term::Apply(Symbol(symbol as u32), arguments.collect())
    }
    vec(0..12_usize, 1 << depth).prop_map(move |choices| grow(depth, &mut choices.into_iter()))
}

/// Half of the pairs differ only in their variables, so that weights and heads do not decide.
fn pair() -> impl Strategy<Value = [Term; 2]> {
    let renamed = (term(4), vec(select(&VARIABLES[..]), 8)).prop_map(|(term, names)| {
        let mut names = names.into_iter();
        [term.map_variables(&mut |_| Term::Variable(names.next().unwrap())), term]
    });
    prop_oneof![[term(4), term(4)], renamed]
}

/// Here a variable is a new constant.
fn textbook(order: &TermOrder, s: &Term, t: &Term) -> Ordering {
    let rank = |term: &Term| match term {
        Term::Variable(number) => (None, number.wrapping_add(1)),
        Term::Apply(symbol, _) => (order.precedence().iter().position(|x| x == symbol), 0),
    };
    let by_head = |s: &Term, t: &Term| {
        let mut pairs = s.arguments().iter().zip(t.arguments());
        let by_arguments = || pairs.find(|(s, t)| s != t).map(|(s, t)| textbook(order, s, t));
        rank(s).cmp(&rank(t)).then_with(|| { by_arguments }().unwrap_or(Ordering::Equal))
    };
    if let TermOrder::Kbo { weights, .. } = order {
        let own = |term: &Term| match term {
            Term::Variable(_) => 1,
            Term::Apply(symbol, _) => weights[symbol.index()],
        };
        let weight = |term: &Term| term.subterms().map(own).sum::<u32>();
        return weight(s).cmp(&weight(t)).then_with(|| by_head(s, t));
    }
    let is_greater = s.arguments().iter().any(|each| textbook(order, each, t).is_ge())
        || by_head(s, t).is_gt() && t.arguments().iter().all(|x| textbook(order, s, x).is_gt());
    match is_greater {
        true => Ordering::Greater,
        false if s == t => Ordering::Equal,
        false => Ordering::Less,
    }
}

fn sure(order: &TermOrder, s: &Term, t: &Term, case: Case) -> Sure {
    Comparison::new(&signature(), order).unwrap().compare(s, t, case, &mut 0)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(1970),
        failure_persistence: None,
        ..Default::default()
    })]

    /// A comparison that says too little would leave a term unreduced, and refute a true goal.
    #[test]
    fn on_new_constants_comparison_is_exact(order in order(), [s, t] in pair()) {
        let expected = match textbook(&order, &s, &t) {
            Ordering::Less => Sure::Nothing,
            Ordering::Equal => Sure::AtLeast,
            Ordering::Greater => Sure::Greater,
        };
        prop_assert_eq!(sure(&order, &s, &t, Case::Constants), expected);
    }

    #[test]
    fn what_is_sure_in_a_case_holds_for_values_that_keep_to_it(
        order in order(),
        [s, t] in pair(),
        values in [term(3), term(2), term(1)],
        known in vec(0..3_u32, 0..6),
    ) {
        let value = |x: u32| values.get(x as usize).cloned().unwrap_or(Term::Variable(LEAST));
        let mut chain = [vec![LEAST], known].concat();
        chain.sort_by(|&x, &y| textbook(&order, &value(x), &value(y)));
        chain.dedup_by_key(|x| value(*x));
        let [left, right] = [&s, &t].map(|term| term.map_variables(&mut { value }));
        let truth = textbook(&order, &left, &right);
        match sure(&order, &s, &t, Case::Chain(&chain)) {
            Sure::Greater => prop_assert!(truth.is_gt()),
            Sure::AtLeast => prop_assert!(truth.is_ge()),
            Sure::Nothing => prop_assert_ne!(s, t),
        }
    }

    /// With the least term, these are what the critical pair lemma asks of an order.
    #[test]
    fn the_order_is_total_transitive_and_monotone(
        order in order(),
        [s, t] in pair(),
        u in term(3),
        context in term(3),
    ) {
        let greater = |s: &Term, t: &Term| sure(&order, s, t, Case::Constants) == Sure::Greater;
        prop_assert_eq!(u8::from(greater(&s, &t)) + u8::from(greater(&t, &s)), u8::from(s != t));
        prop_assert!(!(greater(&s, &t) && greater(&t, &u)) || greater(&s, &u));
        prop_assert!(s.subterms().skip(1).all(|part| greater(&s, part)));
        prop_assert!(!greater(&Term::Variable(LEAST), &s));
        if context.variables().any(|x| x == 0) {
            let [left, right] = [&s, &t].map(|x| context.substitute(std::slice::from_ref(x)));
            prop_assert_eq!(greater(&left, &right), greater(&s, &t));
        }
    }
}
