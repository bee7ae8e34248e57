//! `tietze reverse`

mod iterated;

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::ensure;
use serde_json::{Value, json};

use super::certify::Certify;
use super::goals::add_goals;
use super::process::Interrupt;
use super::report::notice;
use super::steps::{Steps, halt_json, halt_reason};
use super::svg::Svg;
use super::{Report, Status, source};
use crate::audit::{counted, draw_reversal, draw_reversal_with_separatrices};
use crate::word::reversing::{End, Fraction, Halt, Presentation, Reversal, Side, Uncertified};

/// The most letters that `--show` prints.
const MOST_SHOWN: usize = 10_000_000;

/// Reverse a word with inverses to a fraction N D^-1
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze reverse B3 Abb --show
  tietze reverse B4 'a^-1 b b^-1 c^-1 b'
  tietze reverse B4 aBc --left --svg diagram.svg
  echo '<a,b,c | ab = bac, ac = ca, bc = cb>' | tietze reverse - '(cba)^-1 ab' --iterate

Each step replaces s^-1 t by v u^-1, where sv = tu is a given, or deletes s^-1 s. The status is 1 if
reversing is stuck, and 3 if it does not end within the limits.")]
pub struct Arguments {
    /// The problem file, - for standard input, B8 for the braids on 8 strands, or '<a,b | aba = bab>'
    file: PathBuf,
    /// A word in the generators and their inverses, such as Abb or 'a^-1 b^2'
    word: String,
    /// Print the word after each step
    #[arg(long)]
    show: bool,
    /// Where there is a choice of relations, list every fraction that can be reached
    #[arg(long, conflicts_with_all = ["show", "svg", "output", "verify"])]
    all: bool,
    /// Exchange N and D^-1 and reverse again, until nothing is left or a fraction comes back
    #[arg(long, conflicts_with_all = ["show", "all", "svg"])]
    iterate: bool,
    #[command(flatten)]
    svg: Svg,
    /// With --svg, for braids and a word u^-1 v: draw the separatrices too
    #[arg(long, requires = "svg")]
    separatrices: bool,
    #[command(flatten)]
    steps: Steps,
    #[command(flatten)]
    certify: Certify,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let presentation = Presentation::new(&source::read(&arguments.file)?)?;
    let word = presentation.parse(&arguments.word)?;
    let Arguments { svg, separatrices, certify, steps, .. } = arguments;
    svg.check_beside(certify)?;
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let budget = steps.limits.budget(&interrupt);
    let (side, mut fuel) = (steps.side(), steps.fuel(&interrupt));
    let (mut report, trace) = if arguments.all {
        let (found, halt) = presentation.reverse_all(&word, side, &mut fuel);
        (report_all(&presentation, &found, halt, side), None)
    } else if arguments.iterate {
        let iteration = presentation.iterate(&word, side, &mut fuel);
        let trace =
            certify.is_wanted().then(|| presentation.certify_iteration(&iteration, &budget));
        (iterated::report(&presentation, &iteration, side, &mut fuel), trace)
    } else {
        let reversal = presentation.reverse(&word, side, &mut fuel);
        let mut report = report(&presentation, &reversal);
        if arguments.show {
            add_words(&mut report, &presentation, &reversal)?;
        }
        let draw = if *separatrices { draw_reversal_with_separatrices } else { draw_reversal };
        svg.add_to(&mut report, || Ok(draw(&presentation, &reversal)?))?;
        (report, certify.is_wanted().then(|| presentation.certify_reversal(&reversal, &budget)))
    };
    let project = match trace {
        None => None,
        Some(Err(Uncertified::NothingShown)) => {
            notice("note: there is no equation to certify, so nothing is written");
            None
        }
        Some(trace) => {
            let trace = trace?.into();
            let project = certify.project_of(&trace)?;
            add_goals(&mut report, &trace, project.as_ref());
            project
        }
    };
    certify.deliver(project, report, &steps.limits.machine, interrupt)
}

fn report(presentation: &Presentation, reversal: &Reversal) -> Report {
    let Reversal { side, end, steps, relations, .. } = reversal;
    let (status, mut text, mut json) = describe_end(presentation, end, *side);
    let is_followed = presentation.is_complemented(*side) && !matches!(end, End::Endless(_));
    if is_followed || reversal.fraction().is_some() {
        let steps = counted(steps, "step");
        let _ = writeln!(text, "{steps}, {relations} of them by a relation");
    }
    if !presentation.is_complemented(*side) && reversal.fraction().is_some() {
        text.push_str("there is a choice of relations; --all lists every fraction\n");
    }
    (json["steps"], json["relations"], json["side"]) =
        (json!(steps), json!(relations), json!(side));
    Report { status, text, json }
}

