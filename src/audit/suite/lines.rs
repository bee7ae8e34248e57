//! The lines at which a file states the parts of its problem.

use std::path::Path;

use itertools::Itertools;

use super::changes::{Role, equations};
use crate::input::{AnyProblem, read_bytes, text_of};

/// The text of a problem file. Lines count from 1.
pub(super) struct Lines(Vec<String>);

impl Lines {
    /// A file that cannot be read again has no line to point at.
    pub(super) fn of(file: &Path) -> Self {
        let bytes = std::fs::File::open(file).ok().and_then(|file| read_bytes(file, "").ok());
        let text = bytes.and_then(|bytes| text_of(&bytes, "").ok()).unwrap_or_default();
        Self(text.lines().map(|line| line.trim().to_owned()).collect())
    }

    /// The first line that is no comment.
    pub(super) fn heading(&self) -> Option<usize> {
        self.find(|line| !line.is_empty() && !line.starts_with(['#', '%']))
    }

    /// The first line that starts with this word.
    pub(super) fn keyword(&self, word: &str) -> Option<usize> {
        self.find(|line| first_word(line) == word)
    }

    /// The line of the given or goal that has this place and name.
    pub(super) fn equation(&self, role: Role, index: usize, name: &str) -> Option<usize> {
        self.statement(role, index).or_else(|| self.formula(name))
    }

    /// A line may state several equations, or continue another. So the parser is asked how many
    /// statements it takes to reach this equation.
    fn statement(&self, role: Role, index: usize) -> Option<usize> {
        let heading = self.heading()?;
        let is_statement = |at: &usize| {
            let line = &self.0[*at];
            line.starts_with('<') || ["given", "goal"].contains(&first_word(line))
        };
        let starts = (heading..self.0.len()).filter(is_statement).collect_vec();
        if starts.is_empty() {
            return None;
        }
        let mut is_known = true;
        let before = starts.partition_point(|&end| {
            // Equations may use letters that are defined below them, and an order any operation.
            let above = self.0[..end].iter().filter(|line| first_word(line) != "order");
            let below = self.0[end..].iter().filter(|line| first_word(line) == "define");
            let problem = above.chain(below).join("\n").parse::<AnyProblem>();
            is_known &= problem.is_ok();
            problem.is_ok_and(|problem| equations(&problem, role).len() <= index)
        });
        is_known.then(|| before.checked_sub(1).map_or(heading, |last| starts[last] + 1))
    }

    /// The line of TPTP that begins the formula of this name.
    fn formula(&self, name: &str) -> Option<usize> {
        self.find(|line| {
            let named = line.split_once('(').and_then(|(_, rest)| rest.split_once(','));
            ["cnf", "fof", "tff"].contains(&first_word(line))
                && named.is_some_and(|(found, _)| found.trim().trim_matches('\'') == name)
        })
    }

    fn find(&self, is_it: impl Fn(&str) -> bool) -> Option<usize> {
        self.0.iter().position(|line| is_it(line)).map(|index| index + 1)
    }
}

fn first_word(line: &str) -> &str {
    line.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default()
}
