//! Deciding goals by reversing, as one part of `prove`.

use std::cell::OnceCell;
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
    /// Unless the problem does not suit reversing. There are then no directions either.
    givens: Option<Givens>,
    directions: Vec<Direction>,
    pub(crate) steps: u64,
}

/// The givens that can be written without inverses. They can be very many, so no copy of them is
/// made before a goal needs it.
#[derive(Debug)]
struct Givens {
    right: Presentation,
    left: OnceCell<Presentation>,
    /// Whether they are all of the problem's.
    is_whole: bool,
    weights: Option<Vec<u64>>,
}

/// Reversing to one side.
#[derive(Debug)]
struct Direction {
    side: Side,
    /// From the first goal on that the givens alone do not prove.
    grounds: Option<Grounds>,
    pace: f64,
    /// For each goal, the steps that were too few, or `u64::MAX` if none would do.
    tried: Vec<u64>,
}

impl<'a> Prover<'a> {
    /// Givens that cannot be written without inverses are left out, and then nothing is refuted.
    pub(crate) fn new(problem: &'a Problem, meter: &Meter) -> Self {
        let givens = Givens::of(problem, meter.budget.memory);
        let mut directions = Vec::new();
        if let Some(Givens { right, is_whole, weights, .. }) = &givens {
            // Reversing positive words then always ends, and settles them once it is complete.
            let may_decide = *is_whole && weights.is_some();
            let mut sides =
                [Side::Right, Side::Left].map(|side| (side, right.is_complemented(side)));
            sides.sort_by_key(|(_, is_complemented)| !is_complemented);
            directions.extend(sides.map(|(side, is_complemented)| Direction {
                side,
                grounds: None,
                pace: PACE[usize::from(!(may_decide && is_complemented))],
                tried: vec![0; problem.goals.len()],
            }));
        }
        let most_steps = most_steps(&meter.budget);
        // The other searches keep their data meanwhile.
        let mut meter = meter.clone();
        meter.budget.memory /= 4;
        Self { problem, meter, most_steps, givens, directions, steps: 0 }
    }

    /// Tries these goals afresh, with steps in proportion to the work that the other searches have had.
    pub(crate) fn advance(&mut self, goals: &[usize], work: u64) -> Vec<(usize, Finding)> {
        let Some(givens) = &self.givens else { return Vec::new() };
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
                let outcome = direction.attempt(givens, &self.problem.goals[goal], &mut fuel);
                self.steps += fuel.spent();
                let needs_more = matches!(outcome, Err(Halt::Steps));
                direction.tried[goal] = if needs_more { steps } else { u64::MAX };
                outcome.ok().flatten().map(|finding| findings.push((goal, finding))).is_none()
            });
        }
        findings
    }
}

impl Givens {
    fn of(problem: &Problem, memory: usize) -> Option<Self> {
        let bytes = |given: &Given| BYTES_PER_RELATION + 100 * (given.lhs.len() + given.rhs.len());
        if problem.givens.iter().map(bytes).sum::<usize>() > memory / 2 {
            return None;
        }
        let (right, left_out) = Presentation::of_positive_givens(problem).ok()?;
        right.relations().first()?;
        let (is_whole, weights) = (left_out.is_none(), right.weights());
        Some(Self { right, left: OnceCell::new(), is_whole, weights })
    }

    fn facing(&self, side: Side) -> &Presentation {
        match side {
            Side::Right => &self.right,
            Side::Left => self.left.get_or_init(|| self.right.mirrored()),
        }
    }
}

impl Direction {
    fn attempt(
        &mut self,
        givens: &Givens,
        goal: &Goal,
        fuel: &mut Fuel,
    ) -> Result<Option<Finding>, Halt> {
        let (side, given) = (self.side, givens.facing(self.side));
        if let Some(lemmas) = prove(given, || givens.facing(side.other()), side, goal, fuel)? {
            return Ok(Some(Finding::Proof(lemmas)));
        }
        let grounds = self.grounds.get_or_insert_with(|| {
            Grounds::new(given.clone(), side, givens.is_whole, givens.weights.clone())
        });
        let (completed, mirror) = (grounds.complete_for(goal, fuel)?, OnceCell::new());
        let opposite = || mirror.get_or_init(|| completed.mirrored());
        if completed.relations().len() > given.relations().len()
            && let Some(lemmas) = prove(completed, opposite, side, goal, fuel)?
        {
            return Ok(Some(Finding::Proof(lemmas)));
        }
        Ok(grounds.refute(goal, fuel)?.map(Finding::Refutation))
    }
}

/// Lemmas for the goal, from the presentation as it faces this side and as it faces the other.
fn prove<'a>(
    facing: &'a Presentation,
    opposite: impl Fn() -> &'a Presentation,
    side: Side,
    goal: &Goal,
    fuel: &mut Fuel,
) -> Result<Option<Vec<Lemma>>, Halt> {
    let theory = facing.theory();
    let new_lemmas = || Lemmas::new(if side == Side::Right { facing } else { opposite() });
    if let [Some(u), Some(v)] = [&goal.lhs, &goal.rhs].map(|word| positive_word(theory, word))
        && let Some(reversal) = facing.reverse_to_empty(&side.turn(&u), &side.turn(&v), fuel)?
    {
        let (_, steps) = facing.chain_derivation(&[reversal.turned(side)]);
        let lemmas = new_lemmas();
        let steps = steps.into_iter().map(|step| lemmas.step(step)).collect();
        return Ok(Some(lemmas.conclude(goal, steps)));
    }
    if theory == Theory::Monoid {
        return Ok(None);
    }
    fuel.spend((facing.relations().len() + facing.generator_count().pow(2) / 64) as u64)?;
    let mut lemmas = new_lemmas();
    let opposite = facing.is_complemented(Side::Left).then(&opposite);
    let steps = GroupProof::new(side, facing, opposite, &mut lemmas)
        .derive([&goal.lhs, &goal.rhs], fuel)?;
    Ok(steps.map(|steps| lemmas.conclude(goal, steps)))
}
