module

public import Tietze.Kernel

/-!
# The checker of compact certificates

A compact certificate is a `Table` of equations, the axioms first, and a stream of instructions
that derives each further equation from earlier ones. The kernel runs the stream through `run`.

Words, tables and streams are packed into numbers. An unfolding or a `let` costs several operations
on numbers, which is why the innermost definitions repeat themselves.
-/

@[expose] public section

namespace Tietze

/-! ## Packed words -/

/-- The letters that a digit stands for: `x + 1` is the letter `x`, and `0` is none. -/
noncomputable def digitLetters : Nat → Word
  | 0 => []
  | letter + 1 => [letter]

/-- The word that a number stands for, in digits of `bits` bits, the first letter lowest. Every
number stands for a word, so the checker never has to test that a number is well formed. -/
noncomputable def unpack (bits packed : Nat) : Word :=
  if _ : packed / 2 ^ bits < packed then
    digitLetters (packed % 2 ^ bits) ++ unpack bits (packed / 2 ^ bits)
  else []

theorem unpack_zero (bits : Nat) : unpack bits 0 = [] := by
  rw [unpack, dif_neg (Nat.not_lt_zero _)]

theorem unpack_eq (bits packed : Nat) :
    unpack bits packed = digitLetters (packed % 2 ^ bits) ++ unpack bits (packed / 2 ^ bits) := by
  by_cases empty : packed = 0
  · rw [empty, Nat.zero_mod, Nat.zero_div]; rfl
  by_cases flat : bits = 0
  · rw [flat, Nat.pow_zero, Nat.mod_one, Nat.div_one]; rfl
  rw [unpack, dif_pos (Nat.div_lt_self (Nat.pos_of_ne_zero empty) (Nat.one_lt_two_pow flat))]

/-- Putting numbers side by side concatenates their words. -/
theorem unpack_append {bits length left : Nat} (right : Nat) (fits : left < 2 ^ (bits * length)) :
    unpack bits (left + right <<< (bits * length)) = unpack bits left ++ unpack bits right := by
  rw [Nat.shiftLeft_eq]
  induction length generalizing left with
  | zero =>
    rw [Nat.mul_zero, Nat.pow_zero] at fits ⊢
    rw [Nat.lt_one_iff.mp fits, Nat.zero_add, Nat.mul_one, unpack_zero, List.nil_append]
  | succ length ih =>
    rw [Nat.mul_succ, Nat.pow_add] at fits ⊢
    have positive := Nat.two_pow_pos bits
    rw [unpack_eq, ← Nat.mul_assoc, Nat.add_mul_mod_self_right,
      Nat.add_mul_div_right _ _ positive, ih ((Nat.div_lt_iff_lt_mul positive).mpr fits),
      ← List.append_assoc, ← unpack_eq]

/-- Tests that a number stands for `word`. Here and below a packed word is never forced: the kernel
hashes a number by its low bits, so long words with one beginning would collide. -/
noncomputable def spells (bits : Nat) (word : Word) : Nat → Bool :=
  List.rec (fun packed => Nat.beq packed (nat_lit 0))
    (fun letter _ rest packed =>
      require (Nat.beq (slice packed (nat_lit 0) bits) (Nat.succ letter))
        (rest (Nat.shiftRight packed bits)))
    word

theorem unpack_of_spells {bits packed : Nat} {word : Word} (ok : spells bits word packed = true) :
    unpack bits packed = word := by
  induction word generalizing packed with
  | nil => rw [Nat.eq_of_beq_eq_true ok]; exact unpack_zero bits
  | cons letter word ih =>
    have ⟨first, rest⟩ := require_eq_true.mp ok
    have digit : packed &&& (1 <<< bits - 1) = letter + 1 := Nat.eq_of_beq_eq_true first
    rw [Nat.one_shiftLeft, Nat.and_two_pow_sub_one_eq_mod] at digit
    rw [unpack_eq, digit, ← Nat.shiftRight_eq_div_pow]
    exact congrArg (letter :: ·) (ih rest)

/-! ## Tables of equations -/

