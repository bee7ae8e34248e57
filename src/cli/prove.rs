//! `tietze prove`

use anyhow::ensure;
use serde_json::json;
use tietze::audit::{self, Subject};
use tietze::lean::Project;

use super::Report;
use super::certify::{Certify, report_goals};
use super::search::{Interrupt, Limits, describe_effort, describe_strategy, strategy_json};
use super::source::Source;

/// Decide each goal: prove it or refute it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze prove examples/braid.tz --verify
  tietze prove --given 'bab = aaa' --given 'bbb = bb' --goal 'a^8 = a^10' -o out")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Then search for derivations with the fewest applications of the givens, and certify those
    #[arg(long)]
    shortest: bool,
    #[command(flatten)]
    certify: Certify,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(Arguments { source, shortest, certify, limits }: &Arguments) -> anyhow::Result<Report> {
    let problem = source.load()?;
    ensure!(
        !problem.goals().is_empty(),
        "there is no goal: add a line `goal u = v`, or --goal 'u = v'"
    );
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let mut decision =
        limits.run(&interrupt, |budget| tietze::word::prove(&problem, budget, certify.keep()))?;
    let mut findings = Vec::new();
    if *shortest {
        let goals = Subject::all(&decision.trace);
        let shortened =
            limits.run(&interrupt, |budget| audit::shorten(&decision.trace, &goals, budget))?;
        findings = goals.iter().map(|&goal| shortened.finding(goal)).collect();
        decision.trace = shortened.into_trace(certify.keep())?;
    }
    let project =
        certify.is_wanted().then(|| Project::new(&decision.trace, &certify.project.options()));
    let project = project.transpose()?;
    let certificate = project.as_ref().map(|project| &project.certificates()[0]);
    let (status, mut text, mut goals) = report_goals(&decision.trace, certificate);
    for ((goal, object), finding) in problem.goals().iter().zip(&mut goals).zip(findings) {
        object["shortest"] = json!(finding);
        text.extend(finding.map(|finding| format!("shortest for {}: {finding}\n", goal.name())));
    }
    describe_effort(&mut text, &decision.effort);
    if let Some(strategy) =
        decision.strategy.as_ref().filter(|strategy| !strategy.is_first(&problem))
    {
        describe_strategy(&mut text, strategy, &problem);
    }
    let json = json!({
        "goals": goals,
        "strategy": strategy_json(decision.strategy.as_ref(), &problem),
        "tried": decision.effort,
    });
    let report = Report { status, text, json };
    match project {
        Some(project) => certify.deliver(&project, report, &limits.machine, interrupt),
        None => Ok(report),
    }
}
