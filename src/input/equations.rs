//! Givens and goals: chains and lists of equations, and the names that they get.

use super::error::{Fault, Parsed, Span, quoted};
use super::scanner::{Name, Scanner};
use super::statement::{
    Labels, Role, check_count, end_of_statement, joined, label, name_the_rest, sign,
};
use super::words::WordReader;
use crate::limits;
use crate::problem::{Claim, Given, Goal, Problem, Theory, Word};

pub(super) struct Equation {
    pub(super) sides: [Word; 2],
    pub(super) claim: Claim,
}

impl Equation {
    pub(super) fn new(lhs: Word, rhs: Word) -> Self {
        Self { sides: [lhs, rhs], claim: Claim::Follows }
    }
}

/// Adds equations to a problem. Those with no name get theirs at the end, when all the user's
/// names are known.
pub(super) struct Builder {
    pub(super) problem: Problem,
    pub(super) words: WordReader,
    labels: Labels,
}

impl Builder {
    pub(super) fn new(problem: Problem) -> Self {
        Self {
            words: WordReader::new(&problem, &problem.definitions),
            labels: Labels::new(
                problem.givens.iter().map(|given| &given.name),
                problem.goals.iter().map(|goal| &goal.name),
            ),
            problem,
        }
    }

    /// Reads `[name:] u = v`, or several equations, up to the end of the line.
    pub(super) fn statement<'a>(
        &mut self,
        role: Role,
        scanner: &mut Scanner<'a>,
        mut comments: Vec<&'a str>,
    ) -> Parsed<()> {
        let start = scanner.start();
        let label = label(scanner)?;
        let mut equations = Vec::new();
        if role == Role::Given && scanner.eat("<") {
            for name in presented_generators(scanner)? {
                self.check_generator(name)?;
            }
            equations = self.relations(scanner)?;
        } else {
            self.list(role, scanner, &mut equations)?;
        }
        end_of_statement(scanner)?;
        comments.extend(scanner.comment());
        self.add(role, label, equations, joined(&comments), &scanner.since(start))
    }

    fn check_generator(&self, name: Name<'_>) -> Parsed<()> {
        if self.words.names.is_declared(name.text) {
            return Ok(());
        }
        let message = format!("{} is not one of the problem's generators", quoted(name.text));
        Err(Fault::new(name.span(), message))
    }

    fn list(
        &mut self,
        role: Role,
        scanner: &mut Scanner<'_>,
        equations: &mut Vec<Equation>,
    ) -> Parsed<()> {
        loop {
            if self.chain(role, scanner, equations)?.is_some() {
                let fault =
                    scanner.expected(if role == Role::Goal { "`=` or `!=`" } else { "`=`" });
                return Err(match scanner.at_line_end() || scanner.sees(",") {
                    true => fault.help("to say that a word is the identity, add `= 1`"),
                    false => fault,
                });
            }
            if !scanner.eat_any(&[",", ";"]) || scanner.at_line_end() {
                return Ok(());
            }
        }
    }

    /// Reads the rest of `<a, b | aba = bab, a^3>` after its generators. It may span lines.
    pub(super) fn relations(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Vec<Equation>> {
        let mut equations = Vec::new();
        loop {
            scanner.skip_lines();
            if scanner.eat(">") {
                return Ok(equations);
            }
            self.relation(scanner, &mut equations)?;
            if !ends_relation(scanner) {
                return Err(scanner.expected("`,` or `>`"));
            }
            scanner.skip_lines();
            scanner.eat_any(&[",", ";"]);
        }
    }

    /// Reads a chain of equations, or in a group a relator.
    pub(super) fn relation(
        &mut self,
        scanner: &mut Scanner<'_>,
        equations: &mut Vec<Equation>,
    ) -> Parsed<()> {
        let start = scanner.start();
        if let Some(relator) = self.chain(Role::Given, scanner, equations)? {
            if self.problem.theory == Theory::Monoid && ends_relation(scanner) {
                return Err(Fault::new(scanner.since(start), "expected an equation")
                    .help("a word alone is a relator only in a `group`; add `= 1`")
                    .wanting_group());
            }
            equations.push(Equation::new(relator, Word::new()));
        }
        check_count(equations.len(), &scanner.since(start))
    }

    /// Reads `u = v = w` as its consecutive pairs. A word that stands alone is handed back.
    fn chain(
        &mut self,
        role: Role,
        scanner: &mut Scanner<'_>,
        equations: &mut Vec<Equation>,
    ) -> Parsed<Option<Word>> {
        let count = equations.len();
        let mut lhs = self.words.side(scanner)?;
        loop {
            let start = scanner.start();
            let Some(claim) = sign(role, scanner)? else {
                return Ok((equations.len() == count).then_some(lhs));
            };
            let rhs = self.words.side(scanner)?;
            equations
                .push(Equation { sides: [std::mem::replace(&mut lhs, rhs.clone()), rhs], claim });
            check_count(equations.len(), &scanner.since(start))?;
        }
    }

    /// Several equations under one label are numbered. The comment goes to the first.
    pub(super) fn add(
        &mut self,
        role: Role,
        label: Option<Name<'_>>,
        equations: Vec<Equation>,
        mut comment: Option<String>,
        span: &Span,
    ) -> Parsed<()> {
        let numbered = equations.len() > 1;
        for (number, Equation { sides: [lhs, rhs], claim }) in (1..).zip(equations) {
            let name = match label {
                Some(label) => {
                    self.words.arithmetic.budget.spend(label.text.len(), &label.span())?;
                    self.labels.take(role, label, numbered.then_some(number))?
                }
                None => String::new(),
            };
            let comment = comment.take();
            match role {
                Role::Given => self.problem.givens.push(Given { name, lhs, rhs, comment }),
                Role::Goal => self.problem.goals.push(Goal { name, lhs, rhs, claim, comment }),
            }
        }
        check_count(self.problem.givens.len().max(self.problem.goals.len()), span)
    }

    pub(super) fn finish(mut self) -> Problem {
        let givens = self.problem.givens.iter_mut().map(|given| &mut given.name);
        let goals = self.problem.goals.iter_mut().map(|goal| &mut goal.name);
        name_the_rest(givens, goals, |name| !name.is_empty());
        self.problem
    }
}

/// Reads names with blanks or commas between them.
pub(super) fn name_list<'a>(scanner: &mut Scanner<'a>, names: &mut Vec<Name<'a>>) {
    // One name too many is enough for the limit on letters to be reported.
    while names.len() <= limits::LETTERS
        && let Some(name) = scanner.name()
    {
        names.push(name);
        scanner.eat_any(&[",", ";"]);
    }
}

/// Reads the generators of `<a, b | …>` after the `<`, and the bar.
pub(super) fn presented_generators<'a>(scanner: &mut Scanner<'a>) -> Parsed<Vec<Name<'a>>> {
    let mut names = Vec::new();
    name_list(scanner, &mut names);
    while scanner.eat("\n") {
        name_list(scanner, &mut names);
    }
    if scanner.eat_any(&["|", ":"]) || scanner.sees(">") || names.len() > limits::LETTERS {
        return Ok(names);
    }
    Err(scanner.expected("a generator or `|`"))
}

fn ends_relation(scanner: &Scanner<'_>) -> bool {
    let mut ahead = scanner.clone();
    ahead.skip_lines();
    matches!(ahead.peek(), Some(',' | ';' | '>'))
}
