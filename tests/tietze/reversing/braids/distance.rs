//! The combinatorial distance, its lower bound, and the criteria of optimality.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use itertools::Itertools;
use tietze::Stop;
use tietze::internals::word::braid::{BraidError, Braids, Criterion, Distance};

use super::{
    LOOSE, braids, breadth_first, budget, distance, half_twist, neighbours, positive,
    random_positive, wander,
};

/// Asserts that the derivation leads from `u` to `v` by relations.
#[track_caller]
fn assert_derives(braids: &Braids, found: &Distance, u: &str, v: &str) {
    for derivation in [&found.derivation, &found.reversing.derivation] {
        let words = derivation.words().map(|word| braids.presentation().show(&word)).collect_vec();
        assert_eq!([&words[0], &words[derivation.len()]], [u, v]);
        assert!(words.windows(2).all(|link| neighbours(&link[0]).contains(&link[1])), "{u} {v}");
    }
}

/// Compares with the true distance. Returns by how much the bound falls short of it.
#[track_caller]
fn agree(braids: &Braids, u: &str, v: &str, steps: usize) -> u64 {
    let found = distance(braids, u, v, &budget());
    assert_derives(braids, &found, u, v);
    assert_eq!((found.derivation.len(), found.is_least()), (steps, true), "{u} {v}");
    let is_optimal = found.reversing.derivation.len() == steps;
    assert_eq!(found.is_reversing_optimal(), Some(is_optimal));
    assert_eq!(found.reversing.optimality.criterion.is_some(), is_optimal, "{u} {v}");
    (steps as u64).checked_sub(found.reversing.optimality.bound.total()).unwrap()
}

#[test]
fn the_distances_are_those_in_the_literature() {
    let braids = braids(5);
    let cases =
        [("abacba", "cbcabc", 6), ("abacba", "cbacbc", 7), ("abacbadcba", "dcbadcbdcd", 25)];
    for (u, v, steps) in cases {
        assert_eq!(agree(&braids, u, v, steps), 0);
    }
    let reversing = distance(&braids, "abacba", "cbcabc", &budget()).reversing;
    assert_eq!(reversing.derivation.len(), 8);
    let twice = reversing.optimality.double_crossing.unwrap();
    assert_eq!(twice.crossings.iter().map(|it| it.strands).collect_vec(), [[1, 4], [2, 3]]);
    let tiles = reversing.derivation.tiles().collect_vec();
    assert!(twice.steps.iter().all(|&step| tiles[step].iter().sorted().eq(&twice.crossings)));
}

#[test]
fn opposite_words_for_the_half_twist_are_as_far_apart_as_their_crossings_say() {
    for strands in 3..=12 {
        let u = half_twist(strands);
        let descents = (b'a'..b'a' + strands - 1).map(|low| (low..b'a' + strands - 1).rev());
        let v: String = descents.flatten().map(char::from).collect();
        let (braids, n) = (braids(strands.into()), usize::from(strands));
        let triples = n * (n - 1) * (n - 2) / 6;
        assert_eq!(agree(&braids, &u, &v, triples + 3 * triples * (n - 3) / 4), 0);
    }
}

#[test]
fn on_four_strands_the_bound_fails_for_two_pairs_of_words_for_the_half_twist() {
    let (braids, mut short) = (braids(4), BTreeSet::new());
    for (u, _) in breadth_first(&half_twist(4)) {
        for (v, steps) in breadth_first(&u) {
            if agree(&braids, &u, &v, steps) > 0 && u < v {
                short.insert((u.clone(), v, steps));
            }
        }
    }
    assert_eq!(short.iter().map(|(.., steps)| *steps).collect_vec(), [7, 7]);
}

