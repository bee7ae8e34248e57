//! `tietze emit`

use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;

use super::certify::report_decision;
use super::embed::{self, Embedding};
use super::explain::Color;
use super::traces::{NamedTrace, read_traces};
use super::verify::hint;
use super::{Report, Status, census};
use crate::api::check_destination;
use crate::audit::{self, printable};
use crate::census::{AnyCensus, is_census};
use crate::lean::embed::{Destination, is_set};
use crate::lean::{Options, Project, Style, Toolchain};
use crate::output;

/// Turn a trace or a census into a Lake project
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze emit out/trace.json -o readable --style calc
  tietze emit census4 --pair 'ab = ba => aab = baa' -o pair
  tietze emit out --into my_project --namespace My.Proofs
  tietze emit out --check")]
pub struct Arguments {
    /// A trace file, or a folder that tietze wrote; `-` is standard input
    path: PathBuf,
    /// The folder to write
    #[arg(short, long, value_name = "DIR", required_unless_present_any = ["check", "into"])]
    output: Option<PathBuf>,
    /// Write nothing, and fail with a diff unless DIR, or else PATH, holds what would be written
    #[arg(long)]
    check: bool,
    /// Of a census, certify only this cell: two equations, or their line numbers
    #[arg(long, value_name = "E => F")]
    pair: Option<String>,
    #[command(flatten)]
    lean: LeanArguments,
    #[command(flatten)]
    color: Color,
}

/// The flags of every command that writes a Lake project.
#[derive(clap::Args)]
pub struct LeanArguments {
    /// How proofs are written: calc to be read, compact to be small [default: calc if it is short]
    #[arg(long, value_parser = PossibleValuesParser::new(["calc", "compact"])
        .map(|name| if name == "calc" { Style::Calc } else { Style::Compact }))]
    style: Option<Style>,
    /// The Lean that the project asks for
    #[arg(long, value_name = "NAME", default_value_t)]
    toolchain: Toolchain,
    #[command(flatten)]
    pub embedding: Embedding,
}

impl LeanArguments {
    pub fn options(&self) -> Options {
        Options {
            style: self.style,
            toolchain: self.toolchain.clone(),
            namespace: self.embedding.namespace.clone(),
        }
    }
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    if let Some(destination) = arguments.lean.embedding.destination()? {
        return emit(arguments, Target::Set(&destination));
    }
    let folder = arguments.output.as_ref().unwrap_or(&arguments.path);
    if arguments.check { check(arguments, folder) } else { emit(arguments, Target::Folder(folder)) }
}

