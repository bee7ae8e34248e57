module

public import Tietze.Word

/-!
# The checker of compact certificates

A compact certificate is a `Table` of equations, the axioms first, and a stream of instructions
that derives each further equation from earlier ones. The kernel runs the stream through `run`.

The kernel has arithmetic on large numbers built in and evaluates all else lazily. So words, tables
and streams are packed into numbers, the definitions that it runs use recursors and `Nat`'s own
functions directly, and every loop passes through `force`.
-/

@[expose] public section

namespace Tietze

/-! ## Packed words -/

/-- `next number`, with `number` evaluated first. Unfolding it also returns the kernel to its outer
loop, so that a loop which passes through it runs at constant depth. -/
noncomputable def force {α : Type} (number : Nat) (next : Nat → α) : α :=
  Nat.rec (next (nat_lit 0)) (fun previous _ => next (Nat.succ previous)) number

theorem force_eq {α : Type} (number : Nat) (next : Nat → α) : force number next = next number := by
  cases number <;> rfl

/-- `test && rest`, in a form that costs the kernel one reduction. -/
noncomputable def require (test rest : Bool) : Bool := Bool.rec false rest test

theorem require_eq_true {test rest : Bool} :
    require test rest = true ↔ test = true ∧ rest = true := by
  cases test
  · exact ⟨fun wrong => Bool.noConfusion wrong, And.left⟩
  · exact ⟨fun holds => ⟨rfl, holds⟩, And.right⟩

/-- The `length` bits of `number` from bit `start` on. -/
noncomputable def slice (number start length : Nat) : Nat :=
  Nat.land (Nat.shiftRight number start) (Nat.sub (Nat.shiftLeft (nat_lit 1) length) (nat_lit 1))

theorem slice_lt (number start length : Nat) : slice number start length < 2 ^ length := by
  show (number >>> start) &&& (1 <<< length - 1) < 2 ^ length
  rw [Nat.one_shiftLeft, Nat.and_two_pow_sub_one_eq_mod]
  exact Nat.mod_lt _ (Nat.two_pow_pos length)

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

/-- Tests that a number stands for `word`. -/
noncomputable def spells (bits : Nat) (word : Word) : Nat → Bool :=
  List.rec (fun packed => Nat.beq packed (nat_lit 0))
    (fun letter _ rest packed =>
      require (Nat.beq (slice packed (nat_lit 0) bits) (Nat.succ letter))
        (force (Nat.shiftRight packed bits) rest))
    word

theorem unpack_of_spells {bits packed : Nat} {word : Word} (ok : spells bits word packed = true) :
    unpack bits packed = word := by
  induction word generalizing packed with
  | nil => rw [Nat.eq_of_beq_eq_true ok]; exact unpack_zero bits
  | cons letter word ih =>
    have ⟨first, rest⟩ := require_eq_true.mp ok
    rw [force_eq] at rest
    have digit : packed &&& (1 <<< bits - 1) = letter + 1 := Nat.eq_of_beq_eq_true first
    rw [Nat.one_shiftLeft, Nat.and_two_pow_sub_one_eq_mod] at digit
    rw [unpack_eq, digit, ← Nat.shiftRight_eq_div_pow]
    exact congrArg (letter :: ·) (ih rest)

/-! ## Tables of equations -/

/-- A binary tree of pages. The lowest bit of a page's number chooses the branch at the root. -/
inductive Pages
  /-- `text` is the page's words end to end. Word `i` lies between the fields `i` and `i + 1` of
  `offsets`, which count letters. -/
  | page (offsets text : Nat)
  | fork (even odd : Pages)

/-- Passes the offsets and the text of the page with this number to `read`. -/
noncomputable def Pages.find (pages : Pages) (read : Nat → Nat → Nat) : Nat → Nat :=
  Pages.rec (fun offsets text _ => read offsets text)
    (fun _ _ even odd number =>
      force (Nat.shiftRight number (nat_lit 1))
        (Bool.rec (motive := fun _ => Nat → Nat) odd even
          (Nat.beq (Nat.land number (nat_lit 1)) (nat_lit 0))))
    pages

/-- Numbered equations. Equation `i` has the sides `2 * i` and `2 * i + 1`. Soundness does not
depend on the layout: a table that is laid out badly just holds other equations. -/
structure Table where
  /-- The width of a letter. -/
  letterBits : Nat
  /-- The width of a field of a page's offsets. -/
  offsetBits : Nat
  /-- How many sides a page holds. -/
  pageSize : Nat
  /-- How many sides there are. -/
  sideCount : Nat
  /-- The width of an instruction. -/
  instructionBits : Nat
  pages : Pages

