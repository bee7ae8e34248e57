module

public import Tietze.Derivation
public import Tietze.Term

/-!
# The checker of compact certificates about terms

A term is a word in prefix notation, packed into a number and kept in a `Table`. A word acts on a
stack of values, and two words are equal if they act alike. So a step may replace any part of a word,
and only the values that it gives to variables have to be tested for being terms.
-/

@[expose] public section

namespace Tietze

universe u

/-- A table of equations between terms, followed by the terms that steps give to variables. -/
structure Terms where
  table : Table
  /-- The letters below this are variables. -/
  variableCount : Nat
  /-- Operation `f` with `n` arguments is the letter `variableCount + f * arityBound + n`. -/
  arityBound : Nat
  /-- The width of a field of a substitution, which names the side that is a variable's value. -/
  valueBits : Nat
  /-- The width of an instruction. -/
  instructionBits : Nat

namespace Terms

variable (terms : Terms) {α : Type u} (algebra : Algebra α)

/-! ## What words mean -/

/-- How many values a letter takes from the stack. -/
noncomputable def arity (letter : Nat) : Nat :=
  Nat.mod (Nat.sub letter terms.variableCount) terms.arityBound

/-- The value that a letter leaves in their place. -/
noncomputable def result (values : Nat → α) (letter : Nat) (arguments : List α) : α :=
  if letter < terms.variableCount then values letter
  else algebra.apply ((letter - terms.variableCount) / terms.arityBound) arguments

/-- The stack after a word has acted on it, its last letter first. -/
noncomputable def act (values : Nat → α) (word : Word) (stack : List α) : List α :=
  word.foldr (init := stack) fun letter stack =>
    terms.result algebra values letter (stack.take (terms.arity letter)) ::
      stack.drop (terms.arity letter)

/-- The same for a packed word. -/
noncomputable def run (values : Nat → α) (packed : Nat) : List α → List α :=
  terms.act algebra values (unpack terms.table.letterBits packed)

/-- Two packed words act alike. -/
def Same (left right : Nat) : Prop :=
  ∀ values stack, terms.run algebra values left stack = terms.run algebra values right stack

/-- The lowest digit of a packed word. -/
noncomputable def first (packed : Nat) : Nat :=
  Nat.land packed (Table.mask terms.table.letterBits)

variable {terms algebra} {values : Nat → α} {stack : List α}

theorem run_zero : terms.run algebra values 0 stack = stack := by rw [run, unpack_zero]; rfl

theorem first_eq (packed : Nat) : terms.first packed = packed % 2 ^ terms.table.letterBits := by
  show packed &&& (1 <<< _ - 1) = _
  rw [Nat.one_shiftLeft, Nat.and_two_pow_sub_one_eq_mod]

theorem run_first (packed : Nat) : terms.run algebra values packed stack =
    terms.act algebra values (digitLetters (terms.first packed))
      (terms.run algebra values (packed >>> terms.table.letterBits) stack) := by
  rw [run, unpack_eq, first_eq, Nat.shiftRight_eq_div_pow]; exact List.foldr_append

theorem run_append {length left : Nat} (right : Nat)
    (fits : left < 2 ^ (terms.table.letterBits * length)) :
    terms.run algebra values (left + right <<< (terms.table.letterBits * length)) stack =
      terms.run algebra values left (terms.run algebra values right stack) := by
  rw [run, unpack_append right fits]; exact List.foldr_append

theorem act_variable {letter : Nat} (below : letter < terms.variableCount) :
    terms.act algebra values [letter] stack = values letter :: stack := by
  have none : terms.arity letter = 0 := by
    show (letter - _) % _ = 0
    rw [Nat.sub_eq_zero_of_le (Nat.le_of_lt below), Nat.zero_mod]
  simp [act, result, none, below]

/-! ## Substitution -/

variable (terms) in
/-- Tests that a word of `length` letters is `count` terms in a row. -/
noncomputable def isTerms (length : Nat) : (packed count : Nat) → Bool :=
  Nat.rec (fun packed count => Nat.beq (Nat.add packed count) (nat_lit 0))
    (fun _ rest packed count =>
      Nat.rec false
        (fun others _ => Nat.rec false
          (fun letter _ =>
            rest (Nat.shiftRight packed terms.table.letterBits) (Nat.add others (terms.arity letter)))
          (terms.first packed))
        count)
    length

