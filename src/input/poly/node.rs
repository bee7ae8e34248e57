//! Building expressions of bounded depth, in the one shape that their spelling reads back as.

use dashu_base::{BitTest, Sign};
use dashu_int::UBig;

use crate::input::error::{Fault, Parsed, Span};
use crate::limits;
use crate::problem::poly::{Expression, PolyRing};

/// An expression with its measures.
#[derive(Clone)]
pub(super) struct Node {
    expression: Expression,
    depth: usize,
    size: usize,
}

impl Node {
    pub(super) fn leaf(expression: Expression) -> Self {
        let limbs = if let Expression::Number(it) = &expression { it.bit_len() / 64 } else { 0 };
        Self { expression, depth: 0, size: 1 + limbs }
    }

    /// How many symbols it has, with a long number counted by its length.
    pub(super) fn size(&self) -> usize {
        self.size
    }

    fn above(children: Vec<Self>, make: impl FnOnce(Vec<Expression>) -> Expression) -> Self {
        let depth = 1 + children.iter().map(|child| child.depth).max().unwrap_or(0);
        let size = 1 + children.iter().map(|child| child.size).sum::<usize>();
        let expression = make(children.into_iter().map(|child| child.expression).collect());
        Self { expression, depth, size }
    }

    pub(super) fn sum(mut summands: Vec<(Sign, Self)>) -> Self {
        if let [(Sign::Positive, _)] = summands[..] {
            return summands.remove(0).1;
        }
        let (signs, summands): (Vec<_>, _) = summands.into_iter().unzip();
        Self::above(summands, |all| Expression::Sum(signs.into_iter().zip(all).collect()))
    }

    pub(super) fn join(mut operands: Vec<Self>) -> Self {
        if operands.len() == 1 {
            operands.remove(0)
        } else {
            Self::above(operands, Expression::Join)
        }
    }

    /// `(xy)z` is spelled without its brackets, so it is one product of three.
    pub(super) fn product(mut factors: Vec<Self>) -> Self {
        if factors.len() == 1 {
            return factors.remove(0);
        }
        factors[0].depth -= usize::from(matches!(factors[0].expression, Expression::Product(_)));
        Self::above(factors, |mut factors| {
            if let Expression::Product(first) = &mut factors[0] {
                let mut all = std::mem::take(first);
                all.extend(factors.drain(1..));
                factors = all;
            }
            Expression::Product(factors)
        })
    }

    pub(super) fn power(self, exponent: u32) -> Self {
        let expression = Expression::Power(Box::new(self.expression), exponent);
        Self { expression, depth: self.depth + 1, size: self.size + 1 }
    }

    pub(super) fn over(self, divisor: UBig) -> Self {
        let size = self.size + 1 + divisor.bit_len() / 64;
        let expression = Expression::Quotient(Box::new(self.expression), divisor);
        Self { expression, depth: self.depth + 1, size }
    }

    /// All that walks an expression recurses, and `x/2/2/2` deepens with no bracket.
    pub(super) fn within_depth(self, span: &Span) -> Parsed<Self> {
        if self.depth > limits::TERM_DEPTH {
            let message =
                format!("operations nest deeper than the limit of {}", limits::TERM_DEPTH);
            return Err(Fault::new(span.clone(), message));
        }
        Ok(self)
    }

    pub(super) fn into_expression(self) -> Expression {
        self.expression
    }

    /// The expression, if a trace can hold it: `x*-y` is spelled with brackets that it had not.
    pub(super) fn into_readable(self, ring: &PolyRing, span: &Span) -> Parsed<Expression> {
        let mut open = 0;
        let too_deep = |character| {
            open = open + usize::from(character == '(') - usize::from(character == ')');
            open > limits::NESTING
        };
        if self.depth > limits::NESTING && ring.show_expression(&self.expression).contains(too_deep)
        {
            let message = format!("brackets nest deeper than the limit of {}", limits::NESTING);
            return Err(Fault::new(span.clone(), message));
        }
        Ok(self.expression)
    }
}
