//! Countermodels by matrices modulo a prime, for presentations with Artin relations.
//!
//! Each goal is first tried on one vector under generic parameters, in a large field. That is all
//! that a true goal costs. Only for a goal that fails there are smaller numbers looked for.

mod artin;
mod field;
mod representation;

use artin::Graph;
use field::Field;
use representation::{Parameters, Representation, order_of_roots};

use crate::limits::STRANDS;
use crate::problem::{Letter, Problem};
use crate::trace::{Evaluator, Matrices, Model};
use crate::word::random::Random;
use crate::word::strategy::axioms;

/// The products that a unit of the search's work pays for. All of them are spent only while there
/// are goals that have not been tried.
const PRODUCTS_PER_WORK: u64 = 20;

/// What reading a letter of a given, or setting up a pair of generators, costs in products.
const SETTING_UP: u64 = 4;

/// A goal that takes more products than this is not tried, since the clock is not read meanwhile.
const LONGEST_TRIAL: u64 = 50_000_000;

/// The least size of the field for generic parameters.
const LARGE: u32 = 1 << 30;

type Found = Vec<(Model, Vec<usize>)>;

#[derive(Debug, Default)]
pub(super) struct LinearSearch {
    /// The products that have been granted, and those spent.
    granted: u64,
    spent: u64,
    /// Once the givens have been read: their graph, if they have one.
    graph: Option<Option<Graph>>,
    families: Vec<Family>,
}

/// A representation under all values of its parameters.
#[derive(Debug)]
struct Family {
    representation: Representation,
    generic: Probe,
    /// The goals before this one have been tried.
    next_goal: usize,
}

/// Matrices, with a vector that most words with different matrices send to different vectors.
#[derive(Debug)]
struct Probe {
    matrices: Matrices,
    weights: Vec<u64>,
    vector: Vec<u32>,
}

impl LinearSearch {
    /// Returns models, each with the open goals that it refutes. It takes those out of `open`.
    pub(super) fn advance(&mut self, problem: &Problem, open: &mut Vec<usize>, work: u64) -> Found {
        self.granted += PRODUCTS_PER_WORK * work;
        if self.graph.is_none() && !open.is_empty() {
            self.set_up(problem);
        }
        let mut found = Found::new();
        let Some(Some(graph)) = &self.graph else { return found };
        for family in &mut self.families {
            let mut suspects = Vec::new();
            let mut untried = &open[open.partition_point(|&goal| goal < family.next_goal)..];
            while let [index, rest @ ..] = untried {
                let goal = &problem.goals[*index];
                let cost = family.generic.cost(&goal.lhs, &goal.rhs);
                if cost <= LONGEST_TRIAL {
                    if self.spent + cost > self.granted {
                        break;
                    }
                    self.spent += cost;
                    suspects.extend(family.generic.parts(&goal.lhs, &goal.rhs).then_some(*index));
                }
                (family.next_goal, untried) = (index + 1, rest);
            }
            // A larger representation waits until this one has seen every goal.
            let is_through = untried.is_empty();
            for (model, refuted) in family.refute(problem, graph, suspects, &mut self.spent) {
                open.retain(|goal| refuted.binary_search(goal).is_err());
                found.push((model, refuted));
            }
            if !is_through {
                break;
            }
        }
        found
    }

    pub(super) fn give_up(&mut self) {
        self.graph = Some(None);
    }

    /// Reads the givens, once that has been paid for.
    fn set_up(&mut self, problem: &Problem) {
        let count = problem.generators.len();
        if count > STRANDS {
            return self.give_up();
        }
        let letters: usize = problem.givens.iter().map(|it| it.lhs.len() + it.rhs.len()).sum();
        let cost = SETTING_UP * (letters + count * count) as u64;
        if cost > self.granted {
            return;
        }
        self.spent += cost;
        let Some(graph) = self.graph.insert(Graph::of(problem)) else { return };
        let Some(generic) = generic(order_of_roots(graph)) else { return };
        let family = |representation: Representation| {
            let generic = Probe::new(representation.at(generic, graph, problem.theory)?);
            Some(Family { representation, generic, next_goal: 0 })
        };
        self.families = Representation::all(graph).filter_map(family).collect();
    }
}

