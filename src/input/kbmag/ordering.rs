//! KBMAG's orderings as orders of ours, and back.

use crate::input::error::{Fault, InputError, Parsed, Span, quoted};
use crate::input::order::separate_levels;
use crate::input::scanner::Name;
use crate::problem::{Letter, Order, letters};

/// The fields `ordering`, `weight` and `level` of a record.
#[derive(Default)]
pub(super) struct Ordering<'a> {
    pub(super) name: Option<Name<'a>>,
    pub(super) weights: Option<(Vec<u32>, Span)>,
    pub(super) levels: Option<(Vec<u32>, Span)>,
}

impl Ordering<'_> {
    /// The order on this many generators, unless the record leaves it open.
    pub(super) fn order(&self, count: usize) -> Parsed<Option<Order>> {
        let mut order = Order::shortlex(letters(count));
        let Some(ordering) = self.name else { return Ok(Some(order)) };
        match ordering.text.to_lowercase().as_str() {
            "none" => return Ok(None),
            "shortlex" => {}
            "recursive" | "rt_recursive" => {
                separate_levels(&mut order.letters);
                order.mirrored = ordering.is("rt_recursive");
            }
            "wtlex" => {
                let weights = numbers(&self.weights, count, "weight", ordering)?;
                order.letters.iter_mut().zip(weights).for_each(|(entry, w)| entry.weight = *w);
            }
            "wreathprod" => {
                sort_by_level(&mut order, numbers(&self.levels, count, "level", ordering)?)
            }
            _ => {
                let message = format!("unknown ordering {}", quoted(ordering.text));
                return Err(Fault::new(ordering.span(), message)
                    .help("KBMAG has shortlex, recursive, rt_recursive, wtlex and wreathprod"));
            }
        }
        Ok(Some(order))
    }
}

/// The field that an ordering needs, with a number for each generator.
fn numbers<'f>(
    field: &'f Option<(Vec<u32>, Span)>,
    count: usize,
    name: &str,
    ordering: Name<'_>,
) -> Parsed<&'f [u32]> {
    match field {
        Some((numbers, _)) if numbers.len() == count => Ok(numbers),
        Some((numbers, span)) => Err(Fault::new(
            span.clone(),
            format!("expected a {name} for each of {count} generators, found {}", numbers.len()),
        )),
        None => Err(Fault::new(ordering.span(), format!("this ordering needs a `{name}` field"))),
    }
}

/// KBMAG's levels may come in any order. Within a level, the generators keep theirs.
fn sort_by_level(order: &mut Order, levels: &[u32]) {
    order.letters.sort_by_key(|entry| levels[entry.letter.index()]);
    let same_level = |x: Letter, y: Letter| levels[x.index()] == levels[y.index()];
    let groups = order.letters.chunk_by_mut(|x, y| same_level(x.letter, y.letter));
    for (group, level) in groups.zip(0..=u16::MAX) {
        group.iter_mut().for_each(|entry| entry.level = level);
    }
}

/// KBMAG's name for the order, and the field that goes with it.
pub(super) fn fields_of(order: &Order) -> Result<(&'static str, Option<String>), InputError> {
    let levels: Vec<_> = order.letters.chunk_by(|x, y| x.level == y.level).collect();
    // Weights matter only where they differ within a level.
    let weighted = levels.iter().any(|level| level.iter().any(|x| x.weight != level[0].weight));
    let separate = levels.len() == order.letters.len();
    let field = |name: &str, numbers: Vec<u32>| {
        let numbers: Vec<String> = numbers.iter().map(u32::to_string).collect();
        Some(format!("{name} := [{}]", numbers.join(",")))
    };
    Ok(match (order.mirrored, weighted, levels.len() > 1) {
        (true, ..) if separate => ("rt_recursive", None),
        (false, _, true) if separate => ("recursive", None),
        (false, false, false) => ("shortlex", None),
        (false, true, false) => {
            ("wtlex", field("weight", order.letters.iter().map(|x| x.weight).collect()))
        }
        (false, false, true) => {
            let numbers = (1..).zip(&levels).flat_map(|(number, level)| vec![number; level.len()]);
            ("wreathprod", field("level", numbers.collect()))
        }
        _ => {
            let kind = if order.mirrored { "is mirrored" } else { "has both weights and levels" };
            return Err(InputError::new(format!("KBMAG cannot state this order, which {kind}"))
                .with_help("fix another with an `order` line, such as `order shortlex`"));
        }
    })
}
