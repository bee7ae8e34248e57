//! Reversing one word.

use super::endless::recurring_factor;
use super::fuel::{Fuel, Halt, STRIDE};
use super::machine::{Machine, Move};
use super::presentation::{Presentation, TileId};
use super::search::{Aim, Search};
use super::signed::{Fraction, Side, Signed, SignedWord};
use crate::problem::Letter;

/// A reversing that has taken this many steps is tested for a factor that recurs, and again
/// whenever it has taken this many times as many.
const SUSPICION: u64 = 1 << 10;

/// How the reversing of a word went.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reversal {
    /// The word that was reversed.
    pub start: SignedWord,
    /// Which way.
    pub side: Side,
    /// What came of it.
    pub end: End,
    /// How many steps it took. Deleting `s⁻¹s` counts as one.
    pub steps: u64,
    /// How many of those used a relation.
    pub relations: u64,
    /// The tile that was taken wherever there were several.
    pub(super) choices: Vec<TileId>,
}

/// What came of reversing a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    /// All inverses are on one side.
    Fraction(Fraction),
    /// No relation begins (on the left, ends) with these two generators, which have met.
    Stuck([Letter; 2]),
    /// It reaches this factor, which reverses to a word that contains it again.
    Endless(SignedWord),
    /// The search tried every way, and none leads to a fraction.
    Exhausted,
    /// The budget ran out first.
    Halted(Halt),
}

impl Reversal {
    /// The fraction, if one was reached.
    pub fn fraction(&self) -> Option<&Fraction> {
        match &self.end {
            End::Fraction(fraction) => Some(fraction),
            _ => None,
        }
    }

    /// The word at the start and after each step. It must be the presentation that reversed it.
    pub fn words(&self, presentation: &Presentation) -> impl Iterator<Item = SignedWord> {
        let facing = presentation.facing(self.side);
        let mut machine = Machine::new(&self.side.turn(&self.start));
        let mut choices = self.choices.iter().copied();
        let later = (0..self.steps).map_while(move |_| {
            machine.replay(&facing, &mut choices).map(|_| self.side.turn(&machine.word()))
        });
        std::iter::once(self.start.clone()).chain(later)
    }

    /// The steps, given the presentation that faces its side. On the left they are about the
    /// mirror image of the word.
    pub(crate) fn moves<'a>(&'a self, facing: &'a Presentation) -> impl Iterator<Item = Move<'a>> {
        let mut machine = Machine::new(&self.side.turn(&self.start));
        let mut choices = self.choices.iter().copied();
        (0..self.steps).map_while(move |_| machine.replay(facing, &mut choices))
    }

    /// Whether its steps lead to its fraction in this presentation, which faces its side.
    pub(super) fn replays(&self, facing: &Presentation) -> bool {
        let mut machine = Machine::new(&self.side.turn(&self.start));
        let mut choices = self.choices.iter().copied();
        (0..self.steps).all(|_| machine.replay(facing, &mut choices).is_some())
            && machine.seek().is_none()
            && self.fraction() == Some(&self.side.turn_fraction(&machine.into_fraction()))
    }

    pub(super) fn new(start: &[Signed], end: End) -> Self {
        let (start, choices) = (start.to_vec(), Vec::new());
        Self { start, side: Side::Right, end, steps: 0, relations: 0, choices }
    }

    /// What a right reversal in the presentation that faces this side says of the original.
    pub(super) fn turned(self, side: Side) -> Self {
        let end = match self.end {
            End::Fraction(fraction) => End::Fraction(side.turn_fraction(&fraction)),
            End::Endless(factor) => End::Endless(side.turn(&factor)),
            end => end,
        };
        Self { start: side.turn(&self.start), side, end, ..self }
    }
}

