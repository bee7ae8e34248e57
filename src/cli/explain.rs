//! `tietze explain`

use std::io::IsTerminal;
use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use clap::ColorChoice;
use serde_json::json;
use tietze::audit::{self, Explanation, Marks, Selection, Shortened, View};
use tietze::trace::Verdict;

use super::search::{Interrupt, Limits};
use super::{Report, Status};

const NO_GOAL: &str = "the trace has no goal: name a lemma, such as lemma_0";

/// Show a derivation step by step, or why an equation fails
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze explain out
  tietze explain out powers --depth all
  tietze explain out powers --shortest
  tietze explain out lemma_3
  tietze explain census4 'ab = ba => aab = baa'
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
    /// List at most this many steps, and this many lemmas; fewer if their words are long
    #[arg(long, value_name = "N", default_value_t = View::default().limit)]
    limit: usize,
    /// Print a web page on which to step through the whole trace
    #[arg(long)]
    html: bool,
    #[command(flatten)]
    color: Color,
    /// Search for a derivation with the fewest applications of the givens, and show that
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
        audit::select(&self.path, self.wanted()).map_err(lift)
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
            ColorChoice::Auto => {
                std::io::stdout().is_terminal()
                    && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                    && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
            }
        };
        if is_colored { Marks::Color } else { Marks::Plain }
    }
}

/// Lets a rejected trace be reported as one.
pub fn lift(error: audit::Error) -> anyhow::Error {
    match error {
        audit::Error::Rejected(rejection) => rejection.into(),
        other => other.into(),
    }
}

pub fn shorten(selection: &Selection, limits: &Limits) -> anyhow::Result<Shortened> {
    let Selection { trace, subjects, .. } = selection;
    limits.run(&Interrupt::catch(), |budget| audit::shorten(trace, subjects, budget)).map_err(lift)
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
        all.extend(explanations(selection, arguments)?);
    }
    let mut report = report(&all, arguments.color.marks())?;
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
    let subject = *selection.subjects.first().context(NO_GOAL)?;
    let text = if arguments.shortest {
        audit::html::explanation(shorten(selection, &arguments.limits)?.trace(), subject, None)?
    } else {
        audit::html::explanation(&selection.trace, subject, selection.certificate().as_ref())?
    };
    Ok(Report { status: Status::Holds, json: json!({"html": text}), text })
}

fn explanations(selection: &Selection, arguments: &Arguments) -> anyhow::Result<Vec<Explanation>> {
    let mut view = View::default();
    (view.depth, view.lemmas, view.limit) = (arguments.depth, arguments.lemmas, arguments.limit);
    let shortened =
        arguments.shortest.then(|| shorten(selection, &arguments.limits)).transpose()?;
    // The certificate has the old derivations.
    let certificate = if arguments.shortest { None } else { selection.certificate() };
    let mut explanations = Vec::new();
    for &subject in &selection.subjects {
        let mut explanation = match &shortened {
            Some(shortened) => shortened.explain(subject, &view)?,
            None => audit::explain(&selection.trace, subject, &view)?,
        };
        if let Some(certificate) = &certificate {
            explanation.locate(certificate);
        }
        if let Some(name) = selection.name.as_ref().filter(|_| arguments.target.path.is_dir()) {
            explanation.name = format!("{name}.{}", explanation.name);
        }
        explanations.push(explanation);
    }
    Ok(explanations)
}

/// The JSON is that of the first derivation, so that `steps` is always at the top.
fn report(explanations: &[Explanation], marks: Marks) -> anyhow::Result<Report> {
    ensure!(!explanations.is_empty(), NO_GOAL);
    let texts: Vec<String> = explanations.iter().map(|each| each.to_text(marks)).collect();
    let mut others: Vec<&Explanation> = explanations.iter().collect();
    let first = others.iter().position(|each| each.verdict == Verdict::Proved).unwrap_or(0);
    let mut json = json!(others.remove(first));
    json["others"] = json!(others);
    let is_settled = explanations.iter().any(|each| {
        each.verdict != Verdict::Unknown && each.shortest.is_none_or(|found| found.length.is_some())
    });
    let status = if is_settled { Status::Holds } else { Status::Undecided };
    Ok(Report { status, text: texts.join("\n"), json })
}
