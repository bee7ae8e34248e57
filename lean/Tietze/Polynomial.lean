module

public import Tietze.Kernel

/-!
# Polynomials

Polynomials with integer coefficients, over any kind of monomial, and the expansion of an expression
into one. Their terms are meant to be sorted. Nothing rests on that: terms out of order are not
collected, and a test for zero then fails.
-/

@[expose] public section

namespace Tietze.Poly

open Lean.Grind

attribute [local instance] Semiring.natCast Ring.intCast

universe u

/-- A sum of terms `(plus - minus) * monomial`. The kernel has no fast arithmetic on `Int`. -/
inductive Terms (μ : Type) where
  | nil
  | cons (plus minus : Nat) (monomial : μ) (rest : Terms μ)

/-- How to compute with monomials of type `μ`, whose variables are of type `α`. -/
structure Monomials (α μ : Type) where
  same : μ → μ → Bool
  /-- An order that `mul` and `act` keep. -/
  below : μ → μ → Bool
  /-- Whether the monomial can be multiplied without overflow. -/
  fits : μ → Bool
  one : μ
  atom : α → Option μ
  mul : μ → μ → μ
  /-- The monomial that a certificate means by a number. -/
  decode : Nat → μ
  /-- Whether the cofactor with this number can be applied without overflow. -/
  admits : Nat → Bool
  /-- Applies the cofactor with this number. -/
  act : Nat → μ → μ

variable {α μ : Type} {R : Type u} [Ring R]

/-- `value` gives each monomial its value in `R`, where the variables have the values `atom`. -/
structure Valuation (monomials : Monomials α μ) (atom : α → R) (value : μ → R) : Prop where
  same : ∀ m n, monomials.same m n = true → value m = value n
  one : value monomials.one = 1
  atom : ∀ a m, monomials.atom a = some m → value m = atom a
  mul : ∀ m n, monomials.fits m = true → monomials.fits n = true →
    value (monomials.mul m n) = value m * value n

/-! ## Coefficients -/

/-- What may be done with coefficients. -/
structure Scalars where
  /-- A number that is zero in the ring. It may be 0 itself. -/
  modulus : Nat
  /-- Whether `k * x = 0` gives `x = 0`. -/
  cancels : Bool
  /-- Whether there is division. -/
  divides : Bool

def Scalars.modulo (modulus : Nat) : Scalars := ⟨modulus, false, false⟩
def Scalars.integers : Scalars := ⟨0, false, false⟩
def Scalars.torsionFree : Scalars := ⟨0, true, false⟩
def Scalars.field : Scalars := ⟨0, true, true⟩

/-- Whether a factor `k` may be dropped from `k * x = 0`. -/
noncomputable def Scalars.drops (scalars : Scalars) (k : Nat) : Bool :=
  either (Nat.beq k 1) (require scalars.cancels (Nat.ble 1 k))

/-- `R`, with `divide` as its division by a numeral, allows what `scalars` does. -/
structure Domain (scalars : Scalars) (divide : R → Nat → R) : Prop where
  zero : (scalars.modulus : R) = 0
  cancel : scalars.cancels = true → ∀ (k : Nat) (x : R), k ≠ 0 → k * x = 0 → x = 0
  exact : scalars.divides = true → ∀ (k : Nat) (x : R), k ≠ 0 → k * divide x k = x

/-- Stands for division where there is none. -/
def noDivision (x : R) (_ : Nat) : R := x

/-- `x / k`, as a statement writes it. -/
noncomputable def quotient {F : Type u} [Field F] (x : F) (k : Nat) : F := x / OfNat.ofNat k

theorem Domain.integers (R : Type u) [Ring R] : Domain .integers (noDivision (R := R)) :=
  ⟨Semiring.natCast_zero, nofun, nofun⟩

theorem Domain.modulo (R : Type u) [Ring R] (modulus : Nat) [IsCharP R modulus] :
    Domain (.modulo modulus) (noDivision (R := R)) :=
  ⟨(IsCharP.natCast_eq_zero_iff modulus modulus).mpr (Nat.mod_self _), nofun, nofun⟩

