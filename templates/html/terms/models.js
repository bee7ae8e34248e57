// Why a law does not follow: a table or an affine model, with both sides evaluated in it.

import { counted, html, joined } from "../shared/dom.js";
import { termText } from "./notation.js";
import { bySaturation } from "./saturation.js";
import { lawOf } from "./trace.js";

/** @import { Content } from "../shared/dom.js" */
/** @import { Equation, Word } from "../shared/trace.js" */
/** @import { Subject } from "../shared/viewer.js" */
/** @import { TermNotation } from "./notation.js" */
/** @import { TermModel } from "./trace.js" */
/** @typedef {(symbol: number, values: number[]) => number} Operate */

/** A table shows at most so many rows and columns. */
const SHOWN_ELEMENTS = 32;
/** The search for values at which a law fails is given up after evaluating so many letters. */
const EVALUATED_LETTERS = 50_000_000;
const SHOWN_STAGES = 6;

/**
 * The value and the depth of the subterm at each place.
 * @param {TermNotation} notation
 * @param {Operate} operate
 * @param {Word} word
 * @param {Word[]} variables
 * @param {number[]} assignment
 */
function evaluated(notation, operate, word, variables, assignment) {
  /** @type {{value: number, depth: number}[][]} */
  const [stack, all] = [[], []];
  for (let at = word.length - 1; at >= 0; at--) {
    const operation = notation.operations[word.charCodeAt(at)];
    const parts = stack.splice(stack.length - (operation?.arity ?? 0)).reverse();
    const value = operation
      ? operate(
          word.charCodeAt(at),
          parts.map((part) => part.value),
        )
      : assignment[variables.indexOf(word[at])];
    stack.push({ value, depth: 1 + Math.max(0, ...parts.map((part) => part.depth)) });
    all.push(stack[stack.length - 1]);
  }
  return all.reverse();
}

/**
 * All values of some variables, the first changing fastest.
 * @param {number} size
 * @param {number} count
 */
function* assignments(size, count) {
  const values = Array(count).fill(0);
  for (let place = 0; place >= 0; values.fill(0, 0, place)[place]++) {
    yield [...values];
    place = values.findIndex((value) => value + 1 < size);
  }
}

/**
 * The first of some assignments at which a law fails, with each side worked out in stages.
 * @param {TermNotation} notation
 * @param {Operate} operate
 * @param {Equation} law
 * @param {Iterable<number[]>} candidates
 */
function failureView(notation, operate, { lhs, rhs, variables = [] }, candidates) {
  /** @type {(side: Word, assignment: number[]) => HTMLElement} */
  function sideView(side, assignment) {
    const subterms = evaluated(notation, operate, side, variables, assignment);
    const depths = [...Array(subterms[0].depth).keys()].map((depth) => depth + 1);
    const stages = depths
      .filter((depth) => depth <= SHOWN_STAGES || depth === depths.length)
      .map((depth) => {
        let word = "";
        for (let at = 0; at < side.length;) {
          const isKnown = subterms[at].depth <= depth;
          word += isKnown ? notation.variables([`${subterms[at].value}`])[0] : side[at];
          at = isKnown ? notation.end(side, at) : at + 1;
        }
        return notation.word(
          word,
          depth === depths.length ? [{ kind: "out", at: 0, length: 1 }] : [],
        );
      });
    return html("p", { class: "evaluation" }, joined([notation.word(side), ...stages], " = "));
  }
  let room = EVALUATED_LETTERS;
  for (const assignment of candidates) {
    const [left, right] = [lhs, rhs].map(
      (side) => evaluated(notation, operate, side, variables, assignment)[0].value,
    );
    if (left !== right) {
      const values = notation.variables(assignment.map(String));
      return [
        html(
          "p",
          {},
          "The givens hold, but ",
          values.length > 0 && ["with ", ...notation.bindings(variables, values)],
          " the two sides differ:",
        ),
        html(
          "div",
          { class: "stage values sentence" },
          sideView(lhs, assignment),
          sideView(rhs, assignment),
        ),
      ];
    }
    room -= lhs.length + rhs.length;
    if (room < 0) break;
  }
  return html("p", {}, "The givens hold. `tietze explain` gives values at which the sides differ.");
}

