// The page of `explain --html` for a trace about words.

import { html } from "../shared/dom.js";
import { unpack } from "../shared/page.js";
import { byModel, bySystem } from "../shared/refutation.js";
import { systemView } from "../shared/system.js";
import { Trace, wordOf } from "../shared/trace.js";
import { explain } from "./views.js";

/** @import { TraceJson } from "../shared/trace.js" */

const wordData = /** @type {import("./views.js").Explanation<TraceJson>} */ (await unpack(0));
const wordTrace = new Trace(wordData.trace);
const wordGoals = wordData.trace.problem.goals.map(({ lhs, rhs }) => ({
  lhs: wordOf(lhs),
  rhs: wordOf(rhs),
}));

await explain(wordData, {
  trace: wordTrace,
  goals: wordGoals,
  structure: wordTrace.isGroup ? "Group" : "Monoid",
  symbols: wordData.trace.problem.generators.map((name) => html("span", { class: "word" }, name)),
  systemTitle: "The completed presentation",
  system: (link) =>
    wordTrace.system &&
    systemView(wordTrace.alphabet, wordTrace.system, wordTrace.definitions, link),
  evidence(goal, evidence) {
    const sides = [wordGoals[goal].lhs, wordGoals[goal].rhs];
    if (evidence === "system")
      return wordTrace.system && bySystem(wordTrace, wordTrace.system, sides);
    if ("model" in evidence) return byModel(wordTrace, wordTrace.models[evidence.model], sides);
    return { derivation: { ...wordTrace.lemmas[evidence.lemma], note: undefined } };
  },
});
