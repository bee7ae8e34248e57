module

public import Tietze.Model

/-!
# Matrices modulo a number

A letter is a matrix, given by the rows in which it differs from the identity. The value of a word
is where it sends each unit vector. The kernel holds a vector in one number, with 32 bits for each
coordinate, so a letter costs only the entries that it lists. It stops comparing two words at the
first unit vector that parts them.
-/

@[expose] public section

namespace Tietze.Matrices

/-- The entries of a row that are not zero, each as its column and its value. -/
abbrev Row := List (Nat × Nat)

/-- The rows that are not those of the identity, each with its number. -/
abbrev Matrix := List (Nat × Row)

/-! ## Vectors as functions, in exact arithmetic -/

/-- The product of a row and a vector. -/
noncomputable def dot (vector : Nat → Nat) (row : Row) : Nat :=
  List.rec (nat_lit 0) (fun entry _ rest => Nat.add (Nat.mul entry.2 (vector entry.1)) rest) row

theorem dot_cons (vector : Nat → Nat) (entry : Nat × Nat) (row : Row) :
    dot vector (entry :: row) = entry.2 * vector entry.1 + dot vector row := rfl

/-- The product of a matrix and a vector. -/
noncomputable def times (vector : Nat → Nat) : Matrix → Nat → Nat
  | [], i => vector i
  | row :: rest, i => if i = row.1 then dot vector row.2 else times vector rest i

/-- Where a word sends a vector. -/
noncomputable def send (matrices : List Matrix) (word : Word) (vector : Nat → Nat) : Nat → Nat :=
  word.foldl (fun vector letter => times vector (matrices.getD letter [])) vector

/-- The vector `a x + b y`. -/
noncomputable def combine (a b : Nat) (x y : Nat → Nat) (i : Nat) : Nat := a * x i + b * y i

/-- The unit vector with 1 at `j`. -/
noncomputable def unit (j i : Nat) : Nat := if i = j then 1 else 0

theorem dot_combine (a b : Nat) (x y : Nat → Nat) (row : Row) :
    dot (combine a b x y) row = a * dot x row + b * dot y row := by
  induction row with
  | nil => rfl
  | cons entry row ih =>
    simp only [dot_cons, ih, combine, Nat.mul_add, Nat.mul_left_comm entry.2]
    omega

theorem times_combine (a b : Nat) (x y : Nat → Nat) (matrix : Matrix) :
    times (combine a b x y) matrix = combine a b (times x matrix) (times y matrix) := by
  funext i
  induction matrix with
  | nil => rfl
  | cons row rest ih =>
    by_cases here : i = row.1
    · simp only [times, combine, if_pos here, dot_combine]
    · simp only [times, combine, if_neg here, ih]

theorem send_combine (matrices : List Matrix) (word : Word) (a b : Nat) (x y : Nat → Nat) :
    send matrices word (combine a b x y) =
      combine a b (send matrices word x) (send matrices word y) := by
  induction word generalizing x y with
  | nil => rfl
  | cons letter word ih =>
    simp only [send, List.foldl_cons, times_combine]
    exact ih ..

/-- Words that agree on the unit vectors agree on all that those span. -/
theorem send_congr {matrices : List Matrix} {u v : Word} {modulus i : Nat} (size : Nat)
    (same : ∀ j < size, send matrices u (unit j) i % modulus = send matrices v (unit j) i % modulus)
    (x : Nat → Nat) (short : ∀ k, size ≤ k → x k = 0) :
    send matrices u x i % modulus = send matrices v x i % modulus := by
  induction size generalizing x with
  | zero =>
    have zero : x = combine 0 0 x x := funext fun k => by simp [combine, short k]
    rw [zero, send_combine, send_combine]
    simp [combine]
  | succ last ih =>
    have ⟨earlier, final⟩ := Nat.forall_lt_succ_right.mp same
    have parts : x = combine 1 (x last) (fun k => if k = last then 0 else x k) (unit last) :=
      funext fun k => by by_cases here : k = last <;> simp [combine, unit, here]
    have rest := ih earlier (fun k => if k = last then 0 else x k) fun k bound => by
      by_cases here : k = last
      · exact if_pos here
      · exact (if_neg here).trans (short k (by omega))
    rw [parts, send_combine, send_combine]
    simp only [combine, Nat.one_mul]
    rw [Nat.add_mod, Nat.mul_mod, rest, final, ← Nat.mul_mod, ← Nat.add_mod]

theorem times_beyond {x : Nat → Nat} {matrix : Matrix} {i : Nat}
    (beyond : ∀ row ∈ matrix, row.1 < i) : times x matrix i = x i := by
  induction matrix with
  | nil => rfl
  | cons row rest ih =>
    have ⟨first, others⟩ := List.forall_mem_cons.mp beyond
    rw [times, if_neg (by omega), ih others]

