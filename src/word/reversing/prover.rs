//! Deciding goals by reversing, as one part of `prove`.

use std::cmp::Reverse;

use super::certificate::most_steps;
use super::fuel::{Fuel, Halt};
use super::grounds::Grounds;
use super::group::GroupProof;
use super::lemmas::Lemmas;
use super::presentation::Presentation;
use super::signed::{Side, positive_word};
use crate::budget::Meter;
use crate::problem::{Given, Goal, Problem, Theory};
use crate::trace::{Lemma, Reversible};

/// The fewest steps worth giving to a goal.
const LEAST_STEPS: u64 = 1 << 10;
/// What a relation costs in all the copies of a presentation, beyond its letters.
const BYTES_PER_RELATION: usize = 6_000;
/// The steps for each unit of the other searches' work: where reversing is likely to settle the
/// goals, and elsewhere.
const PACE: [f64; 2] = [4.0, 0.125];

/// What reversing has made of a goal.
#[derive(Debug)]
pub(crate) enum Finding {
    /// Lemmas that rest on the givens alone. The last states the goal.
    Proof(Vec<Lemma>),
    Refutation(Reversible),
}

#[derive(Debug)]
pub(crate) struct Prover<'a> {
    problem: &'a Problem,
    meter: Meter,
    most_steps: u64,
    directions: Vec<Direction>,
    pub(crate) steps: u64,
}

/// Reversing to one side.
#[derive(Debug)]
struct Direction {
    side: Side,
    given: Presentation,
    grounds: Grounds,
    pace: f64,
    /// For each goal, the steps that were too few, or `u64::MAX` if none would do.
    tried: Vec<u64>,
}

impl<'a> Prover<'a> {
    /// Givens that cannot be written without inverses are left out, and then nothing is refuted.
    pub(crate) fn new(problem: &'a Problem, meter: &Meter) -> Self {
        let mut directions = Vec::new();
        let bytes = |given: &Given| BYTES_PER_RELATION + 100 * (given.lhs.len() + given.rhs.len());
        if problem.givens.iter().map(bytes).sum::<usize>() <= meter.budget.memory / 2
            && let Ok((presentation, left_out)) = Presentation::of_positive_givens(problem)
            && !presentation.relations().is_empty()
        {
            let direction = |side| {
                let given = presentation.facing(side).into_owned();
                let grounds = Grounds::new(given.clone(), side, left_out.is_none());
                let suits = grounds.may_decide() && given.is_complemented(Side::Right);
                let (pace, tried) = (PACE[usize::from(!suits)], vec![0; problem.goals.len()]);
                Direction { side, given, grounds, pace, tried }
            };
            directions.extend([Side::Right, Side::Left].map(direction));
            directions.sort_by_key(|direction| !direction.given.is_complemented(Side::Right));
        }
        let most_steps = most_steps(&meter.budget);
        // The other searches keep their data meanwhile.
        let mut meter = meter.clone();
        meter.budget.memory /= 4;
        Self { problem, meter, most_steps, directions, steps: 0 }
    }

    /// Tries these goals afresh, with steps in proportion to the work that the other searches have had.
    pub(crate) fn advance(&mut self, goals: &[usize], work: u64) -> Vec<(usize, Finding)> {
        let mut open = goals.to_vec();
        // Completeness for the longest words serves the others too.
        open.sort_by_key(|&goal| Reverse(self.problem.goals[goal].lhs.len()));
        let mut findings = Vec::new();
        for direction in &mut self.directions {
            let share = (work as f64 * direction.pace) as u64 / open.len().max(1) as u64;
            let steps = share.max(LEAST_STEPS).min(self.most_steps);
            open.retain(|&goal| {
                if direction.tried[goal] >= steps || self.meter.stop().is_some() {
                    return true;
                }
                let mut fuel = Fuel::on(&self.meter, steps);
                let outcome = direction.attempt(&self.problem.goals[goal], &mut fuel);
                self.steps += fuel.spent();
                direction.tried[goal] = if outcome.as_ref().is_err_and(|halt| *halt == Halt::Steps)
                {
                    steps
                } else {
                    u64::MAX
                };
                outcome.ok().flatten().map(|finding| findings.push((goal, finding))).is_none()
            });
        }
        findings
    }
}

impl Direction {
    fn attempt(&mut self, goal: &Goal, fuel: &mut Fuel) -> Result<Option<Finding>, Halt> {
        if let Some(lemmas) = prove(&self.given, self.side, goal, fuel)? {
            return Ok(Some(Finding::Proof(lemmas)));
        }
        let completed = self.grounds.complete_for(goal, fuel)?;
        if completed.relations().len() > self.given.relations().len()
            && let Some(lemmas) = prove(completed, self.side, goal, fuel)?
        {
            return Ok(Some(Finding::Proof(lemmas)));
        }
        Ok(self.grounds.refute(goal, fuel)?.map(Finding::Refutation))
    }
}

/// Lemmas for the goal, from the presentation as it faces this side.
fn prove(
    facing: &Presentation,
    side: Side,
    goal: &Goal,
    fuel: &mut Fuel,
) -> Result<Option<Vec<Lemma>>, Halt> {
    let theory = facing.theory();
    if let [Some(u), Some(v)] = [&goal.lhs, &goal.rhs].map(|word| positive_word(theory, word))
        && let Some(reversal) = facing.reverse_to_empty(&side.turn(&u), &side.turn(&v), fuel)?
    {
        let (_, steps) = facing.chain_derivation(&[reversal.turned(side)]);
        let lemmas = Lemmas::new(&facing.facing(side));
        let steps = steps.into_iter().map(|step| lemmas.step(step)).collect();
        return Ok(Some(lemmas.conclude(goal, steps)));
    }
    if theory == Theory::Monoid {
        return Ok(None);
    }
    fuel.spend((facing.relations().len() + facing.generator_count().pow(2) / 64) as u64)?;
    let opposite = facing.mirrored();
    let mut lemmas = Lemmas::new(if side == Side::Right { facing } else { &opposite });
    let opposite = Some(&opposite).filter(|it| it.is_complemented(Side::Right));
    let steps = GroupProof::new(side, facing, opposite, &mut lemmas)
        .derive([&goal.lhs, &goal.rhs], fuel)?;
    Ok(steps.map(|steps| lemmas.conclude(goal, steps)))
}
