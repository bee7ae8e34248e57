//! What fixes a ring: its theory, coefficients, variables and order.

use dashu_base::BitTest;
use dashu_int::UBig;

use super::expected;
use super::expression::THETAS;
use super::number::{exponent, literal};
use crate::input::decode::clean;
use crate::input::equations::name_list;
use crate::input::error::{Fault, Parsed, Span, quoted};
use crate::input::names::is_spellable;
use crate::input::scanner::{Name, Scanner, name_length};
use crate::limits;
use crate::problem::poly::{BaseOrder, Coefficients, MonomialOrder, PolyRing, PolyTheory};

const CHOICES: &str =
    "coefficients are `QQ`, or the integers modulo a prime power, as in `ZZ/7` or `ZZ/8`";

/// Takes `ring`, `algebra` or `rig`, if one comes next.
pub(in crate::input) fn theory(scanner: &mut Scanner<'_>) -> Option<PolyTheory> {
    let theories =
        [("ring", PolyTheory::Ring), ("algebra", PolyTheory::Algebra), ("rig", PolyTheory::Rig)];
    theories.into_iter().find(|(keyword, _)| scanner.keyword(keyword)).map(|(_, theory)| theory)
}

pub(super) fn coefficients(scanner: &mut Scanner<'_>) -> Parsed<Coefficients> {
    let (start, mut before) = (scanner.start(), scanner.clone());
    let kind = scanner.name().map_or("", |name| name.text);
    let is_field = match kind {
        "QQ" | "Q" | "ℚ" => return Ok(Coefficients::RATIONALS),
        "ZZ" | "Z" | "ℤ" if scanner.eat("/") => false,
        "ZZ" | "Z" | "ℤ" => {
            let message = "coefficients in the integers are not supported";
            return Err(Fault::new(scanner.since(start), message).help(CHOICES));
        }
        "GF" => true,
        _ => return Err(before.expected("the coefficients").help(CHOICES)),
    };
    let modulus = modulus(scanner, kind)?;
    let span = scanner.since(start);
    if modulus <= UBig::ONE {
        return Err(Fault::new(span, "a modulus is at least 2").help(CHOICES));
    }
    match Coefficients::modulo(modulus) {
        Some(coefficients) if is_field && !coefficients.is_field() => {
            Err(Fault::new(span, "only finite fields of prime order are supported").help(
                "adjoin a root: `GF(4)` is `GF(2)` with a variable `a` and `given a^2 + a + 1`; \
                 `ZZ/4` is another ring",
            ))
        }
        Some(coefficients) => Ok(coefficients),
        None => Err(Fault::new(span, "this modulus is not a power of a prime").help(
            "an equation follows modulo 12 exactly if it does modulo 4 and modulo 3: \
             state one problem for each prime power",
        )),
    }
}

/// Reads `8`, `2^3` or `(8)`, and the second `Z` of `Z/8Z`.
fn modulus(scanner: &mut Scanner<'_>, kind: &str) -> Parsed<UBig> {
    let is_bracketed = scanner.eat("(");
    let (start, mut before) = (scanner.start(), scanner.clone());
    let Some((base, _)) = literal(scanner)?.filter(|(_, scale)| scale.is_one()) else {
        return Err(before.expected("a modulus").help(CHOICES));
    };
    let mut ahead = scanner.clone();
    let exponent = exponent(&mut ahead)?.inspect(|_| *scanner = ahead).unwrap_or(1) as usize;
    let is_short = base.bit_len().saturating_sub(1).saturating_mul(exponent) < limits::MODULUS_BITS;
    let modulus = is_short.then(|| base.pow(exponent));
    let Some(modulus) = modulus.filter(|it| it.bit_len() <= limits::MODULUS_BITS) else {
        let limit = limits::MODULUS_BITS;
        let message = format!("this modulus is longer than the limit of {limit} bits");
        return Err(Fault::new(scanner.since(start), message));
    };
    if is_bracketed && !scanner.eat(")") {
        return Err(expected(scanner, "`)`"));
    }
    let touches = scanner.since(start).end == scanner.start();
    if touches && scanner.rest()[..name_length(scanner.rest())] == *kind {
        scanner.advance(kind.len());
    }
    Ok(modulus)
}

