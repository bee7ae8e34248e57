//! R-completion: adding the equalities that reversing misses as relations.

use super::criteria::{Completeness, Criterion};
use super::derivation::Rewrite;
use super::fuel::{Fuel, Halt};
use super::lemmas::Derived;
use super::obstructions::Frontier;
use super::presentation::{Presentation, Relation};
use super::pseudolength::Pseudolength;
use super::signed::Side;
use crate::trace::{CheckedTrace, Rejection};

/// A presentation with the relations that R-completion added, which follow from the others.
#[derive(Clone, Debug)]
pub struct Completion {
    /// The old relations, and then the new.
    pub presentation: Presentation,
    /// The side on which it was completed.
    pub side: Side,
    /// Why no more was added.
    pub end: CompletionEnd,
    /// How many relations there were before.
    given: usize,
}

/// How an R-completion ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CompletionEnd {
    /// Reversing is now complete, by this criterion.
    Complete(Criterion),
    /// The cube condition now holds on letters, but no criterion makes that enough.
    NoCriterion,
    /// It would add more relations than were allowed.
    TooManyRelations,
    /// The budget ran out.
    Halted(Halt),
}

impl Completion {
    /// The new relations, as they were found: the lightest first.
    pub fn added(&self) -> &[Relation] {
        self.presentation.relations().get(self.given..).unwrap_or_default()
    }

    /// Why reversing is complete, if that is established.
    pub fn criterion(&self) -> Option<&Criterion> {
        match &self.end {
            CompletionEnd::Complete(criterion) => Some(criterion),
            _ => None,
        }
    }

    /// The replayed derivations of the new relations, as goals `added_1`, `added_2` and so on.
    ///
    /// # Errors
    ///
    /// A rejection means a fault in the completion.
    pub fn trace(&self) -> Result<CheckedTrace, Rejection> {
        let givens = self.presentation.source.givens();
        let names = (1..).map(|number| format!("added_{number}"));
        let names = names.filter(|name| givens.iter().all(|given| given.name != *name));
        let added = self.added().iter().zip(self.given as u32..).zip(names);
        let equations = added.map(|((Relation { lhs, rhs, .. }, relation), name)| Derived {
            name,
            sides: [lhs.clone(), rhs.clone()],
            steps: vec![Rewrite { relation, at: 0, reverse: false }],
        });
        self.presentation.certify(equations.collect())
    }
}

/// A completion under way, in the presentation that faces its side.
pub(super) struct Completer {
    pub(super) facing: Presentation,
    pub(super) frontier: Frontier,
    pseudolength: Option<Pseudolength>,
    side: Side,
    given: usize,
    /// How many relations there may be in all.
    most: usize,
}

impl Completer {
    pub(super) fn new(
        presentation: &Presentation,
        side: Side,
        most: usize,
        fuel: &mut Fuel,
    ) -> Self {
        let facing = presentation.facing(side).into_owned();
        let (pseudolength, frontier) = facing.survey(fuel);
        let (pseudolength, given) =
            (pseudolength.map(|it| it.turned(side)), facing.relations().len());
        Self { facing, frontier, pseudolength, side, given, most: given.saturating_add(most) }
    }

    /// Adds the next relations, or else says why not.
    pub(super) fn advance(&mut self, fuel: &mut Fuel) -> Option<CompletionEnd> {
        let was_full = self.facing.relations().len() >= self.most;
        match self.frontier.mend(&mut self.facing, self.most, fuel) {
            Ok(true) => was_full.then_some(CompletionEnd::TooManyRelations),
            Ok(false) => {
                Some(match self.facing.conclude(self.pseudolength.clone(), self.side, fuel) {
                    Completeness::Complete(criterion) => CompletionEnd::Complete(criterion),
                    Completeness::Halted(halt) => CompletionEnd::Halted(halt),
                    _ => CompletionEnd::NoCriterion,
                })
            }
            Err(halt) => Some(CompletionEnd::Halted(halt)),
        }
    }

    pub(super) fn added(&self) -> usize {
        self.facing.relations().len() - self.given
    }

    pub(super) fn run(mut self, fuel: &mut Fuel) -> Completion {
        let end = loop {
            if let Some(end) = self.advance(fuel) {
                break end;
            }
        };
        let Self { facing, side, given, .. } = self;
        let presentation = if side == Side::Left { facing.mirrored() } else { facing };
        Completion { presentation, side, end, given }
    }
}

impl Presentation {
    /// Adds at most this many relations, until the strong cube condition holds on letters. That need
    /// not happen, and makes reversing complete only under a [`Criterion`].
    ///
    /// ```
    /// use tietze::Budget;
    /// use tietze::internals::problem::Problem;
    /// use tietze::internals::word::reversing::{Fuel, Presentation, Side};
    ///
    /// let heisenberg: Problem = "<a, b, c | ab = bac, ac = ca, bc = cb>".parse()?;
    /// let mut fuel = Fuel::new(&Budget::default(), 1_000_000);
    /// let completion = Presentation::new(&heisenberg)?.complete(Side::Right, 10, &mut fuel);
    /// let [added] = completion.added() else { panic!("one relation is missing") };
    /// let sides = [&added.lhs, &added.rhs].map(|side| completion.presentation.show(side));
    /// assert_eq!(sides, ["cba", "ab"]);
    /// assert!(completion.criterion().is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn complete(&self, side: Side, most: usize, fuel: &mut Fuel) -> Completion {
        Completer::new(self, side, most, fuel).run(fuel)
    }
}
