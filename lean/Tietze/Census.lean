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

/-- Passes a renamed word to `next`, evaluated, so that equal words become equal terms. -/
noncomputable def withRenamed (images : List Nat) (word : Word) : (Word → Nat) → Nat :=
  List.rec (fun next => next [])
    (fun letter _ rest next =>
      force (images.getD letter letter) fun image => rest fun tail => next (image :: tail))
    word

theorem withRenamed_eq (images : List Nat) (word : Word) (next : Word → Nat) :
    withRenamed images word next = next (rename images word) := by
  induction word generalizing next with
  | nil => rfl
  | cons letter word ih =>
    exact (force_eq (images.getD letter letter) fun image =>
      withRenamed images word fun tail => next (image :: tail)).trans (ih _)

/-- The hash of a renamed word's value. Adding 0 makes it an operand, which the kernel remembers. -/
noncomputable def key (model : Model) (images : List Nat) (word : Word) : Nat :=
  withRenamed images word fun renamed => Nat.add (digest (model.value renamed)) (nat_lit 0)

/-- The model tells the two renamed words apart. -/
def Apart (model : Model) (images : List Nat) (u v : Word) : Prop :=
  model.value (rename images u) ≠ model.value (rename images v)

theorem Apart.of_keys {model : Model} {images : List Nat} {u v : Word}
    (differ : Nat.beq (key model images u) (key model images v) = false) : Apart model images u v := by
  intro same
  rw [key, key, withRenamed_eq, withRenamed_eq, same, Nat.beq_refl] at differ
  exact Bool.noConfusion differ

/-- Tests `Apart`. The values are compared only if their hashes agree. -/
noncomputable def separates (images : List Nat) (u v : Word) (model : Model) : Bool :=
  Bool.rec true (!model.holds (rename images u, rename images v))
    (Nat.beq (key model images u) (key model images v))

theorem separates_sound {images : List Nat} {u v : Word} {model : Model}
    (ok : separates images u v model = true) : Apart model images u v := by
  cases keys : Nat.beq (key model images u) (key model images v)
  · exact .of_keys keys
  intro same
  rw [separates, keys, Model.holds, sameWord_iff.mpr same] at ok
  exact Bool.noConfusion ok

/-- Tests that the hashes differ under every renaming. The kernel goes through the list only once. -/
noncomputable def allDiffer (model : Model) (renamings : List (List Nat)) :
    Cached (Word → Word → Bool) :=
  List.rec ⟨fun _ _ => true⟩
    (fun images _ rest =>
      ⟨fun u v => Bool.rec (rest.get u v) false (Nat.beq (key model images u) (key model images v))⟩)
    renamings

theorem allDiffer_sound {model : Model} {renamings : List (List Nat)} {u v : Word}
    (ok : (allDiffer model renamings).get u v = true) :
    ∀ images ∈ renamings, Apart model images u v := by
  induction renamings with
  | nil => exact nofun
  | cons images rest ih =>
    have ok : (Bool.rec ((allDiffer model rest).get u v) false
      (Nat.beq (key model images u) (key model images v)) : Bool) = true := ok
    cases keys : Nat.beq (key model images u) (key model images v) <;> rw [keys] at ok
    · exact List.forall_mem_cons.mpr ⟨.of_keys keys, ih ok⟩
    · exact Bool.noConfusion ok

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

theorem not_implies (refuted : ∀ images ∈ renamings, ∃ relation ∈ conclusion,
    ∃ model ∈ evidence.models, Apart model images relation.1 relation.2) :
    ¬ Implies.{u} renamings laws conclusion := by
  intro ⟨images, member, implied⟩
  have ⟨_, among, model, listed, apart⟩ := refuted images member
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
  exact apart (Model.classOf_eq_iff.mp equal)

theorem cell_sound {isImplied : Bool} (ok : evidence.cell renamings isImplied conclusion = true) :
    Implies.{u} renamings laws conclusion ↔ isImplied = true := by
  cases isImplied
  · refine iff_of_false (not_implies (evidence := evidence) fun images member => ?_) nofun
    have ⟨⟨u, v⟩, among, refuted⟩ := atLeastOne_sound (every_sound ok images member)
    have ⟨model, listed, apart⟩ := atLeastOne_sound (test := separates images u v) refuted
    exact ⟨_, among, model, listed, separates_sound apart⟩
  · exact iff_of_true (implies ok) rfl

