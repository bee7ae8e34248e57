// The page of `explain --html`, on traces written out here and on the engine's.

import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";

import {
  click,
  drawn,
  open,
  overflows,
  press,
  read,
  root,
  texts,
  tietze,
  visit,
  write,
} from "./support.js";

/** @param {string} text */
const word = (text) => [...text].map((letter) => letter.charCodeAt(0) - "a".charCodeAt(0));

/** @type {(lhs: string, rhs: string) => {lhs: number[], rhs: number[]}} */
const sides = (lhs, rhs) => ({ lhs: word(lhs), rhs: word(rhs) });

/** @param {string} letters */
const shortlex = (letters) => ({
  letters: word(letters).map((letter) => ({ letter, weight: 1, level: 0 })),
});

/**
 * Writes the page of a trace file or folder.
 * @param {string} name
 * @param {...string} args
 */
function explained(name, ...args) {
  return write(`${name}.html`, tietze(["explain", name, ...args, "--html"]));
}

/**
 * Writes the page of a trace about a monoid on `a` and `b`.
 * @param {string} name
 * @param {object} problem
 * @param {object} evidence
 */
function pageOf(name, problem, evidence) {
  const trace = {
    format: 1,
    problem: { theory: "monoid", generators: ["a", "b"], ...problem },
    lemmas: [],
    ...evidence,
  };
  // A string of digits stands for a number that JavaScript would round.
  write(name, JSON.stringify(trace).replace(/"(\d{16,})"/g, "$1"));
  return explained(name);
}

const absorbing = {
  givens: [
    { name: "left", ...sides("ab", "a") },
    { name: "right", ...sides("ba", "b") },
    { name: "idle", ...sides("bbb", "b") },
  ],
  goals: [{ name: "cube", ...sides("aaab", "a"), claim: "follows" }],
};
const absorbingEvidence = {
  lemmas: [
    {
      ...sides("aa", "a"),
      origin: { overlap: { first: { given: 0 }, second: { given: 1 }, at: 1 } },
      steps: [
        { by: { given: 0 }, at: 0, reverse: true },
        { by: { given: 1 }, at: 1 },
        { by: { given: 0 }, at: 0 },
      ],
    },
    {
      ...sides("aaab", "a"),
      steps: [
        { by: { given: 0 }, at: 2 },
        { by: { lemma: 0 }, at: 1 },
        { by: { lemma: 0 }, at: 0 },
      ],
    },
  ],
  results: [{ lemma: 1 }],
};
const cube = pageOf("cube", absorbing, absorbingEvidence);

test("buttons and keys step through, with the rewritten part and the rule", async (t) => {
  const page = await open(t, cube);
  assert.deepEqual(await texts(page, ".chain .word"), ["aaab", "aaa", "aa", "a"]);
  assert.deepEqual(await texts(page, ".exchange > *"), ["aa", "ab", "", "↓", "aa", "a", ""]);
  assert.deepEqual(await texts(page, ".rule"), ["by left, ab = a, left to right"]);
  await click(page.getByLabel("Next step"));
  assert.deepEqual(await texts(page, ".exchange > *"), ["a", "aa", "", "↓", "a", "a", ""]);
  for (const [key, step] of [
    ["End", 3],
    ["ArrowRight", 3],
    ["ArrowLeft", 2],
    ["Home", 1],
  ]) {
    await press(page, String(key));
    assert.deepEqual(await texts(page, ".position"), [`Step ${step} of 3`]);
  }
  assert.deepEqual(await texts(page, ".uses"), [
    "Givens used: left, right.",
    "Givens not used: idle.",
  ]);
});

test("a lemma opens with its overlap, and closes at the same step", async (t) => {
  const page = await open(t, cube);
  await press(page, "ArrowRight", "Enter");
  assert.deepEqual(await texts(page, ".crumbs"), ["cube › lemma 0"]);
  assert.deepEqual(await texts(page, ".rule"), ["by left, ab = a, right to left"]);
  assert.deepEqual(await texts(page, ".overlap .piece"), ["a", "b", "a"]);
  assert.deepEqual(await texts(page, ".overlap .result .word"), ["aa", "ab"]);
  await press(page, "End");
  const shared = await open(t, cube, new URL(page.url()).hash);
  assert.deepEqual(await texts(shared, ".crumbs, .position"), ["cube › lemma 0", "Step 3 of 3"]);
  await press(page, "Escape");
  assert.deepEqual(await texts(page, ".crumbs, .position"), ["Step 2 of 3"]);
  await page.goBack();
  await drawn(page);
  assert.deepEqual(await texts(page, ".crumbs"), ["cube › lemma 0"]);
});

