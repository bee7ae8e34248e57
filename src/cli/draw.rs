//! `tietze draw`

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use anyhow::{bail, ensure};
use clap::ValueEnum;
use serde_json::json;
use tietze::audit::{self, Drawing, Error, Format, Kind, Picture};
use tietze::problem::Problem;
use tietze::trace::ReadError;
use tietze::word::{self, Keep};

use super::explain::{Target, lift, names, parse_depth, shorten};
use super::report::notice;
use super::search::{Interrupt, Limits, reason};
use super::{Report, Status, source};

/// Draw a derivation, the lemmas that it rests on, or a Cayley graph
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze draw out powers > powers.svg
  tietze draw out --kind lemmas -o lemmas.dot
  tietze draw examples/dihedral.tz --kind cayley -o dihedral.svg")]
pub struct Arguments {
    #[command(flatten)]
    target: Target,
    /// What to draw [default: the first of these that there is to draw]
    #[arg(long)]
    kind: Option<KindName>,
    /// The language of the picture [default: dot if FILE ends in .dot or .gv, and otherwise svg]
    #[arg(long)]
    format: Option<FormatName>,
    /// Write the picture to this file, which must be new or an earlier picture
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Open lemmas this many levels deep, or `all` [default: as deep as the limit allows]
    #[arg(long, value_name = "N", value_parser = parse_depth)]
    depth: Option<usize>,
    /// Draw at most this many cells, boxes or elements
    #[arg(long, value_name = "N", default_value_t = Drawing::default().limit)]
    limit: usize,
    /// Search for a derivation with the fewest applications of the givens, and draw that
    #[arg(long)]
    shortest: bool,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum KindName {
    /// The van Kampen diagram of a proved equation
    VanKampen,
    /// The finite action that refutes a goal
    Action,
    /// The Cayley graph of a finite monoid or group; PATH may be a problem file
    Cayley,
    /// Which lemmas and givens each lemma uses
    Lemmas,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Svg,
    Dot,
}

impl Arguments {
    fn extension(&self) -> Option<&str> {
        self.output.as_deref().and_then(Path::extension).and_then(OsStr::to_str)
    }

    fn drawing(&self) -> Drawing {
        let mut drawing = Drawing::default();
        (drawing.depth, drawing.limit) = (self.depth, self.limit);
        drawing.format = match (self.format, self.extension()) {
            (Some(FormatName::Dot), _) | (None, Some("dot" | "gv")) => Format::Dot,
            _ => Format::Svg,
        };
        drawing.kind = self.kind.map(|kind| match kind {
            KindName::VanKampen => Kind::VanKampen,
            KindName::Action => Kind::Action,
            KindName::Cayley => Kind::Cayley,
            KindName::Lemmas => Kind::Lemmas,
        });
        drawing
    }
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let Arguments { target, limits, .. } = arguments;
    let extension = arguments.extension().map(str::to_lowercase);
    if let Some(format @ ("png" | "pdf" | "jpg" | "jpeg" | "gif" | "eps")) = extension.as_deref() {
        bail!("pictures are SVG or DOT; for .{format}, convert one of those");
    }
    let is_cayley = arguments.kind == Some(KindName::Cayley);
    let selections = match audit::select(&target.path, target.wanted()) {
        Err(Error::Read(ReadError::Malformed(_))) if is_cayley => {
            return complete_and_draw(&source::read(&target.path)?, arguments);
        }
        selections => selections.map_err(lift)?,
    };
    let [selection] = &selections[..] else {
        bail!("a picture shows one trace: name one of {}", names(&selections))
    };
    let shortened = arguments.shortest.then(|| shorten(selection, limits)).transpose()?;
    let trace = shortened.as_ref().map_or(&selection.trace, |shortened| shortened.trace());
    let findings = selection.subjects.iter().filter_map(|&each| shortened.as_ref()?.finding(each));
    findings.take(1).for_each(|finding| notice(&format!("shortest: {finding}")));
    match audit::draw(trace, &selection.subjects, &arguments.drawing()) {
        Err(Error::Unsuitable(_)) if is_cayley => complete_and_draw(trace.problem(), arguments),
        picture => deliver(&picture?, arguments),
    }
}

fn complete_and_draw(problem: &Problem, arguments: &Arguments) -> anyhow::Result<Report> {
    let system = arguments
        .limits
        .run(&Interrupt::catch(), |budget| word::complete(problem, budget, Keep::Needed));
    let Some(size) = system.size() else {
        let stopped = system.effort().stopped;
        notice(&format!(
            "no convergent system was found: {}",
            stopped.map_or("it gave up", reason)
        ));
        let json = json!({"picture": null, "stopped": stopped});
        return Ok(Report { status: Status::Undecided, text: String::new(), json });
    };
    ensure!(size.is_finite(), "there are infinitely many elements, so no Cayley graph is drawn");
    deliver(&audit::draw(&system.trace()?, &[], &arguments.drawing())?, arguments)
}

fn deliver(picture: &Picture, arguments: &Arguments) -> anyhow::Result<Report> {
    let mut json = json!({"kind": picture.kind, "format": arguments.drawing().format});
    let text = if let Some(file) = &arguments.output {
        picture.write(file)?;
        json["output"] = json!(file.display().to_string());
        format!("wrote {}\n", file.display())
    } else {
        json["picture"] = json!(picture.text);
        picture.text.clone()
    };
    Ok(Report { status: Status::Holds, text, json })
}
