//! Certificates about terms: the laws of a magma, or of any other signature.

mod calc;
pub(super) mod census;
mod compact;
mod derivation;
mod model;
mod names;
mod statement;
mod testing;

use std::collections::BTreeMap;

use itertools::Itertools;
use serde_json::json;

use super::certificate::GoalCertificate;
use super::draft::{Drafted, begin, choose_style, write_unproved};
use super::names::comment_lines;
use super::statement::namespace;
use super::templates::render;
use super::text::{Text, fill};
use super::{Certificate, ProjectError, Style};
use crate::problem::terms::TermTheory;
use crate::trace::terms::{CheckedTermTrace, Source};
use crate::trace::{Evidence, LemmaId};
pub(super) use compact::IMPORT as COMPACT;
use derivation::Size;
use model::{Finite, Refutations};
use names::{Names, Spelling, law_data, laws_data, list};
pub(super) use statement::expected;
use testing::Schedule;

/// The module of the class `Magma`. A module that imports it declares the notation `◇`.
pub(super) const MAGMA: &str = "Tietze.Magma";

/// A certificate before it is written.
pub(super) struct Draft<'a> {
    trace: &'a CheckedTermTrace,
    namespace: String,
    style: Style,
    /// The lemmas that the proved goals rest on.
    lemmas: Vec<LemmaId>,
    size: Size,
    refutations: Refutations<'a>,
}

