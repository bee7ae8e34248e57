// The census of the laws of a magma.

import { digits, html } from "../../shared/dom.js";
import { termText } from "../../terms/notation.js";
import { Census } from "../census.js";
import { bars } from "../overview.js";
import { lawEvidence } from "./evidence.js";
import { lawKey, lawNumbered, lawSides, lawTokens } from "./spelling.js";

/** @import { CensusJson, Row } from "../census.js" */

/**
 * @typedef {{kind: string, size: number | null, models: number, pairs: number}} ModelCount
 *
 * @typedef {object} LawsJson
 * @property {string[]} laws The lines of `equations.txt`.
 * @property {number[]} duals
 * @property {Row[]} rows One for each class.
 * @property {Record<"proved_directly" | "by_duality" | "by_transitivity", number>
 *   & {models: ModelCount[]}} evidence
 * @property {number} items_in_block Block 1 has the generating set; then come its proofs, and
 *   then its models.
 */

export class MagmaCensus extends Census {
  noun = "law";
  mirrorName = "dual";
  example = "x * y = y * x or Equation43";
  meaning =
    "One law implies another if the second holds in every magma in which the first does. " +
    "A law holds for all values of its variables, and its dual has the arguments of ◇ swapped.";
  /** @type {Map<string, number>} */
  #places = new Map();
  #tokens;

  /** @param {CensusJson & LawsJson} json */
  constructor(json) {
    const tokens = json.laws.map(lawTokens);
    const sides = tokens.map((law) => lawSides(law) ?? []);
    /** @type {Row[]} */
    const rows = [];
    json.classes.forEach((peers, index) => peers.forEach((law) => (rows[law] = json.rows[index])));
    const members = sides.map(([lhs, rhs], law) => ({
      ...rows[law],
      mirror: json.duals[law],
      homogeneous: lhs.length === rhs.length,
      length: (lhs.length + rhs.length) / 2 - 1,
      count: new Set(lhs + rhs + "◇").size - 1,
      strategy: null,
      rules: null,
    }));
    super(json, members, json.classes);
    this.laws = json;
    this.#tokens = tokens;
    sides.forEach((law, index) => this.#places.set(lawKey(law), index));
    this.measures = {
      any: "any number of operations",
      most: (/** @type {number} */ most) => `at most ${most} operation${most === 1 ? "" : "s"}`,
      upTo: (/** @type {number} */ most) => `with ${this.measures.most(most)}`,
      counted: "variable",
    };
  }

  /** @param {number} index */
  number(index) {
    return `Equation${index + 1}`;
  }

  /** @param {number} index */
  slug(index) {
    return this.number(index);
  }

  /** @param {string} text */
  named(text) {
    const sides = lawSides(lawTokens(text));
    return sides ? this.#places.get(lawKey(sides)) : lawNumbered(text, this.all.length);
  }

  /**
   * @param {string} text
   * @param {number} count
   */
  like(text, count) {
    const [named, typed] = [this.named(text), lawTokens(text)];
    const begun = this.all.filter((law) => law !== named && this.#tokens[law].startsWith(typed));
    return [...(named === undefined ? [] : [named]), ...begun].slice(0, count);
  }

  /** @param {number} index */
  lines(index) {
    return [`${index + 1}: ${this.laws.laws[index]}`];
  }

  /** @param {number} index */
  show(index) {
    const number = html("span", { class: "law-number" }, `${index + 1}`);
    return html(
      "span",
      { class: "member" },
      html("span", {}, number, termText(this.laws.laws[index])),
    );
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  evidence(from, to) {
    return lawEvidence(this, from, to);
  }

  statistics() {
    const { proved_directly, by_duality, by_transitivity, models } = this.laws.evidence;
    const implications = [
      { label: "proved directly", value: proved_directly },
      { label: "their duals", value: by_duality },
      { label: "chains of those", value: by_transitivity },
    ];
    const refutations = models.map(({ kind, size, models, pairs }) => {
      const noun = `${kind === "affine" ? "affine model" : kind}${models === 1 ? "" : "s"}`;
      return { label: `${digits(models)} ${noun}${size ? ` of size ${size}` : ""}`, value: pairs };
    });
    return [
      bars("Implications", implications),
      bars("Non-implications, by the first model", refutations),
    ];
  }
}
