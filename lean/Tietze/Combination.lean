module

public import Tietze.Monomial

/-!
# Combinations of equations, for the style `calc`

A proof adds up multiples of equations, as they are written. Instance resolution reads each term as
an `Expr`, and the kernel multiplies the sum out and compares it with the conclusion.
-/

@[expose] public section

namespace Tietze.Poly

open Lean.Grind

universe u

variable {α μ : Type} {M R : Type u}

/-! ## Reading terms -/

/-- `x` is at place `i` of `values`. -/
class Occurs (values : List M) (x : M) (i : outParam Nat) : Prop where
  eq : values[i]? = some x

instance (priority := high) Occurs.here {values : List M} {x : M} :
    Occurs (x :: values) x (nat_lit 0) := ⟨rfl⟩

instance Occurs.later {values : List M} {x y : M} {i : Nat} [found : Occurs values x i] :
    Occurs (y :: values) x (Nat.succ i) := ⟨found.eq⟩

theorem Occurs.assign [One M] {values : List M} {x : M} {i : Nat} (found : Occurs values x i) :
    assign values i = x := by
  rw [Tietze.assign, List.getD_eq_getElem?_getD, found.eq, Option.getD_some]

section Words

variable [Mul M] [One M] {values : List M} {x y : M} {s t : Word}

/-- `x` is the value of `word`. -/
class Spells (values : List M) (x : M) (word : outParam Word) : Prop where
  eq : eval (assign values) word = x

instance (priority := low) Spells.letter {i : Nat} [found : Occurs values x i] :
    Spells values x [i] := ⟨found.assign⟩

instance Spells.one : Spells values (1 : M) [] := ⟨rfl⟩

instance Spells.mul [Std.Associative (α := M) (· * ·)] [Std.LawfulIdentity (α := M) (· * ·) 1]
    [left : Spells values x s] [right : Spells values y t] : Spells values (x * y) (s ++ t) :=
  ⟨by rw [eval_append, left.eq, right.eq]⟩

end Words

/-- `x` is the value of `e`. -/
class Reads [Ring R] (divide : R → Nat → R) (atom : α → R) (x : R) (e : outParam (Expr α)) :
    Prop where
  eq : e.denote divide atom = x

namespace Reads

variable {divide : R → Nat → R} {atom : α → R} {x y : R} {e f : Expr α} {n : Nat}

instance div [Field R] [first : Reads quotient atom x e] :
    Reads quotient atom (x / no_index (OfNat.ofNat n)) (.div e n) :=
  ⟨congrArg (quotient · n) first.eq⟩

variable [Ring R]

instance (priority := low) letter {values : List R} [found : Occurs values x n] :
    Reads divide (assign values) x (.atom n) := ⟨found.assign⟩

instance (priority := low) word [Mul M] [One M] {w : M → R} {values : List M} {t : M} {s : Word}
    [found : Spells values t s] : Reads divide (plainly w values) (w t) (.atom s) :=
  ⟨congrArg w found.eq⟩

-- Lean's index files a numeral under its value, where no pattern for all of them would find it.
instance (priority := low + 1) num : Reads divide atom (no_index (OfNat.ofNat n)) (.num n) := ⟨rfl⟩

variable [first : Reads divide atom x e]

instance neg : Reads divide atom (-x) (.neg e) := ⟨congrArg (-·) first.eq⟩

instance pow : Reads divide atom (x ^ n) (.pow e n) := ⟨congrArg (· ^ n) first.eq⟩

variable [second : Reads divide atom y f]

instance add : Reads divide atom (x + y) (.add e f) := ⟨by rw [Expr.denote, first.eq, second.eq]⟩

instance sub : Reads divide atom (x - y) (.sub e f) := ⟨by rw [Expr.denote, first.eq, second.eq]⟩

instance mul : Reads divide atom (x * y) (.mul e f) := ⟨by rw [Expr.denote, first.eq, second.eq]⟩

end Reads

/-! ## Adding up -/

