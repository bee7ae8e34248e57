// The explorer of a census of magmas, against the other files of its folder.

import assert from "node:assert/strict";
import { test } from "node:test";

import {
  census,
  click,
  labels,
  open,
  overflows,
  press,
  search,
  texts,
  tietze,
  visit,
} from "./support.js";

const { file, summary, equations, matrix } = census("magmas", ["--max-ops", "2"], [0], "magmas");

test("the overview has the counts, and the diagram a box for each class", async (t) => {
  const page = await open(t, file);
  const counts = [
    "equations",
    "implications",
    "non_implications",
    "unknown",
    "classes",
    "hasse_edges",
    "isolated",
  ];
  assert.deepEqual(
    await texts(page, ".tiles strong"),
    counts.map((key) => summary[key].toLocaleString("en")),
  );
  assert.equal((await labels(page, ".node")).length, summary.classes);
  assert.equal((await labels(page, ".edge")).length, summary.hasse_edges);
});

test("a law is found by its number or by any spelling, and has its dual", async (t) => {
  const page = await open(t, file);
  for (const text of ["Equation43", "eq 43", "43", "b * a = a * b", "(x◇y) = y◇x", "uv = vu"]) {
    await visit(page, "#view=table");
    await search(page, text);
    assert.equal(new URL(page.url()).hash, "#e=Equation43", text);
  }
  await search(page, "p * q = p");
  assert.deepEqual(await texts(page, ".statement .term, dd:first-of-type .term"), [
    "x = x ◇ y",
    "x = y ◇ x",
  ]);
  assert.equal((await texts(page, "dt"))[0], "Dual");
  await page.locator("#search").fill("x = (y");
  assert.equal((await texts(page, "#search-list .term"))[0], "x = (y ◇ x) ◇ x");
  for (const text of ["Equation47", "x = )y", "<script>alert(1)</script>"]) {
    await page.locator("#search").fill(text);
    assert.deepEqual(await texts(page, "#search-list"), ["No such law in this census."]);
  }
});

test("the table counts each law's row and column", async (t) => {
  const page = await open(t, file, "#view=table");
  const ones = (/** @type {string[]} */ cells) =>
    `${cells.filter((cell) => cell === "1").length - 1}`;
  assert.deepEqual(await texts(page, "td:nth-child(2) .term"), equations);
  assert.deepEqual(
    await texts(page, "td:nth-child(4)"),
    matrix.map((row) => ones([...row])),
  );
  assert.deepEqual(
    await texts(page, "td:nth-child(5)"),
    matrix.map((_, column) => ones(matrix.map((row) => row[column]))),
  );
});

test("a sample of the cells has evidence that fits the matrix", async (t) => {
  const page = await open(t, file);
  const seen = new Set();
  for (let cell = 1; cell < equations.length ** 2; cell += 29) {
    const [from, to] = [Math.floor(cell / equations.length), cell % equations.length];
    if (from === to) continue;
    await visit(page, `#e=${from + 1}&to=${to + 1}`);
    seen.add(matrix[from][to]);
    if (matrix[from][to] === "1") {
      assert((await texts(page, ".chain .term")).length > 0, page.url());
      continue;
    }
    const [left, right] = await texts(page, ".evaluation mark");
    assert.notEqual(left, right, page.url());
    const sides = await texts(page, ".evaluation .term:first-child");
    assert.equal(sides.join(" = "), equations[to]);
  }
  assert.deepEqual([...seen].sort(), ["0", "1"]);
});

test("a chain is the one that the command gives, and each link opens", async (t) => {
  const page = await open(t, file, "#e=2&to=1", { viewport: { width: 400, height: 800 } });
  /** @type {string[]} */
  const chain = JSON.parse(tietze(["explain", "magmas", "2 => 1", "--json"])).pair.chain;
  const numbers = await texts(page, ".links .law-number");
  assert.deepEqual(
    numbers.map((number) => `Equation${number}`),
    chain,
  );
  await click(page.locator(".links a").last());
  assert.deepEqual(await texts(page, "h4.link"), [chain.slice(-2).join(" ⇒ ")]);
  assert.deepEqual(await texts(page, ".command code"), ['tietze emit DIR --pair "2 => 1" -o pair']);
  assert(!(await overflows(page)));
  await press(page, "x");
  assert.deepEqual(await texts(page, ".toolbar .verdict"), ["does not imply"]);
});
