//! Terms as words in prefix notation, and the words that one application of a given leads to.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use itertools::Itertools;

use super::moves::Neighborhood;
use crate::limits;
use crate::problem::terms::{Equation, Law, Signature, Symbol, Term};
use crate::problem::{Letter, Word};

/// The most choices of values that are tried for the variables which only the new side has.
const CHOICES: usize = 32;

/// The first letters are the variables, and then come the operations.
pub(super) struct Notation {
    arities: Vec<usize>,
}

impl Notation {
    pub(super) fn new(signature: &Signature) -> Self {
        let operations = signature.arities().map(|(_, arity)| arity);
        Self { arities: [0; limits::VARIABLES].into_iter().chain(operations).collect() }
    }

    pub(super) fn word(&self, term: &Term) -> Word {
        let letter = |subterm: &Term| match subterm {
            Term::Variable(variable) => Letter::new(*variable as usize),
            Term::Apply(symbol, _) => Letter::new(limits::VARIABLES + symbol.index()),
        };
        term.subterms().map(letter).collect()
    }

    /// The term that a word spells, unless it is deeper than a term may be.
    pub(super) fn term(&self, word: &[Letter]) -> Option<Term> {
        self.read(&mut word.iter(), limits::TERM_DEPTH)
    }

    fn read(&self, letters: &mut std::slice::Iter<Letter>, depth: usize) -> Option<Term> {
        let (letter, depth) = (letters.next()?.index(), depth.checked_sub(1)?);
        let Some(symbol) = letter.checked_sub(limits::VARIABLES) else {
            return Some(Term::Variable(letter as u32));
        };
        let arguments = (0..self.arities[letter]).map(|_| self.read(letters, depth));
        Some(Term::Apply(Symbol(symbol as u32), arguments.collect::<Option<_>>()?))
    }

    /// For each letter of a word, where the subterm that begins with it ends.
    fn ends(&self, word: &[Letter]) -> Vec<usize> {
        let mut ends = vec![0; word.len()];
        for at in (0..word.len()).rev() {
            ends[at] = (0..self.arities[word[at].index()]).fold(at + 1, |next, _| ends[next]);
        }
        ends
    }
}

/// A given in one direction.
struct Rule {
    old: Word,
    new: Word,
    /// The variables that only the new side has.
    fresh: Vec<usize>,
    /// How many of the fillers each of those takes in turn.
    choices: usize,
}

pub(super) struct TermMoves<'a> {
    notation: &'a Notation,
    rules: Vec<Rule>,
    /// The values for fresh variables: subterms of the equation to be derived, the smallest first.
    fillers: Vec<Word>,
    /// The most moves at one place in a term.
    fan: usize,
    /// Whether some neighbour is or was left out.
    is_partial: AtomicBool,
}

impl<'a> TermMoves<'a> {
    pub(super) fn new(notation: &'a Notation, givens: &[Law], goal: &Equation) -> Self {
        let subterms = goal.lhs.subterms().chain(goal.rhs.subterms());
        let smallest = subterms.sorted_by_cached_key(|term| term.size()).unique().take(CHOICES);
        let fillers = smallest.map(|term| notation.word(term)).collect_vec();
        let rule = |(given, reverse): (&Law, bool)| {
            let [old, new] = given.equation.sides(reverse);
            let fresh = new.variables().unique().filter(|each| !old.variables().contains(each));
            let fresh = fresh.map(|variable| variable as usize).collect_vec();
            let fits = |count: &usize| count.saturating_pow(fresh.len() as u32) <= CHOICES;
            let choices = (1..=fillers.len()).rfind(fits).unwrap_or(1);
            Rule { old: notation.word(old), new: notation.word(new), fresh, choices }
        };
        let rules = givens.iter().cartesian_product([false, true]).map(rule).collect_vec();
        let fan = rules.iter().map(Rule::ways).sum();
        let is_partial = rules.iter().any(|rule| !rule.fresh.is_empty()).into();
        Self { notation, rules, fillers, fan, is_partial }
    }
}

impl Rule {
    fn ways(&self) -> usize {
        self.choices.pow(self.fresh.len() as u32)
    }

    /// Whether the old side has an instance that begins at `at`. A subterm is never empty, so an
    /// empty value is none.
    fn matches<'a>(
        &self,
        word: &'a [Letter],
        ends: &[usize],
        mut at: usize,
        values: &mut [&'a [Letter]],
    ) -> bool {
        self.old.iter().all(|letter| {
            let Some(value) = values.get_mut(letter.index()) else {
                at += 1;
                return word[at - 1] == *letter;
            };
            let subterm = &word[at..ends[at]];
            at = ends[at];
            let earlier = std::mem::replace(value, subterm);
            earlier.is_empty() || earlier == subterm
        })
    }
}

impl Neighborhood for TermMoves<'_> {
    fn is_complete(&self) -> bool {
        !self.is_partial.load(Ordering::Relaxed)
    }

    /// Only a guess, since a move may copy a subterm any number of times.
    fn most_letters(&self, length: usize) -> usize {
        length.saturating_mul(self.fan.max(1)).saturating_mul(2 * length + 8)
    }

    fn scanning_work(&self, length: usize) -> u64 {
        (length * (self.rules.len() + 1)) as u64
    }

    fn each(
        &self,
        word: &[Letter],
        mut visit: impl FnMut(&[Letter]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (ends, mut next) = (self.notation.ends(word), Word::new());
        for (rule, at) in self.rules.iter().cartesian_product(0..word.len()) {
            let mut values = [&word[..0]; limits::VARIABLES];
            if !rule.matches(word, &ends, at, &mut values) {
                continue;
            }
            for mut way in 0..rule.ways() {
                for &variable in &rule.fresh {
                    values[variable] = &self.fillers[way % rule.choices];
                    way /= rule.choices;
                }
                let value = |letter| values.get(Letter::index(letter)).copied();
                let new = rule.new.iter().map(|x| value(*x).unwrap_or(std::slice::from_ref(x)));
                let parts = [&word[..at]].into_iter().chain(new).chain([&word[ends[at]..]]);
                if parts.clone().map(<[_]>::len).sum::<usize>() > limits::TERM_SIZE {
                    self.is_partial.store(true, Ordering::Relaxed);
                    continue;
                }
                next.clear();
                parts.for_each(|part| next.extend_from_slice(part));
                visit(&next)?;
            }
        }
        ControlFlow::Continue(())
    }
}
