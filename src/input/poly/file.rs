//! Problem files: a `ring`, `algebra` or `rig` line, then `given`, `goal` and `order` lines.

use std::fmt;

use super::builder::{Builder, rename_equations};
use super::{expected, heading};
use crate::input::error::Parsed;
use crate::input::scanner::Scanner;
use crate::input::statement::{
    Role, end_of_statement, leading_comment, next_statement, second_order, unknown_statement,
};
use crate::input::write::{comment_lines, is_label, write_equation};
use crate::problem::poly::{MonomialOrder, PolyProblem, PolyRing};

pub(in crate::input) fn parse(text: &str) -> Parsed<PolyProblem> {
    let mut scanner = Scanner::by_line(text);
    scanner.skip_lines();
    let mut ring = first_line(&mut scanner)?;
    fix_order(&mut ring, scanner.clone())?;
    let mut builder = Builder::new(PolyProblem::new(ring));
    while let Some(above) = next_statement(&mut scanner) {
        if scanner.keyword("given") {
            builder.statement(Role::Given, &mut scanner, above)?;
        } else if scanner.keyword("goal") {
            builder.statement(Role::Goal, &mut scanner, above)?;
        } else if scanner.keyword("order") {
            scanner.skip_rest_of_line();
        } else {
            let is_heading = heading::theory(&mut scanner.clone()).is_some()
                || scanner.clone().name().is_some_and(|name| name.text.starts_with("var"));
            let fault = unknown_statement(&mut scanner, "`given`, `goal` or `order`");
            return Err(match is_heading {
                true => {
                    fault.help("a file holds one problem, with its variables on the first line")
                }
                false => fault,
            });
        }
    }
    Ok(PolyProblem { comment: leading_comment(text), ..builder.finish() })
}

fn first_line(scanner: &mut Scanner<'_>) -> Parsed<PolyRing> {
    let start = scanner.start();
    let theory = heading::theory(scanner);
    let theory = theory.ok_or_else(|| scanner.expected("`ring`, `algebra` or `rig`"))?;
    scanner.eat(":");
    let coefficients = heading::coefficients(scanner)?;
    let names = heading::variables(theory, scanner)?;
    heading::declare(theory, coefficients, &names, scanner.since(start))
}

/// Reads the `order` line ahead of the others, since a polynomial is kept sorted.
fn fix_order(ring: &mut PolyRing, mut scanner: Scanner<'_>) -> Parsed<()> {
    let mut is_fixed = false;
    while scanner.eat("\n") {
        let start = scanner.start();
        if scanner.keyword("order") {
            if std::mem::replace(&mut is_fixed, true) {
                return Err(second_order(scanner.since(start)));
            }
            scanner.eat(":");
            ring.order = heading::order(ring.theory, &mut scanner)?;
            end_of_statement(&mut scanner)
                .map_err(|_| expected(&mut scanner, "the end of the line"))?;
        }
        scanner.skip_rest_of_line();
    }
    Ok(())
}

/// The problem file of this problem.
///
/// A problem that was parsed reads back the same. One from a trace may have names of equations that
/// a problem file cannot spell, and those are replaced.
impl fmt::Display for PolyProblem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut problem = self.clone();
        rename_equations(&mut problem, is_label);
        let ring = &problem.ring;
        writeln!(out, "{}{}", comment_lines(problem.comment.as_deref()), ring.heading())?;
        if ring.order != MonomialOrder::default() {
            writeln!(out, "order {}", ring.order)?;
        }
        let givens = problem.givens.iter().map(|given| (given, None));
        let goals = problem.goals.iter().map(|goal| (&goal.relation, Some(goal.claim)));
        givens.chain(goals).try_for_each(|(it, claim)| {
            write_equation(out, &it.name, it.show(ring), claim, it.comment.as_deref())
        })
    }
}
