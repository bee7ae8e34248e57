//! Describing the steps, the lemmas and the refutations of a trace about polynomials.

use dashu_base::BitTest;

use super::multiple::{polynomial, subtract, unfold};
use super::{BasisKind, Multiplier, Origin, Refutation};
use crate::audit::explain::{Narrate, lemma_number, rule};
use crate::audit::outline::Outline;
use crate::audit::{ExplainedStep, Explanation, RuleKind, Subject};
use crate::problem::poly::{PolyTheory, Polynomial, Term};
use crate::trace::poly::{self, CheckedPolyTrace, Source, remainder};
use crate::trace::{Evidence, LemmaId};

impl Narrate for CheckedPolyTrace {
    fn theory(&self) -> PolyTheory {
        self.problem.ring.theory
    }

    fn length(&self, id: LemmaId) -> usize {
        let length = |Term(number, monomial): &Term| {
            let digits = (number.numerator().bit_len() + number.denominator().bit_len()) / 3;
            1 + digits + monomial.words().iter().map(Vec::len).sum::<usize>()
        };
        self.lemmas[id.index()].polynomial.terms.iter().map(length).sum()
    }

    fn origin(&self, (): &(), id: LemmaId) -> Option<Origin> {
        let rule = |source: Source| rule(self, &(), source.into(), false);
        Some(match self.lemmas[id.index()].origin {
            poly::Origin::Unstated | poly::Origin::Goal => return None,
            poly::Origin::Simplified(by) => Origin::Simplified { rule: rule(by) },
            poly::Origin::Annihilator(by) => Origin::Annihilator { rule: rule(by) },
            poly::Origin::Overlap { first, second } => {
                Origin::Overlap { first: rule(first), second: rule(second) }
            }
        })
    }

    fn steps<'a>(
        &'a self,
        (): &'a (),
        subject: Subject,
        depth: usize,
        mut admits: impl FnMut(usize) -> bool,
    ) -> impl Iterator<Item = ExplainedStep<Self>> {
        let (ring, id) = (&self.problem.ring, subject.derivation(self));
        let mut rest = id.map(|id| self.lemmas[id.index()].polynomial.clone()).unwrap_or_default();
        let mut shown = ring.show(&rest);
        id.into_iter().flat_map(move |id| unfold(self, id, depth)).map_while(move |leaf| {
            let at = Multiplier::of(ring, &leaf.step);
            admits(shown.len() + at.surroundings().concat().len()).then_some(())?;
            rest = subtract(self, std::mem::take(&mut rest), &leaf.step)?;
            let from = std::mem::replace(&mut shown, ring.show(&rest));
            let (by, opens) = (leaf.step.by.into(), leaf.opens.iter());
            Some(ExplainedStep {
                before: String::new(),
                old: from.clone(),
                new: shown.clone(),
                after: String::new(),
                from,
                to: shown.clone(),
                at,
                substitution: None,
                rule: self.source_name(by),
                kind: RuleKind::of(by),
                lemma: lemma_number(by),
                reverse: false,
                depth: leaf.depth,
                opens: opens.map(|outer| rule(self, &(), outer.by.into(), false)).collect(),
            })
        })
    }

    fn add_particulars(&self, (): &(), _: &[LemmaId], told: &mut Explanation<Self>) {
        if let Subject::Goal(index) = told.subject {
            told.refutation = refutation(self, index);
        }
    }
}

/// Why the goal at this place fails, if it is refuted.
pub(in crate::audit) fn refutation(trace: &CheckedPolyTrace, goal: usize) -> Option<Refutation> {
    let mut ring = trace.problem.ring.clone();
    let (kind, degree, basis): (_, _, Vec<Polynomial>) = match trace.results[goal] {
        Evidence::Lemma(_) | Evidence::Unknown => return None,
        Evidence::System => {
            let rules = trace.rules()?.iter().map(|&id| polynomial(trace, Source::Lemma(id)));
            (BasisKind::System, None, rules.cloned().collect())
        }
        Evidence::Model(index) => {
            let model = &trace.models[index as usize];
            ring = model.ring(&ring);
            (BasisKind::Model, model.degree, model.basis.clone())
        }
    };
    let rest = remainder(&ring, &basis, &trace.problem.goals[goal].relation.polynomial);
    Some(Refutation {
        kind,
        order: ring.order.to_string(),
        degree,
        basis: basis.iter().map(|each| ring.show(&ring.monic(each))).collect(),
        remainder: rest.ok().map(|rest| ring.show(&rest)),
    })
}
