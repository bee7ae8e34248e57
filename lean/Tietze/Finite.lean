module

public import Tietze.Term

/-!
# Finite algebras: tables, and affine operations

A law is tested in a table for all values of its variables at once. A *plane* is a number with a bit
for each assignment, and a term's value is a list of planes, one for each of its binary digits. An
operation is then a circuit of `and` and `xor` on planes, in which the kernel's memory shares equal
parts. The number of reductions depends on the size of the table and not on that of the assignments.
Where the planes would fill the memory, the assignments are split into parts by their highest digits.

In an affine algebra a term is a linear form, and two forms are compared by their coefficients.
-/

@[expose] public section

namespace Tietze

/-! ## Circuits on planes -/

namespace Planes

/-- `2 ^ exponent`. -/
noncomputable def power (exponent : Nat) : Nat := Nat.shiftLeft (nat_lit 1) exponent

theorem power_eq (exponent : Nat) : power exponent = 2 ^ exponent := Nat.one_shiftLeft _

/-- The plane that is true for each assignment of `digits` binary digits. -/
noncomputable def full (digits : Nat) : Nat := Nat.sub (power (power digits)) (nat_lit 1)

theorem testBit_full (digits i : Nat) : (full digits).testBit i = decide (i < 2 ^ digits) := by
  rw [full, power_eq, power_eq]; exact Nat.testBit_two_pow_sub_one _ _

/-- Appends to `above` the digits that planes have for assignment `i`, the highest first. -/
noncomputable def read (i : Nat) (planes : List Nat) (above : Nat) : Nat :=
  planes.foldl (fun above plane => 2 * above + (plane.testBit i).toNat) above

/-- The truth table of `bit`, on the numbers that are `above` followed by `digits` more digits. -/
noncomputable def truth (bit : Nat → Nat) (digits : Nat) : Nat → Nat :=
  Nat.rec (fun above => Nat.mod (force above bit) (nat_lit 2))
    (fun digits rest above =>
      Nat.add (rest (Nat.mul (nat_lit 2) above))
        (Nat.shiftLeft (rest (Nat.succ (Nat.mul (nat_lit 2) above))) (power digits)))
    digits

theorem truth_succ (bit : Nat → Nat) (digits above : Nat) : truth bit (digits + 1) above =
    truth bit digits (2 * above) + truth bit digits (2 * above + 1) * 2 ^ 2 ^ digits := by
  rw [← Nat.shiftLeft_eq, ← power_eq]; rfl

theorem truth_lt (bit : Nat → Nat) (digits above : Nat) : truth bit digits above < 2 ^ 2 ^ digits := by
  induction digits generalizing above with
  | zero => exact Nat.mod_lt _ (by decide)
  | succ digits ih =>
    rw [truth_succ, Nat.pow_succ, Nat.mul_two, Nat.pow_add]
    have := Nat.mul_le_mul_right (2 ^ 2 ^ digits) (Nat.succ_le_of_lt (ih (2 * above + 1)))
    rw [Nat.succ_mul] at this
    have := ih (2 * above)
    omega

/-- Applies a truth table to planes, by cases on each in turn. -/
noncomputable def circuit (digits : Nat) (inputs : List Nat) : Nat → Nat :=
  List.rec (fun table => Nat.rec (nat_lit 0) (fun _ _ => full digits) table)
    (fun input others rest table =>
      force (Nat.land table (full (lengthOf others))) fun low =>
      force (Nat.shiftRight table (power (lengthOf others))) fun high =>
        Nat.xor (rest low) (Nat.land input (Nat.xor (rest low) (rest high))))
    inputs

theorem circuit_sound {digits i : Nat} (small : i < 2 ^ digits) (bit : Nat → Nat)
    (inputs : List Nat) (above : Nat) :
    ((circuit digits inputs (truth bit inputs.length above)).testBit i).toNat =
      bit (read i inputs above) % 2 := by
  induction inputs generalizing above with
  | nil =>
    show ((circuit digits [] (force above bit % 2)).testBit i).toNat = bit above % 2
    rw [force_eq]
    obtain even | odd := Nat.mod_two_eq_zero_or_one (bit above)
    · rw [even]; exact congrArg Bool.toNat (Nat.zero_testBit i)
    · rw [odd]; exact congrArg Bool.toNat ((testBit_full _ _).trans (decide_eq_true small))
  | cons input others ih =>
    have unfolded (table : Nat) : circuit digits (input :: others) table =
        circuit digits others (table % 2 ^ 2 ^ others.length) ^^^ input &&&
          (circuit digits others (table % 2 ^ 2 ^ others.length) ^^^
            circuit digits others (table / 2 ^ 2 ^ others.length)) := by
      rw [← Nat.and_two_pow_sub_one_eq_mod, ← Nat.shiftRight_eq_div_pow, ← power_eq, ← power_eq,
        ← lengthOf_eq]
      show (force (table &&& power (power (lengthOf others)) - 1) fun low =>
        force (table >>> power (lengthOf others)) fun high => circuit digits others low ^^^
          input &&& (circuit digits others low ^^^ circuit digits others high)) = _
      rw [force_eq, force_eq]
    have low := truth_lt bit others.length (2 * above)
    rw [unfolded, List.length_cons, truth_succ, Nat.add_mul_mod_self_right, Nat.mod_eq_of_lt low,
      Nat.add_mul_div_right _ _ (Nat.two_pow_pos _), Nat.div_eq_of_lt low, Nat.zero_add]
    refine Eq.trans ?_ (ih (2 * above + (input.testBit i).toNat))
    cases chosen : input.testBit i <;> simp [chosen]

