//! How the strategy search fares with no hint.
//!
//! `cargo bench --bench strategies -- [hard | pairs] [--timeout SECONDS]`
//!
//! `hard` completes eight equations that need new generators, each in its four spellings. `pairs`
//! completes every presentation with two generators, two relations and total length at most 10.

use std::time::{Duration, Instant};

use clap::{Parser, ValueEnum};
use rayon::prelude::*;
use tietze::Budget;
use tietze::internals::problem::Problem;
use tietze::internals::trace::Keep;
use tietze::internals::word::complete;

/// The first four are those on which Barreiro's search fails.
const HARD: [[&str; 2]; 8] = [
    ["aab", "baaba"],
    ["abab", "baaba"],
    ["abb", "bbabb"],
    ["abb", "babbb"],
    ["aabba", "baa"],
    ["ababa", "baab"],
    ["abbba", "bab"],
    ["abaab", "aaaba"],
];

#[derive(Parser)]
struct Arguments {
    part: Option<Part>,
    /// For each presentation
    #[arg(long, default_value_t = 60)]
    timeout: u64,
    #[arg(long, default_value_t = 10)]
    length: usize,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Hard,
    Pairs,
}

type Presentation = Vec<[String; 2]>;

fn main() {
    let Arguments { part, timeout, length, .. } = Arguments::parse();
    let budget = Budget::default().timeout(Duration::from_secs(timeout));
    if part != Some(Part::Pairs) {
        let all = HARD.iter().flat_map(|equation| spellings(&vec![equation.map(str::to_owned)]));
        let slowest = all
            .map(|presentation| solve(&presentation, &budget, Duration::ZERO))
            .max_by_key(|(_, time)| *time);
        println!("slowest: {:.2?}", slowest.unwrap_or_default().1);
    }
    if part != Some(Part::Hard) {
        let (all, start, budget) = (pairs(length), Instant::now(), budget.jobs(1));
        let unsolved = all
            .par_iter()
            .filter(|presentation| !solve(presentation, &budget, Duration::from_secs(1)).0)
            .count();
        println!(
            "{} presentations up to renaming and mirroring, {unsolved} unsolved, in {:.0?}",
            all.len(),
            start.elapsed()
        );
    }
}

/// Completes it, replays the trace, and prints a line if that took as long as `notable`.
fn solve(presentation: &Presentation, budget: &Budget, notable: Duration) -> (bool, Duration) {
    let side = |word: &str| if word.is_empty() { "1".to_owned() } else { word.to_owned() };
    let givens: Vec<String> =
        presentation.iter().map(|[u, v]| format!("{} = {}", side(u), side(v))).collect();
    let problem: Problem =
        format!("monoid a b\ngiven {}", givens.join("\ngiven ")).parse().expect("a problem file");
    let start = Instant::now();
    let system = complete(&problem, budget, Keep::Needed);
    let time = start.elapsed();
    system.trace().expect("the trace replays");
    if time >= notable {
        let outcome = match system.is_complete() {
            true => format!(
                "{} rules; {}",
                system.rules().len(),
                system.strategy().lines(&problem).join("; ")
            ),
            false => "unsolved".to_owned(),
        };
        println!("{:<28}{time:>10.2?}  {outcome}", givens.join(", "));
    }
    (system.is_complete(), time)
}

/// As written, renamed, mirrored, and both; with sides and relations sorted.
fn spellings(presentation: &Presentation) -> [Presentation; 4] {
    [(false, false), (true, false), (false, true), (true, true)].map(|(rename, mirror)| {
        let spell = |word: &String| {
            let letters =
                word.chars().map(|letter| if (letter == 'a') == rename { 'b' } else { 'a' });
            if mirror { letters.rev().collect() } else { letters.collect::<String>() }
        };
        let mut relations: Presentation =
            presentation.iter().map(|sides| sides.each_ref().map(spell)).collect();
        relations.iter_mut().for_each(|sides| sides.sort());
        relations.sort();
        relations
    })
}

/// One spelling of each presentation with two different relations, neither of them trivial.
fn pairs(total: usize) -> Vec<Presentation> {
    let word = |length: usize, bits: usize| {
        (0..length).map(|place| ['a', 'b'][bits >> place & 1]).collect()
    };
    let words: Vec<String> = (0..total)
        .flat_map(|length| (0..1 << length).map(move |bits| word(length, bits)))
        .collect();
    let length = |[u, v]: &[&String; 2]| u.len() + v.len();
    let sides = words.iter().flat_map(|u| words.iter().map(move |v| [u, v]));
    let relations: Vec<[&String; 2]> =
        sides.filter(|sides| sides[0] < sides[1] && length(sides) < total).collect();
    let both =
        relations.iter().flat_map(|first| relations.iter().map(move |second| [first, second]));
    both.filter(|[first, second]| first < second && length(first) + length(second) <= total)
        .map(|relations| relations.iter().map(|sides| sides.map(String::clone)).collect())
        .filter(|presentation| spellings(presentation).iter().all(|other| presentation <= other))
        .collect()
}
