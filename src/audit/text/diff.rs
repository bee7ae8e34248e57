//! Differences as text.

use std::time::Duration;

use similar::{ChangeTag, DiffTag, TextDiff, TextDiffConfig};

use super::{Lines, Marks, Side, abridged, counted, printable};
use crate::audit::{Diff, Difference, Topic};

/// The most differences of one topic, and the most lines of one difference, that the text shows.
const SHOWN: usize = 200;

/// A line loses its middle beyond twice this many characters.
const LINE_END: usize = 400;

/// How many unchanged lines stand around a change.
const CONTEXT: usize = 2;

/// After this long, `similar` settles for a diff that is right but not the smallest.
const PATIENCE: Duration = Duration::from_secs(2);

impl Diff {
    /// The differences as `tietze diff` prints them. With none, the text is empty.
    pub fn to_text(&self, marks: Marks) -> String {
        let mut lines = Lines::default();
        let mut last_heading = None;
        for group in self.differences.chunk_by(|one, other| one.topic == other.topic) {
            let heading = match group[0].topic {
                Topic::Steps => "Steps",
                Topic::Option | Topic::File => "Files",
                _ => "Meaning",
            };
            match last_heading.replace(heading) {
                Some(last) if last == heading => {}
                Some(_) => lines.add_painted(&format!("\n{heading}")),
                None => lines.add(heading),
            }
            for difference in group.iter().take(SHOWN) {
                add(&mut lines, difference, marks);
            }
            if group.len() > SHOWN {
                lines.add(format!("  and {} more, which --json lists", group.len() - SHOWN));
            }
        }
        lines.0
    }
}

fn add(lines: &mut Lines, Difference { topic, subject, old, new }: &Difference, marks: Marks) {
    let subject = printable(&abridged(subject, LINE_END));
    let (sign, side, text) = match (old, new) {
        (Some(old), Some(new)) if old.contains('\n') || new.contains('\n') => {
            lines.add_painted(&format!("  {subject}:"));
            let body = if *topic == Topic::File {
                by_lines(old, new, marks)
            } else {
                by_steps(old, new, marks)
            };
            body.iter().take(SHOWN).for_each(|line| lines.add_painted(&format!("    {line}")));
            if body.len() > SHOWN {
                lines.add(format!("    and {}", counted(body.len() - SHOWN, "more line")));
            }
            return;
        }
        (Some(old), Some(new)) => {
            return lines.add_painted(&format!("  {subject}: {}", by_words(old, new, marks)));
        }
        (Some(old), None) => ('-', Side::Old, old),
        (None, new) => ('+', Side::New, &new.clone().unwrap_or_default()),
    };
    let mut line = format!("{sign} {subject}");
    if !text.is_empty() && !text.contains('\n') {
        line = format!("{line}: {}", shown(text));
    }
    lines.add_painted(&tinted(&line, side, marks));
}

fn differ() -> TextDiffConfig {
    let mut differ = TextDiff::configure();
    differ.timeout(PATIENCE);
    differ
}

fn shown(line: &str) -> String {
    printable(&abridged(line.trim_end_matches('\n'), LINE_END))
}

fn tinted(text: &str, side: Side, marks: Marks) -> String {
    if marks == Marks::Color { side.paint(text) } else { text.to_owned() }
}

/// As `git diff --word-diff` marks a change.
fn marked(text: &str, side: Side, marks: Marks) -> String {
    match (marks, side) {
        _ if text.is_empty() => String::new(),
        (Marks::Color, _) => side.paint(text),
        (Marks::Plain, Side::Old) => format!("[-{text}-]"),
        (Marks::Plain, Side::New) => format!("{{+{text}+}}"),
    }
}

/// One line, with the words that went and came.
fn by_words(old: &str, new: &str, marks: Marks) -> String {
    let [old, new] =
        [old, new].map(|line| line.trim_end_matches('\n').split(' ').collect::<Vec<_>>());
    let diff = differ().diff_slices(&old, &new);
    let parts = diff.ops().iter().map(|change| {
        let [went, came] = [&old[change.old_range()], &new[change.new_range()]]
            .map(|words| shown(&words.join(" ")));
        match change.tag() {
            DiffTag::Equal => went,
            _ => marked(&went, Side::Old, marks) + &marked(&came, Side::New, marks),
        }
    });
    parts.collect::<Vec<_>>().join(" ")
}

/// The steps that changed, among a few that did not. Where one takes another's place, the two are
/// compared word by word.
fn by_steps(old: &str, new: &str, marks: Marks) -> Vec<String> {
    let [old, new] = [old, new].map(|text| text.lines().collect::<Vec<_>>());
    let mut body = Vec::new();
    for (index, hunk) in differ().diff_slices(&old, &new).grouped_ops(CONTEXT).iter().enumerate() {
        if index > 0 || hunk.first().is_some_and(|change| change.old_range().start > 0) {
            body.push("…".to_owned());
        }
        for change in hunk {
            let (went, came) = (&old[change.old_range()], &new[change.new_range()]);
            let paired = went.len().min(came.len());
            body.extend(went.iter().zip(came).map(|(old, new)| by_words(old, new, marks)));
            body.extend(went[paired..].iter().map(|line| marked(&shown(line), Side::Old, marks)));
            body.extend(came[paired..].iter().map(|line| marked(&shown(line), Side::New, marks)));
        }
    }
    body
}

/// A unified diff.
fn by_lines(old: &str, new: &str, marks: Marks) -> Vec<String> {
    let diff = differ().diff_lines(old, new);
    let mut body = Vec::new();
    for hunk in diff.unified_diff().context_radius(CONTEXT).iter_hunks() {
        body.push(hunk.header().to_string());
        body.extend(hunk.iter_changes().map(|change| {
            let line = format!("{}{}", change.tag(), shown(change.value()));
            match change.tag() {
                ChangeTag::Equal => line,
                ChangeTag::Delete => tinted(&line, Side::Old, marks),
                ChangeTag::Insert => tinted(&line, Side::New, marks),
            }
        }));
    }
    body
}
