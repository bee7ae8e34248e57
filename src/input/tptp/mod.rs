//! TPTP problems in unit equality: `cnf` and `fof` formulas that are one equation, or deny one.

mod formula;
mod include;
mod lexer;
mod status;

use std::collections::HashMap;
use std::path::Path;

pub use status::{Question, SzsStatus};

use super::error::{Fault, InputError, Parsed, quoted};
use super::scanner::Name;
use super::statement::Role;
use super::terms::builder::Builder;
use crate::problem::terms::{Signature, TermProblem, TermTheory};
use formula::{SKOLEM_HELP, Unit, outside};
use include::{Directive, Includes};
use lexer::{Kind, Lexer};

const KEYWORDS: [&str; 7] = ["cnf", "fof", "include", "tff", "tcf", "thf", "tpi"];

/// The roles of formulas that are assumed.
const ASSUMED: [&str; 9] = [
    "axiom",
    "hypothesis",
    "definition",
    "assumption",
    "lemma",
    "theorem",
    "corollary",
    "plain",
    "negated_conjecture",
];

/// Whether the text starts with a formula, or with one of TPTP's comments and then any `word(`.
pub(super) fn is_likely(text: &str) -> bool {
    let has_comment = ["%", "/*"].iter().any(|mark| text.trim_start().starts_with(mark));
    let Ok(mut lexer) = Lexer::new(text) else { return has_comment };
    let is_keyword = KEYWORDS.iter().any(|keyword| lexer.token.is(keyword));
    (is_keyword || has_comment) && lexer.take().is_ok() && lexer.sees("(")
}

/// Reads a problem that came from `origin`, which is the file `path` if it is one.
pub(super) fn parse(
    text: &str,
    origin: &str,
    path: Option<&Path>,
) -> Result<(TermProblem, Question), InputError> {
    let mut reader = Reader {
        builder: Builder::new(TermProblem::new(TermTheory::Terms, Signature::default())),
        includes: Includes::new(path, text.len()),
        question: Question::default(),
        repeats: HashMap::new(),
    };
    if let Err(mut error) = reader.file(text, origin) {
        error.status.get_or_insert(SzsStatus::InputError);
        return Err(error);
    }
    Ok((reader.builder.finish(), reader.question))
}

struct Reader {
    builder: Builder,
    includes: Includes,
    question: Question,
    /// The last number that was put after each name to make it distinct.
    repeats: HashMap<String, usize>,
}

impl Reader {
    fn file(&mut self, text: &str, origin: &str) -> Result<(), InputError> {
        let locate = |fault: Fault| fault.locate(text, origin);
        let mut lexer = Lexer::new(text).map_err(locate)?;
        while lexer.kind != Kind::End {
            if let Some(directive) = self.statement(&mut lexer).map_err(locate)? {
                let (text, origin) = self.includes.enter(directive).map_err(locate)?;
                self.file(&text, &origin)?;
                self.includes.leave().map_err(locate)?;
            }
        }
        Ok(())
    }

    /// Reads a formula, or hands back an `include` line.
    fn statement(&mut self, lexer: &mut Lexer<'_>) -> Parsed<Option<Directive>> {
        if !KEYWORDS.contains(&lexer.token.text) {
            return Err(lexer.expected("`cnf`, `fof` or `include`"));
        }
        let keyword = lexer.take()?;
        lexer.expect("(")?;
        let directive = match keyword.text {
            "include" => Some(Directive::parse(lexer)?),
            _ => self.annotated(keyword, lexer).map(|()| None)?,
        };
        lexer.expect(")")?;
        lexer.expect(".")?;
        Ok(directive)
    }

    /// Reads a name, a role, a formula and any annotations.
    fn annotated(&mut self, language: Name<'_>, lexer: &mut Lexer<'_>) -> Parsed<()> {
        let name = lexer.name()?;
        lexer.expect(",")?;
        if !self.includes.select(&name) {
            return lexer.skip_to_closing();
        } else if !["cnf", "fof"].contains(&language.text) {
            return Err(outside(language.span(), &format!("the language `{}`", language.text))
                .help("only `cnf` and `fof` are read"));
        }
        let is_conjecture = is_conjecture(lexer)?;
        lexer.expect(",")?;
        let start = lexer.token.start;
        let Unit { mut goal, is_denied } =
            formula::parse(&mut self.builder.symbols, lexer, language.text == "cnf")?;
        let span = start..lexer.taken;
        let role = match (is_conjecture, is_denied) {
            (true, true) => {
                return Err(outside(span, "a conjecture that denies an equation")
                    .help("conjecture the equation: `CounterSatisfiable` says that it can fail"));
            }
            (false, false) if goal.exists => {
                return Err(outside(span, "an existential axiom").help(SKOLEM_HELP));
            }
            (false, false) => Role::Given,
            _ => Role::Goal,
        };
        self.question.is_conjecture.extend((role == Role::Goal).then_some(is_conjecture));
        goal.law.name = self.distinct(role, name);
        self.builder.add(role, goal, &span)?;
        if lexer.eat(",")? { lexer.skip_to_closing() } else { Ok(()) }
    }

    /// Files that are put together often repeat a name, so a repeat is numbered.
    fn distinct(&mut self, role: Role, name: String) -> String {
        let mut distinct = name.clone();
        while !self.builder.labels.reserve(role, &distinct) {
            let number = self.repeats.entry(name.clone()).or_insert(1);
            *number += 1;
            distinct = format!("{name}_{number}");
        }
        distinct
    }
}

/// Reads a role, and says whether the formula is to be shown rather than assumed.
fn is_conjecture(lexer: &mut Lexer<'_>) -> Parsed<bool> {
    let role = lexer.expect_kind(Kind::Word, "a role such as `axiom`")?;
    if role.text != "conjecture" && !ASSUMED.contains(&role.text) {
        let message = format!("the role {} is neither assumed nor conjectured", quoted(role.text));
        return Err(Fault::new(role.span(), message)
            .help(format!("the roles are conjecture, {}", ASSUMED.join(", "))));
    }
    // A subrole, as in `axiom-local`, does not change what is said.
    if lexer.eat("-")? {
        lexer.name()?;
    }
    Ok(role.text == "conjecture")
}
