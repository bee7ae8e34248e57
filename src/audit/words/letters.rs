//! One alphabet for two traces, so that equal words are spelled alike.

use std::collections::HashMap;

use crate::audit::Error;
use crate::problem::{Alphabet, Definition, Letter, Problem, Theory, Word};
use crate::trace::CheckedTrace;
use crate::word::fresh_name;

/// The alphabet, and for each trace what its letters are in it. Generators are the same if their
/// names are, and added generators if their words are.
pub(super) fn merge(traces: [&CheckedTrace; 2]) -> Result<(Alphabet, [Word; 2]), Error> {
    let is_group = |problem: &Problem| problem.theory == Theory::Group;
    let has_inverses = traces.iter().any(|trace| is_group(&trace.problem));
    let mut merged =
        Problem::new(if has_inverses { Theory::Group } else { Theory::Monoid }, Vec::new());
    let mut places = HashMap::new();
    for name in traces.iter().flat_map(|trace| &trace.problem.generators) {
        places.entry(name).or_insert_with(|| {
            let place = merged.letter_count();
            merged.generators.push(name.clone());
            place
        });
    }
    let base = merged.letter_count();
    if base + traces[0].definitions.len() + traces[1].definitions.len() > Letter::LIMIT {
        let message = format!("together the traces have more than {} letters", Letter::LIMIT);
        return Err(Error::TooLarge(message));
    }
    let mut definitions: Vec<Definition> = Vec::new();
    let letters = traces.map(|trace| {
        let width = 1 + usize::from(is_group(&trace.problem));
        let numbers = trace.problem.generators.iter().flat_map(|name| (places[name]..).take(width));
        let mut letters: Word = numbers.map(Letter::new).collect();
        for Definition { name, word } in &trace.definitions {
            let word: Word = word.iter().map(|letter| letters[letter.index()]).collect();
            let is_same = |&index: &usize| {
                definitions[index].word == word && !letters.contains(&Letter::new(base + index))
            };
            let index = (0..definitions.len()).find(is_same).unwrap_or(definitions.len());
            if index == definitions.len() {
                let is_taken = places.contains_key(name)
                    || definitions.iter().any(|other| other.name == *name);
                let name = if is_taken { fresh_name(&merged, &definitions) } else { name.clone() };
                definitions.push(Definition { name, word });
            }
            letters.push(Letter::new(base + index));
        }
        letters
    });
    Ok((Alphabet::new(&merged, &definitions), letters))
}
