//! The certificate of one trace: a namespace with a theorem for each goal that it settles.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;
use serde_json::json;

use super::derivation::Proof;
use super::names::{Names, comment_lines};
use super::refutation::{DECISION, Lines, Refutations};
use super::skeleton::module_path;
use super::statement::{self, Statement};
use super::text::Text;
use super::{ProjectError, Style, calc, compact};
use crate::trace::{CheckedTrace, Evidence, LemmaId, Model, Verdict};

/// By default a proof is in the style `calc` up to this many steps, which is still fit to be read.
const READABLE_STEPS: usize = 200;

/// And up to this many letters in all its words, which Lean still checks in seconds.
const READABLE_LETTERS: usize = 4_000;

/// A `calc` proof with more letters than this would take gigabytes to write down.
const MOST_LETTERS: usize = 50_000_000;

/// What a project holds for one trace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    pub(super) module: String,
    pub(super) namespace: String,
    pub(super) style: Style,
    pub(super) goals: Vec<GoalCertificate>,
    pub(super) decision: Option<GoalCertificate>,
    pub(super) basis: Option<Vec<GoalCertificate>>,
    pub(super) lemma_lines: BTreeMap<LemmaId, usize>,
}

/// What a project holds for one goal, or for the decision of the word problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GoalCertificate {
    verdict: Verdict,
    theorem: Option<Theorem>,
    omission: Option<Omission>,
}

/// Why a verdict has no theorem. It displays as a phrase: `too large for Lean`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Omission {
    /// The kernel would run out of time or memory on the evidence.
    TooLarge,
    /// The evidence is a saturated system of laws, for which the library has no checker.
    Saturation,
    /// The evidence is that some polynomials are a Gröbner basis, for which the library has no checker.
    Basis,
    /// The evidence is that reversing is complete, for which the library has no checker.
    Reversing,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Theorem {
    name: String,
    module: String,
    line: usize,
}

/// What stands behind a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Assurance {
    /// A theorem is written for Lean to check.
    Lean,
    /// Only the replay checker covers it.
    Replay,
}

/// A place in a project.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Location {
    /// The file, relative to the project's root.
    pub file: String,
    /// The line, from 1.
    pub line: usize,
}

impl Certificate {
    /// The style of its proofs.
    pub fn style(&self) -> Style {
        self.style
    }

    /// An entry for each of the problem's goals, in their order.
    pub fn goals(&self) -> &[GoalCertificate] {
        &self.goals
    }

    /// If the trace has a convergent system, an entry for the theorem that it decides the word
    /// problem. Its assurance is `replay` if the system is too large for Lean, and for a Gröbner basis.
    pub fn decision(&self) -> Option<&GoalCertificate> {
        self.decision.as_ref()
    }

    /// If the trace has a Gröbner basis, an entry for each of its rules: the theorem that the rule
    /// follows from the givens. No rule has a theorem if the basis is too large for Lean.
    pub fn basis(&self) -> Option<&[GoalCertificate]> {
        self.basis.as_deref()
    }

    /// Where the theorem that derives the trace's lemma with this number begins, its comment
    /// included. A lemma that no theorem rests on is left out of the certificate.
    pub fn lemma_location(&self, lemma: usize) -> Option<Location> {
        let line = *self.lemma_lines.get(&LemmaId(lemma.try_into().ok()?))?;
        Some(Location { file: module_path(&self.module), line })
    }

    /// Follows its module to another name, where the header has `added` more lines.
    pub(super) fn relocate(&mut self, rename: impl Fn(&str) -> String, added: usize) {
        (self.module, self.namespace) = (rename(&self.module), rename(&self.namespace));
        self.lemma_lines.values_mut().for_each(|line| *line += added);
        let entries = self.goals.iter_mut().chain(&mut self.decision);
        let entries = entries.chain(self.basis.iter_mut().flatten());
        for Theorem { name, module, line } in entries.filter_map(|entry| entry.theorem.as_mut()) {
            (*name, *module, *line) = (rename(name), rename(module), *line + added);
        }
    }
}

impl GoalCertificate {
    /// The entry of a goal whose theorem begins at `line`, if it has one.
    pub(super) fn new(verdict: Verdict, name: String, module: &str, line: Option<usize>) -> Self {
        let theorem = line.map(|line| Theorem { name, module: module.to_owned(), line });
        let is_omitted = theorem.is_none() && verdict != Verdict::Unknown;
        Self { verdict, theorem, omission: is_omitted.then_some(Omission::TooLarge) }
    }

    pub(super) fn omitted_for(self, omission: Option<Omission>) -> Self {
        Self { omission, ..self }
    }

    /// Why there is no theorem, if the assurance is `replay`.
    pub fn omission(&self) -> Option<Omission> {
        self.omission
    }

