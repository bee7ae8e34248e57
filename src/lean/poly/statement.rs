//! What theorems about polynomials state. Both styles and `verify` take their statements from here.

use dashu_int::UBig;
use itertools::Itertools;
use serde_json::json;

use super::formula::{Binding, Formula};
use super::names::{Names, Spelling};
use crate::lean::statement::Statement;
use crate::lean::templates::render;
use crate::lean::text::fill;
use crate::problem::poly::{
    Number, PolyRing, PolyTheory, Polynomial, Relation, common_denominator,
};
use crate::trace::poly::Source;

/// An equation as a theorem states it.
pub(super) struct Equation {
    pub(super) sides: [Formula; 2],
    /// The number that both sides were multiplied by, to clear their denominators.
    pub(super) multiple: UBig,
    /// Whether it was multiplied out to be rid of a division.
    pub(super) is_rewritten: bool,
}

impl Equation {
    /// An equation of the problem: as it is written, wherever Lean's classes can say that.
    pub(super) fn of(relation: &Relation, ring: &PolyRing) -> Self {
        if ring.theory != PolyTheory::Rig {
            let written = Self::plain(relation.sides.each_ref().map(Formula::written));
            if has_division(ring) || !written.divides() {
                return written;
            }
        }
        // The whole equation was expanded within the limits. If a side is not, it goes to the left.
        let rhs = ring.parse(&ring.show_expression(&relation.sides[1])).unwrap_or_default();
        let lhs = ring.sum(relation.polynomial.terms.iter().chain(&rhs.terms).cloned());
        Self { is_rewritten: ring.theory != PolyTheory::Rig, ..Self::between(&[lhs, rhs], ring) }
    }

    /// That two polynomials are equal.
    pub(super) fn between(sides: &[Polynomial; 2], ring: &PolyRing) -> Self {
        let coefficients = sides.iter().flat_map(|side| &side.terms).map(|term| &term.0);
        let multiple = common_denominator(coefficients.filter(|_| !has_division(ring)));
        let factor = Number::from(multiple.clone());
        let sides = sides.each_ref().map(|it| Formula::expanded(&ring.scale(&factor, it), ring));
        Self { sides, is_rewritten: !multiple.is_one(), multiple }
    }

    fn plain(sides: [Formula; 2]) -> Self {
        Self { sides, multiple: UBig::ONE, is_rewritten: false }
    }

    pub(super) fn divides(&self) -> bool {
        self.sides.iter().any(Formula::divides)
    }

    /// How many symbols it is written with.
    pub(super) fn size(&self) -> usize {
        self.sides.iter().map(|side| side.nodes().count() + side.letters().count()).sum()
    }

    /// As a proposition. If its words are in a context, it is about every context.
    fn spell(&self, spelling: Spelling) -> String {
        let [lhs, rhs] = self.sides.each_ref().map(|side| side.term(&spelling, Binding::Sum));
        let data = json!({
            "context": spelling.context(),
            "constant": self.sides.iter().all(Formula::is_constant),
            "lhs": lhs,
            "rhs": rhs,
        });
        render("lean/poly/equation", &data)
    }
}

/// Whether the theorems about this ring can have a field.
fn has_division(ring: &PolyRing) -> bool {
    ring.coefficients.modulus().is_none() && ring.theory != PolyTheory::Algebra
}

/// What a theorem asks of the coefficients.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scalars<'a> {
    Integers,
    Modulo(&'a UBig),
    TorsionFree,
    Field,
}

impl<'a> Scalars<'a> {
    /// The least that will do. `rational` is whether anything is divided.
    pub(super) fn of(ring: &'a PolyRing, rational: bool) -> Self {
        match ring.coefficients.modulus() {
            Some(modulus) => Self::Modulo(modulus),
            None if !rational => Self::Integers,
            None if has_division(ring) => Self::Field,
            None => Self::TorsionFree,
        }
    }

    /// As a `Tietze.Poly.Scalars`, or with `carrier` as the `Tietze.Poly.Domain` of `R`.
    pub(super) fn spell(self, carrier: bool) -> String {
        let (name, modulus) = match self {
            Self::Integers => ("integers", None),
            Self::Modulo(modulus) => ("modulo", Some(modulus.to_string())),
            Self::TorsionFree => ("torsionFree", None),
            Self::Field => ("field", None),
        };
        render("lean/poly/scalars", &json!({"name": name, "carrier": carrier, "modulus": modulus}))
    }
}

/// What the statements about one problem share.
pub(super) struct Setting<'a> {
    pub(super) ring: &'a PolyRing,
    pub(super) names: Names,
    pub(super) givens: Vec<Equation>,
}

impl Setting<'_> {
    pub(super) fn is_rig(&self) -> bool {
        self.ring.theory == PolyTheory::Rig
    }

    /// The ending of the library's names for this theory.
    pub(super) fn theory(&self) -> &'static str {
        match self.ring.theory {
            PolyTheory::Ring => "Ring",
            PolyTheory::Algebra => "Algebra",
            PolyTheory::Rig => "Rig",
        }
    }

    /// That `conclusion` follows from these givens. In a rig, `everywhere` says so of each context.
    pub(super) fn statement(
        &self,
        name: String,
        scalars: Scalars,
        givens: impl Iterator<Item = u32> + Clone,
        (conclusion, everywhere): (&Equation, bool),
    ) -> Statement {
        let names = &self.names;
        let modulus = if let Scalars::Modulo(m) = scalars { Some(m.to_string()) } else { None };
        let structure = json!({
            "rig": self.is_rig(),
            "group": false,
            "commutative": self.ring.theory != PolyTheory::Algebra,
            "field": scalars == Scalars::Field,
            "torsion_free": scalars == Scalars::TorsionFree,
            "modulus": modulus,
            "w": names.w,
        });
        let carrier = if self.is_rig() { "M" } else { "R" };
        let variables = format!("({} : {carrier})", names.variables.iter().format(" "));
        let equations =
            givens.clone().map(|index| &self.givens[index as usize]).chain([conclusion]);
        let spelling = names.spelling(equations.flat_map(|equation| &equation.sides));
        let givens = givens.map(|index| {
            let equation = self.givens[index as usize].spell(spelling.in_context(self.is_rig()));
            format!("({} : {equation})", names.source(Source::Given(index)))
        });
        Statement {
            name,
            structure: Some(render("lean/poly/structure", &structure)),
            binders: fill([variables].into_iter().chain(givens)),
            conclusion: conclusion.spell(spelling.in_context(everywhere && self.is_rig())),
        }
    }
}
