module

public import Tietze.Decision

/-!
# Rows of a census

The `Evidence` for a hypothesis is a test for what follows from it, and some of its models. The
kernel goes through the columns once, and works out the value of each word only the first time.

A certificate repeats `Implies` and `Row`, so that its statements need nothing of ours.
-/

@[expose] public section

namespace Tietze.Census

universe u

/-- A line number, and the relations of the equation on that line. -/
abbrev Column := Nat × List Equation

/-- Each relation holds, given the value of each letter. -/
def Satisfies {M : Type u} [Mul M] [One M] (value : Nat → M) (relations : List Equation) : Prop :=
  ∀ relation ∈ relations,
    (relation.1.map value).foldl (· * ·) 1 = (relation.2.map value).foldl (· * ·) 1

/-- Some renaming of the conclusion holds in every monoid in which the hypothesis does. -/
def Implies (renamings : List (List Nat)) (hypothesis conclusion : List Equation) : Prop :=
  ∃ images ∈ renamings, ∀ (M : Type u) [Mul M] [One M] [Std.Associative (α := M) (· * ·)]
    [Std.LawfulIdentity (α := M) (· * ·) 1] (value : Nat → M),
    Satisfies value hypothesis → Satisfies (fun letter => value (images.getD letter letter)) conclusion

/-- The columns of a matrix, and what an implication between them means. -/
structure Family where
  renamings : List (List Nat)
  /-- How many columns there are. Column `j` has the bit `width - j` of a line. -/
  width : Nat

/-- Outside `unknown`, the digits of `line` say which of the columns follow from the hypothesis. -/
def Row (family : Family) (hypothesis : List Equation) (line unknown : Nat)
    (columns : List Column) : Prop :=
  ∀ column ∈ columns, unknown.testBit (family.width - column.1) = false →
    (Implies.{u} family.renamings hypothesis column.2 ↔
      line.testBit (family.width - column.1) = true)

/-! ## Implication -/

/-- A word with its letters renamed. -/
noncomputable def rename (images : List Nat) (word : Word) : Word :=
  word.map fun letter => images.getD letter letter

theorem satisfies_iff {M : Type u} [Mul M] [One M] [Std.Associative (α := M) (· * ·)]
    [Std.LawfulIdentity (α := M) (· * ·) 1] {value : Nat → M} {relations : List Equation} :
    Satisfies value relations ↔ ∀ e ∈ relations, eval value e.1 = eval value e.2 := by
  have same (word : Word) : (word.map value).foldl (· * ·) 1 = eval value word :=
    (product_cons 1 _).trans (Std.LawfulLeftIdentity.left_id (op := (· * ·)) _)
  simp only [Satisfies, same]

theorem eval_rename {M : Type u} [Mul M] [One M] (value : Nat → M) (images : List Nat) (word : Word) :
    eval (fun letter => value (images.getD letter letter)) word = eval value (rename images word) := by
  rw [eval, eval, rename, List.map_map]; rfl

/-- Every equation implies itself. -/
theorem Implies.refl {renamings : List (List Nat)} (letters : Nat)
    (ok : renamings.head? = some (List.range letters)) (equation : List Equation) :
    Implies.{u} renamings equation equation := by
  refine ⟨_, List.mem_of_head? ok, fun M _ _ _ _ value satisfied => ?_⟩
  have fixed (letter : Nat) : (List.range letters).getD letter letter = letter := by
    by_cases bound : letter < letters <;> simp [bound]
  simpa only [fixed] using satisfied

/-! ## Tests -/

/-- `List.all`, at constant depth. -/
noncomputable def every {α : Type} (test : α → Bool) (list : List α) : Bool :=
  List.rec true (fun head _ rest => require (test head) rest) list

/-- `List.any`, at constant depth. -/
noncomputable def atLeastOne {α : Type} (test : α → Bool) (list : List α) : Bool :=
  List.rec false (fun head _ rest => either (test head) rest) list

theorem every_sound {α : Type} {test : α → Bool} {list : List α} (ok : every test list = true) :
    ∀ item ∈ list, test item = true := by
  induction list with
  | nil => exact nofun
  | cons _ _ ih => exact List.forall_mem_cons.mpr ((require_eq_true.mp ok).imp_right ih)

