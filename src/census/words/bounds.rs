//! Listing every equation up to a length.

use itertools::Itertools;

use super::family::{MOST_EQUATIONS, MOST_SPELLINGS};
use super::{Relation, Relations, Symmetry, UpTo, normalised, rank};
use crate::census::Error;
use crate::problem::{Letter, Word, letters};

/// Which equations [`Family::words`](super::Family::words) lists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// The greatest length of a side.
    pub max_len: usize,
    /// The generators, each a single letter.
    pub letters: Vec<String>,
    /// Whether a side may be empty.
    pub empty_word: bool,
    /// Which equations count as one.
    pub up_to: UpTo,
    /// The greatest number of relations in an equation.
    pub relations: usize,
}

impl Bounds {
    /// Single relations between words over `a` and `b` that are not empty, up to renaming.
    pub fn new(max_len: usize) -> Self {
        let letters = vec!["a".to_owned(), "b".to_owned()];
        Self { max_len, letters, empty_word: false, up_to: UpTo::Renaming, relations: 1 }
    }

    /// Single relations come first, then pairs, and so on. Of the spellings of an equation, the one
    /// that comes first stands for all.
    pub(super) fn enumerate(&self) -> Result<Vec<Relations>, Error> {
        self.check_letters()?;
        let renamings = self.up_to.renamings(self.letters.len())?;
        self.check_size(renamings.len())?;
        let relations = self.single_relations();
        let is_first_spelling = |member: &Relations| {
            let comes_later = |renaming: &Symmetry| {
                let image = normalised(&renaming.apply_to_all(member));
                image.iter().map(rank).ge(member.iter().map(rank))
            };
            renamings[1..].iter().all(comes_later)
        };
        let sizes = 1..=self.relations.min(relations.len());
        let sets = sizes.flat_map(|size| relations.iter().cloned().combinations(size));
        Ok(sets.filter(is_first_spelling).collect())
    }

    fn lengths(&self) -> std::ops::RangeInclusive<usize> {
        usize::from(!self.empty_word)..=self.max_len
    }

    fn single_relations(&self) -> Vec<Relation> {
        let of_length = |length| {
            std::iter::repeat_n(letters(self.letters.len()), length).multi_cartesian_product()
        };
        let words: Vec<Word> = self.lengths().flat_map(of_length).collect();
        let is_kept = |sides: &Relation| {
            self.up_to != UpTo::FirstLetter
                || sides.iter().any(|side| side.first() == Some(&Letter::new(0)))
        };
        let pairs = words.into_iter().array_combinations().filter(is_kept);
        pairs.sorted_by(|one, other| rank(one).cmp(&rank(other))).collect()
    }

    fn check_letters(&self) -> Result<(), Error> {
        let is_letter = |name: &String| {
            name.chars().exactly_one().is_ok_and(|x| x.is_alphabetic() && !"εϵ".contains(x))
        };
        if self.letters.is_empty() || !self.letters.iter().all(is_letter) {
            return Err(Error::Request("the generators must be letters, such as `ab`".to_owned()));
        }
        match self.letters.iter().duplicates().next() {
            Some(letter) => Err(Error::Request(format!("the letter `{letter}` is repeated"))),
            None => Ok(()),
        }
    }

    /// Counts without listing, in floating point since the counts may be astronomical.
    fn check_size(&self, renamings: usize) -> Result<(), Error> {
        let base = self.letters.len() as f64;
        let of_length = |length: usize| base.powi(length as i32);
        let words: f64 = self.lengths().take(MOST_EQUATIONS).map(of_length).sum();
        let pairs = |count: f64| count * (count - 1.0) / 2.0;
        let mut relations = pairs(words);
        if self.up_to == UpTo::FirstLetter && relations.is_finite() {
            relations -= pairs(words - (words - f64::from(u8::from(self.empty_word))) / base);
        }
        let (mut spellings, mut sets) = (0.0, 1.0);
        for size in (1..=self.relations.min(64)).map(|size| size as f64) {
            sets *= (relations - size + 1.0).max(0.0) / size;
            spellings += sets;
        }
        let equations = (spellings / renamings as f64).ceil();
        if equations <= MOST_EQUATIONS as f64 && spellings <= MOST_SPELLINGS as f64 {
            return Ok(());
        }
        let count = |count: f64| match count < 1e12 {
            true => format!("at least {count}"),
            false => "more than a trillion".to_owned(),
        };
        Err(Error::TooLarge(match equations <= MOST_EQUATIONS as f64 {
            true => {
                format!("it has {} spellings, and the limit is {MOST_SPELLINGS}", count(spellings))
            }
            false => format!(
                "it has {} equations, and the limit is {MOST_EQUATIONS}, since the matrix grows as \
                 their square; lower the bounds, or list the equations that you want",
                count(equations)
            ),
        }))
    }
}
