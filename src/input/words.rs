//! Words as people write them.
//!
//! ```text
//! word     = factor { ["*"] factor }
//! factor   = atom [ "^" integer | "^" atom | superscripts ]
//! atom     = names | "1" | "(" word ")" | "[" word "," word { "," word } "]"
//! ```

use super::arithmetic::Arithmetic;
use super::braids::BraidNames;
use super::error::{Fault, Parsed};
use super::names::Names;
use super::scanner::{BRACKETS, Name, Scanner, raised_digit, starts_name};
use crate::problem::{Definition, Letter, Problem, Word};

/// Reads words over one alphabet. Nothing is cancelled: `aA` stays two letters.
pub(super) struct WordReader {
    pub(super) names: Names,
    pub(super) arithmetic: Arithmetic,
    /// As in GAP's `ParseRelators`: names are single letters, an exponent needs no `^`, and either
    /// case of a letter is the inverse of the other.
    pub(super) is_terse: bool,
    pub(super) braid: Option<BraidNames>,
}

impl WordReader {
    pub(super) fn new(problem: &Problem, definitions: &[Definition]) -> Self {
        let mut reader = Self {
            names: Names::new(problem),
            arithmetic: Arithmetic::new(problem),
            is_terse: false,
            braid: None,
        };
        for definition in definitions {
            reader.define(definition);
        }
        reader
    }

    pub(super) fn define(&mut self, definition: &Definition) {
        self.names.declare(&definition.name, Letter::new(self.arithmetic.letter_count()));
        self.braid.iter_mut().for_each(|braid| braid.give_way_to(&definition.name));
        self.arithmetic.define(definition.word.clone());
    }

