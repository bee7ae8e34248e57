//! Steps as multiples of polynomials: composing, subtracting and spelling them.

use super::Multiplier;
use crate::audit::unfold::{Leaf, leaves};
use crate::limits;
use crate::problem::Word;
use crate::problem::poly::{Cofactor, Monomial, Number, PolyRing, Polynomial, Sum, Term};
use crate::trace::LemmaId;
use crate::trace::poly::{CheckedPolyTrace, Source, Step};

/// The polynomial of a given or a lemma.
pub(in crate::audit) fn polynomial(trace: &CheckedPolyTrace, source: Source) -> &Polynomial {
    trace.polynomial(source).expect("a checked trace has every polynomial that it names")
}

/// The step that is a whole lemma.
pub(in crate::audit) fn whole(trace: &CheckedPolyTrace, id: LemmaId) -> Step {
    Step {
        by: Source::Lemma(id),
        coefficient: Number::ONE,
        cofactor: trace.problem.ring.identity(),
    }
}

/// The steps of a lemma, with its divisor divided out and the lemmas that they use opened to a
/// depth. They end early where a cofactor would be past the limit on degree.
pub(in crate::audit) fn unfold(
    trace: &CheckedPolyTrace,
    id: LemmaId,
    depth: usize,
) -> impl Iterator<Item = Leaf<Step>> {
    let steps = |id: LemmaId| &trace.lemmas[id.index()].steps[..];
    let aim = |step: &Step| (step.by.into(), false);
    leaves(whole(trace, id), depth, steps, aim, |step, outer| within(trace, step, outer))
}

/// What a step of a lemma comes to in a multiple of that lemma.
pub(in crate::audit) fn within(
    trace: &CheckedPolyTrace,
    step: &Step,
    outer: &Step,
) -> Option<Step> {
    let Source::Lemma(id) = outer.by else { return None };
    let coefficient = &outer.coefficient * &step.coefficient / &trace.lemmas[id.index()].divisor;
    let cofactor = match (&outer.cofactor, &step.cofactor) {
        (Cofactor::Powers(these), Cofactor::Powers(those)) => {
            Cofactor::Powers(these.iter().zip(those).map(|(a, b)| a + b).collect())
        }
        (
            Cofactor::Context { left: before, right: after, .. },
            Cofactor::Context { left, right, beside },
        ) => Cofactor::Context {
            left: [&before[..], left].concat(),
            right: [&right[..], after].concat(),
            beside: outer.cofactor.apply(&Monomial::Words(beside.clone())).ok()?.words().to_vec(),
        },
        _ => return None,
    };
    let coefficient = trace.problem.ring.coefficients.wrap(coefficient);
    (degree(&cofactor) <= limits::WORD_LENGTH).then_some(Step {
        by: step.by,
        coefficient,
        cofactor,
    })
}

fn degree(cofactor: &Cofactor) -> usize {
    match cofactor {
        Cofactor::Powers(powers) => powers.iter().map(|&power| power as usize).sum(),
        Cofactor::Context { left, right, .. } => left.len() + right.len(),
    }
}

/// What is left of a polynomial after a step, unless that is past the limit on degree.
pub(in crate::audit) fn subtract(
    trace: &CheckedPolyTrace,
    rest: Polynomial,
    step: &Step,
) -> Option<Polynomial> {
    let mut sum = Sum::new(&trace.problem.ring);
    rest.terms.into_iter().for_each(|Term(number, monomial)| sum.add_term(number, monomial));
    sum.add_multiple(&-&step.coefficient, &step.cofactor, polynomial(trace, step.by)).ok()?;
    Some(sum.finish())
}

impl Multiplier {
    pub(in crate::audit) fn of(ring: &PolyRing, step: &Step) -> Self {
        let show = |monomial| ring.show(&Polynomial { terms: vec![Term(Number::ONE, monomial)] });
        let word = |word: &Word| show(Monomial::Words(vec![word.clone()]));
        let coefficient = ring.coefficients.balanced(&step.coefficient).to_string();
        let (left, right, beside) = match &step.cofactor {
            Cofactor::Powers(powers) => (show(Monomial::Powers(powers.clone())), "1".into(), None),
            Cofactor::Context { left, right, beside } => {
                let beside = (!beside.is_empty()).then(|| show(Monomial::Words(beside.clone())));
                (word(left), word(right), beside)
            }
        };
        Self { coefficient, left, right, beside }
    }

    /// What stands before and after the polynomial: `-2*x*` and `*y ∘ z`.
    pub(in crate::audit) fn surroundings(&self) -> [String; 2] {
        let factor = |text: &str| if text == "1" { String::new() } else { format!("{text}*") };
        let number = if self.coefficient == "-1" { "-".into() } else { factor(&self.coefficient) };
        let right = if self.right == "1" { String::new() } else { format!("*{}", self.right) };
        let beside = self.beside.as_ref().map_or(String::new(), |beside| format!(" ∘ {beside}"));
        [number + &factor(&self.left), right + &beside]
    }
}
