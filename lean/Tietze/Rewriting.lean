module

public import Tietze.Word

/-!
# Rewriting words

Newman's lemma, the critical pair lemma, and normal forms.
-/

@[expose] public section

namespace Tietze

/-! ## Newman's lemma -/

section Abstract

variable {α : Type} {step : α → α → Prop} {a b c : α}

/-- Any number of steps lead from one element to the other. -/
inductive Reaches (step : α → α → Prop) : α → α → Prop
  | refl (a : α) : Reaches step a a
  | head {a b c : α} : step a b → Reaches step b c → Reaches step a c

/-- Both elements reach a common one. -/
def Joinable (step : α → α → Prop) (a b : α) : Prop := ∃ c, Reaches step a c ∧ Reaches step b c

/-- Any two elements that `a` reaches are joinable. -/
def ConfluentAt (step : α → α → Prop) (a : α) : Prop :=
  ∀ b c, Reaches step a b → Reaches step a c → Joinable step b c

/-- There is no endless chain of steps. -/
def Terminates (step : α → α → Prop) : Prop := WellFounded fun b a => step a b

theorem Reaches.single (first : step a b) : Reaches step a b := .head first (.refl b)

theorem Reaches.trans (first : Reaches step a b) (second : Reaches step b c) :
    Reaches step a c := by
  induction first with
  | refl => exact second
  | head one _ ih => exact .head one (ih second)

theorem Reaches.eq_or_transGen (reaches : Reaches step a b) :
    a = b ∨ Relation.TransGen step a b := by
  induction reaches with
  | refl => exact .inl rfl
  | head one _ ih =>
    exact .inr (ih.elim (fun same => same ▸ .single one) (Relation.TransGen.single one).trans)

theorem Joinable.refl (a : α) : Joinable step a a := ⟨a, .refl a, .refl a⟩

theorem Joinable.symm : Joinable step a b → Joinable step b a :=
  fun ⟨c, left, right⟩ => ⟨c, right, left⟩

theorem Joinable.trans (confluent : ConfluentAt step b) :
    Joinable step a b → Joinable step b c → Joinable step a c :=
  fun ⟨_, fromA, left⟩ ⟨_, right, fromC⟩ =>
    have ⟨meet, left, right⟩ := confluent _ _ left right
    ⟨meet, fromA.trans left, fromC.trans right⟩

/-- Newman's lemma: terminating and locally confluent steps are confluent. In joining two steps
from `a` one may already assume confluence below `a`, which the criterion of primes needs. -/
theorem newman (terminates : Terminates step)
    (peaks : ∀ a, (∀ b, step a b → ConfluentAt step b) →
      ∀ b c, step a b → step a c → Joinable step b c) (a : α) : ConfluentAt step a := by
  induction a using WellFounded.induction terminates with
  | _ a below =>
    intro b c left right
    cases left with
    | refl => exact ⟨c, right, .refl c⟩
    | head first left =>
      cases right with
      | refl => exact ⟨b, .refl b, .head first left⟩
      | head second right =>
        exact .trans (below _ first) ⟨b, .refl b, left⟩
          (.trans (below _ second) (peaks a below _ _ first second) ⟨c, right, .refl c⟩)

end Abstract

/-! ## The critical pair lemma -/

variable {rules : List Equation} {u v : Word}

/-- One left side in `u` is replaced by its right side. -/
def Rewrites (rules : List Equation) (u v : Word) : Prop :=
  ∃ rule ∈ rules, ∃ before after, u = before ++ rule.1 ++ after ∧ v = before ++ rule.2 ++ after

/-- Some left side occurs in the word. -/
def Reducible (rules : List Equation) (word : Word) : Prop := ∃ rule ∈ rules, rule.1 <:+: word

theorem Reaches.inside (reaches : Reaches (Rewrites rules) u v) (before after : Word) :
    Reaches (Rewrites rules) (before ++ u ++ after) (before ++ v ++ after) := by
  induction reaches with
  | refl => exact .refl _
  | head one _ ih =>
    obtain ⟨rule, member, p, s, rfl, rfl⟩ := one
    exact .head ⟨rule, member, before ++ p, s ++ after, by simp, by simp⟩ ih

theorem Reaches.append (reaches : Reaches (Rewrites rules) u v) (after : Word) :
    Reaches (Rewrites rules) (u ++ after) (v ++ after) :=
  reaches.inside [] after

theorem Joinable.inside (joinable : Joinable (Rewrites rules) u v) (before after : Word) :
    Joinable (Rewrites rules) (before ++ u ++ after) (before ++ v ++ after) :=
  have ⟨_, left, right⟩ := joinable
  ⟨_, left.inside before after, right.inside before after⟩

