//! Walking through the derivations of a checked trace, for both styles.

use std::borrow::Cow;

use serde::Serialize;
use serde_json::{Value, json};

use super::names::{Names, is_long, pieces};
use crate::lean::names::{PIECE, numbers};
use crate::lean::templates::render;
use crate::problem::{Letter, Word, letters};
use crate::trace::{CheckedTrace, LemmaId, Source, Step};

/// The lemmas that the roots rest on, themselves included, in the trace's order.
pub(crate) fn needed(trace: &CheckedTrace, roots: &[LemmaId]) -> Vec<LemmaId> {
    let needed = trace.needed_by(roots.iter().copied());
    (0..needed.len()).filter(|&index| needed[index]).map(LemmaId::new).collect()
}

/// The left and right side of an equation that the trace names.
pub(crate) fn sides(trace: &CheckedTrace, source: Source) -> [Cow<'_, [Letter]>; 2] {
    trace.sides(source).expect("a checked trace has every equation that it names")
}

/// The side that a step takes out, and the side that it puts in.
pub(crate) fn exchanged(trace: &CheckedTrace, step: Step) -> [Cow<'_, [Letter]>; 2] {
    let [lhs, rhs] = sides(trace, step.by);
    if step.reverse { [rhs, lhs] } else { [lhs, rhs] }
}

/// Carries out a step on the word that the steps before it have led to.
pub(crate) fn apply(trace: &CheckedTrace, step: Step, word: &mut Word) {
    let [old, new] = exchanged(trace, step);
    let at = step.at as usize;
    word.splice(at..at + old.len(), new.iter().copied());
}

/// The word in which two equations overlap, from the parts of an `Origin::Overlap`.
pub(crate) fn overlap(
    trace: &CheckedTrace,
    sources: [Source; 2],
    at: u32,
    reverse: [bool; 2],
) -> Word {
    let [left, right] = [0, 1].map(|index| {
        let [side, _] =
            exchanged(trace, Step { by: sources[index], at: 0, reverse: reverse[index] });
        side
    });
    let covered = left.len().saturating_sub(at as usize);
    left.iter().chain(right.iter().skip(covered)).copied().collect()
}

/// The length of each word in a lemma's derivation, from its left side to its right.
pub(super) fn lengths(trace: &CheckedTrace, id: LemmaId) -> impl Iterator<Item = usize> {
    let lemma = &trace.lemmas[id.index()];
    let later = lemma.steps.iter().scan(lemma.lhs.len(), |length, &step| {
        let [old, new] = exchanged(trace, step);
        *length = *length - old.len() + new.len();
        Some(*length)
    });
    [lemma.lhs.len()].into_iter().chain(later)
}

fn has_long_side(sides: &[impl AsRef<[Letter]>; 2]) -> bool {
    sides.iter().any(|side| is_long(side.as_ref().len()))
}

/// An equation as the entries of two lists: of letters, or if it is long, of pieces.
pub(super) fn literal(sides: [impl AsRef<[Letter]>; 2]) -> Value {
    let long = has_long_side(&sides);
    let [lhs, rhs] = sides
        .map(|side| if long { pieces(side.as_ref(), numbers) } else { numbers(side.as_ref()) });
    json!({"long": long, "lhs": lhs, "rhs": rhs})
}

/// The proof of `Tietze.AllHold _ axioms` from a theorem's hypotheses.
pub(super) fn hypotheses(trace: &CheckedTrace, names: &Names, axioms: &[Source]) -> String {
    let hypothesis = |&source: &Source| {
        let generator = match source {
            Source::Cancel(letter) => Some(names.letter(names.variable(letter))),
            _ => None,
        };
        let long = has_long_side(&sides(trace, source));
        let data = json!({"name": names.source(source), "generator": generator, "long": long});
        render("lean/compact_hypothesis", &data)
    };
    let hypotheses: Vec<String> = axioms.iter().map(hypothesis).collect();
    let pieces: Vec<String> = hypotheses.chunks(PIECE).map(|piece| piece.join(", ")).collect();
    render("lean/compact_hypotheses", &json!({"long": pieces.len() > 1, "pieces": pieces}))
}

/// The function that gives each of the first `letter_count` letters its value.
pub(super) fn values(names: &Names, letter_count: usize) -> String {
    let letters: Word = letters(letter_count).collect();
    let entries = |letters: &[Letter]| names.join(letters, ", ");
    let long = is_long(letters.len());
    let values = if long { pieces(&letters, entries) } else { entries(&letters) };
    render("lean/compact_values", &json!({"long": long, "size": PIECE, "values": values}))
}

/// The proof of a goal's theorem.
pub(super) struct Proof {
    /// The defined letters that it uses, which the statement does not bind.
    pub(super) definitions: Vec<LocalDefinition>,
    pub(super) term: String,
}

/// A defined letter as a `let`.
#[derive(Serialize)]
pub(super) struct LocalDefinition {
    letter: String,
    value: String,
    /// The name under which the proof uses that the letter equals its value.
    hypothesis: Option<String>,
}

/// The definitions among the first `letter_count` letters, named where the proof `assumes` them.
pub(super) fn local_definitions(
    trace: &CheckedTrace,
    names: &Names,
    letter_count: usize,
    assumes: impl Fn(Source) -> bool,
) -> Vec<LocalDefinition> {
    let count = letter_count.saturating_sub(trace.problem.letter_count());
    let local = |source| {
        let [letter, value] = sides(trace, source).map(|side| names.product(&side));
        LocalDefinition { letter, value, hypothesis: assumes(source).then(|| names.source(source)) }
    };
    (0..count as u32).map(Source::Definition).map(local).collect()
}
