//! Braids by their number of strands, and the names `σ₁` and `Δ` that their words may use.

use std::collections::HashSet;
use std::ops::Range;

use super::arithmetic::Arithmetic;
use super::decode::clean;
use super::equations::Builder;
use super::error::{Fault, InputError, Parsed, Span, quoted, too_many};
use super::inline::{self, Statement};
use super::names::{self, Names};
use super::native;
use super::scanner::{Name, Scanner};
use super::words::WordReader;
use crate::limits::STRANDS;
use crate::problem::{Letter, Problem, Theory, Word};

/// The most strands whose generators are `a`, `b`, `c` and so on.
const LETTERED: usize = 27;

impl Problem {
    /// The braids on the fewest strands, at least 2, in which all these words can be read.
    ///
    /// ```
    /// use tietze::internals::problem::{Problem, Theory};
    ///
    /// assert_eq!(Problem::braids_for(Theory::Group, &["aB", "σ₄"])?.strands(), Some(5));
    /// # Ok::<(), tietze::internals::input::InputError>(())
    /// ```
    pub fn braids_for(theory: Theory, words: &[&str]) -> Result<Self, InputError> {
        let highest = words.iter().map(|word| highest_number(&clean(word))).max().unwrap_or(0);
        let mut strands = highest.saturating_add(1).clamp(2, STRANDS);
        loop {
            let problem = standard(theory, strands)?;
            match words.iter().try_for_each(|word| problem.parse_word(word).map(drop)) {
                Err(_) if strands < LETTERED => strands += 1,
                outcome => return outcome.map(|()| problem),
            }
        }
    }

    /// The braids on some strands, with more givens and goals as [`Problem::add_equations`] takes.
    ///
    /// With no `theory` it is the monoid, unless an inverse makes it the group.
    pub fn braids_with(
        theory: Option<Theory>,
        strands: usize,
        givens: &[impl AsRef<str>],
        goals: &[impl AsRef<str>],
    ) -> Result<Self, InputError> {
        let statements = Statement::list(givens, goals);
        inline::in_theory(theory, |theory| inline::extend(standard(theory, strands)?, &statements))
    }
}

fn standard(theory: Theory, strands: usize) -> Result<Problem, InputError> {
    Problem::braids(theory, strands).ok_or_else(|| bad_count(strands, 0..0).unplaced())
}

fn bad_count(strands: usize, span: Span) -> Fault {
    match strands {
        0 | 1 => Fault::new(span, format!("braids need at least 2 strands, not {strands}"))
            .help("the number counts strands, which are one more than the generators"),
        _ => too_many("strands", STRANDS, &span),
    }
}

