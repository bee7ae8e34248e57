//! Deriving an equation between words with inverses, by reversing inside the group.

use foldhash::HashMap;

use super::fuel::{Fuel, Halt};
use super::iterate::IterationEnd;
use super::lemmas::Lemmas;
use super::machine::Move;
use super::presentation::Presentation;
use super::reversal::{End, Reversal};
use super::signed::{Fraction, Side, Signed, SignedWord, spell, spelled};
use crate::problem::{Letter, Theory, Word};
use crate::trace::{LemmaId, Origin, Source, Step};
use crate::word::free::{freely, inverse, product};

/// The fewest letters of each side that join the fraction at a time.
const CHUNK: usize = 4;

/// A derivation that is under way in one part of the word.
pub(super) struct GroupProof<'a> {
    side: Side,
    /// The presentation as it faces `side`, and the other side if it is complemented there.
    facing: &'a Presentation,
    opposite: Option<&'a Presentation>,
    lemmas: &'a mut Lemmas,
    /// The lemma of each step of reversing, by its side and its relation.
    tiles: HashMap<(bool, u32, bool), LemmaId>,
    steps: Vec<Step>,
}

impl<'a> GroupProof<'a> {
    pub(super) fn new(
        side: Side,
        facing: &'a Presentation,
        opposite: Option<&'a Presentation>,
        lemmas: &'a mut Lemmas,
    ) -> Self {
        Self { side, facing, opposite, lemmas, tiles: HashMap::default(), steps: Vec::new() }
    }

    /// The steps from `lhs` to `rhs`, if `rhs⁻¹ lhs` comes to nothing.
    pub(super) fn derive(
        mut self,
        [lhs, rhs]: [&Word; 2],
        fuel: &mut Fuel,
    ) -> Result<Option<Vec<Step>>, Halt> {
        let (before, after) = (inverse(&product(&[rhs])), product(&[lhs]));
        let word = [&before[..], &after].concat();
        self.steps.extend(freely(0, lhs, &[&rhs[..], &word].concat()));
        let centre =
            if before.is_empty() || after.is_empty() { word.len() / 2 } else { before.len() };
        let word: SignedWord = word.into_iter().map(Signed).collect();
        let Some(fraction) = self.outwards(rhs.len(), word.split_at(centre), fuel)? else {
            return Ok(None);
        };
        let exchanged = self.side.turn(&fraction.word(self.side.other()));
        let iteration = self.facing.iterate_facing(&exchanged, self.side, fuel);
        match iteration.end {
            IterationEnd::Empty => self.vanish(rhs.len(), &fraction, &iteration.reversals),
            IterationEnd::Failed(End::Halted(halt)) => return Err(halt),
            _ => return Ok(None),
        }
        Ok(Some(self.steps))
    }

    /// The steps of a reversal. If others iterate it down to the empty word, so do the steps.
    pub(super) fn follow(mut self, chain: &[Reversal]) -> Vec<Step> {
        self.record(0, &chain[0], self.facing);
        if let Some(fraction) = chain[0].fraction().filter(|_| chain.len() > 1) {
            self.vanish(0, fraction, &chain[1..]);
        }
        self.steps
    }

    /// Reverses a growing middle part, and shortens it in between by reversing it back. Where the
    /// two sides of an equation stay close to each other, so does the fraction to 1, and the cost is
    /// linear. Where they do not, the part grows geometrically, so little is lost.
    fn outwards(
        &mut self,
        offset: usize,
        (mut before, mut after): (&[Signed], &[Signed]),
        fuel: &mut Fuel,
    ) -> Result<Option<Fraction>, Halt> {
        let mut middle = SignedWord::new();
        loop {
            let longest = before.len().max(after.len()).max(1);
            let chunk = self.opposite.map_or(longest, |_| CHUNK.max(middle.len() / 2).min(longest));
            let share = |word: &[Signed]| (word.len() * chunk + longest / 2) / longest;
            let (left, right);
            (before, left) = before.split_at(before.len() - share(before));
            (right, after) = after.split_at(share(after));
            let (at, spent) = (offset + before.len(), fuel.spent());
            let Some(fraction) =
                self.reverse(at, &[left, &middle, right].concat(), self.side, fuel)?
            else {
                return Ok(None);
            };
            if before.is_empty() && after.is_empty() {
                return Ok(Some(fraction));
            }
            middle = fraction.word(self.side);
            let (allowed, back) = (16 * (fuel.spent() - spent) + 256, self.side.other());
            if let Ok(Some(shorter)) =
                fuel.within(allowed, |it| self.reverse(at, &middle, back, it))
            {
                middle = shorter.word(back);
            }
        }
    }

