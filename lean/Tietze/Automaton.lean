module

public import Tietze.Kernel

/-!
# An index of left sides

The Aho-Corasick automaton of a rewriting system comes from outside as a table of numbers. Nothing
about it is trusted: a test of each transition and each rule shows that it finds exactly the left
sides, and every overlap between them.
-/

@[expose] public section

namespace Tietze

/-! ## The automaton -/

/-- A state is a prefix of a left side, and state 0 the empty word. Each has a row of numbers,
lowest first: the fields from `fallback` to `mark` below, then its transitions. -/
structure Automaton where
  /-- How many letters have transitions. Any other leads to state 0. -/
  letters : Nat
  /-- The last state. -/
  last : Nat
  /-- The width of a field. -/
  bits : Nat
  /-- The rows, 32 to a number. -/
  pages : List Nat

namespace Automaton

variable (a : Automaton)

/-- All fields of a state. -/
noncomputable def row (state : Nat) : Nat :=
  slice (force (Nat.div state (nat_lit 32)) fun page => (skip page a.pages).headD 0)
    (Nat.mul (Nat.mul a.bits (Nat.add a.letters (nat_lit 5))) (Nat.mod state (nat_lit 32)))
    (Nat.mul a.bits (Nat.add a.letters (nat_lit 5)))

/-- One field of a state. -/
noncomputable def field (state index : Nat) : Nat := slice (a.row state) (Nat.mul a.bits index) a.bits

/-- The longest proper suffix that is a state. The field counts the states in between. -/
noncomputable def fallback (state : Nat) : Nat := Nat.sub state (Nat.succ (a.field state (nat_lit 0)))

/-- The state without its last letter. The field counts the states in between. -/
noncomputable def parent (state : Nat) : Nat := Nat.sub state (Nat.succ (a.field state (nat_lit 1)))

/-- The last letter of a state. -/
noncomputable def label (state : Nat) : Nat := a.field state (nat_lit 2)

/-- The length of a state. -/
noncomputable def depth (state : Nat) : Nat := a.field state (nat_lit 3)

/-- One more than the place of the rule whose left side the state is, or 0 if there is none. -/
noncomputable def mark (state : Nat) : Nat := a.field state (nat_lit 4)

/-- The place of a final state's rule. -/
noncomputable def place (state : Nat) : Nat := Nat.sub (a.mark state) (nat_lit 1)

/-- Whether the state is a whole left side. -/
noncomputable def isFinal (state : Nat) : Bool := Nat.ble (nat_lit 1) (a.mark state)

/-- A transition. -/
noncomputable def next (state letter : Nat) : Nat :=
  Bool.rec (Nat.mod (a.field state (Nat.add letter (nat_lit 5))) (Nat.succ a.last)) (nat_lit 0)
    (Nat.ble a.letters letter)

/-- Where a letter leads from the proper suffixes of a state. -/
noncomputable def restart (state letter : Nat) : Nat :=
  Bool.rec (force (a.fallback state) fun shorter => a.next shorter letter) (nat_lit 0)
    (Nat.beq state (nat_lit 0))

/-- Where a word leads from a state. -/
noncomputable def run (word : Word) : Nat → Nat :=
  List.rec id (fun letter _ rest state => force (a.next state letter) rest) word

theorem fallback_le (state : Nat) : a.fallback state ≤ state - 1 :=
  Nat.sub_le_sub_left (Nat.succ_pos _) state

theorem next_le (state letter : Nat) : a.next state letter ≤ a.last := by
  unfold next
  cases Nat.ble a.letters letter
  · exact Nat.le_of_lt_succ (Nat.mod_lt _ (Nat.succ_pos _))
  · exact Nat.zero_le _

theorem restart_eq (state letter : Nat) :
    a.restart state letter = if state = 0 then 0 else a.next (a.fallback state) letter := by
  cases state
  · rfl
  · rw [restart, force_eq]; rfl

theorem run_cons (letter : Nat) (word : Word) (state : Nat) :
    a.run (letter :: word) state = a.run word (a.next state letter) :=
  force_eq _ _

theorem run_append (u v : Word) (state : Nat) : a.run (u ++ v) state = a.run v (a.run u state) := by
  induction u generalizing state with
  | nil => rfl
  | cons _ _ ih => rw [List.cons_append, run_cons, run_cons, ih]