theorem Domain.torsionFree (R : Type u) [Ring R] [NoNatZeroDivisors R] :
    Domain .torsionFree (noDivision (R := R)) :=
  ⟨Semiring.natCast_zero, fun _ k x positive zero => NoNatZeroDivisors.eq_zero_of_mul_eq_zero
    positive ((Semiring.nsmul_eq_natCast_mul k x).trans zero), nofun⟩

theorem Domain.field (F : Type u) [Field F] [IsCharP F 0] : Domain .field (quotient (F := F)) := by
  have unit (k : Nat) (positive : k ≠ 0) : (k : F) ≠ 0 := fun zero =>
    positive (by simpa using (IsCharP.natCast_eq_zero_iff 0 k).mp zero)
  refine ⟨Semiring.natCast_zero, fun _ k x positive zero => ?_, fun _ k x positive => ?_⟩
  · exact (Field.of_mul_eq_zero zero).resolve_left (unit k positive)
  · rw [quotient, Field.div_eq_mul_inv, Semiring.ofNat_eq_natCast, Semiring.natCast_mul_comm,
      Semiring.mul_assoc, Field.inv_mul_cancel (unit k positive), Semiring.mul_one]

variable {scalars : Scalars} {divide : R → Nat → R}

/-- From `k * x = k * y` to `x = y`. -/
theorem Domain.drop (domain : Domain scalars divide) {k : Nat} (ok : scalars.drops k = true)
    {x y : R} (equal : k * x = k * y) : x = y := by
  rcases either_eq_true.mp ok with one | other
  · rwa [Nat.eq_of_beq_eq_true one, Semiring.natCast_one, Semiring.one_mul, Semiring.one_mul]
      at equal
  · have ⟨cancels, positive⟩ := require_eq_true.mp other
    refine AddCommGroup.sub_eq_zero_iff.mp
      (domain.cancel cancels k _ (Nat.ne_of_gt (Nat.le_of_ble_eq_true positive)) ?_)
    rw [Ring.sub_eq_add_neg, Semiring.left_distrib, Ring.mul_neg, equal, Semiring.add_comm,
      Ring.neg_add_cancel]

theorem Domain.natCast_mod (domain : Domain scalars divide) (n : Nat) :
    ((n % scalars.modulus : Nat) : R) = n := by
  conv => rhs; rw [← Nat.mod_add_div n scalars.modulus]
  rw [Semiring.natCast_add, Semiring.natCast_mul, domain.zero, Semiring.zero_mul, Semiring.add_zero]

theorem zero_add (x : R) : 0 + x = x := by rw [Semiring.add_comm, Semiring.add_zero]

theorem add_left_comm (x y z : R) : x + (y + z) = y + (x + z) := by
  rw [← Semiring.add_assoc, Semiring.add_comm x, Semiring.add_assoc]

theorem intCast_left_comm (k : Int) (x y : R) : x * (k * y) = k * (x * y) := by
  rw [← Semiring.mul_assoc, ← Ring.intCast_mul_comm, Semiring.mul_assoc]

theorem natCast_left_comm (k : Nat) (x y : R) : x * (k * y) = k * (x * y) := by
  rw [← Semiring.mul_assoc, ← Semiring.natCast_mul_comm, Semiring.mul_assoc]

/-! ## Arithmetic -/

/-- The value of a polynomial. -/
noncomputable def Terms.eval (value : μ → R) : Terms μ → R
  | nil => 0
  | cons plus minus m rest => ((plus - minus : Int) : R) * value m + rest.eval value

/-- The value of a sum of polynomials. -/
noncomputable def evalAll (value : μ → R) : List (Terms μ) → R
  | [] => 0
  | p :: rest => p.eval value + evalAll value rest

variable {monomials : Monomials α μ} {atom : α → R} {value : μ → R}

