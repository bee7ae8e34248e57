module

public import Tietze.Monomial

/-!
# The checker of compact certificates about polynomials

A certificate is a `Table` of polynomials, the givens first. Each further one has a `Recipe`: a
multiple of it is a sum of multiples of earlier ones. Every number decodes to something, so nothing
has to be proved about the packing.
-/

@[expose] public section

namespace Tietze.Poly

open Lean.Grind

attribute [local instance] Semiring.natCast Ring.intCast

universe u

/-- `count` terms of `width` bits each, the first highest. From its low end a term has a sign, a code
of `codeBits` bits, and the size of its coefficient. -/
structure Block where
  count : Nat
  width : Nat
  codeBits : Nat
  contents : Nat

variable {α μ : Type}

/-- The terms of these blocks. -/
noncomputable def unpack (decode : Nat → μ) (blocks : List Block) : Terms μ :=
  List.rec .nil (fun block _ rest => Block.casesOn block fun count width codeBits contents =>
    Nat.rec rest (fun i =>
      let term := slice contents (Nat.mul i width) width
      let size := Nat.shiftRight term (Nat.succ codeBits)
      let minus := Nat.mul size (Nat.land term (nat_lit 1))
      .cons (Nat.sub size minus) minus (decode (slice term (nat_lit 1) codeBits))) count) blocks

/-- Polynomials in a search tree. Those from `pivot` on are in `high`. -/
inductive Table where
  | entry (blocks : List Block)
  | fork (pivot : Nat) (low high : Table)

noncomputable def Table.get (table : Table) (place : Nat) : List Block :=
  Table.rec id (fun pivot _ _ low high => cond (Nat.ble pivot place) high low) table

/-- A stated equation. `factor * (lhs - rhs)` is its entry in the table. -/
structure Claim (α : Type) where
  lhs : Expr α
  rhs : Expr α
  factor : Nat

/-- All that the theorems of a certificate share. -/
structure System (monomials : Monomials α μ) where
  givens : List (Claim α)
  /-- The code of a step has the place of its source in this many bits, and then its cofactor. -/
  placeBits : Nat
  table : Table

/-- `divisor` times the polynomial is the sum of the steps. -/
structure Recipe where
  divisor : Nat
  steps : List Block

variable {monomials : Monomials α μ}

namespace System

noncomputable def entry (system : System monomials) (place : Nat) : Terms μ :=
  unpack monomials.decode (system.table.get place)

/-- The polynomial that a step uses. Its place is forced, so that the kernel unpacks it once. -/
noncomputable def source (system : System monomials) (code : Nat) : Terms μ :=
  force (slice code (nat_lit 0) system.placeBits) system.entry

noncomputable def summands (system : System monomials) (act : Nat → μ → μ) (steps : Terms Nat) :
    List (Terms μ) :=
  Terms.rec [] (fun plus minus code _ => List.cons
    ((system.source code).scale plus minus (act (Nat.shiftRight code system.placeBits)))) steps

/-- Tests that a step uses a polynomial before `place`, and that nothing overflows. -/
noncomputable def allows (system : System monomials) (place code : Nat) : Bool :=
  force (slice code (nat_lit 0) system.placeBits) fun source =>
    require (Nat.ble (Nat.succ source) place) <|
      require ((system.entry source).all monomials.fits)
        (monomials.admits (Nat.shiftRight code system.placeBits))

/-- Tests the recipes of the polynomials from `place` on, and that they end at `last`. -/
noncomputable def checks (system : System monomials) (scalars : Scalars) (last : Nat)
    (recipes : List Recipe) : Nat → Bool :=
  List.rec (Nat.beq last) (fun recipe _ rest place => force place fun place =>
    let steps := unpack (fun code => code) recipe.steps
    require (scalars.drops recipe.divisor) <| require (steps.all (system.allows place)) <|
      require (Monomials.casesOn monomials fun _ _ _ _ _ _ _ _ act =>
          monomials.addsUp scalars.modulus recipe.divisor (system.entry place)
            (system.summands act steps))
        (rest (Nat.succ place))) recipes

