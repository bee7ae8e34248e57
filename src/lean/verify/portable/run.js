// Runs the WebAssembly build of `lean` under Node as if it were the native program.
// Usage: node --stack-size=7000 run.js HOME [lean's arguments]
// Lean sees two folders: its standard library, and the working folder. Its exit status is the last
// line of the output.
"use strict";
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");
const threads = require("node:worker_threads");

/**
 * The part of Emscripten's file system that is used here.
 * @typedef {object} FileSystem
 * @property {(folder: string) => void} mkdirTree
 * @property {(folder: string) => void} chdir
 * @property {(type: unknown, options: {root: string}, folder: string) => void} mount
 */

/**
 * The globals that the glue defines.
 * @typedef {object} Glue
 * @property {FileSystem} FS
 * @property {unknown} NODEFS
 * @property {Record<string, string>} ENV
 * @property {(bytes: number) => number} _malloc
 * @property {(high: number, low: number) => void} _emscripten_stack_set_limits
 * @property {(top: number) => void} stackRestore
 */

// Lean finds its library from the program's own path.
const PROGRAM = "/lean/bin/lean";

// As much as Lean gives its own threads. A product takes about 100 bytes for each factor.
const MAIN_STACK_BYTES = 8 << 20;

const globals = /** @type {Glue} */ (/** @type {unknown} */ (globalThis));
const [home, ...leanArguments] = process.argv.slice(2);
const glue = path.join(home, "lean.js");

function mount() {
  const { FS, NODEFS, ENV } = globals;
  Object.assign(globalThis, { __filename: PROGRAM });
  for (const folder of ["/lean/bin", "/lean/lib/lean", "/project"]) FS.mkdirTree(folder);
  FS.mount(NODEFS, { root: path.join(home, "lib") }, "/lean/lib/lean");
  FS.mount(NODEFS, { root: process.cwd() }, "/project");
  FS.chdir("/project");
  ENV.LEAN_PATH = "/lean/lib/lean:/project/.olean";
}

// The main thread's stack in Lean's memory has 64 KB, and nothing stops it from growing into the
// program's data.
function enlargeStack() {
  const low = globals._malloc(MAIN_STACK_BYTES);
  const high = (low + MAIN_STACK_BYTES) & ~15;
  globals._emscripten_stack_set_limits(high, low);
  globals.stackRestore(high);
}

/**
 * `process.exit` joins V8's background threads, and now and then waits for them for ever.
 * @param {number} status
 */
function exit(status) {
  fs.writeSync(1, `\nexit status: ${status}\n`);
  process.kill(process.pid, "SIGKILL");
}

// Lean elaborates in a worker, whose stack `--stack-size` does not reach, and recurses along words.
threads.Worker = class extends threads.Worker {
  /**
   * @param {string | URL} file
   * @param {import("node:worker_threads").WorkerOptions} [options]
   */
  constructor(file, options) {
    super(file, { ...options, resourceLimits: { stackSizeMb: 256 } });
  }
};

// The glue runs as a plain script, so it takes these as globals.
Object.assign(globalThis, {
  require,
  __filename: glue,
  __dirname: home,
  Module: {
    arguments: leanArguments,
    thisProgram: PROGRAM,
    preRun: [mount],
    onRuntimeInitialized: enlargeStack,
    onExit: exit,
  },
});
process.argv[1] = PROGRAM;
vm.runInThisContext(fs.readFileSync(glue, "utf8"), { filename: glue });
