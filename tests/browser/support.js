// Making pages with the binary, and opening them in a browser that has no network.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

import { findChromium } from "./chromium.js";

/** @import { TestContext } from "node:test" */
/** @import { BrowserContextOptions, Locator, Page } from "playwright-core" */

export const root = fileURLToPath(new URL("../..", import.meta.url));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "tietze-pages-"));

const binary = process.env.TIETZE ?? path.join(root, "target/debug/tietze");
const browser = await chromium.launch({
  ...findChromium(process.env.BROWSER_CACHE ?? path.join(root, "target/tmp")),
  args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"],
});

after(async () => {
  await browser.close();
  fs.rmSync(scratch, { recursive: true });
});

/**
 * Runs the binary in the scratch folder, and gives what it printed.
 * @param {string[]} args
 */
export function tietze(args, statuses = [0]) {
  const run = spawnSync(binary, args, { cwd: scratch, encoding: "utf8", maxBuffer: 1 << 30 });
  assert(
    statuses.includes(run.status ?? -1),
    `${run.error ?? ""}${run.stderr}${run.stdout.slice(0, 2000)}`,
  );
  return run.stdout;
}

/** @param {string} file In the scratch folder. */
export function read(file) {
  return fs.readFileSync(path.join(scratch, file), "utf8");
}

/**
 * @param {string} file In the scratch folder.
 * @param {string} text
 */
export function write(file, text) {
  fs.writeFileSync(path.join(scratch, file), text);
  return file;
}

/**
 * Runs a census, and gives its page with what the other files of its folder say.
 * @param {string} name
 * @param {string[]} args
 */
export function census(name, args, statuses = [0], theory = "words") {
  const summary = JSON.parse(tietze(["census", theory, ...args, "-o", name, "--json"], statuses));
  /** @param {string} file */
  const lines = (file) => read(path.join(name, file)).trim().split("\n");
  const file = path.join(name, "explorer.html");
  return { file, summary, equations: lines("equations.txt"), matrix: lines("matrix.txt") };
}

/**
 * Opens a page for one test, which fails if the page reports an error or asks for anything else.
 * @param {TestContext} test
 * @param {string} file In the scratch folder.
 * @param {BrowserContextOptions} options
 */
export async function open(test, file, fragment = "", options = {}) {
  const url = pathToFileURL(path.join(scratch, file)).href;
  const viewport = { width: 1400, height: 900 };
  const page = await browser.newPage({ viewport, offline: true, ...options });
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(String(error.stack)));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  test.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url + fragment);
  await drawn(page);
  return page;
}

/**
 * Waits until the page shows what its fragment says.
 * @param {Page} page
 */
export async function drawn(page) {
  await page.waitForFunction(() => document.querySelector("main")?.dataset.view === location.hash);
}

/**
 * @param {Page} page
 * @param {string} fragment
 */
export async function visit(page, fragment) {
  await page.evaluate((hash) => void (location.hash = hash), fragment);
  await drawn(page);
}

/** @param {Locator} locator */
export async function click(locator) {
  await locator.click();
  await drawn(locator.page());
}

/**
 * @param {Page} page
 * @param {...string} keys
 */
export async function press(page, ...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await drawn(page);
  }
}

/**
 * The text of each element that a selector finds.
 * @param {Page} page
 * @param {string} selector
 */
export function texts(page, selector) {
  return page.locator(selector).allTextContents();
}

/**
 * What the boxes or edges of the diagrams stand for, sorted.
 * @param {Page} page
 * @param {string} selector
 */
export function labels(page, selector) {
  return page.locator(selector).evaluateAll((all) => all.map((one) => one.ariaLabel ?? "").sort());
}

/**
 * Types into the search box that a key leads to.
 * @param {Page} page
 * @param {string} text
 */
export async function search(page, text, key = "/") {
  await press(page, key);
  await page.keyboard.insertText(text);
  await press(page, "Enter");
}

/**
 * Whether the page is wider than its window.
 * @param {Page} page
 */
export function overflows(page) {
  return page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
}
