// A census of presentations of monoids.

import { counted, digits, html } from "../../shared/dom.js";
import { fragmentOf } from "../../shared/fragment.js";
import { unpack } from "../../shared/page.js";
import { systemView } from "../../shared/system.js";
import { Trace, lettersOf, wordOf } from "../../shared/trace.js";
import { viewer } from "../../shared/viewer.js";
import { Alphabet } from "../../shared/words.js";
import { Census } from "../census.js";
import { evidenceView } from "./pair.js";
import { memberNamed, membersLike, slugOf } from "./spelling.js";

/** @import { TraceJson, Word } from "../../shared/trace.js" */
/** @import { CensusJson, Row, Summary, Traits } from "../census.js" */

/**
 * @typedef {{lhs: Word, rhs: Word}} Relation
 * @typedef {Row & Omit<Traits, "length" | "count"> & {relations: number[][][]}} MemberJson
 *
 * @typedef {object} WordsJson
 * @property {string[]} generators
 * @property {number[][]} renamings Under which a member stays the same; the identity is first.
 * @property {MemberJson[]} members
 * @property {number} rows_in_block The rows' traces are in the blocks from 1 on.
 */

/** A label has at most so many characters in a side, and so many lines. */
const LABEL_SIDE = 20;
const LABEL_LINES = 6;

/**
 * The same text for all ways to order the relations and their sides.
 * @param {Relation[]} relations
 */
function keyOf(relations) {
  const keys = relations.map(({ lhs, rhs }) => JSON.stringify([lhs, rhs].sort()));
  return [...new Set(keys)].sort().join();
}

/**
 * @param {Relation[]} relations
 * @param {number[]} renaming
 */
function renamed(relations, renaming) {
  /** @param {Word} word */
  const image = (word) => wordOf(lettersOf(word).map((letter) => renaming[letter]));
  return relations.map(({ lhs, rhs }) => ({ lhs: image(lhs), rhs: image(rhs) }));
}

/**
 * How many rows each kind of order completed, by the number of new generators.
 * @param {Summary["strategies"]} strategies
 */
function strategiesView(strategies) {
  const orders = [...new Set(strategies.map(({ order }) => order))];
  /** @type {(added: number, order: string) => HTMLElement} */
  const cell = (added, order) => {
    const place = strategies.findIndex(
      (one) => one.new_generators === added && one.order === order,
    );
    const href = fragmentOf({ view: "table", strategy: `${place}` });
    return html("td", {}, place < 0 ? "–" : html("a", { href }, digits(strategies[place].rows)));
  };
  const head = ["New generators", ...orders].map((label) => html("th", {}, label));
  const rows = [...new Set(strategies.map(({ new_generators: added }) => added))].map((added) =>
    html(
      "tr",
      {},
      html("td", {}, `${added}`),
      orders.map((order) => cell(added, order)),
    ),
  );
  const table = html("table", { class: "strategies count" }, html("tr", {}, head), rows);
  return (
    rows.length > 0 && html("section", { class: "wide" }, html("h4", {}, "Completed by"), table)
  );
}

export class WordCensus extends Census {
  completes = true;
  /** @type {Map<string, number>} */
  #places = new Map();

  /** @param {CensusJson & WordsJson} json */
  constructor(json) {
    const members = json.members.map((member) => ({
      ...member,
      length: Math.max(...member.relations.flat().map((side) => side.length)),
      count: member.relations.length,
    }));
    super(
      json,
      members,
      members.map((_, index) => [index]),
    );
    this.words = json;
    this.alphabet = new Alphabet(json.generators);
    this.relations = json.members.map(({ relations }) =>
      relations.map(([lhs, rhs]) => ({ lhs: wordOf(lhs), rhs: wordOf(rhs) })),
    );
    this.relations.forEach((relations, index) => {
      if (!this.#places.has(keyOf(relations))) this.#places.set(keyOf(relations), index);
    });
    this.noun = members.some(({ count }) => count > 1) ? "presentation" : "equation";
    this.example = this.lines(Math.floor(members.length / 3)).join(", ");
    const second = json.renamings.length > 1 ? "some renaming of the second" : "the second";
    this.meaning =
      `One ${this.noun} implies another if ${second} holds in every monoid in which the first ` +
      "does. The letters are generators, not variables.";
  }

  /**
   * The member that has these relations, up to the census's renamings.
   * @param {Relation[]} relations
   */
  find(relations) {
    const keys = this.words.renamings.map((renaming) => keyOf(renamed(relations, renaming)));
    return keys.map((key) => this.#places.get(key)).find((index) => index !== undefined);
  }

  /**
   * The different images of a member under the census's renamings, itself first.
   * @param {number} index
   */
  spellings(index) {
    const images = this.words.renamings.map((map) => renamed(this.relations[index], map));
    const keys = images.map(keyOf);
    return images.filter((_, place) => keys.indexOf(keys[place]) === place);
  }

  /**
   * A member as a label in plain text: a line for each relation, and no more than a box can hold.
   * @param {number} index
   */
  lines(index) {
    /** @param {Word} word */
    const side = (word) => {
      const text = [...this.alphabet.spell(word)];
      if (text.length > LABEL_SIDE) text.splice(LABEL_SIDE / 2, text.length - LABEL_SIDE + 1, "…");
      return text.join("");
    };
    const lines = this.relations[index].map(({ lhs, rhs }) => `${side(lhs)} = ${side(rhs)}`);
    return lines.length > LABEL_LINES ? [...lines.slice(0, LABEL_LINES - 1), "…"] : lines;
  }

  /** @param {number | Relation[]} member */
  show(member) {
    const relations = typeof member === "number" ? this.relations[member] : member;
    const shown = relations.map((relation, place) =>
      html("span", {}, this.alphabet.equation(relation), place + 1 < relations.length && ", "),
    );
    return html("span", { class: "member" }, shown);
  }

  /**
   * The evidence for a row, unless it was never searched.
   * @param {number} index
   */
  async row(index) {
    const size = this.words.rows_in_block;
    const block = /** @type {(TraceJson | null)[]} */ (await unpack(1 + Math.floor(index / size)));
    const json = block[index % size];
    return json && { json, trace: new Trace(json) };
  }

  /**
   * @param {number} index
   * @returns {string}
   */
  slug(index) {
    return slugOf(this, index);
  }

  /**
   * @param {string} text
   * @returns {number | undefined}
   */
  named(text) {
    return memberNamed(this, text);
  }

  /** @type {(text: string, count: number) => number[]} */
  like(text, count) {
    return membersLike(this, text, count);
  }

  /** @type {Census["evidence"]} */
  evidence(from, to) {
    return evidenceView(this, from, to);
  }

  /** @param {number} index */
  async details(index) {
    const spellings = this.spellings(index)
      .slice(1)
      .map((relations) => this.show(relations));
    const trace = (await this.row(index))?.trace;
    const system = trace?.system;
    if (trace && system) {
      const view = viewer(trace, {
        name: "convergent system",
        show: (link) => systemView(trace.alphabet, system, trace.definitions, link),
      });
      return { spellings, view };
    }
    const outcome = trace
      ? `No convergent system was found. The row rests on ${counted(trace.lemmas.length, "lemma")} and ${counted(trace.models.length, "countermodel")}.`
      : "This row was not searched.";
    return { spellings, view: html("p", { class: "note" }, outcome) };
  }

  statistics() {
    return [strategiesView(this.json.summary.strategies)];
  }
}
