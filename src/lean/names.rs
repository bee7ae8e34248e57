//! The user's names and comments as Lean names and comments, and words as Lean terms.

use std::collections::HashSet;

use super::keywords::is_keyword;
use crate::problem::{Letter, Theory};
use crate::trace::{LemmaId, Source, Trace};

/// The names that templates write where a name of the user's is in scope, which would hide them.
const RESERVED: &[&str] = &[
    "Countermodels",
    "Inv",
    "List",
    "M",
    "Mul",
    "Nat",
    "One",
    "Std",
    "Steps",
    "Tietze",
    "TietzeVerify",
    "WordProblem",
    "_",
    "_root_",
    "inv_mul",
    "mul_inv",
    "rfl",
    "trivial",
];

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
        let mut name = name.to_owned();
        while self.scope.taken.contains(&name) {
            name.push('\'');
        }
        name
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

/// How many entries of a long list go in one piece.
pub(super) const PIECE: usize = 32;

/// Whether a word or a list has to be written in pieces, since Lean's stack would not hold it whole.
pub(super) fn is_long(length: usize) -> bool {
    length > 100
}

/// The entries of a list of pieces, given how to write those of one: `[a, b], [c]`.
pub(super) fn pieces(word: &[Letter], entries: impl Fn(&[Letter]) -> String) -> String {
    word.chunks(PIECE).map(|piece| format!("[{}]", entries(piece))).collect::<Vec<_>>().join(", ")
}

/// The entries of a literal `Tietze.Word`: `0, 1, 0`.
pub(super) fn numbers(word: &[Letter]) -> String {
    word.iter().map(|letter| letter.index().to_string()).collect::<Vec<_>>().join(", ")
}

/// Whether a name of the user's would hide one that a certificate needs.
pub(crate) fn is_reserved(name: &str) -> bool {
    RESERVED.contains(&name)
}

/// The lines of a comment, each to follow `--`. Nothing but a line break ends such a comment.
pub(super) fn comment_lines(comment: &str) -> Vec<String> {
    let shown = |line: &str| format!(" {}", line.replace(is_invisible, " ")).trim_end().to_owned();
    comment.lines().map(shown).collect()
}

/// Names that must differ from one another.
pub(super) struct Scope {
    taken: HashSet<String>,
}

impl Scope {
    fn new() -> Self {
        Self { taken: RESERVED.iter().map(|&name| name.to_owned()).collect() }
    }

    /// A scope in which these names are taken too.
    pub(super) fn reserving(names: impl Iterator<Item = String>) -> Self {
        let mut scope = Self::new();
        scope.taken.extend(names);
        scope
    }

    /// An identifier for each name. Every name that can stay as it is does; the others get primes,
    /// and `_` for a character that no identifier can hold.
    pub(super) fn declare(&mut self, names: impl Iterator<Item = impl AsRef<str>>) -> Vec<String> {
        Self::settle(names, |name| self.taken.insert(name.to_owned()))
    }

    /// As `declare`, for names that are bound in one formula alone and stay free for others.
    pub(super) fn declare_within(
        &self,
        names: impl Iterator<Item = impl AsRef<str>>,
    ) -> Vec<String> {
        let mut bound = HashSet::new();
        Self::settle(names, |name| !self.taken.contains(name) && bound.insert(name.to_owned()))
    }

    /// `take` claims a name, and says whether it was free.
    fn settle(
        names: impl Iterator<Item = impl AsRef<str>>,
        mut take: impl FnMut(&str) -> bool,
    ) -> Vec<String> {
        let unfit = |c: char| is_invisible(c) || c == '«' || c == '»';
        let mut wanted = Vec::new();
        for name in names {
            let fit = name.as_ref().replace(unfit, "_");
            let granted = fit == name.as_ref() && take(&fit);
            wanted.push((fit, granted));
        }
        let settle = |(mut name, granted): (String, bool)| {
            while !granted && !take(&name) {
                name.push('\'');
            }
            if is_plain(&name) { name } else { format!("«{name}»") }
        };
        wanted.into_iter().map(settle).collect()
    }

    /// `prefix`, lengthened until no name is it followed by a number.
    pub(super) fn unused_prefix(&self, prefix: &str) -> String {
        let mut prefix = prefix.to_owned();
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
        while self.taken.iter().any(|name| name.strip_prefix(&prefix).is_some_and(is_number)) {
            prefix.push('_');
        }
        prefix
    }
}

/// Whether Lean reads the name as one identifier without quotes.
fn is_plain(name: &str) -> bool {
    let letter = |c: char| c.is_ascii_alphabetic() || (matches!(c, 'α'..='ω') && c != 'λ');
    let follower = |c: char| letter(c) || matches!(c, '0'..='9' | '₀'..='₉' | '_' | '\'');
    name.starts_with(letter) && name.chars().all(follower) && !is_keyword(name)
}

/// Characters that break a line, or could make a reader see other text than Lean does.
pub(crate) fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
