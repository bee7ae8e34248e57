//! One `cnf` or `fof` formula: an equation under negations, quantifiers and brackets.

use std::collections::HashMap;

use super::SzsStatus;
use super::lexer::{Kind, Lexer};
use crate::input::error::{Fault, Parsed, Span, quoted};
use crate::input::terms::builder::unnamed;
use crate::input::terms::quotes::quoted_name;
use crate::input::terms::symbols::{Measured, Symbols, Variables, check_arity, check_depth};
use crate::problem::terms::{Equation, TermGoal};

const CONNECTIVES: [&str; 9] = ["|", "&", "=>", "<=", "<=>", "<~>", "~|", "~&", "-->"];

/// A formula with its negations moved outwards: it says `goal`, or it denies it.
pub(super) struct Unit {
    pub(super) goal: TermGoal,
    pub(super) is_denied: bool,
}

/// The fault that something is good TPTP, but no unit equality.
pub(super) fn outside(span: Span, what: &str) -> Fault {
    Fault::new(span, format!("{what} is outside unit equality"))
        .help("each formula must be one equation `s = t`, or its negation")
        .with_status(SzsStatus::Inappropriate)
}

pub(super) fn parse(symbols: &mut Symbols, lexer: &mut Lexer<'_>, is_clause: bool) -> Parsed<Unit> {
    let start = lexer.token.start;
    let (mut is_denied, mut brackets) = (false, 0_usize);
    // For each variable, whether it is universal once all negations are moved inwards.
    let mut bound = HashMap::new();
    loop {
        if lexer.eat("~")? {
            is_denied = !is_denied;
        } else if lexer.eat("(")? {
            brackets += 1;
        } else if !is_clause && (lexer.sees("!") || lexer.sees("?")) {
            let is_universal = (lexer.take()?.text == "!") != is_denied;
            bound.extend(quantified(lexer)?.into_iter().map(|name| (name, is_universal)));
        } else {
            break;
        }
    }
    let mut variables = Variables::default();
    let (equation, is_unequal) = literal(symbols, &mut variables, lexer)?;
    is_denied ^= is_unequal;
    for closed in 0..=brackets {
        if CONNECTIVES.contains(&lexer.token.text) {
            let connective = format!("the connective {}", quoted(lexer.token.text));
            return Err(outside(lexer.token.span(), &connective));
        } else if closed < brackets {
            lexer.expect(")")?;
        }
    }
    let span = start..lexer.taken;
    let mut kinds = [false; 2];
    for name in variables.names() {
        let Some(is_universal) = bound.get(name.as_str()).copied().or(is_clause.then_some(true))
        else {
            return Err(Fault::new(span, format!("the variable {} is not bound", quoted(name)))
                .help(format!("in `fof`, put `! [{name}] :` before the equation")));
        };
        kinds[usize::from(is_universal == is_denied)] = true;
    }
    let [for_all, exists] = kinds;
    if for_all && exists {
        return Err(outside(span, "a formula with both kinds of quantifier").help(SKOLEM_HELP));
    }
    Ok(Unit { goal: TermGoal { exists, ..unnamed(&equation, variables.names()) }, is_denied })
}

pub(super) const SKOLEM_HELP: &str = "Skolemise it: put new operations in place of variables";

/// Reads `[X, Y] :`.
fn quantified<'a>(lexer: &mut Lexer<'a>) -> Parsed<Vec<&'a str>> {
    let mut names = Vec::new();
    lexer.expect("[")?;
    while names.is_empty() || lexer.eat(",")? {
        names.push(lexer.expect_kind(Kind::Variable, "a variable")?.text);
    }
    lexer.expect("]")?;
    lexer.expect(":")?;
    Ok(names)
}

/// Reads `s = t` or `s != t`, and says whether it is the second.
fn literal(
    symbols: &mut Symbols,
    variables: &mut Variables,
    lexer: &mut Lexer<'_>,
) -> Parsed<(Equation, bool)> {
    let (first, is_variable) = (lexer.token, lexer.kind == Kind::Variable);
    let lhs = term(symbols, variables, lexer, 1)?.term;
    let is_unequal = lexer.eat("!=")?;
    if !is_unequal && !lexer.eat("=")? {
        let is_over = [")", ","].iter().chain(&CONNECTIVES).any(|sign| lexer.sees(sign));
        return Err(match is_over && !is_variable {
            true => outside(first.span(), &format!("the predicate {}", quoted(first.text))),
            false => lexer.expected("`=` or `!=`"),
        });
    }
    Ok((Equation::new(lhs, term(symbols, variables, lexer, 1)?.term), is_unequal))
}

fn term(
    symbols: &mut Symbols,
    variables: &mut Variables,
    lexer: &mut Lexer<'_>,
    depth: usize,
) -> Parsed<Measured> {
    let (text, span) = (lexer.token.text, lexer.token.span());
    check_depth(depth, &span)?;
    let symbol = match lexer.kind {
        Kind::Variable => return variables.occurrence(lexer.take()?),
        Kind::Word => symbols.operation(text, &span)?,
        Kind::Quoted => symbols.operation(&quoted_name(text), &span)?,
        Kind::Integer | Kind::Defined => {
            return Err(outside(span, &format!("the interpreted symbol {}", quoted(text)))
                .help("TPTP fixes its meaning; a name in single quotes is an ordinary symbol"));
        }
        Kind::Sign | Kind::End => return Err(lexer.expected("a term")),
    };
    lexer.take()?;
    let mut arguments = Vec::new();
    if lexer.eat("(")? {
        while arguments.is_empty() || lexer.eat(",")? {
            check_arity(arguments.len(), &span)?;
            arguments.push(term(symbols, variables, lexer, depth + 1)?);
        }
        if !lexer.eat(")")? {
            return Err(lexer.expected("`,` or `)`"));
        }
    }
    symbols.apply(symbol, arguments, &span)
}
