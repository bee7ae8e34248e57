// Finding one's way in the explorer of a census.

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import {
  census,
  click,
  drawn,
  labels,
  open,
  overflows,
  press,
  search,
  texts,
  visit,
} from "./support.js";

/** @import { Page } from "playwright-core" */

const three = census("three", ["--max-len", "3"]);
const four = census("four", ["--max-len", "4"]);
const two = census("two", ["--max-len", "3", "--relations", "2", "--effort", "2"]);

/**
 * The Hasse edges among some equations of a census that has no two equivalent ones.
 * @param {typeof three} made
 * @param {(equation: string) => boolean} keep
 */
function hasseEdges({ equations, matrix }, keep = () => true) {
  const kept = [...equations.keys()].filter((index) => keep(equations[index]));
  /** @type {(from: number, to: number) => boolean} */
  const below = (from, to) => from !== to && matrix[from][to] === "1";
  const edges = kept.flatMap((from) =>
    kept
      .filter((to) => below(from, to) && !kept.some((via) => below(from, via) && below(via, to)))
      .map((to) => `${equations[from]} ⇒ ${equations[to]}`),
  );
  return edges.sort();
}

/**
 * Whether any two boxes of the diagrams touch.
 * @param {Page} page
 */
function boxesCollide(page) {
  return page.locator(".node > g > rect").evaluateAll((boxes) => {
    const areas = boxes.map((box) => box.getBoundingClientRect());
    return areas.some((x, place) =>
      areas
        .slice(0, place)
        .some((y) => x.left < y.right && y.left < x.right && x.top < y.bottom && y.top < x.bottom),
    );
  });
}

test("the overview has the counts, and a small census's whole diagram", async (t) => {
  const page = await open(t, three.file);
  const counts = ["49", "71", "2,281", "0", "49", "54", "5", "49"];
  assert.deepEqual(await texts(page, ".tiles strong"), counts);
  const strategies = three.summary.strategies.map((/** @type {{rows: number}} */ one) => one.rows);
  assert.deepEqual((await texts(page, ".strategies a")).map(Number).sort(), strategies.sort());
  assert.deepEqual(await labels(page, ".edge"), hasseEdges(three));
  assert(!(await boxesCollide(page)));
});

test("the search takes any spelling", async (t) => {
  const page = await open(t, three.file);
  const line = three.equations.findIndex((one) => ["ba = aab", "ab = bba"].includes(one));
  const spellings = [
    "aab=ba",
    "ba = a^2b",
    "b²a = ab",
    "(a)^2*b = b a",
    "yx = xxy",
    "⟨a,b | aab = ba⟩",
    `#${line + 1}`,
  ];
  for (const spelling of spellings) {
    await visit(page, "#");
    await search(page, spelling);
    assert.deepEqual(await labels(page, ".node.focus"), [three.equations[line]], spelling);
  }
  for (const nonsense of ["a^99999999999 = b", "((a = b", "abab = a", "<script>", "ac = ca"]) {
    await search(page, nonsense);
    assert.deepEqual(await texts(page, "#search-list"), ["No such equation in this census."]);
    await press(page, "Escape");
  }
  await search(page, "ab = ba => baa = aab");
  assert.deepEqual(await texts(page, ".panel .verdict"), ["implies"]);
});

test("each equation is drawn with its neighbours in the Hasse diagram", async (t) => {
  const page = await open(t, three.file);
  const edges = hasseEdges(three);
  for (const [index, equation] of three.equations.entries()) {
    await visit(page, `#e=${index + 1}`);
    const own = edges.filter((edge) => edge.split(" ⇒ ").includes(equation));
    assert.deepEqual(await labels(page, ".edge"), own);
  }
});

test("a walk, an edge and a non-edge can be shared, and retraced", async (t) => {
  const page = await open(t, three.file, "#e=a=b");
  await click(page.getByLabel("ab = ba", { exact: true }));
  await click(page.locator(".edge .handle").first());
  assert.deepEqual(await texts(page, ".panel h2"), ["a = b⇒ab = ba"]);
  await press(page, "ArrowRight");
  const shared = await open(t, three.file, new URL(page.url()).hash);
  assert.deepEqual(await texts(shared, ".panel h2, .position"), ["a = b⇒ab = ba", "Step 2 of 2"]);
  await search(page, "a = aa", "c");
  assert.deepEqual(await texts(page, ".panel h2, .values"), ["ab = ba⇏a = aa", "a ≠ aa"]);
  for (const [move, heading] of /** @type {const} */ ([
    ["goBack", "a = b⇒ab = ba"],
    ["goBack", "ab = ba"],
    ["goBack", "a = b"],
    ["goForward", "ab = ba"],
  ])) {
    await page[move]();
    await drawn(page);
    assert.deepEqual(await texts(page, ".panel h2"), [heading]);
  }
});

test("a cell of the matrix opens its evidence", async (t) => {
  const page = await open(t, three.file);
  const canvas = page.locator("canvas");
  const painted = await canvas.evaluate((/** @type {HTMLCanvasElement} */ element) => {
    const { data = [] } = element.getContext("2d")?.getImageData(0, 0, 49, 49) ?? {};
    return [...data].filter((_, place) => place % 4 === 3).map((alpha) => alpha / 255);
  });
  assert.equal(painted.join(""), three.matrix.join(""));
  const cell = ((await canvas.boundingBox())?.width ?? 0) / 49;
  await canvas.click({ position: { x: 20.5 * cell, y: 7.5 * cell } });
  await drawn(page);
  assert.deepEqual(await texts(page, ".panel h2 .member"), [
    three.equations[7],
    three.equations[20],
  ]);
});

