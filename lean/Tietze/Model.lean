module

public import Tietze.Kernel

/-!
# Models

A `Model` gives each word a value that the kernel can compute. The words modulo equal values form a
monoid, and its invertible elements a group: these are what a refutation says to exist.
-/

@[expose] public section

namespace Tietze

universe u

/-- A congruence on words, given by a value for each class. -/
structure Model where
  /-- Words are equal in the model when their values are. -/
  value : Word → List Nat
  inside {u v : Word} (before after : Word) :
    value u = value v → value (before ++ u ++ after) = value (before ++ v ++ after)

/-- Tests that a word uses only the first `letters` letters. -/
noncomputable def isOver (letters : Nat) (word : Word) : Bool := word.all (Nat.blt · letters)

theorem isOver_iff {letters : Nat} {word : Word} :
    isOver letters word = true ↔ ∀ letter ∈ word, letter < letters := by
  simp [isOver]

/-- Tests that an equation uses only the first `letters` letters. -/
noncomputable def within (letters : Nat) (equation : Equation) : Bool :=
  isOver letters equation.1 && isOver letters equation.2

/-- The cancellation laws of a group: generator `i` is letter `2 * i`, and its inverse the next. -/
noncomputable def cancellation (generators : Nat) : List Equation :=
  (List.range generators).flatMap fun i => [([2 * i, 2 * i + 1], []), ([2 * i + 1, 2 * i], [])]

/-- The values of a group's letters, given those of its generators. -/
noncomputable def signed {M : Type u} [Inv M] (generator : Nat → M) (letter : Nat) : M :=
  cond (Nat.beq (letter % 2) 0) (generator (letter / 2)) (generator (letter / 2))⁻¹

namespace Model

/-! ## Actions and counting -/

/-- Where a letter sends a point. The long first jump is one of few, so the kernel remembers it.
Taking the remainder spares a test that the table is in range. -/
noncomputable def image (points : Nat) (images : List (List Nat)) (letter point : Nat) : Nat :=
  Nat.mod
    ((skip (Nat.mod point (nat_lit 32))
      (force (Nat.sub point (Nat.mod point (nat_lit 32))) fun jump =>
        skip jump (images.getD letter []))).headD 0)
    points

/-- Where a word sends a point. -/
noncomputable def act (move : Nat → Nat → Nat) (word : Word) : Nat → Nat :=
  List.rec id (fun letter _ rest point => force (move letter point) rest) word

theorem act_eq (move : Nat → Nat → Nat) (word : Word) (point : Nat) :
    act move word point = word.foldl (fun point letter => move letter point) point := by
  induction word generalizing point with
  | nil => rfl
  | cons letter word ih =>
    rw [List.foldl_cons, ← ih]
    exact force_eq (move letter point) (act move word)

/-- Maps of the points below `points`: letter `x` sends `p` to `images[x][p]`. -/
noncomputable def action (points : Nat) (images : List (List Nat)) : Model where
  value word := (List.range points).map (act (image points images) word)
  inside before after same := by
    simp only [List.map_inj_left, List.mem_range, act_eq, List.foldl_append] at same ⊢
    intro point bound
    rw [same]
    induction before generalizing point with
    | nil => exact bound
    | cons _ _ ih => exact ih _ (Nat.mod_lt _ (Nat.zero_lt_of_lt bound))

/-- The sum of the weights of a word's letters. -/
noncomputable def count (weights : List Int) : Word → Int
  | [] => 0
  | letter :: word => weights.getD letter 0 + count weights word

theorem count_append (weights : List Int) (u v : Word) :
    count weights (u ++ v) = count weights u + count weights v := by
  induction u with
  | nil => simp [count]
  | cons _ _ ih => simp [count, ih, Int.add_assoc]

/-- Sums of weights modulo `modulus`, or in the integers if that is 0. -/
noncomputable def counting (modulus : Int) (weights : List Int) : Model where
  value word := [(count weights word % modulus).toNat, (-(count weights word % modulus)).toNat]
  inside {u v} before after same := by
    have same : count weights u % modulus = count weights v % modulus := by
      simp only [List.cons.injEq] at same
      omega
    simp only [count_append, Int.add_emod_eq_add_emod_right _ (Int.add_emod_eq_add_emod_left _ same)]

/-! ## Evaluating equations -/

variable (model : Model)

/-- Tests that an equation holds in the model. -/
noncomputable def holds (equation : Equation) : Bool :=
  sameWord (model.value equation.1) (model.value equation.2)

/-- Tests that all equations hold in the model. -/
noncomputable def satisfies (equations : List Equation) : Bool := equations.all model.holds

