// The census as the page holds it. Members are counted from 0, and shown from 1.

import { counted, html } from "../shared/dom.js";
import { unpack } from "../shared/page.js";
import { Trace, lettersOf, wordOf } from "../shared/trace.js";
import { Alphabet } from "../shared/words.js";

/** @import { TraceJson, Word } from "../shared/trace.js" */

/**
 * @typedef {{lhs: Word, rhs: Word}} Relation
 * @typedef {"proved" | "refuted" | "unknown"} Verdict
 *
 * @typedef {object} MemberJson
 * @property {number[][][]} relations
 * @property {[number, number][]} implied The ranges of the `1`s in its row.
 * @property {[number, number][]} unknown The ranges of the `?`s.
 * @property {number | null} mirror
 * @property {boolean} homogeneous
 * @property {number | null} strategy Its place in the summary's list, if the row is complete.
 * @property {number | null} rules
 *
 * @typedef {Record<"equations" | "implications" | "non_implications" | "unknown" | "classes"
 *   | "hasse_edges" | "isolated" | "completed" | "roots" | "inner_nodes" | "leaves", number>
 *   & {strategies: {order: string, new_generators: number, rows: number}[]}} Summary
 *
 * @typedef {object} CensusJson
 * @property {string} title
 * @property {string[]} generators
 * @property {number[][]} renamings Under which a member stays the same; the identity is first.
 * @property {MemberJson[]} members
 * @property {number[][]} classes
 * @property {Summary} summary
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
export function renamed(relations, renaming) {
  /** @param {Word} word */
  const image = (word) => wordOf(lettersOf(word).map((letter) => renaming[letter]));
  return relations.map(({ lhs, rhs }) => ({ lhs: image(lhs), rhs: image(rhs) }));
}

/**
 * @param {[number, number][]} ranges
 * @param {number} place
 */
function inRanges(ranges, place) {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle][1] <= place) low = middle + 1;
    else high = middle;
  }
  return low < ranges.length && ranges[low][0] <= place;
}

/** @param {[number, number][]} ranges */
export function placesIn(ranges) {
  const places = [];
  for (const [from, to] of ranges) {
    for (let place = from; place < to; place++) places.push(place);
  }
  return places;
}

export class Census {
  /** @type {Map<string, number>} */
  #places = new Map();

  /** @param {CensusJson} json */
  constructor(json) {
    this.json = json;
    this.alphabet = new Alphabet(json.generators);
    this.members = json.members.map((member, index) => {
      const relations = member.relations.map(([lhs, rhs]) => ({
        lhs: wordOf(lhs),
        rhs: wordOf(rhs),
      }));
      if (!this.#places.has(keyOf(relations))) this.#places.set(keyOf(relations), index);
      return {
        ...member,
        relations,
        length: Math.max(...member.relations.flat().map((side) => side.length)),
        /** The other members that it implies. */
        below: placesIn(member.implied).filter((other) => other !== index),
        /** The other members that imply it. */
        above: /** @type {number[]} */ ([]),
        /** The members of its class, itself among them. */
        peers: [index],
      };
    });
    this.all = [...this.members.keys()];
    for (const index of this.all) {
      for (const other of this.members[index].below) this.members[other].above.push(index);
    }
    for (const peers of json.classes) {
      for (const index of peers) this.members[index].peers = peers;
    }
    this.hasSeveralRelations = this.members.some(({ relations }) => relations.length > 1);
    this.noun = this.hasSeveralRelations ? "presentation" : "equation";
  }

  /**
   * @param {number} from
   * @param {number} to
   * @returns {Verdict}
   */
  verdict(from, to) {
    const { implied, unknown } = this.members[from];
    return inRanges(implied, to) ? "proved" : inRanges(unknown, to) ? "unknown" : "refuted";
  }

  /**
   * The member that has these relations, up to the census's renamings.
   * @param {Relation[]} relations
   */
  find(relations) {
    const keys = this.json.renamings.map((renaming) => keyOf(renamed(relations, renaming)));
    return keys.map((key) => this.#places.get(key)).find((index) => index !== undefined);
  }

  /**
   * The different images of a member under the census's renamings, itself first.
   * @param {number} index
   */
  spellings(index) {
    const images = this.json.renamings.map((map) => renamed(this.members[index].relations, map));
    const keys = images.map(keyOf);
    return images.filter((_, place) => keys.indexOf(keys[place]) === place);
  }

  /**
   * `3 classes`, or `3 equations` if each is alone in its class.
   * @param {number[]} leaders
   */
  countClasses(leaders) {
    const areAlone = leaders.every((leader) => this.members[leader].peers.length === 1);
    return areAlone
      ? counted(leaders.length, this.noun)
      : counted(leaders.length, "class", "classes");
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
    const lines = this.members[index].relations.map(
      ({ lhs, rhs }) => `${side(lhs)} = ${side(rhs)}`,
    );
    return lines.length > LABEL_LINES ? [...lines.slice(0, LABEL_LINES - 1), "…"] : lines;
  }

  /** @param {number | Relation[]} member */
  show(member) {
    const relations = typeof member === "number" ? this.members[member].relations : member;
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
    const size = this.json.rows_in_block;
    const block = /** @type {(TraceJson | null)[]} */ (await unpack(1 + Math.floor(index / size)));
    const json = block[index % size];
    return json && { json, trace: new Trace(json) };
  }
}
