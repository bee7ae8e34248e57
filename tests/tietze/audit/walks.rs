//! Random presentations, and derivations that wander in them.

use std::collections::BTreeSet;

use proptest::prelude::*;

use crate::certificates::traces::{By, Draft, Word};

/// Each application of a given to a word, by the given, the direction and the position.
pub fn moves(givens: &[[Word; 2]], word: &[usize]) -> Vec<((usize, bool, usize), Word)> {
    let mut moves = Vec::new();
    for (index, [lhs, rhs]) in givens.iter().enumerate() {
        for (reverse, old, new) in [(false, lhs, rhs), (true, rhs, lhs)] {
            for at in (0..=word.len()).filter(|&at| word[at..].starts_with(old)) {
                let next = [&word[..at], new, &word[at + old.len()..]].concat();
                moves.push(((index, reverse, at), next));
            }
        }
    }
    moves
}

/// A trace whose goal is proved by a walk that makes these choices, and the word that it ends at.
pub fn walk(theory: &str, givens: &[[Word; 2]], start: &Word, choices: &[usize]) -> (Draft, Word) {
    let mut draft = Draft::new(theory, &["a", "b"]);
    let mut sources: Vec<By> = Vec::new();
    for (index, [lhs, rhs]) in givens.iter().enumerate() {
        sources.push(draft.given(&format!("h{index}"), lhs, rhs));
    }
    let mut equations = givens.to_vec();
    for letter in (0..4).filter(|_| theory == "group") {
        sources.push(By::Cancel(letter));
        equations.push([vec![letter, letter ^ 1], vec![]]);
    }
    let (mut word, mut steps) = (start.clone(), Vec::new());
    for choice in choices {
        // The equation is chosen first, or nearly every step in a group would be an insertion.
        let mut moves = moves(&equations, &word);
        let kinds: BTreeSet<_> =
            moves.iter().map(|((by, reverse, _), _)| (*by, *reverse)).collect();
        let Some(kind) = kinds.iter().nth(choice % kinds.len().max(1)) else { break };
        moves.retain(|((by, reverse, _), _)| (*by, *reverse) == *kind);
        let ((by, reverse, at), next) = moves.swap_remove(choice / kinds.len() % moves.len());
        steps.push(if reverse { sources[by].back_at(at) } else { sources[by].at(at) });
        word = next;
    }
    draft.prove("walk", start, &steps);
    (draft, word)
}

pub fn words(letters: usize, longest: usize) -> impl Strategy<Value = Word> + Clone {
    prop::collection::vec(0..letters, 0..=longest)
}

pub fn presentations(letters: usize) -> impl Strategy<Value = Vec<[Word; 2]>> {
    prop::collection::vec([words(letters, 3), words(letters, 3)], 1..=2)
}

pub fn choices(most: usize) -> impl Strategy<Value = Vec<usize>> {
    prop::collection::vec(0..10_000_usize, 0..=most)
}
