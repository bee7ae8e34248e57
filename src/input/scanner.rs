//! A cursor over cleaned text, with the blanks, comments, names and numbers of every format.

use super::error::{Fault, Parsed, Span, quoted};
use crate::limits;

/// The brackets of words and of polynomials. The last are those of a commutator.
pub(super) const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("{", "}"), ("[", "]")];

/// A name, and where it stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Name<'a> {
    pub(super) text: &'a str,
    pub(super) start: usize,
}

impl Name<'_> {
    pub(super) fn span(&self) -> Span {
        self.start..self.start + self.text.len()
    }

    pub(super) fn is(&self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }
}

/// Every method that looks for something first skips blanks and comments.
#[derive(Clone, Debug)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    position: usize,
    /// Where the last thing taken ended.
    taken: usize,
    /// Whether a line break is a blank like any other.
    free_form: bool,
    depth: usize,
}

impl<'a> Scanner<'a> {
    /// A scanner that stops at the end of each line.
    pub(super) fn by_line(text: &'a str) -> Self {
        Self { text, position: 0, taken: 0, free_form: false, depth: 0 }
    }

    /// A scanner that reads across line breaks.
    pub(super) fn free_form(text: &'a str) -> Self {
        Self { free_form: true, ..Self::by_line(text) }
    }

    /// A scanner for the inside of a string that this one has taken.
    pub(super) fn within(&self, string: Name<'_>) -> Self {
        let (text, position) = (&self.text[..string.span().end], string.start);
        Self { text, position, taken: position, free_form: false, depth: self.depth }
    }

    pub(super) fn is_free_form(&self) -> bool {
        self.free_form
    }

    /// The text ahead, blanks and comments included.
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    /// The text ahead on this line, blanks and comment included.
    pub(super) fn rest_of_line(&self) -> &'a str {
        self.rest().split('\n').next().unwrap_or_default()
    }

    /// The comment that the cursor has just skipped or is about to, without its marks.
    pub(super) fn comment(&self) -> Option<&'a str> {
        let line = self.text[self.taken..].split('\n').next()?;
        Some(line.trim_start().strip_prefix('#')?.trim_start_matches('#').trim())
    }

    pub(super) fn advance(&mut self, bytes: usize) {
        self.position += bytes;
        self.taken = self.position;
    }

    /// Where the next thing starts.
    pub(super) fn start(&mut self) -> usize {
        loop {
            self.position += match self.rest().as_bytes() {
                [b' ', ..] => 1,
                [b'#', ..] => self.rest_of_line().len(),
                [b'\n', ..] if self.free_form => 1,
                [b'\\', b'\n', ..] if self.free_form => 2,
                _ => return self.position,
            };
        }
    }

    /// From `start` to the end of the last thing taken.
    pub(super) fn since(&self, start: usize) -> Span {
        start..self.taken.max(start)
    }

    /// The next character, in its ASCII form if it has one.
    pub(super) fn peek(&mut self) -> Option<char> {
        self.start();
        self.rest().chars().next().map(plain)
    }

    pub(super) fn at_line_end(&mut self) -> bool {
        matches!(self.peek(), None | Some('\n'))
    }

    /// Takes these ASCII symbols, or their typeset forms, if they come next.
    pub(super) fn eat(&mut self, symbols: &str) -> bool {
        self.start();
        let mut ahead = self.rest().chars();
        let found = symbols.chars().all(|symbol| ahead.next().map(plain) == Some(symbol));
        if found {
            self.advance(self.rest().len() - ahead.as_str().len());
        }
        found
    }

    pub(super) fn eat_any(&mut self, choices: &[&str]) -> bool {
        choices.iter().any(|symbols| self.eat(symbols))
    }

    pub(super) fn sees(&mut self, symbols: &str) -> bool {
        self.start();
        self.clone().eat(symbols)
    }

    pub(super) fn expect(&mut self, symbols: &str) -> Parsed<()> {
        if self.eat(symbols) { Ok(()) } else { Err(self.expected(&format!("`{symbols}`"))) }
    }

    pub(super) fn skip_rest_of_line(&mut self) {
        self.advance(self.rest_of_line().len());
    }

    pub(super) fn skip_lines(&mut self) {
        while self.eat("\n") {}
    }

    /// Takes a run of the characters that names are made of.
    pub(super) fn name(&mut self) -> Option<Name<'a>> {
        let start = self.start();
        let text = &self.rest()[..name_length(self.rest())];
        (!text.is_empty()).then(|| {
            self.advance(text.len());
            Name { text, start }
        })
    }

    pub(super) fn expect_name(&mut self, what: &str) -> Parsed<Name<'a>> {
        self.name().ok_or_else(|| self.expected(what))
    }

    /// Takes this word, in any case, if it comes next.
    pub(super) fn keyword(&mut self, keyword: &str) -> bool {
        self.start();
        let found = self.clone().name().is_some_and(|name| name.is(keyword));
        if found {
            self.advance(keyword.len());
        }
        found
    }

    /// Takes a decimal number. One too large for the type becomes its greatest value.
    pub(super) fn number(&mut self) -> Option<i64> {
        self.digits(|character| character.to_digit(10))
    }

    /// Takes a number written in superscripts.
    pub(super) fn raised_number(&mut self) -> Option<i64> {
        self.digits(raised_digit)
    }

    fn digits(&mut self, value: impl Fn(char) -> Option<u32>) -> Option<i64> {
        self.start();
        let mut number = None;
        for character in self.rest().chars() {
            let Some(digit) = value(character) else { break };
            number = Some(number.unwrap_or(0_i64).saturating_mul(10).saturating_add(digit.into()));
            self.advance(character.len_utf8());
        }
        number
    }

    /// Takes a string in double quotes, and gives what is between them.
    pub(super) fn string(&mut self) -> Parsed<Name<'a>> {
        let opening = self.start();
        self.expect("\"")?;
        let start = self.position;
        let mut characters = self.rest().char_indices();
        while let Some((index, character)) = characters.next() {
            match plain(character) {
                '"' => {
                    self.advance(index + character.len_utf8());
                    return Ok(Name { text: &self.text[start..start + index], start });
                }
                '\\' => drop(characters.next()),
                '\n' => break,
                _ => {}
            }
        }
        Err(Fault::new(opening..start, "this string has no closing `\"`"))
    }

    /// Skips a string, or else one character.
    pub(super) fn skip_token(&mut self) -> Parsed<()> {
        if self.sees("\"") {
            return self.string().map(drop);
        }
        self.skip_character();
        Ok(())
    }

    pub(super) fn skip_character(&mut self) {
        self.start();
        self.advance(self.rest().chars().next().map_or(0, char::len_utf8));
    }

    /// Counts a bracket that has just opened. The parsers recurse, so this bounds their stack.
    pub(super) fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            let message = format!("brackets nest deeper than the limit of {}", limits::NESTING);
            return Err(Fault::new(self.position..self.position, message));
        }
        Ok(())
    }

    pub(super) fn ascend(&mut self) {
        self.depth -= 1;
    }

    /// Reads a text that holds this one thing and no more. `expected` words the fault if it has more.
    pub(super) fn whole<T>(
        mut self,
        what: &str,
        reader: impl FnOnce(&mut Self) -> Parsed<T>,
        expected: fn(&mut Scanner<'_>, &str) -> Fault,
    ) -> Parsed<T> {
        let value = reader(&mut self)?;
        self.skip_lines();
        match self.peek() {
            None => Ok(value),
            Some(_) => Err(expected(&mut self, &format!("the end of the {what}"))),
        }
    }

    /// The fault that something else than `what` comes next.
    pub(super) fn expected(&mut self, what: &str) -> Fault {
        let start = self.start();
        let Some(next) = self.rest().chars().next().filter(|next| *next != '\n') else {
            let end = if self.free_form { "file" } else { "line" };
            let message = format!("expected {what}, found the end of the {end}");
            return Fault::new(self.taken..self.taken, message);
        };
        let digits = self.rest().bytes().take_while(u8::is_ascii_digit).count();
        let found = &self.rest()[..name_length(self.rest()).max(digits).max(next.len_utf8())];
        let fault = Fault::new(
            start..start + found.len(),
            format!("expected {what}, found {}", quoted(found)),
        );
        match stray_hint(self.rest()) {
            Some(hint) => fault.help(hint),
            None => fault,
        }
    }
}

