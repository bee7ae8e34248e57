//! A presentation by positive relations, indexed by the first letters of their sides.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::derivation::Rewrite;
use super::relators::positive_form;
use super::signed::{Side, Signed, SignedWord, negatives, positives, spelled};
use crate::input::InputError;
use crate::limits::REVERSING_GENERATORS;
use crate::problem::{Alphabet, Given, Letter, Problem, Theory, Word, letters};

/// Relations between non-empty positive words. Generators are numbered as in a monoid, even if the
/// problem is about a group.
#[derive(Clone, Debug)]
pub struct Presentation {
    /// The problem that it was made from, without goals.
    pub(super) source: Problem,
    /// The names of the generators alone, and of generators and inverses.
    alphabets: [Alphabet; 2],
    relations: Vec<Relation>,
    known: HashSet<[Word; 2]>,
    tiles: Vec<Tile>,
    choices: HashMap<[Letter; 2], Vec<TileId>>,
    /// For each pair of generators its only tile, or else `NONE` or `SEVERAL`.
    only: Vec<TileId>,
    is_complemented: bool,
}

/// An equation between two different non-empty positive words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    /// The left side.
    pub lhs: Word,
    /// The right side.
    pub rhs: Word,
    pub(super) ground: Ground,
}

/// Why a relation holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Ground {
    /// It is the given at this place, or in a group a rearrangement of it.
    Given(usize),
    /// These uses of earlier relations lead from its left side to its right.
    Derived(Vec<Rewrite>),
}

/// Why a problem cannot be reversed in.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unsuited {
    /// The given of this name has an empty side, or inverses that cannot be moved across.
    #[error("reversing needs relations between non-empty words without inverses; {0} is not one")]
    NotPositive(String),
    /// It has more than [`REVERSING_GENERATORS`] generators.
    #[error("reversing takes at most {REVERSING_GENERATORS} generators")]
    TooManyGenerators,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TileId(u32);

impl TileId {
    pub(super) const NONE: Self = Self(u32::MAX);
    pub(super) const SEVERAL: Self = Self(u32::MAX - 1);
}

/// One way to reverse `s⁻¹t`: to `across down⁻¹`, where `s across = t down`.
#[derive(Clone, Debug)]
pub(crate) struct Tile {
    pub(crate) across: Word,
    pub(crate) down: Word,
    /// The use of a relation that leads from `s across` to `t down`. Deleting `s⁻¹s` needs none.
    pub(crate) rewrite: Option<Rewrite>,
    /// `across down⁻¹`, last letter first.
    pub(super) backwards: SignedWord,
}

impl Presentation {
    /// The presentation of a monoid, or of a group whose givens can be written without inverses.
    pub fn new(problem: &Problem) -> Result<Self, Unsuited> {
        match Self::of_positive_givens(problem)? {
            (presentation, None) => Ok(presentation),
            (_, Some(given)) => Err(Unsuited::NotPositive(given.name.clone())),
        }
    }

    /// Leaves out the givens that do not suit, and returns the first of those too.
    pub(super) fn of_positive_givens(
        problem: &Problem,
    ) -> Result<(Self, Option<&Given>), Unsuited> {
        if problem.generators.len() > REVERSING_GENERATORS {
            return Err(Unsuited::TooManyGenerators);
        }
        let mut presentation = Self::without_relations(problem.without_goals());
        let mut left_out = None;
        for (index, given) in problem.givens.iter().enumerate() {
            match positive_form(problem.theory, given) {
                Some([lhs, rhs]) => _ = presentation.push(lhs, rhs, Ground::Given(index)),
                None => left_out = left_out.or(Some(given)),
            }
        }
        Ok((presentation, left_out))
    }

    fn without_relations(source: Problem) -> Self {
        let count = source.generators.len();
        let alphabet = |theory| Problem::new(theory, source.generators.clone()).alphabet();
        let mut presentation = Self {
            alphabets: [Theory::Monoid, Theory::Group].map(alphabet),
            source,
            relations: Vec::new(),
            known: HashSet::default(),
            tiles: Vec::new(),
            choices: HashMap::default(),
            only: vec![TileId::NONE; count * count],
            is_complemented: true,
        };
        for letter in letters(count) {
            presentation.add_tile(&[letter], &[letter], None);
        }
        presentation
    }

    /// Adds a consequence of the relations, unless it is trivial or one of them, and says which.
    /// Reversals made before cannot be replayed afterwards.
    pub(crate) fn add(&mut self, lhs: Word, rhs: Word, proof: Vec<Rewrite>) -> bool {
        self.push(lhs, rhs, Ground::Derived(proof))
    }

