//! Text for the terminal.

mod diff;
mod explanation;
mod step;

use std::fmt::Display;

use crate::lean::is_invisible;
pub(super) use explanation::Wording;
pub(super) use step::{bars, bindings, direction, marked_sides, rule, simplified};

/// A word in a heading loses its middle beyond twice this many characters.
const HEADING_END: usize = 50;

/// How the changed part of a line stands out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Marks {
    /// By brackets.
    #[default]
    Plain,
    /// By ANSI colours, and by underlining for those who do not see them.
    Color,
}

/// Which side of a change a piece of text is on.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Old,
    New,
}

impl Side {
    pub(super) fn paint(self, text: &str) -> String {
        let color = match self {
            Self::Old => 31,
            Self::New => 32,
        };
        format!("\x1b[1;4;{color}m{text}\x1b[0m")
    }
}

/// The user's text, with escapes for the characters that a terminal would obey or XML forbids.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if is_invisible(character) || matches!(character, '\u{fffe}' | '\u{ffff}') {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// `1 step`, `2 steps`.
pub(crate) fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// The text, without its middle if that leaves more than `end` characters at either end.
pub(crate) fn abridged(text: &str, end: usize) -> String {
    if text.chars().nth(2 * end + 1).is_none() {
        return text.to_owned();
    }
    format!("{}…{}", first(text, end), last(text, end))
}

fn first(text: &str, count: usize) -> &str {
    text.char_indices().nth(count).map_or(text, |(end, _)| &text[..end])
}

fn last(text: &str, count: usize) -> &str {
    text.char_indices().rev().take(count).last().map_or("", |(start, _)| &text[start..])
}

pub(super) fn brief(word: &str) -> String {
    abridged(word, HEADING_END)
}

/// Whole lines, in which the user's text is harmless.
#[derive(Default)]
pub(crate) struct Lines(pub(super) String);

impl Lines {
    pub(super) fn add(&mut self, line: impl AsRef<str>) {
        self.add_painted(&printable(line.as_ref()));
    }

    /// Adds the first `most` items of a list, indented, and says how many more there are.
    pub(super) fn add_list(&mut self, mut items: impl Iterator<Item = String>, most: usize) {
        let shown = items.by_ref().take(most).map(|item| self.add(format!("  {item}"))).count();
        match items.count() {
            0 if shown == 0 => self.add("  (none)"),
            0 => {}
            more => self.add(format!("  and {more} more, which --json lists")),
        }
    }

    /// Adds a line whose text has been made printable already.
    pub(super) fn add_painted(&mut self, line: &str) {
        self.0.push_str(line.trim_end());
        self.0.push('\n');
    }
}
