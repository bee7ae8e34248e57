//! Whether two presentations on the same generators have the same consequences.

use super::prove::Decision;
use super::search::{Aim, Search};
use crate::budget::Budget;
use crate::problem::{Claim, Given, Goal, Letter, Problem, Theory, Word};
use crate::trace::{Equivalence, EquivalenceError, Keep};

/// Decides the givens of each presentation from those of the other, under one budget. The goals
/// of the two problems are ignored.
///
/// One refutation settles the question, so other givens may then stay unknown.
pub fn equivalent(
    first: &Problem,
    second: &Problem,
    budget: &Budget,
    keep: Keep,
) -> Result<Equivalence, EquivalenceError> {
    /// The directions take turns of this much work.
    const TURN: u64 = 1_000_000;
    /// After a refutation the rest gets this many more.
    const GRACE: u64 = 20;
    let problems = [implication(first, second)?, implication(second, first)?];
    let meter = budget.start();
    let mut searches = problems.each_ref().map(|problem| {
        Search::new(problem, Aim::Goals, keep == Keep::All, budget.memory / 2).with_reversing()
    });
    meter.on_threads(|| {
        let (mut turn, mut last_turn) = (0, u64::MAX);
        while turn < last_turn && !searches.iter().all(Search::is_over) {
            turn += 1;
            let [forward, backward] = &mut searches;
            rayon::join(|| forward.run(&meter, turn * TURN), || backward.run(&meter, turn * TURN));
            if searches.iter().any(Search::has_refutation) {
                last_turn = last_turn.min(turn + GRACE);
            }
        }
    });
    Equivalence::new(searches.map(|search| Decision::new(search.finish())))
}

/// The problem of deriving the givens of `conclusion` from those of `hypothesis`.
fn implication(hypothesis: &Problem, conclusion: &Problem) -> Result<Problem, EquivalenceError> {
    if hypothesis.theory != conclusion.theory {
        return Err(EquivalenceError::Theories);
    }
    let place = |name: &String| {
        let found = hypothesis.generators.iter().position(|other| other == name);
        found.ok_or_else(|| EquivalenceError::Generator(name.clone()))
    };
    let places: Vec<usize> = conclusion.generators.iter().map(place).collect::<Result<_, _>>()?;
    let width = if hypothesis.theory == Theory::Group { 2 } else { 1 };
    let renumber = |x: &Letter| Letter::new(places[x.index() / width] * width + x.index() % width);
    let spell = |word: &Word| word.iter().map(renumber).collect();
    let goal = |Given { name, lhs, rhs, comment }: &Given| Goal {
        name: name.clone(),
        lhs: spell(lhs),
        rhs: spell(rhs),
        claim: Claim::Follows,
        comment: comment.clone(),
    };
    Ok(Problem { goals: conclusion.givens.iter().map(goal).collect(), ..hypothesis.clone() })
}
