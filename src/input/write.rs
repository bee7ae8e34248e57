//! Writing a problem as a problem file.

use std::fmt;

use super::decode::clean;
use super::names::{is_spellable, rename};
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
            let [lhs, rhs] = given.show(&alphabet);
            out.write_str(&comment_lines(given.comment.as_deref()))?;
            writeln!(out, "given {}: {lhs} = {rhs}", given.name)?;
        }
        for goal in &problem.goals {
            let [lhs, rhs] = goal.show(&alphabet);
            let sign = if goal.claim == Claim::Follows { "=" } else { "!=" };
            out.write_str(&comment_lines(goal.comment.as_deref()))?;
            writeln!(out, "goal {}: {lhs} {sign} {rhs}", goal.name)?;
        }
        Ok(())
    }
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
    rename(problem.givens.iter_mut().map(|given| &mut given.name), is_label, "h");
    rename(problem.goals.iter_mut().map(|goal| &mut goal.name), is_label, "goal");
    problem
}

/// Whether the parser would read this name back from before a colon.
fn is_label(name: &str) -> bool {
    let line = clean(&format!("{name}: 1 = 1"));
    let label = super::statement::label(&mut super::scanner::Scanner::by_line(&line));
    label.is_ok_and(|label| label.is_some_and(|label| label.text == name))
}
