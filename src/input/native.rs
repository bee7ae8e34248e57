//! Problem files: a `monoid`, `group` or `braid` line, then `given`, `goal`, `define` and `order`
//! lines.

use super::equations::{Builder, name_list, presented_generators};
use super::error::{Fault, Parsed};
use super::scanner::{Name, Scanner};
use super::statement::{Role, end_of_statement, next_statement, second_order, unknown_statement};
use super::{braids, names, order};
use crate::limits;
use crate::problem::{Definition, Problem, Theory};

pub(super) fn parse(text: &str) -> Parsed<Problem> {
    let mut scanner = Scanner::by_line(text);
    scanner.skip_lines();
    if scanner.keyword("braid") {
        return lines(braids::heading(&mut scanner)?, scanner);
    }
    match theory(&mut scanner)? {
        Some(theory) => body(theory, scanner),
        None => body(Theory::Monoid, scanner.clone()).or_else(|fault| match fault.wants_group {
            true => body(Theory::Group, scanner),
            false => Err(fault),
        }),
    }
}

/// The theory that the first line names. A bare `<a, b | …>` names none.
fn theory(scanner: &mut Scanner<'_>) -> Parsed<Option<Theory>> {
    if scanner.sees("<") {
        return Ok(None);
    }
    if let Some(theory) = named_theory(scanner) {
        scanner.eat(":");
        return Ok(Some(theory));
    }
    let fault = match scanner.peek() {
        Some(_) => scanner.expected("`monoid` or `group`"),
        None => Fault::new(0..0, "expected `monoid` or `group`, but the input has no statement"),
    };
    Err(match scanner.name() {
        Some(name) if name.is("semigroup") => fault.help(super::SEMIGROUP_HELP),
        None if fault.has_help() => fault,
        _ => fault.help(
            "a problem file starts with its generators, as in `monoid a b`; \
             one about laws starts with `magma` or `terms x y z`, and one about polynomials \
             with `ring QQ x y`",
        ),
    })
}

/// Takes `monoid` or `group`, if one comes next.
pub(super) fn named_theory(scanner: &mut Scanner<'_>) -> Option<Theory> {
    let theories = [("monoid", Theory::Monoid), ("group", Theory::Group)];
    theories.into_iter().find(|(keyword, _)| scanner.keyword(keyword)).map(|(_, theory)| theory)
}

fn body(theory: Theory, mut scanner: Scanner<'_>) -> Parsed<Problem> {
    let start = scanner.start();
    let is_presentation = scanner.eat("<");
    let generators =
        if is_presentation { presented_generators(&mut scanner)? } else { listed(&mut scanner)? };
    let mut builder = Builder::new(names::declare(theory, &generators)?);
    if is_presentation {
        let relations = builder.relations(&mut scanner)?;
        builder.add(Role::Given, None, relations, None, &scanner.since(start))?;
        end_of_statement(&mut scanner)?;
    }
    lines(builder, scanner)
}

/// Reads the lines that follow the generators. The scanner is at the end of a line.
pub(super) fn lines(mut builder: Builder, scanner: Scanner<'_>) -> Parsed<Problem> {
    definitions(&mut builder, scanner.clone())?;
    statements(&mut builder, scanner)?;
    Ok(builder.finish())
}

pub(super) fn listed<'a>(scanner: &mut Scanner<'a>) -> Parsed<Vec<Name<'a>>> {
    let mut generators = Vec::new();
    name_list(scanner, &mut generators);
    if scanner.at_line_end() || generators.len() > limits::LETTERS {
        return Ok(generators);
    }
    let fault = scanner.expected("a generator's name");
    Err(match scanner.peek() {
        Some('0'..='9') => fault.help("a name starts with a letter, as in `s1`"),
        Some('^' | '⁻') => fault.help("list the generators alone; a `group` has their inverses"),
        Some('=' | '|' | ':') => fault.help("equations go on lines of their own: `given ab = ba`"),
        _ => fault,
    })
}

/// Reads the `define` lines ahead of the others, so that a name means one thing in the whole file.
fn definitions(builder: &mut Builder, mut scanner: Scanner<'_>) -> Parsed<()> {
    while scanner.eat("\n") {
        if scanner.keyword("define") {
            definition(builder, &mut scanner)?;
        }
        scanner.skip_rest_of_line();
    }
    Ok(())
}

fn definition(builder: &mut Builder, scanner: &mut Scanner<'_>) -> Parsed<()> {
    let words = &mut builder.words;
    let name = scanner.expect_name("the new letter's name")?;
    let count = words.arithmetic.letter_count() + 1;
    names::check_new(name.text, name.span(), words.names.is_declared(name.text), count)
        .map_err(|fault| fault.help("`define c = ab` makes a new letter `c`"))?;
    if !scanner.eat(":=") {
        scanner.expect("=")?;
    }
    let definition = Definition { name: name.text.to_owned(), word: words.word(scanner)? };
    // Writing it out holds it to the limit on length, as it would be in a trace.
    words.arithmetic.expand(&definition.word, &scanner.since(name.start))?;
    words.define(&definition);
    builder.problem.definitions.push(definition);
    end_of_statement(scanner)
}

fn statements(builder: &mut Builder, mut scanner: Scanner<'_>) -> Parsed<()> {
    while let Some(above) = next_statement(&mut scanner) {
        let start = scanner.start();
        if scanner.keyword("given") || scanner.sees("<") {
            builder.statement(Role::Given, &mut scanner, above)?;
        } else if scanner.keyword("goal") {
            if builder.problem.goals.is_empty() {
                builder.words.know_braids(&builder.problem);
            }
            builder.statement(Role::Goal, &mut scanner, above)?;
        } else if scanner.keyword("define") {
            scanner.skip_rest_of_line();
        } else if scanner.keyword("order") {
            if builder.problem.order.is_some() {
                return Err(second_order(scanner.since(start)));
            }
            builder.problem.order = Some(order::parse(builder, &mut scanner)?);
        } else {
            return Err(unknown_statement(&mut scanner, "`given`, `goal`, `define` or `order`"));
        }
    }
    Ok(())
}
