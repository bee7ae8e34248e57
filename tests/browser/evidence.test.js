// What the explorer shows for a cell is what matrix.txt says, and is evidence for it. The evidence
// is read off the page and judged here, by plain rewriting of strings.

import assert from "node:assert/strict";
import { test } from "node:test";

import { census, open, write } from "./support.js";

/** @import { TestContext } from "node:test" */
/** @typedef {Awaited<ReturnType<typeof readCells>>[number]} Cell */

/**
 * Runs in the page: opens each cell, and each part of its evidence.
 * @param {number[][]} pairs
 */
async function readCells(pairs) {
  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  /** @param {string} selector */
  const read = (selector) =>
    [...main.querySelectorAll(selector)].map((one) => one.textContent ?? "");
  /** @param {string} fragment */
  const show = (fragment) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      observer.observe(main, { attributeFilter: ["data-view"] });
      location.replace(fragment);
    });
  // Words are read letter by letter, so powers are spelled out first.
  const spellPowers = () => {
    for (const power of main.querySelectorAll(".word sup")) {
      const letter = power.previousSibling?.textContent ?? "";
      power.replaceWith(letter.repeat(Number(power.textContent) - 1));
    }
  };
  const cells = [];
  for (const [from, to] of pairs) {
    const parts = [];
    for (let part = 0; part === 0 || part < read("[aria-label^=Part] a").length; part++) {
      await show(`#e=${from + 1}&to=${to + 1}&part=${part}&at=top..givens`);
      spellPowers();
      parts.push({
        chain: read(".stepper .chain .word"),
        starts: read(".sides li:first-child .word, .values.sentence .word"),
        values: read(".values")[0],
        rules: read(".rules .math"),
        maps: read(".action [class^=letter] td"),
        lead: read(".viewer p")[0],
      });
    }
    cells.push({ from, to, verdict: read(".panel .verdict")[0], parts });
  }
  return cells;
}

/**
 * `ab = ba, aa = 1` as pairs of words.
 * @param {string} text
 */
function relationsOf(text) {
  return text.split(", ").map((one) => one.split(/ [=→≠] /).map((side) => side.replace("1", "")));
}

/** @param {string[]} sides */
const unordered = (sides) => [...sides].sort().join("=");

/**
 * @param {string[][]} relations
 * @param {string} word
 * @param {string} next
 */
function isStep(relations, word, next) {
  const directed = relations.flatMap(([lhs, rhs]) => [
    [lhs, rhs],
    [rhs, lhs],
  ]);
  return directed.some(([from, to]) =>
    [...Array(word.length + 1).keys()].some(
      (at) =>
        word.startsWith(from, at) && next === word.slice(0, at) + to + word.slice(at + from.length),
    ),
  );
}

/**
 * The value of a word in the system or model that a refutation shows.
 * @param {Cell["parts"][number]} part
 * @returns {(word: string) => string}
 */
function valuation({ rules, maps, lead }) {
  if (maps.length > 0) {
    const points = maps.length / 2;
    /** @type {(point: number, letter: string) => number} */
    const act = (point, letter) => Number(maps[point + (letter === "a" ? 0 : points)]);
    return (word) => [...Array(points).keys()].map((point) => [...word].reduce(act, point)).join();
  }
  if (lead.startsWith("Count")) {
    const [a, b, modulus = Infinity] = (lead.match(/-?\d+/g) ?? []).map(Number);
    return (word) => String([...word].reduce((sum, x) => sum + (x === "a" ? a : b), 0) % modulus);
  }
  const directed = rules.map((rule) => relationsOf(rule)[0]);
  /** @type {(word: string) => string} */
  const normalForm = (word) => {
    const rule = directed.find(([lhs]) => word.includes(lhs));
    return rule ? normalForm(word.replace(rule[0], rule[1])) : word;
  };
  return normalForm;
}

/**
 * @param {Cell} cell
 * @param {string[][]} givens
 * @param {string[][][]} spellings
 */