/-- `sum` is a combination of equations that hold, so its value is zero. -/
structure Combination [Ring R] (monomials : Monomials α μ) (scalars : Scalars)
    (divide : R → Nat → R) (atom : α → R) (sum : Expr α) : Prop where
  domain : Domain scalars divide
  valuation : ∃ value, Valuation monomials atom value
  zero : sum.denote divide atom = 0

namespace Combination

variable {scalars : Scalars} {divide : R → Nat → R}

/-- The empty combination, in the first `count` of `values`, which commute. -/
theorem inRing [CommRing R] (domain : Domain scalars divide) (count : Nat) (values : List R) :
    Combination (ring count 64) scalars divide (assign values) (.num 0) :=
  ⟨domain, ⟨_, (Model.ofRing count 64 values).valuation ⟨⟩⟩, rfl⟩

/-- The empty combination, in variables that need not commute. -/
theorem inAlgebra [Ring R] (domain : Domain scalars divide) (values : List R) :
    Combination (algebra 16 0) scalars divide (assign values) (.num 0) :=
  ⟨domain, ⟨_, (Model.ofAlgebra 16 0 values).valuation ⟨⟩⟩, rfl⟩

/-- The empty combination, in `w` of any words in `values`. -/
theorem inRig [Mul M] [One M] [Std.Associative (α := M) (· * ·)]
    [Std.LawfulIdentity (α := M) (· * ·) 1] [CommRing R] (domain : Domain scalars divide)
    (w : M → R) (values : List M) :
    Combination (rig 16 0) scalars divide (plainly w values) (.num 0) :=
  ⟨domain, ⟨_, Model.ofRig_plainly 16 0 w values ▸ (Model.ofRig 16 0 w values).valuation _⟩, rfl⟩

variable [Ring R] {monomials : Monomials α μ} {atom : α → R} {sum l r c d : Expr α} {x y : R}

/-- Adds `left * (x - y)`. -/
theorem add (so : Combination monomials scalars divide atom sum) (left : R) (equal : x = y)
    [Reads divide atom left c] [lhs : Reads divide atom x l] [rhs : Reads divide atom y r] :
    Combination monomials scalars divide atom (.add sum (.mul c (.sub l r))) := by
  refine ⟨so.domain, so.valuation, ?_⟩
  simp only [Expr.denote, so.zero, lhs.eq, rhs.eq, sub_eq_zero equal, Semiring.mul_zero,
    Semiring.add_zero]

/-- Adds `left * (x - y) * right`. -/
theorem addBetween (so : Combination monomials scalars divide atom sum) (left : R) (equal : x = y)
    (right : R) [Reads divide atom left c] [Reads divide atom right d]
    [lhs : Reads divide atom x l] [rhs : Reads divide atom y r] :
    Combination monomials scalars divide atom (.add sum (.mul (.mul c (.sub l r)) d)) := by
  refine ⟨so.domain, so.valuation, ?_⟩
  simp only [Expr.denote, so.zero, lhs.eq, rhs.eq, sub_eq_zero equal, Semiring.mul_zero,
    Semiring.zero_mul, Semiring.add_zero]

/-- The combination multiplies out to `divisor * (x - y)`, so `x = y`. -/
theorem yields (so : Combination monomials scalars divide atom sum) (divisor : Nat)
    [lhs : Reads divide atom x l] [rhs : Reads divide atom y r]
    (ok : require (scalars.drops divisor)
      ((Expr.sub (.mul (.num divisor) (.sub l r)) sum).equals monomials scalars .nil) = true) :
    x = y := by
  have ⟨drops, expands⟩ := require_eq_true.mp ok
  have ⟨_, valuation⟩ := so.valuation
  have equal := AddCommGroup.sub_eq_zero_iff.mp (valuation.equals so.domain expands)
  rw [← lhs.eq, ← rhs.eq]
  exact so.domain.sides drops (equal.trans so.zero)

end Combination

end Tietze.Poly
