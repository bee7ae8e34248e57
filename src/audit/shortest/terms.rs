//! Short derivations between terms. In prefix notation a term is a word, so the search for words
//! serves, with other moves.

use super::hunt::Hunt;
use super::moves::Neighborhood;
use super::path::{MOST_LETTERS, MOST_STEPS, Trail};
use super::prefix::{Notation, TermMoves};
use super::{FIRST_ALLOWANCE, Findings, GROWTH, Path, Shorten};
use crate::audit::Error;
use crate::audit::terms::unfold::unfold;
use crate::audit::unfold::Tally;
use crate::budget::Meter;
use crate::problem::terms::{Equation, Law, Term};
use crate::trace::LemmaId;
use crate::trace::terms::{CheckedTermTrace, Source, Step};

/// A search that can prove nothing ends after the round with this allowance.
const LAST_ALLOWANCE: u64 = FIRST_ALLOWANCE << 8;

/// A single step is sought in place of up to this many.
const LONGEST_LEAP: usize = 64;

impl Shorten for CheckedTermTrace {
    fn search(&self, lemmas: &[LemmaId], meter: &Meter) -> Result<(Self, Findings), Error> {
        let notation = Notation::new(&self.problem.signature);
        let givens = &self.problem.givens;
        let equations = || lemmas.iter().map(|id| &self.lemmas[id.index()].equation);
        let moves: Vec<_> =
            equations().map(|goal| TermMoves::new(&notation, givens, goal)).collect();
        let mut hunts = Vec::new();
        for ((&id, goal), moves) in lemmas.iter().zip(equations()).zip(&moves) {
            let ends = goal.sides(false).map(|side| notation.word(side));
            let is_one_step = step_between(givens, &goal.lhs, &goal.rhs).is_some();
            let best =
                if is_one_step { Some(ends.to_vec()) } else { recorded(self, id, &notation) };
            let mut hunt = Hunt::between(ends, best, moves);
            if hunt.lower_bound > 0 && !is_one_step {
                hunt.lower_bound = 2;
            }
            hunts.push(hunt);
        }
        meter.on_threads(|| take_turns(&mut hunts, givens, &notation, meter));
        let mut shortened = self.clone().into_unchecked();
        let mut findings = Vec::new();
        for (&id, hunt) in lemmas.iter().zip(hunts) {
            let steps = hunt.best.as_ref().and_then(|best| steps(best, givens, &notation));
            findings.push((id, hunt.finding(steps.as_ref().map(Vec::len))));
            if let Some(steps) = steps {
                shortened.lemmas[id.index()].steps = steps;
            }
        }
        Ok((shortened.check()?, findings))
    }
}

fn take_turns(hunts: &mut [Hunt<TermMoves>], givens: &[Law], notation: &Notation, meter: &Meter) {
    let (mut allowance, mut has_searched) = (FIRST_ALLOWANCE, true);
    while std::mem::take(&mut has_searched) {
        for hunt in hunts.iter_mut().filter(|hunt| hunt.is_open()) {
            if hunt.moves.is_complete() || allowance <= LAST_ALLOWANCE {
                hunt.best.iter_mut().for_each(|best| leap(best, givens, notation, meter));
                hunt.plain_round(allowance, meter);
                has_searched = true;
            }
        }
        allowance = allowance.saturating_mul(GROWTH);
    }
}

/// The trace's own derivation with every lemma opened and no loop, unless that is too long.
fn recorded(trace: &CheckedTermTrace, id: LemmaId, notation: &Notation) -> Option<Path> {
    if !Tally::fits(trace, id, MOST_STEPS) {
        return None;
    }
    let [start, end] =
        trace.lemmas[id.index()].equation.sides(false).map(|side| notation.word(side));
    let (mut trail, mut room) = (Trail::new(start), MOST_LETTERS);
    for passage in unfold(trace, id, usize::MAX) {
        let word = notation.word(&passage.terms[1]);
        room = room.checked_sub(word.len())?;
        trail.go_to(word);
    }
    Some(trail.path).filter(|path| path.last() == Some(&end))
}

/// Takes one step wherever it does the work of several. Unlike the moves of the search, such a step
/// may give a variable on one side of a given any value.
fn leap(path: &mut Path, givens: &[Law], notation: &Notation, meter: &Meter) {
    let terms: Option<Vec<Term>> = path.iter().map(|word| notation.term(word)).collect();
    let Some(terms) = terms else { return };
    let (mut next, mut place) = (0, 0);
    path.retain(|_| {
        let is_kept = place == next;
        if is_kept {
            let reach = if meter.stop().is_some() { 0 } else { LONGEST_LEAP };
            let is_near = |&to: &usize| step_between(givens, &terms[place], &terms[to]).is_some();
            next =
                (place + 2..terms.len().min(place + reach + 1)).rfind(is_near).unwrap_or(place + 1);
        }
        place += 1;
        is_kept
    });
}

fn steps(path: &Path, givens: &[Law], notation: &Notation) -> Option<Vec<Step>> {
    let terms: Vec<Term> = path.iter().map(|word| notation.term(word)).collect::<Option<_>>()?;
    terms.windows(2).map(|link| step_between(givens, &link[0], &link[1])).collect()
}

/// An application of a given that leads from one term to another, if there is any. It can only be
/// at or above the smallest subterm that holds all their differences.
fn step_between<'a>(givens: &[Law], mut from: &'a Term, mut to: &'a Term) -> Option<Step> {
    let mut at = Vec::new();
    loop {
        for (given, index) in givens.iter().zip(0..) {
            for reverse in [false, true] {
                let [lhs, rhs] = if reverse { [to, from] } else { [from, to] };
                if let Some(values) = Equation::values_for(&given.equation, lhs, rhs) {
                    let with = values.into_iter().cloned().collect();
                    return Some(Step { by: Source::Given(index), at, with, reverse });
                }
            }
        }
        let (Term::Apply(symbol, left), Term::Apply(other, right)) = (from, to) else {
            return None;
        };
        let mut differing =
            (0..left.len()).filter(|&place| symbol == other && left[place] != right[place]);
        let (Some(place), None) = (differing.next(), differing.next()) else { return None };
        at.push(place as u32);
        (from, to) = (&left[place], &right[place]);
    }
}
