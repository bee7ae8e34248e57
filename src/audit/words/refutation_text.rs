//! A refutation as text.

use itertools::Itertools;

use super::{FailedReversing, LetterMap, LetterMatrix, LetterWeight, Reduction, Refutation};
use crate::audit::text::{Lines, brief, counted};
use crate::word::reversing::Side;

/// The most rules, and the most points of a map or a path, that the text shows.
const SHOWN: usize = 40;

pub(super) fn add(lines: &mut Lines, refutation: &Refutation, sides: &[String; 2]) {
    let sides = sides.each_ref().map(|side| brief(side));
    match refutation {
        Refutation::Action { points, maps, paths } => {
            add_action(lines, *points, maps, paths, &sides)
        }
        Refutation::Counting { modulus, weights, values } => {
            let ring = if *modulus == 0 { String::new() } else { format!(" modulo {modulus}") };
            lines.add(format!("Count a word as the sum of its letters{ring}:"));
            for LetterWeight { letter, weight } in weights {
                lines.add(format!("  {letter} counts {weight}"));
            }
            lines.add("The two sides of every given count the same, but");
            for (side, value) in sides.iter().zip(values) {
                lines.add(format!("  {side} counts {value}"));
            }
        }
        Refutation::System(reduction) => {
            lines.add("These rules follow from the givens, and the givens from them:");
            add_reduction(lines, reduction, &sides);
        }
        Refutation::Quotient(reduction) => {
            lines.add("The givens follow from these rules, which may say more than they do:");
            add_reduction(lines, reduction, &sides);
        }
        Refutation::Reversing(reversing) => add_reversing(lines, reversing, &sides),
        Refutation::Matrices { modulus, size, matrices, start, images } => {
            lines.add(format!(
                "Let the letters of a word act from left to right on vectors of length {size} modulo {modulus}, each in one step:"
            ));
            lines.add_list(matrices.iter().map(assignments), SHOWN);
            lines.add(format!(
                "The two sides of every given act alike on every vector, but from x{start} = 1, with 0 elsewhere,"
            ));
            let place = images[0].iter().zip(&images[1]).take_while(|(a, b)| a == b).count();
            for (side, image) in sides.iter().zip(images) {
                lines.add(format!("  {side} leads to x{place} = {}", image[place]));
            }
        }
    }
}

/// `a sets x0 to 3 x0 + x1`.
fn assignments(LetterMatrix { letter, rows }: &LetterMatrix) -> String {
    let term = |&(column, value): &(u32, u32)| match value {
        1 => format!("x{column}"),
        _ => format!("{value} x{column}"),
    };
    let assignment = |(row, entries): &(u32, Vec<_>)| match entries.len() {
        0 => format!("x{row} to 0"),
        _ => format!("x{row} to {}", entries.iter().map(term).join(" + ")),
    };
    match rows.len() {
        0 => format!("{letter} changes nothing"),
        _ => format!("{letter} sets {}", rows.iter().map(assignment).join(", ")),
    }
}

fn add_reversing(lines: &mut Lines, reversing: &FailedReversing, [lhs, rhs]: &[String; 2]) {
    let FailedReversing { relations, side, weights, up_to, multiple, fractions } = reversing;
    lines.add("The givens follow from these relations:");
    let equations = relations.iter().map(|[lhs, rhs]| format!("{} = {}", brief(lhs), brief(rhs)));
    lines.add_list(equations, SHOWN);
    match weights {
        None => lines.add("They are complemented, and there are at most two generators."),
        Some(weights) => {
            let by = if weights.iter().all(|it| it.weight == 1) {
                "length".to_owned()
            } else {
                let each = weights.iter().map(|it| format!("{}: {}", it.letter, it.weight));
                format!("the weights {}", brief(&each.collect::<Vec<_>>().join(", ")))
            };
            let limit = up_to.map_or(String::new(), |it| format!(", up to the weight {it}"));
            lines.add(format!(
                "They preserve {by}, and the cube condition holds on the generators{limit}."
            ));
        }
    }
    if let Some(multiple) = multiple {
        lines.add(
            "The monoid embeds in the group: it cancels on both sides, and every word divides a",
        );
        lines.add(format!("power of {}.", brief(multiple)));
    }
    let how = if multiple.is_some() { ", once and again with the fraction exchanged," } else { "" };
    let quotient = match side {
        Side::Right => format!("({lhs})^-1 ({rhs})"),
        Side::Left => format!("({rhs}) ({lhs})^-1"),
    };
    lines.add(format!("So {side} reversing{how} takes the quotient of equal words to 1, but"));
    let ends: Vec<String> = fractions.iter().map(|fraction| brief(fraction)).collect();
    lines.add(match ends.is_empty() {
        true => format!("  {quotient} does not reverse to 1"),
        false => format!("  {quotient} reverses to {}", ends.join(", and then to ")),
    });
}

fn add_action(
    lines: &mut Lines,
    points: u32,
    maps: &[LetterMap],
    paths: &[Vec<u32>; 2],
    sides: &[String; 2],
) {
    lines.add(format!("Let the letters of a word act on {points} points, from left to right:"));
    let name_width = maps.iter().map(|map| map.letter.chars().count()).max().unwrap_or(0);
    let width = (points - 1).to_string().len();
    let mut add_row = |name: &str, bar: &str, images: &[u32]| {
        let cells: String = images.iter().take(SHOWN).map(|p| format!(" {p:>width$}")).collect();
        let more = if points as usize > SHOWN { " …" } else { "" };
        lines.add(format!("  {name:name_width$} {bar}{cells}{more}"));
    };
    add_row("", "|", &(0..points).take(SHOWN).collect::<Vec<_>>());
    for LetterMap { letter, images } in maps {
        add_row(letter, "|", images);
    }
    lines.add("The two sides of every given act alike on every point, but");
    for (side, path) in sides.iter().zip(paths) {
        let (start, end) = (path[0], path[path.len() - 1]);
        let stops = || path.iter().map(u32::to_string).collect::<Vec<_>>().join(" -> ");
        let way = if (3..=SHOWN).contains(&path.len()) {
            format!(": {}", stops())
        } else {
            String::new()
        };
        lines.add(format!("  {side} takes {start} to {end}{way}"));
    }
}

fn add_reduction(lines: &mut Lines, reduction: &Reduction, sides: &[String; 2]) {
    let Reduction { order, rules, overlaps, normal_forms, steps } = reduction;
    lines.add_list(
        rules.iter().map(|[lhs, rhs]| format!("{} -> {}", brief(lhs), brief(rhs))),
        SHOWN,
    );
    lines.add(format!("Rewriting ends, since every rule decreases in the {order}."));
    lines.add(match overlaps {
        0 => "It is confluent, since no left sides overlap.".to_owned(),
        _ => format!(
            "It is confluent, since every critical pair joins: the left sides have {}.",
            counted(overlaps, "overlap")
        ),
    });
    lines.add("So equal words have the same normal form, but");
    for ((side, normal_form), steps) in sides.iter().zip(normal_forms).zip(steps) {
        lines.add(match steps {
            0 => format!("  {side} is in normal form"),
            _ => {
                format!("  {side} reduces to {} in {}", brief(normal_form), counted(steps, "step"))
            }
        });
    }
}