/// Reads the rest of a line `braid [monoid|group] 4 [x y z]`.
pub(super) fn heading(scanner: &mut Scanner<'_>) -> Parsed<Builder> {
    let theory = native::named_theory(scanner).unwrap_or(Theory::Monoid);
    scanner.eat(":");
    let start = scanner.start();
    let Some(number) = scanner.number() else {
        return Err(scanner
            .expected("the number of strands")
            .help("write `braid monoid 4` or `braid group 4`"));
    };
    let strands = usize::try_from(number).unwrap_or(usize::MAX);
    let mut problem =
        Problem::braids(theory, strands).ok_or_else(|| bad_count(strands, scanner.since(start)))?;
    scanner.eat(":");
    let start = scanner.start();
    let listed = native::listed(scanner)?;
    if listed.len() == strands - 1 {
        problem = Problem::braids_on(theory, names::declare(theory, &listed)?.generators);
        // With `_` in the generators' names, two pairs of them can spell the same.
        let mut seen = HashSet::new();
        let repeated = problem.givens.iter_mut().filter(|given| !seen.insert(given.name.clone()));
        repeated.for_each(|given| given.name.clear());
    } else if !listed.is_empty() {
        let message = format!(
            "expected a name for each generator: {} on {strands} strands, found {}",
            strands - 1,
            listed.len()
        );
        return Err(Fault::new(scanner.since(start), message)
            .help("with no names, the generators are a, b, c, …"));
    }
    let mut builder = Builder::new(problem);
    builder.words.know_braids(&builder.problem);
    Ok(builder)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symbol {
    /// `s1` or `σ₁`, and as a capital its inverse.
    Crossing {
        number: usize,
        exponent: i64,
    },
    HalfTwist,
}

/// The symbols in a run of names, with their places in it.
fn symbols(run: &str) -> impl Iterator<Item = (Range<usize>, Symbol)> {
    run.char_indices().filter_map(|(start, first)| {
        let rest = &run[start..];
        if let Some(name) = ["Δ", "Delta"].into_iter().find(|name| rest.starts_with(name)) {
            return Some((start..start + name.len(), Symbol::HalfTwist));
        }
        let index = rest.strip_prefix(['s', 'σ', 'S', 'Σ'])?;
        let index = index.strip_prefix('_').unwrap_or(index);
        let after = index.trim_start_matches(|next| digit(next).is_some());
        let digits = index.chars().map_while(digit);
        let number = digits.reduce(|high, low| high.saturating_mul(10).saturating_add(low))?;
        let exponent = if first.is_uppercase() { -1 } else { 1 };
        Some((start..run.len() - after.len(), Symbol::Crossing { number, exponent }))
    })
}

fn digit(character: char) -> Option<usize> {
    let zero = match character {
        '0'..='9' => '0',
        '₀'..='₉' => '₀',
        _ => return None,
    };
    Some(character as usize - zero as usize)
}

fn highest_number(word: &str) -> usize {
    let numbers = symbols(word.split('#').next().unwrap_or_default());
    let numbers = numbers.map(|(_, symbol)| match symbol {
        Symbol::Crossing { number, .. } => number,
        Symbol::HalfTwist => 0,
    });
    numbers.max().unwrap_or(0)
}

/// Reads the runs that the declared names cannot, so it never changes what a word means.
pub(super) struct BraidNames {
    generators: Vec<Letter>,
    /// Whether no declared name contradicts the numbers, as `s0` would.
    has_numbers: bool,
    has_half_twist: bool,
}

impl BraidNames {
    fn new(theory: Theory, names: &[String], count: usize) -> Self {
        let generators = (0..count).map(|index| theory.letter(index)).collect();
        let mut braid = Self { generators, has_numbers: true, has_half_twist: true };
        for (number, name) in (1..).zip(names) {
            let own = (0..name.len(), Symbol::Crossing { number, exponent: 1 });
            if number > count || symbols(name).next() != Some(own) {
                braid.give_way_to(name);
            }
        }
        braid
    }

    /// Drops the symbols that could be mistaken for this declared name, or for a part of it.
    pub(super) fn give_way_to(&mut self, name: &str) {
        for (_, symbol) in symbols(name) {
            match symbol {
                Symbol::Crossing { .. } => self.has_numbers = false,
                Symbol::HalfTwist => self.has_half_twist = false,
            }
        }
    }

    /// As [`Names::split`], which is left with whatever stands between the symbols.
    pub(super) fn split(
        &self,
        run: Name<'_>,
        names: &Names,
        arithmetic: &mut Arithmetic,
    ) -> Parsed<[Word; 2]> {
        let part =
            |range: Range<usize>| Name { start: run.start + range.start, text: &run.text[range] };
        let (mut head, mut last, mut position) = (Word::new(), Word::new(), 0);
        for (place, symbol) in symbols(run.text) {
            let name = part(place.clone());
            let word = match symbol {
                Symbol::Crossing { number, exponent } if self.has_numbers => {
                    arithmetic.power(&[self.generator(number, name)?], exponent, &name.span())?
                }
                // In a group on many strands, `Delta` is five letters.
                Symbol::HalfTwist if self.has_half_twist && names.split(name).is_err() => {
                    self.half_twist()
                }
                _ => continue,
            };
            arithmetic.append(&mut head, &std::mem::replace(&mut last, word), &run.span())?;
            head.extend(names.split(part(position..place.start))?.concat());
            position = place.end;
        }
        if position < run.text.len() {
            let [more, end] = names.split(part(position..run.text.len()))?;
            head.extend(std::mem::replace(&mut last, end).into_iter().chain(more));
        }
        Ok([head, last])
    }

    fn generator(&self, number: usize, name: Name<'_>) -> Parsed<Letter> {
        if number == 0 {
            let message = format!("there is no {}", quoted(name.text));
            return Err(Fault::new(name.span(), message).help("the generators are numbered from 1"));
        }
        let count = self.generators.len();
        self.generators.get(number - 1).copied().ok_or_else(|| {
            let message = format!("there is no {} on {} strands", quoted(name.text), count + 1);
            Fault::new(name.span(), message).help(match count {
                1 => "the only generator is σ1".to_owned(),
                _ => format!("the generators are σ1 to σ{count}"),
            })
        })
    }

    /// `a ba cba …`
    fn half_twist(&self) -> Word {
        let descents = (1..=self.generators.len()).map(|end| self.generators[..end].iter().rev());
        descents.flatten().copied().collect()
    }
}

impl WordReader {
    /// Reads `σ₁` and `Δ` from now on, if the problem has the braid relations.
    pub(super) fn know_braids(&mut self, problem: &Problem) {
        self.know_braids_in(problem.theory, problem);
    }

    /// The same for a reader whose letters are numbered as in this theory.
    pub(super) fn know_braids_in(&mut self, theory: Theory, problem: &Problem) {
        if self.braid.is_none() && problem.has_braid_relations() {
            let count = problem.generators.len();
            self.braid = Some(BraidNames::new(theory, self.names.all(), count));
        }
    }
}
