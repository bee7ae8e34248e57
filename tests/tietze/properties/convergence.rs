//! The checker and `test_convergence` share no code, and each is held to the definition.

use proptest::prelude::*;
use tietze::Budget;
use tietze::internals::word::test_convergence;

use super::naive::{descendants, rewrites, words};
use super::{Case, holds, order, word};
use crate::checking::{check, givens_as_system};

/// Rules that do not lengthen words, so that each word has few descendants.
fn rules() -> impl Strategy<Value = Case> {
    let rule = [word("ab", 4), word("ab", 3)].prop_map(|mut sides| {
        sides.sort_by_key(|side| std::cmp::Reverse(side.len()));
        sides
    });
    (prop::collection::vec(rule, 1..4), order("ab")).prop_map(|(givens, strategy)| Case {
        is_group: false,
        letters: "ab",
        givens,
        goals: Vec::new(),
        strategy,
    })
}

/// Whether each word that is as short as an overlap has one irreducible descendant.
fn is_confluent(rules: &[[String; 2]]) -> bool {
    words("ab", 7).iter().all(|word| {
        let reached = descendants(word, rules, word.len());
        reached.iter().filter(|word| rewrites(word, rules).next().is_none()).count() == 1
    })
}

#[test]
fn rules_that_decrease_are_convergent_exactly_if_they_are_confluent() {
    holds(3000, 1000, rules(), |case| {
        let tested = test_convergence(&case.problem(), &Budget::default());
        let expected = tested.order.is_some() && is_confluent(&case.givens);
        assert_eq!(tested.holds() == Some(true), expected);
        let lefts = || case.givens.iter().map(|[lhs, _]| lhs.as_str());
        let is_reduced = lefts().all(|lhs| lefts().filter(|part| lhs.contains(part)).count() == 1);
        assert_eq!(check(&givens_as_system(&case.text())).is_ok(), expected && is_reduced);
        tested.order.is_some()
    });
}

#[test]
fn the_checker_and_the_engine_order_words_alike() {
    holds(3000, 1000, ([word("abc", 6), word("abc", 6)], order("abc")), |(rule, strategy)| {
        let case =
            Case { is_group: false, letters: "abc", givens: vec![rule], goals: vec![], strategy };
        let decreases = test_convergence(&case.problem(), &Budget::default()).order.is_some();
        let rejection = check(&givens_as_system(&case.text())).err();
        assert_eq!(rejection.is_some_and(|it| it.to_string().contains("not decrease")), !decreases);
        decreases
    });
}