theorem isTerms_sound {length packed count : Nat} (ok : terms.isTerms length packed count = true) :
    ∃ pushed : List α, pushed.length = count ∧
      ∀ stack, terms.run algebra values packed stack = pushed ++ stack := by
  induction length generalizing packed count with
  | zero =>
    have ⟨empty, zero⟩ := Nat.add_eq_zero_iff.mp (Nat.eq_of_beq_eq_true ok)
    exact ⟨[], zero.symm, fun _ => empty ▸ run_zero⟩
  | succ length ih =>
    cases count with
    | zero => cases ok
    | succ others =>
      change Nat.rec (motive := fun _ => Bool) _ _ (terms.first packed) = true at ok
      cases digit : terms.first packed with
      | zero => rw [digit] at ok; cases ok
      | succ letter =>
        rw [digit] at ok
        have ⟨pushed, size, acts⟩ := ih ok
        have size : pushed.length = others + terms.arity letter := size
        have enough : terms.arity letter ≤ pushed.length := by omega
        refine ⟨terms.act algebra values [letter] pushed, by simp [act]; omega, fun stack => ?_⟩
        rw [run_first, digit]
        refine (congrArg _ (acts stack)).trans ?_
        simp [act, digitLetters, List.take_append_of_le_length enough,
          List.drop_append_of_le_length enough]

variable (terms)

/-- The number of letters of a side. -/
noncomputable def length (side : Nat) : Nat :=
  Nat.sub
    (Nat.land (Nat.shiftRight (terms.table.offsets side) terms.table.offsetBits)
      (Table.mask terms.table.offsetBits))
    (Nat.land (terms.table.offsets side) (Table.mask terms.table.offsetBits))

/-- Puts one digit before a packed word. -/
noncomputable def prependDigit (digit : Nat) : Cached (Nat → Nat) :=
  force terms.table.letterBits fun bits => ⟨fun rest => Nat.add digit (Nat.shiftLeft rest bits)⟩

/-- Puts a side before a packed word, if it is a term. If not, `otherwise` is used. -/
noncomputable def prependSide (side : Nat) (otherwise : Cached (Nat → Nat)) : Cached (Nat → Nat) :=
  Bool.rec otherwise
    (force (terms.table.width side) fun width =>
      ⟨fun rest => Nat.add (terms.table.packed side) (Nat.shiftLeft rest width)⟩)
    (terms.isTerms (terms.length side) (terms.table.packed side) (nat_lit 1))

/-- Puts what a substitution makes of a digit before a packed word. -/
noncomputable def image (substitution digit : Nat) : Cached (Nat → Nat) :=
  Nat.rec (terms.prependDigit digit)
    (fun letter _ => Bool.rec
      (force
        (Nat.land (Nat.shiftRight substitution (Nat.mul terms.valueBits letter))
          (Table.mask terms.valueBits))
        fun side => terms.prependSide side (terms.prependDigit digit))
      (terms.prependDigit digit) (Nat.ble terms.variableCount letter))
    digit

/-- Puts the instance of a packed word of `length` letters before `after`. -/
noncomputable def substitute (substitution after length : Nat) : Nat → Nat :=
  Nat.rec (fun _ => after)
    (fun _ rest packed =>
      Nat.rec (motive := fun _ => Nat → Nat) (terms.prependDigit (nat_lit 0)).get
        (fun letter _ => (terms.image substitution (Nat.succ letter)).get) (terms.first packed)
        (rest (Nat.shiftRight packed terms.table.letterBits)))
    length

/-- The same for a side. -/
noncomputable def instantiate (substitution side after : Nat) : Nat :=
  terms.substitute substitution after (terms.length side) (terms.table.packed side)

variable {terms}

theorem run_prependDigit {digit : Nat} (fits : digit < 2 ^ terms.table.letterBits) (rest : Nat) :
    terms.run algebra values ((terms.prependDigit digit).get rest) stack =
      terms.act algebra values (digitLetters digit) (terms.run algebra values rest stack) := by
  have appended := run_append (terms := terms) (algebra := algebra) (values := values)
    (stack := stack) (length := 1) (left := digit) rest (by rwa [Nat.mul_one])
  rw [Nat.mul_one, run_first digit, first_eq, Nat.mod_eq_of_lt fits,
    Nat.shiftRight_eq_zero _ _ fits, run_zero] at appended
  rw [prependDigit, force_eq]
  exact appended

