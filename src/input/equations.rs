//! Givens and goals: chains and lists of equations, and the names that they get.

use std::collections::HashSet;

use super::error::{Fault, Parsed, Span, quoted};
use super::names::rename;
use super::scanner::{Name, Scanner};
use super::words::WordReader;
use crate::limits;
use crate::problem::{Claim, Given, Goal, Problem, Theory, Word};

/// Whether an equation is assumed or asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Given,
    Goal,
}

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
    given_names: HashSet<String>,
    goal_names: HashSet<String>,
}

impl Builder {
    pub(super) fn new(problem: Problem) -> Self {
        Self {
            words: WordReader::new(&problem, &problem.definitions),
            given_names: problem.givens.iter().map(|given| given.name.clone()).collect(),
            goal_names: problem.goals.iter().map(|goal| goal.name.clone()).collect(),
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
            let claim = if scanner.eat_any(&["!=", "≠", "<>", "/="]) {
                Claim::DoesNotFollow
            } else if scanner.eat_any(&["==", "="]) {
                Claim::Follows
            } else {
                return Ok((equations.len() == count).then_some(lhs));
            };
            if role == Role::Given && claim == Claim::DoesNotFollow {
                return Err(Fault::new(
                    scanner.since(start),
                    "expected `=`: a given is an equation",
                )
                .help("only a goal can claim that an equation does not follow"));
            }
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
                Some(label) => self.claim_name(role, label, numbered.then_some(number))?,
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

    fn claim_name(&mut self, role: Role, label: Name<'_>, number: Option<usize>) -> Parsed<String> {
        self.words.arithmetic.budget.spend(label.text.len(), &label.span())?;
        let name = number.map_or_else(|| label.text.into(), |n| format!("{}_{n}", label.text));
        let (taken, kind) = match role {
            Role::Given => (&mut self.given_names, "givens"),
            Role::Goal => (&mut self.goal_names, "goals"),
        };
        if !taken.insert(name.clone()) {
            return Err(Fault::new(
                label.span(),
                format!("two {kind} are named {}", quoted(&name)),
            ));
        }
        Ok(name)
    }

    pub(super) fn finish(mut self) -> Problem {
        let Problem { givens, goals, .. } = &mut self.problem;
        let is_named = |name: &str| !name.is_empty();
        rename(givens.iter_mut().map(|given| &mut given.name), is_named, "h");
        rename(goals.iter_mut().map(|goal| &mut goal.name), is_named, "goal");
        self.problem
    }
}

pub(super) fn check_count(count: usize, span: &Span) -> Parsed<()> {
    if count > limits::EQUATIONS {
        let message = format!("there are more equations than the limit of {}", limits::EQUATIONS);
        return Err(Fault::new(span.clone(), message));
    }
    Ok(())
}

/// Takes the text up to the colon, if the line has one. The name may hold colons of its own.
pub(super) fn label<'a>(scanner: &mut Scanner<'a>) -> Parsed<Option<Name<'a>>> {
    let start = scanner.start();
    let line = scanner.rest_of_line().split('#').next().unwrap_or_default();
    let before_sign = line.split('=').next().unwrap_or_default();
    let colon = before_sign.rfind(':').or_else(|| line.find(':'));
    // The colon of `<a, b : ab = ba>` ends no name.
    let mut is_bar = |colon: &usize| scanner.sees("<") && !line[..*colon].contains('>');
    let Some(colon) = colon.filter(|colon| !is_bar(colon)) else { return Ok(None) };
    let label = Name { text: line[..colon].trim_end(), start };
    if label.text.rsplit_once('=').is_some_and(|(_, after)| after.contains([',', ';'])) {
        return Err(Fault::new(label.span(), "this is either a name or an equation and a name")
            .help("give each named equation a line of its own"));
    }
    scanner.advance(colon + 1);
    Ok((!label.text.is_empty()).then_some(label))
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

/// A line may end with the punctuation of the sentence that it was copied from.
pub(super) fn end_of_statement(scanner: &mut Scanner<'_>) -> Parsed<()> {
    scanner.eat_any(&[".", ";", ","]);
    if scanner.at_line_end() { Ok(()) } else { Err(scanner.expected("the end of the line")) }
}

/// Lines of comment as one text, if there is any.
pub(super) fn joined(comments: &[&str]) -> Option<String> {
    Some(comments.join("\n").trim().to_owned()).filter(|text| !text.is_empty())
}

/// The comment at the top of a file, in any format.
pub(super) fn leading_comment(text: &str) -> Option<String> {
    let lines =
        text.lines().map(str::trim).take_while(|line| line.is_empty() || line.starts_with('#'));
    joined(&lines.map(|line| line.trim_start_matches('#').trim()).collect::<Vec<_>>())
}
