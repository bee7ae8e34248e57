//! What follows `given` and `goal`: chains of terms, laws by number, and existential goals.

use super::builder::{Builder, unnamed};
use super::expression::{expected, term};
use super::symbols::{Symbols, Variables};
use crate::input::error::{Fault, Parsed, Span, quoted};
use crate::input::scanner::{Name, Scanner};
use crate::input::statement::{Role, check_count, end_of_statement, joined, label, sign};
use crate::limits;
use crate::problem::Claim;
use crate::problem::terms::{Equation, Law, Signature, TermGoal, TermTheory, numbering};

/// Reads `[name:] s = t`, or several laws, up to the end of the line.
pub(super) fn statement<'a>(
    builder: &mut Builder,
    role: Role,
    scanner: &mut Scanner<'a>,
    mut comments: Vec<&'a str>,
) -> Parsed<()> {
    let start = scanner.start();
    refuse_quantifier_as_name(scanner.clone())?;
    let label = label(scanner)?;
    let mut laws = Vec::new();
    loop {
        item(&mut builder.symbols, role, scanner, &mut laws)?;
        check_count(laws.len(), &scanner.since(start))?;
        if !scanner.eat_any(&[",", ";"]) || scanner.at_line_end() {
            break;
        }
    }
    end_of_statement(scanner).map_err(|_| expected(scanner, "the end of the line"))?;
    comments.extend(scanner.comment());
    laws[0].law.comment = joined(&comments);
    let is_numbered = laws.len() > 1;
    for (number, mut goal) in (1..).zip(laws) {
        if let Some(label) = label {
            builder.label_budget.spend(label.text.len(), &label.span())?;
            goal.law.name = builder.labels.take(role, label, is_numbered.then_some(number))?;
        } else if !builder.labels.reserve(role, &goal.law.name) {
            goal.law.name.clear();
        }
        builder.add(role, goal, &scanner.since(start))?;
    }
    Ok(())
}

/// In `exists x: f(x) = x`, the quantifier would be a name, and the law would be about every `x`.
fn refuse_quantifier_as_name(mut scanner: Scanner<'_>) -> Parsed<()> {
    let Some(label) = label(&mut scanner)? else { return Ok(()) };
    let mut last = Scanner::by_line(label.text.rsplit(':').next().unwrap_or_default());
    last.keyword("not");
    if !eat_exists(&mut last) {
        return Ok(());
    }
    Err(Fault::new(label.span(), "this is either a name or a quantifier")
        .help("a comma follows the variables: `exists x, f(x) = x`"))
}

/// Reads what stands between two commas.
fn item(
    symbols: &mut Symbols,
    role: Role,
    scanner: &mut Scanner<'_>,
    laws: &mut Vec<TermGoal>,
) -> Parsed<()> {
    let (start, mut ahead) = (scanner.start(), scanner.clone());
    let is_denied = ahead.keyword("not") || ahead.eat("¬");
    let mut goal = if let Some(number) = standing_alone(&mut ahead) {
        let span = ahead.since(start);
        if symbols.theory != TermTheory::Magma {
            return Err(Fault::new(span, "only the laws of a `magma` have numbers"));
        }
        by_number(number, &span)?
    } else if eat_exists(&mut ahead) {
        existential(symbols, &mut ahead, start)?
    } else {
        return chain(symbols, role, scanner, laws);
    };
    *scanner = ahead;
    if role == Role::Given && (is_denied || goal.exists) {
        return Err(Fault::new(scanner.since(start), "a given is a law that is assumed")
            .help("only a goal can have `not` or `exists`"));
    }
    if is_denied {
        goal.claim = Claim::DoesNotFollow;
    }
    laws.push(goal);
    Ok(())
}

/// Reads `s = t = u` as its consecutive pairs.
fn chain(
    symbols: &mut Symbols,
    role: Role,
    scanner: &mut Scanner<'_>,
    laws: &mut Vec<TermGoal>,
) -> Parsed<()> {
    let (start, count) = (scanner.start(), laws.len());
    let mut variables = Variables::default();
    let mut lhs = term(symbols, &mut variables, scanner)?;
    while let Some(claim) = sign(role, scanner)? {
        let rhs = term(symbols, &mut variables, scanner)?;
        symbols.spend(2, &scanner.since(start))?;
        let equation = Equation::new(lhs, rhs);
        laws.push(TermGoal { claim, ..unnamed(&equation, variables.names()) });
        check_count(laws.len(), &scanner.since(start))?;
        lhs = equation.rhs;
    }
    if laws.len() == count {
        return Err(expected(scanner, if role == Role::Goal { "`=` or `!=`" } else { "`=`" }));
    }
    Ok(())
}

