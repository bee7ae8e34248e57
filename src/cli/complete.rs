//! `tietze complete`

use anyhow::ensure;

use super::certify::{Certify, report_decision};
use super::criteria::{Additions, fewer_steps, monoid_of};
use super::goals::add_goals;
use super::process::Interrupt;
use super::report::notice;
use super::search::About;
use super::source::Source;
use super::steps::Steps;
use super::{Report, Status, convergence, listing, r_completion};
use crate::input::{AnyProblem, to_kbmag};
use crate::problem::Problem;
use crate::problem::poly::PolyProblem;
use crate::problem::terms::TermProblem;
use crate::trace::{AnyCheckedTrace, Verdict};
use crate::word::{RewritingSystem, Strategy};

/// Find a convergent rewriting system or a Gröbner basis, and count the elements
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze complete --group --given 'a^2 = b^3 = (ab)^5 = 1'
  tietze complete --terms x --given 'f(f(x)) = g(x)'
  tietze complete --ring 'QQ x y' --given 'x^2 + y^2 = 1' --given 'x = y'
  tietze complete --given 'aba = bab' -o out --verify
  tietze complete --as-rules --given 'ba = ab' --given 'aa = 1'
  tietze complete --given 'ab = bac' --given 'ac = ca' --given 'bc = cb' --reversing
  tietze complete --given 'aba = bab' --compare")]
#[command(
    group = clap::ArgGroup::new("by_reversing").conflicts_with_all(["as_rules", "kbmag"]),
    mut_arg("left", |flag| flag.requires("by_reversing")),
    mut_arg("steps", |flag| fewer_steps(flag).requires("by_reversing")),
    mut_arg("most", |flag| flag.requires("by_reversing"))
)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Do not complete: say whether the givens, as rules from left to right, are convergent, or are a Gröbner basis (not for terms)
    #[arg(long)]
    as_rules: bool,
    /// Print the rules as a KBMAG record (words only)
    #[arg(long, conflicts_with_all = ["as_rules", "json", "output", "verify"])]
    kbmag: bool,
    /// Instead add the relations that make word reversing complete: the R-completion (words only)
    #[arg(long, group = "by_reversing")]
    reversing: bool,
    /// Show the R-completion beside the Gröbner completion, in the file's order or else shortlex (words only)
    #[arg(long, group = "by_reversing", conflicts_with_all = ["output", "verify"])]
    compare: bool,
    #[command(flatten)]
    certify: Certify,
    #[command(flatten)]
    steps: Steps,
    #[command(flatten)]
    additions: Additions,
}

pub fn run(arguments: &Arguments, as_json: bool) -> anyhow::Result<Report> {
    if arguments.reversing || arguments.compare {
        return run_by_reversing(arguments);
    }
    let Arguments { source, as_rules, kbmag, certify, steps: Steps { limits, .. }, .. } = arguments;
    // Clap sees this conflict only when `--json` comes after the command.
    ensure!(!(*kbmag && as_json), "--kbmag cannot be used with --json");
    let problem = match source.load()? {
        AnyProblem::Words(problem) => problem,
        AnyProblem::Polynomials(problem) => {
            return run_on_polynomials(&problem, arguments, as_json);
        }
        AnyProblem::Terms(problem) => return run_on_terms(&problem, arguments, as_json),
    };
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let complete = |problem: &Problem| {
        limits.run(&interrupt, |budget| crate::word::complete(problem, budget, certify.keep()))
    };
    let needs_trace = certify.is_wanted() || !(*kbmag || problem.goals().is_empty());
    let (system, report) = if *as_rules {
        let tested =
            limits.run(&interrupt, |budget| crate::word::test_convergence(&problem, budget));
        let mut report = convergence::report(&tested, &problem);
        let Some(ordered) = tested.ordered(&problem).filter(|_| needs_trace) else {
            if certify.is_wanted() {
                notice("note: only convergent rules have a certificate, so nothing is written");
            }
            return Ok(report);
        };
        let system = complete(&ordered);
        if !system.is_complete() {
            convergence::unfinished(&mut report, About::Words, system.effort());
        }
        (system, report)
    } else {
        let system = complete(&problem);
        let mut report = listing::of_words(&system, &problem, as_json);
        if *kbmag {
            report.text = record(&system, &problem)?;
        }
        (system, report)
    };
    if !needs_trace {
        return Ok(report);
    }
    add_evidence(&system.trace()?.into(), report, arguments, interrupt)
}

