// The evidence for one cell of the matrix, worked out from its row's trace.

import { byModel, bySystem } from "../../shared/refutation.js";
import { reductionsOf } from "../../shared/system.js";
import { backwards, derived, wordOf } from "../../shared/trace.js";
import { canUnfold, unfolded } from "../../shared/unfold.js";

/** @import { Step, Trace, TraceJson } from "../../shared/trace.js" */
/** @import { Subject } from "../../shared/viewer.js" */
/** @import { Relation } from "./census.js" */
/** @typedef {{json: TraceJson, trace: Trace}} RowTrace */
/** @typedef {{spelling: number, relation: Relation, subject: Omit<Subject, "name">}} Part */

/** A derivation that is no longer by the givens alone is first shown in that form. */
const SHORT_DERIVATION = 24n;

/**
 * The steps from a relation's left side to its right, if the row has them.
 * @param {RowTrace} row
 * @param {Relation} relation
 * @returns {Step[] | undefined}
 */
function stepsFor({ json, trace }, { lhs, rhs }) {
  if (lhs === rhs) return [];
  for (const by of trace.givens) {
    if (by.lhs === lhs && by.rhs === rhs) return [{ by, at: 0, reverse: false }];
    if (by.lhs === rhs && by.rhs === lhs) return [{ by, at: 0, reverse: true }];
  }
  if (trace.system) {
    const [left, right] = reductionsOf(trace.system.rules, [lhs, rhs]);
    if (!left || left.rhs !== right.rhs) return undefined;
    const [down, up] = [[...left.steps], [...right.steps]];
    // Once the two reductions meet, they go on alike.
    while (
      down.length > 0 &&
      down.at(-1)?.by === up.at(-1)?.by &&
      down.at(-1)?.at === up.at(-1)?.at
    ) {
      down.pop();
      up.pop();
    }
    return [...down, ...backwards(up)];
  }
  for (const [index, evidence] of json.results.entries()) {
    if (typeof evidence === "string" || !("lemma" in evidence)) continue;
    const goal = json.problem.goals[index];
    const { steps } = trace.lemmas[evidence.lemma];
    if (wordOf(goal.lhs) === lhs && wordOf(goal.rhs) === rhs) return steps;
    if (wordOf(goal.lhs) === rhs && wordOf(goal.rhs) === lhs) return backwards(steps);
  }
  return undefined;
}

/**
 * A derivation of each relation of the first spelling that follows; none if they are out of reach.
 * @param {RowTrace} row
 * @param {Relation[][]} spellings
 * @returns {Part[]}
 */
export function derivationsOf(row, spellings) {
  for (const [spelling, relations] of spellings.entries()) {
    const parts = relations.flatMap((relation) => {
      const steps = stepsFor(row, relation);
      if (!steps) return [];
      const derivation = derived("", "derivation", [relation.lhs, relation.rhs], steps);
      const flat = canUnfold(derivation) ? unfolded(row.trace, derivation) : undefined;
      const unfold = flat !== undefined && flat.size <= SHORT_DERIVATION;
      return [{ spelling, relation, subject: { derivation, unfold } }];
    });
    if (parts.length === relations.length) return parts;
  }
  return [];
}

/**
 * For each spelling, a relation that is seen to fail and why; none if that is out of reach.
 * @param {RowTrace} row
 * @param {Relation[][]} spellings
 * @returns {Part[]}
 */
export function refutationsOf({ trace }, spellings) {
  /** @param {Relation} relation */
  function refutation({ lhs, rhs }) {
    if (trace.system) return bySystem(trace, trace.system, [lhs, rhs]);
    for (const model of trace.models) {
      const subject = byModel(trace, model, [lhs, rhs]);
      if (subject) return subject;
    }
    return undefined;
  }
  const parts = spellings.flatMap((relations, spelling) => {
    for (const relation of relations) {
      const subject = refutation(relation);
      if (subject) return [{ spelling, relation, subject }];
    }
    return [];
  });
  return parts.length === spellings.length ? parts : [];
}
