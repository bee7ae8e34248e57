//! The user's names and comments as Lean names and comments.

use std::collections::HashSet;

use super::keywords::is_keyword;
use crate::problem::Letter;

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

/// How many entries of a long list go in one piece.
pub(super) const PIECE: usize = 32;

/// The entries of a literal `Tietze.Word`: `0, 1, 0`.
pub(super) fn numbers(word: &[Letter]) -> String {
    word.iter().map(|letter| letter.index().to_string()).collect::<Vec<_>>().join(", ")
}

/// Whether a name of the user's would hide one that a certificate needs.
pub(crate) fn is_reserved(name: &str) -> bool {
    RESERVED.contains(&name)
}

/// Whether a name is safe as it stands in a path, in Lean source and in a command.
pub(super) fn is_plain_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(|next| next.is_ascii_alphanumeric() || next == '_')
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
    pub(super) fn new() -> Self {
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