impl Presentation {
    /// Reverses a word over its generators.
    ///
    /// In a complemented presentation the result is unique, and the time is linear in the steps.
    /// In any other, this searches first for the empty word, and then for any fraction.
    pub fn reverse(&self, word: &[Signed], side: Side, fuel: &mut Fuel) -> Reversal {
        self.facing(side).reverse_right(&side.turn(word), fuel).turned(side)
    }

    /// A reversal to each fraction that the word reverses to, and why the list may lack some.
    pub fn reverse_all(
        &self,
        word: &[Signed],
        side: Side,
        fuel: &mut Fuel,
    ) -> (Vec<Reversal>, Option<Halt>) {
        let facing = self.facing(side);
        if facing.is_complemented(Side::Right) {
            let reversal = facing.reverse_plainly(&side.turn(word), fuel).turned(side);
            return match reversal.end {
                End::Fraction(_) => (vec![reversal], None),
                End::Halted(halt) => (Vec::new(), Some(halt)),
                _ => (Vec::new(), None),
            };
        }
        let (mut search, mut found) =
            (Search::new(&facing, &side.turn(word), Aim::Any), Vec::new());
        loop {
            match search.next(fuel) {
                Ok(Some(reversal)) => found.push(reversal.turned(side)),
                outcome => return (found, outcome.err()),
            }
        }
    }

    /// A right reversal of `u⁻¹v` to the empty word, if there is one. In a homogeneous presentation
    /// this ends, given the fuel.
    pub(crate) fn reverse_to_empty(
        &self,
        u: &[Letter],
        v: &[Letter],
        fuel: &mut Fuel,
    ) -> Result<Option<Reversal>, Halt> {
        Search::new(self, &Signed::quotient(u, v), Aim::Empty).next(fuel)
    }

    fn reverse_right(&self, word: &[Signed], fuel: &mut Fuel) -> Reversal {
        if self.is_complemented(Side::Right) {
            return self.reverse_plainly(word, fuel);
        }
        let empty = fuel.within(fuel.left() / 2, |it| Search::new(self, word, Aim::Empty).next(it));
        let found = match empty {
            Ok(Some(reversal)) => return reversal,
            _ => Search::new(self, word, Aim::Any).next(fuel),
        };
        match found {
            Ok(found) => found.unwrap_or_else(|| Reversal::new(word, End::Exhausted)),
            Err(halt) => Reversal::new(word, End::Halted(halt)),
        }
    }

    fn reverse_plainly(&self, word: &[Signed], fuel: &mut Fuel) -> Reversal {
        let mut machine = Machine::new(word);
        let (mut steps, mut relations, mut next_test) = (0, 0, SUSPICION);
        let end = loop {
            // With long relations, fewer steps keep the word from outgrowing the memory unseen.
            let stride = fuel.left().min(STRIDE).min(next_test - steps);
            let room = machine.len() + (1 << 20);
            let mut taken = 0;
            while taken < stride
                && machine.ahead.len() < room
                && let Some([s, t]) = machine.seek()
                && let id = self.only(s, t)
                && id != TileId::NONE
            {
                let tile = self.tile(id);
                machine.apply(tile);
                relations += u64::from(tile.rewrite.is_some());
                taken += 1;
            }
            steps += taken;
            let allowed = fuel.spend(taken).and(fuel.hold(machine.len() * size_of::<Signed>()));
            let Some([s, t]) = machine.seek() else { break End::Fraction(machine.into_fraction()) };
            if self.only(s, t) == TileId::NONE {
                break End::Stuck([s, t]);
            }
            let halt = allowed.err().or((fuel.left() == 0).then_some(Halt::Steps));
            if steps == next_test || halt == Some(Halt::Steps) {
                next_test = next_test.saturating_mul(SUSPICION);
                if let Some(factor) = recurring_factor(self, &machine, steps.min(SUSPICION << 4)) {
                    break End::Endless(factor);
                }
            }
            if let Some(halt) = halt {
                break End::Halted(halt);
            }
        };
        Reversal { steps, relations, ..Reversal::new(word, end) }
    }
}
