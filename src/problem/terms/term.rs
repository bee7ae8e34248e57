//! Terms, and equations between them.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::limits;

/// An operation or a constant: its place in the problem's signature, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Symbol(pub(crate) u32);

impl Symbol {
    /// The one operation of a magma.
    pub(crate) const PRODUCT: Self = Self(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A variable, or an operation applied to terms.
///
/// Whatever reads one from outside keeps it within [`limits::TERM_DEPTH`], so recursion is safe.
/// In JSON it is a string such as `f0(x0,f1)`, with symbols and variables by number.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    /// The variable of this number. Each equation numbers its own, from 0.
    Variable(u32),
    /// An operation with its arguments, or a constant with none.
    Apply(Symbol, Vec<Term>),
}

impl Term {
    /// The product of two terms of a magma.
    pub(crate) fn product(left: Self, right: Self) -> Self {
        Self::Apply(Symbol::PRODUCT, vec![left, right])
    }

    pub(crate) fn arguments(&self) -> &[Self] {
        match self {
            Self::Variable(_) => &[],
            Self::Apply(_, arguments) => arguments,
        }
    }

    /// Itself and all terms in it, in the order in which they begin.
    pub(crate) fn subterms(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.arguments().iter().rev());
            Some(term)
        })
    }

    /// Every occurrence of a variable, from left to right.
    pub(crate) fn variables(&self) -> impl Iterator<Item = u32> {
        self.subterms().filter_map(|term| match term {
            Self::Variable(variable) => Some(*variable),
            Self::Apply(..) => None,
        })
    }

    /// How many symbols and variables it is written with.
    pub(crate) fn size(&self) -> usize {
        1 + self.arguments().iter().map(Self::size).sum::<usize>()
    }

    /// The length of its longest branch: 1 for a variable or a constant.
    pub(crate) fn depth(&self) -> usize {
        1 + self.arguments().iter().map(Self::depth).max().unwrap_or(0)
    }

    /// The subterm that is reached by taking these arguments in turn.
    pub(crate) fn at(&self, position: &[u32]) -> Option<&Self> {
        position.iter().try_fold(self, |term, &index| term.arguments().get(index as usize))
    }

    pub(crate) fn at_mut(&mut self, position: &[u32]) -> Option<&mut Self> {
        position.iter().try_fold(self, |term, &index| match term {
            Self::Variable(_) => None,
            Self::Apply(_, arguments) => arguments.get_mut(index as usize),
        })
    }

    /// Puts a term in place of each variable, from left to right.
    pub(crate) fn map_variables(&self, value: &mut impl FnMut(u32) -> Self) -> Self {
        match self {
            Self::Variable(variable) => value(*variable),
            Self::Apply(symbol, arguments) => Self::Apply(
                *symbol,
                arguments.iter().map(|each| each.map_variables(value)).collect(),
            ),
        }
    }

    /// Puts `values[i]` in place of variable `i`. A variable beyond the list stays.
    pub(crate) fn substitute(&self, values: &[Self]) -> Self {
        self.map_variables(&mut |variable| {
            values.get(variable as usize).cloned().unwrap_or(Self::Variable(variable))
        })
    }

    /// Extends `values`, which has a place for each of its variables, so that they turn it into
    /// `instance`. After a failure they are in no particular state.
    pub(crate) fn matches<'a>(&self, instance: &'a Self, values: &mut [Option<&'a Self>]) -> bool {
        match (self, instance) {
            (Self::Variable(variable), _) => {
                *values[*variable as usize].get_or_insert(instance) == instance
            }
            (Self::Apply(symbol, patterns), Self::Apply(other, arguments)) => {
                symbol == other
                    && patterns.iter().zip(arguments).all(|(each, term)| each.matches(term, values))
            }
            (Self::Apply(..), Self::Variable(_)) => false,
        }
    }

    /// The same with all arguments in the opposite order: in a magma, the dual.
    pub(crate) fn mirrored(&self) -> Self {
        match self {
            Self::Variable(_) => self.clone(),
            Self::Apply(symbol, arguments) => {
                Self::Apply(*symbol, arguments.iter().rev().map(Self::mirrored).collect())
            }
        }
    }

    /// Reads the form that JSON holds from the start of `text`, and leaves the rest there.
    fn decode(text: &mut &str, depth: usize) -> Result<Self, String> {
        if depth > limits::TERM_DEPTH {
            return Err(format!("a term is deeper than the limit of {}", limits::TERM_DEPTH));
        }
        let malformed = || "a term is not written like `f0(x0,f1)`".to_owned();
        let is_variable = text.starts_with('x');
        let rest = text.strip_prefix(['x', 'f']).ok_or_else(malformed)?;
        let (digits, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        let number = digits.parse().map_err(|_| malformed())?;
        *text = rest;
        if is_variable {
            return Ok(Self::Variable(number));
        }
        let mut arguments = Vec::new();
        while let Some(rest) = text.strip_prefix(if arguments.is_empty() { '(' } else { ',' }) {
            *text = rest;
            arguments.push(Self::decode(text, depth + 1)?);
        }
        if !arguments.is_empty() {
            *text = text.strip_prefix(')').ok_or_else(malformed)?;
        }
        Ok(Self::Apply(Symbol(number), arguments))
    }
}

