module

public import Tietze.Automaton
public import Tietze.Model
public import Tietze.Rewriting

/-!
# The checker of convergence

A `System` that passes its tasks is convergent: `Convergent.normalForm` computes its normal
forms, and they are the values of a `Model`. If its rules also follow from the givens, then it
decides their word problem (`Convergent.decides`).
-/

@[expose] public section

namespace Tietze

/-! ## Comparing words -/

/-- The letters of one level with their weights, the smallest letter first. -/
abbrev Level := List (Nat × Nat)

namespace Level

variable (level : Level)

/-- Whether a letter is of this level. -/
noncomputable def has (letter : Nat) : Bool := level.any fun entry => Nat.beq entry.1 letter

/-- The place of a letter in its level. -/
noncomputable def rank (letter : Nat) : Nat := level.findIdx fun entry => Nat.beq entry.1 letter

/-- The weight of a letter, which is taken to be at least 1. -/
noncomputable def weight (letter : Nat) : Nat := Nat.succ ((level.lookup letter).getD 0 - 1)

/-- Adds the weight of a word to a total. -/
noncomputable def weigh (word : Word) : Nat → Nat :=
  List.rec id (fun letter _ rest total => force (Nat.add total (level.weight letter)) rest) word

theorem weigh_eq (word : Word) (total : Nat) :
    level.weigh word total = total + (word.map level.weight).sum := by
  induction word generalizing total with
  | nil => rfl
  | cons letter word ih =>
    rw [List.map_cons, List.sum_cons, ← Nat.add_assoc, ← ih]
    exact force_eq (total + level.weight letter) (level.weigh word)

end Level

/-- Tests what is left of two words without their common prefix. -/
noncomputable def pastCommonPrefix (test : Word → Word → Bool) : Word → Word → Bool
  | x :: u, y :: v => cond (Nat.beq x y) (pastCommonPrefix test u v) (test (x :: u) (y :: v))
  | u, v => test u v

theorem pastCommonPrefix_sound {test : Word → Word → Bool} {less : Word → Word → Prop}
    (base : ∀ u v, test u v = true → less u v)
    (cons : ∀ letter u v, less u v → less (letter :: u) (letter :: v)) {u v : Word}
    (ok : pastCommonPrefix test u v = true) : less u v := by
  induction u generalizing v with
  | nil => exact base _ _ ok
  | cons x u ih =>
    obtain _ | ⟨y, v⟩ := v
    · exact base _ _ ok
    rw [pastCommonPrefix] at ok
    cases same : Nat.beq x y <;> rw [same] at ok
    · exact base _ _ ok
    · exact Nat.eq_of_beq_eq_true same ▸ cons x u v (ih ok)

/-- Tests that `u` is less than `v` in the weighted shortlex order of a level. -/
noncomputable def Level.isLess (level : Level) (u v : Word) : Bool :=
  either (Nat.blt (level.weigh u 0) (level.weigh v 0))
    (require (Nat.beq (level.weigh u 0) (level.weigh v 0))
      (pastCommonPrefix
        (fun | x :: _, y :: _ => Nat.blt (level.rank x) (level.rank y) | _, _ => false) u v))

theorem Level.isLess_sound {level : Level} {u v : Word} (ok : level.isLess u v = true) :
    Shortlex level.weight level.rank u v := by
  simp only [isLess, either_eq_true, require_eq_true, weigh_eq, Nat.zero_add, Nat.blt_eq,
    Nat.beq_eq] at ok
  refine Or.imp_right (And.imp_right (pastCommonPrefix_sound ?_ fun _ _ _ => ?_)) ok
  · intro u v ok
    split at ok
    · exact .inl (Nat.blt_eq.mp ok)
    · exact Bool.noConfusion ok
  · exact fun precedes => .inr ⟨rfl, precedes⟩

/-- The wreath product of the levels' orders, the highest level first. -/
def Less : List Level → Word → Word → Prop
  | [] => fun _ _ => False
  | level :: lower => Wreath level.has (Shortlex level.weight level.rank) (Less lower)

theorem ReductionOrder.levels : ∀ levels, ReductionOrder (Less levels)
  | [] => .empty
  | _ :: lower => .wreath _ (.shortlex _ fun _ => Nat.succ_pos _) (.levels lower)

