//! Pictures of a trace about terms: its lemmas, or the table that refutes a goal.

use super::layout::point;
use super::scene::{BLACK, GREY, Look, Pen, Scene, WHITE, tint, width};
use super::{Depict, Drawing, Format, Kind, Picture, lemmas};
use crate::audit::terms::{Refutation, Table, refutation};
use crate::audit::text::{abridged, bindings, counted};
use crate::audit::{Error, Subject};
use crate::trace::terms::CheckedTermTrace;

/// The height of a table's cell, and its least width.
const CELL: f64 = 30.0;

/// A name or a term in a table's picture loses its middle beyond twice this many characters.
const TEXT_END: usize = 30;

impl Depict for CheckedTermTrace {
    fn depict(&self, subjects: &[Subject], drawing: &Drawing) -> Result<Picture, Error> {
        let of_kind = |kind| {
            let text = match kind {
                Kind::Lemmas => lemmas::draw(self, subjects, drawing),
                Kind::Table => draw_tables(self, subjects, drawing),
                _ => Err(Error::Unsuitable(
                    "only words have that picture; of terms there are `lemmas` and `table`".into(),
                )),
            };
            text.map(|text| Picture { kind, text })
        };
        match drawing.kind {
            Some(kind) => of_kind(kind),
            None if subjects.iter().any(|subject| subject.is_derived(self)) => {
                of_kind(Kind::Lemmas)
            }
            None => of_kind(Kind::Table).or_else(|_| of_kind(Kind::Lemmas)),
        }
    }
}

/// The tables that refute the first subject which has any, side by side.
fn draw_tables(
    trace: &CheckedTermTrace,
    subjects: &[Subject],
    drawing: &Drawing,
) -> Result<String, Error> {
    let found = subjects.iter().find_map(|subject| {
        let Subject::Goal(index) = *subject else { return None };
        let Refutation::Table { size, tables, failure } = refutation(trace, index)? else {
            return None;
        };
        Some((&trace.problem.goals[index].law, size as usize, tables, failure))
    });
    let unsuitable = |reason: &str| Error::Unsuitable(reason.to_owned());
    let (goal, size, tables, failure) =
        found.ok_or_else(|| unsuitable("no goal that is asked for is refuted by a table"))?;
    if drawing.format == Format::Dot {
        return Err(unsuitable("a table is no graph, so it is drawn only as SVG"));
    }
    let rows: usize = tables.iter().map(|table| table.values.len().div_ceil(size)).sum();
    if rows.max(size) > drawing.most() {
        let finding = format!("the tables have {} of {size} cells", counted(rows, "row"));
        return Err(Error::TooLarge(format!("{finding}, and the limit is {}", drawing.most())));
    }
    let mut scene = Scene::default();
    tables.iter().fold(0.0, |left, table| add_table(&mut scene, left, size, table) + CELL);
    let sides = goal.show(&trace.problem.signature).map(|side| abridged(&side, TEXT_END));
    let title = format!("{}: {} = {} fails", abridged(&goal.name, TEXT_END), sides[0], sides[1]);
    let note = failure.map_or("no values make the sides equal".to_owned(), |failure| {
        let [left, right] = failure.values;
        let values = bindings(&failure.assignment);
        format!(
            "the sides are {left} and {right}{}{values}",
            if values.is_empty() { "" } else { " with " }
        )
    });
    Ok(scene.into_svg(&title, &[], &[format!("The givens hold, but {note}.")]))
}

/// A row for each choice of the arguments before the last. Returns where the table ends.
fn add_table(scene: &mut Scene, left: f64, size: usize, table: &Table) -> f64 {
    let name = abridged(&table.operation, TEXT_END);
    let rows = table.values.chunks(size).enumerate();
    let labels: Vec<String> = rows.clone().map(|(row, _)| table.row_label(size, row)).collect();
    let margin = labels.iter().chain([&name]).map(|text| width(text) + 12.0).fold(CELL, f64::max);
    let across = CELL.max(width(&size.to_string()) + 8.0);
    let center = |column: usize, row: usize| {
        point(left + margin + (column as f64 + 0.5) * across, row as f64 * CELL)
    };
    scene.bold_label(point(left + margin / 2.0, 0.0), &name, BLACK);
    for column in (0..size).filter(|_| table.arity > 0) {
        scene.bold_label(center(column, 0), &column.to_string(), BLACK);
    }
    for ((row, cells), label) in rows.zip(&labels) {
        scene.bold_label(point(left + margin / 2.0, (row + 1) as f64 * CELL), label, BLACK);
        for (column, &value) in cells.iter().enumerate() {
            let fill = if value == 0 { WHITE } else { tint(value as usize - 1) };
            let look = Look { pen: Pen::new(GREY, 0.8), fill, radius: 0.0 };
            scene.frame(center(column, row + 1), point(across, CELL), look, "");
            scene.label(center(column, row + 1), &value.to_string(), BLACK);
        }
    }
    left + margin + across * table.values.len().min(size) as f64
}