    /// The fully qualified name of the goal's theorem, as Lean source spells it.
    pub fn theorem(&self) -> Option<&str> {
        self.theorem.as_ref().map(|theorem| theorem.name.as_str())
    }

    /// The module that holds the theorem.
    pub fn module(&self) -> Option<&str> {
        self.theorem.as_ref().map(|theorem| theorem.module.as_str())
    }

    /// Where the theorem begins, its comment included.
    pub fn location(&self) -> Option<Location> {
        let Theorem { module, line, .. } = self.theorem.as_ref()?;
        Some(Location { file: module_path(module), line: *line })
    }

    /// What stands behind the verdict, unless that is `unknown`.
    pub fn assurance(&self) -> Option<Assurance> {
        match (&self.theorem, self.verdict) {
            (Some(_), _) => Some(Assurance::Lean),
            (None, Verdict::Unknown) => None,
            (None, _) => Some(Assurance::Replay),
        }
    }
}

/// Says why a goal has no theorem. With no omission, it is undecided.
pub(super) fn write_unproved(name: &str, omission: Option<Omission>, text: &mut Text) {
    text.add("lean/unproved", &json!({"name": name, "omission": omission}));
}

impl fmt::Display for Omission {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::TooLarge => "too large for Lean",
            Self::Saturation => "Lean does not check saturated systems",
            Self::Basis => "Lean does not check Gröbner bases",
            Self::Reversing => "Lean does not check that reversing is complete",
        })
    }
}

impl fmt::Display for Assurance {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Lean => "lean",
            Self::Replay => "replay",
        })
    }
}

/// A certificate before it is written. A module needs the imports of all of its drafts first.
pub(super) struct Draft<'a> {
    trace: &'a CheckedTrace,
    namespace: String,
    /// The lemma of each proved goal.
    roots: Vec<LemmaId>,
    style: Style,
    refutations: Refutations<'a>,
    /// How deep its terms nest.
    pub(super) depth: usize,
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
        let root = |evidence: &Evidence| match evidence {
            Evidence::Lemma(id) => Some(*id),
            _ => None,
        };
        let roots: Vec<LemmaId> = trace.results.iter().filter_map(root).collect();
        let size = calc::Size::of(trace, &roots);
        let style = choose_style(style, size.steps, size.letters)?;
        let depth = match style {
            Style::Calc => statement_depth(trace).max(size.depth),
            Style::Compact => statement_depth(trace),
        };
        let refutations = Refutations::new(trace);
        let depth = depth.max(refutations.depth());
        Ok(Self { trace, namespace: statement::namespace(name), roots, style, refutations, depth })
    }

    /// The library modules that it needs.
    pub(super) fn imports(&self) -> Vec<&'static str> {
        let for_proofs = match self.style {
            _ if self.roots.is_empty() => None,
            Style::Calc => Some(calc::IMPORT),
            Style::Compact => Some(compact::IMPORT),
        };
        for_proofs.into_iter().chain(self.refutations.imports()).collect()
    }

    /// Appends the certificate's namespace to the text of `module`.
    pub(super) fn write(self, module: &str, text: &mut Text) -> Certificate {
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
                write_unproved(names.goal(index), goal.omission, text);
            }
            goals.push(goal);
        }
        text.add("lean/certificate_end", &json!({"namespace": self.namespace}));
        let Self { namespace, style, .. } = self;
        let module = module.to_owned();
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

/// The style that was asked for, or the one that suits a proof of this size.
pub(super) fn choose_style(
    style: Option<Style>,
    steps: usize,
    letters: usize,
) -> Result<Style, ProjectError> {
    let readable = steps <= READABLE_STEPS && letters <= READABLE_LETTERS;
    match style.unwrap_or(if readable { Style::Calc } else { Style::Compact }) {
        Style::Calc if letters > MOST_LETTERS => Err(ProjectError::TooLongForCalc { letters }),
        style => Ok(style),
    }
}

/// Opens the namespace of a certificate whose terms nest this deep.
pub(super) fn begin(namespace: &str, comment: Option<&str>, depth: usize, text: &mut Text) {
    let data = json!({
        "comment": comment_lines(comment.unwrap_or_default()),
        "namespace": namespace,
        "recursion_depth": recursion_depth(depth),
    });
    text.add("lean/certificate_begin", &data);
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
        "declaration": Statement::of_goal(trace, names, index).declaration(),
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

/// The `maxRecDepth` for terms of this depth, unless Lean's default is ample.
pub(super) fn recursion_depth(depth: usize) -> Option<usize> {
    const DEFAULT: usize = 512;
    const FRAMES_PER_LEVEL: usize = 16;
    let needed = depth * FRAMES_PER_LEVEL;
    (needed > DEFAULT).then(|| (needed + DEFAULT).next_power_of_two())
}
