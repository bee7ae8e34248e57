//! Writing a rewriting system as a KBMAG record.

use super::ordering::fields_of;
use crate::input::arithmetic::inverses;
use crate::input::error::InputError;
use crate::input::names::rename;
use crate::input::write::comment_lines;
use crate::problem::{Alphabet, Definition, Letter, Order, Problem, Word};

/// A KBMAG record with these `rules` as its equations, under `order`.
///
/// The letters are the problem's generators, in a group their inverses, and `definitions`; the
/// order must rank them all. A name that KBMAG cannot read is replaced. `confluent` sets the field
/// `isConfluent`, which KBMAG trusts. Without it the givens and the definitions follow the rules, since
/// unfinished rules need not imply them.
///
/// # Errors
///
/// KBMAG has no order with both weights and levels, and mirrors an order only where each letter has
/// a level of its own.
pub fn to_kbmag(
    problem: &Problem,
    definitions: &[Definition],
    order: &Order,
    rules: &[[Word; 2]],
    confluent: bool,
) -> Result<String, InputError> {
    let count = problem.letter_count() + definitions.len();
    let ranked: Vec<Letter> = order.letters.iter().map(|entry| entry.letter).collect();
    let words = rules.iter().flatten().chain(definitions.iter().map(|definition| &definition.word));
    check_letters(count, &ranked, words)?;
    let names = spelled(&Alphabet::new(problem, definitions), count);
    let name = |letter: &Letter| names[letter.index()].as_str();
    let inverses = inverses(problem);
    let inverse = |letter: &Letter| inverses.get(letter.index())?.as_ref().map(name);
    let show = |word: &Word| match &word[..] {
        [] => "IdWord".to_owned(),
        word => word.iter().map(name).collect::<Vec<_>>().join("*"),
    };

    let mut text = comment_lines(problem.comment.as_deref());
    for (name, definition) in names[problem.letter_count()..].iter().zip(definitions) {
        text += &format!("# {name} stands for {}\n", show(&definition.word));
    }
    let (ordering, numbers) = fields_of(order)?;
    let listed = |names: Vec<&str>| names.join(",").trim_end_matches(',').to_owned();
    let defining = definitions.iter().zip(problem.letter_count()..);
    let defining =
        defining.map(|(new, index)| [&new.word[..], &[Letter::new(index)]].map(Word::from));
    let givens = problem.givens.iter().map(|given| [given.lhs.clone(), given.rhs.clone()]);
    let axioms: Vec<_> = if confluent { Vec::new() } else { givens.chain(defining).collect() };
    let equations: Vec<String> = rules
        .iter()
        .chain(&axioms)
        .map(|[lhs, rhs]| format!("\n    [{},{}]", show(lhs), show(rhs)))
        .collect();
    let mut fields = vec![
        "isRWS := true".to_owned(),
        format!("isConfluent := {confluent}"),
        format!("ordering := \"{ordering}\""),
        format!("generatorOrder := [{}]", listed(ranked.iter().map(name).collect())),
    ];
    fields.extend(numbers);
    let declared = ranked.iter().map(|letter| inverse(letter).unwrap_or_default());
    fields.push(format!("inverses := [{}]", listed(declared.collect())));
    fields.push(format!("equations := [{}\n  ]", equations.join(",")));
    Ok(format!("{text}_RWS := rec(\n  {}\n);\n", fields.join(",\n  ")))
}

fn check_letters<'a>(
    count: usize,
    ranked: &[Letter],
    words: impl Iterator<Item = &'a Word>,
) -> Result<(), InputError> {
    let mut sorted: Vec<usize> = ranked.iter().map(|letter| letter.index()).collect();
    sorted.sort_unstable();
    if !sorted.into_iter().eq(0..count) || words.flatten().any(|letter| letter.index() >= count) {
        return Err(InputError::new("the order and the rules are not over this problem's letters"));
    }
    Ok(())
}

/// KBMAG reads ASCII identifiers, which may hold dots and end in `^-1`.
fn spelled(alphabet: &Alphabet, count: usize) -> Vec<String> {
    let is_identifier = |name: &str| {
        let name = name.strip_suffix("^-1").unwrap_or(name);
        crate::input::names::is_spellable(name)
            && name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.chars().all(|next| next.is_ascii_alphanumeric() || matches!(next, '_' | '.'))
            && name != "IdWord"
    };
    let mut names: Vec<String> =
        crate::problem::letters(count).map(|letter| alphabet.name(letter).to_owned()).collect();
    rename(names.iter_mut(), is_identifier, "g");
    names
}