#[test]
fn distances_between_half_twists_agree_with_breadth_first_search() {
    let mut random = fastrand::Rng::with_seed(1);
    for (strands, starts, ends) in [(5, 10, 60), (6, 1, 300)] {
        let (braids, mut gaps) = (braids(strands.into()), BTreeSet::new());
        for _ in 0..starts {
            let u = wander(&mut random, &half_twist(strands), 500);
            for (v, steps) in random.choose_multiple(breadth_first(&u).take(100_000), ends) {
                gaps.insert(agree(&braids, &u, &v, steps));
            }
        }
        assert!(gaps.contains(&2), "{gaps:?}");
    }
}

#[test]
fn distances_between_any_positive_words_agree_with_breadth_first_search() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut gaps = BTreeMap::<u8, u64>::new();
    for (strands, twists, more) in
        [(3, 5, 4), (3, 0, 30), (4, 2, 3), (4, 0, 18), (5, 1, 3), (7, 0, 11)]
    {
        let braids = braids(strands.into());
        for _ in 0..6 {
            let u =
                random_positive(&mut random, strands, more) + &half_twist(strands).repeat(twists);
            let u = wander(&mut random, &u, 500);
            for (v, steps) in random.choose_multiple(breadth_first(&u).take(3000), 20) {
                *gaps.entry(strands).or_default() += agree(&braids, &u, &v, steps);
            }
        }
    }
    assert!(gaps[&3] == 0 && gaps[&4] > 0 && gaps[&5] > 0, "{gaps:?}");
}

#[test]
fn half_twists_on_seven_strands_are_settled_alike_on_any_number_of_threads() {
    let (braids, mut random, mut by_search) = (braids(7), fastrand::Rng::with_seed(3), 0);
    for _ in 0..12 {
        let [u, v] = [(); 2].map(|()| wander(&mut random, &half_twist(7), 5000));
        let found = distance(&braids, &u, &v, &budget());
        assert_derives(&braids, &found, &u, &v);
        assert!(found.is_least());
        assert_eq!(found, distance(&braids, &u, &v, &budget().jobs(3)));
        let [u, v] = [u, v].map(|word| word.chars().rev().collect::<String>());
        assert_eq!(distance(&braids, &v, &u, &budget()).lower_bound, found.lower_bound);
        by_search += u64::from(found.lower_bound > found.reversing.optimality.bound.total());
    }
    assert!(by_search > 0);
}

#[test]
fn every_criterion_implies_that_the_bound_is_met() {
    let (mut random, mut seen) = (fastrand::Rng::with_seed(4), BTreeSet::new());
    for round in 0..1500 {
        let strands = 3 + (round % 4) as u8;
        let braids = braids(strands.into());
        let [u, v] = [(); 2].map(|()| {
            let length = random.usize(1..8);
            positive(&braids, &random_positive(&mut random, strands, length))
        });
        let diagram = braids.diagram(&u, &v, &budget()).unwrap();
        let (tiles, test) = (&diagram.complexity, &diagram.optimality);
        assert_eq!(diagram.derivation.end(), [&v[..], &tiles.fraction.denominator].concat());
        let names_differ = test.repeated_tile.is_none();
        let meets = (test.bound.hexagons, test.bound.squares) == (tiles.hexagons, tiles.squares);
        let cross_once = [tiles.digons == 0, test.double_crossing.is_none(), names_differ, meets];
        assert!(cross_once.is_sorted(), "{u:?} {v:?} {cross_once:?}");
        assert!(tiles.compact_digons > 0 || names_differ, "{u:?} {v:?}");
        assert_eq!(meets, test.criterion.is_some());
        seen.insert(test.criterion);
    }
    assert!(seen.len() >= 5 && seen.contains(&Some(Criterion::NoCompactDigon)), "{seen:?}");
}

