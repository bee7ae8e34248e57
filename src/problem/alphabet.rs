//! Showing words and strategies as a problem file spells them.

use std::fmt::Write;

use super::{Definition, Letter, Order, Problem, Theory};

/// The names of all letters: generators, their inverses in a group, and defined letters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    names: Vec<String>,
    /// Whether letters can stand side by side with nothing between them.
    juxtaposed: bool,
}

impl Alphabet {
    pub(crate) fn new(problem: &Problem, definitions: &[Definition]) -> Self {
        let defined = || definitions.iter().map(|definition| &definition.name);
        let plain = || problem.generators.iter().chain(defined());
        let juxtaposed = plain().all(|name| name.chars().count() == 1);
        // `A` reads as the inverse of `a` only where no other letter has that name.
        let capitals =
            plain().all(|name| name.len() == 1 && name.as_bytes()[0].is_ascii_lowercase());
        let mut names = Vec::new();
        for name in &problem.generators {
            names.push(name.clone());
            if problem.theory == Theory::Group {
                names.push(if capitals { name.to_ascii_uppercase() } else { format!("{name}^-1") });
            }
        }
        names.extend(defined().cloned());
        Self { names, juxtaposed }
    }

    /// The name of a letter, or `?` for one that is not of this alphabet.
    pub fn name(&self, letter: Letter) -> &str {
        self.names.get(letter.index()).map_or("?", String::as_str)
    }

    /// What stands between two letters of a word.
    pub(crate) fn separator(&self) -> &'static str {
        if self.juxtaposed { "" } else { "*" }
    }

    /// A word as a problem file would spell it: `aab`, `s1*s2`, or `1` for the empty word.
    pub fn show(&self, word: &[Letter]) -> String {
        let Some((&first, rest)) = word.split_first() else {
            return "1".to_owned();
        };
        let mut text = self.name(first).to_owned();
        for &letter in rest {
            text.push_str(self.separator());
            text.push_str(self.name(letter));
        }
        text
    }

    /// The line of a problem file that makes this definition.
    pub fn show_definition(&self, definition: &Definition) -> String {
        format!("define {} = {}", definition.name, self.show(&definition.word))
    }

    /// The line of a problem file that fixes this order.
    pub fn show_order(&self, order: &Order) -> String {
        let new_level = |i: usize| i > 0 && order.letters[i].level != order.letters[i - 1].level;
        let kind = order.kind();
        let mut line = format!("order {}{kind}", if order.mirrored { "mirrored " } else { "" });
        for (i, ranked) in order.letters.iter().enumerate() {
            line.push_str(if new_level(i) { " << " } else { " " });
            line.push_str(self.name(ranked.letter));
            if ranked.weight != 1 || kind == "weighted" {
                let _ = write!(line, ":{}", ranked.weight);
            }
        }
        line
    }
}
