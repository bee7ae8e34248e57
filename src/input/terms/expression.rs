//! Terms as people write them: `mul(inv(x), x)`, `x * (y + -z)`, `x ◇ y ◇ z`.

use super::quotes::{quoted_length, quoted_name};
use super::symbols::{Measured, Symbols, Variables, check_arity, check_depth};
use crate::input::error::{Fault, Parsed, Span, quoted};
use crate::input::scanner::{Name, Scanner, starts_name};
use crate::input::statement::UNEQUAL;
use crate::problem::terms::{INFIX, Symbol, Term, TermTheory};

/// The ways to type `◇`.
pub(super) const DIAMONDS: [&str; 4] = ["◇", "⋄", "◊", "♢"];

/// Reads a term, and adds its variables to the list.
pub(super) fn term(
    symbols: &mut Symbols,
    variables: &mut Variables,
    scanner: &mut Scanner<'_>,
) -> Parsed<Term> {
    let mut reader = Reader { symbols, variables, scanner, pending: Vec::new(), brackets: 0 };
    loop {
        let mut value = reader.operand()?;
        while let Some(operand) = value {
            let complete = reader.infix(operand)?;
            value = match complete {
                Some(whole) if reader.pending.is_empty() => return Ok(whole.term),
                Some(inner) => reader.close(inner)?,
                None => None,
            };
        }
    }
}

/// An operation, and where its name stands.
type Head = (Symbol, Span);

/// What has begun, and waits for a term.
enum Pending {
    Bracket,
    /// `f(a, b,`
    Arguments(Head, Vec<Measured>),
    /// A sign with its left operand, if it has one.
    Sign(Head, Option<Measured>, Binding),
}

/// How tightly a sign binds, the loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Prefix,
}

/// An operator-precedence parser. It has a stack of its own, so depth costs no recursion.
struct Reader<'a, 'text> {
    symbols: &'a mut Symbols,
    variables: &'a mut Variables,
    scanner: &'a mut Scanner<'text>,
    pending: Vec<Pending>,
    /// How many of those are [`Pending::Bracket`].
    brackets: usize,
}

impl Reader<'_, '_> {
    /// Reads a variable or a constant, or else the opening of a larger term.
    fn operand(&mut self) -> Parsed<Option<Measured>> {
        let (start, mut ahead) = (self.scanner.start(), self.scanner.clone());
        // Every entry but a bracket will be an operation above this term.
        let brackets = self.brackets;
        check_depth(brackets.max(self.pending.len() - brackets) + 1, &(start..start))?;
        if self.scanner.eat("(") {
            self.brackets += 1;
            self.pending.push(Pending::Bracket);
            return Ok(None);
        } else if let Some(name) = ahead.name().filter(|name| self.symbols.is_variable(name.text)) {
            *self.scanner = ahead;
            return self.variable(name).map(Some);
        }
        let is_negation = self.scanner.sees("-");
        let (name, span) = self.head()?;
        let symbol = self.symbols.operation(&name, &span)?;
        self.pending.push(if self.scanner.eat("(") {
            Pending::Arguments((symbol, span), Vec::new())
        } else if is_negation {
            Pending::Sign((symbol, span), None, Binding::Prefix)
        } else {
            return self.symbols.apply(symbol, Vec::new(), &span).map(Some);
        });
        Ok(None)
    }

    /// Takes the sign after an operand. If there is none, gives the term that the operand ends.
    fn infix(&mut self, mut value: Measured) -> Parsed<Option<Measured>> {
        let start = self.scanner.start();
        let name = operator(self.symbols, self.scanner);
        let binding = match name {
            None | Some("+" | "-") => Binding::Sum,
            Some(_) => Binding::Product,
        };
        let is_due =
            |last: &mut _| matches!(last, Pending::Sign(_, _, earlier) if *earlier >= binding);
        while let Some(Pending::Sign((symbol, span), left, _)) = self.pending.pop_if(is_due) {
            value = self.symbols.apply(symbol, left.into_iter().chain([value]).collect(), &span)?;
        }
        let Some(name) = name else { return Ok(Some(value)) };
        let span = self.scanner.since(start);
        let symbol = self.symbols.operation(name, &span)?;
        self.pending.push(Pending::Sign((symbol, span), Some(value), binding));
        Ok(None)
    }

    /// Takes the `,` or `)` after a term in brackets, and gives the operand that `)` ends.
    fn close(&mut self, inner: Measured) -> Parsed<Option<Measured>> {
        let Some(Pending::Arguments((symbol, span), mut arguments)) = self.pending.pop() else {
            self.brackets -= 1;
            return if self.scanner.eat(")") {
                Ok(Some(inner))
            } else {
                Err(expected(self.scanner, "`)`"))
            };
        };
        arguments.push(inner);
        if self.scanner.eat(")") {
            return self.symbols.apply(symbol, arguments, &span).map(Some);
        } else if !self.scanner.eat(",") {
            return Err(expected(self.scanner, "`,` or `)`"));
        }
        check_arity(arguments.len(), &span)?;
        self.pending.push(Pending::Arguments((symbol, span), arguments));
        Ok(None)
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
pub(in crate::input) fn expected(scanner: &mut Scanner<'_>, what: &str) -> Fault {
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
