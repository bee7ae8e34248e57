//! Taking out of a winning strategy what it does not need. A person reads it, and may paste it.

use super::attempt::Attempt;
use super::orders::normalised;
use crate::problem::{Letter, Order, Problem};
use crate::word::engine::Stage;
use crate::word::strategy::Strategy;

/// A longer run is not repeated, since the clock is not read here.
const LONGEST_RUN: u64 = 1_000_000;

/// A finished run under a strategy as plain as can be had with at most twice the rules.
pub(super) fn simplify(
    problem: &Problem,
    open: &[usize],
    mut best: Attempt,
    memory: usize,
) -> Attempt {
    let (work, most_rules) = (best.completion.work(), 2 * best.completion.rules.len());
    let finish = |strategy| {
        let mut attempt = Attempt::new(problem, strategy, memory);
        let stage = attempt.completion.advance(4 * work);
        (stage == Stage::Complete && attempt.completion.rules.len() <= most_rules)
            .then_some(attempt)
    };
    while work <= LONGEST_RUN
        && let Some(simpler) =
            plainer(problem, &best.completion.strategy).into_iter().find_map(finish)
    {
        best = simpler;
        best.advance(problem, open, 0);
    }
    best
}

/// The strategies with one new generator fewer, or without weights, levels or the mirror.
fn plainer(problem: &Problem, strategy: &Strategy) -> Vec<Strategy> {
    let width = problem.theory.width();
    let added = (problem.definitions.len()..strategy.definitions.len()).step_by(width).rev();
    let fewer = added.map(|first| without(strategy, problem.letter_count(), first, width));
    let changes: [fn(&mut Order); 4] = [
        |order| order.letters.iter_mut().for_each(|ranked| (ranked.level, ranked.weight) = (0, 1)),
        |order| order.letters.iter_mut().for_each(|ranked| ranked.weight = 1),
        |order| order.mirrored = false,
        // Of two words of one length, the mirror and the reversed ranking often prefer the same.
        |order| {
            if std::mem::take(&mut order.mirrored) {
                order.letters.chunk_by_mut(|x, y| x.level == y.level).for_each(<[_]>::reverse);
            }
        },
    ];
    let changed = changes.into_iter().map(|change| {
        let mut changed = strategy.clone();
        change(&mut changed.order);
        changed
    });
    fewer.chain(changed.filter(|changed| changed != strategy)).collect()
}

/// Drops `count` added definitions from `first` on. Later ones take over their letters and names.
fn without(strategy: &Strategy, base: usize, first: usize, count: usize) -> Strategy {
    let Strategy { mut definitions, mut order } = strategy.clone();
    definitions.drain(first..first + count);
    for (definition, old) in definitions.iter_mut().zip(&strategy.definitions) {
        definition.name.clone_from(&old.name);
    }
    let dropped = base + first..base + first + count;
    order.letters.retain(|ranked| !dropped.contains(&ranked.letter.index()));
    for ranked in order.letters.iter_mut().filter(|ranked| ranked.letter.index() >= dropped.end) {
        ranked.letter = Letter::new(ranked.letter.index() - count);
    }
    Strategy { definitions, order: normalised(order) }
}
