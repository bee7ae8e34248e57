//! The Lean names of everything in a trace about polynomials.

use itertools::Itertools;

use super::formula::{Formula, Leaves};
use crate::lean::names::Scope;
use crate::problem::Letter;
use crate::problem::poly::PolyProblem;
use crate::trace::poly::Source;

/// Beside those of every certificate. `verify` refuses the last five wherever `Lean` is named.
const RESERVED: [&str; 7] =
    ["Lean", "R", "ofReduceBool", "ofReduceNat", "reduceBool", "reduceNat", "trustCompiler"];

/// Lean settles the type of each bare exponent by trying all that are open, in quadratic time. In a
/// statement or a proof with more powers than this, exponents are written with their type.
const BARE_EXPONENTS: usize = 12;

pub(super) struct Names {
    pub(super) variables: Vec<String>,
    givens: Vec<String>,
    pub(super) goals: Vec<String>,
    lemma_prefix: String,
    rule_prefix: String,
    /// In a rig, the map from words to the ring.
    pub(super) w: String,
    /// In a rig, what stands to the left and to the right of each word.
    pub(super) context: [String; 2],
}

impl Names {
    pub(super) fn new(problem: &PolyProblem) -> Self {
        let [mut scope, mut theorems] =
            [(); 2].map(|()| Scope::reserving(RESERVED.into_iter().map(str::to_owned)));
        let declared = &problem.ring.variables;
        let given_names = problem.givens.iter().map(|given| &given.name);
        let mut variables = scope.declare(declared.iter().chain(given_names));
        let givens = variables.split_off(declared.len());
        let goals = theorems.declare(problem.goals.iter().map(|goal| &goal.relation.name));
        // These are common names for variables, so it is ours that give way.
        let [w, left, right] = ["w", "a", "b"].map(|name| scope.declare([name].iter()).remove(0));
        Self {
            variables,
            givens,
            goals,
            lemma_prefix: scope.unused_prefix("lemma_"),
            rule_prefix: theorems.unused_prefix("basis_"),
            w,
            context: [left, right],
        }
    }

    /// The hypothesis or the lemma that proves an equation.
    pub(super) fn source(&self, source: Source) -> String {
        match source {
            Source::Given(index) => self.givens[index as usize].clone(),
            Source::Lemma(id) => format!("{}{}", self.lemma_prefix, id.index()),
        }
    }

    /// The theorem for the element of the basis at this place.
    pub(super) fn rule(&self, index: usize) -> String {
        format!("{}{}", self.rule_prefix, index + 1)
    }

    /// The product of a word in `M`, as an argument, with the context on the sides that are set.
    pub(super) fn product(&self, word: &[Letter], sides: [bool; 2]) -> String {
        let [left, right] = [0, 1].map(|side| sides[side].then_some(&self.context[side]));
        let letters = word.iter().map(|letter| &self.variables[letter.index()]);
        match left.into_iter().chain(letters).chain(right).collect_vec().as_slice() {
            [] => "1".to_owned(),
            [one] => (*one).clone(),
            factors => format!("({})", factors.iter().format(" * ")),
        }
    }

    /// How to write the formulas of one statement or proof.
    pub(super) fn spelling<'a>(&self, formulas: impl Iterator<Item = &'a Formula>) -> Spelling<'_> {
        let powers =
            formulas.flat_map(Formula::nodes).filter(|it| matches!(it, Formula::Power(..)));
        Spelling { names: self, in_context: false, typed: powers.count() > BARE_EXPONENTS }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Spelling<'a> {
    names: &'a Names,
    in_context: bool,
    typed: bool,
}

impl Spelling<'_> {
    /// The same, with the words of a rig in their context if this is set.
    pub(super) fn in_context(self, in_context: bool) -> Self {
        Self { in_context, ..self }
    }

    /// The names of the context, if words are in one.
    pub(super) fn context(&self) -> Option<&[String; 2]> {
        self.in_context.then_some(&self.names.context)
    }
}

impl Leaves for Spelling<'_> {
    fn variable(&self, letter: Letter) -> String {
        self.names.variables[letter.index()].clone()
    }

    fn word(&self, word: &[Letter]) -> String {
        format!("{} {}", self.names.w, self.names.product(word, [self.in_context; 2]))
    }

    fn exponent(&self, exponent: u32) -> String {
        if self.typed { format!("({exponent} : Nat)") } else { exponent.to_string() }
    }
}
