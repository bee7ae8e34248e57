//! `tietze draw`

use std::ffi::OsStr;
use std::io::BufRead;
use std::path::{Path, PathBuf};

use anyhow::{bail, ensure};
use clap::ValueEnum;
use serde_json::json;

use super::explain::{Target, names, parse_depth, shorten};
use super::process::Interrupt;
use super::report::notice;
use super::search::{Limits, reason};
use super::{Report, Status, source, svg};
use crate::audit::{self, Audit, Drawing, Error, Format, Kind, Picture, Subject};
use crate::problem::Problem;
use crate::trace::{AnyCheckedTrace, Keep, ReadError};
use crate::word;

/// The extensions of the formats that a picture has to be converted to.
pub const CONVERTED: [&str; 6] = ["png", "pdf", "jpg", "jpeg", "gif", "eps"];

/// Draw a derivation, the lemmas that it rests on, a countermodel, a Cayley graph or braids
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze draw out powers > powers.svg
  tietze draw out --kind lemmas -o lemmas.dot
  tietze draw group.tz --kind cayley -o group.svg")]
pub struct Arguments {
    #[command(flatten)]
    target: Target,
    /// What to draw [default: the first of these that there is to draw]
    #[arg(long)]
    kind: Option<KindName>,
    /// Short for --kind separatrices
    #[arg(long, conflicts_with_all = ["kind", "depth"])]
    separatrices: bool,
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
    /// The table that refutes a goal about terms
    Table,
    /// The van Kampen diagram of an equation between positive braid words, with its separatrices
    Separatrices,
    /// The two sides of an equation as braids
    Braids,
    /// Each word of a derivation as a braid
    BraidSteps,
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
        let kind = self.kind.or(self.separatrices.then_some(KindName::Separatrices));
        drawing.kind = kind.map(|kind| match kind {
            KindName::VanKampen => Kind::VanKampen,
            KindName::Action => Kind::Action,
            KindName::Cayley => Kind::Cayley,
            KindName::Lemmas => Kind::Lemmas,
            KindName::Table => Kind::Table,
            KindName::Separatrices => Kind::Separatrices,
            KindName::Braids => Kind::Braids,
            KindName::BraidSteps => Kind::BraidSteps,
        });
        drawing
    }
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let target = &arguments.target;
    let extension = arguments.extension().map(str::to_lowercase);
    if let Some(format) = extension.filter(|format| CONVERTED.contains(&&**format)) {
        bail!("pictures are SVG or DOT; for .{format}, convert one of those");
    }
    let is_cayley = arguments.kind == Some(KindName::Cayley);
    let is_piped = target.path == Path::new("-");
    if is_cayley && is_piped && !is_trace_coming()? {
        return complete_and_draw(&source::read(&target.path)?, arguments);
    }
    let selections = match audit::select(&target.path, target.wanted()) {
        // A problem may be a file, or a name such as `B4`, or a presentation.
        Err(Error::Read(error))
            if is_cayley
                && !is_piped
                && (matches!(error, ReadError::Malformed(_)) || !target.path.exists()) =>
        {
            return complete_and_draw(&source::read(&target.path)?, arguments);
        }
        selections => selections?,
    };
    let [selection] = &selections[..] else {
        bail!("a picture shows one trace: name one of {}", names(&selections))
    };
    let picture = match &selection.trace {
        AnyCheckedTrace::Words(trace) => picture(trace, &selection.subjects, arguments),
        AnyCheckedTrace::Polynomials(trace) => picture(trace, &selection.subjects, arguments),
        AnyCheckedTrace::Terms(trace) => picture(trace, &selection.subjects, arguments),
    };
    let is_unsuitable =
        |error: &anyhow::Error| matches!(error.downcast_ref(), Some(Error::Unsuitable(_)));
    match (picture, &selection.trace) {
        (Err(error), AnyCheckedTrace::Words(trace)) if is_cayley && is_unsuitable(&error) => {
            complete_and_draw(trace.problem(), arguments)
        }
        (picture, _) => deliver(&picture?, arguments),
    }
}

/// Whether standard input begins as a trace does. It can be read only once, so this takes nothing.
fn is_trace_coming() -> std::io::Result<bool> {
    let mut input = std::io::stdin().lock();
    // Only ASCII counts, which passes over a byte-order mark and the zeros of UTF-16.
    Ok(input.fill_buf()?.iter().find(|byte| byte.is_ascii_graphic()).is_none_or(|&it| it == b'{'))
}

fn picture(
    trace: &impl Audit,
    subjects: &[Subject],
    arguments: &Arguments,
) -> anyhow::Result<Picture> {
    let shortened =
        arguments.shortest.then(|| shorten(trace, subjects, &arguments.limits)).transpose()?;
    let trace = shortened.as_ref().map_or(trace, |shortened| shortened.trace());
    let findings = subjects.iter().filter_map(|&each| shortened.as_ref()?.finding(each));
    findings.take(1).for_each(|finding| notice(&format!("shortest: {finding}")));
    Ok(trace.draw(subjects, &arguments.drawing())?)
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
    deliver(&system.trace()?.draw(&[], &arguments.drawing())?, arguments)
}

fn deliver(picture: &Picture, arguments: &Arguments) -> anyhow::Result<Report> {
    let json = json!({"kind": picture.kind, "format": arguments.drawing().format});
    let mut report = Report { status: Status::Holds, text: String::new(), json };
    svg::deliver(picture, arguments.output.as_deref().unwrap_or(Path::new("-")), &mut report)?;
    Ok(report)
}