/-- Tests `Less`. -/
noncomputable def isLess : List Level → Word → Word → Bool
  | [], _, _ => false
  | level :: lower, u, v =>
    either (level.isLess (u.filter level.has) (v.filter level.has))
      (require (sameWord (u.filter level.has) (v.filter level.has))
        (pastCommonPrefix
          (fun u v => isLess lower (firstPiece level.has u) (firstPiece level.has v)) u v))

theorem isLess_sound {levels : List Level} {u v : Word} (ok : isLess levels u v = true) :
    Less levels u v := by
  induction levels generalizing u v with
  | nil => exact Bool.noConfusion ok
  | cons level lower ih =>
    rw [isLess, either_eq_true, require_eq_true, sameWord_iff] at ok
    exact Or.imp Level.isLess_sound (And.imp_right
      (pastCommonPrefix_sound (fun _ _ ok => .here (ih ok)) fun letter _ _ => .later letter)) ok

/-- Rules, with an order in which they should decrease and an index of their left sides. -/
structure System where
  /-- Sorted by their left sides. -/
  rules : List Equation
  /-- The highest level first. -/
  levels : List Level
  /-- Whether the order reads words from right to left. -/
  mirrored : Bool
  automaton : Automaton

/-! ## Reducing words -/

/-- An irreducible word, last letter on top, with the automaton's state after each letter. -/
inductive Stack
  | empty
  | push (letter state : Nat) (below : Stack)

namespace Stack

/-- The letters, last first. -/
noncomputable def letters (stack : Stack) : Word :=
  Stack.rec [] (fun letter _ _ below => letter :: below) stack

/-- The word. -/
noncomputable def word (stack : Stack) : Word := stack.letters.reverse

/-- Passes the state on top and the stack itself, evaluated, to `next`. -/
noncomputable def resume (next : Nat → Stack → Option Stack) (stack : Stack) : Option Stack :=
  Stack.rec (next (nat_lit 0) empty)
    (fun letter state below _ => next state (push letter state below)) stack

/-- Passes the stack without its last letter to `next`. -/
noncomputable def onBelow (next : Stack → Stack) (stack : Stack) : Stack :=
  Stack.rec empty (fun _ _ below _ => next below) stack

/-- Takes letters off. -/
noncomputable def pop (count : Nat) : Stack → Stack := Nat.rec id (fun _ => onBelow) count

/-- Tests that `letter` is on top, and passes what is below it to `next`. -/
noncomputable def endsIn (letter : Nat) (next : Stack → Bool) (stack : Stack) : Bool :=
  Stack.rec false (fun top _ below _ => Bool.rec false (next below) (Nat.beq letter top)) stack

/-- Tests that two stacks hold the same word. -/
noncomputable def same (stack : Stack) : Stack → Bool :=
  Stack.rec (fun other => other.letters.isEmpty) (fun letter _ _ => endsIn letter) stack

theorem word_push (letter state : Nat) (below : Stack) :
    (push letter state below).word = below.word ++ [letter] :=
  List.reverse_cons

theorem same_sound {stack other : Stack} (ok : same stack other = true) : stack.word = other.word := by
  induction stack generalizing other with
  | empty => cases other with
    | empty => rfl
    | push => exact Bool.noConfusion ok
  | push _ _ _ ih => cases other with
    | empty => exact Bool.noConfusion ok
    | push =>
      have ⟨top, below⟩ := require_eq_true.mp ok
      rw [word_push, word_push, ih below, Nat.eq_of_beq_eq_true top]

/-- The states are those of the automaton, and none is final. -/
def Valid (a : Automaton) : Stack → Prop
  | empty => True
  | push letter state below =>
    below.Valid a ∧ state = a.run (below.word ++ [letter]) 0 ∧ a.isFinal state = false

variable {a : Automaton} {stack : Stack}

theorem Valid.resume (valid : stack.Valid a) (next : Nat → Stack → Option Stack) :
    resume next stack = next (a.run stack.word 0) stack := by
  cases stack with
  | empty => rfl
  | push => rw [word_push, ← valid.2.1]; rfl