test("a filter leaves the diagram of what passes", async (t) => {
  const page = await open(t, three.file, "#view=diagram");
  await click(page.getByRole("button", { name: "homogeneous" }));
  /** @param {string} equation */
  const isHomogeneous = (equation) =>
    new Set(equation.split(" = ").map((side) => side.length)).size === 1;
  assert.deepEqual(await labels(page, ".edge"), hasseEdges(three, isHomogeneous));
  await click(page.getByRole("button", { name: "homogeneous" }));
  await page.getByLabel("Filter by length").selectOption("2");
  await drawn(page);
  assert.equal(await page.locator(".edge").count(), 5);
  for (const [place, { rows }] of three.summary.strategies.entries()) {
    await visit(page, `#view=table&strategy=${place}`);
    assert.equal(await page.locator("tbody tr").count(), rows);
  }
  await visit(page, "#view=table&only=isolated");
  assert.deepEqual(await texts(page, "main h2"), ["5 of 49 equations"]);
});

test("a bad fragment is harmless", async (t) => {
  const page = await open(t, three.file);
  for (const fragment of [
    "e=<img id=made>",
    "e=0&to=50",
    "e=1&to=2&part=7&at=top.9-L99-left.x&reach=-1&all=__proto__",
    "e=1&to=1",
    "view=table&sort=constructor&length=1e9&strategy=99&only=toString",
    "%E0%A4%A&&==",
  ]) {
    await visit(page, `#${fragment}`);
    assert((await page.locator("main .card").count()) > 0, fragment);
    assert.equal(await page.locator("#made").count(), 0);
  }
});

test("several relations are found in any order, with their class", async (t) => {
  const page = await open(t, two.file);
  await search(page, "ba = ab; bb = b");
  const [focus] = await labels(page, ".node.focus");
  assert.equal(focus, "a = aa, ab = ba");
  const index = two.equations.indexOf(focus);
  const peers = two.equations.filter(
    (_, other) => two.matrix[index][other] + two.matrix[other][index] === "11",
  );
  const shown = await texts(page, "dt:text('Equivalent to') + dd a");
  assert.deepEqual(
    shown,
    peers.filter((peer) => peer !== focus),
  );
  assert.deepEqual(await texts(page, ".node.focus .badge text"), [`${peers.length}`]);
});

test("many neighbours fit a phone, with no two boxes touching", async (t) => {
  const page = await open(t, four.file, "#e=a=b", { viewport: { width: 360, height: 700 } });
  const edges = hasseEdges(four).filter((edge) => edge.startsWith("a = b ⇒"));
  assert((await page.locator(".edge").count()) < edges.length);
  await click(page.getByText(/^show \d+ more$/));
  assert.deepEqual(await labels(page, ".edge"), edges);
  for (const fragment of [
    page.url().replace(/.*#/, ""),
    "",
    "view=table",
    "e=9&to=200",
    "e=1&reach=2",
  ]) {
    await visit(page, `#${fragment}`);
    assert(!(await overflows(page)) && !(await boxesCollide(page)), fragment);
  }
});

test("a diagram that would be unreadable is cut to a length", async (t) => {
  const page = await open(t, four.file, "#view=diagram");
  assert.match((await texts(page, ".part"))[0], /up to length 3\./);
  assert.deepEqual(await labels(page, ".edge"), hasseEdges(three));
});

test("pointing at a box lights what is above and below it", async (t) => {
  const page = await open(t, three.file, "#view=diagram");
  const index = three.equations.indexOf("ab = ba");
  await page.getByLabel("ab = ba", { exact: true }).hover();
  const related = three.equations.filter(
    (_, other) => three.matrix[index][other] === "1" || three.matrix[other][index] === "1",
  );
  assert.deepEqual(await labels(page, ".node:not(.faded)"), related.sort());
  assert.equal(await page.locator(".edge:not(.faded)").count(), related.length - 1);
  await page.locator("h2").hover();
  assert.equal(await page.locator(".faded").count(), 0);
});

test("a wider reach is scrolled to the class in focus", async (t) => {
  const page = await open(t, two.file, "#e=a=aa,ab=ba&reach=2");
  await page.waitForFunction(() => {
    const { x, y } = /** @type {Element} */ (
      document.querySelector(".focus")
    ).getBoundingClientRect();
    return document.elementFromPoint(x + 20, y + 20)?.closest(".focus");
  });
  assert(await page.locator(".components").evaluate((pane) => pane.scrollTop > 0));
  assert(!(await boxesCollide(page)));
});

test("a diagram is saved as SVG that stands alone", async (t) => {
  const page = await open(t, three.file, "#e=ab=ba");
  const download = page.waitForEvent("download");
  await page.getByText("Save as SVG").click();
  const text = fs.readFileSync(await (await download).path(), "utf8");
  const boxes = await page.evaluate((text) => {
    const picture = new DOMParser().parseFromString(text, "image/svg+xml");
    return [...picture.querySelectorAll("text[fill], parsererror")].map((one) => one.textContent);
  }, text);
  assert.deepEqual(boxes.sort(), await labels(page, ".node"));
  assert.doesNotMatch(text, /href|var\(/);
});

test("the theme follows the system until it is switched", async (t) => {
  const page = await open(t, three.file, "", { colorScheme: "dark" });
  const red = () =>
    page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)));
  assert((await red()) < 50);
  await click(page.getByLabel("Switch between light and dark"));
  assert((await red()) > 200);
});