/-- A search tree of pages. A page begins with the offsets of its words, and one for their end, which
count letters from the page's lowest bit. The words follow. -/
inductive Pages
  | page (contents : Nat)
  /-- `high` has the pages from number `first` on, and `low` those before. -/
  | fork (first : Nat) (low high : Pages)

/-- The page with this number. -/
noncomputable def Pages.find (pages : Pages) (number : Nat) : Nat :=
  Pages.rec (fun contents => contents)
    (fun first _ _ low high => Bool.rec low high (Nat.ble first number)) pages

/-- Numbered equations. Equation `i` has the sides `2 * i` and `2 * i + 1`. Soundness does not
depend on the layout: a table that is laid out badly just holds other equations. -/
structure Table where
  /-- The width of a letter. -/
  letterBits : Nat
  /-- The width of an offset. -/
  offsetBits : Nat
  /-- How many sides a page holds. -/
  pageSize : Nat
  /-- The width of an instruction's first field, which names a side. -/
  sideBits : Nat
  /-- The width of an instruction's second field, which gives a position. -/
  positionBits : Nat
  pages : Pages

namespace Table

variable (table : Table)

/-- The number whose lowest `bits` bits are set. -/
noncomputable def mask (bits : Nat) : Nat := Nat.sub (Nat.shiftLeft (nat_lit 1) bits) (nat_lit 1)

/-- The page of a side. Adding 0 makes the page an operand, so that it is searched for only once. -/
noncomputable def page (side : Nat) : Nat :=
  force (Nat.div side table.pageSize) fun number => Nat.add (table.pages.find number) (nat_lit 0)

/-- A number whose two lowest fields are the offsets at which a side begins and ends. -/
noncomputable def offsets (side : Nat) : Nat :=
  Nat.shiftRight (table.page side) (Nat.mul table.offsetBits (Nat.mod side table.pageSize))

/-- The length of a side, in bits. -/
noncomputable def width (side : Nat) : Nat :=
  Nat.mul table.letterBits
    (Nat.sub
      (Nat.land (Nat.shiftRight (table.offsets side) table.offsetBits) (mask table.offsetBits))
      (Nat.land (table.offsets side) (mask table.offsetBits)))

/-- A side, packed. -/
noncomputable def packed (side : Nat) : Nat :=
  slice (table.page side)
    (Nat.mul table.letterBits (Nat.land (table.offsets side) (mask table.offsetBits)))
    (table.width side)

/-- A side. -/
noncomputable def word (side : Nat) : Word := unpack table.letterBits (table.packed side)

/-- The number of the other side of the same equation. -/
noncomputable def opposite (side : Nat) : Nat :=
  Nat.sub (Nat.succ side) (Nat.mul (nat_lit 2) (Nat.mod side (nat_lit 2)))

theorem unpack_packed_append (side after : Nat) :
    unpack table.letterBits (table.packed side + after <<< table.width side) =
      table.word side ++ unpack table.letterBits after :=
  unpack_append after (slice_lt _ _ _)

