//! Searching one row in one round: for models, for proofs, and for a saturation.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::round::Round;
use crate::budget::Meter;
use crate::census::magmas::evidence::{Countermodel, Findings, StoredProof};
use crate::census::magmas::knowledge::Knowledge;
use crate::problem::terms::TermProblem;
use crate::term::model::Finder;
use crate::term::{Prover, Status, Strategy};
use crate::trace::Rejection;
use crate::trace::terms::{Model, TermTrace};

/// A search is interrupted this often, to drop the goals that no longer matter.
const SLICES: u64 = 16;

/// How many goals of a row get a search of their own in the last round.
const STEERED_GOALS: usize = 4;

/// The law `x = y`, which implies every other.
const COLLAPSE: usize = 1;

struct Row<'a> {
    knowledge: &'a Knowledge<'a>,
    meter: &'a Meter,
    hypothesis: usize,
    /// One law of each class whose cell is still undecided.
    open: FixedBitSet,
    findings: Findings,
}

/// Its proofs have been replayed, and its saturation has been confirmed.
pub(super) fn search(
    knowledge: &Knowledge,
    round: &Round,
    hypothesis: usize,
    meter: &Meter,
) -> Result<Findings, Rejection> {
    let open = &knowledge.open(hypothesis) & knowledge.leaders();
    let mut row = Row { knowledge, meter, hypothesis, open, findings: Findings::default() };
    let strategies = Strategy::portfolio(&row.problem(&[COLLAPSE]));
    let (steered, unsteered): (Vec<_>, Vec<_>) = strategies.iter().partition(|it| it.is_steered());
    if round.is_first() {
        // A third of all laws collapse, and one goal is much cheaper than thousands.
        let collapses = row.open[COLLAPSE];
        let goals = if collapses { vec![COLLAPSE] } else { row.goals() };
        row.prove(unsteered[0], &goals, round.work)?;
        return Ok(row.findings);
    }
    let wanted = match round.wants_finite() {
        true => &knowledge.without_finite_model(hypothesis) & knowledge.leaders(),
        false => row.open.clone(),
    };
    row.find_models(&wanted.ones().collect_vec(), round.work);
    for strategy in &unsteered {
        row.prove(strategy, &row.goals(), round.work / unsteered.len() as u64)?;
    }
    if round.is_last {
        let share = round.work / (STEERED_GOALS * steered.len()).max(1) as u64;
        for (goal, strategy) in row.stubborn_goals().into_iter().cartesian_product(steered) {
            if row.open[goal] {
                row.prove(strategy, &[goal], share)?;
            }
        }
    }
    Ok(row.findings)
}

impl Row<'_> {
    fn problem(&self, goals: &[usize]) -> TermProblem {
        self.knowledge.laws().problem(self.hypothesis, goals)
    }

    fn goals(&self) -> Vec<usize> {
        self.open.ones().collect()
    }

    /// Open goals at even distances, from the one that would settle the most to those that would
    /// settle little, which tend to be easier.
    fn stubborn_goals(&self) -> Vec<usize> {
        let settles = |&goal: &usize| self.knowledge.weaker(goal).intersection_count(&self.open);
        let goals = self.open.ones().sorted_by_cached_key(|goal| Reverse(settles(goal)));
        let distance = goals.len().div_ceil(STEERED_GOALS).max(1);
        goals.step_by(distance).collect()
    }

    fn find_models(&mut self, goals: &[usize], work: u64) {
        let problem = self.problem(goals);
        let (mut finder, mut wanted) = (Finder::new(&problem), vec![true; goals.len()]);
        let mut slices = SLICES;
        while slices > 0 && wanted.contains(&true) && !finder.is_exhausted() {
            let found = finder.advance(&wanted, work / SLICES, self.meter);
            // A slice that a find cut short is given again. There are no more of those than goals.
            slices -= u64::from(found.is_empty());
            for (model, refuted) in found {
                refuted.iter().for_each(|&goal| wanted[goal] = false);
                self.add_model(model, refuted.into_iter().map(|goal| goals[goal]).collect());
            }
        }
    }

    fn add_model(&mut self, model: Model, refutes: Vec<usize>) {
        refutes.iter().for_each(|&law| self.open.remove(law));
        self.findings.models.push(Countermodel {
            model,
            satisfies: vec![self.hypothesis],
            refutes,
        });
    }

    fn prove(&mut self, strategy: &Strategy, goals: &[usize], work: u64) -> Result<(), Rejection> {
        if goals.is_empty() {
            return Ok(());
        }
        let problem = self.problem(goals);
        let mut prover = Prover::new(&problem, strategy, self.meter.budget.memory);
        let (mut pending, mut proved) = ((0..goals.len()).collect_vec(), Vec::new());
        for _ in 0..SLICES {
            let status = prover.advance(work / SLICES, self.meter);
            for &goal in pending.iter().filter(|&&goal| prover.is_proved(goal)) {
                self.open.difference_with(self.knowledge.weaker(goals[goal]));
                proved.push(goal);
            }
            let settled = pending.extract_if(.., |goal| !self.open[goals[*goal]]);
            settled.for_each(|goal| prover.close(goal));
            if pending.is_empty() || !matches!(status, Status::Running) {
                break;
            }
        }
        self.add_proofs(&prover, goals, proved)?;
        if !self.open.is_clear() {
            prover.saturation().into_iter().for_each(|model| self.add_saturation(model));
        }
        Ok(())
    }

    /// Keeps the proofs of those goals that follow from no other that was proved.
    fn add_proofs(
        &mut self,
        prover: &Prover,
        goals: &[usize],
        mut proved: Vec<usize>,
    ) -> Result<(), Rejection> {
        let laws = self.knowledge.laws();
        let all = laws.set_of(proved.iter().map(|&goal| goals[goal]));
        proved.retain(|&goal| self.knowledge.stronger(goals[goal]).intersection_count(&all) == 1);
        if proved.is_empty() {
            return Ok(());
        }
        let mut trace = TermTrace::new(self.problem(goals));
        prover.add_proofs(&mut trace, &proved);
        let conclusions = proved.iter().map(|&goal| goals[goal]).collect_vec();
        trace.problem = self.problem(&conclusions);
        trace.results = proved.iter().map(|&goal| trace.results[goal]).collect();
        let proof = StoredProof { hypothesis: self.hypothesis, conclusions, trace };
        self.findings.proofs.push(proof.check(laws)?);
        Ok(())
    }

    /// Only consequences of the hypothesis hold in it, so it has nothing to say of other rows that
    /// transitivity does not.
    fn add_saturation(&mut self, model: Model) {
        let (problem, laws) = (self.problem(&[]), self.knowledge.laws().all());
        let Some(checked) = model.of_givens(&problem, self.meter) else { return };
        let refutes = self.open.ones().filter(|&law| checked.satisfies(&laws[law]) == Ok(false));
        let (satisfies, refutes) = (vec![self.hypothesis], refutes.collect_vec());
        let found = Countermodel { model, satisfies, refutes };
        if !found.refutes.is_empty() && found.check(self.knowledge.laws()).is_ok() {
            self.add_model(found.model, found.refutes);
        }
    }
}
