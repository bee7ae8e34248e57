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
    /// Whether a pair is scored after rewriting by the oriented rules alone.
    pub(super) scores_hastily: bool,
}

impl Strategy {
    /// Prefers pairs that are near the givens and repeat their subterms, with Twee's weights. This
    /// suits single axioms, whose useful consequences are large.
    fn sharing(order: TermOrder) -> Self {
        Self {
            order,
            scoring: Scoring { symbol: 7, variable: 6, shares: true, larger: 4, generation: 16 },
            age_period: None,
            names_goal_terms: false,
            skips_composite: false,
            scores_hastily: true,
        }
    }

    /// Prefers pairs with few symbols, which suits rings and lattices.
    fn counting(order: TermOrder) -> Self {
        Self {
            scoring: Scoring { symbol: 7, variable: 6, shares: false, larger: 1, generation: 0 },
            age_period: Some(15),
            skips_composite: true,
            ..Self::sharing(order)
        }
    }

    fn steered(self) -> Self {
        Self { names_goal_terms: true, ..self }
    }

    /// For proving goals, the most widely useful first.
    pub(crate) fn portfolio(problem: &TermProblem) -> Vec<Self> {
        let order = problem.order.clone().unwrap_or_else(|| orders::plain_kbo(problem));
        let mut all = vec![
            Self::sharing(order.clone()),
            Self::counting(order.clone()),
            Self { scores_hastily: false, ..Self::sharing(order.clone()).steered() },
            Self::counting(order).steered(),
        ];
        // With one operation, there is little to choose between orders.
        if !problem.fixes_order() && problem.signature.operations().len() > 1 {
            all.extend(orders::weightless_kbos(problem).take(1).map(Self::counting));
            all.extend(orders::lpos(problem).take(1).map(Self::sharing));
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
        let smallest_first = |order| Self { age_period: None, ..Self::counting(order) };
        orders.into_iter().map(smallest_first).collect()
    }

    /// Whether its rules depend on the goals. They are then no saturation of the givens alone.
    pub(crate) fn is_steered(&self) -> bool {
        self.names_goal_terms
    }
}