/-- A substitution comes to giving other values to the variables. -/
theorem image_sound (substitution : Nat) (values : Nat → α) (letter : Nat) :
    ∃ value, letter + 1 < 2 ^ terms.table.letterBits → ∀ others : Nat → α, others letter = value →
      ∀ rest stack, terms.run algebra values ((terms.image substitution (letter + 1)).get rest) stack =
        terms.act algebra others [letter] (terms.run algebra values rest stack) := by
  have cases : terms.image substitution (letter + 1) = terms.prependDigit (letter + 1) ∨
      letter < terms.variableCount ∧ ∃ side,
        terms.isTerms (terms.length side) (terms.table.packed side) 1 = true ∧
        terms.image substitution (letter + 1) =
          ⟨fun rest => terms.table.packed side + rest <<< terms.table.width side⟩ := by
    simp only [image, prependSide, force_eq]
    generalize Nat.land _ _ = side
    cases kind : Nat.ble terms.variableCount letter
    · cases test : terms.isTerms (terms.length side) (terms.table.packed side) (nat_lit 1)
      · exact .inl rfl
      · exact .inr ⟨Nat.lt_of_not_le (Nat.not_le_of_not_ble_eq_true (by simp [kind])), side, test, rfl⟩
    · exact .inl rfl
  obtain same | ⟨below, side, isTerm, same⟩ := cases
  · refine ⟨values letter, fun fits others agrees rest stack => ?_⟩
    rw [same, run_prependDigit fits]
    simp [act, digitLetters, result, agrees]
  · obtain ⟨pushed, size, acts⟩ := isTerms_sound (algebra := algebra) (values := values) isTerm
    obtain ⟨value, rfl⟩ := List.length_eq_one_iff.mp size
    refine ⟨value, fun _ others agrees rest stack => ?_⟩
    rw [same, act_variable below, agrees]
    exact (run_append rest (slice_lt _ _ _)).trans (acts _)

theorem instantiate_sound (substitution : Nat) (values : Nat → α) :
    ∃ others, ∀ side after stack,
      terms.run algebra values (terms.instantiate substitution side after) stack =
        terms.run algebra others (terms.table.packed side) (terms.run algebra values after stack) := by
  obtain ⟨others, sound⟩ :=
    Classical.axiomOfChoice (image_sound (terms := terms) (algebra := algebra) substitution values)
  refine ⟨others, fun side after stack => ?_⟩
  have fits : terms.table.packed side < 2 ^ (terms.table.letterBits * terms.length side) :=
    slice_lt _ _ _
  rw [instantiate]
  generalize terms.table.packed side = packed, terms.length side = length at fits
  induction length generalizing packed with
  | zero => rw [Nat.lt_one_iff.mp fits, run_zero]; rfl
  | succ length ih =>
    have small : terms.first packed < 2 ^ terms.table.letterBits :=
      first_eq packed ▸ Nat.mod_lt _ (Nat.two_pow_pos _)
    rw [Nat.mul_succ, Nat.pow_add, ← Nat.div_lt_iff_lt_mul (Nat.two_pow_pos _),
      ← Nat.shiftRight_eq_div_pow] at fits
    rw [run_first packed, ← ih _ fits]
    show terms.run algebra values (Nat.rec (motive := fun _ => Nat → Nat) _ _ (terms.first packed) _) _ = _
    generalize terms.first packed = digit at small
    cases digit with
    | zero => exact run_prependDigit small _
    | succ letter => exact sound letter small others rfl _ _

/-! ## Laws -/

/-- Tests that a packed word begins in a certain way, and passes the rest to another test. -/
abbrev Reader := (Nat → Bool) → Nat → Bool

/-- One reader after another. -/
noncomputable def inTurn (readers : List Reader) (next : Nat → Bool) : Nat → Bool :=
  List.rec next (fun reader _ rest => reader rest) readers

