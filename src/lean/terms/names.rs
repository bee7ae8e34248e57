//! The names of a problem about terms as Lean names, and terms as Lean terms.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::lean::names::{PIECE, Scope};
use crate::problem::terms::{Equation, Law, Symbol, Term, TermProblem, TermTheory, numbering};
use crate::trace::terms::Source;
use crate::trace::{Evidence, LemmaId};

/// The names that the templates of terms write where a name of the user's is in scope.
const RESERVED: [&str; 5] = ["Eq", "G", "Magma", "PUnit", "congrArg"];

/// The words for the operations that problems write between their arguments.
const INFIX: [(&str, &str); 7] = [
    ("◇", "op"),
    ("*", "mul"),
    ("+", "add"),
    ("-", "sub"),
    ("/", "div"),
    ("\\", "ldiv"),
    ("∘", "comp"),
];

/// How terms are written.
#[derive(Clone, Copy)]
pub(super) enum Spelling<'a> {
    /// `x ◇ y`.
    Diamond,
    /// `Magma.op x y`, for where no notation may be trusted.
    Plain,
    /// `mul x y`, with these names for the operations.
    Named(&'a [String]),
}

impl Spelling<'_> {
    pub(super) fn term(self, term: &Term, variables: &[String]) -> String {
        let mut text = String::new();
        self.write(term, variables, false, &mut text);
        text
    }

    /// A term that can stand as an argument.
    pub(super) fn argument(self, term: &Term, variables: &[String]) -> String {
        let mut text = String::new();
        self.write(term, variables, true, &mut text);
        text
    }

    pub(super) fn equation(self, equation: &Equation, variables: &[String]) -> String {
        equation.sides(false).map(|side| self.term(side, variables)).join(" = ")
    }

    /// `∀ x y : G, …`, or with another quantifier. Without variables it is the equation alone.
    pub(super) fn law(self, quantifier: char, equation: &Equation, variables: &[String]) -> String {
        let equation = self.equation(equation, variables);
        match variables {
            [] => equation,
            _ => format!("{quantifier} {} : G, {equation}", variables.join(" ")),
        }
    }

    fn write(self, term: &Term, variables: &[String], is_inner: bool, text: &mut String) {
        let (symbol, arguments) = match term {
            Term::Variable(variable) => return text.push_str(&variables[*variable as usize]),
            Term::Apply(symbol, arguments) => (symbol, arguments),
        };
        let is_bracketed = is_inner && !arguments.is_empty();
        text.extend(is_bracketed.then_some('('));
        let (head, separators) = match self {
            Self::Diamond => ("", ["", " ◇ "]),
            Self::Plain => ("Magma.op", [" "; 2]),
            Self::Named(names) => (names[symbol.index()].as_str(), [" "; 2]),
        };
        text.push_str(head);
        for (index, argument) in arguments.iter().enumerate() {
            text.push_str(separators[index.min(1)]);
            self.write(argument, variables, true, text);
        }
        text.extend(is_bracketed.then_some(')'));
    }
}

/// The Lean names of everything in a problem.
pub(super) struct Names<'a> {
    pub(super) problem: &'a TermProblem,
    /// Empty for a magma, whose operation is its instance's.
    pub(super) operations: Vec<String>,
    givens: Vec<String>,
    goals: Vec<String>,
    /// For each goal that is stated by number, the numbers of the given and of itself.
    numbers: Vec<Option<[u32; 2]>>,
    lemma_prefix: String,
    scope: Scope,
}

impl<'a> Names<'a> {
    pub(super) fn new(problem: &'a TermProblem, results: &[Evidence]) -> Self {
        let is_magma = problem.theory == TermTheory::Magma;
        let hypothesis = match &problem.givens[..] {
            [given] if is_magma => exact_number(given),
            _ => None,
        };
        let numbers: Vec<_> = (problem.goals.iter())
            .map(|goal| Some([hypothesis.filter(|_| !goal.exists)?, exact_number(&goal.law)?]))
            .collect();
        let defined = numbers.iter().flatten().flatten().map(|&number| definition(number));
        let reserved = || RESERVED.map(str::to_owned).into_iter().chain(defined.clone());
        let mut scope = Scope::reserving(reserved());
        let operations = if is_magma { &[] } else { problem.signature.operations() };
        let operations = scope.declare(operations.iter().map(|operation| {
            let word = INFIX.iter().find(|(sign, _)| *sign == operation.name);
            word.map_or(operation.name.as_str(), |(_, word)| word)
        }));
        let is_numbered = numbers.iter().any(Option::is_some);
        let givens = problem.givens.iter().map(|given| if is_numbered { "h" } else { &given.name });
        let givens = scope.declare(givens);
        let goals = (problem.goals.iter().zip(&numbers).zip(results))
            .map(|((goal, numbers), evidence)| theorem_name(&goal.law.name, *numbers, *evidence));
        let goals = Scope::reserving(reserved()).declare(goals);
        let lemma_prefix = scope.unused_prefix("lemma_");
        Self { problem, operations, givens, goals, numbers, lemma_prefix, scope }
    }

