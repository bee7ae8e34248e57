//! `tietze prove` beside E, on true implications between laws of magmas.
//!
//! `cargo bench --bench eprover -- ETP_DIR [--sample N] [--hard N] [--seed N] [--timeout SECONDS]`
//!
//! Both read the same TPTP file and run on one thread. E prints no proof; `tietze` records its own
//! and replays it.

#[path = "support/etp.rs"]
mod etp;
#[path = "support/measure.rs"]
mod measure;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use etp::Answers;
use itertools::Itertools;
use tietze::internals::problem::terms::{Term, numbering};

/// The laws whose consequences Vampire found hardest.
const HARD: [usize; 4] = [650, 2923, 450, 3089];

/// The hardest implication of that project.
const HARDEST: [usize; 2] = [650, 448];

#[derive(Parser)]
struct Arguments {
    /// The folder with the Equational Theories Project's equations.txt and implications.bits.xz
    etp: Option<PathBuf>,
    /// How many of all true implications to draw
    #[arg(long, default_value_t = 300)]
    sample: usize,
    /// How many consequences of each hard hypothesis to draw
    #[arg(long, default_value_t = 12)]
    hard: usize,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The seconds for each problem. One that is not solved counts with this time
    #[arg(long, default_value_t = 10)]
    timeout: u64,
    #[arg(long, default_value = "eprover")]
    eprover: PathBuf,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, Default)]
struct Total {
    solved: usize,
    clock: Duration,
    processor: Duration,
    megabytes: f64,
}

fn main() -> Result<()> {
    if measure::serve()? {
        return Ok(());
    }
    let arguments = Arguments::parse();
    let Some(folder) = &arguments.etp else {
        println!("skipped: this benchmark needs the folder of the answers");
        return Ok(());
    };
    let (answers, scratch) = (Answers::read(folder)?, tempfile::tempdir()?);
    println!(
        "{:<12} {:<7} {:>9} {:>9} {:>9} {:>6}",
        "set", "prover", "solved", "seconds", "CPU", "MB"
    );
    for (name, pairs) in sets(&answers, &arguments) {
        let mut totals = [Total::default(); 2];
        for &pair in &pairs {
            race(pair, &arguments, scratch.path(), &mut totals)?;
        }
        for (prover, Total { solved, clock, processor, megabytes }) in
            ["tietze", "E"].iter().zip(totals)
        {
            let (solved, clock) = (format!("{solved}/{}", pairs.len()), clock.as_secs_f64());
            let processor = processor.as_secs_f64();
            println!(
                "{name:<12} {prover:<7} {solved:>9} {clock:>9.3} {processor:>9.3} {megabytes:>6.0}"
            );
        }
    }
    Ok(())
}

/// Named lists of implications between distinct laws, which are numbered from 1.
fn sets(answers: &Answers, arguments: &Arguments) -> Vec<(String, Vec<[usize; 2]>)> {
    let mut random = fastrand::Rng::with_seed(arguments.seed);
    let is_true = |&[a, b]: &[usize; 2]| a != b && answers.implies(a - 1, b - 1);
    let pairs = std::iter::repeat_with(|| [(); 2].map(|()| random.usize(1..=answers.laws.len())));
    let mut sets =
        vec![("sample".to_owned(), pairs.filter(is_true).take(arguments.sample).collect())];
    for law in HARD {
        let pairs = (2..=answers.laws.len()).map(|other| [law, other]).filter(is_true);
        sets.push((format!("from {law}"), random.choose_multiple(pairs, arguments.hard)));
    }
    sets.push((HARDEST.iter().join(" => "), vec![HARDEST]));
    sets
}

/// Adds a problem to the totals of `tietze` and of E. A refutation is an error.
fn race(
    pair: [usize; 2],
    arguments: &Arguments,
    scratch: &Path,
    totals: &mut [Total; 2],
) -> Result<()> {
    let (file, output) = (scratch.join("problem.p"), scratch.join("output"));
    std::fs::write(&file, formula("axiom", pair[0])? + &formula("conjecture", pair[1])?)?;
    let (seconds, limit) = (arguments.timeout.to_string(), Duration::from_secs(arguments.timeout));
    let tietze = env!("CARGO_BIN_EXE_tietze");
    let commands: [&[&dyn AsRef<std::ffi::OsStr>]; 2] = [
        &[&tietze, &"prove", &file, &"--jobs", &"1", &"--timeout", &seconds],
        &[&arguments.eprover, &"--auto", &"--silent", &file],
    ];
    for (command, total) in commands.into_iter().zip(totals) {
        let cost = measure::measure(command, &output, limit)?;
        let printed = std::fs::read_to_string(&output)?;
        ensure!(!printed.contains("Satisfiable"), "{pair:?} was refuted: {printed}");
        total.solved +=
            usize::from(cost.status == Some(0) && printed.contains("SZS status Theorem"));
        total.clock += cost.clock;
        total.processor += cost.processor;
        total.megabytes = total.megabytes.max(cost.megabytes);
    }
    Ok(())
}

fn formula(role: &str, number: usize) -> Result<String> {
    let law = numbering::law(number as u32).context("there is no such law")?;
    let mut variables = Vec::new();
    let [lhs, rhs] = [&law.lhs, &law.rhs].map(|side| spell(side, &mut variables));
    let variables = variables.iter().unique().join(",");
    Ok(format!("fof(law{number}, {role}, ! [{variables}] : {lhs} = {rhs}).\n"))
}

fn spell(term: &Term, variables: &mut Vec<String>) -> String {
    match term {
        Term::Variable(number) => {
            variables.push(format!("X{number}"));
            format!("X{number}")
        }
        Term::Apply(_, factors) => {
            format!("mul({})", factors.iter().map(|each| spell(each, variables)).join(","))
        }
    }
}
