module

public import Tietze.Automaton
public import Tietze.Order

/-!
# Reducing words

`System.reduce` rewrites a word from left to right, with a stack of the automaton's states. What it
returns is irreducible, and the rules lead to it.
-/

@[expose] public section

namespace Tietze

/-- Rules, with an order in which they should decrease and an index of their left sides. -/
structure System where
  /-- Each from its left side to its right. -/
  rules : List Equation
  /-- The highest level first. -/
  levels : List Level
  /-- Whether the order reads words from right to left. -/
  mirrored : Bool
  automaton : Automaton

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
noncomputable def pop (count : Nat) : Stack → Stack :=
  Cached.get (Nat.rec ⟨id⟩ (fun _ rest => ⟨onBelow rest.get⟩) count)

/-- Tests that `letter` is on top, and passes what is below it to `next`. -/
noncomputable def endsIn (letter : Nat) (next : Stack → Bool) (stack : Stack) : Bool :=
  Stack.rec false (fun top _ below _ => Bool.rec false (next below) (Nat.beq letter top)) stack

/-- Tests that two stacks hold the same word. -/
noncomputable def same (stack : Stack) : Stack → Bool :=
  Cached.get (Stack.rec ⟨fun other => other.letters.isEmpty⟩
    (fun letter _ _ rest => ⟨endsIn letter rest.get⟩) stack)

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
          (force (system.automaton.place target) (rulesFrom system.rules)))
      (system.automaton.isFinal target)

/-- What is left to do, given the state and the stack. It gives `none` if the fuel runs out. -/
abbrev Rest := Nat → Stack → Option Stack

/-- Reads one letter, and any right side by `again`. -/
noncomputable def readLetter (letter state : Nat) :
    Cached ((again : Word → Rest → Rest) → Rest → Stack → Option Stack) :=
  Move.rec (fun target => ⟨fun _ rest stack => rest target (.push letter target stack)⟩)
    (fun count rhs => ⟨fun again rest stack => Stack.resume (again rhs rest) (Stack.pop count stack)⟩)
    (system.move state letter)

/-- Reads a word, and any right side by `again`. -/
noncomputable def readWord (again : Word → Rest → Rest) (word : Word) : Rest → Rest :=
  foldCached (fun _ rest => rest)
    (fun letter _ further again rest state =>
      (system.readLetter letter state).get again (further again rest))
    word again

/-- Reads a word. `fuel` bounds the nesting of right sides within right sides. -/
noncomputable def read (fuel : Nat) : Word → Rest → Rest :=
  Cached.get (Nat.rec ⟨fun _ _ _ _ => none⟩ (fun _ again => ⟨system.readWord again.get⟩) fuel)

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
  foldCached some (fun letter _ => system.timesThen letter) word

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
    have ok : (system.readLetter letter (system.automaton.run stack.word 0)).get (system.read fuel)
      (system.read (fuel + 1) word rest) stack = some result := (valid.resume _).symm.trans ok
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

end System

end Tietze
