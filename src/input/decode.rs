//! Bytes to text, for every format: encodings, line endings and invisible characters.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

/// The text of a file. Bytes that mean nothing in its encoding become U+FFFD, which is harmless in
/// a comment and an error in a word.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => return utf32(rest, u32::from_le_bytes).into(),
        [0, 0, 0xFE, 0xFF, rest @ ..] => return utf32(rest, u32::from_be_bytes).into(),
        _ => {}
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    if let Some(encoding) = marked.or_else(|| unmarked_utf16(bytes)) {
        return encoding.decode(bytes).0;
    }
    // Text in a code page hardly ever holds a valid sequence of several bytes by chance.
    if bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) {
        WINDOWS_1252.decode_without_bom_handling(bytes).0
    } else {
        String::from_utf8_lossy(bytes)
    }
}

fn utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> String {
    let character = |chunk: &[u8]| char::from_u32(number(chunk.try_into().ok()?));
    bytes.chunks(4).map(|chunk| character(chunk).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Every format is mostly ASCII, so in UTF-16 many bytes are zero, all on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |side| bytes.iter().skip(side).step_by(2).filter(|byte| **byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > bytes.len() / 8 && odd > 4 * even => Some(UTF_16LE),
        (even, odd) if even > bytes.len() / 8 && even > 4 * odd => Some(UTF_16BE),
        _ => None,
    }
}

/// The same text with `\n` for every line ending, a space for every other blank, nothing
/// invisible, and plain letters for a typesetter's ligatures and italics.
pub(super) fn clean(text: &str) -> String {
    let text = text.trim_end_matches('\0');
    let mut cleaned = String::with_capacity(text.len());
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            // A file converted twice ends its lines with `\r\r\n`.
            '\r' if ["\n", "\r\n"].iter().any(|end| characters.as_str().starts_with(end)) => {}
            '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => cleaned.push('\n'),
            '\u{1A}' | '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}' => {}
            '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' => {}
            'ﬀ'..='ﬆ' | 'ℎ' | '𝐀'..='𝒛' | '𝚨'..='𝝕' => {
                cleaned.extend(character.nfkc())
            }
            // The colours of text that was saved from a terminal.
            '\u{1B}' => {
                let codes = characters.as_str().strip_prefix('[').unwrap_or_default();
                let rest = codes.trim_start_matches(|code| matches!(code, '0'..='9' | ';'));
                match rest.strip_prefix(['m', 'K']) {
                    Some(rest) => characters = rest.chars(),
                    None => cleaned.push(character),
                }
            }
            _ if character.is_whitespace() => cleaned.push(' '),
            _ => cleaned.push(character),
        }
    }
    if cleaned.is_ascii() { cleaned } else { cleaned.nfc().collect() }
}
