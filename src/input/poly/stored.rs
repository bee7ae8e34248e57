//! A problem whose parts come as separate texts, as a trace stores them.

use serde::{Deserialize, Serialize};

use super::builder::Builder;
use super::{heading, read_whole};
use crate::input::InputError;
use crate::input::error::{Fault, quoted};
use crate::input::scanner::Name;
use crate::input::statement::Role;
use crate::problem::Claim;
use crate::problem::poly::{PolyProblem, PolyTheory, Relation};

/// A problem about polynomials, with its parts spelled as in a problem file.
#[derive(Serialize, Deserialize)]
pub(crate) struct Spelled {
    theory: PolyTheory,
    coefficients: String,
    variables: Vec<String>,
    order: String,
    givens: Vec<Equation>,
    goals: Vec<Equation>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    comment: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct Equation {
    name: String,
    lhs: String,
    rhs: String,
    /// Every goal has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    claim: Option<Claim>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    comment: Option<String>,
}

impl Spelled {
    pub(crate) fn of(problem: &PolyProblem) -> Self {
        let ring = &problem.ring;
        let spell = |relation: &Relation, claim| {
            let [lhs, rhs] = relation.show(ring);
            Equation {
                name: relation.name.clone(),
                lhs,
                rhs,
                claim,
                comment: relation.comment.clone(),
            }
        };
        Self {
            theory: ring.theory,
            coefficients: ring.coefficients.to_string(),
            variables: ring.variables.clone(),
            order: ring.order.to_string(),
            givens: problem.givens.iter().map(|given| spell(given, None)).collect(),
            goals: problem.goals.iter().map(|it| spell(&it.relation, Some(it.claim))).collect(),
            comment: problem.comment.clone(),
        }
    }

    /// Parses and expands it, under the limits of a problem file. An error is one line.
    pub(crate) fn read(self) -> Result<PolyProblem, String> {
        let theory = self.theory;
        let blame = |part: &str, error: InputError| format!("{part}: {}", error.message());
        let coefficients = read_whole(&self.coefficients, "coefficients", heading::coefficients)
            .map_err(|error| blame("coefficients", error))?;
        let names: Vec<_> = self.variables.iter().map(|text| Name { text, start: 0 }).collect();
        let mut ring = heading::declare(theory, coefficients, &names, 0..0)
            .map_err(|fault| blame("variables", fault.unplaced()))?;
        ring.order = read_whole(&self.order, "order", |line| heading::order(theory, line))
            .map_err(|error| blame("order", error))?;
        let mut builder = Builder::new(PolyProblem::new(ring));
        let lists = [(Role::Given, "given", self.givens), (Role::Goal, "goal", self.goals)];
        for (role, kind, equations) in lists {
            for equation in equations {
                let part = format!("{kind} {}", quoted(&equation.name));
                equation.add_to(&mut builder, role).map_err(|error| blame(&part, error))?;
            }
        }
        Ok(PolyProblem { comment: self.comment, ..builder.finish() })
    }
}

impl Equation {
    fn add_to(self, builder: &mut Builder, role: Role) -> Result<(), InputError> {
        let claim = match (role, self.claim) {
            _ if self.name.is_empty() => return Err(InputError::new("its name is empty")),
            (Role::Given, None | Some(Claim::Follows)) => Claim::Follows,
            (Role::Given, Some(_)) => return Err(InputError::new("only a goal has a `claim`")),
            (Role::Goal, claim) => claim.ok_or_else(|| InputError::new("it has no `claim`"))?,
        };
        let mut side = |text| read_whole(text, "polynomial", |line| builder.reader.side(line));
        let sides = [side(&self.lhs)?, side(&self.rhs)?];
        let mut goal = builder.equation(sides, claim, 0..0).map_err(Fault::unplaced)?;
        let name = builder.labels.take(role, Name { text: &self.name, start: 0 }, None);
        goal.relation.name = name.map_err(Fault::unplaced)?;
        goal.relation.comment = self.comment;
        builder.add(role, goal, &(0..0)).map_err(Fault::unplaced)
    }
}
