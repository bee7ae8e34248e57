//! The goals and the graph of a trace about terms.

use crate::audit::outline::{Outline, graph_methods, narrowed};
use crate::limits;
use crate::problem::Claim;
use crate::problem::terms::Equation;
use crate::trace::Source;
use crate::trace::terms::{self, CheckedTermTrace};

/// A given or a lemma.
pub(super) fn equation(trace: &CheckedTermTrace, source: terms::Source) -> &Equation {
    trace.equation(source).expect("a checked trace has every equation that it names")
}

/// The names of an equation's variables. A given has the user's, and a lemma the usual ones.
pub(super) fn variables<'a>(
    trace: &'a CheckedTermTrace,
    usual: &'a [String],
    source: terms::Source,
) -> &'a [String] {
    match source {
        terms::Source::Given(index) => &trace.problem.givens[index as usize].variables,
        terms::Source::Lemma(_) => usual,
    }
}

impl Outline for CheckedTermTrace {
    /// The usual names of variables.
    type Spelling = Vec<String>;

    const LABEL_END: usize = 24;

    fn spelling(&self) -> Vec<String> {
        self.problem.signature.variable_names(limits::VARIABLES)
    }

    graph_methods!();

    fn goal(&self, index: usize) -> (&str, Claim) {
        let goal = &self.problem.goals[index];
        (&goal.law.name, goal.claim)
    }

    fn source_name(&self, source: Source) -> String {
        match narrowed(source) {
            terms::Source::Given(index) => self.problem.givens[index as usize].name.clone(),
            terms::Source::Lemma(id) => format!("lemma {}", id.0),
        }
    }

    fn spell(&self, usual: &Vec<String>, source: Source) -> [String; 2] {
        let source = narrowed(source);
        let show = |side| self.problem.signature.show(side, variables(self, usual, source));
        equation(self, source).sides(false).map(show)
    }

    fn spell_goal(&self, _: &Vec<String>, index: usize) -> [String; 2] {
        self.problem.goals[index].law.show(&self.problem.signature)
    }
}
