// A trace about terms, read into the same equations and steps as one about words.

import { applied, derived } from "../shared/trace.js";
import { withoutLoops } from "../shared/unfold.js";
import { TermNotation, instanceStep, substituted } from "./notation.js";

/** @import { Equation, Evidence, Step, Word } from "../shared/trace.js" */
/** @import { Operation } from "./notation.js" */

/**
 * @typedef {{given: number} | {lemma: number}} TermSourceJson
 * @typedef {{lhs: string, rhs: string}} SidesJson
 * @typedef {SidesJson & {name: string, variables: string[], comment?: string}} LawJson
 * @typedef {LawJson & {claim: "follows" | "does_not_follow", exists?: boolean}} TermGoalJson
 * @typedef {{by: TermSourceJson, at: number[], with: string[], reverse?: boolean}} TermStepJson
 * @typedef {{first: TermSourceJson, second: TermSourceJson, at: number[], reverse: boolean[]}} PeakJson
 * @typedef {"unstated" | "goal" | {simplified: TermSourceJson} | {overlap: PeakJson}} TermOriginJson
 * @typedef {SidesJson & {origin: TermOriginJson, steps: TermStepJson[]}} TermLemmaJson
 * @typedef {{kbo: {precedence: number[], weights: number[]}} | {lpo: {precedence: number[]}}} TermOrder
 * @typedef {{table: {size: number, tables: number[][]}}
 *   | {affine: {modulus: number, coefficients: number[][]}}
 *   | {saturated: {order: TermOrder, equations: SidesJson[]}}} TermModel
 *
 * @typedef {object} TermTraceJson
 * @property {{theory: string, operations: Operation[], givens: LawJson[], goals: TermGoalJson[],
 *   comment?: string}} problem
 * @property {TermLemmaJson[]} lemmas
 * @property {{order: TermOrder, rules: number[]} | null} system
 * @property {TermModel[]} models
 * @property {Evidence[]} results
 */

/** Substitution can make terms grow quickly. Opening lemmas is given up beyond this many letters. */
export const LARGEST_TERM = 2000;

/**
 * A law that is assumed. Its variables have the usual names, unless it has its own.
 * @param {TermNotation} notation
 * @param {SidesJson & {name: string, variables?: string[]}} json
 * @returns {Equation & {variables: Word[]}}
 */
export function lawOf(notation, { name, lhs, rhs, variables: names }) {
  const count = new Set(`${lhs},${rhs}`.match(/x\d+/g)).size;
  const variables = names ? notation.variables(names) : notation.usual(count);
  const [left, right] = [lhs, rhs].map((side) => notation.decode(side, variables));
  return { kind: "given", key: "", name, lhs: left, rhs: right, steps: [], size: 1n, variables };
}

/**
 * The most general values of some variables that make two terms equal, if there are any.
 * @param {TermNotation} notation
 * @param {Word[]} terms
 * @param {Word[]} variables
 */
function unifier(notation, terms, variables) {
  let values = variables;
  for (;;) {
    const [one, other] = terms.map((term) => substituted(term, variables, values));
    if (one === other) return values;
    const at = one.split("").findIndex((letter, place) => letter !== other[place]);
    const parts = [one, other].map((term) => term.slice(at, notation.end(term, at)));
    const [variable, value] = notation.isVariable(parts[0]) ? parts : parts.reverse();
    if (!notation.isVariable(variable) || value.includes(variable)) return undefined;
    values = values.map((each) => substituted(each, [variable], [value]));
    if (values.some((each) => each.length > LARGEST_TERM)) return undefined;
  }
}

export class TermTrace {
  isGroup = false;
  /** @type {Equation[]} */
  definitions = [];
  #json;
  #isMirrored;

  /**
   * @param {TermTraceJson} json
   * @param {boolean} isMirrored Whether the two arguments of a magma's operation are swapped.
   */
  constructor(json, isMirrored = false) {
    this.#json = json;
    this.#isMirrored = isMirrored;
    this.alphabet = new TermNotation(json.problem.operations);
    this.givens = json.problem.givens.map((given) => this.law(given));
    /** @type {Equation[]} */
    this.lemmas = [];
    for (const id of json.lemmas.keys()) this.lemmas.push(this.lemma(id));
    const { system } = json;
    this.system = system && { ...system, rules: system.rules.map((id) => this.lemmas[id]) };
  }

