//! The equations of a census.

use std::collections::HashMap;

use itertools::Itertools;

use super::columns::Columns;
use super::{Bounds, Relation, Relations, Symmetry, UpTo, normalised};
use crate::census::{Error, naming};
use crate::problem::{Given, Problem, Theory};
use crate::trace::Trace;

/// The matrix of this many equations is 625 MB of text.
pub(super) const MOST_EQUATIONS: usize = 25_000;

/// Each row goes through every spelling of every equation.
pub(super) const MOST_SPELLINGS: usize = 600_000;

/// The equations of a census, in order. Each is one relation between words, or several.
#[derive(Clone, Debug)]
pub struct Family {
    /// Holds the generators, and no equation.
    blank: Problem,
    up_to: UpTo,
    /// None for a user's list.
    bounds: Option<Bounds>,
    members: Vec<Relations>,
    equations: Vec<String>,
    /// Those that the family identifies, the identity first.
    renamings: Vec<Symmetry>,
    /// The first member with these normalised relations.
    places: HashMap<Relations, usize>,
    pub(super) columns: Columns,
}

impl PartialEq for Family {
    fn eq(&self, other: &Self) -> bool {
        (&self.blank, self.up_to, &self.bounds, &self.members)
            == (&other.blank, other.up_to, &other.bounds, &other.members)
    }
}

impl Eq for Family {}

impl Family {
    /// Every equation within the bounds, by the length of its longer side and then of its shorter.
    ///
    /// A family beyond 25,000 equations is refused at once.
    pub fn words(bounds: &Bounds) -> Result<Self, Error> {
        let family = Self::of_members(bounds.letters.clone(), bounds.up_to, bounds.enumerate()?)?;
        Ok(Self { bounds: Some(bounds.clone()), ..family })
    }

    pub(super) fn of_members(
        generators: Vec<String>,
        up_to: UpTo,
        members: Vec<Relations>,
    ) -> Result<Self, Error> {
        let blank = Problem::new(Theory::Monoid, generators);
        let renamings = up_to.renamings(blank.letter_count())?;
        check_members(&blank, &members, renamings.len())?;
        let alphabet = blank.alphabet();
        let show =
            |[lhs, rhs]: &Relation| format!("{} = {}", alphabet.show(lhs), alphabet.show(rhs));
        let equations = members.iter().map(|member| member.iter().map(show).join(", ")).collect();
        let places = members.iter().map(|member| normalised(member)).enumerate();
        let places = places.rev().map(|(index, member)| (member, index)).collect();
        let columns = Columns::new(members.iter().map(|member| spellings(member, &renamings)));
        Ok(Self { blank, up_to, bounds: None, members, equations, renamings, places, columns })
    }

    /// How many equations it has.
    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    /// The equations as `equations.txt` has them: `ab = ba`, or `a = aa, ab = ba`.
    pub fn equations(&self) -> &[String] {
        &self.equations
    }

    /// The names of the letters.
    pub fn generators(&self) -> &[String] {
        self.blank.generators()
    }

    /// Which equations it counts as one.
    pub fn up_to(&self) -> UpTo {
        self.up_to
    }

    /// The bounds that it fills, unless it is a list.
    pub fn bounds(&self) -> Option<&Bounds> {
        self.bounds.as_ref()
    }

    /// A title: `words of length 1 to 4 over a, b, up to renaming`.
    pub fn describe(&self) -> String {
        let what = match &self.bounds {
            Some(Bounds { max_len, empty_word, relations, .. }) => {
                let several = format!("up to {relations} relations between ");
                let several = if *relations > 1 { &several } else { "" };
                format!("{several}words of length {} to {max_len}", usize::from(!empty_word))
            }
            None => format!("a list of {}", self.len()),
        };
        let how = match self.up_to {
            UpTo::Renaming => "up to renaming",
            UpTo::Nothing => "as written",
            UpTo::FirstLetter => "with a side that starts with the first letter",
        };
        format!("{what} over {}, {how}", self.generators().join(", "))
    }

    /// The equation that some text names: by its line number, from 1, or in any spelling that the
    /// family identifies.
    pub fn find(&self, text: &str) -> Result<usize, Error> {
        let text = text.trim();
        if let Ok(number) = text.parse() {
            return naming::line(number, self.len());
        }
        let relations = super::list::parse_line(&self.blank, text)?;
        self.place_of(&relations).ok_or_else(|| {
            Error::Request(format!("`{text}` is not in this census of {}", self.describe()))
        })
    }

    /// The hypothesis and the conclusion of `E => F`, each as [`Family::find`] takes it.
    pub fn find_pair(&self, text: &str) -> Result<(usize, usize), Error> {
        naming::pair(text, |side| self.find(side))
    }

    /// Whether each relation of an equation has sides of one length.
    pub fn is_homogeneous(&self, index: usize) -> bool {
        let is_balanced = |[lhs, rhs]: &Relation| lhs.len() == rhs.len();
        self.members.get(index).is_some_and(|member| member.iter().all(is_balanced))
    }