#[test]
fn any_derivation_is_called_optimal_exactly_if_breadth_first_search_finds_none_shorter() {
    let (braids, mut random, mut seen) = (braids(4), fastrand::Rng::with_seed(5), BTreeSet::new());
    for _ in 0..300 {
        let start = random_positive(&mut random, 4, 2) + &half_twist(4);
        let (word, mut places) = (positive(&braids, &start), Vec::new());
        for _ in 0..random.usize(..40) {
            let at = random.u32(..8);
            if places.last() != Some(&at)
                && braids.derivation(&word, &[&places[..], &[at]].concat()).is_ok()
            {
                places.push(at);
            }
        }
        let derivation = braids.derivation(&word, &places).unwrap();
        let end = braids.presentation().show(&derivation.end());
        let (_, least) = breadth_first(&start).find(|(word, _)| *word == end).unwrap();
        let found = braids.appraise(&derivation, &budget()).unwrap();
        assert_eq!(found.is_optimal(), Some(least == places.len()), "{start} {places:?}");
        assert!(found.shorter.is_none_or(|it| (least..places.len()).contains(&it)));
        seen.insert(found.is_optimal());
    }
    assert_eq!(seen.len(), 2);
}

#[test]
fn separatrices_can_cross_twice_in_a_compact_diagram_without_digons() {
    let braids = braids(3);
    let diagram = braids.diagram(&positive(&braids, "ba"), &positive(&braids, "aa"), &budget());
    let test = diagram.unwrap().optimality;
    assert!(test.double_crossing.is_some() && test.criterion == Some(Criterion::NoCompactDigon));
}

/// The thesis counts the triples of names whose order differs, which is too many here.
#[test]
fn one_relation_can_reorder_two_triples_of_names() {
    let braids = braids(3);
    let names = |word| braids.crossings(&positive(&braids, word)).unwrap().iter().join(" ");
    assert_eq!(names("abaa"), "{1,2} {1,3} {2,3} {2,3}#2");
    assert_eq!(names("baba"), "{2,3} {1,3} {1,2} {2,3}#2");
    assert_eq!(agree(&braids, "abaa", "baba", 1), 0);
}

#[test]
fn a_search_that_is_cut_short_gives_both_bounds() {
    let braids = braids(4);
    let [u, v] = LOOSE.map(|word| word.repeat(8));
    let found = distance(&braids, &u, &v, &budget().memory(200_000));
    assert_derives(&braids, &found, &u, &v);
    assert_eq!((found.stopped, found.is_least()), (Some(Stop::Memory), false));
    assert!((40..56).contains(&found.lower_bound) && found.derivation.len() >= 56, "{found:?}");
    let [u, v] = [u, v].map(|word| positive(&braids, &word));
    let hurried = braids.distance(&u, &v, &budget().timeout(Duration::ZERO));
    assert_eq!(hurried, Err(BraidError::Stopped(Stop::Timeout)));
}

#[test]
fn different_braids_have_no_distance_and_foreign_words_are_refused() {
    let (three, five) = (braids(3), braids(5));
    for (u, v) in [("ab", "ba"), ("aabb", "bbaa"), ("a", "aa"), ("1", "a")] {
        assert_eq!(three.distance(&positive(&three, u), &positive(&three, v), &budget()), Ok(None));
    }
    assert!(distance(&three, "1", "1", &budget()).derivation.is_empty());
    let word = positive(&five, "adb");
    assert_eq!(three.distance(&word, &word, &budget()), Err(BraidError::ForeignLetter));
    assert_eq!(three.diagram(&word, &[], &budget()), Err(BraidError::ForeignLetter));
    assert_eq!(five.derivation(&word, &[0, 1]), Err(BraidError::NoRelation(1)));
    assert_eq!(five.derivation(&word, &[9]), Err(BraidError::NoRelation(0)));
    let there_and_back = five.derivation(&word, &[0, 0]).unwrap();
    let found = five.appraise(&there_and_back, &budget()).unwrap();
    assert_eq!((found.optimality.repeated_tile.unwrap().steps, found.shorter), ([0, 1], Some(0)));
    assert!(three.certify("foreign", &there_and_back).is_err());
}
