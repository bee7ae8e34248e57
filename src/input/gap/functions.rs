//! The functions of GAP that presentations are written with.

use std::rc::Rc;

use super::{Interpreter, Value, second_presentation, unsupported};
use crate::input::equations::Builder;
use crate::input::error::{Fault, Parsed, Span, quoted};
use crate::input::scanner::Name;
use crate::input::{SEMIGROUP_HELP, names};
use crate::limits;
use crate::problem::{Problem, Theory};

/// Commands that set GAP up. Their arguments name things of GAP's own, such as `InfoWarning`.
const SETTINGS: [&str; 6] =
    ["loadpackage", "requirepackage", "setinfolevel", "setname", "logto", "sizescreen"];

/// Functions that change nothing. Their arguments may hold the quotient.
const QUESTIONS: [&str; 5] = ["print", "display", "view", "size", "length"];

pub(super) fn is_quotient(name: Name<'_>) -> bool {
    ["FactorFreeMonoidByRelations", "FactorGroupFpGroupByRels"].iter().any(|known| name.is(known))
}

impl<'a> Interpreter<'a> {
    /// Evaluates a call whose opening bracket has been taken.
    pub(super) fn call(&mut self, function: Name<'a>) -> Parsed<Value<'a>> {
        let key = function.text.to_lowercase();
        if SETTINGS.contains(&key.as_str()) {
            return self.skip_statement();
        }
        if matches!(key.as_str(), "list" | "listx" | "filtered" | "function" | "read") {
            return Err(unsupported(function));
        }
        let arguments = self.arguments(")")?;
        let span = self.scanner.since(function.start);
        match (key.as_str(), &arguments[..]) {
            ("freegroup", _) => self.free(Theory::Group, &arguments, &span),
            ("freemonoid", _) => self.free(Theory::Monoid, &arguments, &span),
            ("freesemigroup", _) => Err(unsupported(function).help(SEMIGROUP_HELP)),
            (_, [Value::Free, relations]) if is_quotient(function) => {
                self.quotient(relations, &span)
            }
            ("generatorsofgroup" | "generatorsofmonoid", [Value::Free]) => {
                self.new_list((0..).map_while(|index| self.generator(index)).collect(), &span)
            }
            ("assigngeneratorvariables", [Value::Free]) => self.unbind_generator_names(&span),
            ("one" | "identity", [Value::Free | Value::Word(_)]) => Ok(Value::Word(Rc::default())),
            ("inverse", [word]) => self.apply("^", word, &Value::Integer(-1), &span),
            ("comm", [_, _]) => self.commutator(&arguments, &span),
            ("leftnormedcomm", [list]) => {
                let words = self.elements(list, &span)?;
                self.commutator(&words, &span)
            }
            ("parserelators", [_, Value::Text(text)]) => self.parse_relators(*text, &span),
            ("concatenation", _) => self.concatenation(&arguments, &span),
            ("add", [Value::List(list), element]) => {
                self.extend(*list, vec![element.clone()], span)
            }
            ("append", [Value::List(list), tail]) => {
                let tail = self.elements(tail, &span)?;
                self.extend(*list, tail, span)
            }
            _ if self.has_quotient || QUESTIONS.contains(&key.as_str()) => Ok(Value::Other),
            _ => Err(Fault::new(
                span,
                format!("this call of {} is not supported", quoted(function.text)),
            )
            .help("write the relations out; in GAP, `RelatorsOfFpGroup(G)` prints them")),
        }
    }

    fn skip_statement(&mut self) -> Parsed<Value<'a>> {
        while !matches!(self.scanner.peek(), None | Some(';')) {
            self.scanner.skip_token()?;
        }
        Ok(Value::Other)
    }

