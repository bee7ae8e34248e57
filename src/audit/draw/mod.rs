//! Pictures of a trace, a reversing or a braid, as SVG or for Graphviz.
//!
//! Each picture is first a graph with no coordinates, which is all that DOT needs. For SVG one of
//! the layouts places it, and it becomes a scene of plain shapes.

mod braids;
mod cayley;
mod diagram;
mod dot;
mod grid;
mod layout;
mod lemmas;
mod map;
mod poly;
mod reversing;
mod scene;
mod separatrices;
mod terms;

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

use serde::Serialize;

pub use braids::draw_braid;
pub use reversing::{draw_reversal, draw_reversal_with_separatrices};

use super::words::unfold::spellings;
use super::{Error, Subject};
use crate::limits;
use crate::problem::Word;
use crate::trace::CheckedTrace;

/// The most cells, boxes or elements that are laid out as SVG, whatever the limit.
const LARGEST_SVG: usize = 1000;

/// A word in the title or the legend loses its middle beyond twice this many characters.
const WORD_END: usize = 20;

/// What both templates begin with, in a comment.
const SIGNATURE: &str = "Drawn by tietze.";

/// How many bytes of a file are searched for it.
const HEAD: u64 = 64;

/// How a picture is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Drawing {
    /// What is drawn. With none, the first kind that the subjects have.
    pub kind: Option<Kind>,
    /// The language that it is written in.
    pub format: Format,
    /// How many levels of lemmas are opened. With none, as many as the limit allows.
    pub depth: Option<usize>,
    /// The most cells, boxes or elements. SVG never has more than 1,000.
    pub limit: usize,
}

/// What a picture shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    /// A derivation, with an edge for each letter, and a cell for each use of a given or of a lemma
    /// that stays folded. Added generators are spelled out.
    VanKampen,
    /// The action that refutes a goal, on the points that the one where it fails leads to.
    Action,
    /// The right Cayley graph on the problem's own generators. It needs a convergent system.
    Cayley,
    /// What the subjects rest on: an arrow leads from each equation to those whose steps use it.
    Lemmas,
    /// The tables of the operations in a model that refutes a goal about terms.
    Table,
    /// The van Kampen diagram of a derivation between positive braid words, with every lemma opened,
    /// and a curve through the edges that stand for each crossing.
    Separatrices,
    /// The two sides of an equation between braid words, as braids.
    Braids,
    /// Each word of a derivation between braid words as a braid, with every lemma opened.
    BraidSteps,
    /// A reversing diagram. No trace has one: see [`draw_reversal`].
    Reversing,
}

/// A whole file in one of the formats.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    /// What it shows.
    pub kind: Kind,
    /// Its contents.
    pub text: String,
}

/// A language for pictures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Format {
    /// A finished picture, which refers to no other file.
    #[default]
    Svg,
    /// A graph for Graphviz to lay out.
    Dot,
}

impl Default for Drawing {
    /// SVG, with up to 200 cells, boxes or elements.
    fn default() -> Self {
        Self { kind: None, format: Format::Svg, depth: None, limit: 200 }
    }
}

/// The pictures of a theory.
pub(crate) trait Depict {
    /// The trace has the subjects.
    fn depict(&self, subjects: &[Subject], drawing: &Drawing) -> Result<Picture, Error>;
}

impl Depict for CheckedTrace {
    fn depict(&self, subjects: &[Subject], drawing: &Drawing) -> Result<Picture, Error> {
        let of_kind = |kind| {
            let text = match kind {
                Kind::Separatrices | Kind::Braids | Kind::BraidSteps
                    if drawing.format == Format::Dot =>
                {
                    Err(Error::Unsuitable("braids and separatrices are drawn as SVG only".into()))
                }
                Kind::VanKampen | Kind::Separatrices => diagram::draw(self, subjects, drawing),
                Kind::Braids => braids::draw_sides(self, subjects),
                Kind::BraidSteps => braids::draw_steps(self, subjects, drawing),
                Kind::Reversing => Err(Error::Unsuitable(
                    "a trace has no reversing diagram; `tietze reverse --svg` draws one".into(),
                )),
                Kind::Action => cayley::draw_action(self, subjects, drawing),
                Kind::Cayley => cayley::draw(self, drawing),
                Kind::Lemmas => lemmas::draw(self, subjects, drawing),
                Kind::Table => Err(Error::Unsuitable(
                    "only terms have a table; words are refuted by an `action`".into(),
                )),
            };
            text.map(|text| Picture { kind, text })
        };
        match drawing.kind {
            Some(kind) => of_kind(kind),
            None if subjects.iter().any(|subject| subject.is_derived(self)) => {
                of_kind(Kind::VanKampen)
            }
            None => (of_kind(Kind::Action).or_else(|_| of_kind(Kind::Cayley)))
                .or_else(|_| of_kind(Kind::Lemmas)),
        }
    }
}

/// Each letter of a trace as a word in the problem's own.
fn spell_out(trace: &CheckedTrace) -> Result<Vec<Word>, Error> {
    spellings(trace, limits::TOTAL_LENGTH)
        .ok_or_else(|| Error::TooLarge("the added generators are too long to spell out".into()))
}

impl Picture {
    /// Writes a file that is new, empty or an earlier picture. Any other is left as it is.
    pub fn write(&self, file: &Path) -> std::io::Result<()> {
        let named = |cause: std::io::Error| {
            std::io::Error::new(cause.kind(), format!("cannot write {}: {cause}", file.display()))
        };
        if file.is_file() {
            let mut head = Vec::new();
            let read = File::open(file).and_then(|file| file.take(HEAD).read_to_end(&mut head));
            if read.map_err(named)? > 0 && !String::from_utf8_lossy(&head).contains(SIGNATURE) {
                let reason = "tietze did not draw it; move it away, or choose another file";
                return Err(named(std::io::Error::new(ErrorKind::AlreadyExists, reason)));
            }
        }
        std::fs::write(file, &self.text).map_err(named)
    }
}

impl Drawing {
    fn most(&self) -> usize {
        if self.format == Format::Svg { self.limit.min(LARGEST_SVG) } else { self.limit }
    }

    /// The error for a picture that has more than [`Drawing::most`] parts.
    fn too_large(&self, finding: &str) -> Error {
        let remedy = match self.kind {
            _ if self.most() == self.limit => " (--limit)",
            Some(Kind::Separatrices | Kind::BraidSteps) => "",
            _ => " (--format dot has no other)",
        };
        Error::TooLarge(format!("{finding}, and the limit is {}{remedy}", self.most()))
    }
}