namespace Table

variable (table : Table)

/-- The offsets of a page. The kernel remembers the result, as it does for the functions below. -/
noncomputable def offsets (page : Nat) : Nat := table.pages.find (fun offsets _ => offsets) page

/-- The text of a page. -/
noncomputable def text (page : Nat) : Nat := table.pages.find (fun _ text => text) page

/-- Where a side begins in its page (`shift = 0`), or ends (`shift = 1`). -/
noncomputable def offset (side shift : Nat) : Nat :=
  slice (force (Nat.div side table.pageSize) table.offsets)
    (Nat.mul table.offsetBits (Nat.add (Nat.mod side table.pageSize) shift)) table.offsetBits

/-- The length of a side, in bits. -/
noncomputable def width (side : Nat) : Nat :=
  Nat.mul table.letterBits (Nat.sub (table.offset side (nat_lit 1)) (table.offset side (nat_lit 0)))

/-- A side, packed. -/
noncomputable def packed (side : Nat) : Nat :=
  slice (force (Nat.div side table.pageSize) table.text)
    (Nat.mul table.letterBits (table.offset side (nat_lit 0))) (table.width side)

/-- A side. -/
noncomputable def word (side : Nat) : Word := unpack table.letterBits (table.packed side)

/-- The number of the other side of the same equation. -/
noncomputable def opposite (side : Nat) : Nat :=
  Nat.sub (Nat.succ side) (Nat.mul (nat_lit 2) (Nat.mod side (nat_lit 2)))

/-- A side followed by the packed word `after`. -/
noncomputable def prepend (side after : Nat) : Nat :=
  Nat.add (table.packed side) (Nat.shiftLeft after (table.width side))

theorem unpack_prepend (side after : Nat) :
    unpack table.letterBits (table.prepend side after) =
      table.word side ++ unpack table.letterBits after :=
  unpack_append after (slice_lt _ _ _)

/-- Tests that `side` stands at bit `start` of `current`, and goes on with the opposite side in its
place. -/
noncomputable def replace (side start current : Nat) (next : Nat → Bool) : Bool :=
  let rest := Nat.shiftRight current start
  let after := Nat.shiftRight rest (table.width side)
  require (Nat.beq rest (table.prepend side after))
    (force
      (Nat.add (Nat.sub current (Nat.shiftLeft rest start))
        (Nat.shiftLeft (table.prepend (opposite side) after) start))
      next)

