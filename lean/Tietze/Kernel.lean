module

public import Tietze.Word

/-!
# Programming the kernel

The kernel has arithmetic on large numbers built in, and evaluates all else lazily, remembering the
value of each term that it has evaluated. So a look-up whose arguments went through `force` is worked
out once, and costs one probe of a hash table from then on. The definitions that it runs use
recursors and `Nat`'s own functions directly. Every loop unfolds a definition on each round, which
keeps the kernel's stack shallow.
-/

@[expose] public section

namespace Tietze

/-- `next number`, with `number` evaluated first, so that equal numbers become equal terms. -/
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

/-- `test || rest`, in a form that costs the kernel one reduction. -/
noncomputable def either (test rest : Bool) : Bool := Bool.rec rest true test

theorem either_eq_true {test rest : Bool} : either test rest = true ↔ test = true ∨ rest = true := by
  cases test <;> simp [either]

/-- Tests every number below `count`. -/
noncomputable def allBelow (count : Nat) (test : Nat → Bool) : Bool :=
  Nat.rec true (fun i rest => require (test i) rest) count

theorem allBelow_sound {count : Nat} {test : Nat → Bool} (ok : allBelow count test = true) :
    ∀ i < count, test i = true := by
  induction count with
  | zero => exact nofun
  | succ _ ih =>
    have ⟨last, rest⟩ := require_eq_true.mp ok
    exact Nat.forall_lt_succ_right.mpr ⟨ih rest, last⟩

/-- Passes the tail of a list to `next`. -/
noncomputable def onTail {α : Type} (next : List α → List α) (list : List α) : List α :=
  List.rec [] (fun _ tail _ => next tail) list

/-- `List.drop`. -/
noncomputable def skip {α : Type} (count : Nat) : List α → List α :=
  Nat.rec id (fun _ => onTail) count

theorem skip_eq {α : Type} (count : Nat) (list : List α) : skip count list = list.drop count := by
  induction count generalizing list with
  | zero => rfl
  | succ _ ih => cases list with
    | nil => rfl
    | cons _ tail => exact ih tail

/-- The rules from `place` on. The long first jump is one of few, so the kernel remembers it. -/
noncomputable def rulesFrom (rules : List Equation) (place : Nat) : List Equation :=
  skip (Nat.mod place (nat_lit 16))
    (force (Nat.sub place (Nat.mod place (nat_lit 16))) fun jump => skip jump rules)

theorem rulesFrom_eq (rules : List Equation) (place : Nat) :
    rulesFrom rules place = rules.drop place := by
  rw [rulesFrom, force_eq, skip_eq, skip_eq, List.drop_drop]
  exact congrArg rules.drop (Nat.sub_add_cancel (Nat.mod_le place 16))

/-- Tests that two lists are equal, at constant depth. -/
noncomputable def sameWord (u : Word) : Word → Bool :=
  List.rec List.isEmpty
    (fun x _ rest v => List.rec false (fun y v _ => cond (Nat.beq x y) (rest v) false) v) u

theorem sameWord_iff {u v : Word} : sameWord u v = true ↔ u = v := by
  induction u generalizing v with
  | nil => cases v <;> simp [sameWord]
  | cons x u ih =>
    cases v with
    | nil => simp [sameWord]
    | cons y v =>
      show cond (Nat.beq x y) (sameWord u v) false = true ↔ _
      simp [ih]

/-- The kernel remembers the value of `cached.get`, even where it is a function and is applied to new
arguments. That is several times cheaper than running a recursor again. -/
structure Cached (α : Type) where
  get : α

/-- `List.rec`, for words that are gone through many times with the same `nil` and `cons`. -/
noncomputable def foldCached {α : Type} (nil : α) (cons : Nat → Word → α → α) (word : Word) : α :=
  Cached.get (List.rec ⟨nil⟩ (fun letter tail rest => ⟨cons letter tail rest.get⟩) word)

end Tietze
