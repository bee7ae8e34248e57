module

public import Tietze.Model
public import Tietze.Reduction

/-!
# The checker of convergence

A `System` that passes its tasks is convergent: `Convergent.normalForm` computes its normal
forms, and they are the values of a `Model`.
-/

@[expose] public section

namespace Tietze

/-! ## Prime overlaps

A large system has hundreds of overlaps for each one that is prime. So the left sides that begin with
the shared part are searched as a tree, and a branch is left as soon as the overlap is reducible
inside. Each function takes the `rest` of the search as an argument, which keeps the stack shallow.
-/

namespace Automaton

variable (a : Automaton) (test : Nat → Bool)

/-- Follows a letter from `state` in the tree, and from `text` in the overlap's interior. -/
noncomputable def visit (deeper : Nat → Nat → Bool → Bool) (text state letter : Nat) (rest : Bool) :
    Bool :=
  force (a.next state letter) fun child =>
    Bool.rec
      (force (a.next text letter) fun further =>
        Bool.rec (deeper further child rest) rest (a.isFinal further))
      (require (test child) rest) (a.isFinal child)

/-- Tests each final state below the second argument that the first leads to by way of no other. -/
noncomputable def search (fuel : Nat) : Nat → Nat → Bool → Bool :=
  Nat.rec (fun _ _ _ => false)
    (fun _ deeper text state rest =>
      List.rec rest (fun letter _ => a.visit test deeper text state letter) (a.branches state))
    fuel

variable {a test} {rest : Bool}

theorem search_succ {fuel text state : Nat}
    (deeper : ∀ {text state rest}, a.search test fuel text state rest = true → rest = true)
    (ok : a.search test (fuel + 1) text state rest = true) :
    rest = true ∧
      ∀ letter ∈ a.branches state, a.visit test (a.search test fuel) text state letter true = true := by
  have ok : (List.rec rest (fun letter _ => a.visit test (a.search test fuel) text state letter)
    (a.branches state) : Bool) = true := ok
  generalize a.branches state = letters at ok
  induction letters with
  | nil => exact ⟨ok, nofun⟩
  | cons letter _ ih =>
    have passes {rest} (ok : a.visit test (a.search test fuel) text state letter rest = true) :
        rest = true := by
      rw [visit, force_eq, force_eq] at ok
      cases final : a.isFinal (a.next state letter) <;> rw [final] at ok
      · cases inside : a.isFinal (a.next text letter) <;> rw [inside] at ok
        · exact deeper ok
        · exact ok
      · exact (require_eq_true.mp ok).2
    have others := passes ok
    exact ⟨(ih others).1, List.forall_mem_cons.mpr
      ⟨(congrArg (a.visit test _ text state letter) others).symm.trans ok, (ih others).2⟩⟩

theorem search_rest : ∀ {fuel text state rest}, a.search test fuel text state rest = true → rest = true
  | 0, _, _, _, ok => Bool.noConfusion ok
  | fuel + 1, _, _, _, ok => (search_succ (search_rest (fuel := fuel)) ok).1

/-- The search reaches each rule, unless its overlap is reducible inside. -/
theorem Indexes.search_sound {rules : List Equation} (indexes : a.Indexes rules) {rule : Equation}
    (member : rule ∈ rules) {fuel : Nat} {text shared after : Word}
    (split : rule.1 = shared ++ after) (proper : after ≠ [])
    (ok : a.search test fuel (a.run text 0) (a.run shared 0) true = true) :
    Reducible rules (text ++ after.dropLast) ∨ test (a.run rule.1 0) = true := by
  induction fuel generalizing text shared after with
  | zero => exact Bool.noConfusion ok
  | succ fuel ih =>
    obtain ⟨letter, after, rfl⟩ := List.exists_cons_of_ne_nil proper
    have ok := (search_succ search_rest ok).2 letter (indexes.continues member split).2
    rw [visit, force_eq, force_eq, ← run_concat, ← run_concat] at ok
    obtain _ | ⟨next, after⟩ := after
    · rw [← split, show a.isFinal (a.run rule.1 0) = true from (indexes.finds member []).1] at ok
      exact .inr (require_eq_true.mp ok).1
    rw [List.append_cons] at split
    rw [(indexes.continues member split).1] at ok
    rw [List.dropLast_cons₂, List.append_cons]
    cases inside : a.isFinal (a.run (text ++ [letter]) 0) <;> rw [inside] at ok
    · exact ih split (List.cons_ne_nil _ _) ok
    · have ⟨third, listed, ⟨before, found⟩, _⟩ := indexes.found inside
      exact .inl ⟨third, List.mem_of_getElem? listed, before, _, by rw [found]⟩

end Automaton

namespace System

/-! ## Critical pairs -/

variable (system : System)

/-- Tests that two reductions end at the same word. -/
noncomputable def meet (left right : Option Stack) : Bool :=
  Option.rec false (fun left => Option.rec false (Stack.same left) right) left