theorem Valid.pop (valid : stack.Valid a) (count : Nat) :
    (pop count stack).Valid a ∧ (pop count stack).letters = stack.letters.drop count := by
  induction count generalizing stack with
  | zero => exact ⟨valid, rfl⟩
  | succ _ ih => cases stack with
    | empty => exact ⟨trivial, rfl⟩
    | push => exact ih valid.1

theorem Valid.irreducible {rules : List Equation} (indexes : a.Indexes rules)
    (valid : stack.Valid a) : ¬ Reducible rules stack.word := by
  intro ⟨rule, member, occurs⟩
  induction stack with
  | empty =>
    have final := (indexes.finds member []).1
    rw [List.eq_nil_of_infix_nil occurs] at final
    exact Bool.noConfusion (indexes.root_not_final.symm.trans final)
  | push _ _ _ ih =>
    rw [word_push] at occurs
    obtain ⟨before, found⟩ | earlier := List.infix_concat_iff.mp occurs
    · have final := (indexes.finds member before).1
      rw [found, ← valid.2.1, valid.2.2] at final
      exact Bool.noConfusion final
    · exact ih valid.1 earlier

end Stack

/-- What reading a letter does to the stack. -/
inductive Move
  /-- The letter goes on top, with this state. -/
  | shift (state : Nat)
  /-- The letter ends a left side: `count` letters come off, and `rhs` is read next. -/
  | rewrite (count : Nat) (rhs : Word)

namespace System

variable (system : System)

/-- The move for a letter in a state. -/
noncomputable def move (state letter : Nat) : Move :=
  force (system.automaton.next state letter) fun target =>
    Bool.rec (.shift target)
      (force (Nat.sub (system.automaton.depth target) (nat_lit 1)) fun count =>
        List.rec (.rewrite count []) (fun rule _ _ => Prod.rec (fun _ => .rewrite count) rule)
          (force (system.automaton.first target) (rulesFrom system.rules)))
      (system.automaton.isFinal target)

/-- What is left to do, given the state and the stack. It gives `none` if the fuel runs out. -/
abbrev Rest := Nat → Stack → Option Stack

/-- Reads one letter, and any right side by `again`. -/
noncomputable def readLetter (again : Word → Rest → Rest) (letter : Nat) (rest : Rest) : Rest :=
  fun state stack =>
    Move.rec (fun target => rest target (.push letter target stack))
      (fun count rhs => Stack.resume (again rhs rest) (Stack.pop count stack))
      (system.move state letter)

/-- Reads a word. `fuel` bounds the nesting of right sides within right sides. -/
noncomputable def read (fuel : Nat) : Word → Rest → Rest :=
  Nat.rec (fun _ _ _ _ => none)
    (fun _ again word rest => List.rec rest (fun letter _ => system.readLetter again letter) word)
    fuel

/-- The normal form of an irreducible word followed by a letter. Critical pairs come to the same
such products again and again, and the kernel remembers each. -/
noncomputable def times (stack : Stack) (letter : Nat) : Option Stack :=
  Stack.resume (system.read (nat_lit 1000000000) [letter] fun _ => some) stack

/-- Passes `times` to `next`. -/
noncomputable def timesThen (letter : Nat) (next : Stack → Option Stack) (stack : Stack) :
    Option Stack :=
  Option.rec none next (system.times stack letter)

/-- The normal form of an irreducible word followed by `word`. -/
noncomputable def reduceOnto (word : Word) : Stack → Option Stack :=
  List.rec some (fun letter _ => system.timesThen letter) word

/-- The normal form of `u ++ v`. -/
noncomputable def reduce (u v : Word) : Option Stack :=
  Option.rec none (system.reduceOnto v) (system.reduceOnto u .empty)

/-- The stack holds a normal form of the word. -/
structure Yields (word : Word) (stack : Stack) : Prop where
  valid : stack.Valid system.automaton
  reaches : Reaches (Rewrites system.rules) word stack.word

variable {system}

theorem Yields.trans {u v : Word} {middle result : Stack} (first : system.Yields u middle)
    (second : system.Yields (middle.word ++ v) result) : system.Yields (u ++ v) result :=
  ⟨second.valid, (first.reaches.append v).trans second.reaches⟩

theorem Yields.refl {stack : Stack} (valid : stack.Valid system.automaton) :
    system.Yields (stack.word ++ []) stack :=
  ⟨valid, by rw [List.append_nil]; exact .refl _⟩