/-! ## Vectors as numbers -/

/-- The coordinate `i` of a packed vector. -/
noncomputable def coordinate (packed i : Nat) : Nat :=
  Nat.mod (Nat.shiftRight packed (Nat.mul (nat_lit 32) i)) (nat_lit 4294967296)

/-- A packed vector with the bits of `change` flipped in its coordinate `i`. -/
noncomputable def flip (packed i change : Nat) : Nat :=
  Nat.xor packed (Nat.shiftLeft change (Nat.mul (nat_lit 32) i))

theorem coordinate_eq (packed i : Nat) : coordinate packed i = (packed >>> (32 * i)) % 2 ^ 32 := rfl

theorem coordinate_lt (packed i : Nat) : coordinate packed i < 2 ^ 32 := Nat.mod_lt _ (by decide)

theorem testBit_coordinate (packed i bit : Nat) :
    (coordinate packed i).testBit bit = (decide (bit < 32) && packed.testBit (32 * i + bit)) := by
  rw [coordinate_eq, Nat.testBit_mod_two_pow, Nat.testBit_shiftRight]

theorem eq_of_coordinates {x y : Nat} (same : ∀ i, coordinate x i = coordinate y i) : x = y := by
  refine Nat.eq_of_testBit_eq fun bit => ?_
  have same := congrArg (·.testBit (bit % 32)) (same (bit / 32))
  simpa only [testBit_coordinate, Nat.div_add_mod, Nat.mod_lt bit (show 0 < 32 by decide),
    decide_true, Bool.true_and] using same

theorem coordinate_shiftLeft {value : Nat} (small : value < 2 ^ 32) (j i : Nat) :
    coordinate (value <<< (32 * j)) i = if i = j then value else 0 := by
  have high (bit : Nat) (bound : 32 ≤ bit) : value.testBit bit = false :=
    Nat.testBit_lt_two_pow (Nat.lt_of_lt_of_le small (Nat.pow_le_pow_right (by decide) bound))
  refine Nat.eq_of_testBit_eq fun bit => ?_
  rw [testBit_coordinate, Nat.testBit_shiftLeft]
  by_cases low : bit < 32
  · obtain less | rfl | more := Nat.lt_trichotomy i j
    · simp [Nat.ne_of_lt less, show ¬ 32 * j ≤ 32 * i + bit by omega]
    · simp [low]
    · simp [Nat.ne_of_gt more, high (32 * i + bit - 32 * j) (by omega)]
  · split <;> simp [low, high bit (by omega)]

theorem coordinate_flip {change : Nat} (small : change < 2 ^ 32) (packed j i : Nat) :
    coordinate (flip packed j change) i = coordinate packed i ^^^ if i = j then change else 0 := by
  rw [← coordinate_shiftLeft small]
  show coordinate (packed ^^^ change <<< (32 * j)) i = _
  simp only [coordinate_eq, Nat.shiftRight_xor_distrib, Nat.xor_mod_two_pow]

/-- The product of a matrix and a packed vector. -/
noncomputable def move (modulus : Nat) (matrix : Matrix) (packed : Nat) : Nat :=
  List.rec packed
    (fun row _ rest =>
      flip rest row.1
        (Nat.xor (coordinate rest row.1) (Nat.mod (dot (coordinate packed) row.2) modulus)))
    matrix

/-- `force`, with a checksum in the lowest bits. The kernel hashes a number by those alone, and would
take quadratic time to remember vectors that begin alike. -/
noncomputable def forceHashed (number : Nat) (next : Nat → Nat) : Nat :=
  force (Nat.add (Nat.mul number (nat_lit 4294967296)) (Nat.mod number (nat_lit 2654435761)))
    fun hashed => next (Nat.div hashed (nat_lit 4294967296))

theorem forceHashed_eq (number : Nat) (next : Nat → Nat) : forceHashed number next = next number := by
  have same : (number * 4294967296 + number % 2654435761) / 4294967296 = number := by omega
  rw [forceHashed, force_eq]
  exact congrArg next same

/-- Where a word sends a packed vector. -/
noncomputable def run (modulus : Nat) (matrices : List Matrix) (word : Word) : Nat → Nat :=
  List.rec id
    (fun letter _ rest packed => forceHashed (move modulus (matrices.getD letter []) packed) rest) word

theorem run_cons (modulus : Nat) (matrices : List Matrix) (letter : Nat) (word : Word) (packed : Nat) :
    run modulus matrices (letter :: word) packed =
      run modulus matrices word (move modulus (matrices.getD letter []) packed) :=
  forceHashed_eq (move modulus (matrices.getD letter []) packed) (run modulus matrices word)

theorem run_append (modulus : Nat) (matrices : List Matrix) (u v : Word) (packed : Nat) :
    run modulus matrices (u ++ v) packed = run modulus matrices v (run modulus matrices u packed) := by
  induction u generalizing packed with
  | nil => rfl
  | cons _ _ ih => rw [List.cons_append, run_cons, run_cons, ih]