test("the derivation unfolds to the givens", async (t) => {
  const page = await open(t, cube);
  assert.deepEqual(await texts(page, ".size"), ["3 steps; 7 by the givens alone"]);
  await click(page.getByText("Givens only"));
  const words = ["aaab", "aaa", "aaba", "aab", "aa", "aba", "ab", "a"];
  assert.deepEqual(await texts(page, ".chain .word"), words);
});

test("a bad fragment is harmless", async (t) => {
  const page = await open(t, cube);
  const fragments = [
    "goal=none",
    "lemma=9",
    "at=top.99-L7-constructor-..",
    "%E0%A4%A",
    "view=system",
  ];
  for (const fragment of fragments) {
    await visit(page, `#${fragment}`);
    assert.deepEqual(await texts(page, ".position"), ["Step 1 of 3"], fragment);
  }
});

test("names and comments stay text", async (t) => {
  const texty = ["<script>", "</script><b id=made>", "<!--", "{{title}}&amp;\"'"];
  const comment = texty.join(" ");
  const problem = {
    comment,
    generators: texty.slice(0, 2),
    givens: absorbing.givens.map((given, place) => ({ ...given, name: texty[place], comment })),
    goals: [{ ...absorbing.goals[0], name: `</title>${comment}`, comment }],
  };
  const page = await open(t, pageOf("names", problem, absorbingEvidence));
  await click(page.locator(".problem a").first());
  await press(page, "End", "Enter");
  assert.equal(await page.title(), `</title>${comment} · tietze explain`);
  assert.deepEqual(await texts(page, ".problem .given"), texty.slice(0, 3));
  assert.deepEqual(await texts(page, ".comment"), Array(5).fill(comment));
  assert.deepEqual(await texts(page, ".crumbs"), [`</title>${comment} › lemma 0`]);
  assert.equal(await page.locator("#made, main script").count(), 0);
});

test("each kind of refutation evaluates both sides", async (t) => {
  /** @type {(name: string, lhs: string, rhs: string) => object} */
  const goal = (name, lhs, rhs) => ({ name, ...sides(lhs, rhs), claim: "does_not_follow" });
  const problem = {
    givens: [{ name: "commute", ...sides("ba", "ab") }],
    goals: [
      goal("system", "bba", "aba"),
      goal("action", "aa", "a"),
      goal("counting", "a", "b"),
      goal("quotient", "ba", "bb"),
      goal("matrices", "aa", "b"),
      goal("reversing", "ab", "aa"),
      { ...goal("wrong", "a", ""), claim: "follows" },
      goal("open", "b", ""),
    ],
  };
  const page = await open(
    t,
    pageOf("refuted", problem, {
      lemmas: [{ ...sides("ba", "ab"), steps: [{ by: { given: 0 }, at: 0 }] }],
      system: { order: shortlex("ab"), rules: [0] },
      models: [
        {
          action: {
            points: 3,
            images: [
              [0, 0, 1],
              [0, 1, 2],
            ],
          },
        },
        { counting: { modulus: 0, weights: ["9007199254740993", "9007199254740992"] } },
        {
          rewriting: {
            order: shortlex("abc"),
            rules: [
              [word("b"), []],
              [word("cc"), []],
            ],
          },
        },
        { matrices: { modulus: 4294967295, size: 2, rows: [[[1, [[1, 4294967293]]]], []] } },
        { reversing: { relations: [[word("ba"), word("ab")]], completeness: "two_generators" } },
      ],
      results: ["system", ...[0, 1, 2, 3, 4].map((model) => ({ model })), "system", "unknown"],
    }),
  );
  const values = {
    system: "abb ≠ aab",
    action: "aa sends 2 to 0, but a sends 2 to 1",
    counting: "a counts 9007199254740993, but b counts 9007199254740992",
    quotient: "a ≠ 1",
    matrices: "aa leads to x1 = 4, but b leads to x1 = 1",
    reversing: "ba = ab",
  };
  for (const [name, expected] of Object.entries(values)) {
    await visit(page, `#goal=${name}`);
    assert.deepEqual(await texts(page, "h1 .verdict, .values"), ["refuted", expected]);
  }
  await visit(page, "#goal=wrong");
  assert.equal(await page.locator(".wrong").count(), 1);
  await click(page.locator(".rules a"));
  assert.deepEqual(await texts(page, ".chain .word"), ["ba", "ab"]);
  await visit(page, "#goal=open");
  assert.deepEqual(await texts(page, "h1 .verdict, .viewer"), ["unknown"]);
});