fn run_by_reversing(arguments: &Arguments) -> anyhow::Result<Report> {
    let Arguments { source, compare, certify, steps, additions, .. } = arguments;
    let presentation = monoid_of(source.load()?)?;
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let (side, mut fuel) = (steps.side(), steps.fuel(&interrupt));
    if *compare {
        return Ok(r_completion::compare(&presentation.compare(side, additions.most, &mut fuel)));
    }
    let completion = presentation.complete(side, additions.most, &mut fuel);
    let (report, trace) = (r_completion::report(&completion), completion.trace()?);
    if !certify.is_wanted() {
        return Ok(report);
    }
    if completion.added().is_empty() {
        notice("note: only added relations have a certificate, so nothing is written");
        return Ok(report);
    }
    add_evidence(&trace.into(), report, arguments, interrupt)
}

fn run_on_terms(
    problem: &TermProblem,
    arguments: &Arguments,
    as_json: bool,
) -> anyhow::Result<Report> {
    let Arguments { as_rules, kbmag, certify, steps: Steps { limits, .. }, .. } = arguments;
    ensure!(
        !as_rules,
        "--as-rules is for monoids and groups, or polynomials, and this problem is about terms"
    );
    ensure!(!kbmag, "--kbmag is for monoids and groups, and this problem is about terms");
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let complete = |budget: &_| crate::term::complete(problem, budget, certify.keep());
    let mut system = limits.run_on(About::Terms, &interrupt, complete);
    let report = listing::of_terms(&mut system, problem, as_json);
    if !certify.is_wanted() && problem.goals().is_empty() {
        return Ok(report);
    }
    add_evidence(&system.trace()?.into(), report, arguments, interrupt)
}

fn run_on_polynomials(
    problem: &PolyProblem,
    arguments: &Arguments,
    as_json: bool,
) -> anyhow::Result<Report> {
    let Arguments { as_rules, kbmag, certify, steps: Steps { limits, .. }, .. } = arguments;
    ensure!(!kbmag, "--kbmag is for monoids and groups, and this problem is about polynomials");
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let complete = |budget: &_| crate::poly::complete(problem, budget, certify.keep());
    let needs_trace = certify.is_wanted() || !problem.goals().is_empty();
    let (mut basis, report) = if *as_rules {
        let criterion = crate::poly::test_basis(problem, &limits.budget(&interrupt));
        let mut report = convergence::of_polynomials(&criterion, problem);
        if !needs_trace || criterion.holds() != Some(true) {
            if certify.is_wanted() {
                notice("note: only a Gröbner basis has a certificate, so nothing is written");
            }
            return Ok(report);
        }
        let basis = limits.run_on(About::Polynomials, &interrupt, complete);
        if !basis.is_complete() {
            convergence::unfinished(&mut report, About::Polynomials, basis.effort());
        }
        (basis, report)
    } else {
        let basis = limits.run_on(About::Polynomials, &interrupt, complete);
        let report = listing::of_polynomials(&basis, problem.ring(), as_json);
        (basis, report)
    };
    if !needs_trace {
        return Ok(report);
    }
    add_evidence(&basis.trace()?.into(), report, arguments, interrupt)
}

/// Adds the verdicts on the goals to the report, and delivers the certificate if one is wanted.
fn add_evidence(
    trace: &AnyCheckedTrace,
    mut report: Report,
    Arguments { certify, steps: Steps { limits, .. }, .. }: &Arguments,
    interrupt: Interrupt,
) -> anyhow::Result<Report> {
    let project = certify.project_of(trace)?;
    if let Some(project) = &project {
        report_decision(&project.certificates()[0], &mut report);
    }
    let status = add_goals(&mut report, trace, project.as_ref());
    if trace.rule_count().is_some() && trace.verdicts().contains(&Verdict::Unknown) {
        report.text.push_str(match About::of(trace) {
            About::Words => "a reduction is too long; `tietze prove` also searches for models\n",
            About::Terms => "the rules leave a goal open; `tietze prove` searches further\n",
            About::Polynomials => "a goal could not be reduced within the limits\n",
        });
    }
    if status != Status::Holds {
        report.status = status;
    }
    certify.deliver(project, report, &limits.machine, interrupt)
}

/// The rules for KBMAG. Standard output holds the record alone, so a warning goes beside it.
fn record(system: &RewritingSystem, problem: &Problem) -> anyhow::Result<String> {
    let mut warning = String::new();
    About::Words.describe_effort(&mut warning, system.effort());
    warning.lines().for_each(|line| notice(&format!("incomplete: {line}")));
    let rules: Vec<_> = system.rules().iter().map(|rule| rule.map(Vec::from)).collect();
    let Strategy { definitions, order, .. } = system.strategy();
    Ok(to_kbmag(problem, definitions, order, &rules, system.is_complete())?)
}
