//! The evidence for one row, as a namespace that ends in the theorem `row`.

use num_bigint::BigUint;
use serde_json::json;

use super::columns::{self, Columns};
use crate::census::Census;
use crate::lean::draft::roots;
use crate::lean::text::Text;
use crate::lean::words::compact::Derivations;
use crate::lean::words::derivation;
use crate::lean::words::refutation::{self, Convergence, Countermodel};
use crate::trace::{CheckedTrace, LemmaId, Source};

/// A row, with all of its evidence that Lean can be expected to check.
pub(super) struct Row<'a> {
    census: &'a Census,
    columns: &'a Columns<'a>,
    index: usize,
    trace: &'a CheckedTrace,
    support: Support<'a>,
}

enum Support<'a> {
    /// Normal forms decide every cell.
    System(Convergence<'a>),
    /// The trace's proved goals, and these of its models by their places.
    Cells(Vec<(usize, Countermodel<'a>)>),
}

/// What the theorem of a row says.
pub(super) struct Stated {
    pub(super) index: usize,
    /// Its relations as a Lean term.
    pub(super) hypothesis: String,
    /// As in `matrix.txt`, but with `?` also where the evidence is too large for Lean.
    pub(super) line: String,
}

impl Stated {
    /// The arguments `line` and `unknown` of `Row`, in hexadecimal.
    pub(super) fn literals(&self) -> [String; 2] {
        [b'1', b'?'].map(|symbol| {
            let digits: Vec<u8> = self.line.bytes().map(|cell| u8::from(cell == symbol)).collect();
            format!("{:#x}", BigUint::from_radix_be(&digits, 2).expect("the digits are binary"))
        })
    }
}

impl<'a> Row<'a> {
    pub(super) fn new(
        census: &'a Census,
        columns: &'a Columns<'a>,
        index: usize,
        trace: &'a CheckedTrace,
    ) -> Self {
        let usable = |place| {
            let model = refutation::model(trace, place)?;
            let evaluates = |words| model.can_evaluate(words);
            let mut parts = columns.parts.iter().map(|part| part.words.iter().map(Vec::as_slice));
            parts.all(evaluates).then_some(model)
        };
        let system = trace.system.as_ref().filter(|system| refutation::can_derive(trace, system));
        let support = match system.and_then(|_| usable(None)) {
            Some(Countermodel::Rewriting(convergence)) => Support::System(convergence),
            _ => {
                let model = |place: usize| Some((place, usable(Some(place as u32))?));
                Support::Cells((0..trace.models.len()).filter_map(model).collect())
            }
        };
        Self { census, columns, index, trace, support }
    }

    pub(super) fn stated(&self) -> Stated {
        let family = self.census.family();
        let line = match &self.support {
            Support::System(_) => self.census.matrix().line(self.index),
            Support::Cells(models) => {
                let is_kept = |model| models.iter().any(|(place, _)| *place == model);
                family.line_without_system(self.trace, is_kept)
            }
        };
        let hypothesis = columns::relations(family.relations(self.index));
        Stated { index: self.index, hypothesis, line }
    }

    /// How deep its terms nest.
    pub(super) fn depth(&self) -> usize {
        match &self.support {
            Support::System(convergence) => convergence.depth(),
            Support::Cells(models) => {
                let deepest = models.iter().map(|(_, model)| model.depth()).max().unwrap_or(0);
                deepest + models.len() + self.trace.results.len()
            }
        }
    }

    /// The source of its namespace.
    pub(super) fn write(&self) -> String {
        let (stated, family) = (self.stated(), self.census.family());
        let namespace = format!("Certificate.Evidence.Row{}", self.index + 1);
        let mut text = Text::default();
        text.begin(&namespace);
        let (template, mut data) = match &self.support {
            Support::System(convergence) => {
                ("lean/census_by_system", self.write_system(convergence, &mut text))
            }
            Support::Cells(models) => ("lean/census_by_cells", self.write_cells(models, &mut text)),
        };
        let [line, unknown] = stated.literals();
        let parts = &self.columns.parts[..self.columns.parts.len() - 1];
        data["hypothesis"] = json!(stated.hypothesis);
        data["letters"] = json!(family.generators().len());
        data["width"] = json!(family.len());
        data["parts"] = parts.iter().map(|part| part.pages).collect();
        (data["line"], data["unknown"]) = (json!(line), json!(unknown));
        text.add(template, &data);
        text.add("lean/census_row", &data);
        text.end(&namespace);
        text.into_source()
    }

    /// Writes the system and the derivations of its rules, and returns what the evidence needs.
    fn write_system(&self, convergence: &Convergence, text: &mut Text) -> serde_json::Value {
        convergence.write(text);
        let rules = convergence.lemmas(self.trace);
        let derivations = Derivations::new(self.trace, Vec::new(), &rules);
        derivations.write(text);
        json!({"places": rules.iter().map(|&id| derivations.place(id)).collect::<Vec<_>>()})
    }

    /// Writes the models and the derivations of the goals, and returns what the evidence needs.
    fn write_cells(&self, models: &[(usize, Countermodel)], text: &mut Text) -> serde_json::Value {
        let trace = self.trace;
        let mut namespaces = Vec::new();
        for (place, model) in models {
            let name = format!("Model{place}");
            text.begin(&name);
            model.write(text);
            text.end(&name);
            namespaces.push(name);
        }
        let roots: Vec<LemmaId> = roots(&trace.results).collect();
        let givens: Vec<Source> =
            (0..trace.problem.givens.len() as u32).map(Source::Given).collect();
        let derivations = Derivations::new(trace, givens.clone(), &roots);
        derivations.write(text);
        let places = (0..givens.len()).chain(roots.iter().map(|&id| derivations.place(id)));
        let places: Vec<usize> = places.collect();
        let proved = givens.into_iter().chain(roots.into_iter().map(Source::Lemma));
        let proved: Vec<_> = proved.map(|source| derivation::sides(trace, source)).collect();
        json!({"models": namespaces, "places": places, "proved": columns::relations(&proved)})
    }
}
