// The page of `explain --html` for terms.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { click, open, overflows, press, root, texts, tietze, visit, write } from "./support.js";

/** @param {string} name */
const stored = (name) => path.join(root, `tests/tietze/audit/traces/${name}.json`);

/** @param {string} file */
const pageOf = (file) => write(`${path.basename(file)}.html`, tietze(["explain", file, "--html"]));

test("a step shows its subterm, its rule and its substitution", async (t) => {
  const page = await open(t, pageOf(stored("group")));
  assert.deepEqual(await texts(page, "h1 .math"), ["a * e = a"]);
  await press(page, "ArrowRight");
  assert.deepEqual(await texts(page, ".exchange mark"), ["e", "(i(a) * a)"]);
  assert.deepEqual(await texts(page, ".exchange .before"), ["i(i(a)) * ", "i(i(a)) * "]);
  assert.deepEqual(await texts(page, ".rule"), [
    "by inverse, i(x) * x = e, right to left, with x := a",
  ]);

  await press(page, "End", "Enter");
  assert.deepEqual(await texts(page, "h3 .math"), ["i(x) * (x * y) = y"]);
  assert.deepEqual(await texts(page, ".peak .term"), ["(i(x) * x) * y", "i(x) * (x * y)", "e * y"]);
});

test("with every lemma opened, the page has the terms that the command lists", async (t) => {
  const page = await open(t, pageOf(stored("group")));
  await click(page.getByRole("link", { name: "Givens only" }));
  /** @type {{steps: {to: string}[]}} */
  const { steps } = JSON.parse(
    tietze(["explain", stored("group"), "right_unit", "--depth", "all", "--json"]),
  );
  assert.deepEqual(await texts(page, ".chain .term"), ["a * e", ...steps.map(({ to }) => to)]);
});

test("models are evaluated, and an existential goal has its values", async (t) => {
  const page = await open(t, pageOf(stored("group")), "#goal=trivial", {
    viewport: { width: 380, height: 700 },
  });
  assert.deepEqual(await texts(page, ".evaluation"), [
    "(a * b) * a = (0 * 1) * 0 = 1 * 0 = 1",
    "e = 0",
  ]);
  assert.deepEqual(await texts(page, ".operation td"), ["0", "1", "1", "0", "0", "1"]);
  assert(!(await overflows(page)));
  await visit(page, "#goal=involution");
  assert.deepEqual(await texts(page, ".model p"), ["x * y = x + y", "i(x) = 2x", "e = 0"]);
  assert.deepEqual(await texts(page, ".evaluation"), ["i(a) = i(1) = 2", "a = 1"]);
  await visit(page, "#goal=root");
  assert.match(await page.locator("article").innerText(), /It holds with a := e\./);
});

test("the page's normal forms are the checker's, in both orders", async (t) => {
  const page = await open(t, pageOf(stored("commutative")));
  for (const goal of ["associative", "absorbing"]) {
    await visit(page, `#goal=${goal}`);
    const { refutation } = JSON.parse(tietze(["explain", stored("commutative"), goal, "--json"]));
    assert.deepEqual(await texts(page, ".stage.values .term"), refutation.normal_forms);
  }
  await visit(page, "#view=system");
  assert.deepEqual(await texts(page, ".laws .math"), ["x ◇ y = y ◇ x"]);
});

test("names stay text", async (t) => {
  const trace = JSON.parse(fs.readFileSync(stored("group"), "utf8"));
  const name = "</script><img src=x onerror=alert(1)>";
  trace.problem.operations[1].name = name;
  trace.problem.givens[2].name = "<script>alert(2)</script>";
  trace.problem.goals[0].variables = ["<b>$&"];
  const page = await open(t, pageOf(write("names.json", JSON.stringify(trace))), "#at=top.2");
  assert.deepEqual(await texts(page, ".exchange mark"), ["e", `(${name}(<b>$&) * <b>$&)`]);
  assert.equal(await page.locator("main img, main script, main b").count(), 0);
});