    pub(super) fn is_magma(&self) -> bool {
        self.problem.theory == TermTheory::Magma
    }

    /// How the certificate writes terms.
    pub(super) fn spelling(&self) -> Spelling<'_> {
        if self.is_magma() { Spelling::Diamond } else { Spelling::Named(&self.operations) }
    }

    /// The hypothesis or the lemma that proves an equation.
    pub(super) fn source(&self, source: Source) -> String {
        match source {
            Source::Given(index) => self.givens[index as usize].clone(),
            Source::Lemma(LemmaId(number)) => format!("{}{number}", self.lemma_prefix),
        }
    }

    /// The name of a goal's theorem within the certificate's namespace.
    pub(super) fn goal(&self, index: usize) -> &str {
        &self.goals[index]
    }

    pub(super) fn numbers(&self, goal: usize) -> Option<[u32; 2]> {
        self.numbers[goal]
    }

    /// The numbers of the laws that these goals are stated with.
    pub(super) fn numbers_of(&self, goals: impl Iterator<Item = usize>) -> BTreeSet<u32> {
        goals.filter_map(|goal| self.numbers[goal]).flatten().collect()
    }

    /// Names for bound variables, which hide no operation and no given.
    pub(super) fn variables(&self, wanted: &[String]) -> Vec<String> {
        self.scope.declare_within(wanted.iter())
    }

    /// The variables of a law that has no names for them.
    pub(super) fn usual_variables(&self, equation: &Equation) -> Vec<String> {
        self.variables(&self.problem.signature.variable_names(equation.variable_count()))
    }

    /// Some element of `G`, where these variables are in scope. A law without any has a constant.
    pub(super) fn element(&self, variables: &[String]) -> String {
        let constant = || {
            let (symbol, _) = self.problem.signature.arities().find(|(_, arity)| *arity == 0)?;
            self.operations.get(symbol.index())
        };
        variables.first().or_else(constant).expect("a term has a variable or a constant").clone()
    }

    /// `(mul : G → G → G)`.
    pub(super) fn operation_binder(&self, symbol: Symbol) -> String {
        let arity = self.problem.signature.operations()[symbol.index()].arity as usize;
        format!("({} : {}G)", self.operations[symbol.index()], "G → ".repeat(arity))
    }
}

/// The name of the definition of a numbered law.
pub(super) fn definition(number: u32) -> String {
    format!("Equation{number}")
}

/// A law has its number only as that number spells it: with the sides swapped it is another type.
fn exact_number(law: &Law) -> Option<u32> {
    let number = numbering::number(&law.equation)?;
    (numbering::law(number)? == law.equation).then_some(number)
}

/// A goal keeps a name that the user gave it.
fn theorem_name(name: &str, numbers: Option<[u32; 2]>, evidence: Evidence) -> String {
    let is_unnamed = |goal| {
        let digits = name.strip_prefix("goal").filter(|rest| !rest.is_empty());
        name == definition(goal) || digits.is_some_and(|rest| rest.parse::<u32>().is_ok())
    };
    let verb = match evidence {
        Evidence::Lemma(_) | Evidence::Unknown => "_implies_",
        Evidence::Model(_) | Evidence::System => "_not_implies_",
    };
    match numbers {
        Some(numbers) if is_unnamed(numbers[1]) => numbers.map(definition).join(verb),
        _ => name.to_owned(),
    }
}

/// A list that can stand as an argument. Lean cuts a long `[…]` into pieces that lose the expected
/// type, which `⟨…⟩` and `.app` need.
pub(super) fn list(mut entries: impl ExactSizeIterator<Item = String>) -> String {
    match entries.len() {
        ..=PIECE => format!("[{}]", entries.join(", ")),
        _ => format!("({} :: [])", entries.join(" :: ")),
    }
}

/// Equations as a literal list of `Tietze.Law`, with a line for each.
pub(super) fn laws_data<'a>(equations: impl ExactSizeIterator<Item = &'a Equation>) -> String {
    list(equations.map(|equation| format!("\n  {}", law_data(equation)))).replace(" \n", "\n")
}

/// An equation as a literal `Tietze.Law`.
pub(super) fn law_data(equation: &Equation) -> String {
    fn data(term: &Term) -> String {
        match term {
            Term::Variable(variable) => format!(".var {variable}"),
            Term::Apply(symbol, arguments) => {
                format!(".app {} {}", symbol.0, list(arguments.iter().map(data)))
            }
        }
    }
    format!("⟨{}, {}, {}⟩", equation.variable_count(), data(&equation.lhs), data(&equation.rhs))
}
