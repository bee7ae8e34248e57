// A trace, read from the format of trace.json into equations that refer to one another.

import { unfolded } from "./unfold.js";
import { Alphabet } from "./words.js";

/**
 * @typedef {{given: number} | {cancel: number} | {definition: number} | {lemma: number}} SourceJson
 * @typedef {{first: SourceJson, second: SourceJson, at: number, reverse?: boolean[]}} OverlapJson
 * @typedef {"unstated" | "goal" | {simplified: SourceJson} | {overlap: OverlapJson}} OriginJson
 * @typedef {{by: SourceJson, at: number, reverse?: boolean}} StepJson
 * @typedef {{lhs: number[], rhs: number[], origin: OriginJson, steps: StepJson[]}} LemmaJson
 * @typedef {{name: string, lhs: number[], rhs: number[], comment?: string}} GivenJson
 * @typedef {GivenJson & {claim: "follows" | "does_not_follow"}} GoalJson
 * @typedef {{letters: {letter: number, weight: number, level: number}[], mirrored?: boolean}} Order
 * @typedef {{points: number, images: number[][]}} Action
 * @typedef {{modulus: string, weights: string[]}} Counting Its numbers may pass 2^53.
 * @typedef {{order: Order, rules: number[][][]}} Rewriting
 * @typedef {{homogeneous: {weights: number[], up_to: number | null}}} Homogeneous
 * @typedef {{relations: number[][][], mirrored?: boolean, multiple?: number[],
 *   completeness: Homogeneous | "two_generators"}} Reversing
 * @typedef {{modulus: number, size: number, rows: [number, number[][]][][]}} Matrices
 * @typedef {{action: Action} | {counting: Counting} | {rewriting: Rewriting}
 *   | {reversing: Reversing} | {matrices: Matrices}} Model
 * @typedef {"unknown" | "system" | {lemma: number} | {model: number}} Evidence
 *
 * @typedef {object} TraceJson
 * @property {{theory: string, generators: string[], givens: GivenJson[], goals: GoalJson[],
 *   comment?: string}} problem
 * @property {{name: string, word: number[]}[]} definitions
 * @property {LemmaJson[]} lemmas
 * @property {{order: Order, rules: number[]} | null} system
 * @property {Model[]} models
 * @property {Evidence[]} results
 */

/**
 * @typedef {string} Word Each code unit is the number of a letter. A term is in prefix notation.
 * @typedef {{sides?: Word[], values?: Word[], path?: number[]}} Instance In a term, the sides of
 *   the instance that a step applies, the values that make it, and the arguments that lead to it.
 * @typedef {{by: Equation, at: number, reverse: boolean} & Instance} Step
 * @typedef {Step[]} Overlap Two steps that rewrite the same word, of which they cover all.
 *
 * @typedef {object} Equation
 * @property {"given" | "cancel" | "definition" | "derived"} kind
 * @property {string} key What a link calls it, if it can be opened.
 * @property {string} name
 * @property {Word} lhs
 * @property {Word} rhs
 * @property {Step[]} steps
 * @property {bigint} size Its steps with every lemma opened, those by definitions not counted.
 * @property {Overlap} [overlap]
 * @property {Equation} [simplified]
 * @property {string} [note]
 * @property {Word[]} [variables] Those of a law, by number.
 *
 * @typedef {Alphabet | import("../terms/notation.js").TermNotation} Notation
 * @typedef {Trace | import("../terms/trace.js").TermTrace} AnyTrace
 */

/** @param {number[]} letters */
export function wordOf(letters) {
  return letters.map((letter) => String.fromCharCode(letter)).join("");
}

/** @param {Word} word */
export function lettersOf(word) {
  return Array.from({ length: word.length }, (_, place) => word.charCodeAt(place));
}

/**
 * An equation that holds without proof.
 * @param {Equation["kind"]} kind
 * @param {string} name
 * @param {number[]} lhs
 * @param {number[]} rhs
 * @returns {Equation}
 */
