module

public import Tietze.Finite
public import Tietze.Magma
public import Tietze.Replay

/-!
# The numbered laws of a census of magmas

A census has thousands of theorems about each few laws. So a law's definition is compared with its
data once, and a theorem only names the two together.
-/

@[expose] public section

namespace Tietze

universe u

/-- A law of magmas, as it is written and as data. -/
structure Numbered where
  Holds : (α : Type u) → [Magma α] → Prop
  law : Law
  same : (fun α (algebra : Algebra α) => law.Holds algebra) =
    fun α algebra => @Holds α ⟨fun a b => algebra.apply 0 [a, b]⟩

namespace Numbered

/-- A product, as data. -/
noncomputable def op (left right : Term) : Term := .app (nat_lit 0) [left, right]

theorem holds_iff (numbered : Numbered.{u}) {α : Type u} (algebra : Algebra α) :
    numbered.law.Holds algebra ↔ @numbered.Holds α ⟨fun a b => algebra.apply 0 [a, b]⟩ :=
  iff_of_eq (congrFun (congrFun numbered.same α) algebra)

/-- Reads an implication off a table. -/
theorem implies {terms : Terms} {hypothesis : Numbered.{u}} {place current : Nat}
    (progress : Terms.Progress.{u} terms [hypothesis.law] place current) (index : Nat)
    (conclusion : Numbered.{u})
    (ok : require (Nat.ble (Nat.succ index) place) (terms.states index conclusion.law) = true)
    (α : Type u) [Magma α] (spare : α) (holds : hypothesis.Holds α) : conclusion.Holds α :=
  let algebra : Algebra α := .of spare [⟨2, Magma.op⟩]
  (conclusion.holds_iff algebra).mp
    (progress.entails index _ ok algebra ⟨(hypothesis.holds_iff algebra).mpr holds, trivial⟩)

/-- `¬ a ∧ ¬ b ∧ …`. -/
noncomputable def Fail (α : Type) [Magma α] (laws : List Numbered.{0}) : Prop :=
  List.rec True
    (fun law others rest => List.rec (¬ law.Holds α) (fun _ _ _ => ¬ law.Holds α ∧ rest) others) laws

/-- Tests that each law fails, at its field of `witnesses`. -/
noncomputable def refutes (model : Finite) (width : Nat) (laws : List Numbered.{0}) : Nat → Bool :=
  List.rec (fun _ => true)
    (fun numbered _ rest witnesses =>
      require (force (Nat.land witnesses (Table.mask width)) (model.refutes numbered.law))
        (rest (Nat.shiftRight witnesses width)))
    laws

/-- The laws as data. -/
noncomputable def data (laws : List Numbered.{0}) : List Law :=
  List.rec [] (fun numbered _ rest => numbered.law :: rest) laws

/-- The magma of a model satisfies some laws and refutes others. -/
theorem separates (model : Finite) (satisfied refuted : List Numbered.{0}) (width witnesses : Nat)
    (hold : model.Satisfies (data satisfied)) (ok : refutes model width refuted witnesses = true) :
    ∃ (α : Type) (_ : Magma α), List.rec (motive := fun _ => Prop) (Fail α refuted)
      (fun numbered _ rest => numbered.Holds α ∧ rest) satisfied := by
  refine ⟨Fin (model.last + 1), ⟨fun a b => model.algebra.apply 0 [a, b]⟩, ?_⟩
  induction satisfied with
  | cons numbered _ ih =>
    have ⟨first, rest⟩ := List.forall_mem_cons.mp hold.holds
    exact ⟨(numbered.holds_iff _).mp first, ih ⟨rest⟩⟩
  | nil =>
    induction refuted generalizing witnesses with
    | nil => trivial
    | cons numbered others ih =>
      have ⟨first, ok⟩ := require_eq_true.mp ok
      rw [force_eq] at first
      have fails := mt (numbered.holds_iff _).mpr (model.fails _ _ first)
      cases others with
      | nil => exact fails
      | cons => exact ⟨fails, ih _ ok⟩

end Numbered

end Tietze
