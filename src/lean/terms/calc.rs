//! The style for reading: a theorem for each derived law, and a line for each step.

use std::collections::{BTreeMap, HashMap};

use serde_json::{Value, json};

use super::derivation;
use super::names::Names;
use super::statement::{self, Context};
use crate::lean::draft::roots;
use crate::lean::statement::Statement;
use crate::lean::templates::render;
use crate::lean::text::{Text, fill};
use crate::problem::terms::Term;
use crate::trace::LemmaId;
use crate::trace::terms::{CheckedTermTrace, Origin, Source, Step};

/// The lemmas that some goals rest on, as the namespace `Steps`.
pub(super) struct Lemmas<'a> {
    trace: &'a CheckedTermTrace,
    names: &'a Names<'a>,
    /// Those that have a theorem of their own. A lemma that one goal alone uses is its proof.
    contexts: BTreeMap<LemmaId, Context>,
}

impl<'a> Lemmas<'a> {
    pub(super) fn new(trace: &'a CheckedTermTrace, names: &'a Names, needed: &[LemmaId]) -> Self {
        let mut contexts: BTreeMap<LemmaId, Context> = BTreeMap::new();
        let mut uses: HashMap<LemmaId, usize> = HashMap::new();
        for &id in needed {
            let (lemma, mut context) = (&trace.lemmas[id.index()], Context::default());
            let values = lemma.steps.iter().flat_map(|step| &step.with);
            values.chain(lemma.equation.sides(false)).for_each(|term| context.add_term(term));
            for step in &lemma.steps {
                match step.by {
                    Source::Given(index) => context.add_given(names, index),
                    Source::Lemma(used) => {
                        context.add_all(&contexts[&used]);
                        *uses.entry(used).or_default() += 1;
                    }
                }
            }
            contexts.insert(id, context);
        }
        roots(&trace.results).for_each(|root| *uses.entry(root).or_default() += 1);
        for root in roots(&trace.results).filter(|root| uses[root] == 1) {
            contexts.remove(&root);
        }
        Self { trace, names, contexts }
    }

    /// Writes the lemmas, and gives the line of each.
    pub(super) fn write(&self, text: &mut Text) -> BTreeMap<LemmaId, usize> {
        if self.contexts.is_empty() {
            return BTreeMap::new();
        }
        text.add("lean/calc_begin", &json!({"structure": statement::structure(self.names)}));
        let lines = (self.contexts.iter())
            .map(|(&id, context)| (id, text.add("lean/terms/calc_lemma", &self.lemma(id, context))))
            .collect();
        text.end("Steps");
        lines
    }

    /// A proof of a goal's lemma, where these are its variables.
    pub(super) fn proof(&self, root: LemmaId, variables: &[String]) -> String {
        if !self.contexts.contains_key(&root) {
            return self.calc(root, variables, "Steps.");
        }
        format!("  {}", self.applied(Source::Lemma(root), "Steps.", variables.iter().cloned()))
    }

    fn lemma(&self, id: LemmaId, context: &Context) -> Value {
        let (names, lemma) = (self.names, &self.trace.lemmas[id.index()]);
        let variables = names.usual_variables(&lemma.equation);
        let mut binders = context.binders(names, names.spelling());
        binders.extend((!variables.is_empty()).then(|| format!("({} : G)", variables.join(" "))));
        let statement = Statement {
            name: names.source(Source::Lemma(id)),
            structure: None,
            binders: fill(binders),
            conclusion: names.spelling().equation(&lemma.equation, &variables),
        };
        let sources = match lemma.origin {
            Origin::Overlap { first, second, .. } => vec![first, second],
            Origin::Simplified(source) => vec![source],
            Origin::Goal | Origin::Unstated => Vec::new(),
        };
        let source = |index: usize| sources.get(index).map(|&source| names.source(source));
        json!({
            "first": source(0),
            "second": source(1),
            "declaration": statement.declaration(),
            "proof": self.calc(id, &variables, ""),
        })
    }

    /// `prefix` goes before the names of lemmas.
    fn calc(&self, id: LemmaId, variables: &[String], prefix: &str) -> String {
        let (lemma, spelling) = (&self.trace.lemmas[id.index()], self.names.spelling());
        let mut term = lemma.equation.lhs.clone();
        let start = spelling.term(&term, variables);
        let with_hole = [variables, &[self.hole(variables)]].concat();
        let line = |step: &Step| {
            let values = step.with.iter().map(|value| spelling.argument(value, variables));
            let mut reason = self.applied(step.by, prefix, values);
            let is_applied = !step.with.is_empty() || matches!(step.by, Source::Lemma(_));
            if is_applied && (step.reverse || !step.at.is_empty()) {
                reason = format!("({reason})");
            }
            derivation::exchange(&mut term, step, Term::Variable(variables.len() as u32));
            let context = (!step.at.is_empty()).then(|| spelling.term(&term, &with_hole));
            derivation::apply(self.trace, step, &mut term);
            let result = spelling.term(&term, variables);
            json!({"result": result, "context": context, "reason": reason, "reverse": step.reverse})
        };
        let steps: Vec<Value> = lemma.steps.iter().map(line).collect();
        let data = json!({"start": start, "steps": steps, "hole": with_hole.last()});
        render("lean/terms/calc_proof", &data)
    }

    /// The variable that stands for the replaced term.
    fn hole(&self, variables: &[String]) -> String {
        let wanted = (0..).map(|primes| format!("t{}", "'".repeat(primes)));
        let mut free = wanted.flat_map(|name| self.names.variables(&[name]));
        free.find(|name| !variables.contains(name)).expect("the names never run out")
    }

    /// A given or a lemma, applied to values for its variables.
    fn applied(
        &self,
        source: Source,
        prefix: &str,
        values: impl Iterator<Item = String>,
    ) -> String {
        let mut words = vec![self.names.source(source)];
        if let Source::Lemma(id) = source {
            words[0].insert_str(0, prefix);
            words.extend(self.contexts[&id].arguments(self.names));
        }
        words.extend(values);
        words.join(" ")
    }
}
