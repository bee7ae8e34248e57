//! `tietze reverse --iterate`

use std::fmt::Write;

use serde_json::json;
use tietze::word::reversing::{End, Fuel, IterationEnd, Presentation, Side, Signed};

use super::{describe_end, spell};
use crate::cli::{Report, Status};

/// The most fractions that the text lists.
const SHOWN: usize = 40;

pub fn report(presentation: &Presentation, word: &[Signed], side: Side, fuel: &mut Fuel) -> Report {
    let iteration = presentation.iterate(word, side, fuel);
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
        _ => ("failed", failure),
    };
    text.push_str(&line);
    json["sequence"] =
        pairs.iter().map(|[n, d]| json!({"numerator": n, "denominator": d})).collect();
    (json["end"], json["length"]) = (json!(ending), json!(iteration.length()));
    (json["steps"], json["side"]) = (json!(iteration.steps), json!(side));
    Report { status: Status::worst([status]), text, json }
}
