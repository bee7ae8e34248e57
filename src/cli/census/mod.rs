//! `tietze census`

use std::path::PathBuf;

use anyhow::Context;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::Report;
use crate::census::magmas::{Laws, MagmaCensus};
use crate::census::{AnyCensus, Bounds, Census, Family, UpTo};
use search::Search;

pub use folder::{Delivery, write_folder};
pub use report::{Display, summarise};

mod folder;
mod report;
mod search;

/// Decide every implication in a family of equations
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze census words --max-len 3
  tietze census magmas --max-ops 2")]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Words(Box<Words>),
    Magmas(Box<Magmas>),
    Show(Show),
}

/// The census of equations between words
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze census words --max-len 4 -o census4
  tietze census words --max-len 3 --show hasse --dot | dot -Tsvg > hasse.svg
  tietze census words --equations mine.txt --show classes")]
struct Words {
    /// The greatest length of a side
    #[arg(long, value_name = "N", required_unless_present = "equations",
        value_parser = clap::value_parser!(u32).range(1..))]
    max_len: Option<u32>,
    /// The generators: how many, or the letters themselves, such as xyz
    #[arg(long, value_name = "N|LETTERS", default_value = "ab", value_parser = parse_letters)]
    letters: String,
    /// Let a side be the empty word
    #[arg(long)]
    empty_word: bool,
    /// Take presentations with up to this many relations
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    relations: u32,
    /// Take the equations of this file instead, one a line; `-` is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["max_len", "letters", "empty_word", "relations"])]
    equations: Option<PathBuf>,
    /// Which equations count as one [default: renaming, and nothing for --equations]
    #[arg(long, value_parser = PossibleValuesParser::new(["renaming", "nothing", "first-letter"])
        .try_map(|name| name.parse::<UpTo>()))]
    up_to: Option<UpTo>,
    #[command(flatten)]
    search: Search,
}

/// The census of the laws of a magma, numbered as in the Equational Theories Project
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze census magmas --max-ops 3 -o magmas3
  tietze census magmas --max-ops 2 --show classes")]
struct Magmas {
    /// The most operations that a law has, on both sides together; up to 4
    #[arg(long, value_name = "N")]
    max_ops: usize,
    #[command(flatten)]
    search: Search,
}

/// Print the results of a census that was written before
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze census show census4 --show isolated")]
struct Show {
    /// A census folder, or its trace.json
    path: PathBuf,
    #[command(flatten)]
    display: Display,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    match &arguments.command {
        Command::Words(words) => {
            words.search.check()?;
            let family = words.family()?;
            words.search.take_census(
                |settings, folder| family.journal_beside(settings, folder),
                |settings, budget| Census::run(&family, settings, budget).map(Into::into),
            )
        }
        Command::Magmas(magmas) => {
            magmas.search.check()?;
            let laws = Laws::new(magmas.max_ops)?;
            magmas.search.take_census(
                |settings, folder| laws.journal_beside(settings, folder),
                |settings, budget| MagmaCensus::run(&laws, settings, budget).map(Into::into),
            )
        }
        Command::Show(Show { path, display }) => {
            display.check()?;
            let census = AnyCensus::read(path)?;
            display.apply(census.results(), summarise(census.results()))
        }
    }
}

fn parse_letters(text: &str) -> Result<String, String> {
    match text.parse::<usize>() {
        Ok(count @ 1..=26) => Ok(('a'..='z').take(count).collect()),
        Ok(_) => Err("expected a number from 1 to 26, or letters".to_owned()),
        Err(_) => Ok(text.replace([',', ' '], "")),
    }
}

impl Words {
    fn family(&self) -> anyhow::Result<Family> {
        if let Some(path) = &self.equations {
            let (up_to, origin) = (self.up_to.unwrap_or(UpTo::Nothing), path.display().to_string());
            if origin == "-" {
                return Ok(Family::read_list(std::io::stdin().lock(), "<stdin>", up_to)?);
            }
            let file =
                std::fs::File::open(path).with_context(|| format!("cannot read {origin}"))?;
            return Ok(Family::read_list(file, &origin, up_to)?);
        }
        let mut bounds = Bounds::new(self.max_len.unwrap_or_default() as usize);
        bounds.letters = self.letters.chars().map(String::from).collect();
        bounds.empty_word = self.empty_word;
        bounds.up_to = self.up_to.unwrap_or_default();
        bounds.relations = self.relations as usize;
        Ok(Family::words(&bounds)?)
    }
}