theorem atLeastOne_sound {α : Type} {test : α → Bool} {list : List α}
    (ok : atLeastOne test list = true) : ∃ item ∈ list, test item = true := by
  induction list with
  | nil => exact Bool.noConfusion ok
  | cons head _ ih =>
    obtain here | later := either_eq_true.mp ok
    · exact ⟨head, .head _, here⟩
    · exact (ih later).imp fun _ => And.imp_left (.tail _)

/-- A hash of a list, which the kernel compares in one step. -/
noncomputable def digest (value : List Nat) : Nat :=
  List.rec (motive := fun _ => Nat → Nat) id
    (fun entry _ rest total => force (Nat.add (Nat.mul total (nat_lit 1021)) (Nat.succ entry)) rest)
    value (nat_lit 0)

/-- Tests that a model tells two renamed words apart. Their values are compared only if their hashes
agree. -/
noncomputable def separates (images : List Nat) (u v : Word) (model : Model) : Bool :=
  Bool.rec true (!model.holds (rename images u, rename images v))
    (Nat.beq (digest (model.value (rename images u))) (digest (model.value (rename images v))))

theorem separates_sound {images : List Nat} {u v : Word} {model : Model}
    (ok : separates images u v model = true) :
    model.value (rename images u) ≠ model.value (rename images v) := by
  intro same
  rw [separates, Model.holds, same, Nat.beq_refl, sameWord_iff.mpr rfl] at ok
  exact Bool.noConfusion ok

/-! ## Evidence -/

/-- What is known of the consequences of `laws`. -/
structure Evidence (laws : List Equation) where
  follows : Equation → Bool
  models : List Model
  derived : ∀ equation, follows equation = true → Derives laws equation.1 equation.2
  satisfied : ∀ model ∈ models, model.satisfies laws = true

namespace Evidence

/-- A model that decides the word problem is all that a row needs. -/
noncomputable def ofDecision {model : Model} {letters : Nat} {laws : List Equation}
    (decides : model.Decides letters laws) (ok : model.satisfies laws = true) : Evidence laws where
  follows equation := require (model.holds equation) (within letters equation)
  models := [model]
  derived _ follows :=
    have ⟨holds, over⟩ := require_eq_true.mp follows
    have ⟨left, right⟩ := Bool.and_eq_true_iff.mp over
    (decides _ _ left right).mpr (sameWord_iff.mp holds)
  satisfied := List.forall_mem_singleton.mpr ok

/-- Tests that an equation is trivial, or is one of `proved` either way round. -/
noncomputable def isAmong (proved : List Equation) (u v : Word) : Bool :=
  either (sameWord u v) (atLeastOne (fun known =>
    either (require (sameWord known.1 u) (sameWord known.2 v))
      (require (sameWord known.1 v) (sameWord known.2 u))) proved)

/-- Single equations, derived from the laws and from definitions of further letters, and models. -/
noncomputable def ofProofs {axioms proved : List Equation} (laws : List Equation) (letters : Nat)
    (models : List Model) (derived : ∀ equation ∈ proved, Derives axioms equation.1 equation.2)
    (ok : (addsDefinitions letters laws axioms && every (·.satisfies laws) models) = true) :
    Evidence laws where
  follows equation := require (isAmong proved equation.1 equation.2) (within letters equation)
  models := models
  derived equation follows := by
    have ⟨among, over⟩ := require_eq_true.mp follows
    have ⟨left, right⟩ := Bool.and_eq_true_iff.mp over
    refine .eliminate (Bool.and_eq_true_iff.mp ok).1 left right ?_
    obtain same | listed := either_eq_true.mp among
    · rw [sameWord_iff.mp same]; exact .refl _
    have ⟨known, member, found⟩ := atLeastOne_sound listed
    simp only [either_eq_true, require_eq_true, sameWord_iff] at found
    obtain ⟨first, second⟩ | ⟨first, second⟩ := found <;> rw [← first, ← second]
    · exact derived known member
    · exact (derived known member).symm
  satisfied := every_sound (Bool.and_eq_true_iff.mp ok).2

variable {laws : List Equation} (evidence : Evidence laws)

/-- Tests that a renamed relation follows. Taking it apart first makes equal words equal terms. -/
noncomputable def proves (images : List Nat) (relation : Equation) : Bool :=
  Prod.rec (fun u v => evidence.follows (rename images u, rename images v)) relation

/-- Tests that a renamed relation fails in some model. -/
noncomputable def refutes (images : List Nat) (relation : Equation) : Bool :=
  Prod.rec (fun u v => atLeastOne (separates images u v) evidence.models) relation