variable (terms) in
/-- Reads a term, whose variables are below `count`. -/
noncomputable def reads (count : Nat) : Term → Reader :=
  Term.fold
    (fun number next packed =>
      Bool.rec false
        (Bool.rec false (next (Nat.shiftRight packed terms.table.letterBits))
          (Nat.beq (terms.first packed) (Nat.succ number)))
        (Nat.ble (Nat.succ number) count))
    (fun operation arguments next packed =>
      Bool.rec false
        (Bool.rec false (inTurn arguments next (Nat.shiftRight packed terms.table.letterBits))
          (Nat.beq (terms.first packed) (Nat.succ (Nat.add terms.variableCount
            (Nat.add (lengthOf arguments) (Nat.mul operation terms.arityBound))))))
        (Nat.ble (Nat.succ (lengthOf arguments)) terms.arityBound))

variable (terms algebra) in
/-- Whatever passes `test next` is a word for the terms `read`, and then one that passes `next`. -/
def Reads (values named : Nat → α) (read : List Term) (test : Reader) : Prop :=
  ∀ next packed, test next packed = true → ∃ rest, next rest = true ∧ ∀ stack,
    terms.run algebra values packed stack =
      read.map (Term.fold named algebra.apply) ++ terms.run algebra values rest stack

theorem reads_sound {count : Nat} {named : Nat → α} (few : count ≤ terms.variableCount)
    (agree : ∀ number < count, values number = named number) (term : Term) :
    terms.Reads algebra values named [term] (terms.reads count term) := by
  induction term using Term.induction with
  | var number =>
    intro next packed ok
    have ⟨below, ok⟩ := require_eq_true.mp ok
    have ⟨digit, ok⟩ := require_eq_true.mp ok
    have below : number < count := Nat.le_of_ble_eq_true below
    refine ⟨_, ok, fun stack => ?_⟩
    rw [run_first, Nat.eq_of_beq_eq_true digit]
    exact (act_variable (Nat.lt_of_lt_of_le below few)).trans (congrArg (· :: _) (agree _ below))
  | app operation arguments each =>
    have ih : terms.Reads algebra values named arguments (inTurn (arguments.map (terms.reads count))) := by
      induction arguments with
      | nil => exact fun _ packed ok => ⟨packed, ok, fun _ => rfl⟩
      | cons _ _ others =>
        intro next packed ok
        have ⟨head, tail⟩ := List.forall_mem_cons.mp each
        have ⟨_, ok, first⟩ := head _ _ ok
        have ⟨rest, ok, second⟩ := others tail _ _ ok
        exact ⟨rest, ok, fun stack => by rw [first, second]; rfl⟩
    intro next packed ok
    unfold reads at ok
    rw [Term.fold_app, lengthOf_eq, List.length_map] at ok
    have ⟨below, ok⟩ := require_eq_true.mp ok
    have ⟨digit, ok⟩ := require_eq_true.mp ok
    have below : arguments.length < terms.arityBound := Nat.le_of_ble_eq_true below
    have ⟨rest, passes, acts⟩ := ih _ _ ok
    refine ⟨rest, passes, fun stack => ?_⟩
    rw [run_first, Nat.eq_of_beq_eq_true digit]
    refine (congrArg _ (acts stack)).trans ?_
    have arity : terms.arity (terms.variableCount + (arguments.length + operation * terms.arityBound))
        = (arguments.map (Term.fold named algebra.apply)).length := by
      show (terms.variableCount + _ - terms.variableCount) % terms.arityBound = _
      rw [Nat.add_sub_cancel_left, Nat.add_mul_mod_self_right, Nat.mod_eq_of_lt below, List.length_map]
    show terms.result algebra values (_ + (_ + _ * _)) (List.take (terms.arity (_ + (_ + _ * _))) _) ::
      List.drop (terms.arity (_ + (_ + _ * _))) _ = Term.fold _ _ _ :: _
    rw [List.foldr_nil, arity, List.take_left, List.drop_left, result, if_neg (by omega), Nat.add_sub_cancel_left,
      Nat.add_mul_div_right _ _ (by omega), Nat.div_eq_of_lt below, Nat.zero_add, Term.fold_app]
    rfl

variable (terms algebra) in
/-- The equation at `place` holds. -/
def Valid (place : Nat) : Prop :=
  terms.Same algebra (terms.table.packed (2 * place)) (terms.table.packed (2 * place + 1))

