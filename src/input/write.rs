//! Writing a problem as a problem file.

use std::fmt;

use super::decode::clean;
use super::names::{is_spellable, rename};
use super::scanner::Scanner;
use super::statement::{label, name_the_rest};
use crate::problem::{Claim, Problem, Theory};

/// The problem file of this problem.
///
/// A problem that was parsed reads back the same. One from a trace may have names that a problem
/// file cannot spell, and those are replaced.
impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let problem = respelled(self);
        let alphabet = problem.alphabet();
        out.write_str(&comment_lines(problem.comment.as_deref()))?;
        out.write_str(if problem.theory == Theory::Group { "group" } else { "monoid" })?;
        problem.generators.iter().try_for_each(|name| write!(out, " {name}"))?;
        writeln!(out)?;
        for definition in &problem.definitions {
            writeln!(out, "{}", alphabet.show_definition(definition))?;
        }
        if let Some(order) = &problem.order {
            writeln!(out, "{}", alphabet.show_order(order))?;
        }
        for given in &problem.givens {
            write_equation(
                out,
                &given.name,
                given.show(&alphabet),
                None,
                given.comment.as_deref(),
            )?;
        }
        problem.goals.iter().try_for_each(|goal| {
            let (sides, comment) = (goal.show(&alphabet), goal.comment.as_deref());
            write_equation(out, &goal.name, sides, Some(goal.claim), comment)
        })
    }
}

/// The line of a given, or with a claim that of a goal, below its comment.
pub(super) fn write_equation(
    out: &mut fmt::Formatter<'_>,
    name: &str,
    [lhs, rhs]: [String; 2],
    claim: Option<Claim>,
    comment: Option<&str>,
) -> fmt::Result {
    let keyword = if claim.is_some() { "goal" } else { "given" };
    let sign = claim.map_or("=", Claim::sign);
    writeln!(out, "{}{keyword} {name}: {lhs} {sign} {rhs}", comment_lines(comment))
}

/// The text with a comment mark on each line.
pub(super) fn comment_lines(text: Option<&str>) -> String {
    let marked = |line| format!("# {line}").trim_end().to_owned() + "\n";
    clean(text.unwrap_or_default()).lines().map(marked).collect()
}

fn respelled(problem: &Problem) -> Problem {
    let mut problem = problem.clone();
    let defined = problem.definitions.iter_mut().map(|definition| &mut definition.name);
    let is_letter = |name: &str| is_spellable(name) && clean(name) == name;
    rename(problem.generators.iter_mut().chain(defined), is_letter, "x");
    let givens = problem.givens.iter_mut().map(|given| &mut given.name);
    name_the_rest(givens, problem.goals.iter_mut().map(|goal| &mut goal.name), is_label);
    problem
}

/// Whether the parser would read this name back from before a colon.
pub(super) fn is_label(name: &str) -> bool {
    let line = clean(&format!("{name}: 1 = 1"));
    let label = label(&mut Scanner::by_line(&line));
    label.is_ok_and(|label| label.is_some_and(|label| label.text == name))
}
