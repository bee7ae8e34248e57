//! Every cell against an oracle that shares nothing with the product. It evaluates every table of up
//! to three elements and every linear one of seven, and joins all small terms by instances of the
//! hypothesis.

use std::collections::HashMap;

use itertools::Itertools;
use serde_json::Value;

use super::Folder;

const VARIABLES: &str = "xyzw";

#[derive(Clone, PartialEq, Eq, Hash)]
enum Tree {
    Leaf(usize),
    Node(Box<[Tree; 2]>),
}

type Law = [Tree; 2];

fn parse(text: &mut impl Iterator<Item = char>) -> Tree {
    let mut operands = Vec::new();
    while let Some(character) = text.next().filter(|&character| character != ')') {
        match character {
            '(' => operands.push(parse(text)),
            _ => operands.extend(VARIABLES.find(character).map(Tree::Leaf)),
        }
    }
    operands.into_iter().reduce(|left, right| Tree::Node(Box::new([left, right]))).unwrap()
}

fn value(tree: &Tree, size: usize, table: &[usize], values: usize) -> usize {
    match tree {
        Tree::Leaf(variable) => values / size.pow(*variable as u32) % size,
        Tree::Node(pair) => {
            let [left, right] = pair.each_ref().map(|side| value(side, size, table, values));
            table[left * size + right]
        }
    }
}

/// For each magma of this size, a bit for each law that holds in it. Above 3, only `ax + by`.
fn theories(laws: &[Law], size: usize) -> Vec<u64> {
    let theory = |table: Vec<usize>| {
        let holds = |[lhs, rhs]: &Law| {
            (0..size.pow(4))
                .all(|values| value(lhs, size, &table, values) == value(rhs, size, &table, values))
        };
        laws.iter().positions(holds).map(|law| 1 << law).sum()
    };
    if size > 3 {
        let linear =
            |(a, b)| (0..size * size).map(|at| (a * (at / size) + b * at) % size).collect();
        return (0..size).cartesian_product(0..size).map(linear).map(theory).collect();
    }
    (0..size * size).map(|_| 0..size).multi_cartesian_product().map(theory).unique().collect()
}

/// All terms with up to four operations. The first are the variables, and the others are products.
struct Terms {
    factors: Vec<Option<[usize; 2]>>,
    products: HashMap<[usize; 2], usize>,
}

impl Terms {
    fn new() -> Self {
        let mut factors = vec![None; VARIABLES.len()];
        let mut by_operations = Vec::from_iter(Some(0..factors.len()));
        for operations in 1..=4 {
            let start = factors.len();
            for left in 0..operations {
                let [left, right] = [left, operations - 1 - left].map(|n| by_operations[n].clone());
                factors.extend(left.cartesian_product(right).map(|pair| Some(pair.into())));
            }
            by_operations.push(start..factors.len());
        }
        let products = factors.iter().zip(0..).filter_map(|(pair, term)| Some(((*pair)?, term)));
        Self { products: products.collect(), factors }
    }

    fn find(&self, tree: &Tree) -> usize {
        match tree {
            Tree::Leaf(variable) => *variable,
            Tree::Node(pair) => self.products[&pair.each_ref().map(|side| self.find(side))],
        }
    }

    fn matches(&self, tree: &Tree, term: usize, values: &mut [Option<usize>; 4]) -> bool {
        match (tree, self.factors[term]) {
            (Tree::Leaf(variable), _) => *values[*variable].get_or_insert(term) == term,
            (Tree::Node(pair), Some(factors)) => {
                (0..2).all(|side| self.matches(&pair[side], factors[side], values))
            }
            (Tree::Node(_), None) => false,
        }
    }

    /// For each term, a number that it shares with the terms that the law joins it to.
    fn classes(&self, law: &Law) -> Vec<usize> {
        let mut parents: Vec<usize> = (0..self.factors.len()).collect();
        let occurring = law.each_ref().map(|side| {
            let mut values = [None; 4];
            self.matches(side, self.find(side), &mut values);
            values
        });
        // Instances of either side are equal if they agree on the variables of both.
        let mut instances = HashMap::new();
        for (side, term) in law.iter().cartesian_product(0..parents.len()) {
            let mut values = [None; 4];
            if self.matches(side, term, &mut values) {
                let shared =
                    [0, 1, 2, 3].map(|at| occurring[0][at].and(occurring[1][at]).and(values[at]));
                join(&mut parents, term, *instances.entry(shared).or_insert(term));
            }
        }
        loop {
            let (mut products, mut has_changed) = (HashMap::new(), false);
            for (term, factors) in self.factors.iter().enumerate() {
                if let Some(factors) = factors {
                    let roots = factors.map(|factor| root(&mut parents, factor));
                    has_changed |= join(&mut parents, term, *products.entry(roots).or_insert(term));
                }
            }
            if !has_changed {
                return (0..parents.len()).map(|term| root(&mut parents, term)).collect();
            }
        }
    }
}

fn root(parents: &mut [usize], mut term: usize) -> usize {
    while parents[term] != term {
        parents[term] = parents[parents[term]];
        term = parents[term];
    }
    term
}

fn join(parents: &mut [usize], one: usize, other: usize) -> bool {
    let [one, other] = [one, other].map(|term| root(parents, term));
    parents[one.max(other)] = one.min(other);
    one != other
}

#[test]
fn every_cell_of_two_operations_agrees_with_brute_force() {
    let folder = Folder::of_magmas("--max-ops 2");
    let law = |line: &str| {
        <[_; 2]>::from(line.split_once('=').unwrap()).map(|side| parse(&mut side.chars()))
    };
    let laws: Vec<Law> = folder.read("equations.txt").lines().map(law).collect();
    let (theories, terms) = ([2, 3, 7].map(|size| theories(&laws, size)), Terms::new());
    let (matrix, mut by_size_two) = (folder.read("matrix.txt"), 0);
    assert_eq!(matrix.lines().count(), 46);
    for (row, line) in matrix.lines().enumerate() {
        let classes = terms.classes(&laws[row]);
        let mut cell = |(column, [lhs, rhs]): (usize, &Law)| {
            let separates = |theory: &u64| theory >> row & 1 > theory >> column & 1;
            let [small, middle, large] = theories.each_ref().map(|all| all.iter().any(separates));
            by_size_two += usize::from(small);
            match (classes[terms.find(lhs)] == classes[terms.find(rhs)], small || middle || large) {
                (true, false) => '1',
                (false, true) => '0',
                both => panic!("the oracle has {both:?} for {} => {}", row + 1, column + 1),
            }
        };
        assert_eq!(line, laws.iter().enumerate().map(&mut cell).collect::<String>(), "{}", row + 1);
    }
    let results: Value = serde_json::from_str(&folder.read("results.json")).unwrap();
    assert_eq!(results["summary"]["evidence"]["models"][0]["pairs"], by_size_two);
}
