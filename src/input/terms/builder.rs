//! Collecting the laws of a problem, in any format.

use super::symbols::Symbols;
use crate::input::arithmetic::Budget;
use crate::input::error::{Parsed, Span};
use crate::input::statement::{Labels, Role, check_count, name_the_rest};
use crate::problem::Claim;
use crate::problem::terms::{Equation, Law, Symbol, TermGoal, TermOrder, TermProblem};

/// A law that has no name yet, as a goal that claims it. Its variables are numbered anew, as they
/// first occur in it.
pub(in crate::input) fn unnamed(equation: &Equation, names: &[String]) -> TermGoal {
    let (equation, old) = equation.renumbered();
    let variables = old.iter().map(|&number| names[number as usize].clone()).collect();
    let law = Law { name: String::new(), equation, variables, comment: None };
    TermGoal { law, claim: Claim::Follows, exists: false }
}

/// Adds laws to a problem. Those with no name get theirs at the end, when all the user's names are
/// known.
pub(in crate::input) struct Builder {
    /// Its signature is stale until the end.
    pub(super) problem: TermProblem,
    pub(in crate::input) symbols: Symbols,
    pub(in crate::input) labels: Labels,
    /// A long name on a long chain is copied for each of its laws.
    pub(super) label_budget: Budget,
}

impl Builder {
    pub(in crate::input) fn new(problem: TermProblem) -> Self {
        let givens = problem.givens.iter().map(|given| &given.name);
        let labels = Labels::new(givens, problem.goals.iter().map(|goal| &goal.law.name));
        Self { symbols: Symbols::new(&problem), labels, label_budget: Budget::default(), problem }
    }

    /// Adds a goal, or its law as a given.
    pub(in crate::input) fn add(&mut self, role: Role, goal: TermGoal, span: &Span) -> Parsed<()> {
        match role {
            Role::Given => self.problem.givens.push(goal.law),
            Role::Goal => self.problem.goals.push(goal),
        }
        check_count(self.problem.givens.len().max(self.problem.goals.len()), span)
    }

    /// Adds a constant if an existential goal needs one. A structure is never empty, so naming one
    /// of its elements assumes nothing.
    pub(super) fn add_witness(&mut self) -> Option<Symbol> {
        let symbols = &mut self.symbols;
        let has_constant = symbols.signature.arities().any(|(_, arity)| arity == 0);
        if has_constant || !self.problem.goals.iter().any(|goal| goal.exists) {
            return None;
        }
        let mut names = std::iter::once("c".to_owned()).chain((1..).map(|n| format!("c{n}")));
        let name = names.find(|name| symbols.find(name).is_none() && !symbols.is_variable(name))?;
        Some(symbols.declare(&name, 0))
    }

    pub(in crate::input) fn finish(mut self) -> TermProblem {
        self.add_witness();
        let mut problem = TermProblem { signature: self.symbols.signature, ..self.problem };
        let givens = problem.givens.iter_mut().map(|given| &mut given.name);
        let goals = problem.goals.iter_mut().map(|goal| &mut goal.law.name);
        name_the_rest(givens, goals, |name| !name.is_empty());
        if let Some(order) = &mut problem.order {
            rank_the_rest(order, problem.signature.0.len());
        }
        problem
    }
}

/// Puts the symbols that came after an order was fixed below all others, with weight 1.
fn rank_the_rest(order: &mut TermOrder, count: usize) {
    let precedence = match order {
        TermOrder::Kbo { precedence, weights } => {
            weights.resize(count, 1);
            precedence
        }
        TermOrder::Lpo { precedence } => precedence,
    };
    precedence.splice(..0, (precedence.len() as u32..count as u32).map(Symbol));
}
