module

public import Tietze.Convergence
public import Tietze.Derivation

/-!
# Deciding the word problem

A convergent system decides the word problem of the givens if they hold in it and its rules follow
from them. The rules may use further letters, as long as those are defined by earlier ones.
-/

@[expose] public section

namespace Tietze

universe u

/-! ## Defined letters -/

/-- Tests that each equation defines a new letter, from `next` on, by earlier ones. -/
noncomputable def areDefinitions (next : Nat) : List Equation → Bool
  | [] => true
  | ([letter], word) :: rest =>
    Nat.ble next letter && isOver letter word && areDefinitions (letter + 1) rest
  | _ => false

theorem flatMap_congr {f g : Nat → Word} {letters : Nat} {word : Word}
    (over : isOver letters word = true) (agree : ∀ x < letters, f x = g x) :
    word.flatMap f = word.flatMap g :=
  congrArg List.flatten (List.map_congr_left fun x member => agree x (isOver_iff.mp over x member))

/-- Some substitution for the new letters makes every definition trivial. -/
theorem exists_expansion {next : Nat} {definitions : List Equation}
    (ok : areDefinitions next definitions = true) (old : Nat → Word) :
    ∃ new : Nat → Word, (∀ x < next, new x = old x) ∧
      ∀ e ∈ definitions, e.1.flatMap new = e.2.flatMap new := by
  induction definitions generalizing next old with
  | nil => exact ⟨old, fun _ _ => rfl, nofun⟩
  | cons definition rest ih =>
    obtain ⟨_ | ⟨letter, _ | _⟩, word⟩ := definition
    any_goals exact Bool.noConfusion ok
    simp only [areDefinitions, Bool.and_eq_true, Nat.ble_eq] at ok
    have ⟨new, agree, later⟩ := ih ok.2 fun x => if x = letter then word.flatMap old else old x
    have earlier (x : Nat) (bound : x < letter) : new x = old x := by
      rw [agree x (by omega), if_neg (by omega)]
    refine ⟨new, fun x _ => earlier x (by omega), List.forall_mem_cons.mpr ⟨?_, later⟩⟩
    simp [agree letter, flatMap_congr ok.1.2 earlier]

/-- Tests that `axioms` are `laws` in the first `letters` letters, and definitions of others. -/
noncomputable def addsDefinitions (letters : Nat) (laws axioms : List Equation) : Bool :=
  (axioms.filter (within letters)).isSublist laws &&
    areDefinitions letters (axioms.filter (!within letters ·))

