//! Lean source as tokens, with comments left out.
//!
//! Lean's own lexer depends on its table of tokens, which this one lacks. So wherever the two could
//! disagree on what is code and what is a comment or a string, this one gives an error.

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// An identifier, with its dots and «quotes», or a keyword.
    Name,
    /// A number, a string or a character.
    Literal,
    /// Any other single character.
    Symbol,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    /// The place of its first byte.
    pub(super) offset: usize,
    /// How many line breaks come before it.
    pub(super) line: usize,
}

/// A place in a source, as a byte offset, and what is wrong there.
pub(super) type Problem = (usize, String);

impl Token<'_> {
    /// Whether `next` follows with no space between them.
    pub(super) fn touches(&self, next: &Token) -> bool {
        self.offset + self.text.len() == next.offset
    }
}

/// The parts of a dotted name, without their quotes.
pub(super) fn components(name: &str) -> impl Iterator<Item = &str> {
    let mut quoted = false;
    let is_separator = move |character| {
        quoted = character == '«' || (quoted && character != '»');
        character == '.' && !quoted
    };
    name.split(is_separator)
        .map(|part| part.strip_prefix('«').and_then(|part| part.strip_suffix('»')).unwrap_or(part))
}

pub(super) fn tokens(source: &str) -> Result<Vec<Token<'_>>, Problem> {
    let (mut tokens, mut offset, mut line) = (Vec::new(), 0, 0);
    while offset < source.len() {
        let (before, rest) = source.split_at(offset);
        let (kind, length) = scan(before, rest).map_err(|message| (offset, message.to_owned()))?;
        let text = &rest[..length];
        tokens.extend(kind.map(|kind| Token { kind, text, offset, line }));
        line += text.bytes().filter(|&byte| byte == b'\n').count();
        offset += length;
    }
    Ok(tokens)
}

/// The kind and length of what `rest` begins with. Spaces and comments have no kind.
fn scan(before: &str, rest: &str) -> Result<(Option<Kind>, usize), &'static str> {
    let Some(first) = rest.chars().next() else { return Ok((None, 0)) };
    Ok(match first {
        ' ' | '\n' | '\r' | '\t' => (None, 1),
        _ if rest.starts_with("--") || rest.starts_with("/-") => {
            // In `<--` and `//-`, Lean sees an operator and a minus sign.
            if before.ends_with(['<', '/', '\\', '-']) {
                return Err("put a space before this comment");
            }
            (None, comment_length(rest)?)
        }
        '"' if before.ends_with(['r', '#']) => return Err("raw strings are not allowed"),
        '"' => (Some(Kind::Literal), string_length(rest)?),
        '\'' => match rest.chars().take(3).collect::<Vec<_>>()[..] {
            [_, '"' | '«' | '\\', ..] => return Err("this character literal is not allowed"),
            [_, inner, '\''] if inner != '\'' => (Some(Kind::Literal), inner.len_utf8() + 2),
            _ => (Some(Kind::Symbol), 1),
        },
        '0'..='9' => (Some(Kind::Literal), number_length(rest)?),
        _ if begins_name(first) => (Some(Kind::Name), name_length(rest)?),
        _ => (Some(Kind::Symbol), first.len_utf8()),
    })
}

fn comment_length(text: &str) -> Result<usize, &'static str> {
    if text.starts_with("--") {
        return Ok(text.find('\n').unwrap_or(text.len()));
    }
    // Lean does not look at the first character of a block comment, so this opens only one.
    if text.starts_with("/-/-") {
        return Err("put a space after `/-`");
    }
    let (mut depth, mut length) = (1, 3);
    while depth > 0 {
        let pair = text.as_bytes().get(length..length + 2).ok_or("this comment has no end")?;
        (depth, length) = match pair {
            b"/-" => (depth + 1, length + 2),
            b"-/" => (depth - 1, length + 2),
            _ => (depth, length + 1),
        };
    }
    Ok(length)
}

fn string_length(text: &str) -> Result<usize, &'static str> {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((index, byte)) = bytes.next() {
        match byte {
            b'"' => return Ok(index + 1),
            b'{' => return Err("a string with `{` is not allowed, since it may hold code"),
            b'\\' => _ = bytes.next(),
            _ => {}
        }
    }
    Err("this string has no end")
}

fn number_length(text: &str) -> Result<usize, &'static str> {
    let (prefix, radix) = match text.get(..2) {
        Some("0x") => (2, 16),
        Some("0b") => (2, 2),
        _ => (0, 10),
    };
    let rest =
        text[prefix..].trim_start_matches(|digit: char| digit.is_digit(radix) || digit == '_');
    if rest.starts_with(|next: char| next.is_ascii_alphanumeric()) {
        return Err("put a space after this number");
    }
    Ok(text.len() - rest.len())
}

fn name_length(text: &str) -> Result<usize, &'static str> {
    let mut rest = text;
    loop {
        rest = match rest.strip_prefix('«') {
            Some(quoted) => quoted.split_once('»').ok_or("this name has no closing `»`")?.1,
            None => rest.trim_start_matches(continues_name),
        };
        match rest.strip_prefix('.') {
            Some(next) if next.starts_with(begins_name) => rest = next,
            _ => return Ok(text.len() - rest.len()),
        }
    }
}

fn begins_name(character: char) -> bool {
    character == '«' || is_letter(character)
}

fn continues_name(character: char) -> bool {
    is_letter(character)
        || matches!(character, '0'..='9' | '\'' | '!' | '?')
        || matches!(character, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ')
}

/// The letters of Lean's identifiers: Latin, Greek, Coptic and the mathematical alphabets.
fn is_letter(character: char) -> bool {
    matches!(character,
        'a'..='z' | 'A'..='Z' | '_' | '\u{c0}'..='\u{17f}' | 'Α'..='Ω' | 'α'..='\u{3fb}'
        | '\u{1f00}'..='\u{1ffe}' | '\u{2100}'..='\u{214f}' | '\u{1d49c}'..='\u{1d59f}'
    ) && !matches!(character, '×' | '÷' | 'λ' | 'Π' | 'Σ')
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn texts(source: &str) -> Vec<&str> {
        tokens(source).unwrap().iter().map(|token| token.text).collect()
    }

    #[test]
    fn comments_nest_and_hide_code() {
        assert_eq!(texts("a /- b /- c -/ -- d -/ e -- f /-\ng /-- h -/ i"), ["a", "e", "g", "i"]);
        assert_eq!(texts("/--/ a -/ b /-é-/ c"), ["b", "c"]);
    }

    #[test]
    fn quotes_hide_comment_marks() {
        assert_eq!(texts(r#"«/-» a "\"--" b «-/»"#), ["«/-»", "a", r#""\"--""#, "b", "«-/»"]);
    }

    #[test]
    fn names_keep_their_dots_and_primes() {
        assert_eq!(texts("A.«b.c».σ₁' h.1 'x'y"), ["A.«b.c».σ₁'", "h", ".", "1", "'x'", "y"]);
        assert_eq!(components("A.«b.c».σ₁'").collect::<Vec<_>>(), ["A", "b.c", "σ₁'"]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn tokens_are_the_text_at_their_place(source in r#"[-/!«»"'\\.0xré𝒜 \n]{0,16}"#) {
            for token in tokens(&source).unwrap_or_default() {
                prop_assert!(!token.text.is_empty() && source[token.offset..].starts_with(token.text));
                prop_assert_eq!(token.line, source[..token.offset].matches('\n').count());
            }
        }
    }
}
