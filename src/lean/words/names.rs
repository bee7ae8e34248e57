//! The names of a trace about words as Lean names, and words as Lean terms.

use crate::lean::names::{PIECE, Scope};
use crate::problem::{Letter, Theory};
use crate::trace::{LemmaId, Source, Trace};

/// The Lean names of everything in a trace.
pub(super) struct Names {
    group: bool,
    /// Each letter as a term: `a`, `a⁻¹`.
    letters: Vec<String>,
    /// How many of `letters` are the problem's own.
    base: usize,
    givens: Vec<String>,
    /// The hypotheses that say what the defined letters stand for.
    definitions: Vec<String>,
    goals: Vec<String>,
    /// With a lemma's number after it, this is no name of the user's.
    lemma_prefix: String,
    /// All that a statement may bind.
    scope: Scope,
}

impl Names {
    pub(super) fn new(trace: &Trace) -> Self {
        let problem = &trace.problem;
        let group = problem.theory == Theory::Group;
        let mut scope = Scope::new();
        // The statement's names come first, so that they depend on the problem alone.
        let given_names = problem.givens.iter().map(|given| &given.name);
        let mut generators = scope.declare(problem.generators.iter().chain(given_names));
        let givens = generators.split_off(problem.generators.len());
        let mut letters = Vec::new();
        for generator in generators {
            let inverse = group.then(|| format!("{generator}⁻¹"));
            letters.extend([generator].into_iter().chain(inverse));
        }
        let defined = || trace.definitions.iter().map(|definition| &definition.name);
        letters.extend(scope.declare(defined()));
        let definitions = scope.declare(defined().map(|name| format!("{name}_def")));
        let goals = Scope::new().declare(problem.goals.iter().map(|goal| &goal.name));
        let lemma_prefix = scope.unused_prefix("lemma_");
        let base = problem.letter_count();
        Self { group, letters, base, givens, definitions, goals, lemma_prefix, scope }
    }

    pub(super) fn is_group(&self) -> bool {
        self.group
    }

    /// A letter as a term.
    pub(super) fn letter(&self, letter: Letter) -> &str {
        &self.letters[letter.index()]
    }

    /// The letter that is a variable in Lean: this one, or the generator whose inverse it is.
    pub(super) fn variable(&self, letter: Letter) -> Letter {
        let is_inverse = self.group && letter.index() < self.base && letter.index() % 2 == 1;
        if is_inverse { letter.inverse() } else { letter }
    }

    /// The letters that are generators, in their declared order.
    pub(super) fn generators(&self) -> impl Iterator<Item = Letter> {
        crate::problem::letters(self.base).filter(|&letter| self.variable(letter) == letter)
    }

    /// The hypothesis or the lemma that proves an equation. A law needs its generator too.
    pub(super) fn source(&self, source: Source) -> String {
        match source {
            Source::Given(index) => self.givens[index as usize].clone(),
            Source::Cancel(letter) if self.variable(letter) == letter => "mul_inv".to_owned(),
            Source::Cancel(_) => "inv_mul".to_owned(),
            Source::Definition(index) => self.definitions[index as usize].clone(),
            Source::Lemma(LemmaId(number)) => format!("{}{number}", self.lemma_prefix),
        }
    }

    /// The name of a goal's theorem within the certificate's namespace.
    pub(super) fn goal(&self, index: usize) -> &str {
        &self.goals[index]
    }

    /// A variable that hides no name of the user's: `name`, with as many primes as it takes.
    pub(super) fn fresh(&self, name: &str) -> String {
        self.scope.declare_within([name].iter()).remove(0)
    }

    /// `a * b⁻¹`, or `1`.
    pub(super) fn product(&self, word: &[Letter]) -> String {
        if word.is_empty() { "1".to_owned() } else { self.join(word, " * ") }
    }

    /// A product whose type Lean can tell with no help from the terms around it.
    pub(super) fn typed_product(&self, word: &[Letter]) -> String {
        if word.is_empty() { "(1 : M)".to_owned() } else { self.product(word) }
    }

    /// `a * b = 1`.
    pub(super) fn equation(&self, lhs: &[Letter], rhs: &[Letter]) -> String {
        let left = if rhs.is_empty() { self.typed_product(lhs) } else { self.product(lhs) };
        format!("{left} = {}", self.product(rhs))
    }

    /// The letters as terms, with a separator between them.
    pub(super) fn join(&self, word: &[Letter], separator: &str) -> String {
        word.iter().map(|&letter| self.letter(letter)).collect::<Vec<_>>().join(separator)
    }
}

/// Whether a word or a list has to be written in pieces, since Lean's stack would not hold it whole.
pub(super) fn is_long(length: usize) -> bool {
    length > 100
}

/// The entries of a list of pieces, given how to write those of one: `[a, b], [c]`.
pub(super) fn pieces(word: &[Letter], entries: impl Fn(&[Letter]) -> String) -> String {
    word.chunks(PIECE).map(|piece| format!("[{}]", entries(piece))).collect::<Vec<_>>().join(", ")
}
