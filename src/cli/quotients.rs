//! The quotients that `tietze reduce` prints beside the remainders of polynomials.

use std::fmt::Write;

use itertools::Itertools;
use serde_json::{Value, json};

use crate::Stop;
use crate::audit::printable;
use crate::poly::{Basis, Division, Quotient};
use crate::problem::poly::{PolyProblem, PolyRing, PolyTheory, Polynomial};

pub struct Quotients {
    ring: PolyRing,
    /// The name of each divisor, and its spelling.
    divisors: Vec<(String, String)>,
    /// Whether the names are the user's, which need no introduction.
    are_given: bool,
    /// For each dividend, a quotient for each divisor.
    rows: Vec<Vec<Quotient>>,
}

impl Quotients {
    pub fn by_basis(basis: &Basis, ring: &PolyRing) -> Self {
        let names = (1..).map(|n| format!("g{n}")).filter(|name| !ring.variables().contains(name));
        let divisors = names.zip(basis.polynomials().iter().map(|it| ring.show(it))).collect();
        Self { ring: ring.clone(), divisors, are_given: false, rows: Vec::new() }
    }

    pub fn by_givens(problem: &PolyProblem) -> Self {
        let (ring, givens) = (problem.ring(), problem.givens().iter());
        let divisors =
            givens.map(|it| (it.name().to_owned(), ring.show(it.polynomial()))).collect();
        Self { ring: ring.clone(), divisors, are_given: true, rows: Vec::new() }
    }

    /// Keeps the quotients, and hands back the remainder. Those of an unfinished division are 0.
    pub fn take(&mut self, division: Result<Division, Stop>) -> Result<Polynomial, Stop> {
        let (row, remainder) = match division {
            Ok(division) => (division.quotients, Ok(division.remainder)),
            Err(stop) => (vec![Quotient::default(); self.divisors.len()], Err(stop)),
        };
        self.rows.push(row);
        remainder
    }

    /// In a ring, a quotient is a polynomial.
    fn as_polynomial(&self, quotient: &Quotient) -> Option<String> {
        let polynomial = quotient.polynomial().filter(|_| self.ring.theory() == PolyTheory::Ring);
        polynomial.map(|polynomial| self.ring.show(&polynomial))
    }

    /// Each remainder, and below it the quotients other than 0.
    pub fn text(&self, remainders: &[String]) -> String {
        let mut text = String::new();
        if !self.are_given && !self.divisors.is_empty() {
            text.extend(self.divisors.iter().map(|(name, it)| format!("{name} = {it}\n")));
            text.push('\n');
        }
        for (remainder, row) in remainders.iter().zip(&self.rows) {
            let _ = writeln!(text, "{remainder}");
            let named = self.divisors.iter().map(|(name, _)| printable(name)).zip(row);
            for (name, quotient) in named.filter(|(_, it)| !it.multiples().is_empty()) {
                let shown = self.as_polynomial(quotient).unwrap_or_else(|| {
                    let mut all = quotient.multiples().iter().map(|it| it.show(&self.ring, &name));
                    all.join(" + ").replace(" + -", " - ")
                });
                let _ = writeln!(text, "  {name}: {shown}");
            }
        }
        text
    }

    pub fn add_to(&self, json: &mut Value) {
        let spell = |quotient: &Quotient| match self.as_polynomial(quotient) {
            Some(polynomial) => json!(polynomial),
            None => quotient.multiples().iter().map(|it| json!(it.spell(&self.ring))).collect(),
        };
        json["divisors"] = self.divisors.iter().map(|(_, spelled)| &**spelled).collect();
        json["quotients"] =
            self.rows.iter().map(|row| row.iter().map(spell).collect_vec()).collect();
    }
}