/// Reads one equation, with `=`.
pub(in crate::input) fn equation(
    symbols: &mut Symbols,
    scanner: &mut Scanner<'_>,
) -> Parsed<TermGoal> {
    let mut variables = Variables::default();
    let lhs = term(symbols, &mut variables, scanner)?;
    if !scanner.eat_any(&["==", "="]) {
        return Err(expected(scanner, "`=`"));
    }
    let rhs = term(symbols, &mut variables, scanner)?;
    Ok(unnamed(&Equation::new(lhs, rhs), variables.names()))
}

/// Takes `Equation43` or `Equation 43`, and gives the number.
pub(super) fn numbered(scanner: &mut Scanner<'_>) -> Option<u64> {
    const WORD: &str = "equation";
    scanner.start();
    let mut ahead = scanner.clone();
    ahead.rest().get(..WORD.len()).filter(|word| word.eq_ignore_ascii_case(WORD))?;
    ahead.advance(WORD.len());
    let number = ahead.number()?;
    *scanner = ahead;
    Some(number.unsigned_abs())
}

/// The same, unless it is the start of a term.
fn standing_alone(scanner: &mut Scanner<'_>) -> Option<u64> {
    let mut ahead = scanner.clone();
    let number = numbered(&mut ahead)?;
    matches!(ahead.peek(), None | Some('\n' | ',' | ';' | '.')).then(|| *scanner = ahead)?;
    Some(number)
}

/// The law of magmas that has this number, named by it.
pub(in crate::input) fn by_number(number: u64, span: &Span) -> Parsed<TermGoal> {
    let Some(equation) = u32::try_from(number).ok().and_then(numbering::law) else {
        let most = numbering::MAX_OPERATIONS;
        return Err(Fault::new(span.clone(), "no law has this number")
            .help(format!("laws are numbered from 1, as far as those with {most} operations")));
    };
    let law = Law::new(format!("Equation{number}"), equation, &Signature::magma());
    Ok(TermGoal { law, claim: Claim::Follows, exists: false })
}

/// Takes `∃`, or `exists` if a name follows: it may also be an operation or a variable.
fn eat_exists(scanner: &mut Scanner<'_>) -> bool {
    let mut ahead = scanner.clone();
    let found = ahead.eat("∃") || ahead.keyword("exists") && ahead.clone().name().is_some();
    if found {
        *scanner = ahead;
    }
    found
}

/// Reads the rest of `exists x y, s = t`, which lists just the variables of its equation.
fn existential(symbols: &mut Symbols, scanner: &mut Scanner<'_>, start: usize) -> Parsed<TermGoal> {
    if symbols.theory == TermTheory::Magma {
        return Err(Fault::new(scanner.since(start), "the goals of a `magma` are laws")
            .help("an existential goal needs a `terms` problem"));
    }
    let bound: Vec<Name<'_>> =
        std::iter::from_fn(|| scanner.name()).take(limits::VARIABLES).collect();
    if bound.is_empty() || !scanner.eat(",") {
        return Err(scanner
            .expected("variables and then `,`")
            .help("write `exists x y, f(x) = y`"));
    }
    let goal = equation(symbols, scanner).map_err(|fault| match scanner.peek() {
        Some('!' | '≠') => fault.help("to claim that no values need exist, write `not exists`"),
        Some(',') => fault.help("blanks separate the variables: `exists x y, f(x) = y`"),
        _ => fault,
    })?;
    let used = &goal.law.variables;
    if let Some(name) = bound.iter().find(|name| used.iter().all(|each| each != name.text)) {
        let message = format!("{} is no variable of the equation", quoted(name.text));
        return Err(Fault::new(name.span(), message).help("the `terms` line lists the variables"));
    }
    if let Some(free) = used.iter().find(|&each| bound.iter().all(|name| name.text != each)) {
        return Err(Fault::new(
            scanner.since(start),
            format!("`exists` leaves out {}", quoted(free)),
        )
        .help("to ask this for every value, put a new constant in its place"));
    }
    Ok(TermGoal { exists: true, ..goal })
}