/// The status, some lines, and the keys that say how a reversing ended.
fn describe_end(presentation: &Presentation, end: &End, side: Side) -> (Status, String, Value) {
    let mut json = json!({"numerator": null, "denominator": null, "status": null, "stopped": null});
    let (status, name, text) = match end {
        End::Fraction(fraction) => {
            let [numerator, denominator] = spell(presentation, fraction);
            let word = presentation.show_signed(&fraction.word(side));
            let text = format!("{word}\nnumerator:   {numerator}\ndenominator: {denominator}\n");
            (json["numerator"], json["denominator"]) = (json!(numerator), json!(denominator));
            (Status::Holds, "reversed", text)
        }
        End::Stuck(pair) => {
            let [s, t] = pair.map(|letter| presentation.show(&[letter]));
            let shape = match side {
                Side::Right => format!("{s}… = {t}…"),
                Side::Left => format!("…{s} = …{t}"),
            };
            json["pair"] = json!([s, t]);
            (Status::Wrong, "stuck", format!("stuck: there is no relation {shape}\n"))
        }
        End::Endless(factor) => {
            let factor = presentation.show_signed(factor);
            let text = format!(
                "endless: it reaches {factor}, which reverses to a word that contains {factor}\n"
            );
            json["factor"] = json!(factor);
            (Status::Undecided, "endless", text)
        }
        End::Halted(halt) => {
            json["stopped"] = halt_json(Some(*halt));
            (Status::Undecided, "unfinished", format!("unfinished: {}\n", halt_reason(*halt)))
        }
        End::Exhausted => {
            (Status::Wrong, "stuck", "stuck: no choice of relations gives a fraction\n".to_owned())
        }
    };
    json["status"] = json!(name);
    (status, text, json)
}

fn spell(presentation: &Presentation, fraction: &Fraction) -> [String; 2] {
    [&fraction.numerator, &fraction.denominator].map(|word| presentation.show(word))
}

fn report_all(
    presentation: &Presentation,
    found: &[Reversal],
    halt: Option<Halt>,
    side: Side,
) -> Report {
    let none = halt.map_or(End::Exhausted, End::Halted);
    let mut whole = match found.first() {
        Some(first) => report(presentation, first),
        None => {
            let (status, text, mut json) = describe_end(presentation, &none, side);
            (json["steps"], json["relations"], json["side"]) = (json!(0), json!(0), json!(side));
            Report { status, text, json }
        }
    };
    let (mut lines, mut list) = (String::new(), Vec::new());
    for (reversal, fraction) in found.iter().filter_map(|it| Some((it, it.fraction()?))) {
        let word = presentation.show_signed(&fraction.word(side));
        let _ = writeln!(lines, "{word}  ({})", counted(reversal.steps, "step"));
        let [numerator, denominator] = spell(presentation, fraction);
        list.push(
            json!({"numerator": numerator, "denominator": denominator, "steps": reversal.steps}),
        );
    }
    if !found.is_empty() {
        let rest = halt.map_or("there are no others".to_owned(), |halt| {
            format!("there may be more: {}", halt_reason(halt))
        });
        whole.text = format!("{lines}{}; {rest}\n", counted(found.len(), "fraction"));
        whole.status = Status::of(halt.is_none().then_some(true));
    }
    (whole.json["fractions"], whole.json["stopped"]) = (json!(list), halt_json(halt));
    whole
}

fn add_words(
    report: &mut Report,
    presentation: &Presentation,
    reversal: &Reversal,
) -> anyhow::Result<()> {
    // A word that recurs has done so long before the test for that.
    let is_endless = matches!(reversal.end, End::Endless(_));
    let count = if is_endless { 25 } else { usize::MAX };
    let (mut words, mut letters) = (Vec::new(), 0);
    for word in reversal.words(presentation).take(count) {
        letters += word.len() + 1;
        ensure!(
            letters <= MOST_SHOWN,
            "the words have over {MOST_SHOWN} letters in all; leave out --show, or lower --steps"
        );
        words.push(presentation.show_signed(&word));
    }
    let lines = words.iter().enumerate().map(|(step, word)| format!("{step:>4}  {word}\n"));
    let more = if reversal.steps >= words.len() as u64 { "      …\n" } else { "" };
    report.text = format!("{}{more}\n{}", lines.collect::<String>(), report.text);
    report.json["words"] = json!(words);
    Ok(())
}
