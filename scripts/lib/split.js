// Splits one WebAssembly module in two: a first part, and a rest that shares its memory.
//
// A deferred function leaves a stub behind, which calls the module's own export `need_rest` and then
// jumps through a table that the rest fills in when it is instantiated. So no choice of functions can
// change what the program does. What only deferred functions call goes with them.

import binaryen from "binaryen";

/** @typedef {binaryen.Module} Module */
/** Constant bytes of which the first part has only those before `from`, and zeros. @typedef {{ text: Buffer, from: number }} DeferredText */

/**
 * Methods that binaryen has, and its declarations lack.
 * @typedef {{ getNumDataSegments(): number, getDataSegmentInfo(segment: number): { offset: number, data: ArrayBuffer } }} DataReader
 */

/**
 * A function with fewer lines of text than this stays with its callers. The compiler merges functions that
 * come out alike under any one of their names, and short ones often do: two buttons that toggle a flag, say.
 */
const FEWEST_LINES = 200;
const TABLE = "rest";
/** What the rest calls the first part, whose exports are its imports. */
const FIRST = "first";

/** @template T @param {number} count @param {(index: number) => T} item @returns {T[]} */
const list = (count, item) => Array.from({ length: count }, (_, index) => item(index));

/** @param {Module} module @returns {binaryen.FunctionInfo[]} */
const functionsOf = (module) =>
  list(module.getNumFunctions(), (index) => binaryen.getFunctionInfo(module.getFunctionByIndex(index)));

/** @param {Module} module @returns {binaryen.ExportInfo[]} */
const exportsOf = (module) =>
  list(module.getNumExports(), (index) => binaryen.getExportInfo(module.getExportByIndex(index)));

/** The functions that can still be reached, once the others are removed. @param {Module} module @returns {binaryen.FunctionInfo[]} */
function prune(module) {
  module.runPasses(["remove-unused-module-elements"]);
  return functionsOf(module);
}

/** @param {Module} module @param {binaryen.FunctionInfo} info @param {(module: Module, operands: number[]) => number} body @returns {void} */
function replace(module, { name, params, results }, body) {
  const operands = binaryen.expandType(params).map((type, index) => module.local.get(index, type));
  module.removeFunction(name);
  module.addFunction(name, params, results, [], body(module, operands));
}

/**
 * @param {Uint8Array} bytes a module that still has its functions' names
 * @param {(name: string) => boolean} isDeferred
 * @param {DeferredText[]} texts
 * @param {string} restName the name under which the first part exports the rest's table
 * @returns {{ first: Module, rest: Module }}
 */
export function split(bytes, isDeferred, texts, restName) {
  const [first, rest] = [binaryen.readBinary(bytes), binaryen.readBinary(bytes)];
  const needRest = binaryen.getExportInfo(first.getExport("need_rest")).value;
  const isWorthIt = (/** @type {number} */ body) => binaryen.emitText(body).split("\n").length >= FEWEST_LINES;
  const deferred = functionsOf(first).filter(({ name, body }) => body && isDeferred(name) && isWorthIt(body));

  // Before any pruning, which would empty a function in a private table if only the rest calls through it.
  shareState(first, rest);
  for (const info of deferred) replace(first, info, () => first.unreachable());
  const kept = prune(first);
  const keptNames = new Set(kept.map(({ name }) => name));
  const entries = deferred.filter(({ name }) => keptNames.has(name));
  const entryNames = entries.map(({ name }) => name);

  for (const module of [first, rest]) module.addTable(TABLE, entries.length, entries.length);
  first.addTableExport(TABLE, restName);
  rest.addTableImport(TABLE, FIRST, restName);
  for (const [slot, info] of entries.entries()) {
    replace(first, info, (module, operands) => {
      const jump = module.call_indirect(TABLE, module.i32.const(slot), operands, info.params, info.results);
      return module.block(null, [module.call(needRest, [], binaryen.none), jump], info.results);
    });
  }

  for (const { name } of exportsOf(rest)) rest.removeExport(name);
  for (const segment of list(rest.getNumElementSegments(), (index) => rest.getElementSegmentByIndex(index))) {
    rest.removeElementSegment(binaryen.getElementSegmentInfo(segment).name);
  }
  rest.addActiveElementSegment(TABLE, TABLE, entryNames, rest.i32.const(0));
  shareMemory(first, rest, texts);

  const shared = kept.filter(({ name }) => !entryNames.includes(name));
  /** @param {binaryen.FunctionInfo} info @param {string} as */
  const importAs = ({ name, params, results }, as) => {
    rest.removeFunction(name);
    rest.addFunctionImport(name, FIRST, as, params, results);
  };
  // The browser's own functions are imported by the first part alone, which passes them on.
  const host = functionsOf(rest).filter(({ name, module }) => module && !keptNames.has(name));
  for (const { name, module, base, params, results } of host) {
    first.addFunctionImport(name, module ?? "", base ?? "", params, results);
  }
  for (const info of [...shared, ...host]) importAs(info, "");
  for (const [number, info] of prune(rest)
    .filter(({ module }) => module)
    .entries()) {
    importAs(info, String(number));
    first.addFunctionExport(info.name, String(number));
  }
  return { first, rest };
}

/** Makes the rest use the first part's tables and globals. @param {Module} first @param {Module} rest @returns {void} */
function shareState(first, rest) {
  for (const { name } of list(rest.getNumTables(), (index) => binaryen.getTableInfo(rest.getTableByIndex(index)))) {
    const as = `table ${name}`;
    first.addTableExport(name, as);
    rest.addTableImport(name, FIRST, as);
  }
  for (const index of list(rest.getNumGlobals(), (index) => index)) {
    const { name, type, mutable } = binaryen.getGlobalInfo(rest.getGlobalByIndex(index));
    if (!mutable) continue;
    first.addGlobalExport(name, name);
    rest.addGlobalImport(name, FIRST, name, type, true);
  }
}

/** Makes the rest use the first part's memory, and write the deferred texts into it. @param {Module} first @param {Module} rest @param {DeferredText[]} texts @returns {void} */
function shareMemory(first, rest, texts) {
  const memory = exportsOf(first).find(({ kind }) => kind === binaryen.ExternalMemory);
  if (!memory) throw new Error("The module exports no memory.");
  const reader = /** @type {Module & DataReader} */ (first);
  const segments = list(reader.getNumDataSegments(), (index) => {
    const { offset, data } = reader.getDataSegmentInfo(first.getDataSegmentByIndex(index));
    return { offset, data: Buffer.from(data) };
  });
  const moved = texts.map(({ text, from }) => {
    const segment = segments.find(({ data }) => data.includes(text));
    if (!segment) throw new Error(`The module lacks the text that starts with: ${text.subarray(0, 60)}`);
    const start = segment.data.indexOf(text);
    segment.data.fill(0, start + from, start + text.length);
    return { offset: segment.offset + start + from, data: text.subarray(from) };
  });
  const { initial } = first.getMemoryInfo();
  for (const [module, own] of /** @type {const} */ ([
    [first, segments],
    [rest, moved],
  ])) {
    const placed = own.map(({ offset, data }) => ({ offset: module.i32.const(offset), data, passive: false }));
    module.setMemory(initial, -1, null, placed, false, false, memory.value);
  }
  rest.addMemoryImport(memory.value, FIRST, memory.name);
}