/-- Tests that `first` joins with the rule of the state `final`, with which it shares `length`
letters. -/
noncomputable def checkPair (first : Equation) (length final : Nat) : Bool :=
  List.rec false
    (fun second _ _ =>
      meet (system.reduce first.2 (skip length second.1))
        (system.reduce
          (first.1.take (system.automaton.depth (system.automaton.run first.1 0) - length))
          second.2))
    (force (system.automaton.place final) (rulesFrom system.rules))

/-- Tests the prime overlaps of `first`, in which the state `shared` is the common part. The state
`inner` is that of the left side without its first letter. -/
noncomputable def checkOverlaps (first : Equation) (inner shared : Nat) : Bool :=
  force (system.automaton.depth shared) fun length =>
    system.automaton.search (system.checkPair first length) (Nat.succ system.automaton.last)
      inner shared true

/-- Tests a rule: that it is indexed, that it decreases, and all overlaps in which it comes first. -/
noncomputable def checkRule (place : Nat) (rule : Equation) : Bool :=
  require (system.automaton.checkPath place rule.1 (nat_lit 0))
    (require
      (cond system.mirrored (isLess system.levels rule.2.reverse rule.1.reverse)
        (isLess system.levels rule.2 rule.1))
      (force (system.automaton.run rule.1.tail (nat_lit 0)) fun inner =>
        system.automaton.allFallbacks (system.checkOverlaps rule inner) inner inner))

/-- The work is numbered: a task for each state, and then one for each rule. -/
noncomputable def task (number : Nat) : Bool :=
  cond (Nat.ble number system.automaton.last) (system.automaton.checkState system.rules number)
    (force (number - (system.automaton.last + 1)) fun place =>
      List.rec true (fun rule _ _ => system.checkRule place rule) (rulesFrom system.rules place))

/-- Tests `count` tasks from `start` on. -/
noncomputable def tasks (start count : Nat) : Bool :=
  allBelow count fun i => force (Nat.add start i) system.task

/-- Tests that no task is left after the first `done`. -/
noncomputable def isFinished (done : Nat) : Bool :=
  Nat.blt system.automaton.last done && Nat.beq (system.automaton.depth 0) 0 &&
    (rulesFrom system.rules (done - (system.automaton.last + 1))).isEmpty

/-- The first `done` tasks pass. A large system has a chain of such theorems, since the kernel frees
its memory only at the end of each. -/
def Passed (done : Nat) : Prop := ∀ number < done, system.task number = true

/-- The rules terminate and are confluent, and the automaton is their index. -/
structure Convergent : Prop where
  indexes : system.automaton.Indexes system.rules
  terminates : Terminates (Rewrites system.rules)
  confluent : ∀ word, ConfluentAt (Rewrites system.rules) word

variable {system}

theorem meet_sound (indexes : system.automaton.Indexes system.rules) {p q r s : Word}
    (ok : meet (system.reduce p q) (system.reduce r s) = true) :
    Joinable (Rewrites system.rules) (p ++ q) (r ++ s) := by
  cases left : system.reduce p q <;> cases right : system.reduce r s <;> rw [left, right] at ok
  any_goals exact Bool.noConfusion ok
  exact ⟨_, (reduce_sound indexes left).reaches,
    Stack.same_sound ok ▸ (reduce_sound indexes right).reaches⟩

theorem pairsJoin (indexes : system.automaton.Indexes system.rules)
    (checked : ∀ rule ∈ system.rules, ∃ place, system.checkRule place rule = true) :
    PairsJoin system.rules where
  nested _ hOuter _ hInner _ _ := indexes.nested hOuter hInner
  overlap first hFirst second hSecond letter before shared after nonempty proper left right := by
    have ⟨_, ok⟩ := checked first hFirst
    have ok := (require_eq_true.mp (require_eq_true.mp ok).2).2
    rw [force_eq, show first.1.tail = before ++ shared by rw [left]; rfl] at ok
    have ⟨spelled, deep⟩ := indexes.spells hSecond right
    have ok := Automaton.allFallbacks_sound (indexes.coherent.complete before shared) (Nat.le_refl _)
      (fun root => nonempty (by rw [← spelled, root, Automaton.word_zero])) ok
    rw [checkOverlaps, force_eq] at ok
    refine (indexes.search_sound hSecond right proper ok).imp_right fun ok => ?_
    have listed := (indexes.finds hSecond []).2
    rw [List.nil_append, ← List.head?_drop, List.head?_eq_some_iff] at listed
    have ⟨_, listed⟩ := listed
    rw [checkPair, force_eq, rulesFrom_eq, listed] at ok
    dsimp only at ok
    rw [skip_eq, deep, (indexes.spells hFirst (List.append_nil _).symm).2, right, left,
      List.drop_left, List.length_append, Nat.add_sub_cancel, List.take_left] at ok
    exact meet_sound indexes ok