/// The lemmas behind the proved goals, in one of the styles.
enum Steps<'a> {
    Calc(calc::Lemmas<'a>),
    /// With the givens that they use.
    Compact(compact::Derivations<'a>, Vec<u32>),
}

impl<'a> Draft<'a> {
    pub(super) fn new(
        trace: &'a CheckedTermTrace,
        name: Option<&str>,
        style: Option<Style>,
    ) -> Result<Self, ProjectError> {
        let lemmas = derivation::needed(trace);
        let size = Size::of(trace, &lemmas);
        let style = choose_style(style, size.steps, size.symbols)?;
        let (namespace, refutations) = (namespace(name), Refutations::new(trace));
        Ok(Self { trace, namespace, style, lemmas, size, refutations })
    }

    /// The models that theorems rest on, with their numbers.
    fn models(&self) -> impl Iterator<Item = (u32, Finite<'a>)> {
        let goals = 0..self.trace.results.len();
        goals.filter_map(|goal| self.refutations.model_of(goal)).unique_by(|(number, _)| *number)
    }

    fn write_models(&self, text: &mut Text) {
        let entry = |(number, model): (u32, Finite)| {
            let comment = comment_lines(&model.describe().join("\n"));
            let proof = self.refutations.schedule(number).map(Schedule::proof);
            json!({"number": number, "comment": comment, "literal": model.literal(), "proof": proof})
        };
        let models: Vec<_> = self.models().map(entry).collect();
        if !models.is_empty() {
            let givens = self.trace.problem.givens.iter().map(|given| &given.equation);
            let data = json!({"givens": laws_data(givens), "models": models});
            text.add("lean/terms/models", &data);
        }
    }

    fn write_steps<'b>(
        &self,
        names: &'b Names,
        text: &mut Text,
    ) -> (Steps<'b>, BTreeMap<LemmaId, usize>)
    where
        'a: 'b,
    {
        let trace = self.trace;
        if self.style == Style::Calc || self.lemmas.is_empty() {
            let lemmas = calc::Lemmas::new(trace, names, &self.lemmas);
            let lines = lemmas.write(text);
            return (Steps::Calc(lemmas), lines);
        }
        let steps = self.lemmas.iter().flat_map(|id| &trace.lemmas[id.index()].steps);
        let given = |source| match source {
            Source::Given(index) => Some(index),
            Source::Lemma(_) => None,
        };
        let axioms: Vec<u32> = steps.filter_map(|step| given(step.by)).unique().sorted().collect();
        let laws = axioms.iter().map(|&at| &trace.problem.givens[at as usize].equation);
        text.add("lean/terms/compact_begin", &laws_data(laws));
        let derivations = compact::Derivations::new(trace, &axioms, &self.lemmas);
        let labels = compact::Labels { prefix: "", axioms: "axioms" };
        let lines = derivations.write(&labels, self.size.largest, text);
        text.end("Steps");
        (Steps::Compact(derivations, axioms), lines)
    }

    /// Writes the theorem of a proved goal, and returns its line.
    fn write_proved(
        &self,
        names: &Names,
        steps: &Steps,
        index: usize,
        root: LemmaId,
        text: &mut Text,
    ) -> usize {
        let (goal, lemma) =
            (&names.problem.goals[index], &self.trace.lemmas[root.index()].equation);
        let (variables, witnesses) = match goal.exists {
            true => (Vec::new(), goal.law.equation.values_for(&lemma.lhs, &lemma.rhs)),
            false => (names.variables(&goal.law.variables), None),
        };
        let spell = |witness| names.spelling().term(witness, &[]);
        let proof = match steps {
            Steps::Calc(lemmas) => lemmas.proof(root, &variables),
            Steps::Compact(derivations, axioms) => {
                let operations = names.problem.signature.operations().iter().enumerate();
                let operations = operations.map(|(index, operation)| {
                    let data =
                        json!({"arity": operation.arity, "name": names.operations.get(index)});
                    render("lean/terms/compact_operation", &data)
                });
                let givens = axioms.iter().map(|&index| names.source(Source::Given(index)));
                let data = json!({
                    "place": derivations.place(root),
                    "law": law_data(lemma),
                    "element": names.element(&variables),
                    "operations": list(operations),
                    "givens": givens.collect::<Vec<_>>(),
                    "variables": variables,
                });
                render("lean/terms/compact_proof", &data)
            }
        };
        let data = json!({
            "comment": comment_lines(goal.law.comment.as_deref().unwrap_or_default()),
            "declaration": statement::proved(names, names.spelling(), index).declaration(),
            "variables": variables,
            "witnesses": witnesses.into_iter().flatten().map(spell).collect::<Vec<_>>(),
            "proof": proof,
        });
        text.add("lean/terms/goal", &data)
    }
}

impl Drafted for Draft<'_> {
    /// The checker recurses along a whole term in prefix notation.
    fn depth(&self) -> usize {
        let problem = &self.trace.problem;
        let laws = problem.givens.iter().chain(problem.goals.iter().map(|goal| &goal.law));
        let sizes = laws.map(|law| law.equation.lhs.size() + law.equation.rhs.size());
        let lists = problem.givens.len() + problem.signature.operations().len();
        // A `calc` nests its steps.
        let steps = self.lemmas.iter().map(|id| self.trace.lemmas[id.index()].steps.len());
        let nested = steps.max().filter(|_| self.style == Style::Calc).unwrap_or(0);
        lists + nested + sizes.fold(self.size.largest, usize::max)
    }

    fn imports(&self) -> Vec<&'static str> {
        let needs = [
            (MAGMA, self.trace.problem.theory == TermTheory::Magma),
            (COMPACT, self.style == Style::Compact && !self.lemmas.is_empty()),
            (model::IMPORT, self.models().next().is_some()),
        ];
        needs.into_iter().filter_map(|(module, is_needed)| is_needed.then_some(module)).collect()
    }

    fn write(&self, module: &str, text: &mut Text) -> Certificate {
        let (trace, problem) = (self.trace, &self.trace.problem);
        let names = Names::new(problem, &trace.results);
        begin(&self.namespace, problem.comment.as_deref(), self.depth(), text);
        let numbers = names.numbers_of(0..problem.goals.len()).into_iter();
        let laws = numbers.map(|number| statement::numbered_definition(number, Spelling::Diamond));
        if laws.len() > 0 {
            text.add("lean/terms/definitions", &laws.collect::<Vec<_>>());
        }
        self.write_models(text);
        let (steps, mut lemma_lines) = self.write_steps(&names, text);
        let mut goals = Vec::new();
        for (index, &evidence) in trace.results.iter().enumerate() {
            let (name, refutation) = (names.goal(index), self.refutations.of_goal(index));
            let line = match (evidence, refutation) {
                (Evidence::Lemma(root), _) => {
                    let line = self.write_proved(&names, &steps, index, root, text);
                    lemma_lines.entry(root).or_insert(line);
                    Some(line)
                }
                (_, Some(Ok(model))) => Some(write_refuted(&names, index, model, text)),
                _ => None,
            };
            let omission = refutation.and_then(Result::err);
            if line.is_none() {
                write_unproved(name, omission, text);
            }
            let theorem = format!("{}.{name}", self.namespace);
            let goal = GoalCertificate::new(evidence.verdict(), theorem, module, line);
            goals.push(goal.omitted_for(omission));
        }
        text.end(&self.namespace);
        let (module, namespace, style) = (module.to_owned(), self.namespace.clone(), self.style);
        Certificate { module, namespace, style, goals, decision: None, basis: None, lemma_lines }
    }
}

/// Writes the theorem of a refuted goal, and returns its line.
fn write_refuted(names: &Names, index: usize, model: (u32, Finite), text: &mut Text) -> usize {
    let ((number, model), goal) = (model, &names.problem.goals[index]);
    let equation = &goal.law.equation;
    let operation = |(number, (_, arity)): (usize, (_, usize))| {
        let arguments: Vec<String> = (1..=arity).map(|place| format!("a{place}")).collect();
        let data = json!({"magma": names.is_magma(), "number": number, "arguments": arguments});
        render("lean/terms/operation", &data)
    };
    let data = json!({
        "comment": comment_lines(goal.law.comment.as_deref().unwrap_or_default()),
        "name": names.goal(index),
        "proposition": statement::refuted(names, names.spelling(), index),
        "number": number,
        "exists": goal.exists,
        "law": law_data(equation),
        "hint": match goal.exists {
            true => model.divisor(equation).to_string(),
            false => model.witness(equation).to_string(),
        },
        "operations": fill(names.problem.signature.arities().enumerate().map(operation)),
    });
    text.add("lean/terms/refutation", &data)
}
