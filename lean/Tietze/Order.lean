module

public import Tietze.Kernel
public import Tietze.Rewriting

/-!
# Reduction orders

Weighted shortlex orders, their wreath products and their mirror images are well founded and
compatible with products, so rules that decrease in one terminate. `isLess` compares two words.
-/

@[expose] public section

namespace Tietze

variable {rules : List Equation} {u v : Word}

/-- A well-founded relation that is compatible with products. -/
structure ReductionOrder (less : Word → Word → Prop) : Prop where
  wellFounded : WellFounded less
  cons {u v : Word} (letter : Nat) : less u v → less (letter :: u) (letter :: v)
  append {u v : Word} (after : Word) : less u v → less (u ++ after) (v ++ after)

namespace ReductionOrder

variable {less : Word → Word → Prop}

theorem prepend (order : ReductionOrder less) (before : Word) (smaller : less u v) :
    less (before ++ u) (before ++ v) := by
  induction before with
  | nil => exact smaller
  | cons letter _ ih => exact order.cons letter ih

theorem terminates (order : ReductionOrder less) (decrease : ∀ rule ∈ rules, less rule.2 rule.1) :
    Terminates (Rewrites rules) := by
  refine Subrelation.wf ?_ order.wellFounded
  rintro _ _ ⟨rule, member, before, after, rfl, rfl⟩
  exact order.append after (order.prepend before (decrease rule member))

theorem empty : ReductionOrder fun _ _ => False :=
  ⟨⟨fun word => ⟨word, fun _ => False.elim⟩⟩, fun _ => id, fun _ => id⟩

theorem mirror (order : ReductionOrder less) : ReductionOrder fun u v => less u.reverse v.reverse where
  wellFounded := InvImage.wf List.reverse order.wellFounded
  cons letter smaller := by simpa using order.append [letter] smaller
  append after smaller := by simpa using order.prepend after.reverse smaller

end ReductionOrder

section Lexicographic

variable {α β : Type} {less : α → α → Prop}

/-- The lists first differ at a place where the left one has the smaller entry. -/
def Precedes (less : α → α → Prop) : List α → List α → Prop
  | a :: s, b :: t => less a b ∨ a = b ∧ Precedes less s t
  | _, _ => False

theorem Precedes.append {s t : List α} (after : List α) (precedes : Precedes less s t) :
    Precedes less (s ++ after) (t ++ after) :=
  match s, t, precedes with
  | _ :: _, _ :: _, precedes => Or.imp_right (And.imp_right (Precedes.append after)) precedes

/-- The lexicographic order is well founded on lists of bounded length. -/
theorem Precedes.wellFounded (entries : WellFounded less) (bound : Nat) :
    WellFounded fun s t : List α => s.length < bound ∧ Precedes less s t := by
  induction bound with
  | zero => exact ⟨fun t => ⟨t, fun _ smaller => absurd smaller.1 (Nat.not_lt_zero _)⟩⟩
  | succ bound tails =>
    refine ⟨fun t => ?_⟩
    obtain _ | ⟨b, t⟩ := t
    · exact ⟨_, fun s smaller => by simp [Precedes] at smaller⟩
    induction b using WellFounded.induction entries generalizing t with
    | _ b smallerHead =>
    induction t using WellFounded.induction tails with
    | _ t smallerTail =>
    refine ⟨_, fun s ⟨short, precedes⟩ => ?_⟩
    obtain _ | ⟨a, s⟩ := s
    · exact False.elim precedes
    obtain head | ⟨rfl, tail⟩ := precedes
    · exact smallerHead a head s
    · exact smallerTail s ⟨Nat.lt_of_succ_lt_succ short, tail⟩

/-- Comparing by a key, and breaking ties in a way that may depend on the key. -/
theorem wellFounded_by_key (key : β → α) {tie : α → β → β → Prop} (keys : WellFounded less)
    (ties : ∀ k, WellFounded (tie k)) :
    WellFounded fun x y => less (key x) (key y) ∨ key x = key y ∧ tie (key y) x y := by
  refine ⟨fun y => ?_⟩
  generalize found : key y = k
  induction k using WellFounded.induction keys generalizing y with
  | _ k smallerKey =>
  induction y using WellFounded.induction (ties k) with
  | _ y smallerTie =>
  refine ⟨y, fun x smaller => ?_⟩
  rw [found] at smaller
  exact smaller.elim (smallerKey _ · x rfl) fun ⟨same, tied⟩ => smallerTie x tied same

end Lexicographic

/-- Weighted shortlex: by total weight, then lexicographically by rank. -/
def Shortlex (weight rank : Nat → Nat) (u v : Word) : Prop :=
  (u.map weight).sum < (v.map weight).sum ∨
    (u.map weight).sum = (v.map weight).sum ∧ Precedes (fun x y => rank x < rank y) u v