test("normal forms that are millions of steps away are not worked out", async (t) => {
  const doubling = sides("ba", "aab");
  const problem = {
    givens: [{ name: "double", ...doubling }],
    goals: [{ name: "far", ...sides(`${"b".repeat(20)}a`, "a"), claim: "does_not_follow" }],
  };
  const letters = [0, 1].map((letter) => ({ letter, weight: 1, level: letter }));
  const page = await open(
    t,
    pageOf("far", problem, {
      lemmas: [{ ...doubling, steps: [{ by: { given: 0 }, at: 0 }] }],
      system: { order: { letters, mirrored: true }, rules: [0] },
      results: ["system"],
    }),
  );
  assert.deepEqual(await texts(page, "h1 .verdict, .viewer"), ["refuted"]);
  assert.match((await texts(page, "article > p"))[0], /too many steps away/);
});

test("100,000 steps on long words make a small document", async (t) => {
  const [as, bs] = [400, 250];
  const steps = Array.from({ length: as * bs }, (_, step) => {
    return { by: { given: 0 }, at: bs - 1 - Math.floor(step / as) + (step % as) };
  });
  const equation = sides("b".repeat(bs) + "a".repeat(as), "a".repeat(as) + "b".repeat(bs));
  const problem = {
    givens: [{ name: "commute", ...sides("ba", "ab") }],
    goals: [{ name: "sort", ...equation, claim: "follows" }],
  };
  const evidence = { lemmas: [{ ...equation, steps }], results: [{ lemma: 0 }] };
  const page = await open(t, pageOf("long", problem, evidence));
  await press(page, "End");
  assert.deepEqual(await texts(page, ".position"), ["Step 100,000 of 100,000"]);
  assert.deepEqual(await texts(page, ".exchange .word"), [
    "a399",
    "ba",
    "b249",
    "a399",
    "ab",
    "b249",
  ]);
  await page.getByRole("slider").fill("50001");
  assert.deepEqual(await texts(page, ".exchange .before"), ["b124", "b124"]);
  assert((await page.locator("*").count()) < 3000);
});

test("a tower of lemmas is counted exactly and not unfolded", async (t) => {
  const lemmas = Array.from({ length: 60 }, (_, id) => {
    const by = id === 0 ? { given: 0 } : { lemma: id - 1 };
    return {
      ...sides("ab", "a"),
      steps: [false, true, false].map((reverse) => ({ by, at: 0, reverse })),
    };
  });
  const goals = [{ name: "tower", ...sides("ab", "a"), claim: "follows" }];
  const page = await open(
    t,
    pageOf("tower", { ...absorbing, goals }, { lemmas, results: [{ lemma: 59 }] }),
  );
  const count = (3n ** 60n).toLocaleString("en");
  assert.deepEqual(await texts(page, ".size, .choices"), [`3 steps; ${count} by the givens alone`]);
  await press(page, ...Array(9).fill("Enter"));
  assert.match((await texts(page, ".crumbs"))[0], /^tower › ⋯ › .* › lemma 50$/);
});

test("every goal and lemma of a group's proof opens, with its place in Lean", async (t) => {
  tietze(["prove", path.join(root, "examples/dihedral.tz"), "--style", "calc", "-o", "group"]);
  const page = await open(t, explained("group"), "", { viewport: { width: 360, height: 700 } });
  const lean = read("group/Certificate.lean").split("\n");
  const [, line] = /line (\d+)/.exec((await texts(page, "article > .note"))[0]) ?? [];
  assert.match(lean[Number(line) - 1], /theorem/);
  await visit(page, "#view=lemmas");
  const links = await page
    .locator("main a")
    .evaluateAll((all) => all.map((a) => a.getAttribute("href")));
  assert(links.length > 5);
  for (const link of links) {
    await visit(page, link ?? "");
    await press(page, "End");
    assert.equal(await page.locator("h1").count(), 1);
    assert(!(await overflows(page)), `${link} is wider than a phone`);
  }
});