variable (terms) in
/-- Tests that the equation at `place` is the law. -/
noncomputable def states (place : Nat) (law : Law) : Bool :=
  require (Nat.ble law.count terms.variableCount)
    (require
      (terms.reads law.count law.lhs (Nat.beq (nat_lit 0))
        (force (Nat.mul (nat_lit 2) place) terms.table.packed))
      (terms.reads law.count law.rhs (Nat.beq (nat_lit 0))
        (force (Nat.succ (Nat.mul (nat_lit 2) place)) terms.table.packed)))

theorem states_sound {place : Nat} {law : Law} (ok : terms.states place law = true) :
    terms.Valid algebra place ↔ law.Holds algebra := by
  simp only [states, require_eq_true, force_eq] at ok
  have side {term packed} (values : Nat → α) (list : List α)
      (agree : ∀ number < law.count, values number = pick algebra.spare list number)
      (test : terms.reads law.count term (Nat.beq 0) packed = true) (stack : List α) :
      terms.run algebra values packed stack =
        term.fold (pick algebra.spare list) algebra.apply :: stack := by
    have ⟨rest, empty, acts⟩ :=
      reads_sound (algebra := algebra) (Nat.le_of_ble_eq_true ok.1) agree term _ _ test
    rw [acts, ← Nat.eq_of_beq_eq_true empty, run_zero]; rfl
  rw [Law.Holds, forAll_iff]
  constructor
  · intro same list _
    have left := side _ list (fun _ _ => rfl) ok.2.1 []
    have right := side _ list (fun _ _ => rfl) ok.2.2 []
    exact (List.cons.inj (left.symm.trans ((same _ []).trans right))).1
  · intro holds values stack
    have agree : ∀ number < law.count,
        values number = pick algebra.spare ((List.range law.count).map values) number :=
      fun number below => by simp [pick_eq, below]
    exact (side _ _ agree ok.2.1 stack).trans
      ((congrArg (· :: stack) (holds _ (by simp))).trans (side _ _ agree ok.2.2 stack).symm)

/-! ## Running instructions

The state is as in `Tietze.Derivation`. From its lowest bit an instruction has `side + 1`, or `0` to
end a derivation; the positions at which the replaced term begins and ends; and the substitution.
-/

variable (terms)

/-- Tests that the instance of `side`, which is of an earlier equation, stands in `current` between
the bits `start` and `stop`, and goes on with that of the opposite side in its stead. -/
noncomputable def replace (side start stop substitution : Nat) (next : Nat → Nat → Bool)
    (place current : Nat) : Bool :=
  Bool.rec false
    (Bool.rec false
      (next place
        (Nat.add (Nat.sub current (Nat.shiftLeft (Nat.shiftRight current start) start))
          (Nat.shiftLeft
            (force (Table.opposite side) fun other =>
              terms.instantiate substitution other (Nat.shiftRight current stop))
            start)))
      (Nat.beq (Nat.shiftRight current start)
        (terms.instantiate substitution side (Nat.shiftRight current stop))))
    (Nat.ble (Nat.succ side) (Nat.mul (nat_lit 2) place))

/-- `replace`, with the fields that follow the side still packed. -/
noncomputable def step (side fields : Nat) : (Nat → Nat → Bool) → Nat → Nat → Bool :=
  force (Nat.shiftRight (Nat.shiftRight fields terms.table.positionBits) terms.table.positionBits)
    (terms.replace side
      (Nat.mul terms.table.letterBits (Nat.land fields (Table.mask terms.table.positionBits)))
      (Nat.mul terms.table.letterBits
        (Nat.land (Nat.shiftRight fields terms.table.positionBits)
          (Table.mask terms.table.positionBits))))

/-- Tests that `current` is the right side at `place`, and goes on with the next left side. -/
noncomputable def finish (next : Nat → Nat → Bool) (place current : Nat) : Bool :=
  Bool.rec false
    (force (Nat.succ place) fun place =>
      next place (force (Nat.mul (nat_lit 2) place) terms.table.packed))
    (Nat.beq current (force (Nat.succ (Nat.mul (nat_lit 2) place)) terms.table.packed))

