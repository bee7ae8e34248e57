//! Names in single quotes, as TPTP and `terms` files write them.

use crate::problem::terms::INFIX;

/// The length of the text in quotes that `text` starts with, unless its line ends first.
pub(in crate::input) fn quoted_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices().take_while(|(_, character)| !character.is_control());
    let (_, quote) = characters.next()?;
    loop {
        match characters.next()? {
            (_, '\\') => drop(characters.next()),
            (index, character) if character == quote => return Some(index + quote.len_utf8()),
            _ => {}
        }
    }
}

/// What is between the single quotes of a text, with `\'` and `\\` read.
pub(in crate::input) fn unquote(text: &str) -> String {
    let mut characters = text[1..text.len() - 1].chars();
    let next =
        || characters.next().and_then(|it| if it == '\\' { characters.next() } else { Some(it) });
    std::iter::from_fn(next).collect()
}

/// The name of an operation that is written in single quotes. It keeps them unless it reads back
/// without, so `'f'` is `f`, and `'X'` is never taken for the variable.
pub(in crate::input) fn quoted_name(text: &str) -> String {
    let inner = unquote(text);
    let is_word = inner.starts_with(|first: char| first.is_ascii_lowercase())
        && inner.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
    if is_word || INFIX.contains(&inner.as_str()) { inner } else { text.to_owned() }
}
