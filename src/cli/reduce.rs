//! `tietze reduce`

use std::path::PathBuf;

use serde_json::json;
use tietze::word::Keep;

use super::report::notice;
use super::search::{Interrupt, Limits, describe_effort, reason, strategy_json};
use super::{Report, Status, source};

/// Print the normal form of each word
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze reduce examples/dihedral.tz 'r^7 s r' '(s r)^3'")]
pub struct Arguments {
    /// The problem file, or - for standard input
    file: PathBuf,
    /// Words in the file's generators
    #[arg(required = true, value_name = "EXPR")]
    words: Vec<String>,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(Arguments { file, words, limits }: &Arguments) -> anyhow::Result<Report> {
    let problem = source::read(file)?;
    let words: Vec<_> =
        words.iter().map(|word| problem.parse_word(word)).collect::<Result<_, _>>()?;
    let interrupt = Interrupt::catch();
    let system =
        limits.run(&interrupt, |budget| tietze::word::complete(&problem, budget, Keep::Needed));
    let mut warning = String::new();
    if !system.is_complete() {
        warning.push_str("the system is incomplete, so equal words may have different forms\n");
        describe_effort(&mut warning, system.effort());
        warning.push_str("`tietze prove` may still decide whether two words are equal\n");
    }
    let alphabet = problem.alphabet();
    let mut forms = Vec::new();
    for (word, number) in words.iter().zip(1..) {
        let form =
            system.reduce(word).map(|form| system.strategy().without_additions(&form, &problem));
        if let Err(stop) = form {
            warning.push_str(&format!("word {number} is left as it was: {}\n", reason(stop)));
        }
        forms.push(alphabet.show(form.as_ref().unwrap_or(word)));
    }
    warning.lines().for_each(notice);
    let text = forms.iter().flat_map(|form| [form, "\n"]).collect();
    let json = json!({
        "normal_forms": forms,
        "status": if warning.is_empty() { "complete" } else { "incomplete" },
        "strategy": strategy_json(Some(system.strategy()), &problem),
        "tried": system.effort(),
    });
    Ok(Report { status: Status::of(warning.is_empty().then_some(true)), text, json })
}