theorem ReductionOrder.shortlex {weight : Nat → Nat} (rank : Nat → Nat)
    (positive : ∀ letter, 0 < weight letter) : ReductionOrder (Shortlex weight rank) where
  wellFounded := by
    have short (word : Word) : word.length < (word.map weight).sum + 1 := by
      induction word with
      | nil => simp
      | cons letter _ ih => have := positive letter; simp; omega
    refine Subrelation.wf ?_ (wellFounded_by_key (fun word : Word => (word.map weight).sum)
      Nat.lt_wfRel.wf fun total => Precedes.wellFounded (InvImage.wf rank Nat.lt_wfRel.wf) (total + 1))
    exact fun {u _} => Or.imp_right fun ⟨same, precedes⟩ =>
      ⟨same, Nat.lt_of_lt_of_eq (short u) (congrArg (· + 1) same), precedes⟩
  cons letter smaller := by simpa [Shortlex, Precedes] using smaller
  append after smaller := by
    simpa [Shortlex, List.sum_append_nat] using
      Or.imp_right (And.imp_right (Precedes.append after)) smaller

section Wreath

variable {top : Nat → Bool} {upper lower : Word → Word → Prop}

/-- The letters before the first top letter. -/
noncomputable def firstPiece (top : Nat → Bool) (word : Word) : Word := word.takeWhile (!top ·)

/-- The pieces that follow each top letter. -/
noncomputable def laterPieces (top : Nat → Bool) : Word → List Word
  | [] => []
  | letter :: word =>
    if top letter then firstPiece top word :: laterPieces top word else laterPieces top word

/-- After a common prefix, the left word has the smaller piece. -/
inductive SmallerPiece (top : Nat → Bool) (lower : Word → Word → Prop) : Word → Word → Prop
  | here {u v : Word} : lower (firstPiece top u) (firstPiece top v) → SmallerPiece top lower u v
  | later {u v : Word} (letter : Nat) :
    SmallerPiece top lower u v → SmallerPiece top lower (letter :: u) (letter :: v)

/-- The wreath product: by the top letters, then by the pieces between them from left to right. -/
def Wreath (top : Nat → Bool) (upper lower : Word → Word → Prop) (u v : Word) : Prop :=
  upper (u.filter top) (v.filter top) ∨ u.filter top = v.filter top ∧ SmallerPiece top lower u v

theorem firstPiece_cons (letter : Nat) (word : Word) :
    firstPiece top (letter :: word) = if top letter then [] else letter :: firstPiece top word := by
  cases found : top letter <;> simp [firstPiece, found]

theorem firstPiece_append (word after : Word) : firstPiece top (word ++ after) =
    firstPiece top word ++ if (word.filter top).isEmpty then firstPiece top after else [] := by
  induction word with
  | nil => rfl
  | cons letter word ih =>
    rw [List.cons_append, firstPiece_cons, firstPiece_cons, List.filter_cons, ih]
    cases top letter <;> rfl

theorem length_laterPieces (word : Word) :
    (laterPieces top word).length = (word.filter top).length := by
  induction word with
  | nil => rfl
  | cons letter word ih => cases found : top letter <;> simp [laterPieces, found, ih]

theorem SmallerPiece.precedes (order : ReductionOrder lower) (smaller : SmallerPiece top lower u v) :
    Precedes lower (firstPiece top u :: laterPieces top u) (firstPiece top v :: laterPieces top v) := by
  induction smaller with
  | here first => exact .inl first
  | later letter _ ih =>
    rw [firstPiece_cons, firstPiece_cons, laterPieces, laterPieces]
    cases top letter
    · exact Or.imp (order.cons letter) (And.imp_left (congrArg (letter :: ·))) ih
    · exact .inr ⟨rfl, ih⟩

theorem SmallerPiece.append (order : ReductionOrder lower) (smaller : SmallerPiece top lower u v)
    (same : u.filter top = v.filter top) (after : Word) :
    SmallerPiece top lower (u ++ after) (v ++ after) := by
  induction smaller with
  | here first =>
    refine .here ?_
    rw [firstPiece_append, firstPiece_append, same]
    exact order.append _ first
  | later letter _ ih =>
    exact .later letter (ih (by cases found : top letter <;> simpa [found] using same))

theorem ReductionOrder.wreath (top : Nat → Bool) (high : ReductionOrder upper)
    (low : ReductionOrder lower) : ReductionOrder (Wreath top upper lower) where
  wellFounded := by
    refine Subrelation.wf ?_ (wellFounded_by_key (List.filter top) high.wellFounded fun tops =>
      InvImage.wf (fun word => firstPiece top word :: laterPieces top word)
        (Precedes.wellFounded low.wellFounded (tops.length + 2)))
    exact Or.imp_right fun ⟨same, smaller⟩ =>
      ⟨same, by simp [length_laterPieces, same], smaller.precedes low⟩
  cons letter smaller := by
    rw [Wreath, List.filter_cons, List.filter_cons]
    cases top letter
    · exact Or.imp_right (And.imp_right (.later letter)) smaller
    · exact Or.imp (high.cons letter) (And.imp (congrArg (letter :: ·)) (.later letter)) smaller
  append after smaller := by
    rw [Wreath, List.filter_append, List.filter_append]
    exact Or.imp (high.append _)
      (fun ⟨same, smaller⟩ => ⟨by rw [same], smaller.append low same after⟩) smaller

end Wreath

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

end Tietze
