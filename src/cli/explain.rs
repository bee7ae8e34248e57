//! `tietze explain`

use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use clap::ColorChoice;
use serde_json::{Value, json};

use super::process::Interrupt;
use super::search::Limits;
use super::{Report, Status, process};
use crate::audit::{self, Audit, Marks, Selection, Shortened, Subject, View};
use crate::trace::{AnyCheckedTrace, Verdict};

const NO_GOAL: &str = "the trace has no goal: name a lemma, such as lemma_0";

/// Show a derivation step by step, or why an equation fails
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze explain out
  tietze explain out powers --depth all
  tietze explain out powers --shortest
  tietze explain out lemma_3
  tietze explain census4 'ab = ba => aab = baa'
  tietze explain magmas4 'Equation4512 => Equation4380'
  tietze explain out --html > proof.html")]
pub struct Arguments {
    #[command(flatten)]
    target: Target,
    /// Open lemmas where they are used, this many levels deep, or `all` down to the givens
    #[arg(long, value_name = "N", default_value = "0", value_parser = parse_depth)]
    depth: usize,
    /// List every lemma that the verdict rests on, with its steps
    #[arg(long)]
    lemmas: bool,
    /// List at most this many steps, and this many lemmas; fewer if they are long
    #[arg(long, value_name = "N", default_value_t = View::default().limit)]
    limit: usize,
    /// Print a web page on which to step through the whole trace
    #[arg(long)]
    html: bool,
    #[command(flatten)]
    color: Color,
    /// Search for a derivation with the fewest applications of the givens, and show that; of
    /// polynomials, expand the cofactors to the givens
    #[arg(long, conflicts_with_all = ["depth", "lemmas"])]
    shortest: bool,
    #[command(flatten)]
    limits: Limits,
}

/// The equations that a command is about.
#[derive(clap::Args)]
pub struct Target {
    /// A trace file, or a folder that tietze wrote; `-` is standard input
    pub path: PathBuf,
    /// A goal's name, a lemma such as `lemma_3`, or `system`; among several traces, NAME.GOAL; of a
    /// census, a pair 'E => F' or the row 'E'
    goal: Option<String>,
    /// The same as GOAL, spelled as for `emit`
    #[arg(long, value_name = "E => F", conflicts_with = "goal", hide = true)]
    pair: Option<String>,
}

#[derive(clap::Args)]
pub struct Color {
    /// Mark changes by colour; `auto` does on a terminal, unless NO_COLOR is set
    #[arg(long, value_name = "WHEN", default_value_t)]
    color: ColorChoice,
}

impl Target {
    pub fn select(&self) -> anyhow::Result<Vec<Selection>> {
        Ok(audit::select(&self.path, self.wanted())?)
    }

    pub fn wanted(&self) -> Option<&str> {
        self.goal.as_deref().or(self.pair.as_deref())
    }
}

impl Color {
    pub fn marks(&self) -> Marks {
        let is_colored = match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => process::wants_color(),
        };
        if is_colored { Marks::Color } else { Marks::Plain }
    }
}

pub fn shorten<T: Audit>(
    trace: &T,
    subjects: &[Subject],
    limits: &Limits,
) -> anyhow::Result<Shortened<T>> {
    Ok(limits.run(&Interrupt::catch(), |budget| trace.shorten(subjects, budget))?)
}

/// The names of a folder's traces, as a list.
pub fn names(selections: &[Selection]) -> String {
    let names: Vec<&str> = selections.iter().filter_map(|each| each.name.as_deref()).collect();
    audit::printable(&names.join(", "))
}