theorem Reaches.eq_of_irreducible (reaches : Reaches (Rewrites rules) u v)
    (irreducible : ¬ Reducible rules u) : u = v := by
  cases reaches with
  | refl => rfl
  | head one _ =>
    have ⟨rule, member, before, after, found, _⟩ := one
    exact absurd ⟨rule, member, before, after, found.symm⟩ irreducible

theorem Reaches.derives {axioms : List Equation} (reaches : Reaches (Rewrites rules) u v)
    (follow : ∀ rule ∈ rules, Derives axioms rule.1 rule.2) : Derives axioms u v := by
  induction reaches with
  | refl => exact .refl _
  | head one _ ih =>
    obtain ⟨rule, member, before, after, rfl, rfl⟩ := one
    exact ((follow rule member).inside before after).trans ih

/-- No left side contains another, and every prime critical pair is joinable. An overlap is prime
if it is irreducible without its first and last letter (Kapur, Musser and Narendran). -/
structure PairsJoin (rules : List Equation) : Prop where
  nested : ∀ outer ∈ rules, ∀ inner ∈ rules, ∀ before after,
    outer.1 = before ++ inner.1 ++ after → inner = outer
  overlap : ∀ first ∈ rules, ∀ second ∈ rules, ∀ letter before shared after,
    shared ≠ [] → after ≠ [] → first.1 = letter :: before ++ shared → second.1 = shared ++ after →
    Reducible rules (before ++ shared ++ after.dropLast) ∨
      Joinable (Rewrites rules) (first.2 ++ after) (letter :: before ++ second.2)

theorem PairsJoin.flush (pairs : PairsJoin rules) {outer inner : Equation} {before after : Word}
    (hOuter : outer ∈ rules) (hInner : inner ∈ rules)
    (found : outer.1 = before ++ inner.1 ++ after) : before = [] ∧ after = [] ∧ inner = outer := by
  obtain rfl := pairs.nested outer hOuter inner hInner before after found
  have lengths := congrArg List.length found
  simp only [List.length_append] at lengths
  exact ⟨List.eq_nil_of_length_eq_zero (by omega), List.eq_nil_of_length_eq_zero (by omega), rfl⟩

theorem joinable_of_disjoint {first second : Equation} (hFirst : first ∈ rules)
    (hSecond : second ∈ rules) (p middle s : Word) :
    Joinable (Rewrites rules) (p ++ first.2 ++ middle ++ second.1 ++ s)
      (p ++ first.1 ++ middle ++ second.2 ++ s) :=
  ⟨p ++ first.2 ++ middle ++ second.2 ++ s, .single ⟨second, hSecond, _, s, rfl, rfl⟩,
    .single ⟨first, hFirst, p, middle ++ second.2 ++ s, by simp, by simp⟩⟩

