//! `tietze prove`

mod batch;
mod folder;
mod tptp;

use anyhow::ensure;
use serde_json::json;

use super::Report;
use super::certify::Certify;
use super::goals::report_goals;
use super::process::Interrupt;
use super::search::{About, Limits, describe_strategy};
use super::source::Source;
use crate::audit::{Audit, Shortest, Subject, printable};
use crate::input::{AnyProblem, Input, Question};
use crate::lean::Certificate;
use crate::problem::Problem;
use crate::problem::poly::PolyProblem;
use crate::problem::terms::TermProblem;
use crate::trace::AnyCheckedTrace;
use crate::{Effort, poly, term, word};

/// Decide each goal: prove it or refute it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze prove --given 'aba = bab' --goal 'aaba = babb' --verify
  tietze prove --given 'bab = aaa' --given 'bbb = bb' --goal 'powers: a^8 = a^10' -o out
  tietze prove --given Equation650 --goal Equation448
  tietze prove --terms x,y --given 'f(x, y) = x' --goal 'f(f(x, a), y) = x'
  tietze prove problem.tz -o out
  tietze prove problems -o certificates
  tietze prove --algebra 'QQ x y' --given 'yx - xy = 1' --goal 'y x^2 - x^2 y = 2x'

A TPTP problem also gets an SZS status line. FILE may be a folder of problems, which become one
project. There, and in a file of SAIR's JSON lines, --timeout and --memory apply to each problem.")]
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

/// What a search on any theory found.
struct Decided {
    trace: AnyCheckedTrace,
    effort: Effort,
    /// The lines that repeat the strategy which settled a goal last.
    strategy: Option<Vec<String>>,
    /// Whether those would save time on another run.
    is_strategy_news: bool,
    /// With `--shortest`, what was found for each goal.
    findings: Vec<Option<Shortest>>,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let report = match arguments.source.folder()? {
        Some(problems) => folder::run(problems, arguments),
        None => file(arguments),
    };
    report.map(Report::for_log)
}

fn file(arguments: &Arguments) -> anyhow::Result<Report> {
    let Arguments { source, shortest, certify, limits } = arguments;
    let (problem, question) = match source.input() {
        Err(error) => return tptp::refusal(error, &source.name()),
        Ok(Input::Sair(problems)) if problems.len() > 1 => {
            ensure!(
                !shortest,
                "--shortest takes one problem, and the file holds {}",
                problems.len()
            );
            return batch::run(&problems, certify, limits);
        }
        Ok(Input::Tptp(problem, question)) => (AnyProblem::Terms(problem), Some(question)),
        Ok(input) => (input.into_problem()?, None),
    };
    let has_goal = problem.has_goal() || question.is_some();
    ensure!(has_goal, "there is no goal: add a line `goal u = v`, or --goal 'u = v'");
    certify.check_destination()?;
    certify.folder().map_or(Ok(()), folder::check_holds_no_others)?;
    let interrupt = Interrupt::catch();
    let decided = decide(&problem, question.as_ref(), arguments, &interrupt)?;
    let project = certify.project_of(&decided.trace)?;
    let certificate = project.as_ref().map(|project| &project.certificates()[0]);
    let report = describe(&decided, question.as_ref(), certificate, &source.name());
    certify.deliver(project, report, &limits.machine, interrupt)
}

fn decide(
    problem: &AnyProblem,
    question: Option<&Question>,
    arguments: &Arguments,
    interrupt: &Interrupt,
) -> anyhow::Result<Decided> {
    match problem {
        AnyProblem::Words(problem) => words(problem, arguments, interrupt),
        AnyProblem::Polynomials(problem) => polynomials(problem, arguments, interrupt),
        AnyProblem::Terms(problem) => terms(problem, question, arguments, interrupt),
    }
}

