//! Products, powers and inverses of words, within the limits on length.

use super::error::{Fault, Parsed, Span};
use crate::limits;
use crate::problem::{Letter, Problem, Theory, Word, letters};

/// The letters written so far, which bounds the time and memory that an input can cost.
#[derive(Default)]
pub(super) struct Budget {
    spent: usize,
}

impl Budget {
    pub(super) fn spend(&mut self, letters: usize, span: &Span) -> Parsed<()> {
        self.spent = self.spent.saturating_add(letters);
        if self.spent > limits::TOTAL_LENGTH {
            let limit = limits::TOTAL_LENGTH;
            let message = format!("the input expands beyond the limit of {limit} letters in all");
            return Err(Fault::new(span.clone(), message));
        }
        Ok(())
    }
}

/// Writes out words over one alphabet. Each operation takes the span to blame if it fails.
pub(super) struct Arithmetic {
    /// One entry for each letter that is not defined.
    inverses: Vec<Option<Letter>>,
    definitions: Vec<Word>,
    pub(super) budget: Budget,
}

impl Arithmetic {
    pub(super) fn new(problem: &Problem) -> Self {
        Self { inverses: inverses(problem), definitions: Vec::new(), budget: Budget::default() }
    }

    /// Makes the next letter stand for this word.
    pub(super) fn define(&mut self, word: Word) {
        self.definitions.push(word);
    }

    pub(super) fn letter_count(&self) -> usize {
        self.inverses.len() + self.definitions.len()
    }

    pub(super) fn append(&mut self, word: &mut Word, tail: &[Letter], span: &Span) -> Parsed<()> {
        check_length(word.len() + tail.len(), span)?;
        self.budget.spend(tail.len(), span)?;
        word.extend_from_slice(tail);
        Ok(())
    }

    pub(super) fn product(&mut self, factors: &[&[Letter]], span: &Span) -> Parsed<Word> {
        let mut word = Word::new();
        for factor in factors {
            self.append(&mut word, factor, span)?;
        }
        Ok(word)
    }

    pub(super) fn power(&mut self, word: &[Letter], exponent: i64, span: &Span) -> Parsed<Word> {
        let inverse = if exponent < 0 { Some(self.inverse(word, span)?) } else { None };
        let base = inverse.as_deref().unwrap_or(word);
        let count = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
        let length = base.len().saturating_mul(count);
        check_length(length, span)?;
        self.budget.spend(length, span)?;
        Ok(base.repeat(count))
    }

    /// Defined letters have no inverse letter, so they are written out first.
    pub(super) fn inverse(&mut self, word: &[Letter], span: &Span) -> Parsed<Word> {
        let word = self.expand(word, span)?;
        let inverse: Option<Word> =
            word.iter().rev().map(|letter| self.inverses[letter.index()]).collect();
        inverse.ok_or_else(|| {
            Fault::new(span.clone(), "this needs an inverse, which a monoid's letter does not have")
                .help("if a group is meant, say `group` in place of `monoid`")
                .wanting_group()
        })
    }

    /// `u⁻¹ v⁻¹ u v`
    pub(super) fn commutator(&mut self, u: &[Letter], v: &[Letter], span: &Span) -> Parsed<Word> {
        let inverses = [self.inverse(u, span)?, self.inverse(v, span)?];
        self.product(&[&inverses[0], &inverses[1], u, v], span)
    }

    /// `v⁻¹ u v`
    pub(super) fn conjugate(&mut self, u: &[Letter], v: &[Letter], span: &Span) -> Parsed<Word> {
        let inverse = self.inverse(v, span)?;
        self.product(&[&inverse, u, v], span)
    }

    /// The same element with no defined letter.
    pub(super) fn expand(&mut self, word: &[Letter], span: &Span) -> Parsed<Word> {
        let mut expanded = Word::with_capacity(word.len());
        let mut pending: Word = word.iter().rev().copied().collect();
        self.budget.spend(pending.len(), span)?;
        while let Some(letter) = pending.pop() {
            match letter.index().checked_sub(self.inverses.len()) {
                Some(index) => {
                    self.budget.spend(self.definitions[index].len(), span)?;
                    pending.extend(self.definitions[index].iter().rev());
                }
                None => expanded.push(letter),
            }
            check_length(expanded.len(), span)?;
        }
        Ok(expanded)
    }
}

fn check_length(length: usize, span: &Span) -> Parsed<()> {
    if length > limits::WORD_LENGTH {
        let limit = limits::WORD_LENGTH;
        let message = format!("this word is longer than the limit of {limit} letters");
        return Err(Fault::new(span.clone(), message));
    }
    Ok(())
}

/// The inverse of each letter. In a monoid, `x` and `y` are a pair if `xy = 1` and `yx = 1` are
/// both given.
pub(super) fn inverses(problem: &Problem) -> Vec<Option<Letter>> {
    if problem.theory == Theory::Group {
        return letters(problem.letter_count()).map(|letter| Some(letter.inverse())).collect();
    }
    let mut inverses = vec![None; problem.letter_count()];
    let mut cancelling = std::collections::HashSet::new();
    for given in &problem.givens {
        if let (&[x, y], []) | ([], &[x, y]) = (&given.lhs[..], &given.rhs[..]) {
            cancelling.insert((x, y));
            let unpaired = |letter: Letter| inverses.get(letter.index()) == Some(&None);
            if cancelling.contains(&(y, x)) && unpaired(x) && unpaired(y) {
                inverses[x.index()] = Some(y);
                inverses[y.index()] = Some(x);
            }
        }
    }
    inverses
}
