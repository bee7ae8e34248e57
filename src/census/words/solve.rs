//! Searching for the evidence of rows.

use super::row::check_row;
use super::{Family, Record, Relation};
use crate::budget::Meter;
use crate::problem::{Claim, Goal, Problem};
use crate::trace::{CheckedTrace, Evidence, Rejection, Trace};
use crate::word::engine::Stage;
use crate::word::search::{Aim, Findings, Search};

/// The memory of one row's search. It is fixed because it bears on the result.
const MEMORY: usize = 768 << 20;

/// Finds the records of an orbit, which depend on its equations and the work alone.
pub(super) struct Solver<'a> {
    pub(super) family: &'a Family,
    pub(super) meter: &'a Meter,
    pub(super) work: u64,
}

impl Solver<'_> {
    /// The records, if the orbit's first equation completes.
    pub(super) fn complete(&self, orbit: &[usize]) -> Result<Option<Vec<Record>>, Rejection> {
        let problem = self.family.problem(orbit[0]);
        let Findings { mut builder, completion, .. } = self.search(&problem, Aim::System);
        if completion.stage() != Stage::Complete {
            return Ok(None);
        }
        builder.add_system(&completion, &[]);
        let first = Record::Searched(check_row(self.family, orbit[0], builder.finish())?);
        let image = |&index: &usize| {
            let symmetry = self.family.symmetries_between(orbit[0], index).swap_remove(0);
            Record::Image { of: orbit[0], symmetry }
        };
        Ok(Some([first].into_iter().chain(orbit[1..].iter().map(image)).collect()))
    }

    /// The records of an orbit that does not complete, unless the meter stops the search.
    pub(super) fn settle(&self, orbit: &[usize]) -> Result<Option<Vec<Record>>, Rejection> {
        let mut traces: Vec<CheckedTrace> = Vec::new();
        for &index in orbit {
            let carried =
                orbit.iter().zip(&traces).find_map(|(&from, trace)| self.carry(from, trace, index));
            let Some(trace) = carried.or_else(|| self.search_cells(index)) else { return Ok(None) };
            traces.push(check_row(self.family, index, trace)?);
        }
        Ok(Some(traces.into_iter().map(Record::Searched).collect()))
    }

    /// The image of a searched row, if that covers every pair which this row is asked about.
    fn carry(&self, from: usize, trace: &Trace, to: usize) -> Option<Trace> {
        let symmetries = self.family.symmetries_between(from, to);
        let mut usable =
            symmetries.iter().filter(|symmetry| self.family.columns.is_closed(symmetry));
        usable.find_map(|symmetry| symmetry.carry(trace, self.family.problem(to)))
    }

    /// Makes every pair of words a goal, and keeps the proofs and the models.
    fn search_cells(&self, index: usize) -> Option<Trace> {
        let columns = &self.family.columns;
        let relations = (0..columns.pairs.len()).map(|pair| columns.relation(pair));
        let goals = goals(relations.filter(|[lhs, rhs]| lhs != rhs));
        let problem = Problem { goals, ..self.family.problem(index) };
        let findings = self.meter.stop().is_none().then(|| self.search(&problem, Aim::Goals))?;
        findings.effort.stopped.is_none().then(|| keep_proved(findings.builder.finish()))
    }

    fn search(&self, problem: &Problem, aim: Aim) -> Findings {
        let mut search = Search::new(problem, aim, false, MEMORY).without_matrices();
        search.run(self.meter, self.work);
        search.finish()
    }
}

/// Goals named `goal1`, `goal2` and so on, each claimed to follow.
pub(super) fn goals(relations: impl IntoIterator<Item = Relation>) -> Vec<Goal> {
    let goal = |([lhs, rhs], number): (Relation, usize)| Goal {
        name: format!("goal{number}"),
        lhs,
        rhs,
        claim: Claim::Follows,
        comment: None,
    };
    relations.into_iter().zip(1..).map(goal).collect()
}

/// Drops the goals that have no lemma, and renumbers the rest. A system makes all else needless.
pub(super) fn keep_proved(mut trace: Trace) -> Trace {
    let is_complete = trace.system.is_some();
    let (relations, results): (Vec<Relation>, _) =
        (trace.problem.goals.drain(..).zip(trace.results))
            .filter(|(_, evidence)| !is_complete && matches!(evidence, Evidence::Lemma(_)))
            .map(|(goal, evidence)| ([goal.lhs, goal.rhs], evidence))
            .unzip();
    (trace.problem.goals, trace.results) = (goals(relations), results);
    trace.models.retain(|_| !is_complete);
    trace.prune();
    trace
}
