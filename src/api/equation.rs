//! The equations of a trace, and the steps that derive its lemmas.

use std::fmt;

use crate::audit::{SpelledStep, Walk};
use crate::trace::Source;

/// An equation that a step may apply: a given, a lemma, or one that holds by definition.
///
/// It displays as `lhs = rhs`.
#[derive(Clone, Copy)]
pub struct Equation<'a> {
    walk: Walk<'a>,
    source: Source,
}

/// Why an [`Equation`] may be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// The problem assumes it.
    Given,
    /// It is derived, and has this place in [`Trace::lemmas`](crate::Trace::lemmas), from 0.
    Lemma(usize),
    /// It says which word a generator that the search added stands for.
    Definition,
    /// A letter of a group cancels with its inverse.
    Cancellation,
}

/// One application of an equation.
///
/// ```
/// use tietze::{Budget, Problem};
///
/// let problem = Problem::parse("terms x y\ngiven left: f(x, y) = x\ngoal g(f(a, b)) = g(a)")?;
/// let trace = problem.prove(&Budget::default())?.trace;
/// let proof = trace.goals().find_map(|goal| goal.proof()).unwrap();
///
/// let step = proof.steps().next().unwrap();
/// assert_eq!([step.from(), step.to()], ["g(f(a, b))", "g(a)"]);
/// assert_eq!(step.by().to_string(), "f(x, y) = x");
/// assert_eq!(step.context(), ["g(", ")"]);
/// assert_eq!(Vec::from_iter(step.substitution()), [("x", "a"), ("y", "b")]);
/// # Ok::<(), tietze::Error>(())
/// ```
#[derive(Clone)]
pub struct Step<'a> {
    walk: Walk<'a>,
    spelled: SpelledStep,
}

impl<'a> Equation<'a> {
    pub(super) fn new(walk: Walk<'a>, source: Source) -> Self {
        Self { walk, source }
    }

    /// A given's name in the problem, or else one for people, such as `lemma 3`.
    pub fn name(&self) -> String {
        self.walk.name(self.source)
    }

    /// Why it may be used.
    pub fn role(&self) -> Role {
        match self.source {
            Source::Given(_) => Role::Given,
            Source::Lemma(id) => Role::Lemma(id.index()),
            Source::Definition(_) => Role::Definition,
            Source::Cancel(_) => Role::Cancellation,
        }
    }

    /// The left and the right side, as in a problem file.
    pub fn sides(&self) -> [String; 2] {
        self.walk.sides(self.source)
    }

    /// The steps that lead from the left side to the right. Only a lemma has any.
    ///
    /// Each is spelled when it is asked for, in time linear in its length.
    pub fn steps(&self) -> impl Iterator<Item = Step<'a>> + use<'a> {
        let walk = self.walk;
        let steps = match self.source {
            Source::Lemma(id) => Some(walk.steps(id)),
            _ => None,
        };
        steps.into_iter().flatten().map(move |spelled| Step { walk, spelled })
    }
}

impl<'a> Step<'a> {
    /// The whole word, term or polynomial before the step.
    pub fn from(&self) -> &str {
        &self.spelled.from
    }

    /// The whole of it afterwards.
    pub fn to(&self) -> &str {
        &self.spelled.to
    }

    /// The equation that is applied.
    pub fn by(&self) -> Equation<'a> {
        Equation::new(self.walk, self.spelled.by)
    }

    /// Whether the equation's right side is replaced by its left. It never is for polynomials.
    pub fn is_reversed(&self) -> bool {
        self.spelled.reverse
    }

    /// The text to the left and to the right of the replaced part of a word or a term.
    ///
    /// A step about polynomials subtracts a multiple of the equation's left side minus its right,
    /// and this is the text around that: `-2*x*` and `*y`.
    pub fn context(&self) -> [&str; 2] {
        self.spelled.context.each_ref().map(String::as_str)
    }

    /// Each variable of the equation with the term that it stands for. Only laws have variables.
    pub fn substitution(&self) -> impl Iterator<Item = (&str, &str)> {
        self.spelled.substitution.iter().map(|[variable, value]| (&**variable, &**value))
    }
}

impl fmt::Display for Equation<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.sides().join(" = "))
    }
}

impl fmt::Debug for Equation<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {self}", self.name())
    }
}

impl fmt::Debug for Step<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} = {} by {}", self.from(), self.to(), self.by().name())
    }
}
