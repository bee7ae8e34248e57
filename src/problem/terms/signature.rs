//! The operations of a problem, and the spelling of terms over them.

use serde::{Deserialize, Serialize};

use super::{Equation, Symbol, Term};

/// The names of operations of two arguments that are written between those.
pub(crate) const INFIX: [&str; 7] = ["◇", "*", "+", "-", "/", "\\", "∘"];

/// The first names of variables, as the Equational Theories Project has them.
const VARIABLES: [&str; 6] = ["x", "y", "z", "w", "u", "v"];

/// A symbol's name, and how many arguments it takes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Operation {
    /// Any text but the empty one.
    pub name: String,
    /// 0 for a constant.
    pub arity: u32,
}

impl Operation {
    pub(crate) fn is_infix(&self) -> bool {
        self.arity == 2 && INFIX.contains(&self.name.as_str())
    }
}

/// The operations and constants, in the order of their [`Symbol`]s. Their names are distinct.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Signature(pub(crate) Vec<Operation>);

impl Signature {
    /// The one operation `◇`.
    pub(crate) fn magma() -> Self {
        Self(vec![Operation { name: "◇".to_owned(), arity: 2 }])
    }

    /// The operations, as they first occur in the problem.
    pub fn operations(&self) -> &[Operation] {
        &self.0
    }

    /// Each symbol with its number of arguments.
    pub(crate) fn arities(&self) -> impl Iterator<Item = (Symbol, usize)> + Clone {
        (0..).map(Symbol).zip(self.0.iter().map(|operation| operation.arity as usize))
    }

    /// Names for this many variables, which no operation has: `x`, `y`, `z`, `w`, `u`, `v`, `x6`, …
    pub fn variable_names(&self, count: usize) -> Vec<String> {
        let numbered = (VARIABLES.len()..).map(|number| format!("x{number}"));
        let all = VARIABLES.into_iter().map(str::to_owned).chain(numbered);
        all.filter(|name| self.0.iter().all(|each| each.name != *name)).take(count).collect()
    }

    /// A term with these names for its variables. Every inner infix product is in brackets.
    pub fn show(&self, term: &Term, variables: &[String]) -> String {
        let mut text = String::new();
        self.spell(term, variables, false, &mut text);
        text
    }

    /// The two sides of an equation, with the usual names for its variables.
    pub fn show_equation(&self, equation: &Equation) -> [String; 2] {
        let names = self.variable_names(equation.variable_count());
        equation.sides(false).map(|side| self.show(side, &names))
    }

    fn spell(&self, term: &Term, variables: &[String], is_operand: bool, text: &mut String) {
        let (symbol, arguments) = match term {
            Term::Apply(symbol, arguments) => (symbol, arguments),
            Term::Variable(variable) => {
                return match variables.get(*variable as usize) {
                    Some(name) => text.push_str(name),
                    None => text.push_str(&format!("x{variable}")),
                };
            }
        };
        let operation = self.0.get(symbol.index());
        let name = operation.map_or("?", |operation| &operation.name);
        match &arguments[..] {
            [left, right] if operation.is_some_and(Operation::is_infix) => {
                text.extend(is_operand.then_some('('));
                self.spell(left, variables, true, text);
                text.extend([" ", name, " "]);
                self.spell(right, variables, true, text);
                text.extend(is_operand.then_some(')'));
            }
            _ => {
                text.push_str(name);
                for (index, argument) in arguments.iter().enumerate() {
                    text.push_str(if index == 0 { "(" } else { ", " });
                    self.spell(argument, variables, false, text);
                }
                text.extend(arguments.first().map(|_| ')'));
            }
        }
    }
}