/-- The number holds the remainders of the vector's coordinates. -/
def Packs (modulus packed : Nat) (vector : Nat → Nat) : Prop :=
  ∀ i, coordinate packed i = vector i % modulus

namespace Packs

variable {modulus packed : Nat} {vector : Nat → Nat}

theorem of_unit (large : 1 < modulus) (j : Nat) : Packs modulus (1 <<< (32 * j)) (unit j) := by
  intro i
  rw [coordinate_shiftLeft (by decide), unit]
  split <;> simp [Nat.mod_eq_of_lt large]

theorem dot_eq (packs : Packs modulus packed vector) (row : Row) :
    dot (coordinate packed) row % modulus = dot vector row % modulus := by
  induction row with
  | nil => rfl
  | cons entry row ih =>
    rw [dot_cons, dot_cons, Nat.add_mod, ih, packs, Nat.mul_mod_mod, ← Nat.add_mod]

theorem moved (packs : Packs modulus packed vector) (fits : 1 < modulus ∧ modulus ≤ 2 ^ 32)
    (matrix : Matrix) : Packs modulus (move modulus matrix packed) (times vector matrix) := by
  induction matrix with
  | nil => exact packs
  | cons row rest ih =>
    intro i
    have unfolded : move modulus (row :: rest) packed = flip (move modulus rest packed) row.1
        (coordinate (move modulus rest packed) row.1 ^^^ dot (coordinate packed) row.2 % modulus) :=
      rfl
    have small : dot (coordinate packed) row.2 % modulus < 2 ^ 32 :=
      Nat.lt_of_lt_of_le (Nat.mod_lt _ (by omega)) fits.2
    rw [unfolded, coordinate_flip (Nat.xor_lt_two_pow (coordinate_lt ..) small), times]
    by_cases here : i = row.1
    · rw [if_pos here, if_pos here, here, ← Nat.xor_assoc, Nat.xor_self, Nat.zero_xor, packs.dot_eq]
    · rw [if_neg here, if_neg here, Nat.xor_zero, ih]

theorem sent (packs : Packs modulus packed vector) (fits : 1 < modulus ∧ modulus ≤ 2 ^ 32)
    (matrices : List Matrix) (word : Word) :
    Packs modulus (run modulus matrices word packed) (send matrices word vector) := by
  induction word generalizing packed vector with
  | nil => exact packs
  | cons _ _ ih => rw [run_cons]; exact ih (packs.moved fits _)

end Packs

/-! ## The model -/

/-- Tests that a coordinate can hold every remainder, and that no row lies beyond `size`. -/
noncomputable def wellFormed (modulus size : Nat) (matrices : List Matrix) : Bool :=
  Nat.blt 1 modulus && Nat.ble modulus (2 ^ 32) && matrices.all (·.all (Nat.blt ·.1 size))

theorem send_beyond {matrices : List Matrix} {size i : Nat}
    (rows : ∀ matrix ∈ matrices, ∀ row ∈ matrix, row.1 < size) (beyond : size ≤ i) (word : Word)
    (x : Nat → Nat) : send matrices word x i = x i := by
  induction word generalizing x with
  | nil => rfl
  | cons letter word ih =>
    refine (ih _).trans (times_beyond fun row member => ?_)
    rw [List.getD_eq_getElem?_getD] at member
    cases found : matrices[letter]? with
    | none => simp [found] at member
    | some matrix =>
      rw [found] at member
      have := rows matrix (List.mem_of_getElem? found) row member
      omega

/-- Square matrices of this size modulo `modulus`, which act on columns from left to right. -/
noncomputable def model (modulus size : Nat) (matrices : List Matrix)
    (ok : wellFormed modulus size matrices = true) : Model where
  value word := (List.range size).map fun j => forceHashed (1 <<< (32 * j)) (run modulus matrices word)
  inside {u v} before after same := by
    simp only [wellFormed, Bool.and_eq_true, Nat.blt_eq, Nat.ble_eq, List.all_eq_true] at ok
    have ⟨fits, rows⟩ := ok
    simp only [List.map_inj_left, List.mem_range, forceHashed_eq, run_append] at same ⊢
    have columns (word : Word) (j : Nat) := (Packs.of_unit fits.1 j).sent fits matrices word
    refine fun j bound => congrArg _ (eq_of_coordinates fun i => ?_)
    rw [(columns before j).sent fits matrices u, (columns before j).sent fits matrices v]
    refine send_congr size (fun k bound => ?_) _ fun k beyond => ?_
    · rw [← columns u k, ← columns v k, same k bound]
    · rw [send_beyond rows beyond, unit, if_neg (by omega)]

end Tietze.Matrices
