//! Steps, origins and refutations of polynomials as text.

use super::{BasisKind, Origin, Refutation};
use crate::audit::text::{Lines, Wording, abridged, bars, brief};
use crate::audit::{ExplainedStep, Marks, Rule};
use crate::trace::poly::CheckedPolyTrace;

/// A polynomial on a line of its own loses its middle beyond twice this many characters.
const LINE_END: usize = 200;

/// The most polynomials of a basis that the text shows.
const SHOWN: usize = 40;

impl Wording for CheckedPolyTrace {
    const SYSTEM: &str = "its polynomials follow from the givens, and are a Gröbner basis of them";

    fn origin_text(origin: &Origin) -> String {
        match origin {
            Origin::Overlap { first, second } => {
                format!("from cancelling the leading terms of {} and {}", first.name, second.name)
            }
            Origin::Simplified { rule } => format!("from {}, reduced", rule.name),
            Origin::Annihilator { rule } => {
                format!("from the multiple of {} whose leading term vanishes", rule.name)
            }
        }
    }

    /// A line for what is left after each step, and one for what the step subtracts.
    fn add_steps(lines: &mut Lines, steps: &[ExplainedStep<Self>], _: Marks) {
        let Some(first) = steps.first() else { return };
        let digits = steps.len().to_string().len();
        let margin = " ".repeat(digits + 4);
        lines.add(format!("{margin}  {}", abridged(&first.from, LINE_END)));
        for (step, number) in steps.iter().zip(1..) {
            let opened = (step.depth - step.opens.len()..).zip(&step.opens);
            for (depth, Rule { name, lhs, rhs, .. }) in opened {
                lines.add(format!("{margin}{}{name} ({} = {rhs}):", bars(depth), brief(lhs)));
            }
            let bars = bars(step.depth);
            let [before, after] = step.at.surroundings().map(|text| brief(&text));
            lines.add(format!("  {number:>digits$}  {bars}= {}", abridged(&step.to, LINE_END)));
            lines.add(format!("{margin}{bars}    subtracting {before}[{}]{after}", step.rule));
        }
    }

    fn add_refutation(lines: &mut Lines, refutation: &Refutation, _: &[String; 2]) {
        let [basis, conclusion] = refutation_reason(refutation);
        lines.add(basis);
        lines.add_list(refutation.basis.iter().map(|each| abridged(each, LINE_END)), SHOWN);
        lines.add(conclusion);
        if let Some(remainder) = &refutation.remainder {
            lines.add(format!("  {}", abridged(remainder, LINE_END)));
        }
    }
}

/// The sentences that lead up to the basis, and to the remainder.
pub(in crate::audit) fn refutation_reason(refutation: &Refutation) -> [String; 2] {
    let Refutation { kind, order, degree, remainder, .. } = refutation;
    let ideal = match (kind, degree) {
        (_, Some(degree)) => format!("up to degree {degree} of an ideal that holds the givens"),
        (BasisKind::System, None) => "of the givens' ideal".to_owned(),
        (BasisKind::Model, None) => "of an ideal that holds the givens".to_owned(),
    };
    let outcome = if remainder.is_some() { "reduces to" } else { "does not." };
    [
        format!("In the order {order}, this is a Gröbner basis {ideal}:"),
        format!("So all that follows reduces to 0, but the left side minus the right {outcome}"),
    ]
}
