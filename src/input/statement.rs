//! What the lines of a problem file have in common in every theory: names, signs and comments.

use std::collections::HashSet;

use super::error::{Fault, Parsed, Span, quoted, too_many};
use super::names::rename;
use super::scanner::{Name, Scanner};
use crate::limits;
use crate::problem::Claim;

/// The ways to write that an equation does not follow.
pub(super) const UNEQUAL: [&str; 4] = ["!=", "≠", "<>", "/="];

/// Whether an equation is assumed or asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Given,
    Goal,
}

/// The names that the givens and the goals have so far.
pub(super) struct Labels([HashSet<String>; 2]);

impl Labels {
    pub(super) fn new<'a>(
        givens: impl Iterator<Item = &'a String>,
        goals: impl Iterator<Item = &'a String>,
    ) -> Self {
        Self([givens.cloned().collect(), goals.cloned().collect()])
    }

    /// Takes a name, and says whether it was free.
    pub(super) fn reserve(&mut self, role: Role, name: &str) -> bool {
        self.0[role as usize].insert(name.to_owned())
    }

    /// Takes the user's name for an equation, with its number if several share it.
    pub(super) fn take(
        &mut self,
        role: Role,
        label: Name<'_>,
        number: Option<usize>,
    ) -> Parsed<String> {
        let name = number.map_or_else(|| label.text.into(), |n| format!("{}_{n}", label.text));
        if self.reserve(role, &name) {
            return Ok(name);
        }
        let kind = if role == Role::Given { "givens" } else { "goals" };
        Err(Fault::new(label.span(), format!("two {kind} are named {}", quoted(&name))))
    }
}

/// Numbers the givens and the goals whose names are not to be kept.
pub(super) fn name_the_rest<'a>(
    givens: impl Iterator<Item = &'a mut String>,
    goals: impl Iterator<Item = &'a mut String>,
    is_kept: fn(&str) -> bool,
) {
    rename(givens, is_kept, "h");
    rename(goals, is_kept, "goal");
}

/// Goes from the end of a line to the next statement, and gives the comments directly above it.
pub(super) fn next_statement<'a>(scanner: &mut Scanner<'a>) -> Option<Vec<&'a str>> {
    let mut comments = Vec::new();
    while scanner.eat("\n") {
        if !scanner.at_line_end() {
            return Some(comments);
        }
        match scanner.comment() {
            Some(comment) => comments.push(comment),
            None => comments.clear(),
        }
    }
    None
}

/// Takes `=`, or in a goal `!=`, if one comes next.
pub(super) fn sign(role: Role, scanner: &mut Scanner<'_>) -> Parsed<Option<Claim>> {
    let start = scanner.start();
    if !scanner.eat_any(&UNEQUAL) {
        return Ok(scanner.eat_any(&["==", "="]).then_some(Claim::Follows));
    }
    if role == Role::Given {
        return Err(Fault::new(scanner.since(start), "expected `=`: a given is an equation")
            .help("only a goal can claim that an equation does not follow"));
    }
    Ok(Some(Claim::DoesNotFollow))
}

pub(super) fn check_count(count: usize, span: &Span) -> Parsed<()> {
    if count > limits::EQUATIONS {
        return Err(too_many("equations", limits::EQUATIONS, span));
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

pub(super) fn second_order(span: Span) -> Fault {
    Fault::new(span, "the order is already fixed")
}

/// The fault that a line starts with none of these keywords.
pub(super) fn unknown_statement(scanner: &mut Scanner<'_>, keywords: &str) -> Fault {
    let fault = scanner.expected(keywords);
    let is_equation = scanner.rest_of_line().contains('=');
    let word = scanner.name().map(|name| name.text.to_lowercase()).unwrap_or_default();
    let like = |stems: &[&str]| stems.iter().any(|stem| word.starts_with(stem));
    if like(&["monoid", "group"]) {
        fault.help("a file holds one problem, with all its generators on the first line")
    } else if like(&["magma", "terms", "var"]) {
        fault.help("a file holds one problem, and `terms x y z` on its first line names variables")
    } else if like(&["giv", "rel", "assum", "axiom", "hyp", "rule"]) {
        fault.help("an assumption starts with `given`")
    } else if like(&["go", "prove", "show", "claim", "theorem"]) {
        fault.help("an equation to decide starts with `goal`")
    } else if is_equation && !fault.has_help() {
        fault.help("put `given` before an equation to assume it, or `goal` to decide it")
    } else {
        fault
    }
}
