//! `tietze braid worst` and `tietze braid table`

use std::fmt::Write;

use itertools::Itertools;
use serde_json::{Value, json};

use crate::Stop;
use crate::audit::counted;
use crate::cli::process::Interrupt;
use crate::cli::search::{Limits, reason};
use crate::cli::{Report, Status};
use crate::word::braid::{self, Record, Row, Worst};
use crate::word::reversing::Signed;

/// Find the greatest L1 and L2 among the words of one length
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze braid worst --length 6 --width 3")]
pub struct Arguments {
    /// How many letters the words have
    #[arg(long, value_name = "L")]
    length: usize,
    /// How many generators they may use [default: as many as letters]
    #[arg(long, value_name = "N")]
    width: Option<usize>,
    /// The same by the number of strands, which is one more
    #[arg(long, value_name = "N", conflicts_with = "width", value_parser = clap::value_parser!(u16).range(2..))]
    strands: Option<u16>,
    /// Try only u^-1 v, where u has each even generator once and v is u turned over
    #[arg(long, conflicts_with_all = ["width", "strands"])]
    symmetric: bool,
    #[command(flatten)]
    limits: Limits,
}

/// Tabulate the worst cases for each even length, as in chapter V of Autord's thesis
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze braid table --length 6")]
pub struct TableArguments {
    /// The last length
    #[arg(long, value_name = "L", default_value_t = 18)]
    length: usize,
    /// Try all words up to this length, and beyond it only the symmetric ones
    #[arg(long, value_name = "L", default_value_t = 8)]
    exhaustive: usize,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let &Arguments { length, width, strands, symmetric, ref limits } = arguments;
    let width = width.or(strands.map(|strands| usize::from(strands) - 1)).unwrap_or(length);
    let interrupt = Interrupt::catch();
    let worst = match symmetric {
        true => braid::worst_symmetric_case(length, &limits.budget(&interrupt))?,
        false => braid::worst_case(length, width, &limits.budget(&interrupt))?,
    };
    let kind = if symmetric { "symmetric words" } else { "words" };
    let mut text = format!("{kind} of length {length} on {}\n", counted(width, "generator"));
    let bound = if worst.stopped.is_some() { "at least " } else { "" };
    for (name, Record { value, word, .. }) in [("L1", &worst.l1), ("L2", &worst.l2)] {
        writeln!(text, "{name}: {bound}{value}, for {}", spell(word))?;
    }
    let mut json = as_json(&worst);
    (json["length"], json["width"], json["symmetric"]) =
        (json!(length), json!(width), json!(symmetric));
    Ok(conclude(text, json, worst.stopped))
}

pub fn table(
    TableArguments { length, exhaustive, limits }: &TableArguments,
) -> anyhow::Result<Report> {
    let interrupt = Interrupt::catch();
    let rows = braid::table(*length, *exhaustive, &limits.budget(&interrupt))?;
    let mut text = String::from("        quartic word    symmetric words   all words\n");
    let mut line = |[length, a, b, c, d, e, f, word]: [&str; 8]| {
        writeln!(text, "{length:>6} {a:>5} {b:>7} {c:>9} {d:>8} {e:>5} {f:>5}  {word}")
    };
    line(["length", "L1", "L2", "L1", "L2", "L1", "L2", "the greatest L2"])?;
    for Row { length, quartic, symmetric, all, .. } in &rows {
        let cells = |worst: &Worst| {
            let bound = if worst.stopped.is_some() { "≥" } else { "" };
            [&worst.l1, &worst.l2].map(|record| format!("{bound}{}", record.value))
        };
        let ([a, b], [c, d]) = (quartic.map(|value| value.to_string()), cells(symmetric));
        let [e, f] = all.as_ref().map(cells).unwrap_or_default();
        let best =
            all.as_ref().filter(|all| all.l2.value > symmetric.l2.value).unwrap_or(symmetric);
        line([&length.to_string(), &a, &b, &c, &d, &e, &f, &spell(&best.l2.word)])?;
    }
    let searches = rows.iter().flat_map(|row| row.all.iter().chain([&row.symmetric]));
    let stopped = searches.filter_map(|worst| worst.stopped).next();
    let stopped = stopped.or((2 * rows.len() < *length).then_some(Stop::Timeout));
    let rows = rows.iter().map(|Row { length, quartic: [l1, l2], symmetric, all, .. }| {
        json!({
            "length": length,
            "quartic": {"l1": l1, "l2": l2},
            "symmetric": as_json(symmetric),
            "all": all.as_ref().map(as_json),
        })
    });
    Ok(conclude(text, json!({"rows": rows.collect_vec(), "stopped": stopped}), stopped))
}

fn conclude(mut text: String, json: Value, stopped: Option<Stop>) -> Report {
    text.extend(stopped.map(|stop| format!("not all words were tried: {}\n", reason(stop))));
    Report { status: Status::of(stopped.is_none().then_some(true)), text, json }
}

fn as_json(Worst { l1, l2, stopped, .. }: &Worst) -> Value {
    json!({
        "l1": l1.value,
        "l1_word": spell(&l1.word),
        "l2": l2.value,
        "l2_word": spell(&l2.word),
        "exact": stopped.is_none(),
        "stopped": stopped,
    })
}

/// `(s2 s4)^-1 s3 s1`, which reads the same on any number of strands.
fn spell(word: &[Signed]) -> String {
    let name = |letter: &Signed| format!("s{}", letter.generator().index() + 1);
    let mut runs = word.chunk_by(|x, y| x.is_positive() == y.is_positive()).map(|run| match run {
        _ if run[0].is_positive() => run.iter().map(name).join(" "),
        [only] => format!("{}^-1", name(only)),
        _ => format!("({})^-1", run.iter().rev().map(name).join(" ")),
    });
    runs.join(" ")
}
