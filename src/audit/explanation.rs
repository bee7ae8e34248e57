//! An explanation as data. Words and terms are spelled as in a problem file, and counts that can
//! pass any machine integer are decimal strings.

use serde::Serialize;

use super::{Language, Shortest};
use crate::lean::{Certificate, Location};
use crate::problem::Claim;
use crate::trace::{CheckedTrace, Source, Verdict};

/// Why an equation holds or fails.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(bound = "")]
pub struct Explanation<T: Language = CheckedTrace> {
    /// The goal's name, `lemma 3`, or `system`.
    pub name: String,
    /// The two sides, unless the subject is the system.
    pub equation: Option<[String; 2]>,
    /// A lemma and the rules of a system are `proved`.
    pub verdict: Verdict,
    /// What the goal claims, if the subject is one.
    pub claim: Option<Claim>,
    /// Whether it is a goal that asks for some values of its variables, and not for all.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub exists: bool,
    /// The values for which such a goal is proved.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub witness: Vec<Binding>,
    /// The kind of structure.
    pub theory: T::Theory,
    /// How the search came to the equation, if the trace says.
    pub origin: Option<T::Origin>,
    /// Where its theorem is. See [`Explanation::locate`].
    pub lean: Option<Location>,
    /// The steps from the left side to the right, if it is proved.
    pub steps: Vec<ExplainedStep<T>>,
    /// What the search for a shortest derivation came to, if the steps are its result.
    pub shortest: Option<Shortest>,
    /// How many further steps the limit left out.
    pub omitted_steps: usize,
    /// How many steps opening the lemmas would have given, if they stay folded for that reason.
    pub unopened: Option<String>,
    /// How many applications of the givens the derivation has with every lemma opened. A count of
    /// many hundred digits may be left out, unless [`View::depth`](super::View::depth) opens all.
    pub applications: Option<String>,
    /// The lemmas that the listed steps use, or with [`View::lemmas`](super::View::lemmas) all that
    /// the verdict rests on.
    pub lemmas: Vec<ExplainedLemma<T>>,
    /// How many further lemmas the limit left out.
    pub omitted_lemmas: usize,
    /// Every given, in the problem's order.
    pub givens: Vec<GivenUse>,
    /// The generators that the search added, as far as the verdict rests on them.
    pub definitions: Vec<AddedGenerator>,
    /// Why it fails, if it is refuted.
    pub refutation: Option<T::Refutation>,
    #[serde(skip)]
    pub(super) subject: super::Subject,
}

/// One replacement inside a word or a term. Joined, `before`, `old` and `after` spell what it starts
/// from, and with `new` what it leads to. In a word, each of the four may be empty.
///
/// A step about polynomials replaces the whole: `to` is `from` minus a multiple of the equation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(bound = "")]
pub struct ExplainedStep<T: Language = CheckedTrace> {
    /// The whole word or term before the step.
    pub from: String,
    /// The whole of it afterwards.
    pub to: String,
    /// What stands to the left of the replaced part.
    pub before: String,
    /// The replaced part.
    pub old: String,
    /// What replaces it.
    pub new: String,
    /// What stands to its right.
    pub after: String,
    /// Where it is: see [`Language::Position`].
    pub at: T::Position,
    /// In a term, the value of each variable of the equation that is applied.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub substitution: Option<Vec<Binding>>,
    /// The name of the equation that is applied.
    pub rule: String,
    /// What that equation is.
    pub kind: RuleKind,
    /// Its number, if it is a lemma.
    pub lemma: Option<usize>,
    /// Whether its right side is replaced by its left.
    pub reverse: bool,
    /// How many opened lemmas the step is inside.
    pub depth: usize,
    /// The opened lemmas that begin with this step, outermost first.
    pub opens: Vec<Rule>,
}

/// Why an equation may be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum RuleKind {
    /// It is assumed.
    Given,
    /// It was derived earlier.
    Lemma,
    /// It says what an added generator stands for.
    Definition,
    /// A letter of a group cancels with its inverse.
    Cancellation,
}

impl RuleKind {
    pub(super) fn of(source: Source) -> Self {
        match source {
            Source::Given(_) => Self::Given,
            Source::Cancel(_) => Self::Cancellation,
            Source::Definition(_) => Self::Definition,
            Source::Lemma(_) => Self::Lemma,
        }
    }
}

/// An equation, read in one direction.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Rule {
    /// The equation's name.
    pub name: String,
    /// The side that is replaced.
    pub lhs: String,
    /// The side that replaces it.
    pub rhs: String,
    /// Whether the equation is stated the other way round.
    pub reverse: bool,
    /// Its number, if it is a lemma.
    pub lemma: Option<usize>,
}

/// A derived equation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(bound = "")]
pub struct ExplainedLemma<T: Language = CheckedTrace> {
    /// Its place in the trace, from 0.
    pub number: usize,
    /// The left side.
    pub lhs: String,
    /// The right side.
    pub rhs: String,
    /// How the search came to it, if the trace says.
    pub origin: Option<T::Origin>,
    /// Where it is proved. See [`Explanation::locate`].
    pub lean: Option<Location>,
    /// How many steps it has.
    pub step_count: usize,
    /// With [`View::lemmas`](super::View::lemmas), its steps as far as the limit allows.
    pub steps: Vec<ExplainedStep<T>>,
}

/// The part that a given plays.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct GivenUse {
    /// Its name.
    pub name: String,
    /// The left side.
    pub lhs: String,
    /// The right side.
    pub rhs: String,
    /// Whether the verdict rests on it. A refutation has to satisfy every given.
    pub used: bool,
    /// How often the derivation applies it with every lemma opened, if that was counted.
    pub applications: Option<String>,
}

/// A letter that stands for a word.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct AddedGenerator {
    /// The letter.
    pub name: String,
    /// The word.
    pub word: String,
}

/// A variable with its value.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Binding {
    /// The variable.
    pub variable: String,
    /// A term, or an element of a model.
    pub value: String,
}

impl Binding {
    pub(super) fn list(variables: &[String], values: impl Iterator<Item = String>) -> Vec<Self> {
        let bind = |(variable, value): (&String, _)| Self { variable: variable.clone(), value };
        variables.iter().zip(values).map(bind).collect()
    }
}

impl<T: Language> Explanation<T> {
    /// Fills in where the subject and its lemmas are in the certificate of the same trace.
    pub fn locate(&mut self, certificate: &Certificate) {
        self.lean = match self.subject {
            super::Subject::Goal(index) => {
                certificate.goals().get(index).and_then(|goal| goal.location())
            }
            super::Subject::Lemma(number) => certificate.lemma_location(number),
            super::Subject::System => None,
        };
        for lemma in &mut self.lemmas {
            lemma.lean = certificate.lemma_location(lemma.number);
        }
    }
}
