//! Numbers of any length, and exponents.

use dashu_int::UBig;

use crate::input::error::{Fault, Parsed, Span};
use crate::input::scanner::Scanner;
use crate::input::words::integer_exponent;
use crate::limits;

fn digits(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_digit).count()]
}

/// The digits after the point that the text starts with.
fn decimals(text: &str) -> &str {
    text.strip_prefix('.').map_or("", digits)
}

/// Takes `12`, `0.25` or `.5`, if one comes next, as its digits and the power of 10 below them.
pub(super) fn literal(scanner: &mut Scanner<'_>) -> Parsed<Option<(UBig, UBig)>> {
    let start = scanner.start();
    let whole = digits(scanner.rest());
    let fraction = decimals(&scanner.rest()[whole.len()..]);
    if whole.is_empty() && fraction.is_empty() {
        return Ok(None);
    }
    scanner.advance(whole.len() + fraction.len() + usize::from(!fraction.is_empty()));
    if whole.len() + fraction.len() > limits::DIGITS {
        return Err(too_long(scanner.since(start)));
    }
    let number = [whole, fraction].concat().parse().ok();
    Ok(number.map(|number| (number, UBig::from(10_u8).pow(fraction.len()))))
}

pub(super) fn too_long(span: Span) -> Fault {
    Fault::new(span, format!("this number is longer than the limit of {} digits", limits::DIGITS))
}

/// Takes `^2`, `^{2}`, `**2` or `²`, if one comes next.
pub(super) fn exponent(scanner: &mut Scanner<'_>) -> Parsed<Option<u32>> {
    const WHOLE: &str = "an exponent is a whole number, written in digits";
    let start = scanner.start();
    let Some(exponent) = integer_exponent(scanner).map_err(|fault| fault.help(WHOLE))? else {
        return match scanner.eat_any(&["^", "**"]) {
            true => Err(scanner.expected("an exponent").help(WHOLE)),
            false => Ok(None),
        };
    };
    let span = scanner.since(start);
    if !decimals(scanner.rest()).is_empty() {
        return Err(Fault::new(span, "this exponent has a decimal point").help(WHOLE));
    } else if exponent < 0 {
        return Err(Fault::new(span, "a polynomial has no negative exponent").help(
            "for the inverse of `x`, add a variable `t` with `given t*x = 1`; a number's is `1/2`",
        ));
    } else if exponent > limits::WORD_LENGTH as i64 {
        let message = format!("this exponent is past the limit of {}", limits::WORD_LENGTH);
        return Err(Fault::new(span, message));
    }
    let second = scanner.start();
    if integer_exponent(scanner)?.is_some() || scanner.eat("^") {
        return Err(Fault::new(scanner.since(second), "a power of a power is ambiguous")
            .help("use brackets, as in `(x^2)^3`"));
    }
    Ok(Some(exponent as u32))
}
