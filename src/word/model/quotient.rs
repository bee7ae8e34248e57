//! Countermodels from adding relations until completion ends.
//!
//! Such a quotient may be infinite, or finite and far too large for the search for actions.

use crate::problem::{Given, Goal, Letter, Problem, Word, letters};
use crate::trace::Model;
use crate::word::engine::{Completion, Path, Rewriter, Stage};
use crate::word::random::Random;
use crate::word::strategy::Strategy;

/// The letters that the left sides of the smallest runs may have, beyond those for the relations.
const LEAST_SIZE: usize = 60;
/// The size doubles at most this often. Each doubling is a third as likely.
const MOST_DOUBLINGS: usize = 7;
/// The work allowed for each of those letters.
const WORK_PER_LETTER: u64 = 300;
/// What it costs to choose a quotient and to set its run up.
const OVERHEAD: u64 = 1_500;
const MEMORY: usize = 32 << 20;

#[derive(Debug)]
pub(super) struct QuotientSearch {
    /// The presentation, and after its own givens those of the current quotient.
    problem: Problem,
    givens: usize,
    random: Random,
    /// Work that may still be spent.
    credit: i64,
    pub(super) tried: usize,
}

impl QuotientSearch {
    pub(super) fn new(problem: &Problem) -> Self {
        let mut bare = Problem::new(problem.theory, problem.generators.clone());
        bare.givens.clone_from(&problem.givens);
        let givens = bare.givens.len();
        Self { problem: bare, givens, random: Random::default(), credit: 0, tried: 0 }
    }

    pub(super) fn grant(&mut self, work: u64) {
        self.credit = self.credit.saturating_add_unsigned(work);
    }

    /// Goes on while it has credit, to a model that refutes some of the open goals, and those.
    pub(super) fn next(&mut self, goals: &[Goal], open: &[usize]) -> Option<(Model, Vec<usize>)> {
        while self.credit > 0 && self.problem.letter_count() > 0 {
            let goal = &goals[*self.random.pick(open)?];
            let Some(completion) = self.complete_quotient(goal) else { continue };
            let (mut rewriter, mut paths) =
                (Rewriter::default(), [Path::default(), Path::default()]);
            let mut separates = |goal: &Goal| {
                let fuel = completion.work() + 64 * (goal.lhs.len() + goal.rhs.len()) as u64;
                let is_reduced =
                    paths.iter_mut().zip([&goal.lhs, &goal.rhs]).all(|(path, side)| {
                        path.reset([side, &[]], None);
                        rewriter.reduce(&completion.rules, path, fuel).is_ok()
                    });
                is_reduced && paths[0].word != paths[1].word
            };
            let refuted: Vec<usize> =
                open.iter().copied().filter(|&at| separates(&goals[at])).collect();
            self.credit -= rewriter.work as i64;
            if !refuted.is_empty() {
                return Some((model_of(completion), refuted));
            }
        }
        None
    }

    fn complete_quotient(&mut self, goal: &Goal) -> Option<Completion> {
        self.tried += 1;
        self.problem.givens.truncate(self.givens);
        let count = 1 + self.random.early(self.problem.generators.len() + 2);
        for _ in 0..count {
            let [lhs, rhs] = self.draw_relation(goal);
            self.problem.givens.push(Given { name: String::new(), lhs, rhs, comment: None });
        }
        let width = self.problem.theory.width();
        let own: Word = letters(self.problem.letter_count()).collect();
        let order = self.random.order(own.chunks(width).map(Vec::from).collect());
        let sides = self.problem.givens.iter().map(|given| given.lhs.len() + given.rhs.len());
        let doublings = (0..MOST_DOUBLINGS).take_while(|_| self.random.chance(33)).count();
        let size = (LEAST_SIZE + 2 * (own.len() + sides.sum::<usize>())) << doublings;
        let strategy = Strategy { definitions: Vec::new(), order };
        let mut completion = Completion::new(&self.problem, strategy, MEMORY);
        let stage = completion.advance_within(WORK_PER_LETTER * size as u64, size);
        self.credit -= (completion.work() + OVERHEAD) as i64;
        (stage == Stage::Complete).then_some(completion)
    }

    /// Gives a word a finite order or period, makes a power of it commute with a letter, or equates
    /// it with another.
    fn draw_relation(&mut self, goal: &Goal) -> [Word; 2] {
        let (word, exponent) = (self.draw_word(goal), 2 + self.random.early(8));
        let power = word.repeat(exponent);
        match self.random.below(8) {
            0..4 => [power, Word::new()],
            4 => [power, word.repeat(self.random.below(exponent))],
            5 => {
                let (power, letter) = (word.repeat(exponent - 1), [self.draw_letter()]);
                [[&power[..], &letter].concat(), [&letter, &power[..]].concat()]
            }
            _ => [[word, self.draw_word(goal)].concat(), self.draw_word(goal)],
        }
    }

    /// A few letters at random, or a factor of the goal.
    fn draw_word(&mut self, goal: &Goal) -> Word {
        let length = 1 + self.random.early(5);
        let side = if self.random.chance(50) { &goal.lhs } else { &goal.rhs };
        let start = self.random.below(side.len());
        match side.get(start..start + length).filter(|_| self.random.chance(30)) {
            Some(factor) => factor.to_vec(),
            None => (0..length).map(|_| self.draw_letter()).collect(),
        }
    }

    fn draw_letter(&mut self) -> Letter {
        Letter::new(self.random.below(self.problem.letter_count()))
    }
}

fn model_of(completion: Completion) -> Model {
    let rule = |entry| completion.rules.log.sides(entry).map(<[Letter]>::to_vec).into();
    let rules = completion.sorted_rules().into_iter().map(rule).collect();
    Model::Rewriting { order: completion.strategy.order, rules }
}
