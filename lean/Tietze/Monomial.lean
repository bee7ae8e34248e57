module

public import Tietze.Polynomial

/-!
# The monomials of rings, algebras and rigs

Each kind comes with its meaning, as a `Model`. The checkers know nothing else about them.
-/

@[expose] public section

namespace Tietze.Poly

open Lean.Grind

universe u

/-- The meaning of monomials and cofactors. In a rig there is a valuation for each context, and a
cofactor may lead from one context to another. -/
structure Model {α μ : Type} (monomials : Monomials α μ) (R : Type u) [Ring R] where
  Context : Type u
  atom : Context → α → R
  value : Context → μ → R
  valuation : ∀ context, Valuation monomials (atom context) (value context)
  act : ∀ context cofactor, monomials.admits cofactor = true → ∃ inner left right,
    ∀ m, monomials.fits m = true →
      value context (monomials.act cofactor m) = left * value inner m * right

/-! ## Rings

A monomial is one number, with a field of `bits + 1` bits for each exponent, and a product is a sum.
Only monomials whose exponents leave the top bit free are multiplied, so no field overflows.
-/

/-- The low `bits` bits of each field. -/
noncomputable def mask (bits count : Nat) : Nat :=
  Nat.rec 0 (fun _ rest => 2 ^ bits - 1 + 2 ^ (bits + 1) * rest) count

/-- The monomials in `count` variables that commute. A cofactor is a monomial. -/
noncomputable def ring (count bits : Nat) : Monomials Nat Nat where
  same := Nat.beq
  below := Nat.ble
  fits m := Nat.beq (Nat.land m (mask bits count)) m
  one := nat_lit 0
  atom i := cond (Nat.ble count i) none (some (Nat.shiftLeft 1 (Nat.mul (Nat.succ bits) i)))
  mul := Nat.add
  decode m := m
  admits m := Nat.beq (Nat.land m (mask bits count)) m
  act := Nat.add

section Ring

variable {R : Type u} [CommRing R]

/-- The product of powers whose exponents are the digits of `m`. -/
noncomputable def powers (base : Nat) : Nat → (Nat → R) → Nat → R
  | 0, _, _ => 1
  | count + 1, value, m => value 0 ^ (m % base) * powers base count (value ·.succ) (m / base)

theorem powers_zero (base count : Nat) (value : Nat → R) : powers base count value 0 = 1 := by
  induction count generalizing value with
  | zero => rfl
  | succ _ ih => rw [powers, Nat.zero_mod, Nat.zero_div, ih, Semiring.pow_zero, Semiring.mul_one]

theorem powers_atom {base count i : Nat} (large : 1 < base) (value : Nat → R) (known : i < count) :
    powers base count value (base ^ i) = value i := by
  induction count generalizing value i with
  | zero => omega
  | succ _ ih => cases i with
    | zero =>
      rw [powers, Nat.pow_zero, Nat.mod_eq_of_lt large, Nat.div_eq_of_lt large, powers_zero,
        Semiring.pow_succ, Semiring.pow_zero, Semiring.mul_one, Semiring.one_mul]
    | succ i =>
      rw [powers, Nat.pow_succ, Nat.mul_mod_left, Nat.mul_div_cancel _ (by omega), ih _ (by omega),
        Semiring.pow_zero, Semiring.one_mul]

theorem fits_succ {bits count m : Nat} (fits : m &&& mask bits (count + 1) = m) :
    m % 2 ^ (bits + 1) < 2 ^ bits ∧
      m / 2 ^ (bits + 1) &&& mask bits count = m / 2 ^ (bits + 1) := by
  have positive := Nat.two_pow_pos bits
  have small : 2 ^ bits - 1 < 2 ^ (bits + 1) := by omega
  have step : mask bits (count + 1) = 2 ^ bits - 1 + 2 ^ (bits + 1) * mask bits count := rfl
  constructor
  · rw [← fits, Nat.and_mod_two_pow, step, Nat.add_mul_mod_self_left, Nat.mod_eq_of_lt small]
    exact Nat.lt_of_le_of_lt Nat.and_le_right (by omega)
  · conv => rhs; rw [← fits]
    rw [Nat.and_div_two_pow, step, Nat.add_mul_div_left _ _ (Nat.two_pow_pos _),
      Nat.div_eq_of_lt small, Nat.zero_add]

