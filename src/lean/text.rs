//! A module's source while it is written.

use serde::Serialize;
use serde_json::json;

use super::templates::render;

/// Whole lines of Lean, counted so that a lemma's place can be recorded.
#[derive(Default)]
pub(super) struct Text {
    source: String,
    lines: usize,
}

impl Text {
    /// A module's header. With `notation`, it declares `◇`.
    pub(super) fn module(imports: impl Serialize, notation: bool) -> Self {
        let mut text = Self::default();
        text.add("lean/module", &json!({"imports": imports, "notation": notation}));
        text
    }

    /// Opens a namespace.
    pub(super) fn begin(&mut self, namespace: &str) {
        self.add("lean/namespace_begin", &json!({"namespace": namespace}));
    }

    /// Closes a namespace.
    pub(super) fn end(&mut self, namespace: &str) {
        self.add("lean/namespace_end", &json!({"namespace": namespace}));
    }

    /// Appends a template, and returns the number, from 1, of its first line that is not blank.
    pub(super) fn add(&mut self, template: &str, data: &impl Serialize) -> usize {
        let rendered = render(template, data);
        let first = self.lines + 1 + rendered.lines().take_while(|line| line.is_empty()).count();
        self.lines += rendered.lines().count();
        self.source.push_str(&rendered);
        self.source.push('\n');
        first
    }

    pub(super) fn append(&mut self, other: Self) {
        self.lines += other.lines;
        self.source.push_str(&other.source);
    }

    pub(super) fn into_source(self) -> String {
        self.source
    }
}

/// Joins items with spaces into lines of about the width of the rest of a certificate.
pub(super) fn fill(items: impl IntoIterator<Item = String>) -> Vec<String> {
    const WIDTH: usize = 92;
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.chars().count() + item.chars().count() < WIDTH => {
                line.push(' ');
                line.push_str(&item);
            }
            _ => lines.push(item),
        }
    }
    lines
}
