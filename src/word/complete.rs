//! Completing a presentation, and what can be read off the result.

use super::engine::{Path, Rewriter, Stage};
use super::search::{Aim, Findings, Search};
use super::strategy::Strategy;
use crate::budget::{Budget, Effort, Meter, Stop};
use crate::problem::{Alphabet, Letter, Problem, Size, Word};
use crate::trace::{CheckedTrace, Keep, Rejection};

/// A reduction reads the clock after this much work, or after as much as its word is long.
const REDUCTION_SLICE: u64 = 1 << 22;

/// The rules that a completion ended with. They follow from the givens, complete or not.
#[derive(Debug)]
pub struct RewritingSystem {
    findings: Findings,
    alphabet: Alphabet,
    meter: Meter,
}

/// Searches for a finite convergent system, until one is found or the budget ends.
///
/// If the problem fixes no order, orders and new generators are searched for. Some presentations
/// have no such system under any.
pub fn complete(problem: &Problem, budget: &Budget, keep: Keep) -> RewritingSystem {
    let meter = budget.start();
    meter.on_threads(|| complete_within(problem, meter.clone(), keep, u64::MAX))
}

/// [`complete`] on the caller's threads, which also ends after this much counted work.
pub(crate) fn complete_within(
    problem: &Problem,
    meter: Meter,
    keep: Keep,
    work: u64,
) -> RewritingSystem {
    let mut search = Search::new(problem, Aim::System, keep == Keep::All, meter.budget.memory);
    search.run(&meter, work);
    let findings = search.finish();
    let alphabet = Alphabet::new(problem, &findings.completion.strategy.definitions);
    RewritingSystem { findings, alphabet, meter }
}

impl RewritingSystem {
    /// Whether the rules are convergent, so that equal words have the same normal form.
    pub fn is_complete(&self) -> bool {
        self.findings.completion.stage() == Stage::Complete
    }

    /// The order of the rules, and the generators that they use beyond the problem's.
    pub fn strategy(&self) -> &Strategy {
        &self.findings.completion.strategy
    }

    /// The names of the letters in the rules.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// What was tried.
    pub fn effort(&self) -> &Effort {
        &self.findings.effort
    }

    /// The left and right side of each rule, in the order of the left sides.
    pub fn rules(&self) -> Vec<[&[Letter]; 2]> {
        self.first_rules(usize::MAX)
    }

    /// How many rules there are.
    pub fn rule_count(&self) -> usize {
        self.findings.completion.rules.len()
    }

    /// The first `count` of [`RewritingSystem::rules`], without the cost of sorting the others.
    pub fn first_rules(&self, count: usize) -> Vec<[&[Letter]; 2]> {
        let completion = &self.findings.completion;
        completion
            .least_rules(count)
            .into_iter()
            .map(|entry| completion.rules.log.sides(entry))
            .collect()
    }

    /// The number of elements, if the system is complete. Costs a pass over the left sides.
    pub fn size(&self) -> Option<Size> {
        self.is_complete().then(|| Size(self.findings.completion.rules.count_irreducible()))
    }

    /// An irreducible word equal to this one, which is its normal form if the system is complete.
    /// Letters that are not of [`RewritingSystem::alphabet`] are left where they are.
    ///
    /// # Errors
    ///
    /// Under a wreath order a reduction can be astronomically long, so it keeps to the budget that
    /// the completion had, with the clock started anew.
    pub fn reduce(&self, word: &[Letter]) -> Result<Word, Stop> {
        let meter = self.meter.budget.start();
        let is_foreign = |letter: &Letter| letter.index() >= self.strategy().order.letters.len();
        let (mut rewriter, mut path, mut reduced) =
            (Rewriter::default(), Path::default(), Word::new());
        for piece in word.split_inclusive(is_foreign) {
            let foreign = piece.last().filter(|letter| is_foreign(letter));
            path.reset([&piece[..piece.len() - foreign.iter().len()], &[]], None);
            let rules = &self.findings.completion.rules;
            while {
                let fuel = REDUCTION_SLICE.max(path.word.len() as u64);
                rewriter.reduce(rules, &mut path, fuel).is_err()
            } {
                path.moves.clear();
                let is_too_long = path.word.len() > meter.budget.memory / 32;
                meter.stop().or(is_too_long.then_some(Stop::Memory)).map_or(Ok(()), Err)?;
            }
            reduced.extend(path.word.iter().chain(foreign));
        }
        Ok(reduced)
    }

    /// The replayed derivation of the rules, if they are complete, and of the verdicts on the
    /// problem's goals.
    ///
    /// # Errors
    ///
    /// A rejection means a fault in the search.
    pub fn trace(&self) -> Result<CheckedTrace, Rejection> {
        let mut builder = self.findings.builder.clone();
        if self.is_complete() {
            builder.add_system(&self.findings.completion, &[]);
        }
        builder.finish().check()
    }
}