/-- The planes `plane (width - 1)`, …, `plane 0`. -/
noncomputable def list (plane : Nat → Nat) (width : Nat) : List Nat :=
  Nat.rec [] (fun digit rest => plane digit :: rest) width

/-- For assignment `i` the planes spell `value`, in `width` digits. -/
def Spell (i width : Nat) (planes : List Nat) (value : Nat) : Prop :=
  ∀ above, read i planes above = above * 2 ^ width + value

theorem spell_list {i value : Nat} {plane : Nat → Nat}
    (digits : ∀ digit, ((plane digit).testBit i).toNat = value >>> digit % 2) (width : Nat) :
    Spell i width (list plane width) (value % 2 ^ width) := by
  induction width with
  | zero => intro above; rw [Nat.pow_zero, Nat.mod_one, Nat.mul_one]; rfl
  | succ width ih =>
    refine fun above => (ih _).trans ?_
    show (2 * above + ((plane width).testBit i).toNat) * _ + _ = _
    rw [digits, Nat.mod_pow_succ, Nat.shiftRight_eq_div_pow, Nat.pow_succ, Nat.add_mul]
    ac_rfl

/-- The planes of `function` of the number that the inputs spell. -/
noncomputable def apply (digits width : Nat) (function : Nat → Nat) (inputs : List Nat) : List Nat :=
  force (lengthOf inputs) fun count =>
    list (fun digit => circuit digits inputs
      (truth (fun index => Nat.shiftRight (function index) digit) count (nat_lit 0))) width

theorem spell_apply {digits i width : Nat} (small : i < 2 ^ digits) (function : Nat → Nat)
    (inputs : List Nat) (fits : function (read i inputs 0) < 2 ^ width) :
    Spell i width (apply digits width function inputs) (function (read i inputs 0)) := by
  rw [apply, force_eq, lengthOf_eq, ← Nat.mod_eq_of_lt fits]
  exact spell_list (fun _ => circuit_sound small _ _ _) _

/-- The plane of the assignments' own digit `digit`. -/
noncomputable def stripes (digit digits : Nat) : Nat :=
  Nat.rec (nat_lit 0)
    (fun digits rest => Bool.rec (Nat.lor rest (Nat.shiftLeft rest (power digits)))
      (Nat.shiftLeft (full digits) (power digits)) (Nat.beq digit digits))
    digits

theorem testBit_stripes (digit digits i : Nat) :
    (stripes digit digits).testBit i = (decide (i < 2 ^ digits) && i.testBit digit) := by
  induction digits generalizing i with
  | zero =>
    refine (Nat.zero_testBit i).trans ?_
    cases i <;> simp
  | succ digits ih =>
    have unfolded : stripes digit (digits + 1) = if digit = digits then full digits <<< 2 ^ digits
        else stripes digit digits ||| stripes digit digits <<< 2 ^ digits := by
      rw [← power_eq]
      show Bool.rec (motive := fun _ => Nat) _ _ (Nat.beq digit digits) = _
      cases same : Nat.beq digit digits
      · rw [if_neg (Nat.ne_of_beq_eq_false same)]; rfl
      · rw [if_pos (Nat.eq_of_beq_eq_true same)]; rfl
    rw [unfolded]
    by_cases low : i < 2 ^ digits
    · have within : i < 2 ^ (digits + 1) := by omega
      split <;> simp [*, Nat.not_le.mpr low, Nat.testBit_lt_two_pow low]
    obtain ⟨j, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_not_lt low)
    by_cases high : j < 2 ^ digits
    · have within : 2 ^ digits + j < 2 ^ (digits + 1) := by omega
      obtain below | same | above := Nat.lt_trichotomy digit digits
      · simp [Nat.ne_of_lt below, ih, low, high, within, Nat.testBit_two_pow_add_gt below]
      · simp [same, testBit_full, high, within, Nat.testBit_two_pow_add_eq,
          Nat.testBit_lt_two_pow high]
      · have beyond := Nat.lt_of_lt_of_le within (Nat.pow_le_pow_right (by decide) above)
        simp [Nat.ne_of_gt above, ih, Nat.testBit_lt_two_pow beyond,
          Nat.testBit_lt_two_pow (Nat.lt_of_le_of_lt (Nat.le_add_left _ _) beyond)]
    · have beyond : ¬ 2 ^ digits + j < 2 ^ (digits + 1) := by omega
      split <;> simp [ih, testBit_full, low, high, beyond]

