//! Text to [`PolyProblem`]: `ring`, `algebra` and `rig` files, and polynomials that come one at a
//! time.

mod builder;
mod expand;
mod expression;
mod file;
mod heading;
mod node;
mod number;
mod stored;

pub(super) use file::parse;
pub(super) use heading::theory;
pub(crate) use stored::Spelled;

use super::InputError;
use super::error::{Fault, Parsed};
use super::inline::{self, Statement};
use super::scanner::Scanner;
use super::survey::variables_met;
use crate::problem::poly::{PolyProblem, PolyRing, PolyTheory, Polynomial};
use builder::Builder;
use expression::{Reader, THETAS};

impl PolyProblem {
    /// A problem from the parts of a problem file, each as it would be after its keyword.
    ///
    /// If `declaration` is the coefficients alone, the variables are the letters of the equations,
    /// in alphabetical order.
    ///
    /// ```
    /// use tietze::internals::problem::poly::{PolyProblem, PolyTheory};
    ///
    /// let problem =
    ///     PolyProblem::from_equations(PolyTheory::Ring, "QQ", Some("lex"), &["y² = x"], &["xy"])?;
    /// assert_eq!(problem.to_string(), "ring QQ x y\norder lex\ngiven h1: y^2 = x\ngoal goal1: x*y = 0\n");
    /// # Ok::<(), tietze::internals::input::InputError>(())
    /// ```
    pub fn from_equations(
        theory: PolyTheory,
        declaration: &str,
        order: Option<&str>,
        givens: &[impl AsRef<str>],
        goals: &[impl AsRef<str>],
    ) -> Result<Self, InputError> {
        let (coefficients, declared) = read_whole(declaration, "ring", |line| {
            let coefficients = heading::coefficients(line)?;
            let names = heading::variables(theory, line)?;
            let declare = || heading::declare(theory, coefficients.clone(), &names, 0..0);
            let declared = (!names.is_empty()).then(declare).transpose()?;
            Ok((coefficients, declared))
        })?;
        let mut ring = match declared {
            Some(ring) => ring,
            None => {
                let statements = Statement::list(givens, goals);
                let mut names = variables_met(&statements)?;
                names.retain(|name| theory != PolyTheory::Rig || !THETAS.contains(&name.text));
                heading::declare(theory, coefficients, &names, 0..0).map_err(Fault::unplaced)?
            }
        };
        if let Some(order) = order {
            ring.order = read_whole(order, "order", |line| heading::order(theory, line))?;
        }
        let mut problem = Self::new(ring);
        problem.add_equations(givens, goals)?;
        Ok(problem)
    }

    /// Adds givens and goals, each written as it would be after its keyword in a problem file.
    ///
    /// After an error the problem is as it was. A call costs as much as reading the problem.
    pub fn add_equations(
        &mut self,
        givens: &[impl AsRef<str>],
        goals: &[impl AsRef<str>],
    ) -> Result<(), InputError> {
        let mut builder = Builder::new(self.clone());
        builder.pay_for_earlier().map_err(Fault::unplaced)?;
        for statement in Statement::list(givens, goals) {
            statement.read(|role, line| builder.statement(role, line, Vec::new()))?;
        }
        *self = builder.finish();
        Ok(())
    }
}

impl PolyRing {
    /// Parses a polynomial, and expands it.
    ///
    /// ```
    /// use tietze::internals::problem::poly::PolyProblem;
    ///
    /// let problem: PolyProblem = "algebra QQ x y".parse()?;
    /// let ring = problem.ring();
    /// assert_eq!(ring.show(&ring.parse("(x + y)²/2 - x^2/2")?), "1/2*x*y + 1/2*y*x + 1/2*y^2");
    /// # Ok::<(), tietze::internals::input::InputError>(())
    /// ```
    pub fn parse(&self, text: &str) -> Result<Polynomial, InputError> {
        let mut reader = Reader::new(self.clone());
        read_whole(text, "polynomial", |line| {
            let start = line.start();
            let expression = reader.side(line)?;
            reader.expander(line.since(start)).expand(&expression)
        })
    }
}

/// Reads a text that holds this one thing and no more.
fn read_whole<T>(
    text: &str,
    what: &str,
    reader: impl FnOnce(&mut Scanner<'_>) -> Parsed<T>,
) -> Result<T, InputError> {
    inline::read_whole(text, what, reader, expected)
}

/// As [`Scanner::expected`], without the hints that hold for words alone.
fn expected(scanner: &mut Scanner<'_>, what: &str) -> Fault {
    let fault = scanner.expected(what);
    match scanner.peek() {
        _ if ["->", "//", "/*"].iter().any(|stray| scanner.sees(stray)) => fault,
        Some('+' | '-' | '/') => fault.without_help(),
        Some('\\' | '$') => {
            fault.help("LaTeX commands are not read; write `x*y`, `x^{2}` or `1/2`")
        }
        Some('<' | '>' | '≤' | '≥') => fault.help("only equations are read, with `=` or `!=`"),
        _ => fault,
    }
}