theorem Passed.start (system : System) : system.Passed 0 := nofun

/-- A further link of the chain. -/
theorem Passed.extend {done : Nat} (passed : system.Passed done) (further : Nat)
    (ok : system.tasks done (further - done) = true) : system.Passed further := by
  intro number bound
  by_cases earlier : number < done
  · exact passed number earlier
  have ok := allBelow_sound ok (number - done) (by omega)
  rwa [force_eq, Nat.add_eq, Nat.add_sub_cancel' (by omega)] at ok

/-- The end of the chain. -/
theorem Passed.convergent {done : Nat} (passed : system.Passed done)
    (ok : system.isFinished done = true) : system.Convergent := by
  simp only [isFinished, Bool.and_eq_true, Nat.blt_eq, Nat.beq_eq, rulesFrom_eq, List.isEmpty_iff,
    List.drop_eq_nil_iff] at ok
  have checked (place : Nat) (rule : Equation) (listed : system.rules[place]? = some rule) :
      system.checkRule place rule = true := by
    obtain ⟨bound, rfl⟩ := List.getElem?_eq_some_iff.mp listed
    have ok := passed (place + (system.automaton.last + 1)) (by omega)
    rwa [task, Bool.eq_false_iff.mpr (mt Nat.le_of_ble_eq_true (by omega) : ¬ Nat.ble _ system.automaton.last = true),
      force_eq, Nat.add_sub_cancel, rulesFrom_eq, List.drop_eq_getElem_cons bound] at ok
  have all (rule : Equation) (member : rule ∈ system.rules) :=
    (List.getElem?_of_mem member).imp (checked · rule)
  have indexes : system.automaton.Indexes system.rules := by
    refine ⟨ok.1.2, fun state bound => ?_, fun _ _ listed => (require_eq_true.mp (checked _ _ listed)).1⟩
    have ok := passed state (by omega)
    rwa [task, Nat.ble_eq_true_of_le bound] at ok
  have terminates : Terminates (Rewrites system.rules) := by
    have decrease (rule : Equation) (member : rule ∈ system.rules) :=
      (all rule member).elim fun _ ok => (require_eq_true.mp (require_eq_true.mp ok).2).1
    cases mirrored : system.mirrored <;> rw [mirrored] at decrease
    · exact (ReductionOrder.levels _).terminates fun _ member => isLess_sound (decrease _ member)
    · exact (ReductionOrder.levels _).mirror.terminates fun _ member =>
        isLess_sound (decrease _ member)
  exact ⟨indexes, terminates, (pairsJoin indexes all).confluent terminates⟩

/-! ## Normal forms -/

namespace Convergent

variable (convergent : system.Convergent)

/-- The normal form of a word. The second case makes the function total: it takes a billion nested
right sides to get there. -/
noncomputable def normalForm (word : Word) : Word :=
  Option.rec (normalize convergent.terminates word).val Stack.word (system.reduceOnto word .empty)

theorem normalForm_spec (word : Word) :
    Reaches (Rewrites system.rules) word (convergent.normalForm word) ∧
      ¬ Reducible system.rules (convergent.normalForm word) := by
  rw [normalForm]
  cases found : system.reduceOnto word .empty
  · exact (normalize convergent.terminates word).property
  have yields := reduceOnto_sound convergent.indexes (stack := .empty) trivial found
  exact ⟨yields.reaches, yields.valid.irreducible convergent.indexes⟩

/-- `normalForm_spec` in the vocabulary of Lean's core. -/
theorem rewrites_to_irreducible (word : Word) :
    (word = convergent.normalForm word ∨
      Relation.TransGen (Rewrites system.rules) word (convergent.normalForm word)) ∧
    ∀ rule ∈ system.rules, ¬ rule.1 <:+: convergent.normalForm word :=
  have ⟨reaches, irreducible⟩ := convergent.normalForm_spec word
  ⟨reaches.eq_or_transGen, fun rule member occurs => irreducible ⟨rule, member, occurs⟩⟩

theorem normalForm_eq_of_reaches {u v : Word} (reaches : Reaches (Rewrites system.rules) u v) :
    convergent.normalForm u = convergent.normalForm v := by
  have ⟨fromU, irreducibleU⟩ := convergent.normalForm_spec u
  have ⟨fromV, irreducibleV⟩ := convergent.normalForm_spec v
  have ⟨_, left, right⟩ := convergent.confluent u _ _ fromU (reaches.trans fromV)
  rw [left.eq_of_irreducible irreducibleU, right.eq_of_irreducible irreducibleV]

/-- The words modulo the rules. -/
noncomputable def model : Model where
  value := convergent.normalForm
  inside {u v} before after same := by
    rw [convergent.normalForm_eq_of_reaches ((convergent.normalForm_spec u).1.inside before after),
      convergent.normalForm_eq_of_reaches ((convergent.normalForm_spec v).1.inside before after), same]

end Convergent

end System

end Tietze
