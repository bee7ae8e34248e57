// Normal forms in a convergent system, with the steps that lead to them.

import { lettersOf, wordOf } from "./trace.js";

/** @import { Equation, Step, Word } from "./trace.js" */
/** @typedef {{children: Map<number, TrieNode>, rule?: Equation}} TrieNode */
/** @typedef {{form: Word, steps: Step[]}} Reduction */

/** A wreath order allows reductions that no page could hold. */
const LONGEST_REDUCTION = 1_000_000;
export const OUT_OF_REACH = "The normal forms are too many steps away to work out on this page.";

export class Rewriter {
  /**
   * The left sides, read backwards.
   * @type {TrieNode}
   */
  #trie = { children: new Map() };

  /** @param {Equation[]} rules */
  constructor(rules) {
    for (const rule of rules) {
      let node = this.#trie;
      for (const letter of lettersOf(rule.lhs).reverse()) {
        const child = node.children.get(letter) ?? { children: new Map() };
        node.children.set(letter, child);
        node = child;
      }
      node.rule = rule;
    }
  }

  /**
   * Rewrites from the left. There is no result if that takes too many steps.
   * @param {Word} word
   * @returns {Reduction | undefined}
   */
  reduce(word) {
    const toRead = lettersOf(word).reverse();
    /** @type {number[]} */
    const done = [];
    /** @type {Step[]} */
    const steps = [];
    for (let letter = toRead.pop(); letter !== undefined; letter = toRead.pop()) {
      done.push(letter);
      const by = this.#ruleAtEnd(done);
      if (!by) continue;
      if (steps.length === LONGEST_REDUCTION) return undefined;
      done.length -= by.lhs.length;
      steps.push({ by, at: done.length, reverse: false });
      for (const added of lettersOf(by.rhs).reverse()) toRead.push(added);
    }
    return { form: wordOf(done), steps };
  }

  /** @param {number[]} letters */
  #ruleAtEnd(letters) {
    /** @type {TrieNode | undefined} */
    let node = this.#trie;
    for (let place = letters.length - 1; node && !node.rule; place--) {
      node = node.children.get(letters[place]);
    }
    return node?.rule;
  }
}
