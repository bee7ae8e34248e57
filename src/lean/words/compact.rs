//! The style for size: the trace as the table and the instructions that `Tietze.Derivation` runs.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use serde_json::json;

use super::derivation::{self, Proof};
use super::names::Names;
use crate::lean::bits::{self, Bits};
use crate::lean::pages;
use crate::lean::templates::render;
use crate::lean::text::Text;
use crate::problem::{Letter, Word};
use crate::trace::{CheckedTrace, Cursor, LemmaId, Source, Step};

/// The library module that this style needs.
pub(in crate::lean) const IMPORT: &str = "Tietze.Derivation";

/// Instructions in a literal. Fetching an instruction copies part of its literal.
const BATCH_SIZE: usize = 256;

/// Instructions in a theorem. Within one the kernel remembers look-ups, and frees no memory.
const PART_SIZE: usize = 32 * BATCH_SIZE;

/// The derivations of some lemmas, as the namespace `Steps`.
pub(super) struct Derivations<'a> {
    trace: &'a CheckedTrace,
    axioms: Vec<Source>,
    lemmas: Vec<LemmaId>,
    /// Where each equation stands in the table.
    places: HashMap<Source, usize>,
    /// How many letters there are up to the last that the table holds.
    letter_count: usize,
}

/// The two fields of an instruction: the side to replace, counted from 1, and its position.
type Instruction = [u64; 2];

const END_OF_LEMMA: Instruction = [0, 0];

/// The instructions of one theorem, and the state that they lead to.
struct Part {
    instructions: Vec<Instruction>,
    /// The lemmas whose derivations end in it.
    derived: Vec<LemmaId>,
    place: usize,
    current: Word,
}

impl<'a> Derivations<'a> {
    /// `Steps.axioms` lists `axioms` in their order, and then any other that the roots rest on.
    pub(super) fn new(trace: &'a CheckedTrace, mut axioms: Vec<Source>, roots: &[LemmaId]) -> Self {
        let lemmas = derivation::needed(trace, roots);
        let steps = lemmas.iter().flat_map(|id| &trace.lemmas[id.index()].steps);
        let used: BTreeSet<Source> =
            steps.map(|step| step.by).filter(|by| !matches!(by, Source::Lemma(_))).collect();
        axioms.extend(&used - &axioms.iter().copied().collect());
        let equations = || axioms.iter().copied().chain(lemmas.iter().copied().map(Source::Lemma));
        let places = equations().zip(0..).collect();
        let sides = equations().flat_map(|source| derivation::sides(trace, source));
        let last_letter = sides.filter_map(|side| side.iter().copied().max()).max();
        let letter_count = last_letter.map_or(0, |letter| letter.index() + 1);
        Self { trace, axioms, lemmas, places, letter_count }
    }

    /// Where a lemma that the roots rest on stands in the table.
    pub(super) fn place(&self, id: LemmaId) -> usize {
        self.places[&Source::Lemma(id)]
    }

    /// Writes `axioms`, `table`, and the theorems up to `checked`. Returns for each lemma the line
    /// of the theorem that completes its derivation.
    pub(super) fn write(&self, text: &mut Text) -> BTreeMap<LemmaId, usize> {
        let parts = self.parts();
        let instructions = || parts.iter().flat_map(|part| &part.instructions);
        let widths = [0, 1].map(|field| {
            bits::width(instructions().map(|instruction| instruction[field]).max().unwrap_or(0))
        });
        self.write_table(text, widths);
        let mut lines = BTreeMap::new();
        let mut previous = None;
        for (part, number) in parts.iter().zip(1..) {
            let name =
                if number == parts.len() { "checked".to_owned() } else { format!("part_{number}") };
            let batch = |batch: &[Instruction]| {
                let mut bits = Bits::default();
                for (&field, &width) in batch.iter().flatten().zip(widths.iter().cycle()) {
                    bits.push(field, width);
                }
                json!({"count": batch.len(), "instructions": bits.literal()})
            };
            let mut current = Bits::default();
            current.push_word(&part.current, self.letter_bits());
            let data = json!({
                "name": name,
                "previous": previous,
                "batches": part.instructions.chunks(BATCH_SIZE).map(batch).collect::<Vec<_>>(),
                "place": part.place,
                "current": current.literal(),
            });
            let line = text.add("lean/compact_part", &data);
            lines.extend(part.derived.iter().map(|&id| (id, line)));
            previous = Some(name);
        }
        text.end("Steps");
        lines
    }

    /// The proof of a goal whose equation is this root.
    pub(super) fn proof(&self, names: &Names, root: LemmaId) -> Proof {
        let data = json!({
            "place": self.place(root),
            "equation": derivation::literal(derivation::sides(self.trace, Source::Lemma(root))),
            "values": derivation::values(names, self.letter_count),
            "hypotheses": derivation::hypotheses(self.trace, names, &self.axioms),
        });
        let assumes = |source| self.places.contains_key(&source);
        let definitions =
            derivation::local_definitions(self.trace, names, self.letter_count, assumes);
        Proof { definitions, term: render("lean/compact_proof", &data) }
    }

    fn letter_bits(&self) -> u32 {
        bits::width(self.letter_count as u64)
    }

    fn write_table(&self, text: &mut Text, [side_bits, position_bits]: [u32; 2]) {
        let sides_of = |source| derivation::sides(self.trace, source);
        let lemmas = self.lemmas.iter().copied().map(Source::Lemma);
        let mut sides: Vec<_> =
            self.axioms.iter().copied().chain(lemmas).flat_map(sides_of).collect();
        // The checker ends by beginning the derivation after the last, so that needs a left side.
        sides.push(Word::new().into());
        let (offset_bits, pages) =
            pages::lay_out(&sides, self.letter_bits(), |letter: Letter| letter.index());
        let axioms = self.axioms.iter().map(|&axiom| derivation::literal(sides_of(axiom)));
        let data = json!({
            "axioms": axioms.collect::<Vec<_>>(),
            "letter_bits": self.letter_bits(),
            "offset_bits": offset_bits,
            "page_size": pages::PAGE_SIZE,
            "side_bits": side_bits,
            "position_bits": position_bits,
            "pages": pages,
        });
        text.add("lean/compact_table", &data);
    }

    fn instruction(&self, step: Step) -> Instruction {
        let side = 2 * self.places[&step.by] + usize::from(step.reverse);
        [side as u64 + 1, u64::from(step.at)]
    }

    /// Cuts the instructions into parts. A cut may fall inside a lemma, however long that is.
    fn parts(&self) -> Vec<Part> {
        let mut parts = Vec::new();
        let (mut instructions, mut derived) = (Vec::new(), Vec::new());
        for &id in &self.lemmas {
            let lemma = &self.trace.lemmas[id.index()];
            let mut word = Cursor::new(&lemma.lhs);
            for step in lemma.steps.iter().copied().map(Some).chain([None]) {
                if instructions.len() == PART_SIZE {
                    parts.push(Part {
                        instructions: std::mem::take(&mut instructions),
                        derived: std::mem::take(&mut derived),
                        place: self.place(id),
                        current: word.word(),
                    });
                }
                instructions.push(step.map_or(END_OF_LEMMA, |step| self.instruction(step)));
                if let Some(step) = step {
                    let [old, new] = derivation::exchanged(self.trace, step);
                    word.replace(step.at as usize, &old, &new);
                }
            }
            derived.push(id);
        }
        let place = self.axioms.len() + self.lemmas.len();
        parts.push(Part { instructions, derived, place, current: Word::new() });
        parts
    }
}