/-- Tests that an equation is as its claim says. -/
noncomputable def links (system : System monomials) (scalars : Scalars) (claim : Claim α)
    (place : Nat) : Bool :=
  (Expr.mul (.num claim.factor) (.sub claim.lhs claim.rhs)).equals monomials scalars
    (system.entry place)

/-- Tests that the polynomials from `place` on are those of `givens`, and that they end at `last`. -/
noncomputable def begins (system : System monomials) (scalars : Scalars) (last : Nat)
    (givens : List (Claim α)) : Nat → Bool :=
  List.rec (Nat.beq last) (fun given _ rest place => force place fun place =>
    require (system.links scalars given place) (rest (Nat.succ place))) givens

/-- Tests that a goal is the polynomial at `place`, which is one of the first `count`. -/
noncomputable def settles (system : System monomials) (scalars : Scalars) (count : Nat)
    (goal : Claim α) (place : Nat) : Bool :=
  require (Nat.ble (Nat.succ place) count) <|
    require (scalars.drops goal.factor) (system.links scalars goal place)

end System

variable {R : Type u} {scalars : Scalars} {system : System monomials} {count : Nat}

/-- For a literal claim this unfolds to the equation that a statement writes. -/
def Claim.Holds [Ring R] (divide : R → Nat → R) (atom : α → R) (claim : Claim α) : Prop :=
  claim.lhs.denote divide atom = claim.rhs.denote divide atom

/-- For a literal list this unfolds to a conjunction. -/
def Each (holds : Claim α → Prop) : List (Claim α) → Prop
  | [] => True
  | claim :: rest => holds claim ∧ Each holds rest

theorem Each.imp {p q : Claim α → Prop} (implies : ∀ claim, p claim → q claim) :
    ∀ {claims}, Each p claims → Each q claims
  | [], _ => trivial
  | _ :: _, ⟨first, rest⟩ => ⟨implies _ first, rest.imp implies⟩

/-- Wherever the givens hold, the first `count` polynomials vanish. -/
def Progress (system : System monomials) (scalars : Scalars) (count : Nat) : Prop :=
  ∀ (R : Type u) [Ring R] (divide : R → Nat → R) (model : Model monomials R),
    Domain scalars divide →
    Each (fun given => ∀ context, given.Holds divide (model.atom context)) system.givens →
    ∀ place < count, ∀ context, (system.entry place).eval (model.value context) = 0

theorem System.summands_vanish [Ring R] (model : Model monomials R) {steps : Terms Nat}
    (known : ∀ place < count, ∀ context, (system.entry place).eval (model.value context) = 0)
    (ok : steps.all (system.allows count) = true) (context : model.Context) :
    evalAll (model.value context) (system.summands monomials.act steps) = 0 := by
  induction steps with
  | nil => rfl
  | cons plus minus code steps ih =>
    have ⟨first, rest⟩ := require_eq_true.mp ok
    simp only [System.allows, force_eq, require_eq_true, Nat.ble_eq] at first
    have ⟨inner, left, right, law⟩ := model.act context _ first.2.2
    show Terms.eval _ (Terms.scale ..) + evalAll _ (system.summands _ steps) = 0
    rw [ih rest, System.source, force_eq, eval_scale law _ _ first.2.1, known _ first.1,
      Semiring.mul_zero, Semiring.zero_mul, Semiring.mul_zero, Semiring.add_zero]

namespace Progress

theorem start (ok : system.begins scalars count system.givens 0 = true) :
    Progress.{u} system scalars count := by
  intro R _ divide model domain hold place
  have later := Nat.zero_le place
  generalize system.givens = givens at ok hold
  generalize (0 : Nat) = first at ok later
  induction givens generalizing first with
  | nil => have := Nat.eq_of_beq_eq_true ok; omega
  | cons given givens ih =>
    simp only [System.begins, force_eq, require_eq_true] at ok ih
    obtain rfl | beyond := Nat.eq_or_lt_of_le later
    · intro _ context
      rw [← (model.valuation context).equals domain ok.1]
      exact (congrArg _ (sub_eq_zero (hold.1 context))).trans (Semiring.mul_zero _)
    · exact ih hold.2 _ ok.2 beyond

