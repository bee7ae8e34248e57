// The page of `explain --html` for a trace about terms.

import { html } from "../shared/dom.js";
import { unpack } from "../shared/page.js";
import { byTermModel } from "../terms/models.js";
import { termText } from "../terms/notation.js";
import { bySaturation, matching, saturationView } from "../terms/saturation.js";
import { TermTrace } from "../terms/trace.js";
import { explain } from "./views.js";

/** @import { TermTraceJson } from "../terms/trace.js" */

const termData = /** @type {import("./views.js").Explanation<TermTraceJson>} */ (await unpack(0));
const termTrace = new TermTrace(termData.trace);
const termProblem = termData.trace.problem;
const termGoals = termProblem.goals.map((goal) => termTrace.law(goal));

/**
 * What is asked of an existential goal, and the values for which it is proved.
 * @param {number} index
 */
function existenceView(index) {
  const [{ alphabet, lemmas }, evidence] = [termTrace, termData.trace.results[index]];
  const { lhs, rhs, variables } = termGoals[index];
  const instance = typeof evidence === "object" && "lemma" in evidence && lemmas[evidence.lemma];
  const found = instance && matching(alphabet, lhs + rhs, instance.lhs + instance.rhs, 0);
  const values = found && variables.map((variable) => found.get(variable) ?? variable);
  const witness = values && [" It holds with ", ...alphabet.bindings(variables, values), "."];
  return html("p", {}, "It asks for some values of its variables, not for all.", witness);
}

await explain(termData, {
  trace: termTrace,
  goals: termGoals,
  structure: termProblem.theory === "magma" ? "Magma" : "Operations",
  symbols: termProblem.operations.map(({ name }) => termText(name)),
  systemTitle: "The completed theory",
  system: (link) => termTrace.system && saturationView(termTrace.alphabet, termTrace.system, link),
  remark: (goal) => termProblem.goals[goal].exists && existenceView(goal),
  evidence(goal, evidence) {
    const [{ alphabet, system }, { exists, variables }] = [termTrace, termProblem.goals[goal]];
    if (evidence === "system") return system && bySaturation(alphabet, system, termGoals[goal]);
    if ("lemma" in evidence) return { derivation: termTrace.lemma(evidence.lemma, variables) };
    return byTermModel(alphabet, termData.trace.models[evidence.model], termGoals[goal], exists);
  },
});
