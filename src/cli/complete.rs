//! `tietze complete`

use std::fmt::Write;

use serde_json::json;
use tietze::input::to_kbmag;
use tietze::lean::Project;
use tietze::problem::Problem;
use tietze::word::{RewritingSystem, Strategy};

use super::certify::{Certify, report_goals};
use super::report::counted;
use super::search::{Interrupt, Limits, describe_effort, describe_strategy, strategy_json};
use super::source::Source;
use super::{Report, Status, convergence};

/// How many rules of an unfinished system the text shows.
const SHOWN_RULES: usize = 20;

/// Find a convergent rewriting system, and count the elements
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze complete examples/coxeter.tz
  tietze complete --given 'aba = bab' -o out --verify
  tietze complete --as-rules --given 'ba = ab' --given 'aa = 1'")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Do not complete: say whether the givens, as rules from left to right, are convergent
    #[arg(long)]
    as_rules: bool,
    /// Print the rules as a KBMAG record
    #[arg(long, conflicts_with_all = ["as_rules", "json", "output", "verify"])]
    kbmag: bool,
    #[command(flatten)]
    certify: Certify,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(
    Arguments { source, as_rules, kbmag, certify, limits }: &Arguments,
) -> anyhow::Result<Report> {
    let mut problem = source.load()?;
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let mut verdict = None;
    if *as_rules {
        let tested =
            limits.run(&interrupt, |budget| tietze::word::test_convergence(&problem, budget));
        let report = convergence::report(&tested, &problem);
        match tested.ordered(&problem).filter(|_| certify.is_wanted()) {
            Some(ordered) => (problem, verdict) = (ordered, Some(report)),
            None => return Ok(report),
        }
    }
    let system =
        limits.run(&interrupt, |budget| tietze::word::complete(&problem, budget, certify.keep()));
    let mut report = verdict.unwrap_or_else(|| report_system(&system, &problem));
    if *kbmag {
        let rules: Vec<_> = system.rules().iter().map(|rule| rule.map(Vec::from)).collect();
        let Strategy { definitions, order, .. } = system.strategy();
        report.text = to_kbmag(&problem, definitions, order, &rules, system.is_complete())?;
    }
    if !certify.is_wanted() {
        return Ok(report);
    }
    let trace = system.trace()?;
    let project = Project::new(&trace, &certify.project.options())?;
    let certificate = &project.certificates()[0];
    let (_, lines, goals) = report_goals(&trace, Some(certificate));
    report.text.push_str(&lines);
    report.json["goals"] = json!(goals);
    certify.deliver(&project, report, &limits.machine, interrupt)
}

fn report_system(system: &RewritingSystem, problem: &Problem) -> Report {
    let alphabet = system.alphabet();
    let rules: Vec<[String; 2]> =
        system.rules().iter().map(|rule| rule.map(|side| alphabet.show(side))).collect();
    let size = system.size().map(|size| size.to_string());
    let mut text = String::new();
    let shown = if system.is_complete() { rules.len() } else { SHOWN_RULES };
    for [lhs, rhs] in rules.iter().take(shown) {
        let _ = writeln!(text, "{lhs} -> {rhs}");
    }
    if rules.len() > shown {
        let _ = writeln!(text, "and {} more, which --json lists", rules.len() - shown);
    }
    let count = counted(rules.len(), "rule");
    let _ = match size.as_deref() {
        None => writeln!(text, "incomplete: {count}"),
        Some("infinite") => writeln!(text, "complete: {count}, infinitely many elements"),
        Some("1") => writeln!(text, "complete: {count}, 1 element"),
        Some(size) => writeln!(text, "complete: {count}, {size} elements"),
    };
    describe_effort(&mut text, system.effort());
    if system.is_complete() {
        describe_strategy(&mut text, system.strategy(), problem);
    }
    let definitions = system.strategy().definitions.iter();
    let definitions: Vec<_> =
        definitions.map(|new| json!([new.name, alphabet.show(&new.word)])).collect();
    let json = json!({
        "status": if system.is_complete() { "complete" } else { "incomplete" },
        "rules": rules,
        "size": size,
        "definitions": definitions,
        "strategy": strategy_json(Some(system.strategy()), problem),
        "tried": system.effort(),
    });
    Report { status: Status::of(system.is_complete().then_some(true)), text, json }
}