/// Reads `x y`, `x, y`, `[x, y]` or `<x, y>`, up to the end of the line. There may be no name.
pub(super) fn variables<'a>(theory: PolyTheory, line: &mut Scanner<'a>) -> Parsed<Vec<Name<'a>>> {
    line.eat_any(&[",", ":"]);
    let start = line.start();
    let brackets = [("[", "]"), ("<", ">")].into_iter().find(|pair| line.eat(pair.0));
    if theory == PolyTheory::Ring && brackets == Some(("<", ">")) {
        return Err(Fault::new(line.since(start), "the variables of a `ring` commute")
            .help("write `ring QQ[x,y]`, or `algebra QQ<x,y>` for variables that do not"));
    }
    let mut names = Vec::new();
    name_list(line, &mut names);
    let is_closed = brackets.is_none_or(|(_, closing)| line.eat(closing));
    if is_closed && line.at_line_end() || names.len() > limits::RING_VARIABLES {
        return Ok(names);
    }
    let fault = match brackets {
        Some((_, closing)) if !is_closed => expected(line, &format!("a variable or `{closing}`")),
        Some(_) => expected(line, "the end of the line"),
        None => expected(line, "a variable's name"),
    };
    Err(match line.peek() {
        Some('0'..='9') => fault.help("a name starts with a letter, as in `x1`"),
        Some('=' | '|' | '/') => fault.help("equations go on lines of their own: `given x^2 = 1`"),
        Some('.' | '…') => fault.help("list every variable"),
        _ => fault,
    })
}

/// The ring on these variables, in the default order. `span` is blamed if there is none.
pub(super) fn declare(
    theory: PolyTheory,
    coefficients: Coefficients,
    names: &[Name<'_>],
    span: Span,
) -> Parsed<PolyRing> {
    let mut variables = Vec::new();
    for name in names {
        let shown = quoted(name.text);
        let message = if variables.len() == limits::RING_VARIABLES {
            format!("there are more variables than the limit of {}", limits::RING_VARIABLES)
        } else if name.text.chars().count() > limits::NAME_LENGTH {
            format!("this name is longer than the limit of {} characters", limits::NAME_LENGTH)
        } else if !is_spellable(name.text) || clean(name.text) != name.text {
            format!("{shown} cannot name a variable: use a letter, then letters or digits")
        } else if theory == PolyTheory::Rig && THETAS.contains(&name.text) {
            format!("{shown} cannot name a variable of a rig: it is the identity of `∘`")
        } else if variables.iter().any(|other| other == name.text) {
            format!("{shown} is declared twice")
        } else {
            variables.push(name.text.to_owned());
            continue;
        };
        return Err(Fault::new(name.span(), message));
    }
    if variables.is_empty() {
        return Err(Fault::new(span, "expected at least one variable")
            .help("the variables follow the coefficients, the largest first: `QQ x y`"));
    }
    Ok(PolyRing { theory, coefficients, variables, order: MonomialOrder::default() })
}

/// Reads what follows `order`.
pub(super) fn order(theory: PolyTheory, scanner: &mut Scanner<'_>) -> Parsed<MonomialOrder> {
    const BASES: [(&str, BaseOrder); 5] = [
        ("lex", BaseOrder::Lex),
        ("grlex", BaseOrder::Grlex),
        ("deglex", BaseOrder::Grlex),
        ("grevlex", BaseOrder::Grevlex),
        ("degrevlex", BaseOrder::Grevlex),
    ];
    let is_algebra = theory == PolyTheory::Algebra;
    let start = scanner.start();
    let is_extended = scanner.keyword("extended");
    if is_extended && !is_algebra {
        return Err(Fault::new(scanner.since(start), "only an `algebra` has extended orders")
            .help("the orders here are `lex`, `grlex` and `grevlex`"));
    }
    let Some((_, base)) = BASES.into_iter().find(|(name, _)| scanner.keyword(name)) else {
        return Err(expected(scanner, "`lex`, `grlex` or `grevlex`"));
    };
    if scanner.clone().name().is_some() {
        return Err(scanner
            .expected("the end of the line")
            .help("the variables are ranked as they are declared, the largest first"));
    }
    Ok(MonomialOrder { base, is_extended: is_extended || is_algebra && base == BaseOrder::Lex })
}