theorem extend {last : Nat} (progress : Progress.{u} system scalars count) (recipes : List Recipe)
    (ok : system.checks scalars last recipes count = true) : Progress.{u} system scalars last := by
  induction recipes generalizing count with
  | nil => rwa [Nat.eq_of_beq_eq_true ok]
  | cons recipe recipes ih =>
    simp only [System.checks, force_eq, require_eq_true] at ok ih
    refine ih (fun R _ divide model domain hold => ?_) ok.2.2.2
    have known := progress R divide model domain hold
    refine Nat.forall_lt_succ_right.mpr ⟨known, fun context => domain.drop ok.1 ?_⟩
    rw [← (model.valuation context).addsUp domain ok.2.2.1, Semiring.mul_zero]
    exact System.summands_vanish model known ok.2.1 context

/-- What holds with integer coefficients holds with any. -/
theorem within (progress : Progress.{u} system .integers count) (scalars : Scalars) :
    Progress.{u} system scalars count :=
  fun R _ divide model _ => progress R divide model ⟨Semiring.natCast_zero, nofun, nofun⟩

theorem entails [Ring R] {divide : R → Nat → R} (progress : Progress.{u} system scalars count)
    (domain : Domain scalars divide) (model : Model monomials R)
    (hold : Each (fun given => ∀ context, given.Holds divide (model.atom context)) system.givens)
    {goal : Claim α} {place : Nat} (ok : system.settles scalars count goal place = true)
    (context : model.Context) : goal.Holds divide (model.atom context) := by
  simp only [System.settles, require_eq_true, Nat.ble_eq] at ok
  exact domain.sides ok.2.1 (((model.valuation context).equals domain ok.2.2).trans
    (progress R divide model domain hold place ok.1 context))

variable {divide : R → Nat → R} {bits size : Nat}

/-- A goal holds in a commutative ring. -/
theorem inRing [CommRing R] {system : System (ring size bits)}
    (progress : Progress.{u} system scalars count) (domain : Domain scalars divide)
    (values : List R) (hold : Each (Claim.Holds divide (assign values)) system.givens)
    (place : Nat) (goal : Claim Nat) (ok : system.settles scalars count goal place = true) :
    goal.Holds divide (assign values) :=
  progress.entails domain (.ofRing size bits values) (hold.imp fun _ holds _ => holds) ok ⟨⟩

/-- A goal holds in a ring. -/
theorem inAlgebra [Ring R] {system : System (algebra bits size)}
    (progress : Progress.{u} system scalars count) (domain : Domain scalars divide)
    (values : List R) (hold : Each (Claim.Holds divide (assign values)) system.givens)
    (place : Nat) (goal : Claim Nat) (ok : system.settles scalars count goal place = true) :
    goal.Holds divide (assign values) :=
  progress.entails domain (.ofAlgebra bits size values) (hold.imp fun _ holds _ => holds) ok ⟨⟩

variable {M : Type u} [Mul M] [One M]

/-- For a literal word this unfolds to `w (a * x * y * b)`. -/
noncomputable def inContext (w : M → R) (values : List M) (a b : M) (word : Word) : R :=
  w (product (a :: word.map (assign values)) * b)

/-- A goal holds in a rig whose givens hold in every context. -/
theorem inRig [Std.Associative (α := M) (· * ·)] [Std.LawfulIdentity (α := M) (· * ·) 1]
    [CommRing R] {system : System (rig bits size)} (progress : Progress.{u} system scalars count)
    (domain : Domain scalars divide) (w : M → R) (values : List M)
    (hold : Each (fun given => ∀ a b, given.Holds divide (inContext w values a b)) system.givens)
    (place : Nat) (goal : Claim Word) (ok : system.settles scalars count goal place = true) :
    goal.Holds divide (plainly w values) := by
  rw [← Model.ofRig_plainly bits size]
  refine progress.entails domain _ (hold.imp fun _ holds context => ?_) ok _
  have same : (Model.ofRig bits size w values).atom context
      = inContext w values context.1 context.2 :=
    funext fun _ => congrArg (fun start => w (start * context.2)) (product_cons ..).symm
  exact same ▸ holds context.1 context.2

end Progress

end Tietze.Poly
