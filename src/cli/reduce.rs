//! `tietze reduce`

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::ensure;
use serde_json::json;

use super::process::Interrupt;
use super::quotients::Quotients;
use super::report::notice;
use super::search::{About, Limits};
use super::{Report, Status, source};
use crate::input::AnyProblem;
use crate::problem::Problem;
use crate::problem::poly::PolyProblem;
use crate::problem::terms::TermProblem;
use crate::trace::Keep;
use crate::word;
use crate::{Effort, Stop, poly, term};

/// Print the normal form of each word, term or polynomial
#[derive(clap::Args)]
#[command(after_help = "Examples:
  echo '<r,s | r^6 = s^2 = (sr)^2 = 1>' | tietze reduce - 'r^7 s r' '(s r)^3'
  tietze reduce laws.tz 'i(x * i(y)) * x'
  printf 'algebra QQ d x\\ngiven [d,x] = 1' | tietze reduce - --quotients 'd^2 x^2'

Put `--` before a polynomial that starts with a minus sign.")]
pub struct Arguments {
    /// The problem file, or - for standard input
    file: PathBuf,
    /// Words in the file's generators, terms over its operations, or polynomials
    #[arg(required = true, value_name = "EXPR")]
    expressions: Vec<String>,
    /// Also print what each polynomial of the basis is multiplied by
    #[arg(long)]
    quotients: bool,
    /// Do not complete: divide by the givens in their order, and print remainders and quotients
    #[arg(long)]
    divide: bool,
    #[command(flatten)]
    limits: Limits,
}

/// What a system of any theory made of the expressions.
struct Reduced {
    about: About,
    is_complete: bool,
    /// Each expression's form, or the expression itself and why it was left so.
    forms: Vec<(String, Option<Stop>)>,
    strategy: Vec<String>,
    effort: Effort,
    quotients: Option<Quotients>,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let problem = source::read_any(&arguments.file)?;
    ensure!(
        matches!(problem, AnyProblem::Polynomials(_)) || !(arguments.quotients || arguments.divide),
        "--quotients and --divide are for polynomials"
    );
    let Reduced { about, is_complete, forms, strategy, effort, quotients } = match problem {
        AnyProblem::Words(problem) => words(&problem, arguments)?,
        AnyProblem::Polynomials(problem) => polynomials(&problem, arguments)?,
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
            writeln!(warning, "{noun} {number} is left as it was: {}", about.reason(*stop))?;
        }
    }
    warning.lines().for_each(notice);
    let forms: Vec<String> = forms.into_iter().map(|(form, _)| form).collect();
    let mut text = forms.iter().flat_map(|form| [form, "\n"]).collect();
    let mut json = json!({
        "normal_forms": forms,
        "status": if warning.is_empty() { "complete" } else { "incomplete" },
        "strategy": strategy,
        "tried": effort,
    });
    if let Some(quotients) = quotients {
        text = quotients.text(&forms);
        quotients.add_to(&mut json);
    }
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
        quotients: None,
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
        quotients: None,
    })
}

fn polynomials(problem: &PolyProblem, arguments: &Arguments) -> anyhow::Result<Reduced> {
    let (Arguments { expressions, limits, .. }, ring) = (arguments, problem.ring());
    let polynomials: Vec<_> =
        expressions.iter().map(|text| ring.parse(text)).collect::<Result<_, _>>()?;
    let interrupt = Interrupt::catch();
    let complete = |budget: &_| poly::complete(problem, budget, Keep::Needed);
    let mut basis =
        (!arguments.divide).then(|| limits.run_on(About::Polynomials, &interrupt, complete));
    let mut quotients = basis
        .as_ref()
        .filter(|_| arguments.quotients)
        .map(|basis| Quotients::by_basis(basis, ring));
    let givens = Vec::from_iter(problem.givens().iter().map(|given| given.polynomial().clone()));
    let forms = polynomials.iter().map(|polynomial| {
        let form = match (&mut basis, &mut quotients) {
            (Some(basis), None) => basis.reduce(polynomial),
            (Some(basis), Some(quotients)) => quotients.take(basis.divide(polynomial)),
            (None, quotients) => {
                let division = poly::divide(ring, polynomial, &givens, &limits.budget(&interrupt));
                quotients.get_or_insert_with(|| Quotients::by_givens(problem)).take(division)
            }
        };
        (ring.show(form.as_ref().unwrap_or(polynomial)), form.err())
    });
    Ok(Reduced {
        about: About::Polynomials,
        forms: forms.collect(),
        is_complete: basis.as_ref().is_none_or(poly::Basis::is_complete),
        strategy: vec![format!("order {}", ring.order())],
        effort: basis.map(|basis| basis.effort().clone()).unwrap_or_default(),
        quotients,
    })
}