theorem run_concat (word : Word) (letter state : Nat) :
    a.run (word ++ [letter]) state = a.next (a.run word state) letter := by
  rw [run_append, run_cons]; rfl

theorem run_le (word : Word) {state : Nat} (bound : state ≤ a.last) : a.run word state ≤ a.last := by
  induction word generalizing state with
  | nil => exact bound
  | cons _ _ ih => rw [run_cons]; exact ih (a.next_le ..)

/-- The word that a state stands for. -/
noncomputable def word (state : Nat) : Word :=
  if _ : state = 0 then [] else word (a.parent state) ++ [a.label state]
termination_by state
decreasing_by exact Nat.sub_lt (Nat.pos_of_ne_zero ‹_›) (Nat.succ_pos _)

theorem word_zero : a.word 0 = [] := by rw [word, dif_pos rfl]

/-- Tests that `child` is `state` followed by `letter`. -/
noncomputable def isChild (state letter child : Nat) : Bool :=
  require (Nat.ble (nat_lit 1) child)
    (require (Nat.beq (a.parent child) state) (Nat.beq (a.label child) letter))

/-- The letters below `bound` that lead from a state to a child. -/
noncomputable def branchesBelow (state bound : Nat) : List Nat :=
  Nat.rec []
    (fun letter rest =>
      cond (force (a.next state letter) (a.isChild state letter)) (letter :: rest) rest)
    bound

/-- The letters that lead from a state to a child. -/
noncomputable def branches (state : Nat) : List Nat := a.branchesBelow state a.letters

theorem next_unknown {letter : Nat} (unknown : ¬ letter < a.letters) (state : Nat) :
    a.next state letter = 0 := by
  rw [next, Nat.ble_eq_true_of_le (Nat.le_of_not_lt unknown)]

theorem mem_branches {state letter : Nat}
    (child : a.isChild state letter (a.next state letter) = true) : letter ∈ a.branches state := by
  have known : letter < a.letters := Decidable.by_contra fun unknown => by
    rw [a.next_unknown unknown] at child
    exact Bool.noConfusion child
  rw [branches]
  generalize a.letters = bound at known
  induction bound with
  | zero => exact absurd known (Nat.not_lt_zero _)
  | succ bound ih =>
    show letter ∈ cond (force (a.next state bound) (a.isChild state bound))
      (bound :: a.branchesBelow state bound) (a.branchesBelow state bound)
    obtain below | rfl := Nat.lt_succ_iff_lt_or_eq.mp known
    · cases force (a.next state bound) (a.isChild state bound)
      · exact ih below
      · exact .tail _ (ih below)
    · rw [force_eq, child]
      exact .head _

/-- Fallbacks lead from `state` to `shorter`. -/
inductive FallsBack (a : Automaton) (shorter : Nat) : Nat → Prop
  | refl : FallsBack a shorter shorter
  | step {state : Nat} : FallsBack a shorter (a.fallback state) → FallsBack a shorter state

/-- A letter leads to a child of the state, or else where it leads from the fallback. -/
def Coherent : Prop :=
  ∀ state ≤ a.last, ∀ letter, a.next state letter = a.restart state letter ∨
    a.fallback (a.next state letter) = a.restart state letter ∧
      a.isChild state letter (a.next state letter) = true

variable {a} {state shorter : Nat}

theorem word_child {letter child : Nat} (ok : a.isChild state letter child = true) :
    a.word child = a.word state ++ [letter] := by
  simp only [isChild, require_eq_true, Nat.beq_eq, Nat.ble_eq] at ok
  rw [word, dif_neg (Nat.ne_of_gt ok.1), ok.2.1, ok.2.2]

theorem FallsBack.le (falls : a.FallsBack shorter state) : shorter ≤ state := by
  induction falls with
  | refl => exact Nat.le_refl _
  | @step state _ ih => have := a.fallback_le state; omega

theorem FallsBack.trans {middle : Nat} (lower : a.FallsBack shorter middle)
    (upper : a.FallsBack middle state) : a.FallsBack shorter state := by
  induction upper with
  | refl => exact lower
  | step _ ih => exact .step ih

theorem FallsBack.zero (state : Nat) : a.FallsBack 0 state := by
  induction state using Nat.strongRecOn with
  | _ state ih =>
    cases state with
    | zero => exact .refl
    | succ previous => exact .step (ih _ (Nat.lt_succ_of_le (a.fallback_le (previous + 1))))

