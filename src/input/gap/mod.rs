//! GAP's ways of writing a finitely presented group or monoid.
//!
//! The statements up to the quotient `F / [ … ]` are evaluated, and anything among them that is not
//! understood is refused, since it might change the relations. What follows can only ask about the
//! result, and is skipped.

mod expression;
mod functions;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::arithmetic::Budget;
use super::equations::{Builder, Equation};
use super::error::{Fault, Parsed, Span, quoted};
use super::names::is_spellable;
use super::native;
use super::scanner::{Name, Scanner};
use super::statement::{Role, check_count};
use crate::problem::{Letter, Problem, Theory, Word};

/// What an element of a list costs against the limit on letters, which so bounds memory too.
const ELEMENT_COST: usize = 20;

const PROMPT: &str = "gap>";

#[derive(Clone)]
enum Value<'a> {
    Integer(i64),
    Text(Name<'a>),
    Word(Rc<[Letter]>),
    /// An equation that `ParseRelators` has read.
    Relation([Rc<[Letter]>; 2]),
    /// An index into [`Interpreter::lists`]: in GAP, two variables may share one list.
    List(usize),
    /// The free group or monoid.
    Free,
    /// The quotient, or the result of a call that says nothing of the presentation.
    Other,
}

struct Interpreter<'a> {
    scanner: Scanner<'a>,
    variables: HashMap<&'a str, Value<'a>>,
    lists: Vec<Vec<Value<'a>>>,
    list_budget: Budget,
    /// Set once the free group or monoid is made.
    builder: Option<Builder>,
    /// For generators that GAP numbered, the first variable that holds each.
    nicknames: Vec<Option<&'a str>>,
    /// Where a list of words was last made: without a quotient, its relations would be lost.
    relations: Option<Span>,
    has_quotient: bool,
}

/// Whether the text mentions a free group or monoid, or starts with an assignment.
pub(super) fn is_likely(text: &str) -> bool {
    let mut scanner = Scanner::free_form(text);
    let first = scanner.name();
    let is_call = scanner.sees("(") && text.contains(":=");
    first.is_some_and(|first| first.is("gap") && scanner.sees(">") || is_constructor(first))
        || first.is_some() && (is_call || scanner.sees(":="))
}

fn is_constructor(name: Name<'_>) -> bool {
    ["FreeGroup", "FreeMonoid", "FreeSemigroup"].iter().any(|known| name.is(known))
}

/// Reads GAP's statements, and then any lines of a problem file.
pub(super) fn parse(text: &str) -> Parsed<Problem> {
    let mut breaks = text.match_indices('\n').map(|(index, _)| index);
    let end = breaks.find(|&index| is_problem_line(&text[index + 1..])).unwrap_or(text.len());
    let mut rest = Scanner::by_line(text);
    rest.advance(end);
    native::lines(Builder::new(presentation(&text[..end])?), rest)
}

/// Whether the text starts with a line such as `order shortlex a b`, which is no GAP.
fn is_problem_line(text: &str) -> bool {
    let mut ahead = Scanner::by_line(text);
    ahead.name().is_some_and(|name| ["given", "goal", "define", "order"].contains(&name.text))
        && ahead.rest().starts_with(' ')
        && ahead.peek().is_some_and(|next| next.is_alphanumeric() || matches!(next, '(' | '['))
}

fn presentation(text: &str) -> Parsed<Problem> {
    let typed = without_output(text);
    let mut interpreter = Interpreter {
        scanner: Scanner::free_form(&typed),
        variables: HashMap::new(),
        lists: Vec::new(),
        list_budget: Budget::default(),
        builder: None,
        nicknames: Vec::new(),
        relations: None,
        has_quotient: false,
    };
    while !interpreter.has_quotient && interpreter.scanner.peek().is_some() {
        interpreter.statement()?;
    }
    interpreter.skip_questions()?;
    interpreter.finish()
}

/// Blanks out the prompts and the output of a transcript. Every byte keeps its place.
fn without_output(text: &str) -> String {
    if !text.lines().any(|line| line.trim_start().starts_with(PROMPT)) {
        return text.to_owned();
    }
    let mut typed = String::with_capacity(text.len());
    let mut is_open = false;
    for line in text.split_inclusive('\n') {
        let prompted = [PROMPT, ">"].iter().find_map(|mark| line.trim_start().strip_prefix(mark));
        let kept = prompted.unwrap_or(if is_open { line } else { "" });
        let code = kept.split('#').next().unwrap_or_default().trim_end();
        is_open = if code.is_empty() { is_open } else { !code.ends_with(';') };
        typed.extend(std::iter::repeat_n(' ', line.len() - kept.len()));
        typed.push_str(kept);
    }
    typed
}

