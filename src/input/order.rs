//! The `order` line: `order [mirrored] shortlex|weighted|wreath a << d c:2 b`.

use super::equations::Builder;
use super::error::{Fault, Parsed, Span, quoted};
use super::scanner::Scanner;
use super::words::{WordReader, integer_exponent};
use crate::problem::{Letter, Order, Problem, RankedLetter, Theory, Word, letters};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Shortlex,
    Weighted,
    Wreath,
}

/// Reads what follows the keyword.
pub(super) fn parse(builder: &mut Builder, scanner: &mut Scanner<'_>) -> Parsed<Order> {
    scanner.eat(":");
    let start = scanner.start();
    let mirrored = scanner.keyword("mirrored");
    let kind = kind(scanner)?;
    scanner.eat(":");
    let count = builder.words.arithmetic.letter_count();
    let mut ranked = if scanner.at_line_end() {
        Order::shortlex(letters(count)).letters
    } else {
        let listed = listed(kind, &mut builder.words, scanner)?;
        completed(&builder.problem, &listed, count, scanner.since(start))?
    };
    if kind == Kind::Wreath && ranked.iter().all(|entry| entry.level == 0) {
        separate_levels(&mut ranked);
    }
    Ok(Order { letters: ranked, mirrored })
}

/// Gives each letter a level of its own.
pub(super) fn separate_levels(ranked: &mut [RankedLetter]) {
    for (entry, level) in ranked.iter_mut().zip(0..=u16::MAX) {
        entry.level = level;
    }
}

/// Takes a weight, which must be positive for the order to be well founded.
pub(super) fn weight(scanner: &mut Scanner<'_>) -> Parsed<u32> {
    let mut before = scanner.clone();
    let weight = scanner.number().and_then(|number| u32::try_from(number).ok());
    (weight.filter(|weight| *weight > 0))
        .ok_or_else(|| before.expected(&format!("a weight from 1 to {}", u32::MAX)))
}

fn kind(scanner: &mut Scanner<'_>) -> Parsed<Kind> {
    let kinds =
        [("shortlex", Kind::Shortlex), ("weighted", Kind::Weighted), ("wreath", Kind::Wreath)];
    let Some((_, kind)) = kinds.into_iter().find(|(keyword, _)| scanner.keyword(keyword)) else {
        return Err(scanner
            .expected("`shortlex`, `weighted` or `wreath`")
            .help("for example `order shortlex a b`, with the smallest letter first"));
    };
    Ok(kind)
}

fn listed(
    kind: Kind,
    words: &mut WordReader,
    scanner: &mut Scanner<'_>,
) -> Parsed<Vec<RankedLetter>> {
    let mut seen = vec![false; words.arithmetic.letter_count()];
    let (mut ranked, mut level) = (Vec::new(), 0);
    loop {
        let start = scanner.start();
        let run = run(words, scanner)?;
        let weighted = scanner.eat(":");
        let weight = if weighted { weight(scanner)? } else { 1 };
        if weighted && (kind == Kind::Shortlex || run.len() > 1) {
            return Err(Fault::new(scanner.since(start), "a weight cannot stand here")
                .help("weights follow single letters, as in `order weighted a:1 b:3`"));
        }
        for letter in run {
            if std::mem::replace(&mut seen[letter.index()], true) {
                return Err(Fault::new(scanner.since(start), "the order lists a letter twice"));
            }
            ranked.push(RankedLetter { letter, weight, level });
        }
        if scanner.at_line_end() {
            return Ok(ranked);
        }
        let start = scanner.start();
        if !scanner.eat_any(&["<<", "≪", "«"]) {
            scanner.eat_any(&["<", ","]);
        } else if kind == Kind::Wreath {
            level += 1;
        } else {
            return Err(Fault::new(scanner.since(start), "only a `wreath` order has levels"));
        }
    }
}

/// Reads `a`, `a^-1`, or letters side by side.
fn run(words: &mut WordReader, scanner: &mut Scanner<'_>) -> Parsed<Word> {
    if matches!(scanner.peek(), Some('>' | '≫')) {
        return Err(scanner.expected("a letter").help("list the smallest letter first"));
    }
    let name = scanner.expect_name("a letter")?;
    let [mut run, mut last] = words.names.split(name)?;
    let exponent = integer_exponent(scanner)?;
    let span = scanner.since(name.start);
    if exponent == Some(-1) {
        last = words.arithmetic.inverse(&last, &span)?;
    }
    if last.len() != 1 || exponent.is_some_and(|exponent| exponent != -1) {
        return Err(Fault::new(span, "expected a letter: an order does not rank other words"));
    }
    run.extend(last);
    Ok(run)
}

/// Puts each inverse that is left out right after its generator, with the same weight and level.
fn completed(
    problem: &Problem,
    listed: &[RankedLetter],
    count: usize,
    span: Span,
) -> Parsed<Vec<RankedLetter>> {
    let mut seen = vec![false; count];
    for entry in listed {
        seen[entry.letter.index()] = true;
    }
    let is_generator = |letter: Letter| {
        letter.index() < problem.letter_count() && letter.index().is_multiple_of(2)
    };
    let mut ranked = Vec::with_capacity(count);
    for &entry in listed {
        ranked.push(entry);
        let letter = entry.letter.inverse();
        if problem.theory == Theory::Group
            && is_generator(entry.letter)
            && !std::mem::replace(&mut seen[letter.index()], true)
        {
            ranked.push(RankedLetter { letter, ..entry });
        }
    }
    match letters(count).find(|letter| !seen[letter.index()]) {
        Some(letter) => {
            let name = quoted(problem.alphabet().name(letter));
            Err(Fault::new(span, format!("the order leaves out {name}")))
        }
        None => Ok(ranked),
    }
}
