//! Terms as people write them: `mul(inv(x), x)`, `x * (y + -z)`, `x ◇ y ◇ z`.

use super::symbols::{Measured, Symbols, Variables};
use super::symbols::{check_arity, check_depth, quoted_length, quoted_name};
use crate::input::error::{Fault, Parsed, Span, quoted};
use crate::input::scanner::{Name, Scanner, starts_name};
use crate::input::statement::UNEQUAL;
use crate::problem::terms::{INFIX, Term, TermTheory};

/// The ways to type `◇`.
pub(super) const DIAMONDS: [&str; 4] = ["◇", "⋄", "◊", "♢"];

/// The infix operations that bind less tightly than the others.
const SUMS: [&str; 2] = ["+", "-"];

/// Reads a term, and adds its variables to the list.
pub(super) fn term(
    symbols: &mut Symbols,
    variables: &mut Variables,
    scanner: &mut Scanner<'_>,
) -> Parsed<Term> {
    Ok(Reader { symbols, variables, scanner }.infix(true, 1)?.term)
}

struct Reader<'a, 'text> {
    symbols: &'a mut Symbols,
    variables: &'a mut Variables,
    scanner: &'a mut Scanner<'text>,
}

impl Reader<'_, '_> {
    /// Reads a sum of products, or one product. Both associate to the left.
    fn infix(&mut self, is_sum: bool, depth: usize) -> Parsed<Measured> {
        let part = |reader: &mut Self| match is_sum {
            true => reader.infix(false, depth),
            false => reader.operand(depth),
        };
        let mut left = part(self)?;
        loop {
            let (start, mut ahead) = (self.scanner.start(), self.scanner.clone());
            let found = operator(self.symbols, &mut ahead);
            let Some(name) = found.filter(|name| SUMS.contains(name) == is_sum) else {
                return Ok(left);
            };
            *self.scanner = ahead;
            let span = self.scanner.since(start);
            let symbol = self.symbols.operation(name, &span)?;
            let right = part(self)?;
            left = self.symbols.apply(symbol, vec![left, right], &span)?;
        }
    }

    fn operand(&mut self, depth: usize) -> Parsed<Measured> {
        let start = self.scanner.start();
        check_depth(depth, &(start..start))?;
        if self.scanner.eat("(") {
            let inner = self.infix(true, depth + 1)?;
            return self.close("`)`").map(|()| inner);
        }
        let mut ahead = self.scanner.clone();
        if let Some(name) = ahead.name().filter(|name| self.symbols.is_variable(name.text)) {
            *self.scanner = ahead;
            return self.variable(name);
        }
        let is_negation = self.scanner.sees("-");
        let (name, span) = self.head()?;
        let symbol = self.symbols.operation(&name, &span)?;
        let mut arguments = Vec::new();
        if self.scanner.eat("(") {
            while arguments.is_empty() || self.scanner.eat(",") {
                check_arity(arguments.len(), &span)?;
                arguments.push(self.infix(true, depth + 1)?);
            }
            self.close("`,` or `)`")?;
        } else if is_negation {
            arguments.push(self.operand(depth + 1)?);
        }
        self.symbols.apply(symbol, arguments, &span)
    }

    fn variable(&mut self, name: Name<'_>) -> Parsed<Measured> {
        if !self.scanner.sees("(") {
            return self.variables.occurrence(name);
        }
        let message = format!("{} is a variable, and takes no arguments", quoted(name.text));
        Err(Fault::new(name.span(), message).help(match self.symbols.theory {
            TermTheory::Magma => "a product is written `x ◇ y`; `terms x y z` has other operations",
            _ => "a product is written `x * y`",
        }))
    }

    /// Takes the operation that a term starts with. An infix one needs brackets, but for `-x`.
    fn head(&mut self) -> Parsed<(String, Span)> {
        let (start, mut ahead) = (self.scanner.start(), self.scanner.clone());
        let is_misplaced = operator(self.symbols, &mut ahead).is_some_and(|name| {
            self.symbols.theory == TermTheory::Magma || name != "-" && !ahead.sees("(")
        });
        let name = if is_misplaced { None } else { operation_name(self.symbols, self.scanner)? };
        let name = name.ok_or_else(|| expected(self.scanner, "a term"))?;
        Ok((name, self.scanner.since(start)))
    }

    fn close(&mut self, what: &str) -> Parsed<()> {
        if self.scanner.eat(")") { Ok(()) } else { Err(expected(self.scanner, what)) }
    }
}

/// Takes the sign of an infix operation, and gives that operation's name.
fn operator(symbols: &Symbols, scanner: &mut Scanner<'_>) -> Option<&'static str> {
    let is_magma = symbols.theory == TermTheory::Magma;
    if matches!(scanner.peek(), None | Some(')' | ',' | '=' | '\n'))
        || UNEQUAL.iter().chain(&["->", "//", "/*", "**"]).any(|other| scanner.sees(other))
    {
        None
    } else if scanner.eat_any(&DIAMONDS) || is_magma && scanner.eat("*") {
        Some(DIAMONDS[0])
    } else {
        INFIX.into_iter().find(|sign| scanner.eat(sign))
    }
}

/// Takes what can name an operation: a name, a numeral, a sign, or any text in single quotes.
pub(super) fn operation_name(
    symbols: &Symbols,
    scanner: &mut Scanner<'_>,
) -> Parsed<Option<String>> {
    let (start, rest) = (scanner.start(), scanner.rest());
    if rest.starts_with('\'') {
        let length = quoted_length(rest)
            .ok_or_else(|| Fault::new(start..start + 1, "this name has no closing `'`"))?;
        scanner.advance(length);
        let name = quoted_name(&rest[..length]);
        if symbols.theory == TermTheory::Terms && symbols.is_variable(&name) {
            return Err(Fault::new(
                scanner.since(start),
                format!("{} is a variable", quoted(&name)),
            ));
        }
        return Ok(Some(name));
    }
    if scanner.name().is_some() || scanner.number().is_some() {
        return Ok(Some(rest[..scanner.since(start).len()].to_owned()));
    }
    Ok(operator(symbols, scanner).map(str::to_owned))
}

/// The fault that something else than `what` comes next, with the hints that suit terms.
pub(super) fn expected(scanner: &mut Scanner<'_>, what: &str) -> Fault {
    let fault = scanner.expected(what);
    let is_other = ["->", "//", "/*"].iter().any(|other| scanner.sees(other));
    match scanner.peek() {
        _ if is_other => fault,
        Some('^' | '⁻' | '²' | '³' | '\'' | '′') => {
            fault.help("write a power as a product, and an inverse as an operation: `i(x)`")
        }
        Some('+' | '-' | '*' | '/' | '\\') => {
            fault.help("an infix operation stands between two terms")
        }
        Some('$') => fault.help("LaTeX commands are not read; write `x * y`"),
        Some('∀') => fault.help("a law holds for all values of its variables, with no `∀`"),
        Some('[' | '{') => fault.help("brackets are round"),
        Some(next) if next == '(' || starts_name(next) => {
            fault.help("terms side by side are no product; write `x * y`")
        }
        _ => fault,
    }
}