theorem FallsBack.next (coherent : a.Coherent) (falls : a.FallsBack shorter state)
    (bound : state ≤ a.last) (letter : Nat) :
    a.FallsBack (a.next shorter letter) (a.next state letter) := by
  induction falls with
  | refl => exact .refl
  | @step state _ ih =>
    have less := a.fallback_le state
    have ih := ih (by omega)
    by_cases root : state = 0
    · rwa [show a.fallback state = state by omega] at ih
    have edge := coherent state bound letter
    rw [restart_eq, if_neg root] at edge
    obtain same | ⟨same, -⟩ := edge
    · rwa [same]
    · exact .step (by rwa [same])

/-- The automaton misses nothing: the state of any suffix is among the fallbacks. -/
theorem Coherent.complete (coherent : a.Coherent) (before suffix : Word) :
    a.FallsBack (a.run suffix 0) (a.run (before ++ suffix) 0) := by
  suffices ∀ shorter state, state ≤ a.last → a.FallsBack shorter state →
      a.FallsBack (a.run suffix shorter) (a.run suffix state) by
    rw [run_append]
    exact this _ _ (a.run_le _ (Nat.zero_le _)) (.zero _)
  induction suffix with
  | nil => exact fun _ _ _ falls => falls
  | cons letter _ ih =>
    intro _ _ bound falls
    rw [run_cons, run_cons]
    exact ih _ _ (a.next_le ..) (falls.next coherent bound letter)

/-- The state and all its fallbacks are suffixes of the text. -/
def Ends (a : Automaton) (text : Word) (state : Nat) : Prop :=
  ∀ shorter, a.FallsBack shorter state → a.word shorter <:+ text

theorem ends_zero (text : Word) : a.Ends text 0 := fun _ falls => by
  rw [Nat.le_zero.mp falls.le, word_zero]
  exact List.nil_suffix

theorem Ends.next {text : Word} (coherent : a.Coherent) (ends : a.Ends text state)
    (bound : state ≤ a.last) (letter : Nat) : a.Ends (text ++ [letter]) (a.next state letter) := by
  induction state using Nat.strongRecOn with
  | _ state ih =>
    have restarted : a.Ends (text ++ [letter]) (a.restart state letter) := by
      have less := a.fallback_le state
      rw [restart_eq]
      split
      · exact ends_zero _
      · exact ih _ (by omega) (fun _ falls => ends _ (.step falls)) (by omega)
    obtain same | ⟨same, child⟩ := coherent state bound letter
    · rwa [same]
    have ⟨before, found⟩ := ends state .refl
    have longer := word_child child
    generalize a.next state letter = target at same longer
    intro _ falls
    cases falls with
    | refl => exact ⟨before, by rw [longer, ← List.append_assoc, found]⟩
    | step falls => exact restarted _ (same ▸ falls)

/-- The automaton invents nothing: its state is a suffix of what it has read. -/
theorem Coherent.sound (coherent : a.Coherent) (text : Word) : a.word (a.run text 0) <:+ text := by
  suffices ∀ before state, state ≤ a.last → a.Ends before state →
      a.Ends (before ++ text) (a.run text state) from
    this [] 0 (Nat.zero_le _) (ends_zero _) _ .refl
  induction text with
  | nil => exact fun _ _ _ ends => by rwa [List.append_nil]
  | cons letter _ ih =>
    intro _ _ bound ends
    rw [run_cons, List.append_cons]
    exact ih _ _ (a.next_le ..) (ends.next coherent bound letter)

/-- Tests a state and all its fallbacks but state 0. -/
noncomputable def allFallbacks (a : Automaton) (test : Nat → Bool) (fuel : Nat) : Nat → Bool :=
  Nat.rec (fun _ => true)
    (fun _ rest state =>
      either (Nat.beq state (nat_lit 0)) (require (test state) (force (a.fallback state) rest)))
    fuel

