//! What is wrong with an input, and where.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::SzsStatus;

/// How many characters of a long line are shown on each side of a fault.
const CONTEXT: usize = 64;

/// A range of bytes in the decoded text.
pub(super) type Span = Range<usize>;

pub(super) type Parsed<T> = Result<T, Fault>;

/// An error as a parser knows it, before it is tied to a file.
#[derive(Clone, Debug)]
pub(super) struct Fault {
    span: Span,
    message: String,
    help: Option<String>,
    /// The text would have made sense in a group.
    pub(super) wants_group: bool,
    status: Option<SzsStatus>,
}

impl Fault {
    pub(super) fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: None, wants_group: false, status: None }
    }

    pub(super) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub(super) fn without_help(self) -> Self {
        Self { help: None, ..self }
    }

    pub(super) fn wanting_group(self) -> Self {
        Self { wants_group: true, ..self }
    }

    /// Says what kind of fault this is in TPTP.
    pub(super) fn with_status(self, status: SzsStatus) -> Self {
        Self { status: Some(status), ..self }
    }

    /// The same fault at another place.
    pub(super) fn moved(self, place: impl FnOnce(Span) -> Span) -> Self {
        Self { span: place(self.span.clone()), ..self }
    }

    pub(super) fn has_help(&self) -> bool {
        self.help.is_some()
    }

    /// The error without its place.
    pub(super) fn unplaced(self) -> InputError {
        let Self { message, help, wants_group, status, .. } = self;
        InputError { message, help, place: None, wants_group, status }
    }

    /// Ties the fault to the text that was parsed, which came from `origin`.
    pub(super) fn locate(self, text: &str, origin: &str) -> InputError {
        let (before, after) = text.split_at(self.span.start);
        let line = before.matches('\n').count() + 1;
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.split('\n').next().unwrap_or_default();
        let column = before.chars().count() + 1;
        let (excerpt, marked) = excerpt(before, after, self.span.len());
        let place = Place { origin: origin.to_owned(), line, column, excerpt, marked };
        InputError { place: Some(Box::new(place)), ..self.unplaced() }
    }
}

/// The part of a line around the fault, and the span to mark in it.
fn excerpt(before: &str, after: &str, length: usize) -> (String, Span) {
    let start = before.char_indices().nth_back(CONTEXT).map(|(index, _)| index);
    let end = after.char_indices().nth(CONTEXT).map(|(index, _)| index);
    let mut text =
        start.map_or_else(|| before.to_owned(), |start| format!("...{}", &before[start..]));
    let shown = &after[..end.unwrap_or(after.len())];
    let marked = text.len()..text.len() + length.min(shown.len());
    text.push_str(shown);
    text.push_str(if end.is_some() { "..." } else { "" });
    (text, marked)
}

/// The user's text as a message quotes it: short, and with nothing that a terminal would obey.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut shown = String::from("`");
    for (index, character) in text.chars().take(LONGEST + 1).enumerate() {
        match character {
            _ if index == LONGEST => shown.push_str("..."),
            _ if character.is_control() => shown.extend(character.escape_default()),
            _ => shown.push(character),
        }
    }
    shown + "`"
}

pub(super) fn too_many(what: &str, limit: usize, span: &Span) -> Fault {
    Fault::new(span.clone(), format!("there are more {what} than the limit of {limit}"))
}

/// The first few names, as a hint lists them.
pub(super) fn some_of<'a>(mut names: impl Iterator<Item = &'a str>) -> String {
    const LISTED: usize = 12;
    let mut listed: Vec<&str> = names.by_ref().take(LISTED).collect();
    listed.extend(names.next().map(|_| "..."));
    listed.join(" ").replace(char::is_control, "?")
}

/// Why an input was refused.
///
/// It displays as a message, followed where known by the file, line and column, the line itself,
/// and a hint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    message: String,
    help: Option<String>,
    place: Option<Box<Place>>,
    pub(super) wants_group: bool,
    pub(super) status: Option<SzsStatus>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    origin: String,
    line: usize,
    column: usize,
    excerpt: String,
    marked: Span,
}

impl InputError {
    /// Says which file the text at fault came from.
    pub(crate) fn in_file(mut self, origin: &str) -> Self {
        if let Some(place) = &mut self.place {
            origin.clone_into(&mut place.origin);
        }
        self
    }

    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), help: None, place: None, wants_group: false, status: None }
    }

    pub(super) fn with_help(self, help: &str) -> Self {
        Self { help: Some(help.to_owned()), ..self }
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The status to report, if the input is in TPTP.
    pub fn szs_status(&self) -> Option<SzsStatus> {
        self.status
    }

    /// The file or other text that [`InputError::position`] is in.
    pub fn origin(&self) -> Option<&str> {
        self.place.as_ref().map(|place| place.origin.as_str())
    }

    /// The line and the column, counted from 1 in characters, unless the whole input is at fault.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.place.as_ref().map(|place| (place.line, place.column))
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let report = Group::with_title(Level::ERROR.no_name().primary_title(&self.message))
            .elements(self.place.as_deref().map(Place::snippet))
            .elements(self.help.as_deref().map(|help| Level::HELP.message(help)));
        let mut text = Renderer::plain().term_width(4 * CONTEXT + 20).render(&[report]);
        if let Some(Place { line, column, excerpt, marked, .. }) = self.place.as_deref() {
            // The renderer counts columns in the excerpt, which may have lost its beginning.
            let shown = excerpt[..marked.start].chars().count() + 1;
            text = text.replacen(&format!(":{line}:{shown}\n"), &format!(":{line}:{column}\n"), 1);
        }
        formatter.write_str(&text)
    }
}

impl Place {
    fn snippet(&self) -> Snippet<'_, Annotation<'_>> {
        let mark = AnnotationKind::Primary.span(self.marked.clone());
        Snippet::source(&self.excerpt).path(&self.origin).line_start(self.line).annotation(mark)
    }
}

impl std::error::Error for InputError {}
