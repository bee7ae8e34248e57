//! A trace that has been replayed.

use std::fmt;
use std::path::Path;

use super::{Equation, Error, Goal, on_own_stack};
use crate::audit::{Spellings, Walk};
use crate::trace::{AnyCheckedTrace, AnyTrace, LemmaId, ReadError, Source};

/// A problem's verdicts with their evidence. Every `Trace` has been replayed by the checker.
///
/// It is a graph: a proved [`Goal`] names a lemma, whose [steps](Equation::steps) apply givens and
/// earlier lemmas. A lemma may be used many times, so a walk that opens each use can take
/// exponentially long, where one over [`Trace::lemmas`] does not.
///
/// ```
/// use std::collections::BTreeSet;
/// use tietze::{Budget, Problem, Role};
///
/// let problem = Problem::parse(
///     "monoid a b c
///      given one: bab = aaa
///      given two: bbb = bb
///      given idle: cc = c
///      goal a^8 = a^10",
/// )?;
/// let trace = problem.prove(&Budget::default())?.trace;
///
/// // Which givens does the proof rest on?
/// let steps = trace.lemmas().flat_map(|lemma| lemma.steps());
/// let givens = steps.map(|step| step.by()).filter(|by| by.role() == Role::Given);
/// let names: BTreeSet<String> = givens.map(|given| given.name()).collect();
/// assert_eq!(Vec::from_iter(names), ["one", "two"]);
/// # Ok::<(), tietze::Error>(())
/// ```
#[derive(Clone)]
pub struct Trace {
    pub(super) checked: AnyCheckedTrace,
    spellings: Spellings,
}

impl Trace {
    pub(super) fn new(checked: AnyCheckedTrace) -> Self {
        Self { checked, spellings: Spellings::default() }
    }

    /// Reads and replays a trace file, or the `trace.json` of a folder.
    ///
    /// # Errors
    ///
    /// As for [`Trace::from_json`], or the file cannot be read.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        on_own_stack(|| Self::replay(AnyTrace::read(path)))
    }

    /// Parses and replays the contents of a trace file, whichever prover wrote it.
    ///
    /// ```
    /// use tietze::{Budget, ErrorKind, Problem, Trace};
    ///
    /// let problem = Problem::parse("monoid a b\ngiven aba = bab\ngoal aaba = babb")?;
    /// let json = problem.prove(&Budget::default())?.trace.to_json();
    /// assert_eq!(Trace::from_json(&json)?.to_json(), json);
    ///
    /// let forged = json.replace(r#""at":1"#, r#""at":0"#);
    /// assert_eq!(Trace::from_json(forged).unwrap_err().kind(), ErrorKind::Rejected);
    /// # Ok::<(), tietze::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It is no trace, or its evidence is wrong, which is [`Rejected`](crate::ErrorKind::Rejected).
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self, Error> {
        let json = json.as_ref();
        on_own_stack(|| Self::replay(AnyTrace::from_json(json)))
    }

    fn replay(read: Result<AnyTrace, ReadError>) -> Result<Self, Error> {
        read.map_err(Error::unreadable)?.check().map(Self::new).map_err(Error::rejected)
    }

    /// The contents of `trace.json`, which every later release can read.
    pub fn to_json(&self) -> String {
        self.checked.to_json()
    }

    /// The goals, in the problem's order.
    pub fn goals(&self) -> impl ExactSizeIterator<Item = Goal<'_>> + DoubleEndedIterator {
        (0..self.walk().goal_count()).map(|index| Goal::new(self.walk(), index))
    }

    /// The goal of this name. Goals that were given none are called `goal1`, `goal2`, ….
    pub fn goal(&self, name: &str) -> Option<Goal<'_>> {
        self.goals().find(|goal| goal.name() == name)
    }

    /// The givens, in the problem's order.
    pub fn givens(&self) -> impl ExactSizeIterator<Item = Equation<'_>> + DoubleEndedIterator {
        let places = 0..self.walk().given_count() as u32;
        places.map(|index| Equation::new(self.walk(), Source::Given(index)))
    }

    /// The derived equations. Each comes after all that it uses.
    pub fn lemmas(&self) -> impl ExactSizeIterator<Item = Equation<'_>> + DoubleEndedIterator {
        let ids = (0..self.checked.lemma_count()).map(LemmaId::new);
        ids.map(|id| Equation::new(self.walk(), Source::Lemma(id)))
    }

    fn walk(&self) -> Walk<'_> {
        Walk { trace: &self.checked, spellings: &self.spellings }
    }
}

impl fmt::Debug for Trace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Trace");
        fields.field("goals", &Vec::from_iter(self.goals()));
        fields.field("lemmas", &self.lemmas().len()).finish_non_exhaustive()
    }
}
