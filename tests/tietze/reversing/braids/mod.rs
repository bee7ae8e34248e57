//! Distances and complexities of braid words: chapters IV and V of Autord's thesis.

mod commands;
mod complexity;
mod distance;
mod shortest;

use std::collections::{HashSet, VecDeque};
use std::time::Duration;

use tietze::Budget;
use tietze::internals::problem::{Problem, Theory, Word};
use tietze::internals::word::braid::{Braids, Distance};

/// Two words for the half twist on four strands, at distance 7 with a bound of 5.
const LOOSE: [&str; 2] = ["bacbac", "cabcab"];

fn braids(strands: usize) -> Braids {
    Braids::new(&Problem::braids(Theory::Monoid, strands).unwrap()).unwrap()
}

/// Long enough for any test on a busy machine.
fn budget() -> Budget {
    Budget::default().timeout(Duration::from_secs(600)).jobs(1)
}

fn positive(braids: &Braids, text: &str) -> Word {
    braids.positive(&braids.presentation().parse(text).unwrap()).unwrap()
}

fn distance(braids: &Braids, u: &str, v: &str, budget: &Budget) -> Distance {
    braids.distance(&positive(braids, u), &positive(braids, v), budget).unwrap().unwrap()
}

/// `a ba cba …`
fn half_twist(strands: u8) -> String {
    (1..strands).flat_map(|end| (b'a'..b'a' + end).rev()).map(char::from).collect()
}

fn random_positive(random: &mut fastrand::Rng, strands: u8, length: usize) -> String {
    (0..length).map(|_| char::from(b'a' + random.u8(..strands - 1))).collect()
}

/// The words that one relation leads to.
fn neighbours(word: &str) -> Vec<String> {
    let rewritten = |at: usize| {
        let side = match word.as_bytes()[at..] {
            [s, t, ..] if s.abs_diff(t) > 1 => vec![t, s],
            [s, t, again, ..] if s.abs_diff(t) == 1 && s == again => vec![t, s, t],
            _ => return None,
        };
        Some([&word[..at], str::from_utf8(&side).unwrap(), &word[at + side.len()..]].concat())
    };
    (0..word.len()).filter_map(rewritten).collect()
}

/// Every word for the same braid with its distance, nearest first.
fn breadth_first(start: &str) -> impl Iterator<Item = (String, usize)> + use<> {
    let mut known = HashSet::from([start.to_owned()]);
    let mut waiting = VecDeque::from([(start.to_owned(), 0)]);
    std::iter::from_fn(move || {
        let (word, steps) = waiting.pop_front()?;
        let new = neighbours(&word).into_iter().filter(|next| known.insert(next.clone()));
        waiting.extend(new.map(|next| (next, steps + 1)));
        Some((word, steps))
    })
}

fn wander(random: &mut fastrand::Rng, word: &str, steps: usize) -> String {
    (0..steps).fold(word.to_owned(), |word, _| random.choice(neighbours(&word)).unwrap_or(word))
}
