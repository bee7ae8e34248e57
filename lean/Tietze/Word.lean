module

/-!
# Words and their values

A monoid is given by the classes of Lean's core: `Mul`, `One`, `Std.Associative` and
`Std.LawfulIdentity`. Products associate to the left and have no leading `1`, so the value of a
literal word unfolds to exactly the term that a person would write.
-/

@[expose] public section

namespace Tietze

universe u

/-- A word in letters that are numbered from 0. -/
abbrev Word := List Nat

/-- The left and the right side of an equation. -/
abbrev Equation := Word × Word

/-- `Derives axioms u v`: replacing sides of `axioms` by one another leads from `u` to `v`. -/
inductive Derives (axioms : List Equation) : Word → Word → Prop
  | given {u v : Word} : (u, v) ∈ axioms → Derives axioms u v
  | refl (u : Word) : Derives axioms u u
  | symm {u v : Word} : Derives axioms u v → Derives axioms v u
  | trans {u v w : Word} : Derives axioms u v → Derives axioms v w → Derives axioms u w
  | inside {u v : Word} (before after : Word) :
    Derives axioms u v → Derives axioms (before ++ u ++ after) (before ++ v ++ after)

variable {M : Type u} [Mul M] [One M]

/-- `product [a, b, c]` is `a * b * c`, and `product []` is `1`. -/
noncomputable def product : List M → M
  | [] => 1
  | first :: rest => rest.foldl (· * ·) first

/-- The value of a word, given the value of each letter. -/
noncomputable def eval (value : Nat → M) (word : Word) : M := product (word.map value)

/-- Gives letter `i` the value at place `i`. -/
noncomputable def assign (values : List M) (letter : Nat) : M := values.getD letter 1

/-- The two sides have the same value. -/
def Holds (value : Nat → M) (equation : Equation) : Prop :=
  eval value equation.1 = eval value equation.2

/-- Every equation holds. For a literal list this unfolds to a conjunction. -/
def AllHold (value : Nat → M) : List Equation → Prop
  | [] => True
  | equation :: rest => Holds value equation ∧ AllHold value rest

theorem allHold_iff {value : Nat → M} {equations : List Equation} :
    AllHold value equations ↔ ∀ equation ∈ equations, Holds value equation := by
  induction equations with
  | nil => exact ⟨fun _ _ member => (nomatch member), fun _ => trivial⟩
  | cons equation rest ih => rw [AllHold, ih, List.forall_mem_cons]

theorem eval_nil (value : Nat → M) : eval value [] = 1 := rfl

theorem eval_singleton (value : Nat → M) (letter : Nat) : eval value [letter] = value letter := rfl

variable [Std.Associative (α := M) (· * ·)] [Std.LawfulIdentity (α := M) (· * ·) 1]

theorem product_cons (first : M) (rest : List M) :
    product (first :: rest) = first * product rest := by
  cases rest with
  | nil => exact (Std.LawfulRightIdentity.right_id (op := (· * ·)) first).symm
  | cons second rest => exact List.foldl_assoc (op := (· * ·))

theorem product_append (left right : List M) :
    product (left ++ right) = product left * product right := by
  induction left with
  | nil => exact (Std.LawfulLeftIdentity.left_id (op := (· * ·)) (product right)).symm
  | cons first rest ih =>
    rw [List.cons_append, product_cons, product_cons, ih]
    exact (Std.Associative.assoc (op := (· * ·)) _ _ _).symm

/-- One step of a derivation: between `before` and `after`, `old` is replaced by `new`. -/
theorem step (before old new after : List M) (equal : product old = product new) :
    product (before ++ old ++ after) = product (before ++ new ++ after) := by
  rw [product_append, product_append, product_append, product_append, equal]

theorem eval_cons (value : Nat → M) (letter : Nat) (word : Word) :
    eval value (letter :: word) = value letter * eval value word :=
  product_cons _ _

theorem eval_append (value : Nat → M) (left right : Word) :
    eval value (left ++ right) = eval value left * eval value right := by
  rw [eval, List.map_append, product_append, eval, eval]

/-- What is derived holds wherever the axioms do. -/
theorem Derives.sound {axioms : List Equation} {u v : Word} (derived : Derives axioms u v)
    (value : Nat → M) (hold : AllHold value axioms) : eval value u = eval value v := by
  induction derived with
  | given member => exact allHold_iff.mp hold _ member
  | refl => rfl
  | symm _ ih => exact ih.symm
  | trans _ _ first second => exact first.trans second
  | inside before after _ ih => rw [eval_append, eval_append, eval_append, eval_append, ih]

/-! ## Long words

Lean compares two products by recursion on their length, and a thousand letters exhaust its stack.
So a long word is written in pieces, which `repeat' constructor` matches against its product one
after another.
-/

/-- `Peels pieces x`: taking `pieces` off the right end of `x`, one by one, uses it up. -/
inductive Peels : List (List M) → M → Prop
  | none : Peels [] 1
  | last (piece : List M) : Peels [piece] (product piece)
  | more {piece next : List M} {rest : List (List M)} {x : M} :
    Peels (next :: rest) x → Peels (piece :: next :: rest) (piece.foldl (· * ·) x)

theorem Peels.product_eq {pieces : List (List M)} {x : M} (peels : Peels pieces x) :
    product pieces.reverse.flatten = x := by
  induction peels with
  | none => rfl
  | last piece => exact congrArg product (List.append_nil piece)
  | @more piece _ _ x _ ih =>
    rw [List.reverse_cons, List.flatten_concat, product_append, ih]
    exact (product_cons x piece).symm

/-- The two lists of pieces spell the two sides of `x = y`. -/
def Spell (left right : List (List M)) (x y : M) : Prop :=
  Peels left.reverse x ∧ Peels right.reverse y

theorem Spell.iff {left right : List (List M)} {x y : M} (spell : Spell left right x y) :
    product left.flatten = product right.flatten ↔ x = y := by
  rw [← spell.1.product_eq, ← spell.2.product_eq, List.reverse_reverse, List.reverse_reverse]

/-- `step` for words in pieces. -/
theorem longStep {x y p q : M} (before old new after : List (List M)) (equal : p = q)
    (spell : Spell old new p q ∧ Spell (before ++ old ++ after) (before ++ new ++ after) x y) :
    x = y := by
  apply spell.2.iff.mp
  rw [List.flatten_append, List.flatten_append, List.flatten_append, List.flatten_append]
  exact step _ _ _ _ (spell.1.iff.mpr equal)

/-- From an equation between long products to one between words in pieces. -/
theorem holds_of_eq {value : Nat → M} {left right : List Word} {x y : M} (equal : x = y)
    (spell : Spell (left.map (·.map value)) (right.map (·.map value)) x y) :
    Holds value (left.flatten, right.flatten) := by
  have equal := spell.iff.mpr equal
  rwa [← List.map_flatten, ← List.map_flatten] at equal

/-- From an equation between words in pieces to one between long products. -/
theorem eq_of_holds {value : Nat → M} {left right : List Word} {x y : M}
    (equal : eval value left.flatten = eval value right.flatten)
    (spell : Spell (left.map (·.map value)) (right.map (·.map value)) x y) : x = y := by
  apply spell.iff.mp
  rwa [← List.map_flatten, ← List.map_flatten]

end Tietze