    /// The equation that this one becomes when it is read backwards, if the family has it.
    pub fn mirror(&self, index: usize) -> Option<usize> {
        let image = self.renamings[0].and_mirror().apply_to_all(self.members.get(index)?);
        // A list may hold an equation twice, and then each copy is its own image.
        let is_own = |renaming: &Symmetry| self.is_image(index, &renaming.and_mirror(), index);
        if self.renamings.iter().any(is_own) { Some(index) } else { self.place_of(&image) }
    }

    pub(crate) fn members(&self) -> &[Relations] {
        &self.members
    }

    pub(crate) fn relations(&self, index: usize) -> &[Relation] {
        &self.members[index]
    }

    /// The renamings that the family identifies, the identity first.
    pub(crate) fn renamings(&self) -> &[Symmetry] {
        &self.renamings
    }

    /// The different images of an equation under [`Family::renamings`], itself first.
    pub(crate) fn spellings(&self, index: usize) -> Vec<Relations> {
        spellings(&self.members[index], &self.renamings)
    }

    /// The presentation whose givens are an equation's relations.
    pub(crate) fn problem(&self, index: usize) -> Problem {
        self.presentation(&self.members[index])
    }

    pub(super) fn presentation(&self, relations: &[Relation]) -> Problem {
        Problem { givens: givens(relations), ..self.blank.clone() }
    }

    pub(super) fn check_index(&self, index: usize) -> Result<(), Error> {
        naming::line(index.saturating_add(1), self.len()).map(drop)
    }

    /// The sets of equations that renaming and mirroring take to each other, all in order. One
    /// search serves a set, whether or not the family identifies its members.
    pub(super) fn orbits(&self) -> Vec<Vec<usize>> {
        let symmetries = self.symmetries();
        let mut first_of_image: HashMap<Relations, usize> = HashMap::new();
        let mut orbits: Vec<Vec<usize>> = Vec::new();
        for (index, member) in self.members.iter().enumerate() {
            if let Some(&orbit) = first_of_image.get(&normalised(member)) {
                orbits[orbit].push(index);
                continue;
            }
            let images =
                symmetries.iter().map(|symmetry| normalised(&symmetry.apply_to_all(member)));
            let images = images.filter(|image| self.places.contains_key(image));
            first_of_image.extend(images.map(|image| (image, orbits.len())));
            orbits.push(vec![index]);
        }
        orbits
    }

    /// The symmetries that take one equation to another, those without a mirroring first.
    pub(super) fn symmetries_between(&self, from: usize, to: usize) -> Vec<Symmetry> {
        self.symmetries().into_iter().filter(|symmetry| self.is_image(from, symmetry, to)).collect()
    }

    pub(super) fn is_image(&self, from: usize, symmetry: &Symmetry, to: usize) -> bool {
        normalised(&symmetry.apply_to_all(&self.members[from])) == normalised(&self.members[to])
    }

    fn symmetries(&self) -> Vec<Symmetry> {
        let all = UpTo::Renaming.renamings(self.blank.letter_count());
        let renamings = all.unwrap_or_else(|_| self.renamings.clone());
        renamings.iter().cloned().chain(renamings.iter().map(Symmetry::and_mirror)).collect()
    }

    fn place_of(&self, relations: &[Relation]) -> Option<usize> {
        let place =
            |renaming: &Symmetry| self.places.get(&normalised(&renaming.apply_to_all(relations)));
        self.renamings.iter().find_map(place).copied()
    }
}

fn spellings(relations: &[Relation], renamings: &[Symmetry]) -> Vec<Relations> {
    let images = renamings.iter().map(|renaming| renaming.apply_to_all(relations));
    images.unique_by(|image| normalised(image)).collect()
}

fn givens(relations: &[Relation]) -> Vec<Given> {
    let given = |([lhs, rhs], number): (Relation, usize)| Given {
        name: format!("h{number}"),
        lhs,
        rhs,
        comment: None,
    };
    relations.iter().cloned().zip(1..).map(given).collect()
}

fn check_members(blank: &Problem, members: &[Relations], renamings: usize) -> Result<(), Error> {
    if members.is_empty() || members.iter().any(Vec::is_empty) {
        return Err(Error::Request("there is no equation to take a census of".to_owned()));
    }
    if members.len() > MOST_EQUATIONS || members.len() * renamings > MOST_SPELLINGS {
        return Err(Error::TooLarge(format!(
            "it has {} equations in {} spellings, and the limits are {MOST_EQUATIONS} and \
             {MOST_SPELLINGS}",
            members.len(),
            members.len() * renamings
        )));
    }
    if blank.generators.iter().any(|name| name.contains(char::is_control)) {
        return Err(Error::Request("the name of a letter holds a control character".to_owned()));
    }
    let all = Problem { givens: givens(&members.concat()), ..blank.clone() };
    match Trace::new(all).check() {
        Ok(_) => Ok(()),
        Err(rejection) => Err(Error::Request(rejection.to_string())),
    }
}