/-- What `replace` computes is a step of a derivation. -/
theorem derives_replaced {table : Table} {axioms : List Equation} {side other current : Nat}
    (rule : Derives axioms (table.word side) (table.word other)) (position : Nat) :
    let start := table.letterBits * position
    let after := current >>> start >>> table.width side
    current >>> start = table.packed side + after <<< table.width side →
    Derives axioms (unpack table.letterBits current)
      (unpack table.letterBits (current - current >>> start <<< start +
        (table.packed other + after <<< table.width other) <<< start)) := by
  intro start after found
  let before := current - current >>> start <<< start
  have remainder : before = current % 2 ^ start := by
    rw [Nat.mod_eq_sub_div_mul, ← Nat.shiftRight_eq_div_pow, ← Nat.shiftLeft_eq]
  have fits : before < 2 ^ start := remainder ▸ Nat.mod_lt _ (Nat.two_pow_pos start)
  have whole : before + (table.packed side + after <<< table.width side) <<< start = current := by
    rw [← found, remainder, Nat.shiftLeft_eq, Nat.shiftRight_eq_div_pow, Nat.mod_add_div']
  have derived := rule.inside (unpack table.letterBits before) (unpack table.letterBits after)
  rw [List.append_assoc, List.append_assoc, ← unpack_packed_append, ← unpack_packed_append,
    ← unpack_append _ fits, ← unpack_append _ fits, whole] at derived
  exact derived

/-- Tests that the equation at `place` is `equation`. -/
noncomputable def states (place : Nat) (equation : Equation) : Bool :=
  require (spells table.letterBits equation.1 (table.packed (Nat.mul (nat_lit 2) place)))
    (spells table.letterBits equation.2 (table.packed (Nat.succ (Nat.mul (nat_lit 2) place))))

theorem states_sound {table : Table} {place : Nat} {equation : Equation}
    (ok : table.states place equation = true) :
    (table.word (2 * place), table.word (2 * place + 1)) = equation := by
  rw [states, require_eq_true] at ok
  exact Prod.ext (unpack_of_spells ok.1) (unpack_of_spells ok.2)

/-- Tests that `equations` stand in the table from the given place on, and then passes the place
after them to `next`. -/
noncomputable def lists (equations : List Equation) (next : Nat → Bool) : Nat → Bool :=
  List.rec next
    (fun equation _ rest place =>
      require (table.states place equation) (force (Nat.succ place) rest))
    equations

/-! ## Running instructions

The state is the place of the equation being derived, and the packed word that its left side has
been rewritten to so far. An instruction whose first field is `0` ends the derivation and begins the
next one. One with the fields `side + 1` and `position` replaces `side` by its opposite there.
-/

/-- Tests that `current` is the right side at `place`, and goes on with the next left side. -/
noncomputable def finish (next : Nat → Nat → Bool) (place current : Nat) : Bool :=
  Bool.rec false (next (Nat.succ place) (table.packed (Nat.mul (nat_lit 2) (Nat.succ place))))
    (Nat.beq current (table.packed (Nat.succ (Nat.mul (nat_lit 2) place))))

/-- Tests that `side` is of an earlier equation and stands at bit `start` of `current`, and goes on
with the opposite side in its stead. -/
noncomputable def replace (side start : Nat) (next : Nat → Nat → Bool) (place current : Nat) :
    Bool :=
  Bool.rec false
    (Bool.rec false
      (next place
        (Nat.add (Nat.sub current (Nat.shiftLeft (Nat.shiftRight current start) start))
          (Nat.shiftLeft
            (Nat.add (table.packed (opposite side))
              (Nat.shiftLeft (Nat.shiftRight (Nat.shiftRight current start) (table.width side))
                (table.width (opposite side))))
            start)))
      (Nat.beq (Nat.shiftRight current start)
        (Nat.add (table.packed side)
          (Nat.shiftLeft (Nat.shiftRight (Nat.shiftRight current start) (table.width side))
            (table.width side)))))
    (Nat.ble (Nat.succ side) (Nat.mul (nat_lit 2) place))

/-- Carries out the lowest `count` instructions of `batch`, from the lowest up. -/
noncomputable def runBatch (count : Nat) (next : Nat → Nat → Bool) : Nat → Nat → Nat → Bool :=
  Nat.rec (fun _ => next)
    (fun _ rest batch =>
      Nat.rec (motive := fun _ => (Nat → Nat → Bool) → Nat → Nat → Bool) table.finish
        (fun side _ => table.replace side
          (Nat.mul table.letterBits
            (Nat.land (Nat.shiftRight batch table.sideBits) (mask table.positionBits))))
        (Nat.land batch (mask table.sideBits))
        (rest (Nat.shiftRight (Nat.shiftRight batch table.sideBits) table.positionBits)))
    count

/-- Carries out batches, each given with its number of instructions. -/
noncomputable def run (batches : List (Nat × Nat)) (next : Nat → Nat → Bool) : Nat → Nat → Bool :=
  List.rec next (fun batch _ rest => table.runBatch batch.1 rest batch.2) batches

end Table

/-- The equations before `place` follow from the axioms, and so does the equality of the left side
at `place` with the packed word `current`. A long certificate is a chain of such theorems, since
the kernel frees its memory only at the end of each. -/
structure Progress (axioms : List Equation) (table : Table) (place current : Nat) : Prop where
  earlier : ∀ i < place, Derives axioms (table.word (2 * i)) (table.word (2 * i + 1))
  sofar : Derives axioms (table.word (2 * place)) (unpack table.letterBits current)

namespace Progress

variable {axioms : List Equation} {table : Table} {place current : Nat} {next : Nat → Nat → Bool}

/-- Some state that has been reached passes the test `next`. -/
def Passes (axioms : List Equation) (table : Table) (next : Nat → Nat → Bool) : Prop :=
  ∃ place current, Progress axioms table place current ∧ next place current = true

theorem rule (progress : Progress axioms table place current) {side : Nat}
    (earlier : side < 2 * place) :
    Derives axioms (table.word side) (table.word (Table.opposite side)) := by
  have derived := progress.earlier (side / 2) (by omega)
  show Derives axioms _ (table.word (side + 1 - 2 * (side % 2)))
  by_cases even : side % 2 = 0
  · rwa [show 2 * (side / 2) + 1 = side + 1 - 2 * (side % 2) by omega,
      show 2 * (side / 2) = side by omega] at derived
  · rw [show 2 * (side / 2) + 1 = side by omega,
      show 2 * (side / 2) = side + 1 - 2 * (side % 2) by omega] at derived
    exact derived.symm

theorem close (progress : Progress axioms table place current)
    (derived : Derives axioms (table.word (2 * place)) (table.word (2 * place + 1))) :
    Progress axioms table (place + 1) (table.packed (2 * (place + 1))) where
  earlier i bound := (Nat.lt_succ_iff_lt_or_eq.mp bound).elim (progress.earlier i) (· ▸ derived)
  sofar := .refl _

theorem finish (passes : Passes axioms table (table.finish next)) : Passes axioms table next := by
  have ⟨place, current, progress, ok⟩ := passes
  have ⟨arrived, rest⟩ := require_eq_true.mp ok
  have derived := progress.sofar
  rw [Nat.eq_of_beq_eq_true arrived] at derived
  exact ⟨_, _, progress.close derived, rest⟩

theorem replace {side position : Nat}
    (passes : Passes axioms table (table.replace side (table.letterBits * position) next)) :
    Passes axioms table next := by
  have ⟨place, current, progress, ok⟩ := passes
  have ⟨earlier, rest⟩ := require_eq_true.mp ok
  have ⟨found, rest⟩ := require_eq_true.mp rest
  have derived := Table.derives_replaced (current := current)
    (progress.rule (Nat.le_of_ble_eq_true earlier)) position (Nat.eq_of_beq_eq_true found)
  exact ⟨place, _, ⟨progress.earlier, progress.sofar.trans derived⟩, rest⟩

theorem execute {field position : Nat}
    (passes : Passes axioms table
      (Nat.rec (motive := fun _ => (Nat → Nat → Bool) → Nat → Nat → Bool) table.finish
        (fun side _ => table.replace side (table.letterBits * position)) field next)) :
    Passes axioms table next := by
  cases field with
  | zero => exact finish passes
  | succ side => exact replace (side := side) (position := position) passes

theorem runBatch {count batch : Nat}
    (passes : Passes axioms table (table.runBatch count next batch)) : Passes axioms table next := by
  induction count generalizing batch with
  | zero => exact passes
  | succ count ih =>
    exact ih (batch := batch >>> table.sideBits >>> table.positionBits)
      (execute (field := batch &&& Table.mask table.sideBits)
        (position := batch >>> table.sideBits &&& Table.mask table.positionBits) passes)

theorem run {batches : List (Nat × Nat)} (passes : Passes axioms table (table.run batches next)) :
    Passes axioms table next := by
  induction batches with
  | nil => exact passes
  | cons batch _ ih => exact ih (runBatch (count := batch.1) (batch := batch.2) passes)

theorem lists {equations : List Equation} {next : Nat → Bool} (among : equations ⊆ axioms)
    (progress : Progress axioms table place current)
    (ok : table.lists equations next place = true) :
    Passes axioms table fun place _ => next place := by
  induction equations generalizing place current with
  | nil => exact ⟨place, current, progress, ok⟩
  | cons equation _ ih =>
    have ⟨stated, rest⟩ := require_eq_true.mp ok
    have ⟨member, among⟩ := List.cons_subset.mp among
    rw [← Table.states_sound stated] at member
    exact ih among (progress.close (.given member)) ((force_eq _ _).symm.trans rest)

/-- Tests that the state is the one expected. -/
noncomputable def isAt (place current : Nat) (place' current' : Nat) : Bool :=
  require (Nat.beq place' place) (Nat.beq current' current)

theorem of_isAt (passes : Passes axioms table (isAt place current)) :
    Progress axioms table place current := by
  have ⟨_, _, progress, ok⟩ := passes
  have ⟨samePlace, sameWord⟩ := require_eq_true.mp ok
  rwa [Nat.eq_of_beq_eq_true samePlace, Nat.eq_of_beq_eq_true sameWord] at progress

/-- The first link of the chain: the table begins with the axioms, and `batches` run from there. -/
theorem start (batches : List (Nat × Nat))
    (ok : table.lists axioms
      (fun first => table.run batches (isAt place current) first (table.packed (2 * first)))
      0 = true) :
    Progress axioms table place current := by
  have origin : Progress axioms table 0 (table.packed 0) := ⟨nofun, .refl _⟩
  have ⟨first, _, progress, rest⟩ := origin.lists (List.Subset.refl _) ok
  exact of_isAt (run ⟨first, _, ⟨progress.earlier, .refl _⟩, rest⟩)

/-- A further link of the chain. -/
theorem extend {place' current' : Nat} (progress : Progress axioms table place current)
    (batches : List (Nat × Nat))
    (ok : table.run batches (isAt place' current') place current = true) :
    Progress axioms table place' current' :=
  of_isAt (run ⟨place, current, progress, ok⟩)

/-- Reads a derived equation off the table. -/
theorem derives (progress : Progress axioms table place current) (index : Nat) (u v : Word)
    (ok : require (Nat.ble (index + 1) place) (table.states index (u, v)) = true) :
    Derives axioms u v := by
  have ⟨earlier, stated⟩ := require_eq_true.mp ok
  have ⟨left, right⟩ := Prod.mk.inj (Table.states_sound stated)
  exact left ▸ right ▸ progress.earlier index (Nat.le_of_ble_eq_true earlier)

/-- Tests that `equations` stand at the listed places, all before `place`. -/
noncomputable def statesAll (table : Table) (place : Nat) (equations : List Equation) :
    List Nat → Bool :=
  List.rec (fun _ => true)
    (fun equation _ rest places =>
      List.rec false
        (fun index places _ =>
          require (require (Nat.ble (index + 1) place) (table.states index equation)) (rest places))
        places)
    equations

/-- Reads many derived equations off the table. -/
theorem derivesAll (progress : Progress axioms table place current) (places : List Nat)
    (equations : List Equation) (ok : statesAll table place equations places = true) :
    ∀ equation ∈ equations, Derives axioms equation.1 equation.2 := by
  induction equations generalizing places with
  | nil => exact nofun
  | cons equation _ ih =>
    cases places with
    | nil => exact Bool.noConfusion ok
    | cons index places =>
      have ⟨first, rest⟩ := require_eq_true.mp ok
      exact List.forall_mem_cons.mpr ⟨progress.derives index _ _ first, ih places rest⟩

end Progress

/-- `assign` for a large alphabet, in pieces of `size` values, so that a letter is found quickly. -/
noncomputable def assignPieces {M : Type _} [One M] (size : Nat) (pieces : List (List M))
    (letter : Nat) : M :=
  assign (pieces.getD (letter / size) []) (letter % size)

end Tietze
