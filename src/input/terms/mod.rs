//! Text to [`TermProblem`]: `magma` and `terms` files, and laws that come one at a time.

pub(super) mod builder;
mod expression;
mod file;
pub(super) mod laws;
mod order;
pub(super) mod quotes;
pub(super) mod symbols;

pub(super) use file::parse;

use super::InputError;
use super::decode::clean;
use super::inline::{Statement, read_whole};
use super::scanner::Scanner;
use super::statement::label;
use crate::problem::terms::{Signature, Term, TermProblem, TermTheory};
use builder::Builder;
pub(super) use expression::expected;
use symbols::Variables;

impl TermProblem {
    /// A problem about magmas, with no equations yet.
    pub fn magma() -> Self {
        Self::new(TermTheory::Magma, Signature::magma())
    }

    /// A problem with no equations yet, whose variables are listed as after `terms`: `x, y, z`.
    pub fn with_variables(names: &str) -> Result<Self, InputError> {
        read_whole(names, "variables", file::declaration, expected)
    }

    /// Adds givens and goals, each written as it would be after its keyword in a problem file.
    ///
    /// New operations become the smallest of the problem's order, if it has one. After an error the
    /// problem is as it was. A call costs a copy of the problem.
    ///
    /// ```
    /// use tietze::internals::problem::terms::TermProblem;
    ///
    /// let mut problem = TermProblem::magma();
    /// problem.add_equations(&["a * b * c = c"], &["not Equation43"])?;
    /// assert_eq!(problem.givens()[0].show(problem.signature()), ["(a ◇ b) ◇ c", "c"]);
    /// assert_eq!(problem.goals()[0].law.show(problem.signature()), ["x ◇ y", "y ◇ x"]);
    /// # Ok::<(), tietze::internals::input::InputError>(())
    /// ```
    pub fn add_equations(
        &mut self,
        givens: &[impl AsRef<str>],
        goals: &[impl AsRef<str>],
    ) -> Result<(), InputError> {
        let mut builder = Builder::new(self.clone());
        for statement in Statement::list(givens, goals) {
            statement.read(|role, line| laws::statement(&mut builder, role, line, Vec::new()))?;
        }
        *self = builder.finish();
        Ok(())
    }

    /// Those of the `terms` line, or else `x y z w u v`.
    fn usual_variables(&self) -> Vec<String> {
        self.variables.clone().unwrap_or_else(|| self.signature.variable_names(6))
    }

    /// A name that reads like a product or an inverse of variables, such as `xy` or `x'`.
    pub fn suspect_name(&self) -> Option<&str> {
        let usual = self.usual_variables();
        let is_piece = |piece: char| "'′’".contains(piece) || usual.contains(&piece.to_string());
        let is_suspect =
            |name: &&String| name.chars().nth(1).is_some() && name.chars().all(is_piece);
        let laws = self.givens.iter().chain(self.goals.iter().map(|goal| &goal.law));
        let variables =
            laws.flat_map(|law| &law.variables).filter(|_| self.theory == TermTheory::Magma);
        let constants = self.signature.0.iter().filter(|it| it.arity == 0).map(|it| &it.name);
        // In a magma, `x'` is a fair name for one more variable.
        let products =
            variables.filter(|name| name.chars().filter(|it| it.is_alphabetic()).count() > 1);
        products.chain(constants).find(is_suspect).map(String::as_str)
    }

    /// Parses terms over the problem's operations, and gives the names of their variables.
    ///
    /// The terms share their variables, which are numbered in the order of the `terms` line, or
    /// else as `x y z w u v` and then alphabetically. So their normal forms can be compared.
    pub fn parse_terms(
        &self,
        texts: &[impl AsRef<str>],
    ) -> Result<(Vec<Term>, Vec<String>), InputError> {
        let mut symbols = symbols::Symbols::closed(self);
        let mut variables = Variables::default();
        let mut read =
            |line: &mut Scanner<'_>| expression::term(&mut symbols, &mut variables, line);
        let terms = texts.iter().map(|text| read_whole(text.as_ref(), "term", &mut read, expected));
        let terms: Vec<Term> = terms.collect::<Result<_, _>>()?;
        let usual = self.usual_variables();
        let met = variables.into_names();
        let mut names = met.clone();
        names.sort_by_cached_key(|name| {
            (usual.iter().position(|each| each == name).unwrap_or(usize::MAX), name.clone())
        });
        let place = |name| Term::Variable(names.iter().take_while(|&it| it != name).count() as u32);
        let places: Vec<Term> = met.iter().map(place).collect();
        Ok((terms.iter().map(|term| term.substitute(&places)).collect(), names))
    }
}

/// Whether a given or a goal can only be a law of magmas: it has `◇`, or is like `Equation43`.
pub fn is_about_magmas(statement: &str) -> bool {
    clean(statement).lines().any(|line| {
        let mut scanner = Scanner::by_line(line);
        let _ = label(&mut scanner);
        while !scanner.at_line_end() {
            if scanner.eat_any(&expression::DIAMONDS) || laws::numbered(&mut scanner).is_some() {
                return true;
            } else if scanner.name().is_none() {
                scanner.skip_character();
            }
        }
        false
    })
}