/-- Definitions of new letters prove nothing new about the old. -/
theorem Derives.eliminate {letters : Nat} {laws axioms : List Equation} {u v : Word}
    (ok : addsDefinitions letters laws axioms = true) (overU : isOver letters u = true)
    (overV : isOver letters v = true) (derived : Derives axioms u v) : Derives laws u v := by
  have ⟨among, defines⟩ := Bool.and_eq_true_iff.mp ok
  have ⟨expand, agree, trivial⟩ := exists_expansion defines fun x => [x]
  have fixed {word : Word} (over : isOver letters word = true) : word.flatMap expand = word := by
    rw [flatMap_congr over agree, List.flatMap_singleton']
  rw [← fixed overU, ← fixed overV]
  clear overU overV
  induction derived with
  | @given u v member =>
    cases old : within letters (u, v)
    · rw [trivial (u, v) (by simp [member, old])]
      exact .refl _
    · have ⟨left, right⟩ := Bool.and_eq_true_iff.mp old
      rw [fixed left, fixed right]
      exact .given ((List.isSublist_iff_sublist.mp among).subset (List.mem_filter.mpr ⟨member, old⟩))
  | refl => exact .refl _
  | symm _ ih => exact ih.symm
  | trans _ _ first second => exact first.trans second
  | inside _ _ _ ih => simpa only [List.flatMap_append] using ih.inside _ _

/-! ## The decision theorem -/

/-- The value of a word over `Fin`, as a decision theorem states it, is its `eval`. -/
theorem foldl_eq_eval {M : Type u} [Mul M] [One M] [Std.Associative (α := M) (· * ·)]
    [Std.LawfulIdentity (α := M) (· * ·) 1] {values : List M} {value : Nat → M}
    (agree : ∀ i, values.get i = value i) (word : List (Fin values.length)) :
    (word.map values.get).foldl (· * ·) 1 = eval value (word.map Fin.val) := by
  rw [eval, List.map_map, show values.get = value ∘ Fin.val from funext agree]
  exact (product_cons 1 _).trans (Std.LawfulLeftIdentity.left_id (op := (· * ·)) _)

theorem isOver_map_val {letters : Nat} (word : List (Fin letters)) :
    isOver letters (word.map Fin.val) = true := by
  simp [isOver_iff]

namespace Model

/-- Half of a decision theorem: words that are equal in `M` have the same value. -/
theorem Realizes.same_value {model : Model} {M : Type u} [Mul M] [One M]
    [Std.Associative (α := M) (· * ·)] [Std.LawfulIdentity (α := M) (· * ·) 1] {letters : Nat}
    {value : Nat → M} (realizes : model.Realizes letters value) (values : List M)
    (agree : (List.range letters).map value = values) (u v : List (Fin values.length))
    (equal : (u.map values.get).foldl (· * ·) 1 = (v.map values.get).foldl (· * ·) 1) :
    model.value (u.map Fin.val) = model.value (v.map Fin.val) := by
  obtain rfl : letters = values.length := by simpa using congrArg List.length agree
  have agree (i : Fin values.length) : values.get i = value i := by
    simpa [eq_comm] using congrArg (·[i.val]?) agree
  rw [foldl_eq_eval agree, foldl_eq_eval agree] at equal
  exact (realizes _ _ (isOver_map_val u) (isOver_map_val v)).mp equal

/-- The model decides the word problem of `laws`, for words in the first `letters` letters. -/
def Decides (model : Model) (letters : Nat) (laws : List Equation) : Prop :=
  ∀ u v, isOver letters u = true → isOver letters v = true →
    (Derives laws u v ↔ model.value u = model.value v)

/-- The other half of a decision theorem: words with the same value are equal wherever the laws
hold. -/
theorem Decides.equal {model : Model} {M : Type u} [Mul M] [One M]
    [Std.Associative (α := M) (· * ·)] [Std.LawfulIdentity (α := M) (· * ·) 1] (values : List M)
    {laws : List Equation} (decides : model.Decides values.length laws)
    (u v : List (Fin values.length))
    (same : model.value (u.map Fin.val) = model.value (v.map Fin.val))
    (hold : AllHold (assign values) laws) :
    (u.map values.get).foldl (· * ·) 1 = (v.map values.get).foldl (· * ·) 1 := by
  have agree (i : Fin values.length) : values.get i = assign values i := by simp [assign]
  rw [foldl_eq_eval agree, foldl_eq_eval agree]
  exact ((decides _ _ (isOver_map_val u) (isOver_map_val v)).mpr same).sound _ hold

end Model

/-- A convergent system decides the word problem of `laws` if they hold in it, and its rules follow
from them and from definitions of further letters. -/
theorem System.Convergent.decides {system : System} (convergent : system.Convergent)
    {axioms : List Equation} (follow : ∀ rule ∈ system.rules, Derives axioms rule.1 rule.2)
    (letters : Nat) (laws : List Equation)
    (ok : (convergent.model.satisfies laws && addsDefinitions letters laws axioms) = true) :
    convergent.model.Decides letters laws := by
  have ⟨satisfied, defines⟩ := Bool.and_eq_true_iff.mp ok
  refine fun u v overU overV => ⟨Model.sound satisfied, fun same => .eliminate defines overU overV ?_⟩
  have same : convergent.normalForm u = convergent.normalForm v := same
  have left := (convergent.normalForm_spec u).1.derives follow
  rw [same] at left
  exact left.trans ((convergent.normalForm_spec v).1.derives follow).symm

end Tietze
