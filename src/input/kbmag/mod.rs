//! KBMAG's rewriting-system records: `_RWS := rec(generatorOrder := […], equations := […]);`

mod ordering;
mod write;

use std::collections::{HashMap, HashSet};

use ordering::Ordering;
pub use write::to_kbmag;

use super::equations::{Builder, Equation};
use super::error::{Fault, Parsed, quoted};
use super::scanner::{Name, Scanner};
use super::statement::{Role, check_count};
use super::words::integer_exponent;
use super::{names, order};
use crate::problem::{Given, Letter, Problem, Theory, Word, letters};

/// The fields that say what the monoid and its order are. No tuning field begins as one of them does.
const FIELDS: [&str; 6] =
    ["generatorOrder", "inverses", "equations", "ordering", "weight", "level"];

/// Takes `name := rec(`, if that is how the text starts.
pub(super) fn opening(scanner: &mut Scanner<'_>) -> bool {
    let mut ahead = scanner.clone();
    if ahead.name().is_some() && ahead.eat(":=") {
        *scanner = ahead;
    }
    scanner.keyword("rec") && scanner.eat("(")
}

/// Reads what follows the [`opening`].
pub(super) fn parse(mut scanner: Scanner<'_>) -> Parsed<Problem> {
    let mut record = Record::default();
    while !scanner.sees(")") {
        record.field(&mut scanner)?;
        if !scanner.eat(",") && !scanner.sees(")") {
            return Err(scanner.expected("`,` or `)`"));
        }
    }
    record.check_fields(&mut scanner)?;
    scanner.expect(")")?;
    while scanner.eat(";") {}
    if scanner.peek().is_some() {
        return Err(scanner
            .expected("the end of the file")
            .help("a KBMAG file holds one record; add goals with `--goal`"));
    }
    record.finish()
}

/// A generator as the record lists it: `a`, or `a^-1`.
#[derive(Clone, Copy)]
struct Listed<'a> {
    name: Name<'a>,
    inverted: bool,
}

struct Record<'a> {
    /// The fields read so far, in lower case.
    fields: HashSet<String>,
    generators: Vec<Listed<'a>>,
    problem: Problem,
    ordering: Ordering<'a>,
}

impl Default for Record<'_> {
    fn default() -> Self {
        Self {
            fields: HashSet::new(),
            generators: Vec::new(),
            problem: Problem::new(Theory::Monoid, Vec::new()),
            ordering: Ordering::default(),
        }
    }
}

impl<'a> Record<'a> {
    fn has(&self, field: &str) -> bool {
        self.fields.contains(&field.to_lowercase())
    }

    fn field(&mut self, scanner: &mut Scanner<'a>) -> Parsed<()> {
        let field = scanner.expect_name("a field's name")?;
        scanner.expect(":=")?;
        self.check_place(field)?;
        let key = field.text.to_lowercase();
        match key.as_str() {
            "generatororder" => self.generators(scanner)?,
            "inverses" => self.inverses(scanner)?,
            "equations" => self.equations(scanner)?,
            "ordering" => self.ordering.name = Some(scanner.string()?),
            "weight" => self.ordering.weights = Some((list(scanner, order::weight)?, field.span())),
            "level" => self.ordering.levels = Some((list(scanner, level)?, field.span())),
            // KBMAG has many fields that only tune its search. A misspelling must not pass for one.
            _ => {
                return match FIELDS.iter().find(|known| key.get(..3) == known.get(..3)) {
                    Some(known) => Err(Fault::new(
                        field.span(),
                        format!("unknown field {}", quoted(field.text)),
                    )
                    .help(format!("KBMAG has the field `{known}`"))),
                    None => skip_value(scanner),
                };
            }
        }
        self.fields.insert(key);
        Ok(())
    }

    fn check_place(&self, field: Name<'_>) -> Parsed<()> {
        let message = if self.has(field.text) {
            format!("the field {} is set twice", quoted(field.text))
        } else if (field.is("inverses") || field.is("equations")) && !self.has("generatorOrder") {
            format!("expected `generatorOrder` before {}", quoted(field.text))
        } else if field.is("inverses") && self.has("equations") {
            "expected `inverses` before `equations`".to_owned()
        } else {
            return Ok(());
        };
        Err(Fault::new(field.span(), message))
    }

    fn check_fields(&self, scanner: &mut Scanner<'_>) -> Parsed<()> {
        match ["generatorOrder", "equations"].into_iter().find(|field| !self.has(field)) {
            Some(missing) => Err(scanner.expected(&format!("the field `{missing}`"))),
            None => Ok(()),
        }
    }

