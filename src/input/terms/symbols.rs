//! Putting terms together in any format: their operations and variables, within the limits.

use std::collections::{HashMap, HashSet};

use crate::input::error::{Fault, Parsed, Span, quoted, some_of, too_many};
use crate::input::scanner::Name;
use crate::limits;
use crate::problem::terms::{Operation, Signature, Symbol, Term, TermProblem, TermTheory};

/// The arity of an operation whose first arguments are still being read.
const PENDING: u32 = u32::MAX;

/// A term that is known to be within the limits.
pub(in crate::input) struct Measured {
    pub(in crate::input) term: Term,
    size: usize,
    depth: usize,
}

/// The names of variables, in the order in which they first occur.
#[derive(Default)]
pub(in crate::input) struct Variables(Vec<String>);

impl Variables {
    pub(in crate::input) fn occurrence(&mut self, name: Name<'_>) -> Parsed<Measured> {
        let number = self.0.iter().position(|known| known == name.text).unwrap_or(self.0.len());
        if number == self.0.len() {
            check_length(name.text, &name.span())?;
            if number == limits::VARIABLES {
                return Err(too_many("variables", limits::VARIABLES, &name.span()));
            }
            self.0.push(name.text.to_owned());
        }
        Ok(Measured { term: Term::Variable(number as u32), size: 1, depth: 1 })
    }

    pub(in crate::input) fn names(&self) -> &[String] {
        &self.0
    }

    pub(in crate::input) fn into_names(self) -> Vec<String> {
        self.0
    }
}

/// What the names of a problem mean. An operation gets its arity where it is first used.
pub(in crate::input) struct Symbols {
    pub(super) signature: Signature,
    pub(super) theory: TermTheory,
    by_name: HashMap<String, Symbol>,
    declared: Option<HashSet<String>>,
    takes_new_operations: bool,
    /// The sizes of the terms so far, which bound the memory that an input can cost.
    spent: usize,
}

impl Symbols {
    pub(super) fn new(problem: &TermProblem) -> Self {
        let names = problem.signature.0.iter().map(|operation| operation.name.clone());
        Self {
            signature: problem.signature.clone(),
            theory: problem.theory,
            by_name: names.zip((0..).map(Symbol)).collect(),
            declared: problem.variables.as_ref().map(|names| names.iter().cloned().collect()),
            takes_new_operations: problem.theory == TermTheory::Terms,
            spent: 0,
        }
    }

    /// One that refuses operations which the problem lacks.
    pub(super) fn closed(problem: &TermProblem) -> Self {
        Self { takes_new_operations: false, ..Self::new(problem) }
    }

    pub(super) fn is_variable(&self, name: &str) -> bool {
        match &self.declared {
            _ if self.theory == TermTheory::Magma => true,
            Some(declared) => declared.contains(name),
            None => name.starts_with(char::is_uppercase) && self.find(name).is_none(),
        }
    }

    pub(super) fn find(&self, name: &str) -> Option<Symbol> {
        self.by_name.get(name).copied()
    }

    /// The symbol of this name, which [`Symbols::apply`] must be given in the end.
    pub(in crate::input) fn operation(&mut self, name: &str, span: &Span) -> Parsed<Symbol> {
        if let Some(symbol) = self.find(name) {
            return Ok(symbol);
        } else if !self.takes_new_operations {
            return Err(self.unknown(name, span));
        } else if self.signature.0.len() + 1 >= limits::OPERATIONS {
            // The last place is kept for the constant that an existential goal may need.
            return Err(too_many("operations", limits::OPERATIONS - 1, span));
        }
        check_length(name, span)?;
        Ok(self.declare(name, PENDING))
    }

    pub(super) fn declare(&mut self, name: &str, arity: u32) -> Symbol {
        let symbol = Symbol(self.signature.0.len() as u32);
        self.signature.0.push(Operation { name: name.to_owned(), arity });
        self.by_name.insert(name.to_owned(), symbol);
        symbol
    }

    /// The fault that no operation has this name.
    pub(super) fn unknown(&self, name: &str, span: &Span) -> Fault {
        let fault = Fault::new(span.clone(), format!("there is no operation {}", quoted(name)));
        let names = self.signature.0.iter().map(|operation| operation.name.as_str());
        fault.help(match self.theory {
            TermTheory::Magma => {
                "a magma has one, written `◇` or `*`; `terms x y z` has any".into()
            }
            _ if self.signature.0.is_empty() => "the problem has no operations".to_owned(),
            _ => format!("the operations are {}", some_of(names)),
        })
    }

    /// The operation with its arguments. `span` is where its name stands.
    pub(in crate::input) fn apply(
        &mut self,
        symbol: Symbol,
        arguments: Vec<Measured>,
        span: &Span,
    ) -> Parsed<Measured> {
        let (Operation { name, arity }, count) =
            (&mut self.signature.0[symbol.index()], arguments.len());
        if *arity == PENDING {
            *arity = count as u32;
        } else if *arity as usize != count {
            let noun = if count == 1 { "argument" } else { "arguments" };
            let message =
                format!("{} has {count} {noun} here, and {arity} elsewhere", quoted(name));
            return Err(Fault::new(span.clone(), message).help("give each operation its own name"));
        }
        let size = 1 + arguments.iter().map(|each| each.size).sum::<usize>();
        let depth = 1 + arguments.iter().map(|each| each.depth).max().unwrap_or(0);
        check_depth(depth, span)?;
        if size > limits::TERM_SIZE {
            return Err(too_many("symbols in one term", limits::TERM_SIZE, span));
        }
        self.spend(count, span)?;
        let term = Term::Apply(symbol, arguments.into_iter().map(|each| each.term).collect());
        Ok(Measured { term, size, depth })
    }

    pub(super) fn spend(&mut self, size: usize, span: &Span) -> Parsed<()> {
        self.spent += size;
        if self.spent > limits::TOTAL_SIZE {
            return Err(too_many("symbols in all", limits::TOTAL_SIZE, span));
        }
        Ok(())
    }
}

/// The parsers call this on the way down too, which bounds their stacks.
pub(in crate::input) fn check_depth(depth: usize, span: &Span) -> Parsed<()> {
    if depth > limits::TERM_DEPTH {
        let message = format!("a term is deeper than the limit of {}", limits::TERM_DEPTH);
        return Err(Fault::new(span.clone(), message));
    }
    Ok(())
}

/// Checks that an operation with this many arguments so far may have one more.
pub(in crate::input) fn check_arity(count: usize, span: &Span) -> Parsed<()> {
    if count < limits::ARITY { Ok(()) } else { Err(too_many("arguments", limits::ARITY, span)) }
}

pub(super) fn check_length(name: &str, span: &Span) -> Parsed<()> {
    if name.chars().nth(limits::NAME_LENGTH).is_some() {
        return Err(too_many("characters in a name", limits::NAME_LENGTH, span));
    }
    Ok(())
}