pub fn parse_depth(text: &str) -> Result<usize, String> {
    match text {
        "all" => Ok(usize::MAX),
        _ => text.parse().map_err(|_| "expected a number of levels, or `all`".to_owned()),
    }
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let selections = arguments.target.select()?;
    if arguments.html {
        return page(&selections, arguments);
    }
    let mut all = Vec::new();
    for selection in &selections {
        all.extend(match &selection.trace {
            AnyCheckedTrace::Words(trace) => explanations(trace, selection, arguments)?,
            AnyCheckedTrace::Polynomials(trace) => explanations(trace, selection, arguments)?,
            AnyCheckedTrace::Terms(trace) => explanations(trace, selection, arguments)?,
        });
    }
    let mut report = report(all)?;
    if let Some(pair) = selections.iter().find_map(|selection| selection.pair.as_ref()) {
        report.text = format!("{}\n{}", pair.to_text(), report.text);
        report.json["pair"] = json!(pair);
        if pair.verdict == Verdict::Unknown {
            report.status = Status::Undecided;
        }
    }
    Ok(report)
}

fn page(selections: &[Selection], arguments: &Arguments) -> anyhow::Result<Report> {
    let [selection] = selections else {
        bail!("a page shows one trace: name one of {}", names(selections))
    };
    let text = match &selection.trace {
        AnyCheckedTrace::Words(trace) => page_text(trace, selection, arguments)?,
        AnyCheckedTrace::Polynomials(trace) => page_text(trace, selection, arguments)?,
        AnyCheckedTrace::Terms(trace) => page_text(trace, selection, arguments)?,
    };
    Ok(Report { status: Status::Holds, json: json!({"html": text}), text })
}

fn page_text(
    trace: &impl Audit,
    selection: &Selection,
    arguments: &Arguments,
) -> anyhow::Result<String> {
    let subject = *selection.subjects.first().context(NO_GOAL)?;
    Ok(if arguments.shortest {
        shorten(trace, &selection.subjects, &arguments.limits)?.trace().page(subject, None)?
    } else {
        trace.page(subject, selection.certificate().as_ref())?
    })
}

/// An explanation in any theory, ready to print.
struct Told {
    text: String,
    json: Value,
    verdict: Verdict,
    /// Whether it has what was asked for.
    is_settled: bool,
}

fn explanations(
    trace: &impl Audit,
    selection: &Selection,
    arguments: &Arguments,
) -> anyhow::Result<Vec<Told>> {
    let view = View { depth: arguments.depth, lemmas: arguments.lemmas, limit: arguments.limit };
    let shortened = arguments
        .shortest
        .then(|| shorten(trace, &selection.subjects, &arguments.limits))
        .transpose()?;
    // The certificate has the old derivations.
    let certificate = if arguments.shortest { None } else { selection.certificate() };
    let mut explanations = Vec::new();
    for &subject in &selection.subjects {
        let mut explanation = match &shortened {
            Some(shortened) => shortened.explain(subject, &view)?,
            None => trace.explain(subject, &view)?,
        };
        if let Some(certificate) = &certificate {
            explanation.locate(certificate);
        }
        if let Some(name) = selection.name.as_ref().filter(|_| arguments.target.path.is_dir()) {
            explanation.name = format!("{name}.{}", explanation.name);
        }
        let is_written = explanation.shortest.is_none_or(|found| found.length.is_some());
        explanations.push(Told {
            text: explanation.to_text(arguments.color.marks()),
            json: json!(explanation),
            verdict: explanation.verdict,
            is_settled: explanation.verdict != Verdict::Unknown && is_written,
        });
    }
    Ok(explanations)
}

/// The JSON is that of the first derivation, so that `steps` is always at the top.
fn report(explanations: Vec<Told>) -> anyhow::Result<Report> {
    ensure!(!explanations.is_empty(), NO_GOAL);
    let is_settled = explanations.iter().any(|each| each.is_settled);
    let first = explanations.iter().position(|each| each.verdict == Verdict::Proved).unwrap_or(0);
    let (texts, mut others): (Vec<String>, Vec<Value>) =
        explanations.into_iter().map(|each| (each.text, each.json)).unzip();
    let mut json = others.remove(first);
    json["others"] = others.into();
    let status = if is_settled { Status::Holds } else { Status::Undecided };
    Ok(Report { status, text: texts.join("\n"), json })
}