section Indexed

variable (indexes : system.automaton.Indexes system.rules)
include indexes

theorem move_cases (text : Word) (letter : Nat) :
    system.automaton.isFinal (system.automaton.run (text ++ [letter]) 0) = false ∧
      system.move (system.automaton.run text 0) letter =
        .shift (system.automaton.run (text ++ [letter]) 0) ∨
    ∃ before taken rhs, (taken ++ [letter], rhs) ∈ system.rules ∧ text = before ++ taken ∧
      system.move (system.automaton.run text 0) letter = .rewrite taken.length rhs := by
  rw [move, force_eq, force_eq, force_eq, ← Automaton.run_concat]
  cases final : system.automaton.isFinal (system.automaton.run (text ++ [letter]) 0)
  · exact .inl ⟨rfl, rfl⟩
  obtain ⟨⟨lhs, rhs⟩, listed, suffix, deep⟩ := indexes.found final
  have member := List.mem_of_getElem? listed
  obtain empty | ⟨taken, split, before, rfl⟩ := List.suffix_concat_iff.mp suffix
  · exact (Stack.Valid.irreducible (stack := .empty) indexes trivial
      ⟨_, member, by rw [empty]; exact List.nil_infix⟩).elim
  obtain rfl : lhs = taken ++ [letter] := split
  rw [← List.head?_drop, List.head?_eq_some_iff] at listed
  have ⟨_, listed⟩ := listed
  refine .inr ⟨before, taken, rhs, member, rfl, ?_⟩
  rw [rulesFrom_eq, listed, deep, List.length_append]
  rfl

theorem read_sound {fuel : Nat} {word : Word} {rest : Rest} {stack result : Stack}
    (valid : stack.Valid system.automaton)
    (ok : Stack.resume (system.read fuel word rest) stack = some result) :
    ∃ middle, system.Yields (stack.word ++ word) middle ∧ Stack.resume rest middle = some result := by
  induction fuel generalizing word rest stack with
  | zero => cases stack <;> exact nomatch ok
  | succ fuel nested =>
  induction word generalizing stack with
  | nil => exact ⟨stack, .refl valid, ok⟩
  | cons letter word ih =>
    suffices ∃ middle, system.Yields (stack.word ++ [letter]) middle ∧
        Stack.resume (system.read (fuel + 1) word rest) middle = some result by
      have ⟨middle, first, ok⟩ := this
      have ⟨final, second, ok⟩ := ih first.valid ok
      exact ⟨final, by rw [List.append_cons]; exact first.trans second, ok⟩
    have ok : system.readLetter (system.read fuel) letter (system.read (fuel + 1) word rest)
      (system.automaton.run stack.word 0) stack = some result := (valid.resume _).symm.trans ok
    obtain ⟨live, shifts⟩ | ⟨before, taken, rhs, member, split, rewrites⟩ :=
      move_cases indexes stack.word letter
    · rw [readLetter, shifts] at ok
      exact ⟨.push letter _ stack, ⟨⟨valid, rfl, live⟩, by rw [Stack.word_push]; exact .refl _⟩, ok⟩
    rw [readLetter, rewrites] at ok
    have ⟨shorter, letters⟩ := valid.pop taken.length
    have ⟨middle, yields, ok⟩ := nested shorter ok
    have popped : (Stack.pop taken.length stack).word = before := by
      rw [Stack.word, letters, List.reverse_eq_iff.mp split]; simp
    exact ⟨middle, ⟨yields.valid,
      .head ⟨_, member, before, [], by simp [split], by simp [popped]⟩ yields.reaches⟩, ok⟩

theorem reduceOnto_sound {word : Word} {stack result : Stack} (valid : stack.Valid system.automaton)
    (ok : system.reduceOnto word stack = some result) : system.Yields (stack.word ++ word) result := by
  induction word generalizing stack with
  | nil => exact Option.some.inj ok ▸ .refl valid
  | cons letter word ih =>
    have ok : system.timesThen letter (system.reduceOnto word) stack = some result := ok
    cases product : system.times stack letter <;> rw [timesThen, product] at ok
    · exact nomatch ok
    have ⟨middle, yields, same⟩ := read_sound indexes valid product
    obtain rfl := Option.some.inj ((yields.valid.resume _).symm.trans same)
    rw [List.append_cons]
    exact yields.trans (ih yields.valid ok)

