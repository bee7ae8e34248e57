//! Seeded random presentations against brute force.

use std::collections::BTreeSet;

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use tietze::Budget;
use tietze::internals::problem::{Problem, Word};
use tietze::internals::word::reversing::{
    Cancellation, Completeness, Criterion, Cube, Fuel, Multiples, Presentation, Pseudolength, Side,
};

use super::oracle::{Oracle, spell, words_up_to};

fn fuel() -> Fuel {
    fuel_for(20_000)
}

fn fuel_for(steps: u64) -> Fuel {
    Fuel::new(&Budget::default().timeout(std::time::Duration::MAX), steps)
}

fn word(random: &mut Rng, letters: usize, length: usize) -> String {
    (0..length).map(|_| char::from(b'a' + random.usize(..letters) as u8)).collect()
}

fn presentation(letters: usize, relations: &[[String; 2]]) -> Presentation {
    let givens = relations.iter().map(|[lhs, rhs]| format!("given {lhs} = {rhs}\n")).join("");
    let problem: Problem =
        format!("monoid {}\n{givens}", ('a'..).take(letters).join(" ")).parse().unwrap();
    Presentation::new(&problem).unwrap()
}

/// Relations that keep the length, and a side.
fn balanced(seed: u64) -> (Presentation, Side) {
    let mut random = Rng::with_seed(seed);
    let (letters, count) = (random.usize(2..=3), random.usize(1..=3));
    let relations = (0..count).map(|_| {
        let length = random.usize(2..=3);
        [(); 2].map(|()| word(&mut random, letters, length))
    });
    (presentation(letters, &relations.collect_vec()), [Side::Right, Side::Left][seed as usize % 2])
}

/// Three generators, complemented on the right, with sides of any lengths.
fn complemented(seed: u64) -> Presentation {
    let mut random = Rng::with_seed(seed);
    let relations = [["a", "b"], ["a", "c"], ["b", "c"]].map(|firsts| {
        if random.u8(..3) == 0 {
            return [firsts.concat(), [firsts[1], firsts[0]].concat()];
        }
        firsts.map(|first| {
            let length = random.choice([0, 1, 1, 1, 2]).unwrap();
            first.to_owned() + &word(&mut random, 3, length)
        })
    });
    presentation(3, &relations[..random.choice([1, 3, 3, 3]).unwrap()])
}

/// Checks a verdict, and returns it.
fn examine(presentation: &Presentation, side: Side, length: usize) -> Completeness {
    let oracle = Oracle::new(presentation, side);
    let found = presentation.examine(side, &mut fuel_for(100_000)).completeness;
    match &found {
        Completeness::Complete(_) => {
            let words = words_up_to(presentation.generator_count(), length);
            assert_eq!(oracle.missed(&words), None, "{:?}", presentation.relations());
        }
        Completeness::Incomplete(failure) => {
            let [u, v] = failure.sides.each_ref().map(|word| spell(presentation, word, side));
            let (class, is_all) = oracle.class(&u);
            assert!(class.contains(&v) || !is_all, "{failure:?}");
            assert_ne!(oracle.vanishes(&u, &v), Some(true), "{failure:?}");
            let triple = failure.triple.each_ref().map(Vec::as_slice);
            assert_ne!(presentation.cube_at(triple, side, &mut fuel()), Some(Cube::Holds));
        }
        _ => {}
    }
    found
}

#[test]
fn completeness_of_homogeneous_presentations() {
    let verdicts = (0..200).map(balanced).map(|(it, side)| examine(&it, side, 5).holds()).counts();
    assert!(verdicts[&Some(true)] >= 50 && verdicts[&Some(false)] >= 50, "{verdicts:?}");
}

#[test]
fn completeness_of_complemented_presentations() {
    let verdicts = (0..600).map(|seed| examine(&complemented(seed), Side::Right, 3)).collect_vec();
    let is_closed =
        |it: &&Completeness| matches!(it, Completeness::Complete(Criterion::ClosedSet(_)));
    let closed = verdicts.iter().filter(is_closed).count();
    assert!(closed >= 20, "{closed}");
}

fn measure(presentation: &Presentation, pseudolength: &Pseudolength, word: &str) -> u64 {
    let weights = word.bytes().map(|letter| pseudolength.weights[usize::from(letter - b'a')]);
    let patterns = pseudolength.patterns.iter().map(|(pattern, weight)| {
        let pattern = presentation.show(pattern).into_bytes();
        weight * word.bytes().combinations(pattern.len()).filter(|it| *it == pattern).count() as u64
    });
    weights.chain(patterns).sum()
}

