// Reading what a person types for a member of the census.

import { placeIn } from "../../shared/fragment.js";

/** @import { Word } from "../../shared/trace.js" */
/** @import { Relation, WordCensus } from "./census.js" */

/** No census has longer words, and `a^999999999` must not exhaust the memory. */
const LONGEST_TYPED = 100_000;
/** A link has a line's number in place of a longer spelling. */
const LONGEST_SLUG = 120;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/**
 * A word with powers, brackets and products, if it is one.
 * @param {string} text
 * @param {string[]} names
 * @returns {Word | undefined}
 */
function readWord(text, names) {
  const longestFirst = [...names].sort((x, y) => y.length - x.length);
  /** The factors so far in each open bracket. */
  const open = [/** @type {Word[]} */ ([])];
  for (let rest = text, total = 0; rest;) {
    const factors = open[open.length - 1];
    const name = longestFirst.find((name) => rest.startsWith(name));
    const power = /^\^\s*(?:\{(\d+)\}|(\d+))/.exec(rest);
    if (name) factors.push(String.fromCharCode(names.indexOf(name)));
    else if (power) {
      const [base, exponent] = [factors.pop(), Number(power[1] ?? power[2])];
      total += Math.max(base?.length ?? 0, 1) * exponent;
      if (base === undefined || total > LONGEST_TYPED) return undefined;
      factors.push(base.repeat(exponent));
    } else if (rest[0] === "(") open.push([]);
    else if (rest[0] === ")" && open.length > 1)
      open[open.length - 2].push(open.pop()?.join("") ?? "");
    else if (/^[1ε]/.test(rest)) factors.push("");
    else if (!/^[\s*·]/.test(rest)) return undefined;
    rest = rest.slice((name ?? power?.[0] ?? rest[0]).length);
  }
  return open.length === 1 ? open[0].join("") : undefined;
}

/**
 * The chains `u = v = …` of a text. A side that is not typed yet is null.
 * @param {WordCensus} census
 * @param {string} text
 */
function readChains({ words: { generators } }, text) {
  const plain = text
    .replace(/^\s*[<⟨][^|]*\||[>⟩]\s*$/g, "")
    .replace(
      /[⁰¹²³⁴-⁹]+/g,
      (power) => `^${[...power].map((x) => SUPERSCRIPTS.indexOf(x)).join("")}`,
    );
  const typed = [...new Set(plain.match(/(?!ε)\p{L}/gu))].sort();
  // `xy = yx` is a spelling of `ab = ba`, but `ac = ca` is more likely a slip.
  const isForeign = !typed.some((letter) => generators.some((name) => name.includes(letter)));
  const names = isForeign && typed.length <= generators.length ? typed : generators;
  const chains = plain
    .split(/[,;]/)
    .map((chain) => chain.split(/==?/).map((side) => (side.trim() ? readWord(side, names) : null)));
  return chains.flat().includes(undefined) ? undefined : /** @type {(Word | null)[][]} */ (chains);
}

/**
 * The member that a text names, by its line's number or by any spelling.
 * @param {WordCensus} census
 * @param {string} text
 */
export function memberNamed(census, text) {
  const line = placeIn(text.trim().replace(/^#/, ""), census.all.length + 1);
  if (line) return line - 1;
  const chains = readChains(census, text);
  if (!chains || chains.some((chain) => chain.length < 2 || chain.includes(null))) return undefined;
  /** @type {Relation[]} */
  const relations = chains.flatMap((chain) =>
    chain.slice(1).map((rhs, place) => ({ lhs: chain[place] ?? "", rhs: rhs ?? "" })),
  );
  return census.find(relations);
}

/**
 * What stands for a member in the fragment. Its spelling means the same in any census, so that is
 * used wherever it leads back to the member; it does not for a list's second copy of an equation.
 * @param {WordCensus} census
 * @param {number} index
 */
export function slugOf(census, index) {
  const { alphabet, relations } = census;
  /** @param {Word} word */
  const side = (word) => alphabet.spell(word, alphabet.separator && "*");
  const text = relations[index].map(({ lhs, rhs }) => `${side(lhs)}=${side(rhs)}`).join();
  return text.length <= LONGEST_SLUG && memberNamed(census, text) === index ? text : `${index + 1}`;
}

/**
 * The members that a text names or begins to, the one that it names first.
 * @param {WordCensus} census
 * @param {string} text
 * @param {number} count
 */
export function membersLike(census, text, count) {
  const named = memberNamed(census, text);
  const found = new Set(named === undefined ? [] : [named]);
  const chains = readChains(census, text) ?? [];
  const last = chains.length - 1;
  /** @type {(chain: (Word | null)[], relation: Relation, isOpen: boolean) => boolean} */
  const fits = (chain, { lhs, rhs }, isOpen) =>
    [
      [lhs, rhs],
      [rhs, lhs],
    ].some((sides) =>
      chain.every((typed, place) => {
        const isBegun = isOpen && place === chain.length - 1;
        return (
          typed === null || (isBegun ? sides[place]?.startsWith(typed) : sides[place] === typed)
        );
      }),
    );
  /** @type {(relations: Relation[], isOpen: boolean) => boolean} */
  const matches = (relations, isOpen) =>
    chains.every((chain, place) =>
      relations.some((one) => fits(chain, one, isOpen && place === last)),
    );
  /** @type {((index: number) => boolean)[]} */
  const tests = [
    (index) => matches(census.relations[index], false),
    (index) => matches(census.relations[index], true),
    (index) => census.spellings(index).some((relations) => matches(relations, true)),
  ];
  for (const test of chains.length > 0 ? tests : []) {
    for (const index of census.all) {
      if (found.size < count && test(index)) found.add(index);
    }
  }
  return [...found];
}
