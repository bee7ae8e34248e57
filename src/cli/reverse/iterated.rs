//! `tietze reverse --iterate`

use std::fmt::Write;

use serde_json::json;

use super::{describe_end, spell};
use crate::cli::Report;
use crate::word::reversing::{End, Equality, Fuel, Iteration, IterationEnd, Presentation, Side};

/// The most fractions that the text lists.
const SHOWN: usize = 40;

pub fn report(
    presentation: &Presentation,
    iteration: &Iteration,
    side: Side,
    fuel: &mut Fuel,
) -> Report {
    let pairs: Vec<_> = iteration.fractions.iter().map(|it| spell(presentation, it)).collect();
    let mut text = String::new();
    for (number, [numerator, denominator]) in (1..).zip(&pairs).take(SHOWN) {
        let _ = writeln!(text, "{number:>4}  ({numerator}, {denominator})");
    }
    if pairs.len() > SHOWN {
        let _ = writeln!(text, "      … and {} more", pairs.len() - SHOWN);
    }
    let last = match &iteration.end {
        IterationEnd::Failed(end) => end.clone(),
        _ => iteration.fractions.last().cloned().map_or(End::Exhausted, End::Fraction),
    };
    let (status, failure, mut json) = describe_end(presentation, &last, side);
    json["cycle"] = json!(null);
    let length = pairs.len();
    let (ending, line) = match iteration.end {
        IterationEnd::Empty => ("empty", format!("length {length}, ending in the empty word\n")),
        IterationEnd::OneSided => {
            ("one_sided", format!("length {length}, not ending in the empty word\n"))
        }
        IterationEnd::Cycle(start) => {
            json["cycle"] = json!({"start": start, "period": length - start});
            let again = start + 1;
            ("cycle", format!("infinite: fraction {} is fraction {again} again\n", length + 1))
        }
        IterationEnd::Failed(_) => ("failed", failure),
    };
    text.push_str(&line);
    json["sequence"] =
        pairs.iter().map(|[n, d]| json!({"numerator": n, "denominator": d})).collect();
    (json["end"], json["length"]) = (json!(ending), json!(iteration.length()));
    (json["steps"], json["side"]) = (json!(iteration.steps), json!(side));
    let mut report = Report { status, text, json };
    let equality = presentation.equality(iteration, fuel);
    let verdict = |holds: bool| json!(if holds { "proved" } else { "unknown" });
    report.json["group"] = verdict(iteration.end == IterationEnd::Empty);
    report.json["monoid"] = verdict(equality.as_ref().is_some_and(Equality::holds_in_monoid));
    match &equality {
        Some(equality) => add_equality(&mut report, presentation, equality, side),
        None if iteration.end == IterationEnd::Empty => {
            report.text.push_str("in the group: the word equals 1\n")
        }
        None => {}
    }
    report
}

fn add_equality(report: &mut Report, presentation: &Presentation, equality: &Equality, side: Side) {
    let Equality { sides, factor, cancellation, .. } = equality;
    let [u, v] = sides.each_ref().map(|word| presentation.show(word));
    let w = presentation.show(factor);
    let multiplied = match side {
        Side::Right => format!("{u} {w} = {v} {w}"),
        Side::Left => format!("{w} {u} = {w} {v}"),
    };
    let cancels = cancellation.as_ref().map(|it| it.holds());
    let in_monoid = match cancels {
        None => format!("{u} = {v}"),
        Some(Some(true)) => {
            format!("{multiplied}, and so {u} = {v}, since it cancels on the {side}")
        }
        Some(Some(false)) => format!("only {multiplied}, since it does not cancel on the {side}"),
        Some(None) => format!("only {multiplied}, since it is not known to cancel on the {side}"),
    };
    let _ = writeln!(report.text, "in the group:  {u} = {v}\nin the monoid: {in_monoid}");
    let json = &mut report.json;
    (json["equation"], json["common_factor"]) = (json!([u, v]), json!(w));
    json["cancellative"] = json!(cancels.flatten());
}