/// What was probably meant by text that no format has a use for.
fn stray_hint(text: &str) -> Option<&'static str> {
    let mut characters = text.chars().map(plain);
    Some(match (characters.next()?, characters.next()) {
        ('-', Some('>')) | ('→' | '↦', _) => "write a rule as an equation, with `=`",
        ('-', Some('0'..='9')) => "an exponent needs `^`, as in `a^-1`",
        ('+' | '-', _) => "words are products; sums and differences are not supported",
        ('/', Some('/' | '*')) | ('%', _) => "a comment starts with `#`",
        ('/', _) => "write a quotient with an inverse, as in `a b^-1`",
        ('\\' | '$', _) => "LaTeX commands are not read; write `a*b`, `a^{-1}` or `σ_1`",
        ('?', _) => "if the file was saved in a code page that lacks a symbol, save it as UTF-8",
        (char::REPLACEMENT_CHARACTER, _) => {
            "the bytes here are not in the encoding of the rest of the file; save it as UTF-8"
        }
        _ => return None,
    })
}

/// The ASCII symbol that a typeset one stands for.
fn plain(character: char) -> char {
    match character {
        '·' | '⋅' | '∙' | '•' | '×' | '∗' => '*',
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '⟨' | '〈' | '‹' => '<',
        '⟩' | '〉' | '›' => '>',
        '∣' | '│' => '|',
        'ˆ' => '^',
        '“' | '”' => '"',
        '＝' => '=',
        '，' => ',',
        _ => character,
    }
}

pub(super) fn raised_digit(character: char) -> Option<u32> {
    (0..).zip("⁰¹²³⁴⁵⁶⁷⁸⁹".chars()).find(|(_, raised)| *raised == character).map(|(digit, _)| digit)
}

pub(super) fn starts_name(character: char) -> bool {
    character == '_' || (character.is_alphabetic() && character != 'ˆ')
}

/// The length in bytes of the name that `text` starts with: `a`, `s1`, `σ₂`, `x'`, `g.10`.
pub(super) fn name_length(text: &str) -> usize {
    if !text.starts_with(starts_name) {
        return 0;
    }
    let continues = |(index, character): &(usize, char)| match character {
        '0'..='9' | '₀'..='₉' | '\'' | '′' | '’' | '\u{300}'..='\u{36F}' => true,
        '.' => text[index + 1..].starts_with(|next: char| next.is_ascii_digit()),
        _ => starts_name(*character),
    };
    text.char_indices().find(|found| !continues(found)).map_or(text.len(), |(index, _)| index)
}