    fn generators(&mut self, scanner: &mut Scanner<'a>) -> Parsed<()> {
        self.generators = list(scanner, listed)?;
        let plain = self.generators.iter().filter(|listed| !listed.inverted);
        let taken: HashSet<&str> = plain.map(|listed| listed.name.text).collect();
        // Our names hold no `^`, so `a^-1` becomes `A`, or failing that `a_inv`.
        let spell = |Listed { name, inverted }: &Listed<'_>| match inverted {
            false => name.text.to_owned(),
            true => names::capitalized(name.text)
                .filter(|capital| !taken.contains(capital.as_str()))
                .unwrap_or_else(|| format!("{}_inv", name.text)),
        };
        let mut seen = HashSet::new();
        for listed in &self.generators {
            let text = spell(listed);
            let is_taken = !seen.insert(text.clone());
            names::check_new(&text, listed.name.span(), is_taken, seen.len())?;
            self.problem.generators.push(text);
        }
        Ok(())
    }

    /// Adds `xy = 1` for each `x` with a declared inverse `y`.
    fn inverses(&mut self, scanner: &mut Scanner<'a>) -> Parsed<()> {
        let key = |listed: &Listed<'a>| (listed.name.text, listed.inverted);
        let count = self.generators.len();
        let numbers: HashMap<_, _> = self.generators.iter().map(key).zip(letters(count)).collect();
        let inverses = list(scanner, |scanner| {
            if scanner.sees(",") {
                return Ok(None);
            }
            let inverse = listed(scanner)?;
            let span = scanner.since(inverse.name.start);
            let message = format!("{} is not in `generatorOrder`", quoted(inverse.name.text));
            let letter = numbers.get(&key(&inverse)).ok_or(Fault::new(span.clone(), message))?;
            Ok(Some((*letter, span)))
        })?;
        for (index, entry) in inverses.iter().enumerate() {
            let Some((inverse, span)) = entry else { continue };
            if index >= count {
                return Err(Fault::new(span.clone(), "there are more inverses than generators"));
            }
            let back = inverses.get(inverse.index()).and_then(Option::as_ref);
            let [x, y] = [index, inverse.index()].map(|index| &self.problem.generators[index]);
            if back.is_none_or(|(back, _)| back.index() != index) {
                let message =
                    format!("`{y}` is the inverse of `{x}`, but `{x}` is not that of `{y}`");
                return Err(Fault::new(span.clone(), message).help(
                    "`inverses` has the inverse of each entry of `generatorOrder`, in order",
                ));
            }
            let (name, lhs) = (format!("inverse_{x}"), vec![Letter::new(index), *inverse]);
            self.problem.givens.push(Given { name, lhs, rhs: Word::new(), comment: None });
        }
        Ok(())
    }

    fn equations(&mut self, scanner: &mut Scanner<'a>) -> Parsed<()> {
        let start = scanner.start();
        let mut builder = Builder::new(self.problem.clone());
        let mut side = |scanner: &mut Scanner<'_>, end: &str| {
            let word = builder.words.side(scanner).map_err(|fault| match fault.wants_group {
                true => fault.help("list inverses in both `generatorOrder` and `inverses`"),
                false => fault,
            })?;
            if scanner.eat(end) {
                Ok(word)
            } else {
                Err(scanner.expected(&format!("`*` or `{end}`")))
            }
        };
        let equations = list(scanner, |scanner| {
            scanner
                .expect("[")
                .map_err(|fault| fault.help("an equation is a pair: `[b*a, a*b]`"))?;
            Ok(Equation::new(side(scanner, ",")?, side(scanner, "]")?))
        })?;
        builder.add(Role::Given, None, equations, None, &scanner.since(start))?;
        self.problem = builder.finish();
        Ok(())
    }

    fn finish(mut self) -> Parsed<Problem> {
        self.problem.order = self.ordering.order(self.generators.len())?;
        Ok(self.problem)
    }
}

/// Reads `[item, item]`. As in GAP, a comma may follow the last item.
fn list<'a, T>(
    scanner: &mut Scanner<'a>,
    mut item: impl FnMut(&mut Scanner<'a>) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    scanner.expect("[")?;
    let mut items = Vec::new();
    while !scanner.eat("]") {
        let start = scanner.start();
        items.push(item(scanner)?);
        check_count(items.len(), &scanner.since(start))?;
        if !scanner.eat(",") && !scanner.sees("]") {
            return Err(scanner.expected("`,` or `]`"));
        }
    }
    Ok(items)
}

fn listed<'a>(scanner: &mut Scanner<'a>) -> Parsed<Listed<'a>> {
    let name = scanner.expect_name("a generator's name")?;
    match integer_exponent(scanner)? {
        exponent @ (None | Some(-1)) => Ok(Listed { name, inverted: exponent.is_some() }),
        Some(_) => Err(Fault::new(scanner.since(name.start), "expected a generator, not a power")),
    }
}

fn level(scanner: &mut Scanner<'_>) -> Parsed<u32> {
    let mut before = scanner.clone();
    let level = scanner.number().and_then(|number| u32::try_from(number).ok());
    level.ok_or_else(|| before.expected("a level, such as 1"))
}

/// Skips a value of any shape, up to the comma or bracket that ends it.
fn skip_value(scanner: &mut Scanner<'_>) -> Parsed<()> {
    let mut depth = 0_usize;
    loop {
        match scanner.peek() {
            Some(',' | ')' | ']') if depth == 0 => return Ok(()),
            // The next field has begun, and skipping on would lose it.
            Some(':') if depth == 0 => {
                return Err(scanner
                    .expected("a value")
                    .help("a comma is missing before this field"));
            }
            Some('(' | '[') => depth += 1,
            Some(')' | ']') => depth -= 1,
            None => return Err(scanner.expected("`)`")),
            Some(_) => {}
        }
        scanner.skip_token()?;
    }
}
