//! Polynomials as people write them.
//!
//! ```text
//! sum      = [sign] join { sign join }
//! join     = product { ("∘" | "@") product }
//! product  = factor { ["*"] factor | "/" factor }
//! factor   = [sign] atom [ "^" integer | superscripts ]
//! atom     = names | number | "(" sum ")" | "[" sum "," sum { "," sum } "]"
//! ```

use dashu_base::{BitTest, Sign};
use dashu_int::UBig;

use super::expand::{Expander, TERM_COST, product_cost};
use super::expected;
use super::node::Node;
use super::number::{exponent, literal, too_long};
use crate::input::arithmetic::Budget;
use crate::input::error::{Fault, Parsed, Span};
use crate::input::names::Names;
use crate::input::scanner::{BRACKETS, Name, Scanner, starts_name};
use crate::limits;
use crate::problem::Letter;
use crate::problem::poly::{Expression, Number, PolyRing, PolyTheory, Term};

/// The ways to write the identity of `∘`.
pub(super) const THETAS: [&str; 2] = ["θ", "ϑ"];
const JOINS: [&str; 4] = ["∘", "@", "◦", "○"];

/// Reads the polynomials of one ring, from one budget.
pub(super) struct Reader {
    pub(super) ring: PolyRing,
    /// In a rig, `θ` is the letter after the variables.
    names: Names,
    pub(super) budget: Budget,
}

impl Reader {
    pub(super) fn new(ring: PolyRing) -> Self {
        let mut names = Names::of_variables(&ring.variables);
        if ring.theory == PolyTheory::Rig {
            THETAS.iter().for_each(|name| names.alias(name, Letter::new(ring.variables.len())));
        }
        Self { ring, names, budget: Budget::default() }
    }

