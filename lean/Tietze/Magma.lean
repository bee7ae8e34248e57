module

/-! The class of magmas, as the Equational Theories Project states it. -/

@[expose] public section

/-- A type with one binary operation, of which nothing is assumed. -/
class Magma (α : Type _) where
  /-- The operation, which certificates write as `◇`. -/
  op : α → α → α

/-- The same operation with its arguments exchanged. -/
abbrev Magma.opposite (α : Type _) [Magma α] : Magma α := ⟨fun a b => Magma.op b a⟩
