//! What the commands about the completeness of reversing have in common: their input, the limit on
//! R-completion, and the wording of its ends.

use anyhow::{Context, bail};
use itertools::Itertools;
use serde_json::{Value, json};

use super::report::notice;
use super::steps::{halt_json, halt_reason};
use crate::audit::counted;
use crate::input::AnyProblem;
use crate::problem::{Theory, Word};
use crate::word::reversing::{CompletionEnd, Criterion, Presentation, Pseudolength};

pub const NO_CRITERION: &str = "the cube condition holds on letters, but that proves nothing by itself, and no criterion applies";

#[derive(clap::Args)]
pub struct Additions {
    /// Give up R-completion after adding this many relations
    #[arg(long = "relations", value_name = "N", default_value_t = 20, help_heading = "Limits")]
    pub most: usize,
}

/// A step of a search is much slower than one of plain reversing, and completions often never end.
pub fn fewer_steps(steps: clap::Arg) -> clap::Arg {
    steps.default_value("1e7")
}

/// The monoid that a problem's relations present.
pub fn monoid_of(problem: AnyProblem) -> anyhow::Result<Presentation> {
    let AnyProblem::Words(problem) = problem else {
        bail!("reversing is for monoids and groups, not for terms or polynomials");
    };
    let presentation = Presentation::new(&problem)?;
    if presentation.theory() == Theory::Group {
        notice("note: this is about the monoid with the group's relations");
    }
    Ok(presentation)
}

pub fn positive_word(presentation: &Presentation, text: &str) -> anyhow::Result<Word> {
    let letters = presentation.parse(text)?.into_iter();
    let word = letters.map(|letter| letter.is_positive().then(|| letter.generator()));
    word.collect::<Option<Word>>()
        .with_context(|| format!("{text} has an inverse; this needs a positive word"))
}

/// `the length`, or a sum such as `#a + 2 #b + #(a..b)`.
pub fn formula(presentation: &Presentation, pseudolength: &Pseudolength) -> String {
    if pseudolength.is_length() {
        return "the length".to_owned();
    }
    let names = presentation.generators().iter().cloned().zip(pseudolength.weights.iter());
    let patterns = pseudolength.patterns.iter().map(|(pattern, weight)| {
        (format!("({})", pattern.iter().map(|&it| presentation.show(&[it])).join("..")), weight)
    });
    let term = |(name, &weight): (String, &u64)| match weight {
        1 => format!("#{name}"),
        _ => format!("{weight} #{name}"),
    };
    names.chain(patterns).map(term).join(" + ")
}

/// The hypotheses of a criterion.
pub fn grounds(presentation: &Presentation, criterion: &Criterion) -> String {
    match criterion {
        Criterion::Homogeneous(pseudolength) => format!(
            "homogeneous by {}, with the cube condition on letters",
            formula(presentation, pseudolength)
        ),
        Criterion::ClosedSet(count) => format!(
            "complemented, with the cube condition on a closed set of {}",
            counted(*count, "word")
        ),
        Criterion::TwoGenerators => "complemented, on at most two generators".to_owned(),
    }
}

pub fn criterion_json(criterion: Option<&Criterion>) -> Value {
    json!(criterion.map(|criterion| match criterion {
        Criterion::Homogeneous(_) => "homogeneous",
        Criterion::ClosedSet(_) => "closed_set",
        Criterion::TwoGenerators => "two_generators",
    }))
}

/// Why an R-completion ended.
pub fn describe_end(presentation: &Presentation, end: &CompletionEnd) -> String {
    match end {
        CompletionEnd::Complete(criterion) => grounds(presentation, criterion),
        CompletionEnd::TooManyRelations => {
            "R-completion needs more relations (--relations)".to_owned()
        }
        CompletionEnd::Halted(halt) => halt_reason(*halt).to_owned(),
        CompletionEnd::NoCriterion => NO_CRITERION.to_owned(),
    }
}

/// The value of the key `stopped`.
pub fn end_json(end: &CompletionEnd) -> Value {
    match end {
        CompletionEnd::TooManyRelations => json!("relations"),
        CompletionEnd::Halted(halt) => halt_json(Some(*halt)),
        _ => Value::Null,
    }
}

/// `, after R-completion adds 2 relations`, unless it adds none.
pub fn after_adding(count: usize) -> String {
    match count {
        0 => String::new(),
        _ => format!(", after R-completion adds {}", counted(count, "relation")),
    }
}
