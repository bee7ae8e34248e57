// The page of `explain --html`: the problem beside one goal, lemma or system.

import { counted, growing, html, joined } from "../shared/dom.js";
import { fragmentOf, parameter, placeIn } from "../shared/fragment.js";
import { runPage, unpack } from "../shared/page.js";
import { byModel, bySystem } from "../shared/refutation.js";
import { OUT_OF_REACH } from "../shared/rewriting.js";
import { reference } from "../shared/stepper.js";
import { systemView } from "../shared/system.js";
import { Trace, wordOf } from "../shared/trace.js";
import { viewer } from "../shared/viewer.js";

/** @import { Content } from "../shared/dom.js" */
/** @import { Evidence, TraceJson } from "../shared/trace.js" */

/**
 * @typedef {{goal: number} | {lemma: number} | "system" | "lemmas"} Focus
 * @typedef {{file: string, line: number} | null | undefined} Place Where something is in Lean.
 *
 * @typedef {object} Explanation
 * @property {TraceJson} trace
 * @property {Focus} focus What is shown when the fragment names nothing.
 * @property {Place[]} goal_places
 * @property {Place[]} lemma_places
 */

const UNDECIDED = "The search ended with neither a derivation nor a refutation.";

const explanation = /** @type {Explanation} */ (await unpack(0));
const { problem, results } = explanation.trace;
const explained = new Trace(explanation.trace);
explanation.lemma_places.forEach((place, id) => (explained.lemmas[id].note = placeText(place)));

/** @param {Place} place */
function placeText(place) {
  return place ? `In Lean: ${place.file}, line ${place.line}.` : undefined;
}

/** @returns {Focus} */
function currentFocus() {
  const goal = problem.goals.findIndex(({ name }) => name === parameter("goal"));
  const lemma = placeIn(parameter("lemma"), explained.lemmas.length);
  if (goal >= 0) return { goal };
  if (lemma !== undefined) return { lemma };
  if (parameter("view") === "system" && explained.system) return "system";
  return parameter("view") === "lemmas" ? "lemmas" : explanation.focus;
}

/** @param {Evidence} evidence */
function verdictOf(evidence) {
  if (evidence === "unknown") return "unknown";
  return evidence !== "system" && "lemma" in evidence ? "proved" : "refuted";
}

/** @param {number} goal */
function verdictBadge(goal) {
  const verdict = verdictOf(results[goal]);
  return html("span", { class: `verdict ${verdict}` }, verdict);
}

/** @param {{lhs: number[], rhs: number[]}} equation */
function stated({ lhs, rhs }) {
  return explained.alphabet.equation({ lhs: wordOf(lhs), rhs: wordOf(rhs) });
}

/** @param {string | undefined} comment */
function commentView(comment) {
  return comment && html("p", { class: "comment" }, comment);
}

/** @param {Focus} focus */
function problemView(focus) {
  const givens = growing(html("ul"), problem.givens, (given) =>
    html(
      "li",
      {},
      html("span", { class: "name given" }, given.name),
      stated(given),
      commentView(given.comment),
    ),
  );
  const goals = growing(html("ul"), [...problem.goals.entries()], ([index, goal]) => {
    const current = typeof focus === "object" && "goal" in focus && focus.goal === index;
    const link = { href: fragmentOf({ goal: goal.name }), "aria-current": current };
    const name = html("span", { class: "name" }, goal.name);
    return html("li", {}, html("a", link, name, verdictBadge(index), stated(goal)));
  });
  /** @type {(view: string, label: string) => HTMLElement} */
  const entry = (view, label) =>
    html(
      "li",
      {},
      html("a", { href: fragmentOf({ view }), "aria-current": focus === view }, label),
    );
  const generators = problem.generators.map((name) => html("span", { class: "word" }, name));
  return html(
    "aside",
    { class: "problem" },
    html("h2", {}, explained.isGroup ? "Group" : "Monoid"),
    html("p", { class: "math" }, joined(generators, ", ")),
    commentView(problem.comment),
    problem.givens.length > 0 && [html("h2", {}, "Givens"), givens],
    problem.goals.length > 0 && [html("h2", {}, "Goals"), goals],
    html("h2", {}, "Trace"),
    html(
      "ul",
      {},
      explained.system && entry("system", counted(explained.system.rules.length, "rule")),
      entry("lemmas", counted(explained.lemmas.length, "lemma")),
    ),
  );
}

/**
 * @param {string} label
 * @param {...Content} statement
 */
function headline(label, ...statement) {
  const name = html("span", { class: "label" }, label);
  return html(
    "h1",
    { class: "statement", tabindex: -1, "data-reveal": location.hash !== "" },
    name,
    ...statement,
  );
}

/** @param {number} index */
function goalView(index) {
  const [goal, evidence] = [problem.goals[index], results[index]];
  const sides = [wordOf(goal.lhs), wordOf(goal.rhs)];
  const verdict = verdictOf(evidence);
  const isWrong = verdict === (goal.claim === "follows" ? "refuted" : "proved");
  const claim = goal.claim === "follows" ? "follows" : "does not follow";
  const subject =
    evidence === "unknown"
      ? undefined
      : evidence === "system"
        ? explained.system && bySystem(explained, explained.system, sides)
        : "model" in evidence
          ? byModel(explained, explained.models[evidence.model], sides)
          : { derivation: { ...explained.lemmas[evidence.lemma], note: undefined } };
  const place = placeText(explanation.goal_places[index]);
  return [
    headline(goal.name, stated(goal), verdictBadge(index)),
    commentView(goal.comment),
    place && html("p", { class: "note" }, place),
    isWrong &&
      html("p", { class: "wrong" }, `The problem claims that it ${claim}, which is wrong.`),
    subject
      ? viewer(explained, { ...subject, name: goal.name })
      : html("p", {}, verdict === "unknown" ? UNDECIDED : OUT_OF_REACH),
  ];
}

/** @param {Focus} focus */
function focusView(focus) {
  const { alphabet, system, definitions, lemmas } = explained;
  if (typeof focus === "object") {
    if ("goal" in focus) return goalView(focus.goal);
    const derivation = lemmas[focus.lemma];
    const { name } = derivation;
    return [headline(name, alphabet.equation(derivation)), viewer(explained, { name, derivation })];
  }
  if (focus === "system" && system) {
    /** @type {import("../shared/viewer.js").Subject["show"]} */
    const show = (link) => systemView(alphabet, system, definitions, link);
    return [
      headline("", "The completed presentation"),
      viewer(explained, { name: "system", show }),
    ];
  }
  const list = growing(html("ul", { class: "rules" }), [...lemmas.entries()], ([id, lemma]) =>
    html("li", {}, alphabet.equation(lemma), reference(lemma, fragmentOf({ lemma: `${id}` }))),
  );
  return [headline("", counted(lemmas.length, "lemma")), list];
}

await runPage(
  html("a", { class: "brand", href: "#" }, "tietze", html("span", {}, "explain")),
  () => {
    const focus = currentFocus();
    const article = html("article", { class: "card" }, focusView(focus));
    return html("div", { class: "explanation" }, problemView(focus), article);
  },
);
