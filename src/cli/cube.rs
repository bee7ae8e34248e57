//! `tietze cube`

use std::fmt::Write;

use anyhow::Context;
use serde_json::{Value, json};

use super::criteria::{self, Additions, NO_CRITERION, fewer_steps};
use super::process::Interrupt;
use super::source::Source;
use super::steps::{Steps, halt_json, halt_reason};
use super::{Report, Status};
use crate::word::reversing::{
    Cancellation, Completeness, Cube, CubeFailure, Examination, Fuel, Presentation, Side,
};

/// Test the cube condition: is reversing complete, and is the monoid cancellative?
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze cube B5+
  tietze cube --given 'ab = bac' --given 'ac = ca' --given 'bc = cb'
  tietze cube --given 'ab = ba' --given 'aa = bb' --left
  tietze cube B4+ --at a b c

Reversing is complete if u^-1 v reverses to the empty word whenever u = v. The status is 0 if it is,
1 if it is not, and 3 if that is unknown.")]
#[command(mut_arg("steps", fewer_steps))]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Test only the triple of positive words that gives U^-1 W W^-1 V
    #[arg(long, num_args = 3, value_names = ["U", "W", "V"], action = clap::ArgAction::Set)]
    at: Option<Vec<String>>,
    #[command(flatten)]
    steps: Steps,
    #[command(flatten)]
    additions: Additions,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let presentation = criteria::monoid_of(arguments.source.load()?)?;
    let interrupt = Interrupt::catch();
    let (side, mut fuel) = (arguments.steps.side(), arguments.steps.fuel(&interrupt));
    if let Some([u, w, v]) = arguments.at.as_deref() {
        return at_triple(&presentation, [u, w, v], side, &mut fuel);
    }
    // Each of the three questions has all the steps, on one clock.
    let mut report =
        completeness(&presentation, &presentation.examine(side, &mut fuel.clone()), side);
    for side in [Side::Left, Side::Right] {
        let found = presentation.cancellation(side, arguments.additions.most, &mut fuel.clone());
        let (line, json) = cancellation(&presentation, &found, side);
        writeln!(report.text, "{side} cancellative: {line}")?;
        report.json[format!("{side}_cancellative")] = json;
    }
    Ok(report)
}

fn at_triple(
    presentation: &Presentation,
    texts: [&String; 3],
    side: Side,
    fuel: &mut Fuel,
) -> anyhow::Result<Report> {
    let [u, w, v] = texts.map(|text| criteria::positive_word(presentation, text));
    let cube = presentation.cube_at([&u?, &w?, &v?], side, fuel).context("unknown letter")?;
    let (lines, witness) = describe_cube(presentation, &cube, side);
    let halt = if let Cube::Halted(halt) = cube { Some(halt) } else { None };
    let json =
        json!({"side": side, "cube": cube.holds(), "witness": witness, "stopped": halt_json(halt)});
    Ok(Report { status: Status::of(cube.holds()), text: format!("cube condition: {lines}"), json })
}

fn describe_cube(presentation: &Presentation, cube: &Cube, side: Side) -> (String, Value) {
    match cube {
        Cube::Fails(failure) => describe_failure(presentation, failure, side),
        Cube::Halted(halt) => (format!("unknown: {}\n", halt_reason(*halt)), Value::Null),
        Cube::Holds => ("holds\n".to_owned(), Value::Null),
    }
}

fn describe_failure(
    presentation: &Presentation,
    failure: &CubeFailure,
    side: Side,
) -> (String, Value) {
    let CubeFailure { triple, word, fraction, sides, .. } = failure;
    let [u, w, v] = triple.each_ref().map(|word| presentation.show(word));
    let [lhs, rhs] = sides.each_ref().map(|word| presentation.show(word));
    let [word, result] = [word, &fraction.word(side)].map(|word| presentation.show_signed(word));
    let quotient = match side {
        Side::Right => format!("({lhs})^-1 {rhs}"),
        Side::Left => format!("{lhs} ({rhs})^-1"),
    };
    let text = format!(
        "fails at {u}, {w}, {v}\n  {word} reverses to {result}, so {lhs} = {rhs}\n  \
         but {quotient} does not reverse to the empty word\n"
    );
    let json = json!({
        "triple": [u, w, v],
        "numerator": presentation.show(&fraction.numerator),
        "denominator": presentation.show(&fraction.denominator),
        "equal": [lhs, rhs],
    });
    (text, json)
}

fn completeness(presentation: &Presentation, found: &Examination, side: Side) -> Report {
    let Examination { pseudolength, letters, completeness, .. } = found;
    let is_complemented = presentation.is_complemented(side);
    let formula = pseudolength.as_ref().map(|it| criteria::formula(presentation, it));
    let homogeneous =
        formula.as_ref().map_or("no pseudolength found".to_owned(), |it| format!("yes, by {it}"));
    let (cube, mut witness) = describe_cube(presentation, letters, side);
    let mut text = format!(
        "{side} complemented: {}\nhomogeneous: {homogeneous}\ncube condition on letters: {cube}",
        if is_complemented { "yes" } else { "no" }
    );
    let (mut criterion, mut halt) = (None, None);
    let verdict = match completeness {
        Completeness::Complete(found) => {
            criterion = Some(found);
            format!("complete: {}", criteria::grounds(presentation, found))
        }
        Completeness::Incomplete(failure) => {
            if witness.is_null() {
                let lines;
                (lines, witness) = describe_failure(presentation, failure, side);
                let _ = write!(text, "cube condition on words: {lines}");
            }
            "not complete".to_owned()
        }
        Completeness::Halted(reason) => {
            halt = Some(*reason);
            format!("unknown: {}", halt_reason(*reason))
        }
        Completeness::NoCriterion => format!("unknown: {NO_CRITERION}"),
    };
    let _ = writeln!(text, "{side} reversing: {verdict}");
    let json = json!({
        "side": side,
        "complemented": is_complemented,
        "pseudolength": formula,
        "cube": letters.holds(),
        "complete": completeness.holds(),
        "criterion": criteria::criterion_json(criterion),
        "witness": witness,
        "stopped": halt_json(halt),
    });
    Report { status: Status::of(completeness.holds()), text, json }
}

fn cancellation(presentation: &Presentation, found: &Cancellation, side: Side) -> (String, Value) {
    let mut json =
        json!({"holds": found.holds(), "criterion": null, "witness": null, "stopped": null});
    let line = match found {
        Cancellation::Holds { criterion, added, .. } => {
            json["criterion"] = criteria::criterion_json(Some(criterion));
            let after = criteria::after_adding(*added);
            format!("yes, by complete {} reversing{after}", side.other())
        }
        Cancellation::Fails { factor, rests, .. } => {
            let [lhs, rhs] = rests.each_ref().map(|rest| match side {
                Side::Left => presentation.show(&[&[*factor], &rest[..]].concat()),
                Side::Right => presentation.show(&[&rest[..], &[*factor]].concat()),
            });
            let [u, v] = rests.each_ref().map(|rest| presentation.show(rest));
            json["witness"] = json!({"equal": [lhs, rhs], "different": [u, v]});
            format!("no: {lhs} = {rhs}, but {u} != {v}")
        }
        Cancellation::Unknown(end) => {
            json["stopped"] = criteria::end_json(end);
            match json["stopped"] {
                Value::Null => {
                    format!("unknown: no criterion shows {} reversing complete", side.other())
                }
                _ => format!("unknown: {}", criteria::describe_end(presentation, end)),
            }
        }
    };
    (line, json)
}
