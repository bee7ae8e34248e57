//! Describing the steps and the lemmas of a trace about terms.

use super::outline::{equation, variables};
use super::unfold::{Passage, unfold};
use super::{Origin, refutation};
use crate::audit::explain::{Narrate, lemma_number, rule};
use crate::audit::outline::Outline;
use crate::audit::{Binding, ExplainedStep, Explanation, RuleKind, Subject};
use crate::problem::terms::{Equation, Signature, Term, TermTheory};
use crate::trace::LemmaId;
use crate::trace::terms::{self, CheckedTermTrace, Source, overlap};

impl Narrate for CheckedTermTrace {
    fn theory(&self) -> TermTheory {
        self.problem.theory
    }

    fn length(&self, id: LemmaId) -> usize {
        self.lemmas[id.index()].equation.sides(false).map(Term::size).iter().sum()
    }

    fn origin(&self, usual: &Vec<String>, id: LemmaId) -> Option<Origin> {
        let rule = |source: Source, reverse| rule(self, usual, source.into(), reverse);
        match &self.lemmas[id.index()].origin {
            terms::Origin::Unstated | terms::Origin::Goal => None,
            terms::Origin::Simplified(by) => Some(Origin::Simplified { rule: rule(*by, false) }),
            terms::Origin::Overlap { first, second, at, reverse } => {
                let equations = [*first, *second].map(|source| equation(self, source));
                let term = overlap(equations, *reverse, at).map(|term| {
                    let (renamed, _) = Equation::new(term.clone(), term).renumbered();
                    self.problem.signature.show(&renamed.lhs, usual)
                });
                let (first, second) = (rule(*first, reverse[0]), rule(*second, reverse[1]));
                Some(Origin::Overlap { term, first, second, at: at.clone() })
            }
        }
    }

    fn steps<'a>(
        &'a self,
        usual: &'a Vec<String>,
        subject: Subject,
        depth: usize,
        mut admits: impl FnMut(usize) -> bool,
    ) -> impl Iterator<Item = ExplainedStep<Self>> {
        let names = match subject {
            Subject::Goal(index) => &self.problem.goals[index].law.variables,
            _ => usual,
        };
        let passages =
            subject.derivation(self).into_iter().flat_map(move |id| unfold(self, id, depth));
        let listed = passages.take_while(move |passage| admits(passage.terms[0].size()));
        listed.map(move |passage| describe(self, usual, names, passage))
    }

    fn add_particulars(&self, usual: &Vec<String>, _: &[LemmaId], told: &mut Explanation<Self>) {
        let Subject::Goal(index) = told.subject else { return };
        let (goal, signature) = (&self.problem.goals[index], &self.problem.signature);
        told.refutation = refutation(self, index);
        told.exists = goal.exists;
        if let Some(id) = told.subject.derivation(self).filter(|_| goal.exists) {
            let Equation { lhs, rhs } = &self.lemmas[id.index()].equation;
            let values = goal.law.equation.values_for(lhs, rhs).unwrap_or_default();
            let values = values.into_iter().map(|value| signature.show(value, usual));
            told.witness = Binding::list(&goal.law.variables, values);
        }
    }
}

/// `names` are those of the variables of the derivation that the step is in.
fn describe(
    trace: &CheckedTermTrace,
    usual: &Vec<String>,
    names: &[String],
    Passage { leaf, terms }: Passage,
) -> ExplainedStep<CheckedTermTrace> {
    let (signature, step) = (&trace.problem.signature, leaf.step);
    let [from, to] = terms.each_ref().map(|term| signature.show(term, names));
    let [before, after] = surroundings(signature, &terms[0], &step.at, names);
    let [old, new] =
        [&from, &to].map(|text| text[before.len()..text.len() - after.len()].to_owned());
    let values = step.with.iter().map(|value| signature.show(value, names));
    let opened = |outer: &terms::Step| rule(trace, usual, outer.by.into(), outer.reverse);
    let by = step.by.into();
    ExplainedStep {
        from,
        to,
        before,
        old,
        new,
        after,
        at: step.at,
        substitution: Some(Binding::list(variables(trace, usual, step.by), values)),
        rule: trace.source_name(by),
        kind: RuleKind::of(by),
        lemma: lemma_number(by),
        reverse: step.reverse,
        depth: leaf.depth,
        opens: leaf.opens.iter().map(opened).collect(),
    }
}

/// The text before and after a subterm. Names may be any text, so no marker is safe to search for:
/// the subterm is where two spellings with different names in its place first differ.
fn surroundings(signature: &Signature, term: &Term, at: &[u32], names: &[String]) -> [String; 2] {
    let mut context = term.clone();
    if let Some(hole) = context.at_mut(at) {
        *hole = Term::Variable(names.len() as u32);
    }
    let [one, other] =
        ["0", "1"].map(|name| signature.show(&context, &[names, &[name.to_owned()]].concat()));
    let hole = one.bytes().zip(other.bytes()).take_while(|(x, y)| x == y).count();
    [one[..hole].to_owned(), one[hole + 1..].to_owned()]
}