/-- Carries out the lowest `count` instructions of `batch`, from the lowest up. -/
noncomputable def runBatch (count : Nat) (next : Nat → Nat → Bool) : Nat → Nat → Nat → Bool :=
  Nat.rec (fun _ => next)
    (fun _ rest batch =>
      Nat.rec (motive := fun _ => (Nat → Nat → Bool) → Nat → Nat → Bool) terms.finish
        (fun side _ => force side fun side => terms.step side
          (Nat.shiftRight (Nat.land batch (Table.mask terms.instructionBits)) terms.table.sideBits))
        (Nat.land batch (Table.mask terms.table.sideBits))
        (rest (Nat.shiftRight batch terms.instructionBits)))
    count

/-- Carries out batches, each given with its number of instructions. -/
noncomputable def runAll (batches : List (Nat × Nat)) (next : Nat → Nat → Bool) : Nat → Nat → Bool :=
  List.rec next (fun batch _ rest => terms.runBatch batch.1 rest batch.2) batches

/-- Tests that the axioms stand in the table from the given place on, and goes on with the left side
of the equation after them. -/
noncomputable def lists (axioms : List Law) (next : Nat → Nat → Bool) : Nat → Bool :=
  List.rec (fun place => next place (force (Nat.mul (nat_lit 2) place) terms.table.packed))
    (fun law _ rest place => require (terms.states place law) (force (Nat.succ place) rest)) axioms

variable (algebra) in
/-- The equations before `place` hold, and the left side at `place` equals `current`. -/
def State (place current : Nat) : Prop :=
  (∀ i < place, terms.Valid algebra i) ∧ terms.Same algebra (terms.table.packed (2 * place)) current

variable (algebra) in
/-- Some true state passes the test `next`. -/
def Passes (next : Nat → Nat → Bool) : Prop :=
  ∃ place current, terms.State algebra place current ∧ next place current = true

variable {terms} {next : Nat → Nat → Bool}

theorem Passes.finish (passes : terms.Passes algebra (terms.finish next)) :
    terms.Passes algebra next := by
  have ⟨place, current, ⟨earlier, sofar⟩, ok⟩ := passes
  have ⟨reached, ok⟩ := require_eq_true.mp ok
  simp only [force_eq] at reached ok
  rw [Nat.eq_of_beq_eq_true reached] at sofar
  exact ⟨_, _, ⟨Nat.forall_lt_succ_right.mpr ⟨earlier, sofar⟩, fun _ _ => rfl⟩, ok⟩

