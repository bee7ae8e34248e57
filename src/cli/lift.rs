//! `tietze lift`

use std::fmt::Write;

use anyhow::{bail, ensure};
use itertools::Itertools;
use serde_json::{Value, json};

use super::certify::Certify;
use super::goals::add_goals;
use super::process::Interrupt;
use super::report::notice;
use super::search::{About, Limits};
use super::source::Source;
use super::{Report, Status};
use crate::audit::counted;
use crate::input::AnyProblem;
use crate::poly::{self, Lift};
use crate::problem::poly::{PolyProblem, PolyRing, PolyTheory};
use crate::trace::AnyCheckedTrace;

/// Lift an ideal of a ring to the free algebra, or bring a commutative algebra back to a ring
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze lift --ring 'QQ x y' --given 'x^2 + y^2 = 1'
  tietze lift --ring 'QQ x y z' --given 'xz = 1' --degree 6
  tietze lift --algebra 'QQ x y' --given 'x^2 = y'

The output is a problem file, with the findings as comments.")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// List an infinite basis up to this degree [default: two past the commutative basis]
    #[arg(long, value_name = "N")]
    degree: Option<u64>,
    #[command(flatten)]
    certify: Certify,
    #[command(flatten)]
    limits: Limits,
}

/// What was found in either direction. The report's text is the findings alone.
struct Outcome {
    report: Report,
    problem: Option<PolyProblem>,
    trace: Option<AnyCheckedTrace>,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let Arguments { source, certify, limits, .. } = arguments;
    let problem = match source.load()? {
        AnyProblem::Polynomials(problem) if problem.ring().theory() != PolyTheory::Rig => problem,
        _ => bail!("`lift` is for a problem whose first line starts with `ring` or `algebra`"),
    };
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let Outcome { mut report, problem, trace } = match problem.ring().theory() {
        PolyTheory::Ring => up(&problem, arguments, &interrupt)?,
        _ => down(&problem, arguments, &interrupt)?,
    };
    add_basis(&mut report.json, problem.as_ref());
    if let Some(trace) = &trace {
        let project = certify.project_of(trace)?;
        let status = add_goals(&mut report, trace, project.as_ref());
        report.status = Status::worst([report.status, status]);
        report = certify.deliver(project, report, &limits.machine, interrupt)?;
    } else if certify.is_wanted() {
        notice("note: there is no basis to certify, so nothing is written");
    }
    let comments = report.text.lines().map(|line| format!("# {line}\n"));
    report.text = comments.chain(problem.map(|problem| format!("\n{problem}"))).collect();
    Ok(report)
}

fn up(
    problem: &PolyProblem,
    Arguments { degree, certify, limits, .. }: &Arguments,
    interrupt: &Interrupt,
) -> anyhow::Result<Outcome> {
    let (about, ring) = (About::Polynomials, problem.ring());
    let lift = limits.run_on(about, interrupt, |budget| poly::lift(problem, *degree, budget))?;
    let mut text = findings(&lift, ring);
    about.describe_effort(&mut text, &lift.effort);
    let mut trace = None;
    if let Some(claims) = certify.is_wanted().then(|| lift.claims(problem)).flatten() {
        let prove = |budget: &_| poly::prove(&claims, budget, certify.keep());
        let decision = limits.run_on(about, interrupt, prove)?;
        about.describe_effort(&mut text, &decision.effort);
        trace = Some(decision.trace.into());
    }
    let unbounded = lift.unbounded.iter().map(
        |it| json!({"monomial": ring.show(&it.monomial), "variables": names(ring, &it.variables)}),
    );
    let is_whole = lift.problem.is_some() && lift.is_finite == Some(true);
    let json = json!({
        "status": if is_whole { "complete" } else { "incomplete" },
        "finite": lift.is_finite,
        "unbounded": unbounded.collect_vec(),
        "degree": lift.degree,
        "tried": lift.effort,
    });
    let status = Status::of(lift.problem.is_some().then_some(true));
    Ok(Outcome { report: Report { status, text, json }, problem: lift.problem, trace })
}

fn findings(lift: &Lift, ring: &PolyRing) -> String {
    let mut text = String::from(match lift.is_finite {
        Some(true) => "finite: the preimage has a finite Gröbner basis in this order\n",
        Some(false) => "infinite: the preimage has no finite Gröbner basis in this order\n",
        None => "unknown: whether the preimage has a finite Gröbner basis\n",
    });
    for each in &lift.unbounded {
        let (monomial, variables) = (ring.show(&each.monomial), names(ring, &each.variables));
        let variables = variables.join(" or ");
        let _ = writeln!(text, "{monomial} times any power of {variables} leads an element");
    }
    let count = lift.problem.as_ref().map(|problem| counted(problem.givens().len(), "element"));
    let _ = match (count, lift.degree) {
        (Some(count), None) => writeln!(text, "the reduced basis has {count}"),
        (Some(count), Some(degree)) => {
            writeln!(text, "listed: {count}, with all up to degree {degree}")
        }
        (None, _) => writeln!(text, "the basis was not finished"),
    };
    text
}

fn names<'a>(ring: &'a PolyRing, variables: &[usize]) -> Vec<&'a str> {
    variables.iter().map(|&index| &*ring.variables()[index]).collect()
}

fn down(
    problem: &PolyProblem,
    Arguments { degree, certify, limits, .. }: &Arguments,
    interrupt: &Interrupt,
) -> anyhow::Result<Outcome> {
    ensure!(degree.is_none(), "--degree is for lifting a `ring`, and this is an `algebra`");
    let lower = |budget: &_| poly::lower(problem, budget, certify.keep());
    let lowering = limits.run_on(About::Polynomials, interrupt, lower)?;
    let (is_commutative, is_complete) = (lowering.is_commutative(), lowering.problem.is_some());
    let mut text = String::from(match is_commutative {
        Some(true) if is_complete => {
            "commutative: the ideal is the preimage of the one with this reduced basis\n"
        }
        Some(true) => "commutative, but the commutative basis was not finished\n",
        Some(false) => "not commutative: the ideal is no preimage\n",
        None => "unknown: whether the ideal holds all commutators\n",
    });
    About::Polynomials.describe_effort(&mut text, &lowering.effort);
    let json = json!({
        "status": if is_complete { "complete" } else { "incomplete" },
        "commutative": is_commutative,
        "tried": lowering.effort,
    });
    let status = Status::of(is_commutative.filter(|&holds| is_complete || !holds));
    let (report, trace) = (Report { status, text, json }, Some(lowering.trace.into()));
    Ok(Outcome { report, problem: lowering.problem, trace })
}

fn add_basis(json: &mut Value, problem: Option<&PolyProblem>) {
    let (mut rules, mut basis) = (Vec::new(), Vec::new());
    if let Some(problem) = problem {
        for given in problem.givens() {
            rules.push(given.show(problem.ring()));
            basis.push(problem.ring().show(given.polynomial()));
        }
    }
    json["rules"] = json!(rules);
    json["basis"] = json!(basis);
    json["order"] = json!(problem.map(|problem| problem.ring().order().to_string()));
}