    fn push(&mut self, lhs: Word, rhs: Word, ground: Ground) -> bool {
        let key = [(&lhs).min(&rhs).clone(), (&lhs).max(&rhs).clone()];
        if lhs == rhs || !self.known.insert(key) {
            return false;
        }
        let forward = Rewrite { relation: self.relations.len() as u32, at: 0, reverse: false };
        self.add_tile(&lhs, &rhs, Some(forward));
        self.add_tile(&rhs, &lhs, Some(forward.undone()));
        self.relations.push(Relation { lhs, rhs, ground });
        true
    }

    fn add_tile(&mut self, from: &[Letter], to: &[Letter], rewrite: Option<Rewrite>) {
        let (across, down) = (from[1..].to_vec(), to[1..].to_vec());
        let backwards = positives(&across).chain(negatives(&down)).rev().collect();
        let id = TileId(self.tiles.len() as u32);
        self.tiles.push(Tile { across, down, rewrite, backwards });
        let place = from[0].index() * self.generator_count() + to[0].index();
        let choices = self.choices.entry([from[0], to[0]]).or_default();
        choices.push(id);
        self.only[place] = if choices.len() == 1 { id } else { TileId::SEVERAL };
        self.is_complemented &= choices.len() == 1;
    }

    /// The same relations in the same order, each read from right to left.
    pub(crate) fn mirrored(&self) -> Self {
        let mut mirrored = Self::without_relations(self.source.mirrored());
        for Relation { lhs, rhs, ground } in &self.relations {
            let ground = match ground {
                Ground::Given(index) => Ground::Given(*index),
                Ground::Derived(proof) => Ground::Derived(self.mirror_derivation(lhs.len(), proof)),
            };
            mirrored.push(Side::Left.turn(lhs), Side::Left.turn(rhs), ground);
        }
        mirrored
    }

    /// The presentation in which reversing to this side is right reversing.
    pub(crate) fn facing(&self, side: Side) -> Cow<'_, Self> {
        match side {
            Side::Right => Cow::Borrowed(self),
            Side::Left => Cow::Owned(self.mirrored()),
        }
    }

    /// The theory of the problem that it was made from.
    pub fn theory(&self) -> Theory {
        self.source.theory
    }

    /// The generators' names, as declared.
    pub fn generators(&self) -> &[String] {
        self.source.generators()
    }

    /// Whether its problem is Artin's presentation of the braids, and nothing has been added.
    pub(crate) fn is_of_braids(&self) -> bool {
        let is_given = |relation: &Relation| matches!(relation.ground, Ground::Given(_));
        self.source.strands().is_some() && self.relations.iter().all(is_given)
    }

    /// How many generators it has.
    pub fn generator_count(&self) -> usize {
        self.source.generators.len()
    }

    /// The givens, without repeated and trivial ones, and then any that completion added.
    pub fn relations(&self) -> &[Relation] {
        &self.relations
    }

    /// Whether each `s⁻¹t` reverses in at most one way: no relation is `s… = s…`, and no two are
    /// `s… = t…`. On the left, the last letters count.
    pub fn is_complemented(&self, side: Side) -> bool {
        if side == Side::Right {
            return self.is_complemented;
        }
        let mut seen = HashSet::default();
        self.relations.iter().all(|relation| {
            let (s, t) = (relation.lhs.last(), relation.rhs.last());
            s != t && seen.insert([s.min(t), s.max(t)])
        })
    }

    /// The ways to reverse `s⁻¹t`. For `s⁻¹s` the first is to delete it.
    pub(crate) fn choices(&self, s: Letter, t: Letter) -> &[TileId] {
        self.choices.get(&[s, t]).map_or(&[], Vec::as_slice)
    }

    /// The only way to reverse `s⁻¹t`, or else `NONE` or `SEVERAL`.
    #[inline]
    pub(super) fn only(&self, s: Letter, t: Letter) -> TileId {
        let count = self.generator_count();
        let tile = self.only.get(s.index() * count + t.index()).filter(|_| t.index() < count);
        tile.copied().unwrap_or(TileId::NONE)
    }

    #[inline]
    pub(crate) fn tile(&self, id: TileId) -> &Tile {
        &self.tiles[id.0 as usize]
    }

    /// Reads a word with inverses, such as `Abb` or `a^-1 b^2`.
    pub fn parse(&self, text: &str) -> Result<SignedWord, InputError> {
        Ok(self.source.parse_signed_word(text)?.into_iter().map(Signed).collect())
    }

    /// The names of the generators.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabets[0]
    }

    /// A positive word as a problem file spells it.
    pub fn show(&self, word: &[Letter]) -> String {
        self.alphabet().show(word)
    }

    /// A word with inverses as a problem file spells it.
    pub fn show_signed(&self, word: &[Signed]) -> String {
        self.alphabets[1].show(&spelled(word))
    }
}