    pub(super) fn expander(&mut self, span: Span) -> Expander<'_> {
        Expander { ring: &self.ring, budget: &mut self.budget, span }
    }

    /// One side of an equation.
    pub(super) fn side(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expression> {
        let start = scanner.start();
        let node = self.sum(scanner)?;
        node.into_readable(&self.ring, &scanner.since(start))
    }

    fn sum(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Node> {
        let start = scanner.start();
        let mut summands = Vec::new();
        let mut next = sign(scanner).or(Some(Sign::Positive));
        while let Some(this) = next {
            summands.push((this, self.join(scanner)?));
            next = sign(scanner);
        }
        Node::sum(summands).within_depth(&scanner.since(start))
    }

    fn join(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Node> {
        let mut operands = Vec::new();
        loop {
            operands.push(self.product(scanner)?);
            let start = scanner.start();
            if !scanner.eat_any(&JOINS) {
                return Ok(Node::join(operands));
            } else if self.ring.theory != PolyTheory::Rig {
                return Err(Fault::new(scanner.since(start), "only a `rig` has the operation `∘`")
                    .help("a product is written `x*y` or `xy`"));
            }
        }
    }

    fn product(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Node> {
        let start = scanner.start();
        let mut factors = Vec::new();
        loop {
            self.factor(scanner, &mut factors)?;
            while !["/=", "//", "/*"].iter().any(|other| scanner.sees(other)) && scanner.eat("/") {
                let quotient = self.divide(factors, scanner)?;
                factors = vec![quotient.within_depth(&scanner.since(start))?];
            }
            if !continues(scanner)? {
                return Ok(Node::product(factors));
            }
        }
    }

    /// Adds one factor, or for a run such as `xy^2` several.
    fn factor(&mut self, scanner: &mut Scanner<'_>, factors: &mut Vec<Node>) -> Parsed<()> {
        let is_negated = sign(scanner) == Some(Sign::Negative);
        let mut base = match scanner.name() {
            Some(run) => self.run(run, factors)?,
            None if scanner.peek().is_some_and(opens_bracket) => self.bracket(scanner)?,
            None => self.number(scanner)?,
        };
        if let Some(exponent) = exponent(scanner)? {
            base = base.power(exponent);
        }
        factors.push(if is_negated { Node::sum(vec![(Sign::Negative, base)]) } else { base });
        Ok(())
    }

    /// Adds all but the last name of a run to the factors, and gives that name.
    fn run(&self, run: Name<'_>, factors: &mut Vec<Node>) -> Parsed<Node> {
        let leaf = |letter: Letter| match letter.index() < self.ring.variables.len() {
            true => Node::leaf(Expression::Variable(letter)),
            false => Node::leaf(Expression::Theta),
        };
        let [head, last] = self.names.split(run)?;
        factors.extend(head.into_iter().map(leaf));
        Ok(leaf(last[0]))
    }

    fn bracket(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Node> {
        let start = scanner.start();
        let closing = BRACKETS.iter().find(|pair| scanner.eat(pair.0)).map_or(")", |pair| pair.1);
        scanner.descend()?;
        let mut node = self.sum(scanner)?;
        if closing == "]" && !scanner.sees(",") {
            return Err(scanner.expected("`,`").help("`[x,y]` is `xy - yx`; group with `( )`"));
        }
        while closing == "]" && scanner.eat(",") {
            let next = self.sum(scanner)?;
            node = self.commutator(node, next, scanner.since(start))?;
        }
        if !scanner.eat(closing) {
            return Err(expected(scanner, &format!("`{closing}`")));
        }
        scanner.ascend();
        Ok(node)
    }

    /// It holds each operand twice, so nested ones grow exponentially.
    fn commutator(&mut self, a: Node, b: Node, span: Span) -> Parsed<Node> {
        self.expander(span.clone()).spend((a.size() + b.size()).saturating_mul(2 * TERM_COST))?;
        let forward = Node::product(vec![a.clone(), b.clone()]);
        Node::sum(vec![(Sign::Positive, forward), (Sign::Negative, Node::product(vec![b, a]))])
            .within_depth(&span)
    }

    fn number(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Node> {
        let start = scanner.start();
        let (digits, scale) = literal(scanner)?.ok_or_else(|| expected(scanner, "a polynomial"))?;
        if scale.is_one() {
            return Ok(Node::leaf(Expression::Number(digits)));
        }
        let span = scanner.since(start);
        self.expander(span.clone()).spend(product_cost(span.len() / 19, span.len() / 19))?;
        let (numerator, denominator) = Number::from_parts(digits.into(), scale).into_parts();
        self.quotient(Node::leaf(Expression::Number(numerator.into_parts().1)), denominator, span)
    }

    /// Reads a divisor. It may be any constant, and is kept as the number that it comes to.
    fn divide(&mut self, mut factors: Vec<Node>, scanner: &mut Scanner<'_>) -> Parsed<Node> {
        let start = scanner.start();
        let mut divisor = Vec::new();
        self.factor(scanner, &mut divisor)?;
        let span = scanner.since(start);
        let value = match Node::product(divisor).into_expression() {
            Expression::Number(number) => Number::from(number),
            other => match &self.expander(span.clone()).expand(&other)?.terms[..] {
                [] => Number::ZERO,
                [Term(value, monomial)] if *monomial == self.ring.one() => value.clone(),
                _ => {
                    return Err(Fault::new(span, "only a number can divide").help(
                        "clear the denominators, or add a variable `t` with `given t*x = 1`",
                    ));
                }
            },
        };
        let (numerator, denominator) = value.into_parts();
        let (sign, divisor) = numerator.into_parts();
        if divisor.bit_len().max(denominator.bit_len()) > limits::DIGITS * 10 / 3 {
            return Err(too_long(span));
        }
        if sign == Sign::Negative || !denominator.is_one() {
            factors.push(Node::sum(vec![(sign, Node::leaf(Expression::Number(denominator)))]));
        }
        if divisor.is_one() {
            return Ok(Node::product(factors));
        }
        self.quotient(Node::product(factors), divisor, span)
    }

    fn quotient(&self, dividend: Node, divisor: UBig, span: Span) -> Parsed<Node> {
        let coefficients = &self.ring.coefficients;
        if divisor.is_zero() {
            Err(Fault::new(span, "this is a division by 0").help("a divisor must have an inverse"))
        } else if coefficients.prime().is_some_and(|prime| (&divisor % prime).is_zero()) {
            Err(Fault::new(
                span,
                format!("this divides by a number with no inverse in {coefficients}"),
            )
            .help("a divisor must be prime to the modulus; clear the denominators"))
        } else {
            Ok(if divisor.is_one() { dividend } else { dividend.over(divisor) })
        }
    }
}

fn sign(scanner: &mut Scanner<'_>) -> Option<Sign> {
    match scanner.peek()? {
        '+' if scanner.eat("+") => Some(Sign::Positive),
        '-' if !scanner.sees("->") && scanner.eat("-") => Some(Sign::Negative),
        _ => None,
    }
}

fn opens_bracket(character: char) -> bool {
    matches!(character, '(' | '{' | '[')
}

/// Whether another factor follows. `(x + 1)2` is what a square becomes when it is copied from a PDF,
/// and `1 000` is one number, so a number needs its `*`.
fn continues(scanner: &mut Scanner<'_>) -> Parsed<bool> {
    match scanner.peek() {
        Some('0'..='9') => Err(scanner
            .expected("an operator")
            .help("a power needs `^`, and a number after another factor needs `*`")),
        Some(next) if starts_name(next) || opens_bracket(next) => Ok(true),
        _ => Ok(scanner.eat("*")),
    }
}
