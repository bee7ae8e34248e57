//! Whether a monoid is cancellative.
//!
//! Where right reversing is complete, `su = sv` implies `u = v` for all words if it does for the
//! relations of that form.

use std::collections::BTreeSet;

use super::completion::{Completer, CompletionEnd};
use super::criteria::Criterion;
use super::fuel::{Fuel, Halt};
use super::presentation::Presentation;
use super::signed::Side;
use crate::problem::{Letter, Word};
use crate::word::model::class_of;

/// The work of listing the words that equal one word, and how much of it counts as a step.
const LISTING: u64 = 1 << 20;
const WORK_PER_STEP: u64 = 16;

/// Whether a common factor can be cancelled on one side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cancellation {
    /// It always can.
    Holds {
        /// Why reversing to the other side is complete.
        criterion: Criterion,
        /// How many relations R-completion added for that.
        added: usize,
    },
    /// Two different elements become equal when multiplied by a generator on that side.
    Fails {
        /// The generator.
        factor: Letter,
        /// Words for the two elements.
        rests: [Word; 2],
    },
    /// No counterexample was found, and R-completion or the tests after it ended like this.
    Unknown(CompletionEnd),
}

impl Cancellation {
    /// Whether the monoid is cancellative on that side, if that is known.
    pub fn holds(&self) -> Option<bool> {
        (!matches!(self, Self::Unknown(_))).then_some(matches!(self, Self::Holds { .. }))
    }
}

impl Presentation {
    /// Whether the monoid is cancellative on this side: on the left, whether `su = sv` implies
    /// `u = v`. R-completion on the other side may add at most this many relations to decide it.
    pub fn cancellation(&self, side: Side, most: usize, fuel: &mut Fuel) -> Cancellation {
        let mut completer = Completer::new(self, side.other(), most, fuel);
        let found = completer.cancel(fuel);
        match found.unwrap_or_else(|halt| Cancellation::Unknown(CompletionEnd::Halted(halt))) {
            Cancellation::Fails { factor, rests } => {
                Cancellation::Fails { factor, rests: rests.map(|rest| side.other().turn(&rest)) }
            }
            found => found,
        }
    }

    /// All the words that equal this one, if they are few.
    pub(super) fn class(
        &self,
        word: &[Letter],
        fuel: &mut Fuel,
    ) -> Result<Option<BTreeSet<Word>>, Halt> {
        let sides = self.relations().iter().map(|it| [it.lhs.clone(), it.rhs.clone()]);
        let (relations, mut work) = (Vec::from_iter(sides), LISTING);
        let class = class_of(word.to_vec(), &relations, &mut work);
        fuel.spend((LISTING - work) / WORK_PER_STEP + relations.len() as u64)?;
        Ok(class)
    }

    /// Whether the words differ, if the class of one of them is small enough to tell.
    fn are_apart(&self, [u, v]: [&[Letter]; 2], fuel: &mut Fuel) -> Result<bool, Halt> {
        let [u, v] = if u.len() <= v.len() { [u, v] } else { [v, u] };
        for [one, other] in [[u, v], [v, u]] {
            if let Some(class) = self.class(one, fuel)? {
                return Ok(!class.contains(other));
            }
        }
        Ok(false)
    }
}

impl Completer {
    /// Left cancellation in the presentation that is being completed. A counterexample often comes
    /// early in a completion that never ends.
    fn cancel(&mut self, fuel: &mut Fuel) -> Result<Cancellation, Halt> {
        let (mut listed, mut end) = (0, None);
        loop {
            let is_complete = matches!(end, Some(CompletionEnd::Complete(_)));
            let facing = &self.facing;
            for (place, relation) in facing.relations().iter().enumerate() {
                let (factor, rests) = (relation.lhs[0], [&relation.lhs[1..], &relation.rhs[1..]]);
                if factor != relation.rhs[0] {
                    continue;
                }
                let [u, v] = rests;
                let fails = if is_complete || self.frontier.has_passed(u) {
                    !facing.vanishes(u, v, fuel)?
                } else {
                    place >= listed && facing.are_apart(rests, fuel)?
                };
                if fails {
                    return Ok(Cancellation::Fails { factor, rests: rests.map(Vec::from) });
                }
            }
            listed = facing.relations().len();
            end = match end {
                None => self.advance(fuel),
                Some(CompletionEnd::Complete(criterion)) => {
                    return Ok(Cancellation::Holds { criterion, added: self.added() });
                }
                Some(end) => return Ok(Cancellation::Unknown(end)),
            };
        }
    }
}