#[test]
fn pseudolengths_are_invariant_in_every_context_and_no_weights_are_missed() {
    let unbalanced = (0..300).map(complemented);
    let named = [super::HEISENBERG, super::NILPOTENT].map(|it| super::file(it).parse().unwrap());
    let mut found = 0;
    for presentation in unbalanced.chain(named.map(|it| Presentation::new(&it).unwrap())) {
        let pseudolength = presentation.pseudolength(&mut fuel_for(1_000_000)).unwrap();
        let is_balanced = |weights: &Vec<usize>| {
            let weigh = |word: &Word| word.iter().map(|it| weights[it.index()]).sum::<usize>();
            presentation.relations().iter().all(|it| weigh(&it.lhs) == weigh(&it.rhs))
        };
        let mut small =
            (0..presentation.generator_count()).map(|_| 1..=6).multi_cartesian_product();
        if small.any(|weights| is_balanced(&weights)) {
            assert!(pseudolength.as_ref().is_some_and(|it| it.patterns.is_empty()));
        }
        let Some(pseudolength) = pseudolength else {
            assert_eq!(presentation.generator_count(), 3);
            continue;
        };
        assert!(!pseudolength.weights.contains(&0));
        let oracle = Oracle::new(&presentation, Side::Right);
        for word in words_up_to(presentation.generator_count(), 5) {
            let measure = |word: &str| measure(&presentation, &pseudolength, word);
            assert!(
                oracle.neighbors(&word).iter().all(|it| measure(it) == measure(&word)),
                "{word}"
            );
        }
        found += 1;
    }
    assert!(found >= 50, "{found}");
}

#[test]
fn a_completion_is_derived_and_misses_nothing_below_its_last_relation() {
    let mut mended = 0;
    for (presentation, side) in (200..350).map(balanced) {
        let completion = presentation.complete(side, 8, &mut fuel());
        assert_eq!(completion.trace().unwrap().problem().goals().len(), completion.added().len());
        let last = completion.added().last().map_or(0, |it| it.lhs.len() - 1);
        let length = if completion.criterion().is_some() { 5 } else { last.min(5) };
        let words = words_up_to(presentation.generator_count(), length);
        assert_eq!(Oracle::new(&completion.presentation, side).missed(&words), None);
        mended += usize::from(completion.criterion().is_some() && last > 0);
    }
    assert!(mended >= 5, "{mended}");
}

#[test]
fn cancellation() {
    let mut verdicts = Vec::new();
    for (presentation, side) in (400..600).map(balanced) {
        let oracle = Oracle::new(&presentation, side.other());
        let found = presentation.cancellation(side, 8, &mut fuel());
        if let Cancellation::Fails { factor, rests, .. } = &found {
            let [u, v] = rests.each_ref().map(|it| spell(&presentation, it, side.other()));
            let factor = presentation.show(&[*factor]);
            assert!(oracle.class(&format!("{factor}{u}")).0.contains(&format!("{factor}{v}")));
            assert!(!oracle.class(&u).0.contains(&v));
        } else if found.holds() == Some(true) {
            for word in &words_up_to(presentation.generator_count(), 5)[1..] {
                let (class, rests) = (oracle.class(word).0, oracle.class(&word[1..]).0);
                assert!(
                    class
                        .iter()
                        .filter_map(|it| it.strip_prefix(&word[..1]))
                        .all(|it| rests.contains(it))
                );
            }
        }
        verdicts.push(found.holds());
    }
    let counts = verdicts.into_iter().counts();
    assert!(counts[&Some(true)] >= 30 && counts[&Some(false)] >= 30, "{counts:?}");
}

#[test]
fn minimal_common_multiples() {
    const LENGTH: usize = 5;
    let mut sizes = Vec::new();
    for (presentation, side) in (600..750).map(balanced) {
        let (completion, oracle) =
            (presentation.complete(side, 8, &mut fuel()), Oracle::new(&presentation, side));
        let words = words_up_to(presentation.generator_count(), LENGTH);
        let classes: BTreeSet<_> = words.iter().map(|word| oracle.class(word).0).collect();
        let read = |text: &str| {
            presentation.parse(text).unwrap().iter().map(|it| it.generator()).collect_vec()
        };
        for (u, v) in iproduct!(["a", "ab"], ["b", "bb", "ba"]).map(|(u, v)| (read(u), read(v))) {
            let Some(Multiples::Minimal(found)) = completion.multiples(&u, &v, &mut fuel()) else {
                continue;
            };
            let [u, v] = [u, v].map(|word| spell(&presentation, &word, side));
            let is_common = |class: &BTreeSet<String>| {
                [&u, &v].iter().all(|it| class.iter().any(|word| word.starts_with(*it)))
            };
            let has_divisor = |word: &String| is_common(&oracle.class(&word[..word.len() - 1]).0);
            let minimal =
                classes.iter().filter(|class| is_common(class) && !class.iter().any(has_divisor));
            let listed = found.iter().filter(|it| it.word.len() <= LENGTH).map(|multiple| {
                let class = oracle.class(&spell(&presentation, &multiple.word, side)).0;
                let [x, y] = multiple.cofactors.each_ref().map(|it| spell(&presentation, it, side));
                assert!(class.contains(&format!("{u}{x}")) && class.contains(&format!("{v}{y}")));
                class
            });
            assert_eq!(listed.sorted().collect_vec(), minimal.cloned().collect_vec());
            sizes.push(found.len().min(2));
        }
    }
    assert!((0..=2).all(|size| sizes.iter().filter(|&&it| it == size).count() >= 10), "{sizes:?}");
}
