//! Steps, origins and refutations of terms as text.

use itertools::Itertools;

use super::{Failure, Origin, Refutation, Saturation, Table};
use crate::audit::text::{
    Lines, Wording, abridged, bars, bindings, brief, counted, direction, marked_sides, rule,
    simplified,
};
use crate::audit::{ExplainedStep, Marks};
use crate::trace::terms::CheckedTermTrace;

/// A step's term is shown whole up to this many characters.
const WHOLE_TERM: usize = 200;

/// Of a longer term, this many characters are shown on either side of the replaced part.
const CONTEXT: usize = 40;

/// The most laws, and the most rows and columns of a table, that the text shows.
const SHOWN: usize = 40;

impl Wording for CheckedTermTrace {
    fn origin_text(origin: &Origin) -> String {
        match origin {
            Origin::Overlap { term, first, second, .. } => {
                let place =
                    term.as_ref().map_or(String::new(), |term| format!(" in {}", brief(term)));
                format!("from the overlap of {} and {}{place}", rule(first), rule(second))
            }
            Origin::Simplified { rule: earlier } => simplified(earlier),
        }
    }

    /// Terms are too wide to stand side by side, so a step has a line for each and one for why.
    fn add_steps(lines: &mut Lines, steps: &[ExplainedStep<Self>], marks: Marks) {
        let digits = steps.len().to_string().len();
        let margin = " ".repeat(digits + 4);
        for (step, number) in steps.iter().zip(1..) {
            for (depth, opened) in (step.depth - step.opens.len()..).zip(&step.opens) {
                lines.add(format!("{margin}{}{}:", bars(depth), rule(opened)));
            }
            let ([(from, _), (to, _)], _) = marked_sides(step, marks, WHOLE_TERM, CONTEXT);
            let bars = bars(step.depth);
            lines.add_painted(&format!("  {number:>digits$}  {bars}  {from}"));
            lines.add_painted(&format!("{margin}{bars}= {to}"));
            lines.add(format!("{margin}{bars}    by {}", reason(step)));
        }
    }

    fn add_refutation(lines: &mut Lines, refutation: &Refutation, sides: &[String; 2]) {
        let sides = sides.each_ref().map(|side| brief(side));
        match refutation {
            Refutation::Table { size, tables, failure } => {
                lines.add(format!("Take {}, with", counted(size, "element")));
                tables.iter().for_each(|table| add_table(lines, *size as usize, table));
                add_failure(lines, failure.as_ref(), &sides);
            }
            Refutation::Affine { modulus, formulas, failure } => {
                lines.add(format!("Take the integers modulo {modulus}, with"));
                formulas.iter().for_each(|formula| lines.add(format!("  {}", formula.definition)));
                add_failure(lines, failure.as_ref(), &sides);
            }
            Refutation::System(saturation) => {
                lines.add("These laws follow from the givens, and the givens from them:");
                add_saturation(lines, saturation, &sides);
            }
            Refutation::Saturated(saturation) => {
                lines.add("The givens follow from these laws, which may say more than they do:");
                add_saturation(lines, saturation, &sides);
            }
        }
    }
}

fn reason(step: &ExplainedStep<CheckedTermTrace>) -> String {
    let position =
        if step.at.is_empty() { "the root".to_owned() } else { format!("{:?}", step.at) };
    let values = match step.substitution.as_deref() {
        None | Some([]) => String::new(),
        Some(values) => format!(", with {}", bindings(values)),
    };
    format!("{}, {}, at {position}{values}", step.rule, direction(step.reverse))
}

/// A row for each choice of the arguments before the last, and a column for the last.
fn add_table(lines: &mut Lines, size: usize, table: &Table) {
    let Table { operation, arity, values } = table;
    if *arity == 0 {
        return lines.add(format!("  {operation} = {}", values[0]));
    }
    let label =
        |row: usize| if *arity == 1 { operation.clone() } else { table.row_label(size, row) };
    let corner = if *arity == 1 { "" } else { operation };
    let rows = values.len() / size;
    let margin = label(rows - 1).chars().count().max(corner.chars().count());
    let width = (size - 1).to_string().len();
    let mut add_row = |label: &str, cells: &[u32]| {
        let cells: String = cells.iter().take(SHOWN).map(|x| format!(" {x:>width$}")).collect();
        lines.add(format!("  {label:>margin$} |{cells}{}", if size > SHOWN { " …" } else { "" }));
    };
    add_row(corner, &(0..size as u32).take(SHOWN).collect_vec());
    for (row, cells) in values.chunks(size).take(SHOWN).enumerate() {
        add_row(&label(row), cells);
    }
    if rows > SHOWN {
        lines.add(format!("  and {}, which --json lists", counted(rows - SHOWN, "more row")));
    }
}

fn add_failure(lines: &mut Lines, failure: Option<&Failure>, sides: &[String; 2]) {
    let Some(Failure { assignment, evaluations, .. }) = failure else {
        return lines.add("Every given holds, but no values make the two sides equal.");
    };
    lines.add(match &assignment[..] {
        [] => "Every given holds, but".to_owned(),
        values => format!("Every given holds, but with {}", bindings(values)),
    });
    for (side, stages) in sides.iter().zip(evaluations) {
        let stages = stages.iter().map(|stage| abridged(stage, CONTEXT)).join(" = ");
        lines.add(format!("  {side} = {stages}"));
    }
}

fn add_saturation(lines: &mut Lines, saturation: &Saturation, sides: &[String; 2]) {
    let Saturation { order, rules, equations, normal_forms } = saturation;
    let laws = rules.iter().map(|rule| (rule, "->")).chain(equations.iter().map(|law| (law, "=")));
    lines.add_list(
        laws.map(|([lhs, rhs], sign)| format!("{} {sign} {}", brief(lhs), brief(rhs))),
        SHOWN,
    );
    lines.add(format!(
        "Rewriting ends, since a law is applied only where it decreases in the {order}."
    ));
    lines.add(
        "It is confluent on terms without variables, since every critical pair joins on those.",
    );
    lines.add(
        "So with their variables read as constants, equal terms have the same normal form, but",
    );
    for (side, form) in sides.iter().zip(normal_forms.each_ref().map(|form| brief(form))) {
        let outcome = if form == *side {
            "is in normal form".to_owned()
        } else {
            format!("reduces to {form}")
        };
        lines.add(format!("  {side} {outcome}"));
    }
}
