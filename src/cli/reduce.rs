//! `tietze reduce`

use std::fmt::Write;
use std::path::PathBuf;

use serde_json::json;
use tietze::input::AnyProblem;
use tietze::problem::Problem;
use tietze::problem::terms::TermProblem;
use tietze::word::{self, Keep};
use tietze::{Effort, Stop, term};

use super::report::notice;
use super::search::{About, Interrupt, Limits, reason};
use super::{Report, Status, source};

/// Print the normal form of each word or term
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze reduce examples/dihedral.tz 'r^7 s r' '(s r)^3'
  tietze reduce examples/group_axioms.tz 'i(x * i(y)) * x'")]
pub struct Arguments {
    /// The problem file, or - for standard input
    file: PathBuf,
    /// Words in the file's generators, or terms over its operations
    #[arg(required = true, value_name = "EXPR")]
    expressions: Vec<String>,
    #[command(flatten)]
    limits: Limits,
}

/// What a system of either theory made of the expressions.
struct Reduced {
    about: About,
    is_complete: bool,
    /// Each expression's form, or the expression itself and why it was left so.
    forms: Vec<(String, Option<Stop>)>,
    strategy: Vec<String>,
    effort: Effort,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let Reduced { about, is_complete, forms, strategy, effort } =
        match source::read_any(&arguments.file)? {
            AnyProblem::Words(problem) => words(&problem, arguments)?,
            AnyProblem::Polynomials(_) => todo!("TEMPORARY"),
            AnyProblem::Terms(problem) => terms(&problem, arguments)?,
        };
    let noun = match about {
        About::Words => "word",
        About::Terms => "term",
        About::Polynomials => "polynomial",
    };
    let mut warning = String::new();
    if !is_complete {
        writeln!(warning, "the system is incomplete, so equal {noun}s may have different forms")?;
        about.describe_effort(&mut warning, &effort);
        writeln!(warning, "`tietze prove` may still decide whether two {noun}s are equal")?;
    }
    for (number, (_, stop)) in (1..).zip(&forms) {
        if let Some(stop) = stop {
            writeln!(warning, "{noun} {number} is left as it was: {}", reason(*stop))?;
        }
    }
    warning.lines().for_each(notice);
    let forms: Vec<String> = forms.into_iter().map(|(form, _)| form).collect();
    let text = forms.iter().flat_map(|form| [form, "\n"]).collect();
    let json = json!({
        "normal_forms": forms,
        "status": if warning.is_empty() { "complete" } else { "incomplete" },
        "strategy": strategy,
        "tried": effort,
    });
    Ok(Report { status: Status::of(warning.is_empty().then_some(true)), text, json })
}

fn words(
    problem: &Problem,
    Arguments { expressions, limits, .. }: &Arguments,
) -> anyhow::Result<Reduced> {
    let words: Vec<_> =
        expressions.iter().map(|word| problem.parse_word(word)).collect::<Result<_, _>>()?;
    let interrupt = Interrupt::catch();
    let system = limits.run(&interrupt, |budget| word::complete(problem, budget, Keep::Needed));
    let alphabet = problem.alphabet();
    let forms = words.iter().map(|word| {
        let form =
            system.reduce(word).map(|form| system.strategy().without_additions(&form, problem));
        (alphabet.show(form.as_ref().unwrap_or(word)), form.err())
    });
    Ok(Reduced {
        about: About::Words,
        is_complete: system.is_complete(),
        forms: forms.collect(),
        strategy: system.strategy().lines(problem),
        effort: system.effort().clone(),
    })
}

fn terms(
    problem: &TermProblem,
    Arguments { expressions, limits, .. }: &Arguments,
) -> anyhow::Result<Reduced> {
    let (terms, mut variables) = problem.parse_terms(expressions)?;
    if variables.is_empty() {
        // A normal form has the first variable where any term would do.
        variables.extend(problem.givens().iter().find_map(|law| law.variables().first().cloned()));
    }
    let interrupt = Interrupt::catch();
    let mut system = limits
        .run_on(About::Terms, &interrupt, |budget| term::complete(problem, budget, Keep::Needed));
    let forms = terms.iter().map(|term| {
        let form = system.reduce(term);
        (problem.signature().show(form.as_ref().unwrap_or(term), &variables), form.err())
    });
    Ok(Reduced {
        about: About::Terms,
        forms: forms.collect(),
        is_complete: system.is_complete(),
        strategy: vec![system.order().line(problem.signature())],
        effort: system.effort().clone(),
    })
}