    /// `FreeGroup("a", "b")`, `FreeGroup(["a", "b"])`, `FreeGroup(2)` or `FreeGroup(2, "x")`.
    fn free(&mut self, theory: Theory, arguments: &[Value<'a>], span: &Span) -> Parsed<Value<'a>> {
        if self.builder.is_some() {
            return Err(second_presentation(span.clone()));
        }
        let problem = match *arguments {
            [Value::Integer(rank)] => {
                let problem =
                    numbered(theory, rank, if theory == Theory::Group { "f" } else { "m" }, span)?;
                self.nicknames = vec![None; problem.generators.len()];
                problem
            }
            [Value::Integer(rank), Value::Text(stem)] => numbered(theory, rank, stem.text, span)?,
            [Value::List(list)] => named(theory, &self.lists[list], span)?,
            _ => named(theory, arguments, span)?,
        };
        self.builder = Some(Builder::new(problem));
        Ok(Value::Free)
    }

    /// A name with no variable means its generator, so this amounts to assigning them all.
    fn unbind_generator_names(&mut self, span: &Span) -> Parsed<Value<'a>> {
        let names = self.builder(span)?.problem.generators.clone();
        self.charge(names.len(), span)?;
        for name in names {
            self.variables.remove(name.as_str());
        }
        Ok(Value::Other)
    }

    fn commutator(&mut self, values: &[Value<'a>], span: &Span) -> Parsed<Value<'a>> {
        let arithmetic = &mut self.builder(span)?.words.arithmetic;
        let fault = || Fault::new(span.clone(), "expected words to take the commutator of");
        let mut words = values.iter().map(|value| match value {
            Value::Word(word) => Ok(word),
            _ => Err(fault()),
        });
        let first = Rc::clone(words.next().ok_or_else(fault)??);
        let result = words.try_fold(first, |so_far, word| {
            arithmetic.commutator(&so_far, word?, span).map(Rc::from)
        });
        result.map(Value::Word)
    }

    /// The string holds relators and equations much as `<a, b | …>` does.
    fn parse_relators(&mut self, text: Name<'a>, span: &Span) -> Parsed<Value<'a>> {
        let mut scanner = self.scanner.within(text);
        let builder = self.builder(span)?;
        builder.words.is_terse = builder.problem.generators.iter().all(|name| name.len() == 1);
        let mut equations = Vec::new();
        while scanner.peek().is_some() {
            builder.relation(&mut scanner, &mut equations)?;
            if scanner.peek().is_some() {
                scanner.expect(",")?;
            }
        }
        let relations = equations.into_iter().map(|each| Value::Relation(each.sides.map(Rc::from)));
        self.relations = Some(span.clone());
        self.new_list(relations.collect(), span)
    }

    fn concatenation(&mut self, arguments: &[Value<'a>], span: &Span) -> Parsed<Value<'a>> {
        let lists = match arguments {
            [lists] => self.elements(lists, span)?,
            lists => lists.to_vec(),
        };
        let mut elements = Vec::new();
        for list in &lists {
            elements.extend(self.elements(list, span)?);
        }
        self.new_list(elements, span)
    }

    fn extend(&mut self, list: usize, tail: Vec<Value<'a>>, span: Span) -> Parsed<Value<'a>> {
        self.charge(tail.len(), &span)?;
        self.lists[list].extend(tail);
        self.relations = Some(span);
        Ok(Value::Other)
    }
}

fn numbered(theory: Theory, rank: i64, stem: &str, span: &Span) -> Parsed<Problem> {
    let rank =
        usize::try_from(rank).map_err(|_| Fault::new(span.clone(), "the rank is negative"))?;
    let mut problem = Problem::new(theory, Vec::new());
    for number in 1..=rank.min(limits::LETTERS + 1) {
        let name = format!("{stem}{number}");
        problem.generators.push(name.clone());
        names::check_new(&name, span.clone(), false, problem.letter_count())?;
    }
    Ok(problem)
}

fn named(theory: Theory, values: &[Value<'_>], span: &Span) -> Parsed<Problem> {
    let names = values.iter().map(|value| match value {
        Value::Text(name) => Ok(*name),
        _ => Err(Fault::new(span.clone(), "expected a number of generators, or their names")),
    });
    names::declare(theory, &names.collect::<Parsed<Vec<_>>>()?)
}
