//! The worked examples of three papers, each named by its number there. Where a paper is wrong, the
//! test has the right value and says so.
//!
//! - Benoît Robin, *Correspondances entre les algorithmes de Knuth-Bendix et de Buchberger*.
//! - Diop's thesis on Gröbner and Gröbner-Shirshov bases, a module for each chapter.
//! - Section 4 of a note on Knuth-Bendix completion and Buchberger's algorithm, which follows Robin.

mod diop_1;
mod diop_2;
mod diop_3;
mod known;
mod note;
mod robin;

use tietze::Budget;
use tietze::internals::poly::{self, Division, Failure};
use tietze::internals::problem::poly::{PolyProblem, Polynomial};
use tietze::internals::trace::{Keep, Verdict};

/// A problem without goals, and assertions about it. Polynomials are compared once expanded.
struct Ideal(PolyProblem);

/// The heading may go on with `; order …`, and commas separate the generators.
fn ideal(heading: &str, generators: &str) -> Ideal {
    let mut problem: PolyProblem = heading.replace("; ", "\n").parse().unwrap();
    problem.add_equations(&list(generators), &[""; 0]).unwrap();
    Ideal(problem)
}

fn list(text: &str) -> Vec<&str> {
    text.split(',').map(str::trim).filter(|item| !item.is_empty()).collect()
}

/// For a completion that cannot end.
fn brief() -> Budget {
    Budget::default().timeout(std::time::Duration::from_millis(200))
}

impl Ideal {
    fn parse(&self, text: &str) -> Polynomial {
        self.0.ring().parse(text).unwrap()
    }

    /// The terms of a polynomial, the largest first.
    fn show(&self, text: &str) -> String {
        self.0.ring().show(&self.parse(text))
    }

    fn generators(&self) -> Vec<Polynomial> {
        self.0.givens().iter().map(|given| given.polynomial().clone()).collect()
    }

    #[track_caller]
    fn assert_same(&self, found: &[Polynomial], expected: &str) {
        let mut found: Vec<_> = found.iter().map(|each| self.0.ring().show(each)).collect();
        let mut expected: Vec<_> = list(expected).into_iter().map(|it| self.show(it)).collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected);
    }

    /// The reduced basis, whose derivation is replayed.
    #[track_caller]
    fn basis(&self) -> poly::Basis {
        let mut basis = poly::complete(&self.0, &Budget::default(), Keep::Needed);
        assert!(basis.is_complete());
        assert_eq!(basis.trace().unwrap().rule_count(), Some(basis.polynomials().len()));
        basis
    }

    #[track_caller]
    fn has_basis(&self, expected: &str) {
        self.assert_same(&self.basis().polynomials(), expected);
    }

    fn is_basis(&self) -> Option<bool> {
        poly::test_basis(&self.0, &Budget::default()).holds()
    }

    fn divide(&self, dividend: &str) -> Division {
        let (ring, budget) = (self.0.ring(), Budget::default());
        poly::divide(ring, &self.parse(dividend), &self.generators(), &budget).unwrap()
    }

    #[track_caller]
    fn leaves(&self, dividend: &str, remainder: &str) {
        self.assert_same(&[self.divide(dividend).remainder], remainder);
    }

    /// In a ring.
    #[track_caller]
    fn divides(&self, dividend: &str, quotients: &str, remainder: &str) {
        self.leaves(dividend, remainder);
        let found = self.divide(dividend).quotients;
        let found = found.iter().map(|each| self.0.ring().show(&each.polynomial().unwrap()));
        let expected = list(quotients).into_iter().map(|each| self.show(each));
        assert_eq!(Vec::from_iter(found), Vec::from_iter(expected));
    }

    /// The composition or annihilator multiple at this monomial is this polynomial, up to its sign,
    /// and does not reduce to 0.
    #[track_caller]
    fn fails_at(&self, monomial: &str, polynomial: &str) -> Failure {
        let failures = poly::test_basis(&self.0, &Budget::default()).failures;
        let signed = [self.parse(polynomial), self.parse(&format!("-({polynomial})"))];
        let there = failures.into_iter().filter(|it| it.monomial == self.parse(monomial));
        let there = Vec::from_iter(there);
        let shown = Vec::from_iter(there.iter().map(|it| self.0.ring().show(&it.polynomial)));
        let found = there.into_iter().find(|it| signed.contains(&it.polynomial));
        found.unwrap_or_else(|| panic!("at {monomial} there are {shown:?}"))
    }

    fn verdict(&self, goal: &str) -> Verdict {
        let mut problem = self.0.clone();
        problem.add_equations(&[""; 0], &[goal]).unwrap();
        poly::prove(&problem, &Budget::default(), Keep::Needed).unwrap().trace.verdicts()[0]
    }
}
