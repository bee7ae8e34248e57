//! What a certificate may say.
//!
//! It may define things and prove theorems. It may not assume anything, run code of its own, have
//! compiled code trusted, or change how Lean reads or checks what follows.

use super::comparison::PRIVATE_NAME;
use super::lexer::{Kind, Problem, Token, components};
use crate::lean::keywords;

/// The words that may begin a command, or a clause at the start of a line.
const COMMANDS: &str = "\
    abbrev attribute class decreasing_by def deriving end example import include inductive \
    instance local module mutual namespace noncomputable nonrec omit open private protected \
    public scoped section set_option structure termination_by theorem universe variable where with";

/// The other keywords that may appear.
const TERMS: &str = "\
    Prop Sort Type at bif by calc do else exists extends for forall from fun generalizing have \
    haveI hiding if in let letI match matches mod_cast mut nat_lit no_index nofun nomatch \
    renaming repeat return show suffices then try unless using";

/// Tactics that are no keywords, and that skip a proof, trust the compiler or run code.
const TACTICS: [&str; 6] =
    ["admit", "bv_check", "bv_decide", "bv_decide?", "native_decide", "run_tac"];

/// The constants in the namespace `Lean` by which compiled code is trusted.
const AXIOMS: &str = "ofReduceBool ofReduceNat reduceBool reduceNat trustCompiler";

const ATTRIBUTES: &str = "\
    always_inline cases_eliminator congr elab_as_elim expose ext induction_eliminator inline \
    instance irreducible macro_inline match_pattern no_expose noinline reducible refl \
    semireducible simp specialize symm";

const OPTIONS: &str = "\
    autoImplicit exponentiation.threshold genInjectivity genSizeOf genSizeOfSpec maxHeartbeats \
    maxRecDepth relaxedAutoImplicit smartUnfolding synthInstance.maxHeartbeats \
    synthInstance.maxSize";

/// The one notation that is allowed, as tokens. It gives a constant a sign that Lean has no use for.
const NOTATION: [&str; 8] = ["local", "infix", ":", "65", "\" ◇ \"", "=", ">", "Magma.op"];

fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// Whether an option bears only on limits, style or display.
pub(super) fn allows_option(name: &str) -> bool {
    lists(OPTIONS, name) || name.starts_with("linter.") || name.starts_with("pp.")
}

/// Whether a module of Lean's own may be imported. These bring no way to run code in a proof.
pub(super) fn allows_import(module: &str) -> bool {
    let is_within = |root| module.strip_prefix(root).is_some_and(|rest| rest.starts_with('.'));
    ["Init", "Std.Data"].into_iter().any(|root| module == root || is_within(root))
}

/// Everything in a module that is not allowed.
pub(super) fn problems(source: &str, tokens: &[Token]) -> Vec<Problem> {
    let names = || tokens.iter().filter(|token| token.kind == Kind::Name);
    let sees_axioms = names().any(|name| components(name.text).any(|part| part == "Lean"));
    let mut problems = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let starts_line = token.offset == 0 || source[..token.offset].ends_with('\n');
        if index > 0 && is_notation(&tokens[index - 1..]) {
            continue;
        }
        let refused = refused_word(token, starts_line, sees_axioms)
            .or_else(|| refused_phrase(&tokens[index..]));
        let refused = refused.map(|what| (token.offset, what));
        problems.extend(refused.into_iter().chain(refused_attributes(&tokens[index..])));
    }
    let explain = |(offset, what)| (offset, format!("{what} is not allowed in a certificate"));
    problems.into_iter().map(explain).collect()
}

/// Whether `tokens` begin with all of a command that is [`NOTATION`].
fn is_notation(tokens: &[Token]) -> bool {
    let Some((command, rest)) = tokens.split_at_checked(NOTATION.len()) else { return false };
    // `open` and `set_option` can begin a term too, but not an argument.
    let ends = rest.first().is_none_or(|next| lists(COMMANDS, next.text) && next.text != "with");
    command.iter().map(|token| token.text).eq(NOTATION) && ends
}

fn refused_word(token: &Token, starts_line: bool, sees_axioms: bool) -> Option<String> {
    let word = token.text;
    if token.kind != Kind::Name {
        return None;
    }
    let is_refused = (keywords::is_token(word) && !lists(COMMANDS, word) && !lists(TERMS, word))
        || TACTICS.contains(&word)
        || components(word).any(|part| part == PRIVATE_NAME || sees_axioms && lists(AXIOMS, part));
    if is_refused {
        return Some(format!("`{word}`"));
    }
    // This catches the commands of later versions of Lean too.
    (starts_line && !lists(COMMANDS, word)).then(|| format!("`{word}` at the start of a line"))
}

/// What is refused at the start of `tokens`, where one word does not tell.
fn refused_phrase(tokens: &[Token]) -> Option<String> {
    let [first, second, rest @ ..] = tokens else { return None };
    let is = |word| second.kind == Kind::Name && components(second.text).eq([word]);
    let assigns = matches!(rest, [colon, equals, ..] if colon.text == ":" && equals.text == "=");
    match first.text {
        "#" if second.kind == Kind::Name => Some(format!("`#{}`", second.text)),
        "set_option" if !allows_option(second.text) => Some(format!("option `{}`", second.text)),
        "+" if first.touches(second) && is("native") => Some("`+native`".to_owned()),
        "(" if assigns && (is("native") || is("config")) => {
            Some(format!("`({} := …)`", second.text))
        }
        _ => None,
    }
}

/// The refused attributes of a list `@[…]` or `attribute […]` at the start of `tokens`.
fn refused_attributes(tokens: &[Token]) -> Vec<Problem> {
    let list = match tokens {
        [mark, open, list @ ..] if matches!(mark.text, "@" | "attribute") && open.text == "[" => {
            list
        }
        _ => &[],
    };
    let (mut refused, mut depth, mut expects_name) = (Vec::new(), 0, true);
    for token in list {
        match token.text {
            "]" if depth == 0 => break,
            "[" | "(" | "{" | "⟨" => depth += 1,
            "]" | ")" | "}" | "⟩" => depth -= 1,
            "," if depth <= 0 => expects_name = true,
            "local" | "scoped" | "-" => {}
            name if std::mem::take(&mut expects_name) && !lists(ATTRIBUTES, name) => {
                refused.push((token.offset, format!("attribute `{name}`")));
            }
            _ => {}
        }
    }
    refused
}
