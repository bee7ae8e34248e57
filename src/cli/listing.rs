//! The report of `tietze complete`: the rules, the size, and how to repeat them.

use std::fmt::Write;

use serde_json::json;

use super::search::{About, describe_strategy};
use super::{Report, Status};
use crate::audit::counted;
use crate::problem::poly::PolyRing;
use crate::problem::terms::TermProblem;
use crate::problem::{Problem, Size};
use crate::{Effort, poly, term, word};

/// How many rules of an unfinished system the text shows.
const SHOWN_RULES: usize = 20;

/// A system of any theory, spelled.
struct Listing<'a> {
    about: About,
    is_complete: bool,
    /// The sides of the first rules, and whether each applies in one direction only.
    rules: Vec<([String; 2], bool)>,
    total: usize,
    /// How many rules there are, and how many elements if that is known.
    summary: String,
    size: Option<String>,
    definitions: Vec<[String; 2]>,
    strategy: Vec<String>,
    is_strategy_fixed: bool,
    effort: &'a Effort,
}

/// `1 element`, `6 elements`, `infinitely many elements`.
pub fn elements(size: &Size) -> String {
    match size.to_string().as_str() {
        _ if !size.is_finite() => "infinitely many elements".to_owned(),
        "1" => "1 element".to_owned(),
        digits => format!("{digits} elements"),
    }
}

/// `, a quotient of dimension 6`, or with zero divisors `, a quotient with 64 elements`.
pub fn quotient(size: &Size, ring: &PolyRing) -> String {
    match (ring.coefficients().is_field(), size.is_finite()) {
        (true, true) => format!(", a quotient of dimension {size}"),
        (true, false) => ", a quotient of infinite dimension".to_owned(),
        (false, _) => format!(", a quotient with {}", elements(size)),
    }
}

/// An unfinished system can have millions of rules, so only those that are printed are spelled.
fn printed(total: usize, is_complete: bool, as_json: bool) -> usize {
    if is_complete || as_json { total } else { SHOWN_RULES }
}

pub fn of_words(system: &word::RewritingSystem, problem: &Problem, as_json: bool) -> Report {
    let (alphabet, total, size) = (system.alphabet(), system.rule_count(), system.size());
    let rules = system.first_rules(printed(total, system.is_complete(), as_json));
    let definitions = system.strategy().definitions.iter();
    let elements = size.as_ref().map(|size| format!(", {}", elements(size)));
    let listing = Listing {
        about: About::Words,
        is_complete: system.is_complete(),
        rules: rules.iter().map(|rule| (rule.map(|side| alphabet.show(side)), true)).collect(),
        total,
        summary: counted(total, "rule") + &elements.unwrap_or_default(),
        size: size.map(|size| size.to_string()),
        definitions: definitions.map(|new| [new.name.clone(), alphabet.show(&new.word)]).collect(),
        strategy: system.strategy().lines(problem),
        is_strategy_fixed: problem.fixes_order(),
        effort: system.effort(),
    };
    listing.report(as_json)
}

pub fn of_terms(
    system: &mut term::RewritingSystem,
    problem: &TermProblem,
    as_json: bool,
) -> Report {
    let (signature, rules, size) = (problem.signature(), system.rules(), system.size());
    let oriented: Vec<bool> = rules.iter().map(|rule| rule.is_oriented).collect();
    let one_way = oriented.iter().filter(|&&is_oriented| is_oriented).count();
    let mut summary = counted(one_way, "rule");
    summary.extend(
        (one_way < rules.len())
            .then(|| format!(" and {}", counted(rules.len() - one_way, "equation"))),
    );
    summary
        .extend(size.map(|size| format!(", {} without variables", counted(size, "normal form"))));
    let shown = rules.iter().take(printed(rules.len(), system.is_complete(), as_json));
    let listing = Listing {
        about: About::Terms,
        is_complete: system.is_complete(),
        rules: shown
            .map(|rule| (signature.show_equation(&rule.equation), rule.is_oriented))
            .collect(),
        total: rules.len(),
        summary,
        size: size.map(|size| size.to_string()),
        definitions: Vec::new(),
        strategy: vec![system.order().line(signature)],
        is_strategy_fixed: problem.fixes_order(),
        effort: system.effort(),
    };
    let mut report = listing.report(as_json);
    report.json["oriented"] = json!(oriented);
    report
}

pub fn of_polynomials(basis: &poly::Basis, ring: &PolyRing, as_json: bool) -> Report {
    let (total, size) = (basis.effort().rules, basis.size());
    let shown = basis.first_polynomials(printed(total, basis.is_complete(), as_json));
    let uncounted = basis.is_complete().then(|| ", a quotient too large to count".to_owned());
    let quotient = size.as_ref().map(|size| quotient(size, ring)).or(uncounted);
    let listing = Listing {
        about: About::Polynomials,
        is_complete: basis.is_complete(),
        rules: shown.iter().map(|it| (ring.rule(it).map(|side| ring.show(&side)), true)).collect(),
        total,
        summary: counted(total, "polynomial") + &quotient.unwrap_or_default(),
        size: size.map(|size| size.to_string()),
        definitions: Vec::new(),
        strategy: vec![format!("order {}", ring.order())],
        is_strategy_fixed: true,
        effort: basis.effort(),
    };
    let mut report = listing.report(as_json);
    if as_json {
        report.json["basis"] = shown.iter().map(|polynomial| ring.show(polynomial)).collect();
    }
    report
}

impl Listing<'_> {
    fn report(self, as_json: bool) -> Report {
        let mut text = String::new();
        for ([lhs, rhs], is_oriented) in self.rules.iter().filter(|_| !as_json) {
            let _ = writeln!(text, "{lhs} {} {rhs}", if *is_oriented { "->" } else { "=" });
        }
        if self.total > self.rules.len() {
            let _ =
                writeln!(text, "and {} more, which --json lists", self.total - self.rules.len());
        }
        let status = if self.is_complete { "complete" } else { "incomplete" };
        let _ = writeln!(text, "{status}: {}", self.summary);
        self.about.describe_effort(&mut text, self.effort);
        if self.is_complete && !self.is_strategy_fixed {
            describe_strategy(&mut text, &self.strategy);
        }
        let json = json!({
            "status": status,
            "rules": as_json.then(|| self.rules.iter().map(|(sides, _)| sides).collect::<Vec<_>>()),
            "size": self.size,
            "definitions": self.definitions,
            "strategy": self.strategy,
            "tried": self.effort,
        });
        Report { status: Status::of(self.is_complete.then_some(true)), text, json }
    }
}
