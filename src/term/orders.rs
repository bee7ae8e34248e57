//! Orders that are worth trying on a problem.

use std::cmp::Reverse;
use std::collections::HashSet;

use itertools::Itertools;

use crate::problem::terms::{Symbol, Term, TermOrder, TermProblem};

/// How many of the greatest operations are tried in every arrangement.
const PERMUTED: usize = 3;

fn arity(problem: &TermProblem, symbol: Symbol) -> u32 {
    problem.signature.operations()[symbol.index()].arity
}

fn head(term: &Term) -> Option<Symbol> {
    match term {
        Term::Apply(symbol, _) => Some(*symbol),
        Term::Variable(_) => None,
    }
}

/// Constants, then other operations, then those of one argument, and the rarest of each last. Rare
/// symbols tend to be defined by frequent ones, and inverses to be pushed inwards.
fn by_frequency(problem: &TermProblem) -> Vec<Symbol> {
    let sides = problem.givens.iter().flat_map(|given| given.equation.sides(false));
    let counts = sides.flat_map(Term::subterms).filter_map(head).counts();
    let symbols = problem.signature.arities().sorted_by_key(|&(symbol, arity)| {
        (arity != 0, arity == 1, Reverse(counts.get(&symbol).copied().unwrap_or(0)))
    });
    symbols.map(|(symbol, _)| symbol).collect()
}

/// As in a program: a left side defines its first symbol, by those that were defined before.
fn by_definition(problem: &TermProblem) -> Vec<Symbol> {
    let heads = problem.givens.iter().filter_map(|given| head(&given.equation.lhs));
    let defined: Vec<Symbol> = heads.unique().collect();
    let others = by_frequency(problem).into_iter().filter(|symbol| !defined.contains(symbol));
    others.chain(defined.iter().copied()).collect()
}

/// The symbols that stand as `i` does in a given such as `i(x) * x = e`.
fn inverses(problem: &TermProblem) -> HashSet<Symbol> {
    let ways =
        problem.givens.iter().flat_map(|given| [false, true].map(|way| given.equation.sides(way)));
    let products = ways.filter(|[_, unit]| head(unit).is_some() && unit.arguments().is_empty());
    let inverse = |[product, _]: [&Term; 2]| match product.arguments() {
        [outer, inner] | [inner, outer] if outer.arguments() == std::slice::from_ref(inner) => {
            head(outer)
        }
        _ => None,
    };
    products.filter_map(inverse).collect()
}

/// Every symbol weighs 1.
pub(super) fn plain_kbo(problem: &TermProblem) -> TermOrder {
    let precedence = by_frequency(problem);
    TermOrder::Kbo { weights: vec![1; precedence.len()], precedence }
}

/// With an operation of one argument that weighs nothing, as Knuth and Bendix had it for groups.
/// Those that look like inverses come first, and then the rarest.
pub(super) fn weightless_kbos(problem: &TermProblem) -> impl Iterator<Item = TermOrder> {
    let all = by_frequency(problem);
    let unary = all.iter().rev().copied().filter(|&symbol| arity(problem, symbol) == 1);
    let inverses = inverses(problem);
    unary
        .sorted_by_key(|symbol| !inverses.contains(symbol))
        .take(PERMUTED)
        .collect_vec()
        .into_iter()
        .map(move |greatest| {
            let others = all.iter().copied().filter(|&symbol| symbol != greatest);
            let mut weights = vec![1; all.len()];
            weights[greatest.index()] = 0;
            TermOrder::Kbo { precedence: others.chain([greatest]).collect(), weights }
        })
}

/// Distinct path orders, the likeliest first.
pub(super) fn lpos(problem: &TermProblem) -> impl Iterator<Item = TermOrder> {
    let all = by_frequency(problem);
    let operations = all.iter().filter(|&&symbol| arity(problem, symbol) > 0).count();
    let (fixed, free) = all.split_at(all.len() - operations.min(PERMUTED));
    let arranged = free.iter().copied().permutations(free.len()).map(|top| [fixed, &top].concat());
    let precedences = [by_definition(problem)].into_iter().chain(arranged).unique().collect_vec();
    precedences.into_iter().map(|precedence| TermOrder::Lpo { precedence })
}
