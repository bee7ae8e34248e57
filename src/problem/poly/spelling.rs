//! Showing polynomials as a problem file spells them.

use dashu_base::Sign;
use itertools::Itertools;

use super::{Expression, PolyRing, PolyTheory, Polynomial};

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Join,
    Product,
    Power,
    Atom,
}

impl PolyRing {
    /// A polynomial as a problem file would spell it: `3*x^2*y - 1/2`, or `2*x*y ∘ z`.
    pub fn show(&self, polynomial: &Polynomial) -> String {
        self.show_expression(&Expression::of(polynomial, self))
    }

    /// The first line of a problem file about these polynomials.
    pub fn heading(&self) -> String {
        let theory = match self.theory {
            PolyTheory::Ring => "ring",
            PolyTheory::Algebra => "algebra",
            PolyTheory::Rig => "rig",
        };
        format!("{theory} {} {}", self.coefficients, self.variables.join(" "))
    }

    pub(crate) fn show_expression(&self, expression: &Expression) -> String {
        self.spell(expression, Binding::Sum)
    }

    fn spell(&self, expression: &Expression, least: Binding) -> String {
        let (binding, text) = match expression {
            Expression::Number(number) => (Binding::Atom, number.to_string()),
            Expression::Variable(letter) => (Binding::Atom, self.variables[letter.index()].clone()),
            Expression::Theta => (Binding::Atom, "θ".to_owned()),
            Expression::Sum(summands) => {
                let mut text = String::new();
                for (sign, summand) in summands {
                    text.push_str(match (sign, text.is_empty()) {
                        (Sign::Positive, true) => "",
                        (Sign::Negative, true) => "-",
                        (Sign::Positive, false) => " + ",
                        (Sign::Negative, false) => " - ",
                    });
                    text.push_str(&self.spell(summand, Binding::Join));
                }
                (Binding::Sum, text)
            }
            Expression::Join(operands) => {
                let mut operands = operands.iter().map(|each| self.spell(each, Binding::Product));
                (Binding::Join, operands.join(" ∘ "))
            }
            Expression::Product(factors) => {
                // Products and quotients associate to the left.
                let bindings =
                    [Binding::Product].into_iter().chain(std::iter::repeat(Binding::Power));
                let mut factors =
                    factors.iter().zip(bindings).map(|(f, least)| self.spell(f, least));
                (Binding::Product, factors.join("*"))
            }
            Expression::Quotient(dividend, divisor) => {
                (Binding::Product, format!("{}/{divisor}", self.spell(dividend, Binding::Product)))
            }
            Expression::Power(base, exponent) => {
                (Binding::Power, format!("{}^{exponent}", self.spell(base, Binding::Atom)))
            }
        };
        if binding < least { format!("({text})") } else { text }
    }
}