/-- Two steps from one word join. The induction is on the `gap` between the places where they
apply: the third left side in an overlap that is not prime splits the gap in two. -/
theorem PairsJoin.peak (pairs : PairsJoin rules) {word : Word}
    (below : ∀ next, Rewrites rules word next → ConfluentAt (Rewrites rules) next)
    (size : Nat) {first second : Equation} (hFirst : first ∈ rules) (hSecond : second ∈ rules)
    (p gap s t : Word) (short : gap.length < size) (whole : word = p ++ first.1 ++ s)
    (same : first.1 ++ s = gap ++ (second.1 ++ t)) :
    Joinable (Rewrites rules) (p ++ first.2 ++ s) (p ++ gap ++ second.2 ++ t) := by
  induction size generalizing first second p gap s t with
  | zero => exact absurd short (Nat.not_lt_zero _)
  | succ size ih =>
  obtain ⟨middle, rfl, rfl⟩ | ⟨shared, left, rest⟩ := List.append_eq_append_iff.mp same
  · simpa using joinable_of_disjoint hFirst hSecond p middle t
  obtain ⟨after, rfl, rfl⟩ | ⟨after, right, rfl⟩ := List.append_eq_append_iff.mp rest
  · obtain ⟨rfl, rfl, rfl⟩ := pairs.flush hFirst hSecond (left.trans (List.append_assoc ..).symm)
    simpa using Joinable.refl _
  by_cases apart : shared = []
  · subst apart
    simpa [left, right] using joinable_of_disjoint hFirst hSecond p [] t
  obtain rfl | ⟨inner, last, rfl⟩ := List.eq_nil_or_concat after
  · obtain ⟨rfl, -, rfl⟩ :=
      pairs.flush (before := gap) (after := []) hFirst hSecond (by simp [left, right])
    simpa using Joinable.refl _
  rw [List.concat_eq_append] at right whole ⊢
  obtain _ | ⟨letter, gap⟩ := gap
  · simpa using (pairs.flush (before := []) (after := inner ++ [last]) hSecond hFirst
      (by simp [left, right])).2.1
  obtain joinable | ⟨third, hThird, x, y, found⟩ := Or.symm <|
    pairs.overlap first hFirst second hSecond letter gap shared _ apart (by simp) left right
  · simpa using joinable.inside p t
  have notInSecond (z : Word) (within : shared ++ inner = z ++ (third.1 ++ y)) : False := by
    simpa using (pairs.flush (before := z) (after := y ++ [last]) hSecond hThird
      (by rw [right, ← List.append_assoc, within]; simp)).2.1
  rw [List.dropLast_concat, List.append_assoc, List.append_assoc] at found
  obtain ⟨z, -, split⟩ | ⟨z, rfl, split⟩ := List.append_eq_append_iff.mp found.symm
  · exact (notInSecond z split).elim
  have long : 0 < z.length :=
    List.length_pos_iff.mpr fun empty => notInSecond [] (by simp [split, empty])
  have tail : third.1 ++ (y ++ last :: t) = z ++ (second.1 ++ t) := by
    rw [← List.append_assoc, split, right]; simp
  have whole' : word = p ++ letter :: x ++ third.1 ++ (y ++ last :: t) := by
    rw [List.append_assoc, tail]; simp [whole, left, right]
  simp only [List.length_cons, List.length_append] at short
  refine .trans (below _ ⟨third, hThird, _, _, whole', rfl⟩)
    (ih hFirst hThird p (letter :: x) _ _ (by simp; omega) whole (by simp [tail, left, right])) ?_
  simpa using ih hThird hSecond (p ++ letter :: x) z _ t (by omega) whole' tail

/-- The critical pair lemma. -/
theorem PairsJoin.confluent (pairs : PairsJoin rules) (terminates : Terminates (Rewrites rules)) :
    ∀ word, ConfluentAt (Rewrites rules) word := by
  refine newman terminates ?_
  rintro word below _ _ ⟨first, hFirst, p, s, left, rfl⟩ ⟨second, hSecond, q, t, right, rfl⟩
  have same : p ++ (first.1 ++ s) = q ++ (second.1 ++ t) := by simpa using left.symm.trans right
  obtain ⟨gap, rfl, rest⟩ | ⟨gap, rfl, rest⟩ := List.append_eq_append_iff.mp same
  · exact pairs.peak below _ hFirst hSecond p gap s t (Nat.lt_succ_self _) left rest
  · exact (pairs.peak below _ hSecond hFirst q gap t s (Nat.lt_succ_self _) right rest).symm

/-! ## Normal forms, by the definition -/

/-- The words that one rule makes of `word`. -/
noncomputable def reducts (rules : List Equation) (word : Word) : List Word :=
  rules.flatMap fun rule => (List.range (word.length + 1)).filterMap fun place =>
    let after := word.drop (place + rule.1.length)
    if word = word.take place ++ rule.1 ++ after then some (word.take place ++ rule.2 ++ after)
    else none

theorem mem_reducts : v ∈ reducts rules u ↔ Rewrites rules u v := by
  simp only [reducts, List.mem_flatMap, List.mem_filterMap, List.mem_range,
    Option.ite_none_right_eq_some, Option.some.injEq]
  constructor
  · exact fun ⟨rule, member, _, _, found, result⟩ => ⟨rule, member, _, _, found, result.symm⟩
  · rintro ⟨rule, member, before, after, rfl, rfl⟩
    exact ⟨rule, member, before.length, by simp; omega, by simp, by simp⟩

/-- Rewrites for as long as a rule applies. -/
noncomputable def normalize (terminates : Terminates (Rewrites rules)) :
    (word : Word) → {normal // Reaches (Rewrites rules) word normal ∧ ¬ Reducible rules normal} :=
  WellFounded.fix terminates fun word further =>
    match found : reducts rules word with
    | [] => ⟨word, .refl word, fun ⟨rule, member, before, after, same⟩ => List.not_mem_nil
        (found ▸ mem_reducts.mpr ⟨rule, member, before, after, same.symm, rfl⟩)⟩
    | next :: _ =>
      have one := mem_reducts.mp (found ▸ List.mem_cons_self : next ∈ reducts rules word)
      have ⟨normal, reaches, irreducible⟩ := further next one
      ⟨normal, .head one reaches, irreducible⟩

end Tietze
