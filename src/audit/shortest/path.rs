//! From the steps of a trace to a path of words, and back.

use std::collections::HashMap;

use super::Path;
use crate::audit::Error;
use crate::audit::unfold::Tally;
use crate::audit::words::unfold::{spellings, unfold};
use crate::problem::{Letter, Theory, Word};
use crate::trace::derivation;
use crate::trace::{CheckedTrace, LemmaId, Source, Step};
use crate::word::free::{cancellations, cyclic_core, inverse, product};

/// The trace's own derivation is written out if it has at most this many steps.
pub(super) const MOST_STEPS: usize = 1_000_000;

/// And at most this many letters in all its words.
pub(super) const MOST_LETTERS: usize = 10_000_000;

/// For each side of a lemma, the word that a path begins or ends with, and the steps to that word.
pub(super) fn ends(trace: &CheckedTrace, id: LemmaId) -> Result<[(Word, Vec<Step>); 2], Error> {
    let lemma = &trace.lemmas[id.index()];
    let end = |side: &Word| {
        let (word, mut steps) = spell_out(trace, side)?;
        if trace.problem.theory != Theory::Group {
            return Ok((word, steps));
        }
        steps.extend(cancellations(0, &word));
        Ok::<_, Error>((product(&[&word]), steps))
    };
    Ok([end(&lemma.lhs)?, end(&lemma.rhs)?])
}

/// Replaces each added generator by what it stands for.
fn spell_out(trace: &CheckedTrace, word: &[Letter]) -> Result<(Word, Vec<Step>), Error> {
    let (mut done, mut steps) = (Word::new(), Vec::new());
    let mut to_read: Word = word.iter().rev().copied().collect();
    while let Some(letter) = to_read.pop() {
        let Some(index) = letter.index().checked_sub(trace.problem.letter_count()) else {
            done.push(letter);
            continue;
        };
        let by = Source::Definition(index as u32);
        steps.push(Step { by, at: done.len() as u32, reverse: false });
        to_read.extend(trace.definitions[index].word.iter().rev());
        if steps.len() + done.len() + to_read.len() > MOST_LETTERS {
            let message = format!("spelled out, the lemma has more than {MOST_LETTERS} letters");
            return Err(Error::TooLarge(message));
        }
    }
    Ok((done, steps))
}

/// The trace's own derivation with every lemma opened and no loop, unless that is too long.
pub(super) fn recorded(trace: &CheckedTrace, id: LemmaId, start: &Word) -> Option<Path> {
    if !Tally::fits(trace, id, MOST_STEPS) {
        return None;
    }
    let spellings = spellings(trace, MOST_LETTERS)?;
    let mut word = trace.lemmas[id.index()].lhs.clone();
    let steps = unfold(trace, id, usize::MAX).map(|leaf| leaf.step).collect();
    let mut trail = Trail::new(start.clone());
    let mut room = MOST_LETTERS;
    for step in trace.straighten(&word, steps) {
        derivation::apply(trace, step, &mut word);
        if let Source::Given(_) = step.by {
            let parts: Vec<&[Letter]> = word.iter().map(|x| &spellings[x.index()][..]).collect();
            room = room.checked_sub(parts.iter().map(|part| part.len().max(1)).sum())?;
            let is_group = trace.problem.theory == Theory::Group;
            trail.go_to(if is_group { product(&parts) } else { parts.concat() });
        }
    }
    Some(trail.path)
}

/// A path from which each loop is cut as it closes.
pub(super) struct Trail {
    pub(super) path: Path,
    places: HashMap<Word, usize>,
}

impl Trail {
    pub(super) fn new(start: Word) -> Self {
        Self { path: vec![start.clone()], places: HashMap::from([(start, 0)]) }
    }

    pub(super) fn go_to(&mut self, next: Word) {
        let place = *self.places.entry(next.clone()).or_insert(self.path.len());
        self.path.push(next);
        for dropped in self.path.split_off(place + 1).iter().rev().skip(1) {
            self.places.remove(dropped);
        }
    }
}

/// Steps for a lemma that apply a given once for each link of the path.
pub(super) fn steps(trace: &CheckedTrace, id: LemmaId, path: &Path) -> Result<Vec<Step>, Error> {
    let [(_, mut steps), (_, last)] = ends(trace, id)?;
    let applications = (0..trace.problem.givens.len() as u32).flat_map(|index| {
        [false, true].map(|reverse| Step { by: Source::Given(index), at: 0, reverse })
    });
    for link in path.windows(2) {
        let ways = applications.clone().filter_map(|step| match trace.problem.theory {
            Theory::Monoid => in_monoid(trace, step, &link[0], &link[1]),
            Theory::Group => in_group(trace, step, &link[0], &link[1]),
        });
        // If no given fits, the path is at fault, and the checker says so.
        steps.extend(ways.min_by_key(Vec::len).unwrap_or_default());
    }
    steps.extend(backwards(last));
    Ok(trace.straighten(&trace.lemmas[id.index()].lhs, steps))
}

fn backwards(steps: Vec<Step>) -> impl Iterator<Item = Step> {
    steps.into_iter().rev().map(Step::undone)
}

fn in_monoid(trace: &CheckedTrace, step: Step, from: &Word, to: &Word) -> Option<Vec<Step>> {
    let [old, new] = derivation::exchanged(trace, step);
    let context =
        from.len().checked_sub(old.len()).filter(|context| context + new.len() == to.len())?;
    let prefix = from.iter().zip(to).take_while(|(x, y)| x == y).count();
    let suffix = from.iter().rev().zip(to.iter().rev()).take_while(|(x, y)| x == y).count();
    let mut places = context.saturating_sub(suffix)..=context.min(prefix);
    let at = places.find(|&at| from[at..].starts_with(&old) && to[at..].starts_with(&new))?;
    Some(vec![Step { at: at as u32, ..step }])
}

/// Finds `p` and `s` such that `from` is freely equal to `p old s`, and `to` to `p new s`. That is
/// so exactly if `to from⁻¹ = p new old⁻¹ p⁻¹`, so the cyclic cores of the two are rotations.
fn in_group(trace: &CheckedTrace, step: Step, from: &Word, to: &Word) -> Option<Vec<Step>> {
    let [old, new] = derivation::exchanged(trace, step);
    let (change, relator) = (product(&[to, &inverse(from)]), product(&[&new, &inverse(&old)]));
    let ((stem, cycle), (own_stem, own_cycle)) = (cyclic_core(&change), cyclic_core(&relator));
    let rotations = (0..own_cycle.len()).map(|at| own_cycle.split_at(at)).filter(|(head, tail)| {
        cycle.len() == own_cycle.len() && cycle.starts_with(tail) && cycle.ends_with(head)
    });
    let contexts = rotations.flat_map(|(head, tail)| [inverse(head), tail.to_vec()]).map(|turn| {
        let before = product(&[stem, &turn, &inverse(own_stem)]);
        let after = product(&[&inverse(&old), &inverse(&before), from]);
        (before, after)
    });
    let (before, after) = contexts.min_by_key(|(before, after)| before.len() + after.len())?;
    let [opening, closing] =
        [old, new].map(|side| cancellations(0, &[&before, &*side, &after].concat()));
    let step = Step { at: before.len() as u32, ..step };
    Some(backwards(opening).chain([step]).chain(closing).collect())
}