variable (evidence) in
/-- The test that settles most cells: the first model tells two words apart in every spelling. -/
noncomputable def plainly (renamings : List (List Nat)) : Cached (Word → Word → Bool) :=
  List.rec ⟨fun _ _ => false⟩ (fun model _ _ => allDiffer model renamings) evidence.models

theorem plainly_sound {u v : Word} (ok : (evidence.plainly renamings).get u v = true) :
    ¬ Implies.{u} renamings laws ((u, v) :: conclusion) := by
  cases models : evidence.models <;> rw [plainly, models] at ok
  · exact Bool.noConfusion ok
  exact not_implies (evidence := evidence) fun images member =>
    ⟨_, .head _, _, models ▸ .head _, allDiffer_sound ok images member⟩

/-- `Nat.testBit`, by the kernel's own arithmetic. -/
noncomputable def bit (number place : Nat) : Bool :=
  Nat.beq (Nat.land (nat_lit 1) (Nat.shiftRight number place)) (nat_lit 1)

theorem bit_eq (number place : Nat) : bit number place = number.testBit place := by
  show Nat.beq (1 &&& number >>> place) 1 = (1 &&& number >>> place != 0)
  rw [Nat.one_and_eq_mod_two]
  obtain parity | parity := Nat.mod_two_eq_zero_or_one (number >>> place) <;> rw [parity] <;> rfl

variable (evidence)

/-- Tests the cell of a column, by the quick test if that suffices. -/
noncomputable def checkColumn (family : Family) (line unknown number : Nat)
    (conclusion : List Equation) : Bool :=
  Bool.rec
    (either (bit unknown (Nat.sub family.width number))
      (evidence.cell family.renamings (bit line (Nat.sub family.width number)) conclusion))
    true
    (Bool.rec
      (List.rec false (fun first _ _ => Prod.rec (evidence.plainly family.renamings).get first)
        conclusion)
      false (bit line (Nat.sub family.width number)))

/-- Tests the cells of some pages of columns. -/
noncomputable def check (family : Family) (line unknown : Nat) (pages : List (List Column)) : Bool :=
  every (every (Prod.rec (evidence.checkColumn family line unknown))) pages

variable {family : Family} {line unknown : Nat} {pages : List (List Column)}

/-- A row, checked at once. -/
theorem row (ok : evidence.check family line unknown pages = true) :
    Row.{u} family laws line unknown pages.flatten := by
  refine List.forall_mem_flatten.mpr fun page listed ⟨number, conclusion⟩ member known => ?_
  have ok : evidence.checkColumn family line unknown number conclusion = true :=
    every_sound (every_sound ok page listed) _ member
  have known : unknown.testBit (family.width - number) = false := known
  rw [checkColumn, bit_eq, bit_eq, Nat.sub_eq, known] at ok
  show Implies.{u} family.renamings laws conclusion ↔ line.testBit (family.width - number) = true
  cases digit : line.testBit (family.width - number) <;> rw [digit] at ok
  · obtain _ | ⟨⟨u, v⟩, rest⟩ := conclusion
    · exact cell_sound (evidence := evidence) (isImplied := false) ok
    have ok : (Bool.rec (evidence.cell family.renamings false ((u, v) :: rest)) true
      ((evidence.plainly family.renamings).get u v) : Bool) = true := ok
    cases plain : (evidence.plainly family.renamings).get u v <;> rw [plain] at ok
    · exact cell_sound (evidence := evidence) (isImplied := false) ok
    · exact iff_of_false (plainly_sound plain) nofun
  · exact cell_sound (evidence := evidence) (isImplied := true) ok

/-- The first `count` pages of a row, and then the rest. The kernel frees its memory between them. -/
theorem rowInParts (count : Nat) (ok : evidence.check family line unknown (pages.take count) = true)
    (rest : Row.{u} family laws line unknown (pages.drop count).flatten) :
    Row.{u} family laws line unknown pages.flatten := by
  rw [← List.take_append_drop count pages, List.flatten_append]
  exact List.forall_mem_append.mpr ⟨evidence.row ok, rest⟩

end Evidence

end Tietze.Census
