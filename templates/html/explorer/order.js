// The order of the classes that pass a filter. A class goes by the first of its members that passes.

/** @import { Census } from "./census.js" */
/** @typedef {"above" | "below"} Side */

export class ClassOrder {
  #census;
  /** For each member, the one that stands for its class, if any does. */
  #leaders;

  /**
   * @param {Census} census
   * @param {boolean[]} passes
   * @param {number} [focus] It stands for its own class, whether or not it passes.
   */
  constructor(census, passes, focus) {
    this.#census = census;
    this.#leaders = census.members.map(({ peers }) =>
      focus !== undefined && peers === census.members[focus].peers
        ? focus
        : peers.find((peer) => passes[peer]),
    );
    this.classes = census.all.filter((index) => this.#leaders[index] === index);
  }

  /**
   * The classes that are strictly stronger, or strictly weaker.
   * @param {number} leader
   * @param {Side} side
   */
  beyond(leader, side) {
    return this.#census.members[leader][side].filter((other) => this.#leads(other, leader));
  }

  /**
   * Whether any class is stronger or weaker.
   * @param {number} leader
   */
  isLinked(leader) {
    const { above, below } = this.#census.members[leader];
    return [above, below].some((side) => side.some((other) => this.#leads(other, leader)));
  }

  /**
   * Whether a member stands for its class, and is not the leader whose lists it is taken from.
   * @param {number} other
   * @param {number} leader
   */
  #leads(other, leader) {
    return this.#leaders[other] === other && other !== leader;
  }

  /**
   * The neighbours in the Hasse diagram: those with no class in between.
   * @param {number} leader
   * @param {Side} side
   */
  covers(leader, side) {
    const all = this.beyond(leader, side);
    const further = new Set();
    for (const near of all) {
      if (further.has(near)) continue;
      for (const far of this.beyond(near, side)) further.add(far);
    }
    return all.filter((other) => !further.has(other));
  }

  /**
   * The Hasse edges among some classes, the stronger first.
   * @param {number[]} leaders
   * @returns {[number, number][]}
   */
  edgesAmong(leaders) {
    const present = new Set(leaders);
    return leaders.flatMap((from) =>
      this.covers(from, "below")
        .filter((to) => present.has(to))
        .map((to) => /** @type {[number, number]} */ ([from, to])),
    );
  }

  /**
   * A class with those that a walk of some edges straight up, or straight down, can reach.
   * @param {number} leader
   * @param {number} reach
   */
  around(leader, reach) {
    const found = new Set([leader]);
    for (const side of /** @type {Side[]} */ (["above", "below"])) {
      let layer = [leader];
      for (let walked = 0; walked < reach && layer.length > 0; walked++) {
        const neighbours = new Set(layer.flatMap((next) => this.covers(next, side)));
        layer = [...neighbours].filter((next) => !found.has(next));
        for (const next of layer) found.add(next);
      }
    }
    return [...found];
  }
}
