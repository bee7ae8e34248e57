//! GAP's expressions: integers, strings, lists and words.

use super::{Interpreter, Value};
use crate::input::error::{Fault, Parsed, Span, quoted};
use crate::input::scanner::{Name, raised_digit};
use crate::input::words::integer_exponent;

impl<'a> Interpreter<'a> {
    pub(super) fn expression(&mut self) -> Parsed<Value<'a>> {
        let start = self.scanner.start();
        let mut sum = self.product()?;
        while let Some(operator) = self.operator(&["+", "-"]) {
            let term = self.product()?;
            sum = self.apply(operator, &sum, &term, &self.scanner.since(start))?;
        }
        Ok(sum)
    }

    fn operator(&mut self, choices: &[&'static str]) -> Option<&'static str> {
        choices.iter().copied().find(|operator| self.scanner.eat(operator))
    }

    fn product(&mut self) -> Parsed<Value<'a>> {
        let start = self.scanner.start();
        let mut product = self.signed(Self::power)?;
        // Words are multiplied at the end of a run, since copying at each `*` would be quadratic.
        let mut factors = Vec::new();
        while let Some(operator) = self.operator(&["*", "/"]) {
            let factor = self.signed(Self::power)?;
            let span = self.scanner.since(start);
            match (&product, factor) {
                (Value::Word(_), Value::Word(word)) => {
                    let arithmetic = &mut self.builder(&span)?.words.arithmetic;
                    let word =
                        arithmetic.power(&word, if operator == "/" { -1 } else { 1 }, &span)?;
                    arithmetic.append(&mut factors, &word, &span)?;
                }
                (_, factor) => product = self.apply(operator, &product, &factor, &span)?,
            }
        }
        let span = self.scanner.since(start);
        match product {
            Value::Word(first) if !factors.is_empty() => {
                let arithmetic = &mut self.builder(&span)?.words.arithmetic;
                Ok(Value::Word(arithmetic.product(&[&first, &factors], &span)?.into()))
            }
            product => Ok(product),
        }
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Parsed<Value<'a>>) -> Parsed<Value<'a>> {
        let start = self.scanner.start();
        let Some(sign) = self.operator(&["-", "+"]) else { return operand(self) };
        let value = operand(self)?;
        self.apply(sign, &Value::Integer(0), &value, &self.scanner.since(start))
    }

    fn power(&mut self) -> Parsed<Value<'a>> {
        let start = self.scanner.start();
        let base = self.indexed()?;
        let is_raised = self.scanner.peek().is_some_and(|c| c == '⁻' || raised_digit(c).is_some());
        let exponent = if self.scanner.eat("^") {
            self.signed(Self::indexed)?
        } else if is_raised && let Some(exponent) = integer_exponent(&mut self.scanner)? {
            Value::Integer(exponent)
        } else {
            return Ok(base);
        };
        self.apply("^", &base, &exponent, &self.scanner.since(start))
    }

    pub(super) fn apply(
        &mut self,
        operator: &str,
        left: &Value<'a>,
        right: &Value<'a>,
        span: &Span,
    ) -> Parsed<Value<'a>> {
        let word = match (left, operator, right) {
            (&Value::Integer(x), _, &Value::Integer(y)) => {
                let fault = || Fault::new(span.clone(), "this is not an integer of 64 bits");
                return integer(operator, x, y).map(Value::Integer).ok_or_else(fault);
            }
            (Value::Free | Value::Other, "/", _) if self.has_quotient => {
                return Err(super::second_presentation(span.clone()));
            }
            (Value::Free, "/", _) => return self.quotient(right, span),
            (Value::Word(word), "^", &Value::Integer(exponent)) => {
                self.builder(span)?.words.arithmetic.power(word, exponent, span)?
            }
            (Value::Word(word), "^", Value::Word(by)) => {
                self.builder(span)?.words.arithmetic.conjugate(word, by, span)?
            }
            _ => {
                let message = format!("`{operator}` does not apply to these values");
                return Err(Fault::new(span.clone(), message));
            }
        };
        Ok(Value::Word(word.into()))
    }

    /// `gens[1]`, `F.a`
    fn indexed(&mut self) -> Parsed<Value<'a>> {
        let start = self.scanner.start();
        let mut value = self.primary()?;
        loop {
            if let Value::List(list) = value
                && self.scanner.eat("[")
            {
                let element = match self.arguments("]")?[..] {
                    [Value::Integer(position)] => self.lists[list].get(index(position)).cloned(),
                    _ => None,
                };
                let span = self.scanner.since(start);
                value = element.ok_or_else(|| Fault::new(span, "the list has no such element"))?;
            } else if matches!(value, Value::Free) && self.scanner.eat(".") {
                let generator = match self.scanner.name() {
                    Some(name) => self.generator_named(name.text),
                    None => match self.primary()? {
                        Value::Integer(position) => self.generator(index(position)),
                        _ => None,
                    },
                };
                value = generator.ok_or_else(|| no_generator(self.scanner.since(start)))?;
            } else {
                return Ok(value);
            }
        }
    }

    fn primary(&mut self) -> Parsed<Value<'a>> {
        let start = self.scanner.start();
        if let Some(name) = self.scanner.name() {
            return self.named(name);
        }
        if let Some(number) = self.scanner.number() {
            let fault = || Fault::new(self.scanner.since(start), "this number is past the limit");
            return (number < i64::MAX).then_some(Value::Integer(number)).ok_or_else(fault);
        }
        if self.scanner.sees("\"") {
            return self.scanner.string().map(Value::Text);
        }
        if self.scanner.eat("[") {
            let elements = self.arguments("]")?;
            let span = self.scanner.since(start);
            if elements.iter().any(|element| matches!(element, Value::Word(_))) {
                self.relations = Some(span.clone());
            }
            return self.new_list(elements, &span);
        }
        if !self.scanner.eat("(") {
            return Err(self.scanner.expected("an expression"));
        }
        self.scanner.descend()?;
        let value = self.expression()?;
        self.scanner.ascend();
        self.scanner.expect(")").map(|()| value)
    }

    fn named(&mut self, name: Name<'a>) -> Parsed<Value<'a>> {
        let is_variable = self.variables.contains_key(name.text);
        if !is_variable && self.scanner.eat("(") {
            return self.call(name);
        }
        // The scanner takes `F.1` for one name.
        match name.text.split_once('.') {
            Some((stem, position)) if matches!(self.variables.get(stem), Some(Value::Free)) => {
                let generator = position.parse().ok().and_then(|at| self.generator(index(at)));
                generator.ok_or_else(|| no_generator(name.span()))
            }
            _ => self.variable(name),
        }
    }

    /// Reads expressions with commas between them, and the bracket that closes them.
    pub(super) fn arguments(&mut self, closing: &str) -> Parsed<Vec<Value<'a>>> {
        self.scanner.descend()?;
        let mut values = Vec::new();
        while !self.scanner.eat(closing) {
            let start = self.scanner.start();
            values.push(self.expression()?);
            self.charge(1, &self.scanner.since(start))?;
            if !self.scanner.eat(",") && !self.scanner.sees(closing) {
                let fault = self.scanner.expected(&format!("`,` or {}", quoted(closing)));
                return Err(match self.scanner.peek() {
                    Some('=') => fault.help("write `u = v` as `u/v`, or in a monoid as `[u, v]`"),
                    Some('.') => fault.help("GAP's ranges are not supported; write the list out"),
                    _ => fault,
                });
            }
        }
        self.scanner.ascend();
        Ok(values)
    }
}

/// GAP counts from 1. A position below that becomes an index that nothing has.
fn index(position: i64) -> usize {
    usize::try_from(position).unwrap_or(0).wrapping_sub(1)
}

fn no_generator(span: Span) -> Fault {
    Fault::new(span, "there is no such generator")
}

fn integer(operator: &str, x: i64, y: i64) -> Option<i64> {
    match operator {
        "+" => x.checked_add(y),
        "-" => x.checked_sub(y),
        "*" => x.checked_mul(y),
        "/" => x.checked_div(y).filter(|quotient| quotient * y == x),
        _ => x.checked_pow(y.try_into().ok()?),
    }
}
