//! The strategies of completion, and which of them run side by side.

use super::engine::Scoring;
use super::orders;
use crate::problem::terms::{TermOrder, TermProblem};

/// All choices that one completion makes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Strategy {
    pub(super) order: TermOrder,
    pub(super) scoring: Scoring,
    /// After this many new rules, the oldest pair is taken whatever its score.
    pub(super) age_period: Option<u32>,
    /// Whether the parts of the goals get constants, which draws the search towards them.
    pub(super) names_goal_terms: bool,
    /// Whether a pair is dropped if its inner redex can be rewritten further in.
    pub(super) skips_composite: bool,
    /// Whether an equation is dropped if it is joinable however its variables compare.
    pub(super) joins_by_cases: bool,
}

/// A subterm that repeats is cheap.
const SHARED: Scoring =
    Scoring { symbol: 7, variable: 6, goal_constant: 7, shares: true, larger: 4, generation: 16 };

/// By the number of symbols.
const PLAIN: Scoring =
    Scoring { symbol: 7, variable: 6, goal_constant: 7, shares: false, larger: 1, generation: 0 };

impl Strategy {
    fn new(order: TermOrder, scoring: Scoring) -> Self {
        Self {
            order,
            scoring,
            age_period: None,
            names_goal_terms: false,
            skips_composite: false,
            joins_by_cases: true,
        }
    }

    /// For proving goals, the most widely useful first.
    pub(crate) fn portfolio(problem: &TermProblem) -> Vec<Self> {
        let order = problem.order.clone().unwrap_or_else(|| orders::plain_kbo(problem));
        let mut all = vec![
            Self::new(order.clone(), SHARED),
            Self { names_goal_terms: true, ..Self::new(order.clone(), SHARED) },
            Self { age_period: Some(10), ..Self::new(order, PLAIN) },
        ];
        // With one operation, there is little to choose between orders.
        if !problem.fixes_order() && problem.signature.operations().len() > 1 {
            let others =
                orders::weightless_kbos(problem).take(1).chain(orders::lpos(problem).take(2));
            all.extend(others.map(|order| Self::new(order, SHARED)));
        }
        all
    }

    /// For finding a convergent system: one strategy under each order.
    pub(super) fn for_systems(problem: &TermProblem) -> Vec<Self> {
        let orders: Vec<TermOrder> = match &problem.order {
            Some(order) => vec![order.clone()],
            None => {
                let kbos = orders::weightless_kbos(problem).chain([orders::plain_kbo(problem)]);
                kbos.chain(orders::lpos(problem)).collect()
            }
        };
        orders.into_iter().map(|order| Self::new(order, PLAIN)).collect()
    }

    /// Whether its rules depend on the goals. They are then no saturation of the givens alone.
    pub(crate) fn is_steered(&self) -> bool {
        self.names_goal_terms
    }
}
