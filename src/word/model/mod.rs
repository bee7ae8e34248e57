//! Countermodels. They are cheap to check, and need no completion of the givens to end.

mod action;
mod class;
mod counting;
mod linear;
mod quotient;

use std::collections::HashMap;

use action::ActionSearch;
pub(super) use class::class_of;
pub(super) use counting::gradings;
use linear::LinearSearch;
use quotient::QuotientSearch;

use super::reversing::Side;
use super::strategy::axioms;
use crate::problem::{Goal, Letter, Problem, Word};
use crate::trace::Model;

/// A larger action would make a worse certificate than a convergent system.
const MOST_POINTS: usize = 2_000;
/// The least work worth giving to one goal at a time.
const TURN: u64 = 4_000;
/// The most work for listing a class, which bounds its memory.
const MOST_LISTING: u64 = 200_000_000;

/// Small actions make the smallest certificates, so they have this much work before quotients do.
const HEAD_START: u64 = 500_000;

/// What must hold in a model.
#[derive(Debug, Default)]
struct Relations {
    equations: Vec<[Word; 2]>,
    /// By letter. In a finite action `xy = 1` makes `x` and `y` inverse permutations.
    inverses: Vec<Option<Letter>>,
}

impl Relations {
    fn new(letter_count: usize, equations: Vec<[Word; 2]>) -> Self {
        let mut inverses = vec![None; letter_count];
        for [lhs, rhs] in &equations {
            if let (&[x, y], []) | ([], &[x, y]) = (&lhs[..], &rhs[..]) {
                (inverses[x.index()], inverses[y.index()]) = (Some(y), Some(x));
            }
        }
        Self { equations, inverses }
    }
}

/// The searches for a model against one goal.
#[derive(Debug)]
struct Hunt {
    /// Actions of the presentation, and of its mirror image.
    actions: [ActionSearch; 2],
    work: u64,
    /// The work with which its classes were last listed.
    listed: u64,
}

#[derive(Debug, Default)]
pub(crate) struct ModelSearch {
    /// As written and mirrored, from the first call on.
    relations: Option<[Relations; 2]>,
    hunts: HashMap<usize, Hunt>,
    /// Goals take turns.
    turn: usize,
    linear: LinearSearch,
    quotients: Option<QuotientSearch>,
    work: u64,
}

impl ModelSearch {
    /// Spends about this much work on actions, and twice that on quotients. Returns models,
    /// each with the open goals that it refutes.
    pub(crate) fn advance(
        &mut self,
        problem: &Problem,
        open: &[usize],
        work: u64,
    ) -> Vec<(Model, Vec<usize>)> {
        let mut open = open.to_vec();
        let mut found = Vec::new();
        let mut try_on_all = |model: Model, open: &mut Vec<usize>| {
            let refuted: Vec<usize> =
                open.extract_if(.., |goal| refutes(&model, &problem.goals[*goal])).collect();
            found.extend((!refuted.is_empty()).then_some((model, refuted)));
        };
        let letter_count = problem.letter_count();
        let relations = self.relations.get_or_insert_with(|| {
            let equations: Vec<_> =
                axioms(problem, &[]).into_iter().map(|(_, sides)| sides).collect();
            for model in counting::characters(letter_count, &equations) {
                try_on_all(model, &mut open);
            }
            let mirrored = equations
                .iter()
                .map(|sides| sides.each_ref().map(|it| Side::Left.turn(it)))
                .collect();
            [equations, mirrored].map(|equations| Relations::new(letter_count, equations))
        });
        let share = (work / open.len().max(1) as u64).max(TURN);
        for _ in 0..work / share {
            self.turn += 1;
            let Some(&goal) = self.turn.checked_rem(open.len()).map(|place| &open[place]) else {
                break;
            };
            let hunt = self
                .hunts
                .entry(goal)
                .or_insert_with(|| Hunt::new(letter_count, &problem.goals[goal]));
            if let Some(model) = hunt.advance(&problem.goals[goal], relations, share) {
                try_on_all(model, &mut open);
            }
        }
        // The first round is left to the models that are easier to read.
        if self.work > 0 {
            found.extend(self.linear.advance(problem, &mut open, work));
        }
        self.work += work;
        if self.work > HEAD_START {
            let quotients = self.quotients.get_or_insert_with(|| QuotientSearch::new(problem));
            quotients.grant(2 * work);
            while let Some((model, refuted)) = quotients.next(&problem.goals, &open) {
                open.retain(|goal| refuted.binary_search(goal).is_err());
                found.push((model, refuted));
            }
        }
        found
    }

    /// No model that it finds from now on consists of matrices.
    pub(crate) fn give_up_matrices(&mut self) {
        self.linear.give_up();
    }

    /// How many quotients it has tried to complete.
    pub(crate) fn quotients_tried(&self) -> usize {
        self.quotients.as_ref().map_or(0, |quotients| quotients.tried)
    }

    /// No action on this many points or fewer refutes any of these goals.
    pub(crate) fn points_exhausted(&self, open: &[usize]) -> usize {
        let exhausted =
            |goal| self.hunts.get(goal).map_or(0, |hunt| hunt.actions[0].points_exhausted());
        open.iter().map(exhausted).min().unwrap_or(0)
    }
}

impl Hunt {
    fn new(letter_count: usize, goal: &Goal) -> Self {
        let sides =
            [Side::Right, Side::Left].map(|side| [side.turn(&goal.lhs), side.turn(&goal.rhs)]);
        Self {
            actions: sides.map(|sides| ActionSearch::new(letter_count, sides)),
            work: 0,
            listed: 0,
        }
    }

    /// A model of the relations that may refute the goal.
    fn advance(
        &mut self,
        goal: &Goal,
        [plain, mirrored]: &[Relations; 2],
        work: u64,
    ) -> Option<Model> {
        self.work += work;
        if let Some(images) = self.actions[0].advance(plain, work / 2) {
            return Some(Model::Action { points: images.first()?.len() as u32, images });
        }
        if let Some(images) = self.actions[1].advance(mirrored, work / 3) {
            return action::from_mirrored(&images, &goal.lhs, MOST_POINTS);
        }
        // With an empty side in a relation, every class is infinite.
        let may_be_finite = !plain.equations.iter().flatten().any(Vec::is_empty);
        if !may_be_finite || self.work < 4 * self.listed || self.listed > MOST_LISTING {
            return None;
        }
        self.listed = self.work;
        let limits = (self.work / 2, MOST_POINTS);
        let list =
            |word| class::prefix_action(word, plain.inverses.len(), &plain.equations, limits);
        list(&goal.lhs).or_else(|| list(&goal.rhs))
    }
}

fn refutes(model: &Model, goal: &Goal) -> bool {
    match model {
        Model::Action { points, images } => {
            let act = |word: &Word, start| {
                word.iter().fold(start, |point, x| images[x.index()][point as usize])
            };
            (0..*points).any(|point| act(&goal.lhs, point) != act(&goal.rhs, point))
        }
        Model::Counting { modulus, weights } => {
            let sum =
                |word: &Word| word.iter().map(|x| i128::from(weights[x.index()])).sum::<i128>();
            let difference = sum(&goal.lhs) - sum(&goal.rhs);
            difference.checked_rem(i128::from(*modulus)).unwrap_or(difference) != 0
        }
        Model::Rewriting { .. } | Model::Reversing(_) | Model::Matrices(_) => false,
    }
}