theorem Passes.replace {side position stop substitution : Nat}
    (passes : terms.Passes algebra
      (terms.replace side (terms.table.letterBits * position) stop substitution next)) :
    terms.Passes algebra next := by
  have ⟨place, current, ⟨earlier, sofar⟩, ok⟩ := passes
  have ⟨before, ok⟩ := require_eq_true.mp ok
  have ⟨found, ok⟩ := require_eq_true.mp ok
  have before : side < 2 * place := Nat.le_of_ble_eq_true before
  have rule : terms.Same algebra (terms.table.packed side) (terms.table.packed (Table.opposite side)) := by
    have valid := earlier (side / 2) (by omega)
    show terms.Same algebra _ (terms.table.packed (side + 1 - 2 * (side % 2)))
    by_cases even : side % 2 = 0
    · rwa [Valid, show 2 * (side / 2) + 1 = side + 1 - 2 * (side % 2) by omega,
        show 2 * (side / 2) = side by omega] at valid
    · rw [Valid, show 2 * (side / 2) + 1 = side by omega,
        show 2 * (side / 2) = side + 1 - 2 * (side % 2) by omega] at valid
      exact fun values stack => (valid values stack).symm
  refine ⟨_, _, ⟨earlier, fun values stack => (sofar values stack).trans ?_⟩, ok⟩
  have ⟨others, sound⟩ := instantiate_sound (terms := terms) (algebra := algebra) substitution values
  let start := terms.table.letterBits * position
  have remainder : current - current >>> start <<< start = current % 2 ^ start := by
    rw [Nat.mod_eq_sub_div_mul, ← Nat.shiftRight_eq_div_pow, ← Nat.shiftLeft_eq]
  have fits : current % 2 ^ start < 2 ^ start := Nat.mod_lt _ (Nat.two_pow_pos start)
  have whole : current % 2 ^ start + (current >>> start) <<< start = current := by
    rw [Nat.shiftLeft_eq, Nat.shiftRight_eq_div_pow, Nat.mod_add_div']
  have found : current >>> start = _ := Nat.eq_of_beq_eq_true found
  show _ = terms.run algebra values (current - current >>> start <<< start + _ <<< start) stack
  rw [force_eq, remainder, run_append _ fits, sound, ← rule, ← sound, ← found, ← run_append _ fits]
  exact congrArg (terms.run algebra values · stack) whole.symm

theorem Passes.runBatch {count batch : Nat}
    (passes : terms.Passes algebra (terms.runBatch count next batch)) :
    terms.Passes algebra next := by
  induction count generalizing batch with
  | zero => exact passes
  | succ count ih =>
    refine ih (batch := batch >>> terms.instructionBits) ?_
    change terms.Passes algebra (Nat.rec (motive := fun _ => (Nat → Nat → Bool) → Nat → Nat → Bool)
      _ _ (Nat.land batch (Table.mask terms.table.sideBits)) _) at passes
    generalize Nat.land batch (Table.mask terms.table.sideBits) = kind at passes
    cases kind with
    | zero => exact passes.finish
    | succ side =>
      change terms.Passes algebra (force side (fun side => terms.step side _) _) at passes
      rw [force_eq, step, force_eq] at passes
      exact passes.replace

theorem Passes.runAll {batches : List (Nat × Nat)}
    (passes : terms.Passes algebra (terms.runAll batches next)) : terms.Passes algebra next := by
  induction batches with
  | nil => exact passes
  | cons _ _ ih => exact ih passes.runBatch

theorem passes_of_lists {axioms : List Law} {place : Nat} (hold : Every (Law.Holds algebra) axioms)
    (earlier : ∀ i < place, terms.Valid algebra i) (ok : terms.lists axioms next place = true) :
    terms.Passes algebra next := by
  induction axioms generalizing place with
  | nil => exact ⟨_, _, ⟨earlier, fun _ _ => by rw [force_eq]; rfl⟩, ok⟩
  | cons _ _ ih =>
    have ⟨stated, ok⟩ := require_eq_true.mp ok
    rw [force_eq] at ok
    exact ih hold.2 (Nat.forall_lt_succ_right.mpr ⟨earlier, (states_sound stated).mpr hold.1⟩) ok

variable (terms) in
/-- The state is true wherever the axioms hold. A long certificate is a chain of such theorems, since
the kernel frees its memory only at the end of each. -/
def Progress (axioms : List Law) (place current : Nat) : Prop :=
  ∀ {α : Type u} (algebra : Algebra α), Every (Law.Holds algebra) axioms →
    terms.State algebra place current

/-- Tests for one state. -/
noncomputable def reaches (place current place' current' : Nat) : Bool :=
  require (Nat.beq place place') (Nat.beq current current')

variable {axioms : List Law} {place current : Nat}

theorem Passes.state (passes : terms.Passes algebra (reaches place current)) :
    terms.State algebra place current := by
  have ⟨_, _, state, ok⟩ := passes
  have ⟨first, second⟩ := require_eq_true.mp ok
  rwa [Nat.eq_of_beq_eq_true first, Nat.eq_of_beq_eq_true second]

/-- The first part of a certificate. -/
theorem Progress.start (batches : List (Nat × Nat))
    (ok : terms.lists axioms (terms.runAll batches (reaches place current)) (nat_lit 0) = true) :
    Progress.{u} terms axioms place current :=
  fun _ hold => (passes_of_lists hold (fun _ below => absurd below (Nat.not_lt_zero _)) ok).runAll.state

/-- A further part. -/
theorem Progress.extend {place' current' : Nat} (progress : Progress.{u} terms axioms place current)
    (batches : List (Nat × Nat))
    (ok : terms.runAll batches (reaches place' current') place current = true) :
    Progress.{u} terms axioms place' current' :=
  fun algebra hold => (Passes.runAll ⟨_, _, progress algebra hold, ok⟩).state

/-- Reads a law off the table. -/
theorem Progress.entails (progress : Progress.{u} terms axioms place current) (index : Nat) (law : Law)
    (ok : require (Nat.ble (Nat.succ index) place) (terms.states index law) = true) :
    Entails.{u} axioms law := fun algebra hold =>
  have ⟨before, stated⟩ := require_eq_true.mp ok
  (states_sound stated).mp ((progress algebra hold).1 index (Nat.le_of_ble_eq_true before))

end Terms

end Tietze
