//! What both styles need of the derivations of a checked trace about words.

use serde::Serialize;
use serde_json::{Value, json};

use super::names::{Names, is_long, pieces};
use crate::lean::names::{PIECE, numbers};
use crate::lean::templates::render;
use crate::problem::{Letter, Word, letters};
pub(super) use crate::trace::derivation::{apply, exchanged, overlap, sides};
use crate::trace::{CheckedTrace, LemmaId, Source, graph};

/// The lemmas that the roots rest on, themselves included, in the trace's order.
pub(super) fn needed(trace: &CheckedTrace, roots: &[LemmaId]) -> Vec<LemmaId> {
    graph::needed(&trace.lemmas, roots.iter().copied())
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