theorem satisfies_iff {model : Model} {equations : List Equation} :
    model.satisfies equations = true ↔ ∀ e ∈ equations, model.value e.1 = model.value e.2 := by
  simp only [satisfies, holds, List.all_eq_true, sameWord_iff]

/-- What is derived holds in a model of the axioms. -/
theorem sound {model : Model} {axioms : List Equation} {u v : Word}
    (ok : model.satisfies axioms = true) (derived : Derives axioms u v) :
    model.value u = model.value v := by
  induction derived with
  | given member => exact satisfies_iff.mp ok _ member
  | refl => rfl
  | symm _ ih => exact ih.symm
  | trans _ _ first second => exact first.trans second
  | inside before after _ ih => exact model.inside before after ih

/-! ## The monoid and the group of a model -/

/-- The words modulo equal values, in any universe. -/
def Monoid : Type u := Quot fun u v : ULift.{u} Word => model.value u.down = model.value v.down

/-- The class of a word. -/
def classOf (word : Word) : Monoid.{u} model := Quot.mk _ ⟨word⟩

theorem classOf_eq_iff {model : Model} {u v : Word} :
    classOf.{u} model u = model.classOf v ↔ model.value u = model.value v :=
  ⟨congrArg (Quot.lift (fun word : ULift.{u} Word => model.value word.down) fun _ _ same => same),
    fun same => Quot.sound same⟩

noncomputable instance : One (Monoid.{u} model) := ⟨model.classOf []⟩

noncomputable instance : Mul (Monoid.{u} model) where
  mul := Quot.lift
    (fun u => Quot.lift (fun v => model.classOf (u.down ++ v.down)) fun _ _ same =>
      classOf_eq_iff.mpr (by simpa using model.inside u.down [] same))
    fun _ _ same => funext (Quot.ind fun v => classOf_eq_iff.mpr (model.inside [] v.down same))

theorem Monoid.assoc {model : Model} : ∀ x y z : Monoid.{u} model, x * y * z = x * (y * z) :=
  Quot.ind fun _ => Quot.ind fun _ => Quot.ind fun _ => congrArg model.classOf (List.append_assoc ..)

theorem Monoid.one_mul {model : Model} : ∀ x : Monoid.{u} model, 1 * x = x := Quot.ind fun _ => rfl

theorem Monoid.mul_one {model : Model} : ∀ x : Monoid.{u} model, x * 1 = x :=
  Quot.ind fun _ => congrArg model.classOf (List.append_nil _)

instance : Std.Associative (α := Monoid.{u} model) (· * ·) := ⟨Monoid.assoc⟩

instance : Std.LawfulIdentity (α := Monoid.{u} model) (· * ·) 1 where
  left_id := Monoid.one_mul
  right_id := Monoid.mul_one

/-- The invertible elements of the monoid. -/
structure Group : Type u where
  /-- The element. -/
  element : Monoid.{u} model
  /-- Its inverse. -/
  inverse : Monoid.{u} model
  right : element * inverse = 1
  left : inverse * element = 1

theorem Group.eq_of_element {model : Model} {x y : Group.{u} model} (same : x.element = y.element) :
    x = y := by
  have inverses : x.inverse = y.inverse := by
    rw [← Monoid.mul_one x.inverse, ← y.right, ← same, ← Monoid.assoc, x.left, Monoid.one_mul]
  cases x; cases y; simp_all

noncomputable instance : One (Group.{u} model) := ⟨⟨1, 1, rfl, rfl⟩⟩

instance : Inv (Group.{u} model) := ⟨fun x => ⟨x.inverse, x.element, x.left, x.right⟩⟩

noncomputable instance : Mul (Group.{u} model) where
  mul x y := {
    element := x.element * y.element
    inverse := y.inverse * x.inverse
    right := by rw [Monoid.assoc, ← Monoid.assoc y.element, y.right, Monoid.one_mul, x.right]
    left := by rw [Monoid.assoc, ← Monoid.assoc x.inverse, x.left, Monoid.one_mul, y.left] }

instance : Std.Associative (α := Group.{u} model) (· * ·) :=
  ⟨fun _ _ _ => Group.eq_of_element (Monoid.assoc ..)⟩

instance : Std.LawfulIdentity (α := Group.{u} model) (· * ·) 1 where
  left_id _ := Group.eq_of_element (Monoid.one_mul _)
  right_id _ := Group.eq_of_element (Monoid.mul_one _)

