// The explorers of censuses that are stopped, merged, listed by hand or oddly named.

import assert from "node:assert/strict";
import { test } from "node:test";

import {
  census,
  click,
  labels,
  open,
  overflows,
  read,
  search,
  texts,
  tietze,
  visit,
  write,
} from "./support.js";

test("merged shards, and any number of threads, give the same page", () => {
  const whole = census("whole", ["--max-len", "4", "--jobs", "1"]);
  const shards = ["1", "2", "3"];
  for (const shard of shards) {
    tietze(["census", "words", "--max-len", "4", "--shard", `${shard}/3`, "-o", shard]);
  }
  tietze(["merge", ...shards, "-o", "merged"]);
  assert(read("merged/explorer.html") === read(whole.file));
  assert.throws(() => read("1/explorer.html"), { code: "ENOENT" });
});

test("the command under a cell draws that cell out", async (t) => {
  const page = await open(t, census("three", ["--max-len", "3"]).file, "#e=a=bb&to=ab=ba");
  const words = (await texts(page, ".command code"))[0].match(/"[^"]*"|\S+/g) ?? [];
  tietze(words.slice(1).map((word) => (word === "DIR" ? "three" : word.replaceAll('"', ""))));
  const { givens, goals } = JSON.parse(read("pair/trace.json")).problem;
  const sides = [...givens, ...goals].flatMap(({ lhs, rhs }) => [lhs.join(""), rhs.join("")]);
  assert.deepEqual(sides, ["0", "11", "01", "10"]);
});

test("a stopped census claims nothing about the rows that it did not search", async (t) => {
  const made = census("stopped", ["--max-len", "2", "--timeout", "0"], [3]);
  const page = await open(t, made.file, "#e=a=b");
  assert.deepEqual(await texts(page, ".side"), [
    "Follows from no other, as far as is known (8 undecided)",
    "Implies no other, as far as is known (8 undecided)",
  ]);
  await search(page, "ab = ba", "c");
  assert.deepEqual(await texts(page, ".panel .verdict"), ["unknown"]);
  await visit(page, "#view=table&only=unknown");
  assert.equal(await page.locator("tbody tr").count(), 9);
});

test("a list may have long words, long names and an equation twice", async (t) => {
  const list = ["s1*s2 = s2*s1", "s2*s1 = s1*s2", "(s1*s2)^200 = s1^200*s2^200", "s10 = 1"];
  const made = census("list", ["--equations", write("list.txt", list.join("\n"))]);
  const page = await open(t, made.file, "#view=table", { viewport: { width: 360, height: 700 } });
  for (const line of [1, 2, 3, 4]) {
    await visit(page, "#view=table");
    await click(page.locator(`tbody tr:nth-child(${line}) td:nth-child(2) a`));
    assert.equal((await texts(page, ".tags span"))[0], `#${line}`);
    assert(!(await overflows(page)), list[line - 1]);
  }
  await search(page, "s1 s2 = s2 s1 => 3");
  assert.deepEqual(await texts(page, ".panel .verdict"), ["implies"]);
  assert.deepEqual(await labels(page, ".node.chosen"), [
    "s1·s2·s1·s…·s2·s1·s2 = s1·s1·s1·s…·s2·s2·s2",
  ]);
});

test("the names of letters stay text", async (t) => {
  const names = ["<script>", "</title><b id=made>"];
  census("plain", ["--equations", write("plain.txt", "a = b\nab = ba")]);
  const renamed = read("plain/trace.json").replaceAll('["a","b"]', JSON.stringify(names));
  tietze(["emit", write("named.json", renamed), "-o", "named"]);
  const page = await open(t, "named/explorer.html");
  assert((await page.title()).includes(names.join(", ")));
  await click(page.locator(".edge .handle"));
  assert.deepEqual(await texts(page, ".node.focus text"), [names.join(" = ")]);
  assert.equal((await texts(page, ".chain .word"))[0], names.join("·"));
  assert.equal(await page.locator("#made, main script").count(), 0);
});
