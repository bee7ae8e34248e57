// Rewrites the WebAssembly build of Lean, once, so that it starts in seconds instead of minutes.
// Usage: node prepare.js HOME
//
// The build exports every compiled Lean function, 180,000 of them, and each thread binds them all
// although a run looks up a few hundred. They move from the exports to the end of the function
// table, and `symbols.txt` gives their places. No function's code changes.
"use strict";
const fs = require("node:fs");
const path = require("node:path");

const SECTION = { table: 4, export: 7, element: 9 };
const FUNCTION_EXPORT = 0;
const COMPILED_LEAN = /^(?:l|initialize)_/;

/** A cursor over the binary format of WebAssembly. */
class Reader {
  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    this.offset = 0;
  }

  /** An unsigned LEB128 number. */
  number() {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.offset++];
      value += (byte % 128) * scale;
      if (byte < 128) return value;
    }
  }

  /** The next bytes, by default all that are left. */
  take(length = this.bytes.length - this.offset) {
    this.offset += length;
    return this.bytes.subarray(this.offset - length, this.offset);
  }
}

/**
 * A number in LEB128, with the sign bit clear so that it reads the same signed or unsigned.
 * @param {number} value
 * @returns {number[]}
 */
function encode(value) {
  return value < 64 ? [value] : [128 + (value % 128), ...encode(Math.floor(value / 128))];
}

/**
 * Splits the export section into the entries that stay and the functions that move.
 * @param {Reader} section
 */
function splitExports(section) {
  const kept = [];
  const moved = [];
  for (let count = section.number(); count > 0; count--) {
    const start = section.offset;
    const name = section.take(section.number()).toString("latin1");
    const [kind, index] = [section.number(), section.number()];
    if (kind === FUNCTION_EXPORT && COMPILED_LEAN.test(name)) moved.push({ name, index });
    else kept.push(section.bytes.subarray(start, section.offset));
  }
  return { kept, moved: moved.sort((a, b) => (a.name < b.name ? -1 : 1)) };
}

/**
 * The module with fewer exports, the sorted lines of `symbols.txt`, and the table's former size.
 * @param {Buffer} wasm
 */
function moveExportsToTable(wasm) {
  const reader = new Reader(wasm);
  const header = reader.take(8);
  /** @type {{id: number, body: Buffer}[]} */
  const sections = [];
  while (reader.offset < wasm.length) {
    sections.push({ id: reader.number(), body: reader.take(reader.number()) });
  }
  const [table, exported, elements] = [SECTION.table, SECTION.export, SECTION.element].map(
    (id) => sections.filter((section) => section.id === id)[0],
  );

  const { kept, moved } = splitExports(new Reader(exported.body));
  exported.body = Buffer.concat([Buffer.from(encode(kept.length)), ...kept]);

  // There is one table, with no maximum: its count, type and flags come before its size.
  const limits = new Reader(table.body);
  const [tableType, base] = [limits.take(3), limits.number()];
  table.body = Buffer.from([...tableType, ...encode(base + moved.length)]);

  const segments = new Reader(elements.body);
  const [ACTIVE, I32_CONST, END] = [0, 0x41, 0x0b];
  elements.body = Buffer.concat([
    Buffer.from(encode(segments.number() + 1)),
    segments.take(),
    Buffer.from([ACTIVE, I32_CONST, ...encode(base), END, ...encode(moved.length)]),
    Buffer.from(moved.flatMap(({ index }) => encode(index))),
  ]);

  const parts = sections.flatMap(({ id, body }) => [Buffer.from([id, ...encode(body.length)]), body]);
  const symbols = moved.map(({ name }, place) => `${name} ${base + place}\n`).join("");
  return { module: Buffer.concat([header, ...parts]), symbols, base };
}

/**
 * A symbol's place in the table, or 0, by bisection. The glue gets a copy of this function's text.
 * @param {Buffer} lines the contents of `symbols.txt`
 * @param {string} symbol
 */
function findSymbol(lines, symbol) {
  for (let low = 0, high = lines.length; low < high; ) {
    const end = lines.indexOf("\n", (low + high) >>> 1);
    const start = lines.lastIndexOf("\n", end - 1) + 1;
    const [name, place] = lines.toString("latin1", start, end).split(" ");
    if (name === symbol) return Number(place);
    if (name < symbol) low = end + 1;
    else high = start;
  }
  return 0;
}

/**
 * The glue, adapted to the module that `moveExportsToTable` makes.
 * @param {string} glue
 * @param {number} base
 */
function patchGlue(glue, base) {
  const dlsym = "__dlsym_js=(handle,symbol,symbolIndex)=>{symbol=UTF8ToString(symbol);";
  const symbols = 'Module.symbols??=fs.readFileSync(scriptDirectory+"symbols.txt")';
  /** @type {[string | RegExp, string][]} */
  const patches = [
    [/(?<=[;{])(_(?:l_|initialize_)\w+)=Module\["\1"\]=wasmExports\["\w+"\](?:\.value)?;/g, ""],
    [/,_(?:l_|initialize_)\w+(?=[,;])/g, ""],
    [dlsym, `${dlsym}var place=(${findSymbol})(${symbols},symbol);if(place)return place;`],
    ["updateTableMap(0,wasmTable.length)", `updateTableMap(0,${base})`],
    // Only the symbols that the module imports need an address before they are looked up.
    ["if(isInternalSym(symName)){continue}", "if(isInternalSym(symName)||!GOT[symName]){continue}"],
    [
      "Object.keys(lib.exports).indexOf(symbol)",
      "(lib.index??=new Map(Object.keys(lib.exports).map((k,i)=>[k,i]))).get(symbol)??-1",
    ],
    ["var pthreadPoolSize=4;", "var pthreadPoolSize=2;"],
  ];
  return patches.reduce((text, [pattern, replacement]) => {
    const patched = text.replace(pattern, () => replacement);
    if (patched === text) throw new Error(`lean.js has no match for ${pattern}`);
    return patched;
  }, glue);
}

const [wasmFile, glueFile, symbolFile] = ["lean.wasm", "lean.js", "symbols.txt"].map((name) =>
  path.join(process.argv[2], name),
);
const prepared = moveExportsToTable(fs.readFileSync(wasmFile));
fs.writeFileSync(wasmFile, prepared.module);
fs.writeFileSync(symbolFile, prepared.symbols, "latin1");
fs.writeFileSync(glueFile, patchGlue(fs.readFileSync(glueFile, "utf8"), prepared.base));
