//! Drawing single cells out of a row, as an ordinary trace.

use std::borrow::Cow;

use itertools::Itertools;

use super::solve::goals;
use super::symmetry::{find_given, is_turned};
use super::{Family, Relation, Relations};
use crate::problem::{Claim, Word};
use crate::trace::{
    CheckedTrace, Evidence, Lemma, LemmaId, Origin, Rejection, Source, Step, Trace, Verdict,
};

/// The trace of one cell, given that of its row if there is one.
pub(super) fn pair_trace(
    family: &Family,
    row: Option<Cow<CheckedTrace>>,
    hypothesis: usize,
    conclusion: usize,
) -> Result<CheckedTrace, Rejection> {
    let row = match row {
        Some(row) => row,
        // An unsearched row knows only its diagonal.
        None if hypothesis == conclusion => {
            Cow::Owned(Trace::new(family.problem(hypothesis)).check()?)
        }
        None => {
            let mut problem = family.problem(hypothesis);
            problem.goals = goals(family.spellings(conclusion).concat());
            return Trace::new(problem).check();
        }
    };
    let spellings = family.spellings(conclusion);
    let mut verdicts = decide(&row, spellings.concat())?.results.into_iter().map(Evidence::verdict);
    let judged: Vec<Vec<(Relation, Verdict)>> = (spellings.into_iter())
        .map(|spelling| spelling.into_iter().zip(&mut verdicts).collect())
        .collect();
    let mut trace = decide(&row, telling_relations(&judged))?;
    for (goal, evidence) in trace.problem.goals.iter_mut().zip(&trace.results) {
        if evidence.verdict() == Verdict::Refuted {
            goal.claim = Claim::DoesNotFollow;
        }
    }
    trim(&mut trace);
    trace.check()
}

/// A spelling that follows; or else of each spelling a relation that fails, or those that are open.
fn telling_relations(spellings: &[Vec<(Relation, Verdict)>]) -> Relations {
    let with = |spelling: &[(Relation, Verdict)], wanted| -> Relations {
        let found = spelling.iter().filter(|(_, verdict)| *verdict == wanted);
        found.map(|(relation, _)| relation.clone()).collect()
    };
    let follows = |spelling: &&Vec<_>| with(spelling, Verdict::Proved).len() == spelling.len();
    if let Some(spelling) = spellings.iter().find(follows) {
        return with(spelling, Verdict::Proved);
    }
    let telling = |spelling: &Vec<_>| match with(spelling, Verdict::Refuted).into_iter().next() {
        Some(relation) => vec![relation],
        None => with(spelling, Verdict::Unknown),
    };
    spellings.iter().flat_map(telling).unique().collect()
}

/// Drops what no goal rests on.
fn trim(trace: &mut Trace) {
    if !trace.results.contains(&Evidence::System) {
        trace.system = None;
    }
    let mut used = Vec::new();
    for evidence in &mut trace.results {
        if let Evidence::Model(index) = evidence {
            let place = used.iter().position(|other| other == index).unwrap_or(used.len());
            used.extend((place == used.len()).then_some(*index));
            *index = place as u32;
        }
    }
    trace.models = used.into_iter().map(|index| trace.models[index as usize].clone()).collect();
    trace.tidy();
    trace.prune();
}

/// A row's trace with these relations as its goals, each with the evidence that the row has for it.
pub(super) fn decide(row: &CheckedTrace, relations: Relations) -> Result<Trace, Rejection> {
    let models = row.classes_in_models(&relations.concat())?;
    let mut trace = row.clone().into_unchecked();
    trace.results.clear();
    for (place, [lhs, rhs]) in relations.iter().enumerate() {
        let separates = |classes: &Vec<usize>| classes[2 * place] != classes[2 * place + 1];
        let evidence = match (derivation(row, lhs, rhs), models.iter().position(separates)) {
            (Some(steps), _) => {
                let (lhs, rhs) = (lhs.clone(), rhs.clone());
                trace.lemmas.push(Lemma { lhs, rhs, origin: Origin::Goal, steps });
                Evidence::Lemma(LemmaId::new(trace.lemmas.len() - 1))
            }
            _ if row.system.is_some() => Evidence::System,
            (None, Some(model)) => Evidence::Model(model as u32),
            (None, None) => Evidence::Unknown,
        };
        trace.results.push(evidence);
    }
    trace.problem.goals = goals(relations);
    Ok(trace)
}

/// The given or the proved goal with these sides, and whether it has them the other way round.
pub(super) fn find_stated(row: &Trace, lhs: &Word, rhs: &Word) -> Option<(Source, bool)> {
    let mut goals = row.problem.goals.iter().zip(&row.results);
    find_given(&row.problem, lhs, rhs).or_else(|| {
        goals.find_map(|(goal, evidence)| match evidence {
            Evidence::Lemma(id) => {
                Some((Source::Lemma(*id), is_turned([&goal.lhs, &goal.rhs], [lhs, rhs])?))
            }
            _ => None,
        })
    })
}

/// The steps from one word to the other, if the row proves them equal.
fn derivation(row: &CheckedTrace, lhs: &Word, rhs: &Word) -> Option<Vec<Step>> {
    if lhs == rhs {
        return Some(Vec::new());
    }
    if let Some((by, reverse)) = find_stated(row, lhs, rhs) {
        return Some(vec![Step { by, at: 0, reverse }]);
    }
    let rules = &row.system.as_ref()?.rules;
    let [(down, left), (up, right)] = [lhs, rhs].map(|word| reduce(row, rules, word));
    let up = up.into_iter().rev().map(Step::undone);
    (left == right).then(|| down.into_iter().chain(up).collect())
}

/// The steps to a word's normal form, and that form.
fn reduce(row: &Trace, rules: &[LemmaId], word: &Word) -> (Vec<Step>, Word) {
    let (mut steps, mut done) = (Vec::new(), Word::new());
    let mut to_read: Word = word.iter().rev().copied().collect();
    while let Some(letter) = to_read.pop() {
        done.push(letter);
        if let Some(&id) = rules.iter().find(|id| done.ends_with(&row.lemmas[id.index()].lhs)) {
            let Lemma { lhs, rhs, .. } = &row.lemmas[id.index()];
            done.truncate(done.len() - lhs.len());
            to_read.extend(rhs.iter().rev());
            steps.push(Step { by: Source::Lemma(id), at: done.len() as u32, reverse: false });
        }
    }
    (steps, done)
}