/-- Words in the first `letters` letters are equal in `M` exactly when they are in the model. -/
def Realizes {M : Type u} [Mul M] [One M] (letters : Nat) (value : Nat → M) : Prop :=
  ∀ u v, isOver letters u = true → isOver letters v = true →
    (eval value u = eval value v ↔ model.value u = model.value v)

/-- Every model is a monoid. -/
theorem monoid (letters : Nat) :
    ∃ (M : Type u) (_ : Mul M) (_ : One M) (_ : Std.Associative (α := M) (· * ·))
      (_ : Std.LawfulIdentity (α := M) (· * ·) 1) (generator : Nat → M),
      model.Realizes letters generator := by
  refine ⟨model.Monoid, inferInstance, inferInstance, inferInstance, inferInstance,
    fun letter => model.classOf [letter], fun u v _ _ => ?_⟩
  have classes (word : Word) :
      eval (fun letter => classOf.{u} model [letter]) word = model.classOf word := by
    induction word with
    | nil => rfl
    | cons _ _ ih => rw [eval_cons, ih]; rfl
  rw [classes, classes, classOf_eq_iff]

/-- A model of the cancellation laws is a group. -/
theorem group (generators : Nat) (ok : model.satisfies (cancellation generators) = true) :
    ∃ (M : Type u) (_ : Mul M) (_ : One M) (_ : Std.Associative (α := M) (· * ·))
      (_ : Std.LawfulIdentity (α := M) (· * ·) 1) (_ : Inv M) (_ : ∀ x : M, x⁻¹ * x = 1)
      (_ : ∀ x : M, x * x⁻¹ = 1) (generator : Nat → M),
      model.Realizes (2 * generators) (signed generator) := by
  have cancels (i : Nat) (bound : i < generators) :=
    List.forall_mem_flatMap.mp (satisfies_iff.mp ok) i (List.mem_range.mpr bound)
  let generator (i : Nat) : Group.{u} model :=
    if bound : i < generators then
      ⟨model.classOf [2 * i], model.classOf [2 * i + 1],
        classOf_eq_iff.mpr (cancels i bound _ (.head _)),
        classOf_eq_iff.mpr (cancels i bound _ (.tail _ (.head _)))⟩
    else 1
  have letters (x : Nat) (bound : x < 2 * generators) :
      (signed generator x).element = model.classOf [x] := by
    simp only [signed, generator, dif_pos (show x / 2 < generators by omega)]
    obtain parity | parity := Nat.mod_two_eq_zero_or_one x <;> rw [parity]
    · exact congrArg (model.classOf [·]) (show 2 * (x / 2) = x by omega)
    · exact congrArg (model.classOf [·]) (show 2 * (x / 2) + 1 = x by omega)
  have classes (word : Word) (over : ∀ x ∈ word, x < 2 * generators) :
      (eval (signed generator) word).element = model.classOf word := by
    induction word with
    | nil => rfl
    | cons x _ ih =>
      have ⟨first, rest⟩ := List.forall_mem_cons.mp over
      rw [eval_cons]
      show (signed generator x).element * (eval (signed generator) _).element = _
      rw [letters x first, ih rest]; rfl
  refine ⟨model.Group, inferInstance, inferInstance, inferInstance, inferInstance, inferInstance,
    fun x => Group.eq_of_element x.left, fun x => Group.eq_of_element x.right, generator,
    fun u v overU overV => ?_⟩
  rw [← classOf_eq_iff.{u}, ← classes u (isOver_iff.mp overU), ← classes v (isOver_iff.mp overV)]
  exact ⟨congrArg _, Group.eq_of_element⟩

namespace Realizes

variable {model} {M : Type u} [Mul M] [One M] {letters : Nat} {value : Nat → M}

/-- An equation that holds in the model holds in `M`. -/
theorem holds (realizes : model.Realizes letters value) (u v : Word)
    (ok : (within letters (u, v) && model.holds (u, v)) = true) : eval value u = eval value v := by
  simp only [within, Model.holds, Bool.and_eq_true, sameWord_iff] at ok
  exact (realizes u v ok.1.1 ok.1.2).mpr ok.2

/-- An equation that fails in the model fails in `M`. -/
theorem fails (realizes : model.Realizes letters value) (u v : Word)
    (ok : (within letters (u, v) && !model.holds (u, v)) = true) : ¬ Holds value (u, v) := by
  simp only [within, Model.holds, Bool.and_eq_true, Bool.not_eq_true'] at ok
  exact fun equal => Bool.eq_false_iff.mp ok.2 (sameWord_iff.mpr ((realizes u v ok.1.1 ok.1.2).mp equal))

end Realizes

end Model

end Tietze
