//! `include('file', [names])`: finding the file, and keeping count of what is read.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::lexer::{Kind, Lexer};
use crate::input::error::{Fault, Parsed, Span, quoted, too_many};
use crate::input::terms::quotes::unquote;
use crate::input::{read_file, text_of};
use crate::limits;

/// An `include` line.
pub(super) struct Directive {
    file: String,
    span: Span,
    /// The names that it selects, unless it takes all: where each stands, until it is met.
    selection: Option<BTreeMap<String, Option<Span>>>,
}

impl Directive {
    /// Reads what is between the brackets.
    pub(super) fn parse(lexer: &mut Lexer<'_>) -> Parsed<Self> {
        let file = lexer.expect_kind(Kind::Quoted, "a file's name in single quotes")?;
        let mut selection = None;
        if lexer.eat(",")? && !lexer.eat("*")? {
            lexer.expect("[")?;
            let names = selection.insert(BTreeMap::new());
            while names.is_empty() || lexer.eat(",")? {
                let span = lexer.token.span();
                names.insert(lexer.name()?, Some(span));
            }
            lexer.expect("]")?;
        }
        Ok(Self { file: unquote(file.text), span: file.span(), selection })
    }

    fn selects(&mut self, name: &str) -> bool {
        self.selection.as_mut().is_none_or(|names| names.get_mut(name).map(Option::take).is_some())
    }

    /// Fails if it selects a formula that was not met.
    fn check_selection(&self) -> Parsed<()> {
        let mut names = self.selection.iter().flatten();
        names.find_map(|(name, span)| Some((name, span.clone()?))).map_or(Ok(()), |(name, span)| {
            Err(Fault::new(span, format!("{} has no formula {}", quoted(&self.file), quoted(name))))
        })
    }
}

/// The files that are being read.
pub(super) struct Includes {
    /// The problem's own file, if it has one.
    root: Option<PathBuf>,
    /// Each open file with the line that included it, the outermost first.
    open: Vec<(PathBuf, Directive)>,
    count: usize,
    bytes: usize,
}

impl Includes {
    pub(super) fn new(root: Option<&Path>, bytes: usize) -> Self {
        Self { root: root.map(Path::to_owned), open: Vec::new(), count: 0, bytes }
    }

    /// Whether every line that led to the current file takes the formula of this name.
    pub(super) fn select(&mut self, name: &str) -> bool {
        self.open.iter_mut().rev().all(|(_, directive)| directive.selects(name))
    }

    /// Opens a file, and gives its text and what errors call it.
    pub(super) fn enter(&mut self, directive: Directive) -> Parsed<(String, String)> {
        let (path, span) = (self.find(&directive)?, &directive.span);
        let fault = |message: String| Fault::new(span.clone(), message);
        let real = path.canonicalize().ok();
        if real.is_some() && self.paths().any(|open| open.canonicalize().ok() == real) {
            return Err(fault(format!("{} includes itself", quoted(&directive.file))));
        } else if self.open.len() == limits::INCLUDE_DEPTH {
            return Err(too_many("files inside each other", limits::INCLUDE_DEPTH, span));
        } else if self.count == limits::INCLUDES {
            return Err(too_many("included files", limits::INCLUDES, span));
        }
        let bytes = read_file(&path).map_err(|error| fault(error.message().to_owned()))?;
        self.count += 1;
        self.bytes += bytes.len();
        if self.bytes > limits::FILE_BYTES {
            return Err(too_many("MiB in the problem's files", limits::FILE_BYTES >> 20, span));
        }
        let origin = path.display().to_string();
        let text = text_of(&bytes, &origin).map_err(|error| fault(error.message().to_owned()))?;
        self.open.push((path, directive));
        Ok((text, origin))
    }

    /// Closes the current file. A fault is in the one that included it.
    pub(super) fn leave(&mut self) -> Parsed<()> {
        self.open.pop().map_or(Ok(()), |(_, directive)| directive.check_selection())
    }

    fn paths(&self) -> impl DoubleEndedIterator<Item = &PathBuf> {
        self.root.iter().chain(self.open.iter().map(|(path, _)| path))
    }

    /// Only a regular file will do: reading a pipe or a device need not end.
    fn find(&self, directive: &Directive) -> Parsed<PathBuf> {
        let beside = self.paths().next_back().and_then(|path| path.parent());
        let library = std::env::var_os("TPTP").map(PathBuf::from);
        let folders = [Some(beside.unwrap_or(Path::new(""))), library.as_deref()];
        let mut paths = folders.into_iter().flatten().map(|folder| folder.join(&directive.file));
        paths.find(|path| path.is_file()).ok_or_else(|| {
            let message = format!("cannot find the file {}", quoted(&directive.file));
            Fault::new(directive.span.clone(), message).help(match &library {
                Some(folder) => {
                    format!("it is neither beside this file nor in {}", folder.display())
                }
                None => "put it beside this file, or set TPTP to the folder of the library".into(),
            })
        })
    }
}