impl<'a> Interpreter<'a> {
    fn statement(&mut self) -> Parsed<()> {
        let mut ahead = self.scanner.clone();
        match ahead.name() {
            Some(name) if ahead.eat(":=") => {
                self.scanner = ahead;
                let value = self.expression()?;
                self.assign(name, value)?;
            }
            Some(name) if name.is("quit") => self.scanner = ahead,
            _ => drop(self.expression()?),
        }
        match self.scanner.peek() {
            None | Some(';') => {}
            // A question such as `Size(F / relations) = 60`.
            Some('=' | '<' | '>') if self.has_quotient => {}
            Some('=') => return Err(self.scanner.expected("`;`").help("GAP assigns with `:=`")),
            Some(_) => return Err(self.scanner.expected("`;`")),
        }
        while self.scanner.eat(";") {}
        Ok(())
    }

    fn assign(&mut self, name: Name<'a>, value: Value<'a>) -> Parsed<()> {
        if let (Value::Word(word), Some(builder)) = (&value, &self.builder)
            && let [letter] = word[..]
            && is_spellable(name.text)
        {
            // With numbered generators the variables become the names.
            let namesake = builder.words.names.declared(name.text);
            if self.nicknames.is_empty() && namesake.is_some_and(|namesake| namesake != letter) {
                let message =
                    format!("{} names one generator and is given another", quoted(name.text));
                return Err(Fault::new(name.span(), message)
                    .help("a goal could mean either, so rename the variable"));
            }
            let step = builder.problem.theory.width();
            if letter.index() % step == 0
                && let Some(nickname) = self.nicknames.get_mut(letter.index() / step)
            {
                nickname.get_or_insert(name.text);
            }
        }
        self.variables.insert(name.text, value);
        Ok(())
    }

    /// Skips what follows the quotient, unless it makes another.
    fn skip_questions(&mut self) -> Parsed<()> {
        let mut follows_group = false;
        while self.scanner.peek().is_some() {
            let start = self.scanner.start();
            let name = self.scanner.name();
            let is_second = match name {
                Some(name) => is_constructor(name) || functions::is_quotient(name),
                None if self.scanner.eat("/") => self.divides_a_group(follows_group),
                None => self.scanner.skip_token().map(|()| false)?,
            };
            if is_second {
                return Err(second_presentation(self.scanner.since(start)));
            }
            follows_group = matches!(self.value_of(name), Some(Value::Free | Value::Other));
        }
        Ok(())
    }

    /// Whether the `/` just taken makes a quotient, and does not divide numbers or elements.
    fn divides_a_group(&self, follows_group: bool) -> bool {
        let mut ahead = self.scanner.clone();
        let name = ahead.name();
        let is_list = match name {
            Some(name) if ["ParseRelators", "Concatenation", "List"].contains(&name.text) => true,
            Some(_) => matches!(self.value_of(name), Some(Value::List(_))) && !ahead.sees("["),
            None => ahead.sees("["),
        };
        is_list || (follows_group && (name.is_some() || ahead.number().is_none()))
    }

