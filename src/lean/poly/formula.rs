//! A side of an equation as Lean has it: as a term for statements, and as data for the checker.

use dashu_base::Sign;
use dashu_int::UBig;
use itertools::Itertools;

use crate::lean::names::numbers;
use crate::problem::poly::{Expression, PolyRing, PolyTheory, Polynomial, Term};
use crate::problem::{Letter, Word};

/// Its two spellings must nest alike, since Lean unfolds the data and expects the term.
#[derive(Clone)]
pub(super) enum Formula {
    Number(UBig),
    Variable(Letter),
    /// In a rig, `w` of a word.
    Word(Word),
    /// One or more summands.
    Sum(Vec<(Sign, Formula)>),
    /// One or more factors.
    Product(Vec<Formula>),
    Quotient(Box<Formula>, UBig),
    Power(Box<Formula>, u32),
}

/// How tightly a term holds together in Lean.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Binding {
    Sum,
    Product,
    Power,
    Application,
    Atom,
}

/// How a formula's leaves are written.
pub(super) trait Leaves {
    fn variable(&self, letter: Letter) -> String;
    fn word(&self, word: &[Letter]) -> String;
    fn exponent(&self, exponent: u32) -> String;
}

impl Formula {
    /// A side of a ring or an algebra, as the user wrote it.
    pub(super) fn written(expression: &Expression) -> Self {
        let boxed = |inner| Box::new(Self::written(inner));
        match expression {
            Expression::Number(number) => Self::Number(number.clone()),
            Expression::Variable(letter) => Self::Variable(*letter),
            Expression::Sum(summands) => {
                Self::Sum(summands.iter().map(|(sign, it)| (*sign, Self::written(it))).collect())
            }
            Expression::Product(factors) => {
                Self::Product(factors.iter().map(Self::written).collect())
            }
            Expression::Quotient(dividend, by) => Self::Quotient(boxed(dividend), by.clone()),
            Expression::Power(base, exponent) => Self::Power(boxed(base), *exponent),
            Expression::Theta | Expression::Join(_) => unreachable!("a rig is stated expanded"),
        }
    }

    /// A polynomial, term by term.
    pub(super) fn expanded(polynomial: &Polynomial, ring: &PolyRing) -> Self {
        if ring.theory != PolyTheory::Rig || polynomial.is_zero() {
            return Self::written(&Expression::of(polynomial, ring));
        }
        let of_term = |Term(coefficient, monomial): &Term| {
            let (numerator, denominator) = ring.coefficients.balanced(coefficient).into_parts();
            let (sign, numerator) = numerator.into_parts();
            let is_one = numerator.is_one() && denominator.is_one();
            let number = match denominator.is_one() {
                true => Self::Number(numerator),
                false => Self::Quotient(Box::new(Self::Number(numerator)), denominator),
            };
            let words = monomial.words().iter().rev().dedup_with_count();
            let words = words.map(|(count, word)| match count {
                1 => Self::Word(word.clone()),
                _ => Self::Power(Box::new(Self::Word(word.clone())), count as u32),
            });
            let number = (!is_one || monomial.words().is_empty()).then_some(number);
            (sign, Self::Product(number.into_iter().chain(words).collect()))
        };
        Self::Sum(polynomial.terms.iter().map(of_term).collect())
    }

    fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Number(_) | Self::Variable(_) | Self::Word(_) => Vec::new(),
            Self::Sum(summands) => summands.iter().map(|(_, summand)| summand).collect(),
            Self::Product(factors) => factors.iter().collect(),
            Self::Quotient(inner, _) | Self::Power(inner, _) => vec![inner],
        }
    }

    /// The formula and all that it is made of.
    pub(super) fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|node| pending.extend(node.parts())))
    }

    /// The variables that it is written with, each as often as it is.
    pub(super) fn letters(&self) -> impl Iterator<Item = Letter> {
        self.nodes().flat_map(|node| match node {
            Self::Variable(letter) => std::slice::from_ref(letter).iter().copied(),
            Self::Word(word) => word.iter().copied(),
            _ => [].iter().copied(),
        })
    }

    pub(super) fn divides(&self) -> bool {
        self.nodes().any(|node| matches!(node, Self::Quotient(..)))
    }

    pub(super) fn is_constant(&self) -> bool {
        !self.nodes().any(|node| matches!(node, Self::Variable(_) | Self::Word(_)))
    }

    /// How deep it nests in Lean, where every operation has two operands and a power is evaluated by
    /// squaring.
    pub(super) fn depth(&self) -> usize {
        let parts = self.parts();
        let own = match self {
            Self::Word(word) => word.len(),
            Self::Power(_, exponent) => 2 * exponent.checked_ilog2().unwrap_or(0) as usize,
            _ => parts.len(),
        };
        own + parts.into_iter().map(Self::depth).max().unwrap_or(0)
    }

    /// A bound on the exponent of a variable in any part of it, once that is multiplied out.
    pub(super) fn degree(&self) -> u64 {
        let parts = self.parts().into_iter().map(Self::degree);
        match self {
            Self::Variable(_) => 1,
            Self::Product(_) => parts.fold(0, u64::saturating_add),
            Self::Power(_, exponent) => parts.fold((*exponent).max(1).into(), u64::saturating_mul),
            _ => parts.max().unwrap_or(0),
        }
    }

    /// As a Lean term, in brackets unless it holds together as tightly as `least`.
    pub(super) fn term(&self, leaves: &impl Leaves, least: Binding) -> String {
        let (binding, text) = self.spell(leaves, false);
        if binding < least { format!("({text})") } else { text }
    }

    /// With `negated`, its first factor is negated: Lean reads `-x * y` as `(-x) * y`.
    fn spell(&self, leaves: &impl Leaves, negated: bool) -> (Binding, String) {
        let first = |part: &Self| match part.spell(leaves, negated) {
            (Binding::Sum, text) if !negated => format!("({text})"),
            (_, text) => text,
        };
        match self {
            Self::Product(factors) if factors.len() == 1 => factors[0].spell(leaves, negated),
            Self::Product(factors) => {
                let rest = factors[1..].iter().map(|factor| factor.term(leaves, Binding::Power));
                (Binding::Product, [first(&factors[0])].into_iter().chain(rest).join(" * "))
            }
            Self::Quotient(dividend, by) => {
                (Binding::Product, format!("{} / {by}", first(dividend)))
            }
            _ if negated => (Binding::Sum, format!("-{}", self.term(leaves, Binding::Power))),
            Self::Number(number) => (Binding::Atom, number.to_string()),
            Self::Variable(letter) => (Binding::Atom, leaves.variable(*letter)),
            Self::Word(word) => (Binding::Application, leaves.word(word)),
            Self::Power(base, exponent) => {
                let base = base.term(leaves, Binding::Application);
                (Binding::Power, format!("{base} ^ {}", leaves.exponent(*exponent)))
            }
            Self::Sum(summands) => {
                let (sign, leading) = &summands[0];
                let (binding, mut text) = leading.spell(leaves, *sign == Sign::Negative);
                for (sign, summand) in &summands[1..] {
                    text.push_str(if *sign == Sign::Negative { " - " } else { " + " });
                    text.push_str(&summand.term(leaves, Binding::Product));
                }
                let is_bare = summands.len() == 1 && *sign == Sign::Positive;
                (if is_bare { binding } else { Binding::Sum }, text)
            }
        }
    }

    /// As a `Tietze.Poly.Expr`, in brackets. Lean spends more on parsing `nat_lit` here than it saves.
    pub(super) fn data(&self) -> String {
        self.encode(false)
    }

    fn encode(&self, negated: bool) -> String {
        match self {
            Self::Product(factors) => {
                let rest = factors[1..].iter().map(|factor| ("mul", factor));
                chain(factors[0].encode(negated), rest)
            }
            Self::Quotient(dividend, by) => {
                format!("(.div {} {by})", dividend.encode(negated))
            }
            _ if negated => format!("(.neg {})", self.data()),
            Self::Number(number) => format!("(.num {number})"),
            Self::Variable(letter) => format!("(.atom {})", letter.index()),
            Self::Word(word) => format!("(.atom [{}])", numbers(word)),
            Self::Power(base, exponent) => format!("(.pow {} {exponent})", base.data()),
            Self::Sum(summands) => {
                let operation = |sign| if sign == Sign::Negative { "sub" } else { "add" };
                let rest = summands[1..].iter().map(|(sign, it)| (operation(*sign), it));
                chain(summands[0].1.encode(summands[0].0 == Sign::Negative), rest)
            }
        }
    }
}

/// Operations that nest to the left.
fn chain<'a>(
    first: String,
    rest: impl DoubleEndedIterator<Item = (&'static str, &'a Formula)> + Clone,
) -> String {
    let opened = rest.clone().rev().format_with("", |(name, _), f| f(&format_args!("(.{name} ")));
    let closed = rest.format_with("", |(_, operand), f| f(&format_args!(" {})", operand.data())));
    format!("{opened}{first}{closed}")
}