/**
 * A row for each choice of the arguments before the last, and a column for the last.
 * @param {import("./notation.js").Operation} operation
 * @param {number} size
 * @param {number[]} values
 */
function operationTable({ name, arity }, size, values) {
  if (arity === 0) return html("p", { class: "math" }, termText(name), ` = ${values[0]}`);
  /** @param {number} count */
  const first = (count) => [...Array(Math.min(count, SHOWN_ELEMENTS)).keys()];
  /** @param {number} row */
  const label = (row) =>
    [...Array(arity - 1).keys()]
      .reverse()
      .map((power) => Math.floor(row / size ** power) % size)
      .join(" ");
  const rows = first(values.length / size).map((row) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, label(row)),
      first(size).map((column) => html("td", {}, `${values[row * size + column]}`)),
    ),
  );
  const head = html(
    "tr",
    {},
    html("th", { scope: "row" }, termText(name)),
    first(size).map((column) => html("th", {}, `${column}`)),
  );
  const isCut = Math.max(size, values.length / size) > SHOWN_ELEMENTS;
  return html(
    "table",
    { class: "action operation" },
    isCut && html("caption", { class: "note" }, "The trace has the rest."),
    head,
    rows,
  );
}

/**
 * `x ◇ y = 2x + y + 1`.
 * @param {TermNotation} notation
 * @param {number[]} coefficients
 * @param {number} symbol
 */
function formulaView(notation, coefficients, symbol) {
  const variables = notation.usual(coefficients.length - 1);
  const summands = coefficients.flatMap((factor, place) => {
    const name = variables[place] ? notation.spell(variables[place]) : "";
    return factor === 0 ? [] : [factor === 1 && name ? name : `${factor}${name}`];
  });
  const applied = notation.word(String.fromCharCode(symbol) + variables.join(""));
  return html("p", { class: "math" }, applied, " = ", termText(summands.join(" + ") || "0"));
}

/**
 * The refutation by a model, unless its normal forms are out of reach.
 * @param {TermNotation} notation
 * @param {TermModel} model
 * @param {Equation} law
 * @param {boolean} isExistential Whether the law asks for some values only.
 * @returns {Omit<Subject, "name"> | undefined}
 */
export function byTermModel(notation, model, law, isExistential = false) {
  const count = law.variables?.length ?? 0;
  /** @type {(lead: string, parts: Content, operate: Operate, candidates: Iterable<number[]>) => Omit<Subject, "name">} */
  const subject = (lead, parts, operate, candidates) => {
    const failure = isExistential
      ? html("p", {}, "The givens hold, but no values make the two sides equal.")
      : failureView(notation, operate, law, candidates);
    const view = html(
      "div",
      {},
      html("p", {}, lead),
      html("div", { class: "model" }, parts),
      failure,
    );
    return { show: () => view };
  };
  if ("table" in model) {
    const { size, tables } = model.table;
    return subject(
      `Take ${counted(size, "element")}, with`,
      tables.map((values, symbol) => operationTable(notation.operations[symbol], size, values)),
      (symbol, values) => tables[symbol][values.reduce((place, digit) => place * size + digit, 0)],
      assignments(size, count),
    );
  }
  if ("affine" in model) {
    const { modulus, coefficients } = model.affine;
    /** @type {Operate} */
    const operate = (symbol, values) => {
      const products = [...values, 1].map(
        (x, place) => BigInt(x) * BigInt(coefficients[symbol][place]),
      );
      return Number(products.reduce((sum, x) => sum + x) % BigInt(modulus));
    };
    // Affine maps that differ do so at zero or at a unit vector.
    const points = [...Array(count + 1).keys()].map((one) =>
      [...Array(count).keys()].map((place) => Number(place + 1 === one)),
    );
    const formulas = coefficients.map((list, symbol) => formulaView(notation, list, symbol));
    return subject(`Take the integers modulo ${modulus}, with`, formulas, operate, points);
  }
  const { order, equations } = model.saturated;
  const rules = equations.map((sides, index) =>
    lawOf(notation, { ...sides, name: `law ${index + 1}` }),
  );
  return bySaturation(notation, { order, rules }, law);
}