    /// A word with its defined letters written out, as givens and goals hold them.
    pub(super) fn side(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Word> {
        let start = scanner.start();
        let word = self.word(scanner)?;
        self.arithmetic.expand(&word, &scanner.since(start))
    }

    pub(super) fn word(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Word> {
        let start = scanner.start();
        let mut word = Word::new();
        loop {
            for part in self.factor(scanner)? {
                self.arithmetic.append(&mut word, &part, &scanner.since(start))?;
            }
            if !continues(scanner) {
                return Ok(word);
            }
        }
    }

    /// In `ab^2`, the `a` and the `bb`.
    fn factor(&mut self, scanner: &mut Scanner<'_>) -> Parsed<[Word; 2]> {
        let start = scanner.start();
        let [head, mut base] = self.atom(scanner)?;
        let bare = if self.is_terse { bare_exponent(scanner) } else { None };
        if let Some(exponent) =
            bare.map_or_else(|| integer_exponent(scanner), |bare| Ok(Some(bare)))?
        {
            base = self.arithmetic.power(&base, exponent, &scanner.since(start))?;
        } else if scanner.eat_any(&["^", "**"]) {
            let conjugator = self.conjugator(scanner)?;
            base = self.arithmetic.conjugate(&base, &conjugator, &scanner.since(start))?;
        }
        let second = scanner.start();
        if integer_exponent(scanner)?.is_some() || scanner.eat("^") {
            return Err(Fault::new(scanner.since(second), "a power of a power is ambiguous")
                .help("use brackets, as in `(a^2)^3`"));
        }
        Ok([head, base])
    }

    fn conjugator(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Word> {
        let start = scanner.start();
        if !scanner.peek().is_some_and(starts_atom) {
            return Err(scanner.expected("an exponent"));
        }
        let is_name = scanner.peek().is_some_and(starts_name);
        let [head, last] = self.atom(scanner).map_err(|fault| match is_name {
            true if !fault.wants_group => {
                fault.help("an exponent is an integer, or in a group a word to conjugate by")
            }
            _ => fault,
        })?;
        if !head.is_empty() {
            return Err(Fault::new(scanner.since(start), "it is unclear where this exponent ends")
                .help("write `a^(bc)` or `a^b c`"));
        }
        Ok(last)
    }

    fn atom(&mut self, scanner: &mut Scanner<'_>) -> Parsed<[Word; 2]> {
        if self.is_terse && scanner.peek().is_some_and(|next| next.is_ascii_alphabetic()) {
            return Ok([Word::new(), self.single_letter(scanner)?]);
        }
        if let Some(run) = scanner.name() {
            return self.names.split(run).or_else(|fault| match &self.braid {
                Some(braid) => braid.split(run, &self.names, &mut self.arithmetic),
                None => Err(fault),
            });
        }
        let start = scanner.start();
        let Some((_, closing)) = BRACKETS.into_iter().find(|(opening, _)| scanner.eat(opening))
        else {
            return identity(scanner).map(|()| Default::default());
        };
        scanner.descend()?;
        let mut word = self.word(scanner)?;
        if closing == "]" && !scanner.sees(",") {
            return Err(scanner.expected("`,`").help("`[a,b]` is a commutator; group with `( )`"));
        }
        while closing == "]" && scanner.eat(",") {
            let next = self.word(scanner)?;
            word = self.arithmetic.commutator(&word, &next, &scanner.since(start))?;
        }
        scanner.expect(closing)?;
        scanner.ascend();
        Ok([Word::new(), word])
    }

    /// Takes one ASCII letter.
    fn single_letter(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Word> {
        let name = Name { start: scanner.start(), text: &scanner.rest()[..1] };
        scanner.advance(1);
        match self.names.declared(&name.text.to_uppercase()) {
            Some(capital) if !self.names.is_declared(name.text) => {
                self.arithmetic.power(&[capital], -1, &name.span())
            }
            _ => Ok(self.names.split(name)?.concat()),
        }
    }
}

fn starts_atom(character: char) -> bool {
    starts_name(character) || matches!(character, '(' | '{' | '[' | '0'..='9')
}

fn identity(scanner: &mut Scanner<'_>) -> Parsed<()> {
    let mut before = scanner.clone();
    match scanner.number() {
        Some(1) => Ok(()),
        Some(_) => Err(before
            .expected("a word")
            .help("the only number that is a word is `1`; a power needs `^`, as in `a^2`")),
        None if scanner.at_line_end() || scanner.sees("=") || scanner.sees(")") => {
            Err(scanner.expected("a word").help("the empty word is written `1`"))
        }
        None => Err(scanner.expected("a word")),
    }
}

/// Whether another factor follows. Across lines it needs its `*`, or a lost comma would go unseen.
fn continues(scanner: &mut Scanner<'_>) -> bool {
    let mut ahead = scanner.clone();
    if ahead.eat(".") && ahead.peek().is_some_and(|next| starts_name(next) || next == '(') {
        return scanner.eat(".");
    }
    scanner.eat("*") || (!scanner.is_free_form() && scanner.peek().is_some_and(starts_atom))
}

/// Takes `2` or `-1`, if one comes next.
fn bare_exponent(scanner: &mut Scanner<'_>) -> Option<i64> {
    let mut ahead = scanner.clone();
    let sign = if ahead.eat("-") { -1 } else { 1 };
    let exponent = sign * ahead.number()?;
    *scanner = ahead;
    Some(exponent)
}

/// Takes `^2`, `^-1`, `^{-1}`, `^(-1)`, `**2` or `⁻¹`, if one comes next.
pub(super) fn integer_exponent(scanner: &mut Scanner<'_>) -> Parsed<Option<i64>> {
    if scanner.eat("⁻") {
        let number = scanner.raised_number().ok_or_else(|| scanner.expected("a raised digit"))?;
        return Ok(Some(-number));
    }
    if scanner.peek().and_then(raised_digit).is_some() {
        return Ok(scanner.raised_number());
    }
    let mut ahead = scanner.clone();
    if !ahead.eat_any(&["^", "**"]) {
        return Ok(None);
    }
    let bracket = BRACKETS[..2].iter().find(|(opening, _)| ahead.eat(opening));
    let negative = ahead.eat("-");
    let signed = negative || ahead.eat("+");
    let Some(number) = ahead.number() else {
        return if signed { Err(ahead.expected("an integer")) } else { Ok(None) };
    };
    if let Some((_, closing)) = bracket {
        ahead.expect(closing)?;
    }
    *scanner = ahead;
    Ok(Some(if negative { -number } else { number }))
}
