//! The trace of what one reversing, or an iterated one, shows.

use super::group::GroupProof;
use super::iterate::{Iteration, IterationEnd};
use super::lemmas::{Derived, Lemmas};
use super::presentation::Presentation;
use super::reversal::Reversal;
use super::signed::{Signed, spell, spelled};
use crate::budget::Budget;
use crate::limits::REVERSING_PROOF;
use crate::problem::{Problem, Theory, Word};
use crate::trace::{CheckedTrace, Rejection};

const GOAL: &str = "reversed";

/// What a step costs until its trace is written.
const BYTES_PER_STEP: usize = 128;

/// The most steps of one proof.
pub(super) fn most_steps(budget: &Budget) -> u64 {
    REVERSING_PROOF.min((budget.memory / BYTES_PER_STEP) as u64)
}

/// Why a reversing has no trace.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Uncertified {
    /// In this presentation it reaches no fraction, or if iterated, not the empty one.
    #[error("the reversing shows no equation")]
    NothingShown,
    /// It has more steps than this: [`REVERSING_PROOF`], or as many as the budget's memory holds.
    #[error("the memory and the size of a trace allow a proof of at most {0} steps")]
    TooLong(u64),
    /// The trace was rejected: a letter is not the presentation's, or tietze is at fault.
    #[error(transparent)]
    Rejected(#[from] Rejection),
}

impl Presentation {
    /// A trace with one goal. If the problem is about a monoid and `u⁻¹v` reversed to `N D⁻¹`, that is
    /// `uN = vD`, and on the left its mirror image. Otherwise it is about the group, and says that
    /// the word equals its fraction.
    pub fn certify_reversal(
        &self,
        reversal: &Reversal,
        budget: &Budget,
    ) -> Result<CheckedTrace, Uncertified> {
        let fraction = reversal.fraction().ok_or(Uncertified::NothingShown)?;
        self.certify_chain(
            std::slice::from_ref(reversal),
            spelled(&fraction.word(reversal.side)),
            budget,
        )
    }

    /// The same for an iterated reversing that came to nothing. The goal is `uw = vw` in the monoid,
    /// and in the group that the word is 1.
    pub fn certify_iteration(
        &self,
        iteration: &Iteration,
        budget: &Budget,
    ) -> Result<CheckedTrace, Uncertified> {
        match iteration.end {
            IterationEnd::Empty => self.certify_chain(&iteration.reversals, Word::new(), budget),
            _ => Err(Uncertified::NothingShown),
        }
    }

    /// Each reversal but the first begins with the exchanged fraction of the one before.
    fn certify_chain(
        &self,
        chain: &[Reversal],
        end: Word,
        budget: &Budget,
    ) -> Result<CheckedTrace, Uncertified> {
        let most = most_steps(budget);
        if chain.iter().map(|reversal| reversal.steps).sum::<u64>() > most {
            return Err(Uncertified::TooLong(most));
        }
        let Reversal { start, side, .. } = &chain[0];
        let facing = self.facing(*side);
        if !chain.iter().all(|reversal| reversal.replays(&facing)) {
            return Err(Uncertified::NothingShown);
        }
        if self.theory() == Theory::Monoid && Signed::split_quotient(start, *side).is_some() {
            let (sides, steps) = facing.chain_derivation(chain);
            return Ok(self.certify(vec![Derived { name: GOAL.to_owned(), sides, steps }])?);
        }
        let mut lemmas = Lemmas::new(&self.in_group());
        let steps = GroupProof::new(*side, &facing, None, &mut lemmas).follow(chain);
        lemmas.add_goal(GOAL.to_owned(), [spelled(start), end], steps);
        Ok(lemmas.checked()?)
    }

    /// The same relations as those of a group.
    fn in_group(&self) -> Self {
        let mut group = self.clone();
        if self.theory() == Theory::Monoid {
            let Problem { generators, givens, .. } = &self.source;
            group.source = Problem::new(Theory::Group, generators.clone());
            group.source.givens.clone_from(givens);
            for side in group.source.givens.iter_mut().flat_map(|it| [&mut it.lhs, &mut it.rhs]) {
                *side = spell(Theory::Group, side);
            }
        }
        group
    }
}
