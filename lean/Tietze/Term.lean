module

public import Tietze.Kernel

/-!
# Terms and laws as data

`Law.Holds` unfolds to a law as a person writes it, `∀ x y, mul x y = mul y x`. So a theorem about
laws as data proves the written statement as it stands.
-/

@[expose] public section

namespace Tietze

universe u v

/-- Variables and operations go by number. -/
inductive Term
  | var (number : Nat)
  | app (operation : Nat) (arguments : List Term)

namespace Term

theorem induction {motive : Term → Prop} (var : ∀ number, motive (var number))
    (app : ∀ operation arguments, (∀ argument ∈ arguments, motive argument) →
      motive (app operation arguments)) (term : Term) : motive term :=
  Term.rec (motive_2 := fun terms => ∀ term ∈ terms, motive term) var app nofun
    (fun _ _ head tail => List.forall_mem_cons.mpr ⟨head, tail⟩) term

/-- The value of a term, given those of the variables and the meaning of the operations. -/
noncomputable def fold {α : Type u} (var : Nat → α) (app : Nat → List α → α) (term : Term) : α :=
  Term.rec (motive_1 := fun _ => α) (motive_2 := fun _ => List α) var
    (fun operation _ values => app operation values) [] (fun _ _ head tail => head :: tail) term

theorem fold_app {α : Type u} (var : Nat → α) (app : Nat → List α → α) (operation : Nat)
    (arguments : List Term) :
    fold var app (.app operation arguments) = app operation (arguments.map (fold var app)) := by
  refine congrArg (app operation) ?_
  induction arguments with
  | nil => rfl
  | cons head _ ih => exact congrArg (fold var app head :: ·) ih

end Term

/-- `List.getD`. -/
noncomputable def pick {α : Type u} (spare : α) (list : List α) : Nat → α :=
  List.rec (fun _ => spare) (fun head _ rest place => Nat.rec head (fun i _ => rest i) place) list

theorem pick_eq {α : Type u} (spare : α) (list : List α) (place : Nat) :
    pick spare list place = list[place]?.getD spare := by
  induction list generalizing place with
  | nil => rfl
  | cons _ _ ih => cases place with
    | zero => rfl
    | succ place => exact ih place

/-- `List.length`. -/
noncomputable def lengthOf {α : Type} (list : List α) : Nat :=
  List.rec (nat_lit 0) (fun _ _ rest => Nat.succ rest) list

theorem lengthOf_eq {α : Type} (list : List α) : lengthOf list = list.length := by
  induction list with
  | nil => rfl
  | cons _ _ ih => exact congrArg Nat.succ ih

/-- Operations on `α`. `spare` is the value of whatever is malformed. -/
structure Algebra (α : Type u) where
  spare : α
  apply : Nat → List α → α

/-- `α → … → α`, with `arity` arguments. -/
noncomputable def Operation (α : Type u) (arity : Nat) : Type u :=
  Nat.rec α (fun _ rest => α → rest) arity

/-- An operation as a function of the list of its arguments. -/
noncomputable def uncurry {α : Type u} (spare : α) (arity : Nat) : Operation α arity → List α → α :=
  Nat.rec (motive := fun arity => Operation α arity → List α → α) (fun value _ => value)
    (fun _ rest operation arguments =>
      List.rec spare (fun head tail _ => rest (operation head) tail) arguments)
    arity

/-- The algebra of these operations, each with its arity. -/
noncomputable def Algebra.of {α : Type u} (spare : α)
    (operations : List ((arity : Nat) × Operation α arity)) : Algebra α :=
  ⟨spare, pick (fun _ => spare)
    (List.rec [] (fun operation _ rest => uncurry spare operation.1 operation.2 :: rest) operations)⟩

/-- `∀ x y …, property [x, y, …]`, with `count` variables. -/
noncomputable def forAll {α : Type u} (count : Nat) : (List α → Prop) → Prop :=
  Nat.rec (fun property => property [])
    (fun _ rest property => ∀ x, rest fun values => property (x :: values)) count

theorem forAll_iff {α : Type u} {count : Nat} {property : List α → Prop} :
    forAll count property ↔ ∀ values, values.length = count → property values := by
  induction count generalizing property with
  | zero => exact ⟨fun holds _ empty => List.eq_nil_of_length_eq_zero empty ▸ holds, (· [] rfl)⟩
  | succ count ih =>
    exact ⟨fun | holds, x :: values, length => ih.mp (holds x) values (Nat.succ.inj length),
      fun holds x => ih.mpr fun values length => holds (x :: values) (congrArg Nat.succ length)⟩

/-- `∃ x y …, property [x, y, …]`, with `count` variables. -/
noncomputable def forSome {α : Type u} (count : Nat) : (List α → Prop) → Prop :=
  Nat.rec (fun property => property [])
    (fun _ rest property => ∃ x, rest fun values => property (x :: values)) count

theorem exists_of_forSome {α : Type u} {count : Nat} {property : List α → Prop}
    (holds : forSome count property) : ∃ values, values.length = count ∧ property values := by
  induction count generalizing property with
  | zero => exact ⟨[], rfl, holds⟩
  | succ count ih =>
    have ⟨x, holds⟩ := holds
    have ⟨values, length, holds⟩ := ih holds
    exact ⟨x :: values, congrArg Nat.succ length, holds⟩

/-- An equation in `count` variables. -/
structure Law where
  count : Nat
  lhs : Term
  rhs : Term

namespace Law

variable {α : Type u} (algebra : Algebra α) (law : Law)

/-- The law holds for these values of its variables. -/
def At (values : List α) : Prop :=
  law.lhs.fold (pick algebra.spare values) algebra.apply =
    law.rhs.fold (pick algebra.spare values) algebra.apply

/-- It holds for all values. -/
def Holds : Prop := forAll law.count (law.At algebra)

/-- It holds for some values. -/
def Solvable : Prop := forSome law.count (law.At algebra)

end Law

/-- `property a ∧ property b ∧ … ∧ True`, for the entries of a list. -/
noncomputable def Every {α : Type u} (property : α → Prop) (list : List α) : Prop :=
  List.rec True (fun head _ rest => property head ∧ rest) list

/-- The law holds in every algebra in which the axioms do. -/
def Entails (axioms : List Law) (law : Law) : Prop :=
  ∀ {α : Type u} (algebra : Algebra α), Every (Law.Holds algebra) axioms → law.Holds algebra

end Tietze
