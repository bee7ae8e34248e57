//! `tietze complete`

use std::fmt::Write;

use anyhow::ensure;
use serde_json::json;
use tietze::input::to_kbmag;
use tietze::lean::Project;
use tietze::problem::Problem;
use tietze::trace::Verdict;
use tietze::word::{RewritingSystem, Size, Strategy};

use super::certify::{Certify, report_decision, report_goals};
use super::report::{counted, notice};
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

pub fn run(arguments: &Arguments, as_json: bool) -> anyhow::Result<Report> {
    let Arguments { source, as_rules, kbmag, certify, limits } = arguments;
    // Clap sees this conflict only when `--json` comes after the command.
    ensure!(!(*kbmag && as_json), "--kbmag cannot be used with --json");
    let problem = source.load()?;
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let complete = |problem: &Problem| {
        limits.run(&interrupt, |budget| tietze::word::complete(problem, budget, certify.keep()))
    };
    let needs_trace = certify.is_wanted() || !(*kbmag || problem.goals().is_empty());
    let (system, report) = if *as_rules {
        let tested =
            limits.run(&interrupt, |budget| tietze::word::test_convergence(&problem, budget));
        let mut report = convergence::report(&tested, &problem);
        let Some(ordered) = tested.ordered(&problem).filter(|_| needs_trace) else {
            if certify.is_wanted() {
                notice("note: only convergent rules have a certificate, so nothing is written");
            }
            return Ok(report);
        };
        let system = complete(&ordered);
        if !system.is_complete() {
            report.text.push_str("their derivation was not finished\n");
            describe_effort(&mut report.text, system.effort());
            report.status = Status::Undecided;
        }
        (system, report)
    } else {
        let system = complete(&problem);
        let mut report = report_system(&system, &problem, as_json);
        if *kbmag {
            report.text = record(&system, &problem)?;
        }
        (system, report)
    };
    if needs_trace { add_evidence(&system, report, arguments, interrupt) } else { Ok(report) }
}

/// Adds the verdicts on the goals to the report, and delivers the certificate if one is wanted.
fn add_evidence(
    system: &RewritingSystem,
    mut report: Report,
    Arguments { certify, limits, .. }: &Arguments,
    interrupt: Interrupt,
) -> anyhow::Result<Report> {
    let trace = system.trace()?;
    let project = certify.is_wanted().then(|| Project::new(&trace, &certify.project.options()));
    let project = project.transpose()?;
    let certificate = project.as_ref().map(|project| &project.certificates()[0]);
    if let Some(certificate) = certificate {
        report_decision(certificate, &mut report);
    }
    let (status, lines, goals) = report_goals(&trace, certificate);
    report.text.push_str(&lines);
    if system.is_complete() && trace.verdicts().contains(&Verdict::Unknown) {
        report.text.push_str("a reduction is too long; `tietze prove` also searches for models\n");
    }
    report.json["goals"] = json!(goals);
    if status != Status::Holds {
        report.status = status;
    }
    match project {
        Some(project) => certify.deliver(&project, report, &limits.machine, interrupt),
        None => Ok(report),
    }
}

/// The rules for KBMAG. Standard output holds the record alone, so a warning goes beside it.
fn record(system: &RewritingSystem, problem: &Problem) -> anyhow::Result<String> {
    let mut warning = String::new();
    describe_effort(&mut warning, system.effort());
    warning.lines().for_each(|line| notice(&format!("incomplete: {line}")));
    let rules: Vec<_> = system.rules().iter().map(|rule| rule.map(Vec::from)).collect();
    let Strategy { definitions, order, .. } = system.strategy();
    Ok(to_kbmag(problem, definitions, order, &rules, system.is_complete())?)
}

/// `1 element`, `6 elements`, `infinitely many elements`.
pub fn elements(size: &Size) -> String {
    match size.to_string().as_str() {
        _ if !size.is_finite() => "infinitely many elements".to_owned(),
        "1" => "1 element".to_owned(),
        digits => format!("{digits} elements"),
    }
}

/// An unfinished system can have millions of rules, so only those that are printed are spelled.
fn report_system(system: &RewritingSystem, problem: &Problem, as_json: bool) -> Report {
    let alphabet = system.alphabet();
    let total = system.rule_count();
    let shown = if system.is_complete() { total } else { SHOWN_RULES };
    let rules = system.first_rules(if as_json { total } else { shown });
    let spelled = || rules.iter().map(|rule| rule.map(|side| alphabet.show(side)));
    let size = system.size();
    let mut text = String::new();
    for [lhs, rhs] in spelled().take(if as_json { 0 } else { shown }) {
        let _ = writeln!(text, "{lhs} -> {rhs}");
    }
    if total > shown {
        let _ = writeln!(text, "and {} more, which --json lists", total - shown);
    }
    let count = counted(total, "rule");
    let _ = match &size {
        None => writeln!(text, "incomplete: {count}"),
        Some(size) => writeln!(text, "complete: {count}, {}", elements(size)),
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
        "rules": as_json.then(|| spelled().collect::<Vec<_>>()),
        "size": size.map(|size| size.to_string()),
        "definitions": definitions,
        "strategy": strategy_json(Some(system.strategy()), problem),
        "tried": system.effort(),
    });
    Report { status: Status::of(system.is_complete().then_some(true)), text, json }
}
