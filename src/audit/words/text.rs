//! Steps and origins of words as text.

use super::{Origin, Refutation, refutation_text};
use crate::audit::ExplainedStep;
use crate::audit::text::{
    Lines, Marks, Wording, bars, brief, direction, marked_sides, printable, rule, simplified,
};
use crate::problem::Theory;
use crate::trace::CheckedTrace;

/// A step's word is shown whole up to this many characters.
const WHOLE_WORD: usize = 60;

/// Of a longer word, this many characters are shown on either side of the replaced part.
const CONTEXT: usize = 16;

impl Wording for CheckedTrace {
    fn origin_text(origin: &Origin) -> String {
        match origin {
            Origin::Overlap { word, first, second, .. } => {
                format!(
                    "from the overlap of {} and {} in {}",
                    rule(first),
                    rule(second),
                    brief(word)
                )
            }
            Origin::Simplified { rule: earlier } => simplified(earlier),
        }
    }

    fn add_steps(lines: &mut Lines, steps: &[ExplainedStep], marks: Marks) {
        add_steps(lines, steps, marks);
    }

    fn add_refutation(lines: &mut Lines, refutation: &Refutation, sides: &[String; 2]) {
        refutation_text::add(lines, refutation, sides);
    }

    fn free_moves(theory: &Theory) -> Option<&'static str> {
        let note = "a letter beside its inverse comes and goes between steps, at no cost";
        (*theory == Theory::Group).then_some(note)
    }
}

/// A step's line, before its columns are lined up.
struct Row {
    words: [String; 2],
    /// The width of each word on the screen.
    widths: [usize; 2],
    reason: String,
}

fn add_steps(lines: &mut Lines, steps: &[ExplainedStep], marks: Marks) {
    let rows: Vec<Row> = steps.iter().map(|step| row(step, marks)).collect();
    let widest = [0, 1].map(|side| rows.iter().map(|row| row.widths[side]).max().unwrap_or(0));
    let digits = steps.len().to_string().len();
    for (index, (step, Row { words: [from, to], widths, reason })) in
        steps.iter().zip(rows).enumerate()
    {
        for (depth, opened) in (step.depth - step.opens.len()..).zip(&step.opens) {
            let margin = " ".repeat(digits + widest[0] + widest[1] + 10);
            lines.add(format!("{margin}{}{}:", bars(depth), rule(opened)));
        }
        let [left, right] = [0, 1].map(|side| " ".repeat(widest[side] - widths[side]));
        let (number, bars) = (index + 1, bars(step.depth));
        lines.add_painted(&format!(
            "  {number:>digits$}  {from}{left} = {to}{right}   {bars}{reason}"
        ));
    }
}

fn row(step: &ExplainedStep, marks: Marks) -> Row {
    let ([(from, from_width), (to, to_width)], is_long) =
        marked_sides(step, marks, WHOLE_WORD, CONTEXT);
    let position = if is_long { format!(", at {}", step.at) } else { String::new() };
    let reason = format!("{}, {}{position}", printable(&step.rule), direction(step.reverse));
    Row { words: [from, to], widths: [from_width, to_width], reason }
}
