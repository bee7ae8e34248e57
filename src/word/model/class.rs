//! Countermodels from a word that equals only finitely many others.
//!
//! The classes of the prefixes of those words, with one more point for all other words, carry an
//! action. It decides every goal of a homogeneous presentation, such as a braid monoid, whether or
//! not any completion ends.

use std::collections::{BTreeSet, HashMap};

use crate::problem::{Letter, Word};
use crate::trace::Model;

/// The action, if the word's class can be listed with this much work and has few enough prefixes.
pub(super) fn prefix_action(
    word: &[Letter],
    letter_count: usize,
    relations: &[[Word; 2]],
    (mut work, most_points): (u64, usize),
) -> Option<Model> {
    // Classes are found from the longest words down: dropping the last letter of a member gives a
    // member of another class, which that letter leads from.
    let mut numbers: HashMap<Word, u32> = HashMap::new();
    let mut edges: Vec<(Word, Letter, u32)> = Vec::new();
    let mut to_list = vec![word.to_vec()];
    let mut points = 1;
    while let Some(start) = to_list.pop() {
        if numbers.contains_key(&start) {
            continue;
        }
        if points as usize == most_points {
            return None;
        }
        for member in class_of(start, relations, &mut work)? {
            if let Some((&last, prefix)) = member.split_last() {
                to_list.push(prefix.to_vec());
                edges.push((prefix.to_vec(), last, points));
            }
            numbers.insert(member, points);
        }
        points += 1;
    }
    let mut images = vec![vec![0; points as usize]; letter_count];
    for (prefix, letter, image) in edges {
        images[letter.index()][numbers[&prefix] as usize] = image;
    }
    Some(Model::Action { points, images })
}

/// The words that equal this one, if they can be listed with this much work.
pub(in crate::word) fn class_of(
    start: Word,
    relations: &[[Word; 2]],
    work: &mut u64,
) -> Option<BTreeSet<Word>> {
    let mut class = BTreeSet::from([start.clone()]);
    let mut to_visit = vec![start];
    while let Some(word) = to_visit.pop() {
        for (from, to) in relations.iter().flat_map(|[lhs, rhs]| [(lhs, rhs), (rhs, lhs)]) {
            *work = work.checked_sub(word.len() as u64 + 20)?;
            for at in (0..=word.len()).filter(|&at| word[at..].starts_with(from)) {
                let next = [&word[..at], to, &word[at + from.len()..]].concat();
                *work = work.checked_sub(next.len() as u64 + 100)?;
                if class.insert(next.clone()) {
                    to_visit.push(next);
                }
            }
        }
    }
    Some(class)
}
