//! The style for size: a trace as the table and the instructions that `Tietze.Replay` runs.

use std::collections::{BTreeMap, HashMap};

use itertools::Itertools;
use serde_json::{Value, json};

use super::derivation;
use crate::lean::bits::{self, Bits};
use crate::lean::pages::{self, PAGE_SIZE};
use crate::lean::text::Text;
use crate::problem::terms::{Equation, Term};
use crate::trace::LemmaId;
use crate::trace::terms::{CheckedTermTrace, Source, Step};

pub(in crate::lean) const IMPORT: &str = "Tietze.Replay";

/// Instructions in a literal. Fetching an instruction copies part of its literal.
const BATCH_SIZE: usize = 64;

/// The symbols of the rules that one theorem applies. Within it the kernel frees no memory.
const PART_WORK: usize = 40_000;

/// What an instruction costs beyond its rule, in symbols.
const INSTRUCTION_WORK: usize = 8;

/// The derivations of some lemmas.
pub(super) struct Derivations<'a> {
    trace: &'a CheckedTermTrace,
    /// The givens that are assumed, and then the lemmas.
    equations: Vec<Source>,
    axiom_count: usize,
    places: HashMap<Source, usize>,
    /// The terms that steps give to variables. They stand after the equations and one empty side.
    values: Vec<&'a Term>,
    value_sides: HashMap<&'a Term, usize>,
    variable_count: usize,
    arity_bound: usize,
}

/// The names of what is written.
pub(super) struct Labels<'a> {
    /// Goes before `table`, `part_1` and `checked`.
    pub(super) prefix: &'a str,
    /// The list of the assumed laws, as a Lean term.
    pub(super) axioms: &'a str,
}

/// The widths of the fields of an instruction, and of a letter.
struct Widths {
    letter: u32,
    side: u32,
    position: u32,
    value: u32,
}

/// The instructions of one theorem, in batches.
#[derive(Default)]
struct Part {
    batches: Vec<(usize, Bits)>,
    work: usize,
    /// The lemmas whose derivations end in it.
    derived: Vec<LemmaId>,
}

impl<'a> Derivations<'a> {
    /// The derivations of `lemmas`, from the givens at the places `axioms`.
    pub(super) fn new(trace: &'a CheckedTermTrace, axioms: &[u32], lemmas: &[LemmaId]) -> Self {
        let givens = axioms.iter().map(|&index| Source::Given(index));
        let equations: Vec<_> = givens.chain(lemmas.iter().map(|&id| Source::Lemma(id))).collect();
        let steps = lemmas.iter().flat_map(|id| &trace.lemmas[id.index()].steps);
        let values: Vec<&Term> = steps.flat_map(|step| &step.with).unique().collect();
        let variables =
            equations.iter().map(|&at| derivation::equation(trace, at).variable_count());
        let arities = trace.problem.signature.arities().map(|(_, arity)| arity);
        Self {
            trace,
            axiom_count: axioms.len(),
            places: equations.iter().copied().zip(0..).collect(),
            value_sides: values.iter().copied().zip(2 * equations.len() + 1..).collect(),
            values,
            variable_count: variables.max().unwrap_or(0),
            arity_bound: arities.max().unwrap_or(0) + 1,
            equations,
        }
    }

    /// Where a lemma stands in the table.
    pub(super) fn place(&self, lemma: LemmaId) -> usize {
        self.places[&Source::Lemma(lemma)]
    }

    /// The symbols of all rules that are applied, which is what the kernel's time goes by.
    pub(super) fn work(&self) -> usize {
        let steps = self.lemmas().flat_map(|id| &self.trace.lemmas[id.index()].steps);
        steps.map(|step| self.work_of(step)).sum()
    }

    /// Writes the table and the theorems, and gives the line of the theorem that derives each lemma.
    /// `longest` is the size of the largest term that a derivation passes through.
    pub(super) fn write(
        &self,
        labels: &Labels,
        longest: usize,
        text: &mut Text,
    ) -> BTreeMap<LemmaId, usize> {
        let widths = self.write_table(labels, longest, text);
        let (mut lines, mut part, mut previous) = (BTreeMap::new(), Part::default(), None);
        let mut numbers = 1..;
        let mut flush = |part: &mut Part, place: usize, current: Option<&Term>| {
            let Part { batches, derived, .. } = std::mem::take(part);
            let name = match numbers.next().filter(|_| current.is_some()) {
                Some(number) => format!("{}part_{number}", labels.prefix),
                None => format!("{}checked", labels.prefix),
            };
            let mut word = Bits::default();
            let letters = current.into_iter().flat_map(|term| self.word(term));
            letters.for_each(|letter| word.push(letter as u64 + 1, widths.letter));
            let batch = |(count, bits): &(usize, Bits)| json!([count, bits.literal()]);
            let data = json!({
                "prefix": labels.prefix,
                "axioms": labels.axioms,
                "previous": previous.replace(name.clone()),
                "name": name,
                "place": place,
                "current": word.literal(),
                "batches": batches.iter().map(batch).collect::<Vec<Value>>(),
            });
            let line = text.add("lean/terms/compact_part", &data);
            lines.extend(derived.into_iter().map(|id| (id, line)));
        };
        for id in self.lemmas() {
            let lemma = &self.trace.lemmas[id.index()];
            let mut term = lemma.equation.lhs.clone();
            for step in lemma.steps.iter().map(Some).chain([None]) {
                if part.work >= PART_WORK {
                    flush(&mut part, self.place(id), Some(&term));
                }
                self.push(&mut part, &widths, step, &mut term);
            }
            part.derived.push(id);
        }
        flush(&mut part, self.equations.len(), None);
        lines
    }