/-- The same, where bit `i` of a plane is for the assignment `i ^^^ offset`. -/
noncomputable def stripesFrom (offset digit digits : Nat) : Nat :=
  Nat.xor (stripes digit digits)
    (Nat.mul (Nat.mod (Nat.shiftRight offset digit) (nat_lit 2)) (full digits))

theorem testBit_stripesFrom {digits i : Nat} (small : i < 2 ^ digits) (offset digit : Nat) :
    (stripesFrom offset digit digits).testBit i = (i ^^^ offset).testBit digit := by
  show (stripes digit digits ^^^ offset >>> digit % 2 * full digits).testBit i = _
  rw [Nat.shiftRight_eq_div_pow, ← Nat.toNat_testBit]
  cases bit : offset.testBit digit <;> simp [testBit_stripes, testBit_full, small, bit]

theorem low_xor_high (i digits : Nat) : i % 2 ^ digits ^^^ i >>> digits <<< digits = i := by
  refine Nat.eq_of_testBit_eq fun digit => ?_
  rw [Nat.testBit_xor, Nat.testBit_mod_two_pow, Nat.testBit_shiftLeft, Nat.testBit_shiftRight]
  obtain low | high := Nat.lt_or_ge digit digits
  · simp [low, Nat.not_le.mpr low]
  · simp [Nat.not_lt.mpr high, Nat.add_sub_cancel' high, show digits ≤ digit from high]

/-- `List.flatten`. -/
noncomputable def join (lists : List (List Nat)) : List Nat :=
  List.rec [] (fun head _ rest => List.rec rest (fun plane _ rest => plane :: rest) head) lists

theorem read_join (i : Nat) (head : List Nat) (tail : List (List Nat)) (above : Nat) :
    read i (join (head :: tail)) above = read i (join tail) (read i head above) := by
  induction head generalizing above with
  | nil => rfl
  | cons _ _ ih => exact ih _

end Planes

/-! ## Algebras -/

/-- Operations on the numbers from 0 to `last`. -/
inductive Finite
  /-- Each table is one number. An entry has `width` bits, and its index is the arguments, written
  one after another in `width` bits each. -/
  | table (last width : Nat) (tables : List Nat)
  /-- With the coefficients `[p, q, r]`, an operation takes `a` and `b` to `p * a + q * b + r`. -/
  | affine (last : Nat) (coefficients : List (List Nat))

namespace Finite

/-- The number that the arguments spell after `above`. -/
noncomputable def index (width : Nat) (arguments : List Nat) : Nat → Nat :=
  List.rec (fun above => above)
    (fun argument _ rest above => rest (Nat.add (Nat.shiftLeft above width) argument)) arguments

/-- An entry of a table. -/
noncomputable def entry (last width : Nat) (tables : List Nat) (operation index : Nat) : Nat :=
  Nat.mod (slice (pick (nat_lit 0) tables operation) (Nat.mul width index) width) (Nat.succ last)

/-- The arguments times their coefficients, and `one` times the next coefficient, added up. -/
noncomputable def combine (one : Nat) (coefficients : List Nat) : List Nat → Nat :=
  List.rec (fun _ => nat_lit 0)
    (fun coefficient _ rest arguments => List.rec (Nat.mul coefficient one)
      (fun argument others _ => Nat.add (Nat.mul coefficient argument) (rest others)) arguments)
    coefficients

variable (model : Finite)

/-- Its greatest element. -/
noncomputable def last : Nat := Finite.rec (fun last _ _ => last) (fun last _ => last) model

/-- Its operations, on numbers. -/
noncomputable def operation : Nat → List Nat → Nat :=
  Finite.rec
    (fun last width tables operation arguments =>
      force (index width arguments (nat_lit 0)) fun index =>
        Nat.add (entry last width tables operation index) (nat_lit 0))
    (fun last coefficients operation arguments =>
      Nat.mod (combine (nat_lit 1) (pick [] coefficients operation) arguments) (Nat.succ last))
    model

theorem table_operation (last width : Nat) (tables : List Nat) (number : Nat) (arguments : List Nat) :
    (table last width tables).operation number arguments =
      entry last width tables number (index width arguments 0) :=
  force_eq (index width arguments 0) fun index => entry last width tables number index + 0

theorem operation_lt (number : Nat) (arguments : List Nat) :
    model.operation number arguments < model.last + 1 := by
  cases model with
  | table => rw [table_operation]; exact Nat.mod_lt _ (Nat.succ_pos _)
  | affine => exact Nat.mod_lt _ (Nat.succ_pos _)

/-- The algebra that it stands for. -/
noncomputable def algebra : Algebra (Fin (model.last + 1)) :=
  ⟨0, fun number arguments => ⟨model.operation number (arguments.map Fin.val), model.operation_lt _ _⟩⟩

theorem at_iff (law : Law) (values : List (Fin (model.last + 1))) :
    law.At model.algebra values ↔
      law.lhs.fold (fun number => (pick 0 values number).val) model.operation =
        law.rhs.fold (fun number => (pick 0 values number).val) model.operation := by
  have value (term : Term) : (term.fold (pick 0 values) model.algebra.apply).val =
      term.fold (fun number => (pick 0 values number).val) model.operation := by
    induction term using Term.induction with
    | var => rfl
    | app number arguments ih =>
      rw [Term.fold_app, Term.fold_app]
      exact congrArg (model.operation number) (List.map_map.trans (List.map_congr_left ih))
  rw [← value, ← value]; exact Fin.ext_iff

/-! ### Tables -/

open Planes in
/-- The planes of a term's value. Variable `v` has the assignment's digits from `width * v` on. -/
noncomputable def planes (last width : Nat) (tables : List Nat) (offset digits : Nat) :
    Term → List Nat :=
  Term.fold
    (fun number => apply digits width (fun value => Nat.mod value (Nat.succ last))
      (list (fun digit => stripesFrom offset (Nat.add (Nat.mul width number) digit) digits) width))
    (fun operation arguments => apply digits width (entry last width tables operation) (join arguments))

open Planes in
/-- Tests that the sides of a law are equal, or that they differ, for all assignments whose highest
`split` digits spell `part`. -/
noncomputable def tableTest (last width : Nat) (tables : List Nat) (equal : Bool) (law : Law)
    (split part : Nat) : Bool :=
  require (Nat.ble (Nat.succ last) (power width))
    (force (Nat.sub (Nat.mul width law.count) split) fun digits =>
      (fun inputs => force (lengthOf inputs) fun count =>
        Nat.beq (full digits) (circuit digits inputs (truth
          (fun both => Bool.toNat
            (Nat.beq (Nat.div both (power width)) (Nat.mod both (power width)) == equal))
          count (nat_lit 0))))
        (join [planes last width tables (Nat.shiftLeft part digits) digits law.lhs,
          planes last width tables (Nat.shiftLeft part digits) digits law.rhs]))

theorem exists_assignment {last width : Nat} (fits : last + 1 ≤ 2 ^ width)
    (values : List (Fin (last + 1))) : ∃ i < 2 ^ (width * values.length),
      ∀ number, i >>> (width * number) % 2 ^ width = (pick 0 values number).val := by
  induction values with
  | nil => exact ⟨0, Nat.two_pow_pos _, fun _ => by simp [pick_eq]⟩
  | cons value values ih =>
    have ⟨i, small, digits⟩ := ih
    have fits := Nat.lt_of_lt_of_le value.isLt fits
    refine ⟨value + i * 2 ^ width, ?_, fun | 0 => ?_ | number + 1 => ?_⟩
    · have := Nat.mul_le_mul_right (2 ^ width) (Nat.succ_le_of_lt small)
      rw [Nat.succ_mul] at this
      rw [List.length_cons, Nat.mul_succ, Nat.pow_add]; omega
    · exact (Nat.add_mul_mod_self_right _ _ _).trans (Nat.mod_eq_of_lt fits)
    · rw [Nat.mul_succ, Nat.add_comm _ width, Nat.shiftRight_add, Nat.shiftRight_eq_div_pow _ width,
        Nat.add_mul_div_right _ _ (Nat.two_pow_pos _), Nat.div_eq_of_lt fits, Nat.zero_add]
      exact digits number

open Planes in
theorem spell_planes {last width offset digits i : Nat} (tables : List Nat)
    (fits : last + 1 ≤ 2 ^ width) (small : i < 2 ^ digits) {values : Nat → Fin (last + 1)}
    (assigned : ∀ number, (i ^^^ offset) >>> (width * number) % 2 ^ width = (values number).val)
    (term : Term) :
    Planes.Spell i width (planes last width tables offset digits term)
      (term.fold (fun number => (values number).val) (table last width tables).operation) := by
  have reduced (value : Nat) : value % (last + 1) < 2 ^ width :=
    Nat.lt_of_lt_of_le (Nat.mod_lt _ (Nat.succ_pos _)) fits
  induction term using Term.induction with
  | var number =>
    have raw := spell_list (i := i) (value := (i ^^^ offset) >>> (width * number))
      (plane := fun digit => stripesFrom offset (width * number + digit) digits) (fun digit => by
        rw [testBit_stripesFrom small, ← Nat.shiftRight_add,
          Nat.toNat_testBit, Nat.shiftRight_eq_div_pow]) width 0
    have spelled := spell_apply (width := width) small (· % (last + 1))
      (list (fun digit => stripesFrom offset (width * number + digit) digits) width) (reduced _)
    rw [raw, Nat.zero_mul, Nat.zero_add, assigned] at spelled
    exact fun above => (spelled above).trans (congrArg (_ + ·) (Nat.mod_eq_of_lt (values number).isLt))
  | app number arguments ih =>
    have joined (above : Nat) :
        Planes.read i (join (arguments.map (planes last width tables offset digits))) above =
        index width (arguments.map (Term.fold (fun number => (values number).val)
          (table last width tables).operation)) above := by
      induction arguments generalizing above with
      | nil => rfl
      | cons head tail rest =>
        have ⟨first, others⟩ := List.forall_mem_cons.mp ih
        rw [List.map_cons, read_join, first, rest others, ← Nat.shiftLeft_eq]; rfl
    have spelled := spell_apply (width := width) small (entry last width tables number)
      (join (arguments.map (planes last width tables offset digits))) (reduced _)
    rw [joined] at spelled
    unfold planes
    rw [Term.fold_app, Term.fold_app, table_operation]
    exact spelled

open Planes in
theorem tableTest_sound {last width : Nat} {tables : List Nat} {equal : Bool} {law : Law}
    {split : Nat} (ok : ∀ part < 2 ^ split, tableTest last width tables equal law split part = true)
    (values : List (Fin (last + 1))) (length : values.length = law.count) :
    law.At (table last width tables).algebra values ↔ equal = true := by
  simp only [tableTest, require_eq_true, force_eq, lengthOf_eq, power_eq] at ok
  have fits : last + 1 ≤ 2 ^ width := Nat.le_of_ble_eq_true (ok 0 (Nat.two_pow_pos _)).1
  have ⟨whole, within, assigned⟩ := exists_assignment fits values
  have enough : width * values.length ≤ Nat.sub (Nat.mul width law.count) split + split :=
    length ▸ Nat.le_add_of_sub_le (Nat.le_refl _)
  generalize Nat.sub (Nat.mul width law.count) split = digits at ok enough
  have ok := ok (whole >>> digits) (by
    rw [Nat.shiftRight_eq_div_pow]
    exact Nat.div_lt_of_lt_mul (Nat.pow_add .. ▸
      Nat.lt_of_lt_of_le within (Nat.pow_le_pow_right (by decide) enough)))
  have small := Nat.mod_lt whole (Nat.two_pow_pos digits)
  rw [← low_xor_high whole digits] at assigned
  generalize whole % 2 ^ digits = i at small assigned
  have tested := congrArg (fun plane => (plane.testBit i).toNat) (Nat.eq_of_beq_eq_true ok.2)
  have bound : law.rhs.fold (fun number => (pick 0 values number).val)
      (table last width tables).operation < 2 ^ width := by
    refine Nat.lt_of_lt_of_le ?_ fits
    cases law.rhs with
    | var => exact Fin.isLt _
    | app => exact (table last width tables).operation_lt _ _
  simp only [circuit_sound small, testBit_full, small, read_join,
    spell_planes (offset := Nat.shiftLeft (whole >>> digits) digits) tables fits small assigned _ _] at tested
  refine (at_iff (table last width tables) law values).trans ?_
  show law.lhs.fold (fun number => (pick 0 values number).val) _ =
    law.rhs.fold (fun number => (pick 0 values number).val) _ ↔ _
  generalize Term.fold _ _ law.lhs = left, Term.fold _ _ law.rhs = right at tested bound
  change 1 = Bool.toNat (Nat.beq (((0 * _ + left) * 2 ^ width + right) / 2 ^ width)
    (((0 * _ + left) * 2 ^ width + right) % 2 ^ width) == equal) % 2 at tested
  rw [Nat.zero_mul, Nat.zero_add, Nat.add_comm, Nat.add_mul_mod_self_right, Nat.mod_eq_of_lt bound,
    Nat.add_mul_div_right _ _ (Nat.two_pow_pos _), Nat.div_eq_of_lt bound, Nat.zero_add] at tested
  rw [← Nat.beq_eq]
  generalize Nat.beq left right = same at tested
  revert tested; cases same <;> cases equal <;> decide

/-! ### Affine operations -/

/-- A term as a linear form, at a point. Coordinate 0 stands for 1, and `v + 1` for variable `v`. -/
noncomputable def form (coefficients : List (List Nat)) (term : Term) (point : Nat → Nat) : Nat :=
  term.fold (fun number => point (Nat.succ number))
    (fun operation => combine (point (nat_lit 0)) (pick [] coefficients operation))

/-- The point that is 1 in one coordinate and 0 in the others. -/
noncomputable def unit (coordinate other : Nat) : Nat :=
  Bool.rec (nat_lit 0) (nat_lit 1) (Nat.beq coordinate other)

theorem form_linear (coefficients : List (List Nat)) (term : Term) (p q : Nat → Nat) (factor : Nat) :
    form coefficients term (fun i => p i + factor * q i) =
      form coefficients term p + factor * form coefficients term q := by
  induction term using Term.induction with
  | var => rfl
  | app number arguments ih =>
    simp only [form, Term.fold_app] at ih ⊢
    generalize pick [] coefficients number = list
    induction list generalizing arguments with
    | nil => rfl
    | cons coefficient list rest =>
      cases arguments with
      | nil =>
        show coefficient * (p 0 + factor * q 0) = coefficient * p 0 + factor * (coefficient * q 0)
        rw [Nat.mul_add, Nat.mul_left_comm]
      | cons head tail =>
        have ⟨first, others⟩ := List.forall_mem_cons.mp ih
        have step (one x : Nat) (xs : List Nat) :
          combine one (coefficient :: list) (x :: xs) = coefficient * x + combine one list xs := rfl
        simp only [List.map_cons, step, first, rest tail others, Nat.mul_add]
        ac_rfl

theorem form_sound (last : Nat) (coefficients : List (List Nat)) (term : Term)
    (values : Nat → Fin (last + 1)) :
    term.fold (fun number => (values number).val) (affine last coefficients).operation =
      form coefficients term (Nat.rec 1 fun number _ => (values number).val) % (last + 1) := by
  induction term using Term.induction with
  | var number => exact (Nat.mod_eq_of_lt (values number).isLt).symm
  | app number arguments ih =>
    simp only [form, Term.fold_app] at ih ⊢
    show combine 1 _ _ % (last + 1) = combine 1 _ _ % (last + 1)
    generalize pick [] coefficients number = list
    induction list generalizing arguments with
    | nil => rfl
    | cons coefficient list rest =>
      cases arguments with
      | nil => rfl
      | cons head tail =>
        have ⟨first, others⟩ := List.forall_mem_cons.mp ih
        have step (x : Nat) (xs : List Nat) :
          combine 1 (coefficient :: list) (x :: xs) = coefficient * x + combine 1 list xs := rfl
        rw [List.map_cons, List.map_cons, step, step, first, Nat.add_mod, rest tail others,
          Nat.mul_mod_mod, ← Nat.add_mod]

/-- Tests that the sides have one coefficient for a coordinate, modulo `modulus`. -/
noncomputable def agree (coefficients : List (List Nat)) (modulus : Nat) (law : Law) (i : Nat) : Bool :=
  Nat.beq (Nat.mod (form coefficients law.lhs (unit i)) modulus)
    (Nat.mod (form coefficients law.rhs (unit i)) modulus)

/-- Where the variables' coefficients agree, the sides differ as their constants do. -/
theorem forms_agree {coefficients : List (List Nat)} {modulus count : Nat} {law : Law}
    (agrees : ∀ i < count, agree coefficients modulus law (i + 1) = true) (point : Nat → Nat)
    (one : point 0 = 1) (zero : ∀ i > count, point i = 0) :
    ∃ left right, left % modulus = right % modulus ∧
      form coefficients law.lhs point = form coefficients law.lhs (unit 0) + left ∧
      form coefficients law.rhs point = form coefficients law.rhs (unit 0) + right := by
  induction count generalizing point with
  | zero =>
    have : point = unit 0 := funext fun | 0 => one | i + 1 => zero _ (Nat.succ_pos i)
    exact ⟨0, 0, rfl, this ▸ rfl, this ▸ rfl⟩
  | succ count ih =>
    have ⟨earlier, top⟩ := Nat.forall_lt_succ_right.mp agrees
    have top : _ % modulus = _ % modulus := Nat.eq_of_beq_eq_true top
    let lower i := if i = count + 1 then 0 else point i
    have split : point = fun i => lower i + point (count + 1) * unit (count + 1) i := by
      funext i
      cases same : Nat.beq (count + 1) i <;> simp only [lower, unit, same]
      · rw [if_neg (Ne.symm (Nat.ne_of_beq_eq_false same))]; rfl
      · rw [← Nat.eq_of_beq_eq_true same]; simp
    have ⟨left, right, same, lhs, rhs⟩ := ih earlier lower one fun i above => by
      simp only [lower]; split
      · rfl
      · exact zero i (by omega)
    rw [split, form_linear, form_linear, lhs, rhs]
    refine ⟨_, _, ?_, Nat.add_assoc _ _ _, Nat.add_assoc _ _ _⟩
    rw [Nat.add_mod, same, Nat.mul_mod, top, ← Nat.mul_mod, ← Nat.add_mod]

theorem affine_sound {last modulus : Nat} {coefficients : List (List Nat)} {law : Law}
    (ok : allBelow law.count (fun i => agree coefficients modulus law (Nat.succ i)) = true)
    (values : List (Fin (last + 1))) (length : values.length = law.count) :
    ∃ left right, left % modulus = right % modulus ∧
      (law.At (affine last coefficients).algebra values ↔
        (form coefficients law.lhs (unit 0) + left) % (last + 1) =
          (form coefficients law.rhs (unit 0) + right) % (last + 1)) := by
  have ⟨left, right, same, lhs, rhs⟩ := forms_agree (allBelow_sound ok)
    (Nat.rec 1 fun number _ => (pick 0 values number).val) rfl fun
      | i + 1, above => by
        show (pick 0 values i).val = 0
        rw [pick_eq, List.getElem?_eq_none (by omega)]; rfl
  refine ⟨left, right, same, ?_⟩
  rw [← lhs, ← rhs, ← form_sound, ← form_sound]
  exact at_iff (affine last coefficients) law values

/-! ## The tests -/

theorem one_part {test : Nat → Bool} (ok : test 0 = true) : ∀ part < 2 ^ 0, test part = true :=
  fun _ below => Nat.lt_one_iff.mp below ▸ ok

/-- Tests that a law holds. -/
noncomputable def satisfies (law : Law) : Bool :=
  Finite.rec (fun last width tables => tableTest last width tables true law (nat_lit 0) (nat_lit 0))
    (fun last coefficients => require (agree coefficients (Nat.succ last) law (nat_lit 0))
      (allBelow law.count fun i => agree coefficients (Nat.succ last) law (Nat.succ i)))
    model

theorem holds (law : Law) (ok : model.satisfies law = true) : law.Holds model.algebra := by
  refine forAll_iff.mpr fun values length => ?_
  cases model with
  | table => exact (tableTest_sound (one_part ok) values length).mpr rfl
  | affine last coefficients =>
    have ⟨constants, ok⟩ := require_eq_true.mp ok
    have constants : _ % (last + 1) = _ % (last + 1) := Nat.eq_of_beq_eq_true constants
    have ⟨left, right, same, iff⟩ := affine_sound ok values length
    refine iff.mpr ?_
    show _ % (last + 1) = _ % (last + 1)
    rw [Nat.add_mod, constants, same, ← Nat.add_mod]

/-- Tests that a law holds for no values. An affine one has no solution modulo `divisor` either. -/
noncomputable def excludes (law : Law) (divisor : Nat) : Bool :=
  Finite.rec (fun last width tables => tableTest last width tables false law (nat_lit 0) (nat_lit 0))
    (fun last coefficients => require (Nat.beq (Nat.mod (Nat.succ last) divisor) (nat_lit 0))
      (require (!agree coefficients divisor law (nat_lit 0))
        (allBelow law.count fun i => agree coefficients divisor law (Nat.succ i))))
    model

theorem unsolvable (law : Law) (divisor : Nat) (ok : model.excludes law divisor = true) :
    ¬ law.Solvable model.algebra := fun solvable => by
  have ⟨values, length, holds⟩ := exists_of_forSome solvable
  cases model with
  | table => cases (tableTest_sound (one_part ok) values length).mp holds
  | affine last coefficients =>
    have ⟨divides, ok⟩ := require_eq_true.mp ok
    have ⟨constants, ok⟩ := require_eq_true.mp ok
    have divides : divisor ∣ last + 1 := Nat.dvd_of_mod_eq_zero (Nat.eq_of_beq_eq_true divides)
    have ⟨left, right, same, iff⟩ := affine_sound ok values length
    have equal : _ % (last + 1) % divisor = _ % (last + 1) % divisor :=
      congrArg (· % divisor) (iff.mp holds)
    rw [Nat.mod_mod_of_dvd _ divides, Nat.mod_mod_of_dvd _ divides, ← Nat.add_mod_mod, same, Nat.add_mod_mod] at equal
    have equal := congrArg (fun (n : Nat) => (n : Int)) equal
    simp only [Int.natCast_emod, Int.natCast_add, Int.emod_add_cancel_right] at equal
    refine Nat.ne_of_beq_eq_false ((Bool.not_eq_true' _).mp constants) ?_
    exact Int.ofNat_inj.mp equal

/-- Tests that a law fails where the digits of `witness`, in the base of the size, are the values. -/
noncomputable def refutes (law : Law) (witness : Nat) : Bool :=
  (fun values => Bool.rec true false
      (Nat.beq (law.lhs.fold values model.operation) (law.rhs.fold values model.operation)))
    fun number => Bool.rec (nat_lit 0)
      (Nat.mod (Nat.div witness (Nat.pow (Nat.succ model.last) number)) (Nat.succ model.last))
      (Nat.ble (Nat.succ number) law.count)

theorem fails (law : Law) (witness : Nat) (ok : model.refutes law witness = true) :
    ¬ law.Holds model.algebra := fun holds => by
  let values := (List.range law.count).map fun number =>
    Fin.ofNat (model.last + 1) (witness / (model.last + 1) ^ number)
  have equal := (at_iff model law values).mp (forAll_iff.mp holds values (by simp [values]))
  have digits : (fun number => (pick 0 values number).val) = fun number => Bool.rec 0
      (Nat.mod (Nat.div witness (Nat.pow (Nat.succ model.last) number)) (Nat.succ model.last))
      (Nat.ble (Nat.succ number) law.count) := by
    funext number
    cases within : Nat.ble (Nat.succ number) law.count
    · have beyond : ¬ number < law.count := Nat.not_le_of_not_ble_eq_true (by simp [within])
      simp [pick_eq, values, beyond]
    · have within : number < law.count := Nat.le_of_ble_eq_true within
      simp [pick_eq, values, within]; rfl
  rw [digits] at equal
  exact Bool.noConfusion (ok.symm.trans
    (congrArg (Bool.rec (motive := fun _ => Bool) true false) (Nat.beq_eq.mpr equal)))

/-- Tests that all of the laws hold. -/
noncomputable def satisfiesAll (laws : List Law) : Bool :=
  List.rec true (fun law _ rest => require (model.satisfies law) rest) laws

/-- All of the laws hold. -/
structure Satisfies (laws : List Law) : Prop where
  holds : ∀ law ∈ laws, law.Holds model.algebra

/-- Tests a law on one of `2 ^ split` parts of the assignments. An affine test is always whole. -/
noncomputable def satisfiesPart (law : Law) (split part : Nat) : Bool :=
  Finite.rec (fun last width tables => tableTest last width tables true law split part)
    (fun _ _ => model.satisfies law) model

/-- The first `count` parts pass. The kernel frees its memory after each `decide`. -/
noncomputable def Parts (law : Law) (split count : Nat) : Prop :=
  Nat.rec True (fun part rest => model.satisfiesPart law split part = true ∧ rest) count

section
variable {model} {law : Law} {laws : List Law}

theorem Satisfies.nil : model.Satisfies [] := ⟨fun _ member => nomatch member⟩

theorem Satisfies.atOnce (ok : model.satisfiesAll laws = true) : model.Satisfies laws := by
  induction laws with
  | nil => exact .nil
  | cons law _ ih =>
    have ⟨first, rest⟩ := require_eq_true.mp ok
    exact ⟨List.forall_mem_cons.mpr ⟨model.holds law first, (ih rest).holds⟩⟩

theorem Parts.each {split count : Nat} (parts : model.Parts law split count) :
    ∀ part < count, model.satisfiesPart law split part = true := by
  induction count with
  | zero => exact nofun
  | succ _ ih => exact Nat.forall_lt_succ_right.mpr ⟨ih parts.2, parts.1⟩

theorem Satisfies.inParts (split : Nat) (parts : model.Parts law split (Planes.power split))
    (rest : model.Satisfies laws) : model.Satisfies (law :: laws) := by
  have each := Planes.power_eq split ▸ parts.each
  refine ⟨List.forall_mem_cons.mpr ⟨forAll_iff.mpr fun values length => ?_, rest.holds⟩⟩
  cases model with
  | table => exact (tableTest_sound each values length).mpr rfl
  | affine last coefficients =>
    exact forAll_iff.mp ((affine last coefficients).holds law (each 0 (Nat.two_pow_pos _))) values length

end

/-- The statement of a countermodel follows from the facts about any algebra. Since `conclude` does
not know which one it is, Lean cannot unfold the operations while it compares two laws. -/
theorem countermodel {givens : List Law} {claim : Prop} (hold : model.Satisfies givens)
    (property : {α : Type} → Algebra α → Law → Prop) (goal : Law)
    (fails : ¬ property model.algebra goal)
    (conclude : ∀ (α : Type) (algebra : Algebra α),
      List.rec (motive := fun _ => Prop) (¬ property algebra goal)
        (fun law _ rest => law.Holds algebra ∧ rest) givens → claim) : claim := by
  refine conclude _ model.algebra ?_
  clear conclude
  induction givens with
  | nil => exact fails
  | cons law _ ih =>
    have ⟨first, rest⟩ := List.forall_mem_cons.mp hold.holds
    exact ⟨first, ih ⟨rest⟩⟩

end Finite

end Tietze
