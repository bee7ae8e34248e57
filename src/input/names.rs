//! The names of letters: which are allowed, and how a run of them is split.

use std::collections::{HashMap, HashSet};

use super::error::{Fault, Parsed, Span, quoted, some_of};
use super::scanner::{Name, name_length};
use crate::limits;
use crate::problem::{Letter, Problem, Theory, Word};

/// Whether a problem file can spell a letter of this name.
pub(super) fn is_spellable(name: &str) -> bool {
    !name.is_empty()
        && name_length(name) == name.len()
        && name.chars().count() <= limits::NAME_LENGTH
}

/// Checks the name of a letter that makes `count` letters in all.
pub(super) fn check_new(name: &str, span: Span, is_taken: bool, count: usize) -> Parsed<()> {
    let message = if count > limits::LETTERS {
        format!("there are more letters than the limit of {}", limits::LETTERS)
    } else if name.chars().count() > limits::NAME_LENGTH {
        format!("this name is longer than the limit of {} characters", limits::NAME_LENGTH)
    } else if !is_spellable(name) {
        format!("{} cannot name a generator: use a letter, then letters or digits", quoted(name))
    } else if is_taken {
        format!("{} is declared twice", quoted(name))
    } else {
        return Ok(());
    };
    Err(Fault::new(span, message))
}

/// A problem on these generators, with no equations yet.
pub(super) fn declare(theory: Theory, generators: &[Name<'_>]) -> Parsed<Problem> {
    let mut problem = Problem::new(theory, Vec::new());
    let mut seen = HashSet::new();
    for &name in generators {
        problem.generators.push(name.text.to_owned());
        check_new(name.text, name.span(), !seen.insert(name.text), problem.letter_count())?;
    }
    Ok(problem)
}

/// Replaces the names that are not allowed with numbered ones that no other has.
pub(super) fn rename<'a>(
    names: impl Iterator<Item = &'a mut String>,
    is_allowed: impl Fn(&str) -> bool,
    stem: &str,
) {
    let (kept, replaced): (Vec<_>, Vec<_>) = names.partition(|name| is_allowed(name));
    let taken: HashSet<&String> = kept.iter().map(|name| &**name).collect();
    let free = (1..).map(|number| format!("{stem}{number}")).filter(|name| !taken.contains(name));
    for (name, fresh) in replaced.into_iter().zip(free) {
        *name = fresh;
    }
}

