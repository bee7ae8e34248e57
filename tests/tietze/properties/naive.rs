//! The obvious searches, which know nothing of orders or completion.

use std::collections::BTreeSet;

use super::Case;

/// Every word of at most this length.
pub fn words(letters: &str, longest: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut next = 0;
    while all[next].len() < longest {
        let prefix = all[next].clone();
        all.extend(letters.chars().map(|letter| format!("{prefix}{letter}")));
        next += 1;
    }
    all
}

/// The words that one rule, from left to right, makes of this one.
pub fn rewrites<'a>(word: &'a str, rules: &'a [[String; 2]]) -> impl Iterator<Item = String> + 'a {
    rules.iter().flat_map(move |[old, new]| {
        let places = (0..=word.len()).filter(move |&at| word[at..].starts_with(old.as_str()));
        places.map(move |at| [&word[..at], new, &word[at + old.len()..]].concat())
    })
}

/// What the rules make of a word, by way of words of at most this length.
pub fn descendants(word: &str, rules: &[[String; 2]], longest: usize) -> BTreeSet<String> {
    let mut reached = BTreeSet::from([word.to_owned()]);
    let mut to_visit = vec![word.to_owned()];
    while let Some(word) = to_visit.pop() {
        let short = rewrites(&word, rules).filter(|next| next.len() <= longest);
        to_visit.extend(short.filter(|next| reached.insert(next.clone())));
    }
    reached
}

/// A presentation, with all of its actions on three points.
pub struct Oracle {
    letters: &'static str,
    /// The givens and the inverse laws, each both ways.
    relations: Vec<[String; 2]>,
    actions: Vec<Vec<[usize; 3]>>,
}

impl Oracle {
    pub fn new(case: &Case) -> Self {
        let laws = ["aA", "Aa", "bB", "Bb"].map(|pair| [pair.to_owned(), String::new()]);
        let relations = laws.iter().filter(|_| case.is_group).chain(&case.givens);
        let relations =
            relations.flat_map(|[u, v]| [[u, v], [v, u]].map(|it| it.map(String::clone)));
        let mut oracle =
            Self { letters: case.letters, relations: relations.collect(), actions: vec![vec![]] };
        // A letter at a time, keeping the choices that break no relation among the letters so far.
        for count in 1..=case.letters.len() {
            let is_known = |word: &String| word.chars().all(|x| case.letters[..count].contains(x));
            let known: Vec<_> =
                oracle.relations.iter().filter(|it| it.iter().all(is_known)).collect();
            let maps = (0..27).map(|code| [code % 3, code / 3 % 3, code / 9]);
            let longer = maps
                .flat_map(|map| oracle.actions.iter().map(move |it| [&it[..], &[map]].concat()));
            let keeps = |action: &Vec<_>| known.iter().all(|sides| !oracle.parts(action, sides));
            oracle.actions = longer.filter(keeps).collect();
        }
        oracle
    }

    /// Whether the words are equal, if a short derivation or a small action shows it.
    pub fn decides(&self, sides @ [u, v]: &[String; 2]) -> Option<bool> {
        if self.actions.iter().any(|action| self.parts(action, sides)) {
            return Some(false);
        }
        let longest = [8, 6, 5][self.letters.len() - 2];
        descendants(u, &self.relations, longest).contains(v).then_some(true)
    }

    fn parts(&self, action: &[[usize; 3]], [u, v]: &[String; 2]) -> bool {
        let act = |word: &str, start| {
            word.chars().fold(start, |point: usize, x| action[self.letters.find(x).unwrap()][point])
        };
        (0..3).any(|point| act(u, point) != act(v, point))
    }
}