/-- The sum, by merging. Coefficients are left unevaluated until they are tested. -/
noncomputable def merge (same below : μ → μ → Bool) (p : Terms μ) : Terms μ → Terms μ :=
  Terms.rec (fun q => q) (fun plus minus m p' withRest q =>
    Terms.rec (.cons plus minus m p') (fun plus' minus' n q' more =>
      Bool.rec
        (Bool.rec (.cons plus minus m (withRest (.cons plus' minus' n q')))
          (.cons plus' minus' n more) (below m n))
        (.cons (Nat.add plus plus') (Nat.add minus minus') m (withRest q')) (same m n)) q) p

theorem eval_merge {same : μ → μ → Bool} (sound : ∀ m n, same m n = true → value m = value n)
    (below : μ → μ → Bool) (p q : Terms μ) :
    (merge same below p q).eval value = p.eval value + q.eval value := by
  induction p generalizing q with
  | nil => exact (zero_add _).symm
  | cons plus minus m p outer =>
    induction q with
    | nil => exact (Semiring.add_zero _).symm
    | cons plus' minus' n q inner =>
      show Terms.eval value (Bool.rec
        (Bool.rec (.cons plus minus m (merge same below p (.cons plus' minus' n q)))
          (.cons plus' minus' n (merge same below (.cons plus minus m p) q)) (below m n))
        (.cons (plus + plus') (minus + minus') m (merge same below p q)) (same m n)) = _
      cases equal : same m n
      · cases below m n
        · simp only [Terms.eval, outer, Semiring.add_assoc]
        · simp only [Terms.eval, inner]
          exact add_left_comm ..
      · have split : (((plus + plus' : Nat) : Int) - (minus + minus' : Nat))
            = (plus - minus) + (plus' - minus') := by omega
        simp only [Terms.eval, outer, split, Ring.intCast_add, Semiring.right_distrib,
          Semiring.add_assoc, sound m n equal]
        rw [add_left_comm (p.eval value)]

/-- Merges neighbours, which halves the number of polynomials. -/
noncomputable def pairUp (add : Terms μ → Terms μ → Terms μ) : List (Terms μ) → List (Terms μ)
  | p :: q :: rest => add p q :: pairUp add rest
  | short => short

/-- Merges in a balanced tree, so that a term takes part in few merges. -/
noncomputable def mergeAll (add : Terms μ → Terms μ → Terms μ) (rounds : Nat) :
    List (Terms μ) → Terms μ :=
  Nat.rec (List.foldr add .nil) (fun _ next all =>
    List.casesOn all .nil fun p rest => List.casesOn rest p fun _ _ => next (pairUp add all)) rounds

/-- The sum of many polynomials. -/
noncomputable def Monomials.total (monomials : Monomials α μ) : List (Terms μ) → Terms μ :=
  Monomials.casesOn monomials fun same below _ _ _ _ _ _ _ =>
    mergeAll (merge same below) (nat_lit 64)

theorem Valuation.eval_total (valuation : Valuation monomials atom value) (all : List (Terms μ)) :
    (monomials.total all).eval value = evalAll value all := by
  have add := eval_merge valuation.same monomials.below
  have paired (all : List (Terms μ)) :
      evalAll value (pairUp (merge monomials.same monomials.below) all) = evalAll value all := by
    fun_induction pairUp _ all with
    | case1 p q rest ih => simp only [evalAll, add, ih, Semiring.add_assoc]
    | case2 => rfl
  show (mergeAll (merge monomials.same monomials.below) 64 all).eval value = _
  generalize 64 = rounds
  induction rounds generalizing all with
  | zero => induction all with
    | nil => rfl
    | cons p rest ih => exact (add p _).trans (congrArg (p.eval value + ·) ih)
  | succ _ ih => match all with
    | [] => rfl
    | [p] => exact (Semiring.add_zero _).symm
    | _ :: _ :: _ => exact (ih _).trans (paired _)

/-- Tests every monomial. -/
noncomputable def Terms.all (test : μ → Bool) (p : Terms μ) : Bool :=
  Terms.rec true (fun _ _ m _ rest => require (test m) rest) p

/-- Multiplies by `k`, and applies `change` to each monomial. -/
noncomputable def Terms.times (k : Nat) (change : μ → μ) (p : Terms μ) : Terms μ :=
  Terms.rec .nil (fun plus minus m _ => .cons (Nat.mul k plus) (Nat.mul k minus) (change m)) p

/-- Multiplies by `-k`, and applies `change` to each monomial. -/
noncomputable def Terms.timesNeg (k : Nat) (change : μ → μ) (p : Terms μ) : Terms μ :=
  Terms.rec .nil (fun plus minus m _ => .cons (Nat.mul k minus) (Nat.mul k plus) (change m)) p

/-- Multiplies by `plus - minus`, and applies `change` to each monomial. -/
noncomputable def Terms.scale (plus minus : Nat) (change : μ → μ) (p : Terms μ) : Terms μ :=
  Bool.rec (p.timesNeg (Nat.sub minus plus) change) (p.times (Nat.sub plus minus) change)
    (Nat.ble minus plus)

theorem scale_cons (plus minus a b : Nat) (change : μ → μ) (m : μ) (p : Terms μ) :
    ((Terms.cons a b m p).scale plus minus change).eval value =
      (((plus - minus) * (a - b) : Int) : R) * value (change m)
        + (p.scale plus minus change).eval value := by
  unfold Terms.scale
  cases sign : Nat.ble minus plus
  · have flip : (plus - minus : Int) = -((minus - plus : Nat) : Int) := by
      have := Nat.not_le_of_not_ble_eq_true (ne_true_of_eq_false sign)
      omega
    show ((((minus - plus) * b : Nat) - ((minus - plus) * a : Nat) : Int) : R) * _ + _ = _
    rw [flip, Int.natCast_mul, Int.natCast_mul, ← Int.mul_sub, Int.neg_mul_comm, Int.neg_sub]
    rfl
  · show ((((plus - minus) * a : Nat) - ((plus - minus) * b : Nat) : Int) : R) * _ + _ = _
    rw [Int.natCast_mul, Int.natCast_mul, ← Int.mul_sub, Int.ofNat_sub (Nat.le_of_ble_eq_true sign)]
    rfl

/-- Where `change` multiplies each monomial from both sides, `scale` so multiplies the polynomial. -/
theorem eval_scale {test : μ → Bool} {change : μ → μ} {inner : μ → R} {left right : R}
    (changed : ∀ m, test m = true → value (change m) = left * inner m * right) (plus minus : Nat)
    {p : Terms μ} (ok : p.all test = true) :
    (p.scale plus minus change).eval value =
      ((plus - minus : Int) : R) * (left * p.eval inner * right) := by
  induction p with
  | nil =>
    have empty : Terms.nil.scale plus minus change = .nil := by
      unfold Terms.scale; cases Nat.ble minus plus <;> rfl
    simp only [empty, Terms.eval, Semiring.mul_zero, Semiring.zero_mul]
  | cons a b m p ih =>
    have ⟨first, rest⟩ := require_eq_true.mp ok
    rw [scale_cons, ih rest, changed m first, Terms.eval, Semiring.left_distrib,
      Semiring.right_distrib, Semiring.left_distrib, intCast_left_comm (a - b) left]
    simp only [Ring.intCast_mul, Semiring.mul_assoc]

theorem eval_scale_id (plus minus : Nat) (p : Terms μ) :
    (p.scale plus minus id).eval value = ((plus - minus : Int) : R) * p.eval value := by
  have ok : p.all (fun _ => true) = true := by induction p <;> first | rfl | assumption
  rw [eval_scale (inner := value) (left := 1) (right := 1) _ plus minus ok, Semiring.one_mul,
    Semiring.mul_one]
  exact fun m _ => by rw [Semiring.one_mul, Semiring.mul_one, id]

theorem eval_multiple (k : Nat) (p : Terms μ) :
    (p.scale k 0 id).eval value = k * p.eval value := by
  rw [eval_scale_id, Int.natCast_zero, Int.sub_zero, Ring.intCast_natCast]

theorem eval_opposite (k : Nat) (p : Terms μ) :
    (p.scale 0 k id).eval value = -(k * p.eval value) := by
  rw [eval_scale_id, Int.natCast_zero, Int.zero_sub, Ring.intCast_neg, Ring.intCast_natCast,
    Ring.neg_mul]

/-- Reduces the coefficients, and drops the terms that vanish. -/
noncomputable def Terms.tidy (modulus : Nat) (p : Terms μ) : Terms μ :=
  Terms.rec .nil (fun plus minus m _ rest =>
    cond (Nat.beq (Nat.mod plus modulus) (Nat.mod minus modulus)) rest
      (.cons (Nat.mod (Nat.sub plus minus) modulus) (Nat.mod (Nat.sub minus plus) modulus) m rest)) p

/-- Tests that every coefficient vanishes. -/
noncomputable def Terms.isZero (modulus : Nat) (p : Terms μ) : Bool :=
  Terms.rec true (fun plus minus _ _ =>
    require (Nat.beq (Nat.mod plus modulus) (Nat.mod minus modulus))) p

theorem Domain.vanishes (domain : Domain scalars divide) {plus minus : Nat} (x y : R)
    (ok : Nat.beq (plus % scalars.modulus) (minus % scalars.modulus) = true) :
    ((plus - minus : Int) : R) * x + y = y := by
  rw [Ring.intCast_sub, Ring.intCast_natCast, Ring.intCast_natCast, ← domain.natCast_mod plus,
    Nat.eq_of_beq_eq_true ok, domain.natCast_mod, AddCommGroup.sub_eq_zero_iff.mpr rfl]
  exact (congrArg (· + y) (Semiring.zero_mul x)).trans (zero_add y)

theorem Domain.eval_tidy (domain : Domain scalars divide) (p : Terms μ) :
    (p.tidy scalars.modulus).eval value = p.eval value := by
  induction p with
  | nil => rfl
  | cons plus minus m p ih =>
    show Terms.eval value (cond (Nat.beq (plus % _) (minus % _)) (p.tidy _)
      (.cons ((plus - minus) % _) ((minus - plus) % _) m (p.tidy _))) = _
    cases zero : Nat.beq (plus % scalars.modulus) (minus % scalars.modulus)
    · have same : (plus - minus : Int) = (plus - minus : Nat) - (minus - plus : Nat) := by omega
      simp only [cond_false, Terms.eval, ih, same, Ring.intCast_sub, Ring.intCast_natCast,
        domain.natCast_mod]
    · exact ih.trans (domain.vanishes _ _ zero).symm

theorem Domain.eval_zero (domain : Domain scalars divide) {p : Terms μ}
    (ok : p.isZero scalars.modulus = true) : p.eval value = 0 := by
  induction p with
  | nil => rfl
  | cons plus minus m p ih =>
    have ⟨first, rest⟩ := require_eq_true.mp ok
    exact (domain.vanishes _ _ first).trans (ih rest)

/-- Tests that `k * p` is the sum of `summands`. -/
noncomputable def Monomials.addsUp (monomials : Monomials α μ) (modulus k : Nat) (p : Terms μ)
    (summands : List (Terms μ)) : Bool :=
  (monomials.total (p.scale 0 k id :: summands)).isZero modulus

theorem Valuation.addsUp (valuation : Valuation monomials atom value)
    (domain : Domain scalars divide) {k : Nat} {p : Terms μ} {summands : List (Terms μ)}
    (ok : monomials.addsUp scalars.modulus k p summands = true) :
    evalAll value summands = k * p.eval value := by
  have zero := domain.eval_zero (value := value) ok
  rw [valuation.eval_total, evalAll, eval_opposite, Semiring.add_comm, ← Ring.sub_eq_add_neg] at zero
  exact AddCommGroup.sub_eq_zero_iff.mp zero

/-- The multiples of `q` by each term of `p`. -/
noncomputable def products (mul : μ → μ → μ) (p q : Terms μ) : List (Terms μ) :=
  Terms.rec [] (fun plus minus m _ => List.cons (q.scale plus minus (mul m))) p

theorem Valuation.eval_products (valuation : Valuation monomials atom value) {p q : Terms μ}
    (left : p.all monomials.fits = true) (right : q.all monomials.fits = true) :
    evalAll value (products monomials.mul p q) = p.eval value * q.eval value := by
  induction p with
  | nil => exact (Semiring.zero_mul _).symm
  | cons plus minus m p ih =>
    have ⟨first, rest⟩ := require_eq_true.mp left
    show Terms.eval value (q.scale ..) + evalAll value (products _ p q) = _
    rw [ih rest, eval_scale (inner := value) (left := value m) (right := 1) _ _ _ right,
      Semiring.mul_one, Terms.eval, Semiring.right_distrib, Semiring.mul_assoc]
    exact fun n fits => (valuation.mul m n first fits).trans (Semiring.mul_one _).symm

/-! ## Expressions -/

/-- A side of an equation, as a statement writes it. -/
inductive Expr (α : Type) where
  | num (n : Nat)
  | atom (a : α)
  | neg (e : Expr α)
  | add (e f : Expr α)
  | sub (e f : Expr α)
  | mul (e f : Expr α)
  | pow (e : Expr α) (n : Nat)
  | div (e : Expr α) (n : Nat)

/-- For a literal expression this unfolds to the term that a person would write. -/
noncomputable def Expr.denote (divide : R → Nat → R) (value : α → R) : Expr α → R
  | .num n => OfNat.ofNat n
  | .atom a => value a
  | .neg e => -e.denote divide value
  | .add e f => e.denote divide value + f.denote divide value
  | .sub e f => e.denote divide value - f.denote divide value
  | .mul e f => e.denote divide value * f.denote divide value
  | .pow e n => e.denote divide value ^ n
  | .div e n => divide (e.denote divide value) n

/-- A sum of polynomials over a denominator. A long sum is merged once, when it is complete. -/
structure Fraction (μ : Type) where
  denominator : Nat
  summands : List (Terms μ)

namespace Fraction

/-- The fraction has the value `x`. -/
def Is (value : μ → R) (f : Fraction μ) (x : R) : Prop :=
  evalAll value f.summands = f.denominator * x

noncomputable def term (k : Nat) (m : μ) : Fraction μ := ⟨1, [.cons k 0 m .nil]⟩

theorem term_is (k : Nat) (m : μ) : (term k m).Is value (k * value m) := by
  simp only [Is, term, evalAll, Terms.eval, Semiring.add_zero, Int.natCast_zero, Int.sub_zero,
    Ring.intCast_natCast, Semiring.natCast_one, Semiring.one_mul]

noncomputable def neg (monomials : Monomials α μ) (f : Fraction μ) : Fraction μ :=
  ⟨f.denominator, [(monomials.total f.summands).scale 0 1 id]⟩

theorem Is.neg (valuation : Valuation monomials atom value) {f : Fraction μ} {x : R}
    (is : f.Is value x) : (f.neg monomials).Is value (-x) := by
  unfold Is at is
  simp only [Is, Fraction.neg, evalAll, eval_opposite, valuation.eval_total, is, Semiring.add_zero,
    Semiring.natCast_one, Semiring.one_mul, Ring.mul_neg]

/-- The summands, each times `k`. -/
noncomputable def widened (f : Fraction μ) (k : Nat) : List (Terms μ) :=
  cond (Nat.beq k 1) f.summands (f.summands.map (·.scale k 0 id))

theorem Is.widened {f : Fraction μ} {x : R} (is : f.Is value x) (k : Nat) :
    evalAll value (f.widened k) = (k * f.denominator : Nat) * x := by
  rw [Semiring.natCast_mul, Semiring.mul_assoc, ← is, Fraction.widened]
  cases one : Nat.beq k 1
  · rw [cond_false]
    induction f.summands with
    | nil => exact (Semiring.mul_zero _).symm
    | cons p rest ih => simp only [List.map, evalAll, ih, eval_multiple, Semiring.left_distrib]
  · rw [cond_true, Nat.eq_of_beq_eq_true one, Semiring.natCast_one, Semiring.one_mul]

/-- Sums nest to the left, so `g` is the short one. -/
noncomputable def add (f g : Fraction μ) : Fraction μ :=
  force (Nat.lcm f.denominator g.denominator) fun common =>
    ⟨common, g.widened (common / g.denominator) ++ f.widened (common / f.denominator)⟩

theorem Is.add {f g : Fraction μ} {x y : R} (left : f.Is value x) (right : g.Is value y) :
    (f.add g).Is value (x + y) := by
  have append (ps qs : List (Terms μ)) :
      evalAll value (ps ++ qs) = evalAll value ps + evalAll value qs := by
    induction ps with
    | nil => exact (zero_add _).symm
    | cons p ps ih => simp only [List.cons_append, evalAll, ih, Semiring.add_assoc]
  rw [Fraction.add, force_eq, Is, append, left.widened, right.widened, Semiring.add_comm,
    Nat.div_mul_cancel (Nat.dvd_lcm_left ..), Nat.div_mul_cancel (Nat.dvd_lcm_right ..),
    Semiring.left_distrib]

/-- The product, unless a monomial could overflow. -/
noncomputable def mul (monomials : Monomials α μ) (modulus : Nat) (f g : Fraction μ) :
    Option (Fraction μ) :=
  let p := (monomials.total f.summands).tidy modulus
  let q := (monomials.total g.summands).tidy modulus
  cond (require (p.all monomials.fits) (q.all monomials.fits))
    (some ⟨Nat.mul f.denominator g.denominator, products monomials.mul p q⟩) none

theorem Is.mul (valuation : Valuation monomials atom value) (domain : Domain scalars divide)
    {f g h : Fraction μ} {x y : R} (left : f.Is value x) (right : g.Is value y)
    (found : f.mul monomials scalars.modulus g = some h) : h.Is value (x * y) := by
  simp only [Fraction.mul, Bool.cond_eq_ite, Option.ite_some_none_eq_some, require_eq_true] at found
  obtain ⟨⟨first, second⟩, rfl⟩ := found
  show evalAll value (products ..) = ((f.denominator * g.denominator : Nat) : R) * _
  rw [valuation.eval_products first second, domain.eval_tidy, domain.eval_tidy,
    valuation.eval_total, valuation.eval_total, left, right, Semiring.natCast_mul,
    Semiring.mul_assoc, natCast_left_comm g.denominator, Semiring.mul_assoc]

/-- The power, by squaring. `rounds` bounds the bits of `n`. -/
noncomputable def pow (monomials : Monomials α μ) (modulus : Nat) (f : Fraction μ) (rounds : Nat) :
    Nat → Option (Fraction μ) :=
  Nat.rec (fun _ => none) (fun _ lower n =>
    cond (Nat.beq n 0) (some (term 1 monomials.one)) <| cond (Nat.beq n 1) (some f) <|
      cond (Nat.beq (Nat.mod n 2) 0)
        ((lower (Nat.div n 2)).bind fun half => half.mul monomials modulus half)
        ((lower (Nat.sub n 1)).bind (f.mul monomials modulus))) rounds

theorem Is.pow (valuation : Valuation monomials atom value) (domain : Domain scalars divide)
    {f h : Fraction μ} {x : R} (base : f.Is value x) {rounds n : Nat}
    (found : f.pow monomials scalars.modulus rounds n = some h) : h.Is value (x ^ n) := by
  induction rounds generalizing n h with
  | zero => exact nomatch found
  | succ rounds ih =>
    change cond (Nat.beq n 0) _ (cond _ _ (cond (Nat.beq (n % 2) 0)
      ((f.pow _ _ rounds (n / 2)).bind _) ((f.pow _ _ rounds (n - 1)).bind _))) = _ at found
    simp only [Bool.cond_eq_ite, Nat.beq_eq] at found
    repeat' split at found
    · have one := term_is (value := value) 1 monomials.one
      rw [valuation.one, Semiring.mul_one, Semiring.natCast_one] at one
      rwa [‹n = 0›, Semiring.pow_zero, ← Option.some.inj found]
    · rwa [‹n = 1›, Semiring.pow_succ x 0, Semiring.pow_zero, Semiring.one_mul,
        ← Option.some.inj found]
    · have ⟨_, half, whole⟩ := Option.bind_eq_some_iff.mp found
      rw [show n = n / 2 + n / 2 by omega, Semiring.pow_add]
      exact (ih half).mul valuation domain (ih half) whole
    · have ⟨_, most, whole⟩ := Option.bind_eq_some_iff.mp found
      rw [show n = 1 + (n - 1) by omega, Semiring.pow_add, Semiring.pow_succ x 0,
        Semiring.pow_zero, Semiring.one_mul]
      exact base.mul valuation domain (ih most) whole

end Fraction

/-- Multiplies an expression out. -/
noncomputable def Expr.expand (monomials : Monomials α μ) (scalars : Scalars) (e : Expr α) :
    Option (Fraction μ) :=
  Expr.rec (fun n => some (.term n monomials.one))
    (fun a => (monomials.atom a).map (.term 1))
    (fun _ e => e.map (Fraction.neg monomials))
    (fun _ _ e f => e.bind fun e => f.map e.add)
    (fun _ _ e f => e.bind fun e => f.map fun f => e.add (f.neg monomials))
    (fun _ _ e f => e.bind fun e => f.bind (e.mul monomials scalars.modulus))
    (fun _ n e => e.bind fun e => e.pow monomials scalars.modulus (nat_lit 256) n)
    (fun _ n e => e.bind fun e => cond (require scalars.divides (Nat.ble 1 n))
      (some ⟨Nat.mul e.denominator n, e.summands⟩) none) e

theorem Valuation.expand (valuation : Valuation monomials atom value)
    (domain : Domain scalars divide) {e : Expr α} {h : Fraction μ}
    (found : e.expand monomials scalars = some h) : h.Is value (e.denote divide atom) := by
  induction e generalizing h with
  | num n =>
    have is := Fraction.term_is (value := value) n monomials.one
    rwa [valuation.one, Semiring.mul_one, ← Semiring.ofNat_eq_natCast, Option.some.inj found] at is
  | atom a =>
    obtain ⟨m, known, rfl⟩ := Option.map_eq_some_iff.mp found
    have is := Fraction.term_is (value := value) 1 m
    rwa [valuation.atom a m known, Semiring.natCast_one, Semiring.one_mul] at is
  | neg e ih =>
    obtain ⟨_, inner, rfl⟩ := Option.map_eq_some_iff.mp found
    exact (ih inner).neg valuation
  | add e f left right =>
    have ⟨_, first, rest⟩ := Option.bind_eq_some_iff.mp found
    obtain ⟨_, second, rfl⟩ := Option.map_eq_some_iff.mp rest
    exact (left first).add (right second)
  | sub e f left right =>
    have ⟨_, first, rest⟩ := Option.bind_eq_some_iff.mp found
    obtain ⟨_, second, rfl⟩ := Option.map_eq_some_iff.mp rest
    rw [Expr.denote, Ring.sub_eq_add_neg]
    exact (left first).add ((right second).neg valuation)
  | mul e f left right =>
    have ⟨_, first, rest⟩ := Option.bind_eq_some_iff.mp found
    have ⟨_, second, product⟩ := Option.bind_eq_some_iff.mp rest
    exact (left first).mul valuation domain (right second) product
  | pow e n ih =>
    have ⟨_, base, power⟩ := Option.bind_eq_some_iff.mp found
    exact (ih base).pow valuation domain power
  | div e n ih =>
    have ⟨f, inner, rest⟩ := Option.bind_eq_some_iff.mp found
    simp only [Bool.cond_eq_ite, Option.ite_some_none_eq_some, require_eq_true, Nat.ble_eq] at rest
    obtain ⟨⟨divides, positive⟩, rfl⟩ := rest
    show _ = ((f.denominator * n : Nat) : R) * divide _ n
    rw [Semiring.natCast_mul, Semiring.mul_assoc, domain.exact divides n _ (by omega)]
    exact ih inner

/-- Tests that an expression multiplies out to `p`. -/
noncomputable def Expr.equals (monomials : Monomials α μ) (scalars : Scalars) (e : Expr α)
    (p : Terms μ) : Bool :=
  Option.rec false (fun f => require (scalars.drops f.denominator)
    (monomials.addsUp scalars.modulus f.denominator p f.summands)) (e.expand monomials scalars)

theorem Valuation.equals (valuation : Valuation monomials atom value)
    (domain : Domain scalars divide) {e : Expr α} {p : Terms μ}
    (ok : e.equals monomials scalars p = true) : e.denote divide atom = p.eval value := by
  unfold Expr.equals at ok
  cases found : e.expand monomials scalars with
  | none => rw [found] at ok; exact nomatch ok
  | some f =>
    rw [found] at ok
    have ⟨drops, sum⟩ := require_eq_true.mp ok
    exact domain.drop drops
      ((valuation.expand domain found).symm.trans (valuation.addsUp domain sum))

/-- From `k * (x - y) = 0` to `x = y`. -/
theorem Domain.sides (domain : Domain scalars divide) {k : Nat} (ok : scalars.drops k = true)
    {x y : R} (zero : OfNat.ofNat k * (x - y) = 0) : x = y := by
  rw [Semiring.ofNat_eq_natCast k] at zero
  exact AddCommGroup.sub_eq_zero_iff.mp (domain.drop ok (zero.trans (Semiring.mul_zero _).symm))

theorem sub_eq_zero {x y : R} (equal : x = y) : x - y = 0 := AddCommGroup.sub_eq_zero_iff.mpr equal

end Tietze.Poly
