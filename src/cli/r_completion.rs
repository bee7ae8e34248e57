//! The reports of `tietze complete --reversing` and `--compare`.

use std::fmt::Write;

use serde_json::json;

use super::criteria::{criterion_json, describe_end, end_json};
use super::search::reason;
use super::{Report, Status};
use crate::audit::counted;
use crate::word::reversing::{Comparison, Completion, CompletionEnd, Divergence, Relation};

/// How many rows of an unfinished comparison the text shows, besides the first difference each way.
const SHOWN_ROWS: usize = 12;

pub fn report(completion: &Completion) -> Report {
    let presentation = &completion.presentation;
    let spell = |it: &Relation| [&it.lhs, &it.rhs].map(|side| presentation.show(side));
    let relations: Vec<_> = presentation.relations().iter().map(spell).collect();
    let given = relations.len() - completion.added().len();
    let mut text = String::new();
    for (place, [lhs, rhs]) in relations.iter().enumerate() {
        let _ = writeln!(text, "{} {lhs} = {rhs}", if place < given { ' ' } else { '+' });
    }
    let is_complete = completion.criterion().is_some();
    let _ = writeln!(text, "{}", summary(completion));
    let json = json!({
        "status": if is_complete { "complete" } else { "incomplete" },
        "rules": relations,
        "size": null,
        "added": relations[given..],
        "side": completion.side,
        "criterion": criterion_json(completion.criterion()),
        "stopped": end_json(&completion.end),
    });
    Report { status: Status::of(is_complete.then_some(true)), text, json }
}

fn summary(completion: &Completion) -> String {
    let Completion { presentation, side, end, .. } = completion;
    let status = match end {
        CompletionEnd::Complete(_) => "complete",
        CompletionEnd::TooManyRelations => "incomplete",
        _ => "not known to be complete",
    };
    format!(
        "{status} for {side} reversing: {}, {} added\n  {}",
        counted(presentation.relations().len(), "relation"),
        completion.added().len(),
        describe_end(presentation, end)
    )
}

pub fn compare(comparison: &Comparison) -> Report {
    let Comparison { reversing, groebner, rows, divergence, seen_up_to, .. } = comparison;
    let order = groebner.alphabet().show_order(&groebner.strategy().order);
    let status = if groebner.is_complete() { "complete" } else { "incomplete" };
    let mut text = table(comparison);
    let _ = writeln!(text, "R: {}", summary(reversing));
    let _ = writeln!(text, "G: {status} in `{order}`: {}", counted(groebner.rule_count(), "rule"));
    if !groebner.is_complete() {
        let stop = groebner.effort().stopped.map_or("out of steps (--steps)", reason);
        let _ = writeln!(text, "  {stop}");
    }
    let _ = writeln!(text, "{}", verdict(*divergence, *seen_up_to));
    let rows = rows.iter().map(|row| {
        let sides = row.sides.each_ref().map(|side| reversing.presentation.show(side));
        json!({"sides": sides, "reversing": row.in_reversing, "groebner": row.in_groebner})
    });
    let mut json = report(reversing).json;
    json["groebner"] =
        json!({"status": status, "order": order, "rule_count": groebner.rule_count()});
    json["relations"] = rows.collect();
    (json["type"], json["seen_up_to"]) = (json!(divergence), json!(seen_up_to));
    Report { status: Status::of(seen_up_to.is_none().then_some(true)), text, json }
}

fn table(Comparison { reversing, groebner, rows, .. }: &Comparison) -> String {
    let has_ended = reversing.criterion().is_some() && groebner.is_complete();
    let firsts = [
        rows.iter().position(|row| row.in_reversing == Some(false)),
        rows.iter().position(|row| row.in_groebner == Some(false)),
    ];
    let is_shown =
        |place: &usize| has_ended || *place < SHOWN_ROWS || firsts.contains(&Some(*place));
    let mut lines =
        vec![["R-completion".to_owned(), " ".to_owned(), "Gröbner completion".to_owned()]];
    for row in (0..rows.len()).filter(is_shown).map(|place| &rows[place]) {
        let [lhs, rhs] = row.sides.each_ref().map(|side| reversing.presentation.show(side));
        let cell = |has, sign| match has {
            Some(true) => format!("{lhs} {sign} {rhs}"),
            Some(false) => String::new(),
            None => "?".to_owned(),
        };
        let is_common = [row.in_reversing, row.in_groebner] == [Some(true); 2];
        let mark = if is_common { "*" } else { " " };
        lines.push([cell(row.in_reversing, "="), mark.to_owned(), cell(row.in_groebner, "->")]);
    }
    let width = lines.iter().map(|[left, ..]| left.chars().count()).max().unwrap_or(0).min(60);
    let mut text = String::new();
    for [left, mark, right] in &lines {
        let _ = writeln!(text, "{}", format!("{left:width$}  {mark}  {right}").trim_end());
    }
    if rows.len() >= lines.len() {
        let _ = writeln!(text, "and {} more, which --json lists", rows.len() + 1 - lines.len());
    } else if rows.iter().filter(|row| row.in_groebner == Some(true)).count()
        < groebner.rule_count()
    {
        let _ = writeln!(text, "{:width$}     …", "");
    }
    text
}

fn verdict(divergence: Option<Divergence>, seen_up_to: Option<usize>) -> String {
    let (name, finding, doubt) = match divergence {
        Some(Divergence::Equal) => ("equal", "R and G have the same relations", ""),
        Some(Divergence::One) => {
            ("type 1", "R is a proper part of G", "; type 1' if G ends after all")
        }
        Some(Divergence::OnePrime) => ("type 1'", "R is a proper part of G, and G is finite", ""),
        Some(Divergence::Two) => {
            ("type 2", "G is a proper part of R", "; type 2' if R ends after all")
        }
        Some(Divergence::TwoPrime) => ("type 2'", "G is a proper part of R, and R is finite", ""),
        Some(Divergence::Three) => ("type 3", "each has a relation that the other lacks", ""),
        None => {
            return "unknown: too little of the completions was found to compare them".to_owned();
        }
    };
    match seen_up_to {
        None => format!("{name}: {finding} (proved){doubt}"),
        Some(length) => {
            format!("{name} so far: {finding} (seen up to length {length}, not proved)")
        }
    }
}