    fn write_table(&self, labels: &Labels, longest: usize, text: &mut Text) -> Widths {
        let sides = self.equations.iter().flat_map(|&source| self.equation(source).sides(false));
        let words: Vec<Vec<usize>> = (sides.map(|side| self.word(side)).chain([Vec::new()]))
            .chain(self.values.iter().map(|value| self.word(value)))
            .collect();
        let widths = Widths {
            letter: bits::width(words.iter().flatten().max().map_or(0, |&last| last as u64 + 1)),
            side: bits::width(2 * self.equations.len() as u64),
            position: bits::width(longest as u64),
            value: bits::width(words.len() as u64),
        };
        let (offset_bits, pages) = pages::lay_out(&words, widths.letter, |letter| letter);
        let data = json!({
            "prefix": labels.prefix,
            "letter_bits": widths.letter,
            "offset_bits": offset_bits,
            "page_size": PAGE_SIZE,
            "side_bits": widths.side,
            "position_bits": widths.position,
            "pages": pages,
            "variable_count": self.variable_count,
            "arity_bound": self.arity_bound,
            "value_bits": widths.value,
            "instruction_bits":
                widths.side + 2 * widths.position + self.variable_count as u32 * widths.value,
        });
        text.add("lean/terms/compact_table", &data);
        widths
    }

    /// Adds the instruction of a step, and takes it. With none, the instruction ends a lemma.
    fn push(&self, part: &mut Part, widths: &Widths, step: Option<&Step>, term: &mut Term) {
        if part.batches.last().is_none_or(|(count, _)| *count == BATCH_SIZE) {
            part.batches.push(Default::default());
        }
        let (side, start, stop) = step.map_or((0, 0, 0), |step| {
            let start = offset(term, &step.at);
            let stop = start + derivation::apply(self.trace, step, term).size();
            (2 * self.places[&step.by] + usize::from(step.reverse) + 1, start, stop)
        });
        part.work += step.map_or(INSTRUCTION_WORK, |step| self.work_of(step));
        let (count, bits) = part.batches.last_mut().expect("a batch has just been begun");
        *count += 1;
        bits.push(side as u64, widths.side);
        bits.push(start as u64, widths.position);
        bits.push(stop as u64, widths.position);
        for variable in 0..self.variable_count {
            let value = step.and_then(|step| step.with.get(variable));
            bits.push(value.map_or(0, |value| self.value_sides[value] as u64), widths.value);
        }
    }

    fn lemmas(&self) -> impl Iterator<Item = LemmaId> {
        self.equations[self.axiom_count..].iter().filter_map(|source| match source {
            Source::Lemma(id) => Some(*id),
            Source::Given(_) => None,
        })
    }

    fn equation(&self, source: Source) -> &'a Equation {
        derivation::equation(self.trace, source)
    }

    fn work_of(&self, step: &Step) -> usize {
        let terms = self.equation(step.by).sides(false).into_iter().chain(&step.with);
        INSTRUCTION_WORK + terms.map(Term::size).sum::<usize>()
    }

    /// A term in prefix notation, with the letters of `Tietze.Terms`.
    fn word(&self, term: &Term) -> Vec<usize> {
        let letter = |subterm: &Term| match subterm {
            Term::Variable(variable) => *variable as usize,
            Term::Apply(symbol, arguments) => {
                self.variable_count + symbol.index() * self.arity_bound + arguments.len()
            }
        };
        term.subterms().map(letter).collect()
    }
}

/// How many symbols come before a position in prefix notation.
fn offset(mut term: &Term, position: &[u32]) -> usize {
    let mut offset = 0;
    for &index in position {
        let (before, from) = term.arguments().split_at(index as usize);
        offset += 1 + before.iter().map(Term::size).sum::<usize>();
        term = &from[0];
    }
    offset
}