impl Family {
    /// Gives each goal the first parameters under which it fails and the givens hold.
    fn refute(
        &self,
        problem: &Problem,
        graph: &Graph,
        mut goals: Vec<usize>,
        spent: &mut u64,
    ) -> Found {
        let mut found = Found::new();
        let mut choices = choices(order_of_roots(graph));
        while !goals.is_empty()
            && let Some(parameters) = choices.next()
        {
            *spent += SETTING_UP * graph.lengths.len().pow(2) as u64;
            let Some(matrices) = self.representation.at(parameters, graph, problem.theory) else {
                continue;
            };
            let probe = Probe::new(matrices);
            let mut parts = |lhs: &[Letter], rhs: &[Letter]| {
                let cost = probe.cost(lhs, rhs);
                (cost <= LONGEST_TRIAL).then(|| *spent += cost).map(|()| probe.parts(lhs, rhs))
            };
            let mut others = graph.other_givens.iter().map(|&index| &problem.givens[index]);
            if !others.all(|given| parts(&given.lhs, &given.rhs) == Some(false)) {
                continue;
            }
            let mut refuted = goals.clone();
            refuted
                .retain(|&it| parts(&problem.goals[it].lhs, &problem.goals[it].rhs) == Some(true));
            let evaluator = Evaluator::new(&probe.matrices);
            let confirmed = confirm(problem, &evaluator, refuted);
            *spent += evaluator.spent();
            // Other parameters would be as much work for the checker.
            let Ok(refuted) = confirmed else { break };
            if !refuted.is_empty() {
                goals.retain(|goal| refuted.binary_search(goal).is_err());
                found.push((Model::Matrices(probe.matrices), refuted));
            }
        }
        found
    }
}

/// The goals that the checker will find refuted. It fails if none is within the checker's limit.
fn confirm(
    problem: &Problem,
    evaluator: &Evaluator,
    mut goals: Vec<usize>,
) -> Result<Vec<usize>, String> {
    if goals.is_empty() {
        return Ok(goals);
    }
    for (_, [lhs, rhs]) in axioms(problem, &[]) {
        if !evaluator.equal(&lhs, &rhs)? {
            return Ok(Vec::new());
        }
    }
    let mut excess = None;
    goals.retain(|&index| {
        let goal = &problem.goals[index];
        evaluator.equal(&goal.lhs, &goal.rhs).map_err(|why| excess = Some(why)) == Ok(false)
    });
    excess.filter(|_| goals.is_empty()).map_or(Ok(goals), Err)
}

fn generic(order: u32) -> Option<Parameters> {
    let field = Field::with_roots(order, LARGE).next()?;
    Some(Parameters { field, q: 2 + Random::default().below(field.0 as usize - 3) as u32 })
}

/// Small numbers first. The smallest fields get many values of `q`, since a given such as `aaa = 1`
/// holds only for some. With `q = 1` the generators are involutions, as in a Coxeter group.
fn choices(order: u32) -> impl Iterator<Item = Parameters> {
    let with_each_q = |field: Field| (2..field.0.min(13)).chain([1]).map(move |q| (field, q));
    let small = Field::with_roots(order, 5).take(4).flat_map(with_each_q);
    let larger = [(100, 2), (10_000, 2), (LARGE, 1)].into_iter();
    let larger =
        larger.filter_map(move |(least, q)| Some((Field::with_roots(order, least).next()?, q)));
    let special = small.chain(larger).map(|(field, q)| Parameters { field, q });
    special.chain([order].into_iter().filter_map(generic))
}

impl Probe {
    fn new(matrices: Matrices) -> Self {
        let mut random = Random::seeded(matrices.modulus.into());
        let coordinate = |_| 1 + random.below(matrices.modulus as usize - 1) as u32;
        let vector = (0..matrices.size).map(coordinate).collect();
        Self { weights: matrices.weights(), vector, matrices }
    }

    fn cost(&self, lhs: &[Letter], rhs: &[Letter]) -> u64 {
        let weights = lhs.iter().chain(rhs).map(|letter| self.weights[letter.index()]);
        u64::from(self.matrices.size) + weights.sum::<u64>()
    }

    fn parts(&self, lhs: &[Letter], rhs: &[Letter]) -> bool {
        let image = |word| self.matrices.image(word, self.vector.clone());
        image(lhs) != image(rhs)
    }
}