/// Where the certificates go.
#[derive(Clone, Copy)]
enum Target<'a> {
    Folder(&'a Path),
    Set(&'a Destination),
}

fn check(arguments: &Arguments, folder: &Path) -> anyhow::Result<Report> {
    ensure!(!folder.is_file(), "{} is no folder: name the one to check with -o", folder.display());
    ensure!(
        !is_set(folder),
        "{} is part of a Lake project: check it with --into and --namespace",
        folder.display()
    );
    let scratch = tempfile::tempdir().context("cannot make a temporary folder")?;
    let fresh = scratch.path().join("fresh");
    emit(arguments, Target::Folder(&fresh))?;
    let diff = audit::stale_files(folder, &fresh)?;
    let (shown, changes) = (folder.display().to_string(), diff.to_text(arguments.color.marks()));
    let text = if diff.is_empty() {
        format!("{shown} is up to date\n")
    } else {
        format!(
            "{changes}\n{shown} is stale: `tietze emit` without --check would change it as above\n"
        )
    };
    let json = json!({"output": shown, "fresh": diff.is_empty(), "differences": diff.differences});
    Ok(Report { status: Status::of(Some(diff.is_empty())), text, json })
}

fn emit(arguments: &Arguments, output: Target) -> anyhow::Result<Report> {
    let Arguments { path, pair, .. } = arguments;
    match (is_census(path), pair) {
        (false, None) => {
            let straighten = |NamedTrace { name, trace }| {
                trace.without_detours().map(|trace| NamedTrace { name, trace })
            };
            let traces = read_traces(path)?.into_iter().map(straighten);
            emit_traces(&traces.collect::<Result<Vec<_>, _>>()?, arguments, output)
        }
        (true, None) => emit_census(arguments, output),
        (_, Some(pair)) => {
            let census = AnyCensus::read(path)?;
            let (hypothesis, conclusion) = census.find_pair(pair)?;
            let trace = census.pair(hypothesis, conclusion)?;
            let mut report = emit_traces(&[NamedTrace { name: None, trace }], arguments, output)?;
            let pair = audit::Pair::of(&census, hypothesis, conclusion);
            report.text.insert_str(0, &pair.to_text());
            report.json["pair"] = json!(pair);
            Ok(report)
        }
    }
}

fn emit_census(Arguments { path, lean, .. }: &Arguments, output: Target) -> anyhow::Result<Report> {
    let Target::Folder(output) = output else {
        bail!("a whole census is a project of its own; draw out one cell with --pair 'E => F'");
    };
    ensure!(
        lean.style != Some(Style::Calc),
        "a whole census is written in the style compact; draw out one cell with --pair 'E => F'"
    );
    output::check_destination(output)?;
    // The other files of a folder may be stale: they are what is made here.
    let evidence = if path.is_dir() { path.join("trace.json") } else { path.clone() };
    census::write_folder(&AnyCensus::read(&evidence)?, output, &lean.toolchain)?;
    let folder = output.display().to_string();
    let text = format!("wrote {folder}{}\n", hint(output));
    Ok(Report {
        status: Status::Holds,
        text,
        json: json!({"output": folder, "style": Style::Compact}),
    })
}

fn emit_traces(
    traces: &[NamedTrace],
    arguments: &Arguments,
    output: Target,
) -> anyhow::Result<Report> {
    if let Target::Folder(folder) = output {
        check_destination(folder)?;
    }
    let project = project_of(traces, &arguments.lean.options())?;
    let mut text = String::new();
    let mut goals = Vec::new();
    for (each, certificate) in traces.iter().zip(project.certificates()) {
        let verdicts = each.trace.goal_names().into_iter().zip(each.trace.verdicts());
        for ((goal, verdict), written) in verdicts.zip(certificate.goals()) {
            let name = each.qualify(goal);
            let theorem =
                written.theorem().map_or("no theorem".to_owned(), |name| format!("theorem {name}"));
            writeln!(text, "{}: {verdict}, {theorem}", printable(&name))?;
            goals.push(json!({
                "name": name,
                "verdict": verdict,
                "theorem": written.theorem(),
                "module": written.module(),
                "assurance": written.assurance(),
            }));
        }
    }
    let certificates = project.certificates();
    let style = Some(certificates[0].style())
        .filter(|&style| certificates.iter().all(|other| other.style() == style));
    let json = json!({"output": null, "style": style, "goals": goals});
    let mut report = Report { status: Status::Holds, text, json };
    if let [certificate] = certificates {
        report_decision(certificate, &mut report);
    }
    match output {
        Target::Set(destination) if arguments.check => return embed::check(destination, &project),
        Target::Set(destination) => embed::write(destination, &project, &mut report)?,
        Target::Folder(folder) => {
            output::write(folder, project.files())?;
            let (hint, folder) = (hint(folder), folder.display().to_string());
            let style = style.map_or("both styles".to_owned(), |it| format!("the style {it}"));
            writeln!(report.text, "wrote {folder} in {style}{hint}")?;
            report.json["output"] = json!(folder);
        }
    }
    Ok(report)
}

fn project_of(traces: &[NamedTrace], options: &Options) -> anyhow::Result<Project> {
    if let [NamedTrace { name: None, trace }] = traces {
        return Ok(Project::of_any(trace, options)?);
    }
    let named = traces.iter().map(|each| Some((each.name.as_deref()?, &each.trace)));
    let named: Vec<_> = (named.collect::<Option<_>>())
        .context("the folder has both a trace.json and traces/: name one file")?;
    Ok(Project::of_many(&named, options)?)
}