theorem replace_sound {table : Table} {axioms : List Equation} {side position current : Nat}
    {next : Nat → Bool} (rule : Derives axioms (table.word side) (table.word (opposite side)))
    (ok : table.replace side (table.letterBits * position) current next = true) :
    ∃ result, next result = true ∧
      Derives axioms (unpack table.letterBits current) (unpack table.letterBits result) := by
  have ⟨found, rest⟩ := require_eq_true.mp ok
  rw [force_eq] at rest
  refine ⟨_, rest, ?_⟩
  let start := table.letterBits * position
  let before := current - current >>> start <<< start
  let after := current >>> start >>> table.width side
  have found : current >>> start = table.prepend side after := Nat.eq_of_beq_eq_true found
  have remainder : before = current % 2 ^ start := by
    rw [Nat.mod_eq_sub_div_mul, ← Nat.shiftRight_eq_div_pow, ← Nat.shiftLeft_eq]
  have fits : before < 2 ^ start := remainder ▸ Nat.mod_lt _ (Nat.two_pow_pos start)
  have whole : before + table.prepend side after <<< start = current := by
    rw [← found, remainder, Nat.shiftLeft_eq, Nat.shiftRight_eq_div_pow, Nat.mod_add_div']
  have derived := rule.inside (unpack table.letterBits before) (unpack table.letterBits after)
  rw [List.append_assoc, List.append_assoc, ← unpack_prepend, ← unpack_prepend,
    ← unpack_append _ fits, ← unpack_append _ fits, whole] at derived
  exact derived

/-- Tests that the equation at `place` is `equation`. -/
noncomputable def states (place : Nat) (equation : Equation) : Bool :=
  force (Nat.mul (nat_lit 2) place) fun left =>
    require (force (table.packed left) (spells table.letterBits equation.1))
      (force (table.packed (Nat.succ left)) (spells table.letterBits equation.2))

theorem states_sound {table : Table} {place : Nat} {equation : Equation}
    (ok : table.states place equation = true) :
    (table.word (2 * place), table.word (2 * place + 1)) = equation := by
  rw [states, force_eq, force_eq, force_eq, require_eq_true] at ok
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
been rewritten to so far. The instruction `0` ends the derivation and begins the next one. The
instruction `1 + side + sideCount * position` replaces `side` by its opposite at that position.
-/

/-- Carries out the instruction `1 + step`, whose side must be that of an earlier equation. -/
noncomputable def rewrite (step : Nat) (next : Nat → Nat → Bool) (place current : Nat) : Bool :=
  force (Nat.mod step table.sideCount) fun side =>
    require (Nat.ble (Nat.succ side) (Nat.mul (nat_lit 2) place))
      (table.replace side (Nat.mul table.letterBits (Nat.div step table.sideCount)) current
        (next place))

/-- Carries out one instruction, and passes the new state to `next`. -/
noncomputable def execute (instruction : Nat) (next : Nat → Nat → Bool) (place current : Nat) :
    Bool :=
  Nat.rec
    (require (Nat.beq current (force (Nat.succ (Nat.mul (nat_lit 2) place)) table.packed))
      (force (Nat.succ place) fun place =>
        force (force (Nat.mul (nat_lit 2) place) table.packed) (next place)))
    (fun step _ => table.rewrite step next place current)
    instruction

/-- Carries out the `count` instructions of `batch`, the highest first. -/
noncomputable def runBatch (count batch : Nat) (next : Nat → Nat → Bool) : Nat → Nat → Bool :=
  Nat.rec next
    (fun index rest =>
      table.execute (slice batch (Nat.mul table.instructionBits index) table.instructionBits) rest)
    count

/-- Carries out batches, each given with its number of instructions. -/
noncomputable def run (batches : List (Nat × Nat)) (next : Nat → Nat → Bool) : Nat → Nat → Bool :=
  List.rec next (fun batch _ rest => table.runBatch batch.1 batch.2 rest) batches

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

theorem execute {instruction : Nat}
    (passes : Passes axioms table (table.execute instruction next)) : Passes axioms table next := by
  have ⟨place, current, progress, ok⟩ := passes
  cases instruction with
  | zero =>
    have ⟨arrived, rest⟩ := require_eq_true.mp ok
    rw [force_eq] at arrived
    rw [force_eq, force_eq, force_eq] at rest
    have derived := progress.sofar
    rw [Nat.eq_of_beq_eq_true arrived] at derived
    exact ⟨_, _, progress.close derived, rest⟩
  | succ step =>
    have ok : table.rewrite step next place current = true := ok
    rw [Table.rewrite, force_eq] at ok
    have ⟨earlier, rest⟩ := require_eq_true.mp ok
    have ⟨result, rest, derived⟩ :=
      Table.replace_sound (progress.rule (Nat.le_of_ble_eq_true earlier)) rest
    exact ⟨place, result, ⟨progress.earlier, progress.sofar.trans derived⟩, rest⟩

theorem runBatch {count batch : Nat}
    (passes : Passes axioms table (table.runBatch count batch next)) : Passes axioms table next := by
  induction count with
  | zero => exact passes
  | succ _ ih => exact ih (execute passes)

theorem run {batches : List (Nat × Nat)} (passes : Passes axioms table (table.run batches next)) :
    Passes axioms table next := by
  induction batches with
  | nil => exact passes
  | cons batch _ ih => exact ih (runBatch (count := batch.1) (batch := batch.2) passes)

theorem lists {equations : List Equation} {next : Nat → Bool} (among : equations ⊆ axioms)
    (progress : Progress axioms table place current) (ok : table.lists equations next place = true) :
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
      (fun first => force (table.packed (2 * first)) (table.run batches (isAt place current) first))
      0 = true) :
    Progress axioms table place current := by
  have origin : Progress axioms table 0 (table.packed 0) := ⟨nofun, .refl _⟩
  have ⟨first, _, progress, rest⟩ := origin.lists (List.Subset.refl _) ok
  exact of_isAt (run ⟨first, _, ⟨progress.earlier, .refl _⟩, (force_eq _ _).symm.trans rest⟩)

/-- A further link of the chain. -/
theorem extend {place' current' : Nat} (progress : Progress axioms table place current)
    (batches : List (Nat × Nat)) (ok : table.run batches (isAt place' current') place current = true) :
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

end Tietze