    /// Removes `N D⁻¹`, given reversals that show `Dw = Nw`, by way of `Nw (Dw)⁻¹`.
    fn vanish(&mut self, offset: usize, fraction: &Fraction, chain: &[Reversal]) {
        let (sides, steps) = self.facing.chain_derivation(chain);
        let [below, above] = sides.map(|word| spell(Theory::Group, &word));
        let over = |word: &Word| match self.side {
            Side::Right => [&word[..], &inverse(&below)].concat(),
            Side::Left => [&inverse(&below)[..], word].concat(),
        };
        let at = offset + if self.side == Side::Right { 0 } else { below.len() };
        self.steps.extend(freely(offset, &spelled(&fraction.word(self.side)), &over(&above)));
        let steps = steps.into_iter().rev().map(|step| self.lemmas.step(step.undone().shifted(at)));
        self.steps.extend(steps);
        self.steps.extend(freely(offset, &over(&below), &[]));
    }

    /// Reverses the part that begins at `offset`, and records the steps if that gives a fraction.
    fn reverse(
        &mut self,
        offset: usize,
        word: &[Signed],
        side: Side,
        fuel: &mut Fuel,
    ) -> Result<Option<Fraction>, Halt> {
        let Some(facing) = (if side == self.side { Some(self.facing) } else { self.opposite })
        else {
            return Ok(None);
        };
        let reversal = facing.reverse(&side.turn(word), Side::Right, fuel).turned(side);
        if let End::Halted(halt) = reversal.end {
            return Err(halt);
        }
        Ok(reversal.fraction().cloned().inspect(|_| self.record(offset, &reversal, facing)))
    }

    fn record(&mut self, offset: usize, reversal: &Reversal, facing: &Presentation) {
        for step in reversal.moves(facing) {
            let at = offset + if reversal.side == Side::Right { step.at } else { step.behind };
            let by = self.source(&step, reversal.side);
            self.steps.push(Step { by, at: at as u32, reverse: false });
        }
    }

    /// The equation between the pair of letters and what replaces it.
    fn source(&mut self, Move { pair: [s, t], tile, .. }: &Move, side: Side) -> Source {
        let pair = spelled(&side.turn(&[Signed::negative(*s), Signed::positive(*t)]));
        let Some(rewrite) = tile.rewrite else { return Source::Cancel(pair[0]) };
        let key = (side == Side::Right, rewrite.relation, rewrite.reverse);
        Source::Lemma(*self.tiles.entry(key).or_insert_with(|| {
            let tail = Signed::quotient(&tile.down, &[]);
            let through = |first: &Letter, rest: &[Letter]| {
                let head = Signed::quotient(&[*s], &[&[*first], rest].concat());
                spelled(&side.turn(&[head, tail.clone()].concat()))
            };
            let result = reduced_ends(through(s, &tile.across), side);
            let at = if side == Side::Right { 1 } else { tail.len() };
            let mut steps = Vec::from_iter(freely(0, &pair, &through(t, &tile.down)));
            steps.push(self.lemmas.step(rewrite.undone().shifted(at)));
            steps.extend(freely(0, &through(s, &tile.across), &result));
            self.lemmas.add([pair, result], Origin::Unstated, steps)
        }))
    }
}

/// Without the `s⁻¹s` at its start, or on the left the `s s⁻¹` at its end.
fn reduced_ends(mut word: Word, side: Side) -> Word {
    let start = if side == Side::Right { 0 } else { word.len() - 2 };
    word.drain(start..start + 2);
    word
}