theorem allFallbacks_sound {test : Nat → Bool} {fuel : Nat} (falls : a.FallsBack shorter state)
    (enough : state ≤ fuel) (proper : shorter ≠ 0) (ok : a.allFallbacks test fuel state = true) :
    test shorter = true := by
  induction fuel generalizing state with
  | zero => have := falls.le; omega
  | succ _ ih =>
    obtain root | ok := either_eq_true.mp ok
    · have := falls.le; have : state = 0 := Nat.eq_of_beq_eq_true root; omega
    have ⟨here, rest⟩ := require_eq_true.mp ok
    have less := a.fallback_le state
    cases falls with
    | refl => exact here
    | step falls => exact ih falls (by omega) ((force_eq _ _).symm.trans rest)

/-! ## Testing the automaton against the rules -/

/-- Tests the transitions of a state, and that a final state is the left side of its rule. -/
noncomputable def checkState (a : Automaton) (rules : List Equation) (state : Nat) : Bool :=
  require
    (allBelow a.letters fun letter =>
      force (a.next state letter) fun target => force (a.restart state letter) fun restarted =>
        either (Nat.beq target restarted)
          (require (Nat.beq (a.fallback target) restarted) (a.isChild state letter target)))
    (require (!force (a.fallback state) a.isFinal)
      (either (!a.isFinal state)
        ((force (a.place state) (rulesFrom rules)).head?.any fun rule =>
          Nat.beq (a.run rule.1 (nat_lit 0)) state)))

/-- Tests that a letter leads to a child, from a state that is not final. -/
noncomputable def checkEdge (a : Automaton) (state letter : Nat) : Bool :=
  require (!a.isFinal state)
    (force (a.next state letter) fun child =>
      require (a.isChild state letter child) (Nat.beq (a.depth child) (Nat.succ (a.depth state))))

/-- Tests that the rest of a left side leads from child to child, and only at its end to a final
state, which is that of the rule at `place`. -/
noncomputable def checkPath (a : Automaton) (place : Nat) (rest : Word) : Nat → Bool :=
  List.rec (fun state => require (a.isFinal state) (Nat.beq (a.place state) place))
    (fun letter _ further state =>
      Bool.rec false (force (a.next state letter) further) (a.checkEdge state letter))
    rest

theorem checkPath_cons {place letter : Nat} {rest : Word}
    (ok : a.checkPath place (letter :: rest) state = true) :
    (a.isFinal state = false ∧ a.isChild state letter (a.next state letter) = true ∧
      a.depth (a.next state letter) = a.depth state + 1) ∧
    a.checkPath place rest (a.next state letter) = true := by
  have ⟨edge, further⟩ := require_eq_true.mp ok
  exact ⟨by simpa [checkEdge, force_eq, require_eq_true] using edge, (force_eq _ _).symm.trans further⟩

theorem checkPath_append {place : Nat} (before after : Word)
    (ok : a.checkPath place (before ++ after) state = true) :
    a.word (a.run before state) = a.word state ++ before ∧
      a.depth (a.run before state) = a.depth state + before.length ∧
      a.checkPath place after (a.run before state) = true := by
  induction before generalizing state with
  | nil => exact ⟨(List.append_nil _).symm, rfl, ok⟩
  | cons letter before ih =>
    have ⟨⟨_, child, deeper⟩, ok⟩ := checkPath_cons ok
    have ⟨spelled, deep, rest⟩ := ih ok
    rw [run_cons]
    exact ⟨by simp [spelled, word_child child], by rw [deep, deeper, List.length_cons]; omega, rest⟩

/-- The automaton has passed every test against the rules. -/
structure Indexes (a : Automaton) (rules : List Equation) : Prop where
  root : a.depth 0 = 0
  states : ∀ state ≤ a.last, a.checkState rules state = true
  paths : ∀ place rule, rules[place]? = some rule → a.checkPath place rule.1 0 = true

namespace Indexes

variable {rules : List Equation} {rule : Equation} (indexes : a.Indexes rules)
include indexes

theorem coherent : a.Coherent := by
  intro state bound letter
  by_cases known : letter < a.letters
  · simpa only [force_eq, either_eq_true, require_eq_true, Nat.beq_eq] using
      allBelow_sound (require_eq_true.mp (indexes.states state bound)).1 letter known
  exact .inl (by rw [restart_eq, a.next_unknown known, a.next_unknown known, ite_self])

