//! Problem files: a `magma` or `terms` line, then `given`, `goal` and `order` lines.

use std::collections::HashSet;

use super::builder::Builder;
use super::symbols::check_length;
use super::{laws, order};
use crate::input::error::{Fault, Parsed, quoted, too_many};
use crate::input::scanner::Scanner;
use crate::input::statement::{
    Role, leading_comment, next_statement, second_order, unknown_statement,
};
use crate::limits;
use crate::problem::terms::{Signature, TermProblem, TermTheory};

pub(in crate::input) fn parse(text: &str) -> Parsed<TermProblem> {
    let mut scanner = Scanner::by_line(text);
    scanner.skip_lines();
    let mut builder = Builder::new(first_line(&mut scanner)?);
    let mut order_line = None;
    while let Some(above) = next_statement(&mut scanner) {
        let start = scanner.start();
        if scanner.keyword("given") {
            laws::statement(&mut builder, Role::Given, &mut scanner, above)?;
        } else if scanner.keyword("goal") {
            laws::statement(&mut builder, Role::Goal, &mut scanner, above)?;
        } else if !scanner.keyword("order") {
            return Err(unknown_statement(&mut scanner, "`given`, `goal` or `order`"));
        } else if order_line.replace(scanner.clone()).is_some() {
            return Err(second_order(scanner.since(start)));
        } else {
            scanner.skip_rest_of_line();
        }
    }
    // The order is read last, when all the operations are known.
    if let Some(mut line) = order_line {
        let witness = builder.add_witness();
        builder.problem.order = Some(order::parse(&builder.symbols, witness, &mut line)?);
    }
    Ok(TermProblem { comment: leading_comment(text), ..builder.finish() })
}

fn first_line(scanner: &mut Scanner<'_>) -> Parsed<TermProblem> {
    let is_magma = scanner.keyword("magma");
    if !is_magma && !scanner.keyword("terms") {
        return Err(scanner.expected("`magma` or `terms`"));
    }
    scanner.eat(":");
    if !is_magma {
        return declaration(scanner);
    }
    if !scanner.at_line_end() {
        return Err(scanner.expected("the end of the line").help(
            "in a magma every name is a variable, and laws go on lines of their own: `given x = x ◇ x`",
        ));
    }
    Ok(TermProblem::magma())
}

/// Reads the names of the variables, up to the end of the line.
pub(super) fn declaration(scanner: &mut Scanner<'_>) -> Parsed<TermProblem> {
    let (mut names, mut seen) = (Vec::new(), HashSet::new());
    while let Some(name) = scanner.name() {
        check_length(name.text, &name.span())?;
        if !seen.insert(name.text) {
            return Err(Fault::new(
                name.span(),
                format!("{} is declared twice", quoted(name.text)),
            ));
        } else if names.len() == limits::OPERATIONS {
            return Err(too_many("declared variables", limits::OPERATIONS, &name.span()));
        }
        names.push(name.text.to_owned());
        scanner.eat_any(&[",", ";"]);
    }
    if !scanner.at_line_end() {
        return Err(scanner
            .expected("a variable's name")
            .help("list the variables alone: every other name is an operation or a constant"));
    }
    let problem = TermProblem::new(TermTheory::Terms, Signature::default());
    Ok(TermProblem { variables: Some(names), ..problem })
}