theorem reduce_sound {u v : Word} {result : Stack} (ok : system.reduce u v = some result) :
    system.Yields (u ++ v) result := by
  cases first : system.reduceOnto u .empty <;> rw [reduce, first] at ok
  · exact nomatch ok
  have yields := reduceOnto_sound indexes (stack := .empty) trivial first
  exact yields.trans (reduceOnto_sound indexes yields.valid ok)

end Indexed

/-! ## Critical pairs -/

variable (system)

/-- Tests that a left side ends before the last letter of `word`, reading on from a state. The
`id` keeps the loop at constant depth, as `force` does. -/
noncomputable def endsEarly (word : Word) : Nat → Bool :=
  List.rec (fun _ => false)
    (fun letter tail rest state =>
      id (Move.rec rest (fun _ _ => !tail.isEmpty) (system.move state letter)))
    word

/-- Tests that two reductions end at the same word. -/
noncomputable def meet (left right : Option Stack) : Bool :=
  Option.rec false (fun left => Option.rec false (Stack.same left) right) left

/-- Tests the overlaps of `first`, in which the state `shared` is the common part. The state `inner`
is that of the left side without its first letter. -/
noncomputable def checkOverlaps (first : Equation) (inner shared : Nat) : Bool :=
  force (system.automaton.depth shared) fun length =>
    ((force (system.automaton.first shared) (rulesFrom system.rules)).take
      (system.automaton.count shared)).all fun second =>
        either (system.endsEarly (skip length second.1) inner)
          (meet (system.reduce first.2 (skip length second.1))
            (system.reduce
              (first.1.take (system.automaton.depth (system.automaton.run first.1 0) - length))
              second.2))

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

theorem endsEarly_sound (indexes : system.automaton.Indexes system.rules) {text word : Word}
    (ok : system.endsEarly word (system.automaton.run text 0) = true) :
    Reducible system.rules (text ++ word.dropLast) := by
  induction word generalizing text with
  | nil => exact Bool.noConfusion ok
  | cons letter word ih =>
    have ok : (Move.rec (system.endsEarly word) (fun _ _ => !word.isEmpty)
      (system.move (system.automaton.run text 0) letter) : Bool) = true := ok
    obtain ⟨-, shifts⟩ | ⟨before, taken, rhs, member, rfl, rewrites⟩ := move_cases indexes text letter
    · rw [shifts] at ok
      cases word with
      | nil => exact Bool.noConfusion ok
      | cons => simpa using ih ok
    · rw [rewrites] at ok
      cases word with
      | nil => exact Bool.noConfusion ok
      | cons next word => exact ⟨_, member, before, (next :: word).dropLast, by simp⟩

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
    rw [checkOverlaps, force_eq, force_eq, rulesFrom_eq, List.all_eq_true] at ok
    have ok := ok second (indexes.lists hSecond right proper).2
    rw [either_eq_true, skip_eq, deep, (indexes.spells hFirst (List.append_nil _).symm).2, right,
      left, List.drop_left, List.length_append, Nat.add_sub_cancel, List.take_left] at ok
    exact ok.imp (endsEarly_sound indexes) (meet_sound indexes)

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

/-- A convergent system decides the word problem of `laws` if they hold in it, and its rules follow
from them and from definitions of further letters. -/
theorem decides {axioms : List Equation} (follow : ∀ rule ∈ system.rules, Derives axioms rule.1 rule.2)
    (letters : Nat) (laws : List Equation)
    (ok : (convergent.model.satisfies laws && addsDefinitions letters laws axioms) = true) :
    convergent.model.Decides letters laws := by
  have ⟨satisfied, defines⟩ := Bool.and_eq_true_iff.mp ok
  refine fun u v overU overV => ⟨Model.sound satisfied, fun same => .eliminate defines overU overV ?_⟩
  have same : convergent.normalForm u = convergent.normalForm v := same
  have left := (convergent.normalForm_spec u).1.derives follow
  rw [same] at left
  exact left.trans ((convergent.normalForm_spec v).1.derives follow).symm

end Convergent

end System

end Tietze