/-- Only the state itself can be final among its fallbacks. -/
theorem eq_of_final (falls : a.FallsBack shorter state) (bound : state ≤ a.last)
    (final : a.isFinal shorter = true) : shorter = state := by
  induction falls with
  | refl => rfl
  | @step state _ ih =>
    have less := a.fallback_le state
    have ok := (require_eq_true.mp (require_eq_true.mp (indexes.states state bound)).2).1
    rw [force_eq, ← ih (by omega), final] at ok
    exact Bool.noConfusion ok

theorem root_not_final : a.isFinal 0 = false := by
  have ok := (require_eq_true.mp (require_eq_true.mp (indexes.states 0 (Nat.zero_le _))).2).1
  simpa [force_eq, Nat.le_zero.mp (a.fallback_le 0)] using ok

/-- A prefix of a left side is a state. -/
theorem spells (member : rule ∈ rules) {before after : Word} (split : rule.1 = before ++ after) :
    a.word (a.run before 0) = before ∧ a.depth (a.run before 0) = before.length := by
  have ⟨place, found⟩ := List.getElem?_of_mem member
  have ⟨spelled, deep, _⟩ := checkPath_append before after (split ▸ indexes.paths place rule found)
  exact ⟨by rw [spelled, word_zero]; rfl, by rw [deep, indexes.root, Nat.zero_add]⟩

/-- A proper prefix of a left side is not final, and the next letter is among its branches. -/
theorem continues (member : rule ∈ rules) {before after : Word} {letter : Nat}
    (split : rule.1 = before ++ letter :: after) :
    a.isFinal (a.run before 0) = false ∧ letter ∈ a.branches (a.run before 0) := by
  have ⟨place, found⟩ := List.getElem?_of_mem member
  have ⟨_, _, ok⟩ := checkPath_append before _ (split ▸ indexes.paths place rule found)
  have ⟨⟨live, child, _⟩, _⟩ := checkPath_cons ok
  exact ⟨live, a.mem_branches child⟩

/-- A text that ends in a left side leads to the final state of that rule. -/
theorem finds (member : rule ∈ rules) (before : Word) :
    a.isFinal (a.run (before ++ rule.1) 0) = true ∧
      rules[a.place (a.run (before ++ rule.1) 0)]? = some rule := by
  have ⟨place, found⟩ := List.getElem?_of_mem member
  have ⟨_, _, ok⟩ := checkPath_append (a := a) (place := place) (state := 0) rule.1 []
    (by simpa using indexes.paths place rule found)
  have ⟨final, first⟩ := require_eq_true.mp ok
  rw [← indexes.eq_of_final (indexes.coherent.complete before rule.1) (a.run_le _ (Nat.zero_le _)) final]
  exact ⟨final, by rw [Nat.eq_of_beq_eq_true first, found]⟩

/-- A text that leads to a final state ends in the left side of its rule. -/
theorem found {text : Word} (final : a.isFinal (a.run text 0) = true) :
    ∃ rule, rules[a.place (a.run text 0)]? = some rule ∧ rule.1 <:+ text ∧
      a.depth (a.run text 0) = rule.1.length := by
  have ok := indexes.states _ (a.run_le text (Nat.zero_le _))
  have ok := (require_eq_true.mp (require_eq_true.mp ok).2).2
  simp only [either_eq_true, final, Bool.not_true, Bool.false_eq_true, false_or, force_eq,
    rulesFrom_eq, List.head?_drop, Option.any_eq_true, Nat.beq_eq] at ok
  have ⟨rule, listed, same⟩ := ok
  have ⟨spelled, deep⟩ := indexes.spells (List.mem_of_getElem? listed) (List.append_nil _).symm
  have same : a.run rule.1 0 = a.run text 0 := same
  rw [same] at spelled deep
  exact ⟨rule, listed, spelled ▸ indexes.coherent.sound text, deep⟩

/-- No left side contains another. -/
theorem nested {outer inner : Equation} (hOuter : outer ∈ rules) (hInner : inner ∈ rules)
    {before after : Word} (split : outer.1 = before ++ inner.1 ++ after) : inner = outer := by
  have ⟨final, listed⟩ := indexes.finds hInner before
  cases after with
  | nil =>
    have other := (indexes.finds hOuter []).2
    rw [List.nil_append, split, List.append_nil, listed] at other
    exact Option.some.inj other
  | cons => exact Bool.noConfusion ((indexes.continues hOuter split).1.symm.trans final)

end Indexes

end Automaton

end Tietze
