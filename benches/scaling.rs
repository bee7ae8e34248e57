//! How the cost of reducing a word, and of checking and emitting a trace, grows with their size.
//! Where it is linear, the figures in a column agree.
//!
//! `cargo bench --bench scaling`

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/tietze/certificates/traces.rs"]
mod traces;

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use tietze::Budget;
use tietze::internals::lean::{Options, Project, Style};
use tietze::internals::problem::Problem;
use tietze::internals::trace::{AnyTrace, CheckedTrace, Keep};
use tietze::internals::word::{RewritingSystem, complete};

/// The Mathieu group M11, as the ATLAS of finite group representations presents it.
const M11: &str = "group a b
order shortlex a A b B
given a^2 = b^4 = (ab)^11 = (ab^2)^6 = ababaBabab^2aBabaBaB = 1
";

const REPEATS: usize = 3;

fn main() -> Result<()> {
    reduce_long_words()?;
    println!(
        "\n{:<14}{:>10}{:>10}{:>12}{:>15}{:>14}",
        "trace", "lemmas", "steps", "bytes", "check ns/byte", "emit ns/byte"
    );
    for steps in [10_000, 100_000, 1_000_000] {
        measure("many lemmas", &traces::long_proof(steps).checked())?;
    }
    for power in [3_000, 30_000, 300_000] {
        let givens = "monoid a b\norder shortlex a b\ngiven aba = b\ngiven bb = 1";
        measure("a long word", &system(&format!("{givens}\ngoal (abab)^{power} = 1"))?.trace()?)?;
    }
    for prime in [13, 31, 67] {
        // Sunday's presentation of PSL(2, p).
        let half = prime / 2 + 1;
        let given = format!("given a^{prime} = b^2 = (ab)^3 = (a^4 b a^{half} b)^2 = 1");
        measure(
            "many rules",
            &system(&format!("group a b\norder shortlex a A b B\n{given}"))?.trace()?,
        )?;
    }
    Ok(())
}

fn system(text: &str) -> Result<RewritingSystem> {
    let system = complete(&text.parse()?, &Budget::default().timeout(Duration::MAX), Keep::Needed);
    ensure!(system.is_complete(), "this does not complete:\n{text}");
    Ok(system)
}

fn reduce_long_words() -> Result<()> {
    let (problem, system) = (M11.parse::<Problem>()?, system(M11)?);
    let letters = problem.parse_word("aAbB")?;
    println!("{:>10}{:>18}", "letters", "reduce ns/letter");
    for length in [100_000, 1_000_000, 10_000_000] {
        let step =
            |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
        let states = std::iter::successors(Some(1), step).take(length);
        let word: Vec<_> = states.map(|state| letters[(state >> 62) as usize]).collect();
        let time = nanoseconds(|| system.reduce(&word).ok().context("the reduction was stopped"))?;
        println!("{length:>10}{:>18.1}", time / length as f64);
    }
    Ok(())
}

/// Checking includes reading the file's text. Emitting is the Lean project's text, in memory.
fn measure(shape: &str, trace: &CheckedTrace) -> Result<()> {
    let json = trace.to_json();
    let options = Options { style: Some(Style::Compact), ..Options::default() };
    let check = nanoseconds(|| Ok(AnyTrace::from_json(json.as_bytes())?.check()?))?;
    let emit = nanoseconds(|| Ok(Project::of_any(trace, &options)?))?;
    let (lemmas, steps, bytes) = (trace.lemma_count(), trace.step_count(), json.len());
    let [check, emit] = [check, emit].map(|time| time / bytes as f64);
    println!("{shape:<14}{lemmas:>10}{steps:>10}{bytes:>12}{check:>15.1}{emit:>14.1}");
    Ok(())
}

/// The best of some runs.
fn nanoseconds<T>(job: impl Fn() -> Result<T>) -> Result<f64> {
    let mut best = Duration::MAX;
    for _ in 0..REPEATS {
        let start = Instant::now();
        black_box(job()?);
        best = best.min(start.elapsed());
    }
    Ok(best.as_secs_f64() * 1e9)
}