function judge({ verdict, parts }, givens, spellings) {
  /** @type {string[]} */
  const settled = [];
  for (const part of parts) {
    const words = (verdict === "implies" ? part.chain : part.starts).map((word) =>
      word.replace("1", ""),
    );
    settled.push(unordered([words[0], words[words.length - 1]]));
    if (verdict === "implies") {
      words.slice(1).forEach((next, place) => assert(isStep(givens, words[place], next), next));
      continue;
    }
    const value = valuation(part);
    for (const [lhs, rhs] of givens) assert.equal(value(lhs), value(rhs));
    assert.notEqual(value(words[0]), value(words[1]));
    if (part.rules.length > 0) assert.deepEqual(relationsOf(part.values)[0], words.map(value));
  }
  /** @param {string[]} relation */
  const isSettled = (relation) =>
    relation[0] === relation[1] || settled.includes(unordered(relation));
  if (verdict === "implies") assert(spellings.some((relations) => relations.every(isSettled)));
  else assert(spellings.every((relations) => relations.some(isSettled)));
}

/**
 * Judges some cells, and gives them.
 * @param {TestContext} t
 * @param {ReturnType<typeof census>} made
 * @param {number[][]} pairs
 */
async function judgeCells(t, { file, equations, matrix }, pairs, isRenamed = true) {
  const page = await open(t, file);
  const cells = await page.evaluate(readCells, pairs);
  const words = { 1: "implies", 0: "does not imply", "?": "unknown" };
  for (const cell of cells) {
    const [from, to] = [equations[cell.from], equations[cell.to]];
    const swapped = to.replace(/[ab]/g, (letter) => (letter === "a" ? "b" : "a"));
    try {
      assert.equal(cell.verdict, Reflect.get(words, matrix[cell.from][cell.to]));
      if (cell.verdict === "unknown") continue;
      judge(cell, relationsOf(from), (isRenamed ? [to, swapped] : [to]).map(relationsOf));
    } catch (cause) {
      throw new Error(`${from} => ${to}: ${JSON.stringify(cell)}`, { cause });
    }
  }
  return cells;
}

/**
 * Picks cells that are evenly spread: about so many of each of `1`, `0` and `?`.
 * @param {string[]} matrix
 * @param {number} count
 */
function sample(matrix, count) {
  const cells = [...matrix.join("")];
  return [..."10?"].flatMap((symbol) => {
    const places = [...cells.keys()].filter((place) => cells[place] === symbol);
    const stride = Math.ceil(places.length / count);
    const kept = places.filter((_, rank) => rank % stride === 0);
    return kept.map((place) => [Math.floor(place / matrix.length), place % matrix.length]);
  });
}

test("every implication at length 3, and as many non-implications", async (t) => {
  const made = census("three", ["--max-len", "3"]);
  const cells = await judgeCells(t, made, sample(made.matrix, 120));
  assert.equal(cells.filter(({ verdict }) => verdict === "implies").length, 71 + 49);
  assert(cells.length > 230);
});

test("literal implications, with the empty word", async (t) => {
  const made = census("literal", ["--max-len", "2", "--empty-word", "--up-to", "nothing"]);
  assert((await judgeCells(t, made, sample(made.matrix, 50), false)).length > 70);
});

test("two relations at length 3", async (t) => {
  const made = census("two", ["--max-len", "3", "--relations", "2", "--effort", "2"]);
  const cells = await judgeCells(t, made, sample(made.matrix, 40));
  for (const verdict of ["implies", "does not imply"]) {
    assert(cells.filter((cell) => cell.verdict === verdict && cell.parts.length === 2).length > 20);
  }
});

test("a row with no convergent system has derivations and countermodels", async (t) => {
  const others = census("others", ["--max-len", "3"]).equations;
  const list = [
    "ab = baabba",
    "ab = babaabbaba",
    "abaabba = aab",
    "aba = aba",
    "abab = baba",
    ...others,
  ];
  const made = census(
    "hard",
    ["--equations", write("hard.txt", list.join("\n")), "--effort", "1"],
    [0, 3],
  );
  const pairs = list.map((_, to) => [0, to]);
  const cells = await judgeCells(t, made, pairs, false);
  assert(cells.slice(0, 4).every(({ verdict }) => verdict === "implies"));
  assert(cells.some(({ parts }) => parts[0].maps.length > 0));
});
