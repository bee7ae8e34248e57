//! Equality and reversing by brute force, on strings in which capitals are inverses.

use std::collections::BTreeSet;

use itertools::Itertools;
use tietze::internals::word::reversing::{Presentation, Side};

/// A set of words is given up at this size, or when one of them has this length.
const MOST_WORDS: usize = 500;
const LONGEST: usize = 20;

/// Each relation both ways round.
pub struct Oracle(Vec<[String; 2]>);

/// A word as it reads in the presentation whose right side is this side.
pub fn spell(
    presentation: &Presentation,
    word: &[tietze::internals::problem::Letter],
    side: Side,
) -> String {
    let names = word.iter().map(|&letter| presentation.show(&[letter]));
    if side == Side::Left { names.rev().collect() } else { names.collect() }
}

pub fn words_up_to(letters: usize, length: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    for _ in 0..length {
        let longer = ('a'..)
            .take(letters)
            .flat_map(|it| words.iter().map(move |word| format!("{it}{word}")));
        words = [String::new()].into_iter().chain(longer).collect();
    }
    words
}

fn inverse(word: &str) -> String {
    word.to_uppercase().chars().rev().collect()
}

/// What can be reached, and whether that is all.
fn reach(start: String, next: impl Fn(&str) -> Vec<String>) -> (BTreeSet<String>, bool) {
    let (mut seen, mut queue) =
        (BTreeSet::from([start.clone()]), std::collections::VecDeque::from([start]));
    while let Some(word) = queue.pop_front() {
        if seen.len() > MOST_WORDS || word.len() > LONGEST {
            return (seen, false);
        }
        queue.extend(next(&word).into_iter().filter(|word| seen.insert(word.clone())));
    }
    (seen, true)
}

impl Oracle {
    pub fn new(presentation: &Presentation, side: Side) -> Self {
        let ways =
            presentation.relations().iter().flat_map(|it| [[&it.lhs, &it.rhs], [&it.rhs, &it.lhs]]);
        Self(ways.map(|sides| sides.map(|word| spell(presentation, word, side))).collect())
    }

    pub fn neighbors(&self, word: &str) -> Vec<String> {
        let uses = itertools::iproduct!(&self.0, 0..word.len());
        let results = uses.filter_map(|([from, to], at)| {
            Some([&word[..at], to, word[at..].strip_prefix(from)?].concat())
        });
        results.collect()
    }

    /// Words that equal this one, and whether they are all.
    pub fn class(&self, word: &str) -> (BTreeSet<String>, bool) {
        reach(word.to_owned(), |word| self.neighbors(word))
    }

    /// Whether `u⁻¹v` reverses to the empty word, if that can be told.
    pub fn vanishes(&self, u: &str, v: &str) -> Option<bool> {
        let (seen, is_all) = reach(inverse(u) + v, |word| {
            let at = word.find(char::is_lowercase).filter(|&at| at > 0);
            let Some(at) = at else { return Vec::new() };
            let (s, t) = (word[at - 1..at].to_lowercase(), &word[at..=at]);
            let fitting =
                self.0.iter().filter(|[from, to]| from.starts_with(&s) && to.starts_with(t));
            let middles = fitting.map(|[from, to]| from[1..].to_owned() + &inverse(&to[1..]));
            let middles = middles.chain((s == t).then(String::new));
            middles.map(|middle| [&word[..at - 1], &middle, &word[at + 1..]].concat()).collect()
        });
        if seen.contains("") { Some(true) } else { is_all.then_some(false) }
    }

    /// Two equal words, the first of them from this list, whose quotient does not vanish.
    pub fn missed(&self, words: &[String]) -> Option<[String; 2]> {
        let mut done = BTreeSet::new();
        words.iter().find_map(|word| {
            let (class, _) = (!done.contains(word)).then(|| self.class(word))?;
            let mut others = class.iter().sorted_by_key(|it| it.len()).take(12);
            let other = others.find(|it| self.vanishes(word, it) == Some(false)).cloned();
            done.extend(class);
            Some([word.clone(), other?])
        })
    }
}
