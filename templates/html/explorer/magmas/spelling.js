// Reading what a person types for a law of a magma.

import { placeIn } from "../../shared/fragment.js";

/** No census has a law that takes more tokens, however many brackets it is given. */
const MOST_TOKENS = 200;
const LAW_VARIABLES = "xyzwuv";

/**
 * A law's variables, brackets, operations and sign, with the variables renamed `x`, `y`, `z` and so
 * on as they first occur. As on paper, the operation may be left out.
 * @param {string} text
 */
export function lawTokens(text) {
  /** @type {string[][]} */
  const [names, tokens] = [[], []];
  for (const [token] of text.matchAll(/\p{L}[\d_'′]*|==?|\S/gu)) {
    const isName = /^\p{L}/u.test(token);
    if (isName && !names.includes(token)) names.push(token);
    const follows = /^[a-z)]/.test(tokens.at(-1) ?? "");
    if (follows && (isName || token === "(")) tokens.push("◇");
    if (isName) tokens.push(LAW_VARIABLES[names.indexOf(token)] ?? "?");
    else tokens.push("*·∘⋄◊".includes(token) ? "◇" : token[0]);
  }
  return tokens.slice(0, MOST_TOKENS).join("");
}

/**
 * The two sides in prefix notation, if the tokens are a law. Products associate to the left.
 * @param {string} tokens
 */
export function lawSides(tokens) {
  let next = 0;
  /** @type {() => string | undefined} */
  function factor() {
    const token = tokens[next++] ?? "?";
    if (token !== "(") return LAW_VARIABLES.includes(token) ? token : undefined;
    const inner = product();
    return tokens[next++] === ")" ? inner : undefined;
  }
  function product() {
    let term = factor();
    while (term && tokens[next] === "◇") {
      next++;
      const right = factor();
      term = right && `◇${term}${right}`;
    }
    return term;
  }
  const [lhs, sign, rhs] = [product(), tokens[next++], product()];
  return lhs && sign === "=" && rhs && next === tokens.length ? [lhs, rhs] : undefined;
}

/**
 * The same text for all names of the variables, and both orders of the sides.
 * @param {string[]} sides
 */
export function lawKey([lhs, rhs]) {
  const keys = [lhs + rhs, rhs + lhs].map((both) => {
    const names = [...new Set(both.replaceAll("◇", ""))];
    return both.replace(/[a-z]/g, (name) => `${names.indexOf(name)}`);
  });
  return keys.sort()[0];
}

/**
 * The law that `43`, `#43`, `Equation43` or `Eq 43` names, counted from 0.
 * @param {string} text
 * @param {number} count
 */
export function lawNumbered(text, count) {
  const number = placeIn(text.trim().replace(/^(#|e(q(n|uation)?)?)\s*/i, ""), count + 1);
  return number ? number - 1 : undefined;
}
