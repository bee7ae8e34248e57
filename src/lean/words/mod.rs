//! Certificates about words: of monoids and groups.

mod calc;
pub(super) mod census;
mod compact;
mod derivation;
mod names;
mod refutation;
mod statement;

use std::collections::BTreeMap;

use serde_json::json;

use super::certificate::GoalCertificate;
use super::draft::{Drafted, begin, choose_style, roots, write_unproved};
use super::names::comment_lines;
use super::statement::namespace;
use super::text::Text;
use super::{Certificate, Omission, ProjectError, Style};
use crate::trace::{CheckedTrace, Evidence, LemmaId, Model, Verdict};
pub(super) use compact::IMPORT as COMPACT;
use derivation::Proof;
use names::Names;
use refutation::{DECISION, Lines, Refutations};
pub(super) use statement::expected;

/// A certificate before it is written.
pub(super) struct Draft<'a> {
    trace: &'a CheckedTrace,
    namespace: String,
    /// The lemma of each proved goal.
    roots: Vec<LemmaId>,
    style: Style,
    refutations: Refutations<'a>,
    depth: usize,
}

/// The lemmas behind the proved goals, in one of the styles.
enum Steps<'a> {
    Calc(calc::Lemmas<'a>),
    Compact(compact::Derivations<'a>),
}

impl<'a> Draft<'a> {
    pub(super) fn new(
        trace: &'a CheckedTrace,
        name: Option<&str>,
        style: Option<Style>,
    ) -> Result<Self, ProjectError> {
        let roots: Vec<LemmaId> = roots(&trace.results).collect();
        let size = calc::Size::of(trace, &roots);
        let style = choose_style(style, size.steps, size.letters)?;
        let depth = match style {
            Style::Calc => statement_depth(trace).max(size.depth),
            Style::Compact => statement_depth(trace),
        };
        let refutations = Refutations::new(trace);
        let depth = depth.max(refutations.depth());
        Ok(Self { trace, namespace: namespace(name), roots, style, refutations, depth })
    }
}

impl Drafted for Draft<'_> {
    fn depth(&self) -> usize {
        self.depth
    }

    fn imports(&self) -> Vec<&'static str> {
        let for_proofs = match self.style {
            _ if self.roots.is_empty() => None,
            Style::Calc => Some(calc::IMPORT),
            Style::Compact => Some(COMPACT),
        };
        for_proofs.into_iter().chain(self.refutations.imports()).collect()
    }

    fn write(&self, module: &str, text: &mut Text) -> Certificate {
        let trace = self.trace;
        let names = Names::new(trace);
        begin(&self.namespace, trace.problem.comment.as_deref(), self.depth, text);
        let steps = match self.style {
            Style::Calc => Steps::Calc(calc::Lemmas::new(trace, &names, &self.roots)),
            Style::Compact => {
                Steps::Compact(compact::Derivations::new(trace, Vec::new(), &self.roots))
            }
        };
        let Lines { decision, lemmas: mut lemma_lines } =
            self.refutations.write_models(&names, text);
        if !self.roots.is_empty() {
            lemma_lines.extend(steps.write(text));
        }
        let entry = |verdict, name: &str, line: Option<usize>| {
            GoalCertificate::new(verdict, format!("{}.{name}", self.namespace), module, line)
        };
        let decision = trace.system.as_ref().map(|_| entry(Verdict::Proved, DECISION, decision));
        let mut goals = Vec::new();
        for (index, &evidence) in trace.results.iter().enumerate() {
            let verdict = evidence.verdict();
            let line = match evidence {
                Evidence::Lemma(root) => {
                    let line = write_goal(trace, &names, index, steps.proof(&names, root), text);
                    lemma_lines.entry(root).or_insert(line);
                    Some(line)
                }
                _ => self.refutations.write_goal(&names, index, text),
            };
            let mut goal = entry(verdict, names.goal(index), line);
            if let Evidence::Model(model) = evidence
                && let Model::Reversing(_) = trace.models[model as usize]
            {
                goal = goal.omitted_for(Some(Omission::Reversing));
            }
            if line.is_none() {
                write_unproved(names.goal(index), goal.omission(), text);
            }
            goals.push(goal);
        }
        text.end(&self.namespace);
        let (module, namespace, style) = (module.to_owned(), self.namespace.clone(), self.style);
        Certificate { module, namespace, style, goals, decision, basis: None, lemma_lines }
    }
}

impl Steps<'_> {
    fn write(&self, text: &mut Text) -> BTreeMap<LemmaId, usize> {
        match self {
            Self::Calc(lemmas) => lemmas.write(text),
            Self::Compact(derivations) => derivations.write(text),
        }
    }

    fn proof(&self, names: &Names, root: LemmaId) -> Proof {
        match self {
            Self::Calc(lemmas) => lemmas.proof(root),
            Self::Compact(derivations) => derivations.proof(names, root),
        }
    }
}

/// Writes the theorem of a proved goal, and returns its line.
fn write_goal(
    trace: &CheckedTrace,
    names: &Names,
    index: usize,
    proof: Proof,
    text: &mut Text,
) -> usize {
    let comment = trace.problem.goals[index].comment.as_deref();
    let data = json!({
        "comment": comment_lines(comment.unwrap_or_default()),
        "declaration": statement::proved(trace, names, index).declaration(),
        "definitions": proof.definitions,
        "proof": proof.term,
    });
    text.add("lean/goal", &data)
}

/// How deep terms nest in any style: along a word, and along the lists of letters and axioms.
fn statement_depth(trace: &CheckedTrace) -> usize {
    let axioms = trace.axioms().filter_map(|axiom| trace.sides(axiom)).flatten();
    let goals = trace.problem.goals.iter().flat_map(|goal| [goal.lhs.len(), goal.rhs.len()]);
    let longest = axioms.map(|side| side.len()).chain(goals).max().unwrap_or(0);
    longest + trace.problem.letter_count() + trace.axioms().count()
}
