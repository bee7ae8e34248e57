//! What is asked: generators, given equations and goals.

mod alphabet;
mod braids;
mod order;
pub mod poly;
mod size;
pub mod terms;
mod word;

use serde::{Deserialize, Serialize};

pub use alphabet::Alphabet;
pub use order::{Order, RankedLetter};
pub use size::Size;
pub(crate) use word::letters;
pub use word::{Definition, Letter, Word};

/// The kind of structure that the equations are about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Theory {
    /// An associative product with an identity.
    Monoid,
    /// A monoid in which every element has an inverse.
    Group,
}

impl Theory {
    /// How many letters a generator has: itself, and in a group its inverse.
    pub(crate) fn width(self) -> usize {
        match self {
            Self::Monoid => 1,
            Self::Group => 2,
        }
    }

    /// The letter of the generator at this place.
    pub(crate) fn letter(self, generator: usize) -> Letter {
        Letter::new(self.width() * generator)
    }
}

/// What a goal says of its equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Claim {
    /// Written `u = v`.
    Follows,
    /// Written `u != v`.
    DoesNotFollow,
}

impl Claim {
    /// What stands between the two sides.
    pub(crate) fn sign(self) -> &'static str {
        if self == Self::Follows { "=" } else { "!=" }
    }
}

/// An equation that is assumed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Given {
    pub(crate) name: String,
    pub(crate) lhs: Word,
    pub(crate) rhs: Word,
    /// The user's comment on it, without the comment marks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) comment: Option<String>,
}

/// An equation to decide.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Goal {
    pub(crate) name: String,
    pub(crate) lhs: Word,
    pub(crate) rhs: Word,
    pub(crate) claim: Claim,
    /// The user's comment on it, without the comment marks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) comment: Option<String>,
}

/// A presentation, with the goals to decide and any hints on how to complete it.
///
/// Givens and goals speak of the generators (and in a group their inverses) alone, never of
/// defined letters. Names are not empty, and are distinct among the generators and definitions,
/// among the givens, and among the goals; beyond that they are any text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    pub(crate) theory: Theory,
    pub(crate) generators: Vec<String>,
    pub(crate) givens: Vec<Given>,
    pub(crate) goals: Vec<Goal>,
    /// The user's `define` lines: letters that every completion starts with.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) definitions: Vec<Definition>,
    /// The user's `order` line. It ranks every letter, those of `definitions` included.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) order: Option<Order>,
    /// The comment at the top of the file, without the comment marks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) comment: Option<String>,
}

impl Problem {
    /// A problem with no equations yet.
    pub(crate) fn new(theory: Theory, generators: Vec<String>) -> Self {
        Self {
            theory,
            generators,
            givens: Vec::new(),
            goals: Vec::new(),
            definitions: Vec::new(),
            order: None,
            comment: None,
        }
    }

    /// The kind of structure.
    pub fn theory(&self) -> Theory {
        self.theory
    }

    /// The generators' names, as declared.
    pub fn generators(&self) -> &[String] {
        &self.generators
    }

    /// The assumptions, as declared.
    pub fn givens(&self) -> &[Given] {
        &self.givens
    }

    /// The goals, as declared.
    pub fn goals(&self) -> &[Goal] {
        &self.goals
    }

    /// Whether it has an `order` line, so that no strategy is searched for.
    pub fn fixes_order(&self) -> bool {
        self.order.is_some()
    }

    /// The names of the problem's letters.
    pub fn alphabet(&self) -> Alphabet {
        Alphabet::new(self, &self.definitions)
    }

    /// The same presentation, with nothing to decide.
    pub(crate) fn without_goals(&self) -> Self {
        let Self { generators, givens, definitions, order, comment, .. } = self;
        Self {
            givens: givens.clone(),
            definitions: definitions.clone(),
            order: order.clone(),
            comment: comment.clone(),
            ..Self::new(self.theory, generators.clone())
        }
    }

    /// The problem with every word read from right to left.
    pub(crate) fn mirrored(&self) -> Self {
        let mut mirrored = self.clone();
        let Self { givens, goals, definitions, order, .. } = &mut mirrored;
        let givens = givens.iter_mut().flat_map(|given| [&mut given.lhs, &mut given.rhs]);
        let goals = goals.iter_mut().flat_map(|goal| [&mut goal.lhs, &mut goal.rhs]);
        let defined = definitions.iter_mut().map(|definition| &mut definition.word);
        givens.chain(goals).chain(defined).for_each(|word| word.reverse());
        order.iter_mut().for_each(|order| order.mirrored ^= true);
        mirrored
    }

    /// How many letters givens and goals may use: the generators, and in a group their inverses.
    pub(crate) fn letter_count(&self) -> usize {
        self.theory.width() * self.generators.len()
    }
}

impl Given {
    /// The user's name for it, or `h1`, `h2` and so on.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The two sides, spelled.
    pub fn show(&self, alphabet: &Alphabet) -> [String; 2] {
        [alphabet.show(&self.lhs), alphabet.show(&self.rhs)]
    }
}

impl Goal {
    /// The user's name for it, or `goal1`, `goal2` and so on.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The two sides, spelled.
    pub fn show(&self, alphabet: &Alphabet) -> [String; 2] {
        [alphabet.show(&self.lhs), alphabet.show(&self.rhs)]
    }
}