/// The report on one problem, which TPTP's status line calls `name`.
fn describe(
    decided: &Decided,
    question: Option<&Question>,
    certificate: Option<&Certificate>,
    name: &str,
) -> Report {
    let (status, mut text, mut goals) = report_goals(&decided.trace, certificate);
    let names = decided.trace.goal_names();
    for ((name, object), finding) in names.into_iter().zip(&mut goals).zip(&decided.findings) {
        object["shortest"] = json!(finding);
        text.extend(
            finding.map(|finding| format!("shortest for {}: {finding}\n", printable(name))),
        );
    }
    About::of(&decided.trace).describe_effort(&mut text, &decided.effort);
    if let Some(lines) = decided.strategy.as_ref().filter(|_| decided.is_strategy_news) {
        describe_strategy(&mut text, lines);
    }
    let json = json!({"goals": goals, "strategy": decided.strategy, "tried": decided.effort});
    let mut report = Report { status, text, json };
    if let Some(question) = question {
        tptp::add_status(&mut report, question, decided, name);
    }
    report
}

fn words(
    problem: &Problem,
    arguments: &Arguments,
    interrupt: &Interrupt,
) -> anyhow::Result<Decided> {
    let prove = |budget: &_| word::prove(problem, budget, arguments.certify.keep());
    let word::Decision { trace, strategy, effort, .. } = arguments.limits.run(interrupt, prove)?;
    let (trace, findings) = shortened(trace, problem.goals().len(), arguments, interrupt)?;
    let is_other = strategy.as_ref().is_some_and(|strategy| !strategy.is_first(problem));
    let is_strategy_news = is_other && !problem.fixes_order();
    let strategy = strategy.map(|strategy| strategy.lines(problem));
    Ok(Decided { trace, effort, strategy, is_strategy_news, findings })
}

fn terms(
    problem: &TermProblem,
    question: Option<&Question>,
    arguments: &Arguments,
    interrupt: &Interrupt,
) -> anyhow::Result<Decided> {
    let Arguments { certify, limits, .. } = arguments;
    let is_enough =
        |verdicts: &[_]| question.is_some_and(|it| tptp::settled(it, verdicts).is_some());
    let prove = |budget: &_| term::prove_until(problem, budget, certify.keep(), is_enough);
    let term::Decision { trace, strategy: order, effort } =
        limits.run_on(About::Terms, interrupt, prove)?;
    let (trace, findings) = shortened(trace, problem.goals().len(), arguments, interrupt)?;
    let strategy = order.map(|order| vec![order.line(problem.signature())]);
    Ok(Decided { trace, effort, strategy, is_strategy_news: false, findings })
}

fn polynomials(
    problem: &PolyProblem,
    arguments: &Arguments,
    interrupt: &Interrupt,
) -> anyhow::Result<Decided> {
    let prove = |budget: &_| poly::prove(problem, budget, arguments.certify.keep());
    let poly::Decision { trace, strategy: order, effort } =
        arguments.limits.run_on(About::Polynomials, interrupt, prove)?;
    let (trace, findings) = shortened(trace, problem.goals().len(), arguments, interrupt)?;
    let strategy = order.map(|order| vec![format!("order {order}")]);
    Ok(Decided { trace, effort, strategy, is_strategy_news: false, findings })
}

/// With `--shortest`, the trace with the shortest derivations found for its goals, and the findings.
fn shortened(
    trace: impl Audit + Into<AnyCheckedTrace>,
    goals: usize,
    Arguments { shortest, certify, limits, .. }: &Arguments,
    interrupt: &Interrupt,
) -> anyhow::Result<(AnyCheckedTrace, Vec<Option<Shortest>>)> {
    if !shortest {
        return Ok((trace.into(), Vec::new()));
    }
    let goals: Vec<Subject> = (0..goals).map(Subject::Goal).collect();
    let shortened = limits.run(interrupt, |budget| trace.shorten(&goals, budget))?;
    let findings = goals.iter().map(|&goal| shortened.finding(goal)).collect();
    Ok((shortened.into_trace(certify.keep())?.into(), findings))
}