/// `A` for `a`, and `S1` for `s1`.
pub(super) fn capitalized(name: &str) -> Option<String> {
    let mut rest = name.chars();
    let first = rest.next()?;
    let capital = first.to_uppercase().next()?;
    let reversible = capital != first && capital.to_lowercase().eq([first]);
    reversible.then(|| format!("{capital}{}", rest.as_str()))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Meaning {
    Declared(Letter),
    /// A capital for an inverse. It gives way to a declared name.
    Inverse(Letter),
    Identity,
}

#[derive(Default)]
struct Node {
    children: HashMap<char, usize>,
    meaning: Option<Meaning>,
}

/// What each name means, as a trie.
pub(super) struct Names {
    nodes: Vec<Node>,
    declared: Vec<String>,
    /// Whether they are the variables of polynomials, which have no name for 1 or for an inverse.
    are_variables: bool,
}

impl Names {
    /// The names of a problem's generators, and in a group of their inverses.
    pub(super) fn new(problem: &Problem) -> Self {
        let mut names = Self::empty(false);
        names.insert("ε", Meaning::Identity);
        names.insert("ϵ", Meaning::Identity);
        let is_group = problem.theory == Theory::Group;
        for (index, name) in problem.generators.iter().enumerate() {
            let letter = problem.theory.letter(index);
            names.declare(name, letter);
            if let Some(capital) = capitalized(name).filter(|_| is_group)
                && !names.is_declared(&capital)
            {
                names.insert(&capital, Meaning::Inverse(letter.inverse()));
            }
        }
        names
    }

    /// The names of the variables of polynomials.
    pub(super) fn of_variables(variables: &[String]) -> Self {
        let mut names = Self::empty(true);
        variables.iter().enumerate().for_each(|(i, name)| names.declare(name, Letter::new(i)));
        names
    }

    fn empty(are_variables: bool) -> Self {
        Self { nodes: vec![Node::default()], declared: Vec::new(), are_variables }
    }

    fn noun(&self) -> &'static str {
        if self.are_variables { "variable" } else { "generator" }
    }

    /// Adds a name that hints do not list.
    pub(super) fn alias(&mut self, name: &str, letter: Letter) {
        self.insert(name, Meaning::Declared(letter));
    }

    pub(super) fn declare(&mut self, name: &str, letter: Letter) {
        self.insert(name, Meaning::Declared(letter));
        self.declared.push(name.to_owned());
    }

    /// The declared names, in their order.
    pub(super) fn all(&self) -> &[String] {
        &self.declared
    }

    pub(super) fn is_declared(&self, name: &str) -> bool {
        self.declared(name).is_some()
    }

    pub(super) fn declared(&self, name: &str) -> Option<Letter> {
        match self.meaning(name)? {
            Meaning::Declared(letter) => Some(letter),
            _ => None,
        }
    }

    fn insert(&mut self, name: &str, meaning: Meaning) {
        let mut node = 0;
        for character in name.chars() {
            let fresh = self.nodes.len();
            node = *self.nodes[node].children.entry(character).or_insert(fresh);
            if node == fresh {
                self.nodes.push(Node::default());
            }
        }
        self.nodes[node].meaning = Some(meaning);
    }

    /// The names that `text` starts with, shortest first, by their length in bytes.
    fn prefixes<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (usize, Meaning)> + 'a {
        let walk = text.char_indices().scan(0, |node, (index, character)| {
            *node = *self.nodes[*node].children.get(&character)?;
            Some((index + character.len_utf8(), self.nodes[*node].meaning))
        });
        walk.filter_map(|(length, meaning)| Some((length, meaning?)))
    }

    fn meaning(&self, name: &str) -> Option<Meaning> {
        self.prefixes(name).find(|(length, _)| *length == name.len()).map(|(_, meaning)| meaning)
    }

    /// The letters of a run such as `aab` or `s1s2`: all but its last name, and that name, which
    /// is what an exponent applies to. A run that is one name is never split.
    pub(super) fn split(&self, run: Name<'_>) -> Parsed<[Word; 2]> {
        let spell = |meaning| match meaning {
            Meaning::Declared(letter) | Meaning::Inverse(letter) => Some(letter),
            Meaning::Identity => None,
        };
        if let Some(meaning) = self.meaning(run.text) {
            return Ok([Word::new(), spell(meaning).into_iter().collect()]);
        }
        let readable = self.readable_suffixes(run.text);
        if !readable[0] {
            let is_identity = run.is("IdWord") && !self.are_variables;
            return if is_identity { Ok(Default::default()) } else { Err(self.unknown(run)) };
        }
        let (mut word, mut last, mut position) = (Word::new(), None, 0);
        while position < run.text.len() {
            let rest = &run.text[position..];
            let mut choices = self.prefixes(rest).filter(|(length, _)| readable[position + length]);
            let (length, meaning) = choices.next().expect("a readable suffix starts with a name");
            if let Some((other, _)) = choices.next() {
                return Err(ambiguous(run, self.noun(), &rest[..length], &rest[..other]));
            }
            word.extend(std::mem::replace(&mut last, spell(meaning)));
            position += length;
        }
        Ok([word, last.into_iter().collect()])
    }

    /// For each byte offset, whether the text from there on is a sequence of names.
    fn readable_suffixes(&self, text: &str) -> Vec<bool> {
        let mut readable = vec![false; text.len() + 1];
        readable[text.len()] = true;
        for (start, _) in text.char_indices().rev() {
            readable[start] =
                self.prefixes(&text[start..]).any(|(length, _)| readable[start + length]);
        }
        readable
    }

    /// Blames the part of the run that follows its longest readable beginning.
    fn unknown(&self, run: Name<'_>) -> Fault {
        let mut reached = vec![false; run.text.len() + 1];
        reached[0] = true;
        let mut stuck = 0;
        for (start, _) in run.text.char_indices() {
            if reached[start] {
                stuck = start;
                for (length, _) in self.prefixes(&run.text[start..]) {
                    reached[start + length] = true;
                }
            }
        }
        let mut rest = &run.text[stuck..];
        if self.declared.iter().all(|name| name.chars().count() == 1) {
            rest = &rest[..rest.chars().next().map_or(0, char::len_utf8)];
        }
        let culprit = Name { text: rest, start: run.start + stuck };
        let context =
            if rest == run.text { String::new() } else { format!(" in {}", quoted(run.text)) };
        let message = format!("expected a {}, found {}{context}", self.noun(), quoted(rest));
        self.explain(Fault::new(culprit.span(), message), run.text, rest)
    }

    fn listed(&self) -> String {
        some_of(self.declared.iter().map(String::as_str))
    }

    fn explain(&self, fault: Fault, run: &str, culprit: &str) -> Fault {
        if self.are_variables {
            let known = format!("the variables are {}", self.listed());
            return fault.help(match culprit.chars().next() {
                Some('0'..='9') => format!("{known}; a power needs `^`, as in `x^2`"),
                Some('θ') => format!("{known}; only a `rig` has the identity `θ`"),
                _ => known,
            });
        }
        if ["Comm", "One", "Inverse"].contains(&run) {
            return fault.help("outside a GAP file, write `[a,b]`, `1` and `a^-1`");
        }
        let capital_of =
            |name: &&String| capitalized(name).is_some_and(|capital| culprit.starts_with(&capital));
        let is_numbered = run.contains('.');
        if let Some(name) = self.declared.iter().find(capital_of).filter(|_| !is_numbered) {
            let help = format!(
                "a capital is the inverse of {} only if that is a generator of a `group`",
                quoted(name)
            );
            return fault.help(help).wanting_group();
        }
        let known = match self.declared[..] {
            [] => "no generators are declared".to_owned(),
            _ => format!("the letters are {}", self.listed()),
        };
        fault.help(match culprit.chars().next() {
            _ if is_numbered => format!("{known}; write a generator by its name"),
            Some('0'..='9') => format!("{known}; a power needs `^`, as in `a^2`"),
            Some('\'' | '′' | '’') => format!("{known}; an inverse is written `a^-1`"),
            Some('Â' | 'â' | 'Î') => {
                "this looks like UTF-8 that was once read as Windows-1252".into()
            }
            _ if ["e", "id", "i", "λ"].iter().any(|name| culprit.eq_ignore_ascii_case(name)) => {
                format!("{known}; the identity is written `1`")
            }
            _ => known,
        })
    }
}

fn ambiguous(run: Name<'_>, noun: &str, one: &str, other: &str) -> Fault {
    let message = format!(
        "{} splits into {noun}s in more than one way, with {} or with {}",
        quoted(run.text),
        quoted(one),
        quoted(other)
    );
    Fault::new(run.span(), message).help(format!("put a space or `*` between the {noun}s"))
}
