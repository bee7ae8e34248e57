use num_bigint::BigUint;
use proptest::collection::vec;
use proptest::prelude::*;

use super::super::agenda::Agenda;
use super::super::automaton::{ROOT, Target};
use super::super::deductions::Deductions;
use super::super::log::{Cause, Move};
use super::super::rules::{Role, RuleId};
use super::super::task::Task;
use super::super::{Comparator, Path, Rewriter, Rules};
use super::{order, word};
use crate::problem::{Letter, Word, letters};
use crate::trace::Comparison;

fn contains(word: &[Letter], part: &[Letter]) -> bool {
    word.windows(part.len()).any(|window| window == part)
}

fn is_reducible(rules: &Rules, word: &[Letter]) -> bool {
    rules.live().any(|id| contains(word, rules.sides(id)[0]))
}

/// The first place at which a left side ends, and its rule.
fn first_match(rules: &Rules, word: &[Letter]) -> Option<(usize, RuleId)> {
    let rule_at = |end| rules.live().find(|&id| word[..end].ends_with(rules.sides(id)[0]));
    (1..=word.len()).find_map(|end| Some((end, rule_at(end)?)))
}

/// Adds the rule unless its left side is reducible.
fn add(rules: &mut Rules, [lhs, rhs]: &[Word; 2], round: u32, role: Role) -> Option<RuleId> {
    (!is_reducible(rules, lhs)).then(|| {
        let entry = rules.log.push([lhs, rhs], Cause::Goal, []);
        rules.add(entry, round, role, &mut Vec::new())
    })
}

/// The overlaps of live rules that have no left side in their interior.
fn prime_overlaps(rules: &Rules) -> Vec<Task> {
    let mut tasks = Vec::new();
    for first in rules.live() {
        for second in rules.live() {
            let [one, other] = [first, second].map(|id| rules.sides(id)[0]);
            for at in (1..one.len()).filter(|&at| other.starts_with(&one[at..])) {
                if !rules.is_reducible(&[&one[1..at], &other[..other.len() - 1]].concat()) {
                    tasks.push(Task::Overlap { first, second, at: at as u32 });
                }
            }
        }
    }
    tasks
}

/// Adds rules in bursts between the agenda's steps, and asserts that it hands out every prime
/// overlap of the last system. Returns how many tasks came a second time.
fn assert_all_overlaps_come(letter_count: usize, bursts: &[Vec<[Word; 2]>]) -> usize {
    let mut rules = Rules::new(letter_count);
    let (mut agenda, mut deductions) = (Agenda::default(), Deductions::default());
    let (mut bursts, mut tasks) = (bursts.iter(), Vec::new());
    while !agenda.is_exhausted() {
        // A completion makes rules only before the first round, and from a round's tasks.
        if agenda.round() == 0 || !agenda.current.is_empty() {
            for rule @ [lhs, _] in bursts.next().into_iter().flatten() {
                let roles = [Role::Plain, Role::Followed];
                let role = if lhs.len() == 2 { Role::Short } else { roles[lhs.len() % 2] };
                if let Some(id) = add(&mut rules, rule, agenda.round(), role) {
                    deductions.note(&mut rules, id);
                }
            }
        }
        tasks.extend(agenda.current.drain(..).map(|(_, task)| task));
        if agenda.is_scanning() {
            agenda.scan_on(&mut rules);
        } else {
            rules.tidy();
            agenda.begin_round(&mut rules);
        }
    }
    tasks.extend(std::iter::from_fn(|| deductions.pop()).map(|(_, task)| task));
    tasks.sort();
    for task in prime_overlaps(&rules) {
        assert!(tasks.binary_search(&task).is_ok(), "{task:?} never came");
    }
    tasks.windows(2).filter(|two| two[0] == two[1]).count()
}

fn rule(letter_count: usize, lengths: std::ops::Range<usize>) -> impl Strategy<Value = [Word; 2]> {
    (word(letter_count, lengths), word(letter_count, 0..9)).prop_map(|(lhs, rhs)| [lhs, rhs])
}

fn replay(rules: &Rules, mut word: Word, moves: &[Move]) -> Word {
    for step in moves {
        let ([lhs, rhs], at) = (rules.log.sides(step.by()), step.at as usize);
        assert!(word[at..].starts_with(lhs));
        word.splice(at..at + lhs.len(), rhs.iter().copied());
    }
    word
}