/-- Tests one cell. -/
noncomputable def cell (renamings : List (List Nat)) (isImplied : Bool) (conclusion : List Equation) :
    Bool :=
  Bool.rec (every (fun images => atLeastOne (evidence.refutes images) conclusion) renamings)
    (atLeastOne (fun images => every (evidence.proves images) conclusion) renamings) isImplied

variable {evidence} {renamings : List (List Nat)} {conclusion : List Equation}

theorem implies (ok : evidence.cell renamings true conclusion = true) :
    Implies.{u} renamings laws conclusion := by
  have ⟨images, member, proved⟩ := atLeastOne_sound ok
  refine ⟨images, member, fun M _ _ _ _ value satisfied => satisfies_iff.mpr fun relation among => ?_⟩
  rw [eval_rename, eval_rename]
  exact (evidence.derived (rename images relation.1, rename images relation.2)
    (every_sound proved relation among)).sound value (allHold_iff.mpr (satisfies_iff.mp satisfied))

theorem not_implies (ok : evidence.cell renamings false conclusion = true) :
    ¬ Implies.{u} renamings laws conclusion := by
  intro ⟨images, member, implied⟩
  have ⟨⟨u, v⟩, among, refuted⟩ := atLeastOne_sound (every_sound ok images member)
  have ⟨model, listed, apart⟩ := atLeastOne_sound (test := separates images u v) refuted
  have classes (word : Word) :
      eval (fun letter => Model.classOf.{u} model [letter]) word = model.classOf word := by
    induction word with
    | nil => rfl
    | cons _ _ ih => rw [eval_cons, ih]; rfl
  have implied := implied model.Monoid (fun letter => model.classOf [letter]) <|
    satisfies_iff.mpr fun law given => by
      rw [classes, classes, Model.classOf_eq_iff]
      exact Model.satisfies_iff.mp (evidence.satisfied model listed) law given
  have equal := satisfies_iff.mp implied _ among
  rw [eval_rename (fun letter => model.classOf [letter]),
    eval_rename (fun letter => model.classOf [letter]), classes, classes] at equal
  exact separates_sound apart (Model.classOf_eq_iff.mp equal)

/-- `Nat.testBit`, by the kernel's own arithmetic. -/
noncomputable def bit (number place : Nat) : Bool :=
  Nat.beq (Nat.land (nat_lit 1) (Nat.shiftRight number place)) (nat_lit 1)

theorem bit_eq (number place : Nat) : bit number place = number.testBit place := by
  show Nat.beq (1 &&& number >>> place) 1 = (1 &&& number >>> place != 0)
  rw [Nat.one_and_eq_mod_two]
  obtain parity | parity := Nat.mod_two_eq_zero_or_one (number >>> place) <;> rw [parity] <;> rfl

variable (evidence)

/-- Tests the cells of some pages of columns. -/
noncomputable def check (family : Family) (line unknown : Nat) (pages : List (List Column)) : Bool :=
  every (every (Prod.rec fun number conclusion =>
    either (evidence.cell family.renamings (bit line (Nat.sub family.width number)) conclusion)
      (bit unknown (Nat.sub family.width number)))) pages

variable {family : Family} {line unknown : Nat} {pages : List (List Column)}

/-- A row, checked at once. -/
theorem row (ok : evidence.check family line unknown pages = true) :
    Row.{u} family laws line unknown pages.flatten := by
  refine List.forall_mem_flatten.mpr fun page listed ⟨number, conclusion⟩ member known => ?_
  have ok := either_eq_true.mp (every_sound (every_sound ok page listed) _ member)
  simp only [bit_eq, Nat.sub_eq] at ok
  have ok := ok.resolve_right (Bool.eq_false_iff.mp known)
  cases digit : line.testBit (family.width - number) <;> rw [digit] at ok
  · exact ⟨fun implied => absurd implied (not_implies ok), nofun⟩
  · exact ⟨fun _ => rfl, fun _ => implies ok⟩

/-- The first `count` pages of a row, and then the rest. The kernel frees its memory between them. -/
theorem rowInParts (count : Nat) (ok : evidence.check family line unknown (pages.take count) = true)
    (rest : Row.{u} family laws line unknown (pages.drop count).flatten) :
    Row.{u} family laws line unknown pages.flatten := by
  rw [← List.take_append_drop count pages, List.flatten_append]
  exact List.forall_mem_append.mpr ⟨evidence.row ok, rest⟩

end Evidence

end Tietze.Census