export function axiom(kind, name, lhs, rhs) {
  const size = kind === "definition" ? 0n : 1n;
  return { kind, key: "", name, lhs: wordOf(lhs), rhs: wordOf(rhs), steps: [], size };
}

/**
 * @param {string} key
 * @param {string} name
 * @param {Word[]} sides
 * @param {Step[]} steps
 * @returns {Equation}
 */
export function derived(key, name, [lhs, rhs], steps) {
  const size = steps.reduce((sum, step) => sum + step.by.size, 0n);
  return { kind: "derived", key, name, lhs, rhs, steps, size };
}

/**
 * What a step takes out, and what it puts in.
 * @param {Step} step
 */
export function exchanged({ by, reverse, sides: [lhs, rhs] = [by.lhs, by.rhs] }) {
  return reverse ? [rhs, lhs] : [lhs, rhs];
}

/**
 * @param {Word} word
 * @param {Step} step
 */
export function applied(word, step) {
  const [from, to] = exchanged(step);
  if (!word.startsWith(from, step.at)) throw new Error(`${step.by.name} does not apply`);
  return word.slice(0, step.at) + to + word.slice(step.at + from.length);
}

/**
 * The same steps, from the last word to the first.
 * @param {Step[]} steps
 */
export function backwards(steps) {
  return steps.map((step) => ({ ...step, reverse: !step.reverse })).reverse();
}

/**
 * Every equation that a derivation rests on.
 * @param {Equation} equation
 */
export function support(equation) {
  const found = new Set(equation.steps.map((step) => step.by));
  for (const next of found) {
    for (const step of next.steps) found.add(step.by);
  }
  return found;
}

export class Trace {
  /** @param {TraceJson} json */
  constructor({ problem, definitions, lemmas, system, models }) {
    this.isGroup = problem.theory === "group";
    const inverses = this.isGroup ? ["", "⁻¹"] : [""];
    const names = problem.generators.flatMap((name) => inverses.map((mark) => name + mark));
    /** The problem's own letters. */
    this.base = new Alphabet(names);
    this.alphabet = new Alphabet([...names, ...definitions.map(({ name }) => name)]);
    this.givens = problem.givens.map(({ name, lhs, rhs }) => axiom("given", name, lhs, rhs));
    this.cancellations = (this.isGroup ? names : []).map((_, letter) =>
      axiom("cancel", "cancellation", [letter, letter ^ 1], []),
    );
    this.definitions = definitions.map(({ name, word }, index) =>
      axiom("definition", `definition of ${name}`, [names.length + index], word),
    );
    /** @type {Equation[]} */
    this.lemmas = [];
    for (const lemma of lemmas) this.lemmas.push(this.#read(lemma, this.lemmas.length));
    this.system = system && { ...system, rules: system.rules.map((id) => this.lemmas[id]) };
    this.models = models;
  }

  /**
   * @param {Equation} equation
   * @returns {Equation | undefined}
   */
  unfolded(equation) {
    return unfolded(this, equation);
  }

  /**
   * @param {LemmaJson} json
   * @param {number} id
   */
  #read({ lhs, rhs, origin, steps }, id) {
    const read = steps.map(({ by, at, reverse = false }) => ({ by: this.#find(by), at, reverse }));
    const lemma = derived(`L${id}`, `lemma ${id}`, [wordOf(lhs), wordOf(rhs)], read);
    if (typeof origin === "string") return lemma;
    if ("simplified" in origin) return { ...lemma, simplified: this.#find(origin.simplified) };
    const { first, second, at, reverse = [false, false] } = origin.overlap;
    const overlap = [
      { by: this.#find(first), at: 0, reverse: reverse[0] },
      { by: this.#find(second), at, reverse: reverse[1] },
    ];
    return { ...lemma, overlap };
  }

  /** @param {SourceJson} source */
  #find(source) {
    if ("lemma" in source) return this.lemmas[source.lemma];
    if ("given" in source) return this.givens[source.given];
    if ("cancel" in source) return this.cancellations[source.cancel];
    return this.definitions[source.definition];
  }
}
