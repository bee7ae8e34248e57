//! The `order` line: `order kbo e * i:0` or `order lpo e * i`.

use super::expression::operation_name;
use super::symbols::Symbols;
use crate::input::error::{Fault, Parsed, quoted};
use crate::input::scanner::Scanner;
use crate::problem::terms::{Symbol, TermOrder};

/// Reads what follows the keyword. It may leave out `witness`, a constant that the reader added.
pub(super) fn parse(
    symbols: &Symbols,
    witness: Option<Symbol>,
    scanner: &mut Scanner<'_>,
) -> Parsed<TermOrder> {
    scanner.eat(":");
    let start = scanner.start();
    let has_weights = scanner.keyword("kbo");
    if !has_weights && !scanner.keyword("lpo") {
        return Err(scanner
            .expected("`kbo` or `lpo`")
            .help("for example `order kbo e * i:0`, with the smallest operation first"));
    }
    scanner.eat(":");
    let signature = &symbols.signature;
    let (mut precedence, mut weights) = (Vec::new(), vec![None; signature.0.len()]);
    while !scanner.at_line_end() {
        let start = scanner.start();
        let (symbol, weight) = entry(symbols, has_weights, scanner)?;
        if weights[symbol.index()].replace(weight).is_some() {
            return Err(Fault::new(scanner.since(start), "the order lists an operation twice"));
        }
        precedence.push(symbol);
        scanner.eat_any(&["<", ","]);
    }
    let all = signature.arities().map(|(symbol, _)| symbol);
    let unlisted: Vec<Symbol> = all.filter(|symbol| weights[symbol.index()].is_none()).collect();
    if let Some(symbol) = unlisted.iter().find(|&&it| !precedence.is_empty() && Some(it) != witness)
    {
        let name = quoted(&signature.0[symbol.index()].name);
        return Err(Fault::new(scanner.since(start), format!("the order leaves out {name}")));
    }
    precedence.splice(..0, unlisted);
    let weights = weights.into_iter().map(|weight| weight.unwrap_or(1)).collect();
    let order = if has_weights {
        TermOrder::Kbo { precedence, weights }
    } else {
        TermOrder::Lpo { precedence }
    };
    order.check(signature).map_err(|reason| Fault::new(scanner.since(start), reason))?;
    Ok(order)
}

/// Reads an operation and its weight.
fn entry(symbols: &Symbols, has_weights: bool, scanner: &mut Scanner<'_>) -> Parsed<(Symbol, u32)> {
    let start = scanner.start();
    let Some(name) = operation_name(symbols, scanner)? else {
        return Err(scanner.expected("an operation").help("list the smallest operation first"));
    };
    let symbol =
        symbols.find(&name).ok_or_else(|| symbols.unknown(&name, &scanner.since(start)))?;
    if !scanner.eat(":") {
        return Ok((symbol, 1));
    } else if !has_weights {
        return Err(Fault::new(scanner.since(start), "only a `kbo` order has weights"));
    }
    let weight = scanner.number().ok_or_else(|| scanner.expected("a weight"))?;
    Ok((symbol, u32::try_from(weight).unwrap_or(u32::MAX)))
}
