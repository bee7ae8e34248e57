//! How fast words are reversed, and how long whole commands take on braids.
//!
//! `cargo bench --bench reversing`

#[path = "support/measure.rs"]
mod measure;
#[path = "../tests/tietze/reversing/scramble.rs"]
mod scramble;

use std::ffi::OsStr;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use measure::{measure, serve};
use scramble::{random_word, scrambled};
use tietze::Budget;
use tietze::internals::problem::{Problem, Theory};
use tietze::internals::word::reversing::{Fuel, Presentation, Side};

const LIMIT: Duration = Duration::from_secs(120);
const TEN_STRANDS: &str = "abcdefghi";

fn main() -> Result<()> {
    if serve()? {
        return Ok(());
    }
    plain()?;
    println!("\n{:<52} {:>8} {:>8}", "", "clock s", "MB");
    let scratch = tempfile::tempdir()?;
    for (title, problem) in problems() {
        let (file, folder) = (scratch.path().join("problem.tz"), scratch.path().join("out"));
        std::fs::write(&file, problem)?;
        command(&format!("prove -o: {title}"), &[&"prove", &file, &"-o", &folder], scratch.path())?;
        command("  check", &[&"check", &folder], scratch.path())?;
    }
    for (title, u, v) in [
        ("Δ5", "abacbadcba", "dcbadcbdcd"),
        ("Δ7", "abacbadcbaedcbafedcba", "fedcbafedcbfedcfedfef"),
    ] {
        command(
            &format!("braid distance: {title}"),
            &[&"braid", &"distance", &u, &v],
            scratch.path(),
        )?;
    }
    Ok(())
}

/// The quotient of two random words on ten strands, at several lengths.
fn plain() -> Result<()> {
    let braids = Presentation::new(&Problem::braids(Theory::Monoid, 10).context("ten strands")?)?;
    let mut random = fastrand::Rng::with_seed(1);
    println!("{:>8} {:>12} {:>8} {:>16}", "letters", "steps", "clock s", "million steps/s");
    for length in [1_000, 4_000, 16_000] {
        let [u, v] = [(); 2].map(|()| random_word(&mut random, TEN_STRANDS, length));
        let word = braids.parse(&format!("({u})^-1 {v}"))?;
        let mut fuel = Fuel::new(&Budget::default().timeout(LIMIT), u64::MAX);
        let start = Instant::now();
        let reversal = braids.reverse(&word, Side::Right, &mut fuel);
        let (seconds, steps) = (start.elapsed().as_secs_f64(), reversal.steps);
        ensure!(reversal.fraction().is_some(), "the word of {length} letters did not reverse");
        println!("{length:>8} {steps:>12} {seconds:>8.3} {:>16.0}", steps as f64 / seconds / 1e6);
    }
    Ok(())
}

fn problems() -> Vec<(&'static str, String)> {
    let mut random = fastrand::Rng::with_seed(1);
    let twist = |theory| {
        let goals = ('a'..='g').map(|s| format!("goal {s} (abcdefg)^8 = (abcdefg)^8 {s}\n"));
        format!("braid {theory} 8\n{}", goals.collect::<String>())
    };
    let positive = random_word(&mut random, TEN_STRANDS, 1000);
    let signed = random_word(&mut random, "abcdefghiABCDEFGHI", 1000);
    let (part, twists) = (&positive[..550], TEN_STRANDS.repeat(50));
    let mut equation = |theory, lhs: &str, rhs: &str| {
        format!("braid {theory} 10\ngoal {lhs} = {}", scrambled(&mut random, rhs, 10_000_000))
    };
    vec![
        ("the full twist, monoid", twist("monoid")),
        ("the full twist, group", twist("group")),
        ("1,000 random letters", equation("monoid", &positive, &positive)),
        (
            "550 letters past 5 twists",
            equation("monoid", &[part, &twists].concat(), &[&twists, part].concat()),
        ),
        ("1,000 random letters with inverses", equation("group", &signed, &signed)),
    ]
}

fn command(title: &str, arguments: &[&dyn AsRef<OsStr>], scratch: &Path) -> Result<()> {
    let words = [&[&env!("CARGO_BIN_EXE_tietze") as &dyn AsRef<OsStr>], arguments].concat();
    let run = measure(&words, &scratch.join("output.txt"), LIMIT)?;
    ensure!(run.status == Some(0), "{title} ended with {:?}", run.status);
    println!("{title:<52} {:>8.3} {:>8.0}", run.clock.as_secs_f64(), run.megabytes);
    Ok(())
}