    fn value_of(&self, name: Option<Name<'_>>) -> Option<&Value<'a>> {
        self.variables.get(name?.text)
    }

    fn finish(mut self) -> Parsed<Problem> {
        let Some(builder) = self.builder else {
            return Err(self.scanner.expected("`FreeGroup(…)` or `FreeMonoid(…)`"));
        };
        if let Some(span) = self.relations.filter(|_| !self.has_quotient) {
            return Err(Fault::new(span, "these relations are never imposed")
                .help("end with a quotient, as in `G := F / relations;`"));
        }
        let mut problem = builder.finish();
        let nicknames: Vec<&str> = self.nicknames.into_iter().flatten().collect();
        if nicknames.iter().collect::<HashSet<_>>().len() == problem.generators.len() {
            problem.generators = nicknames.into_iter().map(str::to_owned).collect();
        }
        Ok(problem)
    }

    /// Imposes relators, or pairs of equal words, on the free group or monoid.
    fn quotient(&mut self, relations: &Value<'a>, span: &Span) -> Parsed<Value<'a>> {
        if std::mem::replace(&mut self.has_quotient, true) {
            return Err(second_presentation(span.clone()));
        }
        let relations = self.elements(relations, span)?;
        check_count(relations.len(), span)?;
        let is_group = self.builder(span)?.problem.theory == Theory::Group;
        let has = |kind: fn(&Value<'a>) -> bool| relations.iter().any(kind);
        if has(|each| matches!(each, Value::Word(_))) && has(|each| matches!(each, Value::List(_)))
        {
            return Err(Fault::new(span.clone(), "this list mixes words and lists of words")
                .help("in GAP a commutator is `Comm(a, b)`, and `[u, v]` is the equation u = v"));
        }
        let mut equations = Vec::new();
        for relation in relations {
            let sides = match &relation {
                Value::Relation(sides) => sides.clone().map(Value::Word).into(),
                Value::Word(_) if is_group => vec![relation, Value::Word(Rc::default())],
                Value::List(_) => self.elements(&relation, span)?,
                _ => Vec::new(),
            };
            let [Value::Word(lhs), Value::Word(rhs)] = &sides[..] else {
                let example =
                    if is_group { "[a^2, (a*b)^3]" } else { "[[a^2, One(F)], [b*a, a*b]]" };
                let kind = if is_group { "words" } else { "pairs of words" };
                return Err(Fault::new(span.clone(), format!("expected a list of {kind}"))
                    .help(format!("for example `F / {example}`")));
            };
            self.builder(span)?.words.arithmetic.budget.spend(lhs.len() + rhs.len(), span)?;
            equations.push(Equation::new(Word::from(&lhs[..]), Word::from(&rhs[..])));
        }
        self.builder(span)?.add(Role::Given, None, equations, None, span)?;
        Ok(Value::Other)
    }

    fn builder(&mut self, span: &Span) -> Parsed<&mut Builder> {
        let fault = || Fault::new(span.clone(), "expected `FreeGroup(…)` or `FreeMonoid(…)` first");
        self.builder.as_mut().ok_or_else(fault)
    }

    /// The generator with this index, counted from 0.
    fn generator(&self, index: usize) -> Option<Value<'a>> {
        let problem = &self.builder.as_ref()?.problem;
        let letter = || problem.theory.letter(index);
        (index < problem.generators.len()).then(|| Value::Word(Rc::new([letter()])))
    }

    fn generator_named(&self, name: &str) -> Option<Value<'a>> {
        Some(Value::Word(Rc::new([self.builder.as_ref()?.words.names.declared(name)?])))
    }

    /// A generator's name works with or without `AssignGeneratorVariables`.
    fn variable(&self, name: Name<'_>) -> Parsed<Value<'a>> {
        let value = self.variables.get(name.text).cloned();
        value.or_else(|| self.generator_named(name.text)).ok_or_else(|| {
            let fault = Fault::new(name.span(), format!("{} has no value", quoted(name.text)));
            match name.text {
                "for" | "while" | "repeat" | "if" | "function" => unsupported(name),
                _ => fault.help("in GAP a product needs `*`, and a generator is `F.1` or its name"),
            }
        })
    }

    fn new_list(&mut self, elements: Vec<Value<'a>>, span: &Span) -> Parsed<Value<'a>> {
        self.charge(elements.len() + 1, span)?;
        self.lists.push(elements);
        Ok(Value::List(self.lists.len() - 1))
    }

    fn elements(&mut self, list: &Value<'a>, span: &Span) -> Parsed<Vec<Value<'a>>> {
        let &Value::List(index) = list else {
            return Err(Fault::new(span.clone(), "expected a list, in square brackets"));
        };
        self.charge(self.lists[index].len(), span)?;
        Ok(self.lists[index].clone())
    }

    fn charge(&mut self, elements: usize, span: &Span) -> Parsed<()> {
        self.list_budget.spend(elements * ELEMENT_COST, span)
    }
}

fn second_presentation(span: Span) -> Fault {
    Fault::new(span, "this makes a second group or monoid, and it is unclear which is meant")
        .help("keep one free group or monoid and one quotient in the file")
}

fn unsupported(name: Name<'_>) -> Fault {
    Fault::new(name.span(), format!("GAP's {} is not supported", quoted(name.text)))
        .help("write the relations out; in GAP, `RelatorsOfFpGroup(G)` prints them")
}