  /** @param {Parameters<typeof lawOf>[1]} json */
  law(json) {
    const law = lawOf(this.alphabet, json);
    return { ...law, lhs: this.#facing(law.lhs), rhs: this.#facing(law.rhs) };
  }

  /**
   * @param {number} id
   * @param {string[]} [names] For its variables, in place of the usual ones.
   * @returns {Equation}
   */
  lemma(id, names) {
    const { origin, steps, ...sides } = this.#json.lemmas[id];
    const { name, lhs, rhs, variables } = this.law({
      ...sides,
      name: `lemma ${id}`,
      variables: names,
    });
    let word = lhs;
    const read = steps.map(({ by, at, with: texts, reverse = false }) => {
      const values = texts.map((text) => this.#facing(this.alphabet.decode(text, variables)));
      const path = this.#path(at);
      const step = instanceStep(this.#find(by), values, {
        at: this.alphabet.place(word, path),
        reverse,
        path,
      });
      word = applied(word, step);
      return step;
    });
    const lemma = { ...derived(`L${id}`, name, [lhs, rhs], read), variables };
    if (typeof origin === "string") return lemma;
    if ("simplified" in origin) return { ...lemma, simplified: this.#find(origin.simplified) };
    return { ...lemma, overlap: this.#overlap(origin.overlap) };
  }

  /**
   * The same equation by the givens alone, with no term met twice; or nothing if that is too large.
   * @param {Equation} equation
   */
  unfolded(equation) {
    const pending = [...equation.steps].reverse();
    const steps = [];
    let word = equation.lhs;
    for (let step = pending.pop(); step; step = pending.pop()) {
      const { by, reverse, path = [], values = [] } = step;
      if (by.size === 0n) continue;
      if ([word, ...values].some((term) => term.length > LARGEST_TERM)) return undefined;
      if (by.kind !== "derived") {
        const placed = instanceStep(by, values, { at: this.alphabet.place(word, path), reverse });
        word = applied(word, placed);
        steps.push(placed);
      }
      for (const inner of reverse ? by.steps : [...by.steps].reverse()) {
        pending.push({
          ...inner,
          reverse: reverse !== inner.reverse,
          path: [...path, ...(inner.path ?? [])],
          values: inner.values?.map((value) => substituted(value, by.variables ?? [], values)),
        });
      }
    }
    const kept = withoutLoops(equation.lhs, steps);
    return kept && derived(equation.key, equation.name, [equation.lhs, equation.rhs], kept);
  }

  /**
   * The checker does not look at origins, so another prover's trace may name two that do not overlap.
   * @param {PeakJson} json
   */
  #overlap({ first, second, at, reverse }) {
    const rules = [first, second].map((source) => this.#find(source));
    const counts = rules.map(({ variables = [] }) => variables.length);
    const variables = this.alphabet.usual(counts[0] + counts[1]);
    const own = [variables.slice(0, counts[0]), variables.slice(counts[0])];
    const [outer, inner] = rules.map(({ lhs, rhs, variables = [] }, side) =>
      substituted(reverse[side] ? rhs : lhs, variables, own[side]),
    );
    const path = this.#path(at);
    const place = this.alphabet.place(outer, path);
    if (place < 0) return undefined;
    const subterm = outer.slice(place, this.alphabet.end(outer, place));
    const general = unifier(this.alphabet, [subterm, inner], variables);
    if (!general) return undefined;
    const peak = substituted(outer, variables, general);
    const met = [...new Set(peak + general.join(""))].filter((letter) =>
      this.alphabet.isVariable(letter),
    );
    const values = general.map((value) => substituted(value, met, variables));
    return [
      instanceStep(rules[0], values.slice(0, counts[0]), { at: 0, reverse: reverse[0] }),
      instanceStep(rules[1], values.slice(counts[0]), {
        at: this.alphabet.place(peak, path),
        reverse: reverse[1],
      }),
    ];
  }

  /** @param {Word} word */
  #facing(word) {
    return this.#isMirrored ? this.alphabet.mirrored(word) : word;
  }

  /** @param {number[]} path */
  #path(path) {
    return this.#isMirrored ? path.map((argument) => argument ^ 1) : path;
  }

  /** @param {TermSourceJson} source */
  #find(source) {
    return "lemma" in source ? this.lemmas[source.lemma] : this.givens[source.given];
  }
}
