//! The complexities L1 and L2, and their worst cases.

use std::time::Duration;

use itertools::Itertools;
use tietze::Stop;
use tietze::internals::word::braid::{self, BraidError, Braids, Worst};
use tietze::internals::word::reversing::Signed;

use super::{braids, budget, positive};

/// L1, L2, the digons, and the fewest that no hexagon takes in, by rewriting the last `s⁻¹t`.
fn naive(word: &[i32]) -> [u64; 4] {
    // A letter has the number of the hexagon of which it is the first or the last.
    let mut word: Vec<(i32, Option<usize>)> = word.iter().map(|&letter| (letter, None)).collect();
    let (mut steps, mut digons) = (0, Vec::new());
    while let Some(at) = word.windows(2).rposition(|pair| pair[0].0 < 0 && pair[1].0 > 0) {
        let (s, t, own) = (-word[at].0, word[at + 1].0, Some(steps));
        let tile = match s.abs_diff(t) {
            0 => {
                digons.push([word[at].1, word[at + 1].1]);
                vec![]
            }
            1 => vec![(t, own), (s, None), (-t, None), (-s, own)],
            _ => vec![(t, None), (-s, None)],
        };
        word.splice(at..at + 2, tile);
        steps += 1;
    }
    fn is_placed(
        digon: usize,
        digons: &[[Option<usize>; 2]],
        owners: &mut [Option<usize>],
        not: Option<usize>,
    ) -> bool {
        digons[digon].into_iter().flatten().filter(|&it| Some(it) != not).any(|hexagon| {
            let is_free =
                owners[hexagon].is_none_or(|it| is_placed(it, digons, owners, Some(hexagon)));
            owners[hexagon] = if is_free { Some(digon) } else { owners[hexagon] };
            is_free
        })
    }
    let mut owners = vec![None; steps];
    let left = (0..digons.len()).filter(|&it| !is_placed(it, &digons, &mut owners, None)).count();
    [word.len(), steps, digons.len(), left].map(|count| count as u64)
}

fn measured(braids: &Braids, word: &[Signed]) -> [u64; 4] {
    let found = braids.complexity(word, &budget()).unwrap();
    [found.l1(), found.l2(), found.digons, found.compact_digons]
}

/// The two values, once their words are seen to have them and to be of this length and width.
#[track_caller]
fn values(worst: &Worst, length: usize, width: usize) -> [u64; 2] {
    for (measure, record) in [&worst.l1, &worst.l2].into_iter().enumerate() {
        assert_eq!(record.word.len(), length);
        assert_eq!(measured(&braids(width + 1), &record.word)[measure], record.value);
    }
    [worst.l1.value, worst.l2.value]
}

#[test]
fn complexities_agree_with_plain_rewriting() {
    let (braids, mut random) = (braids(7), fastrand::Rng::with_seed(7));
    let generators = positive(&braids, "abcdef");
    for _ in 0..500 {
        let (length, width) = (random.usize(..16), random.i32(1..=6));
        let word = (0..length).map(|_| random.i32(1..=width) * if random.bool() { 1 } else { -1 });
        let word = word.collect_vec();
        let signed = word.iter().map(|&letter| {
            let generator = Signed::positive(generators[letter.unsigned_abs() as usize - 1]);
            if letter > 0 { generator } else { generator.inverse() }
        });
        assert_eq!(measured(&braids, &signed.collect_vec()), naive(&word), "{word:?}");
    }
}

#[test]
fn worst_cases_agree_with_trying_every_word() {
    let sizes =
        [(1, 1), (1, 3), (2, 5), (3, 7), (4, 1), (4, 8), (5, 3), (5, 4), (6, 3), (7, 2), (8, 2)];
    for (length, width) in sizes {
        let letters = (-width..=width).filter(|&letter| letter != 0);
        let words = itertools::repeat_n(letters, length).multi_cartesian_product();
        let costs = words.map(|word| naive(&word));
        let most = costs.fold([0; 2], |[l1, l2], cost| [l1.max(cost[0]), l2.max(cost[1])]);
        let worst = braid::worst_case(length, width as usize, &budget()).unwrap();
        assert_eq!((values(&worst, length, width as usize), worst.stopped), (most, None));
        assert_eq!(Ok(worst), braid::worst_case(length, width as usize, &budget().jobs(3)));
    }
}

#[test]
fn the_table_has_the_worst_cases_of_the_thesis() {
    let rows = braid::table(14, 6, &budget().jobs(2)).unwrap();
    let symmetric = rows.iter().map(|row| values(&row.symmetric, row.length, row.length)[1]);
    assert_eq!(symmetric.collect_vec(), [1, 18, 97, 328, 859, 1870, 3649]);
    let all = rows.iter().filter_map(|row| Some(values(row.all.as_ref()?, row.length, row.length)));
    assert_eq!(all.collect_vec(), [[4, 1], [16, 18], [36, 97]]);
    let quartic = rows[..4].iter().map(|row| row.quartic).collect_vec();
    assert_eq!(quartic, [[4, 1], [16, 12], [36, 81], [64, 288]]);
}

#[test]
fn a_search_that_is_cut_short_gives_words_that_bound_the_worst_case() {
    let hurried = budget().timeout(Duration::ZERO);
    let searches = [
        (braid::worst_case(30, 9, &hurried), 30, 9, Stop::Timeout),
        (braid::worst_case(6, 5, &budget().memory(1000)), 6, 5, Stop::Memory),
        (braid::worst_symmetric_case(30, &hurried), 30, 30, Stop::Timeout),
    ];
    for (worst, length, width, stop) in searches {
        let worst = worst.unwrap();
        assert!(values(&worst, length, width)[1] > 0 && worst.stopped == Some(stop));
    }
    for (length, width) in [(0, 1), (1, 0), (129, 2)] {
        assert_eq!(braid::worst_case(length, width, &hurried), Err(BraidError::Size));
    }
    assert_eq!(braid::worst_symmetric_case(5, &hurried), Err(BraidError::OddLength));
    assert_eq!(braid::worst_case(2, usize::MAX, &budget()).unwrap().l1.value, 4);
}
