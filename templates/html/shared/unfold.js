// A derivation with every lemma opened and every defined letter spelled out.

import { applied, derived, lettersOf } from "./trace.js";

/** @import { Equation, Step, Trace, Word } from "./trace.js" */

/** Unfolding is tried up to this many steps, and given up after this many letters in all. */
const UNFOLDED_STEPS = 200_000n;
const UNFOLDED_LETTERS = 50_000_000;

/**
 * Whether opening the lemmas would change anything, and is within reach.
 * @param {Equation} equation
 */
export function canUnfold({ steps, size }) {
  const isFolded = steps.some(({ by }) => by.kind === "derived" || by.kind === "definition");
  return isFolded && size <= UNFOLDED_STEPS;
}

/**
 * The same equation by the givens alone, with no word met twice; or nothing if that is too large.
 * @param {Trace} trace
 * @param {Equation} equation
 */
export function unfolded(trace, equation) {
  const widths = trace.base.names.map(() => 1);
  /** @param {Word} word */
  const width = (word) => lettersOf(word).reduce((sum, letter) => sum + widths[letter], 0);
  for (const { rhs } of trace.definitions) widths.push(width(rhs));
  if (width(equation.lhs) + width(equation.rhs) > UNFOLDED_LETTERS) return undefined;

  /** @type {(word: Word) => Word} */
  const spelled = (word) =>
    lettersOf(word)
      .map((letter, place) => {
        const definition = trace.definitions[letter - trace.base.names.length];
        return definition ? spelled(definition.rhs) : word[place];
      })
      .join("");
  const sides = [spelled(equation.lhs), spelled(equation.rhs)];
  const steps = withoutLoops(sides[0], opened(equation, trace.definitions.length > 0 && width));
  return steps && derived(equation.key, equation.name, sides, steps);
}

/**
 * The steps by axioms, with a stack of our own since lemmas may nest deeply.
 * @param {Equation} equation
 * @param {((word: Word) => number) | false} width How long a word is when it is spelled out.
 */
function* opened(equation, width) {
  /** @type {Map<Equation, Step[]>} */
  const known = new Map();
  const pending = [{ by: equation, at: 0, reverse: false }];
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { by, at, reverse } = step;
    if (by.size === 0n) continue;
    if (by.kind !== "derived") {
      yield step;
      continue;
    }
    const inner = known.get(by) ?? (width ? widened(by, width) : by.steps);
    known.set(by, inner);
    for (const next of reverse ? inner : [...inner].reverse()) {
      pending.push({ by: next.by, at: at + next.at, reverse: reverse !== next.reverse });
    }
  }
}

/**
 * A lemma's steps, at their places in the words spelled out.
 * @param {Equation} lemma
 * @param {(word: Word) => number} width
 */
function widened(lemma, width) {
  let word = lemma.lhs;
  return lemma.steps.map((step) => {
    const at = width(word.slice(0, step.at));
    word = applied(word, step);
    return { ...step, at };
  });
}

/**
 * @param {Word} start
 * @param {Iterable<Step>} steps
 */
export function withoutLoops(start, steps) {
  const words = [start];
  const met = new Set(words);
  /** @type {Step[]} */
  const kept = [];
  let letters = 0;
  for (const step of steps) {
    const word = applied(words[kept.length], step);
    letters += word.length;
    if (letters > UNFOLDED_LETTERS) return undefined;
    if (met.has(word)) {
      for (const dropped of words.splice(words.lastIndexOf(word) + 1)) met.delete(dropped);
      kept.length = words.length - 1;
    } else {
      met.add(word);
      words.push(word);
      kept.push(step);
    }
  }
  return kept;
}
