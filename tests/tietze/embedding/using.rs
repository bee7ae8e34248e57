//! Lean builds a project with several sets, and a file of the user's that applies their theorems.

use std::fs;

use tietze::internals::lean::embed::Destination;
use tietze::internals::lean::verify::Verifier;
use tietze::internals::lean::{Project, Style};
use tietze::internals::trace::AnyTrace;

use super::{Host, LAKEFILE};
use crate::lean;
use crate::support::{root, text, tietze, tietze_on};

const BRAID: &str = "monoid a b\ngiven aba = bab\ngoal shift: aaba = babb";
const LAW: &str = "magma\ngiven Equation4\ngoal Equation8";
const RING: &str = "ring QQ x y\ngiven x = y\ngoal square: x^2 = y^2";
const MATRICES: &str = "tests/tietze/checking/stored/matrices.json";
const CENSUS: &str = "tests/tietze/census/magmas/stored";

/// As much of Mathlib's hierarchy as the manual's example uses.
const HIERARCHY: &str = "
@[expose] public section
class Semigroup (G : Type _) extends Mul G where
  protected mul_assoc : ∀ a b c : G, a * b * c = a * (b * c)
class MulOneClass (M : Type _) extends One M, Mul M where
  protected one_mul : ∀ a : M, 1 * a = a
  protected mul_one : ∀ a : M, a * 1 = a
class Monoid (M : Type _) extends Semigroup M, MulOneClass M
class Group (G : Type _) extends Monoid G, Inv G where
  protected inv_mul_cancel : ∀ a : G, a⁻¹ * a = 1
  protected mul_inv_cancel : ∀ a : G, a * a⁻¹ = 1
theorem one_mul [MulOneClass M] (a : M) : 1 * a = a := MulOneClass.one_mul a
theorem mul_one [MulOneClass M] (a : M) : a * 1 = a := MulOneClass.mul_one a
theorem inv_mul_cancel [Group G] (a : G) : a⁻¹ * a = 1 := Group.inv_mul_cancel a
theorem mul_inv_cancel [Group G] (a : G) : a * a⁻¹ = 1 := Group.mul_inv_cancel a
instance Semigroup.to_isAssociative [Semigroup α] : Std.Associative (α := α) (· * ·) :=
  ⟨Semigroup.mul_assoc⟩
";

/// A monoid of the user's, and names of theirs that each set has too.
const OWN: &str = "
structure Endo where
  run : Nat → Nat
noncomputable instance : Monoid Endo where
  mul f g := ⟨f.run ∘ g.run⟩
  one := ⟨id⟩
  mul_assoc _ _ _ := rfl
  one_mul _ := rfl
  mul_one _ := rfl
example (f g : Endo) (h : f * g * f = g * f * g) : f * f * g * f = g * f * g * g :=
  My.Braid.shift f g h

class Magma (α : Type _) where
  op : α → α → α
local infix:65 \" ◇ \" => Magma.op
abbrev Equation4 (G : Type _) [Magma G] : Prop := ∀ x y : G, x = x ◇ y
def Tietze.Word : Nat := 0
example [Magma G] (h : Equation4 G) : ∀ x : G, x = x ◇ (x ◇ x) :=
  @My.Braid.Law.Equation4_implies_Equation8 G ⟨Magma.op⟩ h
example [Magma G] (h : Equation4 G) : ∀ x : G, x = x ◇ (x ◇ x) :=
  @Hexagon.Law.Equation4_implies_Equation8 G ⟨Magma.op⟩ h
example [Magma G] (h : Equation4 G) : ∀ x : G, x = x ◇ (x ◇ x) :=
  @My.Pair.Equation4_implies_Equation8 G ⟨Magma.op⟩ h

example (x y : Int) (h : x = y) : x ^ 2 = y ^ 2 := My.Braid.Ring.square x y h
example (x y : Int) (h : x = y) : x ^ 2 = y ^ 2 := Hexagon.Ring.square x y h
";

#[test]
fn several_sets_serve_one_file() {
    let options = "[leanOptions]\nautoImplicit = true\nlinter.missingDocs = true\n";
    let host = Host::new(&format!("{LAKEFILE}[[lean_lib]]\nname = 'Hexagon'\n{options}"));
    let scratch = tempfile::tempdir().unwrap();
    let trace = |problem: &str| {
        tietze_on(problem, &["prove", "-", "-o", text(scratch.path())]).exits(0);
        AnyTrace::read(&scratch.path().join("trace.json")).unwrap().check().unwrap()
    };
    let hexagon = fs::read_to_string(root().join("examples/dihedral.tz")).unwrap();
    let hexagon = hexagon.split("goal central").next().unwrap();
    let (law, ring) = (trace(LAW), trace(RING));
    let matrices = AnyTrace::read(&root().join(MATRICES)).unwrap().check().unwrap();
    // One module for each set, since each start of Lean takes long.
    for (namespace, words, style) in
        [("My.Braid", trace(BRAID), Style::Calc), ("Hexagon", trace(hexagon), Style::Compact)]
    {
        let mut options = lean::options(style);
        options.namespace = Some(namespace.parse().unwrap());
        let mut traces = vec![("Words", &words), ("Law", &law), ("Ring", &ring)];
        // A refutation is the same in either style.
        traces.extend((style == Style::Compact).then_some(("Refuted", &matrices)));
        let project = Project::in_one_module(&traces, &options);
        let destination = Destination::new(host.path(), namespace.parse().unwrap(), None).unwrap();
        destination.write(&project.unwrap()).unwrap();
        tietze(&["check", text(&destination.folder())]).exits(0);
    }
    for module in ["My/Braid/Tietze/Combination", "Hexagon/Tietze/Ideal", "Hexagon/Tietze/Matrices"]
    {
        assert!(host.join(&format!("{module}.lean")).is_file(), "{module}");
    }
    host.run(&["emit", CENSUS, "--pair", "Equation4 => Equation8"], "My.Pair").exits(0);
    let page = fs::read_to_string(root().join("docs/embedding.md")).unwrap();
    let example = page
        .split("```lean test=several_sets_serve_one_file\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let (imports, uses) = example.split_once("\n\n").unwrap();
    let imports =
        imports.lines().filter(|line| !line.contains("Mathlib")).chain(["import My.Pair"]);
    let imports: String = imports.map(|line| format!("public {line}\n")).collect();
    let uses = format!("{uses}{OWN}")
        .replace("My.Braid.shift", "My.Braid.Words.shift")
        .replace("Hexagon.conjugate", "Hexagon.Words.conjugate");
    let lenient = "set_option linter.missingDocs false";
    host.write("My.lean", &format!("module\n{imports}{lenient}{HIERARCHY}{uses}"));
    let outcome = lean::exclusively(|| Verifier::new().build(host.path())).unwrap();
    assert!(outcome.is_accepted() && outcome.skipped().is_empty(), "{outcome:#?}");
}