proptest! {
    #[test]
    fn the_automaton_matches_as_rules_come_and_go(
        mut sides in vec(word(3, 1..24), 1..80),
        longest_first in any::<bool>(),
        probes in vec(word(3, 0..30), 4),
    ) {
        if longest_first {
            sides.sort_by_key(|lhs| usize::MAX - lhs.len());
        }
        let (mut rules, mut expected) = (Rules::new(3), Vec::<&Word>::new());
        for lhs in &sides {
            if add(&mut rules, &[lhs.clone(), Word::new()], 0, Role::Plain).is_some() {
                expected.retain(|old| !contains(old, lhs));
                expected.push(lhs);
            }
            rules.tidy();
            expected.sort();
            let mut live: Vec<_> = rules.live().map(|id| rules.sides(id)[0]).collect();
            live.sort();
            prop_assert_eq!(&live, &expected);
            for probe in probes.iter().chain(sides.iter().step_by(7)) {
                let probe = [probe, &lhs[1..], probe].concat();
                let first = first_match(&rules, &probe).map(|(_, id)| id);
                prop_assert_eq!(rules.automaton.find(&probe), first);
            }
        }
    }

    #[test]
    fn rewriting_is_leftmost_and_its_moves_replay(
        sides in vec((word(3, 1..5), word(3, 0..24)), 1..6),
        start in word(3, 0..60),
        fuel in 0..3_000u64,
    ) {
        let mut rules = Rules::new(3);
        for (lhs, rhs) in sides {
            add(&mut rules, &[lhs, rhs], 0, Role::Plain);
        }
        let mut path = Path { word: start.clone(), moves: Vec::new() };
        let outcome = Rewriter::default().reduce(&rules, &mut path, fuel);
        let mut word = start;
        for step in &path.moves {
            let (end, id) = first_match(&rules, &word).expect("the word is reducible");
            let rule = rules.get(id);
            prop_assert_eq!((step.by(), step.at as usize), (rule.entry, end - rule.lhs_length()));
            word = replay(&rules, word, &[*step]);
        }
        prop_assert!(outcome.is_err() || !is_reducible(&rules, &word));
        prop_assert_eq!(word, path.word);
    }

    #[test]
    fn every_prime_overlap_comes(bursts in vec(vec(rule(3, 2..9), 0..8), 1..6)) {
        assert_all_overlaps_come(3, &bursts);
    }

    #[test]
    fn no_overlap_comes_twice_in_a_small_system(rules in vec(rule(2, 3..12), 1..5)) {
        prop_assert_eq!(assert_all_overlaps_come(2, &[rules]), 0);
    }

    #[test]
    fn orders_agree_with_the_checker(
        order in order(4),
        [u, v, context] in [word(4, 0..6), word(4, 0..6), word(4, 0..3)],
    ) {
        let [u, v] = [u, v].map(|word| [&context[..], &word, &context].concat());
        let plain = Comparison::new(&order, 4, 4).expect("the order is well formed");
        let expected = plain.decreases(&u, &v).cmp(&plain.decreases(&v, &u));
        prop_assert_eq!(Comparator::new(&order).compare(&u, &v), expected);
    }

    #[test]
    fn the_count_of_irreducible_words_is_that_of_their_list(sides in vec(word(2, 2..5), 1..8)) {
        let mut rules = Rules::new(2);
        for lhs in sides {
            add(&mut rules, &[lhs, Word::new()], 0, Role::Plain);
        }
        // Some three letters come twice in a word of twelve, and what lies between can be repeated.
        let (mut words, mut count) = (vec![Word::new()], 0);
        for _ in 0..12 {
            count += words.len();
            let longer = words.iter().flat_map(|word| letters(2).map(|x| [&word[..], &[x]].concat()));
            words = longer.filter(|word| !is_reducible(&rules, word)).collect();
        }
        prop_assert_eq!(rules.count_irreducible(), words.is_empty().then(|| BigUint::from(count)));
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(6))]

    /// Enough rules for the search to go in pieces, and to be cut short by the number of tasks.
    #[test]
    fn every_prime_overlap_of_a_large_system_comes(bursts in vec(vec(rule(5, 5..8), 400), 3)) {
        assert_all_overlaps_come(5, &bursts);
    }
}

#[test]
fn rows_of_more_than_64_letters_are_compared_to_their_ends() {
    let mut rules = Rules::new(150);
    let lasts = [0, 63, 64, 149];
    let ids = lasts.map(|last| {
        add(&mut rules, &[vec![Letter::new(7), Letter::new(last)], Word::new()], 0, Role::Plain)
    });
    let Target::State(state) = rules.automaton.read(ROOT, Letter::new(7)) else {
        panic!("no rule has one letter");
    };
    let mut found = Vec::new();
    rules.automaton.differences([state, ROOT], |target, _| match target {
        Target::Rule(id) => found.push(Some(id)),
        Target::State(_) => found.push(None),
    });
    assert_eq!(found, ids);
}
