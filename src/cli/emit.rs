//! `tietze emit`

use std::fmt::Write;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;
use tietze::lean::{Options, Project, Style, Toolchain};
use tietze::output;
use tietze::trace::Trace;

use super::{Report, Status};

/// Turn a trace into a Lake project
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze emit out/trace.json -o readable --style calc")]
pub struct Arguments {
    /// A trace file, or a folder that tietze wrote
    path: PathBuf,
    /// The folder to write
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    #[command(flatten)]
    lean: LeanArguments,
}

/// The flags of every command that writes a Lake project.
#[derive(clap::Args)]
pub struct LeanArguments {
    /// How proofs are written: calc to be read, compact to be small [default: calc if it is short]
    #[arg(long, value_parser = PossibleValuesParser::new(["calc", "compact"])
        .try_map(|style| style.parse::<Style>()))]
    style: Option<Style>,
    /// The Lean that the project asks for
    #[arg(long, value_name = "NAME", default_value_t)]
    toolchain: Toolchain,
}

impl LeanArguments {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.style = self.style;
        options.toolchain = self.toolchain.clone();
        options
    }
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let trace = Trace::read(&arguments.path)?.check()?;
    let project = Project::new(&trace, &arguments.lean.options())?;
    output::write(&arguments.output, project.files())?;
    let certificate = &project.certificates()[0];
    let (folder, style) = (arguments.output.display().to_string(), certificate.style());
    let mut text = String::new();
    let mut goals = Vec::new();
    let verdicts = trace.problem().goals().iter().zip(trace.verdicts());
    for ((goal, verdict), written) in verdicts.zip(certificate.goals()) {
        let theorem =
            written.theorem().map_or("no theorem".to_owned(), |name| format!("theorem {name}"));
        writeln!(text, "{}: {verdict}, {theorem}", goal.name())?;
        goals.push(json!({
            "name": goal.name(),
            "verdict": verdict,
            "theorem": written.theorem(),
            "module": written.module(),
            "assurance": written.assurance(),
        }));
    }
    writeln!(text, "wrote {folder} in the style {style}; `tietze verify` has Lean check it")?;
    let json = json!({"output": folder, "style": style, "goals": goals});
    Ok(Report { status: Status::Holds, text, json })
}