theorem powers_add {bits count m n : Nat} (value : Nat → R) (left : m &&& mask bits count = m)
    (right : n &&& mask bits count = n) :
    powers (2 ^ (bits + 1)) count value (m + n) =
      powers (2 ^ (bits + 1)) count value m * powers (2 ^ (bits + 1)) count value n := by
  induction count generalizing value m n with
  | zero => exact (Semiring.mul_one 1).symm
  | succ count ih =>
    have ⟨low, high⟩ := fits_succ left
    have ⟨low', high'⟩ := fits_succ right
    have room : m % 2 ^ (bits + 1) + n % 2 ^ (bits + 1) < 2 ^ (bits + 1) := by omega
    rw [powers, powers, powers, Nat.add_div (Nat.two_pow_pos _), if_neg (Nat.not_le_of_lt room),
      Nat.add_zero (m / _ + n / _), Nat.add_mod, Nat.mod_eq_of_lt room, ih _ high high', Semiring.pow_add]
    simp only [Semiring.mul_assoc]
    rw [← Semiring.mul_assoc (value 0 ^ (n % _)), CommSemiring.mul_comm (value 0 ^ (n % _)),
      Semiring.mul_assoc]

/-- Variable `i` has the value at place `i`. -/
noncomputable def Model.ofRing (count bits : Nat) (values : List R) :
    Model (ring count bits) R where
  Context := PUnit
  atom _ := assign values
  value _ := powers (2 ^ (bits + 1)) count (assign values)
  valuation _ := {
    same _ _ same := congrArg _ (Nat.eq_of_beq_eq_true same)
    one := powers_zero ..
    atom i m known := by
      change cond _ _ (some (1 <<< ((bits + 1) * i))) = _ at known
      simp only [Bool.cond_eq_ite, Nat.ble_eq, Option.ite_none_left_eq_some, Option.some.injEq]
        at known
      rw [← known.2, Nat.one_shiftLeft, Nat.pow_mul]
      exact powers_atom (Nat.one_lt_two_pow (by omega)) _ (by omega)
    mul _ _ left right := powers_add _ (Nat.eq_of_beq_eq_true left) (Nat.eq_of_beq_eq_true right) }
  act context _ left := ⟨context, _, 1, fun _ right =>
    (powers_add _ (Nat.eq_of_beq_eq_true left) (Nat.eq_of_beq_eq_true right)).trans
      (Semiring.mul_one _).symm⟩

end Ring

/-! ## Words -/

/-- A word, with its letters as the digits of a number, the first letter lowest. -/
structure Packed where
  length : Nat
  digits : Nat

namespace Packed

noncomputable def same (u v : Packed) : Bool :=
  require (Nat.beq u.digits v.digits) (Nat.beq u.length v.length)

theorem eq_of_same {u v : Packed} (ok : same u v = true) : u = v := by
  have ⟨digits, length⟩ := require_eq_true.mp ok
  show Packed.mk u.length u.digits = v
  rw [Nat.eq_of_beq_eq_true digits, Nat.eq_of_beq_eq_true length]

/-- By length, then by letters from the right. -/
noncomputable def below (u v : Packed) : Bool :=
  Bool.rec (Nat.ble u.length v.length) (Nat.ble u.digits v.digits) (Nat.beq u.length v.length)

noncomputable def append (bits : Nat) (u v : Packed) : Packed :=
  ⟨Nat.add u.length v.length,
    Nat.add (Nat.mod u.digits (Nat.shiftLeft (nat_lit 1) (Nat.mul bits u.length)))
      (Nat.shiftLeft v.digits (Nat.mul bits u.length))⟩

noncomputable def letter (bits i : Nat) : Option Packed :=
  cond (Nat.ble (2 ^ bits) i) none (some ⟨1, i⟩)

noncomputable def ofWord (bits : Nat) : Word → Option Packed
  | [] => some ⟨0, 0⟩
  | i :: rest => (letter bits i).bind fun first => (ofWord bits rest).map (append bits first)

/-- The word at the low end of `code`: its length in `lengthBits` bits, then its letters. -/
noncomputable def read (bits lengthBits code : Nat) : Packed :=
  let length := slice code (nat_lit 0) lengthBits
  ⟨length, slice code lengthBits (Nat.mul bits length)⟩

/-- What follows that word. -/
noncomputable def after (bits lengthBits code : Nat) : Nat :=
  Nat.shiftRight code (Nat.add lengthBits (Nat.mul bits (read bits lengthBits code).length))

/-- Puts `m` between the first two words of `code`. -/
noncomputable def between (bits lengthBits code : Nat) (m : Packed) : Packed :=
  append bits (append bits (read bits lengthBits code) m)
    (read bits lengthBits (after bits lengthBits code))

variable {M : Type u} [Mul M] [One M] {bits : Nat} {value : Nat → M}

noncomputable def spell (base : Nat) (value : Nat → M) : Nat → Nat → M
  | 0, _ => 1
  | length + 1, digits => value (digits % base) * spell base value length (digits / base)

noncomputable def eval (bits : Nat) (value : Nat → M) (u : Packed) : M :=
  spell (2 ^ bits) value u.length u.digits

variable [Std.LawfulIdentity (α := M) (· * ·) 1]

theorem one_mul (x : M) : 1 * x = x := Std.LawfulLeftIdentity.left_id (op := (· * ·)) x

theorem mul_one (x : M) : x * 1 = x := Std.LawfulRightIdentity.right_id (op := (· * ·)) x

theorem eval_letter {i : Nat} {u : Packed} (found : letter bits i = some u) :
    u.eval bits value = value i := by
  simp only [letter, Bool.cond_eq_ite, Nat.ble_eq, Option.ite_none_left_eq_some, Option.some.injEq]
    at found
  rw [← found.2, eval, spell, spell, mul_one, Nat.mod_eq_of_lt (Nat.lt_of_not_le found.1)]

variable [Std.Associative (α := M) (· * ·)]

omit [One M] [Std.LawfulIdentity (α := M) (· * ·) 1] in
theorem mul_assoc (x y z : M) : x * y * z = x * (y * z) :=
  Std.Associative.assoc (op := (· * ·)) x y z

theorem eval_append (u v : Packed) :
    (append bits u v).eval bits value = u.eval bits value * v.eval bits value := by
  have ⟨length, digits⟩ := u
  show spell _ _ (length + v.length)
    (digits % 1 <<< (bits * length) + v.digits <<< (bits * length)) = spell _ _ length digits * _
  rw [Nat.one_shiftLeft, Nat.shiftLeft_eq, Nat.pow_mul]
  have positive := Nat.two_pow_pos bits
  induction length generalizing digits with
  | zero =>
    rw [Nat.pow_zero, Nat.mod_one, Nat.zero_add, Nat.zero_add, Nat.mul_one, spell, one_mul, eval]
  | succ length ih =>
    rw [Nat.succ_add, spell, spell, mul_assoc, ← ih, Nat.pow_succ, ← Nat.mul_assoc,
      Nat.add_mul_mod_self_right, Nat.add_mul_div_right _ _ positive, Nat.mod_mul_left_mod,
      Nat.mod_mul_left_div_self]

theorem eval_ofWord {word : Word} {u : Packed} (found : ofWord bits word = some u) :
    u.eval bits value = Tietze.eval value word := by
  induction word generalizing u with
  | nil => rw [← Option.some.inj found]; rfl
  | cons i rest ih =>
    have ⟨_, first, more⟩ := Option.bind_eq_some_iff.mp found
    obtain ⟨_, others, rfl⟩ := Option.map_eq_some_iff.mp more
    rw [eval_append, eval_letter first, ih others, eval_cons]

theorem eval_between (bits lengthBits code : Nat) (value : Nat → M) : ∃ left right, ∀ m,
    (between bits lengthBits code m).eval bits value = left * m.eval bits value * right :=
  ⟨_, _, fun m => by rw [between, eval_append, eval_append]⟩

end Packed

/-! ## Algebras -/

/-- Words in letters of `bits` bits. A cofactor is a word for each side. -/
noncomputable def algebra (bits lengthBits : Nat) : Monomials Nat Packed where
  same := Packed.same
  below := Packed.below
  fits _ := true
  one := ⟨0, 0⟩
  atom := Packed.letter bits
  mul := Packed.append bits
  decode := Packed.read bits lengthBits
  admits _ := true
  act := Packed.between bits lengthBits

/-- Variable `i` has the value at place `i`. -/
noncomputable def Model.ofAlgebra {R : Type u} [Ring R] (bits lengthBits : Nat) (values : List R) :
    Model (algebra bits lengthBits) R :=
  haveI : Std.Associative (α := R) (· * ·) := ⟨Semiring.mul_assoc⟩
  haveI : Std.LawfulIdentity (α := R) (· * ·) 1 :=
    { left_id := Semiring.one_mul, right_id := Semiring.mul_one }
  { Context := PUnit
    atom _ := assign values
    value _ := Packed.eval bits (assign values)
    valuation _ := {
      same _ _ same := congrArg _ (Packed.eq_of_same same)
      one := rfl
      atom _ _ := Packed.eval_letter
      mul u v _ _ := Packed.eval_append u v }
    act context cofactor _ :=
      have ⟨left, right, law⟩ := Packed.eval_between bits lengthBits cofactor (assign values)
      ⟨context, left, right, fun m _ => law m⟩ }

/-! ## Rigs

A monomial is a list of words, the largest first. Under `∘` a rig is the commutative ring whose
variables are the words.
-/

/-- `∘` -/
noncomputable def union (m : List Packed) : List Packed → List Packed :=
  List.rec (fun n => n) (fun u m' withRest n =>
    List.rec (u :: m') (fun v n' more =>
      Bool.rec (u :: withRest (v :: n')) (v :: more) (Packed.below u v)) n) m

noncomputable def sameWords (m : List Packed) : List Packed → Bool :=
  List.rec List.isEmpty
    (fun u _ rest n => List.rec false (fun v n' _ => require (Packed.same u v) (rest n')) n) m

theorem eq_of_sameWords {m n : List Packed} (ok : sameWords m n = true) : m = n := by
  induction m generalizing n with
  | nil => exact (List.isEmpty_iff.mp ok).symm
  | cons u m ih => cases n with
    | nil => exact nomatch ok
    | cons v n =>
      have ⟨first, rest⟩ := require_eq_true.mp ok
      rw [Packed.eq_of_same first, ih rest]

noncomputable def belowWords (m : List Packed) : List Packed → Bool :=
  List.rec (fun _ => true) (fun u _ rest n =>
    List.rec false (fun v n' _ => cond (Packed.same u v) (rest n') (Packed.below u v)) n) m

/-- The words of `code`, which begins with their number. -/
noncomputable def readWords (bits lengthBits code : Nat) : List Packed :=
  Nat.rec (motive := fun _ => Nat → List Packed) (fun _ => [])
    (fun _ rest code => Packed.read bits lengthBits code :: rest (Packed.after bits lengthBits code))
    (slice code (nat_lit 0) lengthBits) (Nat.shiftRight code lengthBits)

/-- Multisets of words. A cofactor is a word for each side, and a multiset to join. -/
noncomputable def rig (bits lengthBits : Nat) : Monomials Word (List Packed) where
  same := sameWords
  below := belowWords
  fits _ := true
  one := []
  atom word := (Packed.ofWord bits word).map ([·])
  mul := union
  decode := readWords bits lengthBits
  admits _ := true
  act code m :=
    union (readWords bits lengthBits (Packed.after bits lengthBits (Packed.after bits lengthBits code)))
      (m.map (Packed.between bits lengthBits code))

section Rig

variable {M R : Type u} [CommRing R]

noncomputable def evalWords (value : Packed → R) : List Packed → R
  | [] => 1
  | u :: rest => value u * evalWords value rest

theorem evalWords_union (value : Packed → R) (m n : List Packed) :
    evalWords value (union m n) = evalWords value m * evalWords value n := by
  induction m generalizing n with
  | nil => exact (Semiring.one_mul _).symm
  | cons u m outer => induction n with
    | nil => exact (Semiring.mul_one _).symm
    | cons v n inner =>
      show evalWords value
        (Bool.rec (u :: union m (v :: n)) (v :: union (u :: m) n) (Packed.below u v)) = _
      cases Packed.below u v
      · simp only [evalWords, outer, Semiring.mul_assoc]
      · simp only [evalWords, inner]
        rw [← Semiring.mul_assoc, CommSemiring.mul_comm (value v), Semiring.mul_assoc _ (value v)]

variable [Mul M] [One M] [Std.Associative (α := M) (· * ·)] [Std.LawfulIdentity (α := M) (· * ·) 1]

/-- A context is a pair of elements, to the left and to the right of each word. -/
noncomputable def Model.ofRig (bits lengthBits : Nat) (w : M → R) (values : List M) :
    Model (rig bits lengthBits) R where
  Context := M × M
  atom context word := w (context.1 * eval (assign values) word * context.2)
  value context := evalWords fun u => w (context.1 * u.eval bits (assign values) * context.2)
  valuation _ := {
    same _ _ same := congrArg _ (eq_of_sameWords same)
    one := rfl
    atom _ _ known := by
      obtain ⟨_, found, rfl⟩ := Option.map_eq_some_iff.mp known
      rw [evalWords, evalWords, Semiring.mul_one, Packed.eval_ofWord found]
    mul m n _ _ := evalWords_union _ m n }
  act context cofactor _ := by
    have ⟨left, right, law⟩ := Packed.eval_between bits lengthBits cofactor (assign values)
    refine ⟨(context.1 * left, right * context.2), _, 1, fun m _ =>
      (evalWords_union ..).trans ((congrArg _ ?_).trans (Semiring.mul_one _).symm)⟩
    induction m with
    | nil => rfl
    | cons u m ih => rw [List.map, evalWords, evalWords, ih rfl, law]; simp only [Packed.mul_assoc]

/-- For a literal word this unfolds to `w (x * y)`. -/
noncomputable def plainly (w : M → R) (values : List M) (word : Word) : R :=
  w (eval (assign values) word)

theorem Model.ofRig_plainly (bits lengthBits : Nat) (w : M → R) (values : List M) :
    (Model.ofRig bits lengthBits w values).atom (1, 1) = plainly w values :=
  funext fun _ => congrArg w ((Packed.mul_one _).trans (Packed.one_mul _))

end Rig

end Tietze.Poly
