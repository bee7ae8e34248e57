//! Collecting the givens and goals of a problem about polynomials.

use super::expected;
use super::expression::Reader;
use crate::input::error::{Fault, Parsed, Span};
use crate::input::scanner::Scanner;
use crate::input::statement::{
    Labels, Role, check_count, end_of_statement, joined, label, name_the_rest, sign,
};
use crate::problem::Claim;
use crate::problem::poly::{Expression, PolyGoal, PolyProblem, Relation};

/// Adds equations to a problem. Those with no name get theirs at the end, when all the user's
/// names are known.
pub(super) struct Builder {
    pub(super) problem: PolyProblem,
    pub(super) reader: Reader,
    pub(super) labels: Labels,
}

impl Builder {
    pub(super) fn new(problem: PolyProblem) -> Self {
        let givens = problem.givens.iter().map(|given| &given.name);
        let labels = Labels::new(givens, problem.goals.iter().map(|goal| &goal.relation.name));
        Self { reader: Reader::new(problem.ring.clone()), labels, problem }
    }

    /// Pays for the equations that the problem came with, since its trace is read from one budget.
    pub(super) fn pay_for_earlier(&mut self) -> Parsed<()> {
        let goals = self.problem.goals.iter().map(|goal| &goal.relation);
        let mut relations = self.problem.givens.iter().chain(goals);
        relations.try_for_each(|it| self.reader.expander(0..0).difference(&it.sides).map(drop))
    }

    /// Reads `[name:] p = q`, or several equations, up to the end of the line.
    pub(super) fn statement<'a>(
        &mut self,
        role: Role,
        scanner: &mut Scanner<'a>,
        mut comments: Vec<&'a str>,
    ) -> Parsed<()> {
        let start = scanner.start();
        let label = label(scanner)?;
        let equations = self.list(role, scanner)?;
        end_of_statement(scanner).map_err(|_| expected(scanner, "the end of the line"))?;
        comments.extend(scanner.comment());
        let (mut comment, is_numbered) = (joined(&comments), equations.len() > 1);
        for (number, mut goal) in (1..).zip(equations) {
            if let Some(label) = label {
                self.reader.budget.spend(label.text.len(), &label.span())?;
                goal.relation.name =
                    self.labels.take(role, label, is_numbered.then_some(number))?;
            }
            goal.relation.comment = comment.take();
            self.add(role, goal, &scanner.since(start))?;
        }
        Ok(())
    }

    fn list(&mut self, role: Role, scanner: &mut Scanner<'_>) -> Parsed<Vec<PolyGoal>> {
        let mut equations = Vec::new();
        // In `x = 0,5` a decimal comma would add the equation `5 = 0`.
        let mut suspect = None;
        loop {
            let has_sign = self.chain(role, scanner, &mut equations)?;
            if let Some(comma) = suspect.filter(|_| !has_sign) {
                return Err(Fault::new(comma..comma + 1, "this comma may be a decimal point")
                    .help("write `0.5`, or put a space after a comma between equations"));
            }
            let (end, comma) = (scanner.since(0).end, scanner.start());
            let is_tight = matches!(scanner.rest().as_bytes(), [b',', b'0'..=b'9', ..]);
            suspect = (has_sign && is_tight && end == comma).then_some(comma);
            if !scanner.eat_any(&[",", ";"]) || scanner.at_line_end() {
                return Ok(equations);
            }
        }
    }

    /// Reads `p = q = r` as its consecutive pairs, or `p` as `p = 0`. Says whether it had a sign.
    fn chain(
        &mut self,
        role: Role,
        scanner: &mut Scanner<'_>,
        equations: &mut Vec<PolyGoal>,
    ) -> Parsed<bool> {
        let mut start = scanner.start();
        let mut lhs = self.reader.side(scanner)?;
        let mut next = sign(role, scanner)?;
        let has_sign = next.is_some();
        loop {
            let middle = scanner.start();
            let rhs = if has_sign { self.reader.side(scanner)? } else { Expression::ZERO };
            let (claim, span) = (next.unwrap_or(Claim::Follows), scanner.since(start));
            check_count(equations.len() + 1, &span)?;
            equations.push(self.equation([lhs, rhs.clone()], claim, span)?);
            next = sign(role, scanner)?;
            if next.is_none() {
                return Ok(has_sign);
            }
            (lhs, start) = (rhs, middle);
        }
    }

    /// An equation with no name yet.
    pub(super) fn equation(
        &mut self,
        sides: [Expression; 2],
        claim: Claim,
        span: Span,
    ) -> Parsed<PolyGoal> {
        let polynomial = self.reader.expander(span).difference(&sides)?;
        let relation = Relation { name: String::new(), sides, polynomial, comment: None };
        Ok(PolyGoal { relation, claim })
    }

    /// Adds a goal, or its equation as a given.
    pub(super) fn add(&mut self, role: Role, goal: PolyGoal, span: &Span) -> Parsed<()> {
        let PolyProblem { givens, goals, .. } = &mut self.problem;
        match role {
            Role::Given => givens.push(goal.relation),
            Role::Goal => goals.push(goal),
        }
        check_count(givens.len().max(goals.len()), span)
    }

    pub(super) fn finish(mut self) -> PolyProblem {
        rename_equations(&mut self.problem, |name| !name.is_empty());
        self.problem
    }
}

/// Numbers the givens and goals whose names are not to be kept.
pub(super) fn rename_equations(problem: &mut PolyProblem, is_kept: fn(&str) -> bool) {
    let givens = problem.givens.iter_mut().map(|given| &mut given.name);
    name_the_rest(givens, problem.goals.iter_mut().map(|goal| &mut goal.relation.name), is_kept);
}
