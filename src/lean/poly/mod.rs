//! Certificates about polynomials: of rings, free algebras and rigs.

mod calc;
mod compact;
mod derivation;
mod formula;
mod names;
mod packing;
mod statement;

use std::collections::BTreeMap;

use itertools::Itertools;
use serde_json::json;

use super::certificate::GoalCertificate;
use super::draft::{Drafted, begin, choose_style, write_unproved};
use super::names::comment_lines;
use super::statement::{Expected, namespace};
use super::text::Text;
use super::{Certificate, Omission, ProjectError, Style};
use crate::trace::poly::CheckedPolyTrace;
use crate::trace::{LemmaId, Verdict};
pub(super) use calc::IMPORT as CALC;
pub(super) use compact::IMPORT as COMPACT;
use derivation::{Conclusion, Derivation, Subject};
use formula::Formula;

/// A certificate before it is written.
pub(super) struct Draft<'a> {
    derivation: Derivation<'a>,
    namespace: String,
    style: Style,
    depth: usize,
}

/// The lemmas behind the theorems, in one of the styles.
enum Steps<'a> {
    Calc(calc::Lemmas<'a>),
    Compact(compact::Table<'a>),
}

impl<'a> Draft<'a> {
    pub(super) fn new(
        trace: &'a CheckedPolyTrace,
        name: Option<&str>,
        style: Option<Style>,
    ) -> Result<Self, ProjectError> {
        let derivation = Derivation::new(trace);
        let lemmas = calc::Lemmas::new(&derivation);
        let (steps, symbols) = lemmas.size();
        let style = choose_style(style, steps, symbols)?;
        let Derivation { setting, conclusions, .. } = &derivation;
        let equations = setting.givens.iter().chain(conclusions.iter().map(|it| &it.equation));
        let depth = equations.flat_map(|it| &it.sides).map(Formula::depth).max().unwrap_or(0)
            + setting.givens.len()
            + setting.ring.variables.len()
            + if style == Style::Calc { lemmas.depth() } else { 0 };
        Ok(Self { derivation, namespace: namespace(name), style, depth })
    }

    /// Writes the theorem of a goal or a rule, and returns its line.
    fn write_theorem(&self, conclusion: &Conclusion, proof: String, text: &mut Text) -> usize {
        let Derivation { trace, setting, .. } = &self.derivation;
        let comment = match conclusion.subject {
            Subject::Goal(index) => trace.problem.goals[index].relation.comment.as_deref(),
            Subject::Rule(_) => None,
        };
        let mut equations = setting.givens.iter().chain([&conclusion.equation]);
        let data = json!({
            "comment": comment_lines(comment.unwrap_or_default()),
            "rewritten": equations.any(|equation| equation.is_rewritten),
            "modular": setting.ring.coefficients.modulus().is_some(),
            "declaration": self.derivation.statement(conclusion).declaration(),
            "proof": proof,
        });
        text.add("lean/poly/goal", &data)
    }
}

impl Drafted for Draft<'_> {
    fn depth(&self) -> usize {
        self.depth
    }

    fn imports(&self) -> Vec<&'static str> {
        match self.style {
            _ if self.derivation.conclusions.is_empty() => Vec::new(),
            Style::Calc => vec![CALC],
            Style::Compact => vec![COMPACT],
        }
    }

    fn write(&self, module: &str, text: &mut Text) -> Certificate {
        let Derivation { trace, setting, conclusions, .. } = &self.derivation;
        begin(&self.namespace, trace.problem.comment.as_deref(), self.depth, text);
        let steps = match self.style {
            Style::Calc => Steps::Calc(calc::Lemmas::new(&self.derivation)),
            Style::Compact => Steps::Compact(compact::Table::new(&self.derivation)),
        };
        let mut lemma_lines: BTreeMap<LemmaId, usize> = match &steps {
            _ if conclusions.is_empty() => BTreeMap::new(),
            Steps::Calc(lemmas) => lemmas.write(text),
            Steps::Compact(table) => table.write(text),
        };
        let mut pending = conclusions.iter().enumerate().peekable();
        let mut theorem = |subject, text: &mut Text| {
            let (index, conclusion) = pending.next_if(|(_, next)| next.subject == subject)?;
            let proof = match &steps {
                Steps::Calc(lemmas) => lemmas.proof(conclusion),
                Steps::Compact(table) => table.proof(index),
            };
            let line = self.write_theorem(conclusion, proof, text);
            lemma_lines.entry(conclusion.root).or_insert(line);
            Some(line)
        };
        let entry = |verdict, name: &str, line| {
            GoalCertificate::new(verdict, format!("{}.{name}", self.namespace), module, line)
        };
        let mut goals = Vec::new();
        for (index, verdict) in trace.verdicts().into_iter().enumerate() {
            let name = &setting.names.goals[index];
            let goal = entry(verdict, name, theorem(Subject::Goal(index), text));
            goals.push(goal.omitted_for((verdict == Verdict::Refuted).then_some(Omission::Basis)));
            match verdict {
                Verdict::Proved => {}
                Verdict::Refuted => _ = text.add("lean/poly/refuted", name),
                Verdict::Unknown => write_unproved(name, None, text),
            }
        }
        let basis = trace.rule_count().map(|count| {
            if count > 0 {
                let is_stated = conclusions.iter().any(|it| it.subject == Subject::Rule(0));
                text.add("lean/poly/basis", &is_stated);
            }
            let rule = |index| {
                let line = theorem(Subject::Rule(index), text);
                entry(Verdict::Proved, &setting.names.rule(index), line)
            };
            (0..count).map(rule).collect()
        });
        let decision = (trace.system.is_some())
            .then(|| entry(Verdict::Proved, "", None).omitted_for(Some(Omission::Basis)));
        text.end(&self.namespace);
        let (module, namespace) = (module.to_owned(), self.namespace.clone());
        Certificate { module, namespace, style: self.style, goals, decision, basis, lemma_lines }
    }
}

/// The theorems of a trace's certificate, in either style. `name` is the trace's, if it has one.
pub(super) fn expected(trace: &CheckedPolyTrace, name: Option<&str>) -> Vec<Expected> {
    let derivation = Derivation::new(trace);
    let of_conclusion = |conclusion: &Conclusion| {
        let statement = derivation.statement(conclusion);
        let theorem = format!("{}.{}", namespace(name), statement.name);
        Expected {
            goal: if let Subject::Goal(index) = conclusion.subject { Some(index) } else { None },
            proposition: statement.proposition(),
            evidence: format!("@{theorem}"),
            theorem,
        }
    };
    derivation.conclusions.iter().map(of_conclusion).collect()
}

/// A list of variables as an argument. Lean puts `let` into a long `[…]`, where instances cannot see.
fn list<'a>(names: impl Iterator<Item = &'a String>) -> String {
    match names.collect_vec() {
        names if names.len() < 32 => format!("[{}]", names.iter().format(", ")),
        names => format!("({} :: [])", names.iter().format(" :: ")),
    }
}
