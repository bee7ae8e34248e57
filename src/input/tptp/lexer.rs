//! The tokens of TPTP.

use super::SzsStatus;
use crate::input::error::{Fault, Parsed, quoted};
use crate::input::scanner::Name;
use crate::input::terms::quotes::{quoted_length, unquote};

/// The signs of several characters, longest first. Any other character is a sign by itself.
const SIGNS: [&str; 8] = ["<=>", "<~>", "-->", "!=", "=>", "<=", "~|", "~&"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A word that starts with a small letter.
    Word,
    /// A word that starts with a capital.
    Variable,
    /// Text in single quotes.
    Quoted,
    /// Digits.
    Integer,
    /// A `$word` or a `"distinct object"`, which has a meaning of its own.
    Defined,
    Sign,
    End,
}

/// A cursor with one token read ahead.
pub(super) struct Lexer<'a> {
    text: &'a str,
    pub(super) kind: Kind,
    pub(super) token: Name<'a>,
    /// Where the last token taken ended.
    pub(super) taken: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Parsed<Self> {
        let mut lexer =
            Self { text, kind: Kind::End, token: Name { text: "", start: 0 }, taken: 0 };
        lexer.take()?;
        Ok(lexer)
    }

    /// Takes the token ahead.
    pub(super) fn take(&mut self) -> Parsed<Name<'a>> {
        self.taken = self.token.span().end;
        let start = self.skip_blanks()?;
        let rest = &self.text[start..];
        let run = |belongs: fn(char) -> bool| {
            rest[1..].find(|next| !belongs(next)).map_or(rest.len(), |length| length + 1)
        };
        let word = || run(|next| next.is_ascii_alphanumeric() || next == '_');
        let in_quotes = || {
            quoted_length(rest)
                .ok_or_else(|| syntax(start, 1, "these quotes are not closed".into()))
        };
        let (kind, length) = match rest.chars().next() {
            None => (Kind::End, 0),
            Some('a'..='z') => (Kind::Word, word()),
            Some('A'..='Z') => (Kind::Variable, word()),
            Some('0'..='9') => (Kind::Integer, run(|next| next.is_ascii_digit())),
            Some('$') => (Kind::Defined, word()),
            Some('"') => (Kind::Defined, in_quotes()?),
            Some('\'') if !rest.starts_with("''") => (Kind::Quoted, in_quotes()?),
            Some(other) => {
                let sign = SIGNS.into_iter().find(|sign| rest.starts_with(sign));
                (Kind::Sign, sign.map_or(other.len_utf8(), str::len))
            }
        };
        self.kind = kind;
        Ok(std::mem::replace(&mut self.token, Name { text: &rest[..length], start }))
    }

    /// Where the next token starts. Provers write `#` comments into their output, so those count.
    fn skip_blanks(&self) -> Parsed<usize> {
        let mut rest = &self.text[self.taken..];
        loop {
            rest = rest.trim_start_matches([' ', '\n']);
            let start = self.text.len() - rest.len();
            if rest.starts_with(['%', '#']) {
                rest = rest.split_once('\n').map_or("", |(_, after)| after);
            } else if let Some(comment) = rest.strip_prefix("/*") {
                let unclosed = || syntax(start, 2, "this comment has no closing `*/`".into());
                rest = comment.split_once("*/").ok_or_else(unclosed)?.1;
            } else {
                return Ok(start);
            }
        }
    }

    pub(super) fn sees(&self, sign: &str) -> bool {
        self.token.text == sign
    }

    pub(super) fn eat(&mut self, sign: &str) -> Parsed<bool> {
        if self.sees(sign) { self.take().map(|_| true) } else { Ok(false) }
    }

    pub(super) fn expect(&mut self, sign: &str) -> Parsed<()> {
        if self.eat(sign)? { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    pub(super) fn expect_kind(&mut self, kind: Kind, what: &str) -> Parsed<Name<'a>> {
        if self.kind == kind { self.take() } else { Err(self.expected(what)) }
    }

    /// Takes the name of a formula, and gives it without quotes.
    pub(super) fn name(&mut self) -> Parsed<String> {
        match self.kind {
            Kind::Word | Kind::Integer => Ok(self.take()?.text.to_owned()),
            Kind::Quoted => Ok(unquote(self.take()?.text)),
            _ => Err(self.expected("a formula's name")),
        }
    }

    /// Skips to the `)` that closes a bracket which is open, and leaves that ahead.
    pub(super) fn skip_to_closing(&mut self) -> Parsed<()> {
        let mut open = vec![")"];
        while let Some(&closing) = open.last() {
            match self.token.text {
                "(" => open.push(")"),
                "[" => open.push("]"),
                ")" if open.len() == 1 => break,
                sign if sign == closing => drop(open.pop()),
                ")" | "]" | "" => return Err(self.expected(&format!("`{closing}`"))),
                _ => {}
            }
            self.take()?;
        }
        Ok(())
    }

    /// The fault that something else than `what` comes next.
    pub(super) fn expected(&self, what: &str) -> Fault {
        let Name { text, start } = self.token;
        match self.kind {
            Kind::End => {
                syntax(self.taken, 0, format!("expected {what}, found the end of the file"))
            }
            _ => syntax(start, text.len(), format!("expected {what}, found {}", quoted(text))),
        }
    }
}

fn syntax(start: usize, length: usize, message: String) -> Fault {
    Fault::new(start..start + length, message).with_status(SzsStatus::SyntaxError)
}