/// A term as JSON holds it.
struct Encoded<'a>(&'a Term);

impl fmt::Display for Encoded<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Term::Variable(variable) => write!(formatter, "x{variable}"),
            Term::Apply(symbol, arguments) => {
                write!(formatter, "f{}", symbol.0)?;
                for (index, argument) in arguments.iter().enumerate() {
                    formatter.write_str(if index == 0 { "(" } else { "," })?;
                    Encoded(argument).fmt(formatter)?;
                }
                formatter.write_str(if arguments.is_empty() { "" } else { ")" })
            }
        }
    }
}

impl Serialize for Term {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&Encoded(self))
    }
}

impl<'de> Deserialize<'de> for Term {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let whole = String::deserialize(deserializer)?;
        let mut text = whole.as_str();
        let term = Self::decode(&mut text, 1).map_err(serde::de::Error::custom)?;
        match text {
            "" => Ok(term),
            _ => Err(serde::de::Error::custom("a term is followed by other text")),
        }
    }
}

/// Two terms. Their variables are numbered from 0 without a gap.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Equation {
    /// The left side.
    pub lhs: Term,
    /// The right side.
    pub rhs: Term,
}

impl Equation {
    pub(crate) fn new(lhs: Term, rhs: Term) -> Self {
        Self { lhs, rhs }
    }

    /// Its sides from left to right, or from right to left.
    pub(crate) fn sides(&self, reverse: bool) -> [&Term; 2] {
        if reverse { [&self.rhs, &self.lhs] } else { [&self.lhs, &self.rhs] }
    }

    /// One more than the number of its last variable.
    pub(crate) fn variable_count(&self) -> usize {
        let last = self.lhs.variables().chain(self.rhs.variables()).max();
        last.map_or(0, |last| last as usize + 1)
    }

    /// The same with its variables numbered as they first occur, and the old number of each.
    pub(crate) fn renumbered(&self) -> (Self, Vec<u32>) {
        let mut old: Vec<u32> = Vec::new();
        let mut number = |variable: u32| {
            let known = old.iter().position(|&each| each == variable);
            Term::Variable(known.unwrap_or_else(|| {
                old.push(variable);
                old.len() - 1
            }) as u32)
        };
        let lhs = self.lhs.map_variables(&mut number);
        let rhs = self.rhs.map_variables(&mut number);
        (Self { lhs, rhs }, old)
    }

    /// The values of its variables that turn its sides into these, if there are any.
    pub(crate) fn values_for<'a>(&self, lhs: &'a Term, rhs: &'a Term) -> Option<Vec<&'a Term>> {
        let mut values = vec![None; self.variable_count()];
        let is_instance = self.lhs.matches(lhs, &mut values) && self.rhs.matches(rhs, &mut values);
        values.into_iter().collect::<Option<_>>().filter(|_| is_instance)
    }
}
