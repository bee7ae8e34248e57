// A census of any theory, as the page holds it. Members are counted from 0, and shown from 1.

import { counted } from "../shared/dom.js";

/**
 * @typedef {"proved" | "refuted" | "unknown"} Verdict
 *
 * @typedef {object} Row
 * @property {[number, number][]} implied The ranges of its `1`s.
 * @property {[number, number][]} unknown The ranges of its `?`s.
 *
 * @typedef {object} Traits What the filters and the table know of a member.
 * @property {number | null} mirror
 * @property {boolean} homogeneous
 * @property {number} length
 * @property {number} count How many it has of what {@link Census.measures} says is counted.
 * @property {number | null} strategy Its place in the summary's list, if the row is complete.
 * @property {number | null} rules
 *
 * @typedef {Record<"equations" | "implications" | "non_implications" | "unknown" | "classes"
 *   | "hasse_edges" | "isolated" | "completed" | "roots" | "inner_nodes" | "leaves", number>
 *   & {strategies: {order: string, new_generators: number, rows: number}[]}} Summary
 *
 * @typedef {object} CensusJson
 * @property {string} title
 * @property {number[][]} classes
 * @property {Summary} summary
 */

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

/** @returns {never} */
function leftToTheory() {
  throw new Error("each theory has its own");
}

/** The graph. A subclass for each theory spells the members, and draws out the evidence. */
export class Census {
  noun = "equation";
  mirrorName = "mirror";
  /** What one may type into the search box. */
  example = "";
  /** What it is for one member to imply another. */
  meaning = "";
  /** Whether its rows rest on convergent systems, which the views then speak of. */
  completes = false;
  /** What the filters call the length and the count of a member. */
  measures = {
    any: "any length",
    most: (/** @type {number} */ most) => `length ≤ ${most}`,
    upTo: (/** @type {number} */ most) => `up to length ${most}`,
    counted: "relation",
  };

  /**
   * @param {CensusJson} json
   * @param {(Row & Traits)[]} members
   * @param {number[][]} groups Members with the same row and column, which share their lists. So
   *   millions of implications take the room of those between classes.
   */
  constructor(json, members, groups) {
    this.json = json;
    this.members = members.map((member, index) => ({
      ...member,
      /** The members that it implies, itself among them. */
      below: /** @type {number[]} */ ([]),
      /** The members that imply it, itself among them. */
      above: /** @type {number[]} */ ([]),
      /** The members of its class, itself among them. */
      peers: [index],
    }));
    this.all = [...this.members.keys()];
    const isFirst = members.map(() => false);
    for (const [first] of groups) isFirst[first] = true;
    /** @type {number[][]} */
    const firstsBelow = [];
    for (const group of groups) {
      const lists = { below: placesIn(members[group[0]].implied), above: [] };
      const firsts = lists.below.filter((other) => isFirst[other]);
      for (const index of group) {
        Object.assign(this.members[index], lists);
        firstsBelow[index] = firsts;
      }
    }
    for (const index of this.all) {
      for (const other of firstsBelow[index]) this.members[other].above.push(index);
    }
    for (const peers of json.classes) {
      for (const index of peers) this.members[index].peers = peers;
    }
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
   * What a member is called by its line.
   * @param {number} index
   */
  number(index) {
    return `#${index + 1}`;
  }

  /**
   * What stands for a member in the fragment.
   * @param {number} index
   * @returns {string}
   */
  slug(index) {
    return `${index + 1}`;
  }

  /** @type {(text: string) => number | undefined} The member that a text names. */
  named() {
    return leftToTheory();
  }

  /** @type {(text: string, count: number) => number[]} Those that it names or begins to. */
  like() {
    return leftToTheory();
  }

  /** @type {(index: number) => string[]} A member as a label in plain text. */
  lines() {
    return leftToTheory();
  }

  /** @type {(index: number) => HTMLElement} */
  show() {
    return leftToTheory();
  }

  /** @type {(from: number, to: number) => Promise<Node | Node[]>} Why a cell has its verdict. */
  evidence() {
    return leftToTheory();
  }

  /** @type {(index: number) => Promise<{spellings?: Node[], view?: Node}>} More of a member. */
  async details() {
    return {};
  }

  /** @returns {(Node | false)[]} What the overview says of the evidence. */
  statistics() {
    return [];
  }
}
