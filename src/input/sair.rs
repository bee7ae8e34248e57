//! SAIR's JSON lines: on each, whether one law of magmas implies another.

use std::collections::HashSet;

use serde::Deserialize;
use serde_json::Value;

use super::decode::clean;
use super::error::{Fault, Parsed, Span, quoted};
use super::scanner::Scanner;
use super::statement::{Role, check_count};
use super::terms::builder::Builder;
use super::terms::{expected, laws};
use crate::problem::Claim;
use crate::problem::terms::{TermGoal, TermProblem};

/// Other keys are skipped, and null is as good as absent.
#[derive(Deserialize)]
#[serde(expecting = "an object with `equation1` and `equation2`")]
struct Record {
    id: Option<Value>,
    equation1: Option<String>,
    equation2: Option<String>,
    eq1_id: Option<Value>,
    eq2_id: Option<Value>,
    answer: Option<bool>,
}

/// Reads one object after another, however they are laid out, or an array of them.
pub(super) fn parse(text: &str) -> Parsed<Vec<TermProblem>> {
    let mut scanner = Scanner::free_form(text);
    let is_array = scanner.eat("[");
    let (mut problems, mut names) = (Vec::new(), HashSet::new());
    while scanner.peek().is_some() && !(is_array && scanner.sees("]")) {
        let start = scanner.start();
        let record = record(&mut scanner)?;
        let span = scanner.since(start);
        let name = match &record.id {
            None => format!("problem{}", problems.len() + 1),
            Some(Value::String(id)) if !id.is_empty() => id.clone(),
            Some(Value::Number(id)) => id.to_string(),
            Some(_) => return Err(Fault::new(span, "`id` must be a name or a number")),
        };
        if !names.insert(name.clone()) {
            return Err(Fault::new(span, format!("two problems have the `id` {}", quoted(&name))));
        }
        problems.push(problem(&record, name, text, &span)?);
        check_count(problems.len(), &span)?;
        scanner.eat(",");
    }
    if is_array {
        scanner.expect("]")?;
    }
    if scanner.peek().is_some() {
        Err(scanner.expected("the end of the file"))
    } else {
        Ok(problems)
    }
}

fn record(scanner: &mut Scanner<'_>) -> Parsed<Record> {
    let (start, rest) = (scanner.start(), scanner.rest());
    let mut stream = serde_json::Deserializer::from_str(rest).into_iter();
    match rest.starts_with('{').then(|| stream.next()).flatten() {
        None => Err(scanner.expected("`{`")),
        Some(Ok(record)) => {
            scanner.advance(stream.byte_offset());
            Ok(record)
        }
        Some(Err(error)) => {
            let above = rest.split_inclusive('\n').take(error.line().saturating_sub(1));
            let offset = above.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let offset = (0..=offset).rfind(|&index| rest.is_char_boundary(index)).unwrap_or(0);
            // The parser's own line and column count from this object.
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            Err(Fault::new(start + offset..start + offset, format!("bad JSON: {cause}")))
        }
    }
}

fn problem(record: &Record, name: String, text: &str, span: &Span) -> Parsed<TermProblem> {
    let mut builder = Builder::new(TermProblem::magma());
    let mut read = |index, equation: &Option<String>, id: &Option<Value>| {
        let number = id.as_ref().map(|id| id.as_u64().or_else(|| id.as_str()?.parse().ok()));
        let numbered = number.flatten().map(|number| laws::by_number(number, span));
        match (equation, numbered) {
            (Some(equation), numbered) => {
                let written = written(&mut builder, equation, text, span)?;
                let is_same = |named: &TermGoal| named.law.equation == written.law.equation;
                let name =
                    numbered.and_then(Result::ok).filter(is_same).map(|named| named.law.name);
                Ok((written, name.unwrap_or_default()))
            }
            (None, Some(numbered)) => numbered.map(|goal| (goal.clone(), goal.law.name)),
            (None, None) => Err(missing(index, text, span)),
        }
    };
    let (mut given, given_name) = read(1, &record.equation1, &record.eq1_id)?;
    let (mut goal, _) = read(2, &record.equation2, &record.eq2_id)?;
    (given.law.name, goal.law.name) = (given_name, name);
    if record.answer == Some(false) {
        goal.claim = Claim::DoesNotFollow;
    }
    builder.add(Role::Given, given, span)?;
    builder.add(Role::Goal, goal, span)?;
    Ok(builder.finish())
}

/// Reads an equation of the object at `span`.
fn written(builder: &mut Builder, equation: &str, text: &str, span: &Span) -> Parsed<TermGoal> {
    let equation = clean(equation);
    let reader = |line: &mut Scanner<'_>| laws::equation(&mut builder.symbols, line);
    let read = Scanner::by_line(&equation).whole("equation", reader, expected);
    // One that was written with escapes is not found, and the whole object is blamed.
    read.map_err(|fault| match text[span.clone()].find(&format!("\"{equation}\"")) {
        Some(quote) => {
            let start = span.start + quote + 1;
            fault.moved(|inner| start + inner.start..start + inner.end)
        }
        None => fault.moved(|_| span.clone()),
    })
}

fn missing(index: usize, text: &str, span: &Span) -> Fault {
    let message = format!("expected `equation{index}`, or the number of a law in `eq{index}_id`");
    Fault::new(span.clone(), message).help(match text[span.clone()].contains("\"format\"") {
        true => "a trace is no problem file: `tietze check` replays it",
        false => {
            r#"a line is like {"id": "a", "equation1": "x = x ◇ y", "equation2": "x = x ◇ x"}"#
        }
    })
}
