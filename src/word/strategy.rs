//! The choices on which a completion's ending depends.

use crate::problem::{Definition, Letter, Order, Problem, Theory, Word, letters};
use crate::trace::Source;

/// New generators, and an order on all letters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Strategy {
    /// The problem's own definitions, then those that the search added.
    pub definitions: Vec<Definition>,
    /// Ranks the problem's letters and the defined ones.
    pub order: Order,
}

impl Strategy {
    /// What the problem asks for, with shortlex in declared order if it fixes none.
    pub(crate) fn first(problem: &Problem) -> Self {
        let count = problem.letter_count() + problem.definitions.len();
        let order = problem.order.clone().unwrap_or_else(|| Order::shortlex(letters(count)));
        Self { definitions: problem.definitions.clone(), order }
    }

    /// Whether it is the one that a search of this problem starts with.
    pub fn is_first(&self, problem: &Problem) -> bool {
        *self == Self::first(problem)
    }

    /// Spells out the letters that the search added, so that the word is in the problem's own.
    pub fn without_additions(&self, word: &[Letter], problem: &Problem) -> Word {
        let own = problem.definitions.len();
        expand(word, problem.letter_count() + own, self.definitions.get(own..).unwrap_or_default())
    }

    /// The lines that make a completion of this problem repeat the strategy, when they are added
    /// to its file.
    pub fn lines(&self, problem: &Problem) -> Vec<String> {
        let alphabet = crate::problem::Alphabet::new(problem, &self.definitions);
        let added = self.definitions.iter().skip(problem.definitions.len());
        let definitions = added.map(|definition| alphabet.show_definition(definition));
        definitions.chain([alphabet.show_order(&self.order)]).collect()
    }
}

/// The equations that a completion starts from.
pub(crate) fn axioms(problem: &Problem, definitions: &[Definition]) -> Vec<(Source, [Word; 2])> {
    let base = problem.letter_count();
    let invertible = if problem.theory == Theory::Group { base } else { 0 };
    let cancelling =
        letters(invertible).map(|x| (Source::Cancel(x), [vec![x, x.inverse()], vec![]]));
    let defining = definitions.iter().zip(0..).map(|(definition, index)| {
        let letter = Letter::new(base + index as usize);
        (Source::Definition(index), [vec![letter], definition.word.clone()])
    });
    let given = (problem.givens.iter().zip(0..))
        .map(|(given, index)| (Source::Given(index), [given.lhs.clone(), given.rhs.clone()]));
    cancelling.chain(defining).chain(given).collect()
}

/// A word with every defined letter replaced by what it stands for.
pub(crate) fn expand(word: &[Letter], base: usize, definitions: &[Definition]) -> Word {
    let mut expanded = Word::new();
    let mut unread: Word = word.iter().rev().copied().collect();
    while let Some(letter) = unread.pop() {
        match letter.index().checked_sub(base).and_then(|index| definitions.get(index)) {
            Some(definition) => unread.extend(definition.word.iter().rev()),
            None => expanded.push(letter),
        }
    }
    expanded
}

/// A name for a new letter that cannot be mistaken for another letter, or for an inverse.
pub(crate) fn fresh_name(problem: &Problem, definitions: &[Definition]) -> String {
    let defined = definitions.iter().chain(&problem.definitions).map(|definition| &definition.name);
    let taken: Vec<String> =
        problem.generators.iter().chain(defined).map(|name| name.to_lowercase()).collect();
    let single = ('a'..='z').map(String::from);
    let mut names = single.chain((1..).map(|number| format!("t{number}")));
    names.find(|name| !taken.contains(name)).expect("there are more names than letters")
}
